"""Where a trip ends, and at what cost. Kernels ask `ctpd.graph.arcs.is_goal`."""

from collections.abc import Callable
from typing import NamedTuple

from ctpd.model.instance import Instance
from ctpd.model.network import Leg
from ctpd.model.paths import shortest_paths

ENDED = "done", "stranded", "failed"  # the statuses of a run that takes no more steps


class Outcome(NamedTuple):
    status: str  # one of ENDED
    cost: float | None = None
    error: str | None = None


class Trip(NamedTuple):
    cost: float
    legs: tuple[Leg, ...]


def outcome_at(
    instance: Instance, location: int, cost: float, *, cut_off: bool = False
) -> Outcome | None:
    """How a trip ends that has come to the location at that cost; None if it goes on."""
    if cut_off:
        return Outcome("stranded", cost)
    return Outcome("done", cost) if instance.is_goal(location) else None


def shortest_trip(
    instance: Instance, origin: int, is_open: Callable[[int], bool] = lambda road: True
) -> Trip | None:
    """The cheapest way from the origin to the goal over the open roads, if there is one."""
    paths, goal = shortest_paths(instance.network, origin, is_open), instance.goal
    return Trip(paths.cost[goal], paths.path(goal)) if goal in paths.cost else None
