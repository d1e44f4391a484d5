"""Scout's base policy, the wary one: at each new location, set out on the way of least score.

A way's score is its cost, with the tolls of the roads on it that are yet to be seen.
"""

from typing import TypeAlias

import numpy as np

from ctpd.graph.arcs import NOWHERE, can_give_up, is_goal
from ctpd.graph.astar import BARRIERS, EXPAND, STOP, a_star
from ctpd.jit.arrays import Word, signed, unsigned
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import routine, subroutine
from ctpd.policies.rollouts.trip import travel
from ctpd.policies.scout.traveller import (
    AHEAD,
    VISITS,
    WORK,
    Plan,
    Traveller,
    arrive,
    backtrack,
    held_plan,
)

_LONG_SEARCH = 32  # locations settled

# The origin, and a location that is not to be entered from the trail.
_Way: TypeAlias = tuple[Traveller, Plan, int, int]


@routine
def travel_warily(traveller: Traveller, location: int, lane: Word) -> float:
    """The cost to the goal from a location that is yet to be visited. It leaves no trace."""
    visits = traveller.counts[VISITS]
    cost = travel(traveller.knowledge.graph, location, wary_move, (traveller, lane))
    backtrack(traveller, visits)
    return cost


@subroutine
def wary_move(trip: tuple[Traveller, Word], location: int, cost: float) -> tuple[int, float]:
    """Visits the location, and goes to the first new one on the best way."""
    traveller, lane = trip
    graph, arc = traveller.knowledge.graph, arrive(traveller, location, lane)
    stop, travel_cost = signed(graph.head[arc]), graph.cost[arc]
    if traveller.counts[AHEAD] or not is_clear_from(traveller, stop):  # or no search is needed
        stop, travel_cost, _ = next_move(traveller, location, lane)
    return stop, cost + travel_cost


@subroutine
def next_move(traveller: Traveller, origin: int, lane: Word) -> tuple[int, float, float]:
    """The next new location, the cost of getting there, and the way's score if it was searched for.

    With giving up, tolls are high and a search can cover a district. The way that it finds is
    then kept to, until a road of it is blocked.
    """
    stop, cost = _keep_to_the_way(traveller, lane)
    if stop != NOWHERE:
        return stop, cost, np.nan
    graph, work = traveller.knowledge.graph, traveller.counts[WORK]
    end, score = best_way(traveller, origin, signed(NOWHERE), np.inf)
    stop, cost = first_move(traveller, origin, end)
    while can_give_up(graph) and traveller.counts[WORK] - work > _LONG_SEARCH and end != stop:
        arc = traveller.ahead[traveller.counts[AHEAD]] = traveller.search.last_arc[end]
        traveller.counts[AHEAD], end = traveller.counts[AHEAD] + 1, signed(graph.tail[arc])
    return stop, cost, score


@subroutine
def _keep_to_the_way(traveller: Traveller, lane: Word) -> tuple[int, float]:
    """Its next new location, and the cost of getting there. NOWHERE if it is blocked or over."""
    (graph, _, weathers, visited), cost = traveller.knowledge[:4], 0.0
    while traveller.counts[AHEAD]:
        traveller.counts[AHEAD] -= 1
        arc = traveller.ahead[traveller.counts[AHEAD]]
        cost += graph.cost[arc]
        if weathers.blocked[graph.road[arc]] & lane:
            traveller.counts[AHEAD] = 0
        elif not visited[graph.head[arc]]:
            return signed(graph.head[arc]), cost
    return signed(NOWHERE), 0.0


@subroutine
def is_clear_from(traveller: Traveller, location: int) -> bool:
    """Whether the heuristic's path from there meets no visited location, and so is exact."""
    knowledge, at = traveller.knowledge, unsigned(location)
    plan, least = held_plan(traveller), traveller.least_visited[unsigned(traveller.counts[VISITS])]
    while plan.distance[at] >= least and not is_goal(knowledge.graph, signed(at)):
        if knowledge.visited[at]:
            return False
        at = unsigned(plan.following[at])
    return True


@subroutine
def best_way(traveller: Traveller, origin: int, shunned: int, limit: float) -> tuple[int, float]:
    """Where the best way joins a clear path of the heuristic's, and the score of the whole way.

    The way does not go from the trail to the shunned location. With no score within the limit,
    it leads NOWHERE.
    """
    graph, way = traveller.knowledge.graph, (traveller, held_plan(traveller), origin, shunned)
    end, score, settled = a_star(
        graph, traveller.search, origin, limit, True, _weight, _to_goal, _stop_where_clear, way
    )
    traveller.counts[WORK] += settled
    return end, score


@subroutine
def _weight(way: _Way, tail: int, arc: int) -> float:
    """The arc's cost, with its toll until it is seen. It is infinite if it is seen blocked."""
    traveller, plan, _, shunned = way
    knowledge, head = traveller.knowledge, traveller.knowledge.graph.head[arc]
    at_tail = knowledge.visited[tail]  # which holds the one traveller's lane, or none
    seen = at_tail | knowledge.visited[head]
    closed = knowledge.weathers.blocked[knowledge.graph.road[arc]] & seen
    is_usable = (closed | (at_tail if head == shunned else NONE)) == NONE
    weight = traveller.known_weights[arc] if seen else plan.weights[arc]
    return float(weight + BARRIERS[unsigned(is_usable)])


@subroutine
def _to_goal(way: _Way, location: int) -> float:
    """The heuristic. At a visited location it is not always a lower bound."""
    return float(way[1].to_goal[location])


@subroutine
def _stop_where_clear(way: _Way, location: int) -> int:
    """STOP if the heuristic's path from the location is clear."""
    return STOP if location != way[2] and is_clear_from(way[0], location) else EXPAND


@subroutine
def first_move(traveller: Traveller, origin: int, end: int) -> tuple[int, float]:
    """The first new location on the way just found, and the cost of getting there."""
    graph, location, stop, cost = traveller.knowledge.graph, end, end, 0.0
    while location != origin:
        if not traveller.knowledge.visited[location]:
            stop, cost = location, 0.0
        arc = traveller.search.last_arc[location]
        cost, location = cost + graph.cost[arc], signed(graph.tail[arc])
    return stop, cost
