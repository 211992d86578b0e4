"""Our side: the jobs of the C shim, as Python objects."""

import ctypes
import functools
from typing import Any

import build
import numpy as np
from numpy.typing import DTypeLike, NDArray

Array = NDArray[Any]
U32, SIZE, POINTER = ctypes.c_uint32, ctypes.c_size_t, ctypes.c_void_p
MOST_BLOCKS = 8


class Image(ctypes.Structure):
    """An ipx_image."""

    _fields_ = (
        ("data", POINTER),
        ("size", SIZE),
        ("width", U32),
        ("height", U32),
        ("stride", SIZE),
        ("pixel_size", U32),
        ("step", U32),
    )


class Volume(ctypes.Structure):
    """An ipx_volume."""

    _fields_ = (
        ("data", POINTER),
        ("size", SIZE),
        ("slice_stride", SIZE),
        ("stride", SIZE),
        ("width", U32),
        ("height", U32),
        ("depth", U32),
        ("pixel_size", U32),
        ("step", U32),
    )


class Block(ctypes.Structure):
    _fields_ = (("data", POINTER), ("size", SIZE))


class RawJob(ctypes.Structure):
    """The job of job.h."""

    _fields_ = (
        ("run", POINTER),
        ("state", POINTER),
        ("working", Block * MOST_BLOCKS),
        ("results", Block * MOST_BLOCKS),
    )


@functools.cache
def library() -> ctypes.CDLL:
    return ctypes.CDLL(str(build.shim()))


def describe(pixels: Array) -> Image | Volume:
    head = (pixels.ctypes.data, pixels.nbytes)
    if pixels.ndim == 2:
        return Image(*head, *pixels.shape[::-1], pixels.strides[0], pixels.itemsize, 0)
    return Volume(*head, *pixels.strides[:2], *pixels.shape[::-1], pixels.itemsize, 0)


class Job:
    """The job that the shim's prepare_NAME makes of some pixels, a size or nothing. It has been run once."""

    def __init__(
        self,
        name: str,
        subject: Array | int | None = None,
        numbers: tuple[float, ...] = (),
    ) -> None:
        self._shim = library()
        prepare = getattr(self._shim, f"prepare_{name}")
        prepare.restype = ctypes.POINTER(RawJob)
        self._subject = subject  # The shim borrows the pixels.
        if isinstance(subject, np.ndarray):
            self._raw = prepare(ctypes.byref(describe(subject)), *map(ctypes.c_double, numbers))
        else:
            self._raw = prepare() if subject is None else prepare(U32(subject))
        self.run(1)

    def __del__(self) -> None:
        self._shim.job_free(self._raw)

    def run(self, times: int) -> None:
        self._shim.job_run(self._raw, SIZE(times))

    def result(self, index: int, dtype: DTypeLike) -> Array:
        block = self._raw.contents.results[index]
        return np.frombuffer(ctypes.string_at(block.data, block.size), dtype)

    @property
    def working_bytes(self) -> int:
        return sum(block.size for block in self._raw.contents.working)

    @property
    def all_bytes(self) -> int:
        return self.working_bytes + sum(int(block.size) for block in self._raw.contents.results)
