"""The part of a map on which scout learns its tolls and plans its simulated trips.

It is all of a small map. On a large one it is a corridor around the trip, so that a decision's time
depends on the trip. A simulated trip that needs more goes on outside it: see `outside.py`.

Costs here are in units of the dearest road, to 24 bits, so the user's unit changes no decision.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import (
    changeable_roads,
    first_paths,
    network_graph,
    stops_of,
    trip_graph,
    whole_graph,
    with_giving_up,
)
from ctpd.graph.contraction import contract
from ctpd.graph.corridors import Corridors, corridors_of, places_in
from ctpd.graph.dijkstra import paths_to_goal
from ctpd.jit.arrays import Floats, Indices, Integers
from ctpd.model.belief import NO_OVERLAY, Belief, Overlay
from ctpd.model.blockage import BLOCKED
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument, kept_with_overlay
from ctpd.sampling.chance import Sampler, count_good_weathers
from ctpd.sampling.streams import instance_key
from ctpd.sampling.weathers import chances_of

# An area's level is its place among the trip's corridors, each twice as large as the one before.
WHOLE_MAP = 64

_LARGE = 8192  # locations: such a map gets a corridor, and such a first corridor is wide enough
_FEWEST = 2048  # locations in a first corridor
_WEATHERS = 32  # that show how far round a trip may have to go
_MOST_BATCHES = 16  # in which to look for a good weather
_COVERED = 0.9  # the share of those weathers whose detours a first corridor allows for
_SLACK, _DETOURS = 0.2, 2.5  # its room, in optimistic costs and in such detours
_MOST_USED = 0.75  # of that room, before the corridor widens
_TRAP_TOLL = 0.75  # of the cost of giving up, which spares the rest of the trip
_DEAREST = 2.0**100  # units, as tolls are stored in single precision


@dataclass(frozen=True)
class Area:
    """A part of the map. Its graphs number its locations anew, and its roads as the map does."""

    level: int
    graph: Graph  # contracted, and with roads for giving up
    streets: Graph  # as the map has them
    locations: Integers  # [its locations] their numbers on the map, in order
    map_arcs: Integers  # [arcs of `streets`] their numbers in the whole graph
    roads: Integers  # the numbers of the roads of `graph`, in order
    rows: Indices  # [arcs of `graph`] the place of its road among those
    room: Floats  # [its locations] the least that a way from there adds by leaving the area

    def places_of(self, locations: list[int]) -> Integers:
        """Return the area's numbers for locations of the map, and −1 for those that it lacks."""
        return places_in(self.locations, np.array(locations, np.int64))

    @cached_property
    def graph_arcs(self) -> Integers:
        """Return the arc of `graph` for each of `streets`, and −1 where that has a shortcut."""
        keys, first = np.unique(arc_keys(self.graph, self.locations), return_index=True)
        places = places_in(keys, arc_keys(self.streets, self.locations))
        return np.where(places >= 0, first.take(places), -1)


def arc_keys(graph: Graph, locations: Integers) -> Integers:
    """Return each arc's road and its tail on the map as one number, to match graphs' arcs by."""
    return np.asarray(graph.road.astype(np.int64) << 32 | locations.take(graph.tail))


def area_at(instance: Instance, level: int, overlay: Overlay = NO_OVERLAY) -> Area:
    """Return the trip's corridor of that level, or the whole map."""
    made = _areas(instance, overlay)
    if level not in made:
        if level == WHOLE_MAP:
            made[level] = _whole_area(instance, overlay)
        else:
            made[level] = _corridor(instance, level, overlay)
    return made[level]


@kept_with_overlay
def _areas(instance: Instance, overlay: Overlay) -> dict[int, Area]:
    return {}


def _whole_area(instance: Instance, overlay: Overlay) -> Area:
    """Return the area that is the whole map."""
    graph, streets = _in_units_of(instance, trip_graph(instance, overlay)), map_in_units(instance)
    return Area(
        level=WHOLE_MAP,
        graph=graph,
        streets=streets,
        locations=np.arange(graph.locations),
        map_arcs=np.arange(len(streets.road)),
        roads=np.arange(len(instance.network.roads) + 1),
        rows=graph.road,
        room=np.full(graph.locations, np.inf),
    )


def _corridor(instance: Instance, level: int, overlay: Overlay) -> Area:
    """Return the area of the trip's corridor at a level, contracted to its uncertain roads."""
    whole, corridors = whole_graph(instance), _corridors(instance)
    corridor = corridors.at(level)
    is_far = np.ones(len(instance.network.roads), bool)
    is_far[corridor.roads] = False
    streets = whole.without(is_far).among(corridor.locations)
    stops = corridor.places_of(stops_of(instance, overlay))
    stops = stops[stops >= 0]
    contracted = contract(streets, changeable_roads(instance, overlay), stops)
    graph = _in_units_of(instance, with_giving_up(contracted, stops, len(is_far)))
    roads, rows = np.unique(graph.road, return_inverse=True)
    room = corridor.limit - corridors.through(corridor.locations)
    return Area(
        level=level,
        graph=graph,
        streets=_in_units_of(instance, streets),
        locations=corridor.locations,
        map_arcs=np.flatnonzero(~is_far.take(whole.road)),
        roads=roads.astype(np.int64),
        rows=rows.astype(np.uint32),
        room=in_units(room * whole.unit, graph.unit),
    )


def is_large(instance: Instance) -> bool:
    """Tell whether the map has so many locations that scout looks for a corridor."""
    return len(instance.network.locations) >= _LARGE


@kept_with_argument
def first_level(instance: Instance) -> int:
    """Return the level of the narrowest area with room for the detours of most weathers."""
    if not is_large(instance):
        return WHOLE_MAP
    corridors = _corridors(instance)
    optimistic = first_paths(instance).distance[corridors.start]
    wanted = corridors.shortest + max(_SLACK * optimistic, _DETOURS * _usual_detour(instance))
    for level, limit in enumerate(corridors.limits):
        size = len(corridors.at(level).locations)
        if limit < np.inf and (size >= _LARGE or (size >= _FEWEST and limit > wanted)):
            return level
    return WHOLE_MAP


def _usual_detour(instance: Instance) -> float:
    """Return what blocks add to the shortest way, at most, in nine of ten sampled weathers."""
    corridors = _corridors(instance)
    sampler = Sampler.allocate(Belief.initial(instance), instance_key(instance))
    count_good_weathers(sampler, 1, _MOST_BATCHES)
    words = sampler.weathers.blocked.astype(np.uint32)  # half of the batch's lanes
    costs = [corridors.shortest]
    for lane in range(_WEATHERS):
        blocked = (words >> lane & 1).astype(np.uint8)
        cost = corridors.distances(blocked, 1, np.array([corridors.start])).item()
        if cost < corridors.graph.give_up_cost:
            costs.append(cost)
    return sorted(costs)[int(_COVERED * len(costs))] - corridors.shortest


def level_for(belief: Belief, narrowest: int) -> tuple[int, float]:
    """Return the first level from that one on whose area has room left, given the known blocks.

    With it comes the room that is left for the best way from the belief's location, in units.
    """
    if narrowest == WHOLE_MAP:
        return WHOLE_MAP, np.inf
    corridors, here = _corridors(belief.instance), np.array([belief.node])
    status = np.frombuffer(belief.status, np.uint8)
    best = (corridors.from_start[here] + corridors.distances(status, BLOCKED, here)).item()
    wanted = max(best, corridors.shortest + (best - corridors.shortest) / _MOST_USED)
    for level, limit in enumerate(corridors.limits):
        if level >= narrowest and wanted < limit < np.inf:
            left = np.array([(limit - best) * corridors.graph.unit])
            return level, in_units(left, _unit(belief.instance)).item()
    return WHOLE_MAP, np.inf


@kept_with_argument
def _corridors(instance: Instance) -> Corridors:
    """Return the trip's corridors. Among one-way roads they lie around the ways that shun traps."""
    if not has_fatal_traps(instance):
        return corridors_of(instance)
    graph, (start,) = whole_graph(instance), instance.merged([instance.start])
    chances = chances_of(Belief.initial(instance)).take(graph.road)
    wary = graph._replace(cost=graph.cost + trap_tolls(graph, chances))
    return Corridors(wary, start, paths_to_goal(wary).distance)


def has_fatal_traps(instance: Instance) -> bool:
    """Tell whether the map can trap a traveller who must then give up."""
    return instance.network.can_trap and not instance.backing_out


def trap_tolls(graph: Graph, chances: Floats) -> Floats:
    """Return each arc's toll for being a location's only way out, whose block would end a trip."""
    is_exit = (graph.cost < graph.give_up_cost) & (graph.tail != graph.head)
    exits = np.bincount(graph.tail, is_exit, graph.locations)
    is_only_exit = is_exit & (exits.take(graph.tail) == 1)
    return np.where(is_only_exit, _TRAP_TOLL * graph.give_up_cost * chances, 0.0)


@kept_with_argument
def typical_cost(instance: Instance) -> float:
    """Return the cost of the median road around the trip, in units."""
    graph = area_at(instance, first_level(instance)).graph
    costs = np.sort(graph.cost[graph.cost < graph.give_up_cost])
    return float(costs[len(costs) // 2]) if len(costs) else 0.0


@kept_with_argument
def map_in_units(instance: Instance) -> Graph:
    """Return the whole graph with its costs in units."""
    return _in_units_of(instance, whole_graph(instance))


@kept_with_argument
def _unit(instance: Instance) -> float:
    costs = network_graph(instance.network).cost
    return float(costs.max(initial=0.0, where=costs < np.inf)) or 1.0


def _in_units_of(instance: Instance, graph: Graph) -> Graph:
    """Return the graph with its costs capped, and in the unit that scout uses for the instance."""
    unit = _unit(instance)

    def convert(costs: Floats) -> Floats:
        capped = np.minimum(costs * graph.unit, _DEAREST * unit)
        return in_units(np.where(costs < np.inf, capped, np.inf), unit)

    return graph.rescaled(convert, unit)


def in_units(costs: Floats, unit: float) -> Floats:
    """Divide the costs by the unit, and round them to 24 bits."""
    fractions, exponents = np.frexp(costs / unit)
    return np.ldexp(fractions.astype(np.float32), exponents, dtype=np.float64)
