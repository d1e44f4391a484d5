"""A child process, seen from its parent."""

import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, Generic, TypeVar, TypeVarTuple

import trio

from ctpd.errors import CtpdError
from ctpd.jit.cache import writable_folder
from ctpd.jit.clock import KernelNews, Stage, announce
from ctpd.workers.child_main import LENGTH, encode

Served = TypeVar("Served")
Result = TypeVar("Result")
Arguments = TypeVarTuple("Arguments")
_Constructor = tuple[Callable[..., Any], tuple[Any, ...]]  # a factory and its arguments

TICK = 0.2  # seconds between checks of a call that is under way
_started_early: dict[_Constructor, trio.Process] = {}


class ChildDiedError(CtpdError):
    """A child process died. `was_being_served` is true for the call that it was working on."""

    def __init__(self, message: str, was_being_served: bool) -> None:
        super().__init__(message)
        self.was_being_served = was_being_served

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.was_being_served)


async def start_module(module: str, **streams: Any) -> trio.Process:
    """Run a module with this interpreter and import path, without importing the user's script."""
    writable_folder()  # so that the children share one, even if it is a temporary one
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
        "OPENBLAS_NUM_THREADS": "1",
    }
    # In a session of its own it gets no Ctrl-C or Ctrl-Z: the parent decides when it stops.
    apart: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    command = [sys.executable, "-P", "-m", module]
    return await trio.lowlevel.open_process(command, env=environment, **apart, **streams)


async def end_process(process: trio.Process) -> None:
    """Kill a process, wait for it and close its pipes, even in a task that is cancelled."""
    process.kill()
    with trio.CancelScope(shield=True):
        await process.wait()
        for pipe in filter(None, (process.stdin, process.stdout, process.stderr)):
            await pipe.aclose()


@contextmanager
def start_early(factory: Callable[[*Arguments], object], *arguments: *Arguments) -> Iterator[None]:
    """Start a process now, outside trio, for the first `Child` with these arguments to adopt.

    The child then imports its libraries while the parent imports its own.
    """
    constructor = factory, arguments
    if os.name == "posix":  # elsewhere a pipe is tied to the trio run that made it
        _started_early[constructor] = trio.run(_start_child, constructor)
    try:
        yield
    finally:
        if unused := _started_early.pop(constructor, None):
            trio.run(end_process, unused)


async def _start_child(constructor: _Constructor) -> trio.Process:
    """Start a child process, and send it the call that builds the object which it serves."""
    process = await start_module(
        "ctpd.workers.child_main", stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )
    assert process.stdin is not None
    with trio.CancelScope(shield=True), suppress(trio.BrokenResourceError):
        await process.stdin.send_all(encode(constructor))
    return process


class Child(Generic[Served]):
    """A process that holds `factory(*arguments)` and calls its methods. The first call starts it.

    Calls may overlap and are served in order. Cancelling a call kills the process, which is the
    only way to stop a kernel. A dead child stays dead.
    """

    def __init__(self, factory: Callable[[*Arguments], Served], *arguments: *Arguments) -> None:
        self._constructor = factory, arguments
        self._process: trio.Process | None = None
        self._sending, self._received = trio.StrictFIFOLock(), bytearray()
        self._last_reply = trio.Event()
        self._last_reply.set()
        self._is_loading_kernel = False
        self.dead = False

    async def call(
        self,
        method: Callable[[Served, *Arguments], Result],
        *arguments: *Arguments,
        while_served: Callable[[float], None] | None = None,
    ) -> Result:
        """Call a method in the process, and return its result or raise its error as a CtpdError.

        Every tick, `while_served` is given the seconds that the process has spent on this call,
        less those of loading kernels. If it raises, the process is killed.
        """
        request = encode((method, arguments))
        previous_reply, own_reply = self._last_reply, trio.Event()
        self._last_reply = own_reply
        try:
            await self._send(request)
            await previous_reply.wait()
            reply = await self._receive(while_served)
        except (trio.BrokenResourceError, trio.ClosedResourceError):
            was_being_served = not self.dead
            await self.aclose()
            status = self._process and self._process.returncode
            raise ChildDiedError(
                f"the process died (exit status {status})", was_being_served
            ) from None
        except BaseException:
            await self.aclose()
            raise
        finally:
            own_reply.set()
        result: Result
        result, error = reply
        if error:
            raise error
        return result

    async def aclose(self) -> None:
        """Kill the process."""
        self.dead = True
        if self._process:
            await end_process(self._process)

    async def _send(self, request: bytes) -> None:
        async with self._sending:
            if self._process is None and not self.dead:
                self._process = _started_early.pop(self._constructor, None) or await _start_child(
                    self._constructor
                )
            await self._pipe("stdin").send_all(request)

    async def _receive(self, while_served: Callable[[float], None] | None) -> Any:
        """Wait for the child's reply, and tell `while_served` how long it has worked so far."""
        seconds = 0.0
        while while_served:
            before = time.monotonic()
            with trio.move_on_after(TICK):
                return await self._next_reply()
            if not self._is_loading_kernel:
                # While this process was paused or busy, the reply may have come.
                seconds += min(time.monotonic() - before, 1.5 * TICK)
            while_served(seconds)
        return await self._next_reply()

    async def _next_reply(self) -> Any:
        """Return the next reply, and announce the news before it. Cancelling loses nothing."""
        while True:
            message = pickle.loads(await self._next_message())
            if not isinstance(message, KernelNews):
                return message
            self._is_loading_kernel = message.stage != Stage.READY
            announce(message)

    async def _next_message(self) -> bytearray:
        await self._receive_at_least(LENGTH.size)
        await self._receive_at_least(end := LENGTH.size + LENGTH.unpack_from(self._received)[0])
        reply = self._received[LENGTH.size : end]
        del self._received[:end]
        return reply

    async def _receive_at_least(self, size: int) -> None:
        while len(self._received) < size:
            if not (data := await self._pipe("stdout").receive_some()):
                raise trio.BrokenResourceError
            self._received += data

    def _pipe(self, name: str) -> Any:
        if self.dead:
            raise trio.ClosedResourceError
        return getattr(self._process, name)
