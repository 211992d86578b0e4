"""Moving an image: plainly against OpenCV, and with its topology against our own map."""

import math

import cv2
import inputs
import measure
import numpy as np
from contest import Contest, agree
from inputs import Inputs
from report import factor, figure, table
from shim import Array, Job

cv2.setNumThreads(1)

# The results of move_jobs.c.
PIXELS, REPORT = range(2)
DEGREES = (7, 30, 52, 79)
MOST_TIMES, MOST_BYTES_A_PIXEL, MOST_BYTES_A_REGION, MOST_GROWTH = 5, 8, 80, 0.3


def angles(_: Inputs) -> dict[str, int]:
    return {f"1024² by {degrees}°": degrees for degrees in DEGREES}


def turn(degrees: int) -> Contest:
    side, theta = 1024, math.radians(degrees)
    pixels = np.random.default_rng(degrees).integers(1, 256, (side, side), np.uint8)
    centre, theirs = (side - 1) / 2, np.zeros_like(pixels)
    # This takes the output to the source.
    matrix = cv2.getRotationMatrix2D((centre, centre), degrees, 1)

    def peer() -> None:
        cv2.warpAffine(pixels, matrix, (side, side), theirs, cv2.INTER_NEAREST | cv2.WARP_INVERSE_MAP)

    peer()
    job = Job("turn", pixels, numbers=(theta,))
    ours, (y, x) = job.result(PIXELS, "u1").reshape(side, side), np.indices(pixels.shape)
    sources = np.tensordot(matrix, np.stack([x, y, np.ones_like(x)]), 1)
    from_tie = np.abs(sources % 1 - 0.5).min(axis=0)
    columns, rows = np.clip(np.rint(sources).astype(int), -1, side) + 1
    agree("the exact pixels", ours[from_tie > 1e-9], np.pad(pixels, 1)[rows, columns][from_tie > 1e-9])
    # OpenCV rounds its coordinates.
    agree("the pixels", ours[from_tie > 0.002], theirs[from_tie > 0.002])
    return Contest(job, measure.repeating(peer), pixels.size)


def census(mask: Array) -> tuple[int, int]:
    """Gives the blobs and the holes."""
    background = np.pad(mask == 0, 1, constant_values=True).astype(np.uint8)
    return cv2.connectedComponents(mask)[0] - 1, cv2.connectedComponents(background, connectivity=4)[0] - 2


def scratched(mask: Array) -> Array:
    """Adds a thin line. A mend costs a second check, so two sizes compare only if both need one."""
    marked = mask.copy()
    marked[:48, :48] = np.pad(np.eye(40, dtype=np.uint8), 4)
    return marked


def keep(_: Inputs) -> list[str]:
    smooth = (cv2.GaussianBlur(np.random.default_rng(1).random((1619, 1619)), (0, 0), 5) > 0.505).astype(np.uint8)
    mask, rows, missed = inputs.tiled(smooth, 512), [], []
    regions = sum(census(mask))
    for degrees in DEGREES:
        theta = math.radians(degrees)
        job, small, large = (Job("keep", each, numbers=(theta,)) for each in (mask, scratched(mask), scratched(smooth)))
        _scale, width, height, mended = map(int, job.result(REPORT, "u4")[:4])
        agree("the blobs and holes", census(job.result(PIXELS, "u1").reshape(height, width)), census(mask))
        base = Job("maps_and_turn", mask, numbers=(theta, 4 * regions))
        ours, plain, once, tenfold = measure.best_times(job.run, base.run, small.run, large.run)
        times, rise = ours / plain, tenfold / smooth.size / (once / mask.size) - 1
        # The outside has a record too, and the C layer takes room to align the scratch.
        each = (job.working_bytes - MOST_BYTES_A_REGION * (regions + 1) - 512) / (width * height)
        if times > MOST_TIMES:
            missed.append(f"keep, {degrees}° {figure(times)}× (at most {MOST_TIMES}×)")
        if each > MOST_BYTES_A_PIXEL:
            missed.append(f"keep, {degrees}° {figure(each)} bytes a pixel (at most {MOST_BYTES_A_PIXEL})")
        if rise > MOST_GROWTH:
            missed.append(f"growth of keep, {degrees}° {rise:+.0%} (at most {MOST_GROWTH:+.0%})")
        cells = [figure(ours / 1e6), figure(plain / 1e6), factor(times), f"{rise:+.0%}", figure(each)]
        rows.append([f"{degrees}°", str(mended), *cells])
    table(
        "Turning a mask and keeping its topology",
        ["Angle", "Mended", "Time, ms", "Two maps and a plain move, ms", "Ratio", "Growth at 10×", "Scratch a pixel"],
        rows,
        f"The mask is 512² of blurred noise with {regions} blobs and holes, and the canvas grows to hold it. The ratio "
        f"may be at most {MOST_TIMES}. Scratch may be {MOST_BYTES_A_PIXEL} bytes for each pixel of the canvas, besides "
        f"{MOST_BYTES_A_REGION} for each region. Growth is that of the time a pixel, "
        "with a thin line in both masks so that both need mending.",
    )
    return missed
