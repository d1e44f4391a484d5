"""Looking for good weathers, among samples or among all that there are."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import Roadmap
from ctpd.graph.contraction import core_of
from ctpd.graph.reachability import Flood, good_lanes
from ctpd.jit.bits import count_lanes, first_lane, in_lane
from ctpd.jit.decorators import Floats, Integers, kernel, subroutine
from ctpd.model.belief import Belief
from ctpd.sampling.splitmix import ALL, NONE
from ctpd.sampling.weathers import LANES, Weathers, begin_batch, draw_roads_at

LANE_BITS = 6


class Survey(NamedTuple):
    roadmap: Roadmap
    weathers: Weathers
    flood: Flood

    @classmethod
    def allocate(cls, belief: Belief, key: int) -> Self:
        roadmap = core_of(belief.instance)
        return cls(roadmap, Weathers.allocate(belief, key), Flood.allocate(roadmap))


@kernel
def count_good_weathers(survey: Survey, enough: int, limit: int) -> tuple[int, int, int]:
    """Samples batches until enough weathers were good, and leaves the last one drawn in full.

    Returns how many were good, how many were drawn, and the last batch's first good lane.
    """
    good, batch, lane = 0, 0, LANES
    while good < enough and batch < limit:
        begin_batch(survey.weathers, batch)
        lanes = good_lanes(survey.roadmap, survey.weathers, survey.flood, ALL)
        lane = first_lane(lanes)
        good += count_lanes(lanes)
        batch += 1
    for location in range(len(survey.weathers.is_drawn)):
        draw_roads_at(survey.roadmap, survey.weathers, location)
    return good, batch * LANES, lane


@kernel
def sum_good_weathers(
    survey: Survey, roads: Integers, p_blocked: Floats, lane_chances: Floats
) -> float:
    """The chance of good weather, over every weather of those roads. No other may be unknown.

    Bit i of a weather's index says whether road i is blocked, so lanes settle the first six roads
    and the batch settles the others.
    """
    in_lanes, blocked = min(len(roads), LANE_BITS), survey.weathers.blocked
    for road in roads:
        survey.weathers.is_unknown[road] = False  # so that it is not drawn
    for lane in range(1 << in_lanes):
        lane_chances[lane] = _chance_of_pattern(p_blocked[:in_lanes], lane)
        for bit in range(in_lanes):
            blocked[roads[bit]] |= np.uint64((lane >> bit) & 1) << np.uint64(lane)
    total = 0.0
    for batch in range(1 << (len(roads) - in_lanes)):
        for bit, road in enumerate(roads[in_lanes:]):
            blocked[road] = ALL if (batch >> bit) & 1 else NONE
        good, share = good_lanes(survey.roadmap, survey.weathers, survey.flood, ALL), 0.0
        for lane in range(LANES):
            share += lane_chances[lane] * in_lane(good, lane)
        total += share * _chance_of_pattern(p_blocked[in_lanes:], batch)
    return total


@subroutine
def _chance_of_pattern(p_blocked: Floats, blocked_bits: int) -> float:
    chance = 1.0
    for bit, p in enumerate(p_blocked):
        chance *= p if (blocked_bits >> bit) & 1 else 1 - p
    return chance
