"""A policy's advice to a real traveller: the next move, and the route that continues it."""

from dataclasses import dataclass

import numpy as np

from ctpd.actors.messages import PlanRequest
from ctpd.actors.planner import Keep, Planner, preparation
from ctpd.graph.successors import find_successors, optimistic_distances, optimistic_route
from ctpd.live.history import Frame, History, Variant
from ctpd.model.decision import Decision, Reason
from ctpd.model.experiment import Preparation
from ctpd.model.network import Leg
from ctpd.policies.protocol import Estimator, Preparing
from ctpd.workers.pool import Workers


class PreparedPolicies:
    """One policy, prepared on demand for a stored instance and for its variants.

    Only the stored instance's preparation is given to `keep`. A new goal needs one of its own,
    and a restored road carries one over.
    """

    def __init__(self, policy: Estimator, pool: Workers, keep: Keep) -> None:
        self.policy, self._pool, self._keep = policy, pool, keep
        self._data: dict[Variant, bytes] = {}

    async def for_variant(self, history: History, variant: Variant) -> Estimator:
        """Return the policy, ready to plan on that variant of the history's instance."""
        if not isinstance(self.policy, Preparing):
            return self.policy
        return self.policy.with_preparation(await self._data_for(self.policy, history, variant))

    async def _data_for(self, policy: Preparing, history: History, variant: Variant) -> bytes:
        """Return the policy's preparation for a variant of the trip, made now if need be."""
        if variant in self._data:
            return self._data[variant]
        if variant.restored:
            data = await self._data_for(policy, history, Variant(variant.ends))
        else:
            keep = _keep_nowhere if variant.ends else self._keep
            data = await preparation(policy, history.instance_of(variant), self._pool, keep)
        self._data[variant] = data
        return data


async def _keep_nowhere(made: Preparation) -> Preparation:
    return made


@dataclass(frozen=True)
class _InsistentPlanner(Planner):
    """A planner that sets out on the shortest way that may be open, in place of giving up."""

    async def _decide(self, request: PlanRequest) -> Decision:
        """Decide as the policy does, but take the optimistic move where it would give up."""
        decision = await super()._decide(request)
        if not decision.gives_up:
            return decision
        options = find_successors(request.belief)
        if not options.targets:
            return decision
        onward = optimistic_distances(request.belief, options.targets)
        choice = int(np.add(options.travel_costs, onward).argmin())
        path = options.path_to(options.targets[choice])
        return decision._replace(choice=choice, path=path, reason=Reason.OVERRULED)


async def plan_at(frame: Frame, planner: Planner) -> Decision:
    """Return the decision at the frame, by a planner whose policy is ready for its instance."""
    if frame.insists:
        planner = _InsistentPlanner(
            planner.policy, planner.pool, planner.seed, planner.run_index, planner.all_candidates
        )
    return await planner.plan(PlanRequest(frame.belief, frame.step))


class RouteFinder:
    """Continues each move of a trip by the way that the policy expects if it meets no block.

    A route stands until a road is found blocked, something changes, or a move leaves it. So it
    costs most moves nothing, and still depends on the stored steps alone.
    """

    def __init__(self, history: History) -> None:
        self._history = history
        self._found: dict[int, tuple[Frame, tuple[Leg, ...]]] = {}  # by step

    def legs_from(self, frame: Frame, policy: Estimator) -> tuple[Leg, ...]:
        """Return the frame's move and the rest of its route, by a policy that is ready for it."""
        frames = [frame]
        while not self._is_found(frames[-1]) and (before := self._frame_continued(frames[-1])):
            frames.append(before)
        ahead: tuple[Leg, ...] = ()
        for each in reversed(frames):
            move = tuple(each.stored.legs)
            if not self._is_found(each):
                still_stands = ahead[: len(move)] == move
                legs = ahead if still_stands else move + _legs_after_move(each, policy)
                self._found[each.step] = each, legs
            ahead = self._found[each.step][1][len(move) :]
        return self._found[frame.step][1]

    def _is_found(self, frame: Frame) -> bool:
        return frame.step in self._found and self._found[frame.step][0] is frame

    def _frame_continued(self, frame: Frame) -> Frame | None:
        """Return the frame before, if nothing has happened since that would end its route."""
        before, stored = self._history.advice_before(frame.step), frame.stored
        if stored.changes or any(each.blocked for each in stored.observations):
            return None
        return before if before and before.has_route and before.variant == frame.variant else None


def _legs_after_move(frame: Frame, policy: Estimator) -> tuple[Leg, ...]:
    """Return the policy's own way from the end of the frame's move to a goal, or the shortest."""
    belief, decision = frame.belief, frame.stored.decision
    if decision is None or belief.instance.is_goal(decision.target):
        return ()
    node, legs = frame.after(frame.stored.legs).node, []
    is_own_choice = decision.reason not in (Reason.OVERRULED, Reason.FALLBACK)
    roads = policy.route(belief, node) if is_own_choice else []
    for road in roads or optimistic_route(belief, node):
        leg, node = next(way for way in belief.instance.ways[node] if way[0].road == road)
        legs.append(leg)
    return tuple(legs)
