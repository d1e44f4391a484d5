"""Ever wider parts of a map, around the optimistic routes from some targets to the goal.

These are cut anew for each decision, around its successors, and are far narrower than the corridors
of `ctpd.graph.corridors`, which serve a whole trip.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.dijkstra import paths_from, paths_to_goal
from ctpd.jit.arrays import Floats, Indices, Integers

NARROWEST = 128  # locations
_GROWTH = 1.4
_MARGIN = 1e-9  # far above the rounding in a path's cost
_RISK_WEIGHT = 3  # it bears only on the order of roads, and so on how soon a search settles


class Corridors(NamedTuple):
    """Each holds the one before it, and the last holds all that can reach the goal."""

    locations: Indices  # [locations of the last] those of the first corridor first
    sizes: Integers  # [corridors] how many of them it holds
    arcs: Indices  # [roads of each in turn] an arc of each, in the order that paths tend to take
    first_arc: Integers  # [corridors + 1] its place in `arcs`
    limits: Floats  # [corridors, targets] no path that leaves the corridor is this short

    @classmethod
    def around(cls, graph: Graph, chances: Floats, targets: Integers) -> Self:
        """`chances` are those of each road's being blocked."""
        arcs, locations = _roads_from_the_goal(graph, chances)
        if len(locations) <= NARROWEST:
            sizes, no_limits = np.array([len(locations)]), np.full((1, len(targets)), np.inf)
            return cls(locations, sizes, arcs, np.array([0, len(arcs)]), no_limits)
        # The least that passing a location adds to any target's optimistic cost.
        optimistic = paths_to_goal(graph).distance
        hopeful = targets[optimistic[targets] < np.inf]
        excess = optimistic + paths_from(graph, hopeful, offsets=-optimistic[hopeful]).distance
        locations = locations[np.argsort(excess[locations])]
        steps = np.arange(np.log(len(locations) / NARROWEST) / np.log(_GROWTH))
        ranks = np.minimum(NARROWEST * _GROWTH**steps, len(locations) - 1).astype(np.int64)
        cuts = np.append(excess[locations[ranks]], np.inf)
        road_excess = np.maximum(excess[graph.tail[arcs]], excess[graph.head[arcs]])
        by_corridor = [arcs[road_excess < cut] for cut in cuts]
        return cls(
            locations=locations,
            sizes=np.searchsorted(excess[locations], cuts),
            arcs=np.concatenate(by_corridor),
            first_arc=np.cumsum([0, *map(len, by_corridor)]),
            limits=(cuts[:, None] + optimistic[targets]) * (1 - _MARGIN),
        )


def _roads_from_the_goal(graph: Graph, chances: Floats) -> tuple[Indices, Indices]:
    """An arc of each, and the locations that they reach."""
    risky = graph._replace(cost=graph.cost * (1 + _RISK_WEIGHT * chances.take(graph.road)))
    likely = paths_to_goal(risky).distance
    middles = likely[graph.tail] + likely[graph.head]
    arcs = np.flatnonzero((graph.tail < graph.head) & (middles < np.inf))
    locations = np.flatnonzero(likely < np.inf)
    return arcs[np.argsort(middles[arcs])].astype(np.uint32), locations.astype(np.uint32)
