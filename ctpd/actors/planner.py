"""The planner: from a belief to a decision. No message that it gets can hold a weather."""

from dataclasses import dataclass
from functools import partial

import trio

from ctpd.actors.messages import PlanRequest, Port, Refusal
from ctpd.errors import CtpdError, describe, first_error
from ctpd.graph.successors import find_successors
from ctpd.model.decision import SMALL_MAP, Decision
from ctpd.model.successors import Successors
from ctpd.policies.averaging import AveragingPolicy, Tally
from ctpd.policies.choosing import decide, has_a_choice, timed
from ctpd.policies.protocol import Estimates, Estimator, Query
from ctpd.sampling.streams import rollout_key
from ctpd.workers.protocol import Workers


@dataclass(frozen=True)
class Planner:
    policy: Estimator
    pool: Workers
    seed: int
    run_index: int
    all_candidates: bool = True

    async def serve(self, agent: Port[Decision | Refusal, PlanRequest]) -> None:
        with self.pool.client():
            async for request in agent.inbox:
                try:
                    agent.tell(await self.plan(request))
                except CtpdError as error:
                    agent.tell(Refusal(f"planning failed: {describe(error)}"))

    def query(self, request: PlanRequest, options: Successors) -> Query:
        instance = request.belief.instance
        key = rollout_key(self.seed, instance, self.policy.name, self.run_index, request.step)
        return Query(request.belief, options.targets, options.travel_costs, key)

    async def plan(self, request: PlanRequest) -> Decision:
        decision = await self._decide(request)
        keeps_all = self.all_candidates or len(request.belief.instance.locations) <= SMALL_MAP
        return decision if keeps_all else decision.abridged()

    async def _decide(self, request: PlanRequest) -> Decision:
        options = find_successors(request.belief)
        query = self.query(request, options)
        if not has_a_choice(self.policy, query):
            return decide(query, options)
        return decide(query, options, *await self._estimate(query))

    async def _estimate(self, query: Query) -> tuple[Estimates, float]:
        policy = self.policy
        if not policy.needs_worker:
            return timed(policy.estimate, query)
        if isinstance(policy, AveragingPolicy) and policy.time_limit is None:
            shares = policy.split(self.pool.workers_per_client)
            if len(shares) > 1:
                return await self._estimate_in_shares(policy, shares, query)
        return await self.pool.run(policy.estimate, query)

    async def _estimate_in_shares(
        self, policy: AveragingPolicy, shares: list[range], query: Query
    ) -> tuple[Estimates, float]:
        results: dict[range, tuple[Tally, float]] = {}

        async def tally(share: range) -> None:
            results[share] = await self.pool.run(partial(policy.tally, share), query)

        with first_error():
            async with trio.open_nursery() as nursery:
                for share in shares:
                    nursery.start_soon(tally, share)
        estimates = policy.combine(query, [results[share][0] for share in shares])
        return estimates, sum(seconds for _, seconds in results.values())
