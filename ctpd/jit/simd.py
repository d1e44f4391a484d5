"""Helpers for writing SIMD instructions in LLVM, where numba would not vectorise a loop."""

from typing import Any

from llvmlite import ir

_INDEX = ir.IntType(32)


def broadcast(builder: Any, value: Any, width: int) -> Any:
    """A vector with the value in every lane."""
    first = builder.insert_element(ir.VectorType(value.type, width)(ir.Undefined), value, _INDEX(0))
    return shuffle(builder, first, [0] * width)


def shuffle(builder: Any, vector: Any, lanes: list[int]) -> Any:
    """A vector of those lanes of another."""
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INDEX, len(lanes))(lanes))
