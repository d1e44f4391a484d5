"""Files as they arrive: compressed, in a zip archive, or through a pipe."""

import bz2
import gzip
import lzma
import os
import re
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from posixpath import dirname
from tempfile import TemporaryDirectory
from typing import IO, Any

from ctpd.errors import InputError, unknown_word
from ctpd.io.notes import depend_on
from ctpd.io.text import MAX_BYTES, read_text, reading, too_large

_COMPRESSED = (".gz", ".bz2", ".xz")
RASTER_COMPANIONS: tuple[str, ...] = ".prj", ".hdr", ".sgrd", ".rdc", ".gri", ".stx"
RASTER_COMPANIONS += ".wld", ".tfw", ".tifw", ".pgw", ".j2w", ".blw"  # world files

PICKING = "FILE#NAME"

_PIECE = 2**20
_MOST_RATIO = 200  # of what is unpacked to what was packed. Maps reach about 20
_ANY_RATIO = 2**26  # bytes, up to which that ratio does not matter
_OPENERS: tuple[tuple[bytes, Callable[[Path], Any]], ...] = (
    (rb"\x1f\x8b", gzip.open),
    (rb"BZh\d1AY", bz2.open),
    (rb"\xfd7zXZ", lzma.open),
)
_HIDDEN = re.compile(r"(^|/)($|\.[^./]|__MACOSX)")  # folders, and what macOS adds
_BROKEN = (EOFError, OSError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
# What an archive's main file is called, the surest first. Tables may be there only to explain it.
_MEMBERS = (
    r".*\.(shp|gpkg|geojson|graphml|graph|osm|pbf)|.*_net\.tntp|.*links?\.csv",
    r"(?!(.*[\W_])?(nodes?|config)\.).*\.(csv|tsv|xlsx|json|tntp)",
    r"(?!readme|licen[cs]e).*\.(tiff?|asc|img|nc|bil|flt|sdat)",
    rf"(?!readme|licen[cs]e|.*({'|'.join(map(re.escape, RASTER_COMPANIONS))}|\.aux\.xml)$).*",
)


@dataclass(frozen=True)
class Source:
    """A file that is ready to be read, until its `opened` ends."""

    path: Path  # what messages call it, and what its suffix is taken from
    file: Path  # where its bytes are
    name: str  # of an instance that is read from it
    layer: str | None  # the part of it that was asked for, if that is still to be chosen
    layer_flag: str
    neighbours: Callable[[], dict[str, Callable[[], "Source"]]]  # by their names, in lower case
    scratch: Callable[[], Path]  # makes a folder

    @cached_property
    def head(self) -> bytes:
        """Return the file's first bytes."""
        with reading(self.path), self.file.open("rb") as file:
            return file.read(4096)

    def begins(self, sign: bytes) -> bool:
        """Tell whether the file's first bytes match a pattern."""
        return bool(re.match(sign, self.head, re.DOTALL))

    def text(self) -> str:
        """Return the file's text. A layer cannot have been asked of such a file."""
        if self.layer is not None:
            raise self.error(f"it has no layers or sheets, so {self.layer_flag} does not apply")
        return read_text(self.path, self.file)

    def beside(self, name: str) -> "Source | None":
        """Return the file of that name in the same folder or archive, whatever its case."""
        depend_on(self.path.parent, name)
        found = self.neighbours()
        for suffix in ("", *_COMPRESSED):
            if fetch := found.get(name.lower() + suffix):
                return _unpacked(fetch())
        return None

    def asking(self, layer: str | None) -> "Source":
        """Return the same file, of which that layer is asked for."""
        return replace(self, layer=layer)

    def choose(self, kind: str, names: list[str], likely: list[str]) -> str:
        """Return the layer that was asked for, or else the only one that is likely."""
        if self.layer is not None:
            alike = [name for name in names if name.casefold() == self.layer.casefold()]
            if not alike:
                raise self.error(unknown_word(kind, self.layer, names))
            return self.layer if self.layer in names else alike[0]
        if len(likely) > 1:
            listed = ", ".join(likely if len(likely) <= 30 else [*likely[:30], "…"])
            raise self.error(f"choose a {kind} with {self.layer_flag}: {listed}")
        return likely[0]

    def error(self, message: str) -> InputError:
        return InputError(f"{self.path}: {message}")

    @contextmanager
    def unpacking(self) -> Iterator[None]:
        """Turn the errors of a damaged archive into a message."""
        try:
            yield
        except (*_BROKEN, RuntimeError) as error:
            cause = "it needs a password" if "password" in str(error) else str(error)[:100]
            hint = ". Is it cut off?" if isinstance(error, EOFError | zipfile.BadZipFile) else ""
            raise self.error(f"cannot unpack it: {cause}{hint}") from None

    def check_unpacked(self, size: int) -> None:
        """Refuse an archive whose content would be past a limit at that size."""
        if size > MAX_BYTES:
            raise self.error(f"it unpacks to over the limit of {MAX_BYTES >> 30} GiB")
        if size > max(_ANY_RATIO, _MOST_RATIO * self.file.stat().st_size):
            raise self.error(
                f"it unpacks to over the limit of {_MOST_RATIO} times its size. If it is a map,"
                " unpack it first"
            )


@contextmanager
def opened(
    path: Path, layer: str | None = None, layer_flag: str = "--layer", *, any_size: bool = False
) -> Iterator[Source]:
    """Open a file, a pipe or "-", and unpack it. `any_size` is for one that is read in part."""
    with ExitStack() as stack:

        def scratch() -> Path:
            return Path(stack.enter_context(TemporaryDirectory(prefix="ctpd-")))

        def plain(path: Path) -> Source:
            def neighbours() -> dict[str, Callable[[], Source]]:
                found = []
                with suppress(OSError):  # a folder may let its files be read, but not listed
                    found = [each for each in path.parent.iterdir() if each.is_file()]
                return {each.name.lower(): partial(plain, each) for each in sorted(found)}

            with reading(path):
                if path.stat().st_size > MAX_BYTES and not any_size:
                    raise too_large(path)
            depend_on(path)
            return Source(path, path, _stem(path), None, layer_flag, neighbours, scratch)

        if str(path) == "-" and not path.exists():
            if sys.stdin is None or sys.stdin.isatty():
                raise InputError("-: nothing is piped to standard input")
            depend_on(path)
            source = Source(Path("stdin"), path, "stdin", None, layer_flag, dict, scratch)
            with reading(source.path):
                source = _copied(source, sys.stdin.buffer)
        else:
            source = plain(path)
            if not source.file.is_file():  # a pipe can be read only once
                with reading(path), path.open("rb") as pipe:
                    source = _copied(replace(source, neighbours=dict), pipe)
        yield _unpacked(source.asking(layer))


def split_parts(name: str) -> tuple[str, list[str]]:
    """Split FILE#PART#PART into the file and its parts. A file that exists keeps its #."""
    parts: list[str] = []
    while "#" in name and not os.path.lexists(name):
        name, _, part = name.rpartition("#")
        parts.insert(0, part)
    return name, parts


def opened_part(
    given: str | os.PathLike[str], *, any_size: bool = False
) -> AbstractContextManager[Source]:
    """Open a file that a flag names, where FILE#NAME picks a layer, a sheet or a member."""
    name, parts = split_parts(os.fspath(given))
    return opened(Path(name), "#".join(parts) or None, PICKING, any_size=any_size)


def is_workbook(source: Source) -> bool:
    """Tell whether a file is a spreadsheet's zip archive."""
    if not source.begins(rb"PK\x03\x04"):
        return False
    with source.unpacking(), zipfile.ZipFile(source.file) as archive:
        return bool({"xl/workbook.xml", "xl/workbook.bin", "mimetype"} & {*archive.namelist()})


def _unpacked(source: Source) -> Source:
    """Return what a compressed file or a zip archive holds, or any other file as it is."""
    for sign, opener in _OPENERS:
        if source.begins(sign):
            with source.unpacking(), opener(source.file) as stream:
                return _copied(source, stream, source.check_unpacked)
    if source.begins(rb"PK(\x03\x04|\x05\x06)") and not is_workbook(source):
        return _from_zip(source)
    return source


def _copied(
    source: Source, stream: IO[bytes], check: Callable[[int], None] | None = None
) -> Source:
    """Return the source with its content taken from a stream into a temporary file."""
    file = source.scratch() / "content"
    with file.open("wb") as copy:
        while piece := stream.read(_PIECE):
            if check:
                check(copy.tell() + len(piece))
            elif copy.tell() + len(piece) > MAX_BYTES:
                raise too_large(source.path)
            copy.write(piece)
    return replace(source, file=file)


def _from_zip(source: Source) -> Source:
    """Return an archive's main file. Nothing is written under a name that the archive gives."""
    with source.unpacking(), zipfile.ZipFile(source.file) as archive:
        listed = {member.filename.lstrip("/"): member for member in archive.infolist()}
    members = {name: member for name, member in listed.items() if not _HIDDEN.search(name)}

    def fetch(name: str) -> Source:
        source.check_unpacked(members[name].file_size)  # zipfile gives no more than is declared
        folder = dirname(name)
        near = {Path(each).name.lower(): each for each in members if dirname(each) == folder}
        with (
            source.unpacking(),
            zipfile.ZipFile(source.file) as archive,
            archive.open(members[name]) as stream,
        ):
            return replace(
                _copied(source, stream),
                path=source.path / name,
                layer=None,
                neighbours=lambda: {key: partial(fetch, each) for key, each in near.items()},
            )

    bare = {name: without_compression(Path(name)).name.lower() for name in members}
    kinds = ([name for name in members if re.fullmatch(kind, bare[name])] for kind in _MEMBERS)
    likely = next(filter(None, kinds), [])
    if not likely:
        raise source.error("the archive holds no file to read")
    asked = (source.layer or "").casefold()
    for names in (likely, members):
        spelled = {name: (name, Path(name).name, _stem(Path(name))) for name in names}
        chosen = [name for name in names if asked in map(str.casefold, spelled[name])]
        if len(chosen) == 1:
            return replace(fetch(chosen[0]), name=_stem(Path(chosen[0])))
    if len(likely) == 1:  # a layer may be one of this file's own
        return replace(fetch(likely[0]), layer=source.layer)
    return fetch(source.choose("file", likely, likely))


def without_compression(path: Path) -> Path:
    """Return the path without a suffix such as .gz."""
    return path.with_suffix("") if path.suffix.lower() in _COMPRESSED else path


def _stem(path: Path) -> str:
    """Return a name without what says how it is stored, as in porto.osm.pbf or roads.shp.zip."""
    path = without_compression(path)
    is_wrapped = re.search(r"(?i).\.(osm\.pbf|(shp|gpkg|osm|csv|geojson|graphml)\.zip)$", path.name)
    return Path(path.stem).stem if is_wrapped else path.stem
