"""How numba compiles a kernel and its parts. An edit to this file recompiles every kernel."""

from copy import copy
from typing import Any, ClassVar

import llvmlite.binding as llvm
import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

# Without numba's runtime a kernel cannot allocate, and pays for no reference counts.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
# The classes below override private methods of numba's, so a newer one goes without, and is slower.
_HAS_HOOKS = numba.version_info.short <= (0, 68)


class _KernelCode(JITCodeLibrary):  # type: ignore[misc]
    """A kernel's code, which is linked with all its parts and then optimised once."""

    unrolls = False

    def add_linking_library(self, library: Any) -> None:
        """Add a part and its own parts, each after its callers: LLVM links only what is called."""
        library._ensure_finalized()
        added = [library, *library._linking_libraries]
        earlier: list[Any] = self._linking_libraries
        earlier[:] = [each for each in earlier if each not in added] + added

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        # LLVM drops the arguments that a part never reads, which are most of an array's seven
        # words, only if no other module can call it.
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = llvm.Linkage.internal
        tuning = llvm.create_pipeline_tuning_options(speed_level=3)
        tuning.loop_unrolling = tuning.loop_interleaving = self.unrolls
        tuning.loop_vectorization, tuning.slp_vectorization = True, False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)


class _PartCode(_KernelCode):
    """A part's code, left unfinished. numba would optimise and assemble it at every level."""

    def finalize(self) -> None:
        self._finalized = True


class _KernelCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _KernelCode(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.unrolls = hasattr(function, "unrolls")
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class _PartCompiler(Compiler):  # type: ignore[misc]
    """Compiles a part once for each set of types, whatever the options of its callers."""

    compiled: ClassVar[dict[tuple[Any, Any], Any]] = {}  # by function and argument types

    def compile_extra(self, function: Any) -> Any:
        key = function, self.state.args
        if key not in self.compiled:
            codegen = copy(self.state.targetctx.codegen())
            codegen.set_env = lambda *_: None  # which writes to machine code, and a part has none
            self.state.library = _PartCode(codegen, function.__qualname__)
            self.compiled[key] = super().compile_extra(function)
        return self.compiled[key]._replace(metadata={})  # where numba notes each one's time


KERNEL_OPTIONS = _OPTIONS | {"nopython": True, "nogil": True}
KERNEL_COMPILER = _KernelCompiler if _HAS_HOOKS else Compiler
PART_OPTIONS = _OPTIONS | {"pipeline_class": _PartCompiler if _HAS_HOOKS else Compiler}
