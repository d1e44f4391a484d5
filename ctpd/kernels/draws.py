"""Random bits as a pure function of a key and a counter (SplitMix64)."""

import numpy as np

from ctpd.kernels.jit import Word, subroutine

NONE = np.uint64(0)
ONE = np.uint64(1)
ALL = np.uint64(2**64 - 1)

_GAMMA = np.uint64(0x9E3779B97F4A7C15)
_MIX_1 = np.uint64(0xBF58476D1CE4E5B9)
_MIX_2 = np.uint64(0x94D049BB133111EB)


@subroutine
def draw(key: Word, counter: int) -> Word:
    """64 random bits, which also serve as the key of a stream of their own."""
    bits = key + _GAMMA * (np.uint64(counter) + ONE)
    bits = (bits ^ (bits >> np.uint64(30))) * _MIX_1
    bits = (bits ^ (bits >> np.uint64(27))) * _MIX_2
    return bits ^ (bits >> np.uint64(31))


@subroutine
def draw_below(key: Word, counter: int, bound: int) -> int:
    return int(((draw(key, counter) >> np.uint64(32)) * np.uint64(bound)) >> np.uint64(32))


@subroutine
def draw_coins(key: Word, threshold: Word) -> Word:
    """64 independent bits, each set with chance threshold / 2^64.

    Each bit stands for a uniform number whose binary digits are drawn until one differs from
    the threshold's. About eight words settle all 64.
    """
    below, undecided = NONE, ALL
    counter = 0
    while undecided:
        for _ in range(8):  # a fixed count is cheaper than a test that mispredicts
            digits = draw(key, counter)
            threshold_digit = NONE - (threshold >> np.uint64(63))
            below |= undecided & threshold_digit & ~digits
            undecided &= ~(digits ^ threshold_digit)
            threshold <<= ONE
            counter += 1
    return below
