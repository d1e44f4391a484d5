"""A road network, apart from any trip on it. It is the paper's roadmap, with its p and c."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ctpd.model.blockage import Blockage
from ctpd.model.hazards import Hazard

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
    # By road, the cost from end_b to end_a, which is infinite on a one-way road. None if every
    # road costs the same both ways.
    reverse_costs: tuple[float, ...] | None = None
    # These are for people, and no part of an instance's identity.
    road_names: tuple[str, ...] | None = None  # by road; empty where it has none
    shapes: tuple[tuple[Point, ...], ...] | None = None  # by road: its bends, from end_a to end_b
    attribution: str | None = None  # the credit that the map's source asks for
    hazards: tuple[Hazard, ...] = ()  # causes of blocks beside each road's own p_blocked

    @property
    def directed(self) -> bool:
        return self.reverse_costs is not None

    def reverse_cost(self, road: int) -> float:
        return self.reverse_costs[road] if self.reverse_costs else self.roads[road].cost

    def is_one_way(self, road: int) -> bool:
        """Whether it leads only from end_a to end_b."""
        return self.reverse_cost(road) == math.inf

    @cached_property
    def blockage(self) -> Blockage:
        return Blockage(tuple(road.p_blocked for road in self.roads), self.hazards)

    @cached_property
    def exits(self) -> tuple[tuple[Leg, ...], ...]:
        """The legs that leave each location, in road order. A self-loop appears once.

        A road is seen from both ends, so a leg against a one-way road is there, at infinite cost.
        """
        exits: list[list[Leg]] = [[] for _ in self.locations]
        for number, road in self.usable_roads():
            exits[road.end_a].append(Leg(number, road.end_a, road.end_b, road.cost))
            if road.end_a != road.end_b:
                back = self.reverse_cost(number)
                exits[road.end_b].append(Leg(number, road.end_b, road.end_a, back))
        return tuple(map(tuple, exits))

    def leg(self, road: int, origin: int) -> Leg | None:
        """None unless the road exists and may be taken from the origin."""
        if not 0 <= road < len(self.roads) or origin not in self.roads[road][:2]:
            return None
        end_a, end_b, cost, _ = self.roads[road]
        if origin == end_a:
            return Leg(road, origin, end_b, cost)
        return None if self.is_one_way(road) else Leg(road, origin, end_a, self.reverse_cost(road))

    def usable_roads(self) -> list[tuple[int, Road]]:
        return [(number, road) for number, road in enumerate(self.roads) if not road.dropped]

    def __getstate__(self) -> dict[str, object]:
        """These are quicker to build again than to send."""
        return {key: value for key, value in vars(self).items() if key not in ("exits", "blockage")}
