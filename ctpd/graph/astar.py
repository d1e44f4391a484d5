"""A* on the guide's distances, for the many small searches inside rollouts.

Their time goes to branches that the processor cannot predict, so this one has few: its fringe is
an unsorted list of arcs, and an arc is written there before it is known to be wanted.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import Roadmap
from ctpd.graph.dijkstra import Paths
from ctpd.jit.decorators import Floats, Indices, signed, subroutine, unsigned

EXHAUSTED = -1


class Search(NamedTuple):
    arc_excess: Floats  # what the arc adds to a trip, over the guide's way from its tail
    excess: Floats  # by location: the least yet offered; infinite between searches
    last_arc: Indices  # by location, once settled
    settled: Indices  # in order
    fringe_excess: Floats
    fringe_arcs: Indices

    @classmethod
    def allocate(cls, roadmap: Roadmap, guide: Paths) -> Self:
        locations, arcs = roadmap.locations, len(roadmap.head) + 1
        distance = np.where(guide.distance < np.inf, guide.distance, 0.0)
        return cls(
            arc_excess=roadmap.length + distance[roadmap.head] - distance[roadmap.tail],
            excess=np.full(locations, np.inf),
            last_arc=np.empty(locations, np.uint32),
            settled=np.empty(locations, np.uint32),
            fringe_excess=np.empty(arcs),
            fringe_arcs=np.empty(arcs, np.uint32),
        )


@subroutine
def offer(roadmap: Roadmap, search: Search, size: int, tail: int, arc: int, is_usable: bool) -> int:
    """Returns the fringe's new size."""
    slot, head = unsigned(size), roadmap.head[arc]
    offered, held = search.excess[tail] + search.arc_excess[arc], search.excess[head]
    search.fringe_excess[slot], search.fringe_arcs[slot] = offered, arc
    is_better = is_usable & (offered < held)
    search.excess[head] = offered if is_better else held
    return size + int(is_better)


@subroutine
def least_of(keys: Floats, size: int) -> tuple[int, float]:
    """The first slot of a fringe with the lowest key, and that key."""
    best, least = unsigned(0), keys[0]
    for slot in range(unsigned(1), unsigned(size)):
        best = slot if keys[slot] < least else best
        least = min(least, keys[slot])
    return best, least


@subroutine
def settle_next(roadmap: Roadmap, search: Search, size: int) -> tuple[int, int]:
    """The nearest location that is not yet settled, or EXHAUSTED; and the fringe's new size."""
    offers, arcs = search.fringe_excess, search.fringe_arcs
    while size:
        best, least = least_of(offers, size)
        size -= 1
        arc, location = arcs[best], roadmap.head[arcs[best]]
        offers[best], arcs[best] = offers[unsigned(size)], arcs[unsigned(size)]
        if least == search.excess[location]:
            search.last_arc[location] = arc
            return signed(location), size
    return EXHAUSTED, 0


@subroutine
def end_search(roadmap: Roadmap, search: Search, size: int, settled: int) -> None:
    for location in search.settled[:settled]:
        search.excess[location] = np.inf
    for arc in search.fringe_arcs[:size]:
        search.excess[roadmap.head[arc]] = np.inf
