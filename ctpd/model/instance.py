"""An instance of the problem: a network, and a trip to be made on it."""

import hashlib
import importlib
import json
import math
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ctpd.model.blockage import Blockage
from ctpd.model.hazards import Hazard, digest_of
from ctpd.model.network import Network, Point, Road


def _graphs() -> Any:
    """The model's one call upwards: two released methods of an instance read and write graphs."""
    return importlib.import_module("ctpd.formats.graphs")


@dataclass(frozen=True, eq=False)
class Instance:
    """A map with a start and goals. Get one from `ctpd.load` or `from_networkx`.

    Its public parts are `name`, `locations`, `roads`, `start`, `goals`, `goal`, `sensing_cost`,
    `give_up_cost` and the two networkx methods. The start, the goals and a road's ends are places
    in `locations`.
    """

    name: str
    network: Network = field(repr=False)
    start: int
    goals: tuple[int, ...]  # reaching any of them ends the trip
    sensing_cost: float | None = None
    give_up_cost: float | None = None  # a directed network has one, as it can trap a traveller

    @property
    def goal(self) -> int:
        """The first of the goals."""
        return self.goals[0]

    @property
    def locations(self) -> tuple[str, ...]:
        return self.network.locations

    @property
    def roads(self) -> tuple[Road, ...]:
        return self.network.roads

    @property
    def hazards(self) -> tuple[Hazard, ...]:
        return self.network.hazards

    @property
    def coordinates(self) -> tuple[Point, ...] | None:
        return self.network.coordinates

    @property
    def geographic(self) -> bool:
        return self.network.geographic

    @property
    def blockage(self) -> Blockage:
        return self.network.blockage

    @staticmethod
    def from_networkx(
        graph: Any,
        start: Hashable | None = None,
        goal: Hashable | list[Hashable] | None = None,
        *,
        cost: str = "cost",
        p_blocked: str | float = "p_blocked",
        name: str | None = None,
        goals: Iterable[Hashable] | None = None,
        directed: bool | None = None,
        give_up_cost: float | None = None,
        hazards: Sequence[Mapping[str, Any]] | None = None,
    ) -> "Instance":
        """`cost` names an edge attribute; `p_blocked` names one too, or is one chance for all.

        Locations are named `str(node)`. In a directed graph, opposite arcs of one street become
        one road, and the other arcs are two-way too unless `directed` is true. A trip may end at
        `goal` or at any of `goals`. `hazards` are as in ctpd's JSON, where a road is an edge such
        as (u, v) or (u, v, key), or a number: the edge's `road`, or if none has one its place in
        `graph.edges`. What is not given comes from the graph's attributes, as `to_networkx` sets
        them.
        """
        instance: Instance = _graphs().from_networkx(
            graph, start, (goal, goals), cost, p_blocked, name, directed, give_up_cost, hazards
        )
        return instance

    def to_networkx(self) -> Any:
        """A new MultiGraph, whose edges have `road`, `cost`, `p_blocked` and any `name`.

        Its keys are the roads' numbers. With one-way roads or costs by direction it is a
        MultiDiGraph, with an edge for each way that a road may be travelled. Any hazards are
        in its attribute `hazards`, and `p_blocked` is a road's chance apart from those.
        """
        return _graphs().to_networkx(self)

    def with_network(self, **changes: Any) -> "Instance":
        """The same trip, on a network in which those fields differ."""
        return replace(self, network=replace(self.network, **changes))

    def is_goal(self, location: int) -> bool:
        return location in self._goal_set

    @cached_property
    def _goal_set(self) -> frozenset[int]:
        return frozenset(self.goals)

    @cached_property
    def common_end(self) -> int:
        """The goal that stands for all of them, and for giving up, in the compiled graph."""
        return min(self.goals)

    def merged(self, locations: Iterable[int]) -> list[int]:
        """The locations as the compiled graph numbers them."""
        return [self.common_end if each in self._goal_set else each for each in locations]

    @property
    def can_give_up(self) -> bool:
        return self.give_up_cost is not None

    @cached_property
    def content_hash(self) -> str:
        """The instance's identity. Its name, coordinates and order of goals are no part of it."""
        costs = [road.cost for road in self.roads]
        giving_up = [self.give_up_cost] if self.can_give_up else []
        more = self.sensing_cost, *giving_up, *self._hazard_digests(with_names=True)
        return self._hash(costs, self.network.reverse_costs, *more)

    @cached_property
    def shape_hash(self) -> str:
        """What random streams depend on: the content, but for the unit of cost and the prices."""
        costs, reverse = [road.cost for road in self.roads], self.network.reverse_costs
        dearest = max((cost for cost in (*costs, *(reverse or ())) if cost < math.inf), default=0.0)

        def scaled(costs: Iterable[float]) -> Sequence[float]:
            """Single precision hides the rounding that a change of unit leaves."""
            return array("f", [cost / (dearest or 1.0) for cost in costs])

        hazards = self._hazard_digests(with_names=False)
        return self._hash(scaled(costs), reverse and scaled(reverse), None, *hazards)

    def _hazard_digests(self, with_names: bool) -> list[str]:
        return [digest_of(self.hazards, with_names=with_names)] if self.hazards else []

    def _hash(
        self, costs: Sequence[float], reverse_costs: Sequence[float] | None, *more: object
    ) -> str:
        """Directions, further goals, giving up and hazards add to it only where there are any."""
        names, roads = self.locations, []
        for road, there, back in zip(self.roads, costs, reverse_costs or costs, strict=True):
            one, other = names[road.end_a], names[road.end_b]
            if other < one:
                one, other, there, back = other, one, back, there
            roads.append((one, other, there, road.p_blocked, *([back] if reverse_costs else ())))
        goals = sorted(names[goal] for goal in self.goals)
        content = [roads, names[self.start], goals if len(goals) > 1 else goals[0], *more]
        return hashlib.sha256(json.dumps(content).encode()).hexdigest()

    @cached_property
    def longest_trip(self) -> float:
        """A bound on a reasonable policy's cost: a simple path for each location it visits."""
        network = self.network
        path = sum(
            road.cost if network.is_one_way(at) else max(road.cost, network.reverse_cost(at))
            for at, road in network.usable_roads()
        )
        prices = (self.sensing_cost or 0.0) * len(self.roads) + (self.give_up_cost or 0.0)
        return max(1, len(self.locations) - 1) * path + prices
