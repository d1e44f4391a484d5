"""HOP's rollouts: the true distance to the goal in each sampled weather, or the cost of giving up.

The search keeps to a corridor around the targets' optimistic routes, and takes a wider one unless
what it finds is shorter than any path that leaves the corridor could be.
"""

from typing import NamedTuple, Self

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
from ctpd.graph.compiled import contracted_graph, optimistic_graph
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Floats, Indices, Integers, Word, Words
from ctpd.jit.bits import LANES, NONE, ONE, all_but_first, first_lane
from ctpd.jit.deadline import Deadline, has_passed
from ctpd.jit.decorators import kernel, subroutine, unrolled
from ctpd.model.belief import Belief
from ctpd.policies.hop.corridors import Corridors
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


class Hindsight(NamedTuple):
    graph: Graph
    weathers: Weathers
    reachability: Reachability
    targets: Integers  # [successors] their locations
    corridors: Corridors
    distances: Rows  # [locations, LANES] to the goal; `ceiling` between searches
    ceiling: float  # the cost of giving up, or else as good as infinite
    steps: Rows  # [2, arcs] its cost and the opposite arc's, up to the ceiling

    @classmethod
    def allocate(cls, belief: Belief, key: int, targets: Integers) -> Self:
        instance, overlay = belief.instance, belief.overlay
        graph = optimistic_graph(contracted_graph(instance, overlay), belief)
        weathers, is_narrow = Weathers.allocate(belief, key), fits_narrow_rows(instance, overlay)
        corridors = Corridors.around(graph, chances_of(belief), targets)
        distances = allocate_rows(graph.locations, is_narrow)
        distances[:] = ceiling = min(graph.give_up_cost, NARROW_INFINITY if is_narrow else np.inf)
        reachability = Reachability.allocate(graph)
        steps = np.minimum(graph.cost, ceiling).astype(distances.dtype)
        room = distances, float(ceiling), np.array([steps, steps.take(graph.opposite)])
        return cls(graph, weathers, reachability, targets, corridors, *room)


@kernel
@unrolled
def hindsight_rollouts(
    work: Hindsight, first: int, last: int, totals: Floats, deadline: Deadline
) -> int:
    """Adds each target's distance in each weather that counts to its total. Returns how many do.

    `totals` is [chunks, successors]. Once the deadline has passed, the results are worthless.
    """
    successes, corridor = 0, 0
    for batch in batches(first, last):
        begin_batch(work.weathers, batch)
        lanes = lanes_in_range(batch, first, last)
        lanes, corridor, needed = search_widening(work, lanes, corridor, deadline)
        if has_passed(deadline):
            break
        row = batch * LANES // CHUNK - first // CHUNK
        while lanes:
            for position, target in enumerate(work.targets):
                totals[row, position] += work.distances[target, first_lane(lanes)]
            successes += 1
            lanes = all_but_first(lanes)
        corridor = end_search(work, corridor, needed)
    return successes


@subroutine
def end_search(work: Hindsight, corridor: int, needed: int) -> int:
    """Clears the distances. Returns the corridor that the next search is to begin with."""
    for location in work.corridors.locations[: work.corridors.sizes[corridor]]:
        for lane in range(LANES):
            work.distances[location, lane] = work.ceiling
    return max(corridor - 1, min(corridor, needed + 1))  # too narrow costs a second search


@subroutine
def search_widening(
    work: Hindsight, lanes: Word, corridor: int, deadline: Deadline
) -> tuple[Word, int, int]:
    """The lanes that count, the corridor searched, and the narrowest that would have done."""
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
            good &= _lanes_below(work.distances, weathers.origin, work.ceiling)
        needed = _corridor_needed(work, good)
        if needed <= corridor or has_passed(deadline):
            return lanes if can_give_up(graph) else good, corridor, needed
        corridor = min(needed, corridor + 2)


@subroutine
def _link_to_goal(roads: tuple[Graph, Indices, Rows, Words], index: int) -> Link:
    """The corridor's road at that index. An end's distance is the other's and the way there."""
    graph, arcs, steps, blocked = roads
    arc = arcs[index]
    there, back = steps[0, arc], steps[1, arc]
    return graph.tail[arc], graph.head[arc], there, back, ~blocked[graph.road[arc]]


@subroutine
def _corridor_needed(work: Hindsight, lanes: Word) -> int:
    """The narrowest whose limits prove every target's distance, in those lanes."""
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
    """The lanes in which the location's distance is less than the limit."""
    lanes = NONE
    for lane in range(LANES):
        lanes |= (ONE if distances[location, lane] < limit else NONE) << np.uint64(lane)
    return lanes
