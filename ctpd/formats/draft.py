"""An instance as a file describes it, and the checks that every instance passes."""

import logging
import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple, Self

from ctpd.errors import InputError, did_you_mean
from ctpd.formats.coordinates import DEGREES, PLANE, Shape, System
from ctpd.model.ending import shortest_trip
from ctpd.model.instance import Instance
from ctpd.model.network import Network, Point, Road

MAX_LOCATIONS = 2_000_000
NAMES_DIFFER = "Check that a junction has one name, and that --from-field and --to-field give it"
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_log = logging.getLogger(__name__)


class Link(Enum):
    """What a file says of the ways in which a row may be travelled."""

    ROAD = auto()  # both ways, and no other row is the same street
    TWO_WAY = auto()  # both ways, but the street may be listed again from its other end
    UNSTATED = auto()  # as TWO_WAY, unless the file turns out to be a list of arcs
    ARC = auto()  # one way, but an opposite arc may be the rest of the street
    ONE_WAY = auto()  # one way, and marked as a street of its own


class DraftRoad(NamedTuple):
    end_a: str
    end_b: str
    cost: float
    p_blocked: float
    line: int | None = None
    fields: Mapping[str, Any] = {}  # whatever else the file says of it
    shape: Shape = ()  # as it is drawn, which may be from either end
    link: Link = Link.ROAD
    backward: bool = False  # its one way is from end_b to end_a
    reverse_cost: float | None = None  # of a two-way road, from end_b to end_a


@dataclass
class Draft:
    """Unchecked, so that flags can still change the start, the goal and the probabilities."""

    name: str
    source: str  # what messages call it: a file's path, as a rule
    locations: list[str]
    roads: list[DraftRoad]
    start: str | None = None
    goal: str | None = None
    sensing_cost: float | None = None
    coordinates: dict[str, Point] = field(default_factory=dict)
    system: System = PLANE  # of the coordinates and the shapes
    has_probabilities: bool = True
    centroids: frozenset[str] = frozenset()  # where a trip may begin or end, but not pass
    is_cut: bool = False  # its roads are pieces of longer lines
    why_apart: str = ""  # the likely cause, should the map be in pieces

    @classmethod
    def of(cls, instance: Instance) -> Self:
        names = instance.locations
        return cls(
            name=instance.name,
            source=instance.name,
            locations=list(names),
            roads=[DraftRoad(names[a], names[b], cost, p) for a, b, cost, p in instance.roads],
            start=names[instance.start],
            goal=names[instance.goal],
            sensing_cost=instance.sensing_cost,
            coordinates=dict(zip(names, instance.network.coordinates or (), strict=False)),
            system=DEGREES if instance.network.geographic else PLANE,
        )

    def build(self) -> Instance:
        """The checked instance. Raises InputError on the first fault."""
        # Ties break by location number, so the numbers must not depend on a file's layout.
        names = sorted(self.locations, key=_natural_order)
        self._check_names(names)
        numbers = {name: number for number, name in enumerate(names)}
        roads = tuple(self._road(road, numbers) for road in self.roads)
        start = self._end_of_trip("start", self.start, numbers)
        goal, price = self._end_of_trip("goal", self.goal, numbers), self._sensing_cost()
        points = self.as_stored([*map(self.position_of, names)]) if self.coordinates else None
        network = Network(tuple(names), roads, points, self.system.on_earth and bool(points))
        instance = Instance(_UNSTORABLE.sub("_", self.name), network, start, (goal,), price)
        self._check_trip(instance)
        self._report_dropped_roads()
        return instance

    def place(self, line: int | None) -> str:
        return self.source if line is None else f"{self.source}, line {line}"

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.place(line)}: {message}")

    def note(self, message: str, line: int | None = None) -> None:
        _log.warning("%s: %s", self.place(line), message)

    def tell(self, what: str, lines: Sequence[int | None], advice: str = "") -> None:
        """One note for all the cases of a kind, with their count and the first one's line."""
        if lines:
            self.note(f"{what}: {len(lines)}" + f". {advice}" * bool(advice), lines[0])

    def use_system(self, system: System, points: Sequence[Point], *, insist: bool = False) -> None:
        """Puts the map in that system, as far as its points bear it out."""
        self.system, name = system.as_used_for(points) if points else system, system.name[:40]
        if not self.system.holds(points):
            if insist:
                raise self.error(f"its coordinates cannot be in {name}, as --crs says")
            self.system = PLANE
            self.note(f"its coordinates cannot be in {name}; name their system with --crs")
        elif self.system != system:
            self.note(
                f"its coordinates are all near the origin of {name}, so they are read as local"
                " ones. If they are degrees, add --crs EPSG:4326"
            )

    def as_stored(self, points: Sequence[Point]) -> Shape:
        """An instance's coordinates are WGS 84's degrees, or on a plane."""
        if not self.system.on_earth:
            return tuple(points)
        if self.system != DEGREES:
            points = [
                (round(x, 9) + 0.0, round(y, 9) + 0.0) for x, y in self.system.degrees(points)
            ]
        return tuple((DEGREES.wrapped(x), y) for x, y in points)

    def rename(self, names: Mapping[str, str]) -> None:
        """Changes the names at the ends of the roads."""
        for at, road in enumerate(self.roads if names else ()):
            end_a, end_b = (names.get(end, end) for end in road[:2])
            self.roads[at] = road._replace(end_a=end_a, end_b=end_b)

    def ends_of_shapes(self) -> Iterator[tuple[DraftRoad, str, Point]]:
        """Each shape's two ends, by name. Other roads show which way round a shape is drawn."""
        drawn = [(road, road.shape[0], road.shape[-1]) for road in self.roads if road.shape]
        votes = Counter((end, at) for road, *ends in drawn for end in road[:2] for at in ends)
        votes.update(dict.fromkeys(self.coordinates.items(), len(drawn)))
        for road, first, last in drawn:
            a, b = road[:2]
            if votes[a, last] + votes[b, first] > votes[a, first] + votes[b, last]:
                first, last = last, first
            yield from ((road, a, first), (road, b, last))

    def place_ends(self) -> None:
        """A location that has no coordinates gets them from a shape that ends there."""
        for _, name, point in self.ends_of_shapes():
            self.coordinates.setdefault(name, point)

    def unless_dropped(self) -> str:
        dropped = any(road.p_blocked == 1 for road in self.roads)
        return ", once the roads that are always blocked are dropped" * dropped

    def ends_of_roads(self) -> list[str]:
        return list(dict.fromkeys(end for road in self.roads for end in (road.end_a, road.end_b)))

    def field_names(self) -> list[str]:
        return list(dict.fromkeys(name for road in self.roads for name in road.fields))

    def shape_of(self, road: DraftRoad) -> Shape:
        """Its own, or else a straight line."""
        self._check_ends(road, self.coordinates)
        shape = road.shape or (self.coordinates[road.end_a], self.coordinates[road.end_b])
        self._check_points(shape, f"the road {road.end_a}–{road.end_b}", road.line)
        return shape

    def position_of(self, name: str) -> Point:
        if name not in self.coordinates:
            raise self.error(f"location {name!r} has no coordinates, though others do")
        self._check_points([self.coordinates[name]], f"location {name!r}")
        return self.coordinates[name]

    def check_road(self, road: DraftRoad) -> None:
        for cost in (road.cost, road.reverse_cost or 0):
            if not 0 <= cost < math.inf:
                message = f"a cost must be a finite number from 0 up, not {cost:g}"
                raise self.error(message, road.line)
        if not 0 <= road.p_blocked <= 1:
            message = f"a probability must be from 0 to 1, not {road.p_blocked}"
            raise self.error(message, road.line)

    def _check_points(self, points: Sequence[Point], owner: str, line: int | None = None) -> None:
        if self.system.holds(points):
            return
        if self.system.in_degrees:
            raise self.error(f"{owner} is not in longitudes and latitudes, as the map is", line)
        raise self.error(f"the coordinates of {owner} are not finite, or too large", line)

    def _check_ends(self, road: DraftRoad, known: Mapping[str, Any]) -> None:
        for end in (road.end_a, road.end_b):
            if end not in known:
                raise self.error(f"unknown location {end!r}.{did_you_mean(end, known)}", road.line)

    def _check_names(self, names: list[str]) -> None:
        if len(names) > MAX_LOCATIONS:
            raise self.error(f"{len(names):,} locations is over the limit of {MAX_LOCATIONS:,}")
        previous = None
        for name in names:
            if not name.strip() or _UNSTORABLE.search(name):
                raise self.error(f"{name!r} cannot be a location's name")
            if name == previous:
                raise self.error(f"two locations are named {name!r}")
            previous = name

    def _road(self, road: DraftRoad, numbers: dict[str, int]) -> Road:
        self._check_ends(road, numbers)
        self.check_road(road)
        # Adding 0.0 gives 1 and 1.0, and 0 and -0.0, one spelling in the content hash.
        return Road(numbers[road.end_a], numbers[road.end_b], road.cost + 0.0, road.p_blocked + 0.0)

    def _end_of_trip(self, role: str, name: str | None, numbers: dict[str, int]) -> int:
        if name is None:
            raise self.error(f"no {role} is given; name one with --{role}")
        if name not in numbers:
            raise self.error(
                f"the {role} {name!r} is an unknown location.{did_you_mean(name, numbers, 3)}"
            )
        return numbers[name]

    def _sensing_cost(self) -> float | None:
        cost = self.sensing_cost
        if cost is not None and not 0 <= cost < math.inf:
            raise self.error(f"the sensing cost must be a finite number from 0 up, not {cost:g}")
        return None if cost is None else cost + 0.0

    def _check_trip(self, instance: Instance) -> None:
        if math.isinf(instance.longest_trip):
            raise self.error("a trip's cost could pass 1.8e308, the largest number that fits")
        if not shortest_trip(instance, instance.start):
            raise self.error(
                f"no road leads from the start {self.start!r} to the goal {self.goal!r}"
                + self.unless_dropped()
            )

    def _report_dropped_roads(self) -> None:
        dropped = [road for road in self.roads if road.p_blocked == 1]
        if not dropped:
            return
        listed = ", ".join(
            f"{road.end_a}–{road.end_b}" + (f" (line {road.line})" if road.line else "")
            for road in dropped[:5]
        )
        roads = "1 road that is" if len(dropped) == 1 else f"{len(dropped)} roads that are"
        more = ", …" if len(dropped) > 5 else ""
        self.note(f"dropped {roads} always blocked: {listed}{more}")


def _natural_order(name: str) -> tuple[int, str]:
    """Shorter first, which puts 2 before 10."""
    return len(name), name
