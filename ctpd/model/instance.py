"""A map, each road's chance of being blocked, a start and a goal."""

import hashlib
import importlib
import json
from array import array
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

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


def _graphs() -> Any:
    """The model's one call upwards: two released methods of an instance read and write graphs."""
    return importlib.import_module("ctpd.formats.graphs")


@dataclass(frozen=True, eq=False)
class Instance:
    """A map with a start and a goal. Get one from `ctpd.load` or `from_networkx`.

    Its public parts are `name`, `locations`, `roads`, `start`, `goal`, `sensing_cost` and the two
    networkx methods. The start, the goal and a road's ends are places in `locations`.
    """

    name: str
    locations: tuple[str, ...] = field(repr=False)
    roads: tuple[Road, ...] = field(repr=False)
    start: int
    goal: int
    sensing_cost: float | None = None
    coordinates: tuple[Point, ...] | None = field(default=None, repr=False)
    geographic: bool = False  # coordinates are longitude and latitude

    @staticmethod
    def from_networkx(
        graph: Any,
        start: Hashable | None = None,
        goal: Hashable | None = None,
        *,
        cost: str = "cost",
        p_blocked: str | float = "p_blocked",
        name: str | None = None,
    ) -> "Instance":
        """`cost` names an edge attribute; `p_blocked` names one too, or is one chance for all.

        Locations are named `str(node)`. In a directed graph, opposite arcs of one street become
        one road. The start and the goal default to the graph's attributes of those names.
        """
        instance: Instance = _graphs().from_networkx(graph, start, goal, cost, p_blocked, name)
        return instance

    def to_networkx(self) -> Any:
        """A new MultiGraph, whose edges have `road`, `cost` and `p_blocked`."""
        return _graphs().to_networkx(self)

    def is_goal(self, location: int) -> bool:
        return location == self.goal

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

    @cached_property
    def content_hash(self) -> str:
        """The instance's identity. Its name and coordinates are no part of it."""
        return self._hash([road.cost for road in self.roads], self.sensing_cost)

    @cached_property
    def shape_hash(self) -> str:
        """What random streams depend on: the content, but for the unit of cost and sensing."""
        costs = [road.cost for road in self.roads]
        dearest = max(costs, default=0.0) or 1.0
        # Single precision hides the rounding that a change of unit leaves.
        return self._hash(array("f", [cost / dearest for cost in costs]), None)

    def _hash(self, costs: Iterable[float], sensing_cost: float | None) -> str:
        names = self.locations
        roads = [
            (*sorted((names[road.end_a], names[road.end_b])), cost, road.p_blocked)
            for road, cost in zip(self.roads, costs, strict=True)
        ]
        content = json.dumps([roads, names[self.start], names[self.goal], sensing_cost])
        return hashlib.sha256(content.encode()).hexdigest()

    @property
    def longest_trip(self) -> float:
        """A bound on a reasonable policy's cost: a simple path for each location it visits."""
        path = sum(road.cost for _, road in self.usable_roads())
        return max(1, len(self.locations) - 1) * path + (self.sensing_cost or 0.0) * len(self.roads)

    def cost_after_step(self, cost: float, legs: Iterable[Leg], sensed_road: int | None) -> float:
        price = 0.0 if sensed_road is None else self.sensing_cost or 0.0
        return cost_after(cost, legs) + price

    def __getstate__(self) -> dict[str, object]:
        """These are quicker to build again than to send."""
        return {key: value for key, value in vars(self).items() if key not in ("exits", "blockage")}

    def leg(self, road: int, origin: int) -> Leg | None:
        """None unless the road exists and has an end at the origin."""
        if not 0 <= road < len(self.roads) or origin not in self.roads[road][:2]:
            return None
        end_a, end_b, cost, _ = self.roads[road]
        return Leg(road, origin, end_b if origin == end_a else end_a, cost)

    def usable_roads(self) -> list[tuple[int, Road]]:
        return [(number, road) for number, road in enumerate(self.roads) if not road.dropped]
