"""The loop of Monte Carlo tree search: selection, expansion, simulation and backup.

Below a node's first visit there are no statistics, and the UCT formula comes down to the
optimistic policy (UCTO) or to a random successor (UCTB). So a rollout adds one node and ends
in a plain simulation, and a node is expanded only when a second rollout reaches it.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE, is_goal
from ctpd.graph.bellman_ford import fits_narrow_rows
from ctpd.graph.compiled import overlay_of
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Floats, Integers, Record, Records, Word
from ctpd.jit.bits import LANES, NONE, all_but_first, first_lane, only_first
from ctpd.jit.deadline import Deadline, has_passed
from ctpd.jit.decorators import kernel, subroutine
from ctpd.model.belief import Belief
from ctpd.policies.knowledge import Knowledge, forget, travel, visit
from ctpd.policies.routes import NO_WAY, Routes, may_be_trapped, optimistic_route
from ctpd.policies.uct.expansion import (
    EVERY,
    Expansion,
    Frontier,
    advance,
    has_room_for_edges,
    keep_as_root,
    list_edges,
    return_to_root,
)
from ctpd.policies.uct.simulation import (
    UNUSED,
    BlindTrip,
    optimistic_move,
    searching_move,
    travel_blindly,
)
from ctpd.policies.uct.tree import (
    ABSENT,
    ROOT,
    Observations,
    Tree,
    add_rollout,
    child,
    observation,
    uct_formula,
    undersampled_edge,
    untried_edge,
    update_edge,
    update_node,
)
from ctpd.sampling.splitmix import draw
from ctpd.sampling.weathers import batches, begin_batch, counted_lanes, lanes_in_range, side_stream

_FIRST_LISTED = 6  # edges of a UCTO node; the list then doubles as needed


class Variant(NamedTuple):
    """The settings that tell UCTB from UCTO, as the kernel takes them."""

    optimistic: bool
    bias: float  # B is this times the mean cost of the rollouts so far
    virtual_rollouts: int = 0  # M
    revisit_after: int = 0  # see `undersampled_edge`; 0 for never
    asks_for_priors: bool = False  # of its caller, in place of the optimistic ones


class Uct(NamedTuple):
    """The search tree of one decision, and the working arrays of its rollouts."""

    variant: Variant
    knowledge: Knowledge
    tree: Tree
    observations: Observations
    expansion: Expansion
    reachability: Reachability
    frontier: Frontier
    routes: Routes
    blind_trip: BlindTrip
    path: Integers  # [locations, 2] the present rollout's node and edge at each depth
    spare_nodes: Records  # [2] for a leaf that a full tree has no room for, and for a blind trip
    total_cost: Floats  # [1] over all rollouts
    unpriced: Integers  # [2] the node at which a rollout stopped for priors, and its location

    @classmethod
    def allocate(cls, belief: Belief, key: int, variant: Variant, rollouts: int) -> Self:
        knowledge, blind_trip = Knowledge.optimistic(belief, key), UNUSED
        graph, routes = knowledge.graph, Routes.allocate(knowledge)
        tree = Tree.allocate(graph.locations, rollouts, variant.virtual_rollouts)
        if not (variant.optimistic or graph.is_directed):
            is_narrow = fits_narrow_rows(belief.instance, overlay_of(belief))
            blind_trip = BlindTrip.allocate(graph, is_narrow)
        return cls(
            variant=variant,
            knowledge=knowledge,
            tree=tree,
            observations=Observations.allocate(),
            expansion=Expansion.allocate(routes, variant.optimistic),
            reachability=Reachability.allocate(graph),
            frontier=Frontier.allocate(knowledge),
            routes=routes,
            blind_trip=blind_trip,
            path=np.empty((graph.locations, 2), np.int64),
            spare_nodes=np.empty(2, tree.nodes.dtype),
            total_cost=np.zeros(1),
            unpriced=np.zeros(2, np.int64),
        )


@kernel
def uct_rollouts(uct: Uct, first: int, last: int, deadline: Deadline) -> int:
    """Grow the tree by the range's rollouts whose weather counts, and return the index reached.

    A rollout that stops, for the deadline or for priors, is not backed up.
    """
    knowledge, weathers = uct.knowledge, uct.knowledge.weathers
    forget(knowledge)  # of a rollout that stopped
    if first == 0 and uct.tree.nodes[ROOT].successors == 0 and not knowledge.graph.is_directed:
        advance(knowledge, uct.frontier, weathers.origin, NONE, -1)
        keep_as_root(uct.frontier)
    for batch in batches(first, last):
        begin_batch(weathers, batch)
        wanted = lanes_in_range(batch, first, last)
        lanes = counted_lanes(knowledge.graph, weathers, uct.reachability, wanted)
        while lanes:
            index = batch * LANES + first_lane(lanes)
            if not _rollout(uct, only_first(lanes), draw(side_stream(weathers), index), deadline):
                return index
            lanes = all_but_first(lanes)
        forget(knowledge)
    return last


@subroutine
def _rollout(uct: Uct, lane: Word, key: Word, deadline: Deadline) -> bool:
    """Make one rollout in the lane's weather, and return whether it was completed."""
    knowledge, tree = uct.knowledge, uct.tree
    knowledge.least_visited[0] = np.inf  # as the lanes go one after another
    bias = uct.variant.bias * uct.total_cost[0] / max(1, tree.nodes[ROOT].visits)
    node, location, depth, cost = ROOT, knowledge.weathers.origin, 0, 0.0
    while not is_goal(knowledge.graph, location):
        if not _is_in_tree(uct, node) or _is_trapped(uct, node, location, lane):
            cost = _simulate(uct, node, location, lane, depth, draw(key, depth), deadline)
            break
        edge = _select(uct, node, location, lane, depth, bias, key)
        if edge == ABSENT:
            uct.unpriced[0], uct.unpriced[1] = node, location
            return False
        uct.path[depth, 0], uct.path[depth, 1] = node, edge
        location, depth = tree.edges[edge].target, depth + 1
        if not is_goal(knowledge.graph, location):
            visit(knowledge, location, lane)
            node = child(tree, node, observation(knowledge, uct.observations, location, lane))
    if has_passed(deadline):
        return False
    uct.total_cost[0] += _back_up(tree, uct.path, depth, cost)
    return True


@subroutine
def _select(
    uct: Uct, node: int, location: int, lane: Word, depth: int, bias: float, key: Word
) -> int:
    """Return the edge that the UCT formula chooses among a node's successors, listed or not.

    An edge gets its exact prior when its lower bound would win. The result is ABSENT where the
    kernel's caller must give the priors first.
    """
    variant, tree, record = uct.variant, uct.tree, uct.tree.nodes[node]
    is_short = record.edges == 0
    while True:
        if is_short:
            _expand(uct, record, location, lane, depth)
        if tree.virtual_rollouts == 0 and record.visits < record.successors:
            best = untried_edge(tree, record, variant.optimistic, draw(key, depth))
        else:
            best = undersampled_edge(tree, record, variant.revisit_after)
            best = uct_formula(tree, record, bias) if best == ABSENT else best
        edge = tree.edges[best]
        if edge.has_prior or variant.asks_for_priors:
            return best if edge.has_prior else ABSENT
        # The last one listed stands for those that are not.
        is_short = best == record.first_edge + record.edges - 1 and record.edges < record.successors
        is_short = is_short and has_room_for_edges(tree, uct.expansion)
        if not is_short:
            route, _ = optimistic_route(uct.knowledge, uct.routes, edge.target, lane)
            # A target with no route keeps its lower bound.
            if route != NO_WAY:
                edge.prior = edge.travel_cost + max(0.0, uct.routes.legs[route].to_goal)
            edge.has_prior = True
            update_edge(edge, tree.virtual_rollouts)


@subroutine
def _is_in_tree(uct: Uct, node: int) -> bool:
    """Return whether a node has edges, or is due them: at its second visit, if there is room."""
    if node == ABSENT:
        return False
    record = uct.tree.nodes[node]
    is_due = record.visits > 0 or node == ROOT
    return bool(record.edges > 0 or (is_due and has_room_for_edges(uct.tree, uct.expansion)))


@subroutine
def _is_trapped(uct: Uct, node: int, location: int, lane: Word) -> bool:
    """Tell whether the traveller at a node must back out, so that the node stays a leaf."""
    if not uct.knowledge.graph.backs_out or node == ROOT or uct.tree.nodes[node].edges > 0:
        return False
    route, _ = optimistic_route(uct.knowledge, uct.routes, location, lane)
    return may_be_trapped(uct.knowledge, uct.routes, route)


@subroutine
def _expand(uct: Uct, node: Record, location: int, lane: Word, depth: int) -> None:
    """List more of a node's successors, and the first time count them all."""
    knowledge, variant, tree = uct.knowledge, uct.variant, uct.tree
    is_lazy = variant.optimistic and not variant.asks_for_priors
    is_lazy &= not knowledge.graph.is_directed  # the frontier needs two-way roads
    wanted = max(2 * node.edges, _FIRST_LISTED) if is_lazy else EVERY
    is_complete = list_edges((knowledge, uct.expansion, tree, node, location, lane, wanted))
    if node.successors == 0:
        if not is_complete:
            _follow_path(knowledge, uct.frontier, tree, uct.path[:depth], lane)
        node.successors = node.edges if is_complete else uct.frontier.counts[0].successors
        update_node(node, tree.virtual_rollouts)


@subroutine
def _simulate(
    uct: Uct, node: int, location: int, lane: Word, depth: int, key: Word, deadline: Deadline
) -> float:
    """Return the cost of a trip from a leaf, and keep it there until the leaf is expanded."""
    knowledge, leaf = uct.knowledge, uct.spare_nodes[0] if node == ABSENT else uct.tree.nodes[node]
    leaf.first_target = NOWHERE
    if uct.variant.optimistic:
        trip = knowledge, uct.routes, lane, leaf
        cost = travel(knowledge.graph, location, optimistic_move, trip)
    elif knowledge.graph.is_directed:
        searching = knowledge, uct.expansion, uct.tree, uct.spare_nodes[1], lane, key, leaf
        cost = travel(knowledge.graph, location, searching_move, (searching, uct.routes))
    else:
        _follow_path(knowledge, uct.frontier, uct.tree, uct.path[:depth], lane)
        picking = knowledge, uct.frontier, uct.blind_trip, lane, key, leaf
        cost = travel_blindly(picking, location, deadline)
    leaf.visits, leaf.first_cost = 1, cost
    return cost


@subroutine
def _back_up(tree: Tree, path: Integers, depth: int, cost: float) -> float:
    """Credit each edge on the rollout's path with the cost from there on. Return the whole cost."""
    for level in range(depth - 1, -1, -1):
        node, edge = tree.nodes[path[level, 0]], tree.edges[path[level, 1]]
        cost += edge.travel_cost
        add_rollout(edge, cost, tree.virtual_rollouts)
        node.visits += 1
        update_node(node, tree.virtual_rollouts)
    return cost


@subroutine
def _follow_path(
    knowledge: Knowledge, frontier: Frontier, tree: Tree, path: Integers, lane: Word
) -> None:
    """Bring the frontier from the root to where the rollout stands."""
    return_to_root(frontier)
    for level in range(len(path)):
        advance(knowledge, frontier, tree.edges[path[level, 1]].target, lane, -1)
