"""The table of edges that every reader makes of its source, and from which a network is built."""

import math
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from itertools import chain
from typing import Any, NamedTuple

from ctpd.errors import InputError, did_you_mean, unknown_word
from ctpd.geo.systems import DEGREES, PLANE, CoordinateSystem, Shape
from ctpd.io.fields import find_field, folded
from ctpd.io.notes import note
from ctpd.io.numbers import DECIMAL_MARKS, decimal_mark, parse_number
from ctpd.io.stated_bans import StatedBan, renumber_bans
from ctpd.io.stated_hazards import renumber_hazards
from ctpd.io.stated_trip import StatedTrip
from ctpd.model.hazards import Hazard, WetParts, renumber_parts
from ctpd.model.network import Point
from ctpd.streets.restrictions import Restriction

MAX_LOCATIONS = 2_000_000
NAMES_DIFFER = "Check that a junction has one name, and that --from-field and --to-field give it"


class EdgeKind(Enum):
    """What a source says of the ways in which an edge may be travelled."""

    ROAD = auto()  # both ways, and no other edge is the same street
    TWO_WAY = auto()  # both ways, but the street may be listed again from its other end
    UNSTATED = auto()  # as TWO_WAY, unless the source turns out to be a list of arcs
    ARC = auto()  # from end_a to end_b, but an opposite arc may be the rest of the street
    ONE_WAY = auto()  # from end_a to end_b, and marked as a street of its own


class Edge(NamedTuple):
    """A row, link, line or edge of a source. It becomes a road, or one direction of a road."""

    end_a: str
    end_b: str
    cost: float = math.nan  # until it is read from the fields
    p_blocked: float = 0.0
    line: int | None = None  # where the source has it
    fields: Mapping[str, Any] = {}  # whatever else the source says of it
    shape: Shape = ()  # with both ends; it runs from end_a once the reader is done
    kind: EdgeKind = EdgeKind.ROAD
    reverse_cost: float | None = None  # from end_b to end_a, if that is another
    other_shape: Shape = ()  # of the opposite arc that was joined to it, if that runs elsewhere
    share_of_line: float = 1.0  # by length, if its source's line was cut at junctions
    is_flipped: bool = False  # its fields for the way there are now those for the way back

    @property
    def ends(self) -> tuple[str, str]:
        return self.end_a, self.end_b

    @property
    def is_one_way(self) -> bool:
        return self.kind is EdgeKind.ONE_WAY or self.kind is EdgeKind.ARC

    def flipped(self) -> "Edge":
        """Return the same edge, listed from its other end."""
        edge = self._replace(end_a=self.end_b, end_b=self.end_a, shape=self.shape[::-1])
        edge = edge._replace(is_flipped=not self.is_flipped)
        if self.reverse_cost is None:
            return edge
        return edge._replace(cost=self.reverse_cost, reverse_cost=self.cost)


@dataclass(slots=True)
class EdgeTable:
    """A source's locations and edges, unchecked, and in its own unit and system of coordinates."""

    name: str
    source: str  # what messages call it: a file's path, as a rule
    locations: list[str] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    trip: StatedTrip = field(default_factory=StatedTrip)
    hazards: tuple[Hazard, ...] = ()  # by place in `edges`, so only `keep_edges` may move those
    wet_parts: WetParts = field(default_factory=lambda: array("d"))  # likewise
    turn_bans: Sequence[StatedBan] = ()  # likewise
    restrictions: Sequence[Restriction] = ()
    way_field: str = "osmid"  # with the ids by which those name edges
    has_private_roads: bool = False  # marked by their tags, so that others may lie behind them
    has_chances: bool = True  # the source says what may be blocked
    unit: str | None = None  # of the costs, as a key of UNITS
    coordinates: dict[str, Point] = field(default_factory=dict)
    system: CoordinateSystem = PLANE  # of the coordinates and the shapes
    road_names: list[str] | None = None  # by edge, if they are not among the fields
    attribution: str | None = None
    assumptions: tuple[str, ...] = ()

    declared_fields: Sequence[str] = ()  # which the map has even if no edge has a value
    field_units: dict[str, str] = field(default_factory=dict)  # stated elsewhere than in the names
    used_fields: set[str] = field(default_factory=set)  # read as ends, costs, chances or places

    # Of a source that ctpd wrote.
    is_own: bool = False
    states_hazards: bool = False
    field_order: Sequence[str] = ()  # the fields of the map that it was written from
    original_crs: str | None = None

    # For messages.
    line_word: str = "line"  # what an edge's `line` counts
    advice_if_in_pieces: str = ""

    def place(self, line: int | None) -> str:
        """Name the source, and the line in it if there is one."""
        return self.source if line is None else f"{self.source}, {self.line_word} {line}"

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.place(line)}: {message}")

    def note(self, message: str, line: int | None = None) -> None:
        """Give the user a note that names the source, and any line in it."""
        note("%s: %s", self.place(line), message)

    def note_cases(self, what: str, lines: Sequence[int | None], advice: str = "") -> None:
        """Give one note for all the cases of a kind, with their count and the first one's line."""
        if lines:
            counted = f"{what}: {len(lines)}"
            self.note(f"{counted}. {advice}" if advice else counted, lines[0])

    def keep_edges(self, kept: Sequence[int], joined: Mapping[int, int] = {}) -> None:
        """Keep only the edges at those places. `joined` maps others to the edges that took them."""
        self.edges = [self.edges[at] for at in kept]
        if self.hazards or self.turn_bans or self.wet_parts:
            numbers = {old: new for new, old in enumerate(kept)}
            numbers |= {part: numbers[whole] for part, whole in joined.items()}
            self.hazards = renumber_hazards(self.hazards, numbers)
            self.wet_parts = renumber_parts(self.wet_parts, numbers)
            self.turn_bans = renumber_bans(self.turn_bans, numbers)

    def rename_ends(self, names: Mapping[str, str]) -> None:
        """Give new names to some of the edges' ends."""
        if names:
            for at, edge in enumerate(self.edges):
                end_a, end_b = (names.get(end, end) for end in edge.ends)
                self.edges[at] = edge._replace(end_a=end_a, end_b=end_b)

    def names_of_ends(self) -> list[str]:
        """List the locations at which edges end, each once."""
        return list(dict.fromkeys(chain.from_iterable(edge.ends for edge in self.edges)))

    def field_names(self) -> list[str]:
        """List the names of the edges' fields, each once."""
        present = chain.from_iterable(edge.fields for edge in self.edges)
        return list(dict.fromkeys(chain(self.declared_fields, present)))

    def use_system(
        self, system: CoordinateSystem, points: Sequence[Point], *, insist: bool = False
    ) -> None:
        """Put the map in that system if its points fit it, and else on a plane unless `insist`."""
        self.system = system.as_used_for(points) if points else system
        name = system.name[:40]
        if not self.system.holds(points):
            if insist:
                raise self.error(f"its coordinates cannot be in {name}, as --crs says")
            self.system = PLANE
            self.note(f"its coordinates cannot be in {name}; name their system with --crs")
        elif self.system == DEGREES != system:
            self.note(f"in {name} the map would be under 1 m wide, so it is read as degrees")
        elif self.system != system:
            self.note(
                f"its coordinates are all near the origin of {name}, so they are read as local"
                " ones. If they are degrees, add --crs EPSG:4326"
            )

    def ends_of_shapes(self) -> Iterator[tuple[Edge, str, Point]]:
        """Yield the name and the point of both ends of every edge that has a shape.

        A shape may be drawn from either end. The other edges that end there show from which.
        """
        drawn = [(edge, edge.shape[0], edge.shape[-1]) for edge in self.edges if edge.shape]
        votes = Counter((end, at) for edge, *ends in drawn for end in edge.ends for at in ends)
        votes.update(dict.fromkeys(self.coordinates.items(), len(drawn)))
        for edge, first, last in drawn:
            a, b = edge.ends
            if votes[a, last] + votes[b, first] > votes[a, first] + votes[b, last]:
                first, last = last, first
            yield edge, a, first
            yield edge, b, last

    def place_by_shapes(self) -> None:
        """Give each location that has no coordinates those of a shape that ends there."""
        for _, name, point in self.ends_of_shapes():
            self.coordinates.setdefault(name, point)

    def course_of(self, edge: Edge) -> Shape:
        """Return the edge's shape, or a straight line if it has none. Its points are checked."""
        self.check_ends(edge, self.coordinates)
        shape = edge.shape or (self.coordinates[edge.end_a], self.coordinates[edge.end_b])
        self.check_points(shape, f"the road {edge.end_a}–{edge.end_b}", edge.line)
        return shape

    def length_of(self, edge: Edge) -> float:
        """Measure the edge's course: in metres, or on a plane of unknown unit in that unit."""
        return self.system.length(self.course_of(edge))

    @property
    def can_measure_metres(self) -> bool:
        """Tell whether the map has coordinates whose lengths are known in metres."""
        return bool(self.coordinates and (self.system.on_earth or self.system.unit))

    def is_drawn_backwards(self, edge: Edge) -> bool:
        """Tell whether the edge's shape runs from end_b to end_a."""
        first, shape = self.coordinates.get(edge.end_a), edge.shape
        if not (first and shape) or shape[0] == first or not self.system.holds((first, *shape)):
            return False
        return self.system.length((first, shape[0])) > self.system.length((first, shape[-1]))

    def check_size(self, locations: int) -> None:
        """Refuse a map with too many locations. Readers call this as soon as they can count."""
        if locations > MAX_LOCATIONS:
            raise self.error(
                f"it has over {MAX_LOCATIONS:,} locations, which is the limit. Cut a part out"
                " first, or of OpenStreetMap with --bbox"
            )

    def check_numbers(self, edge: Edge) -> None:
        """Refuse an edge whose costs or probability are out of range."""
        for cost in (edge.cost, edge.reverse_cost or 0):
            if not 0 <= cost < math.inf:
                message = f"a cost must be a finite number from 0 up, not {cost:g}"
                raise self.error(message, edge.line)
        if not 0 <= edge.p_blocked <= 1:
            raise self.error(f"a probability must be from 0 to 1, not {edge.p_blocked}", edge.line)

    def check_points(self, points: Sequence[Point], owner: str, line: int | None = None) -> None:
        """Refuse points that make no sense in the map's system. `owner` says whose they are."""
        if self.system.holds(points):
            return
        if self.system.in_degrees:
            raise self.error(f"{owner} is not in longitudes and latitudes, as the map is", line)
        raise self.error(f"the coordinates of {owner} are not finite, or too large", line)

    def check_ends(self, edge: Edge, known: Mapping[str, Any]) -> None:
        """Refuse an edge that ends at a location which is not among the known ones."""
        for end in edge.ends:
            if end not in known:
                raise self.error(f"unknown location {end!r}.{did_you_mean(end, known)}", edge.line)


class FieldReader:
    """Finds the fields of a table's edges by name, and reads their values as numbers.

    `decimal` is the value of --decimal. `usual_mark` is the decimal mark that needs no proof, if
    the format has one.
    """

    def __init__(self, table: EdgeTable, decimal: str | None, usual_mark: str | None = ".") -> None:
        self.table, self.names = table, table.field_names()
        self.mark, self._usual_mark = ".", usual_mark
        self._given_mark = DECIMAL_MARKS.get(decimal or "")

    def find(self, names: Sequence[str]) -> str | None:
        """Return the field that has the first of those names. Two that have it are refused."""
        try:
            return find_field(self.names, names)
        except ValueError as error:
            raise self.table.error(f"{error}; rename one") from None

    def require(self, name: str) -> str:
        """Return the field that has that name, or refuse the table."""
        if (found := self.find([name])) is None:
            raise self.table.error(unknown_word("field", name, self.names))
        return found

    def first(self, *names: str) -> str | None:
        """Return the first field that has any of those names, however many do."""
        return next((name for name in self.names if folded(name) in names), None)

    def find_decimal_mark(self, names: Iterable[str | None]) -> None:
        """Set `mark` to the decimal mark that the numbers in those fields show."""
        edges = self.table.edges
        cells = ((edge.line, edge.fields.get(name)) for name in names if name for edge in edges)
        texts = ((line, cell) for line, cell in cells if isinstance(cell, str))
        self.mark = self._given_mark or decimal_mark(texts, self._usual_mark, self.table.error)

    def number(self, edge: Edge, name: str, suffix: str = "", hint: str = "") -> Decimal:
        """Read a field of the edge, which may end in `suffix`. `hint` is for one that is empty."""
        value = edge.fields.get(name)
        if value is None or not str(value).strip():
            message = f"the road {edge.end_a}–{edge.end_b} has no {name!r}{hint}"
            raise self.table.error(message, edge.line)
        mark = self.mark if isinstance(value, str) else "."
        number = parse_number(str(value).strip().removesuffix(suffix), mark, groups=True)
        if number is None:
            message = f"{name!r} must be a finite number, not {str(value)[:40]!r}"
            raise self.table.error(message, edge.line)
        return number
