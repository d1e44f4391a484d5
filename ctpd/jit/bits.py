"""Words as sets of lanes."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ctpd.jit.decorators import Word, subroutine
from ctpd.sampling.splitmix import NONE, ONE


def _first_lane(_: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(0))

    return types.int64(types.uint64), emit


def _count_lanes(_: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.uint64), emit


count_lanes = cast(Callable[[Word], int], intrinsic(_count_lanes))
first_lane = cast(Callable[[Word], int], intrinsic(_first_lane))


@subroutine
def only_first(lanes: Word) -> Word:
    return lanes & (NONE - lanes)


@subroutine
def all_but_first(lanes: Word) -> Word:
    return lanes & (lanes - ONE)


@subroutine
def in_lane(lanes: Word, lane: int) -> bool:
    return bool((lanes >> np.uint64(lane)) & ONE)
