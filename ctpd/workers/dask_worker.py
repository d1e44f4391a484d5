"""What runs inside a Dask worker: for each daemon, a worker process for each thread.

Dask cannot stop a task that has begun, and its threads share one GIL. So a task only hands its
jobs to a process, which can be killed, and which a policy can crash without harm to Dask.
"""

import pickle
import threading
from collections.abc import Mapping
from concurrent.futures import Future

import trio
from distributed import Status, Worker, get_worker

from ctpd.errors import CtpdError, first_error
from ctpd.workers.child import ChildDiedError
from ctpd.workers.fingerprint import fingerprint
from ctpd.workers.jobs import Answer, Job
from ctpd.workers.local import LocalWorker
from ctpd.workers.watchdog import Deciding

_POLL = 0.2  # seconds between looks at the anchor


class _ProcessGroup:
    """Lasts while the Dask worker holds its anchor, a datum that the daemon has put there.

    Dask drops that when the daemon lets go of it or disconnects, however the daemon ended.
    """

    def __init__(self, anchor: str, dask_worker: Worker, threads: int) -> None:
        self._anchor, self._dask_worker = anchor, dask_worker
        self.workers = [LocalWorker() for _ in range(threads)]
        self._idle = list(self.workers)
        self.token: Future[trio.lowlevel.TrioToken] = Future()  # once it is ready for jobs

    def serve(self) -> None:
        _groups[self._anchor] = self
        failure: BaseException = CtpdError("it was released")
        try:
            with first_error():
                trio.run(self._serve)
        except Exception as error:
            failure = error
        finally:
            del _groups[self._anchor]
            if not self.token.done():
                self.token.set_exception(failure)

    async def work(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
        worker = self._idle.pop()  # there is one, as each caller has a thread
        try:
            return await worker.work(jobs, instances)
        finally:
            self._idle.append(worker)

    async def _serve(self) -> None:
        try:
            async with trio.open_nursery() as nursery:
                nursery.start_soon(self._prepare)
                while self._is_wanted():  # noqa: ASYNC110 (Dask has no event for it)
                    await trio.sleep(_POLL)
                nursery.cancel_scope.cancel()
        finally:
            for worker in self.workers:
                await worker.aclose()

    def _is_wanted(self) -> bool:
        """A Dask worker that closes keeps its data, and waits for its tasks."""
        is_closing = self._dask_worker.status in (Status.closing, Status.closed, Status.failed)
        return self._anchor in self._dask_worker.data and not is_closing

    async def _prepare(self) -> None:
        async with trio.open_nursery() as nursery:
            for worker in self.workers:
                nursery.start_soon(worker.start)
        self.token.set_result(trio.lowlevel.current_trio_token())


_groups: dict[str, _ProcessGroup] = {}  # by anchor
_FINGERPRINT = fingerprint()  # of the code that this process has loaded


def describe() -> str:
    """Return this ctpd's fingerprint."""
    if fingerprint() != _FINGERPRINT:
        raise CtpdError("its ctpd has changed since it started; restart it")
    return _FINGERPRINT


def start_processes(anchor: str, threads: int) -> None:
    """Start a process for each thread, and return once all are ready for jobs."""
    group = _ProcessGroup(anchor, get_worker(), threads)
    threading.Thread(target=group.serve, daemon=True).start()
    group.token.result()


def decisions_under_way(anchor: str) -> list[Deciding]:
    workers = group.workers if (group := _groups.get(anchor)) else []
    return [each for worker in workers for each in worker.deciding.copy().values()]


def work(anchor: str, jobs: bytes, instances: Mapping[str, bytes]) -> bytes:
    """Takes and gives pickles, so that the scheduler needs no ctpd."""
    answers: list[Answer] | ChildDiedError | None = None  # none if the group is gone
    if group := _groups.get(anchor):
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
