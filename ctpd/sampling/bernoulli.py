"""64 Bernoulli trials at once.

Each stands for a uniform number, whose binary digits are drawn until one differs from the
threshold's. A random word gives one digit to every trial, and 16 words all but always settle them.
"""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ctpd.jit.arrays import Word
from ctpd.jit.bits import ALL, NONE
from ctpd.jit.decorators import subroutine
from ctpd.jit.simd import broadcast, shuffle
from ctpd.sampling.splitmix import GAMMA, MIX_1, MIX_2

_DIGITS = 16
_WORDS = ir.VectorType(ir.IntType(64), _DIGITS)
_STRIDE = np.uint64(int(GAMMA) * _DIGITS % 2**64)  # moves a key on by that many draws


@subroutine
def draw_bernoulli(key: Word, threshold: Word) -> Word:
    """64 independent bits, each set with chance threshold / 2^64."""
    below, undecided = NONE, ALL
    while undecided:
        less, same = _compare_digits(key, threshold)
        below, undecided = below | (undecided & less), undecided & same
        key, threshold = key + _STRIDE, threshold << np.uint64(_DIGITS)
    return below


def _emit_draws(builder: Any, key: Any) -> Any:
    """draw(key, 0), draw(key, 1) and so on."""

    def mixed(bits: Any, shift: int) -> Any:
        return builder.xor(bits, builder.lshr(bits, _WORDS([shift] * _DIGITS)))

    steps = _WORDS([int(GAMMA) * (counter + 1) % 2**64 for counter in range(_DIGITS)])
    bits = builder.add(broadcast(builder, key, _DIGITS), steps)
    bits = builder.mul(mixed(bits, 30), _WORDS([int(MIX_1)] * _DIGITS))
    bits = builder.mul(mixed(bits, 27), _WORDS([int(MIX_2)] * _DIGITS))
    return mixed(bits, 31)


def _emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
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


def _type(_: Any, key: Any, threshold: Any) -> Any:
    return types.UniTuple(types.uint64, 2)(types.uint64, types.uint64), _emit


_compare_digits = cast(Callable[[Word, Word], tuple[Word, Word]], intrinsic(_type))
"""The trials whose next digits are less than the threshold's highest, and those with the same."""
