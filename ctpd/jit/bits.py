"""SIMD lanes: a 64-bit word as a set of them, where bit i stands for lane i, and LLVM's vectors."""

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
_INDEX = ir.IntType(32)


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
    """Return the set with only its lowest lane."""
    return lanes & (NONE - lanes)


@subroutine
def all_but_first(lanes: Word) -> Word:
    """Return the set without its lowest lane."""
    return lanes & (lanes - ONE)


def broadcast(builder: Any, value: Any, width: int) -> Any:
    """Emit LLVM code for a vector with the value in every lane, and return the vector."""
    first = builder.insert_element(ir.VectorType(value.type, width)(ir.Undefined), value, _INDEX(0))
    return shuffle(builder, first, [0] * width)


def shuffle(builder: Any, vector: Any, lanes: list[int]) -> Any:
    """Emit LLVM code for a vector of the given lanes of another, and return the new vector."""
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INDEX, len(lanes))(lanes))
