"""The actor that answers the agents' requests for plans."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, partial

import trio

from ctpd.actors.messages import Mailbox, PlanRequest, Port, Refusal
from ctpd.actors.planner import Planner
from ctpd.errors import CtpdError, describe
from ctpd.model.decision import Decision
from ctpd.model.successors import NO_SUCCESSORS
from ctpd.policies.choosing import WholeDecision
from ctpd.workers.backlog import Ticket
from ctpd.workers.jobs import pickled_task
from ctpd.workers.pool import Pool
from ctpd.workers.watchdog import UNWATCHED, Watch

_Agent = Mailbox[Decision | Refusal]


@dataclass
class _Run:
    planner: Planner
    watch: Watch
    task: WholeDecision
    ticket: Ticket | None = None  # of its last job

    @cached_property
    def pickled(self) -> bytes:
        return pickled_task(self.task)


class Planning:
    """A decision is one job, unless its rollouts are split. With no pool, all are made here."""

    def __init__(self, pool: Pool | None) -> None:
        self._pool = pool
        self._inbox: Mailbox[tuple[_Agent, PlanRequest | Ticket]] = Mailbox()
        self._runs: dict[_Agent, _Run] = {}

    @contextmanager
    def admit(
        self, planner: Planner, watch: Watch = UNWATCHED
    ) -> Iterator[Port[PlanRequest, Decision | Refusal]]:
        agent, task = _Agent(), WholeDecision(planner.policy, planner.all_candidates)
        run = self._runs[agent] = _Run(planner, watch, task)
        try:
            with planner.pool.client():
                yield Port(self._inbox, agent)
        finally:
            del self._runs[agent]
            if self._pool and run.ticket:
                self._pool.withdraw(run.ticket)

    async def serve(self) -> None:
        async with trio.open_nursery() as nursery:
            while True:
                for agent, message in await self._inbox.receive_all():
                    try:
                        self._answer(agent, message, nursery)
                    except CtpdError as error:
                        agent.put(_refusal(error))

    def _answer(self, agent: _Agent, message: PlanRequest | Ticket, nursery: trio.Nursery) -> None:
        if not (run := self._runs.get(agent)):  # it has been cancelled
            return
        if isinstance(message, Ticket):
            agent.put(message.result()[0])
        elif run.planner.shares():
            nursery.start_soon(_plan_in_shares, agent, run.planner, message)
        elif self._pool and run.planner.policy.needs_worker:
            query, answered = run.planner.query(message, NO_SUCCESSORS), partial(self._hear, agent)
            run.ticket = self._pool.submit(run.pickled, query, run.watch, answered)
        else:
            agent.put(run.task(run.planner.query(message, NO_SUCCESSORS)))

    def _hear(self, agent: _Agent, ticket: Ticket) -> None:
        self._inbox.put((agent, ticket))


async def _plan_in_shares(agent: _Agent, planner: Planner, request: PlanRequest) -> None:
    try:
        agent.put(await planner.plan(request))
    except CtpdError as error:
        agent.put(_refusal(error))


def _refusal(error: CtpdError) -> Refusal:
    return Refusal(f"planning failed: {describe(error)}")
