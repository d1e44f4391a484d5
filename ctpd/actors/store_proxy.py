"""The actor through which a daemon reaches the store.

Its transactions run in a process of their own. A thread would fight the event loop for the GIL
at every row, could not be stopped in mid-call, and would hold SQLite's one write lock for as
long as the daemon was paused.
"""

import logging
import math
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, TypeVar, TypeVarTuple

import trio

from ctpd.errors import CtpdError
from ctpd.store.address import Address
from ctpd.store.database import Database, StoreUnavailableError
from ctpd.store.opening import connect
from ctpd.workers.child import Child, ChildDiedError, prestarted_child

Result = TypeVar("Result")
Arguments = TypeVarTuple("Arguments")

_LOCK_TIMEOUT = 3.0  # seconds of waiting for a lock before the user is told
_PAUSE = 0.5  # seconds between attempts
_log = logging.getLogger(__name__)


def prestarted_store_proxy(address: Address) -> AbstractContextManager[None]:
    """Starts the process of the next StoreProxy for that store."""
    return prestarted_child(connect, address, _LOCK_TIMEOUT)


class StoreProxy:
    """Makes one call at a time, and repeats it for as long as the store is unavailable.

    A caller that is cancelled leaves its call to finish.
    """

    def __init__(self, address: Address) -> None:
        self.address = address
        self._child = Child(connect, address, _LOCK_TIMEOUT)
        self._requests, self._inbox = trio.open_memory_channel[Any](math.inf)  # one a caller

    async def call(
        self, function: Callable[[Database, *Arguments], Result], *arguments: *Arguments
    ) -> Result:
        reply, replies = trio.open_memory_channel[Any](1)
        await self._requests.send((function, arguments, reply))
        answer: Result | CtpdError = await replies.receive()
        if isinstance(answer, CtpdError):
            raise answer
        return answer

    async def serve(self) -> None:
        try:
            async for function, arguments, reply in self._inbox:
                try:
                    reply.send_nowait(await self._retry(function, arguments))
                except CtpdError as error:
                    reply.send_nowait(error)
        finally:
            await self._child.aclose()

    async def _retry(self, function: Callable[..., Result], arguments: tuple[Any, ...]) -> Result:
        trouble = None
        while True:
            if self._child.dead:
                self._child = Child(connect, self.address, _LOCK_TIMEOUT)
            try:
                result = await self._child.call(function, *arguments)
            except (StoreUnavailableError, ChildDiedError) as error:
                if str(error) != trouble:
                    _log.warning("cannot write to the store, and will keep trying: %s", error)
                trouble = str(error)
                await trio.sleep(_PAUSE)
            else:
                if trouble:
                    _log.info("the store is available again")
                return result
