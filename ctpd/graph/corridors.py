"""Ever wider parts of a large map around a trip, so that a search costs what the trip touches.

A corridor holds the locations that a trip could pass at an optimistic cost below some limit. So a
path that is found within it, and is short enough, is the shortest on the whole map.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import first_paths, whole_graph
from ctpd.graph.dijkstra import paths_from, paths_to_goal
from ctpd.jit.arrays import Bytes, Flags, Floats, Integers
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument

NARROWEST = 1024  # locations
_MARGIN = 1e-9  # far above the rounding in a path's cost
_SEARCHES_KEPT = 64  # for as many runs at once, most of whose steps meet no new block
_DISTANCES_KEPT = 2**22  # in all of those, on one graph


def places_in(numbers: Integers, wanted: Integers) -> Integers:
    """Return the place of each wanted number among the sorted numbers, or −1 if it is absent."""
    places = numbers.searchsorted(wanted).clip(max=len(numbers) - 1)
    return np.where(numbers.take(places) == wanted, places, -1)


def searches_kept(graph: Graph) -> int:
    """Return how many searches of the graph are worth their memory."""
    return min(max(1, _DISTANCES_KEPT // graph.locations), _SEARCHES_KEPT)


def _cached_distances(graph: Graph) -> Callable[[Flags], Floats]:
    """Return a cached function from the closed roads to each location's distance to the goal."""

    @lru_cache(searches_kept(graph))
    def search(roads: int, closed: bytes) -> Floats:
        is_closed = np.zeros(roads, bool)
        is_closed[np.frombuffer(closed, np.intp)] = True
        return paths_to_goal(graph, is_closed).distance

    return lambda is_closed: search(len(is_closed), is_closed.nonzero()[0].tobytes())


@dataclass(eq=False)
class Corridor:
    """The part of a map that a trip can pass at an optimistic cost below the limit."""

    graph: Graph  # of its locations' roads, with both numbered anew
    locations: Integers  # [its locations] the map's numbers, in order; its roads' far ends too
    roads: Integers  # [its roads] likewise
    limit: float  # in the graph's units

    def __post_init__(self) -> None:
        self.distances = _cached_distances(self.graph)  # without leaving the corridor

    def places_of(self, locations: Integers) -> Integers:
        """Return the corridor's numbers for locations of the map, and −1 for those it lacks."""
        return places_in(self.locations, locations)


class Corridors:
    """The corridors of one trip, each twice as large as the one before and made when needed."""

    def __init__(self, graph: Graph, start: int, to_goal: Floats) -> None:
        self.graph, self.start, self.shortest = graph, start, float(to_goal[start])
        self.from_start, self.to_goal = paths_from(graph, start).distance, to_goal  # [locations]
        doublings = int(math.log2(max(1, graph.locations // NARROWEST)))
        limits = np.sort(self.from_start + to_goal)[[NARROWEST << at for at in range(doublings)]]
        self.limits = sorted({*limits[limits > self.shortest * (1 + _MARGIN)].tolist()})
        self._made: dict[int, Corridor] = {}
        self._distances = _cached_distances(graph)

    def at(self, level: int) -> Corridor:
        """Return the corridor whose limit has that place in `limits`."""
        if level not in self._made:
            limit = self.limits[level]
            self._made[level] = _cut(self.graph, self.from_start + self.to_goal < limit, limit)
        return self._made[level]

    def above(self, limit: float) -> Iterator[Corridor]:
        """Yield the corridors whose limits are above that one, the narrowest first."""
        return (self.at(level) for level, own in enumerate(self.limits) if own > limit)

    def through(self, locations: Integers) -> Floats:
        """Return the least optimistic cost of a trip that passes each of the locations."""
        return np.add(self.from_start.take(locations), self.to_goal.take(locations))

    def distances(self, marks: Bytes, closed: int, locations: Integers) -> Floats:
        """Return the locations' distances to the goal, by no road whose mark is `closed`.

        Each is what a search of the whole map would find, to the last bit.
        """
        is_hopeful = self.to_goal.take(locations) < np.inf
        hopeful, found = locations[is_hopeful], np.full(len(locations), np.inf)
        for corridor in self.above(self.through(hopeful).max(initial=0.0)):
            distances = corridor.distances(marks.take(corridor.roads) == closed)
            found[is_hopeful] = within = distances.take(corridor.places_of(hopeful))
            if (self.from_start.take(hopeful) + within <= corridor.limit * (1 - _MARGIN)).all():
                return found
        return self._distances(marks == closed).take(locations)

    def shortest_without(self, is_closed: Flags) -> float:
        """Return the trip's least cost by no closed road, as a whole map's search would sum it."""
        for corridor in self.above(self.shortest):
            (start,) = corridor.places_of(np.array([self.start]))
            paths = paths_from(corridor.graph, start, is_closed.take(corridor.roads))
            if (cost := paths.distance.item(corridor.graph.goal)) <= corridor.limit * (1 - _MARGIN):
                return cost
        return paths_from(self.graph, self.start, is_closed).distance.item(self.graph.goal)


def has_corridors(instance: Instance) -> bool:
    """Tell whether the map is so large that searches keep to corridors."""
    return len(instance.network.locations) >= 2 * NARROWEST


@kept_with_argument
def corridors_of(instance: Instance) -> Corridors:
    """Return the corridors around the instance's trip."""
    (start,) = instance.merged([instance.start])
    return Corridors(whole_graph(instance), start, first_paths(instance).distance)


def distances_from_root(belief: Belief) -> Floats:
    """Return the least costs from where the belief's trail begins, or none if it has no trail."""
    instance = belief.instance
    if not instance.may_back_out:
        return np.empty(0)
    if belief.root == instance.start:
        return corridors_of(instance).from_start
    return paths_from(whole_graph(instance), instance.merged([belief.root])[0]).distance


def _cut(graph: Graph, is_inside: Flags, limit: float) -> Corridor:
    """Make a corridor of the roads at the locations that `is_inside` marks."""
    is_far = np.ones(graph.road.max() + 1, bool)
    is_far[graph.road[is_inside.take(graph.tail)]] = False
    part = graph.without(is_far)
    is_kept = np.diff(part.first_arc) > 0
    is_kept[graph.goal] = True
    locations, roads = is_kept.nonzero()[0], (~is_far).nonzero()[0]
    numbers = (np.cumsum(~is_far) - 1).astype(np.uint32)
    own = part.among(locations)._replace(road=numbers.take(part.road))
    return Corridor(own, locations, roads, limit)
