"""The types of kernels' arrays and integers, and ways to allocate arrays.

Where an array is declared, a comment gives its shape in brackets, and what an entry means.
"""

import threading
import weakref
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
_MOST_KEPT = 2**26  # bytes in one array, of which only the part that was touched takes memory


def infinities(count: int) -> Floats:
    """Return an array of infinities, in a third of the time that `np.full` takes on a small map."""
    array = np.empty(count)
    array.fill(np.inf)
    return array


def aligned_array(count: int, kind: DTypeLike) -> NDArray[Any]:
    """Return an uninitialised array that begins at a cache line, so that no entry straddles two."""
    spare = np.empty(count * np.dtype(kind).itemsize + _CACHE_LINE, np.uint8)
    return np.frombuffer(spare.data, kind, count, -spare.ctypes.data % _CACHE_LINE)


class _Kept(threading.local):
    """The arrays that a thread keeps for reuse."""

    def __init__(self) -> None:
        self.arrays: dict[int, tuple[Records, weakref.ref[Records]]] = {}  # by kind, with its loan


_kept = _Kept()


def scratch_array(count: int, kind: np.dtype[Any]) -> Records:
    """Return an uninitialised array, reusing the last of its dtype if nobody holds that now.

    Fresh memory is slow to touch, so decisions hand their large arrays on. The memory is the
    caller's for as long as it holds this very array object.
    """
    array, loan = _kept.arrays.get(id(kind), (None, None))
    if (loan and loan() is not None) or count * kind.itemsize > _MOST_KEPT:
        return aligned_array(count, kind)
    if array is None or len(array) < count:
        array = aligned_array(count, kind)
    lent = array[:count]
    _kept.arrays[id(kind)] = array, weakref.ref(lent)
    return lent
