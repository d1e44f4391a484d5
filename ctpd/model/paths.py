"""Dijkstra's algorithm in plain Python, beside the compiled one in `ctpd.graph`.

It spares replay and the audit the import of numba, and the audit thereby shares no search with the
policies.
"""

import heapq
import math
from collections.abc import Callable
from typing import NamedTuple

from ctpd.model.network import Leg, Network


class PathTree(NamedTuple):
    cost: dict[int, float]  # of each location reached
    last_leg: dict[int, Leg]

    def path(self, location: int) -> tuple[Leg, ...]:
        """Return the legs from the origin to the location."""
        legs = []
        while location in self.last_leg:
            legs.append(self.last_leg[location])
            location = legs[-1].origin
        return tuple(reversed(legs))


def shortest_paths(
    network: Network,
    origin: int,
    is_open: Callable[[int], bool] = lambda road: True,
    stops_at: Callable[[int], bool] = lambda location: False,
    *,
    nearest_only: bool = False,
) -> PathTree:
    """Find the shortest paths from the origin over the open roads. None goes on from a stop.

    With `nearest_only`, a cost above the nearest stop's may not be the least.
    """
    exits, limit = network.exits, math.inf
    cost = {origin: 0.0}
    last_leg: dict[int, Leg] = {}
    queue = [(0.0, origin)]
    while queue and queue[0][0] <= limit:
        so_far, location = heapq.heappop(queue)
        if so_far > cost[location]:
            continue
        if location != origin and stops_at(location):
            limit = so_far if nearest_only else limit
            continue
        for leg in exits[location]:
            road, _, neighbour, length = leg
            if so_far + length < cost.get(neighbour, math.inf) and is_open(road):
                cost[neighbour] = so_far + length
                last_leg[neighbour] = leg
                heapq.heappush(queue, (so_far + length, neighbour))
    return PathTree(cost, last_leg)
