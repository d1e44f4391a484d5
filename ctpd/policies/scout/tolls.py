"""Tolls: each unknown road carries a penalty for the trouble of counting on it.

The first tolls follow from the chances alone, and the preparation learns changes to them.
"""

import struct
import zlib
from typing import NamedTuple, Self

import numpy as np

from ctpd.errors import CtpdError
from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import overlay_of, statuses
from ctpd.graph.corridors import places_in
from ctpd.graph.dijkstra import paths_to_goal
from ctpd.jit.arrays import Floats, Indices, Integers
from ctpd.model.belief import NO_OVERLAY, Belief, Overlay
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument, kept_with_overlay
from ctpd.policies.scout.areas import (
    WHOLE_MAP,
    Area,
    arc_keys,
    area_at,
    has_fatal_traps,
    level_for,
    map_in_units,
    trap_tolls,
    typical_cost,
)
from ctpd.policies.scout.hypotheses import Hypotheses, hypotheses_given, prior_hypotheses
from ctpd.sampling.weathers import chances_of

_FIRST_TOLL = 2.5  # median roads, for one that is all but surely blocked
_DOUBT = 0.02  # keeps the toll of a road that is surely flooded to 125 median roads
_REMOTE = 0.01  # odds at which a hypothesis is as good as ruled out
_MOST_GROWTH = 2.0  # of what was learnt, when a road's chance rises
_TOLERANCE = 0.02  # by which the best way within an area may be dearer than the whole map's
_HEADER = struct.Struct("<3qd")  # of a packed table: its shape, and the unit


class ArcTable(NamedTuple):
    """Numbers for some of a map's arcs, in a form that fits any graph of that map."""

    keys: Integers  # [listed arcs] as `arc_keys` gives them, in order
    values: Floats  # [rows, hypotheses, listed arcs]
    unit: float  # of the graph that they were taken from

    @classmethod
    def of(cls, area: Area, values: Floats) -> Self:
        """List the area's arcs whose values, [rows, hypotheses, arcs], are not all zero."""
        arcs = np.flatnonzero(values.any(axis=(0, 1)))
        keys, first = np.unique(arc_keys(area.graph, area.locations).take(arcs), return_index=True)
        return cls(keys, values[:, :, arcs.take(first)], area.graph.unit)

    def on(self, graph: Graph, locations: Integers, rows: int, hypotheses: int) -> Floats:
        """Return [rows, hypotheses, arcs] the values of a graph with those locations of the map."""
        values = np.zeros((rows, hypotheses, len(graph.road)))
        if len(self.keys) and self.values.shape[1] == hypotheses:
            places = places_in(self.keys, arc_keys(graph, locations))
            values[:, :, places >= 0] = self.values[:rows, :, places[places >= 0]]
        return values

    def pack(self) -> bytes:
        """Return the table as bytes for the store, with its values in single precision."""
        arrays = self.keys.astype("<i8").tobytes() + self.values.astype("<f4").tobytes()
        return zlib.compress(_HEADER.pack(*self.values.shape, self.unit) + arrays, level=1)

    @classmethod
    def unpack(cls, data: bytes, instance: Instance) -> Self:
        """Read what `pack` gave. No bytes are an empty table."""
        if not data:
            return cls(np.empty(0, np.int64), np.empty((0, 0, 0)), 1.0)
        try:
            packed = zlib.decompress(data)
            *shape, unit = _HEADER.unpack_from(packed)
            keys = np.frombuffer(packed, "<i8", shape[2], _HEADER.size)
            values = np.frombuffer(packed, "<f4", offset=_HEADER.size + keys.nbytes).reshape(shape)
            if np.isfinite(values).all():
                return cls(keys, values.astype(np.float64), unit)
        except (zlib.error, struct.error, ValueError):
            pass
        raise CtpdError(f"the stored preparation of scout for {instance.name} is damaged")


class WholeMap(NamedTuple):
    """The tolls on all of the map before any road is seen, for trips that leave their area."""

    graph: Graph
    tolls: Floats  # [hypotheses, arcs]
    distance: Floats  # [hypotheses, locations] to the goal with tolls, up to the cost of giving up


class TollMap(NamedTuple):
    """An area with a toll on each arc, under each hypothesis."""

    area: Area
    tolls: Floats  # [hypotheses, arcs] added to its cost while its road is unknown
    hypotheses: Hypotheses
    # [hypotheses, locations] by how much blocks may raise the best score from there, before a way
    # outside the area could be better. It is −∞ where one is better even with no block.
    room: Floats
    whole_map: WholeMap

    @property
    def graph(self) -> Graph:
        return self.area.graph

    def changed_by(self, changes: Floats) -> "TollMap":
        """Add the changes to the tolls."""
        return self._replace(tolls=_changed(self.graph, self.tolls, changes))

    def without_tolls(self, instance: Instance) -> "TollMap":
        """Return the map for a traveller who takes every unknown road to be open."""
        return self._replace(tolls=np.zeros_like(self.tolls), whole_map=_toll_free_map(instance))

    def best_way(self, belief: Belief) -> list[int]:
        """Return the roads of the cheapest way with tolls, under the hypothesis now held."""
        streets, status = self.area.streets, statuses(belief)
        (place,) = self.area.places_of([belief.node]).tolist()
        if place < 0:
            return []
        tolls = np.append(self.tolls[self.hypotheses.odds.argmax()], 0.0)[self.area.graph_arcs]
        tolls *= status.take(streets.road) == UNKNOWN
        tolled = streets._replace(cost=np.maximum(streets.cost + tolls, 0.0))
        return paths_to_goal(tolled, status == BLOCKED).roads_onward(tolled, place)


def tolls_for(belief: Belief, data: bytes, narrowest: int, key: int) -> TollMap:
    """Return the learnt tolls under a belief, on the narrowest area that holds its best way."""
    while True:
        level, left = level_for(belief, narrowest)
        toll_map = _given(belief, data, level, key)
        if level == WHOLE_MAP:
            return toll_map
        (place,) = toll_map.area.places_of([belief.node])
        if toll_map.room[toll_map.hypotheses.odds.argmax(), place] > 0:
            return toll_map._replace(room=np.minimum(toll_map.room, left))
        narrowest = level + 1


def _given(belief: Belief, data: bytes, level: int, key: int) -> TollMap:
    """Return the tolls under the belief's posterior. What was learnt follows a road's chance."""
    instance, overlay = belief.instance, overlay_of(belief)
    learnt = learnt_tolls(instance, data, level, overlay)
    if not instance.hazards:
        return learnt
    area, first = learnt.area, learnt_tolls(instance, b"", level, overlay)
    now = hypotheses_given(belief, area.roads, first.hypotheses, key)
    growth = np.minimum(now.chances / first.hypotheses.chances, _MOST_GROWTH)
    changes = (learnt.tolls - first.tolls) * growth.T.take(area.rows, axis=1)
    tolls = _first_tolls(instance, area.graph, area.rows, now)
    return learnt._replace(tolls=tolls, hypotheses=now).changed_by(changes)


def first_tolls(instance: Instance, level: int = WHOLE_MAP) -> TollMap:
    """Return the tolls that come before any training, on the area of that level."""
    return learnt_tolls(instance, b"", level)


def learnt_tolls(
    instance: Instance, data: bytes, level: int = WHOLE_MAP, overlay: Overlay = NO_OVERLAY
) -> TollMap:
    """Return the tolls that a preparation has learnt, on the area of that level."""
    made = _toll_maps(instance, overlay)
    if (data, level) not in made:
        if data:
            first = learnt_tolls(instance, b"", level, overlay)
            area, hypotheses = first.area, first.hypotheses
            learnt = ArcTable.unpack(data, instance)
            tolls = _with_learnt(area.graph, area.locations, first.tolls, learnt)
        else:
            area = area_at(instance, level, overlay)
            hypotheses = prior_hypotheses(instance, area.roads)
            tolls = _first_tolls(instance, area.graph, area.rows, hypotheses)
        whole_map = _whole_map(instance, data)
        made[data, level] = TollMap(area, tolls, hypotheses, _room(area, whole_map), whole_map)
    return made[data, level]


@kept_with_overlay
def _toll_maps(instance: Instance, overlay: Overlay) -> dict[tuple[bytes, int], TollMap]:
    return {}


def _room(area: Area, whole_map: WholeMap) -> Floats:
    """Return the area's room under each hypothesis, as `TollMap` has it."""
    room = np.tile(area.room, (len(whole_map.tolls), 1))
    if area.level == WHOLE_MAP:
        return room
    for own, tolls, anywhere in zip(room, whole_map.tolls, whole_map.distance, strict=True):
        within = _distances(area.streets, tolls.take(area.map_arcs))
        own[(own <= 0) | (within > (1 + _TOLERANCE) * anywhere.take(area.locations))] = -np.inf
    return room


def _whole_map(instance: Instance, data: bytes) -> WholeMap:
    """Return the whole map with the tolls that a preparation has learnt."""
    made, graph = _whole_maps(instance), map_in_units(instance)
    if data not in made:
        if data:
            first = _whole_map(instance, b"").tolls
            learnt = ArcTable.unpack(data, instance)
            tolls = _with_learnt(graph, np.arange(graph.locations), first, learnt)
        else:
            hypotheses = prior_hypotheses(instance, np.arange(len(instance.network.roads)))
            tolls = _first_tolls(instance, graph, graph.road, hypotheses)
        made[data] = WholeMap(graph, tolls, np.array([_distances(graph, each) for each in tolls]))
    return made[data]


@kept_with_argument
def _whole_maps(instance: Instance) -> dict[bytes, WholeMap]:
    return {}


@kept_with_argument
def _toll_free_map(instance: Instance) -> WholeMap:
    graph, first, _ = _whole_map(instance, b"")
    distance = _distances(graph, np.zeros_like(graph.cost))
    return WholeMap(graph, np.zeros_like(first), np.tile(distance, (len(first), 1)))


def _distances(graph: Graph, tolls: Floats) -> Floats:
    """Return each location's distance to the goal with those tolls, up to the cost of giving up."""
    paths = paths_to_goal(graph._replace(cost=graph.cost + tolls), limit=graph.give_up_cost)
    return np.minimum(paths.distance, graph.give_up_cost)


def _with_learnt(graph: Graph, locations: Integers, first: Floats, learnt: ArcTable) -> Floats:
    """Return the graph's first tolls with the learnt changes added."""
    (changes,) = learnt.on(graph, locations, 1, len(first))
    return _changed(graph, first, changes * (learnt.unit / graph.unit))


def _changed(graph: Graph, tolls: Floats, changes: Floats) -> Floats:
    """Add the changes. A toll may fall below zero, so long as its arc's weight does not."""
    return np.maximum(tolls + changes, -graph.cost)


def _first_tolls(instance: Instance, graph: Graph, rows: Indices, hypotheses: Hypotheses) -> Floats:
    """Return [hypotheses, arcs] tolls that grow as the square of the chance of a block.

    `rows` has each arc's row in the hypotheses' chances.
    """
    if instance.hazards:
        chances = hypotheses.chances.T.take(rows, axis=1)
        tolls = _flood_tolls(hypotheses).take(rows, axis=1)
    else:
        chances = chances_of(Belief.initial(instance)).take(graph.road)[None]
        tolls = _FIRST_TOLL * chances * chances
    tolls *= typical_cost(instance)
    return tolls + trap_tolls(graph, chances) if has_fatal_traps(instance) else tolls


def _flood_tolls(hypotheses: Hypotheses) -> Floats:
    """Return [hypotheses, roads] tolls in median roads, far higher where a block is all but sure.

    An undecided traveller will soon learn, so it fears only what every hypothesis does.
    """
    chances = hypotheses.chances.T
    sure = chances.copy()
    sure[0] = chances[1:][hypotheses.odds[1:] > _REMOTE].min(axis=0)
    return np.asarray(_FIRST_TOLL * chances * chances / (1 + _DOUBT - sure))
