"""Instructions per pixel on Cortex-M4F. Each program of speed/ runs on the frames whose names start with its own."""

import json
import math
import random
import re
import statistics
from collections import defaultdict
from collections.abc import Callable, Iterator
from fnmatch import fnmatch
from pathlib import Path

import camera
import frame
from boards import M4F, run_on_host
from camera import HEIGHT, WIDTH
from tools import FIRMWARE, OUT, Failure, command

# For the geometric mean of a job over its frames. The first pattern that fits holds, and 0 sets none.
BUDGETS = {
    "grey/threshold": 12,
    "grey/range": 14,
    # The goal is 16, but the runs of these photographs alone cost that: see grey8/threshold.
    "[yu][uy][yv][vy]*/threshold": 21,
    "[yu][uy][yv][vy]*/yuv-range": 18,
    "rgb565-*/hsv-range": 36,
    # The goal is 60.
    "[yu][uy][yv][vy]*/hsv-range": 69,
    "*/bit-table": 0,
    "*/two-classes": 0,
    "*/*": 60,
    "histogram": 6,
    "feed": 8,
    "despeckled-map": 75,
    "local": 32,
    "morphology": 5,
    "markers": 45,
}


def budget(job: str) -> int:
    return next(limit for pattern, limit in BUDGETS.items() if fnmatch(job, pattern))


def drawn(name: str, channels: int, pixel: Callable[[int, int, int], float]) -> Path:
    places = ((x, y, channel) for y in range(HEIGHT) for x in range(WIDTH) for channel in range(channels))
    path = OUT / f"{name}.pnm"
    header = f"P{5 if channels == 1 else 6} {WIDTH} {HEIGHT} 255\n".encode()
    path.write_bytes(header + bytes(min(max(round(pixel(*place)), 0), 255) for place in places))
    return path


def generated(kind: str) -> list[Path]:
    """Stand-ins with about as many runs, and as many colours in a row, as the real frames of each kind."""
    chance = random.Random(9)

    def hills(x: int, y: int, channel: int) -> float:
        shade = 120 + 35 * math.tanh(3 * math.sin(x / 23 + math.sin(y / 17)) * math.cos(y / 29))
        warmth = 22 * math.tanh(4 * math.sin(y / 37 + x / 300) - 3.5) + 14
        return shade + warmth * (1 - channel) + chance.randint(-8, 8)

    def belt(x: int, y: int, _: int) -> float:
        is_part = math.hypot((x % 45 - 22) / 12, (y % 48 - 24) / 7) < 1
        return (90 if is_part else 200) * (0.4 + 0.6 * x / WIDTH) + chance.gauss(0, 2)

    def sheet(x: int, y: int, _: int) -> float:
        """The marker 1:2:2:3, on a ground with a fine texture."""
        column, row = (x - 100) // 5, (y - 60) // 5
        if not (-2 <= column < 19 and -2 <= row < 19):
            return 110 + 45 * math.sin(x / 3.6 + 3 * math.sin(y / 7)) * math.sin(y / 3.1 + x / 23) + chance.gauss(0, 2)
        dots = ((1, 2), (2, 3))[row > 8][column > 8]
        is_dot = row % 8 == 4 and column % 8 in (2, 4, 6)[:dots]
        is_ink = 0 <= column < 17 and 0 <= row < 17 and (is_dot or column % 8 == 0 or row % 8 == 0)
        return 30 if is_ink else 200

    if kind == "markers":
        return [drawn("markers-sheet", 1, sheet)]
    if kind == "frame":
        return [OUT / f"{shot.name}.pgm" for shot in camera.shots()]
    return [drawn("photo-hills", 3, hills) if kind == "photo" else drawn("parts-dark", 1, belt)]


def write_header(path: Path, kind: str, folder: Path) -> None:
    """shot.h has the size, Otsu's threshold, whether the things are dark, and the array shot, of grey or RGB."""
    picture = frame.read(path)
    threshold = json.loads(command("blobs", path, "--threshold", "otsu", "--json"))["threshold"]
    if picture.pixels.itemsize != (4 if kind == "photo" else 1):
        raise Failure(f"{path} is not a picture of 8-bit {'colour' if kind == 'photo' else 'grey'}")
    pixels = picture.pixels.tobytes()
    if kind == "photo":
        pixels = b"".join(colour.to_bytes(3, "big") for colour in picture.pixels)
    facts = {"WIDTH": picture.width, "HEIGHT": picture.height, "THRESHOLD": threshold, "IS_DARK": "dark" in path.name}
    lines = [f"#define SHOT_{key} {int(value)}" for key, value in facts.items()]
    lines.append(f"static const uint8_t shot[] = {{{','.join(map(str, pixels))}}};")
    (folder / "shot.h").write_text("#include <stdint.h>\n" + "\n".join(lines) + "\n")


def run_on(source: Path, path: Path) -> dict[str, float]:
    """Gives each job's figure, if the results are the host's."""
    folder = OUT / M4F.name
    folder.mkdir(exist_ok=True)
    write_header(path, source.stem, folder)
    program = M4F.link(folder / "speed.elf", M4F.compile(source, folder), *M4F.harness(folder), *M4F.libraries())
    output = M4F.run(program).decode()
    got, want = (
        re.findall(r"^result .*", text, re.MULTILINE) for text in (output, run_on_host(source, folder).decode())
    )
    if got != want or not want:
        raise Failure(f"speed/{source.name} on {path.name}: results differ from the host's: {set(got) - set(want)}")
    figures = {}
    for name, *numbers in re.findall(r"^figure (\S+) (\w+) (\w+) (\w+)$", output, re.MULTILINE):
        value, per, limit = (int(number, 16) for number in numbers)
        if limit and value > limit * per:
            raise Failure(f"speed/{source.name} on {path.name}: {name} is {value / per:g}, over its budget of {limit}")
        if not limit:
            figures[name] = value / per
    return figures


def measure(folder: Path | None) -> Iterator[tuple[str, str, float]]:
    """Gives each job's frames, its name and its geometric mean. A kind of which the folder has none is generated."""
    sources = sorted((FIRMWARE / "speed").glob("*.c"))
    own = {source: sorted(folder.resolve().glob(f"{source.stem}-*.png")) if folder else [] for source in sources}
    if folder and not any(own.values()):
        raise Failure(f"{folder} has no {' or '.join(f'{source.stem}-*.png' for source in sources)}")
    for source, paths in own.items():
        jobs = defaultdict(list)
        for path in paths or generated(source.stem):
            for job, figure in run_on(source, path).items():
                jobs[job].append(figure)
        frames = f"{len(paths)} {source.stem}-*.png" if paths else f"generated {source.stem}-*"
        yield from ((frames, job, statistics.geometric_mean(figures)) for job, figures in jobs.items())
