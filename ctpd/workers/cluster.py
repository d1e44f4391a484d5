"""The workers of a Dask cluster, as a pool.

Each task is pinned to a worker. That way a worker gets no job before it is checked and ready, and
gets an instance once.
"""

from __future__ import annotations  # older Dasks have no Future[bytes]

import logging
import pickle
from collections import Counter
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager

import trio
from distributed import Future

from ctpd.errors import CtpdError, describe, first_error
from ctpd.version import __version__
from ctpd.workers.backlog import BundleLimits
from ctpd.workers.child import ChildDiedError
from ctpd.workers.dask_link import DaskLink, open_link
from ctpd.workers.fingerprint import fingerprint
from ctpd.workers.jobs import Answer, Job, must_forget
from ctpd.workers.pool import Pool, empty_pool
from ctpd.workers.shares import Share
from ctpd.workers.watchdog import Deciding

_BUNDLE_LIMITS = BundleLimits(shortest=0.02, longest=0.25, most_jobs=100)
_POLL = 0.5  # seconds between looks at the list of workers
_MAX_FAILURES = 5  # in a row, of a worker that stays in the cluster
_REMOTE = "ctpd.workers.dask_worker"
_log = logging.getLogger(__name__)


class _UnfitWorkerError(CtpdError):
    """Trying again would not help."""


class _DaskWorker:
    """A worker in use, until its first fault or the first bundle that is cancelled."""

    def __init__(self, link: DaskLink, address: str, threads: int) -> None:
        self._link, self.address, self.threads = link, address, threads
        self.in_use, self.has_worked = trio.CancelScope(), False
        self._anchor: Future[bytes] | None = None
        self._instances: dict[str, tuple[Future[bytes], int]] = {}  # with their sizes, by hash
        self._placing = trio.Lock()

    async def check(self, own_fingerprint: str) -> None:
        """Raise `_UnfitWorkerError` unless the worker has the same ctpd as this process."""
        try:
            version = await self._link.look_up(self.address, "ctpd:__version__")
        except (ImportError, AttributeError):
            raise self._unfit("has no ctpd") from None
        if version != __version__:
            raise self._unfit(f"has ctpd {version}")
        try:
            theirs = await self._link.call(self.address, f"{_REMOTE}:describe")
        except ImportError as error:
            raise self._unfit(f"has a ctpd that cannot be loaded ({error})") from None
        if theirs != own_fingerprint:
            raise self._unfit(f"has ctpd {version} with other source code")

    async def start_processes(self) -> None:
        self._anchor = await self._link.place(self.address, b"")
        await self._link.call(
            self.address, f"{_REMOTE}:start_processes", self._anchor.key, self.threads
        )

    async def work(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
        assert self._anchor is not None
        try:
            arguments = self._anchor.key, pickle.dumps(jobs), await self._placed(instances)
            reply = await self._link.call(self.address, f"{_REMOTE}:work", *arguments)
        except trio.Cancelled:
            self.in_use.cancel()  # only dropping the anchor stops a kernel
            raise
        answers: list[Answer] | ChildDiedError | None = pickle.loads(reply)
        if answers is None:
            raise CtpdError("its ctpd processes are gone")
        if isinstance(answers, ChildDiedError):
            raise answers
        self.has_worked = True
        return answers

    async def decisions_under_way(self) -> list[Deciding]:
        assert self._anchor is not None
        name = f"{_REMOTE}:decisions_under_way"
        return list(await self._link.call_at_once(self.address, name, self._anchor.key))

    def release(self) -> None:
        for future, _ in self._instances.values():
            future.release()
        if self._anchor:
            self._anchor.release()

    async def _placed(self, instances: Mapping[str, bytes]) -> dict[str, Future[bytes]]:
        held = self._instances
        async with self._placing:
            if must_forget({key: size for key, (_, size) in held.items()}, instances):
                held.clear()
            for key in instances.keys() - held:
                pickled = instances[key]
                held[key] = await self._link.place(self.address, pickled), len(pickled)
            return {key: held[key][0] for key in instances}

    def _unfit(self, fault: str) -> _UnfitWorkerError:
        return _UnfitWorkerError(
            f"the Dask worker {self.address} {fault}. Install this ctpd ({__version__}) there and"
            " restart the worker, or take it out of the cluster."
        )


class _Membership:
    """Keeps the pool's workers in step with its share of the cluster's."""

    def __init__(self, link: DaskLink, pool: Pool, nursery: trio.Nursery) -> None:
        self._link, self._pool, self._nursery = link, pool, nursery
        self._fingerprint = fingerprint()
        self._workers: dict[str, _DaskWorker] = {}  # by address
        self._failures: Counter[str] = Counter()

    async def follow(self) -> None:
        told = None
        while True:
            everyone = await self._link.threads_by_worker()
            present = {key: everyone[key] for key in self._pool.share.of(sorted(everyone))}
            self._pool.elsewhere = sum(everyone.values()) - sum(present.values())
            for address in self._workers.keys() - present:
                self._workers[address].in_use.cancel()
            for address in present.keys() - self._workers:
                self._workers[address] = _DaskWorker(self._link, address, present[address])
                self._nursery.start_soon(self._feed, self._workers[address])
            self._failures = Counter({key: self._failures[key] for key in present})
            if told != (told := sum(everyone.values())):
                self._tell_size(told)
            await trio.sleep(_POLL)

    async def _feed(self, worker: _DaskWorker) -> None:
        address = worker.address
        try:
            with first_error(), worker.in_use:
                await worker.check(self._fingerprint)
                await worker.start_processes()
                await self._pool.feed(worker)
        except _UnfitWorkerError:
            raise
        except Exception as error:  # as a rule the worker has died, and the next look will say so
            self._failures[address] = 1 if worker.has_worked else self._failures[address] + 1
            if self._failures[address] == _MAX_FAILURES:
                message = f"the Dask worker {address} cannot plan: {describe(error)}"
                raise CtpdError(message) from None
        finally:
            worker.release()
            del self._workers[address]

    def _tell_size(self, threads: int) -> None:
        if threads:
            _log.info("the cluster has %d worker thread%s", threads, "s" * (threads > 1))
        else:
            _log.warning(
                "the cluster has no workers; waiting for one. To start one: dask worker %s",
                self._link.address,
            )


@asynccontextmanager
async def cluster_pool(scheduler: str, share: Share) -> AsyncIterator[Pool]:
    """A fault of the cluster is raised from here and never from a job, so it fails no run."""
    async with open_link(scheduler) as link, empty_pool(_BUNDLE_LIMITS, share) as (pool, nursery):
        nursery.start_soon(_Membership(link, pool, nursery).follow)
        yield pool
