"""Holds the command's polygons to the OGC rules with Shapely: shapely_check.py PATH/TO/interpixel [IMAGE...]"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry import shape


def generated(folder: Path) -> Iterator[Path]:
    """Noise is full of rings closed at a corner; summed over a window, it gives blobs."""
    random = np.random.default_rng(5)
    for index in range(36):
        window = (1, 1, 3, 6)[index % 4]
        field = np.lib.stride_tricks.sliding_window_view(random.random((40, 50)), (window, window)).sum((2, 3))
        cuts = np.quantile(field, ([0.3], [0.5], [0.2, 0.4, 0.7])[index % 3])
        np.save(folder / f"{index}.npy", np.digitize(field, cuts))
        yield folder / f"{index}.npy"


def fault(tool: str, image: Path, out: Path, tolerance: float | None) -> str | None:
    simplify = [] if tolerance is None else ["--simplify", str(tolerance)]
    report = json.loads(subprocess.check_output([tool, "map", image, "--json", "--geojson", out, *simplify]))
    polygons = [shape(feature["geometry"]) for feature in json.loads(out.read_text())["features"]]
    frame = shapely.box(0, 0, report["width"], report["height"])
    if invalid := [shapely.is_valid_reason(polygon) for polygon in polygons if not polygon.is_valid]:
        return str(invalid[0])
    if tolerance is None and [polygon.area for polygon in polygons] != [region["area"] for region in report["regions"]]:
        return "the areas are not those of the regions"
    if sum(polygon.area for polygon in polygons) != frame.area or not shapely.union_all(polygons).equals(frame):
        return "the polygons do not tile the frame"
    return None


def main() -> int:
    passed = failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for image in [Path(name) for name in sys.argv[2:]] or generated(Path(folder)):
            for tolerance in (None, 0.8, 2.0, 50.0):
                if found := fault(sys.argv[1], image, Path(folder, "out.json"), tolerance):
                    print(f"{image.name}, tolerance {tolerance}: {found}")
                passed, failed = passed + (not found), failed + bool(found)
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
