"""ORO's rollouts: the optimistic policy's trip from each successor, on shared weathers.

Up to 64 travellers set out together, a lane each, and those who stand at one location with the
same route walk it as one. Those furthest from the goal go first, so that they meet the others.
Who travels with whom decides how much work is shared, and changes no cost.
"""

import math
from statistics import fmean
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.queues import Heap, pop, push
from ctpd.graph.reachability import Flood, good_lanes
from ctpd.jit.bits import all_but_first, count_lanes, first_lane
from ctpd.jit.deadline import Alarm, has_rung
from ctpd.jit.decorators import Floats, Integers, Word, Words, kernel, signed, subroutine
from ctpd.model.belief import Belief
from ctpd.policies.rollouts.knowledge import Knowledge, forget, seen_blocked, visit
from ctpd.policies.rollouts.routes import ARRIVED, Routes, onward, optimistic_route
from ctpd.sampling.splitmix import NONE
from ctpd.sampling.weathers import LANES, batches, begin_batch, chunk_of, lanes_in_range

MANY_BLOCKS = 1.75  # expected on a target's optimistic route; about where both seatings are level


class Party(NamedTuple):
    knowledge: Knowledge
    targets: Integers
    starts: int  # how many targets a party sets out from
    weathers: int  # and in how many weathers; lane = start × weathers + weather
    routes: Routes
    flood: Flood
    waiting: Words  # by location
    stops: Heap  # the locations where some are waiting
    costs: Floats  # by lane

    @classmethod
    def allocate(cls, belief: Belief, key: int, targets: Integers) -> Self:
        """With few blocks, trips from one start are alike; with many, trips in one weather."""
        knowledge = Knowledge.allocate(belief, key)
        roadmap, starts = knowledge.roadmap, 1
        sample = targets[:: math.ceil(len(targets) / 6)]
        if fmean(_expected_blocks(knowledge, target) for target in sample) >= MANY_BLOCKS:
            starts = math.ceil(len(targets) / math.ceil(len(targets) / LANES))
        return cls(
            knowledge=knowledge.seating(weathers=LANES // starts, copies=starts),
            targets=targets,
            starts=starts,
            weathers=LANES // starts,
            routes=Routes.allocate(knowledge),
            flood=Flood.allocate(roadmap),
            waiting=np.zeros(roadmap.locations, np.uint64),
            stops=Heap.allocate(roadmap),
            costs=np.zeros(LANES),
        )


def _expected_blocks(knowledge: Knowledge, location: int) -> float:
    roadmap, blocks = knowledge.roadmap, 0.0
    while location != roadmap.goal and knowledge.guide.distance[location] < np.inf:
        arc = knowledge.guide.last_arc[location]
        if knowledge.weathers.is_unknown[roadmap.road[arc]]:
            blocks += roadmap.threshold[roadmap.road[arc]] * 2.0**-64
        location = roadmap.tail[arc]
    return blocks


@kernel
def optimistic_rollouts(party: Party, first: int, last: int, totals: Floats, alarm: Alarm) -> int:
    """Adds each target's trip in each good weather to its total, and counts those weathers.

    Once the alarm has rung, the results are worthless.
    """
    knowledge, successes = party.knowledge, 0
    for batch in batches(first, last):
        begin_batch(knowledge.weathers, batch)
        wanted = lanes_in_range(batch, first, last)
        good = good_lanes(knowledge.roadmap, knowledge.weathers, party.flood, wanted)
        successes += count_lanes(good)
        row = totals[chunk_of(batch * LANES) - chunk_of(first)]
        while good:
            knowledge.first_weather[0] = first_lane(good)
            lanes = (good >> knowledge.first_weather[0]) & knowledge.weather_lanes
            good ^= lanes << knowledge.first_weather[0]
            for at in range(0, len(party.targets), party.starts):
                _travel(party, party.targets[at : at + party.starts], lanes, alarm)
                if has_rung(alarm):
                    return successes
                _collect(party, lanes, row[at : at + party.starts])
    return successes


@subroutine
def _travel(party: Party, starts: Integers, lanes: Word, alarm: Alarm) -> None:
    size = 0
    for position, start in enumerate(starts):
        own_lanes = lanes << np.uint64(position * party.weathers)
        visit(party.knowledge, start, own_lanes)
        size = _stop(party, size, start, own_lanes, 0.0)
    while size and not has_rung(alarm):
        _, location, size = pop(party.stops, size)
        waiting, party.waiting[location] = party.waiting[location], NONE
        while waiting:
            route, group = optimistic_route(party.knowledge, party.routes, location, waiting)
            waiting &= ~group
            size = _walk(party, size, location, route, group)
    forget(party.knowledge)


@subroutine
def _collect(party: Party, lanes: Word, totals: Floats) -> None:
    while lanes:
        for position in range(len(totals)):
            lane = position * party.weathers + first_lane(lanes)
            totals[position] += party.costs[lane]
            party.costs[lane] = 0.0
        lanes = all_but_first(lanes)


@subroutine
def _walk(party: Party, size: int, location: int, leg: int, lanes: Word) -> int:
    """Each goes along the route until its next road is blocked. Returns the number of stops."""
    knowledge, cost = party.knowledge, 0.0
    while leg != ARRIVED:
        record = party.routes.legs[leg]
        blocked = lanes & seen_blocked(knowledge, record.road, location, location)
        if blocked:
            size = _stop(party, size, location, blocked, cost)
            lanes &= ~blocked
            if not lanes:
                return size
        cost, location = cost + record.length, signed(record.head)
        visit(knowledge, location, lanes)
        leg = onward(knowledge, party.routes, leg)
    return _stop(party, size, location, lanes, cost)


@subroutine
def _stop(party: Party, size: int, location: int, lanes: Word, cost: float) -> int:
    if lanes and location != party.knowledge.roadmap.goal:
        if not party.waiting[location]:
            size = push(party.stops, size, -party.knowledge.guide.distance[location], location)
        party.waiting[location] |= lanes
    while lanes:
        party.costs[first_lane(lanes)] += cost
        lanes = all_but_first(lanes)
    return size
