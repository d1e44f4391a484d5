"""The actor that stores what all of a process's runs report, many events to a transaction."""

import contextlib
import logging
import time

import trio

from ctpd.actors.store_proxy import StoreProxy
from ctpd.errors import CtpdError
from ctpd.model.experiment import Event, StepTaken, by_token
from ctpd.store.claims import abandon_batch
from ctpd.store.recording import record

_CAPACITY = 1000  # events; runs wait when so many are unwritten
_FULL_TRANSACTION = 400  # events to a transaction, beside which its fixed cost is small
_SHORTEST_LINGER, _LONGEST_LINGER = 0.01, 0.3  # seconds to let events gather
_log = logging.getLogger(__name__)


class Recorder:
    def __init__(self, store: StoreProxy) -> None:
        self._store = store
        self._events, self._inbox = trio.open_memory_channel[Event](_CAPACITY)
        self.decisions = self.rollouts = 0  # stored so far
        self.writing_seconds = 0.0
        self._hurry, self._stored = trio.Event(), trio.Event()

    async def record(self, event: Event) -> None:
        """Gives way to other tasks only if too much is unwritten."""
        try:
            self._events.send_nowait(event)
        except trio.WouldBlock:
            await self._events.send(event)

    async def serve(self) -> None:
        """Returns once it is closed and all that was sent is stored."""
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
                self._stored.set()
                self._stored = trio.Event()
            linger *= min(2, _FULL_TRANSACTION / len(events))
            linger = min(max(linger, _SHORTEST_LINGER), _LONGEST_LINGER)
            for event in events:
                if isinstance(event, StepTaken) and event.decision:
                    self.decisions += 1
                    self.rollouts += event.decision.rollouts

    async def flush(self) -> None:
        """Waits for a transaction that leaves nothing unwritten, and brings it forward."""
        self._hurry.set()
        await self._stored.wait()

    def close(self) -> None:
        self._events.close()
        self._hurry.set()

    async def _write(self, events: list[Event]) -> None:
        """Events that the store rejects cost their own claim, and no other."""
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
