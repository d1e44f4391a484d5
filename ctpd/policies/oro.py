"""Optimistic rollout: policy rollout with the optimistic policy as its base.

C_ORO(b) is the mean cost of the optimistic policy's trips in sampled good weathers. See
"Optimistic Rollout" in Eyerich, Keller and Helmert (AAAI 2010).
"""

import math
from dataclasses import dataclass
from functools import partial
from statistics import fmean
from typing import ClassVar, Literal, NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE, has_twin, is_goal
from ctpd.graph.compiled import whole_graph
from ctpd.graph.dijkstra import Heap, pop, push
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Floats, Integers, Word, Words, signed
from ctpd.jit.bits import LANES, NONE, all_but_first, count_lanes, first_lane, only_first
from ctpd.jit.deadline import Deadline, has_passed
from ctpd.jit.decorators import kernel, subroutine
from ctpd.model.belief import Belief
from ctpd.policies.budget import AveragingPolicy, RolloutFunction
from ctpd.policies.knowledge import Knowledge, forget, seen_blocked, visit
from ctpd.policies.protocol import Query
from ctpd.policies.routes import ARRIVED, Routes, may_be_trapped, onward, optimistic_route, way_out
from ctpd.policies.scout.areas import WHOLE_MAP
from ctpd.policies.scout.race import Race, run_race
from ctpd.policies.scout.tolls import tolls_for
from ctpd.policies.scout.traveller import Traveller
from ctpd.sampling.weathers import (
    CHUNK,
    batches,
    begin_batch,
    chances_of,
    counted_lanes,
    lanes_in_range,
)

MANY_BLOCKS = 1.75  # expected on a target's optimistic route; about where both groupings are level


@dataclass(frozen=True)
class Oro(AveragingPolicy):
    """The policy that estimates a successor by the mean cost of a base policy's trips from it.

    The paper notes that any policy could make the trips. Beside the optimistic one there is scout's
    wary one, with its tolls before any training.
    """

    name: ClassVar[str] = "oro"
    version: ClassVar[int] = 2

    base: Literal["omt", "wary"] = "omt"

    def rollout_function(self, query: Query) -> RolloutFunction:
        belief, targets = query.belief, np.array(query.merged_targets)
        if self.base == "omt":
            return partial(optimistic_rollouts, Travellers.allocate(belief, query.key, targets))
        toll_map = tolls_for(belief, b"", WHOLE_MAP, query.key)
        race = Race.without_end(Traveller.allocate(toll_map, belief, query.key), targets)
        unit = toll_map.graph.unit / whole_graph(belief.instance).unit
        return partial(_wary_rollouts, race, unit)


def _wary_rollouts(
    race: Race, unit: float, first: int, last: int, totals: Floats, deadline: Deadline
) -> int:
    """Make a range of rollouts with scout's wary traveller, as `optimistic_rollouts` does.

    The race keeps the totals of a chunk in its own unit, until the next chunk begins.
    """
    runners, before = race.runners, int(race.runners["samples"][0])
    for row, chunk in enumerate(range(first // CHUNK, (last - 1) // CHUNK + 1)):
        if first <= chunk * CHUNK:
            runners["total"] = 0.0
        run_race(race, max(first, chunk * CHUNK), min(last, (chunk + 1) * CHUNK), deadline)
        totals[row, runners["successor"]] = runners["total"] * unit
    return int(runners["samples"][0]) - before


class Travellers(NamedTuple):
    """The working arrays of up to 64 optimistic travellers who set out together, one in each lane.

    Those who stand at one location with the same route walk it as one. Those furthest from the goal
    go first, so that they meet the others. That changes no cost, and is quicker than `travel` for
    each: see the benchmark `second_versions`.
    """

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
        """Make room for a decision's rollouts, and choose which travellers set out together.

        With few blocks, trips from one start are alike. With many, trips in one weather are.
        """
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
    """Return the expected number of blocked roads on a location's optimistic route."""
    roads = knowledge.graph.road[knowledge.heuristic.onward(knowledge.graph, location)]
    return float(chances.take(roads).sum())


@kernel
def optimistic_rollouts(
    travellers: Travellers, first: int, last: int, totals: Floats, deadline: Deadline
) -> int:
    """Add each target's trip in each weather that counts to its total, and count those weathers.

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
    """Take a traveller from each start to the goal, in each of the lanes' weathers."""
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
            if may_be_trapped(knowledge, travellers.routes, route):
                size, group = _back_out(travellers, size, location, route, group)
            size = _follow(travellers, size, location, route, group)
    forget(knowledge)


@subroutine
def _back_out(
    travellers: Travellers, size: int, location: int, route: int, lanes: Word
) -> tuple[int, Word]:
    """Back out those of the lanes that do so. Return the number of stops, and the other lanes."""
    knowledge, left = travellers.knowledge, lanes
    while lanes:
        lane, lanes = only_first(lanes), all_but_first(lanes)
        place, cost = way_out(knowledge, travellers.routes, route, location, lane)
        if place != NOWHERE:
            visit(knowledge, place, lane)
            size, left = _stop(travellers, size, place, lane, cost), left & ~lane
    return size, left


@subroutine
def _collect(travellers: Travellers, lanes: Word, totals: Floats) -> None:
    """Move the trips' costs into their starts' totals, in the order of the weathers."""
    while lanes:
        for position in range(len(totals)):
            lane = position * travellers.weathers + first_lane(lanes)
            totals[position] += travellers.costs[lane]
            travellers.costs[lane] = 0.0
        lanes = all_but_first(lanes)


@subroutine
def _follow(travellers: Travellers, size: int, location: int, leg: int, lanes: Word) -> int:
    """Take each lane along a route until it may have to plan again. Return the number of stops."""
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
        if has_twin(knowledge.graph, location):
            break
        leg = onward(knowledge, travellers.routes, leg)
    return _stop(travellers, size, location, lanes, cost)


@subroutine
def _stop(travellers: Travellers, size: int, location: int, lanes: Word, cost: float) -> int:
    """Charge the lanes, and queue them unless they have arrived. Return the number of stops."""
    knowledge = travellers.knowledge
    if lanes and not is_goal(knowledge.graph, location):
        if not travellers.waiting[location]:
            size = push(travellers.stops, size, -knowledge.heuristic.distance[location], location)
        travellers.waiting[location] |= lanes
    while lanes:
        travellers.costs[first_lane(lanes)] += cost
        lanes = all_but_first(lanes)
    return size
