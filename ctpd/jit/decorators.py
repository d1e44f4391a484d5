"""The decorators that make kernels, which are compiled or loaded when they are first called."""

import gc
import hashlib
import pickle
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager, suppress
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
from ctpd.jit import cache, clock
from ctpd.jit.clock import KernelNews, Stage
from ctpd.jit.compiler import KERNEL_COMPILER, KERNEL_OPTIONS, PART_OPTIONS
from ctpd.jit.digest import kernel_digest

Function = TypeVar("Function", bound=Callable[..., Any])
Context = TypeVar("Context")  # what a search hands to the functions that it is given

_GC_THRESHOLD = 100_000
_SIGNAL_SECONDS = 0.2  # between looks for a signal that landed in another thread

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
        """Load or compile the kernel for those argument types, with the clock stopped.

        Another thread does the work. In this one, Ctrl-C would have to wait for LLVM, and could be
        lost in its callbacks or leave the compiler in mid-change.
        """
        if global_compiler_lock.is_locked():  # by this thread, for a kernel that calls this one
            return self._load_or_compile(signature)
        if getattr(self.py_func.__globals__["__spec__"], "_initializing", False):
            # Its module is being imported, and another thread would wait for that import for ever.
            return self._load_or_compile(signature)
        outcome: Future[Any] = Future()

        def work() -> None:
            try:
                outcome.set_result(self._load_or_compile(signature))
            except BaseException as error:
                outcome.set_exception(error)

        with clock.stopped():
            self._announce(Stage.LOADING)
            try:
                # Python must wait for it at exit: tearing down under LLVM aborts the process.
                thread = threading.Thread(target=work, daemon=False)
                thread.start()
                while thread.is_alive():
                    thread.join(_SIGNAL_SECONDS)
            finally:
                self._announce(Stage.READY)
        return outcome.result()

    def _load_or_compile(self, signature: Any) -> Any:
        """Load the kernel from the cache, or compile it while other processes that need it wait."""
        with global_compiler_lock:
            processor = self.targetctx.codegen().magic_tuple()
            digest = kernel_digest(self.py_func, signature, processor)
            self._cache = entry = _CacheEntry(f"{self.py_func.__name__}-{digest}")
            if entry.find():
                return super().compile(signature)
            with _lock_on(entry):
                if entry.find():
                    return super().compile(signature)
                self._announce(Stage.COMPILING)
                cache.remove_unused()
                with _rare_collections():
                    return super().compile(signature)

    def _announce(self, stage: Stage) -> None:
        clock.announce(KernelNews(self.py_func.__name__, stage))


@contextmanager
def _lock_on(entry: _CacheEntry) -> Iterator[None]:
    """Lock an entry if possible. Without the lock, two processes only do the same work twice."""
    with ExitStack() as stack:
        with suppress(OSError):  # the file is another user's
            stack.enter_context(FileLock(cache.writable_folder() / f"{entry.name}.lock"))
        yield


@contextmanager
def _rare_collections() -> Iterator[None]:
    """Collect garbage rarely, since the compiler makes millions of objects and keeps most."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_GC_THRESHOLD)
    try:
        yield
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
