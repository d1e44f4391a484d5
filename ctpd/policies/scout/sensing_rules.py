"""Scout's rules for remote sensing, and trips that put them to the test.

A rule plans a way to the goal, and names a road to sense before setting out on it, or none.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import Roadmap, arcs_from
from ctpd.graph.dijkstra import Paths, search_from_sources
from ctpd.graph.queues import Heap
from ctpd.graph.reachability import Flood, good_lanes
from ctpd.jit.bits import all_but_first, only_first
from ctpd.jit.decorators import Bytes, Floats, Integers, Word, kernel, routine, signed, subroutine
from ctpd.model.belief import BLOCKED, OPEN, UNKNOWN, Belief
from ctpd.policies.scout.tolls import TollMap, in_units
from ctpd.sampling.splitmix import ALL
from ctpd.sampling.weathers import Weathers, begin_batch, draw_roads_at

RULES = SPARING, NEVER, EAGER, THOROUGH = range(4)
NO_ROAD = -1

_SENSINGS_A_ROAD = 2.0  # in a way's score, over the chance that the road is open
_MOST_WEIGHED = 32  # of a way's unknown roads, the nearest; each takes a search


class Sensor(NamedTuple):
    toll_map: TollMap
    price: float
    status: Bytes  # by road
    outbound: Roadmap  # with the rule's scores as lengths
    inbound: Roadmap  # with those of the opposite arcs
    plan: Paths  # to the goal
    spare: Paths
    heap: Heap
    work: Integers  # one entry: the locations in all its searches

    @classmethod
    def allocate(cls, toll_map: TollMap, belief: Belief) -> Self:
        roadmap, places = toll_map.roadmap, toll_map.roadmap.locations
        price = min(belief.instance.sensing_cost or 0.0, 1e100 * roadmap.unit)
        outbound, inbound = (roadmap._replace(length=np.empty(len(roadmap.head))) for _ in "12")
        plan, spare = (Paths(np.empty(places), np.empty(places, np.uint32)) for _ in "12")
        return cls(
            toll_map=toll_map,
            price=float(in_units(np.array([price]), roadmap.unit)[0]),
            status=np.frombuffer(belief.status, np.uint8).copy(),
            outbound=outbound,
            inbound=inbound,
            plan=plan,
            spare=spare,
            heap=Heap.allocate(roadmap),
            work=np.zeros(1, np.int64),
        )


@kernel
def road_to_sense(sensor: Sensor, rule: int, location: int) -> tuple[int, float]:
    """Or NO_ROAD; and what sensing it is expected to save, less its price. It leaves the plan."""
    _score_roads(sensor, rule)
    _search(sensor, sensor.inbound, sensor.outbound.goal, sensor.plan)
    if rule == NEVER:
        return NO_ROAD, 0.0
    road, gain = _best_on_the_way(sensor, rule, location)
    if rule == SPARING:
        shortcut, its_gain = _best_off_the_way(sensor, location)
        road, gain = (shortcut, its_gain) if its_gain > gain else (road, gain)
    return road, gain


@subroutine
def _score_roads(sensor: Sensor, rule: int) -> None:
    """A traveller who senses much pays for that, and no longer for being turned back."""
    toll_map = sensor.toll_map
    for arc, road in enumerate(toll_map.roadmap.road):
        length = np.inf if sensor.status[road] == BLOCKED else toll_map.roadmap.length[arc]
        if sensor.status[road] == UNKNOWN:
            sensing = _SENSINGS_A_ROAD * sensor.price / (1 - _p_blocked(sensor, road))
            length += sensing if rule >= EAGER else toll_map.tolls[arc]
        sensor.outbound.length[arc] = sensor.inbound.length[toll_map.opposite[arc]] = length


@subroutine
def _best_on_the_way(sensor: Sensor, rule: int, origin: int) -> tuple[int, float]:
    """THOROUGH senses all, and EAGER those that would waste more than the price, the likeliest
    block first. SPARING counts only what the next move would waste, as it can sense again there.
    """
    stop, travel = _next_stop(sensor, origin)
    best, best_gain, best_rank, weighed, location = NO_ROAD, 0.0, 0.0, 0, stop
    while location != sensor.outbound.goal and (rule == THOROUGH or weighed < _MOST_WEIGHED):
        arc = _next_arc(sensor, location)
        road = signed(sensor.outbound.road[arc])
        if sensor.status[road] == UNKNOWN:
            gain, p_blocked, weighed = 0.0, _p_blocked(sensor, road), weighed + 1
            if rule != THOROUGH:
                there = stop if rule == SPARING else location
                so_far = travel + sensor.plan.distance[stop] - sensor.plan.distance[there]
                gain = p_blocked * _waste(sensor, arc, origin, there, so_far) - sensor.price
            rank = gain if rule == SPARING else p_blocked
            if (gain > 0 or rule == THOROUGH) and rank > best_rank:
                best, best_gain, best_rank = road, gain, rank
        location = signed(sensor.outbound.head[arc])
    return best, best_gain


@subroutine
def _waste(sensor: Sensor, arc: int, origin: int, there: int, so_far: float) -> float:
    """Of learning only there that the arc is blocked. One that good weather needs is open."""
    lengths, opposite = sensor.inbound.length, sensor.toll_map.opposite[arc]
    kept = lengths[arc], lengths[opposite]
    lengths[arc] = lengths[opposite] = np.inf
    _search(sensor, sensor.inbound, sensor.outbound.goal, sensor.spare)
    lengths[arc], lengths[opposite] = kept
    from_here, from_there = sensor.spare.distance[origin], sensor.spare.distance[there]
    return float(so_far + from_there - from_here) if from_here < np.inf else 0.0


@subroutine
def _best_off_the_way(sensor: Sensor, origin: int) -> tuple[int, float]:
    """A road that its toll rules out, and that would change the next move if it were open."""
    roadmap, (stop, _) = sensor.toll_map.roadmap, _next_stop(sensor, origin)
    _search(sensor, sensor.outbound, origin, sensor.spare)
    best, best_gain = NO_ROAD, 0.0
    for arc, road in enumerate(roadmap.road):
        tail, head = signed(roadmap.tail[arc]), roadmap.head[arc]
        score = sensor.spare.distance[tail] + roadmap.length[arc] + sensor.plan.distance[head]
        gain = (1 - _p_blocked(sensor, road)) * (
            sensor.plan.distance[origin] - score
        ) - sensor.price
        if sensor.status[road] == UNKNOWN and gain > best_gain:
            while tail != origin and tail != stop:
                tail = signed(roadmap.tail[sensor.spare.last_arc[tail]])
            if tail == origin:
                best, best_gain = signed(road), gain
    return best, best_gain


@subroutine
def _p_blocked(sensor: Sensor, road: int) -> float:
    return float(sensor.outbound.threshold[road] * 2.0**-64)


@subroutine
def _next_arc(sensor: Sensor, location: int) -> int:
    return signed(sensor.toll_map.opposite[sensor.plan.last_arc[location]])


@routine
def _next_stop(sensor: Sensor, location: int) -> tuple[int, float]:
    """The plan's first location with an unknown road, or the goal; and the travel to it."""
    roadmap, travel, has_news = sensor.toll_map.roadmap, 0.0, False
    while location != roadmap.goal and not has_news:
        arc = _next_arc(sensor, location)
        location, travel = signed(roadmap.head[arc]), travel + roadmap.length[arc]
        for each in arcs_from(roadmap, location):
            has_news |= sensor.status[roadmap.road[each]] == UNKNOWN
    return location, travel


@routine
def _search(sensor: Sensor, roadmap: Roadmap, source: int, paths: Paths) -> None:
    for location in range(len(paths.distance)):
        paths.distance[location] = np.inf
    paths.distance[source] = 0.0
    search_from_sources(roadmap, sensor.heap, paths)
    sensor.work[0] += len(paths.distance)


@kernel
def try_rules(sensor: Sensor, weathers: Weathers, flood: Flood, work: int, sums: Floats) -> None:
    """Each rule makes a trip in each good weather, until that much work is done.

    `sums` has a column for each. Its rows are the trips, the sum of what they cost beyond
    SPARING's, and that of the squares.
    """
    batch = 0
    while sensor.work[0] < work:
        begin_batch(weathers, batch)
        lanes = good_lanes(sensor.toll_map.roadmap, weathers, flood, ALL)
        sensor.work[0] += weathers.drawn_count[0]
        while lanes:
            sparing = 0.0
            for rule in range(sums.shape[1]):
                cost = _trip(sensor, weathers, rule, only_first(lanes), work)
                if sensor.work[0] >= work:
                    return
                sparing = cost if rule == SPARING else sparing
                sums[0, rule] += 1
                sums[1, rule] += cost - sparing
                sums[2, rule] += (cost - sparing) * (cost - sparing)
            lanes = all_but_first(lanes)
        batch += 1


@subroutine
def _trip(sensor: Sensor, weathers: Weathers, rule: int, lane: Word, work: int) -> float:
    roadmap, location, cost = sensor.toll_map.roadmap, weathers.origin, 0.0
    for road, is_unknown in enumerate(weathers.is_unknown):
        sensor.status[road] = UNKNOWN if is_unknown else sensor.status[road]
    while location != roadmap.goal and sensor.work[0] < work:
        for arc in arcs_from(roadmap, location):
            _reveal(sensor, weathers, signed(arc), lane)
        road, _ = road_to_sense(sensor, rule, location)
        if road == NO_ROAD:
            location, travel = _next_stop(sensor, location)
            cost += travel
        else:
            cost += sensor.price
            for arc, its_road in enumerate(roadmap.road):
                if its_road == road:
                    _reveal(sensor, weathers, arc, lane)
    return cost


@routine
def _reveal(sensor: Sensor, weathers: Weathers, arc: int, lane: Word) -> None:
    roadmap = sensor.toll_map.roadmap
    draw_roads_at(roadmap, weathers, signed(roadmap.tail[arc]))
    is_blocked = weathers.blocked[roadmap.road[arc]] & lane
    sensor.status[roadmap.road[arc]] = BLOCKED if is_blocked else OPEN
