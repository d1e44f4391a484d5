"""Whole weathers as the rows of a table, for those who plan outside the kernels."""

import numpy as np

from ctpd.errors import CtpdError
from ctpd.jit.arrays import Flags
from ctpd.jit.bits import ALL, all_but_first, only_first
from ctpd.jit.decorators import kernel
from ctpd.model.belief import Belief
from ctpd.sampling.good_weather import Sampler
from ctpd.sampling.weathers import begin_batch, counted_lanes, draw_roads_at

_SPARE_WORK = 200_000_000  # batches times the size of the map: a few seconds


def list_weathers(belief: Belief, key: int, count: int) -> Flags:
    """[count, roads] whether each is blocked, in the first of the stream's weathers that count.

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
    """From that many batches at most. Returns how many rows it has filled."""
    (graph, weathers, reachability), rows, batch = sampler, 0, 0
    while rows < len(table) and batch < limit:
        begin_batch(weathers, batch)
        lanes, batch = counted_lanes(graph, weathers, reachability, ALL), batch + 1
        for location in range(len(weathers.is_drawn) if lanes else 0):
            draw_roads_at(graph, weathers, location)
        while lanes and rows < len(table):
            lane = only_first(lanes)
            for road in range(table.shape[1]):
                table[rows, road] = weathers.blocked[road] & lane != 0
            lanes, rows = all_but_first(lanes), rows + 1
    return rows
