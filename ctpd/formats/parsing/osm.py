"""The highways of an OpenStreetMap file, with their nodes' positions, through pyosmium.

A node costs microseconds to fetch from pyosmium's objects, and a city has half a million. So
libosmium writes the ways as lines of text (its format OPL), from which numpy takes the numbers.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ctpd.formats.parsing.sources import Source
from ctpd.formats.parsing.text import read_text, write_file

_PBF = rb"\0\0..\x0a\x09OSMHeader"
_ESCAPE = re.compile("%([0-9a-f]+)%")
_DELETED = re.compile(rb"""<way(?=[^>]*\saction=["']delete)[^>]*\sid=["'](-?\d+)""")
_NUMBERS = bytes.maketrans(b"Nnxy,\n", b"      ")
_NOWHERE = 999
_BATCH = 2**22  # bytes of lines


class Way(NamedTuple):
    id: str
    tags: bytes  # for `parse_tags`. Many ways have the very same
    nodes: bytes  # for `parse_nodes`


def is_osm(source: Source) -> bool:
    head = source.head.replace(b"\0", b"")
    is_xml = b"<osm" in head and re.match(rb"\W*(<[?!][^>]*>\s*)*<osm[\s>]", head)
    return source.begins(_PBF) or bool(is_xml) or source.path.suffix.lower() in (".pbf", ".osm")


class Extract:
    def __init__(self, source: Source) -> None:
        self.restrictions = 0  # on turns, as counted by `batches`
        self._lines = source.scratch() / "ways.opl"
        is_named_so = source.path.suffix.lower() == ".pbf" and b"<" not in source.head[:9]
        is_pbf = source.begins(_PBF) or is_named_so
        # An absolute path is never taken for an address, which libosmium would fetch.
        self._input = str(source.file.absolute()), "pbf" if is_pbf else "osm"
        if (fault := self._write_lines()) and not is_pbf:
            # An editor may have saved it in another encoding than it declares.
            text = re.sub(r"\A\s*<\?xml.*?\?>", "", read_text(source.path, source.file))
            write_file(tidy := self._lines.with_name("tidy.osm"), text)
            self._input = str(tidy), "osm"
            fault = self._write_lines()
        if fault:
            cause = f"cannot read it as OpenStreetMap data: {fault:.200}"
            raise source.error(cause + ". Is it cut off, or damaged?" * ("history" not in fault))
        # JOSM keeps a deleted way in its file, under a mark that libosmium does not know.
        edited = Path(self._input[0]).read_bytes() if b"JOSM" in source.head and not is_pbf else b""
        self._deleted = {b"w" + way for way in _DELETED.findall(edited)}

    def batches(self) -> Iterator[list[Way]]:
        """Those that have not been deleted, in the file's order."""
        with self._lines.open("rb") as file:
            while lines := file.readlines(_BATCH):
                rows = [line.split(b" ") for line in lines]
                self.restrictions += sum(row[0].startswith(b"r") for row in rows)
                yield [
                    Way(name[1:].decode(), tags[1:], nodes)
                    for name, _, state, tags, nodes in rows
                    if name.startswith(b"w") and state == b"dV" and b"n" in nodes
                    if name not in self._deleted
                ]

    def parse_nodes(self, ways: list[Way]) -> Any:
        """A row of id, longitude, latitude and way for each. One that the file lacks is at NaN."""
        import numpy

        text = b"".join(way.nodes for way in ways).replace(b"xy", b"x%dy%d" % (_NOWHERE, _NOWHERE))
        nodes = numpy.fromstring(text.translate(_NUMBERS), sep=" ").reshape(-1, 3)
        nodes[nodes[:, 1] == _NOWHERE, 1:] = numpy.nan
        for row in numpy.flatnonzero(nodes[:, 0] < 0).tolist():
            nodes[row, 1:] = self._new_nodes.get(int(nodes[row, 0]), nodes[row, 1:])
        owners = numpy.arange(len(ways)).repeat([way.nodes.count(b"n") for way in ways])
        return numpy.column_stack([nodes, owners])

    @cached_property
    def _new_nodes(self) -> dict[int, tuple[float, float]]:
        """Those drawn in an editor have negative ids, which libosmium's index does not take."""
        import osmium

        nodes: Any = osmium.FileProcessor(osmium.io.File(*self._input), osmium.osm.NODE)
        return {n.id: (n.lon, n.lat) for n in nodes if n.id < 0 and n.location.valid()}

    def _write_lines(self) -> str:
        """What went wrong, if anything."""
        program = sys.executable, "-P", Path(__file__).with_name("osm_to_text.py")
        ended = subprocess.run(
            [*program, *self._input, self._lines], stdin=subprocess.DEVNULL, capture_output=True
        )
        said = (ended.stdout or ended.stderr).decode(errors="replace").strip().rpartition("\n")[2]
        return (said or f"its reader ended with {ended.returncode}") if ended.returncode else ""


def parse_tags(text: bytes) -> dict[str, str]:
    pairs = (pair.partition("=") for pair in text.decode(errors="replace").split(","))
    return {_unescaped(key): _unescaped(value) for key, _, value in pairs}


def _unescaped(text: str) -> str:
    if "%" not in text:
        return text
    return _ESCAPE.sub(lambda code: chr(min(int(code[1], 16), sys.maxunicode)), text)
