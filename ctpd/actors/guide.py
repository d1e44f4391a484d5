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
from ctpd.model.network import Leg
from ctpd.policies.protocol import Estimator, Preparing
from ctpd.store.frames import Frame, History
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


class Routes:
    """Each move of a trip, and then the way that the policy expects if it meets no block.

    A route stands until a road is found blocked, something changes, or a move leaves it. So it
    costs most moves nothing, and still depends on the stored steps alone.
    """

    def __init__(self, history: History) -> None:
        self._history = history
        self._known: dict[int, tuple[Frame, tuple[Leg, ...]]] = {}  # by step

    def at(self, frame: Frame, policy: Estimator) -> tuple[Leg, ...]:
        """The policy must be fitted to the frame's instance."""
        frames = [frame]
        while not self._has(frames[-1]) and (before := self._continued_by(frames[-1])):
            frames.append(before)
        ahead: tuple[Leg, ...] = ()
        for each in reversed(frames):
            move = tuple(each.stored.legs)
            if not self._has(each):
                is_kept = ahead[: len(move)] == move
                self._known[each.step] = each, ahead if is_kept else move + _onward(each, policy)
            ahead = self._known[each.step][1][len(move) :]
        return self._known[frame.step][1]

    def _has(self, frame: Frame) -> bool:
        return frame.step in self._known and self._known[frame.step][0] is frame

    def _continued_by(self, frame: Frame) -> Frame | None:
        before, stored = self._history.advice_before(frame.step), frame.stored
        if stored.changes or any(each.blocked for each in stored.observations):
            return None
        return before if before and before.is_advice and before.revision == frame.revision else None


def _onward(frame: Frame, policy: Estimator) -> tuple[Leg, ...]:
    belief, decision, legs = frame.belief, frame.stored.decision, []
    if decision is None or belief.instance.is_goal(location := decision.target):
        return ()
    is_own = decision.reason not in (Reason.OVERRULED, Reason.FALLBACK)
    roads = policy.route(belief, location) if is_own else []
    for road in roads or optimistic_route(belief, location):
        legs += [leg for leg in belief.instance.network.exits[location] if leg.road == road]
        location = legs[-1].destination
    return tuple(legs)
