"""From a belief to a decision, with the work done on workers, and preparing a policy for that."""

import logging
import time
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, partial

import trio

from ctpd.actors.messages import Mailbox, PlanRequest, Port, Refusal
from ctpd.errors import CtpdError, describe, first_error
from ctpd.graph.successors import find_successors
from ctpd.model.decision import Decision
from ctpd.model.experiment import Preparation
from ctpd.model.instance import Instance
from ctpd.model.successors import NO_SUCCESSORS, Successors
from ctpd.policies.budget import AveragingPolicy, Tally
from ctpd.policies.choosing import WholeDecision, as_stored, decide, has_a_choice, policy_for, timed
from ctpd.policies.protocol import Estimates, Estimator, Preparable, Preparing, Query, stage_query
from ctpd.sampling.streams import rollout_key
from ctpd.workers.jobs import UNWATCHED, Watch, pickled_task
from ctpd.workers.pool import Pool, Ticket, Workers

_Agent = Mailbox[Decision | Refusal]
# Stores a stage of preparation, and returns it or a later one that another process has made.
Keep = Callable[[Preparation], Awaitable[Preparation]]
_QUIET_SECONDS = 2.0  # between log lines
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Planner:
    """One run's way from a belief to a decision. Nothing that it is given can hold a weather."""

    policy: Estimator
    pool: Workers
    seed: int
    run_index: int
    all_candidates: bool = True

    def query(self, request: PlanRequest, options: Successors) -> Query:
        """Return the policy's query for a step, with that step's random key."""
        instance = request.belief.instance
        key = rollout_key(self.seed, instance, self.policy.name, self.run_index, request.step)
        return Query(request.belief, options.targets, options.travel_costs, key)

    async def plan(self, request: PlanRequest) -> Decision:
        """Make a decision, and return it with the candidates that are to be stored."""
        return as_stored(await self._decide(request), request.belief.instance, self.all_candidates)

    async def _decide(self, request: PlanRequest) -> Decision:
        options = find_successors(request.belief)
        query = self.query(request, options)
        policy = policy_for(self.policy, options)
        if not has_a_choice(policy, query):
            return decide(query, options)
        return decide(query, options, *await self._estimate(policy, query))

    def rollout_ranges(self) -> list[range]:
        """Split a decision's rollouts among idle workers. Return nothing if they stay together."""
        policy, workers = self.policy, self.pool.workers_per_client
        if workers == 1 or not isinstance(policy, AveragingPolicy) or policy.time_limit is not None:
            return []
        ranges = policy.split(workers)
        return ranges if len(ranges) > 1 else []

    async def _estimate(self, policy: Estimator, query: Query) -> tuple[Estimates, float]:
        if not self.policy.needs_worker:
            return timed(policy.estimate, query)
        if isinstance(policy, AveragingPolicy) and (ranges := self.rollout_ranges()):
            return await self._estimate_in_parallel(policy, ranges, query)
        return await self.pool.run(policy.estimate, query)

    async def _estimate_in_parallel(
        self, policy: AveragingPolicy, ranges: list[range], query: Query
    ) -> tuple[Estimates, float]:
        """Run each range of rollouts as a job of its own, and sum their results."""
        results: dict[range, tuple[Tally, float]] = {}

        async def tally(rollouts: range) -> None:
            results[rollouts] = await self.pool.run(partial(policy.tally, rollouts), query)

        with first_error():
            async with trio.open_nursery() as nursery:
                for rollouts in ranges:
                    nursery.start_soon(tally, rollouts)
        estimates = policy.combine(query, [results[rollouts][0] for rollouts in ranges])
        return estimates, sum(seconds for _, seconds in results.values())


@dataclass
class _Run:
    """A run whose agent may ask for plans."""

    planner: Planner
    watch: Watch
    task: WholeDecision
    ticket: Ticket | None = None  # of its last job

    @cached_property
    def pickled(self) -> bytes:
        return pickled_task(self.task)


class Planning:
    """The actor that answers agents' requests for plans.

    A decision is one job, unless its rollouts are split. With no pool, all are made here.
    """

    def __init__(self, pool: Pool | None) -> None:
        self._pool = pool
        self._inbox: Mailbox[tuple[_Agent, PlanRequest | Ticket]] = Mailbox()
        self._runs: dict[_Agent, _Run] = {}

    @contextmanager
    def admit(
        self, planner: Planner, watch: Watch = UNWATCHED
    ) -> Iterator[Port[PlanRequest, Decision | Refusal]]:
        """Let an agent ask for plans within the block, and withdraw its last job at the end."""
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
        """Answer requests until cancelled. One that cannot be planned gets a `Refusal`."""
        async with trio.open_nursery() as nursery:
            while True:
                for agent, message in await self._inbox.receive_all():
                    try:
                        self._answer(agent, message, nursery)
                    except CtpdError as error:
                        agent.put(_refusal(error))

    def _answer(self, agent: _Agent, message: PlanRequest | Ticket, nursery: trio.Nursery) -> None:
        """Answer an agent's request here or through the pool, or hand it a worker's answer."""
        if not (run := self._runs.get(agent)):  # it has been cancelled
            return
        if isinstance(message, Ticket):
            agent.put(message.result()[0])
        elif run.planner.rollout_ranges():
            nursery.start_soon(_plan_in_parallel, agent, run.planner, message)
        elif self._pool and run.planner.policy.needs_worker:
            query, answered = (
                run.planner.query(message, NO_SUCCESSORS),
                partial(self._receive_answer, agent),
            )
            run.ticket = self._pool.submit(run.pickled, query, run.watch, answered)
        else:
            agent.put(run.task(run.planner.query(message, NO_SUCCESSORS)))

    def _receive_answer(self, agent: _Agent, ticket: Ticket) -> None:
        self._inbox.put((agent, ticket))


async def _plan_in_parallel(agent: _Agent, planner: Planner, request: PlanRequest) -> None:
    try:
        agent.put(await planner.plan(request))
    except CtpdError as error:
        agent.put(_refusal(error))


def _refusal(error: CtpdError) -> Refusal:
    return Refusal(f"planning failed: {describe(error)}")


async def prepared(policy: Estimator, instance: Instance, pool: Workers, keep: Keep) -> Estimator:
    """Return the policy, prepared for the instance if it is one that prepares."""
    if not isinstance(policy, Preparing):
        return policy
    return policy.with_preparation(await preparation(policy, instance, pool, keep))


async def preparation(policy: Preparable, instance: Instance, pool: Workers, keep: Keep) -> bytes:
    """Run the stages of a policy's preparation that are left, a job each, and return its data.

    The stages see the map, and nothing of any run.
    """
    reached = await keep(Preparation(0, policy.stages(instance), b"", 0.0))
    logged_at = time.monotonic()
    while reached.stage < reached.stages:
        query = stage_query(instance, reached.stage)
        data, seconds = await pool.run(partial(policy.prepare, reached.stage, reached.data), query)
        made = Preparation(reached.stage + 1, reached.stages, data, reached.seconds + seconds)
        reached = await keep(made)
        if time.monotonic() - logged_at >= _QUIET_SECONDS:
            logged_at, percent = time.monotonic(), 100 * reached.stage // reached.stages
            _log.info("preparing %s for %s, once: %d%%", policy.name, instance.name, percent)
    return reached.data
