"""The Bellman–Ford algorithm in 64 SIMD lanes, each with its own set of open roads.

It is many times quicker than 64 of Dijkstra's searches: see the benchmark `second_versions`.
Distances are 16-bit whole numbers where those are exact, and doubles otherwise.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from ctpd.graph.compiled import contracted_graph
from ctpd.jit.arrays import Word, aligned_array, signed, unsigned
from ctpd.jit.bits import LANES, NONE, broadcast
from ctpd.jit.deadline import Deadline, has_passed
from ctpd.jit.decorators import Context, subroutine
from ctpd.model.belief import Overlay
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_overlay

Rows: TypeAlias = NDArray[Any]  # [locations, LANES] distances
# Two rows, what each one's distance adds to the other's, and the lanes in which the road is open.
Link: TypeAlias = tuple[int, int, float, float, Word]

NARROW_INFINITY = 2**16 - 1


@kept_with_overlay
def fits_narrow_rows(instance: Instance, overlay: Overlay) -> bool:
    """Tell whether every trip's cost is a whole number below NARROW_INFINITY."""
    graph = contracted_graph(instance, overlay)
    arcs = np.flatnonzero(graph.tail < graph.head)
    costs = np.concatenate([[graph.cost[arcs]], [graph.cost[graph.opposite[arcs]]]])
    longest_path = np.sort(costs.max(axis=0))[-graph.locations :].sum()
    longest = graph.give_up_cost if graph.give_up_cost < np.inf else longest_path
    return bool(longest < NARROW_INFINITY and longest % 1 == 0 and (costs == costs.round()).all())


def allocate_rows(count: int, narrow: bool) -> Rows:
    """Return that many aligned rows of distances, of 16 bits if they are narrow."""
    kind = np.uint16 if narrow else np.float64
    return aligned_array(count * LANES, kind).reshape(count, LANES)


@subroutine
def bellman_ford(
    distances: Rows,
    lanes: Word,
    links: int,
    link_at: Callable[[Context, int], Link],
    context: Context,
    deadline: Deadline,
) -> None:
    """Relax all the links, forwards and backwards in turn, until none improves those lanes."""
    start, direction, improved = signed(0), 1, lanes
    while improved & lanes and not has_passed(deadline):
        improved = NONE
        for turn in range(links):
            one, other, to_one, to_other, is_open = link_at(
                context, unsigned(start + direction * turn)
            )
            improved |= _relax(distances, one, other, to_one, to_other, is_open)
        start, direction = links - 1 - start, -direction


def _saturating_sum(builder: Any, one: Any, other: Any) -> Any:
    """Emit the sum of two vectors of 16-bit numbers, which stops at their highest value."""
    kind, name = ir.FunctionType(one.type, [one.type] * 2), f"llvm.uadd.sat.v{one.type.count}i16"
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), [one, other])


def _emit_relax(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Emit the LLVM instructions of `_relax`."""
    kind, ends, word = signature.args[0], arguments[1:3], ir.IntType(LANES)
    array = context.make_array(kind)(context, builder, arguments[0])
    if context.enable_boundscheck:
        for end in ends:
            cgutils.do_boundscheck(context, builder, end, builder.extract_value(array.shape, 0))
    width = LANES if kind.dtype == types.uint16 else 8  # a row of doubles would fill the registers
    steps, improved = [broadcast(builder, cost, width) for cost in arguments[3:5]], word(0)
    for first in range(0, LANES, width):
        places = [builder.add(builder.mul(end, word(LANES)), word(first)) for end in ends]
        parts = [builder.gep(array.data, [place]) for place in places]
        is_open = builder.trunc(builder.lshr(arguments[5], word(first)), ir.IntType(width))
        better = builder.zext(_emit_relax_part(builder, parts, steps, is_open), word)
        improved = builder.or_(improved, builder.shl(better, word(first)))
    return improved


def _emit_relax_part(builder: Any, parts: list[Any], steps: list[Any], is_open: Any) -> Any:
    """Emit the relaxation of as many lanes of the two rows as `is_open` has bits."""
    vector, is_narrow = steps[0].type, steps[0].type.element == ir.IntType(16)
    add = partial(_saturating_sum, builder) if is_narrow else builder.fadd
    is_less = partial(builder.icmp_unsigned if is_narrow else builder.fcmp_ordered, "<")
    infinite = vector([NARROW_INFINITY if is_narrow else np.inf] * vector.count)
    mask = builder.bitcast(is_open, ir.VectorType(ir.IntType(1), vector.count))
    parts = [builder.bitcast(part, vector.as_pointer()) for part in parts]
    before, improved = [builder.load(part, align=8) for part in parts], []
    for part, step, held, other in zip(parts, steps, before, reversed(before), strict=True):
        offered = add(other, builder.select(mask, step, infinite))
        improved.append(is_less(offered, held))
        builder.store(builder.select(improved[-1], offered, held), part, align=8)
    return builder.bitcast(builder.or_(*improved), is_open.type)


def _type_relax(_: Any, rows: Any, one: Any, other: Any, to: Any, back: Any, lanes: Any) -> Any:
    """Return the signature of `_relax`, and the function that emits it."""
    end, cost = types.int64, rows.dtype
    return types.uint64(rows, end, end, cost, cost, types.uint64), _emit_relax


_relax = cast(Callable[[Rows, int, int, float, float, Word], Word], intrinsic(_type_relax))
"""distances[one] = min(distances[one], distances[other] + to_one), and the same the other way.

Returns the lanes that improved.
"""
