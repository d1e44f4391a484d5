"""One-way marks: the fields that hold them in sources of roads, and what their codes mean."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping

from ctpd.errors import InputError, unknown_word
from ctpd.io.edges import Edge, EdgeKind, EdgeTable, FieldReader
from ctpd.io.fields import folded, listed, meaning
from ctpd.io.numbers import parse_number
from ctpd.io.street_tags import StreetTags

FORWARD, BACKWARD, BOTH, CLOSED = WAYS = "forward", "backward", "both", "closed"
_UNKNOWN, _BLANK = "unknown", "blank"  # the source says that it does not know, or says nothing

# Codes are compared in lower case, and without spaces or punctuation. F, T and N mean one thing in
# one source and another in the next, so `_read_letters` decides them.
_CODES_OF_WAYS = {
    FORWARD: "1 yes y true oneway ft fromto forward forwards fwd with along positive ab"
    " indirection samedirection sensdirect",
    BACKWARD: "-1 tf tofrom r rev reverse reversed backward backwards against opposite negative"
    " ba inoppositedirection oppositedirection sensinverse",
    BOTH: "0 no false b both bothways bothdirections twoway 2way tw bidirectional alternating"
    " doublesens",
    CLOSED: "closed nv",
    _UNKNOWN: "unknown unk u reversible sansobjet",
}
_WAYS_OF_CODES = {code: way for way, codes in _CODES_OF_WAYS.items() for code in codes.split()}
_WAYS_OF_CODES[""] = _BLANK
_OSM2PGROUTING_CODES = {"2": BOTH, "3": _UNKNOWN}

_TAGS_OF_WAYS = {FORWARD: "yes", BACKWARD: "-1", BOTH: "no", _UNKNOWN: "no", _BLANK: ""}

_YES_OR_NO_FIELD = re.compile(r"(is|st|street|road)?oneway(code|cd|flag|ind|type|yn)?")
_DIRECTION_FIELD = re.compile(
    r"(oneway|travel|trav|traffic|traff|traf)(dir|direction|flow)|(dir|direction)(of)?travel"
    r"|traveldire|dirof(trav|tra)|trafficdirectionality|directionality|sens(decirculation)?"
)
# These may hold the points of the compass instead.
_VAGUE_FIELDS = ("dir", "direction", "flow")


def is_mark_field(name: str) -> bool:
    """Tell whether a field of that name always holds one-way marks."""
    bare = _bare_name(name)
    return bool(_YES_OR_NO_FIELD.fullmatch(bare) or _DIRECTION_FIELD.fullmatch(bare))


def parse_codes(words: str) -> dict[str, str]:
    """Return the ways that --oneway-codes gives to codes, as in 2=backward,3=both."""
    ways = {}
    for pair in words.split(","):
        code, equals, way = (part.strip() for part in pair.rpartition("="))
        if not equals:
            raise InputError(f"--oneway-codes takes pairs such as 2=backward, not {pair!r:.40}")
        if way.lower() not in WAYS:
            raise InputError(f"--oneway-codes: {unknown_word('way', way, WAYS)}")
        ways[_code(code)] = way.lower()
    return ways


def read_marks(
    fields: FieldReader,
    tags: StreetTags,
    named_field: str | None,
    given_codes: Mapping[str, str],
    *,
    heed: bool,
) -> None:
    """Set each edge's kind by its marks, and turn it round if its one way is backwards.

    Marks that are not to be heeded still tell two carriageways from the two arcs of one street.
    Nothing is then refused, noted or left out for them.
    """
    table = fields.table
    names = [fields.require(named_field)] if named_field else _find_mark_fields(fields)
    if given_codes and not names:
        raise table.error("no field is plainly the one-way mark; name it with --oneway-field")
    columns = [_read_column(fields, name, given_codes, heed) for name in names]
    has_marks = any(way != _BLANK for column in columns for way in column)
    directed, drawn_from = fields.first("directed"), fields.first("dir_flag")
    is_from_osm = (tags.has_tags or fields.first("junction")) and not table.is_own
    closed, unknown = set(), []
    for at, edge in enumerate(table.edges):
        way = _strictest(column[at] for column in columns)
        if edge.kind in (EdgeKind.UNSTATED, EdgeKind.TWO_WAY):
            edge = edge._replace(kind=_stated_kind(edge, directed, drawn_from, has_marks))
        if is_from_osm:
            edge, way = _direction_by_tags(edge, way, tags)
        if way in (FORWARD, BACKWARD):
            edge = _as_one_way(table, edge, way)
        elif way == CLOSED and heed:
            closed.add(at)
        elif way == _UNKNOWN and heed and not edge.is_one_way:
            unknown.append(edge.line)
        table.edges[at] = edge
    advice = "--oneway-codes gives a code another meaning"
    table.note_cases("roads whose direction is unknown, which are read as two-way", unknown, advice)
    lines = [table.edges[at].line for at in sorted(closed)]
    table.note_cases("roads that are marked as closed both ways, and were left out", lines, advice)
    table.keep_edges([at for at in range(len(table.edges)) if at not in closed])


def _bare_name(name: str) -> str:
    return folded(name).replace("_", "")


def _code(text: str) -> str:
    """Return a mark in the spelling of the table of codes."""
    if (number := parse_number(text)) is not None:
        return f"{float(number):zg}"
    if meaning(text) is None or text.strip() == "-":
        return ""
    return re.sub(r"[\W_]+", "", text.casefold()) or text.strip()


def _split(cell: str) -> list[str]:
    """Return the marks in a cell. OSMnx lists those of all the ways that it has merged."""
    return [mark.strip() for item in listed(cell.strip()) for mark in item.split(";")]


def _cells(table: EdgeTable, name: str) -> list[str]:
    return [str(edge.fields.get(name)) for edge in table.edges]


def _find_mark_fields(fields: FieldReader) -> list[str]:
    """Return the fields that hold marks by their names or, failing that, by their values."""
    if named := [name for name in fields.names if is_mark_field(name)]:
        return named
    if fields.first("highway"):  # OpenStreetMap's `direction` is that of a sign or a roundabout
        return []
    for name in fields.names:
        cells = {*_cells(fields.table, name)}
        if len(cells) > 20 or name in fields.table.used_fields:
            continue
        codes = {_code(cell) for cell in cells} - {""}
        if "tf" in codes and codes <= {*_WAYS_OF_CODES, "n"}:
            return [name]
        if _bare_name(name) in _VAGUE_FIELDS and codes and _are_plainly_marks(codes):
            return [name]
    return []


def _are_plainly_marks(codes: set[str]) -> bool:
    words = {code for code in codes if len(code) > 1 and not code.startswith("-")}
    has_a_way = any(_WAYS_OF_CODES.get(word) in (FORWARD, BACKWARD) for word in words)
    return has_a_way or codes <= {"0", "1", "-1"} or codes <= {"b", "f", "t"}


def _read_column(
    fields: FieldReader, name: str, given_codes: Mapping[str, str], heed: bool
) -> list[str]:
    """Return the way that a field gives each edge. A code with no known meaning is refused."""
    table, cells = fields.table, _cells(fields.table, name)
    marks: Counter[str] = Counter()
    for cell, count in Counter(cells).items():
        marks.update(dict.fromkeys(_split(cell), count))
    ways = dict(_WAYS_OF_CODES)
    if fields.first("reverse_cost"):
        ways |= _OSM2PGROUTING_CODES
    ways |= _read_letters(fields, name, marks) | dict(given_codes)
    by_cell = {}
    for cell in set(cells):
        found = {ways.get(_code(mark)) for mark in _split(cell)}
        if None not in found and not {FORWARD, BACKWARD} <= found:
            by_cell[cell] = _strictest(filter(None, found))
    for edge, cell in zip(table.edges, cells, strict=True):
        if heed and cell not in by_cell and not edge.is_one_way:
            unread = sorted(mark for mark in marks if _code(mark) not in ways) or [cell]
            example = ",".join(map("{}={}".format, unread, WAYS))
            raise table.error(
                f"what does {cell.strip()[:40]!r} mean in {name!r}? Say whether each code is"
                f" forward, backward, both or closed, as in --oneway-codes {example!r:.100}."
                " Or add --no-directed to ignore the marks",
                edge.line,
            )
    return [by_cell.get(cell, _BLANK) for cell in cells]


def _read_letters(fields: FieldReader, name: str, marks: Counter[str]) -> dict[str, str]:
    """Return what F, T and N mean beside a field's other marks. Those in doubt are left out."""
    codes: Counter[str] = Counter()
    for mark, count in marks.items():
        codes[_code(mark)] += count
    ways: dict[str, str] = {}
    is_geofabrik = fields.first("fclass") is not None
    if "b" in codes or is_geofabrik or not _YES_OR_NO_FIELD.fullmatch(_bare_name(name)):
        ways |= {"f": FORWARD, "t": BACKWARD}  # from and to the line's first point
    elif "F" not in marks and "T" not in marks:
        ways |= {"f": BOTH, "t": FORWARD}  # Postgres's false and true
    # For Esri and TomTom, N is no travel, and another code is for both ways. Elsewhere it is "no".
    two_way = sum(n for code, n in codes.items() if _WAYS_OF_CODES.get(code) in (BOTH, _BLANK))
    has_directions = "ft" in codes or "tf" in codes or ways.get("t") == BACKWARD
    if "y" in codes or not has_directions:
        ways["n"] = BOTH
    else:
        ways["n"] = CLOSED if two_way >= codes["n"] else _UNKNOWN
    return ways


def _strictest(ways: Iterable[str]) -> str:
    """Return the way that counts among several. A bare "yes" gives way to a direction."""
    return min(ways, key=(CLOSED, BACKWARD, FORWARD, BOTH, _UNKNOWN, _BLANK).index, default=_BLANK)


def _stated_kind(
    edge: Edge, directed: str | None, drawn_from: str | None, has_marks: bool
) -> EdgeKind:
    """Return an edge's kind by GMNS's fields, whose `dir_flag` is 0 for an undirected link."""
    is_directed = meaning(str(edge.fields.get(directed or "")))
    if is_directed == 0:
        return EdgeKind.ROAD
    if edge.kind is EdgeKind.TWO_WAY:
        return edge.kind
    if is_directed == 1 or meaning(str(edge.fields.get(drawn_from or ""))) in (1, -1):
        return EdgeKind.ARC
    return EdgeKind.TWO_WAY if has_marks else EdgeKind.UNSTATED


def _direction_by_tags(edge: Edge, way: str, tags: StreetTags) -> tuple[Edge, str]:
    """Return an edge and its way, as its mark and its other tags bind the traveller."""
    is_line = edge.kind in (EdgeKind.UNSTATED, EdgeKind.TWO_WAY) and edge.reverse_cost is None
    if way == CLOSED or not (is_line or way in (FORWARD, BACKWARD)):
        return edge, way
    marked = {**tags.tags_of(edge.fields), "oneway": _TAGS_OF_WAYS[way]}
    forward, backward = tags.profile.directions(marked)
    if forward != backward:
        return edge, FORWARD if forward else BACKWARD
    if forward and way in (FORWARD, BACKWARD):  # as for a walker
        return edge._replace(kind=EdgeKind.ROAD), BOTH
    return edge, way if forward else CLOSED


def _as_one_way(table: EdgeTable, edge: Edge, way: str) -> Edge:
    """Follow a mark, which is about the line as it is drawn. An arc already leads the right way."""
    if not edge.is_one_way and (way == BACKWARD) != table.is_drawn_backwards(edge):
        edge = edge.flipped()
    return edge._replace(kind=EdgeKind.ONE_WAY, reverse_cost=None)
