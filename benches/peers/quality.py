"""Scores `interpixel segment` and Higra's watershed against the segmentations that BSDS500's annotators drew."""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import build
import higra
import numpy as np
import report
from PIL import Image
from scipy.io import loadmat
from shim import Array
from skimage.color import rgb2lab

COUNTS = (50, 300)
# The training photographs on which the rule was tuned.
TUNING = [
    15088, 26031, 28096, 33066, 43070, 56028, 65132, 80099, 97017, 106020, 113044, 126039, 140055, 159045, 169012,
    181018, 187071, 198004, 216041, 227046, 239007, 247085, 309004, 365025, 376001,
]  # fmt: skip


def pairs(folder: Path, only_tuning: bool) -> list[tuple[Path, Path]]:
    """Each photograph with its segmentations. BSDS500 keeps the two in different folders."""
    photos = {path.stem: path for path in sorted(folder.rglob("*.jpg"))}
    # Its benchmark code has other .mat files of the same names.
    mats = sorted(folder.rglob("*.mat"))
    truths = {path.stem: path for path in mats if path.stem in photos and "groundTruth" in loadmat(path)}
    names = [str(name) for name in TUNING] if only_tuning else sorted(truths)
    if missing := [name for name in names if name not in truths]:
        raise build.BenchError(f"{folder} lacks the .jpg or the .mat of {', '.join(missing)}")
    if not names:
        raise build.BenchError(f"{folder} has no NAME.jpg with a NAME.mat of segmentations")
    return [(photos[name], truths[name]) for name in names]


def accuracy(regions: Array, truth: Array) -> float:
    """ASA: the share of pixels that are right when each region takes the segment that it overlaps most."""
    overlaps = np.zeros((int(regions.max()) + 1, int(truth.max()) + 1), np.int64)
    np.add.at(overlaps, (regions, truth), 1)
    return float(overlaps.max(axis=1).sum() / regions.size)


def colour_error(regions: Array, rgb: Array) -> float:
    """RMSE: the error of painting each region its mean colour."""
    areas = np.bincount(regions.ravel())
    squares = 0.0
    for channel in rgb.reshape(-1, 3).T:
        means = np.bincount(regions.ravel(), channel) / np.maximum(areas, 1)
        squares += np.square(channel - means[regions.ravel()]).sum()
    return float(np.sqrt(squares / rgb.size))


def ours(command: Path, photo: Path, _: Array) -> list[Array]:
    cuts = []
    with tempfile.TemporaryDirectory() as folder:
        out = f"{folder}/labels.npy"
        for count in COUNTS:
            words = [str(command), "segment", str(photo), "--regions", str(count), "--labels", out]
            if subprocess.run(words, stdout=subprocess.DEVNULL, check=False).returncode:
                raise build.BenchError(f"the command failed on {photo}")
            cuts.append(np.load(out))
    return cuts


def watershed(colours: Array) -> list[Array]:
    grid = higra.get_4_adjacency_graph(colours.shape[:2])
    weights = higra.weight_graph(grid, colours, higra.WeightFunction.L2)
    tree, altitudes = higra.watershed_hierarchy_by_volume(grid, weights)
    return [higra.labelisation_horizontal_cut_from_num_regions(tree, altitudes, count) for count in COUNTS]


def score(title: str, method: Callable[[Path, Array], list[Array]], files: list[tuple[Path, Path]]) -> list[str]:
    """A row of the table: the means over the photographs, and for ASA first over each one's annotators."""
    accuracies, errors = [], []
    for photo, mat in files:
        rgb = np.asarray(Image.open(photo).convert("RGB"))
        truths = [each["Segmentation"].item() for each in loadmat(mat)["groundTruth"].flat]
        cuts = method(photo, rgb)
        accuracies.append([np.mean([accuracy(cut, truth) for truth in truths]) for cut in cuts])
        errors.append([colour_error(cut, rgb) for cut in cuts])
    return [
        title,
        ", ".join(f"{mean:.3f}" for mean in np.mean(accuracies, axis=0)),
        ", ".join(f"{mean:.1f}" for mean in np.mean(errors, axis=0)),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/quality", description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="BSDS500, or any part of it")
    parser.add_argument("--tuning", action="store_true", help="only the 25 photographs that the rule was tuned on")
    parser.add_argument("--command", type=Path, help="an interpixel command; by default this source's is built")
    args = parser.parse_args()
    files = pairs(args.folder, args.tuning)
    if not args.command:
        build.run("cargo", "build", "--quiet", "-p", "interpixel-cli")
    command = args.command or build.ROOT / "target" / "debug" / "interpixel"
    rows = [
        score("`interpixel segment`", partial(ours, command), files),
        score("Higra's watershed by volume, in Lab", lambda _, rgb: watershed(rgb2lab(rgb)), files),
        score("The same in RGB", lambda _, rgb: watershed(rgb.astype(float)), files),
    ]
    report.table(f"{len(files)} photographs", [f"At {COUNTS[0]} and {COUNTS[1]} regions", "ASA", "RMSE"], rows)


if __name__ == "__main__":
    try:
        main()
    except (build.BenchError, OSError) as error:
        sys.exit(f"quality: {error}")
