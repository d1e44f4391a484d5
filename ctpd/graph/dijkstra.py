"""Dijkstra's algorithm and its heap, for the searches that are made once a decision or a run."""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from
from ctpd.jit.arrays import Flags, Floats, Indices, Integers, infinities, signed, unsigned
from ctpd.jit.decorators import Context, kernel, routine, subroutine


class Heap(NamedTuple):
    """A binary heap. The caller keeps its size, and skips entries that have gone stale."""

    keys: Floats  # [capacity] the least first
    items: Indices  # [capacity] the location or the arc of each key

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        capacity = len(graph.head) + graph.locations + 1  # each source, then each arc once
        return cls(np.empty(capacity), np.empty(capacity, np.uint32))


@subroutine
def push(heap: Heap, size: int, key: float, item: int) -> int:
    """Add the item to a heap of that size, and return the new size."""
    slot = size
    while slot > 0 and key < heap.keys[(slot - 1) >> 1]:
        parent = (slot - 1) >> 1
        heap.keys[slot], heap.items[slot] = heap.keys[parent], heap.items[parent]
        slot = parent
    heap.keys[slot], heap.items[slot] = key, item
    return size + 1


@subroutine
def pop(heap: Heap, size: int) -> tuple[float, int, int]:
    """Take out the lowest key, and return it with its item and the new size."""
    lowest, found = heap.keys[0], heap.items[0]
    size -= 1
    key, item = heap.keys[size], heap.items[size]
    slot, child = 0, 1
    while child < size:
        child += heap.keys[child + 1] < heap.keys[child]  # at worst the entry being placed
        if key <= heap.keys[child]:
            break
        heap.keys[slot], heap.items[slot] = heap.keys[child], heap.items[child]
        slot, child = child, 2 * child + 1
    heap.keys[slot], heap.items[slot] = key, item
    return lowest, signed(found), size


class Paths(NamedTuple):
    """A shortest-path tree, from its sources or to them."""

    distance: Floats  # [locations] infinite where no path leads
    arc: Indices  # [locations] the last arc of a path to it, or the first of a path from it

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        return cls(infinities(size := graph.locations), np.empty(size, np.uint32))

    def onward(self, graph: Graph, location: int) -> list[int]:
        """Return the arcs of the location's path to the goal; none if it has no path."""
        arcs = []
        while location != graph.goal and self.distance[location] < np.inf:
            arcs.append(self.arc.item(location))
            location = graph.head.item(arcs[-1])
        return arcs

    def roads_onward(self, graph: Graph, location: int) -> list[int]:
        """Return the roads of the location's path to the goal; none if it has no path."""
        return [graph.road.item(arc) for arc in self.onward(graph, location)]


def paths_from(
    graph: Graph, sources: int | Integers, closed: Flags | None = None, offsets: Floats | float = 0
) -> Paths:
    """Find the paths from the nearest source, counting its offset, by no `closed` road."""
    return _paths(graph, sources, offsets, closed, False, np.inf)


def paths_to(graph: Graph, targets: Integers) -> Paths:
    """Find each location's path to the nearest of the targets."""
    return _paths(graph, targets, 0, None, True, np.inf)


def paths_to_goal(graph: Graph, closed: Flags | None = None, limit: float = np.inf) -> Paths:
    """Find the paths to the goal, by no `closed` road and through nowhere beyond the limit."""
    return _paths(graph, graph.goal, 0, closed, True, limit)


def _paths(
    graph: Graph,
    sources: int | Integers,
    offsets: Floats | float,
    closed: Flags | None,
    backwards: bool,
    limit: float,
) -> Paths:
    """Run Dijkstra's search from the sources, each of which begins at its offset."""
    paths, closed = Paths.allocate(graph), np.empty(0, bool) if closed is None else closed
    paths.distance[sources] = offsets
    _dijkstra_over_open_roads(graph, Heap.allocate(graph), paths, backwards, limit, closed)
    return paths


@kernel
def _dijkstra_over_open_roads(
    graph: Graph, heap: Heap, paths: Paths, backwards: bool, limit: float, closed: Flags
) -> None:
    """Run Dijkstra's search, avoiding the roads that `closed` marks. It may be empty."""
    dijkstra(graph, heap, paths, backwards, limit, _cost_if_open, (graph, closed))


@subroutine
def _cost_if_open(context: tuple[Graph, Flags], arc: int) -> float:
    """Return the arc's cost, or infinity if its road is closed."""
    graph, closed = context
    return np.inf if len(closed) and closed[graph.road[arc]] else float(graph.cost[arc])


@routine
def dijkstra_by_weights(
    graph: Graph, heap: Heap, paths: Paths, backwards: bool, source: int, weights: Floats
) -> None:
    """Fill in the paths anew, for one source and each arc's weight, as far as giving up."""
    for location in range(len(paths.distance)):
        paths.distance[location] = np.inf
    paths.distance[source] = 0.0
    dijkstra(graph, heap, paths, backwards, graph.give_up_cost, _listed_weight, weights)


@subroutine
def _listed_weight(weights: Floats, arc: int) -> float:
    """Return the arc's entry in the weights."""
    return float(weights[arc])


@subroutine
def dijkstra(
    graph: Graph,
    heap: Heap,
    paths: Paths,
    backwards: bool,
    limit: float,
    weight: Callable[[Context, int], float],
    context: Context,
) -> None:
    """Complete the paths from the locations whose distances are finite, or backwards to them.

    A location at the limit or beyond it gets a distance, but no path goes through it.
    """
    size = 0
    for location, distance in enumerate(paths.distance):
        if distance < np.inf:
            size = push(heap, size, distance, location)
    while size:
        distance, location, size = pop(heap, size)
        if distance > paths.distance[location]:
            continue
        for arc in arcs_from(graph, location):
            travelled = unsigned(graph.opposite[arc]) if backwards else arc
            neighbour, offered = graph.head[arc], distance + weight(context, travelled)
            if offered < paths.distance[neighbour]:
                paths.distance[neighbour], paths.arc[neighbour] = offered, travelled
                size = push(heap, size, offered, neighbour) if offered < limit else size
