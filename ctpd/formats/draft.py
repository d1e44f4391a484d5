"""A map as its file describes it, which readers make and flags change."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import chain
from typing import Any, NamedTuple, Self

from ctpd.errors import InputError, did_you_mean
from ctpd.formats.coordinates import DEGREES, PLANE, Shape, System
from ctpd.formats.parsing.notes import note
from ctpd.model.hazards import Hazard
from ctpd.model.instance import Instance
from ctpd.model.network import Point

MAX_LOCATIONS = 2_000_000
NAMES_DIFFER = "Check that a junction has one name, and that --from-field and --to-field give it"


class Link(Enum):
    """What a file says of the ways in which a row may be travelled."""

    ROAD = auto()  # both ways, and no other row is the same street
    TWO_WAY = auto()  # both ways, but the street may be listed again from its other end
    UNSTATED = auto()  # as TWO_WAY, unless the file turns out to be a list of arcs
    ARC = auto()  # one way, but an opposite arc may be the rest of the street
    ONE_WAY = auto()  # one way, and marked as a street of its own


_ONE_WAY = (Link.ARC, Link.ONE_WAY)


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
    other_shape: Shape = ()  # of the opposite arc that was joined to it, if that runs elsewhere

    @property
    def is_one_way(self) -> bool:
        return self.link in _ONE_WAY

    def directed(self) -> tuple[str, str, float, float]:
        """Its ends, in the order of travel if it is one-way, and its costs there and back."""
        back = self.cost if self.reverse_cost is None else self.reverse_cost
        one, other, cost = (self.end_b, self.end_a, back) if self.backward else self[:3]
        return one, other, cost, cost if one == other else math.inf if self.is_one_way else back


@dataclass(slots=True)
class Draft:
    """Unchecked, so that flags can still change the start, the goal and the probabilities."""

    name: str
    source: str  # what messages call it: a file's path, as a rule
    locations: list[str]
    roads: list[DraftRoad]
    start: str | None = None
    goals: list[str] = field(default_factory=list)
    sensing_cost: float | None = None
    give_up_cost: float | None = None
    directed: bool = False  # one-way roads and costs by direction are heeded
    attribution: str | None = None
    coordinates: dict[str, Point] = field(default_factory=dict)
    system: System = PLANE  # of the coordinates and the shapes
    has_probabilities: bool = True
    centroids: frozenset[str] = frozenset()  # where a trip may begin or end, but not pass
    # Each road is a whole street, its link is final, and any shape is sound and begins at end_a.
    is_settled: bool = False
    unit: str = "line"  # what a road's `line` counts
    is_cut: bool = False  # its roads are pieces of longer lines
    why_apart: str = ""  # the likely cause, should the map be in pieces
    hazards: tuple[Hazard, ...] = ()  # by place in `roads`, so only `keep_roads` may move those

    @classmethod
    def of(cls, instance: Instance) -> Self:
        names, network = instance.locations, instance.network
        points, roads = network.coordinates or (), []
        for number, (a, b, cost, p_blocked) in enumerate(instance.roads):
            name = network.road_names and network.road_names[number]
            bends = network.shapes and network.shapes[number]
            shape = (points[a], *bends, points[b]) if bends and points else ()
            link, back = Link.ROAD, network.reverse_cost(number)
            if network.is_one_way(number):
                link, back = Link.ONE_WAY, cost
            roads.append(
                DraftRoad(
                    *(names[a], names[b], cost, p_blocked),
                    fields={"name": name} if name else {},
                    shape=shape,
                    link=link,
                    reverse_cost=None if back == cost else back,
                )
            )
        return cls(
            name=instance.name,
            source=instance.name,
            locations=list(names),
            roads=roads,
            start=names[instance.start],
            goals=[names[goal] for goal in instance.goals],
            sensing_cost=instance.sensing_cost,
            give_up_cost=None if instance.give_up_is_default else instance.give_up_cost,
            directed=network.directed,
            is_settled=True,
            attribution=network.attribution,
            coordinates=dict(zip(names, points, strict=False)),
            system=DEGREES if network.geographic else PLANE,
            hazards=network.hazards,
        )

    def keep_roads(self, kept: Sequence[int], joined: Mapping[int, int] = {}) -> None:
        """Leaves out the others. `joined` tells which kept road each of some is now a part of."""
        self.roads = [self.roads[at] for at in kept]
        if self.hazards:
            numbers = {old: new for new, old in enumerate(kept)}
            numbers |= {part: numbers[whole] for part, whole in joined.items()}
            self.hazards = tuple(
                Hazard(hazard.name, tuple(each.renumbered(numbers) for each in hazard.scenarios))
                for hazard in self.hazards
            )

    def place(self, line: int | None) -> str:
        return self.source if line is None else f"{self.source}, {self.unit} {line}"

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.place(line)}: {message}")

    def note(self, message: str, line: int | None = None) -> None:
        note("%s: %s", self.place(line), message)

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
        if max((abs(x) for x, _ in points), default=0) <= 180:
            return tuple(points)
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

    def ends_of_roads(self) -> list[str]:
        return list(dict.fromkeys(chain.from_iterable(road[:2] for road in self.roads)))

    def field_names(self) -> list[str]:
        return list(dict.fromkeys(chain.from_iterable(road.fields for road in self.roads)))

    def shape_of(self, road: DraftRoad) -> Shape:
        """Its own, or else a straight line."""
        self.check_ends(road, self.coordinates)
        shape = road.shape or (self.coordinates[road.end_a], self.coordinates[road.end_b])
        self._check_points(shape, f"the road {road.end_a}–{road.end_b}", road.line)
        return shape

    def position_of(self, name: str) -> Point:
        if name not in self.coordinates:
            raise self.error(f"location {name!r} has no coordinates, though others do")
        self._check_points([self.coordinates[name]], f"location {name!r}")
        return self.coordinates[name]

    def positions_of(self, names: Sequence[str]) -> list[Point]:
        """As `position_of` for each, with one check for all where they pass."""
        points = [self.coordinates[name] for name in names if name in self.coordinates]
        is_sound = len(points) == len(names) and self.system.holds(points)
        return points if is_sound else [*map(self.position_of, names)]

    def is_reversed(self, road: DraftRoad) -> bool:
        """Whether its shape is drawn from end_b to end_a."""
        first, shape = self.coordinates.get(road.end_a), road.shape
        if not (first and shape) or shape[0] == first or not self.system.holds((first, *shape)):
            return False
        return self.system.length((first, shape[0])) > self.system.length((first, shape[-1]))

    def check_size(self, locations: int) -> None:
        """Readers call it as soon as they can count."""
        if locations > MAX_LOCATIONS:
            raise self.error(
                f"it has over {MAX_LOCATIONS:,} locations, which is the limit. Cut a part out"
                " first, or of OpenStreetMap with --bbox"
            )

    def check_road(self, road: DraftRoad) -> None:
        if 0 <= road.cost < math.inf and 0 <= road.p_blocked <= 1 and road.reverse_cost is None:
            return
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

    def check_ends(self, road: DraftRoad, known: Mapping[str, Any]) -> None:
        for end in (road.end_a, road.end_b):
            if end not in known:
                raise self.error(f"unknown location {end!r}.{did_you_mean(end, known)}", road.line)
