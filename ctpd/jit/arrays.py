"""The types of kernels' arrays and integers.

Where an array is declared, a comment gives its shape in brackets, and what an entry means.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Indices: TypeAlias = NDArray[np.uint32]  # unsigned, which spares numba's negative-index test
Bytes: TypeAlias = NDArray[np.uint8]
Flags: TypeAlias = NDArray[np.bool_]
Words: TypeAlias = NDArray[np.uint64]
Word: TypeAlias = np.uint64
Records: TypeAlias = NDArray[Any]
Record: TypeAlias = Any

# numba compiles a subroutine anew for each mix of integer types, and makes a float of one mix.
signed = cast(Callable[[int], int], np.int64)
unsigned = cast(Callable[[int], int], np.uint64)


def infinities(count: int) -> Floats:
    """As `np.full` makes them, in a third of its time on a small map."""
    array = np.empty(count)
    array.fill(np.inf)
    return array
