"""An instance as a file describes it, and the checks that every instance passes."""

import logging
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from ctpd.errors import InputError, did_you_mean
from ctpd.model.instance import Instance, Point, Road
from ctpd.model.paths import shortest_paths

MAX_LOCATIONS = 2_000_000
_FARTHEST = 1e50  # of coordinates, whose products must not overflow
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_log = logging.getLogger(__name__)


def are_degrees(points: Iterable[Point]) -> bool:
    return all(abs(x) <= 180 and abs(y) <= 90 for x, y in points)


def are_in_reach(points: Iterable[Point]) -> bool:
    return all(abs(x) <= _FARTHEST and abs(y) <= _FARTHEST for x, y in points)


def says_degrees(crs: object) -> bool:
    return bool(re.search("4326|longlat|CRS84", str(crs)))


class DraftRoad(NamedTuple):
    end_a: str
    end_b: str
    cost: float
    p_blocked: float
    line: int | None = None
    fields: Mapping[str, Any] = {}  # whatever else the file says of it
    shape: tuple[Point, ...] = ()
    directed: bool | None = False  # None if the file does not say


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
    geographic: bool = False
    has_probabilities: bool = True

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
            coordinates=dict(zip(names, instance.coordinates or (), strict=False)),
            geographic=instance.geographic,
        )

    def build(self) -> Instance:
        """The checked instance. Raises InputError on the first fault."""
        # Ties break by location number, so the numbers must not depend on a file's layout.
        names = sorted(self.locations, key=_natural_order)
        self._check_names(names)
        numbers = {name: number for number, name in enumerate(names)}
        instance = Instance(
            name=_UNSTORABLE.sub("_", self.name),
            locations=tuple(names),
            roads=tuple(self._road(road, numbers) for road in self.roads),
            start=self._end_of_trip("start", self.start, numbers),
            goal=self._end_of_trip("goal", self.goal, numbers),
            sensing_cost=self._sensing_cost(),
            coordinates=tuple(map(self.position_of, names)) if self.coordinates else None,
            geographic=self.geographic and bool(self.coordinates),
        )
        self._check_trip(instance)
        self._report_dropped_roads()
        return instance

    def place(self, line: int | None) -> str:
        return self.source if line is None else f"{self.source}, line {line}"

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.place(line)}: {message}")

    def ends_of_roads(self) -> list[str]:
        return list(dict.fromkeys(end for road in self.roads for end in (road.end_a, road.end_b)))

    def field_names(self) -> list[str]:
        return list(dict.fromkeys(name for road in self.roads for name in road.fields))

    def shape_of(self, road: DraftRoad) -> tuple[Point, ...]:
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
        if not 0 <= road.cost < math.inf:
            message = f"a cost must be a finite number from 0 up, not {road.cost:g}"
            raise self.error(message, road.line)
        if not 0 <= road.p_blocked <= 1:
            message = f"a probability must be from 0 to 1, not {road.p_blocked}"
            raise self.error(message, road.line)

    def _check_points(self, points: Sequence[Point], owner: str, line: int | None = None) -> None:
        if self.geographic and not are_degrees(points):
            raise self.error(f"{owner} is not in longitudes and latitudes, as the map is", line)
        if not are_in_reach(points):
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
        if instance.goal not in shortest_paths(instance, instance.start).cost:
            dropped = any(road.dropped for road in instance.roads)
            raise self.error(
                f"no road leads from the start {self.start!r} to the goal {self.goal!r}"
                + (", once the roads that are always blocked are dropped" if dropped else "")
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
        _log.warning("%s: dropped %s always blocked: %s%s", self.source, roads, listed, more)


def _natural_order(name: str) -> tuple[int, str]:
    """Shorter first, which puts 2 before 10."""
    return len(name), name
