"""The optimistic policy's routes, remembered from rollout to rollout.

Few of the blocks that a traveller has seen bear on its route. So each location has a tree of
routes. The first is the guide's. Each leg has a detour: the shortest route that avoids its road,
and the roads whose detours led to it. A traveller takes detours until a route has no road that it
has seen blocked, and that one is then the shortest that it could take.

A route depends only on what its traveller has seen, and never on what happens to be remembered.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.astar import Search, end_search, offer, settle_next
from ctpd.graph.compiled import arcs_from
from ctpd.jit.bits import only_first
from ctpd.jit.decorators import Bytes, Indices, Integers, Records, Word, signed, subroutine
from ctpd.jit.scratch import scratch_array
from ctpd.policies.rollouts.knowledge import Knowledge, arc_seen_blocked, seen_blocked
from ctpd.sampling.splitmix import NONE

ARRIVED = 0  # the leg after the last
_UNMADE = 2**32 - 1
_MOST_DETOURS = 5  # beyond these, a route is too seldom needed again to be worth keeping
MAX_LEGS = 2**20  # 32 MB. Past that, all routes are dropped and made anew.

_LEG = np.dtype(
    [
        ("road", np.uint32),
        ("head", np.uint32),
        ("onward", np.uint32),
        ("detour", np.uint32),
        ("length", np.float64),
        ("to_goal", np.float64),  # along its route, its own length included
    ],
    align=True,
)
# From `kept` on, unless that is 0, legs belong to a route that is used once.
_COUNTS = np.dtype([("legs", np.int64), ("kept", np.int64), ("searches", np.int64)])


class Routes(NamedTuple):
    legs: Records
    counts: Records  # one entry
    most_legs: int
    first_leg: Indices  # by location
    detoured: Indices  # the roads whose detours the present traveller has taken
    is_detoured: Bytes  # by road
    passed: Integers  # by location: the last search that followed the guide through it
    search: Search

    @classmethod
    def allocate(cls, knowledge: Knowledge) -> Self:
        roadmap = knowledge.roadmap
        legs = scratch_array(MAX_LEGS + 2 * (_MOST_DETOURS + 2) * roadmap.locations, _LEG)
        legs[ARRIVED] = 0, 0, 0, 0, 0.0, -1.0
        return cls(
            legs=legs,
            counts=np.array([(ARRIVED + 1, 0, 0)], _COUNTS),
            most_legs=MAX_LEGS,
            first_leg=np.full(roadmap.locations, _UNMADE, np.uint32),
            detoured=np.empty(_MOST_DETOURS + 1, np.uint32),
            is_detoured=np.zeros(len(roadmap.threshold), np.uint8),
            passed=np.zeros(roadmap.locations, np.int64),
            search=Search.allocate(roadmap, knowledge.guide),
        )


@subroutine
def optimistic_route(
    knowledge: Knowledge, routes: Routes, location: int, lanes: Word
) -> tuple[int, Word]:
    """The first leg of the first lane's route, and the lanes whose route is the same."""
    _make_room(routes)
    if routes.first_leg[location] == _UNMADE:
        routes.first_leg[location] = _guide_leg(knowledge, routes, location)
    leader, detours = only_first(lanes), 0
    route = leg = signed(routes.first_leg[location])
    tail = location
    while routes.legs[leg].to_goal >= knowledge.furthest[0]:  # nothing nearer has been seen
        record = routes.legs[leg]
        blocked = seen_blocked(knowledge, record.road, tail, record.head)
        if not blocked & leader:
            lanes &= ~blocked
            leg, tail = onward(knowledge, routes, leg), record.head
            continue
        lanes &= blocked
        routes.detoured[detours] = record.road
        detours += 1
        route, tail = signed(record.detour), location
        if route == _UNMADE:
            route, lanes = _search(knowledge, routes, location, lanes, detours)
            if detours > _MOST_DETOURS:
                break
            record.detour = route
        leg = route
    return route, lanes


@subroutine
def onward(knowledge: Knowledge, routes: Routes, leg: int) -> int:
    """Every route ends along the guide, and that part is copied only as far as it is needed."""
    record = routes.legs[leg]
    if record.onward == _UNMADE:
        record.onward = _guide_leg(knowledge, routes, signed(record.head))
    return signed(record.onward)


@subroutine
def _make_room(routes: Routes) -> None:
    counts = routes.counts[0]
    if counts.kept:
        counts.legs, counts.kept = counts.kept, 0
    if counts.legs > routes.most_legs:
        counts.legs = ARRIVED + 1
        for location in range(len(routes.first_leg)):
            routes.first_leg[location] = _UNMADE


@subroutine
def _guide_leg(knowledge: Knowledge, routes: Routes, location: int) -> int:
    roadmap, guide = knowledge.roadmap, knowledge.guide
    if location == roadmap.goal:
        return ARRIVED
    arc = guide.last_arc[location]
    head, following = signed(roadmap.tail[arc]), signed(_UNMADE)
    return _add_leg(knowledge, routes, arc, head, following, guide.distance[location])


@subroutine
def _add_leg(
    knowledge: Knowledge, routes: Routes, arc: int, head: int, following: int, to_goal: float
) -> int:
    leg: int = routes.counts[0].legs
    routes.counts[0].legs += 1
    record = routes.legs[leg]
    record.road, record.length = knowledge.roadmap.road[arc], knowledge.roadmap.length[arc]
    record.head, record.onward, record.detour, record.to_goal = head, following, _UNMADE, to_goal
    return leg


@subroutine
def _search(
    knowledge: Knowledge, routes: Routes, origin: int, lanes: Word, detours: int
) -> tuple[int, Word]:
    """The route that avoids the detoured roads or, if they are too many, the first lane's blocks.

    With it come the lanes for which the search would have gone the same way. It is A* on the
    guide's distances. They are exact wherever the guide's path is clear, so it ends at the first
    such location. In good weather there is one: the goal, at the latest.
    """
    roadmap, search, avoids_all = knowledge.roadmap, routes.search, detours > _MOST_DETOURS
    if avoids_all:
        routes.counts[0].kept = routes.counts[0].legs
    routes.counts[0].searches += 1
    for road in routes.detoured[:detours]:
        routes.is_detoured[road] = True
    location, size, settled, is_clear = origin, 0, 1, False
    search.excess[origin], search.settled[0] = 0.0, origin
    while not is_clear:
        for arc in arcs_from(roadmap, location):
            is_usable, lanes = _judge(knowledge, routes, signed(arc), lanes, avoids_all)
            size = offer(roadmap, search, size, location, arc, is_usable)
        location, size = settle_next(roadmap, search, size)
        search.settled[settled] = location
        settled += 1
        is_clear, lanes = _judge_guide(knowledge, routes, location, lanes, avoids_all)
    for road in routes.detoured[:detours]:
        routes.is_detoured[road] = False
    end_search(roadmap, search, size, settled)
    return _trace(knowledge, routes, origin, location), lanes


@subroutine
def _judge(
    knowledge: Knowledge, routes: Routes, arc: int, lanes: Word, avoids_all: bool
) -> tuple[bool, Word]:
    """Whether the first lane may use the arc, and the lanes that agree with it."""
    counts = avoids_all | (routes.is_detoured[knowledge.roadmap.road[arc]] != 0)
    avoiding = arc_seen_blocked(knowledge, arc) & (NONE - np.uint64(counts))
    is_usable = (avoiding & only_first(lanes)) == NONE
    return bool(is_usable), lanes & (avoiding ^ (NONE - np.uint64(is_usable)))


@subroutine
def _judge_guide(
    knowledge: Knowledge, routes: Routes, location: int, lanes: Word, avoids_all: bool
) -> tuple[bool, Word]:
    """The same for the guide's whole path from the location."""
    roadmap, guide, search = knowledge.roadmap, knowledge.guide, routes.counts[0].searches
    while location != roadmap.goal and guide.distance[location] >= knowledge.furthest[0]:
        failed_before, routes.passed[location] = routes.passed[location] == search, search
        arc = signed(guide.last_arc[location])
        is_usable, lanes = _judge(knowledge, routes, arc, lanes, avoids_all)
        if failed_before | (not is_usable):
            return False, lanes
        location = roadmap.tail[arc]
    return True, lanes


@subroutine
def _trace(knowledge: Knowledge, routes: Routes, origin: int, end: int) -> int:
    """The legs of the search's path, followed by the guide's."""
    roadmap, location = knowledge.roadmap, end
    leg, to_goal = signed(_UNMADE), knowledge.guide.distance[location]
    while location != origin:
        arc = routes.search.last_arc[location]
        to_goal += roadmap.length[arc]
        leg = _add_leg(knowledge, routes, arc, location, leg, to_goal)
        location = roadmap.tail[arc]
    return leg
