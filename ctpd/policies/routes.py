"""The routes of simulated optimistic travellers, which ORO and UCT share."""

from typing import NamedTuple, Self, TypeAlias

import numpy as np

from ctpd.graph.arcs import NOWHERE, is_goal
from ctpd.graph.astar import BARRIERS, EXPAND, STOP, UNLIMITED, AStar, a_star, no_heuristic
from ctpd.jit.arrays import (
    Floats,
    Indices,
    Integers,
    Records,
    Word,
    scratch_array,
    signed,
    unsigned,
)
from ctpd.jit.bits import NONE, only_first
from ctpd.jit.decorators import subroutine
from ctpd.policies.backing_out import NO_BORDER, back_out
from ctpd.policies.knowledge import Knowledge, seen_blocked

ARRIVED = 0  # the leg after the last
NO_WAY = 1  # the route where there is none: it gives up, at an infinite cost
_UNMADE = 2**32 - 1
_MOST_DETOURS = 5  # beyond these, a route is too seldom needed again to be worth keeping
MAX_LEGS = 2**20  # 32 MB. Past that, all routes are dropped and made anew.

_LEG = np.dtype(
    [
        ("road", np.uint32),
        ("head", np.uint32),
        ("onward", np.uint32),  # the next leg
        ("detour", np.uint32),  # the first leg of the route that avoids this one
        ("cost", np.float64),
        ("to_goal", np.float64),  # along its route, its own cost included
    ],
    align=True,
)
_STATE = np.dtype(
    [
        ("legs", np.int64),  # in use
        ("kept", np.int64),  # unless 0, legs from here on belong to a route that is used once
        ("requests", np.int64),  # for a route, so far
        ("searches", np.int64),  # likewise
        ("agreeing", np.uint64),  # the lanes for which the present search has gone the same way
    ]
)


class Routes(NamedTuple):
    """The optimistic policy's routes, memoised from rollout to rollout.

    Few of the blocks that a traveller has seen bear on its route. So each location has a tree of
    routes. The first is the heuristic's. Each leg has a detour: the shortest route that avoids its
    road, and the roads whose detours led to it. A traveller takes detours until a route has no road
    that it has seen blocked, and that one is then the shortest that it could take.

    A route depends only on what its traveller has seen, and never on what happens to be memoised.
    """

    legs: Records  # [capacity] linked lists of _LEG
    state: Records  # [1] _STATE
    most_legs: int
    first_leg: Indices  # [locations] of its first route
    detoured: Integers  # [roads] the last request in which the traveller took its detour
    passed: Integers  # [locations] the last search that followed the heuristic's path through it
    reduced_cost: Floats  # [arcs] what it adds to a trip, over the heuristic's path from its tail
    search: AStar

    @classmethod
    def allocate(cls, knowledge: Knowledge) -> Self:
        graph, distance = knowledge.graph, knowledge.heuristic.distance
        legs = scratch_array(MAX_LEGS + 2 * (_MOST_DETOURS + 2) * graph.locations, _LEG)
        legs[ARRIVED] = 0, 0, 0, 0, 0.0, -1.0
        open_road = len(knowledge.weathers.blocked) - 1
        legs[NO_WAY] = open_road, graph.goal, ARRIVED, 0, np.inf, -1.0
        at_tails = np.where(distance < np.inf, distance, 0.0).take(graph.tail)
        return cls(
            legs=legs,
            state=np.array([(NO_WAY + 1, 0, 0, 0, 0)], _STATE),
            most_legs=MAX_LEGS,
            first_leg=np.full(graph.locations, _UNMADE, np.uint32),
            detoured=np.zeros(len(knowledge.weathers.blocked), np.int64),
            passed=np.zeros(graph.locations, np.int64),
            reduced_cost=graph.cost + distance.take(graph.head) - at_tails,
            search=AStar.allocate(graph),
        )


# The origin, the lane that is searched for, and whether it avoids all the blocks that it has seen.
_Detour: TypeAlias = tuple[Knowledge, Routes, int, Word, bool]


@subroutine
def optimistic_route(
    knowledge: Knowledge, routes: Routes, location: int, lanes: Word
) -> tuple[int, Word]:
    """Return the first leg of the first lane's route, and the lanes whose route is the same."""
    _make_room(routes)
    routes.state[0].requests += 1
    if routes.first_leg[location] == _UNMADE:
        routes.first_leg[location] = _heuristic_leg(knowledge, routes, location)
    leader, detours = only_first(lanes), 0
    route = leg = signed(routes.first_leg[location])
    tail = location
    while routes.legs[leg].to_goal >= knowledge.least_visited[0]:  # nothing nearer has been seen
        record = routes.legs[leg]
        blocked = seen_blocked(knowledge, record.road, tail, record.head)
        if not blocked & leader:
            lanes &= ~blocked
            leg, tail = onward(knowledge, routes, leg), record.head
            continue
        lanes &= blocked
        routes.detoured[record.road] = routes.state[0].requests
        detours += 1
        route, tail = signed(record.detour), location
        if route == _UNMADE:
            route, lanes = _find_detour(knowledge, routes, location, lanes, detours)
            if detours > _MOST_DETOURS:
                break
            record.detour = route
        leg = route
    return route, lanes


@subroutine
def may_be_trapped(knowledge: Knowledge, routes: Routes, route: int) -> bool:
    """Tell whether the route gives up, on a trip that backs out of traps."""
    graph = knowledge.graph
    return bool(graph.backs_out and routes.legs[route].cost >= graph.give_up_cost)


@subroutine
def way_out(
    knowledge: Knowledge, routes: Routes, route: int, location: int, lane: Word
) -> tuple[int, float]:
    """Return where the lane's traveller backs out to and the cost, or NOWHERE if it does not."""
    if not may_be_trapped(knowledge, routes, route):
        return NOWHERE, 0.0
    return back_out(knowledge, routes.search, signed(location), lane, NO_BORDER)


@subroutine
def onward(knowledge: Knowledge, routes: Routes, leg: int) -> int:
    """Return the next leg. Every route ends along the heuristic's, which is copied as needed."""
    record = routes.legs[leg]
    if record.onward == _UNMADE:
        record.onward = _heuristic_leg(knowledge, routes, signed(record.head))
    return signed(record.onward)


@subroutine
def _make_room(routes: Routes) -> None:
    """Free the route that was used once, or all routes if there are too many."""
    state = routes.state[0]
    if state.kept:
        state.legs, state.kept = state.kept, 0
    if state.legs > routes.most_legs:
        state.legs = NO_WAY + 1
        for location in range(len(routes.first_leg)):
            routes.first_leg[location] = _UNMADE


@subroutine
def _heuristic_leg(knowledge: Knowledge, routes: Routes, location: int) -> int:
    """Return a new leg: the first of the heuristic's path from the location."""
    if is_goal(knowledge.graph, location):
        return ARRIVED
    distance, arc = knowledge.heuristic
    if distance[location] == np.inf:
        return NO_WAY
    return _add_leg(knowledge, routes, arc[location], signed(_UNMADE), distance[location])


@subroutine
def _add_leg(knowledge: Knowledge, routes: Routes, arc: int, following: int, to_goal: float) -> int:
    """Return a new leg along the arc."""
    leg: int = routes.state[0].legs
    routes.state[0].legs += 1
    record, graph = routes.legs[leg], knowledge.graph
    record.road, record.head, record.cost = graph.road[arc], graph.head[arc], graph.cost[arc]
    record.onward, record.detour, record.to_goal = following, _UNMADE, to_goal
    return leg


@subroutine
def _find_detour(
    knowledge: Knowledge, routes: Routes, origin: int, lanes: Word, detours: int
) -> tuple[int, Word]:
    """Find the route that avoids the detoured roads or, if too many, the first lane's blocks.

    Return its first leg, and the lanes for which the search would have gone the same way. The
    heuristic is exact wherever its path is clear, so A* ends at the first such location. Only a
    trapped traveller finds none.
    """
    graph, state, avoids_all = knowledge.graph, routes.state[0], detours > _MOST_DETOURS
    if avoids_all:
        state.kept = state.legs
    state.searches, state.agreeing = state.searches + 1, lanes
    detour = knowledge, routes, origin, only_first(lanes), avoids_all
    location, _, _ = a_star(
        graph,
        routes.search,
        origin,
        np.inf,
        UNLIMITED,
        True,
        _weight,
        no_heuristic,
        _stop_if_clear,
        detour,
    )
    if location == NOWHERE:
        return signed(NO_WAY), state.agreeing
    leg, to_goal = signed(_UNMADE), knowledge.heuristic.distance[location]
    while location != origin:
        arc = routes.search.last_arc[location]
        to_goal += graph.cost[arc]
        leg, location = _add_leg(knowledge, routes, arc, leg, to_goal), signed(graph.tail[arc])
    return leg, state.agreeing


@subroutine
def _is_usable(detour: _Detour, tail: int, arc: int) -> bool:
    """Tell whether the detour may take the arc. Lanes that would answer otherwise drop out."""
    knowledge, routes, _, leader, avoids_all = detour
    road, head = knowledge.graph.road[arc], knowledge.graph.head[arc]
    if not avoids_all:  # the lanes have all seen the detoured roads blocked
        return bool(routes.detoured[road] != routes.state[0].requests)
    avoiding = seen_blocked(knowledge, road, tail, head)
    is_usable = (avoiding & leader) == NONE
    routes.state[0].agreeing &= avoiding ^ (NONE - np.uint64(is_usable))
    return bool(is_usable)


@subroutine
def _weight(detour: _Detour, tail: int, arc: int) -> float:
    """Return the arc's reduced cost, or infinity if the detour avoids it."""
    return float(detour[1].reduced_cost[arc] + BARRIERS[unsigned(_is_usable(detour, tail, arc))])


@subroutine
def _stop_if_clear(detour: _Detour, location: int) -> int:
    """Stop the search if the detour may take the heuristic's whole path from the location."""
    knowledge, routes, origin, _, _ = detour
    if location == origin:
        return EXPAND
    graph, (distance, arcs), search = knowledge.graph, knowledge.heuristic, routes.state[0].searches
    while not is_goal(graph, location) and distance[location] >= knowledge.least_visited[0]:
        failed_before, routes.passed[location] = routes.passed[location] == search, search
        if failed_before | (not _is_usable(detour, location, unsigned(arcs[location]))):
            return EXPAND
        location = signed(graph.head[arcs[location]])
    return STOP
