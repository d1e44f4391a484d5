"""HOP's rollouts: the true distance to the goal in each sampled weather.

The search keeps to a zone around the targets' optimistic routes, and takes a wider one unless
what it finds is shorter than any path that leaves the zone could be.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.bellman_ford import (
    NARROW_INFINITY,
    Rows,
    allocate_rows,
    fits_narrow_rows,
    join_lanes,
)
from ctpd.graph.compiled import Roadmap
from ctpd.graph.contraction import optimistic_roadmap
from ctpd.graph.reachability import Flood, good_lanes
from ctpd.jit.bits import all_but_first, first_lane
from ctpd.jit.deadline import Alarm, has_rung
from ctpd.jit.decorators import (
    Floats,
    Indices,
    Integers,
    Word,
    kernel,
    signed,
    subroutine,
    unsigned,
)
from ctpd.model.belief import Belief
from ctpd.policies.hop.corridors import Zones
from ctpd.sampling.splitmix import NONE, ONE
from ctpd.sampling.weathers import (
    LANES,
    Weathers,
    batches,
    begin_batch,
    chunk_of,
    draw_roads_at,
    lanes_in_range,
)


class Hindsight(NamedTuple):
    roadmap: Roadmap
    weathers: Weathers
    flood: Flood
    targets: Integers
    zones: Zones
    distances: Rows  # infinite between searches
    infinity: float

    @classmethod
    def allocate(cls, belief: Belief, key: int, targets: Integers) -> Self:
        roadmap, weathers = optimistic_roadmap(belief), Weathers.allocate(belief, key)
        is_narrow = fits_narrow_rows(roadmap)
        infinity = float(NARROW_INFINITY) if is_narrow else np.inf
        distances = allocate_rows(roadmap.locations, is_narrow)
        distances[:] = infinity
        return cls(
            roadmap=roadmap,
            weathers=weathers,
            flood=Flood.allocate(roadmap),
            targets=targets,
            zones=Zones.around(roadmap, weathers, targets),
            distances=distances,
            infinity=infinity,
        )


@kernel
def hindsight_rollouts(work: Hindsight, first: int, last: int, totals: Floats, alarm: Alarm) -> int:
    """Adds each target's distance in each good weather to its total, and counts those weathers.

    Once the alarm has rung, the results are worthless.
    """
    successes, zone = 0, 0
    for batch in batches(first, last):
        begin_batch(work.weathers, batch)
        lanes = lanes_in_range(batch, first, last)
        lanes, zone, needed = _search_widening(work, lanes, zone, alarm)
        if has_rung(alarm):
            break
        row = chunk_of(batch * LANES) - chunk_of(first)
        while lanes:
            for position, target in enumerate(work.targets):
                totals[row, position] += work.distances[target, first_lane(lanes)]
            successes += 1
            lanes = all_but_first(lanes)
        _clear(work, zone)
        zone = max(zone - 1, min(zone, needed + 1))  # a zone too narrow costs a second search
    return successes


@subroutine
def _search_widening(
    work: Hindsight, lanes: Word, zone: int, alarm: Alarm
) -> tuple[Word, int, int]:
    """The good lanes, the zone that was searched, and the narrowest that would have done."""
    widest = len(work.zones.limits) - 1
    if widest > 0:  # or each bad weather would widen the search to the whole map
        lanes = good_lanes(work.roadmap, work.weathers, work.flood, lanes)
    while True:
        _search(work, zone, lanes, alarm)
        if widest == 0:
            lanes &= _lanes_below(work, work.weathers.origin, work.infinity)
        needed = _zone_needed(work, lanes)
        if needed <= zone or has_rung(alarm):
            return lanes, zone, needed
        zone = min(needed, zone + 2)


@subroutine
def _zone_needed(work: Hindsight, lanes: Word) -> int:
    zone, limits = 0, work.zones.limits
    for position, target in enumerate(work.targets):
        while zone < len(limits) - 1 and lanes & ~_lanes_below(
            work, target, limits[zone, position]
        ):
            zone += 1
    return zone


@subroutine
def _lanes_below(work: Hindsight, location: int, limit: float) -> Word:
    lanes, limit = NONE, min(limit, work.infinity)
    for lane in range(LANES):
        lanes |= (ONE if work.distances[location, lane] < limit else NONE) << np.uint64(lane)
    return lanes


@subroutine
def _search(work: Hindsight, zone: int, lanes: Word, alarm: Alarm) -> None:
    """Bellman and Ford's search in all the lanes at once, outwards and inwards in turn."""
    for location in work.zones.locations[: work.zones.sizes[zone]]:
        draw_roads_at(work.roadmap, work.weathers, location)
    for lane in range(LANES):
        work.distances[work.roadmap.goal, lane] = 0
    arcs = work.zones.arcs[work.zones.first_arc[zone] : work.zones.first_arc[zone + 1]]
    start, direction = signed(0), 1
    while lanes & _sweep(work, arcs, start, direction) and not has_rung(alarm):
        start, direction = len(arcs) - 1 - start, -direction


@subroutine
def _sweep(work: Hindsight, arcs: Indices, start: int, direction: int) -> Word:
    """Returns the lanes in which some distance improved."""
    roadmap, improved = work.roadmap, NONE
    for turn in range(len(arcs)):
        arc = arcs[unsigned(start + direction * turn)]
        one, other = roadmap.tail[arc], roadmap.head[arc]
        is_open = ~work.weathers.blocked[roadmap.road[arc]]
        improved |= join_lanes(work.distances, one, other, roadmap.length[arc], is_open)
    return improved


@subroutine
def _clear(work: Hindsight, zone: int) -> None:
    for location in work.zones.locations[: work.zones.sizes[zone]]:
        for lane in range(LANES):
            work.distances[location, lane] = work.infinity
