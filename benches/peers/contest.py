"""One job of ours beside a peer's, on one input."""

from dataclasses import dataclass

import numpy as np
from build import BenchError
from measure import Runner
from numpy.typing import ArrayLike
from shim import Job


@dataclass(frozen=True)
class Contest:
    """Both sides, ready to be timed. Whoever makes one has checked that they agree."""

    ours: Job
    peer: Runner
    # The pixels, voxels, cells or DRTs that one run handles.
    units: int
    # What the peer allocated before its runs.
    peer_holds: int = 0


def agree(what: str, ours: ArrayLike, theirs: ArrayLike, tolerance: float = 0) -> None:
    left, right = np.asarray(ours), np.asarray(theirs)
    if left.shape != right.shape or not np.allclose(left, right, rtol=0, atol=tolerance):
        raise BenchError(f"the two sides disagree on {what}")
