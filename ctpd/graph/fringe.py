"""A*'s fringe: an unsorted list of arcs, whose least key is found by a scan.

A short scan takes less time than a heap's unpredictable branches. A long list keeps the least key
of each block of slots, which shortens the scan and finds the same slot, even among ties.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.jit.arrays import Floats, Indices, signed, unsigned
from ctpd.jit.decorators import subroutine

_BLOCK = 16  # slots
_LONG = 4 * _BLOCK


class Fringe(NamedTuple):
    """The caller keeps its size, and how many of `block_keys` hold."""

    keys: Floats  # [arcs + 1] f = g + h of the arc's head
    arcs: Indices  # [arcs + 1]
    block_keys: Floats  # [full blocks] the least in each

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        slots = len(graph.head) + 1
        return cls(np.empty(slots), np.empty(slots, np.uint32), np.empty(slots // _BLOCK))


@subroutine
def find_least(fringe: Fringe, size: int, blocks: int) -> tuple[int, float, int]:
    """The first slot with the least key, that key, and how many blocks now have theirs."""
    if size < _LONG:
        slot, least = _first_least(fringe.keys, signed(0), size)
        return slot, least, 0
    full = size // _BLOCK
    for new in range(blocks, full):
        fringe.block_keys[new] = _least_in_block(fringe, new)[1]
    slot, least = _first_least(fringe.keys, full * _BLOCK, size)
    block, key = _first_least(fringe.block_keys, signed(0), full)
    if key <= least:
        slot, least = _least_in_block(fringe, block)
    return slot, least, full


@subroutine
def remove(fringe: Fringe, slot: int, size: int, blocks: int) -> tuple[int, int]:
    """Moves the last entry into the slot. Returns the new size, and the blocks whose keys hold."""
    at, last = unsigned(slot), unsigned(size - 1)
    fringe.keys[at], fringe.arcs[at] = fringe.keys[last], fringe.arcs[last]
    if slot < blocks * _BLOCK:
        fringe.block_keys[slot // _BLOCK] = _least_in_block(fringe, slot // _BLOCK)[1]
    return size - 1, blocks - (size == blocks * _BLOCK)


@subroutine
def _least_in_block(fringe: Fringe, block: int) -> tuple[int, float]:
    """The block's first slot with its least key, and that key."""
    return _first_least(fringe.keys, block * _BLOCK, (block + 1) * _BLOCK)


@subroutine
def _first_least(keys: Floats, first: int, last: int) -> tuple[int, float]:
    """The first place in the range with its least key, and that key."""
    best, least = unsigned(first), np.inf
    for place in range(unsigned(first), unsigned(last)):
        best = place if keys[place] < least else best
        least = min(least, keys[place])
    return signed(best), least
