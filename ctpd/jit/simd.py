"""Helpers for writing LLVM vector instructions, where numba's loops would not become them."""

from typing import Any

from llvmlite import ir

_INDEX = ir.IntType(32)


def repeated(builder: Any, value: Any, width: int) -> Any:
    first = builder.insert_element(ir.VectorType(value.type, width)(ir.Undefined), value, _INDEX(0))
    return picked(builder, first, [0] * width)


def picked(builder: Any, vector: Any, places: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INDEX, len(places))(places))
