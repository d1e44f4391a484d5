"""Node contraction: shortcuts in place of the locations whose roads are all guaranteed.

Nothing is ever learnt or decided at such a location, so every trip costs what it did.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE, Graph
from ctpd.graph.dijkstra import paths_from
from ctpd.jit.arrays import Flags, Floats, Integers, signed
from ctpd.jit.decorators import kernel, routine, subroutine

_MOST_NEIGHBOURS = 6  # with more, the shortcuts all but always outnumber the roads
_MOST_JOINED = 64  # needed locations that are all joined in pairs, at a search each


class _Ways(NamedTuple):
    """Each location's neighbours, as a circular linked list in the order in which they were joined.

    Entry i heads location i's list. After those, 2j and 2j + 1 are one way's two directions.
    """

    head: Integers  # [entries] where it leads; NOWHERE once it is gone
    cost: Floats  # [entries] which may be infinite
    after: Integers  # [entries]
    before: Integers  # [entries]
    degree: Integers  # [locations]
    used: Integers  # [1] entries
    around: Integers  # [_MOST_NEIGHBOURS] the entries of the location at hand

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        lists = graph.locations + graph.locations % 2
        entries = lists + len(graph.head) + 2 * _MOST_NEIGHBOURS * graph.locations
        head, after, before = np.empty((3, entries), np.int64)
        head[:lists] = NOWHERE
        after[:lists] = before[:lists] = np.arange(lists)
        degree, around = np.zeros(graph.locations, np.int64), np.empty(_MOST_NEIGHBOURS, np.int64)
        return cls(head, np.empty(entries), after, before, degree, np.array([lists]), around)

    def as_roads(self) -> tuple[Integers, Floats]:
        """Return the ways' ends and costs, by the lower end, and then in the order of its list."""
        used = slice(self.used[0])
        head, cost = self.head[used].reshape(-1, 2), self.cost[used].reshape(-1, 2)
        ends, costs = head[head[:, 0] != NOWHERE, ::-1], cost[head[:, 0] != NOWHERE]
        is_turned = ends[:, 0] > ends[:, 1]
        ends[is_turned], costs[is_turned] = ends[is_turned, ::-1], costs[is_turned, ::-1]
        order = np.argsort(ends[:, 0], kind="stable")
        return ends[order], costs[order]


def contract(graph: Graph, is_uncertain: Flags, stops: Integers) -> Graph:
    """Return the graph with shortcuts in place of the locations that have no uncertain road.

    The `stops` stay too. Locations keep their numbers, and those that are contracted have no arcs.
    `is_uncertain` is by road. Shortcuts take the number of the last road, which is guaranteed.
    """
    is_uncertain_arc, is_needed = is_uncertain[graph.road], np.zeros(graph.locations, bool)
    is_needed[graph.tail[is_uncertain_arc]] = is_needed[stops] = is_needed[graph.goal] = True
    if is_uncertain_arc.all() or is_needed.all():
        return graph
    ways = _Ways.allocate(graph)
    _join_guaranteed_roads(ways, graph, is_uncertain)
    pending = np.empty((1 + _MOST_NEIGHBOURS) * graph.locations, np.int64)
    pending[: graph.locations] = np.argsort(ways.degree, kind="stable")
    _contract_all(ways, is_needed, pending)
    pairs, pair_costs = ways.as_roads()
    needed = np.flatnonzero(is_needed)
    if len(needed) <= _MOST_JOINED and len(needed) ** 2 < len(pairs):
        sure = graph.with_roads(pairs, np.zeros(len(pairs), np.int64), pair_costs)
        pairs, pair_costs = _join_all_pairs(sure, is_needed)
    ends, roads, costs = graph.without(~is_uncertain).as_roads()
    return graph.with_roads(
        ends=np.vstack([pairs, ends]),
        roads=np.append(np.full(len(pairs), len(is_uncertain) - 1), roads),
        costs=np.vstack([pair_costs, costs]),
    )


def _join_all_pairs(graph: Graph, is_needed: Flags) -> tuple[Integers, Floats]:
    """Return the ends and costs of the shortest ways between needed locations that pass no other.

    No location of a grid can go without adding roads, but with few needed ones all can go at once.
    """
    needed, distances = np.flatnonzero(is_needed), []
    through_none = np.where(is_needed.take(graph.tail), np.inf, graph.cost)
    for origin in needed.tolist():
        costs = np.where(graph.tail == origin, graph.cost, through_none)
        distances.append(paths_from(graph._replace(cost=costs), origin).distance.take(needed))
    there, back = np.array(distances), np.array(distances).T
    joined = np.triu(np.minimum(there, back) < np.inf, 1)
    return needed.take(np.argwhere(joined)), np.column_stack([there[joined], back[joined]])


@kernel
def _join_guaranteed_roads(ways: _Ways, graph: Graph, is_uncertain: Flags) -> None:
    """Add a way for each road that is not uncertain."""
    for arc, road in enumerate(graph.road):
        tail, head = signed(graph.tail[arc]), signed(graph.head[arc])
        if tail < head and not is_uncertain[road]:
            _join(ways, tail, head, graph.cost[arc], graph.cost[graph.opposite[arc]])


@kernel
def _contract_all(ways: _Ways, is_needed: Flags, pending: Integers) -> None:
    """Take out every location that can go without adding to the number of roads.

    `pending` is a queue that begins with every location, and has room for their neighbours.
    """
    taken, queued = 0, len(is_needed)
    while taken < queued:
        location, taken = pending[taken], taken + 1
        if is_needed[location] or ways.degree[location] > _MOST_NEIGHBOURS:
            continue
        around, entry = ways.around[: ways.degree[location]], location
        for at in range(len(around)):
            around[at] = entry = ways.after[entry]
        if _count_missing(ways, around) <= len(around):
            _bypass(ways, around)
            for entry in around:
                pending[queued], queued = ways.head[entry], queued + 1
                _remove(ways, entry)


@subroutine
def _count_missing(ways: _Ways, around: Integers) -> int:
    """Count the pairs of those neighbours that no way joins."""
    missing = 0
    for at, one in enumerate(around):
        for other in around[at + 1 :]:
            missing += _find(ways, ways.head[one], ways.head[other]) == NOWHERE
    return missing


@subroutine
def _bypass(ways: _Ways, around: Integers) -> None:
    """Join each pair of those neighbours, at the cost of going through their location."""
    head, cost = ways.head, ways.cost
    for at, one in enumerate(around):
        for other in around[at + 1 :]:
            there, back = cost[one ^ 1] + cost[other], cost[other ^ 1] + cost[one]
            _join(ways, head[one], head[other], there, back)


@routine
def _find(ways: _Ways, one: int, other: int) -> int:
    """Return the entry from one location to the other, or NOWHERE, from the shorter list."""
    is_turned = ways.degree[other] < ways.degree[one]
    origin, wanted = (other, one) if is_turned else (one, other)
    entry: int = ways.after[origin]
    while entry != origin and ways.head[entry] != wanted:
        entry = ways.after[entry]
    return NOWHERE if entry == origin else entry ^ signed(is_turned)


@routine
def _join(ways: _Ways, one: int, other: int, there: float, back: float) -> None:
    """Add a way between two locations, or lower the costs of the one that there is."""
    if min(there, back) == np.inf:
        return
    entry = _find(ways, one, other)
    if entry == NOWHERE:
        entry = _append(ways, one, other)
        _append(ways, other, one)
    ways.cost[entry] = min(there, ways.cost[entry])
    ways.cost[entry ^ 1] = min(back, ways.cost[entry ^ 1])


@subroutine
def _append(ways: _Ways, tail: int, head: int) -> int:
    """Return a new entry of infinite cost, at the end of the tail's list."""
    entry: int = ways.used[0]
    last = ways.before[tail]
    ways.head[entry], ways.cost[entry] = head, np.inf
    ways.before[entry], ways.after[entry] = last, tail
    ways.after[last] = ways.before[tail] = entry
    ways.degree[tail] += 1
    ways.used[0] += 1
    return entry


@subroutine
def _remove(ways: _Ways, entry: int) -> None:
    """Remove both directions of the entry's way."""
    for each in (entry, entry ^ 1):
        ways.after[ways.before[each]] = ways.after[each]
        ways.before[ways.after[each]] = ways.before[each]
        ways.degree[ways.head[each]] -= 1
        ways.head[each] = NOWHERE
