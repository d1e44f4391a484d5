"""Planning for a real traveller: on the instance that its changes have left, and a whole route."""

from dataclasses import dataclass

import numpy as np

from ctpd.actors.messages import PlanRequest
from ctpd.actors.planner import Planner
from ctpd.actors.preparer import Keep, preparation
from ctpd.graph.routes import optimistic_route
from ctpd.graph.successors import find_successors, optimistic_distances
from ctpd.model.changes import Revision, Revisions
from ctpd.model.decision import Decision, Reason
from ctpd.model.experiment import Preparation
from ctpd.model.instance import Instance
from ctpd.model.network import Leg
from ctpd.policies.protocol import Estimator, Preparing
from ctpd.store.frames import Frame
from ctpd.workers.protocol import Workers


class Fitting:
    """One policy, made ready for each instance that a trip on the stored one comes to plan on.

    A new goal needs a preparation of its own, which is not stored. Other changes carry one over.
    """

    def __init__(self, policy: Estimator, pool: Workers, keep: Keep) -> None:
        self.policy, self._pool, self._keep = policy, pool, keep
        self._data: dict[Revision, bytes] = {}

    async def to(self, instances: Revisions, revision: Revision) -> Estimator:
        if not isinstance(policy := self.policy, Preparing):
            return policy
        return policy.having(await self._data_for(policy, instances, revision))

    async def _data_for(self, policy: Preparing, instances: Revisions, revision: Revision) -> bytes:
        if revision not in self._data:
            instance, undoubted = instances[revision], Revision(revision.ends)
            if revision.doubted:
                data = await self._data_for(policy, instances, undoubted)
                self._data[revision] = policy.carried_over(data, instances[undoubted], instance)
            else:
                keep = _keep_nowhere if revision.ends else self._keep
                self._data[revision] = await preparation(policy, instance, self._pool, keep)
        return self._data[revision]


async def _keep_nowhere(made: Preparation) -> Preparation:
    return made


@dataclass(frozen=True)
class _InsistentPlanner(Planner):
    """In place of giving up, it sets out on the shortest way that may be open."""

    async def _decide(self, request: PlanRequest) -> Decision:
        decision = await super()._decide(request)
        if not decision.gives_up or not (options := find_successors(request.belief)).targets:
            return decision
        onward = optimistic_distances(request.belief, options.targets)
        choice = int(np.add(options.travel_costs, onward).argmin())
        path = options.path_to(options.targets[choice])
        return decision._replace(choice=choice, path=path, reason=Reason.OVERRULED)


async def plan_at(frame: Frame, planner: Planner) -> Decision:
    """The planner's policy must be fitted to the frame's instance."""
    planner = _InsistentPlanner(**vars(planner)) if frame.insists else planner
    return await planner.plan(PlanRequest(frame.belief, frame.step))


def route_at(frame: Frame, policy: Estimator) -> tuple[Leg, ...]:
    """The frame's move, and then the way that the policy expects if it meets no block."""
    belief, decision, legs = frame.belief, frame.stored.decision, tuple(frame.stored.legs)
    if decision is None or not legs or belief.instance.is_goal(decision.target):
        return legs
    is_own = decision.reason not in (Reason.OVERRULED, Reason.FALLBACK)
    roads = policy.route(belief, decision.target) if is_own else []
    roads = roads or optimistic_route(belief, decision.target)
    return legs + _legs_along(belief.instance, decision.target, roads)


def _legs_along(instance: Instance, origin: int, roads: list[int]) -> tuple[Leg, ...]:
    legs = []
    for road in roads:
        leg = instance.network.leg(road, origin)
        assert leg is not None
        legs.append(leg)
        origin = leg.destination
    return tuple(legs)
