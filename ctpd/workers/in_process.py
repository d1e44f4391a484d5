"""Planning with no workers, for a single live trip."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import TypeVar

import trio

from ctpd.errors import first_error
from ctpd.jit import clock
from ctpd.policies.choosing import timed
from ctpd.policies.protocol import Query
from ctpd.workers.watchdog import TICK, UNWATCHED, SlowDecisions, Watch

Result = TypeVar("Result")


class InProcess:
    """A task that outlasts its timeout is abandoned, as a thread cannot be ended."""

    workers_per_client = 1

    def __init__(self, watch: Watch = UNWATCHED) -> None:
        self._watch, self._slow = watch, SlowDecisions()

    def client(self) -> AbstractContextManager[None]:
        return nullcontext()

    async def run(self, task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
        with first_error():
            async with trio.open_nursery() as nursery:
                nursery.start_soon(self._keep_watch)
                answer = await trio.to_thread.run_sync(timed, task, query, abandon_on_cancel=True)
                nursery.cancel_scope.cancel()
        return answer

    async def _keep_watch(self) -> None:
        seconds = 0.0
        while True:
            self._slow.tell([(self._watch.label, seconds)])
            self._watch.check(seconds)
            before = clock.now()
            await trio.sleep(TICK)
            seconds += min(clock.now() - before, TICK)  # this process may have been paused
