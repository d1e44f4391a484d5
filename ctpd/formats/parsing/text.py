"""Text files as people save them: the one place where bytes become text, and text a file."""

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path

from ctpd.errors import InputError
from ctpd.formats.parsing.notes import note

MAX_BYTES = 2**30

_PIECE = 2**20
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_UNPACK, _EXPORT = "unpack it first", "export it as CSV, GeoJSON or GeoPackage"
_OTHER_KINDS = (
    (rb"\xd0\xcf\x11\xe0", "an old or locked spreadsheet", "save it as .xlsx or CSV"),
    (rb"PK\x03\x04", "a workbook or an archive", "save it as CSV"),
    (rb"\x1f\x8b|7z\xbc\xaf|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]", "an archive", _UNPACK),
    (rb"PAR1\x15", "a Parquet table", _EXPORT),
    (rb"fgb\x03", "FlatGeobuf", _EXPORT),
    (rb"II[*+]\0|MM\0[*+]", "a raster", "only --scenario takes one"),
    (rb"\xff\xe0\x04o5m2", "OpenStreetMap's o5m", "convert it with `osmium cat` to .osm.pbf"),
)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turns what the system says of a file into a message."""
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}") from None
    except ValueError:
        raise InputError(f"{str(path)!r} cannot be a file's name") from None


def too_large(path: Path) -> InputError:
    return InputError(f"{path}: the file is over the limit of {MAX_BYTES >> 30} GiB")


def read_text(path: Path, copy: Path | None = None) -> str:
    """The text of the file or its copy, with no byte-order mark and "\\n" for every line end."""
    with reading(path), (copy or path).open("rb") as file:
        if os.fstat(file.fileno()).st_size > MAX_BYTES:
            raise too_large(path)
        # A read reserves all that it asks for, and a pipe does not tell its size.
        data = b"".join(islice(iter(lambda: file.read(_PIECE), b""), MAX_BYTES // _PIECE + 1))
    if len(data) > MAX_BYTES:
        raise too_large(path)
    for sign, kind, advice in _OTHER_KINDS:
        if re.match(sign, data, re.DOTALL):
            raise InputError(f"{path}: this is {kind}, not a text file; {advice}")
    text = _decode(path, data)
    if "\0" in text:
        raise InputError(f"{path}: this is not a text file")
    for line_end in ("\r\r\n", "\r\n", "\r"):  # the first is CRLF written in text mode on Windows
        text = text.replace(line_end, "\n")
    return text.lstrip("\ufeff").removesuffix("\x1a")


def as_path(name: object) -> Path:
    if not isinstance(name, str | os.PathLike) or "\0" in str(name):
        raise InputError(f"a file's path is wanted, not {name!r:.60}")
    return Path(os.path.expanduser(name))  # noqa: PTH111  (Path's raises)


def write_file(path: Path, content: str | bytes) -> None:
    """Writes all of the file or none of it."""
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


def warn_of_open_end(path: Path, text: str, last_line: int | None) -> None:
    """A cut within the last number leaves a file that is valid, and wrong."""
    if last_line == text.count("\n") + 1 and text[-1] in "0123456789.,":
        message = "%s, line %d: no line end; if the file was cut off, its last number is incomplete"
        note(message, path, last_line)


def _decode(path: Path, data: bytes) -> str:
    encoding = _marked_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{path}: broken {encoding} text at byte {error.start}") from None
        line = data.count(b"\n", 0, error.start) + 1
    if declared := _as_declared(data):
        return declared
    where, advice = f"{path}, line {line}", "save the file as UTF-8"
    if b"\0" not in data and not data.decode(errors="ignore").isascii():
        raise InputError(f"{where}: a byte here is not UTF-8, though other text is; {advice}")
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise InputError(f"{where}: this is not UTF-8 or Windows-1252 text; {advice}") from None
    if "\0" not in text:
        message = "%s: not UTF-8, so the file was read as Windows-1252. If names look wrong, %s"
        note(message, where, advice)
    return text


def _as_declared(data: bytes) -> str | None:
    """XML names its encoding, though an editor may since have saved it in another."""
    if declaration := _XML_ENCODING.match(data):
        with suppress(LookupError, ValueError):
            text = data.decode(declaration[1].decode())
            if text.encode().startswith(declaration[0]):
                return text
    return None


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Every format here begins with ASCII, which gives away UTF-16 that has no mark.
    shape = re.sub(b"[^\0]", b"x", data[:4])
    return {b"x\0x\0": "utf-16-le", b"\0x\0x": "utf-16-be"}.get(shape)
