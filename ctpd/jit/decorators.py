"""The decorators that compile kernels."""

from collections.abc import Callable
from copy import copy
from typing import Any, ClassVar, TypeVar, cast

import llvmlite.binding as llvm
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
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
# The classes below override private methods of numba's, so a newer one goes without, and is slower.
_HAS_HOOKS = numba.version_info.short <= (0, 68)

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


class _KernelCode(JITCodeLibrary):  # type: ignore[misc]
    """A kernel's code. It is linked with all its parts, and optimised once."""

    unrolls = False

    def add_linking_library(self, library: Any) -> None:
        """With its own parts. Each goes after its callers, as LLVM links only what is called."""
        library._ensure_finalized()
        added = [library, *library._linking_libraries]
        earlier: list[Any] = self._linking_libraries
        earlier[:] = [each for each in earlier if each not in added] + added

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        tuning = llvm.create_pipeline_tuning_options(speed_level=3)
        tuning.loop_unrolling = tuning.loop_interleaving = self.unrolls
        tuning.loop_vectorization, tuning.slp_vectorization = True, False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)


class _PartCode(_KernelCode):
    """numba would link, optimise and assemble each part by itself, at every level of calls."""

    def finalize(self) -> None:
        self._finalized = True


class _KernelCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _KernelCode(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.unrolls = hasattr(function, "unrolls")
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class _PartCompiler(Compiler):  # type: ignore[misc]
    """numba would compile a part again for a caller with other options, which no part heeds."""

    compiled: ClassVar[dict[tuple[Any, Any], Any]] = {}  # by function and argument types

    def compile_extra(self, function: Any) -> Any:
        key = function, self.state.args
        if key not in self.compiled:
            codegen = copy(self.state.targetctx.codegen())
            codegen.set_env = lambda *_: None  # which writes to machine code, and a part has none
            self.state.library = _PartCode(codegen, function.__qualname__)
            self.compiled[key] = super().compile_extra(function)
        return self.compiled[key]._replace(metadata={})  # where numba notes each one's time


_KERNEL_OPTIONS = _OPTIONS | {"pipeline_class": _KernelCompiler if _HAS_HOOKS else Compiler}
_PART_OPTIONS = _OPTIONS | {"pipeline_class": _PartCompiler if _HAS_HOOKS else Compiler}


def kernel(function: Function) -> Function:
    """An entry point from Python. It is cached on disk and releases the GIL."""
    # numba reads the folder when it decorates. Putting it back spares the user's own functions.
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder())
    try:
        dispatcher = numba.njit(nogil=True, cache=not _HAS_HOOKS, **_KERNEL_OPTIONS)(function)
        if _HAS_HOOKS:
            dispatcher._cache = _QuickCache(function)
        return cast(Function, dispatcher)
    finally:
        numba.config.CACHE_DIR = previous


def unrolled(function: Function) -> Function:
    """Goes under `@kernel`, where most loops are over lanes.

    Other kernels' loops go over a location's few arcs. Unrolled, each would have several branches
    that the processor cannot predict, in place of one.
    """
    vars(function)["unrolls"] = True
    return function


def routine(function: Function) -> Function:
    """A part of a kernel that is long, and would be slow to compile into each of its callers."""
    return cast(Function, register_jitable(**_PART_OPTIONS)(function))


def subroutine(function: Function) -> Function:
    """A part of a kernel. It is inlined, since a call would copy every array's descriptor."""
    return cast(Function, register_jitable(forceinline=True, **_PART_OPTIONS)(function))
