"""HOP's search in weathers that are given to it, with a result for each."""

import numpy as np

from ctpd.graph.arcs import can_give_up
from ctpd.jit.arrays import Flags, Floats, Words
from ctpd.jit.bits import ALL, LANES, NONE
from ctpd.jit.deadline import Deadline, no_deadline
from ctpd.jit.decorators import kernel, subroutine, unrolled
from ctpd.policies.hop.rollouts import Hindsight, end_search, search_widening
from ctpd.policies.protocol import Query
from ctpd.sampling.weathers import batches, begin_batch, lanes_in_range


def clairvoyant_costs(query: Query, table: Flags) -> Floats:
    """[successors, weathers] of the cheapest ending, which is infinite if there is none.

    `table` is [weathers, roads], and says which of the belief's unknown roads are blocked.
    """
    work = Hindsight.allocate(query.belief, 0, np.array(query.merged_targets, np.int64))
    unknown = work.weathers.is_unknown * ALL
    work.weathers.is_unknown[:] = False  # so that none is drawn
    costs = np.empty((len(query.targets), len(table)))
    _search_each(work, table, unknown, costs, no_deadline())
    return costs


@kernel
@unrolled
def _search_each(
    work: Hindsight, table: Flags, unknown: Words, costs: Floats, deadline: Deadline
) -> None:
    """Fills in the costs. `unknown` has all lanes for each road that the table settles."""
    corridor = 0
    for batch in batches(0, len(table)):
        begin_batch(work.weathers, batch)
        first = batch * LANES
        _pack(table[first : first + LANES], unknown, work.weathers.blocked)
        lanes = lanes_in_range(batch, 0, len(table))
        _, corridor, needed = search_widening(work, lanes, corridor, deadline)
        for position, target in enumerate(work.targets):
            row = costs[position, first : first + LANES]
            for lane in range(len(row)):
                found = work.distances[target, lane]
                can_end = found < work.ceiling or can_give_up(work.graph)
                row[lane] = found * work.graph.unit if can_end else np.inf
        corridor = end_search(work, corridor, needed)


@subroutine
def _pack(rows: Flags, unknown: Words, blocked: Words) -> None:
    """Sets each road's lanes from the rows. The search's graph lacks those known to be blocked."""
    for road in range(rows.shape[1]):
        blocked[road] = NONE
    for lane in range(len(rows)):
        for road in range(rows.shape[1]):
            blocked[road] |= np.uint64(rows[lane, road]) << np.uint64(lane)
    for road in range(rows.shape[1]):
        blocked[road] &= unknown[road]
