"""Kernels that look for good weathers, among samples or among all that there are."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.errors import CtpdError
from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import whole_graph
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Flags, Floats, Integers, Word
from ctpd.jit.bits import ALL, LANES, NONE, ONE, all_but_first, count_lanes, first_lane, only_first
from ctpd.jit.decorators import kernel, subroutine
from ctpd.model.belief import Belief
from ctpd.sampling.scenarios import spread_scenarios
from ctpd.sampling.weathers import (
    Weathers,
    begin_batch,
    counted_lanes,
    draw_every_road,
    draw_roads_at,
    good_lanes,
)

LANE_BITS = 6
_SPARE_WORK = 200_000_000  # batches times the size of the map: a few seconds


class Sampler(NamedTuple):
    """All that a kernel needs to draw weathers for a belief, and tell which are good."""

    graph: Graph
    weathers: Weathers
    reachability: Reachability

    @classmethod
    def allocate(cls, belief: Belief, key: int) -> Self:
        graph = whole_graph(belief.instance)
        return cls(graph, Weathers.allocate(belief, key), Reachability.allocate(graph))


@kernel
def count_good_weathers(sampler: Sampler, enough: int, limit: int) -> tuple[int, int, int]:
    """Sample batches until enough weathers were good, and draw the last in full.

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
def find_run_weather(
    sampler: Sampler, spreading: Integers, key: Word, run_index: int, limit: int
) -> int:
    """Draw in full the batch with a run's first weather that counts, and return its lane.

    Returns LANES if that many batches hold none. `spreading` and `key` are for `spread_scenarios`.
    """
    graph, weathers, reachability = sampler
    for batch in range(limit):
        begin_batch(weathers, batch)
        if batch == 0:
            spread_scenarios(weathers.scenarios, spreading, key, run_index)
        lanes = counted_lanes(graph, weathers, reachability, ALL)
        if lanes:
            draw_every_road(weathers)
            return first_lane(lanes)
    return LANES


def list_weathers(belief: Belief, key: int, count: int) -> Flags:
    """Return [count, roads] whether each is blocked, in the first weathers that count.

    Where those are too rare to find so many, the ones that were found are repeated.
    """
    instance = belief.instance
    table = np.empty((count, len(instance.network.roads)), bool)
    limit = count + _SPARE_WORK // (len(instance.network.roads) + len(instance.network.locations))
    found = _fill_rows(Sampler.allocate(belief, key), table, limit)
    if not found:
        raise CtpdError("good weather is too rare to sample, given the roads that are known")
    return table if found == count else np.resize(table[:found], table.shape)


@kernel
def _fill_rows(sampler: Sampler, table: Flags, limit: int) -> int:
    """Fill the table from `limit` batches at most, and return how many rows are filled."""
    (graph, weathers, reachability), rows, batch = sampler, 0, 0
    while rows < len(table) and batch < limit:
        begin_batch(weathers, batch)
        lanes, batch = counted_lanes(graph, weathers, reachability, ALL), batch + 1
        if lanes:
            draw_every_road(weathers)
        while lanes and rows < len(table):
            lane = only_first(lanes)
            for road in range(table.shape[1]):
                table[rows, road] = weathers.blocked[road] & lane != 0
            lanes, rows = all_but_first(lanes), rows + 1
    return rows


@kernel
def sum_good_weathers(
    sampler: Sampler, roads: Integers, p_blocked: Floats, lane_chances: Floats
) -> float:
    """Sum the chances of the good weathers of those roads. No other may be unknown.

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
    """Return the probability that just the roads whose bits are set are blocked."""
    chance = 1.0
    for bit, p in enumerate(p_blocked):
        chance *= p if (blocked_bits >> bit) & 1 else 1 - p
    return chance
