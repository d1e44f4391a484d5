"""Text files as people save them: the one place where bytes become text, and text a file."""

import math
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from ctpd.errors import InputError
from ctpd.io.notes import note

MAX_BYTES = 2**30

_PIECE = 2**20
_WIDE_ENCODINGS = ["utf_16", "utf_16_le", "utf_16_be", "utf_32"]
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf|UTF)([\w.-]+)""")


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn what the system says of a file that cannot be read into a message."""
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}") from None
    except ValueError:
        raise InputError(f"{str(path)!r} cannot be a file's name") from None


def too_large(path: Path) -> InputError:
    """Return the error for a file that is over the limit of size."""
    return InputError(f"{path}: the file is over the limit of {MAX_BYTES >> 30} GiB")


def read_text(path: Path, copy: Path | None = None) -> str:
    """Return the text of a file, or of its copy, with one kind of line end and no leading mark."""
    with reading(path), (copy or path).open("rb") as file:
        if os.fstat(file.fileno()).st_size > MAX_BYTES:
            raise too_large(path)
        # A read reserves all that it asks for, and a pipe does not tell its size.
        data = b"".join(islice(iter(lambda: file.read(_PIECE), b""), MAX_BYTES // _PIECE + 1))
    if len(data) > MAX_BYTES:
        raise too_large(path)
    from charset_normalizer import from_bytes  # slow to import, and a cached map needs no text

    # With more code pages to choose from, Portuguese is taken for Polish.
    declared = _XML_ENCODING.match(data)
    narrow = ["utf_8", declared[1].decode() if declared else "cp1252"]
    encodings = _WIDE_ENCODINGS if b"\0" in data else narrow
    # A table of numbers would pass any finite threshold of what is too messy to be text.
    found = from_bytes(data, cp_isolation=encodings, threshold=math.inf, preemptive_behaviour=False)
    match = next((each for each in found if each.encoding == "utf_8"), found.best())
    text = str(match)
    if match is None or "\0" in text:
        raise InputError(
            f"{path}: this is not text in UTF-8, UTF-16 or Windows-1252. Unpack an archive, save a"
            " spreadsheet as .xlsx or CSV, and export a layer as GeoJSON or GeoPackage. A raster"
            " goes with --scenario"
        )
    if match.encoding == "cp1252" and not data.isascii():
        note("%s: read as Windows-1252. If names look wrong, save the file as UTF-8", path)
    for line_end in ("\r\r\n", "\r\n", "\r"):  # the first is CRLF written in text mode on Windows
        text = text.replace(line_end, "\n")
    return text.lstrip("\ufeff").removesuffix("\x1a")


def as_path(name: object) -> Path:
    """Return a path that was given from Python, with ~ expanded. Anything else is refused."""
    if not isinstance(name, str | os.PathLike) or "\0" in str(name):
        raise InputError(f"a file's path is wanted, not {name!r:.60}")
    return Path(os.path.expanduser(name))  # noqa: PTH111  (Path's raises)


def write_file(path: Path, content: str | bytes) -> None:
    """Write all of the file or none of it."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        try:
            partial.write_bytes(content.encode() if isinstance(content, str) else content)
            partial.replace(path)
        except BaseException:
            partial.unlink(missing_ok=True)
            raise
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror}") from None


def note_open_end(path: Path, text: str, last_line: int | None) -> None:
    """Point out a last line with no end, since a cut in its number leaves a valid file."""
    if last_line == text.count("\n") + 1 and text[-1] in "0123456789.,":
        message = "%s, line %d: no line end; if the file was cut off, its last number is incomplete"
        note(message, path, last_line)


def plain_value(value: Any) -> Any:
    """Return a caller's path as text and its numpy scalar as Python's own, or else the value."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.item() if getattr(value, "size", None) == 1 and hasattr(value, "item") else value
