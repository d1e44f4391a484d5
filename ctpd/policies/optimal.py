"""The optimal policy, from an exact search."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar

from ctpd.errors import CtpdError, InputError
from ctpd.graph.compiled import overlay_of
from ctpd.model.belief import NO_OVERLAY, Belief
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Estimates, Estimator, Query

if TYPE_CHECKING:
    from ctpd.solver.plan import Plan, Step

_MILLION = 1_000_000


@dataclass(frozen=True)
class Optimal(Estimator):
    """The optimal policy. It estimates only the best successor, since no other's cost is proven.

    An answer comes from the plan made at the start, if that leads to the belief, and else from one
    made at the belief. Each plan is searched from nothing, so it is the same in any process.
    """

    name: ClassVar[str] = "optimal"

    work: int = 2000  # millions of roads and distances that one search may handle
    memory: int = 512  # megabytes for one search

    def __post_init__(self) -> None:
        for name, value in (("work", self.work), ("memory", self.memory)):
            if not 1 <= value <= _MILLION:
                raise InputError(f"{name} must be from 1 to {_MILLION:,}, not {value}")

    @classmethod
    def objection(cls, instance: Instance) -> str | None:
        from ctpd.solver.reduction import why_not_exact

        reason = why_not_exact(Belief.initial(instance))
        return reason and f"cannot be exact on {instance.name}, as {reason}"

    def estimate(self, query: Query) -> Estimates:
        costs, giving_up = dict.fromkeys(query.targets, math.inf), None
        if all(map(query.belief.instance.is_goal, query.targets)):  # which needs no search
            costs = dict(zip(query.targets, query.travel_costs, strict=True))
        elif step := self._step_from(query.belief):
            if step.gives_up:
                giving_up = step.expected_cost
            else:
                nodes = (
                    query.belief.after(step.path[: at + 1]).node for at in range(len(step.path))
                )
                costs[next(filter(costs.__contains__, nodes))] = step.expected_cost
        return Estimates(list(costs.values()), (0,) * len(costs), 0, giving_up=giving_up)

    def _step_from(self, belief: Belief) -> "Step | None":
        """Return the optimal step, or None if the goal is cut off in every possible scenario."""
        plan = None
        if overlay_of(belief) == NO_OVERLAY:  # or else the plan may count on a road that has closed
            plan = _plan_from_start(self, Belief.initial(belief.instance))
            if not isinstance(plan, str) and (step := plan.step_from(belief)):
                return step
        if belief.is_cut_off():
            return None
        # Without news, every run would spend the whole allowance to fail as the first did.
        if not isinstance(plan, str) or _knows_distant_road(belief):
            plan = _plan_or_failure(self, belief)
        if isinstance(plan, str):
            raise CtpdError(f"{belief.instance.name} is too hard for the optimal policy: {plan}")
        return plan.step_from(belief)


def _plan_or_failure(policy: Optimal, belief: Belief) -> "Plan | str":
    """Search for the optimal plan from a belief. Return it, or the reason why there is none."""
    # Imported here, so that other policies' users load none of it.
    from ctpd.solver.correlation import TooManyCasesError
    from ctpd.solver.plan import Plan
    from ctpd.solver.reduction import NotExactError, find_relevant
    from ctpd.solver.search import MEGABYTE, Search, TooLargeError

    advice = "Raise that parameter or choose another policy; `ctpd solve` gives bounds."
    try:
        search = Search(belief, find_relevant(belief), policy.memory * MEGABYTE)
    except NotExactError as error:
        return str(error)
    except TooLargeError as error:
        return f"{error} do not fit in memory={policy.memory} (megabytes). {advice}"
    except TooManyCasesError as error:
        return f"{error}. Use fewer scenarios or another policy; `ctpd solve` gives bounds."
    while not search.is_solved:
        if search.work >= policy.work * _MILLION:
            return f"the search needs more than work={policy.work} (millions of steps). {advice}"
        if not search.advance():
            return f"the search needs more than memory={policy.memory} (megabytes). {advice}"
    return Plan(search)


# Two, since a worker has runs of the next instance before it is done with the last.
_plan_from_start = lru_cache(maxsize=2)(_plan_or_failure)


def _knows_distant_road(belief: Belief) -> bool:
    """Return whether a road has become known from afar, with neither of its ends seen in full."""
    at_first = belief.instance.blockage.certainties
    return any(
        now != before and all(map(belief.unknown_roads, road[:2]))
        for now, before, road in zip(belief.status, at_first, belief.instance.roads, strict=True)
    )
