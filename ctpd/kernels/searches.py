"""Shortest paths over what a simulated traveller knows."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.kernels.jit import Floats, Indices, Integers, kernel, subroutine
from ctpd.kernels.knowledge import Knowledge, has_unknown_road, is_known_blocked
from ctpd.kernels.queues import Heap, pop, push
from ctpd.kernels.roadmap import Roadmap, arcs_from, roadmap_of
from ctpd.model.belief import Belief


class GoalTree(NamedTuple):
    """Shortest paths to the goal in an optimistic roadmap, by location."""

    distance: Floats  # the paper's C_OMT
    next_arc: Indices

    @classmethod
    def allocate(cls, roadmap: Roadmap) -> Self:
        return cls(np.empty(roadmap.locations), np.empty(roadmap.locations, np.uint32))

    @classmethod
    def of(cls, belief: Belief) -> Self:
        roadmap = roadmap_of(belief.instance)
        tree = cls.allocate(roadmap)
        grow_goal_tree(roadmap, Knowledge.allocate(belief), Heap.allocate(roadmap), tree)
        return tree


@kernel
def grow_goal_tree(roadmap: Roadmap, knowledge: Knowledge, heap: Heap, tree: GoalTree) -> None:
    """Dijkstra's search from the goal, over every road not known to be blocked."""
    for location in range(len(tree.distance)):
        tree.distance[location] = np.inf
    tree.distance[roadmap.goal] = 0.0
    size = push(heap, 0, 0.0, roadmap.goal)
    while size:
        distance, location, size = pop(heap, size)
        if distance > tree.distance[location]:
            continue
        for arc in arcs_from(roadmap, location):
            neighbour, offered = roadmap.head[arc], distance + roadmap.length[arc]
            usable = not is_known_blocked(knowledge, roadmap.road[arc])
            if usable & (offered < tree.distance[neighbour]):
                tree.distance[neighbour] = offered
                tree.next_arc[neighbour] = roadmap.twin[arc]
                size = push(heap, size, offered, neighbour)


class Search(NamedTuple):
    """Room for a search that visits a small part of the map, and so must not clear all of it."""

    heap: Heap
    cost: Floats  # by location, from the origin; valid where stamped
    last_arc: Indices
    stamp: Integers  # by location: `now` once reached, `now + 1` once settled
    now: Integers
    found: Indices

    @classmethod
    def allocate(cls, roadmap: Roadmap) -> Self:
        locations = roadmap.locations
        return cls(
            heap=Heap.allocate(roadmap),
            cost=np.zeros(locations),
            last_arc=np.empty(locations, np.uint32),
            stamp=np.zeros(locations, np.int64),
            now=np.zeros(1, np.int64),
            found=np.empty(locations, np.uint32),
        )


@subroutine
def begin(search: Search, origin: int) -> int:
    """Returns the heap's size."""
    search.now[0] += 2
    search.stamp[origin], search.cost[origin] = search.now[0], 0.0
    return push(search.heap, 0, 0.0, origin)


@subroutine
def settle(search: Search, location: int) -> bool:
    """False if the location was settled before."""
    is_new = bool(search.stamp[location] == search.now[0])
    search.stamp[location] = search.now[0] + 1
    return is_new


@subroutine
def relax(roadmap: Roadmap, knowledge: Knowledge, search: Search, location: int, arc: int) -> bool:
    """Takes the arc if it may be open and gives a shorter way to its head."""
    neighbour, offered = roadmap.head[arc], search.cost[location] + roadmap.length[arc]
    stamp, now = search.stamp[neighbour], search.now[0]
    shorter = (stamp < now) | ((stamp == now) & (offered < search.cost[neighbour]))
    if shorter & (not is_known_blocked(knowledge, roadmap.road[arc])):
        search.stamp[neighbour], search.cost[neighbour] = now, offered
        search.last_arc[neighbour] = arc
        return True
    return False


@kernel
def find_successors(roadmap: Roadmap, knowledge: Knowledge, search: Search, origin: int) -> int:
    """Lists the successors in `search.found`, with travel costs in `search.cost`; counts them."""
    count, size = 0, begin(search, origin)
    while size:
        _, location, size = pop(search.heap, size)
        if not settle(search, location):
            continue
        if location == roadmap.goal or has_unknown_road(roadmap, knowledge, location):
            search.found[count] = location
            count += 1
            continue
        for arc in arcs_from(roadmap, location):
            if relax(roadmap, knowledge, search, location, arc):
                neighbour = roadmap.head[arc]
                size = push(search.heap, size, search.cost[neighbour], neighbour)
    return count
