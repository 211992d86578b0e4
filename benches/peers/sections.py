"""The measurements, table by table. Each function prints its own, and gives the goals that were missed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from statistics import geometric_mean

import inputs
import measure
import move_contests
import pixel_sections
from build import BenchError
from inputs import Inputs
from report import factor, figure, table
from rows import ROWS, Row
from shim import Array, Job

# By the number of axes: the sides of a million pixels, and of ten million.
SIDES = {2: (1000, 3162), 3: (100, 215)}
MOST_GROWTH = 0.3


@dataclass(frozen=True)
class Timing:
    """Nanoseconds a unit, on one input."""

    subject: str
    ours: float
    peer: float


def race(row: Row, given: Inputs) -> tuple[list[Timing], list[str]]:
    """Gives the times on each input, and the cells of the memory table for the largest."""
    timings, memory, most = [], [], 0
    for name, subject in row.subjects(given).items():
        try:
            contest = row.contest(subject)
        except BenchError as error:
            raise BenchError(f"{row.job}, {name}: {error}") from error
        ours, peer = measure.best_times(contest.ours.run, contest.peer)
        timings.append(Timing(name, ours / contest.units, peer / contest.units))
        if contest.units > most:
            most = contest.units
            peak = contest.peer_holds + measure.peak_bytes(contest.peer)
            sizes = (contest.ours.working_bytes, contest.ours.all_bytes, peak)
            memory = [row.job, name, *(figure(size / 1024) if size else "0" for size in sizes)]
    return timings, memory


def peers(names: list[str], given: Inputs) -> list[str]:
    summary, goals, details, memories, missed = [], [], [], [], []
    for name in names:
        row = ROWS[name]
        timings, memory = race(row, given)
        ours, peer = geometric_mean(t.ours for t in timings), geometric_mean(t.peer for t in timings)
        ratio = peer / ours
        if ratio < row.reach:
            missed.append(f"{name} {figure(ratio)}× (reach {row.reach}×)")
        slow = [t for t in timings if t.peer < row.least * t.ours]
        missed += [f"{name} on {t.subject} {figure(t.peer / t.ours)}× (at least {row.least}×)" for t in slow]
        verdict = "missed" if slow or ratio < row.reach else "reached" if ratio < row.aim else "aim met"
        goals.append([name, factor(ratio), f"{row.reach}×", f"{row.aim}×", verdict])
        worst = min(timings, key=lambda t: t.peer / t.ours)
        least = f"{factor(worst.peer / worst.ours)}, {worst.subject}" if len(timings) > 1 else ""
        summary.append([row.job, row.peer, f"{figure(ours)} a {row.unit}", factor(ratio), least])
        details += [[name, t.subject, figure(t.ours), figure(t.peer), factor(t.peer / t.ours)] for t in timings]
        memories.append(memory)
    table(
        "Speed beside the peers",
        ["Our job", "The peer's call", "Ours, ns", "Ratio", "Least ratio, and its input"],
        summary,
        "Figures are geometric means over the inputs. Labels are renumbered from 1 for both sides, since cc3d skips 0. "
        "OpenCV skips the background, whose regions we also measure and trace. Higra builds a simpler hierarchy, on a "
        "graph made beforehand. The pyramids stay in their buffers, with each level's sizes copied out.",
    )
    table(
        "Goals",
        ["Job", "Ratio", "Reach", "Aim", "Result"],
        goals,
        "Reach is the least ratio that --check accepts. Aim is the one that we hope for, and fails nothing.",
    )
    table("Each input", ["Job", "Input", "Ours, ns", "Peer, ns", "Ratio"], details, "Below 1×, the peer wins.")
    table(
        "Peak memory",
        ["Our job", "Largest input", "Our buffers and scratch, KiB", "With the result arrays, KiB", "Peer, KiB"],
        memories,
        "Ours is every byte that the job is given. A peer's is the rise in peak resident memory during one run, "
        "results included, plus its ready-made Gmap or list of motions. Neither counts the pixels, nor Higra's graph.",
    )
    return missed


def read(given: Inputs) -> list[str]:
    rows = []
    for name, pixels in given.labels.items():
        matrix, plain = measure.best_times(Job("matrix", pixels).run, Job("read", pixels).run, seconds=0.2)
        times = (figure(ns / pixels.size) for ns in (matrix, plain))
        rows.append([name, str(pixels.itemsize), *times, factor(matrix / plain)])
    table(
        "The boundary matrix beside a plain read",
        ["Input", "Bytes a pixel", "Matrix, ns a pixel", "Read, ns a pixel", "Matrix / read"],
        rows,
        "The read sums the pixels as 64-bit words, in vector registers. Both find the pixels in the cache if they fit.",
    )
    return []


def tenfold(title: str, cases: Mapping[str, Callable[[int], Job]], note: str, axes: int = 2) -> list[str]:
    """Times the job that each case makes for a side, on a small image and a large one."""
    rows, missed = [], []
    sides, (power, unit) = SIDES[axes], ("²", "pixel") if axes == 2 else ("³", "voxel")
    for case, make in cases.items():
        jobs = [make(side) for side in sides]
        times = measure.best_times(*(job.run for job in jobs), seconds=1.5)
        cells = [case]
        for what, totals in (("time", times), ("memory", [float(job.all_bytes) for job in jobs])):
            small, large = (total / side**axes for total, side in zip(totals, sides, strict=True))
            rise = large / small - 1
            cells += [figure(small), figure(large), f"{rise:+.0%}"]
            if rise > MOST_GROWTH:
                missed.append(f"growth of {what}, {case.lower()} {rise:+.0%} (at most {MOST_GROWTH:+.0%})")
        rows.append(cells)
    table(
        title,
        ["Image", f"ns a {unit}", "At 10×", "Growth", f"Bytes a {unit}", "At 10×", "Growth"],
        rows,
        f"{note}, on {sides[0]}{power} and {sides[1]}{power} {unit}s. "
        f"Bytes include scratch and result arrays. Growth may be at most {MOST_GROWTH:.0%}.",
    )
    return missed


def sized(job: str, make: Callable[[int], Array]) -> Callable[[int], Job]:
    return lambda side: Job(job, make(side))


def growth(given: Inputs) -> list[str]:
    name, typical = next(iter(given.labels.items()))
    images = {f"Typical ({name}, tiled)": lambda side: inputs.tiled(typical, side), **inputs.HARD_CASES}
    cases = {case: sized("regions", make) for case, make in images.items()}
    return tenfold("Ten times the pixels", cases, "The job is the map with each region's area, box and centroid")


def pyramid_growth(given: Inputs) -> list[str]:
    name, typical = max(given.grey.items(), key=lambda item: item[1].size)
    images = {f"{name}, tiled": lambda side: inputs.tiled(typical, side), **inputs.HARD_GREYS}
    jobs = {"Compact": "compact_scaled", "Canonical": "canonical_scaled", "Segment": "segment_grey"}
    cases = {f"{title}, {case}": sized(job, make) for title, job in jobs.items() for case, make in images.items()}
    return tenfold("Pyramids of ten times the pixels", cases, "The pyramids have the scaled threshold")


def volume_growth(given: Inputs) -> list[str]:
    name, typical = next(iter(given.volumes.items()))
    volumes = {f"Typical ({name}, tiled)": lambda side: inputs.tiled(typical, side), **inputs.HARD_VOLUMES}
    cases = {case: sized("volume", make) for case, make in volumes.items()}
    return tenfold("Ten times the voxels", cases, "The job is the 3D regions, statistics and contacts", axes=3)


def count(_: Inputs) -> list[str]:
    rows = []
    for n in (9, 16):
        job = Job("count", n)
        (ns,) = measure.best_times(job.run)
        vertices, edges = job.result(0, "u8")[-2:]
        rows.append([str(n), f"{vertices:,}", f"{edges:,}", figure(ns / 1e6), figure(job.working_bytes / 1024)])
    table("Counting the DRT graph of the paper's family", ["N", "Vertices", "Edges", "Time, ms", "Scratch, KiB"], rows)
    return []


OTHERS = {
    "read": read,
    "paint": pixel_sections.paint,
    "locate": pixel_sections.locate,
    "growth": growth,
    "pyramid-growth": pyramid_growth,
    "volume-growth": volume_growth,
    "count": count,
    "keep": move_contests.keep,
}
