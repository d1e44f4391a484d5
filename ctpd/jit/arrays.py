"""The types of kernels' arrays and integers.

Where an array is declared, a comment gives its shape in brackets, and what an entry means.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Indices: TypeAlias = NDArray[np.uint32]  # unsigned, which spares numba's negative-index test
Bytes: TypeAlias = NDArray[np.uint8]
Flags: TypeAlias = NDArray[np.bool_]
Words: TypeAlias = NDArray[np.uint64]
Word: TypeAlias = np.uint64
Records: TypeAlias = NDArray[Any]
Record: TypeAlias = Any

_CACHE_LINE = 64  # bytes

# numba compiles a subroutine anew for each mix of integer types, and makes a float of one mix.
signed = cast(Callable[[int], int], np.int64)
unsigned = cast(Callable[[int], int], np.uint64)


def infinities(count: int) -> Floats:
    """As `np.full` makes them, in a third of its time on a small map."""
    array = np.empty(count)
    array.fill(np.inf)
    return array


def aligned_array(count: int, kind: DTypeLike) -> NDArray[Any]:
    """Uninitialised, and beginning where a cache line does, so that no entry straddles two."""
    spare = np.empty(count * np.dtype(kind).itemsize + _CACHE_LINE, np.uint8)
    return np.frombuffer(spare.data, kind, count, -spare.ctypes.data % _CACHE_LINE)
