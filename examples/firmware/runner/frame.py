"""The frame that the firmware reads, as frame.h.

It defines FRAME_WIDTH, FRAME_HEIGHT, the type frame_pixel and the array frame, and the counts that
size a map of it: FRAME_REGIONS, FRAME_EDGES, FRAME_LINELS, FRAME_POINTELS and FRAME_POSITIONS. The array
frame_stored has the stacked rows that the host stored.
"""

import json
import random
from array import array
from dataclasses import dataclass
from pathlib import Path

from tools import OUT, command

# What fits the 16 KiB of the Cortex-M0 beside an index of neighbours.
SMALL_SIZE = (64, 48)
SMALL_REGIONS = 36


@dataclass(frozen=True)
class Frame:
    width: int
    height: int
    regions: int
    edges: int
    linels: int
    pointels: int
    positions: int
    stored: bytes
    pixels: "array[int]"


def read(path: Path) -> Frame:
    """Has the command read the file, so that every format it knows will do."""
    labels, stored = OUT / "labels.npy", OUT / "frame.ipx"
    report = json.loads(command("map", path, "--json", "--labels", labels, "--layout", "rows", "-o", stored))
    data, count = labels.read_bytes(), report["width"] * report["height"]
    body = data[data.index(b"\n", 10) + 1 :]
    pixels = array({1: "B", 2: "H", 4: "I", 8: "Q"}[len(body) // count], body)
    counts = {key: report[key] for key in ("width", "height", "edges", "linels", "pointels", "positions")}
    return Frame(regions=len(report["regions"]), stored=stored.read_bytes(), pixels=pixels, **counts)


def from_pixels(width: int, height: int, pixels: list[int]) -> Frame:
    ranks = {label: rank for rank, label in enumerate(sorted(set(pixels)))}
    path = OUT / "scene.pgm"
    path.write_text(f"P2 {width} {height} 65535\n" + " ".join(str(ranks[label]) for label in pixels))
    return read(path)


def scene() -> Frame:
    """Discs and specks: 320 x 240, with about 500 regions and 13,000 linels."""
    width, height, chance = 320, 240, random.Random(7)
    pixels = [0] * (width * height)
    for radius in [30] * 16 + [13] * 80 + [5] * 170 + [1] * 90 + [0] * 190:
        cx, cy, label = chance.randrange(width), chance.randrange(height), chance.randrange(6)
        for y in range(max(cy - radius, 0), min(cy + radius + 1, height)):
            for x in range(max(cx - radius, 0), min(cx + radius + 1, width)):
                if (x - cx) ** 2 + (y - cy) ** 2 <= radius * radius + radius:
                    pixels[y * width + x] = label
    return from_pixels(width, height, pixels)


def centre(frame: Frame) -> Frame:
    """The largest piece from the middle that the smallest board holds."""
    width, height = min(frame.width, SMALL_SIZE[0]), min(frame.height, SMALL_SIZE[1])
    while True:
        left, top = (frame.width - width) // 2, (frame.height - height) // 2
        rows = [frame.pixels[(top + y) * frame.width + left :][:width] for y in range(height)]
        piece = from_pixels(width, height, [label for row in rows for label in row])
        if piece.regions <= SMALL_REGIONS:
            return piece
        width, height = max(width * 3 // 4, 1), max(height * 3 // 4, 1)


def write_header(frame: Frame, folder: Path) -> None:
    lines = [f"#define FRAME_{name.upper()} {value}" for name, value in vars(frame).items() if isinstance(value, int)]
    lines.append(f"static const uint8_t frame_stored[] = {{{','.join(map(str, frame.stored))}}};")
    lines.append(f"typedef uint{8 * frame.pixels.itemsize}_t frame_pixel;")
    lines.append(f"static const frame_pixel frame[] = {{{','.join(map(str, frame.pixels))}}};")
    (folder / "frame.h").write_text("#include <stdint.h>\n" + "\n".join(lines) + "\n")
