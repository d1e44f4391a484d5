"""UCT's search tree, in arrays allocated beforehand.

A node is one of the paper's belief sequences ρ, whose last location has been looked at. Its edges
lead to its successors ρ_i, which are picked before their roads are seen. Under an edge hangs a node
for each observation that was met there.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE
from ctpd.jit.arrays import (
    Indices,
    Integers,
    Record,
    Records,
    Word,
    scratch_array,
    signed,
    unsigned,
)
from ctpd.jit.bits import ONE
from ctpd.jit.decorators import subroutine
from ctpd.sampling.splitmix import GAMMA

ROOT = 0
ABSENT = -1

# About 420 MB. A full tree stops growing, and rollouts go on from its leaves.
MAX_NODES = 2**21
MAX_EDGES = 2**22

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
    nodes: Records  # [capacity] _NODE
    edges: Records  # [capacity] _EDGE; each node's are together
    table: Indices  # [a power of two] a hash table of nodes by key, at most half full
    used: Integers  # [2] how many nodes, and how many edges
    virtual_rollouts: int  # the paper's M

    @classmethod
    def allocate(cls, locations: int, rollouts: int, virtual_rollouts: int) -> Self:
        """Room for the worst case, of which only the part that is touched takes memory."""
        nodes = scratch_array(min(rollouts + 1, MAX_NODES), _NODE)
        most_edges = min((rollouts + 1) * 3 * locations, MAX_EDGES)
        edges = scratch_array(most_edges + 2 * locations, _EDGE)
        nodes[ROOT] = 0, 0.0, 0.0, 0.0, 0.0, NOWHERE, 0, 0, 0, 0, 0
        table = np.zeros(2 << (len(nodes) - 1).bit_length(), np.uint32)
        return cls(nodes, edges, table, np.array([1, 0], np.int64), virtual_rollouts)

    def edges_of(self, node: int) -> Records:
        """A view of those that are listed."""
        first = self.nodes["first_edge"].item(node)
        return self.edges[first : first + self.nodes["edges"].item(node)]


@subroutine
def edges_from(node: Record) -> range:
    """The node's listed edges."""
    return range(unsigned(node.first_edge), unsigned(node.first_edge + node.edges))


@subroutine
def child(tree: Tree, parent: int, observation: Word) -> int:
    """The parent's child for that hash of a move; added if new, ABSENT if there is no room."""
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
