"""Random bits as a pure function of a key and a counter (SplitMix64)."""

import numpy as np

from ctpd.jit.decorators import Word, subroutine

NONE = np.uint64(0)
ONE = np.uint64(1)
ALL = np.uint64(2**64 - 1)

GAMMA = np.uint64(0x9E3779B97F4A7C15)
MIX_1 = np.uint64(0xBF58476D1CE4E5B9)
MIX_2 = np.uint64(0x94D049BB133111EB)


@subroutine
def draw(key: Word, counter: int) -> Word:
    """64 random bits, which also serve as the key of a stream of their own."""
    bits = key + GAMMA * (np.uint64(counter) + ONE)
    bits = (bits ^ (bits >> np.uint64(30))) * MIX_1
    bits = (bits ^ (bits >> np.uint64(27))) * MIX_2
    return bits ^ (bits >> np.uint64(31))


@subroutine
def draw_below(key: Word, counter: int, bound: int) -> int:
    return int(((draw(key, counter) >> np.uint64(32)) * np.uint64(bound)) >> np.uint64(32))
