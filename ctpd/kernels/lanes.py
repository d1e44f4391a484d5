"""One step of a shortest-path search in 64 weathers at once, as LLVM vector instructions.

numba's loops do not turn a word of bits into a vector mask, nor keep 64 sums in registers.
"""

from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ctpd.kernels.jit import Floats, Indices, Words
from ctpd.kernels.weathers import LANES

_MASK = ir.VectorType(ir.IntType(1), LANES)


def _in_every_lane(builder: Any, value: Any) -> Any:
    vector = ir.VectorType(value.type, LANES)
    first = builder.insert_element(vector(ir.Undefined), value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))


def _emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    distances, heads, roads, lengths, open_lanes = (
        context.make_array(kind)(context, builder, array).data
        for kind, array in zip(signature.args[:5], arguments[:5], strict=True)
    )
    location, first_arc, last_arc = arguments[5:]
    number = signature.args[0].dtype
    rows = builder.bitcast(
        distances, ir.VectorType(context.get_value_type(number), LANES).as_pointer()
    )

    def item(array: Any, index: Any) -> Any:
        return builder.load(builder.gep(array, [index]), align=8 if array is rows else None)

    before = item(rows, location)
    best = cgutils.alloca_once_value(builder, before)
    with cgutils.for_range_slice(builder, first_arc, last_arc, first_arc.type(1)) as (arc, _):
        length = context.cast(builder, item(lengths, arc), types.float64, number)
        offered = builder.fadd(item(rows, item(heads, arc)), _in_every_lane(builder, length))
        held = builder.load(best)
        lower = builder.select(builder.fcmp_ordered("<", offered, held), offered, held)
        is_open = builder.bitcast(item(open_lanes, item(roads, arc)), _MASK)
        builder.store(builder.select(is_open, lower, held), best)
    after = builder.load(best)
    builder.store(after, builder.gep(rows, [location]), align=8)
    improved = builder.bitcast(builder.fcmp_ordered("<", after, before), ir.IntType(LANES))
    return builder.icmp_unsigned("!=", improved, improved.type(0))


def _improve_lanes(
    _: Any, distances: Any, heads: Any, roads: Any, lengths: Any, open_lanes: Any,
    location: Any, first_arc: Any, last_arc: Any,
) -> Any:  # fmt: skip
    indices, index = types.uint32[::1], types.int64
    arrays = distances.dtype[:, ::1], indices, indices, types.float64[::1], types.uint64[::1]
    return types.boolean(*arrays, index, index, index), _emit


improve_lanes = cast(
    Callable[[Floats, Indices, Indices, Floats, Words, int, int, int], bool],
    intrinsic(_improve_lanes),
)
"""For each arc of the location, in each lane where its road is open:

    distances[location] = min(distances[location], lengths[arc] + distances[heads[arc]])

Returns whether any lane improved.
"""
