"""Sharing jobs among workers, which may be anywhere, and may come and go."""

import pickle
import re
import time
from collections import deque
from collections.abc import AsyncIterator, Callable, Coroutine, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, asynccontextmanager, contextmanager
from dataclasses import dataclass, field
from functools import partial
from importlib.util import find_spec
from typing import Any, NamedTuple, Protocol, TypeVar
from weakref import WeakKeyDictionary

import trio

from ctpd.errors import CtpdError, InputError
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Query
from ctpd.workers.child import ChildDiedError
from ctpd.workers.jobs import (
    QUIET_SECONDS,
    UNWATCHED,
    Answer,
    Job,
    RunningDecision,
    SlowDecisions,
    Watch,
    pickled_for_workers,
    pickled_task,
)

Result = TypeVar("Result")
Item = TypeVar("Item")

_MOST_BYTES = 4_000_000  # in a bundle
_MOST_KINDS = 1000
_SMOOTHING = 0.1  # of a job's time, in what is expected of the next of its kind
MAX_DEATHS = 5  # of workers on one job, before the job is blamed
_BUNDLES_PER_THREAD = 2  # one waits at the worker, so that the worker never waits for us
_FEWEST_RUNS_PER_THREAD = 4
_FEWEST_RUNS = 8
_CHECK_SECONDS = 1.0  # between checks for slow decisions
_SCHEDULER = re.compile(r"((tcp|tls|wss?)://)?([\w.-]+|\[[\da-fA-F:.]+\]):(?P<port>\d{1,5})")


class Workers(Protocol):
    """What a planner needs of whatever does its tasks: a pool, or this process."""

    def client(self) -> AbstractContextManager[None]:
        """Count a run as in flight within the block, for `workers_per_client`."""

    @property
    def workers_per_client(self) -> int:
        """Return how many workers each run in flight could have to itself, and at least one."""

    async def run(self, task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
        """Do a task, and return its result and the seconds that it took where it ran."""


class Worker(Protocol):
    """What a pool needs of each worker, here or on a cluster."""

    @property
    def threads(self) -> int:
        """Return how many bundles the worker can work on at once."""

    async def work(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
        """Do a bundle of jobs, given their pickled instances by hash, and return the answers.

        Cancelling stops the work. ChildDiedError means that a job may have killed the process. A
        job that outlasts its timeout gets the last answer, and those after it get none.
        """

    async def running_decisions(self) -> list[RunningDecision]:
        """Return the decisions that the worker is making now."""


@dataclass
class Share:
    """A coordinator's share of the workers, which are dealt in turn into `count` parts.

    The coordinator has the numbered `parts`. Its pool follows any change to them.
    """

    count: int = 1
    parts: tuple[int, ...] = (0,)

    def of(self, workers: Sequence[Item]) -> list[Item]:
        """Return the workers in this share, which gets one even if there are too few for all."""
        own = [each for at, each in enumerate(workers) if at % self.count in self.parts]
        return own or ([workers[self.parts[0] % len(workers)]] if workers else [])


class BundleLimits(NamedTuple):
    """Limits on a bundle, which is the jobs that go to a worker in one message."""

    shortest: float  # seconds of work that are worth a round trip of their own
    longest: float  # seconds beside which the round trip is negligible
    most_jobs: int  # more would hold many runs back from other daemons, for little gain


@dataclass(eq=False, slots=True)
class Ticket:
    """A job that was submitted, with its progress and at last its answer."""

    job: Job
    instance: bytes
    seconds: float  # expected
    on_answer: Callable[["Ticket"], None]
    is_closed: bool = False  # answered, or no longer wanted
    answer: Answer | None = None
    bundle: trio.CancelScope | None = None  # once it is sent
    deaths: int = 0  # of processes that had it

    def result(self) -> tuple[Any, float]:
        """Return the job's result and the seconds that it took, or raise its CtpdError."""
        assert self.answer is not None
        if isinstance(self.answer, CtpdError):
            raise self.answer
        return pickle.loads(self.answer[0]), self.answer[1]


class _JobQueue:
    """The jobs that wait for a worker, and the estimates of time by which they are bundled."""

    def __init__(self, limits: BundleLimits) -> None:
        self._limits = limits
        self._waiting: deque[Ticket] = deque()
        self._seconds_by_kind: dict[tuple[int, int], float] = {}
        self._open_tickets, self._open_seconds = 0, 0.0  # waiting or sent
        self.planning_seconds = 0.0  # of all that were answered

    def __bool__(self) -> bool:
        while self._waiting and self._waiting[0].is_closed:
            self._waiting.popleft()
        return bool(self._waiting)

    def add(self, job: Job, instance: bytes, on_answer: Callable[[Ticket], None]) -> Ticket:
        """Queue a job. One of a new kind is taken to be long, and so is sent alone."""
        longest = self._limits.longest
        seconds = min(self._seconds_by_kind.get(_kind(job), longest), longest)
        ticket = Ticket(job, instance, seconds, on_answer)
        self._waiting.append(ticket)
        self._open_tickets += 1
        self._open_seconds += ticket.seconds
        return ticket

    def close(self, ticket: Ticket) -> None:
        """Stop counting a job as open, and cancel its bundle if that has yet to answer."""
        if ticket.is_closed:
            return
        if ticket.answer is None and ticket.bundle:
            ticket.bundle.cancel()
        ticket.is_closed = True
        self._open_tickets -= 1
        self._open_seconds -= ticket.seconds

    def take(self, places: int) -> list[Ticket]:
        """Remove a bundle of the oldest jobs, so small that the work spreads over all `places`.

        A job whose worker has died goes alone, so that another death can be blamed on it.
        """
        share = self._open_seconds / places
        seconds_left = min(max(share, self._limits.shortest), self._limits.longest)
        bytes_left = _MOST_BYTES
        bundle: list[Ticket] = []
        while self and len(bundle) < self._limits.most_jobs:
            ticket = self._waiting[0]
            seconds_left -= ticket.seconds
            bytes_left -= len(ticket.job.task) + len(ticket.job.status)
            if bundle and (min(seconds_left, bytes_left) < 0 or ticket.deaths or bundle[0].deaths):
                break
            bundle.append(self._waiting.popleft())
        return bundle

    def put_back(self, bundle: list[Ticket]) -> None:
        """Return a bundle's unanswered jobs to the front of the queue."""
        self._waiting.extendleft(each for each in reversed(bundle) if not each.is_closed)

    def finish(self, ticket: Ticket, answer: Answer) -> None:
        """Hand a job its answer, and learn from the time that it took."""
        ticket.answer = answer
        self.close(ticket)
        ticket.on_answer(ticket)
        if isinstance(answer, tuple):
            if len(self._seconds_by_kind) > _MOST_KINDS:
                self._seconds_by_kind.clear()
            kind, seconds = _kind(ticket.job), answer[1]
            before = self._seconds_by_kind.get(kind, seconds)
            self.planning_seconds += seconds
            self._seconds_by_kind[kind] = before + _SMOOTHING * (seconds - before)

    @property
    def full_bundle(self) -> float:
        """Return how many jobs like the open ones would fill a bundle."""
        fitting = self._limits.longest * self._open_tickets / max(self._open_seconds, 1e-6)
        return min(fitting, self._limits.most_jobs)


def _kind(job: Job) -> tuple[int, int]:
    """Return a key for jobs that take about as long: one task, on maps of about one size."""
    return hash(job.task), len(job.status).bit_length()


@dataclass(eq=False)
class _Member:
    """A worker in a pool, with the bundles that it has been sent."""

    worker: Worker
    nursery: trio.Nursery
    bundles: dict[trio.CancelScope, float] = field(default_factory=dict)  # with the time of sending
    running: list[RunningDecision] = field(default_factory=list)

    @property
    def load(self) -> float:
        return len(self.bundles) / self.worker.threads


class Pool:
    """Workers that share jobs. One's unfinished jobs go to another; with no workers, jobs wait."""

    def __init__(self, limits: BundleLimits, share: Share) -> None:
        self.share = share
        self.size_elsewhere = 0  # of the other coordinators' shares
        self.size = 0  # jobs that can be worked on at once
        self.run_slots = trio.CapacityLimiter(_FEWEST_RUNS)  # enough runs to keep the workers busy
        self._queue, self._changed = _JobQueue(limits), trio.Event()
        self._members: list[_Member] = []
        self._pickled: WeakKeyDictionary[Instance, bytes] = WeakKeyDictionary()
        self._clients, self._slow = 0, SlowDecisions()
        self._busy_seconds, self._counted_until = 0.0, time.monotonic()

    @contextmanager
    def client(self) -> Iterator[None]:
        """Count a run as in flight within the block."""
        self._clients += 1
        try:
            yield
        finally:
            self._clients -= 1

    @property
    def planning_seconds(self) -> float:
        """Return the seconds that all answered jobs have taken."""
        return self._queue.planning_seconds

    @property
    def whole_size(self) -> int:
        """Return the number of workers in all the coordinators' shares."""
        return self.size + self.size_elsewhere

    @property
    def workers_per_client(self) -> int:
        """Return how many workers each run in flight could have to itself, and at least one."""
        return max(1, self.size // max(1, self._clients))

    def busy_seconds(self) -> float:
        """Return the seconds for which workers have had a job, summed over the workers."""
        now = time.monotonic()
        busy = sum(min(len(member.bundles), member.worker.threads) for member in self._members)
        self._busy_seconds += busy * (now - self._counted_until)
        self._counted_until = now
        return self._busy_seconds

    def watching(self, watch: Watch) -> Workers:
        """Return a view of the pool whose jobs all have that policy's label and timeout."""
        return _WatchedPool(self, watch)

    async def run(
        self, task: Callable[[Query], Result], query: Query, watch: Watch = UNWATCHED
    ) -> tuple[Result, float]:
        """Do a task on a worker, and return its result and the seconds that it took there."""
        answered = trio.Event()
        # A partial function is made for one job, and may be too large to keep.
        pickled = pickle.dumps(task) if isinstance(task, partial) else pickled_task(task)
        ticket = self.submit(pickled, query, watch, lambda _: answered.set())
        try:
            await answered.wait()
        finally:
            self.withdraw(ticket)
        return ticket.result()

    def submit(
        self, task: bytes, query: Query, watch: Watch, on_answer: Callable[[Ticket], None]
    ) -> Ticket:
        """Queue a pickled task without waiting. `on_answer` is called when it has its answer."""
        if not (pickled := self._pickled.get(instance := query.belief.instance)):
            pickled = self._pickled[instance] = pickled_for_workers(instance)
        self._changed.set()
        return self._queue.add(Job.of(task, query, watch), pickled, on_answer)

    def withdraw(self, ticket: Ticket) -> None:
        """Cancel a job, unless it has been answered."""
        self._queue.close(ticket)

    async def feed(
        self, worker: Worker, task_status: trio.TaskStatus[None] = trio.TASK_STATUS_IGNORED
    ) -> None:
        """Keep a worker in the pool until this task is cancelled or the worker raises."""
        async with trio.open_nursery() as nursery:
            self._members.append(member := _Member(worker, nursery))
            self.size += worker.threads
            self._changed.set()
            try:
                task_status.started()
                while True:
                    await trio.sleep(_CHECK_SECONDS)
                    late = time.monotonic() - QUIET_SECONDS
                    is_slow = any(sent < late for sent in member.bundles.values())
                    member.running = await worker.running_decisions() if is_slow else []
                    if member is self._members[0]:
                        self._slow.report(each for other in self._members for each in other.running)
            finally:
                self._members.remove(member)
                self.size -= worker.threads
                self._changed.set()

    async def dispatch(self) -> None:
        """Send bundles to the least loaded workers whenever anything changes, until cancelled."""
        while True:
            await self._changed.wait()
            self._changed = trio.Event()
            self.busy_seconds()
            # Besides the bundles at each worker, there is one in the making.
            per_thread = (_BUNDLES_PER_THREAD + 1) * self._queue.full_bundle
            runs = round(self.size * max(per_thread, _FEWEST_RUNS_PER_THREAD))
            self.run_slots.total_tokens = max(runs, _FEWEST_RUNS)
            while self._queue and self._members:
                member = min(self._members, key=lambda each: each.load)
                if member.load >= _BUNDLES_PER_THREAD:
                    break
                bundle = self._queue.take(self.size * _BUNDLES_PER_THREAD)
                scope = trio.CancelScope()
                for ticket in bundle:
                    ticket.bundle = scope
                member.bundles[scope] = time.monotonic()
                member.nursery.start_soon(self._send, member, bundle, scope)

    async def _send(self, member: _Member, bundle: list[Ticket], scope: trio.CancelScope) -> None:
        instances = {ticket.job.instance_hash: ticket.instance for ticket in bundle}
        try:
            with scope:
                answers = await member.worker.work([ticket.job for ticket in bundle], instances)
                for ticket, answer in zip(bundle, answers, strict=False):
                    self._queue.finish(ticket, answer)
        except ChildDiedError as error:
            for ticket in bundle:
                ticket.deaths += error.was_being_served
                if ticket.deaths == MAX_DEATHS:
                    message = f"{MAX_DEATHS} workers in turn were lost on one decision: {error}"
                    self._queue.finish(ticket, CtpdError(message))
        finally:
            self.busy_seconds()
            del member.bundles[scope]
            self._queue.put_back(bundle)
            self._changed.set()


class _WatchedPool(NamedTuple):
    """A pool, as the runs of one policy see it."""

    pool: Pool
    watch: Watch

    def client(self) -> AbstractContextManager[None]:
        return self.pool.client()

    @property
    def workers_per_client(self) -> int:
        return self.pool.workers_per_client

    def run(
        self, task: Callable[[Query], Result], query: Query
    ) -> Coroutine[Any, Any, tuple[Result, float]]:
        return self.pool.run(task, query, self.watch)


@asynccontextmanager
async def empty_pool(
    limits: BundleLimits, share: Share
) -> AsyncIterator[tuple[Pool, trio.Nursery]]:
    """Open a pool with no workers, and a nursery for the tasks that will feed it some."""
    pool = Pool(limits, share)
    async with trio.open_nursery() as nursery:
        nursery.start_soon(pool.dispatch)
        yield pool, nursery
        nursery.cancel_scope.cancel()


def check_scheduler(address: str | None) -> None:
    """Raise InputError if a Dask scheduler's address is malformed or Dask is not installed."""
    if address is None:
        return
    if not (found := _SCHEDULER.fullmatch(address)) or not 0 < int(found["port"]) < 2**16:
        raise InputError(f"a scheduler's address has the form tcp://HOST:PORT, not {address!r}")
    if find_spec("distributed") is None:
        raise InputError("a scheduler needs Dask. Install it: pip install distributed")
