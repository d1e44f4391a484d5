"""Planning with no workers, for a single live trip."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import TypeVar

import trio

from ctpd.errors import first_error
from ctpd.policies.choosing import timed
from ctpd.policies.protocol import Query
from ctpd.workers.watchdog import SlowDecisions

Result = TypeVar("Result")


class InProcess:
    workers_per_client = 1

    def __init__(self, label: str = "") -> None:
        self._label, self._slow = label, SlowDecisions()

    def client(self) -> AbstractContextManager[None]:
        return nullcontext()

    async def run(self, task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
        with first_error():
            async with trio.open_nursery() as nursery:
                nursery.start_soon(self._watch)
                answer = await trio.to_thread.run_sync(timed, task, query, abandon_on_cancel=True)
                nursery.cancel_scope.cancel()
        return answer

    async def _watch(self) -> None:
        started = trio.current_time()
        while True:
            self._slow.tell([(self._label, trio.current_time() - started)])
            await trio.sleep(1)
