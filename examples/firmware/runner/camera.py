"""The camera's frame that the blob parts read, as camera_frame.h.

It defines CAMERA_WIDTH, CAMERA_HEIGHT, CAMERA_THRESHOLD, and the arrays camera_grey and camera_rgb565.
"""

import functools
import json
import math
import random
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import frame
from tools import OUT, Failure, command

WIDTH, HEIGHT = 320, 240
# What the finder's memory allows in the 16 KiB of the Cortex-M0, beside the stack.
SMALL_WIDTH = 224


@dataclass(frozen=True)
class Shot:
    name: str
    width: int
    height: int
    threshold: int
    grey: bytes

    def narrowed(self) -> "Shot":
        width = min(self.width, SMALL_WIDTH)
        starts = range((self.width - width) // 2, len(self.grey), self.width)
        return replace(self, width=width, grey=b"".join(self.grey[start : start + width] for start in starts))

    @functools.cached_property
    def rgb565(self) -> bytes:
        """What passes the threshold is orange, and the rest blue, with noise of up to 8 in each channel."""
        chance, pixels = random.Random(3), bytearray()
        for grey in self.grey:
            tint = (1, 0.55, 0.15) if grey > self.threshold else (0.6, 0.8, 1)
            r, g, b = (min(max(round(grey * share) + chance.randint(-8, 8), 0), 255) for share in tint)
            pixels += (r >> 3 << 11 | g >> 2 << 5 | b >> 3).to_bytes(2, "big")
        return bytes(pixels)


def read(path: Path) -> Shot:
    """A grey picture, with its Otsu threshold."""
    picture = frame.read(path.resolve())
    if picture.pixels.itemsize != 1:
        raise Failure(f"{path} is not a picture of 8-bit grey")
    threshold = json.loads(command("blobs", path.resolve(), "--threshold", "otsu", "--json"))["threshold"]
    return Shot(path.stem, picture.width, picture.height, threshold, picture.pixels.tobytes())


def drawn(name: str, pixel: Callable[[int, int], float]) -> Shot:
    path = OUT / f"{name}.pgm"
    grey = bytes(min(max(round(pixel(x, y)), 0), 255) for y in range(HEIGHT) for x in range(WIDTH))
    path.write_bytes(f"P5 {WIDTH} {HEIGHT} 255\n".encode() + grey)
    return read(path)


@functools.cache
def shots() -> list[Shot]:
    """Lit discs, and lines of marks like print, both with a sensor's noise.

    Time follows the runs. These have about 600 and 2,900, as the sparsest and the densest of the four real
    frames for which the budgets are set.
    """
    chance = random.Random(5)
    discs = [(chance.randrange(WIDTH), chance.randrange(HEIGHT), chance.randint(4, 24)) for _ in range(30)]

    def disc(x: int, y: int) -> float:
        depth = max(radius - math.hypot(x - cx, y - cy) for cx, cy, radius in discs)
        return 50 + x / 10 + 60 * min(max(depth, 0), 2) + chance.gauss(0, 12)

    def mark(x: int, y: int) -> float:
        is_ink = y % 24 < 13 and x % 60 < 32 and math.sin(x * 0.9 + y // 24) * math.cos(y * 0.6 + x // 7) > 0.3
        return (60 if is_ink else 190) + chance.gauss(0, 12)

    return [drawn("discs", disc), drawn("print", mark)]


@functools.cache
def worst() -> list[Shot]:
    """The frames with the most runs: each is a blob, or each joins two above."""
    return [
        drawn("dots", lambda x, y: 255 * ((x + y) % 2 == 0 and y % 2 == 0)),
        drawn("checkerboard", lambda x, y: 255 * ((x + y) % 2)),
        drawn("zigzags", lambda x, y: 255 * ((x + y) % 2 and y % 3 < 2)),
    ]


def write_header(shot: Shot, folder: Path) -> None:
    lines = [f"#define CAMERA_{name.upper()} {value}" for name, value in vars(shot).items() if isinstance(value, int)]
    for name, pixels in (("grey", shot.grey), ("rgb565", shot.rgb565)):
        lines.append(f"static const uint8_t camera_{name}[] = {{{','.join(map(str, pixels))}}};")
    (folder / "camera_frame.h").write_text("#include <stdint.h>\n" + "\n".join(lines) + "\n")
