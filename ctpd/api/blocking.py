"""Calling trio code from anywhere: a script, a notebook's event loop, or another thread."""

import contextlib
import queue
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from typing import TypeVar

import trio

from ctpd.errors import InputError, first_error

Result = TypeVar("Result")


def run_blocking(function: Callable[[], Awaitable[Result]]) -> Result:
    """In a thread of its own.

    Ctrl-C, or whatever a signal handler raises, cancels it, waits for it to clean up, and is raised
    again.
    """
    outcome: Future[Result] = Future()
    canceller: Future[Callable[[], None]] = Future()
    ended = _Finished()

    async def main() -> Result:
        token = trio.lowlevel.current_trio_token()
        with trio.CancelScope() as scope:
            canceller.set_result(lambda: token.run_sync_soon(scope.cancel))
            return await function()
        raise KeyboardInterrupt

    def run() -> None:
        if not outcome.set_running_or_notify_cancel():
            return
        try:
            with first_error():
                outcome.set_result(trio.run(main))
        except BaseException as error:
            outcome.set_exception(error)
        ended.set()

    try:
        threading.Thread(target=run, daemon=True).start()  # the work may be far on when it returns
        ended.wait()
    except BaseException:
        if not outcome.cancel():
            with contextlib.suppress(trio.RunFinishedError):
                canceller.result()()
            ended.wait()
        raise
    if isinstance(error := outcome.exception(), InputError):
        raise error.with_traceback(None)  # the thread's frames would bury the message
    return outcome.result()


class _Finished:
    """Unlike a wait for an Event or a Future, an interrupted wait for this leaves no lock held."""

    def __init__(self) -> None:
        self._is_set = False
        self._wake_up: queue.SimpleQueue[None] = queue.SimpleQueue()

    def set(self) -> None:
        self._is_set = True
        self._wake_up.put(None)

    def wait(self) -> None:
        while not self._is_set:
            with contextlib.suppress(queue.Empty):
                self._wake_up.get(timeout=0.2)  # a signal may land in another thread
