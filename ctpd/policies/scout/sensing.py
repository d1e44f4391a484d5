"""Scout's remote sensing: four rules, trips that show which suits an instance, and a decision.

A rule plans a way to the goal, and names a road to sense before setting out on it, or none.
Sensing shows single roads, so what has been seen is held as in a `Belief`: a status for each.
"""

import math
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from, is_goal
from ctpd.graph.compiled import statuses
from ctpd.graph.dijkstra import Heap, Paths, dijkstra_by_weights
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Bytes, Flags, Floats, Integers, Word, signed
from ctpd.jit.bits import ALL, all_but_first, only_first
from ctpd.jit.decorators import kernel, routine, subroutine
from ctpd.model.belief import REVERSING, Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.ending import cheapest_ending
from ctpd.policies.knowledge import travel
from ctpd.policies.protocol import Estimates, Query
from ctpd.policies.scout.areas import in_units
from ctpd.policies.scout.tolls import TollMap
from ctpd.sampling.weathers import (
    Weathers,
    begin_batch,
    chances_of,
    counted_lanes,
    draw_roads_at,
)

RULES = SPARING, NEVER, EAGER, THOROUGH = range(4)
NO_ROAD = -1
Sums = tuple[float, ...]  # those of `_try_rules`, row by row; empty before any trial

_SENSINGS_A_ROAD = 2.0  # in a way's score, over the chance that the road is open
_RAREST = 2.0**-53  # of those chances, as a scenario may leave none
_MOST_WEIGHED = 32  # of a way's unknown roads, the nearest; each takes a search
_FEWEST_TRIPS = 30  # of each rule, before they are compared
_CLEARLY = 1.0  # standard errors by which a rule must beat SPARING


class _Sensor(NamedTuple):
    graph: Graph
    tolls: Floats  # [arcs]
    price: float
    weathers: Weathers
    chances: Floats  # [roads] that an unknown one is blocked
    status: Bytes  # [roads] UNKNOWN, OPEN or BLOCKED
    scores: Floats  # [arcs] the rule's weights
    plan: Paths  # to the goal, by those
    spare: Paths
    heap: Heap
    work: Integers  # [1] the locations in all its searches
    room: Floats  # [locations] as in TollMap
    is_outgrown: Flags  # [1] whether a way outside the area may have been better than one found

    @classmethod
    def allocate(cls, toll_map: TollMap, belief: Belief, key: int) -> Self:
        graph, held = toll_map.graph, toll_map.hypotheses.odds.argmax()
        tolls = toll_map.tolls[held]
        return cls(
            graph=graph,
            tolls=tolls,
            price=_price_in_units(belief.instance.sensing_cost or 0.0, graph.unit),
            weathers=Weathers.allocate(belief, key),
            chances=chances_of(belief),
            status=statuses(belief).copy(),
            scores=np.empty(len(tolls)),
            plan=Paths.allocate(graph),
            spare=Paths.allocate(graph),
            heap=Heap.allocate(graph),
            work=np.zeros(1, np.int64),
            room=toll_map.room[held],
            is_outgrown=np.zeros(1, bool),
        )


@lru_cache(maxsize=64)
def _price_in_units(price: float, unit: float) -> float:
    return float(in_units(np.array([min(price, 1e100 * unit)]), unit)[0])


class AreaOutgrownError(Exception):
    """Sensing cannot be weighed within the area, as a block would lead out of it."""


def sensing_estimates(toll_map: TollMap, rule: int, query: Query) -> Estimates | None:
    """Return estimates by scores, or None if the rule senses nothing and leaves the move to a race.

    The query's targets are the area's numbers.
    """
    sensor, unit = _Sensor.allocate(toll_map, query.belief, query.key), toll_map.graph.unit
    (origin,) = toll_map.area.places_of([query.belief.node]).tolist()
    road, gain = _road_to_sense(sensor, rule, origin)
    if sensor.is_outgrown[0]:
        raise AreaOutgrownError
    if road == NO_ROAD and rule < EAGER:
        return None
    costs = (query.travel_costs + sensor.plan.distance.take(query.targets) * unit).tolist()
    if road == NO_ROAD:
        return Estimates(costs, (0,) * len(costs), 0)
    samples = (0,) * (len(costs) + 1)
    if rule == THOROUGH:  # which weighs nothing
        return Estimates([math.inf] * len(samples), samples, 0, len(costs), sensing=(road,))
    least = cheapest_ending(query.belief.instance, min(costs))
    sensing = min(least - gain * unit, math.nextafter(least, -math.inf))
    return Estimates([*costs, sensing], samples, 0, sensing=(road,))


def tried_rules(toll_map: TollMap, query: Query, sums: Sums, work: int) -> list[float]:
    """Return the sums of `_try_rules` after that much more work, on the whole map."""
    table = np.reshape(sums or np.zeros(3 * len(RULES)), (3, len(RULES)))
    sensor = _Sensor.allocate(toll_map, query.belief, query.key)
    if not query.belief.instance.is_goal(query.belief.node):
        _try_rules(sensor, Reachability.allocate(toll_map.graph), work, table)
    return list(table.ravel().tolist())


@lru_cache(maxsize=64)
def best_rule(sums: Sums) -> int:
    """Return the rule that has shown itself cheapest, or else SPARING, which can do little harm."""
    if not sums or min(sums[: len(RULES)]) < _FEWEST_TRIPS:
        return SPARING
    trips, excess, squares = np.reshape(sums, (3, len(RULES)))
    standard_errors = np.sqrt(np.maximum(0, squares - excess * excess / trips)) / trips
    return int(np.argmin(excess / trips + _CLEARLY * standard_errors))


@kernel
def _road_to_sense(sensor: _Sensor, rule: int, location: int) -> tuple[int, float]:
    """Plan a way, and return the rule's road or NO_ROAD, with its saving less the price."""
    _score_arcs(sensor, rule)
    _search(sensor, sensor.plan, True, sensor.graph.goal)
    if rule == NEVER:
        return NO_ROAD, 0.0
    road, gain = _best_on_the_way(sensor, rule, location)
    if rule == SPARING:
        shortcut, its_gain = _best_off_the_way(sensor, location)
        if its_gain > gain:
            return shortcut, its_gain
    return road, gain


@subroutine
def _score_arcs(sensor: _Sensor, rule: int) -> None:
    """Weigh an unknown road by its toll or, for a rule that senses much, by that expense."""
    for arc, road in enumerate(sensor.graph.road):
        score = np.inf if sensor.status[road] == BLOCKED else sensor.graph.cost[arc]
        if sensor.status[road] == UNKNOWN:
            sensing = _SENSINGS_A_ROAD * sensor.price / max(1 - sensor.chances[road], _RAREST)
            score += sensing if rule >= EAGER else sensor.tolls[arc]
        sensor.scores[arc] = score


@subroutine
def _best_on_the_way(sensor: _Sensor, rule: int, origin: int) -> tuple[int, float]:
    """Return the road of the plan that the rule would sense first, and its gain.

    THOROUGH senses all, and EAGER those that would waste more than the price, the likeliest block
    first. SPARING counts only what the next move would waste, as it can sense again there.
    """
    graph = sensor.graph
    stop, travel_cost = _next_stop(sensor, origin)
    best, best_gain, best_rank, weighed, location = NO_ROAD, 0.0, 0.0, 0, stop
    while not is_goal(graph, location) and (rule == THOROUGH or weighed < _MOST_WEIGHED):
        arc = signed(sensor.plan.arc[location])
        road = signed(graph.road[arc])
        if sensor.status[road] == UNKNOWN:
            gain, p_blocked, weighed = 0.0, sensor.chances[road], weighed + 1
            if rule != THOROUGH:
                there = stop if rule == SPARING else location
                so_far = travel_cost + sensor.plan.distance[stop] - sensor.plan.distance[there]
                gain = p_blocked * _waste(sensor, arc, origin, there, so_far) - sensor.price
            rank = gain if rule == SPARING else p_blocked
            if (gain > 0 or rule == THOROUGH) and rank > best_rank:
                best, best_gain, best_rank = road, gain, rank
        location = signed(graph.head[arc])
    return best, best_gain


@subroutine
def _waste(sensor: _Sensor, arc: int, origin: int, there: int, so_far: float) -> float:
    """Return the cost of learning only there that the arc is blocked, or 0 with no way round."""
    scores, opposite = sensor.scores, sensor.graph.opposite[arc]
    kept = scores[arc], scores[opposite]
    scores[arc] = scores[opposite] = np.inf
    _search(sensor, sensor.spare, True, sensor.graph.goal)
    scores[arc], scores[opposite] = kept
    from_here, from_there = sensor.spare.distance[origin], sensor.spare.distance[there]
    if sensor.graph.backs_out and from_there >= sensor.graph.give_up_cost:
        from_there = min(from_there, REVERSING * so_far + from_here)  # at worst, back to the origin
    sensor.is_outgrown[0] |= from_there > sensor.plan.distance[there] + sensor.room[there]
    return float(so_far + from_there - from_here) if from_here < np.inf else 0.0


@subroutine
def _best_off_the_way(sensor: _Sensor, origin: int) -> tuple[int, float]:
    """Return a road off the plan that would change the next move if open, and its gain."""
    graph, to_goal = sensor.graph, sensor.plan.distance
    stop, _ = _next_stop(sensor, origin)
    _search(sensor, sensor.spare, False, origin)
    best, best_gain = NO_ROAD, 0.0
    for arc, road in enumerate(graph.road):
        tail = signed(graph.tail[arc])
        score = sensor.spare.distance[tail] + graph.cost[arc] + to_goal[graph.head[arc]]
        p_open = 1 - sensor.chances[road]
        gain = p_open * (to_goal[origin] - score) - sensor.price
        if sensor.status[road] == UNKNOWN and gain > best_gain:
            while tail != origin and tail != stop:
                tail = signed(graph.tail[sensor.spare.arc[tail]])
            if tail == origin:
                best, best_gain = signed(road), gain
    return best, best_gain


@routine
def _next_stop(sensor: _Sensor, location: int) -> tuple[int, float]:
    """Return the plan's first location with an unknown road, or the goal, and the travel to it."""
    graph, travel_cost, has_news = sensor.graph, 0.0, False
    while not (is_goal(graph, location) or has_news):
        arc = sensor.plan.arc[location]
        location, travel_cost = signed(graph.head[arc]), travel_cost + graph.cost[arc]
        if not is_goal(graph, location):
            for each in arcs_from(graph, location):
                has_news |= sensor.status[graph.road[each]] == UNKNOWN
    return location, travel_cost


@subroutine
def _search(sensor: _Sensor, paths: Paths, backwards: bool, source: int) -> None:
    """Find the paths of least score from the source, or backwards to it."""
    dijkstra_by_weights(sensor.graph, sensor.heap, paths, backwards, source, sensor.scores)
    sensor.work[0] += len(paths.distance)


@kernel
def _try_rules(sensor: _Sensor, reachability: Reachability, work: int, sums: Floats) -> None:
    """Have each rule make a trip in each weather that counts, until that much work is done.

    `sums` is [3, rules]: the trips, the sum of their costs beyond SPARING's, and of the squares.
    """
    graph, weathers, batch = sensor.graph, sensor.weathers, 0
    while sensor.work[0] < work:
        begin_batch(weathers, batch)
        lanes = counted_lanes(graph, weathers, reachability, ALL)
        sensor.work[0] += weathers.drawn_count[0]
        while lanes:
            sparing = 0.0
            for rule in range(sums.shape[1]):
                for road, is_unknown in enumerate(weathers.is_unknown):
                    sensor.status[road] = UNKNOWN if is_unknown else sensor.status[road]
                trip = sensor, rule, only_first(lanes), work
                cost = travel(graph, weathers.origin, _sense_or_move, trip)
                if sensor.work[0] >= work:
                    return
                sparing = cost if rule == SPARING else sparing
                sums[0, rule] += 1
                sums[1, rule] += cost - sparing
                sums[2, rule] += (cost - sparing) * (cost - sparing)
            lanes = all_but_first(lanes)
        batch += 1


@subroutine
def _sense_or_move(
    trip: tuple[_Sensor, int, Word, int], location: int, cost: float
) -> tuple[int, float]:
    """Look around, and take the rule's action. With no work left, break the trip off."""
    sensor, rule, lane, work = trip
    if sensor.work[0] >= work:
        return sensor.graph.goal, cost
    for arc in arcs_from(sensor.graph, location):
        _reveal(sensor, signed(arc), lane)
    if sensor.graph.backs_out:
        place, reversing = _back_out(sensor, location)
        if place != location:
            return place, cost + reversing
    road, _ = _road_to_sense(sensor, rule, location)
    if road == NO_ROAD:
        stop, travel_cost = _next_stop(sensor, location)
        return stop, cost + travel_cost
    for arc, its_road in enumerate(sensor.graph.road):
        if its_road == road:
            _reveal(sensor, arc, lane)
    return location, cost + sensor.price


@routine
def _back_out(sensor: _Sensor, location: int) -> tuple[int, float]:
    """Return where a trapped traveller backs out to and the cost, as `policies.backing_out` does.

    One that is not trapped, or had better give up, stays at its location.
    """
    graph, root = sensor.graph, sensor.weathers.root
    for arc, road in enumerate(graph.road):
        sensor.scores[arc] = np.inf if sensor.status[road] == BLOCKED else graph.cost[arc]
    _search(sensor, sensor.plan, True, graph.goal)
    to_goal, place, cost = sensor.plan.distance, signed(location), 0.0
    if to_goal[location] >= graph.give_up_cost:
        for arc, road in enumerate(graph.road):
            is_passable = sensor.status[road] == OPEN and not is_goal(graph, graph.tail[arc])
            sensor.scores[arc] = graph.cost[arc] if is_passable else np.inf
        _search(sensor, sensor.spare, False, root)
        while to_goal[place] >= graph.give_up_cost > sensor.spare.distance[place] and place != root:
            arc = sensor.spare.arc[place]
            place, cost = signed(graph.tail[arc]), cost + REVERSING * graph.cost[arc]
    return (place, cost) if cost + to_goal[place] < graph.give_up_cost else (location, 0.0)


@routine
def _reveal(sensor: _Sensor, arc: int, lane: Word) -> None:
    """Give the arc's road its status in the lane's weather."""
    road = sensor.graph.road[arc]
    draw_roads_at(sensor.graph, sensor.weathers, signed(sensor.graph.tail[arc]))
    sensor.status[road] = BLOCKED if sensor.weathers.blocked[road] & lane else OPEN
