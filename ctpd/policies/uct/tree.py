"""UCT's search tree, in arrays allocated beforehand, and selection in it by the UCT formula.

A node is one of the paper's belief sequences ρ, whose last location has been looked at. Its edges
lead to its successors ρ_i, which are picked before their roads are seen. Under an edge hangs a node
for each observation that was met there.
"""

import math
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE, arcs_from
from ctpd.jit.arrays import (
    Indices,
    Integers,
    Record,
    Records,
    Word,
    Words,
    scratch_array,
    signed,
    unsigned,
)
from ctpd.jit.bits import LANES, NONE, ONE, first_lane
from ctpd.jit.decorators import subroutine
from ctpd.policies.knowledge import Knowledge
from ctpd.sampling.splitmix import GAMMA, draw, draw_below

ROOT = 0
ABSENT = -1

# About 420 MB. A full tree stops growing, and rollouts go on from its leaves.
MAX_NODES = 2**21
MAX_EDGES = 2**22

# Most counts are small, and these two functions of them would take a tenth of a rollout.
_SQRT_LOGS = np.array([math.sqrt(math.log(max(1, count))) for count in range(16384)])
_INVERSE_SQRTS = np.array([1 / math.sqrt(max(1, count)) for count in range(16384)])
_MARGIN = 1e-9  # far above the rounding in an edge's value
_CACHED_LOCATIONS = 128  # of `Observations`; each takes the row of its number's remainder

_NODE = np.dtype(
    [
        ("key", np.uint64),  # a hash of its parent, its location and the roads found blocked there
        ("sqrt_log_visits", np.float64),  # sqrt(log R(ρ)), virtual rollouts included
        ("exploration", np.float64),  # B times that, when the formula last weighed all its edges
        ("runner_up", np.float64),  # the second highest value that it found then
        ("first_cost", np.float64),  # of the first visit's trip
        ("first_target", np.int32),  # that trip's first successor, until its edge is listed
        ("visits", np.int32),  # R(ρ), real rollouts only
        ("leader", np.uint32),  # the edge of the highest
        ("first_edge", np.int32),
        ("edges", np.int32),  # as many as are listed so far
        ("successors", np.int32),  # m, or 0 until it is expanded
    ],
    align=True,
)
_EDGE = np.dtype(
    [
        ("mean", np.float64),  # cost(ρ, ρ_i) + C(ρ_i), virtual rollouts included
        ("inverse_sqrt_visits", np.float64),  # 1 / sqrt(R(ρ_i)), likewise
        ("prior", np.float64),  # the cost of each virtual rollout
        ("total", np.float64),  # over the real rollouts
        ("travel_cost", np.float64),  # cost(ρ, ρ_i)
        ("visits", np.int32),  # R(ρ_i), real rollouts only
        ("target", np.int64),  # the successor's location
        ("has_prior", np.bool_),  # until then `prior` is a lower bound on it
    ],
    align=True,
)


class Tree(NamedTuple):
    """The nodes and edges of a search, with a hash table that finds a node's children."""

    nodes: Records  # [capacity] _NODE
    edges: Records  # [capacity] _EDGE; each node's are together
    table: Indices  # [a power of two] a hash table of nodes by key, at most half full
    used: Integers  # [2] how many nodes, and how many edges
    virtual_rollouts: int  # the paper's M

    @classmethod
    def allocate(cls, locations: int, rollouts: int, virtual_rollouts: int) -> Self:
        """Make room for the worst case, of which only the part that is used takes memory."""
        nodes = scratch_array(min(rollouts + 1, MAX_NODES), _NODE)
        most_edges = min((rollouts + 1) * 3 * locations, MAX_EDGES)
        edges = scratch_array(most_edges + 2 * locations, _EDGE)
        nodes[ROOT] = 0, 0.0, 0.0, 0.0, 0.0, NOWHERE, 0, 0, 0, 0, 0
        table = np.zeros(2 << (len(nodes) - 1).bit_length(), np.uint32)
        return cls(nodes, edges, table, np.array([1, 0], np.int64), virtual_rollouts)

    def edges_of(self, node: int) -> Records:
        """Return a view of the edges that are listed for a node."""
        first = self.nodes["first_edge"].item(node)
        return self.edges[first : first + self.nodes["edges"].item(node)]


@subroutine
def edges_from(node: Record) -> range:
    """Return the indices of the edges that are listed for a node."""
    return range(unsigned(node.first_edge), unsigned(node.first_edge + node.edges))


@subroutine
def child(tree: Tree, parent: int, observation: Word) -> int:
    """Return a node's child for an observation, adding it if new, or ABSENT if there is no room."""
    key = observation + GAMMA * np.uint64(parent)
    mask = np.uint64(len(tree.table) - 1)
    slot = key & mask
    while tree.table[slot] != ROOT:  # which is nobody's child
        if tree.nodes[tree.table[slot]].key == key:
            return signed(tree.table[slot])
        slot = (slot + ONE) & mask
    index: int = tree.used[0]
    if index == len(tree.nodes):
        return ABSENT
    tree.used[0] += 1
    tree.table[slot], node = index, tree.nodes[index]
    node.key = key
    node.visits = node.first_edge = node.edges = node.successors = 0
    return index


class Observations(NamedTuple):
    """A cache of the hashes of what is seen at a location, by which a rollout finds its next node.

    A batch's rollouts go by the same few locations. So the first to come to one hashes its roads in
    all 64 weathers at once, and the others look theirs up.
    """

    hashes: Words  # [_CACHED_LOCATIONS, LANES] of a location, and of which of its roads are blocked
    holders: (
        Words  # [_CACHED_LOCATIONS] the batch's key plus the location, for which the row was made
    )

    @classmethod
    def allocate(cls) -> Self:
        return cls(
            np.empty((_CACHED_LOCATIONS, LANES), np.uint64), np.zeros(_CACHED_LOCATIONS, np.uint64)
        )


@subroutine
def observation(knowledge: Knowledge, seen: Observations, location: int, lane: Word) -> Word:
    """Return the Zobrist hash of a visited location and of its roads blocked in that lane."""
    graph, weathers = knowledge.graph, knowledge.weathers
    row, holder = unsigned(location % _CACHED_LOCATIONS), weathers.keys[1] + np.uint64(location)
    hashes = seen.hashes[row]
    if seen.holders[row] != holder:
        seen.holders[row] = holder
        for each in range(LANES):
            hashes[each] = draw(ONE, location)
        for arc in arcs_from(graph, location):
            blocked, mark = weathers.blocked[graph.road[arc]], draw(NONE, signed(arc))
            for each in range(LANES):
                hashes[each] ^= mark if (blocked >> np.uint64(each)) & ONE else NONE
    return np.uint64(hashes[unsigned(first_lane(lane))])


@subroutine
def uct_formula(tree: Tree, node: Record, bias: float) -> int:
    """Return the listed edge that maximises B·sqrt(log R(ρ) / R(ρ_i)) − cost(ρ, ρ_i) − C(ρ_i)."""
    exploration = bias * node.sqrt_log_visits
    if _keeps_lead(tree.edges[node.leader], node, exploration):
        return signed(node.leader)
    best, best_value, runner_up = signed(node.first_edge), -np.inf, -np.inf
    for index in edges_from(node):
        value = _value(tree.edges[index], exploration)
        best = signed(index) if value > best_value else best
        best_value, runner_up = max(best_value, value), max(runner_up, min(best_value, value))
    node.leader, node.runner_up, node.exploration = best, runner_up, exploration
    return best


@subroutine
def _value(edge: Record, exploration: float) -> float:
    """Return an edge's value in the UCT formula."""
    return float(exploration * edge.inverse_sqrt_visits - edge.mean)


@subroutine
def _keeps_lead(leader: Record, node: Record, exploration: float) -> bool:
    """Return whether the formula's last choice is sure to be its next, as it mostly is.

    No other edge has changed since, so none has gained more than the exploration has.
    """
    gain = max(0.0, exploration - node.exploration) + _MARGIN * (exploration + leader.mean)
    return bool(_value(leader, exploration) > node.runner_up + gain)


@subroutine
def reset_leader(node: Record) -> None:
    """Make the formula weigh all edges again, as it must once any but the leader changes."""
    node.leader, node.runner_up = node.first_edge, np.inf


@subroutine
def untried_edge(tree: Tree, node: Record, optimistic: bool, key: Word) -> int:
    """Return an edge with no visits: that of the lowest prior for UCTO, and any for UCTB."""
    reset_leader(node)
    best, best_rank = signed(node.first_edge), np.inf
    for position, index in enumerate(edges_from(node)):
        if tree.edges[index].visits == 0:
            rank = tree.edges[index].prior if optimistic else draw_below(key, position, 2**32)
            if rank < best_rank:
                best, best_rank = signed(index), rank
    return best


@subroutine
def undersampled_edge(tree: Tree, node: Record, revisit_after: int) -> int:
    """Return an edge with fewer than sqrt(R(ρ)) − sqrt(revisit_after) visits, or ABSENT.

    This is not in the paper. One blind trip can cost many times B, and the formula then returns
    to that successor only after exp((excess / B)²) rollouts, which is never in practice.
    """
    if 0 < revisit_after < node.visits:
        fewest = math.sqrt(node.visits) - math.sqrt(revisit_after)
        for index in edges_from(node):
            if tree.edges[index].visits < fewest:
                reset_leader(node)
                return signed(index)
    return ABSENT


@subroutine
def add_rollout(edge: Record, cost: float, virtual_rollouts: int) -> None:
    """Count a real rollout of that cost along the edge."""
    edge.visits += 1
    edge.total += cost
    update_edge(edge, virtual_rollouts)


@subroutine
def update_edge(edge: Record, virtual_rollouts: int) -> None:
    """Work out C(ρ_i) and R(ρ_i), as if there had also been M rollouts that cost the prior."""
    count = edge.visits + virtual_rollouts
    edge.mean = (edge.total + virtual_rollouts * edge.prior) / count if edge.visits else edge.prior
    edge.inverse_sqrt_visits = inverse_sqrt(count)


@subroutine
def update_node(node: Record, virtual_rollouts: int) -> None:
    """Work out R(ρ), with M virtual rollouts for each successor."""
    node.sqrt_log_visits = sqrt_log(node.visits + virtual_rollouts * node.successors)


@subroutine
def inverse_sqrt(count: int) -> float:
    """Return 1 / sqrt(count), or 1 for a count of 0."""
    is_listed = count < len(_INVERSE_SQRTS)
    return float(_INVERSE_SQRTS[unsigned(count)]) if is_listed else 1 / math.sqrt(count)


@subroutine
def sqrt_log(count: int) -> float:
    """Return sqrt(log count), or 0 for a count of 0."""
    is_listed = count < len(_SQRT_LOGS)
    return float(_SQRT_LOGS[unsigned(count)]) if is_listed else math.sqrt(math.log(count))
