"""Random bits as a pure function of a key and a counter (SplitMix64)."""

import numpy as np

from ctpd.jit.arrays import Word
from ctpd.jit.bits import ONE
from ctpd.jit.decorators import subroutine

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
    """A uniform whole number from 0 to bound − 1, for a bound of up to 2^32."""
    return int(((draw(key, counter) >> np.uint64(32)) * np.uint64(bound)) >> np.uint64(32))


@subroutine
def draw_uniform(key: Word, counter: int) -> float:
    """A uniform number from 0 up to 1, which is never 1 itself."""
    return float(np.int64(draw(key, counter) >> np.uint64(11)) * 2.0**-53)
