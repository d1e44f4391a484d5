"""An instance of the problem: a network, and a trip to be made on it."""

from __future__ import annotations

import importlib
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from types import EllipsisType
from typing import TYPE_CHECKING, Any

from ctpd.model.blockage import Blockage
from ctpd.model.hazards import Hazard, digest_of
from ctpd.model.network import Network, Point, Road, hash_arrays

if TYPE_CHECKING:
    from pandas import DataFrame

Place = str | int | tuple[float, float]

_MOST_NAMED = 3  # goals, in a repr


def _formats(module: str) -> Any:
    """The model's one call upwards: an instance's public methods read, write and change maps."""
    return importlib.import_module(f"ctpd.io.{module}")


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """A map with a start and goals. Get one from `ctpd.load` or `ctpd.generate`.

    Its public parts are `name`, `locations`, `roads`, `start`, `goals`, `goal`, `sensing_cost`,
    `give_up_cost` and the methods `replace`, `save`, `from_networkx` and `to_…`. The start,
    the goals and a road's ends are indices into `locations`, which has the names.
    """

    name: str
    network: Network
    start: int
    goals: tuple[int, ...]  # reaching any of them ends the trip
    sensing_cost: float | None = None
    give_up_cost: float | None = None  # there is always one where one-way roads may trap
    give_up_is_default: bool = False  # nobody chose that cost, so it follows the trip

    def __repr__(self) -> str:
        network, names = self.network, self.network.locations
        goals = " or ".join(repr(names[goal]) for goal in self.goals[:_MOST_NAMED])
        parts = [
            f"{len(names):,} locations, {len(network.roads):,} roads",
            f"from {names[self.start]!r} to {goals}{' or …' * (len(self.goals) > _MOST_NAMED)}",
            "directed" * network.directed,
            "with hazards" * bool(network.hazards),
            "" if self.give_up_cost is None else f"giving up at {self.give_up_cost:g}",
            "" if self.sensing_cost is None else f"sensing at {self.sensing_cost:g}",
        ]
        return f"<Instance {self.name!r}: {', '.join(filter(None, parts))}>"

    @property
    def goal(self) -> int:
        """The first of the goals."""
        return self.goals[0]

    @property
    def locations(self) -> Sequence[str]:
        return self.network.locations

    @property
    def roads(self) -> Sequence[Road]:
        return self.network.roads

    @property
    def hazards(self) -> tuple[Hazard, ...]:
        return self.network.hazards

    @property
    def coordinates(self) -> Sequence[Point] | None:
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
    ) -> Instance:
        """Reads a graph by the attributes that you name, where `ctpd.load` would look for them.

        What is not given comes from the graph's own attributes, as `to_networkx` sets them.

        Args:
            graph: Its locations are named `str(node)`. In a directed graph, opposite arcs of one
                street become one road.
            start: A node.
            goal: A node, or a list of which any one will do.
            cost: The name of an edge attribute.
            p_blocked: The name of another, or one chance for all roads.
            name: Its name in reports.
            goals: More goals.
            directed: False makes every road two-way.
            give_up_cost: Lets a trip end anywhere, at this cost on top of its travel.
            hazards: As in ctpd's JSON, where a road is an edge such as (u, v) or (u, v, key), or a
                number: the edge's `road`, or if none has one its place in `graph.edges`.
        """
        options = {"start": start, "goal": goal, "goals": goals, "give_up_cost": give_up_cost}
        options |= {"cost_field": cost, "block_prob": p_blocked, "directed": directed}
        loading = importlib.import_module("ctpd.api.loading")
        instance: Instance = loading.from_networkx(graph, name, hazards, **options)
        return instance

    def to_networkx(self) -> Any:
        """A new MultiGraph, whose edges have `road`, `cost`, `p_blocked` and any `name`.

        Its keys are the roads' numbers. With one-way roads or costs by direction it is a
        MultiDiGraph, with an edge for each way that a road may be travelled. Any hazards are
        in its attribute `hazards`, and `p_blocked` is a road's chance apart from those.
        """
        return _formats("graphs").to_networkx(self)

    def to_osmnx(self) -> Any:
        """A new MultiDiGraph in OSMnx's manner, with an edge for each way that a road allows.

        It is that of `to_networkx`, with `length`, `geometry`, `oneway` and the road's number as
        `osmid` too. If all locations are named by whole numbers, those are the nodes.
        """
        return _formats("graphs").to_osmnx(self)

    def to_dataframe(self) -> DataFrame:
        """A row for each road, indexed by its number, with the columns of ctpd's CSV.

        The trip and any hazards are in its `attrs`, where `ctpd.load` finds them. With hazards,
        `p_marginal` is a road's chance of being blocked by any cause. A one-way road's
        `reverse_cost` is -1.
        """
        table: DataFrame = _formats("data_frames").to_dataframe(self)
        return table

    def to_geodataframe(self) -> Any:
        """The same as a GeoDataFrame of lines. It needs the extra `gis`."""
        return _formats("data_frames").to_geodataframe(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes or replaces a file, as `ctpd convert` does.

        Args:
            path: It ends in .json, .graph, .csv, .tsv, .graphml or .geojson.
        """
        _formats("files").save(self, _formats("text").as_path(path))

    def replace(
        self,
        *,
        start: Place | EllipsisType = ...,
        goal: Place | Iterable[Place] | EllipsisType = ...,
        goals: Iterable[Place] | EllipsisType = ...,
        p_blocked: float | Iterable[float] | Mapping[int, float] | EllipsisType = ...,
        closed: Iterable[int] | EllipsisType = ...,
        protected: Iterable[int] | EllipsisType = ...,
        hazards: Sequence[Mapping[str, Any]] | EllipsisType | None = ...,
        give_up_cost: float | str | EllipsisType | None = ...,
        sensing_cost: float | str | EllipsisType | None = ...,
        name: str | EllipsisType = ...,
    ) -> Instance:
        """A changed copy. What is not given stays, and roads keep their numbers.

        Args:
            start: A name, or (latitude, longitude). A number is a name too, and not an index.
            goal: The same, or a list of those.
            goals: Such a list, or a file or a DataFrame of places, in place of `goal`.
            p_blocked: Each road's own chance: one for all that are not closed, a list with one for
                each, or some by road.
            closed: The numbers of roads to take off the map.
            protected: The numbers of roads that nothing may block, not even a hazard.
            hazards: As in ctpd's JSON, or None for none.
            give_up_cost: A number, or a cost with its unit such as "15min". None is none, or with
                one-way roads the default, which follows the trip.
            sensing_cost: The same, or None for no sensing.
            name: By default this one's, with the changes.

        Returns:
            The copy. Unless its roads or hazards differ, it shares this one's network.
        """
        given = {key: each for key, each in locals().items() if each is not ... and key != "self"}
        copy: Instance = importlib.import_module("ctpd.trips.changing").change_instance(self, given)
        return copy

    def __deepcopy__(self, memo: object) -> Instance:
        """It never changes, and Gymnasium would copy a whole city for each environment."""
        return self

    def with_network(self, **changes: Any) -> Instance:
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
        """Return a hash of the problem: the roads, hazards, start, goals and prices."""
        hazards = digest_of(self.hazards, with_details=True)
        prices = (self.sensing_cost, self.give_up_cost)
        trip = [self.start, sorted(self.goals), *(None if p is None else float(p) for p in prices)]
        return hash_arrays([self.network.roads_hash, hazards, *trip])

    @cached_property
    def shape_hash(self) -> str:
        """Return a hash like `content_hash`, but without the prices and the unit of cost."""
        hazards = digest_of(self.hazards, with_details=False)
        return hash_arrays([self.network.unitless_hash, hazards, self.start, sorted(self.goals)])

    @cached_property
    def longest_trip(self) -> float:
        """A bound on a reasonable policy's cost: a simple path for each location it visits."""
        network = self.network
        prices = (self.sensing_cost or 0.0) * len(network.roads) + (self.give_up_cost or 0.0)
        return max(1, len(network.locations) - 1) * network.longest_path + prices
