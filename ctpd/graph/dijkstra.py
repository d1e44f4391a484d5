"""Dijkstra's algorithm over a whole graph, for the work that is done once a decision or a run."""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from
from ctpd.graph.queues import Heap, pop, push
from ctpd.jit.arrays import Flags, Floats, Indices, Integers, infinities, unsigned
from ctpd.jit.decorators import Context, kernel, routine, subroutine


class Paths(NamedTuple):
    """A shortest-path tree, from its sources or to them."""

    distance: Floats  # [locations] infinite where no path leads
    arc: Indices  # [locations] the last arc of a path to it, or the first of a path from it

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        return cls(infinities(size := graph.locations), np.empty(size, np.uint32))

    def onward(self, graph: Graph, location: int) -> list[int]:
        """The arcs of the location's path to the goal, if it has one."""
        arcs = []
        while location != graph.goal and self.distance[location] < np.inf:
            arcs.append(self.arc.item(location))
            location = graph.head.item(arcs[-1])
        return arcs


def paths_from(
    graph: Graph, sources: int | Integers, closed: Flags | None = None, offsets: Floats | float = 0
) -> Paths:
    """From the nearest source, counting its offset, and by no road that is `closed`."""
    return _paths(graph, sources, offsets, closed, False, np.inf)


def paths_to_goal(graph: Graph, closed: Flags | None = None, limit: float = np.inf) -> Paths:
    """From every location, by no road that is `closed`, and through none beyond the limit."""
    return _paths(graph, graph.goal, 0, closed, True, limit)


def _paths(
    graph: Graph,
    sources: int | Integers,
    offsets: Floats | float,
    closed: Flags | None,
    backwards: bool,
    limit: float,
) -> Paths:
    paths, closed = Paths.allocate(graph), np.empty(0, bool) if closed is None else closed
    paths.distance[sources] = offsets
    _dijkstra_over_open_roads(graph, Heap.allocate(graph), paths, backwards, limit, closed)
    return paths


@kernel
def _dijkstra_over_open_roads(
    graph: Graph, heap: Heap, paths: Paths, backwards: bool, limit: float, closed: Flags
) -> None:
    """`closed` is by road, or empty."""
    dijkstra(graph, heap, paths, backwards, limit, _cost_if_open, (graph, closed))


@subroutine
def _cost_if_open(context: tuple[Graph, Flags], arc: int) -> float:
    """The arc's cost, or infinity if its road is closed."""
    graph, closed = context
    return np.inf if len(closed) and closed[graph.road[arc]] else float(graph.cost[arc])


@routine
def dijkstra_by_weights(
    graph: Graph, heap: Heap, paths: Paths, backwards: bool, source: int, weights: Floats
) -> None:
    """Fills in the paths anew, for one source and each arc's weight, as far as giving up."""
    for location in range(len(paths.distance)):
        paths.distance[location] = np.inf
    paths.distance[source] = 0.0
    dijkstra(graph, heap, paths, backwards, graph.give_up_cost, _listed_weight, weights)


@subroutine
def _listed_weight(weights: Floats, arc: int) -> float:
    """The arc's entry."""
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
    """Completes the paths from the locations whose distances are finite, or backwards to them.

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
