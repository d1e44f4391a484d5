"""A graph as the arrays that kernels read."""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from ctpd.jit.arrays import Flags, Floats, Indices, Integers, signed, unsigned
from ctpd.jit.decorators import subroutine
from ctpd.model.network import build_arcs

NOWHERE = -1  # in place of a location


class Graph(NamedTuple):
    """Compressed sparse rows: arcs are sorted by their tails. Each road is two opposite arcs.

    Its locations are the network's nodes. So a road at twins has a pair of arcs for each.
    """

    first_arc: Indices  # [locations + 1] the first that leaves the location
    tail: Indices  # [arcs] where it starts
    head: Indices  # [arcs] where it leads
    road: Indices  # [arcs] its road's number
    opposite: Indices  # [arcs] the same road, the other way
    cost: Floats  # [arcs] in `unit`s; an arc of infinite cost is never taken
    goal: int = NOWHERE  # the common end of all trips
    unit: float = 1.0
    give_up_cost: float = np.inf  # in `unit`s
    give_up_roads: int = 0  # that lead to the goal at that cost; they come last among its arcs
    twin: Indices = np.empty(0, np.uint32)  # [locations] the next of a ring; empty with no twins
    is_directed: bool = False  # an arc's cost may differ from its opposite's, or be infinite
    backs_out: bool = False  # a trapped traveller does

    @classmethod
    def of_roads(cls, locations: int, ends: Integers, roads: Integers, costs: Floats) -> Self:
        """Build a graph. `ends` and `costs` are [roads, 2]: each end, and the cost from it."""
        return cls(*build_arcs(locations, ends, roads, costs))

    def with_roads(self, ends: Integers, roads: Integers, costs: Floats) -> "Graph":
        """Return the graph with the given roads in place of its own."""
        return self._replace(**build_arcs(self.locations, ends, roads, costs)._asdict())

    def as_roads(self) -> tuple[Integers, Integers, Floats]:
        """Return the roads' ends, numbers and costs, as `with_roads` takes them."""
        arcs = np.flatnonzero(np.arange(len(self.opposite)) < self.opposite)
        arcs = arcs[np.argsort(self.road[arcs], kind="stable")]
        both_ways = np.column_stack([arcs, self.opposite[arcs]])
        return self.tail[both_ways].astype(int), self.road[arcs].astype(int), self.cost[both_ways]

    def rescaled(self, scale: Callable[[Floats], Floats], unit: float) -> "Graph":
        """Return the graph with all its costs converted to another unit."""
        costs = scale(np.append(self.cost, self.give_up_cost))
        return self._replace(cost=costs[:-1], unit=unit, give_up_cost=float(costs[-1]))

    @property
    def locations(self) -> int:
        return len(self.first_arc) - 1

    def without(self, is_dropped: Flags) -> "Graph":
        """Return the graph less the roads that `is_dropped` marks."""
        is_kept = ~is_dropped.take(self.road)
        kept, places = is_kept.nonzero()[0], np.zeros(len(is_kept) + 1, np.uint32)
        is_kept.cumsum(out=places[1:])
        tail, head, road, opposite = (each.take(kept) for each in self[1:5])
        first_arc, opposite = places.take(self.first_arc), places.take(opposite)
        return Graph(first_arc, tail, head, road, opposite, self.cost.take(kept), *self[6:])

    def among(self, locations: Integers) -> "Graph":
        """Return the graph with only those locations, numbered anew. They hold all of its arcs."""
        places = np.zeros(self.locations, np.uint32)
        places[locations] = np.arange(len(locations))
        return self._replace(
            first_arc=self.first_arc.take(np.append(locations, self.locations)),
            tail=places.take(self.tail),
            head=places.take(self.head),
            goal=places.item(self.goal),
            twin=places.take(self.twin.take(locations)) if len(self.twin) else self.twin,
        )


@subroutine
def arcs_from(graph: Graph, location: int) -> range:
    """Return the arcs that leave the location."""
    first, at = graph.first_arc, unsigned(location)
    return range(unsigned(first[at]), unsigned(first[at + unsigned(1)]))


@subroutine
def is_goal(graph: Graph, location: int) -> bool:
    """Tell whether a trip ends at the location. No kernel has another test for that."""
    return location == graph.goal


@subroutine
def can_give_up(graph: Graph) -> bool:
    """Tell whether a trip can end anywhere, so that all weathers count."""
    return graph.give_up_cost < np.inf


@subroutine
def next_twin(graph: Graph, location: int) -> int:
    """Return the next of the locations that are one place, which is itself if it has no twin."""
    return signed(graph.twin[unsigned(location)]) if len(graph.twin) else signed(location)


@subroutine
def has_twin(graph: Graph, location: int) -> bool:
    """Tell whether a way may come to the place again, and so have a later road seen from here."""
    return bool(next_twin(graph, location) != signed(location))
