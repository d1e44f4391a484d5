"""UCT's rollouts, blind and optimistic.

Below a node's first visit there are no statistics, and the UCT formula comes down to the
optimistic policy (UCTO) or to a random successor (UCTB). So a rollout adds one node and ends
in a plain walk, and a node lists its successors only when a second rollout reaches it.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import arcs_from
from ctpd.graph.reachability import Flood, good_lanes
from ctpd.jit.bits import all_but_first, first_lane, only_first
from ctpd.jit.deadline import Alarm, has_rung
from ctpd.jit.decorators import Floats, Integers, Word, kernel, subroutine
from ctpd.policies.rollouts.knowledge import Knowledge, forget, seen_blocked, visit
from ctpd.policies.rollouts.routes import Routes, optimistic_route
from ctpd.policies.uct.blind_trip import BlindWalk, walk_blindly
from ctpd.policies.uct.frontier import Frontier, advance, keep_as_root, return_to_root
from ctpd.policies.uct.optimistic_trip import walk_optimistically
from ctpd.policies.uct.selection import (
    Statistics,
    Variant,
    best_choice,
    count_visits,
    credit,
    list_choices,
    price,
)
from ctpd.policies.uct.tree import ABSENT, ROOT, Tree, has_room_for_choices, node_for
from ctpd.sampling.splitmix import NONE, draw
from ctpd.sampling.weathers import LANES, batches, begin_batch, lanes_in_range

_FIRST_LISTED = 6  # choices of a UCTO node; the list then doubles as needed
_MULTIPLIER = np.uint64(0xD1342543DE82EF95)


class Uct(NamedTuple):
    knowledge: Knowledge
    statistics: Statistics
    flood: Flood
    frontier: Frontier
    routes: Routes
    blind_walk: BlindWalk
    trail_nodes: Integers  # of the present rollout
    trail_choices: Integers
    total_cost: Floats  # one entry, over all rollouts
    unpriced: Integers  # the node at which a rollout stopped to ask for prices, and its location

    @classmethod
    def allocate(cls, knowledge: Knowledge, variant: Variant, rollouts: int) -> Self:
        roadmap = knowledge.roadmap
        tree = Tree.allocate(roadmap.locations, rollouts)
        return cls(
            knowledge=knowledge,
            statistics=Statistics(variant, tree, np.empty(roadmap.locations)),
            flood=Flood.allocate(roadmap),
            frontier=Frontier.allocate(knowledge),
            routes=Routes.allocate(knowledge),
            blind_walk=BlindWalk.allocate(roadmap, not variant.optimistic),
            trail_nodes=np.empty(roadmap.locations, np.int64),
            trail_choices=np.empty(roadmap.locations, np.int64),
            total_cost=np.zeros(1),
            unpriced=np.zeros(2, np.int64),
        )


@kernel
def uct_rollouts(uct: Uct, first: int, last: int, alarm: Alarm) -> int:
    """Grows the tree by those rollouts of the range that have good weather.

    Returns how far it got. A rollout that stops, for the alarm or for prices, leaves no credit.
    """
    knowledge, weathers = uct.knowledge, uct.knowledge.weathers
    luck = draw(weathers.keys[0], -1)  # batches count up from 0, so no weather comes from this
    forget(knowledge)  # of a rollout that stopped
    if first == 0 and uct.statistics.tree.nodes[ROOT].successors == 0:
        advance(knowledge, uct.frontier, weathers.origin, NONE, -1)
        keep_as_root(uct.frontier)
    for batch in batches(first, last):
        begin_batch(weathers, batch)
        wanted = lanes_in_range(batch, first, last)
        lanes = good_lanes(knowledge.roadmap, weathers, uct.flood, wanted)
        while lanes:
            index = batch * LANES + first_lane(lanes)
            if not _rollout(uct, only_first(lanes), draw(luck, index), alarm):
                return index
            lanes = all_but_first(lanes)
        forget(knowledge)
    return last


@subroutine
def _rollout(uct: Uct, lane: Word, luck: Word, alarm: Alarm) -> bool:
    knowledge, tree = uct.knowledge, uct.statistics.tree
    knowledge.furthest[0] = np.inf  # as the lanes go one after another
    bias = uct.statistics.variant.bias * uct.total_cost[0] / max(1, tree.nodes[ROOT].visits)
    node, location, depth = ROOT, knowledge.weathers.origin, 0
    while location != knowledge.roadmap.goal and _can_choose(uct, node, lane, depth):
        choice = _choose(uct, node, location, lane, bias, draw(luck, depth))
        if choice == ABSENT:
            uct.unpriced[0], uct.unpriced[1] = node, location
            return False
        uct.trail_nodes[depth], uct.trail_choices[depth] = node, choice
        depth += 1
        location = tree.choices[choice].target
        if location != knowledge.roadmap.goal:
            visit(knowledge, location, lane)
            node = node_for(tree, _child_key(knowledge, node, location, lane))
    cost = 0.0
    if location != knowledge.roadmap.goal:
        cost = _walk_from_leaf(uct, node, location, lane, depth, draw(luck, depth), alarm)
    if has_rung(alarm):
        return False
    uct.total_cost[0] += _back_up(uct, depth, cost)
    return True


@subroutine
def _can_choose(uct: Uct, node: int, lane: Word, depth: int) -> bool:
    """Whether the node is expanded, after expanding it if that is due."""
    if node == ABSENT:
        return False
    record = uct.statistics.tree.nodes[node]
    is_due = record.successors == 0 and (record.visits > 0 or node == ROOT)
    if is_due and _has_room(uct):
        _follow_trail(uct, lane, depth)
        record.successors = uct.frontier.counts[0].successors
        count_visits(uct.statistics, node, 0)
    return bool(record.successors > 0)


@subroutine
def _has_room(uct: Uct) -> bool:
    return has_room_for_choices(uct.statistics.tree, len(uct.trail_nodes))


@subroutine
def _follow_trail(uct: Uct, lane: Word, depth: int) -> None:
    """Brings the frontier to where the rollout stands."""
    return_to_root(uct.frontier)
    for choice in uct.trail_choices[:depth]:
        advance(uct.knowledge, uct.frontier, uct.statistics.tree.choices[choice].target, lane, -1)


@subroutine
def _choose(uct: Uct, node: int, location: int, lane: Word, bias: float, luck: Word) -> int:
    """The formula's choice among all the node's successors, listed and priced or not.

    It is ABSENT where the caller must price them first.
    """
    knowledge, statistics = uct.knowledge, uct.statistics
    record, is_short = statistics.tree.nodes[node], statistics.tree.nodes[node].choices == 0
    while True:
        if is_short:
            wanted = max(2 * record.choices, _FIRST_LISTED)
            is_lazy = statistics.variant.optimistic and not statistics.variant.asks_for_prices
            wanted = wanted if is_lazy else record.successors
            list_choices(knowledge, uct.routes.search, statistics, node, location, lane, wanted)
        best = best_choice(statistics, node, bias, luck)
        if statistics.tree.choices[best].is_priced:
            return best
        if statistics.variant.asks_for_prices:
            return ABSENT
        # The last one listed stands for those that are not.
        is_last = best == record.first_choice + record.choices - 1
        is_short = is_last and record.choices < record.successors and _has_room(uct)
        if not is_short:
            price(
                statistics, best, _optimistic_cost(uct, statistics.tree.choices[best].target, lane)
            )


@subroutine
def _optimistic_cost(uct: Uct, location: int, lane: Word) -> float:
    route, _ = optimistic_route(uct.knowledge, uct.routes, location, lane)
    return max(0.0, uct.routes.legs[route].to_goal)


@subroutine
def _child_key(knowledge: Knowledge, parent: int, location: int, lane: Word) -> Word:
    """A 64-bit hash, which serves for a location of any degree."""
    roadmap, key = knowledge.roadmap, np.uint64((parent << 32) + location)
    for arc in arcs_from(roadmap, location):
        is_blocked = (seen_blocked(knowledge, roadmap.road[arc], location, location) & lane) != NONE
        key = key * _MULTIPLIER + np.uint64(is_blocked)
    return draw(key, 0)


@subroutine
def _walk_from_leaf(
    uct: Uct, node: int, location: int, lane: Word, depth: int, luck: Word, alarm: Alarm
) -> float:
    if uct.statistics.variant.optimistic:
        cost, target = walk_optimistically(uct.knowledge, uct.routes, location, lane)
    else:
        _follow_trail(uct, lane, depth)
        cost, target = walk_blindly(
            uct.knowledge, uct.frontier, uct.blind_walk, location, lane, luck, alarm
        )
    if node != ABSENT:
        record = uct.statistics.tree.nodes[node]
        record.visits, record.first_cost, record.first_target = 1, cost, target
    return cost


@subroutine
def _back_up(uct: Uct, depth: int, cost: float) -> float:
    """Credits each choice on the trail with the cost from there on. Returns the whole cost."""
    tree = uct.statistics.tree
    for level in range(depth - 1, -1, -1):
        cost += tree.choices[uct.trail_choices[level]].travel_cost
        credit(uct.statistics, uct.trail_choices[level], cost)
        count_visits(uct.statistics, uct.trail_nodes[level], 1)
    return cost
