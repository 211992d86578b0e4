"""Printed markers: ours beside OpenCV's ArUco on the same scenes, and how small and how bent they may be."""

from dataclasses import dataclass
from itertools import combinations_with_replacement

import cv2
import numpy as np
from contest import Contest, agree
from inputs import Inputs
from measure import repeating
from report import table
from shim import Array, Job

cv2.setNumThreads(1)

WIDTH, HEIGHT, INK, PAPER = 320, 240, 30, 220
# The dots in each of four cells, in the order of marker_job.c.
CODES = [code for code in combinations_with_replacement(range(1, 6), 4) if sum(code) >= 8 and sum(code) % 2 == 0]
DICTIONARY = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50)
# A marker's side in the units of its drawing, of which a line takes 2; and the paper around it, a cell of ArUco.
UNITS, MARGIN, FINE = 40, 7, 12


def ours(index: int) -> Array:
    """Has the lines, gaps and dots that `interpixel marker` draws."""
    ink = np.ones((UNITS, UNITS), bool)
    for cell, dots in enumerate(CODES[index]):
        left, top = 2 + cell % 2 * 19, 2 + cell // 2 * 19
        ink[top : top + 17, left : left + 17] = False
        for dot in range(dots):
            ink[top + 2 + dot // 3 * 5 :, left + 2 + dot % 3 * 5 :][:3, :3] = True
    return np.kron(ink, np.ones((FINE, FINE), bool))


def theirs(index: int) -> Array:
    return np.asarray(cv2.aruco.generateImageMarker(DICTIONARY, index, UNITS * FINE) == 0)


@dataclass(frozen=True)
class Scene:
    """Two markers on a picture, turned, under light that falls to a third, with blur and noise."""

    ground: Array
    seed: int
    side: float = 80
    # The height of a ripple across the paper, in sides.
    bend: float = 0

    def shot(self, is_ours: bool) -> tuple[Array, list[int]]:
        """Gives the frame and the numbers of its markers."""
        chance = np.random.default_rng(self.seed)
        scene = cv2.resize(self.ground, (3 * WIDTH, 3 * HEIGHT))
        y, x = (np.indices(scene.shape) + 0.5) / 3
        shown = [int(index) for index in chance.choice(len(CODES), 2, replace=False)]
        for index, centre in zip(shown, (80, 240), strict=True):
            turn = np.exp(1j * chance.uniform(0, 2 * np.pi))
            place = (x - centre + 1j * (y - chance.uniform(90, 150))) * turn / self.side
            place += self.bend * (np.sin(7 * place.imag + index) + 1j * np.sin(7 * place.real + centre))
            ink = np.pad((ours if is_ours else theirs)(index), MARGIN * FINE)
            column, row = (
                np.floor(part * UNITS * FINE + len(ink) / 2).astype(int) for part in (place.real, place.imag)
            )
            is_paper = (np.minimum(column, row) >= 0) & (np.maximum(column, row) < len(ink))
            scene[is_paper] = np.where(ink[row[is_paper], column[is_paper]], INK, PAPER)
        lit = cv2.resize(scene, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA) * np.linspace(1 / 3, 1, WIDTH)
        noisy = cv2.GaussianBlur(lit, (0, 0), 0.7) + chance.normal(0, 2, lit.shape)
        return np.clip(noisy, 0, 255).astype(np.uint8), sorted(shown)


def grounds(given: Inputs) -> dict[str, Array]:
    pictures = (given.frames or given.grey).items()
    return {name: (grey >> 8 * (grey.itemsize - 1)).astype(np.uint8) for name, grey in pictures}


def scenes(given: Inputs) -> dict[str, Scene]:
    return {name: Scene(ground, seed) for seed, (name, ground) in enumerate(grounds(given).items())}


def found_by_us(job: Job) -> list[int]:
    return sorted(int(pattern) - 1 for pattern in job.result(0, "f8")[::3] if pattern)


def found_by_them(detector: cv2.aruco.ArucoDetector, frame: Array) -> list[int]:
    numbers = detector.detectMarkers(frame)[1]
    return [] if numbers is None else sorted(int(number) for number in np.ravel(numbers))


def markers(scene: Scene) -> Contest:
    detector = cv2.aruco.ArucoDetector(DICTIONARY)
    (own, shown), (other, _) = scene.shot(True), scene.shot(False)
    job = Job("markers", own)
    agree("our markers", found_by_us(job), shown)
    # ArUco misses a marker now and then. That only spares it work.
    agree("whether ArUco finds a marker", bool(set(found_by_them(detector, other)) & set(shown)), True)
    return Contest(job, repeating(lambda: detector.detectMarkers(other)), own.size)


def limits(given: Inputs) -> list[str]:
    detector, pictures, rows = cv2.aruco.ArucoDetector(DICTIONARY), list(grounds(given).values()), []
    for side, bend in ((80, 0), (60, 0), (50, 0), (40, 0), (30, 0), (80, 0.035)):
        right, wrong = [0, 0], [0, 0]
        for seed in range(20):
            scene = Scene(pictures[seed % len(pictures)], seed, side, bend)
            (own, shown), (other, _) = scene.shot(True), scene.shot(False)
            for finder, found in enumerate((found_by_us(Job("markers", own)), found_by_them(detector, other))):
                right[finder] += len(set(found) & set(shown))
                wrong[finder] += len(found) - len(set(found) & set(shown))
        counts = [str(count) for pair in zip(right, wrong, strict=True) for count in pair]
        rows.append([f"{side}{', bent' * bool(bend)}", f"{2 * side / UNITS:g}", *counts])
    table(
        "How small a marker may be",
        ["Side, pixels", "A line, pixels", "Found of 40", "Wrong", "ArUco, found", "Wrong"],
        rows,
        "The light falls to a third, the lens blurs by 0.7 pixels, and the noise is 2. A bent sheet ripples by 3.5% of a side.",
    )
    return []
