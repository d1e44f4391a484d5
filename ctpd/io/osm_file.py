"""OpenStreetMap extracts. A road is the stretch of a way from one junction to the next.

A node costs microseconds to fetch from pyosmium's objects, and a city has half a million. So
libosmium writes the ways as lines of text (its format OPL), from which numpy takes the numbers.
"""

import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, cached_property
from itertools import repeat
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ctpd.errors import unknown_word
from ctpd.geo.systems import DEGREES, great_circles
from ctpd.io.edges import Edge, EdgeKind, EdgeTable
from ctpd.io.options import TRAVEL_TIME, ReadOptions
from ctpd.io.reshaping import Box, why_box_is_empty
from ctpd.io.sources import Source
from ctpd.io.street_tags import Node, apply_nodes, apply_tagged_speeds
from ctpd.io.text import read_text, write_file
from ctpd.model.network import ACCESS_ONLY, Point
from ctpd.model.units import METRES
from ctpd.streets.profiles import PROFILES, Profile
from ctpd.streets.restrictions import Restriction, kind_for

_COSTS = ("length", TRAVEL_TIME, "geometry", "cost")
# A rule on one of these is no slip, even if no way has it.
_USUAL_TAGS = ("bridge", "tunnel", "ford", "barrier", "surface", "name")
_PBF = rb"\0\0..\x0a\x09OSMHeader"
_ESCAPE = re.compile("%([0-9a-f]+)%")
_DELETED = re.compile(rb"""<(way|relation)(?=[^>]*\saction=["']delete)[^>]*\sid=["'](-?\d+)""")
_NUMBERS = bytes.maketrans(b"Nnxy,\n", b"      ")
_NOWHERE = 999
_BATCH = 2**22  # bytes of lines


class _Way(NamedTuple):
    """A way, as OPL spells its parts."""

    id: str
    tags: bytes  # many ways have the very same
    nodes: bytes


class _Use(NamedTuple):
    """How the ways that have some tags are travelled."""

    tags: dict[str, str]
    kind: EdgeKind
    is_backward: bool  # its one way is against the order of its nodes


def is_osm(source: Source) -> bool:
    """Tell whether a file is an extract, by its name or its first bytes."""
    head = source.head.replace(b"\0", b"")
    is_xml = b"<osm" in head and re.match(rb"\W*(<[?!][^>]*>\s*)*<osm[\s>]", head)
    return source.begins(_PBF) or bool(is_xml) or source.path.suffix.lower() in (".pbf", ".osm")


def read(source: Source, options: ReadOptions) -> EdgeTable:
    """Read the ways of --network. They cost metres, or seconds if a flag asks for time."""
    _check_options(source, options)
    profile, box = PROFILES[options.roads.network or "drive"], options.roads.box
    table = EdgeTable(
        source.name,
        str(source.path),
        system=DEGREES,
        unit=METRES,
        has_chances=False,
        declared_fields=_USUAL_TAGS,
    )
    extract = _Extract(source)
    ways, nodes = _gather_ways(table, extract, box, profile)
    is_usable = box.holds(nodes[:, 1], nodes[:, 2]) if box else ~np.isnan(nodes[:, 1])
    _cut_at_junctions(table, ways, nodes, is_usable)
    if not table.edges:
        flag = f"--network {profile.name}"
        if box:
            raise table.error(f"no road for {flag} lies within --bbox")
        cause = "its ways have no nodes" if ways else f"it has no ways for {flag}"
        raise table.error(f"there are no roads in it: {cause}. Is it cut off?")
    if options.asks_for_times:
        apply_tagged_speeds(table, profile, [edge.fields for edge in table.edges])
    apply_nodes(table, profile, extract.tagged_among(nodes))
    table.restrictions = list(extract.restrictions_for(profile))
    table.has_private_roads |= any(ACCESS_ONLY in use.tags for _, use in ways)
    return table


def _check_options(source: Source, options: ReadOptions) -> None:
    if options.fields.cost_field not in (None, *_COSTS):
        raise source.error(unknown_word("--cost-field", str(options.fields.cost_field), _COSTS[:2]))
    replace(options.fields, cost_field=None).refuse_names(source.path)
    if options.file.system not in (None, DEGREES):
        raise source.error("OpenStreetMap is always in degrees, so --crs does not apply")
    if source.layer is not None:
        raise source.error("it has no layers; --network chooses among its ways")


class _Extract:
    """The ways of a file with their positions, and its tagged nodes, in a temporary file."""

    def __init__(self, source: Source) -> None:
        self._tags_of_nodes: dict[int, bytes] = {}  # as found by `batches`
        self._relations: list[list[bytes]] = []  # likewise, and all of them turn restrictions
        self._lines = source.scratch() / "ways.opl"
        is_named_so = source.path.suffix.lower() == ".pbf" and b"<" not in source.head[:9]
        is_pbf = source.begins(_PBF) or is_named_so
        # An absolute path is never taken for an address, which libosmium would fetch.
        self._input = str(source.file.absolute()), "pbf" if is_pbf else "osm"
        fault = self._write_lines()
        if fault and not is_pbf:  # an editor may have saved it in another encoding than it declares
            text = re.sub(r"\A\s*<\?xml.*?\?>", "", read_text(source.path, source.file))
            in_utf_8 = self._lines.with_name("tidy.osm")
            write_file(in_utf_8, text)
            self._input = str(in_utf_8), "osm"
            fault = self._write_lines()
        if fault:
            hint = "" if "history" in fault else ". Is it cut off, or damaged?"
            raise source.error(f"cannot read it as OpenStreetMap data: {fault:.200}{hint}")
        # JOSM keeps a deleted way in its file, under a mark that libosmium does not know.
        edited = Path(self._input[0]).read_bytes() if b"JOSM" in source.head and not is_pbf else b""
        self._deleted = {kind[:1] + number for kind, number in _DELETED.findall(edited)}

    def batches(self) -> Iterator[list[_Way]]:
        """Yield the ways that have not been deleted, in the file's order, a few at a time."""
        with self._lines.open("rb") as file:
            while lines := file.readlines(_BATCH):
                rows = [line.split(b" ") for line in lines]
                self._relations += (row for row in rows if row[0].startswith(b"r"))
                nodes = (row for row in rows if row[0].startswith(b"n") and row[2] == b"dV")
                self._tags_of_nodes |= {int(row[0][1:]): row[3][1:] for row in nodes}
                ways = (row for row in rows if row[0].startswith(b"w"))
                yield [
                    _Way(name[1:].decode(), tags[1:], nodes)
                    for name, _, state, tags, nodes in ways
                    if state == b"dV" and b"n" in nodes and name not in self._deleted
                ]

    def parse_nodes(self, ways: list[_Way]) -> Any:
        """Return a row of id, longitude, latitude and way for each node, with NaN if missing."""
        text = b"".join(way.nodes for way in ways).replace(b"xy", b"x%dy%d" % (_NOWHERE, _NOWHERE))
        nodes = np.fromstring(text.translate(_NUMBERS), sep=" ").reshape(-1, 3)
        nodes[nodes[:, 1] == _NOWHERE, 1:] = np.nan
        for row in np.flatnonzero(nodes[:, 0] < 0).tolist():
            nodes[row, 1:] = self._new_nodes.get(int(nodes[row, 0]), nodes[row, 1:])
        owners = np.arange(len(ways)).repeat([way.nodes.count(b"n") for way in ways])
        return np.column_stack([nodes, owners])

    def tagged_among(self, nodes: Any) -> dict[Point, Node]:
        """Return those of the rows of `parse_nodes` that have tags, by their positions."""
        found = nodes[np.isin(nodes[:, 0], np.fromiter(self._tags_of_nodes, float))].tolist()
        return {
            (x, y): Node(str(int(number)), _parse_tags(self._tags_of_nodes[int(number)]))
            for number, x, y, _ in found
        }

    def restrictions_for(self, profile: Profile) -> Iterator[Restriction]:
        """Yield the turn restrictions that bind the traveller."""
        kind_of = cache(lambda tags: kind_for(profile, _parse_tags(tags[1:])))
        for name, _, state, tags, members in self._relations:
            if state != b"dV" or name in self._deleted or not (kind := kind_of(tags)):
                continue
            ids = defaultdict(list)  # by role, and by "n" for a node or "w" for a way
            for member in members[1:].decode().strip().split(","):
                number, _, role = member.partition("@")
                ids[role, number[:1]].append(number[1:])
            via = next(iter(ids["via", "n"]), None)
            yield Restriction(kind, ids["from", "w"], ids["to", "w"], via, ids["via", "w"])

    @cached_property
    def _new_nodes(self) -> dict[int, tuple[float, float]]:
        """Return the nodes drawn in an editor, whose negative ids libosmium's index refuses."""
        import osmium

        nodes: Any = osmium.FileProcessor(osmium.io.File(*self._input), osmium.osm.NODE)
        return {n.id: (n.lon, n.lat) for n in nodes if n.id < 0 and n.location.valid()}

    def _write_lines(self) -> str:
        """Have a child process write the lines, and return what went wrong, if anything did."""
        program = sys.executable, "-P", Path(__file__).with_name("osm_to_text.py")
        ended = subprocess.run(
            [*program, *self._input, self._lines], stdin=subprocess.DEVNULL, capture_output=True
        )
        said = (ended.stdout or ended.stderr).decode(errors="replace").strip().rpartition("\n")[2]
        return (said or f"its reader ended with {ended.returncode}") if ended.returncode else ""


def _parse_tags(text: bytes) -> dict[str, str]:
    pairs = (pair.partition("=") for pair in text.decode(errors="replace").split(","))
    return {_unescaped(key): _unescaped(value) for key, _, value in pairs}


def _unescaped(text: str) -> str:
    if "%" not in text:
        return text
    return _ESCAPE.sub(lambda code: chr(min(int(code[1], 16), sys.maxunicode)), text)


def _use_of(tags: dict[str, str], profile: Profile) -> _Use | None:
    """Return how a way with those tags is travelled, or None if the traveller may not use it."""
    forward, backward = profile.directions(tags)
    if not (forward or backward):
        return None
    if "ref" in tags:
        tags.setdefault("name", tags["ref"])
    if profile.is_for_access_only(tags):
        tags[ACCESS_ONLY] = "yes"
    return _Use(tags, EdgeKind.ROAD if forward and backward else EdgeKind.ONE_WAY, not forward)


def _gather_ways(
    table: EdgeTable, extract: _Extract, box: Box | None, profile: Profile
) -> tuple[list[tuple[str, _Use]], Any]:
    """Return the id and the use of each open way, and the array of all their nodes."""
    use_of = cache(lambda text: _use_of(_parse_tags(text), profile))
    ways: dict[str, _Use] = {}
    arrays = [np.empty((0, 4))]
    for batch in _batches_within(table, extract, box) if box else extract.batches():
        kept = []
        for way in batch:
            use = use_of(way.tags)
            if use and way.id not in ways:  # merged extracts repeat ways
                ways[way.id] = use
                kept.append(way)
        nodes = extract.parse_nodes(kept)
        nodes[:, 3] += len(ways) - len(kept)
        arrays.append(nodes)
    return list(ways.items()), np.concatenate(arrays)


def _batches_within(table: EdgeTable, extract: _Extract, box: Box) -> Iterator[list[_Way]]:
    """Yield the ways that have a node in the box, so that a country's others take no memory."""
    corners, is_empty = [], True
    for batch in extract.batches():
        nodes = extract.parse_nodes(batch)
        nodes = nodes[~np.isnan(nodes[:, 1])]
        if len(nodes):
            corners += [nodes[:, 1:3].min(axis=0), nodes[:, 1:3].max(axis=0)]
        inside = np.unique(nodes[box.holds(nodes[:, 1], nodes[:, 2]), 3]).astype(int).tolist()
        is_empty &= not inside
        yield [batch[number] for number in inside]
    if corners and is_empty:
        raise table.error(why_box_is_empty(corners))


def _cut_at_junctions(
    table: EdgeTable, ways: list[tuple[str, _Use]], nodes: Any, is_usable: Any
) -> None:
    """Fill the table with an edge for each run of usable nodes from one junction to the next.

    `nodes` has a row of id, longitude, latitude and way for each node of each way, in order.
    """
    is_repeat = np.append(False, (nodes[1:, ::3] == nodes[:-1, ::3]).all(axis=1))[: len(nodes)]
    nodes, is_usable = nodes[~is_repeat], is_usable[~is_repeat]
    goes_on = np.append(is_usable[:-1] & is_usable[1:] & (nodes[:-1, 3] == nodes[1:, 3]), False)
    if not goes_on.any():
        return
    is_reached = np.roll(goes_on, 1)
    is_on_a_road = goes_on | is_reached
    nodes, goes_on, is_reached = (each[is_on_a_road] for each in (nodes, goes_on, is_reached))
    _, which, visits = np.unique(nodes[:, 0], return_inverse=True, return_counts=True)
    is_junction = (visits[which] > 1) | ~goes_on | ~is_reached
    ids, places = np.unique(nodes[is_junction, 0], return_index=True)
    table.check_size(len(ids))
    firsts, lasts = (np.flatnonzero(is_junction & each) for each in (goes_on, is_reached))
    steps = np.append(great_circles(nodes[:, 1], nodes[:, 2]), 0) * goes_on
    # To the millimetre, so that an identity does not hang on how a processor rounds a sine.
    lengths = np.add.reduceat(steps, firsts).round(3)

    points = tuple(zip(nodes[:, 1].tolist(), nodes[:, 2].tolist(), strict=True))
    names = np.array([*map(str, ids.astype(np.int64).tolist())], object)
    owners = nodes[firsts, 3].astype(int)
    columns = {
        "end_a": names[ids.searchsorted(nodes[firsts, 0])].tolist(),
        "end_b": names[ids.searchsorted(nodes[lasts, 0])].tolist(),
        "cost": lengths.tolist(),
        "fields": np.array([{**use.tags, "osmid": way} for way, use in ways], object)[owners],
        "shape": map(points.__getitem__, map(slice, firsts.tolist(), (lasts + 1).tolist())),
        "kind": np.array([use.kind for _, use in ways], object)[owners],
    }
    defaults = {name: repeat(value) for name, value in Edge._field_defaults.items()}
    in_order = [(defaults | columns)[name] for name in Edge._fields]
    table.edges = list(map(Edge._make, zip(*in_order, strict=False)))
    for at in np.flatnonzero(np.array([use.is_backward for _, use in ways])[owners]).tolist():
        table.edges[at] = table.edges[at].flipped()
    placed = map(points.__getitem__, np.flatnonzero(is_junction)[places].tolist())
    table.coordinates = dict(zip(names.tolist(), placed, strict=True))
    table.locations = list(table.coordinates)
