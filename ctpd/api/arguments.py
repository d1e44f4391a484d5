"""Checks of a caller's numbers, and of the files that it wants written."""

import os
from collections.abc import Collection
from numbers import Integral
from pathlib import Path
from typing import Any

from ctpd.errors import InputError

FileName = str | os.PathLike[str]
Db = FileName | None


def whole_number(value: Any, rule: str) -> int:
    """Return the value as an int. A whole float will do, as a DataFrame's row may hold one."""
    is_whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if not is_whole or isinstance(value, bool):
        raise InputError(f"{rule}, not {value!r:.60}")
    return int(value)


def require_free(output: Path, may_replace: bool) -> None:
    """Check, before any work, that a file may be written at the path."""
    if not output.parent.is_dir():
        raise InputError(f"{output}: there is no folder {output.parent}")
    if output.exists() and not output.is_file():
        raise InputError(f"{output}: this is not a file")
    if output.exists() and not may_replace:
        raise InputError(f"{output}: the file exists; add --force to replace it")


def require_suffix(
    output: Path, flag: str, suffixes: Collection[str], or_none: bool = False
) -> None:
    """Check that a file's name does not promise another format than it will hold."""
    if output.suffix.lower() not in suffixes and (output.suffix or not or_none):
        found = f", not {output.suffix}" if output.suffix else ""
        raise InputError(
            f"{output}: for {flag} the name must end in {' or '.join(suffixes)}{found}"
        )
