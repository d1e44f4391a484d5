"""Simulated trips to the goal in one good weather, by the optimistic or the blind policy."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.kernels.draws import draw_below
from ctpd.kernels.jit import Indices, Word, Words, subroutine
from ctpd.kernels.knowledge import Knowledge, has_unknown_road, is_known_blocked, observe
from ctpd.kernels.queues import pop, push
from ctpd.kernels.roadmap import Roadmap, arcs_from, roadmap_of
from ctpd.kernels.searches import GoalTree, Search, begin, find_successors, relax, settle
from ctpd.model.belief import Belief

NOWHERE = -1


class Traveller(NamedTuple):
    knowledge: Knowledge
    guide: GoalTree  # of the belief that planning began with
    search: Search
    route: Indices  # by location: the arc to take there

    @classmethod
    def allocate(cls, belief: Belief) -> Self:
        roadmap = roadmap_of(belief.instance)
        return cls(
            knowledge=Knowledge.allocate(belief),
            guide=GoalTree.of(belief),
            search=Search.allocate(roadmap),
            route=np.empty(roadmap.locations, np.uint32),
        )


@subroutine
def walk_optimistically(
    roadmap: Roadmap, traveller: Traveller, open_lanes: Words, lane: int, location: int
) -> tuple[float, int]:
    """OMT's cost from a location whose roads it has seen, and the first successor on its way."""
    knowledge = traveller.knowledge
    cost, first_stop = 0.0, NOWHERE
    while location != roadmap.goal:
        _plan_route(roadmap, traveller, location)
        while location != roadmap.goal:
            arc = traveller.route[location]
            if is_known_blocked(knowledge, roadmap.road[arc]):
                break
            cost += roadmap.length[arc]
            location = roadmap.head[arc]
            if first_stop == NOWHERE and has_unknown_road(roadmap, knowledge, location):
                first_stop = location
            observe(roadmap, knowledge, open_lanes, lane, location)
    return cost, roadmap.goal if first_stop == NOWHERE else first_stop


@subroutine
def walk_blindly(
    roadmap: Roadmap, traveller: Traveller, open_lanes: Words, lane: int, location: int, key: Word
) -> tuple[float, int]:
    """The same for a traveller who picks each successor at random."""
    search = traveller.search
    cost, first_stop, step = 0.0, NOWHERE, 0
    while location != roadmap.goal:
        count = find_successors(roadmap, traveller.knowledge, search, location)
        location = search.found[draw_below(key, step, count)]
        cost += search.cost[location]
        if step == 0:
            first_stop = location
        step += 1
        observe(roadmap, traveller.knowledge, open_lanes, lane, location)
    return cost, first_stop


@subroutine
def _plan_route(roadmap: Roadmap, traveller: Traveller, origin: int) -> None:
    """A shortest optimistic route, by A* on the guide's distances.

    Those are exact wherever the guide's path is still intact, so the search ends at the first
    such location. In good weather there is one: the goal, at the latest.
    """
    search = traveller.search
    size = begin(search, origin)
    while size:
        _, location, size = pop(search.heap, size)
        if not settle(search, location):
            continue
        if _route_by_guide(roadmap, traveller, location):
            _route_by_search(roadmap, traveller, origin, location)
            return
        for arc in arcs_from(roadmap, location):
            if relax(roadmap, traveller.knowledge, search, location, arc):
                neighbour = roadmap.head[arc]
                bound = search.cost[neighbour] + traveller.guide.distance[neighbour]
                size = push(search.heap, size, bound, neighbour)


@subroutine
def _route_by_guide(roadmap: Roadmap, traveller: Traveller, location: int) -> bool:
    """Routes along the guide's path to the goal. False if that meets a road known blocked."""
    while location != roadmap.goal:
        arc = traveller.guide.next_arc[location]
        if is_known_blocked(traveller.knowledge, roadmap.road[arc]):
            return False
        traveller.route[location] = arc
        location = roadmap.head[arc]
    return True


@subroutine
def _route_by_search(roadmap: Roadmap, traveller: Traveller, origin: int, location: int) -> None:
    while location != origin:
        arc = traveller.search.last_arc[location]
        location = roadmap.head[roadmap.twin[arc]]
        traveller.route[location] = arc
