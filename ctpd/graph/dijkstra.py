"""Shortest paths over a whole map, for the work that is done once a decision or once a run."""

from typing import NamedTuple

import numpy as np

from ctpd.graph.compiled import Roadmap, arcs_from
from ctpd.graph.queues import Heap, pop, push
from ctpd.jit.decorators import Floats, Indices, Integers, kernel, subroutine


class Paths(NamedTuple):
    """By location."""

    distance: Floats  # infinite where no path leads
    last_arc: Indices  # which leads there from the side of the source


def shortest_paths(
    roadmap: Roadmap,
    sources: int | Integers,
    lengths: Floats | None = None,
    head_starts: float | Floats = 0.0,
) -> Paths:
    """From the nearest source. An arc of infinite length is never taken."""
    paths = Paths(np.full(roadmap.locations, np.inf), np.empty(roadmap.locations, np.uint32))
    paths.distance[sources] = 0.0 - head_starts
    weighted = roadmap if lengths is None else roadmap._replace(length=lengths)
    _dijkstra(weighted, Heap.allocate(roadmap), paths)
    return paths


@kernel
def _dijkstra(roadmap: Roadmap, heap: Heap, paths: Paths) -> None:
    search_from_sources(roadmap, heap, paths)


@subroutine
def search_from_sources(roadmap: Roadmap, heap: Heap, paths: Paths) -> None:
    """Dijkstra's search. The sources are the locations whose distances are finite."""
    size = 0
    for location, distance in enumerate(paths.distance):
        if distance < np.inf:
            size = push(heap, size, distance, location)
    while size:
        distance, location, size = pop(heap, size)
        if distance > paths.distance[location]:
            continue
        for arc in arcs_from(roadmap, location):
            neighbour, offered = roadmap.head[arc], distance + roadmap.length[arc]
            if offered < paths.distance[neighbour]:
                paths.distance[neighbour], paths.last_arc[neighbour] = offered, arc
                size = push(heap, size, offered, neighbour)
