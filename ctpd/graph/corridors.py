"""Ever wider parts of a large map around a trip, so that a search costs what the trip touches.

A corridor holds the locations that a trip could pass at an optimistic cost below some limit. So a
path that is found within it, and is short enough, is the shortest on the whole map.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import whole_graph
from ctpd.graph.dijkstra import Paths, paths_from, paths_to_goal
from ctpd.jit.arrays import Bytes, Flags, Floats, Integers
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_twins

NARROWEST = 1024  # locations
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


class Corridors:
    """Around one trip, each twice as large as the one before. They are made as they are needed."""

    def __init__(self, graph: Graph, start: int, to_goal: Floats) -> None:
        self.graph, self.shortest = graph, float(to_goal[start])
        self.from_start, self.to_goal = paths_from(graph, start).distance, to_goal  # [locations]
        doublings = int(math.log2(max(1, graph.locations // NARROWEST)))
        limits = np.sort(self.from_start + to_goal)[[NARROWEST << at for at in range(doublings)]]
        self.limits = sorted({*limits[limits > self.shortest * (1 + _MARGIN)].tolist()})
        self._made: dict[float, Corridor] = {}

    def above(self, limit: float) -> Iterator[Corridor]:
        """Those whose limits are above that, the narrowest first."""
        for own in (each for each in self.limits if each > limit):
            if own not in self._made:
                self._made[own] = _cut(self.graph, self.from_start + self.to_goal < own, own)
            yield self._made[own]

    def through(self, locations: Integers) -> Floats:
        """The least optimistic cost of a trip that passes each."""
        return np.add(self.from_start.take(locations), self.to_goal.take(locations))

    def distances(self, marks: Bytes, closed: int, locations: Integers) -> Floats:
        """From each of those to the goal, by no road whose mark is `closed`.

        Each is what a search of the whole map would find, to the last bit.
        """
        is_hopeful = self.to_goal.take(locations) < np.inf
        hopeful, found = locations[is_hopeful], np.full(len(locations), np.inf)
        for corridor in self.above(self.through(hopeful).max(initial=0.0)):
            distances = corridor.distances(marks.take(corridor.roads) == closed)
            found[is_hopeful] = within = distances.take(corridor.places_of(hopeful))
            if (self.from_start.take(hopeful) + within <= corridor.limit * (1 - _MARGIN)).all():
                return found
        return paths_to_goal(self.graph, marks == closed).distance.take(locations)


@kept_with_twins
def first_paths(instance: Instance) -> Paths:
    """To the goal of the whole graph, before any road is seen."""
    return paths_to_goal(whole_graph(instance))


@kept_with_twins
def corridors_of(instance: Instance) -> Corridors:
    (start,) = instance.merged([instance.start])
    return Corridors(whole_graph(instance), start, first_paths(instance).distance)


def _cut(graph: Graph, is_inside: Flags, limit: float) -> Corridor:
    is_far = np.ones(graph.road.max() + 1, bool)
    is_far[graph.road[is_inside.take(graph.tail)]] = False
    ends, roads, costs = graph.without(is_far).as_roads()
    locations = np.union1d(ends, graph.goal)
    own = Graph.of_roads(len(locations), locations.searchsorted(ends), np.arange(len(roads)), costs)
    goal = int(locations.searchsorted(graph.goal))
    own = own._replace(goal=goal, unit=graph.unit, give_up_cost=graph.give_up_cost)
    return Corridor(own, locations, roads, limit)
