"""The decorators that compile kernels."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.extending import register_jitable

from ctpd.errors import InputError
from ctpd.jit.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
Context = TypeVar("Context")  # what a search hands to the functions that it is given

# Without numba's runtime a kernel cannot allocate, and pays for no reference counts.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
# The classes below override private methods of numba's. Without those, it is only slower.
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


class _LinkedOnly(JITCodeLibrary):  # type: ignore[misc]
    """The code of a kernel's part, which is only ever linked into kernels and optimised there.

    numba would also optimise each part by itself and make machine code of it, at every level of
    calls, which takes a third of the time of compiling.
    """

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        defined = [each for each in self._final_module.functions if not each.is_declaration]
        linkages = [function.linkage for function in defined]
        for function in defined:
            function.linkage = "available_externally"  # for which LLVM emits nothing
        super()._finalize_final_module()
        for function, linkage in zip(defined, linkages, strict=True):
            function.linkage = linkage


class _PartCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _LinkedOnly(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


_PART_OPTIONS = _OPTIONS | {"pipeline_class": _PartCompiler}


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
    return cast(Function, register_jitable(**_PART_OPTIONS)(function))


def subroutine(function: Function) -> Function:
    """A part of a kernel. It is inlined, since a call would copy every array's descriptor."""
    return cast(Function, register_jitable(forceinline=True, **_PART_OPTIONS)(function))
