"""Where a trip ends, and at what cost: at any goal, or by giving up.

For kernels, `ctpd.graph.compiled` turns all of these endings into arcs to one common end.
"""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ctpd.model.instance import Instance
from ctpd.model.network import Leg, cost_after
from ctpd.model.paths import shortest_paths

COMPLETE = "done", "gave_up"  # the statuses of the runs whose costs count
ENDED = *COMPLETE, "stranded", "failed"  # those of the runs that take no more steps


class Outcome(NamedTuple):
    status: str  # one of ENDED; or running, for a live trip
    cost: float | None = None
    error: str | None = None
    goal: int | None = None  # the one that was reached


class Trip(NamedTuple):
    cost: float
    legs: tuple[Leg, ...]


def outcome_at(
    instance: Instance, location: int, cost: float, *, cut_off: bool = False, gives_up: bool = False
) -> Outcome | None:
    """Return how a trip ends that has come to the location at that cost, or None if it goes on.

    A traveller who is cut off, and can give up, has that decision yet to make.
    """
    if gives_up:
        return Outcome("gave_up", cost)
    if cut_off and not instance.can_give_up:
        return Outcome("stranded", cost)
    return Outcome("done", cost, goal=location) if instance.is_goal(location) else None


def cost_after_step(
    instance: Instance, cost: float, legs: Iterable[Leg], sensed_road: int | None, gives_up: bool
) -> float:
    """Return the trip's cost so far, after a step that moves, senses or gives up."""
    price = instance.sensing_cost if sensed_road is not None else None
    return cost_after(cost, legs) + ((instance.give_up_cost if gives_up else price) or 0.0)


def cheapest_ending(instance: Instance, to_goal: float) -> float:
    """Return the lower of the cost of the way to a goal, which may be infinite, and giving up."""
    return min(to_goal, math.inf if instance.give_up_cost is None else instance.give_up_cost)


def shortest_trip(
    instance: Instance, origin: int, is_open: Callable[[int], bool] = lambda road: True
) -> Trip | None:
    """Find the cheapest way from a node to any goal over the open roads, if there is one."""
    if instance.is_goal(origin):
        return Trip(0.0, ())
    paths = shortest_paths(instance, origin, is_open, instance.is_goal, nearest_only=True)
    reached = [(paths.cost[goal], goal) for goal in instance.goal_nodes if goal in paths.cost]
    return Trip(min(reached)[0], paths.path(min(reached)[1])) if reached else None
