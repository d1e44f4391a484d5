"""A*, for the many short searches inside rollouts.

Their time goes to branches that the processor cannot predict, so this has few: an arc is written
to the fringe before it is known to be wanted, and a short fringe is scanned and not sorted.
"""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE, Graph, arcs_from, is_goal
from ctpd.graph.dijkstra import Heap, pop, push
from ctpd.jit.arrays import Flags, Floats, Indices, infinities, signed, unsigned
from ctpd.jit.decorators import Context, subroutine

EXPAND, SKIP, STOP = range(3)  # what becomes of a location that has been settled
BARRIERS = np.array([np.inf, 0.0])  # added to a weight, by whether the arc is usable: no branch
UNLIMITED = 2**62  # locations that a search may settle
_SETTLED = -np.inf
_LONG_FRINGE = 48  # entries, from which a heap is quicker than a scan
_LONG_SEARCH = 16  # locations settled; then, and at each doubling, it looks from the goal's side


class AStar(NamedTuple):
    """The arrays of an A* search, which each search leaves ready for the next."""

    distance: Floats  # [locations] g, the least yet offered; infinite between searches
    last_arc: Indices  # [locations] of the path to it, once it is settled
    reached: Indices  # [arcs + 2] the origin, and the head of each arc that joined the fringe
    fringe: Heap  # of arcs, by the f of their heads; it is unsorted while it is short
    enclosure: Indices  # [locations] those found to lead to the goal
    is_enclosed: Flags  # [locations] the same; all false between searches

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        last_arc, enclosure = np.empty((2, graph.locations), np.uint32)
        reached = np.empty(len(graph.head) + 2, np.uint32)
        distance, is_enclosed = infinities(graph.locations), np.zeros(graph.locations, bool)
        return cls(distance, last_arc, reached, Heap.allocate(graph), enclosure, is_enclosed)


@subroutine
def a_star(
    graph: Graph,
    search: AStar,
    origin: int,
    limit: float,
    most: int,
    seeks_goal: bool,
    weight: Callable[[Context, int, int], float],
    heuristic: Callable[[Context, int], float],
    on_settling: Callable[[Context, int], int],
    context: Context,
) -> tuple[int, float, int]:
    """Settle locations by f = g + h, the origin first, until `on_settling` says STOP at one.

    Return that location, its f, and how many were settled. It is NOWHERE if no f is left within
    the limit, or if more than `most` were settled. `weight` is given an arc's tail and the arc. A
    search that `seeks_goal`, and finds that no road leads there, passes over the other locations.
    """
    location, key, settled, is_hopeless = origin, 0.0, 0, False
    size = sorted_size = signed(0)  # of the fringe, and of the part that is a heap
    search.distance[origin], next_check = 0.0, _LONG_SEARCH
    search.reached[0], reached = origin, 1
    while location != NOWHERE:
        tail = unsigned(location)
        so_far, search.distance[tail] = search.distance[tail], _SETTLED
        settled += 1
        if settled > most:
            location, key = signed(NOWHERE), np.inf
            break
        if seeks_goal and settled == next_check and graph.is_directed:
            next_check *= 2
            is_hopeless = _is_shut_out(graph, search, origin, next_check, weight, context)
        is_passed = is_hopeless and not is_goal(graph, location)
        verdict = SKIP if is_passed else on_settling(context, location)
        if verdict == STOP:
            break
        if verdict == EXPAND:
            for arc in arcs_from(graph, location):
                head, slot = graph.head[arc], unsigned(size)
                offered, held = so_far + weight(context, tail, arc), search.distance[head]
                search.fringe.keys[slot] = offered + heuristic(context, head)
                search.fringe.items[slot], search.distance[head] = arc, min(offered, held)
                search.reached[unsigned(reached)] = head
                size, reached = size + (offered < held), reached + (offered < held)
        location, key, size, sorted_size = _take_least(graph, search, size, sorted_size, limit)
    for each in search.reached[:reached]:
        search.distance[each] = np.inf
    return location, key, settled


@subroutine
def _is_shut_out(
    graph: Graph,
    search: AStar,
    origin: int,
    most: int,
    weight: Callable[[Context, int, int], float],
    context: Context,
) -> bool:
    """Tell whether at most `most` locations can reach the goal by roads, and not the origin.

    A* would cover the whole map to learn that.
    """
    search.enclosure[0], search.is_enclosed[graph.goal], done, found = graph.goal, True, 0, 1
    while done < found <= most:
        at = search.enclosure[done]
        last = graph.first_arc[at + 1] - (0 if done else graph.give_up_roads)
        for arc in range(unsigned(graph.first_arc[at]), unsigned(last)):
            tail, inwards = unsigned(graph.head[arc]), unsigned(graph.opposite[arc])
            if not search.is_enclosed[tail] and weight(context, tail, inwards) < np.inf:
                search.enclosure[found], search.is_enclosed[tail] = tail, True
                found += 1
        done += 1
    is_shut_out = done == found and not search.is_enclosed[origin]
    for location in search.enclosure[:found]:
        search.is_enclosed[location] = False
    return is_shut_out


@subroutine
def no_heuristic(context: object, location: int) -> float:
    """Return zero, for weights that are reduced costs and so hold the heuristic already."""
    return -0.0  # adding which compiles to nothing


@subroutine
def _take_least(
    graph: Graph, search: AStar, size: int, sorted_size: int, limit: float
) -> tuple[int, float, int, int]:
    """Take out the fringe's best unsettled location. Return it, its f, and the two new sizes."""
    fringe = search.fringe
    while size:
        if sorted_size or size >= _LONG_FRINGE:
            for slot in range(sorted_size, size):
                push(fringe, slot, fringe.keys[slot], fringe.items[slot])
            least, arc, size = pop(fringe, size)
            sorted_size = size
        else:
            least, arc, size = _pop_by_scan(fringe, size)
        if least > limit or least == np.inf:
            break
        head = graph.head[unsigned(arc)]
        if search.distance[head] > _SETTLED:
            search.last_arc[head] = arc
            return signed(head), least, size, sorted_size
    return NOWHERE, np.inf, size, sorted_size


@subroutine
def _pop_by_scan(fringe: Heap, size: int) -> tuple[float, int, int]:
    """Take the lowest key out of an unsorted fringe. Return it with its arc and the new size."""
    best, least = unsigned(0), np.inf
    for slot in range(unsigned(0), unsigned(size)):
        best = slot if fringe.keys[slot] < least else best
        least = min(least, fringe.keys[slot])
    arc, last = signed(fringe.items[best]), unsigned(size - 1)
    fringe.keys[best], fringe.items[best] = fringe.keys[last], fringe.items[last]
    return least, arc, size - 1
