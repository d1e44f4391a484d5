"""Python callers' values, which may be numpy's, or paths, or the wrong kind altogether."""

import os
from numbers import Integral
from typing import Any

from ctpd.errors import InputError

FileName = str | os.PathLike[str]


def plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.item() if getattr(value, "size", None) == 1 and hasattr(value, "item") else value


def whole_number(value: Any, rule: str) -> int:
    """A row of a DataFrame that has any float in it has its ids as floats too."""
    is_whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if not is_whole or isinstance(value, bool):
        raise InputError(f"{rule}, not {value!r:.60}")
    return int(value)
