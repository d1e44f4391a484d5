"""An instance of the problem: a network, and a trip to be made on it."""

import hashlib
import importlib
import json
from array import array
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ctpd.model.blockage import Blockage
from ctpd.model.network import Leg, Network, Road, cost_after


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
    network: Network = field(repr=False)
    start: int
    goal: int
    sensing_cost: float | None = None

    @property
    def locations(self) -> tuple[str, ...]:
        return self.network.locations

    @property
    def roads(self) -> tuple[Road, ...]:
        return self.network.roads

    @property
    def blockage(self) -> Blockage:
        return self.network.blockage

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

    def with_network(self, **changes: Any) -> "Instance":
        """The same trip, on a network in which those fields differ."""
        return replace(self, network=replace(self.network, **changes))

    def is_goal(self, location: int) -> bool:
        return location == self.goal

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
        path = sum(road.cost for _, road in self.network.usable_roads())
        return max(1, len(self.locations) - 1) * path + (self.sensing_cost or 0.0) * len(self.roads)

    def cost_after_step(self, cost: float, legs: Iterable[Leg], sensed_road: int | None) -> float:
        price = 0.0 if sensed_road is None else self.sensing_cost or 0.0
        return cost_after(cost, legs) + price
