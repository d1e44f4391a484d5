"""One edge relaxation in 64 weathers at once, as LLVM vector instructions.

numba's loops do not turn a word of bits into a vector mask; spelled out, it is a few
instructions on any processor with vectors.
"""

from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ctpd.kernels.jit import Floats, Word
from ctpd.kernels.weathers import LANES


def _emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    distances, source, target, length, open_lanes = arguments
    vector = ir.VectorType(ir.DoubleType(), LANES)
    table = context.make_array(signature.args[0])(context, builder, distances).data
    rows = builder.bitcast(table, vector.as_pointer())
    source_row, target_row = builder.gep(rows, [source]), builder.gep(rows, [target])

    in_first_lane = builder.insert_element(vector(ir.Undefined), length, ir.IntType(32)(0))
    everywhere = ir.VectorType(ir.IntType(32), LANES)(None)
    lengths = builder.shuffle_vector(in_first_lane, in_first_lane, everywhere)

    offered = builder.fadd(builder.load(source_row, align=8), lengths)
    held = builder.load(target_row, align=8)
    is_open = builder.bitcast(open_lanes, ir.VectorType(ir.IntType(1), LANES))
    improves = builder.and_(builder.fcmp_ordered("<", offered, held), is_open)
    builder.store(builder.select(improves, offered, held), target_row, align=8)
    return builder.icmp_unsigned("!=", builder.bitcast(improves, ir.IntType(64)), open_lanes.type(0))


def _relax(_: Any, distances: Any, source: Any, target: Any, length: Any, open_lanes: Any) -> Any:
    table = types.float64[:, ::1]
    return types.boolean(table, types.int64, types.int64, types.float64, types.uint64), _emit


relax_lanes = cast(Callable[[Floats, int, int, float, Word], bool], intrinsic(_relax))
"""relax_lanes(distances, source, target, length, open_lanes) -> whether any lane improved.

In each open lane: distances[target] = min(distances[target], distances[source] + length).
"""
