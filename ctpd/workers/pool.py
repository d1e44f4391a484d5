"""Sharing jobs among workers, which may be anywhere, and may come and go."""

import time
from collections.abc import AsyncIterator, Callable, Coroutine, Iterator
from contextlib import AbstractContextManager, asynccontextmanager, contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import trio

from ctpd.errors import CtpdError
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Query
from ctpd.workers import watchdog
from ctpd.workers.backlog import Backlog, BundleLimits, Ticket
from ctpd.workers.child import ChildDiedError
from ctpd.workers.jobs import Job, pickled_for_workers, pickled_task
from ctpd.workers.protocol import Worker, Workers
from ctpd.workers.shares import Share
from ctpd.workers.watchdog import UNWATCHED, Deciding, SlowDecisions, Watch

Result = TypeVar("Result")

MAX_DEATHS = 5  # of workers on one job, before the job is blamed
_BUNDLES_PER_THREAD = 2  # one waits at the worker, so that the worker never waits for us
_FEWEST_RUNS_PER_THREAD = 4
_FEWEST_RUNS = 8
_LOOK_SECONDS = 1.0  # between looks at what is taking long


@dataclass(eq=False)
class _Member:
    worker: Worker
    nursery: trio.Nursery
    bundles: dict[trio.CancelScope, float] = field(default_factory=dict)  # with the time of sending
    deciding: list[Deciding] = field(default_factory=list)

    @property
    def load(self) -> float:
        return len(self.bundles) / self.worker.threads


class Pool:
    """A job that a worker leaves undone goes to another. With no workers, jobs wait."""

    def __init__(self, limits: BundleLimits, share: Share) -> None:
        self.share, self.elsewhere = share, 0  # the latter counts the workers outside it
        self.size = 0  # jobs that can be worked on at once
        self.run_slots = trio.CapacityLimiter(
            _FEWEST_RUNS
        )  # for as many runs as keep the workers busy
        self._backlog, self._changed = Backlog(limits), trio.Event()
        self._members: list[_Member] = []
        self._pickled: WeakKeyDictionary[Instance, bytes] = WeakKeyDictionary()
        self._clients, self._slow = 0, SlowDecisions()
        self._busy_seconds, self._counted_until = 0.0, time.monotonic()

    @contextmanager
    def client(self) -> Iterator[None]:
        self._clients += 1
        try:
            yield
        finally:
            self._clients -= 1

    @property
    def planning_seconds(self) -> float:
        return self._backlog.planning_seconds

    @property
    def whole_size(self) -> int:
        return self.size + self.elsewhere

    @property
    def workers_per_client(self) -> int:
        return max(1, self.size // max(1, self._clients))

    def busy_seconds(self) -> float:
        """For how long workers have had a job, summed over them."""
        now = time.monotonic()
        busy = sum(min(len(member.bundles), member.worker.threads) for member in self._members)
        self._busy_seconds += busy * (now - self._counted_until)
        self._counted_until = now
        return self._busy_seconds

    def watching(self, watch: Watch) -> Workers:
        return _Watched(self, watch)

    async def run(
        self, task: Callable[[Query], Result], query: Query, watch: Watch = UNWATCHED
    ) -> tuple[Result, float]:
        answered = trio.Event()
        ticket = self.submit(pickled_task(task), query, watch, lambda _: answered.set())
        try:
            await answered.wait()
        finally:
            self.withdraw(ticket)
        return ticket.result()

    def submit(
        self, task: bytes, query: Query, watch: Watch, on_answer: Callable[[Ticket], None]
    ) -> Ticket:
        """`run` for a caller that has many jobs under way, and no task to wait for each."""
        if not (pickled := self._pickled.get(instance := query.belief.instance)):
            pickled = self._pickled[instance] = pickled_for_workers(instance)
        self._changed.set()
        return self._backlog.open(Job.of(task, query, watch), pickled, on_answer)

    def withdraw(self, ticket: Ticket) -> None:
        """Does nothing to a job that has been answered."""
        self._backlog.close(ticket)

    async def feed(
        self, worker: Worker, task_status: trio.TaskStatus[None] = trio.TASK_STATUS_IGNORED
    ) -> None:
        """Gives the worker jobs until this is cancelled, or the worker raises."""
        async with trio.open_nursery() as nursery:
            self._members.append(member := _Member(worker, nursery))
            self.size += worker.threads
            self._changed.set()
            try:
                task_status.started()
                while True:
                    await trio.sleep(_LOOK_SECONDS)
                    late = time.monotonic() - watchdog.QUIET_SECONDS
                    is_slow = any(sent < late for sent in member.bundles.values())
                    member.deciding = await worker.decisions_under_way() if is_slow else []
                    if member is self._members[0]:
                        self._slow.tell(each for other in self._members for each in other.deciding)
            finally:
                self._members.remove(member)
                self.size -= worker.threads
                self._changed.set()

    async def dispatch(self) -> None:
        while True:
            await self._changed.wait()
            self._changed = trio.Event()
            self.busy_seconds()
            # Besides the bundles at each worker, there is one in the making.
            per_thread = (_BUNDLES_PER_THREAD + 1) * self._backlog.full_bundle
            runs = round(self.size * max(per_thread, _FEWEST_RUNS_PER_THREAD))
            self.run_slots.total_tokens = max(runs, _FEWEST_RUNS)
            while self._backlog and self._members:
                member = min(self._members, key=lambda each: each.load)
                if member.load >= _BUNDLES_PER_THREAD:
                    break
                bundle = self._backlog.take(self.size * _BUNDLES_PER_THREAD)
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
                    self._backlog.settle(ticket, answer)
        except ChildDiedError as error:
            for ticket in bundle:
                ticket.deaths += error.suspect
                if ticket.deaths == MAX_DEATHS:
                    message = f"{MAX_DEATHS} workers in turn were lost on one decision: {error}"
                    self._backlog.settle(ticket, CtpdError(message))
        finally:
            self.busy_seconds()
            del member.bundles[scope]
            self._backlog.put_back(bundle)
            self._changed.set()


class _Watched(NamedTuple):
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
    """With a nursery for the tasks that feed workers, which are cancelled on the way out."""
    pool = Pool(limits, share)
    async with trio.open_nursery() as nursery:
        nursery.start_soon(pool.dispatch)
        yield pool, nursery
        nursery.cancel_scope.cancel()
