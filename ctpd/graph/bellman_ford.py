"""A step of a shortest-path search in 64 lanes at once, as LLVM vector instructions.

Distances are 16-bit whole numbers where those are exact, with the highest for infinity, and
doubles otherwise.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from ctpd.graph.compiled import Roadmap
from ctpd.jit.decorators import Word
from ctpd.jit.simd import repeated
from ctpd.sampling.weathers import LANES

Rows: TypeAlias = NDArray[Any]  # by location, then by lane

NARROW_INFINITY = 2**16 - 1


def fits_narrow_rows(roadmap: Roadmap) -> bool:
    """Whether every path's length is a whole number below NARROW_INFINITY."""
    lengths = roadmap.length[roadmap.tail <= roadmap.head]
    longest_path = np.sort(lengths)[-roadmap.locations :].sum()
    return bool(longest_path < NARROW_INFINITY and (lengths == lengths.round()).all())


def allocate_rows(count: int, narrow: bool) -> Rows:
    size = count * LANES
    spare: Rows = np.empty(size + 32, np.uint16 if narrow else np.float64)
    skip = -spare.ctypes.data % 64 // spare.itemsize  # no vector then straddles two cache lines
    return spare[skip : skip + size].reshape(-1, LANES)


def _saturating_sum(builder: Any, one: Any, other: Any) -> Any:
    kind, name = ir.FunctionType(one.type, [one.type] * 2), f"llvm.uadd.sat.v{LANES}i16"
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), [one, other])


def _emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind, (array, *ends, length, lanes) = signature.args[0], arguments
    is_narrow = kind.dtype == types.uint16
    add = partial(_saturating_sum, builder) if is_narrow else builder.fadd
    is_less = partial(builder.icmp_unsigned if is_narrow else builder.fcmp_ordered, "<")
    finite = repeated(builder, context.cast(builder, length, types.float64, kind.dtype), LANES)
    infinite = finite.type([NARROW_INFINITY if is_narrow else math.inf] * LANES)
    is_open = builder.bitcast(lanes, ir.VectorType(ir.IntType(1), LANES))
    lengths = builder.select(is_open, finite, infinite)
    data = context.make_array(kind)(context, builder, array).data
    rows = [builder.gep(builder.bitcast(data, lengths.type.as_pointer()), [end]) for end in ends]
    before, improved = [builder.load(row, align=8) for row in rows], []
    for row, held, other in zip(rows, before, reversed(before), strict=True):
        offered = add(other, lengths)
        improved.append(is_less(offered, held))
        builder.store(builder.select(improved[-1], offered, held), row, align=8)
    return builder.bitcast(builder.or_(*improved), ir.IntType(LANES))


def _join_lanes(_: Any, distances: Any, one: Any, other: Any, length: Any, lanes: Any) -> Any:
    return types.uint64(distances, types.int64, types.int64, types.float64, types.uint64), _emit


join_lanes = cast(Callable[[Rows, int, int, float, Word], Word], intrinsic(_join_lanes))
"""Lets a road carry distances between its two ends, in the given lanes and both ways:

    distances[one] = min(distances[one], distances[other] + length)

Returns the lanes that improved.
"""
