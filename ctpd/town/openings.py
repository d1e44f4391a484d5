"""What opening some roads would gain in many weathers, found by spreading only what it changes.

The graph leads away from the goals or the depots, and has a leaf for each origin. A node is served
in the lanes where it is reached within the limit. With no limit, distances are not kept at all.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from
from ctpd.graph.dijkstra import Paths
from ctpd.jit.arrays import Flags, Floats, Indices, Integers, Word, Words, signed
from ctpd.jit.bits import LANES, NONE, ONE, all_but_first, first_lane
from ctpd.jit.decorators import kernel, routine, subroutine, unrolled

_QUEUED, _TAKEN, _TOUCHED, WORK = range(4)  # the places in `Openings.counts`


class Openings(NamedTuple):
    """Some blocks of weathers, and who is served in them with the roads protected so far."""

    graph: Graph
    limit: float
    weights: Floats  # [nodes] of the origin that it is, or 0
    owner: Integers  # [arcs] the whole road that it is part of; one more number stands for none
    first_owned: Integers  # [whole roads + 1] its first place among the next
    owned: Integers  # the arcs that can be taken, by owner
    is_protected: Flags  # [whole roads + 1]
    closed: Words  # [2, blocks, roads and pieces] in which lanes: as it is, and if protected
    chances: Floats  # [blocks, LANES] of each weather
    served: Words  # [blocks, nodes]
    distances: Floats  # [blocks, nodes, LANES] or with no limit for no nodes
    queue: Indices  # [nodes] a ring of those whose neighbours may improve
    is_queued: Flags  # [nodes]
    touched: Indices  # the nodes that have changed in the present block
    is_touched: Flags  # [nodes]
    served_before: Words  # by place among those
    distances_before: Floats  # likewise
    counts: Integers  # [4]

    @classmethod
    def allocate(
        cls,
        graph: Graph,
        limit: float,
        weights: Floats,
        owner: Integers,
        closed: Words,
        chances: Floats,
    ) -> Self:
        nodes, usable = graph.locations, np.flatnonzero(graph.cost < np.inf)
        owned, rows = usable[np.argsort(owner[usable], kind="stable")], nodes * (limit < np.inf)
        return cls(
            graph=graph,
            limit=limit,
            weights=weights,
            owner=owner,
            first_owned=owner[owned].searchsorted(np.arange(owner.max() + 1)),
            owned=owned,
            is_protected=np.zeros(owner.max() + 1, bool),
            closed=closed,
            chances=chances,
            served=np.zeros((len(chances), nodes), np.uint64),
            distances=np.full((len(chances), rows, LANES), np.inf),
            queue=np.empty(nodes, np.uint32),
            is_queued=np.zeros(nodes, bool),
            touched=np.empty(nodes, np.uint32),
            is_touched=np.zeros(nodes, bool),
            served_before=np.empty(nodes, np.uint64),
            distances_before=np.empty((rows, LANES)),
            counts=np.zeros(4, np.int64),
        )


@kernel
@unrolled
def serve_from(openings: Openings, sources: Integers, lanes: Words) -> None:
    """Find who is served from the sources in each block's lanes, with no road protected."""
    for block, own in enumerate(lanes):
        for source in sources:
            openings.served[block, source] = own
            for lane in range(LANES if len(openings.distances_before) else 0):
                openings.distances[block, source, lane] = 0.0
            _enqueue(openings, source)
        _spread(openings, block)
        _settle(openings, block, True)


@kernel
@unrolled
def try_opening(
    openings: Openings, first: Integers, roads: Integers, keeps: bool, gains: Floats
) -> None:
    """Find the `gains` of some sets of unprotected roads, each of which has its `first` of them.

    Each set is taken back before the next, unless it `keeps` them.
    """
    for candidate in range(len(gains)):
        own, gains[candidate] = roads[first[candidate] : first[candidate + 1]], 0.0
        for road in own:
            openings.is_protected[road] = True
        for block in range(len(openings.chances)):
            for road in own:
                for arc in openings.owned[
                    openings.first_owned[road] : openings.first_owned[road + 1]
                ]:
                    if openings.closed[0, block, openings.graph.road[arc]]:
                        _relax(openings, block, arc)
            if openings.counts[_TOUCHED]:
                _spread(openings, block)
                gains[candidate] += _settle(openings, block, keeps)
        for road in own:
            openings.is_protected[road] = keeps


@routine
def _spread(openings: Openings, block: int) -> None:
    """Relax the arcs of the queued nodes until none improves."""
    counts = openings.counts
    while counts[_TAKEN] < counts[_QUEUED]:
        node = openings.queue[counts[_TAKEN] % len(openings.queue)]
        counts[_TAKEN] += 1
        openings.is_queued[node] = False
        for arc in arcs_from(openings.graph, node):
            _relax(openings, block, signed(arc))


@subroutine
def _relax(openings: Openings, block: int, arc: int) -> None:
    """Serve the arc's head by way of it, in the lanes where that is better."""
    graph, served = openings.graph, openings.served[block]
    tail, head, cost = graph.tail[arc], graph.head[arc], graph.cost[arc]
    closed = openings.closed[
        int(openings.is_protected[openings.owner[arc]]), block, graph.road[arc]
    ]
    better, has_limit = served[tail] & ~closed, len(openings.distances_before) > 0
    openings.counts[WORK] += 1
    if not better or cost == np.inf:
        return
    if has_limit:
        nearer, held, is_lower = (
            openings.distances[block, tail],
            openings.distances[block, head],
            NONE,
        )
        for lane in range(LANES):
            offered = nearer[lane] + cost
            is_lower |= (
                ONE << np.uint64(lane)
                if (offered < held[lane]) & (offered <= openings.limit)
                else NONE
            )
        better &= is_lower
    else:
        better &= ~served[head]
    if not better:
        return
    if not openings.is_touched[head]:
        place = openings.counts[_TOUCHED]
        openings.touched[place], openings.served_before[place] = head, served[head]
        openings.is_touched[head], openings.counts[_TOUCHED] = True, place + 1
        if has_limit:
            _copy(openings.distances_before[place], openings.distances[block, head])
    served[head] |= better
    if has_limit:
        nearer, held = openings.distances[block, tail], openings.distances[block, head]
        for lane in range(LANES):
            held[lane] = nearer[lane] + cost if better & (ONE << np.uint64(lane)) else held[lane]
    _enqueue(openings, signed(head))


@subroutine
def _enqueue(openings: Openings, node: int) -> None:
    """Queue the node, unless it is waiting already."""
    if not openings.is_queued[node]:
        openings.is_queued[node] = True
        openings.queue[openings.counts[_QUEUED] % len(openings.queue)] = node
        openings.counts[_QUEUED] += 1


@routine
def _settle(openings: Openings, block: int, keeps: bool) -> float:
    """Return the expected weight that the changes newly serve, and keep them or undo them."""
    gain = 0.0
    for place, node in enumerate(openings.touched[: openings.counts[_TOUCHED]]):
        lanes = openings.served[block, node] & ~openings.served_before[place]
        while lanes and openings.weights[node]:
            gain += openings.weights[node] * openings.chances[block, first_lane(lanes)]
            lanes = all_but_first(lanes)
        openings.is_touched[node] = False
        if not keeps:
            openings.served[block, node] = openings.served_before[place]
            if len(openings.distances_before):
                _copy(openings.distances[block, node], openings.distances_before[place])
    openings.counts[_TOUCHED] = 0
    return gain


@subroutine
def _copy(into: Floats, row: Floats) -> None:
    """Copy a row of distances."""
    for lane in range(LANES):
        into[lane] = row[lane]


@kernel
def weigh_chains(
    openings: Openings, paths: Paths, prices: Floats, block: int, lanes: Word, chains: Floats
) -> None:
    """Fill in [3, nodes] each chain's gain and price, and what its last block alone gains.

    A chain is the arcs with `prices` on the path to a node, the last of which is one. It gains the
    origins that are not served in all those lanes, and whose paths need no more than it to be in
    the limit. The sources' arcs are past the graph's.
    """
    graph, gains, spent, own = openings.graph, chains[0], chains[1], chains[2]
    for leaf, weight in enumerate(openings.weights):
        if weight and lanes & ~openings.served[block, leaf] and paths.distance[leaf] < np.inf:
            node, end, cost = leaf, -1, 0.0
            while paths.arc[node] < len(prices):
                end = node if end < 0 and prices[paths.arc[node]] else end
                node, cost = signed(graph.tail[paths.arc[node]]), cost + graph.cost[paths.arc[node]]
            if end >= 0 and cost <= openings.limit:
                own[end] += weight
    for end, weight in enumerate(own):
        node = end
        while weight and paths.arc[node] < len(prices):
            gains[end] += own[node]
            spent[end] += prices[paths.arc[node]]
            node = signed(graph.tail[paths.arc[node]])
