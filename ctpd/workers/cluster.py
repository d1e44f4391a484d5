"""The workers of a Dask cluster, as a pool.

Each task is pinned to a worker. That way a worker gets no job before it is checked and ready, and
gets an instance once.
"""

from __future__ import (
    annotations,  # older Dasks have no Future[bytes]  # older Dasks have no Future[bytes]
)

import asyncio
import logging
import operator
import pickle
import pkgutil
import threading
import uuid
from collections import Counter
from collections.abc import AsyncIterator, Awaitable, Callable, Mapping
from contextlib import asynccontextmanager, suppress
from functools import partial
from typing import Any, TypeVar

import trio
from dask.task_spec import Task
from distributed import Client, Future

from ctpd.errors import CtpdError, describe, first_error
from ctpd.version import __version__
from ctpd.workers.child import ChildDiedError
from ctpd.workers.dask_worker import fingerprint
from ctpd.workers.jobs import Answer, Job, RunningDecision, must_forget
from ctpd.workers.pool import BundleLimits, Pool, Share, empty_pool

Result = TypeVar("Result")

CONNECT_SECONDS = 10.0
SILENCE_SECONDS = 60.0  # without an answer, before the scheduler is taken for lost
_CLOSE_SECONDS = 0.5
_ANSWER_POLL_SECONDS = 0.2
_THREAD = "ctpd-dask"
_BUNDLE_LIMITS = BundleLimits(shortest=0.02, longest=0.25, most_jobs=100)
_POLL_SECONDS = 0.5  # between checks of the list of workers
_MAX_FAILURES = 5  # in a row, of a worker that stays in the cluster
_REMOTE = "ctpd.workers.dask_worker"
_log = logging.getLogger(__name__)


class DaskClient:
    """A Dask client for trio. Any call can be cancelled, and none blocks the event loop.

    Dask needs asyncio, whose loop runs in a thread of its own.
    """

    def __init__(self, address: str, loop: asyncio.AbstractEventLoop) -> None:
        self.address, self._loop = address, loop
        self._dask: Any = None

    async def connect(self) -> None:
        """Connect to the scheduler, or raise CtpdError."""

        async def connect() -> None:
            self._dask = Client(
                self.address,
                name="ctpd",
                timeout=CONNECT_SECONDS,
                asynchronous=True,
                set_as_default=False,
            )
            await self._dask

        try:
            await self._in_asyncio(connect)
        except Exception as error:
            cause = error.__cause__ or error
            raise CtpdError(
                f"cannot reach a Dask scheduler at {self.address}: {_cause_of(cause)}"
            ) from None

    async def threads_by_worker(self) -> dict[str, int]:
        """Return each running worker's threads, or raise CtpdError if the scheduler is lost."""

        async def ask() -> dict[str, int]:
            # The call would wait for a scheduler that is gone to come back.
            answer = asyncio.ensure_future(self._dask.scheduler.ncores_running())
            try:
                # Polls are counted, not seconds, so that a daemon's own pause is no silence.
                for _ in range(round(SILENCE_SECONDS / _ANSWER_POLL_SECONDS)):
                    if self._dask.status != "running":
                        raise ConnectionError
                    if (await asyncio.wait([answer], timeout=_ANSWER_POLL_SECONDS))[0]:
                        return dict(answer.result())
                raise TimeoutError
            finally:
                answer.cancel()

        try:
            return await self._in_asyncio(ask)
        except Exception as error:
            cause = "it does not answer" if type(error) is TimeoutError else "the connection closed"
            raise CtpdError(f"lost the Dask scheduler at {self.address}: {cause}") from None

    async def scatter(self, worker: str, datum: bytes) -> Future[bytes]:
        """Put bytes on a worker, which holds them while the future or a task needs them."""
        key = f"ctpd-datum-{uuid.uuid4().hex}"
        placed: dict[str, Future[bytes]] = await self._in_asyncio(
            lambda: self._dask.scatter({key: datum}, workers=[worker])
        )
        return placed[key]

    async def call(self, worker: str, name: str, *arguments: object) -> Any:
        """Call the function `module:name` in a task on a worker, and return its result."""
        return await self._submit(
            worker, operator.call, Task(None, pkgutil.resolve_name, name), *arguments
        )

    async def call_at_once(self, worker: str, name: str, *arguments: object) -> Any:
        """Call a function on a worker outside any task, so as not to wait for a free thread."""
        function = pkgutil.resolve_name(name)
        run = partial(self._dask.run, function, *arguments, workers=[worker])
        return (await self._in_asyncio(run))[worker]

    async def look_up(self, worker: str, name: str) -> Any:
        """Return the value of `module:name` on a worker."""
        return await self._submit(worker, pkgutil.resolve_name, name)

    async def close(self) -> None:
        if self._dask:
            with trio.move_on_after(_CLOSE_SECONDS, shield=True), suppress(Exception):
                await self._in_asyncio(self._dask.close)

    async def _submit(self, worker: str, function: Any, *arguments: object) -> Any:
        """Run a task on a worker. The scheduler unpickles it, so it may name nothing of ctpd's."""

        async def submit() -> Any:
            key = f"ctpd-{uuid.uuid4().hex}"
            future = self._dask.submit(function, *arguments, key=key, workers=[worker])
            try:
                return await future
            finally:
                future.release()

        return await self._in_asyncio(submit)

    async def _in_asyncio(self, function: Callable[[], Awaitable[Result]]) -> Result:
        """Await a function on the asyncio loop, and cancel it there if this task is cancelled."""
        token, finished = trio.lowlevel.current_trio_token(), trio.Event()

        async def awaited() -> Result:
            return await function()

        def wake(_: object) -> None:
            with suppress(trio.RunFinishedError):
                token.run_sync_soon(finished.set)

        outcome = asyncio.run_coroutine_threadsafe(awaited(), self._loop)
        outcome.add_done_callback(wake)
        try:
            await finished.wait()
        finally:
            outcome.cancel()
        return outcome.result()


@asynccontextmanager
async def open_client(address: str) -> AsyncIterator[DaskClient]:
    """Connect to a scheduler for the length of the block."""
    loop = asyncio.new_event_loop()
    loop.set_exception_handler(_log_stray_error)

    def run_loop() -> None:
        with asyncio.Runner(loop_factory=lambda: loop):  # which cancels the tasks that are left
            loop.run_forever()

    for handler in logging.getLogger("distributed").handlers:
        handler.addFilter(_is_not_ours)
    for name in ("asyncio", "tornado.application", "tornado.general"):  # which Dask runs on
        logging.getLogger(name).addFilter(_is_not_ours)
    threading.Thread(target=run_loop, name=_THREAD, daemon=True).start()
    client = DaskClient(address, loop)
    try:
        await client.connect()
        yield client
    finally:
        await client.close()
        loop.call_soon_threadsafe(loop.stop)


def _log_stray_error(_: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """Log, for debugging only, the error of a Dask task that a cancelled call left behind."""
    _log.debug("in Dask: %s: %r", context["message"], context.get("exception"))


def _is_not_ours(record: logging.LogRecord) -> bool:
    """Filter out our Dask thread's tracebacks, for faults that ctpd explains in a sentence."""
    return record.threadName != _THREAD


def _cause_of(error: BaseException) -> str:
    """Return the system's own message, which Dask wraps in one that names its objects."""
    return "no answer" if isinstance(error, TimeoutError) else describe(error).rpartition(">: ")[2]


class _UnfitWorkerError(CtpdError):
    """A Dask worker lacks this ctpd, so trying again would not help."""


class _DaskWorker:
    """A `Worker` on the cluster, in use until its first fault or cancelled bundle."""

    def __init__(self, client: DaskClient, address: str, threads: int) -> None:
        self._client, self.address, self.threads = client, address, threads
        self.in_use, self.has_worked = trio.CancelScope(), False
        self._keepalive: Future[bytes] | None = None
        self._instances: dict[str, tuple[Future[bytes], int]] = {}  # with their sizes, by hash
        self._scattering = trio.Lock()

    async def check(self, own_fingerprint: str) -> None:
        """Raise `_UnfitWorkerError` unless the worker has the same ctpd as this process."""
        try:
            version = await self._client.look_up(self.address, "ctpd:__version__")
        except (ImportError, AttributeError):
            raise self._unfit("has no ctpd") from None
        if version != __version__:
            raise self._unfit(f"has ctpd {version}")
        try:
            theirs = await self._client.call(self.address, f"{_REMOTE}:loaded_fingerprint")
        except ImportError as error:
            raise self._unfit(f"has a ctpd that cannot be loaded ({error})") from None
        if theirs != own_fingerprint:
            raise self._unfit(f"has ctpd {version} with other source code")

    async def start_processes(self) -> None:
        """Start a process for each of the worker's threads, to last until `release`."""
        self._keepalive = await self._client.scatter(self.address, b"")
        await self._client.call(
            self.address, f"{_REMOTE}:start_processes", self._keepalive.key, self.threads
        )

    async def work(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
        assert self._keepalive is not None
        try:
            arguments = self._keepalive.key, pickle.dumps(jobs), await self._scattered(instances)
            reply = await self._client.call(self.address, f"{_REMOTE}:work", *arguments)
        except trio.Cancelled:
            self.in_use.cancel()  # only dropping the keepalive stops a kernel
            raise
        answers: list[Answer] | ChildDiedError | None = pickle.loads(reply)
        if answers is None:
            raise CtpdError("its ctpd processes are gone")
        if isinstance(answers, ChildDiedError):
            raise answers
        self.has_worked = True
        return answers

    async def running_decisions(self) -> list[RunningDecision]:
        assert self._keepalive is not None
        name = f"{_REMOTE}:running_decisions"
        return list(await self._client.call_at_once(self.address, name, self._keepalive.key))

    def release(self) -> None:
        """Drop the worker's instances and its keepalive, which ends its processes."""
        for future, _ in self._instances.values():
            future.release()
        if self._keepalive:
            self._keepalive.release()

    async def _scattered(self, instances: Mapping[str, bytes]) -> dict[str, Future[bytes]]:
        """Return a future for each instance, sending the worker those that it lacks."""
        held = self._instances
        async with self._scattering:
            if must_forget({key: size for key, (_, size) in held.items()}, instances):
                held.clear()
            for key in instances.keys() - held:
                pickled = instances[key]
                held[key] = await self._client.scatter(self.address, pickled), len(pickled)
            return {key: held[key][0] for key in instances}

    def _unfit(self, fault: str) -> _UnfitWorkerError:
        return _UnfitWorkerError(
            f"the Dask worker {self.address} {fault}. Install this ctpd ({__version__}) there and"
            " restart the worker, or take it out of the cluster."
        )


class _Membership:
    """Keeps the pool's workers in step with its share of the cluster's."""

    def __init__(self, client: DaskClient, pool: Pool, nursery: trio.Nursery) -> None:
        self._client, self._pool, self._nursery = client, pool, nursery
        self._fingerprint = fingerprint()
        self._workers: dict[str, _DaskWorker] = {}  # by address
        self._failures: Counter[str] = Counter()

    async def follow(self) -> None:
        """Add and remove the pool's workers as the cluster changes, until cancelled."""
        logged_size = None
        while True:
            everyone = await self._client.threads_by_worker()
            present = {key: everyone[key] for key in self._pool.share.of(sorted(everyone))}
            self._pool.size_elsewhere = sum(everyone.values()) - sum(present.values())
            for address in self._workers.keys() - present:
                self._workers[address].in_use.cancel()
            for address in present.keys() - self._workers:
                self._workers[address] = _DaskWorker(self._client, address, present[address])
                self._nursery.start_soon(self._feed, self._workers[address])
            self._failures = Counter({key: self._failures[key] for key in present})
            size = sum(everyone.values())
            if size != logged_size:
                self._log_size(size)
                logged_size = size
            await trio.sleep(_POLL_SECONDS)

    async def _feed(self, worker: _DaskWorker) -> None:
        """Check a Dask worker, start its processes, and give it jobs for as long as it lasts."""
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

    def _log_size(self, threads: int) -> None:
        if threads:
            _log.info(
                "the cluster has %d worker %s", threads, "thread" if threads == 1 else "threads"
            )
        else:
            _log.warning(
                "the cluster has no workers; waiting for one. To start one: dask worker %s",
                self._client.address,
            )


@asynccontextmanager
async def cluster_pool(scheduler: str, share: Share) -> AsyncIterator[Pool]:
    """Open a pool on a cluster. Its faults are raised here, so that they fail no job's run."""
    async with (
        open_client(scheduler) as client,
        empty_pool(_BUNDLE_LIMITS, share) as (pool, nursery),
    ):
        nursery.start_soon(_Membership(client, pool, nursery).follow)
        yield pool
