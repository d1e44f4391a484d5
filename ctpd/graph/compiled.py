"""An instance as the arrays that kernels read."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ctpd.jit.decorators import Floats, Indices, Integers, Words, subroutine, unsigned
from ctpd.model.instance import Instance


class Roadmap(NamedTuple):
    """Each road is two arcs, and arcs are sorted by the location that they leave."""

    first_arc: Indices  # by location, with one more entry at the end
    tail: Indices  # by arc: where it starts
    head: Indices  # by arc: where it leads
    road: Indices  # by arc
    length: Floats  # by arc, in `unit`s
    threshold: Words  # by road: it is blocked when a 64-bit draw is below this
    goal: int
    unit: float

    @property
    def locations(self) -> int:
        return len(self.first_arc) - 1

    def with_roads(self, ends: Integers, roads: Integers, lengths: Floats) -> "Roadmap":
        """These roads in place of its own. `ends` has a row for each."""
        tails = ends.ravel()  # arcs 2i and 2i + 1 are the same road
        order = np.argsort(tails, kind="stable")
        return self._replace(
            first_arc=np.searchsorted(tails[order], np.arange(self.locations + 1)).astype("u4"),
            tail=tails[order].astype("u4"),
            head=tails[order ^ 1].astype("u4"),
            road=roads[order // 2].astype("u4"),
            length=lengths[order // 2],
        )

    def keeping(self, is_kept: NDArray[np.bool_]) -> "Roadmap":
        """Only some of its arcs."""
        kept = np.flatnonzero(is_kept)
        return self._replace(
            first_arc=np.searchsorted(kept, self.first_arc).astype("u4"),
            tail=self.tail[kept],
            head=self.head[kept],
            road=self.road[kept],
            length=self.length[kept],
        )


_roadmaps: WeakKeyDictionary[Instance, Roadmap] = WeakKeyDictionary()


def roadmap_of(instance: Instance) -> Roadmap:
    if instance not in _roadmaps:
        _roadmaps[instance] = _build(instance)
    return _roadmaps[instance]


@subroutine
def arcs_from(roadmap: Roadmap, location: int) -> range:
    first = roadmap.first_arc
    return range(unsigned(first[location]), unsigned(first[location + 1]))


def _build(instance: Instance) -> Roadmap:
    table = np.array(instance.roads, dtype=np.float64).reshape(-1, 4)
    usable = np.flatnonzero(table[:, 3] < 1)
    # A power of two scales exactly, and keeps the sum of many huge rollouts finite.
    unit = 2.0**64 if instance.longest_trip > 1e280 else 1.0
    threshold = np.zeros(len(table), dtype=np.uint64)
    threshold[usable] = table[usable, 3] * 2.0**64
    no_arcs, first_arc = np.empty(0, "u4"), np.zeros(len(instance.locations) + 1, "u4")
    bare = Roadmap(
        first_arc, no_arcs, no_arcs, no_arcs, np.empty(0), threshold, instance.goal, unit
    )
    return bare.with_roads(table[usable, :2].astype(np.int64), usable, table[usable, 2] / unit)
