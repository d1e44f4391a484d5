"""What a rollout sees at a location, as a hash by which it finds its next node.

A batch's rollouts go by the same few locations. So the first to come to one hashes its roads in
all 64 weathers at once, and the others look theirs up.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import arcs_from
from ctpd.jit.arrays import Word, Words, signed, unsigned
from ctpd.jit.bits import LANES, NONE, ONE, first_lane
from ctpd.jit.decorators import subroutine
from ctpd.policies.rollouts import Knowledge
from ctpd.sampling.splitmix import draw

_ROWS = 128  # a location takes the row of its number's remainder


class Observations(NamedTuple):
    hashes: Words  # [_ROWS, LANES] of a location, and of which of its roads are blocked
    holders: Words  # [_ROWS] the batch's key plus the location, for which the row was made

    @classmethod
    def allocate(cls) -> Self:
        return cls(np.empty((_ROWS, LANES), np.uint64), np.zeros(_ROWS, np.uint64))


@subroutine
def observation(knowledge: Knowledge, seen: Observations, location: int, lane: Word) -> Word:
    """Zobrist's hash of a visited location and its blocked roads, which may be any number."""
    graph, weathers = knowledge.graph, knowledge.weathers
    row, holder = unsigned(location % _ROWS), weathers.keys[1] + np.uint64(location)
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
