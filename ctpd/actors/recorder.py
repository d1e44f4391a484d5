"""The actors that write to the store: its proxy, and the recorder of runs."""

import contextlib
import logging
import math
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, TypeVar, TypeVarTuple

import trio

from ctpd.errors import CtpdError
from ctpd.model.experiment import Event, StepTaken, by_token
from ctpd.store.address import Address
from ctpd.store.claims import abandon_batch
from ctpd.store.database import Database, StoreUnavailableError
from ctpd.store.opening import connect
from ctpd.store.recording import record
from ctpd.workers.child import Child, ChildDiedError, start_early

Result = TypeVar("Result")
Arguments = TypeVarTuple("Arguments")

_LOCK_TIMEOUT = 3.0  # seconds of waiting for a lock before the user is told
_RETRY_SECONDS = 0.5  # between attempts
_CAPACITY = 1000  # events; runs wait when so many are unwritten
_FULL_TRANSACTION = 400  # events to a transaction, beside which its fixed cost is small
_SHORTEST_LINGER, _LONGEST_LINGER = 0.01, 0.3  # seconds to let events gather
_log = logging.getLogger(__name__)


def start_store_process_early(address: Address) -> AbstractContextManager[None]:
    """Start the process that the next `StoreProxy` for that store will use."""
    return start_early(connect, address, _LOCK_TIMEOUT)


class StoreProxy:
    """The actor through which a daemon reaches the store, one transaction at a time.

    Transactions run in a child process. A thread would fight the event loop for the GIL at every
    row, could not be stopped in mid-call, and would hold SQLite's one write lock for as long as the
    daemon was paused.
    """

    def __init__(self, address: Address) -> None:
        self.address = address
        self._child = Child(connect, address, _LOCK_TIMEOUT)
        self._requests, self._inbox = trio.open_memory_channel[Any](math.inf)  # one a caller

    async def call(
        self, function: Callable[[Database, *Arguments], Result], *arguments: *Arguments
    ) -> Result:
        """Call a function on the database, again and again while the store is unavailable.

        A caller that is cancelled leaves its call to finish.
        """
        reply, replies = trio.open_memory_channel[Any](1)
        await self._requests.send((function, arguments, reply))
        answer: Result | CtpdError = await replies.receive()
        if isinstance(answer, CtpdError):
            raise answer
        return answer

    async def serve(self) -> None:
        """Serve calls until cancelled, and then end the child process."""
        try:
            async for function, arguments, reply in self._inbox:
                try:
                    reply.send_nowait(await self._retry(function, arguments))
                except CtpdError as error:
                    reply.send_nowait(error)
        finally:
            await self._child.aclose()

    async def _retry(self, function: Callable[..., Result], arguments: tuple[Any, ...]) -> Result:
        """Call a function in the store process, again and again while the store is unavailable."""
        last_error = None
        while True:
            if self._child.dead:
                self._child = Child(connect, self.address, _LOCK_TIMEOUT)
            try:
                result = await self._child.call(function, *arguments)
            except (StoreUnavailableError, ChildDiedError) as error:
                if str(error) != last_error:
                    _log.warning("cannot write to the store, and will keep trying: %s", error)
                last_error = str(error)
                await trio.sleep(_RETRY_SECONDS)
            else:
                if last_error:
                    _log.info("the store is available again")
                return result


class Recorder:
    """The actor that stores the events of all a process's runs, many to a transaction."""

    def __init__(self, store: StoreProxy) -> None:
        self._store = store
        self._events, self._inbox = trio.open_memory_channel[Event](_CAPACITY)
        self.decisions = self.rollouts = 0  # stored so far
        self.writing_seconds = 0.0
        self._hurry, self._stored = trio.Event(), trio.Event()
        self._has_unwritten = False

    async def record(self, event: Event) -> None:
        """Queue an event. This yields to other tasks only if too much is unwritten."""
        self._has_unwritten = True
        try:
            self._events.send_nowait(event)
        except trio.WouldBlock:
            await self._events.send(event)

    async def serve(self) -> None:
        """Store events until the recorder is closed and all that were sent are stored."""
        linger = _SHORTEST_LINGER  # so that the first steps show at once
        async for first in self._inbox:
            if self._inbox.statistics().current_buffer_used < _FULL_TRANSACTION:
                with trio.move_on_after(linger):
                    await self._hurry.wait()
            self._hurry, events = trio.Event(), [first]
            with contextlib.suppress(trio.WouldBlock, trio.EndOfChannel):
                while True:
                    events.append(self._inbox.receive_nowait())
            started = time.monotonic()
            await self._write(events)
            self.writing_seconds += time.monotonic() - started
            if not self._inbox.statistics().current_buffer_used:
                self._has_unwritten = False
                self._stored.set()
                self._stored = trio.Event()
            linger *= min(2, _FULL_TRANSACTION / len(events))
            linger = min(max(linger, _SHORTEST_LINGER), _LONGEST_LINGER)
            for event in events:
                if isinstance(event, StepTaken) and event.decision:
                    self.decisions += 1
                    self.rollouts += event.decision.rollouts

    async def flush(self) -> None:
        """Write without lingering, and wait for a transaction that leaves nothing unwritten."""
        if self._has_unwritten:
            self._hurry.set()
            await self._stored.wait()

    def close(self) -> None:
        """Accept no more events, so that `serve` stores the rest and returns."""
        self._events.close()
        self._hurry.set()

    async def _write(self, events: list[Event]) -> None:
        """Store events. If the store rejects some, give up their batch and no other."""
        try:
            await self._store.call(record, events)
        except CtpdError as error:
            groups = by_token(events)
            if len(groups) > 1:
                for group in groups.values():
                    await self._write(group)
            else:
                _log.warning("the store rejected some runs: %s", error)
                await self._store.call(abandon_batch, next(iter(groups)), str(error))
