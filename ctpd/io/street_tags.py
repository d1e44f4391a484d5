"""What a source's tags make of its edges: which count, where barriers cut them, and their times.

The rules are those of `streets`. Here they are applied alike to extracts, layers and tables.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import pairwise
from string import ascii_lowercase
from typing import Any, NamedTuple

from ctpd.geo.systems import Shape
from ctpd.io.edges import Edge, EdgeTable
from ctpd.io.fields import as_text, folded, is_from_osm, listed, meaning
from ctpd.model.network import ACCESS_ONLY, NODES_FIELD, Point
from ctpd.model.units import SECONDS
from ctpd.streets.profiles import ANYONE, DRIVE, HIGHWAYS, KEYS_OF_ACCESS, PROFILES, Profile, Tags
from ctpd.streets.speeds import KEYS_OF_SPEED, speed_of

Row = Mapping[str, Any]
_Cells = tuple[tuple[str, str], ...]

OTHER_TAGS = "other_tags"  # where GDAL puts most of OpenStreetMap's tags

_TAG = re.compile(r'"((?:[^"\\]|\\.)*+)"=>"((?:[^"\\]|\\.)*+)"')
_USE_FIELDS = ("allowed_uses", "allowed_us")  # GMNS's, and as a Shapefile cuts it
_OTHER_THINGS = {"waterway", "railway", "aerialway", "route", "barrier", "man_made", "power"}
_OTHER_THINGS |= {"boundary", "natural", "landuse", "building"}
_KEYS = _OTHER_THINGS | KEYS_OF_ACCESS | KEYS_OF_SPEED
_TAGS_OF_NODES = ("ford", "barrier", "railway", "flood_prone", "hazard")  # which roads take on


class Node(NamedTuple):
    """A point with tags, which may lie on roads."""

    name: str  # of the location that it becomes, if it is a barrier
    tags: Tags


class StreetTags:
    """The rows of one layer or table, read as tagged ways for the traveller of --network."""

    def __init__(self, table: EdgeTable, rows: Sequence[Row], network: str | None) -> None:
        """Find the fields that say who may use a row. --network is refused if there are none."""
        self._table = table
        # What ctpd wrote holds only the roads that were chosen before.
        self.profile = PROFILES[network] if network else ANYONE if table.is_own else DRIVE
        names = dict.fromkeys(name for row in rows for name in row)
        classes = (name for name in names if folded(name) in ("highway", "fclass"))
        self._class_field = next((name for name in classes if _holds_classes(rows, name)), None)
        self._use_field = next((name for name in names if folded(name) in _USE_FIELDS), None)
        keys = {name: name.strip().lower() for name in names if folded(name) != "highway"}
        # With no classes nothing shows that `access` and the like are tags, but `junction` is one.
        wanted = _KEYS if self.has_tags else {"junction"}
        self._keys = {name: key for name, key in keys.items() if key.partition(":")[0] in wanted}
        self._keys[self._class_field or ""] = "highway"
        # GDAL exports every kind of line, and with OpenStreetMap's ids.
        blank_is_road = not (self.has_tags and is_from_osm(names))
        self._ways_in = cache(partial(_ways_in, blank_is_road=blank_is_road))
        self._may_use_ways = cache(lambda row: all(map(self.profile.may_use, self._ways_in(row))))
        if not (self.has_tags or self._use_field or network in (None, ANYONE.name)):
            raise table.error(
                "no field says who may use a road, as `highway`, `fclass` or `allowed_uses` would,"
                " so --network does not apply"
            )

    @property
    def has_tags(self) -> bool:
        """Tell whether the rows are OpenStreetMap's ways."""
        return self._class_field is not None

    def usable(self, rows: Sequence[Row]) -> list[bool]:
        """Tell for each row whether the traveller may use it, and state how many it may not."""
        verdicts = [self._may_use(row) for row in rows]
        flag = f"--network {self.profile.name}"
        if rows and not any(verdicts):
            raise self._table.error(f"none of its lines is for {flag}; --network all takes any")
        if not all(verdicts):
            self._table.assumptions += (
                f"Lines that are not for {flag} are left out ({verdicts.count(False):,} of"
                f" {len(rows):,}; --network all takes them).",
            )
        return verdicts

    def tags_of(self, row: Row) -> Tags:
        """Return a row's fields as tags. Where ways were merged, a tag has the first one's."""
        return self._ways_in(self._cells_of(row))[0]

    def mark_access_only(self) -> None:
        """Mark the table's edges that serve the traveller for access only."""
        table, profile = self._table, self.profile
        is_marked = cache(lambda row: any(map(profile.is_for_access_only, self._ways_in(row))))
        marked: dict[int, Row] = {}  # a line's pieces go on sharing their fields
        for at, edge in enumerate(table.edges if self.has_tags else ()):
            row = with_other_tags(edge.fields) if OTHER_TAGS in edge.fields else edge.fields
            if is_marked(self._cells_of(row)):
                fields = marked.setdefault(id(edge.fields), {**edge.fields, ACCESS_ONLY: "yes"})
                table.edges[at], table.has_private_roads = edge._replace(fields=fields), True

    def _may_use(self, row: Row) -> bool:
        if self._use_field and not self.profile.is_allowed_use(as_text(row.get(self._use_field))):
            return False
        return not self.has_tags or self._may_use_ways(self._cells_of(row))

    def _cells_of(self, row: Row) -> _Cells:
        """Return those of a row's cells that bear on travel, in which many rows are alike."""
        given = ((key, row.get(name)) for name, key in self._keys.items())
        return tuple((key, as_text(cell)) for key, cell in given if cell is not None)


def _ways_in(cells: _Cells, blank_is_road: bool) -> list[Tags]:
    """List a row's tags, and then again with each further value that OSMnx lists for one."""
    values = {key: listed(cell) or [""] for key, cell in cells}
    tags = {key: first for key, (first, *_) in values.items() if meaning(first) is not None}
    others = [tags | {key: each} for key, (_, *more) in values.items() for each in more]
    return [_with_plain_class(each, blank_is_road) for each in (tags, *others)]


def _holds_classes(rows: Sequence[Row], name: str) -> bool:
    """Tell whether a field holds OpenStreetMap's classes, and not routes' numbers, say."""
    known, given = 0, 0
    for cell, count in Counter(as_text(row.get(name)) for row in rows).items():
        if meaning(cell):
            given += count
            known += count * any(_plain_class(each) in HIGHWAYS for each in listed(cell))
    return 2 * known > given


def _plain_class(text: str) -> str:
    return re.sub(r"_grade\d$|;.*", "", text.strip().lower())  # Geofabrik grades its tracks


def _with_plain_class(tags: dict[str, str], blank_is_road: bool) -> dict[str, str]:
    """Return the tags with a known class. A line that says nothing else of itself is a road."""
    highway = _plain_class(tags.get("highway", ""))
    if highway not in HIGHWAYS:
        is_other = any(meaning(tags.get(key, "")) for key in _OTHER_THINGS)
        highway = "road" if highway or (blank_is_road and not is_other) else ""
    return tags | {"highway": highway}


def with_other_tags(row: Row) -> dict[str, Any]:
    """Return the row with a field for each tag in GDAL's `other_tags`, in place of that."""
    fields = dict(row)
    for key, value in _TAG.findall(str(fields.pop(OTHER_TAGS, ""))):
        fields.setdefault(re.sub(r"\\(.)", r"\1", key), re.sub(r"\\(.)", r"\1", value))
    return fields


def apply_tagged_speeds(table: EdgeTable, profile: Profile, tags: Sequence[Tags]) -> None:
    """Turn the edges' metres into seconds, given each one's tags. A way's pieces share fields."""
    whole: defaultdict[int, float] = defaultdict(float)
    for edge in table.edges:
        whole[id(edge.fields)] += edge.cost
    speeds: dict[int, list[tuple[float, bool]]] = {}
    assumed = set()
    for at, (edge, own) in enumerate(zip(table.edges, tags, strict=True)):
        way = id(edge.fields)
        if way not in speeds:
            speeds[way] = [speed_of(own, profile, to, whole[way]) for to in ("forward", "backward")]
        (speed, is_assumed), (speed_back, _) = speeds[way][:: -1 if edge.is_flipped else 1]
        if is_assumed:
            assumed.add(way)
        there, back = 3.6 * edge.cost / speed, 3.6 * edge.cost / speed_back
        is_even = edge.is_one_way or back == there
        table.edges[at] = edge._replace(cost=there, reverse_cost=None if is_even else back)
    if assumed:
        table.assumptions += (f"{len(assumed):,} ways with no maxspeed go at their class's speed.",)
    table.unit = SECONDS


def apply_nodes(table: EdgeTable, profile: Profile, nodes: Mapping[Point, Node]) -> None:
    """Give the edges the tags of the nodes on them, and cut them where a node bars the way."""
    met: defaultdict[Point, list[int]] = defaultdict(list)
    for at, edge in enumerate(table.edges if nodes else ()):
        if not nodes.keys().isdisjoint(edge.shape):
            for point in nodes.keys() & edge.shape:
                met[point].append(at)
    for point, places in met.items():
        # One of the roads that meet at a ford does without, so that to pass it counts once.
        ending = [at for at in places if point in _ends_of(table.edges[at])]
        spared = min(ending, key=lambda at: sorted(table.edges[at].shape), default=None)
        is_private = profile.is_gate_for_access_only(nodes[point].tags)
        table.has_private_roads |= is_private
        degrees = table.system.degrees([point]) if table.system.on_earth else ()
        where = [f"{x:.7f} {y:.7f}" for x, y in degrees]
        for at in places:
            if at != spared or len(places) == 1:
                edge = table.edges[at]
                table.edges[at] = _with_tags_of_node(edge, nodes[point].tags, is_private, where)
    barriers = {at: nodes[at].name for at in met if not profile.may_pass(nodes[at].tags)}
    if barriers:
        _cut_at_barriers(table, barriers, {at for point in barriers for at in met[point]})


def _ends_of(edge: Edge) -> tuple[Point, Point]:
    return edge.shape[0], edge.shape[-1]


def _with_tags_of_node(edge: Edge, tags: Tags, is_private: bool, where: list[str]) -> Edge:
    """Return the edge with the node's tags among its fields. Several values make a list."""
    if tags.get("highway") == "ford":
        tags = {"ford": "yes", **tags}
    added = {ACCESS_ONLY: "yes"} if is_private else {}
    for key in _TAGS_OF_NODES:
        if meaning(tags.get(key, "")):
            own = [*filter(meaning, listed(as_text(edge.fields.get(key))))]
            earlier = as_text(edge.fields.get(NODES_FIELD.format(key)))
            if where and (earlier or not own):  # a way's own tag holds all along it
                places = filter(None, [*earlier.split(","), *where])
                added[NODES_FIELD.format(key)] = ",".join(sorted(places))
            values = sorted({*own, tags[key]})
            added[key] = str(values) if len(values) > 1 else values[0]
    return edge._replace(fields={**edge.fields, **added}) if added else edge


def _cut_at_barriers(table: EdgeTable, barriers: dict[Point, str], places: set[int]) -> None:
    """End the edges at those places on either side of each barrier, at locations of their own.

    The first side has the barrier's name, and the others a letter after it.
    """
    pieces = {at: list(_pieces(table, table.edges[at], barriers)) for at in places}
    sides = defaultdict(set)  # each is known by the next point along its road
    for edge in (piece for each in pieces.values() for piece in each):
        for end, shape in ((edge.end_a, edge.shape), (edge.end_b, edge.shape[::-1])):
            if shape[0] in barriers:
                barriers[shape[0]] = end or barriers[shape[0]]
                sides[shape[0]].add(shape[1])
    names: dict[Shape, str] = {}
    for point, onward in sides.items():
        for number, side in enumerate(sorted(onward)):
            laps, letter = divmod(number, len(ascii_lowercase))
            name = barriers[point] + ("z" * laps + ascii_lowercase[letter] if number else "")
            names[point, side], table.coordinates[name] = name, point
    edges = []
    for at, whole in enumerate(table.edges):
        for edge in pieces.get(at, ()):
            end_a, end_b = names.get(edge.shape[:2]), names.get(edge.shape[:-3:-1])
            edges.append(edge._replace(end_a=end_a or edge.end_a, end_b=end_b or edge.end_b))
        if at not in pieces:
            edges.append(whole)
    table.edges, table.locations = edges, list(dict.fromkeys([*table.locations, *names.values()]))


def _pieces(table: EdgeTable, edge: Edge, barriers: Mapping[Point, str]) -> Iterator[Edge]:
    """Yield the edge's pieces between barriers, with their shares of its costs and no new names."""
    last, length = len(edge.shape) - 1, table.system.length(edge.shape)
    cuts = [at for at in range(1, last) if edge.shape[at] in barriers]
    for first, end in pairwise([0, *cuts, last]):
        shape = edge.shape[first : end + 1]
        # Rounded, so that an identity does not hang on how a processor rounds a sine.
        share = round(table.system.length(shape) / (length or 1), 9) if cuts else 1
        yield edge._replace(
            end_a="" if first else edge.end_a,
            end_b="" if end < last else edge.end_b,
            cost=edge.cost * share,
            reverse_cost=edge.reverse_cost and edge.reverse_cost * share,
            shape=shape,
        )
