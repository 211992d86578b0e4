"""Time and peak memory."""

import ctypes
import gc
import re
import time
from collections.abc import Callable
from pathlib import Path

# Does a job the given number of times.
Runner = Callable[[int], None]

LEAST_ROUNDS = 3
# The faster job is repeated until its sample is as long as the slower's, within these bounds. Otherwise it
# alone could slip between the bursts of a busy machine.
SHORTEST_SAMPLE_NS, LONGEST_SAMPLE_NS = 1e6, 5e8
LIBC = ctypes.CDLL(None)


def keep_freed_memory() -> None:
    """Spares the peers a page fault for each fresh page, as our buffers spare us."""
    trim_threshold, mmap_max = -1, -4
    LIBC.mallopt(trim_threshold, 2**31 - 1)
    LIBC.mallopt(mmap_max, 0)


def repeating(call: Callable[[], object]) -> Runner:
    def run(times: int) -> None:
        for _ in range(times):
            call()

    return run


def sample(run: Runner, times: int) -> float:
    start = time.process_time_ns()
    run(times)
    return (time.process_time_ns() - start) / times


def best_times(*runners: Runner, seconds: float = 0.6) -> list[float]:
    """Runs the jobs in turn, round after round, and gives the least CPU time of each in ns."""
    gc.disable()
    deadline = time.monotonic() + seconds
    best = [sample(run, 1) for run in runners]
    rounds = 1
    while rounds < LEAST_ROUNDS or time.monotonic() < deadline:
        length = min(max(*best, SHORTEST_SAMPLE_NS), LONGEST_SAMPLE_NS)
        best = [min(ns, sample(run, max(1, round(length / ns)))) for run, ns in zip(runners, best, strict=True)]
        rounds += 1
    gc.enable()
    return best


def status_bytes(field: str) -> int:
    return 1024 * int(re.findall(rf"{field}:\s*(\d+) kB", Path("/proc/self/status").read_text())[0])


def peak_bytes(run: Runner) -> int:
    """Gives how far one run lifts the resident memory, once all free memory is back with the system."""
    gc.collect()
    LIBC.malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")  # Resets the high-water mark.
    before = status_bytes("VmRSS")
    run(1)
    return status_bytes("VmHWM") - before
