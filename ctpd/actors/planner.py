"""One run's planning: from a belief to a decision. Nothing that it gets can hold a weather."""

from dataclasses import dataclass
from functools import partial

import trio

from ctpd.actors.messages import PlanRequest
from ctpd.errors import first_error
from ctpd.graph.successors import find_successors
from ctpd.model.decision import Decision
from ctpd.model.successors import Successors
from ctpd.policies.averaging import AveragingPolicy, Tally
from ctpd.policies.choosing import as_stored, decide, has_a_choice, timed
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

    def query(self, request: PlanRequest, options: Successors) -> Query:
        instance = request.belief.instance
        key = rollout_key(self.seed, instance, self.policy.name, self.run_index, request.step)
        return Query(request.belief, options.targets, options.travel_costs, key)

    async def plan(self, request: PlanRequest) -> Decision:
        return as_stored(await self._decide(request), request.belief.instance, self.all_candidates)

    async def _decide(self, request: PlanRequest) -> Decision:
        options = find_successors(request.belief)
        query = self.query(request, options)
        if not has_a_choice(self.policy, query):
            return decide(query, options)
        return decide(query, options, *await self._estimate(query))

    def shares(self) -> list[range]:
        """Of the rollouts, if there are idle workers to split them among."""
        policy, workers = self.policy, self.pool.workers_per_client
        if workers == 1 or not isinstance(policy, AveragingPolicy) or policy.time_limit is not None:
            return []
        return shares if len(shares := policy.split(workers)) > 1 else []

    async def _estimate(self, query: Query) -> tuple[Estimates, float]:
        policy = self.policy
        if not policy.needs_worker:
            return timed(policy.estimate, query)
        if isinstance(policy, AveragingPolicy) and (shares := self.shares()):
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
