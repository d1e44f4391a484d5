"""Planning with no workers, for a single live trip."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import TypeVar

import trio

from ctpd.policies.choosing import timed
from ctpd.policies.protocol import Query

Result = TypeVar("Result")


class InProcess:
    workers_per_client = 1

    def client(self) -> AbstractContextManager[None]:
        return nullcontext()

    async def run(self, task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
        return await trio.to_thread.run_sync(timed, task, query, abandon_on_cancel=True)
