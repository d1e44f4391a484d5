"""Searches that need no kernel: connected components, and Dijkstra's algorithm in plain Python.

That spares replay and the audit the import of numba, and the audit thereby shares no search with
the policies.
"""

import heapq
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctpd.model.instance import Instance
from ctpd.model.network import Leg


class PathTree(NamedTuple):
    cost: dict[int, float]  # of each node reached
    last_leg: dict[int, tuple[int, Leg]]  # with the node that it leaves

    def path(self, node: int) -> tuple[Leg, ...]:
        """Return the legs from the origin to the node."""
        legs = []
        while node in self.last_leg:
            node, leg = self.last_leg[node]
            legs.append(leg)
        return tuple(reversed(legs))


def shortest_paths(
    instance: Instance,
    origin: int,
    is_open: Callable[[int], bool] = lambda road: True,
    stops_at: Callable[[int], bool] = lambda node: False,
    *,
    nearest_only: bool = False,
) -> PathTree:
    """Find the shortest lawful paths from a node over the open roads. None goes on from a stop.

    With `nearest_only`, a cost above the nearest stop's may not be the least.
    """
    ways, limit = instance.ways, math.inf
    cost = {origin: 0.0}
    last_leg: dict[int, tuple[int, Leg]] = {}
    queue = [(0.0, origin)]
    while queue and queue[0][0] <= limit:
        so_far, node = heapq.heappop(queue)
        if so_far > cost[node]:
            continue
        if node != origin and stops_at(node):
            limit = so_far if nearest_only else limit
            continue
        for leg, neighbour in ways[node]:
            road, _, _, length = leg
            if so_far + length < cost.get(neighbour, math.inf) and is_open(road):
                cost[neighbour] = so_far + length
                last_leg[neighbour] = node, leg
                heapq.heappush(queue, (so_far + length, neighbour))
    return PathTree(cost, last_leg)


def components(size: int, tails: Any, heads: Any, *, strong: bool) -> NDArray[np.int32]:
    """Return the number of each node's connected component, given the ends of the arcs."""
    from scipy.sparse import csr_array  # slow to import, and most trips need none of it
    from scipy.sparse.csgraph import connected_components

    ends = tails.astype(np.int32), heads.astype(np.int32)
    matrix = csr_array((np.ones(len(tails)), ends), shape=(size, size))
    numbers: NDArray[np.int32]
    _, numbers = connected_components(matrix, connection="strong" if strong else "weak")
    return numbers
