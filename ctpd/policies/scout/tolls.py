"""A map on which each unknown road carries a toll, for the trouble that counting on it may bring.

Lengths are in units of the dearest road, to 24 bits. So the user's unit of cost changes nothing.
"""

from typing import NamedTuple, Self
from weakref import WeakKeyDictionary

import numpy as np

from ctpd.graph.compiled import Roadmap
from ctpd.graph.contraction import core_of
from ctpd.graph.dijkstra import Paths, search_from_sources
from ctpd.graph.queues import Heap
from ctpd.jit.decorators import Floats, Indices, subroutine
from ctpd.model.instance import Instance
from ctpd.sampling.weathers import Weathers

_FIRST_TOLL = 2.5  # mean roads, for one that is all but surely blocked


class TollMap(NamedTuple):
    roadmap: Roadmap
    opposite: Indices  # by arc: the same road, the other way
    tolls: Floats  # by arc


class Guide(NamedTuple):
    """The ways to the goal at one belief, with tolls."""

    lengths: Floats  # by arc; infinite if it is known to be blocked
    tolled: Floats  # the same, with the toll if it is unknown
    inbound: Roadmap  # each arc is as long as the opposite one with its toll
    paths: Paths
    heap: Heap

    @classmethod
    def allocate(cls, roadmap: Roadmap) -> Self:
        lengths, tolled, inbound = np.empty((3, len(roadmap.head)))
        paths = Paths(np.empty(roadmap.locations), np.empty(roadmap.locations, np.uint32))
        return cls(lengths, tolled, roadmap._replace(length=inbound), paths, Heap.allocate(roadmap))


_maps: WeakKeyDictionary[Instance, TollMap] = WeakKeyDictionary()


def toll_map_of(instance: Instance) -> TollMap:
    """With the tolls that come before any practice, which grow as the square of the chance."""
    if instance not in _maps:
        _maps[instance] = _build(instance)
    return _maps[instance]


def in_units(costs: Floats, unit: float) -> Floats:
    fractions, exponents = np.frexp(costs / unit)
    return np.ldexp(fractions.astype(np.float32), exponents, dtype=np.float64)


def _build(instance: Instance) -> TollMap:
    core = core_of(instance)
    unit = max((road.cost for _, road in instance.usable_roads()), default=0.0) or 1.0
    roadmap = core._replace(length=in_units(core.length * core.unit, unit), unit=unit)
    opposite = np.empty(len(core.head), np.uint32)
    outward = np.lexsort((roadmap.length, core.road, core.head, core.tail))
    opposite[outward] = np.lexsort((roadmap.length, core.road, core.tail, core.head))
    p_blocked = core.threshold[core.road] * 2.0**-64
    typical = np.sort(roadmap.length)[len(opposite) // 2] if len(opposite) else 0.0
    return TollMap(roadmap, opposite, _FIRST_TOLL * typical * p_blocked * p_blocked)


@subroutine
def draw_up_guide(toll_map: TollMap, weathers: Weathers, guide: Guide) -> None:
    roadmap = toll_map.roadmap
    for arc, road in enumerate(roadmap.road):
        is_unknown = weathers.is_unknown[road] != 0
        is_closed = (not is_unknown) & (weathers.blocked[road] != 0)
        guide.lengths[arc] = np.inf if is_closed else roadmap.length[arc]
        guide.tolled[arc] = guide.lengths[arc] + toll_map.tolls[arc] * is_unknown
        guide.inbound.length[toll_map.opposite[arc]] = guide.tolled[arc]
    for location in range(len(guide.paths.distance)):
        guide.paths.distance[location] = np.inf
    guide.paths.distance[roadmap.goal] = 0.0
    search_from_sources(guide.inbound, guide.heap, guide.paths)
