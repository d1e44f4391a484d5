"""A 64-bit word as a set of SIMD lanes: bit i stands for lane i."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ctpd.jit.arrays import Word
from ctpd.jit.decorators import subroutine

LANES = 64
NONE, ONE, ALL = np.uint64(0), np.uint64(1), np.uint64(2**64 - 1)


def _count_trailing_zeros(_: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(0))

    return types.int64(types.uint64), emit


def _population_count(_: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.uint64), emit


count_lanes = cast(Callable[[Word], int], intrinsic(_population_count))
first_lane = cast(Callable[[Word], int], intrinsic(_count_trailing_zeros))


@subroutine
def only_first(lanes: Word) -> Word:
    """The set with just its lowest lane."""
    return lanes & (NONE - lanes)


@subroutine
def all_but_first(lanes: Word) -> Word:
    """The set without its lowest lane."""
    return lanes & (lanes - ONE)
