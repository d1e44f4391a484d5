"""Every origin's shortest open way in 64 weathers at once, and the roads that those ways use.

It is the Bellman–Ford algorithm in SIMD lanes. The nodes are swept outwards and inwards in turn, in
the order of their dry distances, and only those that have improved are looked at again.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from
from ctpd.graph.dijkstra import paths_from
from ctpd.jit.arrays import Flags, Floats, Indices, Integers, Word, Words, aligned_array, unsigned
from ctpd.jit.bits import LANES, NONE, ONE
from ctpd.jit.decorators import kernel, subroutine, unrolled
from ctpd.town.streets import Links


class Clairvoyant(NamedTuple):
    """The arrays of a search from the goals against the traffic, or from the depots with it."""

    graph: Graph  # in which an arc costs what it adds to the distance of its head
    order: Indices  # the nodes that can be reached when dry, the nearest first
    distances: Floats  # [nodes, LANES]
    is_due: Flags  # [nodes] whether it has changed since it was last swept; none between searches
    tree: Words  # [arcs] the lanes in which it is its tail's way back to a source
    waiting: Words  # [nodes] the lanes in which it has weight to pass on
    links: Links
    link_lanes: Words  # [links] the lanes in which its origin takes it

    @classmethod
    def allocate(cls, graph: Graph, links: Links, sources: Integers) -> Self:
        dry = paths_from(graph, sources).distance
        order = np.argsort(dry, kind="stable")[: np.count_nonzero(dry < np.inf)]
        return cls(
            graph=graph,
            order=order.astype(np.uint32),
            distances=aligned_array(graph.locations * LANES, np.float64).reshape(-1, LANES),
            is_due=np.zeros(graph.locations, bool),
            tree=np.empty(len(graph.head), np.uint64),
            waiting=np.empty(graph.locations, np.uint64),
            links=links,
            link_lanes=np.empty(len(links.node), np.uint64),
        )


@kernel
@unrolled
def find_shortest(
    search: Clairvoyant, sources: Integers, blocked: Words, lanes: Word, reached: Words
) -> None:
    """Find each node's distances from the sources, and the lanes in which it is `reached`."""
    graph, distances, is_due, tree = search.graph, search.distances, search.is_due, search.tree
    for node in range(len(reached)):
        reached[node] = NONE
    for arc in range(len(tree)):
        tree[arc] = NONE
    for source in sources:
        reached[source], is_due[source] = lanes, True
        for lane in range(LANES):
            distances[source, lane] = 0.0 if _has(lanes, lane) else np.inf
    turn, step, has_changed = 0, 1, True
    while has_changed:
        has_changed = False
        for _ in range(len(search.order)):
            node, turn = search.order[unsigned(turn)], turn + step
            if not is_due[node]:
                continue
            is_due[node] = False
            for arc in arcs_from(graph, node):
                head, is_open = graph.head[arc], reached[node] & ~blocked[graph.road[arc]]
                is_open &= ~tree[arc]  # a way back is never a short cut
                if not is_open or graph.cost[arc] == np.inf:
                    continue
                if not reached[head]:  # rows are cleared only when they are needed
                    for lane in range(LANES):
                        distances[head, lane] = np.inf
                better = _relax(distances[head], distances[node], graph.cost[arc], is_open)
                if better:
                    for other in arcs_from(graph, head):
                        tree[other] &= ~better
                    tree[graph.opposite[arc]] |= better
                    reached[head] |= better
                    is_due[head] = has_changed = True
        turn, step = turn - step, -step


@kernel
@unrolled
def link_origins(
    search: Clairvoyant, blocked: Words, reached: Words, costs: Floats, arrives: Words
) -> None:
    """Find the origins' `costs` from their nodes', and the lanes in which each one `arrives`."""
    links = search.links
    for origin in range(len(arrives)):
        arrives[origin] = NONE
        for link in range(links.first[origin], links.first[origin + 1]):
            node, better = links.node[link], NONE
            is_open = reached[node] & ~blocked[links.piece[link]]
            if is_open:
                if not arrives[origin]:
                    for lane in range(LANES):
                        costs[origin, lane] = np.inf
                better = _relax(costs[origin], search.distances[node], links.cost[link], is_open)
            for earlier in range(links.first[origin], link):
                search.link_lanes[earlier] &= ~better
            search.link_lanes[link] = better
            arrives[origin] |= better


@kernel
@unrolled
def count_users(
    search: Clairvoyant, weights: Integers, flows: Integers, users: Integers, served: Integers
) -> None:
    """Send the origins' weights along their ways, and add them to the `users` of each road.

    At last they are `served` by the sources. The weights are whole numbers, which can be summed
    across lanes in any order. `flows` is [nodes, LANES] room for them.
    """
    waiting = search.waiting
    graph, links, is_due = search.graph, search.links, search.is_due
    for node in range(len(waiting)):
        waiting[node] = NONE
    for origin, weight in enumerate(weights):
        for link in range(links.first[origin], links.first[origin + 1]):
            lanes = search.link_lanes[link]
            if lanes:
                node = links.node[link]
                row, held = flows[node], waiting[node]
                for lane in range(LANES):
                    row[lane] = row[lane] * _has(held, lane) + weight * _has(lanes, lane)
                waiting[node], is_due[node] = held | lanes, True
    turn, step, has_changed = len(search.order) - 1, -1, True
    while has_changed:
        has_changed = False
        for _ in range(len(search.order)):
            node, turn = search.order[unsigned(turn)], turn + step
            if not is_due[node]:
                continue
            is_due[node] = False
            for arc in arcs_from(graph, node):
                lanes = waiting[node] & search.tree[arc]
                if lanes:
                    head = graph.head[arc]
                    users[graph.road[arc]] += _move(flows[head], waiting[head], flows[node], lanes)
                    waiting[node] &= ~lanes
                    waiting[head] |= lanes
                    is_due[head] = has_changed = True
        turn, step = turn - step, -step
    for node, lanes in enumerate(waiting):
        if lanes:
            served[node] = _move(flows[node], NONE, flows[node], lanes)


@subroutine
def _relax(held: Floats, nearer: Floats, cost: float, is_open: Word) -> Word:
    """Lower a row of distances by way of another in the open lanes. Return those that fell."""
    better = NONE
    for lane in range(LANES):
        offered, before = nearer[lane] + cost, held[lane]
        is_better = (offered < before) & _has(is_open, lane)
        held[lane] = offered if is_better else before
        better |= ONE << np.uint64(lane) if is_better else NONE
    return better


@subroutine
def _move(into: Integers, waiting: Word, source: Integers, lanes: Word) -> int:
    """Add some lanes of a row to what is waiting in another, and return their sum."""
    total = 0
    for lane in range(LANES):
        moved = source[lane] * _has(lanes, lane)
        into[lane] = into[lane] * _has(waiting, lane) + moved
        total += moved
    return total


@subroutine
def _has(lanes: Word, lane: int) -> bool:
    """Tell whether the lane is among the lanes."""
    return bool(lanes & (ONE << np.uint64(lane)))
