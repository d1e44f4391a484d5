"""UCT's search tree, in arrays allocated beforehand.

A node is a belief whose location has been looked at. Its choices are its successors, picked
before their roads are seen. Under a choice hangs a node for each observation met there.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.jit.decorators import Indices, Integers, Records, Word, signed, subroutine, unsigned
from ctpd.jit.scratch import scratch_array
from ctpd.sampling.splitmix import ONE

ROOT = 0
ABSENT = -1

# About 340 MB. A full tree stops growing, and rollouts go on from its leaves.
MAX_NODES = 2**21
MAX_CHOICES = 2**22

_NODE = np.dtype(
    [
        ("key", np.uint64),  # a hash of its parent, its location and the roads found blocked there
        ("exploration", np.float64),  # sqrt(log R(ρ)), which is slow to work out when it is needed
        ("first_cost", np.float64),  # of the first visit, held until the node is expanded
        ("first_target", np.int32),
        ("visits", np.int32),
        ("first_choice", np.int32),
        ("choices", np.int32),  # as many as are listed so far
        ("successors", np.int32),  # 0 until expanded
    ],
    align=True,
)
_CHOICE = np.dtype(
    [
        ("mean", np.float64),  # cost(ρ, ρ_i) + C(ρ_i), virtual rollouts included
        ("rarity", np.float64),  # 1 / sqrt(R(ρ_i)), likewise
        ("prior", np.float64),  # the cost of each virtual rollout
        ("total", np.float64),  # over the real rollouts
        ("travel_cost", np.float64),
        ("visits", np.int32),  # real rollouts only
        ("target", np.int64),
        ("is_priced", np.bool_),  # until then `prior` is a lower bound
    ],
    align=True,
)


class Tree(NamedTuple):
    nodes: Records
    choices: Records
    table: Indices  # of nodes by key, at most half full
    used: Integers  # how many nodes, and how many choices

    @classmethod
    def allocate(cls, locations: int, rollouts: int) -> Self:
        """Room for the worst case, of which only the part that is touched takes memory."""
        nodes = scratch_array(min(rollouts + 1, MAX_NODES), _NODE)
        choices = scratch_array(
            min((rollouts + 1) * 3 * locations, MAX_CHOICES) + locations, _CHOICE
        )
        nodes[ROOT] = 0
        table = np.zeros(2 << (len(nodes) - 1).bit_length(), np.uint32)
        return cls(nodes, choices, table, np.array([1, 0], np.int64))


@subroutine
def choices_of(tree: Tree, node: int) -> range:
    record = tree.nodes[node]
    return range(unsigned(record.first_choice), unsigned(record.first_choice + record.choices))


@subroutine
def has_room_for_choices(tree: Tree, count: int) -> bool:
    return bool(tree.used[1] + count <= len(tree.choices))


@subroutine
def move_choices_to_the_end(tree: Tree, node: int) -> None:
    """Where their list can grow."""
    first = tree.used[1]
    for index in choices_of(tree, node):
        tree.choices[tree.used[1]] = tree.choices[index]
        tree.used[1] += 1
    tree.nodes[node].first_choice = first


@subroutine
def add_choice(tree: Tree, node: int) -> int:
    """To the node whose choices are at the end."""
    tree.nodes[node].choices += 1
    tree.used[1] += 1
    return int(tree.used[1] - 1)


@subroutine
def node_for(tree: Tree, key: Word) -> int:
    """The node with that key; added if new, ABSENT if there is no room."""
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
    node.visits = node.first_choice = node.choices = node.successors = 0
    return index
