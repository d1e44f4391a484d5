"""An instance as the arrays that kernels read."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ctpd.kernels.jit import Floats, Indices, Words, subroutine
from ctpd.model.instance import Instance


class Roadmap(NamedTuple):
    """Each road is two arcs, and arcs are sorted by the location that they leave."""

    first_arc: Indices  # by location, with one more entry at the end
    head: Indices  # by arc: where it leads
    road: Indices  # by arc
    twin: Indices  # by arc: the same road the other way
    length: Floats  # by arc, in `unit`s
    threshold: Words  # by road: it is blocked when a 64-bit draw is below this
    goal: int
    unit: float
    fits_float32: bool  # every path's length is a whole number below 2^24

    @property
    def locations(self) -> int:
        return len(self.first_arc) - 1


_roadmaps: WeakKeyDictionary[Instance, Roadmap] = WeakKeyDictionary()


def roadmap_of(instance: Instance) -> Roadmap:
    if instance not in _roadmaps:
        _roadmaps[instance] = _build(instance)
    return _roadmaps[instance]


@subroutine
def arcs_from(roadmap: Roadmap, location: int) -> range:
    return range(roadmap.first_arc[location], roadmap.first_arc[location + 1])


def _build(instance: Instance) -> Roadmap:
    table = np.array(instance.roads, dtype=np.float64).reshape(-1, 4)
    usable = np.flatnonzero(table[:, 3] < 1)
    tails = table[usable, :2].astype(np.int64).ravel()  # arcs 2i and 2i + 1 are twins
    order = np.argsort(tails, kind="stable")
    road = usable[order // 2]
    # A power of two scales exactly, and keeps the sum of many huge rollouts finite.
    unit = 2.0**64 if instance.longest_trip > 1e280 else 1.0
    length = table[road, 2] / unit
    threshold = np.zeros(len(table), dtype=np.uint64)
    threshold[usable] = table[usable, 3] * 2.0**64
    first_arc = np.searchsorted(tails[order], np.arange(len(instance.locations) + 1))
    return Roadmap(
        first_arc=first_arc.astype(np.uint32),
        head=tails[order ^ 1].astype(np.uint32),
        road=road.astype(np.uint32),
        twin=np.argsort(order)[order ^ 1].astype(np.uint32),
        length=length,
        threshold=threshold,
        goal=instance.goal,
        unit=unit,
        fits_float32=bool(length.sum() < 2**24 and (length == length.round()).all()),
    )
