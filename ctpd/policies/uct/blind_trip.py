"""The trip of a traveller who picks each successor at random.

Its picks do not depend on distances. So the whole trip is drawn first, and then measured 64 steps
at a time: each lane finds one step's shortest path, over the roads that were known by then.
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
from ctpd.jit.deadline import Alarm, has_rung
from ctpd.jit.decorators import Indices, Word, signed, subroutine, unsigned
from ctpd.policies.rollouts.knowledge import Knowledge, visit
from ctpd.policies.uct.frontier import SUCCESSOR, Frontier, advance
from ctpd.sampling.splitmix import ALL, NONE, draw_below
from ctpd.sampling.weathers import LANES


class BlindWalk(NamedTuple):
    stops: Indices  # the rank of each location on the trip
    narrow: Rows  # by rank; one of these two is empty
    wide: Rows

    @classmethod
    def allocate(cls, roadmap: Roadmap, is_needed: bool) -> Self:
        rows = roadmap.locations * is_needed
        is_narrow = is_needed and fits_narrow_rows(roadmap)
        return cls(
            stops=np.empty(rows + 1, np.uint32),
            narrow=allocate_rows(rows * is_narrow, narrow=True),
            wide=allocate_rows(rows * (not is_narrow), narrow=False),
        )


@subroutine
def walk_blindly(
    knowledge: Knowledge,
    frontier: Frontier,
    walk: BlindWalk,
    location: int,
    lane: Word,
    luck: Word,
    alarm: Alarm,
) -> tuple[float, int]:
    """The cost from the location that the frontier has got to, and the first successor taken."""
    walk.stops[0] = frontier.places[location].rank
    steps, draws, first_stop = 0, 0, location
    while location != knowledge.roadmap.goal:
        location = _take_listed(frontier, luck, draws)
        draws += 1
        if frontier.places[location].rank == SUCCESSOR:
            visit(knowledge, location, lane)
            advance(knowledge, frontier, location, lane, steps)
            first_stop = location if steps == 0 else first_stop
            steps += 1
            walk.stops[steps] = frontier.places[location].rank
    cost = 0.0
    for first in range(0, steps, LANES):
        last = min(first + LANES, steps)
        if has_rung(alarm):
            break
        if len(walk.narrow):
            cost += _measure(frontier, walk.stops, walk.narrow, NARROW_INFINITY, first, last)
        else:
            cost += _measure(frontier, walk.stops, walk.wide, np.inf, first, last)
    return cost, first_stop


@subroutine
def _take_listed(frontier: Frontier, luck: Word, counter: int) -> int:
    counts = frontier.counts[0]
    slot = draw_below(luck, counter, counts.listed)
    counts.listed -= 1
    location, frontier.listed[slot] = frontier.listed[slot], frontier.listed[counts.listed]
    return signed(location)


@subroutine
def _measure(
    frontier: Frontier, stops: Indices, distances: Rows, infinity: float, first: int, last: int
) -> float:
    """The cost of those steps, by Bellman and Ford's search, inwards and outwards in turn."""
    ways = frontier.counts[0].ways
    while frontier.ways[ways - 1].since >= last:
        ways -= 1
    for rank in range(stops[last] + 1):
        for lane in range(LANES):
            distances[rank, lane] = infinity
    for step in range(first, last):
        distances[stops[step], step - first] = 0
    start, direction = ways - 1, -1
    while _sweep(frontier, distances, first, ways, start, direction):
        start, direction = ways - 1 - start, -direction
    cost = 0.0
    for step in range(first, last):
        cost += distances[stops[step + 1], step - first]
    return cost


@subroutine
def _sweep(
    frontier: Frontier, distances: Rows, first_step: int, ways: int, start: int, direction: int
) -> bool:
    """Returns whether any distance improved."""
    changed = NONE
    for turn in range(ways):
        way = frontier.ways[unsigned(start + direction * turn)]
        lanes = ALL << np.uint64(max(0, way.since - first_step))
        changed |= join_lanes(distances, way.ends[0], way.ends[1], way.length, lanes)
    return bool(changed)
