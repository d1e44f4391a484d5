"""Large arrays that one decision hands on to the next, as fresh memory is slow to touch."""

import threading
import weakref
from typing import Any

import numpy as np

from ctpd.jit.arrays import Records, aligned_array

_MOST_KEPT = 2**26  # bytes in one array, of which only the part that was touched takes memory


class _Kept(threading.local):
    def __init__(self) -> None:
        self.arrays: dict[int, tuple[Records, weakref.ref[Records]]] = {}  # by kind, with its loan


_kept = _Kept()


def scratch_array(count: int, kind: np.dtype[Any]) -> Records:
    """Uninitialised. It is the caller's for as long as the caller holds this very array."""
    array, loan = _kept.arrays.get(id(kind), (None, None))
    if (loan and loan() is not None) or count * kind.itemsize > _MOST_KEPT:
        return aligned_array(count, kind)
    if array is None or len(array) < count:
        array = aligned_array(count, kind)
    lent = array[:count]
    _kept.arrays[id(kind)] = array, weakref.ref(lent)
    return lent
