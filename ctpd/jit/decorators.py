"""The decorators that compile kernels, and the array types that kernels share."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.extending import register_jitable
from numpy.typing import NDArray

from ctpd.errors import InputError
from ctpd.jit.cache import cache_folder

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Indices: TypeAlias = NDArray[np.uint32]  # unsigned, which spares numba's negative-index test
Bytes: TypeAlias = NDArray[np.uint8]
Words: TypeAlias = NDArray[np.uint64]
Word: TypeAlias = np.uint64
Records: TypeAlias = NDArray[Any]

# numba compiles a subroutine anew for each mix of integer types, and makes a float of one mix.
signed = cast(Callable[[int], int], np.int64)
unsigned = cast(Callable[[int], int], np.uint64)

Function = TypeVar("Function", bound=Callable[..., Any])

# Without numba's runtime a kernel cannot allocate, and pays for no reference counts.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
# _QuickCache uses private names of numba's. Without them, loading is only slower.
_HAS_HOOKS = {"_load_overload", "_guard_against_spurious_io_errors"} <= {*dir(FunctionCache)}

if numba.config.DISABLE_JIT:
    raise InputError("ctpd's kernels only run compiled: unset NUMBA_DISABLE_JIT")


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Before it loads a function, numba readies its whole compiler, and imports SciPy for that.

    That takes half a second, and code without numba's runtime needs none of it. On a miss the
    compiler readies itself.
    """

    def load_overload(self, signature: Any, context: Any) -> Any:
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)


def kernel(function: Function) -> Function:
    """An entry point from Python. It is cached on disk and releases the GIL."""
    # numba reads the folder when it decorates. Putting it back spares the user's own functions.
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder())
    try:
        dispatcher = numba.njit(nogil=True, cache=not _HAS_HOOKS, **_OPTIONS)(function)
        if _HAS_HOOKS:
            dispatcher._cache = _QuickCache(function)
        return cast(Function, dispatcher)
    finally:
        numba.config.CACHE_DIR = previous


def routine(function: Function) -> Function:
    """A part of a kernel that is long, and would be slow to compile into each of its callers."""
    return cast(Function, register_jitable(**_OPTIONS)(function))


def subroutine(function: Function) -> Function:
    """A part of a kernel. It is inlined, since a call would copy every array's descriptor."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))
