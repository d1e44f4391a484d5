"""UCTO's simulation: the optimistic policy's trip, for one traveller."""

from typing import TypeAlias

from ctpd.graph.arcs import NOWHERE, is_goal
from ctpd.jit.arrays import Record, Word, signed
from ctpd.jit.decorators import subroutine
from ctpd.policies.rollouts import (
    ARRIVED,
    Knowledge,
    Routes,
    has_unknown_road,
    onward,
    optimistic_route,
    seen_blocked,
    visit,
)

# The traveller's lane, and the leaf, whose `first_target` is NOWHERE until the trip has met one.
OptimisticTrip: TypeAlias = tuple[Knowledge, Routes, Word, Record]


@subroutine
def optimistic_move(trip: OptimisticTrip, location: int, cost: float) -> tuple[int, float]:
    """Follows the optimistic route from a visited location, until its next road is blocked."""
    knowledge, routes, lane, leaf = trip
    leg, _ = optimistic_route(knowledge, routes, location, lane)
    while leg != ARRIVED:
        record = routes.legs[leg]
        if seen_blocked(knowledge, record.road, location, location) & lane:
            break
        cost, location = cost + record.cost, signed(record.head)
        if leaf.first_target == NOWHERE and (
            is_goal(knowledge.graph, location) or has_unknown_road(knowledge, location, lane)
        ):
            leaf.first_target = location
        visit(knowledge, location, lane)
        leg = onward(knowledge, routes, leg)
    return location, cost
