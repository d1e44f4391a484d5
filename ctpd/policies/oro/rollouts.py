"""ORO's rollouts: the optimistic policy's trip from each successor, on shared weathers.

Up to 64 travellers set out together, a SIMD lane each, and those who stand at one location with
the same route walk it as one. Those furthest from the goal go first, so that they meet the others.
That changes no cost, and is quicker than `travel` for each: see the benchmark `second_versions`.
"""

import math
from statistics import fmean
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import is_goal
from ctpd.graph.dijkstra import Heap, pop, push
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Floats, Integers, Word, Words, signed
from ctpd.jit.bits import LANES, NONE, all_but_first, count_lanes, first_lane
from ctpd.jit.deadline import Deadline, has_passed
from ctpd.jit.decorators import kernel, subroutine
from ctpd.model.belief import Belief
from ctpd.policies.rollouts import (
    ARRIVED,
    Knowledge,
    Routes,
    forget,
    onward,
    optimistic_route,
    seen_blocked,
    visit,
)
from ctpd.sampling.weathers import (
    CHUNK,
    batches,
    begin_batch,
    chances_of,
    counted_lanes,
    lanes_in_range,
)

MANY_BLOCKS = 1.75  # expected on a target's optimistic route; about where both groupings are level


class Travellers(NamedTuple):
    knowledge: Knowledge
    targets: Integers  # [successors] their locations
    starts: int  # how many targets they set out from at once
    weathers: int  # and in how many weathers; lane = start × weathers + weather
    routes: Routes
    reachability: Reachability
    waiting: Words  # [locations] the lanes that stand there
    stops: Heap  # the locations where some are waiting
    costs: Floats  # [LANES] of the trip so far

    @classmethod
    def allocate(cls, belief: Belief, key: int, targets: Integers) -> Self:
        """With few blocks, trips from one start are alike; with many, trips in one weather."""
        knowledge = Knowledge.optimistic(belief, key)
        graph, starts, sample = knowledge.graph, 1, targets[:: math.ceil(len(targets) / 6)]
        chances = chances_of(belief)
        if fmean(_expected_blocks(knowledge, chances, target) for target in sample) >= MANY_BLOCKS:
            starts = math.ceil(len(targets) / math.ceil(len(targets) / LANES))
        return cls(
            knowledge=knowledge.sharing(weathers=LANES // starts, copies=starts),
            targets=targets,
            starts=starts,
            weathers=LANES // starts,
            routes=Routes.allocate(knowledge),
            reachability=Reachability.allocate(graph),
            waiting=np.zeros(graph.locations, np.uint64),
            stops=Heap.allocate(graph),
            costs=np.zeros(LANES),
        )


def _expected_blocks(knowledge: Knowledge, chances: Floats, location: int) -> float:
    roads = knowledge.graph.road[knowledge.heuristic.onward(knowledge.graph, location)]
    return float(chances.take(roads).sum())


@kernel
def optimistic_rollouts(
    travellers: Travellers, first: int, last: int, totals: Floats, deadline: Deadline
) -> int:
    """Adds each target's trip in each weather that counts to its total. Returns how many do.

    `totals` is [chunks, successors]. Once the deadline has passed, the results are worthless.
    """
    knowledge, starts, successes = travellers.knowledge, travellers.starts, 0
    for batch in batches(first, last):
        begin_batch(knowledge.weathers, batch)
        wanted = lanes_in_range(batch, first, last)
        good = counted_lanes(knowledge.graph, knowledge.weathers, travellers.reachability, wanted)
        successes += count_lanes(good)
        row = totals[batch * LANES // CHUNK - first // CHUNK]
        while good:
            knowledge.first_weather[0] = first_lane(good) if starts > 1 else 0
            lanes = (good >> knowledge.first_weather[0]) & knowledge.weather_lanes
            good ^= lanes << knowledge.first_weather[0]
            for at in range(0, len(travellers.targets), starts):
                _travel_together(travellers, travellers.targets[at : at + starts], lanes, deadline)
                if has_passed(deadline):
                    return successes
                _collect(travellers, lanes, row[at : at + starts])
    return successes


@subroutine
def _travel_together(
    travellers: Travellers, starts: Integers, lanes: Word, deadline: Deadline
) -> None:
    """Takes a traveller from each start to the goal, in each of the lanes' weathers."""
    knowledge, size = travellers.knowledge, 0
    for position, start in enumerate(starts):
        own_lanes = lanes << np.uint64(position * travellers.weathers)
        visit(knowledge, start, own_lanes)
        size = _stop(travellers, size, start, own_lanes, 0.0)
    while size and not has_passed(deadline):
        _, location, size = pop(travellers.stops, size)
        waiting, travellers.waiting[location] = travellers.waiting[location], NONE
        while waiting:
            route, group = optimistic_route(knowledge, travellers.routes, location, waiting)
            waiting &= ~group
            size = _follow(travellers, size, location, route, group)
    forget(knowledge)


@subroutine
def _collect(travellers: Travellers, lanes: Word, totals: Floats) -> None:
    """Moves the trips' costs into their starts' totals, in the order of the weathers."""
    while lanes:
        for position in range(len(totals)):
            lane = position * travellers.weathers + first_lane(lanes)
            totals[position] += travellers.costs[lane]
            travellers.costs[lane] = 0.0
        lanes = all_but_first(lanes)


@subroutine
def _follow(travellers: Travellers, size: int, location: int, leg: int, lanes: Word) -> int:
    """Each goes along the route until its next road is blocked. Returns the number of stops."""
    knowledge, cost = travellers.knowledge, 0.0
    while leg != ARRIVED:
        record = travellers.routes.legs[leg]
        blocked = lanes & seen_blocked(knowledge, record.road, location, location)
        if blocked:
            size = _stop(travellers, size, location, blocked, cost)
            lanes &= ~blocked
            if not lanes:
                return size
        cost, location = cost + record.cost, signed(record.head)
        visit(knowledge, location, lanes)
        leg = onward(knowledge, travellers.routes, leg)
    return _stop(travellers, size, location, lanes, cost)


@subroutine
def _stop(travellers: Travellers, size: int, location: int, lanes: Word, cost: float) -> int:
    """The lanes pay the cost, and wait there unless it is the goal. Returns the number of stops."""
    knowledge = travellers.knowledge
    if lanes and not is_goal(knowledge.graph, location):
        if not travellers.waiting[location]:
            size = push(travellers.stops, size, -knowledge.heuristic.distance[location], location)
        travellers.waiting[location] |= lanes
    while lanes:
        travellers.costs[first_lane(lanes)] += cost
        lanes = all_but_first(lanes)
    return size
