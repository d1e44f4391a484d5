"""An instance as a file describes it, and the checks that every instance passes."""

import logging
import math
import re
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from ctpd.errors import InputError, did_you_mean
from ctpd.model.instance import Instance, Point, Road
from ctpd.model.paths import shortest_paths

MAX_LOCATIONS = 2_000_000
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_log = logging.getLogger(__name__)


class DraftRoad(NamedTuple):
    end_a: str
    end_b: str
    cost: float
    p_blocked: float
    line: int | None = None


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
            coordinates=self._coordinates(names),
            geographic=self.geographic and bool(self.coordinates),
        )
        self._check_trip(instance)
        self._report_dropped_roads()
        return instance

    def _error(self, message: str, line: int | None = None) -> InputError:
        where = self.source if line is None else f"{self.source}, line {line}"
        return InputError(f"{where}: {message}")

    def _check_names(self, names: list[str]) -> None:
        if len(names) > MAX_LOCATIONS:
            raise self._error(f"{len(names):,} locations is over the limit of {MAX_LOCATIONS:,}")
        previous = None
        for name in names:
            if not name.strip() or _UNSTORABLE.search(name):
                raise self._error(f"{name!r} cannot be a location's name")
            if name == previous:
                raise self._error(f"two locations are named {name!r}")
            previous = name

    def _road(self, road: DraftRoad, numbers: dict[str, int]) -> Road:
        for end in (road.end_a, road.end_b):
            if end not in numbers:
                message = f"unknown location {end!r}.{did_you_mean(end, numbers)}"
                raise self._error(message, road.line)
        if not 0 <= road.cost < math.inf:
            message = f"a cost must be a finite number from 0 up, not {road.cost:g}"
            raise self._error(message, road.line)
        if not 0 <= road.p_blocked <= 1:
            message = f"a probability must be from 0 to 1, not {road.p_blocked}"
            raise self._error(message, road.line)
        # Adding 0.0 gives 1 and 1.0, and 0 and -0.0, one spelling in the content hash.
        return Road(numbers[road.end_a], numbers[road.end_b], road.cost + 0.0, road.p_blocked + 0.0)

    def _end_of_trip(self, role: str, name: str | None, numbers: dict[str, int]) -> int:
        if name is None:
            raise self._error(f"no {role} is given; name one with --{role}")
        if name not in numbers:
            raise self._error(
                f"the {role} {name!r} is an unknown location.{did_you_mean(name, numbers)}"
            )
        return numbers[name]

    def _sensing_cost(self) -> float | None:
        cost = self.sensing_cost
        if cost is not None and not 0 <= cost < math.inf:
            raise self._error(f"the sensing cost must be a finite number from 0 up, not {cost:g}")
        return None if cost is None else cost + 0.0

    def _coordinates(self, names: list[str]) -> tuple[Point, ...] | None:
        if not self.coordinates:
            return None
        for name in names:
            if name not in self.coordinates:
                raise self._error(f"location {name!r} has no coordinates, though others do")
            if not all(map(math.isfinite, self.coordinates[name])):
                raise self._error(f"the coordinates of location {name!r} are not finite")
        return tuple(self.coordinates[name] for name in names)

    def _check_trip(self, instance: Instance) -> None:
        if math.isinf(instance.longest_trip):
            raise self._error("a trip's cost could pass 1.8e308, the largest number that fits")
        if instance.goal not in shortest_paths(instance, instance.start).cost:
            dropped = any(road.dropped for road in instance.roads)
            raise self._error(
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
