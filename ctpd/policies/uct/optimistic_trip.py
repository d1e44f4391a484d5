"""The optimistic policy's trip to the goal, for one traveller."""

from ctpd.jit.decorators import Word, signed, subroutine
from ctpd.policies.rollouts.knowledge import Knowledge, has_unknown_road, seen_blocked, visit
from ctpd.policies.rollouts.routes import ARRIVED, Routes, onward, optimistic_route

_NOWHERE = -1


@subroutine
def walk_optimistically(
    knowledge: Knowledge, routes: Routes, location: int, lane: Word
) -> tuple[float, int]:
    """The cost from a location that has been visited, and the first successor on the way."""
    cost, first_stop = 0.0, _NOWHERE
    while location != knowledge.roadmap.goal:
        leg, _ = optimistic_route(knowledge, routes, location, lane)
        while leg != ARRIVED:
            record = routes.legs[leg]
            if seen_blocked(knowledge, record.road, location, location) & lane:
                break
            cost, location = cost + record.length, signed(record.head)
            if first_stop == _NOWHERE and has_unknown_road(knowledge, location, lane):
                first_stop = location
            visit(knowledge, location, lane)
            leg = onward(knowledge, routes, leg)
    return cost, location if first_stop == _NOWHERE else first_stop
