"""A map, each road's chance of being blocked, a start and a goal."""

import hashlib
import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

Point = tuple[float, float]


class Road(NamedTuple):
    end_a: int
    end_b: int
    cost: float
    p_blocked: float

    @property
    def dropped(self) -> bool:
        """A road that is always blocked is not on the map. It only holds its number."""
        return self.p_blocked == 1


class Leg(NamedTuple):
    """One road, travelled in one direction."""

    road: int
    origin: int
    destination: int
    cost: float


@dataclass(frozen=True, eq=False)
class Instance:
    """Locations and roads are numbered from 0. `Draft.build` makes checked instances."""

    name: str
    locations: tuple[str, ...] = field(repr=False)
    roads: tuple[Road, ...] = field(repr=False)
    start: int
    goal: int
    sensing_cost: float | None = None
    coordinates: tuple[Point, ...] | None = field(default=None, repr=False)
    geographic: bool = False  # coordinates are longitude and latitude

    @cached_property
    def exits(self) -> tuple[tuple[Leg, ...], ...]:
        """The legs that leave each location, in road order. A self-loop appears once."""
        exits: list[list[Leg]] = [[] for _ in self.locations]
        for number, road in self.usable_roads():
            exits[road.end_a].append(Leg(number, road.end_a, road.end_b, road.cost))
            if road.end_a != road.end_b:
                exits[road.end_b].append(Leg(number, road.end_b, road.end_a, road.cost))
        return tuple(map(tuple, exits))

    @cached_property
    def content_hash(self) -> str:
        """The instance's identity. Its name and coordinates are no part of it."""
        names = self.locations
        roads = [
            (*sorted((names[road.end_a], names[road.end_b])), road.cost, road.p_blocked)
            for road in self.roads
        ]
        content = json.dumps([roads, names[self.start], names[self.goal], self.sensing_cost])
        return hashlib.sha256(content.encode()).hexdigest()

    @property
    def longest_trip(self) -> float:
        """A bound on a reasonable policy's cost: a simple path for each location it visits."""
        return max(1, len(self.locations) - 1) * sum(road.cost for _, road in self.usable_roads())

    def __getstate__(self) -> dict[str, object]:
        """The exits are quicker to build again than to send."""
        return {key: value for key, value in vars(self).items() if key != "exits"}

    def leg(self, road: int, origin: int) -> Leg | None:
        """None unless the road exists and has an end at the origin."""
        if not 0 <= road < len(self.roads) or origin not in self.roads[road][:2]:
            return None
        end_a, end_b, cost, _ = self.roads[road]
        return Leg(road, origin, end_b if origin == end_a else end_a, cost)

    def usable_roads(self) -> list[tuple[int, Road]]:
        return [(number, road) for number, road in enumerate(self.roads) if not road.dropped]
