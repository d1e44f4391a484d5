"""A Dask client for trio. Dask needs asyncio, which gets a thread of its own."""

from __future__ import annotations  # older Dasks have no Future[bytes]

import asyncio
import logging
import operator
import pkgutil
import threading
import uuid
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial
from typing import Any, TypeVar

import trio
from dask.task_spec import Task
from distributed import Client, Future

from ctpd.errors import CtpdError, describe

Result = TypeVar("Result")

CONNECT_SECONDS = 10.0
SILENCE_SECONDS = 60.0  # without an answer, before the scheduler is taken for lost
_CLOSE_SECONDS = 0.5
_POLL = 0.2  # seconds
_THREAD = "ctpd-dask"
_log = logging.getLogger(__name__)


class DaskLink:
    """Any call can be cancelled, and none blocks the event loop."""

    def __init__(self, address: str, loop: asyncio.AbstractEventLoop) -> None:
        self.address, self._loop = address, loop
        self._client: Any = None

    async def connect(self) -> None:
        async def connect() -> None:
            self._client = Client(
                self.address,
                name="ctpd",
                timeout=CONNECT_SECONDS,
                asynchronous=True,
                set_as_default=False,
            )
            await self._client

        try:
            await self._in_asyncio(connect)
        except Exception as error:
            cause = error.__cause__ or error
            raise CtpdError(
                f"cannot reach a Dask scheduler at {self.address}: {_words(cause)}"
            ) from None

    async def threads_by_worker(self) -> dict[str, int]:
        """Of those that are neither paused nor retiring. Raises if the scheduler is lost."""

        async def ask() -> dict[str, int]:
            # The call would wait for a scheduler that is gone to come back.
            answer = asyncio.ensure_future(self._client.scheduler.ncores_running())
            try:
                for _ in range(round(SILENCE_SECONDS / _POLL)):  # a paused daemon counts none
                    if self._client.status != "running":
                        raise ConnectionError
                    if (await asyncio.wait([answer], timeout=_POLL))[0]:
                        return dict(answer.result())
                raise TimeoutError
            finally:
                answer.cancel()

        try:
            return await self._in_asyncio(ask)
        except Exception as error:
            cause = "it does not answer" if type(error) is TimeoutError else "the connection closed"
            raise CtpdError(f"lost the Dask scheduler at {self.address}: {cause}") from None

    async def place(self, worker: str, datum: bytes) -> Future[bytes]:
        """The worker holds the datum for as long as the future, or a task that needs it, lasts."""
        key = f"ctpd-datum-{uuid.uuid4().hex}"
        placed: dict[str, Future[bytes]] = await self._in_asyncio(
            lambda: self._client.scatter({key: datum}, workers=[worker])
        )
        return placed[key]

    async def call(self, worker: str, name: str, *arguments: object) -> Any:
        """Of a function that is given as `module:name`."""
        return await self._submit(
            worker, operator.call, Task(None, pkgutil.resolve_name, name), *arguments
        )

    async def call_at_once(self, worker: str, name: str, *arguments: object) -> Any:
        """As `call`, but not as a task, which would wait for one of the worker's threads."""
        function = pkgutil.resolve_name(name)
        run = partial(self._client.run, function, *arguments, workers=[worker])
        return (await self._in_asyncio(run))[worker]

    async def look_up(self, worker: str, name: str) -> Any:
        return await self._submit(worker, pkgutil.resolve_name, name)

    async def close(self) -> None:
        if self._client:
            with trio.move_on_after(_CLOSE_SECONDS, shield=True), suppress(Exception):
                await self._in_asyncio(self._client.close)

    async def _submit(self, worker: str, function: Any, *arguments: object) -> Any:
        """The scheduler unpickles every task, so they name only what any Python has."""

        async def submit() -> Any:
            key = f"ctpd-{uuid.uuid4().hex}"
            future = self._client.submit(function, *arguments, key=key, workers=[worker])
            try:
                return await future
            finally:
                future.release()

        return await self._in_asyncio(submit)

    async def _in_asyncio(self, function: Callable[[], Awaitable[Result]]) -> Result:
        token, finished = trio.lowlevel.current_trio_token(), trio.Event()

        async def awaited() -> Result:
            return await function()

        def wake(_: object) -> None:
            with suppress(trio.RunFinishedError):
                token.run_sync_soon(finished.set)

        outcome = asyncio.run_coroutine_threadsafe(awaited(), self._loop)
        outcome.add_done_callback(wake)
        try:
            await finished.wait()
        finally:
            outcome.cancel()
        return outcome.result()


@asynccontextmanager
async def open_link(address: str) -> AsyncIterator[DaskLink]:
    loop = asyncio.new_event_loop()
    loop.set_exception_handler(_note_stray_fault)

    def run_loop() -> None:
        with asyncio.Runner(loop_factory=lambda: loop):  # which cancels the tasks that are left
            loop.run_forever()

    for handler in logging.getLogger("distributed").handlers:
        handler.addFilter(_is_not_ours)
    for name in ("asyncio", "tornado.application", "tornado.general"):  # which Dask runs on
        logging.getLogger(name).addFilter(_is_not_ours)
    threading.Thread(target=run_loop, name=_THREAD, daemon=True).start()
    link = DaskLink(address, loop)
    try:
        await link.connect()
        yield link
    finally:
        await link.close()
        loop.call_soon_threadsafe(loop.stop)


def _note_stray_fault(_: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """A call that is cancelled can leave tasks of Dask's behind, whose faults nobody waits for."""
    _log.debug("in Dask: %s: %r", context["message"], context.get("exception"))


def _is_not_ours(record: logging.LogRecord) -> bool:
    """Dask would print tracebacks for the faults that we explain in a sentence."""
    return record.threadName != _THREAD


def _words(error: BaseException) -> str:
    """Dask wraps the system's error in one that names its own objects."""
    return "no answer" if isinstance(error, TimeoutError) else describe(error).rpartition(">: ")[2]
