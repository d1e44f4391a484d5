"""Calling trio code from anywhere: a script, a notebook's event loop, or another thread."""

import contextlib
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import Future, wait
from typing import TypeVar

import trio

from ctpd.errors import first_error

Result = TypeVar("Result")


def run_blocking(function: Callable[[], Awaitable[Result]]) -> Result:
    """In a thread of its own. Ctrl-C cancels it, waits for it to clean up, and is raised again."""
    outcome: Future[Result] = Future()
    canceller: Future[Callable[[], None]] = Future()

    async def main() -> Result:
        token = trio.lowlevel.current_trio_token()
        with trio.CancelScope() as scope:
            canceller.set_result(lambda: token.run_sync_soon(scope.cancel))
            return await function()
        raise KeyboardInterrupt

    def run() -> None:
        try:
            with first_error():
                outcome.set_result(trio.run(main))
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    try:
        while not wait([outcome], timeout=0.2).done:  # a signal may land in another thread
            pass
    except KeyboardInterrupt:
        with contextlib.suppress(trio.RunFinishedError):
            canceller.result()()
        wait([outcome])
        raise
    return outcome.result()
