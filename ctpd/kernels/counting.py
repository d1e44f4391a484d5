"""Counting good weathers, among samples or among all that there are."""

import numpy as np

from ctpd.kernels.draws import ALL, NONE, ONE
from ctpd.kernels.jit import Floats, Integers, kernel, subroutine
from ctpd.kernels.roadmap import Roadmap
from ctpd.kernels.weathers import (
    LANES,
    Weathers,
    good_lanes,
    in_lane,
    sample_batch,
)

LANE_BITS = 6


@kernel
def count_good_weathers(
    roadmap: Roadmap, weathers: Weathers, enough: int, limit: int
) -> tuple[int, int]:
    """Samples batches until enough weathers were good. Returns those, and all that were drawn."""
    good = batch = 0
    while good < enough and batch < limit:
        sample_batch(roadmap, weathers, batch)
        lanes = good_lanes(roadmap, weathers)
        while lanes:
            lanes &= lanes - ONE
            good += 1
        batch += 1
    return good, batch * LANES


@kernel
def sum_good_weathers(
    roadmap: Roadmap, weathers: Weathers, roads: Integers, p_blocked: Floats, lane_chances: Floats
) -> float:
    """The chance of good weather, over every weather of the uncertain roads.

    Bit i of a weather's index says whether road i is open, so lanes settle the first six roads
    and the batch settles the others.
    """
    in_lanes = min(len(roads), LANE_BITS)
    for lane in range(1 << in_lanes):
        lane_chances[lane] = _chance_of_pattern(p_blocked[:in_lanes], lane)
        for bit in range(in_lanes):
            weathers.open[roads[bit]] |= np.uint64((lane >> bit) & 1) << np.uint64(lane)
    total = 0.0
    for batch in range(1 << (len(roads) - in_lanes)):
        for bit, road in enumerate(roads[in_lanes:]):
            weathers.open[road] = ALL if (batch >> bit) & 1 else NONE
        good, share = good_lanes(roadmap, weathers), 0.0
        for lane in range(LANES):
            share += lane_chances[lane] * in_lane(good, lane)
        total += share * _chance_of_pattern(p_blocked[in_lanes:], batch)
    return total


@subroutine
def _chance_of_pattern(p_blocked: Floats, open_bits: int) -> float:
    chance = 1.0
    for bit, p in enumerate(p_blocked):
        chance *= 1 - p if (open_bits >> bit) & 1 else p
    return chance
