"""A*, for the many short searches inside rollouts.

Their time goes to branches that the processor cannot predict, so this has few: the fringe is an
unsorted list, and an arc is written there before it is known to be wanted.
"""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE, Graph, arcs_from
from ctpd.jit.arrays import Floats, Indices, signed, unsigned
from ctpd.jit.decorators import Context, subroutine

EXPAND, SKIP, STOP = range(3)  # what becomes of a location that has been settled
BARRIERS = np.array([np.inf, 0.0])  # added to a weight, by whether the arc is usable: no branch
_SETTLED = -np.inf


class AStar(NamedTuple):
    distance: Floats  # [locations] g, the least yet offered; infinite between searches
    last_arc: Indices  # [locations] of the path to it, once it is settled
    settled: Indices  # [locations] in order
    fringe_keys: Floats  # [arcs + 1] f = g + h of the arc's head
    fringe_arcs: Indices  # [arcs + 1]

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        last_arc, settled = np.empty((2, graph.locations), np.uint32)
        fringe = np.empty(len(graph.head) + 1), np.empty(len(graph.head) + 1, np.uint32)
        return cls(np.full(graph.locations, np.inf), last_arc, settled, *fringe)


@subroutine
def a_star(
    graph: Graph,
    search: AStar,
    origin: int,
    limit: float,
    weight: Callable[[Context, int, int], float],
    heuristic: Callable[[Context, int], float],
    on_settling: Callable[[Context, int], int],
    context: Context,
) -> tuple[int, float, int]:
    """Settles locations by f = g + h, the origin first, until `on_settling` says STOP at one.

    Returns that location, its f, and how many were settled. It is NOWHERE if no f is left within
    the limit. `weight` is given an arc's tail and the arc.
    """
    location, key, size, settled = origin, 0.0, 0, 0
    search.distance[origin] = 0.0
    while location != NOWHERE:
        tail = unsigned(location)
        so_far, search.distance[tail] = search.distance[tail], _SETTLED
        search.settled[unsigned(settled)] = tail
        settled += 1
        verdict = on_settling(context, location)
        if verdict == STOP:
            break
        if verdict == EXPAND:
            for arc in arcs_from(graph, location):
                head, slot = graph.head[arc], unsigned(size)
                offered, held = so_far + weight(context, tail, arc), search.distance[head]
                search.fringe_keys[slot] = offered + heuristic(context, head)
                search.fringe_arcs[slot], search.distance[head] = arc, min(offered, held)
                size += offered < held
        location, key, size = _take_least(graph, search, size, limit)
    for each in search.settled[:settled]:
        search.distance[each] = np.inf
    for arc in search.fringe_arcs[:size]:
        search.distance[graph.head[arc]] = np.inf
    return location, key, settled


@subroutine
def no_heuristic(context: object, location: int) -> float:
    """For weights that are reduced costs, and so hold the heuristic already."""
    return -0.0  # adding which compiles to nothing


@subroutine
def _take_least(graph: Graph, search: AStar, size: int, limit: float) -> tuple[int, float, int]:
    """The fringe's best location that is not yet settled, its f, and the fringe's new size."""
    keys, arcs = search.fringe_keys, search.fringe_arcs
    while size:
        best, least = unsigned(0), keys[0]
        for slot in range(unsigned(1), unsigned(size)):
            best = slot if keys[slot] < least else best
            least = min(least, keys[slot])
        if least > limit:
            break
        size -= 1
        arc, location = arcs[best], graph.head[arcs[best]]
        keys[best], arcs[best] = keys[unsigned(size)], arcs[unsigned(size)]
        if search.distance[location] > _SETTLED:
            search.last_arc[location] = arc
            return signed(location), least, size
    return NOWHERE, np.inf, size
