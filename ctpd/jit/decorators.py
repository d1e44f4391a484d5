"""The decorators that make kernels, which are compiled or loaded when they are first called."""

import gc
import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from filelock import FileLock
from numba.core.caching import IndexDataCacheFile, NullCache
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher
from numba.core.serialize import dumps
from numba.extending import register_jitable

from ctpd.errors import InputError
from ctpd.jit import cache
from ctpd.jit.compiler import KERNEL_COMPILER, KERNEL_OPTIONS, PART_OPTIONS
from ctpd.jit.digest import kernel_digest

Function = TypeVar("Function", bound=Callable[..., Any])
Context = TypeVar("Context")  # what a search hands to the functions that it is given

_GC_THRESHOLD = 100_000  # the compiler makes millions of objects, and keeps most

if numba.config.DISABLE_JIT:
    raise InputError("ctpd's kernels only run compiled: unset NUMBA_DISABLE_JIT")


class _CacheEntry(NullCache):  # type: ignore[misc]
    """The files that hold one kernel for one set of argument types."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._pickled: bytes | None = None

    def find(self) -> bool:
        """Read the kernel from the first folder that holds it undamaged, and say if one does."""
        for folder in cache.folders():
            with suppress(Exception):  # unpickling a damaged file can raise anything
                checksum, pickled = self._files(folder).load(self.name)
                if checksum == hashlib.sha256(pickled).digest():
                    self._pickled = pickled
                    cache.mark_used(folder, self.name)
                    return True
        return False

    def load_overload(self, signature: Any, context: Any) -> Any:
        # numba's own cache would first ready the whole compiler, which takes half a second.
        if self._pickled is None:
            return None
        return CompileResult._rebuild(context, *pickle.loads(self._pickled))

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # it holds addresses in this process
            return
        pickled, files = dumps(compiled._reduce()), self._files(cache.writable_folder())
        with suppress(OSError):  # on a full disk, the kernel still serves this process
            files.flush()
            files.save(self.name, (hashlib.sha256(pickled).digest(), pickled))

    def _files(self, folder: Path) -> Any:
        return IndexDataCacheFile(str(folder), self.name, source_stamp=None)


class _Kernel(CPUDispatcher):  # type: ignore[misc]
    """A numba function whose cache goes by what it is compiled from, and not by its file."""

    def compile(self, signature: Any) -> Any:
        """Load or compile the kernel. Of processes that need it at once, one compiles it."""
        function = self.py_func
        with global_compiler_lock:
            digest = kernel_digest(function, signature, self.targetctx.codegen().magic_tuple())
            self._cache = entry = _CacheEntry(f"{function.__name__}-{digest}")
            if entry.find():
                return super().compile(signature)
            with FileLock(cache.writable_folder() / f"{entry.name}.lock"):
                if entry.find():
                    return super().compile(signature)
                cache.remove_unused()
                thresholds = gc.get_threshold()
                gc.set_threshold(_GC_THRESHOLD)
                try:
                    return super().compile(signature)
                finally:
                    gc.set_threshold(*thresholds)


def kernel(function: Function) -> Function:
    """Make an entry point from Python, which is cached on disk and releases the GIL."""
    options = dict(KERNEL_OPTIONS)
    return cast(Function, _Kernel(function, targetoptions=options, pipeline_class=KERNEL_COMPILER))


def unrolled(function: Function) -> Function:
    """Unroll a kernel's loops. It goes under `@kernel`, where most loops are over lanes.

    Other kernels' loops go over a location's few arcs. Unrolled, each would have several branches
    that the processor cannot predict, in place of one.
    """
    vars(function)["unrolls"] = True
    return function


def routine(function: Function) -> Function:
    """Make a part of a kernel that is long, and would be slow to compile into each caller."""
    return _part(function, forceinline=False)


def subroutine(function: Function) -> Function:
    """Make a part of a kernel that is inlined, since a call would copy every array's descriptor."""
    return _part(function, forceinline=True)


def _part(function: Function, **options: bool) -> Function:
    vars(function).update(options)  # where the digest finds them
    return cast(Function, register_jitable(**options, **PART_OPTIONS)(function))
