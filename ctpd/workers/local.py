"""Worker processes on this machine."""

import sys
from collections.abc import AsyncIterator, Mapping
from contextlib import AsyncExitStack, aclosing, asynccontextmanager, suppress

import trio

from ctpd.errors import CtpdError
from ctpd.workers.backlog import BundleLimits
from ctpd.workers.child import Child, ChildDiedError
from ctpd.workers.jobs import Answer, Job, JobRunner, must_forget
from ctpd.workers.pool import Pool, empty_pool
from ctpd.workers.shares import Share
from ctpd.workers.watchdog import Deciding, DecisionTimeoutError

_BUNDLE_LIMITS = BundleLimits(shortest=0.002, longest=0.1, most_jobs=32)
_POLL = 0.5  # seconds between looks at the pool's share
_FILES_A_WORKER, _OTHER_FILES = 3, 64  # two pipes and a handle on its process


class LocalWorker:
    """Its process starts when needed, and again after a death."""

    threads = 1

    def __init__(self) -> None:
        self._child = Child(JobRunner)
        self._bytes_by_instance: dict[str, int] = {}
        self.deciding: dict[int, Deciding] = {}  # by call; only one is served at a time

    async def start(self) -> None:
        """Return once the process has started and imported the policies."""
        await self._child.call(JobRunner.work, [], {}, False)

    async def work(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
        answers: list[Answer] = []
        is_apart = any(job.watch.is_timed_alone for job in jobs)
        try:
            for part in ([job] for job in jobs) if is_apart else [jobs]:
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

    async def decisions_under_way(self) -> list[Deciding]:
        return [*self.deciding.values()]

    async def aclose(self) -> None:
        await self._child.aclose()

    async def _call(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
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
            self.deciding[id(jobs)] = " or ".join(labels), seconds
            if jobs:
                jobs[0].watch.check(seconds)

        try:
            return await self._child.call(JobRunner.work, jobs, new, forget, while_served=check)
        finally:
            self.deciding.pop(id(jobs), None)


@asynccontextmanager
async def local_pool(
    size: int, share: Share | None = None, *, warm: bool = True
) -> AsyncIterator[Pool]:
    """If `warm`, the first worker starts at once, to be ready about when the first job is."""

    async def start_early(worker: LocalWorker) -> None:
        with suppress(CtpdError):
            await worker.start()

    _allow_open_files(size)
    async with AsyncExitStack() as stack:
        workers = [await stack.enter_async_context(aclosing(LocalWorker())) for _ in range(size)]
        async with empty_pool(_BUNDLE_LIMITS, share or Share()) as (pool, nursery):
            if warm:
                nursery.start_soon(start_early, pool.share.of(workers)[0])
            await nursery.start(_feed_share, pool, workers, nursery)
            yield pool


async def _feed_share(
    pool: Pool,
    workers: list[LocalWorker],
    nursery: trio.Nursery,
    task_status: trio.TaskStatus[None],
) -> None:
    """The process of a worker that leaves the share ends."""
    fed: dict[LocalWorker, trio.CancelScope] = {}

    async def feed(worker: LocalWorker, task_status: trio.TaskStatus[None]) -> None:
        fed[worker] = trio.CancelScope()
        with fed[worker]:
            await pool.feed(worker, task_status)
        await worker.aclose()

    async def follow() -> None:
        own = pool.share.of(workers)
        pool.elsewhere = len(workers) - len(own)
        for worker in fed.keys() - own:
            fed.pop(worker).cancel()
        for worker in (each for each in own if each not in fed):
            await nursery.start(feed, worker)

    await follow()
    task_status.started()
    while True:
        await trio.sleep(_POLL)
        await follow()


def _allow_open_files(workers: int) -> None:
    """The usual soft limit is too low for a few hundred workers."""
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
