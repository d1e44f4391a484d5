"""What runs inside a Dask worker: for each daemon, a worker process for each thread.

Dask cannot stop a task that has begun, and its threads share one GIL. So a task only hands its
jobs to a process, which can be killed, and which a policy can crash without harm to Dask.
"""

import hashlib
import pickle
import threading
from collections.abc import Mapping
from concurrent.futures import Future
from pathlib import Path

import trio
from distributed import Status, Worker, get_worker

from ctpd.errors import CtpdError, first_error
from ctpd.workers.child import ChildDiedError
from ctpd.workers.jobs import Answer, Job, RunningDecision
from ctpd.workers.local import LocalWorker

_PLANNING = "model", "jit", "graph", "sampling", "solver", "policies", "workers"
_POLL_SECONDS = 0.2  # between checks of the keepalive


def fingerprint() -> str:
    """Return a digest of the code that plans. A version does not tell two checkouts apart."""
    root, digest = Path(__file__).parents[1], hashlib.sha256()
    for package in _PLANNING:
        for source in sorted((root / package).rglob("*.py")):
            digest.update(source.read_text("utf-8").encode())  # as text, for any line ending
    return digest.hexdigest()[:12]


_FINGERPRINT = fingerprint()  # of the code that this process has loaded


class _ProcessGroup:
    """One daemon's worker processes, which last while the Dask worker holds their keepalive.

    The keepalive is an empty datum that the daemon has put there. Dask drops it when the daemon
    lets go of it or disconnects, however the daemon ended.
    """

    def __init__(self, keepalive: str, dask_worker: Worker, threads: int) -> None:
        self._keepalive, self._dask_worker = keepalive, dask_worker
        self.workers = [LocalWorker() for _ in range(threads)]
        self._idle = list(self.workers)
        self.token: Future[trio.lowlevel.TrioToken] = Future()  # once it is ready for jobs

    def serve(self) -> None:
        """Run the group's event loop in this thread until the keepalive is gone."""
        _groups[self._keepalive] = self
        failure: BaseException = CtpdError("it was released")
        try:
            with first_error():
                trio.run(self._serve)
        except Exception as error:
            failure = error
        finally:
            del _groups[self._keepalive]
            if not self.token.done():
                self.token.set_exception(failure)

    async def work(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
        """Do a bundle of jobs in an idle process."""
        worker = self._idle.pop()  # there is one, as each caller has a thread
        try:
            return await worker.work(jobs, instances)
        finally:
            self._idle.append(worker)

    async def _serve(self) -> None:
        """Keep the worker processes running while a daemon wants them, and then end them."""
        try:
            async with trio.open_nursery() as nursery:
                nursery.start_soon(self._prepare)
                while self._is_wanted():  # noqa: ASYNC110 (Dask has no event for it)
                    await trio.sleep(_POLL_SECONDS)
                nursery.cancel_scope.cancel()
        finally:
            for worker in self.workers:
                await worker.aclose()

    def _is_wanted(self) -> bool:
        """Tell whether the keepalive is there and the Dask worker is not closing."""
        is_closing = self._dask_worker.status in (Status.closing, Status.closed, Status.failed)
        return self._keepalive in self._dask_worker.data and not is_closing

    async def _prepare(self) -> None:
        async with trio.open_nursery() as nursery:
            for worker in self.workers:
                nursery.start_soon(worker.start)
        self.token.set_result(trio.lowlevel.current_trio_token())


_groups: dict[str, _ProcessGroup] = {}  # by the key of their keepalive


def loaded_fingerprint() -> str:
    """Return the fingerprint of this process's code. Raise CtpdError if its files have changed."""
    if fingerprint() != _FINGERPRINT:
        raise CtpdError("its ctpd has changed since it started; restart it")
    return _FINGERPRINT


def start_processes(keepalive: str, threads: int) -> None:
    """Start a process for each thread, and return once all are ready for jobs."""
    group = _ProcessGroup(keepalive, get_worker(), threads)
    threading.Thread(target=group.serve, daemon=True).start()
    group.token.result()


def running_decisions(keepalive: str) -> list[RunningDecision]:
    """Return the decisions that one daemon's processes are making now."""
    workers = group.workers if (group := _groups.get(keepalive)) else []
    return [each for worker in workers for each in worker.running.copy().values()]


def work(keepalive: str, jobs: bytes, instances: Mapping[str, bytes]) -> bytes:
    """Do a bundle of jobs. Jobs and answers are pickled, so that the scheduler needs no ctpd."""
    answers: list[Answer] | ChildDiedError | None = None  # none if the group is gone
    if group := _groups.get(keepalive):
        token = group.token.result()
        try:
            answers = trio.from_thread.run(
                group.work, pickle.loads(jobs), instances, trio_token=token
            )
        except ChildDiedError as death:
            answers = death
        except (trio.Cancelled, trio.RunFinishedError):
            pass
    return pickle.dumps(answers)
