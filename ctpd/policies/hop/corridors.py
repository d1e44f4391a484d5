"""Ever wider parts of a map, around the optimistic routes from some targets to the goal."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import Roadmap
from ctpd.graph.dijkstra import shortest_paths
from ctpd.jit.decorators import Floats, Indices, Integers
from ctpd.sampling.weathers import Weathers

SMALLEST_ZONE = 128  # locations
_GROWTH = 1.4
_MARGIN = 1e-9  # far above the rounding in a path's length
_RISK_WEIGHT = 3  # it bears only on the order of roads, and so on how soon a search settles


class Zones(NamedTuple):
    """Each holds the one before it, and the last holds all that can be reached."""

    locations: Indices  # those of the first zone first
    sizes: Integers  # by zone: how many of them it holds
    arcs: Indices  # one for each road, zone after zone, in the order that paths tend to take
    first_arc: Integers  # by zone, with one more entry at the end
    limits: Floats  # by zone, then by target: no path that leaves the zone is this short

    @classmethod
    def around(cls, roadmap: Roadmap, weathers: Weathers, targets: Integers) -> Self:
        arcs, locations = _roads_from_the_goal(roadmap, weathers)
        if len(locations) <= SMALLEST_ZONE:
            no_limits = np.full((1, len(targets)), np.inf)
            return cls(
                locations, np.array([len(locations)]), arcs, np.array([0, len(arcs)]), no_limits
            )
        excess, optimistic = _least_excess(roadmap, targets)
        locations = locations[np.argsort(excess[locations])]
        steps = np.arange(np.log(len(locations) / SMALLEST_ZONE) / np.log(_GROWTH))
        ranks = np.minimum(SMALLEST_ZONE * _GROWTH**steps, len(locations) - 1).astype(np.int64)
        cuts = np.append(excess[locations[ranks]], np.inf)
        road_excess = np.maximum(excess[roadmap.tail[arcs]], excess[roadmap.head[arcs]])
        by_zone = [arcs[road_excess < cut] for cut in cuts]
        return cls(
            locations=locations,
            sizes=np.searchsorted(excess[locations], cuts),
            arcs=np.concatenate(by_zone),
            first_arc=np.cumsum([0, *map(len, by_zone)]),
            limits=(cuts[:, None] + optimistic) * (1 - _MARGIN),
        )


def _roads_from_the_goal(roadmap: Roadmap, weathers: Weathers) -> tuple[Indices, Indices]:
    """An arc of each, and the locations that they reach."""
    risk = roadmap.threshold[roadmap.road] * weathers.is_unknown[roadmap.road] * 2.0**-64
    lengths = roadmap.length * (1 + _RISK_WEIGHT * risk)
    likely = shortest_paths(roadmap, roadmap.goal, lengths).distance
    middles = likely[roadmap.tail] + likely[roadmap.head]
    arcs = np.flatnonzero((roadmap.tail < roadmap.head) & (middles < np.inf))
    locations = np.flatnonzero(likely < np.inf)
    return arcs[np.argsort(middles[arcs])].astype(np.uint32), locations.astype(np.uint32)


def _least_excess(roadmap: Roadmap, targets: Integers) -> tuple[Floats, Floats]:
    """The least that passing a location adds to any target's optimistic cost; and those costs."""
    optimistic = shortest_paths(roadmap, roadmap.goal).distance
    from_targets = shortest_paths(roadmap, targets, head_starts=optimistic[targets]).distance
    return optimistic + from_targets, optimistic[targets]
