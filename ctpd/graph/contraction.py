"""Node contraction: shortcuts in place of the locations whose roads are all guaranteed.

Nothing is ever learnt or decided at such a location, so every trip costs what it did.
"""

from collections import deque
from itertools import combinations

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.jit.arrays import Flags

_MOST_NEIGHBOURS = 6  # with more, the shortcuts all but always outnumber the roads

Adjacency = list[dict[int, float]]  # by location: the cost to each neighbour, which may be infinite


def contract(graph: Graph, is_uncertain: Flags, start: int) -> Graph:
    """Locations keep their numbers, and those that are contracted have no arcs.

    `is_uncertain` is by road. Shortcuts take the number of the last, which must be guaranteed.
    """
    uncertain_arcs = np.flatnonzero(is_uncertain[graph.road])
    needed = {start, graph.goal, *graph.tail[uncertain_arcs].tolist()}
    if len(uncertain_arcs) == len(graph.road) or len(needed) == graph.locations:
        return graph
    ways = _adjacency(graph.without(is_uncertain))
    _contract_all(ways, needed)
    pairs = [(one, other) for one, others in enumerate(ways) for other in others if one < other]
    pair_costs = [(ways[one][other], ways[other][one]) for one, other in pairs]
    ends, roads, costs = graph.without(~is_uncertain).as_roads()
    return graph.with_roads(
        ends=np.vstack([np.array(pairs, np.int64).reshape(-1, 2), ends]),
        roads=np.append(np.full(len(pairs), len(is_uncertain) - 1), roads),
        costs=np.vstack([np.reshape(pair_costs, (-1, 2)), costs]),
    )


def _adjacency(graph: Graph) -> Adjacency:
    ways: Adjacency = [{} for _ in range(graph.locations)]
    columns = graph.tail, graph.head, graph.cost, graph.cost[graph.opposite]
    for tail, head, there, back in zip(*(column.tolist() for column in columns), strict=True):
        if tail < head:
            _join(ways, tail, head, there, back)
    return ways


def _join(ways: Adjacency, one: int, other: int, there: float, back: float) -> None:
    if min(there, back) < np.inf:
        ways[one][other] = min(there, ways[one].get(other, there))
        ways[other][one] = min(back, ways[other].get(one, back))


def _contract_all(ways: Adjacency, needed: set[int]) -> None:
    """Takes out every location that can go without adding to the number of roads."""
    pending = deque(sorted(range(len(ways)), key=lambda location: len(ways[location])))
    while pending:
        location = pending.popleft()
        out = ways[location]
        if location in needed or len(out) > _MOST_NEIGHBOURS:
            continue
        pairs = list(combinations(out, 2))
        if sum(other not in ways[one] for one, other in pairs) <= len(out):
            into = {neighbour: ways[neighbour].pop(location) for neighbour in out}
            for one, other in pairs:
                _join(ways, one, other, into[one] + out[other], into[other] + out[one])
            pending += out
            ways[location] = {}
