"""A road network, apart from any trip on it. It is the paper's roadmap, with its p and c."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ctpd.model.blockage import Blockage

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


def cost_after(cost: float, legs: Iterable[Leg]) -> float:
    """Leg by leg, as a path search adds. Since Python 3.12, `sum` rounds otherwise."""
    for leg in legs:
        cost += leg.cost
    return cost


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    locations: tuple[str, ...]  # their names
    roads: tuple[Road, ...]
    coordinates: tuple[Point, ...] | None = None
    geographic: bool = False  # coordinates are longitude and latitude

    @cached_property
    def blockage(self) -> Blockage:
        return Blockage(tuple(road.p_blocked for road in self.roads))

    @cached_property
    def exits(self) -> tuple[tuple[Leg, ...], ...]:
        """The legs that leave each location, in road order. A self-loop appears once."""
        exits: list[list[Leg]] = [[] for _ in self.locations]
        for number, road in self.usable_roads():
            exits[road.end_a].append(Leg(number, road.end_a, road.end_b, road.cost))
            if road.end_a != road.end_b:
                exits[road.end_b].append(Leg(number, road.end_b, road.end_a, road.cost))
        return tuple(map(tuple, exits))

    def leg(self, road: int, origin: int) -> Leg | None:
        """None unless the road exists and has an end at the origin."""
        if not 0 <= road < len(self.roads) or origin not in self.roads[road][:2]:
            return None
        end_a, end_b, cost, _ = self.roads[road]
        return Leg(road, origin, end_b if origin == end_a else end_a, cost)

    def usable_roads(self) -> list[tuple[int, Road]]:
        return [(number, road) for number, road in enumerate(self.roads) if not road.dropped]

    def __getstate__(self) -> dict[str, object]:
        """These are quicker to build again than to send."""
        return {key: value for key, value in vars(self).items() if key not in ("exits", "blockage")}
