"""Ever wider parts of a large map around a trip, so that a search costs what the trip touches.

A corridor holds the locations that a trip could pass at an optimistic cost below some limit. So a
path that is found within it, and is short enough, is the shortest on the whole map.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import whole_graph
from ctpd.graph.dijkstra import Paths, paths_from, paths_to_goal
from ctpd.jit.arrays import Bytes, Flags, Floats, Integers
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument

NARROWEST = 1024  # locations; a map of less than twice as many has no corridors
_MARGIN = 1e-9  # far above the rounding in a path's cost
_SEARCHES_KEPT = 64  # for as many runs at once, most of whose steps meet no new block


@dataclass(eq=False)
class Corridor:
    graph: Graph  # of its locations' roads, with both numbered anew
    locations: Integers  # [its locations] the map's numbers, in order; its roads' far ends too
    roads: Integers  # [its roads] likewise
    limit: float  # in the graph's units

    def __post_init__(self) -> None:
        graph, roads = self.graph, len(self.roads)
        self._search = lru_cache(_SEARCHES_KEPT)(lambda closed: _distances(graph, roads, closed))

    def places_of(self, locations: Integers) -> Integers:
        """Its own numbers for those of the map, and −1 for one that it lacks."""
        places = self.locations.searchsorted(locations).clip(max=len(self.locations) - 1)
        return np.where(self.locations.take(places) == locations, places, -1)

    def distances(self, is_closed: Flags) -> Floats:
        """By its own locations and roads: to the goal, without leaving the corridor."""
        return self._search(tuple(is_closed.nonzero()[0].tolist()))


def _distances(graph: Graph, roads: int, closed: tuple[int, ...]) -> Floats:
    is_closed = np.zeros(roads, bool)
    is_closed[list(closed)] = True
    return paths_to_goal(graph, is_closed).distance


@dataclass(eq=False)
class Corridors:
    """One instance's, each twice as large as the one before. They are made as they are needed."""

    graph: Graph
    from_start: Floats  # [locations] optimistic
    to_goal: Floats  # [locations] likewise
    limits: list[float]
    _made: dict[float, Corridor] = field(default_factory=dict)

    def holding(self, least_limit: float) -> Iterator[Corridor]:
        """Those whose limits are above that, the narrowest first."""
        for limit in (each for each in self.limits if each > least_limit):
            if limit not in self._made:
                self._made[limit] = _cut(self.graph, self.from_start + self.to_goal < limit, limit)
            yield self._made[limit]

    def through(self, locations: Integers) -> Floats:
        """The least optimistic cost of a trip that passes each."""
        return np.add(self.from_start.take(locations), self.to_goal.take(locations))


@kept_with_argument
def first_paths(instance: Instance) -> Paths:
    """To the goal of the whole graph, before any road is seen."""
    return paths_to_goal(whole_graph(instance))


@kept_with_argument
def corridors_of(instance: Instance) -> Corridors:
    graph, (start,) = whole_graph(instance), instance.merged([instance.start])
    from_start, to_goal = paths_from(graph, start).distance, first_paths(instance).distance
    doublings = int(math.log2(max(1, graph.locations // NARROWEST)))
    limits = np.sort(from_start + to_goal)[[NARROWEST << each for each in range(doublings)]]
    wide_enough = limits[limits > to_goal[start] * (1 + _MARGIN)]
    return Corridors(graph, from_start, to_goal, sorted({*wide_enough.tolist()}))


def _cut(graph: Graph, is_inside: Flags, limit: float) -> Corridor:
    is_far = np.ones(graph.road.max() + 1, bool)
    is_far[graph.road[is_inside.take(graph.tail)]] = False
    ends, roads, costs = graph.without(is_far).as_roads()
    locations = np.union1d(ends, graph.goal)
    own = Graph.of_roads(len(locations), locations.searchsorted(ends), np.arange(len(roads)), costs)
    goal = int(locations.searchsorted(graph.goal))
    own = own._replace(goal=goal, unit=graph.unit, give_up_cost=graph.give_up_cost)
    return Corridor(own, locations, roads, limit)


def distances_to_goal(instance: Instance, marks: Bytes, closed: int, locations: Integers) -> Floats:
    """From each location of the whole graph, by no road whose mark is `closed`.

    Each is what a search of the whole map would find, to the last bit.
    """
    if len(instance.network.locations) >= 2 * NARROWEST:
        corridors = corridors_of(instance)
        is_hopeful = corridors.to_goal.take(locations) < np.inf
        hopeful, found = locations[is_hopeful], np.full(len(locations), np.inf)
        for corridor in corridors.holding(corridors.through(hopeful).max(initial=0.0)):
            distances = corridor.distances(marks.take(corridor.roads) == closed)
            found[is_hopeful] = within = distances.take(corridor.places_of(hopeful))
            if (
                corridors.from_start.take(hopeful) + within <= corridor.limit * (1 - _MARGIN)
            ).all():
                return found
    return paths_to_goal(whole_graph(instance), marks == closed).distance.take(locations)
