"""Worker processes on this machine."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import trio

from ctpd.errors import CtpdError
from ctpd.policies.protocol import Query
from ctpd.workers.child import Child, ChildDiedError
from ctpd.workers.jobs import Job, Workbench

Result = TypeVar("Result")

MAX_DEATHS = 5  # of workers on one job, before the job is blamed
_JOBS_PER_WORKER = 2  # one waits in the pipe, so that the worker never waits for us
_ROADS_KEPT = 1_000_000  # in the instances that a worker holds


class _Worker:
    def __init__(self) -> None:
        self.child = Child(Workbench)
        self.jobs = 0
        self._roads_by_instance: dict[str, int] = {}

    async def work(self, task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
        instance, held = query.belief.instance, self._roads_by_instance
        is_new = instance.content_hash not in held
        forget = is_new and sum(held.values()) > _ROADS_KEPT
        if forget:
            held.clear()
        held[instance.content_hash] = len(instance.roads)
        job = Job.of(task, query)
        return await self.child.call(Workbench.work, job, instance if is_new else None, forget)


class Pool(trio.abc.AsyncResource):
    """Workers start when needed. One that dies is replaced, and its jobs are done again."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._workers = [_Worker() for _ in range(size)]
        self._room = trio.Semaphore(size * _JOBS_PER_WORKER)
        self._clients = 0
        self._busy_seconds, self._counted_until = 0.0, time.monotonic()

    @contextmanager
    def client(self) -> Iterator[None]:
        """Counts a run in flight, for `workers_per_client`."""
        self._clients += 1
        try:
            yield
        finally:
            self._clients -= 1

    @property
    def workers_per_client(self) -> int:
        return max(1, self.size // max(1, self._clients))

    def busy_seconds(self) -> float:
        """For how long workers have had a job, summed over them."""
        now = time.monotonic()
        busy = sum(worker.jobs > 0 for worker in self._workers)
        self._busy_seconds += busy * (now - self._counted_until)
        self._counted_until = now
        return self._busy_seconds

    async def run(self, task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
        """The task's result, and the seconds that it took in the worker."""
        deaths = 0
        async with self._room:
            while True:
                try:
                    with self._least_busy() as worker:
                        return await worker.work(task, query)
                except ChildDiedError as error:
                    deaths += error.suspect
                    if deaths == MAX_DEATHS:
                        message = f"{deaths} workers in turn were lost on one decision: {error}"
                        raise CtpdError(message) from None

    async def aclose(self) -> None:
        for worker in self._workers:
            await worker.child.aclose()

    @contextmanager
    def _least_busy(self) -> Iterator[_Worker]:
        self.busy_seconds()
        self._workers = [_Worker() if each.child.dead else each for each in self._workers]
        worker = min(self._workers, key=lambda each: each.jobs)
        worker.jobs += 1
        try:
            yield worker
        finally:
            self.busy_seconds()
            worker.jobs -= 1
