"""Large arrays that one decision hands on to the next, as fresh memory is slow to touch."""

import threading
import weakref
from typing import Any

import numpy as np

from ctpd.jit.arrays import Records

_MOST_KEPT = 2**26  # bytes in one array, of which only the part that was touched takes memory
_kept = threading.local()


def scratch_array(count: int, kind: np.dtype[Any]) -> Records:
    """Uninitialised. It is the caller's for as long as the caller holds this very array."""
    loans: dict[int, weakref.ref[Records]] = vars(_kept).setdefault("loans", {})
    is_lent = id(kind) in loans and loans[id(kind)]() is not None
    if is_lent or count * kind.itemsize > _MOST_KEPT:
        return np.empty(count, kind)
    arrays: dict[int, Records] = vars(_kept).setdefault("arrays", {})
    if len(arrays.get(id(kind), ())) < count:
        arrays[id(kind)] = np.empty(count, kind)
    lent = arrays[id(kind)][:count]
    loans[id(kind)] = weakref.ref(lent)
    return lent
