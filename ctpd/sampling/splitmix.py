"""Random numbers as pure functions of a key and a counter (SplitMix64)."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ctpd.jit.arrays import Word
from ctpd.jit.bits import ALL, NONE, ONE, broadcast, shuffle
from ctpd.jit.decorators import subroutine

GAMMA = np.uint64(0x9E3779B97F4A7C15)
MIX_1 = np.uint64(0xBF58476D1CE4E5B9)
MIX_2 = np.uint64(0x94D049BB133111EB)
_DIGITS = 16
_WORDS = ir.VectorType(ir.IntType(64), _DIGITS)
_STRIDE = np.uint64(int(GAMMA) * _DIGITS % 2**64)  # moves a key on by that many draws


@subroutine
def draw(key: Word, counter: int) -> Word:
    """Return 64 random bits, which also serve as the key of a stream of their own."""
    bits = key + GAMMA * (np.uint64(counter) + ONE)
    bits = (bits ^ (bits >> np.uint64(30))) * MIX_1
    bits = (bits ^ (bits >> np.uint64(27))) * MIX_2
    return bits ^ (bits >> np.uint64(31))


@subroutine
def draw_below(key: Word, counter: int, bound: int) -> int:
    """Return a uniform whole number from 0 to bound − 1, for a bound of up to 2^32."""
    return int(((draw(key, counter) >> np.uint64(32)) * np.uint64(bound)) >> np.uint64(32))


@subroutine
def draw_uniform(key: Word, counter: int) -> float:
    """Return a uniform number from 0 up to 1, which is never 1 itself."""
    return float(np.int64(draw(key, counter) >> np.uint64(11)) * 2.0**-53)


@subroutine
def draw_halton(key: Word, index: int, base: int) -> float:
    """Return a number of a scrambled van der Corput sequence, from 0 up to 1.

    Each is uniform, and the first n of one key are spread evenly for every n. Sequences in
    different prime bases are spread evenly jointly too, which makes them Halton's.
    """
    value, place, counter = 0.0, 1.0, 0
    while place > 2.0**-40:
        factor = 1 + draw_below(key, counter, base - 1)
        digit = (factor * (index % base) + draw_below(key, counter + 1, base)) % base
        place /= base
        value += digit * place
        index, counter = index // base, counter + 2
    return value


@subroutine
def draw_bernoulli(key: Word, threshold: Word) -> Word:
    """Return 64 independent bits, each set with chance threshold / 2^64.

    Each stands for a uniform number, whose binary digits are drawn until one differs from the
    threshold's. So with one key, a higher threshold sets the same bits and more. A random word
    gives one digit to every trial, and 16 words all but always settle them.
    """
    below, undecided = NONE, ALL
    while undecided:
        less, same = _compare_digits(key, threshold)
        below, undecided = below | (undecided & less), undecided & same
        key, threshold = key + _STRIDE, threshold << np.uint64(_DIGITS)
    return below


def _emit_draws(builder: Any, key: Any) -> Any:
    """Emit the vector instructions for draw(key, 0) to draw(key, 15)."""

    def mixed(bits: Any, shift: int) -> Any:
        return builder.xor(bits, builder.lshr(bits, _WORDS([shift] * _DIGITS)))

    steps = _WORDS([int(GAMMA) * (counter + 1) % 2**64 for counter in range(_DIGITS)])
    bits = builder.add(broadcast(builder, key, _DIGITS), steps)
    bits = builder.mul(mixed(bits, 30), _WORDS([int(MIX_1)] * _DIGITS))
    bits = builder.mul(mixed(bits, 27), _WORDS([int(MIX_2)] * _DIGITS))
    return mixed(bits, 31)


def _emit_comparison(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Emit the LLVM code that draws a word of bits, each set with the threshold's chance."""
    key, threshold = arguments
    drawn = _emit_draws(builder, key)
    shifted = builder.shl(broadcast(builder, threshold, _DIGITS), _WORDS(list(range(_DIGITS))))
    digits = builder.ashr(shifted, _WORDS([63] * _DIGITS))  # each of the threshold's, in all bits
    less, same = builder.and_(digits, builder.not_(drawn)), builder.not_(builder.xor(digits, drawn))
    while (width := less.type.count) > 1:  # neighbouring runs of digits join up
        high, low = list(range(0, width, 2)), list(range(1, width, 2))
        same_high = shuffle(builder, same, high)
        less_later = builder.and_(same_high, shuffle(builder, less, low))
        less = builder.or_(shuffle(builder, less, high), less_later)
        same = builder.and_(same_high, shuffle(builder, same, low))
    words = [builder.bitcast(each, ir.IntType(64)) for each in (less, same)]
    return context.make_tuple(builder, signature.return_type, words)


def _comparison_type(_: Any, key: Any, threshold: Any) -> Any:
    return types.UniTuple(types.uint64, 2)(types.uint64, types.uint64), _emit_comparison


_compare_digits = cast(Callable[[Word, Word], tuple[Word, Word]], intrinsic(_comparison_type))
"""Return the trials whose next 16 digits are below the threshold's, and those that equal them."""
