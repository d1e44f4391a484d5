"""The actor that stores what all of a process's runs report, many events to a transaction."""

import contextlib
import logging

import trio

from ctpd.actors.scribe import Scribe
from ctpd.errors import CtpdError
from ctpd.model.experiment import Event, StepTaken, by_token
from ctpd.store.claims import give_up
from ctpd.store.recording import record

_CAPACITY = 1000  # events; runs wait when so many are unwritten
_LINGER = 0.1  # seconds to let events gather
_log = logging.getLogger(__name__)


class Recorder:
    def __init__(self, scribe: Scribe) -> None:
        self._scribe = scribe
        self.events, self._inbox = trio.open_memory_channel[Event](_CAPACITY)
        self.decisions = self.rollouts = 0  # stored so far

    async def serve(self) -> None:
        """Returns once `events` is closed and all that was sent is stored."""
        async for first in self._inbox:
            if self._inbox.statistics().current_buffer_used < _CAPACITY // 4:
                await trio.sleep(_LINGER)
            events = [first]
            with contextlib.suppress(trio.WouldBlock, trio.EndOfChannel):
                while True:
                    events.append(self._inbox.receive_nowait())
            await self._store(events)
            for event in events:
                if isinstance(event, StepTaken) and event.decision:
                    self.decisions += 1
                    self.rollouts += event.decision.rollouts

    async def _store(self, events: list[Event]) -> None:
        """Events that the store rejects cost their own claim, and no other."""
        try:
            await self._scribe.call(record, events)
        except CtpdError as error:
            groups = by_token(events)
            if len(groups) > 1:
                for group in groups.values():
                    await self._store(group)
            else:
                _log.warning("the store rejected some runs: %s", error)
                await self._scribe.call(give_up, next(iter(groups)), str(error))
