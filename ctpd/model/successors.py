"""Where a reasonable policy may go next."""

from collections.abc import Callable
from typing import NamedTuple

from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.model.network import Leg
from ctpd.model.paths import shortest_paths


class Successors(NamedTuple):
    """The places to go to next: goals first, then by travel cost, then by location number."""

    targets: tuple[int, ...]
    travel_costs: tuple[float, ...]
    path_to: Callable[[int], tuple[Leg, ...]]

    def travel_cost(self, target: int) -> float:
        return self.travel_costs[self.targets.index(target)]


NO_SUCCESSORS = Successors((), (), lambda target: ())


def successors(belief: Belief) -> Successors:
    """Find the goals, and the locations with an unknown road, to which known-open roads lead.

    Each is reached by a shortest path on which nothing new is seen before its end.
    """
    goals, exits, status = set(belief.instance.goals), belief.instance.network.exits, belief.status
    found = []

    def is_successor(location: int) -> bool:
        if location not in goals:
            for leg in exits[location]:  # `unknown_roads` is slower
                if status[leg.road] == UNKNOWN:
                    break
            else:
                return False
        found.append(location)
        return True

    paths = shortest_paths(belief.instance.network, belief.location, belief.is_open, is_successor)
    found.sort(key=lambda target: (target not in goals, paths.cost[target], target))
    return Successors(tuple(found), tuple(paths.cost[target] for target in found), paths.path)
