"""Expansion: listing a node's successors as edges.

Successors that have not been tried differ only in their optimistic cost, and the formula takes
the lowest first. So A* lists them in order of a lower bound on that cost, and only as far as the
formula gets.
"""

from typing import NamedTuple, Self, TypeAlias

import numpy as np

from ctpd.graph.arcs import NOWHERE, is_goal
from ctpd.graph.astar import BARRIERS, EXPAND, SKIP, STOP, UNLIMITED, AStar, a_star, no_heuristic
from ctpd.jit.arrays import Floats, Integers, Record, Word, unsigned
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import routine, subroutine
from ctpd.policies.rollouts import Knowledge, Routes, has_unknown_road, seen_blocked
from ctpd.policies.uct.selection import add_rollout, forget_lead, update_edge
from ctpd.policies.uct.tree import Tree, edges_from

EVERY = 2**31 - 1  # more successors than any node has


class Expansion(NamedTuple):
    search: AStar
    reduced_cost: Floats  # [arcs] as for the routes
    travelled: Floats  # [locations] from the node's location, once settled
    found: Integers  # [1] how many successors the search has met
    needs_priors: bool  # or else the lower bounds will do, as they are never used

    @classmethod
    def allocate(cls, routes: Routes, needs_priors: bool) -> Self:
        travelled, found = np.empty(len(routes.first_leg)), np.zeros(1, np.int64)
        return cls(routes.search, routes.reduced_cost, travelled, found, needs_priors)


# The node, its location, the rollout's lane, and how many edges are wanted.
_Listing: TypeAlias = tuple[Knowledge, Expansion, Tree, Record, int, Word, int]


@subroutine
def has_room_for_edges(tree: Tree, expansion: Expansion) -> bool:
    """Whether the longest list that a node could have would fit, and a blind trip's after it."""
    return bool(tree.used[1] + 2 * len(expansion.travelled) <= len(tree.edges))


@routine
def list_edges(listing: _Listing) -> bool:
    """Lengthens the node's list to as many edges as are wanted, and on to its first visit's.

    Returns whether the search ran out of successors first.
    """
    knowledge, expansion, tree, node, origin, _, _ = listing
    first = tree.used[1]  # the list moves to the end, where it can grow
    for index in edges_from(node):
        tree.edges[tree.used[1]] = tree.edges[index]
        tree.used[1] += 1
    node.first_edge, expansion.found[0] = first, 0
    forget_lead(node)
    graph, search = knowledge.graph, expansion.search
    last, _, _ = a_star(
        graph,
        search,
        origin,
        np.inf,
        UNLIMITED,
        False,
        _weight,
        no_heuristic,
        _list_if_successor,
        listing,
    )
    return last == NOWHERE


@subroutine
def _weight(listing: _Listing, tail: int, arc: int) -> float:
    """The arc's reduced cost, or infinity if it is blocked. Its tail has no unknown road."""
    knowledge, expansion, _, _, _, lane, _ = listing
    blocked = seen_blocked(knowledge, knowledge.graph.road[arc], tail, knowledge.graph.head[arc])
    return float(expansion.reduced_cost[arc] + BARRIERS[unsigned((blocked & lane) == NONE)])


@subroutine
def _list_if_successor(listing: _Listing, location: int) -> int:
    """Gives a successor an edge, unless it has one. No path goes on from a successor."""
    knowledge, expansion, tree, node, origin, lane, wanted = listing
    graph, travel_cost = knowledge.graph, 0.0
    if location != origin:
        arc = expansion.search.last_arc[location]
        travel_cost = expansion.travelled[graph.tail[arc]] + graph.cost[arc]
    expansion.travelled[location] = travel_cost
    if not (is_goal(graph, location) or has_unknown_road(knowledge, location, lane)):
        return EXPAND
    expansion.found[0] += 1
    if expansion.found[0] > node.edges:
        edge = tree.edges[tree.used[1]]
        node.edges, tree.used[1] = node.edges + 1, tree.used[1] + 1
        edge.target, edge.travel_cost, edge.visits, edge.total = location, travel_cost, 0, 0.0
        edge.prior = travel_cost + knowledge.heuristic.distance[location]
        edge.has_prior = not expansion.needs_priors
        update_edge(edge, tree.virtual_rollouts)
        if location == node.first_target:
            add_rollout(edge, node.first_cost, tree.virtual_rollouts)
            node.first_target = NOWHERE
    return STOP if expansion.found[0] >= wanted and node.first_target == NOWHERE else SKIP
