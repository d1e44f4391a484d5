"""Whether the goal can be reached: a bidirectional breadth-first search in 64 SIMD lanes."""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from
from ctpd.jit.arrays import Bytes, Indices, Word, Words, signed
from ctpd.jit.bits import ALL, NONE
from ctpd.jit.decorators import Context, subroutine


class _Queue(NamedTuple):
    """A first-in, first-out queue that holds each location once. The caller counts both ends."""

    ring: Indices  # [a power of two above the locations] a ring buffer of them
    waiting: Bytes  # [locations] whether it is in the queue

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        capacity = 1 << graph.locations.bit_length()
        return cls(np.empty(capacity, np.uint32), np.zeros(graph.locations, np.uint8))


@subroutine
def _enqueue_if(queue: _Queue, added: int, location: int, wanted: bool) -> int:
    """Add the location if it is wanted and new, with no branch. Return the additions so far."""
    queue.ring[added & (len(queue.ring) - 1)] = location
    is_new = wanted & (queue.waiting[location] == 0)
    queue.waiting[location] |= wanted
    return added + int(is_new)


@subroutine
def _dequeue(queue: _Queue, taken: int) -> int:
    """Take out the next location, given how many have been taken."""
    location: int = queue.ring[taken & (len(queue.ring) - 1)]
    queue.waiting[location] = 0
    return signed(location)


class Reachability(NamedTuple):
    """The marks and the queue of a search for the lanes in which the goal can be reached."""

    from_origin: Words  # [locations] the lanes in which the origin is known to reach it
    to_goal: Words  # [locations] those in which it is known to reach the goal
    queue: _Queue

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        from_origin, to_goal = np.zeros((2, graph.locations), np.uint64)
        return cls(from_origin, to_goal, _Queue.allocate(graph))


@subroutine
def bidirectional_search(
    graph: Graph,
    search: Reachability,
    origin: int,
    lanes: Word,
    blocked: Words,
    reveal: Callable[[Graph, Context, int], None],
    context: Context,
) -> Word:
    """Return those of the lanes in which open roads lead from the origin to the goal.

    A lane is decided once the two sides meet or one has stopped, so the search covers the trip's
    surroundings and not the map. `blocked` has each road's lanes, and need hold only once `reveal`
    has been given one of its ends. The locations so revealed are to be passed to `clear`.
    """
    search.from_origin[origin] = search.to_goal[graph.goal] = ALL
    taken, added = 0, _enqueue_if(search.queue, 0, origin, True)
    added = _enqueue_if(search.queue, added, graph.goal, True)
    met = NONE
    while taken < added:
        grew_forwards = grew_backwards = NONE
        level, taken = range(taken, added), added
        for turn in level:
            location = _dequeue(search.queue, turn)
            reveal(graph, context, location)
            met |= lanes & search.from_origin[location] & search.to_goal[location]
            lanes &= ~met
            added, forwards, backwards = _expand(graph, search, blocked, location, lanes, added)
            grew_forwards |= forwards
            grew_backwards |= backwards
        lanes &= grew_forwards & grew_backwards
    return met


@subroutine
def _expand(
    graph: Graph, search: Reachability, blocked: Words, location: int, lanes: Word, added: int
) -> tuple[int, Word, Word]:
    """Mark the neighbours. Return the queue's additions, and the lanes where each side grew."""
    from_origin, to_goal = search.from_origin[location] & lanes, search.to_goal[location] & lanes
    grew_forwards = grew_backwards = NONE
    for arc in arcs_from(graph, location):
        neighbour, is_open = graph.head[arc], ~blocked[graph.road[arc]]
        forwards = from_origin & is_open & ~search.from_origin[neighbour]
        backwards = to_goal & is_open & ~search.to_goal[neighbour]
        if graph.is_directed:
            forwards &= ALL if graph.cost[arc] < np.inf else NONE
            backwards &= ALL if graph.cost[graph.opposite[arc]] < np.inf else NONE
        search.from_origin[neighbour] |= forwards
        search.to_goal[neighbour] |= backwards
        grew_forwards |= forwards
        grew_backwards |= backwards
        added = _enqueue_if(search.queue, added, neighbour, (forwards | backwards) != NONE)
    return added, grew_forwards, grew_backwards


@subroutine
def clear(search: Reachability, locations: Indices) -> None:
    """Unmark the locations, for the next search."""
    for location in locations:
        search.from_origin[location] = search.to_goal[location] = NONE
