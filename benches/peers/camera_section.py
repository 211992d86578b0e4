"""Blobs from each of a camera's formats, and through each stage, beside the same pipeline in OpenCV."""

import statistics
from collections.abc import Callable
from dataclasses import dataclass

import cv2
import measure
import numpy as np
from blob_contests import STATS, fastest
from build import BenchError
from contest import agree
from inputs import Inputs
from report import factor, figure, table
from shim import Array, Job

# The rules of blob_jobs.c.
THRESHOLD, RGB_RANGE, YUV_RANGE, HSV_RANGE, LOCAL, MORPHOLOGY = range(6)
# OpenCV rounds its conversions otherwise, so this share of the pixels may differ.
MOST_ROUNDED = 0.05


@dataclass(frozen=True)
class Case:
    title: str
    # An IPX format.
    pixel_format: int
    rule: int
    from_rgb: Callable[[Array], Array]
    peer_mask: Callable[[Array], Array]
    is_exact: bool = False
    # The mask to check against, where the peer's is by another definition.
    wanted_mask: Callable[[Array], Array] | None = None


def converted(*codes: int) -> Callable[[Array], Array]:
    def convert(pixels: Array) -> Array:
        for code in codes:
            pixels = cv2.cvtColor(pixels, code)
        return pixels

    return convert


def above(*codes: int) -> Callable[[Array], Array]:
    return lambda pixels: np.asarray(cv2.threshold(converted(*codes)(pixels), 128, 255, cv2.THRESH_BINARY)[1])


def within(rule: int, *codes: int) -> Callable[[Array], Array]:
    """OpenCV has half the hue, and V before U."""
    ends = {RGB_RANGE: (100, 40, 0, 255, 200, 110), YUV_RANGE: (40, 138, 0, 255, 255, 118)}
    low, high = np.reshape(ends.get(rule, (0, 90, 50, 30, 255, 255)), (2, 3))
    return lambda pixels: np.asarray(cv2.inRange(converted(*codes)(pixels), low, high))


def widened(mask: Callable[[Array], Array]) -> Callable[[Array], Array]:
    """`mask` of RGB565 whose high bits repeat, as ours do. OpenCV leaves the low ones 0, which is darker."""

    def of_565(pixels: Array) -> Array:
        rgb = converted(cv2.COLOR_BGR5652RGB)(pixels)
        return mask(rgb | rgb >> np.array([5, 6, 5], np.uint8))

    return of_565


def local(grey: Array) -> Array:
    return np.asarray(cv2.adaptiveThreshold(grey, 255, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY, 31, -12))


def tidied(grey: Array) -> Array:
    opened = cv2.morphologyEx(above()(grey), cv2.MORPH_OPEN, np.ones((3, 3), np.uint8))
    return np.asarray(cv2.morphologyEx(opened, cv2.MORPH_CLOSE, np.ones((5, 5), np.uint8)))


def cases() -> list[Case]:
    to_grey, to_hsv, to_yuv = cv2.COLOR_RGB2GRAY, cv2.COLOR_RGB2HSV, cv2.COLOR_RGB2YCrCb
    yuyv, from_yuyv = converted(cv2.COLOR_RGB2YUV_YUY2), cv2.COLOR_YUV2RGB_YUY2
    rgb565, from_565 = converted(cv2.COLOR_RGB2BGR565), cv2.COLOR_BGR5652RGB
    rgb, bgrx, grey = converted(), converted(cv2.COLOR_RGB2BGRA), converted(to_grey)

    def deep(pixels: Array) -> Array:
        return grey(pixels).astype(np.uint16)

    return [
        Case(
            "16-bit grey, threshold", 2, THRESHOLD, deep, lambda a: cv2.inRange(a, np.array(129), np.array(65535)), True
        ),
        Case("YUYV, threshold", 15, THRESHOLD, yuyv, above(cv2.COLOR_YUV2GRAY_YUY2), True),
        Case("YUYV, RGB range", 15, RGB_RANGE, yuyv, within(RGB_RANGE, from_yuyv), True),
        Case("YUYV, HSV range", 15, HSV_RANGE, yuyv, within(HSV_RANGE, from_yuyv, to_hsv)),
        Case(
            "RGB565, threshold", 4, THRESHOLD, rgb565, above(cv2.COLOR_BGR5652GRAY), wanted_mask=widened(above(to_grey))
        ),
        Case(
            "RGB565, HSV range",
            4,
            HSV_RANGE,
            rgb565,
            within(HSV_RANGE, from_565, to_hsv),
            wanted_mask=widened(within(HSV_RANGE, to_hsv)),
        ),
        Case("RGB, threshold", 8, THRESHOLD, rgb, above(to_grey)),
        Case("RGB, RGB range", 8, RGB_RANGE, rgb, within(RGB_RANGE), True),
        Case("RGB, YUV range", 8, YUV_RANGE, rgb, within(YUV_RANGE, to_yuv)),
        Case("RGB, HSV range", 8, HSV_RANGE, rgb, within(HSV_RANGE, to_hsv)),
        Case("BGRX, threshold", 11, THRESHOLD, bgrx, above(cv2.COLOR_BGRA2GRAY)),
        Case("BGRX, HSV range", 11, HSV_RANGE, bgrx, within(HSV_RANGE, cv2.COLOR_BGR2HSV)),
        Case("Grey, local threshold at 31", 1, LOCAL, grey, local, True),
        Case("Grey, threshold, opened at 3 and closed at 5", 1, MORPHOLOGY, grey, tidied, True),
    ]


def times(case: Case, photo: Array) -> list[float]:
    """Ours and OpenCV's, in ns a pixel."""
    height, width = photo.shape[0], photo.shape[1] // 2 * 2
    pixels = np.ascontiguousarray(case.from_rgb(np.ascontiguousarray(photo[:, :width])))
    job = Job("camera", pixels.view(np.uint8).reshape(height, -1), (width, case.pixel_format, case.rule))
    mask, numbers = job.result(1, "u1").reshape(height, width), np.empty((height, width), np.int32)
    wanted = (case.wanted_mask or case.peer_mask)(pixels)
    if np.mean(mask != (wanted != 0)) > (0 if case.is_exact else MOST_ROUNDED):
        raise BenchError(f"the two sides disagree on the mask of {case.title}")
    areas = cv2.connectedComponentsWithStats(mask)[2][1:, cv2.CC_STAT_AREA]
    agree(f"the areas of {case.title}", np.sort(job.result(0, STATS)["area"]), np.sort(areas))

    def peer(algorithm: int) -> object:
        return cv2.connectedComponentsWithStatsWithAlgorithm(case.peer_mask(pixels), 8, cv2.CV_32S, algorithm, numbers)

    return [ns / mask.size for ns in measure.best_times(job.run, fastest(peer))]


def camera(given: Inputs) -> list[str]:
    rows, missed = [], []
    for case in cases():
        pairs = [times(case, photo) for photo in given.photos.values()]
        ratios = [theirs / ours for ours, theirs in pairs]
        ours, ratio = statistics.geometric_mean(pair[0] for pair in pairs), statistics.geometric_mean(ratios)
        rows.append([case.title, figure(ours), factor(ratio), factor(min(ratios))])
        if ratio < 1:
            missed.append(f"blobs from {case.title} {factor(ratio)} (at least 1×)")
    table(
        "Blobs from a camera's formats",
        ["Format and rule", "Ours, ns a pixel", "Ratio", "Least ratio"],
        rows,
        "OpenCV runs `cvtColor` as needed; then `threshold`, `inRange`, `adaptiveThreshold` or `morphologyEx`; and then "
        "`connectedComponentsWithStats` with its best algorithm. The inputs are the photographs. YUYV is limited-range.",
    )
    return missed
