"""Planning on this machine: in worker processes, or in a thread of this one."""

import sys
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import (
    AbstractContextManager,
    AsyncExitStack,
    aclosing,
    asynccontextmanager,
    nullcontext,
    suppress,
)
from typing import TypeVar

import trio

from ctpd.errors import CtpdError, first_error
from ctpd.jit import clock
from ctpd.policies.protocol import Query
from ctpd.workers.child import TICK, Child, ChildDiedError
from ctpd.workers.jobs import (
    UNWATCHED,
    Answer,
    DecisionTimeoutError,
    Job,
    JobRunner,
    RunningDecision,
    SlowDecisions,
    Watch,
    must_forget,
)
from ctpd.workers.pool import BundleLimits, Pool, Share, empty_pool

Result = TypeVar("Result")

_BUNDLE_LIMITS = BundleLimits(shortest=0.002, longest=0.1, most_jobs=32)
_POLL_SECONDS = 0.5  # between checks of the pool's share
_FILES_A_WORKER, _OTHER_FILES = 3, 64  # two pipes and a handle on its process


class LocalWorker:
    """A `Worker` in a child process, which starts when it is needed and again if it dies."""

    threads = 1

    def __init__(self) -> None:
        self._child = Child(JobRunner)
        self._bytes_by_instance: dict[str, int] = {}
        self.running: dict[int, RunningDecision] = {}  # by call; only one is served at a time

    async def start(self) -> None:
        """Return once the process has started and imported the policies."""
        await self._child.call(JobRunner.work, [], {}, False)

    async def work(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
        answers: list[Answer] = []
        one_by_one = any(job.watch.is_timed_alone for job in jobs)
        try:
            for part in ([job] for job in jobs) if one_by_one else [jobs]:
                if self._child.dead or instances.keys() - self._bytes_by_instance:
                    await self._call([], instances)  # not on a decision's time
                answers += await self._call(part, instances)
        except DecisionTimeoutError as error:
            answers.append(error)
        except ChildDiedError:
            raise
        except CtpdError as error:  # it could not load the kernels or an instance
            await self.aclose()
            return [CtpdError(str(error)) for _ in jobs]
        return answers

    async def running_decisions(self) -> list[RunningDecision]:
        return [*self.running.values()]

    async def aclose(self) -> None:
        """Kill the process."""
        await self._child.aclose()

    async def _call(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
        """Have the process do the jobs, sending it only the instances that it lacks."""
        held = self._bytes_by_instance
        if self._child.dead:
            self._child = Child(JobRunner)
            held.clear()
        if forget := must_forget(held, instances):
            held.clear()
        new = {key: pickled for key, pickled in instances.items() if key not in held}
        held.update((key, len(pickled)) for key, pickled in new.items())

        def check(seconds: float) -> None:
            labels = sorted({job.watch.label for job in jobs} - {""})
            self.running[id(jobs)] = RunningDecision(" or ".join(labels), seconds)
            if jobs:
                jobs[0].watch.check(seconds)

        try:
            return await self._child.call(JobRunner.work, jobs, new, forget, while_served=check)
        finally:
            self.running.pop(id(jobs), None)


@asynccontextmanager
async def local_pool(
    size: int, share: Share | None = None, *, warm: bool = True
) -> AsyncIterator[Pool]:
    """Open a pool of so many processes. If `warm`, the first starts before any job comes."""

    async def start_worker(worker: LocalWorker) -> None:
        with suppress(CtpdError):
            await worker.start()

    _allow_open_files(size)
    async with AsyncExitStack() as stack:
        workers = [await stack.enter_async_context(aclosing(LocalWorker())) for _ in range(size)]
        async with empty_pool(_BUNDLE_LIMITS, share or Share()) as (pool, nursery):
            if warm:
                nursery.start_soon(start_worker, pool.share.of(workers)[0])
            await nursery.start(_feed_share, pool, workers, nursery)
            yield pool


async def _feed_share(
    pool: Pool,
    workers: list[LocalWorker],
    nursery: trio.Nursery,
    task_status: trio.TaskStatus[None],
) -> None:
    """Keep the workers of the pool's share in the pool, and end the process of one that leaves."""
    fed: dict[LocalWorker, trio.CancelScope] = {}

    async def feed(worker: LocalWorker, task_status: trio.TaskStatus[None]) -> None:
        fed[worker] = trio.CancelScope()
        with fed[worker]:
            await pool.feed(worker, task_status)
        await worker.aclose()

    async def follow() -> None:
        own = pool.share.of(workers)
        pool.size_elsewhere = len(workers) - len(own)
        for worker in fed.keys() - own:
            fed.pop(worker).cancel()
        for worker in (each for each in own if each not in fed):
            await nursery.start(feed, worker)

    await follow()
    task_status.started()
    while True:
        await trio.sleep(_POLL_SECONDS)
        await follow()


def _allow_open_files(workers: int) -> None:
    """Raise the soft limit on open files, which is usually too low for a few hundred workers."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        needed = _OTHER_FILES + _FILES_A_WORKER * workers
        if 0 <= hard < needed:
            raise CtpdError(
                f"--workers {workers} needs {needed} open files, and `ulimit -n` allows {hard}"
            )
        if 0 <= soft < needed:
            resource.setrlimit(resource.RLIMIT_NOFILE, (needed, hard))


class InProcess:
    """`Workers` that plan in a thread of this process, for a single trip.

    A task that outlasts its timeout is abandoned, as a thread cannot be ended.
    """

    workers_per_client = 1

    def __init__(self, watch: Watch = UNWATCHED) -> None:
        self._watch, self._slow = watch, SlowDecisions()

    def client(self) -> AbstractContextManager[None]:
        return nullcontext()

    async def run(self, task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
        def timed() -> tuple[Result, float]:
            started = clock.now()
            return task(query), clock.now() - started

        with first_error():
            async with trio.open_nursery() as nursery:
                nursery.start_soon(self._check_time)
                answer = await trio.to_thread.run_sync(timed, abandon_on_cancel=True)
                nursery.cancel_scope.cancel()
        return answer

    async def _check_time(self) -> None:
        seconds = 0.0
        while True:
            self._slow.report([RunningDecision(self._watch.label, seconds)])
            self._watch.check(seconds)
            before = clock.now()
            await trio.sleep(TICK)
            seconds += min(clock.now() - before, TICK)  # this process may have been paused
