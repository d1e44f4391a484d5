"""Between trio and code that blocks: running one from the other, in a thread."""

import contextlib
import itertools
import queue
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from typing import TypeVar

import trio

from ctpd.errors import InputError, first_error
from ctpd.store.address import Address
from ctpd.store.database import Database, StoreLockedError, warn_of_lock
from ctpd.store.opening import open_store

Result = TypeVar("Result")

_LOCK_TIMEOUT = 0.5  # seconds an attempt, and so about the longest that a cancellation waits
_QUIET_ATTEMPTS = 4


def run_blocking(function: Callable[[], Awaitable[Result]]) -> Result:
    """Run a trio function in a thread of its own, from a script or another event loop.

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


async def write_to(
    address: Address, transaction: Callable[[Database], Result], *, create: bool = False
) -> Result:
    """Run a transaction from trio, waiting out any lock on the store.

    Its thread is never abandoned, so nothing is written after the call has ended.
    """

    def attempt() -> Result:
        with open_store(address, create=create, lock_timeout=_LOCK_TIMEOUT) as database:
            return transaction(database)

    attempts = itertools.count(1)
    while True:
        try:
            return await trio.to_thread.run_sync(attempt)
        except StoreLockedError:
            if next(attempts) == _QUIET_ATTEMPTS:
                warn_of_lock(address)
