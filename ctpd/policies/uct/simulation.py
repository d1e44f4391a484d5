"""Simulation: the trip from a leaf, by the optimistic policy (UCTO) or by random moves (UCTB).

A blind trip's picks do not depend on distances. So the whole trip is drawn first, and then measured
64 moves at a time: each SIMD lane finds one move's shortest path, over the roads that were known by
then. That needs a successor to stay one until it is visited, and a one-way road can leave it
behind. So where there may be any, each move searches for the successors anew.
"""

from typing import NamedTuple, Self, TypeAlias

import numpy as np

from ctpd.graph.arcs import NOWHERE, Graph, has_twin, is_goal
from ctpd.graph.bellman_ford import NARROW_INFINITY, Link, Rows, allocate_rows, bellman_ford
from ctpd.jit.arrays import Indices, Integers, Record, Records, Word, signed, unsigned
from ctpd.jit.bits import ALL, LANES
from ctpd.jit.deadline import Deadline
from ctpd.jit.decorators import subroutine
from ctpd.policies.knowledge import Knowledge, has_unknown_road, seen_blocked, travel, visit
from ctpd.policies.routes import ARRIVED, NO_WAY, Routes, onward, optimistic_route, way_out
from ctpd.policies.uct.expansion import EVERY, SUCCESSOR, Expansion, Frontier, advance, list_edges
from ctpd.policies.uct.tree import Tree
from ctpd.sampling.splitmix import draw_below

_MOVES, _DRAWS = 0, 1  # the places in `BlindTrip.counts`

# The traveller's lane, and the leaf, whose `first_target` is NOWHERE until the trip has met one.
_OptimisticTrip: TypeAlias = tuple[Knowledge, Routes, Word, Record]


@subroutine
def optimistic_move(trip: _OptimisticTrip, location: int, cost: float) -> tuple[int, float]:
    """Follow the optimistic route until it may be blocked. Return the location and cost."""
    knowledge, routes, lane, leaf = trip
    leg, _ = optimistic_route(knowledge, routes, location, lane)
    place, reversing = way_out(knowledge, routes, leg, location, lane)
    if place != NOWHERE:
        visit(knowledge, place, lane)
        return place, cost + reversing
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
        if has_twin(knowledge.graph, location):
            break
        leg = onward(knowledge, routes, leg)
    return location, cost


class BlindTrip(NamedTuple):
    """The stops of one random trip, and the working arrays that measure it."""

    stops: Indices  # [locations + 1] the frontier's rank of each location on the trip
    counts: Integers  # [2] of its moves, and of its random draws
    narrow: Rows  # [locations, LANES] distances by rank; this or the next has no rows
    wide: Rows

    @classmethod
    def allocate(cls, graph: Graph, is_narrow: bool) -> Self:
        stops, counts = np.empty(graph.locations + 1, np.uint32), np.zeros(2, np.int64)
        if is_narrow:
            return cls(stops, counts, allocate_rows(graph.locations, narrow=True), UNUSED.wide)
        return cls(stops, counts, UNUSED.narrow, allocate_rows(graph.locations, narrow=False))


UNUSED = BlindTrip(
    np.empty(0, np.uint32),
    np.empty(0, np.int64),
    allocate_rows(0, narrow=True),
    allocate_rows(0, narrow=False),
)

# The traveller's lane, the key of its picks, and the leaf, which is told its `first_target`.
_Picking: TypeAlias = tuple[Knowledge, Frontier, BlindTrip, Word, Word, Record]


# The same, with a spare node whose edges list the successors.
_Searching: TypeAlias = tuple[Knowledge, Expansion, Tree, Record, Word, Word, Record]


@subroutine
def searching_move(
    trip: tuple[_Searching, Routes], location: int, cost: float
) -> tuple[int, float]:
    """Move to a random successor, found by a new search. Return it and the cost so far."""
    (knowledge, expansion, tree, spare, lane, key, leaf), routes = trip
    if knowledge.graph.backs_out:
        route, _ = optimistic_route(knowledge, routes, location, lane)
        place, reversing = way_out(knowledge, routes, route, location, lane)
        if place != NOWHERE:
            visit(knowledge, place, lane)
            return place, cost + reversing
        if route == NO_WAY:
            return knowledge.graph.goal, np.inf
    spare.edges, spare.first_target = 0, NOWHERE
    list_edges((knowledge, expansion, tree, spare, location, lane, EVERY))
    tree.used[1] = spare.first_edge
    edge = tree.edges[spare.first_edge + draw_below(key, location, spare.edges)]
    visit(knowledge, edge.target, lane)
    leaf.first_target = edge.target if leaf.first_target == NOWHERE else leaf.first_target
    return edge.target, cost + edge.travel_cost


@subroutine
def travel_blindly(picking: _Picking, location: int, deadline: Deadline) -> float:
    """Return the cost of a random trip from the location that the frontier has got to."""
    knowledge, frontier, trip, _, _, _ = picking
    trip.stops[0], trip.counts[_MOVES], trip.counts[_DRAWS] = frontier.places[location].rank, 0, 0
    cost = travel(knowledge.graph, location, _random_move, picking)
    for first in range(0, trip.counts[_MOVES], LANES):
        stops = trip.stops[first : min(first + LANES, trip.counts[_MOVES]) + 1]
        if len(trip.narrow):
            cost += _measure(frontier, stops, first, trip.narrow, NARROW_INFINITY, deadline)
        else:
            cost += _measure(frontier, stops, first, trip.wide, np.inf, deadline)
    return cost


@subroutine
def _random_move(picking: _Picking, location: int, cost: float) -> tuple[int, float]:
    """Move to a random successor of the frontier, and leave the cost for `_measure`."""
    knowledge, frontier, trip, lane, key, leaf = picking
    counts, moves = frontier.counts[0], trip.counts[_MOVES]
    while frontier.places[location].rank != SUCCESSOR:
        slot = draw_below(key, trip.counts[_DRAWS], counts.listed)
        trip.counts[_DRAWS] += 1
        counts.listed -= 1
        location = signed(frontier.listed[slot])
        frontier.listed[slot] = frontier.listed[counts.listed]
    visit(knowledge, location, lane)
    advance(knowledge, frontier, location, lane, moves)
    leaf.first_target = location if moves == 0 else leaf.first_target
    trip.stops[moves + 1], trip.counts[_MOVES] = frontier.places[location].rank, moves + 1
    return location, cost


@subroutine
def _measure(
    frontier: Frontier,
    stops: Indices,
    first_move: int,
    distances: Rows,
    infinity: float,
    deadline: Deadline,
) -> float:
    """Return the total cost of the shortest known paths from each of up to 65 stops to the next."""
    moves, ways = len(stops) - 1, frontier.counts[0].ways
    while frontier.ways[ways - 1].since >= first_move + moves:
        ways -= 1
    for rank in range(stops[moves] + 1):
        for lane in range(LANES):
            distances[rank, lane] = infinity
    for move in range(moves):
        distances[stops[move], move] = 0
    known = frontier.ways[:ways], first_move
    bellman_ford(distances, ALL, ways, _link_from_stop, known, deadline)
    cost = 0.0
    for move in range(moves):
        cost += distances[stops[move + 1], move]
    return cost


@subroutine
def _link_from_stop(known: tuple[Records, int], index: int) -> Link:
    """Return a known road, counted from the newest, as open in the lanes of moves that knew it."""
    ways, first_move = known
    way = ways[unsigned(len(ways) - 1) - index]
    lanes = ALL << np.uint64(max(0, way.since - first_move))
    return way.ends[0], way.ends[1], way.cost, way.cost, lanes
