"""Naming a compiled kernel by all that it is compiled from.

numba's own cache goes by the path and time of the kernel's file, and misses a change to a part or a
constant in another file. This digest follows the loaded function's code to each part, intrinsic,
class and constant that it names. Paths, line numbers, comments and docstrings do not count.
"""

import hashlib
import os
import sys
from collections.abc import Iterator
from enum import Enum
from functools import partial
from importlib import import_module
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import llvmlite
import numba
import numpy as np
from numba import types

from ctpd.jit import compiler

_LIBRARIES = {"numba", "llvmlite", "numpy", *sys.stdlib_module_names}  # known by their versions
_SETTINGS_WITHOUT_EFFECT = "NUMBA_CACHE_DIR", "NUMBA_NUM_THREADS", "NUMBA_THREADING_LAYER"
_TOOLCHAIN = (
    sys.implementation.cache_tag,
    [library.__version__ for library in (numba, llvmlite, np)],
    Path(compiler.__file__).read_text("utf-8"),
)
# The digests of ctpd's functions and classes, as kernels share most of their parts.
_known: dict[object, str] = {}


def kernel_digest(function: FunctionType, signature: object, processor: object) -> str:
    """Return a digest that differs whenever the kernel's machine code may differ."""
    settings = {
        name: value
        for name, value in sorted(os.environ.items())
        if name.startswith("NUMBA_") and name not in _SETTINGS_WITHOUT_EFFECT
    }
    inputs = _TOOLCHAIN, settings, numba.config.BOUNDSCHECK, processor, signature, function
    return _hashed(_Description().of(inputs))


def _hashed(description: object) -> str:
    return hashlib.sha256(ascii(description).encode()).hexdigest()[:32]


class _Description:
    """Turns values into nested lists of text, in which a function or class is its own digest."""

    def __init__(self) -> None:
        self._open: list[object] = []  # the definitions that are being described, outermost first
        # Those that lead back to themselves, whose digests depend on where the circle was entered.
        self._in_circles: set[object] = set()

    def of(self, value: Any) -> object:
        """Describe a value as plain data, which changes whenever a kernel that uses it would."""
        if isinstance(value, types.Type):
            return self._of_numba_type(value)
        if isinstance(value, CodeType):
            return self._of_code(value)
        if isinstance(value, FunctionType | type | ModuleType):
            return self._of_definition(value)
        if hasattr(value, "__wrapped__"):  # an intrinsic, or another kernel
            return [type(value).__name__, self.of(value.__wrapped__)]
        if isinstance(value, partial):
            return self.of((value.func, value.args, value.keywords))
        if isinstance(value, np.ndarray | np.generic):
            return [repr(value.dtype), value.shape, value.strides, value.tobytes()]
        if isinstance(value, tuple | list):
            return [self.of(type(value)), *map(self.of, value)]
        if isinstance(value, dict):
            return self.of(list(value.items()))
        if isinstance(value, set | frozenset):
            return sorted(ascii(self.of(item)) for item in value)
        if isinstance(value, Enum):
            return self.of((type(value), value.name, value.value))
        if not _is_library(type(value).__module__):
            return self.of((type(value), vars(value)))
        return repr(value)

    def _of_numba_type(self, kind: Any) -> object:
        """Describe an argument's type. A named tuple's own name leaves out its fields."""
        if isinstance(kind, types.BaseTuple):
            return self.of((getattr(kind, "instance_class", None), list(kind)))
        return str(kind)

    def _of_code(self, code: CodeType, docstring: str | None = None) -> object:
        constants = list(code.co_consts)
        if docstring and constants and constants[0] == docstring:
            constants[0] = None
        arguments = code.co_argcount, code.co_kwonlyargcount, code.co_varnames, code.co_flags
        return [code.co_code, code.co_exceptiontable, code.co_names, arguments, self.of(constants)]

    def _of_definition(self, value: Any) -> object:
        """Describe a function or class by its content, or by its name if it is a library's."""
        if isinstance(value, ModuleType):  # `_of_function` adds the attributes that are used
            return value.__name__
        name = value.__module__, value.__qualname__
        if _is_library(value.__module__):
            return name
        if value in _known:
            return _known[value]
        if value in self._open:
            self._in_circles.update(self._open[self._open.index(value) :])
            return name
        self._open.append(value)
        describe = self._of_function if isinstance(value, FunctionType) else self._of_class
        digest = _hashed([name, describe(value)])
        if self._open.pop() not in self._in_circles:
            _known[value] = digest
        return digest

    def _of_class(self, value: Any) -> object:
        """Describe as much of a class as a kernel can use."""
        if issubclass(value, tuple):  # a named tuple's fields, but no methods
            return self.of([vars(value).get(key) for key in ("_fields", "_field_defaults")])
        if issubclass(value, Enum):
            return self.of(list(value))
        members = {key: each for key, each in vars(value).items() if not key.startswith("__")}
        return self.of((value.__bases__, members))

    def _of_function(self, function: FunctionType) -> object:
        """Describe a function's code, and the globals and closed-over values that it uses."""
        names = sorted(set(_names_in(function.__code__)))
        used = {name: function.__globals__[name] for name in names if name in function.__globals__}
        cells = [cell.cell_contents for cell in function.__closure__ or ()]
        modules = [each for each in (*used.values(), *cells) if isinstance(each, ModuleType)]
        modules += [import_module(name) for name in names if name.startswith("ctpd.")]
        for module in modules:  # which grows, to follow `package.module.constant`
            if _is_library(module.__name__):
                continue
            for name in filter(vars(module).__contains__, names):
                used[f"{module.__name__}.{name}"] = attribute = getattr(module, name)
                if isinstance(attribute, ModuleType) and attribute not in modules:
                    modules.append(attribute)
        defaults = function.__defaults__, function.__kwdefaults__
        code = self._of_code(function.__code__, function.__doc__)
        return [code, self.of((used, cells, defaults, vars(function)))]


def _names_in(code: CodeType) -> Iterator[str]:
    """Yield the globals and attributes that the code or its inner functions name."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _is_library(module: str) -> bool:
    return module.partition(".")[0] in _LIBRARIES
