"""Where a reasonable policy may go next."""

from bisect import bisect
from collections.abc import Callable
from typing import NamedTuple

from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.model.network import Leg, cost_after
from ctpd.model.paths import shortest_paths


class Successors(NamedTuple):
    """The nodes to go to next: goals first, then by travel cost, then by number.

    A location that can be reached with different turns banned is there once for each.
    """

    targets: tuple[int, ...]
    travel_costs: tuple[float, ...]
    path_to: Callable[[int], tuple[Leg, ...]]
    backs_out: bool = False  # the traveller is trapped, and the one target is on its trail

    def travel_cost(self, target: int) -> float:
        return self.travel_costs[self.targets.index(target)]


NO_SUCCESSORS = Successors((), (), lambda target: ())


def backing_out_to(belief: Belief, place: int) -> Successors:
    """Return the one move of a trapped traveller, which is to that place of its trail."""
    legs = belief.legs_back(place)
    return Successors((belief.trail.nodes[place],), (cost_after(0.0, legs),), lambda _: legs, True)


def way_out(belief: Belief) -> Successors | None:
    """Return the move to the latest place of the trail that has a way to a goal, if it is due."""
    nodes = belief.trail.nodes
    if not nodes or belief.has_way_from(belief.node):
        return None
    # Whatever a later place of the trail can reach, an earlier one can.
    trapped = bisect(nodes, False, key=lambda node: not belief.has_way_from(node))
    return backing_out_to(belief, trapped - 1) if trapped else None


def successors(belief: Belief) -> Successors:
    """Find the goals, and the nodes with an unknown road, to which known-open roads lead.

    Each is reached by a shortest path on which nothing new is seen before its end.
    """
    instance, status, found = belief.instance, belief.status, []
    goals, exits = instance.goal_nodes, instance.network.exits
    location_of = instance.network.turns.location_of

    def is_successor(node: int) -> bool:
        if node not in goals:
            for leg in exits[location_of(node)]:  # `unknown_roads` is slower
                if status[leg.road] == UNKNOWN:
                    break
            else:
                return False
        found.append(node)
        return True

    paths = shortest_paths(instance, belief.node, belief.is_open, is_successor)
    found.sort(key=lambda target: (target not in goals, paths.cost[target], target))
    return Successors(tuple(found), tuple(paths.cost[target] for target in found), paths.path)
