"""Checks of a file's name, before the work that is to be written there."""

from collections.abc import Collection
from pathlib import Path

from ctpd.errors import InputError


def require_free(output: Path, may_replace: bool) -> None:
    if not output.parent.is_dir():
        raise InputError(f"{output}: there is no folder {output.parent}")
    if output.exists() and not output.is_file():
        raise InputError(f"{output}: this is not a file")
    if output.exists() and not may_replace:
        raise InputError(f"{output}: the file exists; add --force to replace it")


def require_suffix(
    output: Path, flag: str, suffixes: Collection[str], or_none: bool = False
) -> None:
    """A file's name must not promise another format than it holds."""
    if output.suffix.lower() not in suffixes and (output.suffix or not or_none):
        found = f", not {output.suffix}" if output.suffix else ""
        raise InputError(
            f"{output}: for {flag} the name must end in {' or '.join(suffixes)}{found}"
        )
