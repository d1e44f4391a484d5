"""Looking for good weathers, among samples or among all that there are."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import whole_graph
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Floats, Integers
from ctpd.jit.bits import ALL, LANES, NONE, ONE, count_lanes, first_lane
from ctpd.jit.decorators import kernel, subroutine
from ctpd.model.belief import Belief
from ctpd.sampling.weathers import Weathers, begin_batch, draw_roads_at, good_lanes

LANE_BITS = 6


class Sampler(NamedTuple):
    graph: Graph
    weathers: Weathers
    reachability: Reachability

    @classmethod
    def allocate(cls, belief: Belief, key: int) -> Self:
        graph = whole_graph(belief.instance)
        return cls(graph, Weathers.allocate(belief, key), Reachability.allocate(graph))


@kernel
def count_good_weathers(sampler: Sampler, enough: int, limit: int) -> tuple[int, int, int]:
    """Samples batches until enough weathers were good, and leaves the last one drawn in full.

    Returns how many were good, how many were drawn, and the last batch's first good lane.
    """
    (graph, weathers, reachability), good, batch, lane = sampler, 0, 0, LANES
    while good < enough and batch < limit:
        begin_batch(weathers, batch)
        lanes = good_lanes(graph, weathers, reachability, ALL)
        lane = first_lane(lanes)
        good += count_lanes(lanes)
        batch += 1
    for location in range(len(weathers.is_drawn)):
        draw_roads_at(graph, weathers, location)
    return good, batch * LANES, lane


@kernel
def sum_good_weathers(
    sampler: Sampler, roads: Integers, p_blocked: Floats, lane_chances: Floats
) -> float:
    """The chance of good weather, over every weather of those roads. None may be left to draw.

    Bit i of a weather's index says whether road i is blocked, so lanes settle the first six roads
    and the batch settles the others.
    """
    (graph, weathers, reachability), in_lanes = sampler, min(len(roads), LANE_BITS)
    for lane in range(1 << in_lanes):
        lane_chances[lane] = _chance_of_pattern(p_blocked[:in_lanes], lane)
        for bit in range(in_lanes):
            weathers.blocked[roads[bit]] |= np.uint64((lane >> bit) & 1) << np.uint64(lane)
    total = 0.0
    for batch in range(1 << (len(roads) - in_lanes)):
        for bit, road in enumerate(roads[in_lanes:]):
            weathers.blocked[road] = ALL if (batch >> bit) & 1 else NONE
        good, share = good_lanes(graph, weathers, reachability, ALL), 0.0
        for lane in range(LANES):
            share += lane_chances[lane] * ((good >> np.uint64(lane)) & ONE)
        total += share * _chance_of_pattern(p_blocked[in_lanes:], batch)
    return total


@subroutine
def _chance_of_pattern(p_blocked: Floats, blocked_bits: int) -> float:
    """The probability that just the roads whose bits are set are blocked."""
    chance = 1.0
    for bit, p in enumerate(p_blocked):
        chance *= p if (blocked_bits >> bit) & 1 else 1 - p
    return chance
