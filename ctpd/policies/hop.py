"""Hindsight optimization (HOP), or averaging over clairvoyance.

C_HOP(b) is the mean distance to the goal over sampled good weathers. See "Hindsight Optimization"
in Eyerich, Keller and Helmert (AAAI 2010).

The search keeps to a corridor around the successors' optimistic routes, and takes a wider one
unless what it finds is shorter than any path that leaves the corridor could be. These corridors
are cut for each decision, and are far narrower than those of `ctpd.graph.corridors`.
"""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar, NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, can_give_up
from ctpd.graph.bellman_ford import (
    NARROW_INFINITY,
    Link,
    Rows,
    allocate_rows,
    bellman_ford,
    fits_narrow_rows,
)
from ctpd.graph.compiled import contracted_graph, optimistic_graph, overlay_of, statuses
from ctpd.graph.dijkstra import Paths, paths_from, paths_to_goal
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Flags, Floats, Indices, Integers, Word, Words, signed
from ctpd.jit.bits import ALL, LANES, NONE, ONE, all_but_first, first_lane
from ctpd.jit.deadline import Deadline, has_passed, no_deadline
from ctpd.jit.decorators import kernel, subroutine, unrolled
from ctpd.model.belief import REVERSING, Belief
from ctpd.model.blockage import OPEN
from ctpd.policies.budget import AveragingPolicy, RolloutFunction
from ctpd.policies.protocol import Query
from ctpd.sampling.weathers import (
    CHUNK,
    Weathers,
    batches,
    begin_batch,
    chances_of,
    draw_roads_at,
    good_lanes,
    lanes_in_range,
)

NARROWEST = 128  # locations
_GROWTH = 1.4
_MARGIN = 1e-9  # far above the rounding in a path's cost
_RISK_WEIGHT = 3  # it bears only on the order of roads, and so on how soon a search settles


@dataclass(frozen=True)
class Hop(AveragingPolicy):
    """The policy that goes where a clairvoyant would do best, on average."""

    name: ClassVar[str] = "hop"
    version: ClassVar[int] = 2
    smallest_step: ClassVar[int] = LANES

    def rollout_function(self, query: Query) -> RolloutFunction:
        hindsight = Hindsight.allocate(
            query.belief, query.key, np.array(query.merged_targets, np.int64)
        )
        return partial(hindsight_rollouts, hindsight)


class _Corridors(NamedTuple):
    """Ever wider parts of a map. The last holds all that can reach the goal."""

    locations: Indices  # [locations of the last] those of the first corridor first
    sizes: Integers  # [corridors] how many of them it holds
    arcs: Indices  # [roads of each in turn] an arc of each, in the order that paths tend to take
    first_arc: Integers  # [corridors + 1] its place in `arcs`
    limits: Floats  # [corridors, targets] no path that leaves the corridor is this short

    @classmethod
    def around(cls, graph: Graph, chances: Floats, targets: Integers) -> Self:
        """Cut corridors around the targets' routes, given each road's chance of being blocked."""
        arcs, locations = _roads_from_the_goal(graph, chances)
        if len(locations) <= NARROWEST:
            sizes, no_limits = np.array([len(locations)]), np.full((1, len(targets)), np.inf)
            return cls(locations, sizes, arcs, np.array([0, len(arcs)]), no_limits)
        # The least that passing a location adds to any target's optimistic cost.
        optimistic = paths_to_goal(graph).distance
        hopeful = targets[optimistic[targets] < np.inf]
        excess = optimistic + paths_from(graph, hopeful, offsets=-optimistic[hopeful]).distance
        locations = locations[np.argsort(excess[locations])]
        steps = np.arange(np.log(len(locations) / NARROWEST) / np.log(_GROWTH))
        ranks = np.minimum(NARROWEST * _GROWTH**steps, len(locations) - 1).astype(np.int64)
        cuts = np.append(excess[locations[ranks]], np.inf)
        road_excess = np.maximum(excess[graph.tail[arcs]], excess[graph.head[arcs]])
        by_corridor = [arcs[road_excess < cut] for cut in cuts]
        return cls(
            locations=locations,
            sizes=np.searchsorted(excess[locations], cuts),
            arcs=np.concatenate(by_corridor),
            first_arc=np.cumsum([0, *map(len, by_corridor)]),
            limits=(cuts[:, None] + optimistic[targets]) * (1 - _MARGIN),
        )


def _roads_from_the_goal(graph: Graph, chances: Floats) -> tuple[Indices, Indices]:
    """Return an arc of each road that can reach the goal, nearest first, and their locations."""
    risky = graph._replace(cost=graph.cost * (1 + _RISK_WEIGHT * chances.take(graph.road)))
    likely = paths_to_goal(risky).distance
    middles = likely[graph.tail] + likely[graph.head]
    arcs = np.flatnonzero((graph.tail < graph.head) & (middles < np.inf))
    locations = np.flatnonzero(likely < np.inf)
    return arcs[np.argsort(middles[arcs])].astype(np.uint32), locations.astype(np.uint32)


class Hindsight(NamedTuple):
    """The arrays of one decision's searches, in 64 weathers at a time."""

    graph: Graph
    weathers: Weathers
    reachability: Reachability
    targets: Integers  # [successors] their locations
    corridors: _Corridors
    distances: Rows  # [locations, LANES] to the goal; `ceiling` between searches
    ceiling: float  # the cost of giving up, or else as good as infinite
    steps: Rows  # [2, arcs] its cost and the opposite arc's, up to the ceiling
    trails: Paths  # by known roads from the root, along which it backs out; empty without that

    @classmethod
    def allocate(cls, belief: Belief, key: int, targets: Integers) -> Self:
        instance, overlay = belief.instance, overlay_of(belief)
        graph = optimistic_graph(contracted_graph(instance, overlay), belief)
        weathers, is_narrow = Weathers.allocate(belief, key), fits_narrow_rows(instance, overlay)
        corridors = _Corridors.around(graph, chances_of(belief), targets)
        distances = allocate_rows(graph.locations, is_narrow)
        distances[:] = ceiling = min(graph.give_up_cost, NARROW_INFINITY if is_narrow else np.inf)
        steps = np.minimum(graph.cost, ceiling).astype(distances.dtype)
        return cls(
            graph=graph,
            weathers=weathers,
            reachability=Reachability.allocate(graph),
            targets=targets,
            corridors=corridors,
            distances=distances,
            ceiling=float(ceiling),
            steps=np.array([steps, steps.take(graph.opposite)]),
            trails=_trails(graph, belief, weathers.root),
        )


def _trails(graph: Graph, belief: Belief, root: int) -> Paths:
    """Return the shortest known ways from the root, which stand for the trails to the targets."""
    if not graph.backs_out:
        return Paths(np.empty(0), np.empty(0, np.uint32))
    if root != graph.goal:
        graph = graph._replace(cost=np.where(graph.tail == graph.goal, np.inf, graph.cost))
    return paths_from(graph, root, statuses(belief) != OPEN)


@kernel
@unrolled
def hindsight_rollouts(
    work: Hindsight, first: int, last: int, totals: Floats, deadline: Deadline
) -> int:
    """Add each target's distance in each weather that counts to its total. Return how many do.

    `totals` is [chunks, successors]. Once the deadline has passed, the results are worthless.
    """
    successes, corridor = 0, 0
    for batch in batches(first, last):
        begin_batch(work.weathers, batch)
        lanes = lanes_in_range(batch, first, last)
        lanes, corridor, needed = _search_widening(work, lanes, corridor, deadline)
        if has_passed(deadline):
            break
        row = batch * LANES // CHUNK - first // CHUNK
        while lanes:
            for position, target in enumerate(work.targets):
                totals[row, position] += _cost_from(work, target, first_lane(lanes))
            successes += 1
            lanes = all_but_first(lanes)
        corridor = _end_search(work, corridor, needed)
    return successes


@subroutine
def _cost_from(work: Hindsight, location: int, lane: int) -> float:
    """Return a location's distance in the lane, after backing out if it is trapped there."""
    graph, trails, cost = work.graph, work.trails, 0.0
    if graph.backs_out and trails.distance[location] < np.inf:
        while work.distances[location, lane] >= work.ceiling and location != work.weathers.root:
            arc = trails.arc[location]
            location, cost = signed(graph.tail[arc]), cost + REVERSING * graph.cost[arc]
    if work.distances[location, lane] >= work.ceiling:
        return graph.give_up_cost
    return float(min(cost + work.distances[location, lane], graph.give_up_cost))


@subroutine
def _end_search(work: Hindsight, corridor: int, needed: int) -> int:
    """Clear the distances, and return the corridor that the next search is to begin with."""
    for location in work.corridors.locations[: work.corridors.sizes[corridor]]:
        for lane in range(LANES):
            work.distances[location, lane] = work.ceiling
    return max(corridor - 1, min(corridor, needed + 1))  # too narrow costs a second search


@subroutine
def _search_widening(
    work: Hindsight, lanes: Word, corridor: int, deadline: Deadline
) -> tuple[Word, int, int]:
    """Find the targets' distances in the lanes' weathers, in a corridor wide enough to prove them.

    Return the lanes that count, the corridor searched, and the narrowest that would have done.
    """
    graph, weathers, corridors = work.graph, work.weathers, work.corridors
    widest = len(corridors.limits) - 1
    good = lanes
    if widest > 0:  # or each bad weather would widen the search to the whole map
        good = good_lanes(graph, weathers, work.reachability, lanes)
    for lane in range(LANES):
        work.distances[graph.goal, lane] = 0
    while True:
        for location in corridors.locations[: corridors.sizes[corridor]]:
            draw_roads_at(graph, weathers, location)
        arcs = corridors.arcs[corridors.first_arc[corridor] : corridors.first_arc[corridor + 1]]
        roads = graph, arcs, work.steps, weathers.blocked
        bellman_ford(work.distances, good, len(arcs), _link_to_goal, roads, deadline)
        if widest == 0:
            good &= _lanes_below(work.distances, weathers.root, work.ceiling)
        needed = _corridor_needed(work, good)
        if needed <= corridor or has_passed(deadline):
            return lanes if can_give_up(graph) else good, corridor, needed
        corridor = min(needed, corridor + 2)


@subroutine
def _link_to_goal(roads: tuple[Graph, Indices, Rows, Words], index: int) -> Link:
    """Return the corridor's road at that index, as a link between its ends' distances."""
    graph, arcs, steps, blocked = roads
    arc = arcs[index]
    there, back = steps[0, arc], steps[1, arc]
    return graph.tail[arc], graph.head[arc], there, back, ~blocked[graph.road[arc]]


@subroutine
def _corridor_needed(work: Hindsight, lanes: Word) -> int:
    """Return the narrowest corridor whose limits prove every target's distance, in those lanes."""
    corridor, limits = 0, work.corridors.limits
    for position, target in enumerate(work.targets):
        while corridor < len(limits) - 1 and limits[corridor, position] < work.graph.give_up_cost:
            limit = min(limits[corridor, position], work.ceiling)
            if not lanes & ~_lanes_below(work.distances, target, limit):
                break
            corridor += 1
    return corridor


@subroutine
def _lanes_below(distances: Rows, location: int, limit: float) -> Word:
    """Return the lanes in which the location's distance is less than the limit."""
    lanes = NONE
    for lane in range(LANES):
        lanes |= (ONE if distances[location, lane] < limit else NONE) << np.uint64(lane)
    return lanes


def clairvoyant_costs(query: Query, table: Flags) -> Floats:
    """Return [successors, weathers] the cost of the cheapest ending, or infinity if none.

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
    """Fill in the costs. `unknown` has all lanes for each road that the table settles."""
    corridor = 0
    for batch in batches(0, len(table)):
        begin_batch(work.weathers, batch)
        first = batch * LANES
        _pack(table[first : first + LANES], unknown, work.weathers.blocked)
        lanes = lanes_in_range(batch, 0, len(table))
        _, corridor, needed = _search_widening(work, lanes, corridor, deadline)
        for position, target in enumerate(work.targets):
            row = costs[position, first : first + LANES]
            for lane in range(len(row)):
                row[lane] = _cost_from(work, target, lane) * work.graph.unit
        corridor = _end_search(work, corridor, needed)


@subroutine
def _pack(rows: Flags, unknown: Words, blocked: Words) -> None:
    """Set each road's lanes from the rows. The search's graph lacks those known to be blocked."""
    for road in range(rows.shape[1]):
        blocked[road] = NONE
    for lane in range(len(rows)):
        for road in range(rows.shape[1]):
            blocked[road] |= np.uint64(rows[lane, road]) << np.uint64(lane)
    for road in range(rows.shape[1]):
        blocked[road] &= unknown[road]
