"""`ctpd.Network` and `ctpd.Instance`: the model's values, with methods to change and write them.

Each method imports what it needs, since a worker unpickles these classes and needs none of that.
"""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import fields, replace
from types import EllipsisType
from typing import TYPE_CHECKING, Any, cast

from ctpd.model import instance as instance_model
from ctpd.model import network as network_model
from ctpd.model.instance import Place

if TYPE_CHECKING:
    from pandas import DataFrame

_MOST_NAMED = 3  # goals, in a repr


class _Exports:
    """What a network and an instance can both be written as. An instance adds its trip."""

    def to_networkx(self) -> Any:
        """Return a new MultiGraph, whose edges have `road`, `cost`, `p_blocked` and any `name`.

        Its keys are the roads' numbers. With one-way roads or costs by direction it is a
        MultiDiGraph, with an edge for each way that a road may be travelled. Any hazards are
        in its attribute `hazards`, and `p_blocked` is a road's chance apart from those.
        """
        from ctpd.io.graphs import to_networkx

        return to_networkx(self._as_model())

    def to_osmnx(self) -> Any:
        """Return a new MultiDiGraph in OSMnx's manner, with an edge for each way along a road.

        It is that of `to_networkx`, with `length`, `geometry`, `oneway` and the road's number as
        `osmid` too. If all locations are named by whole numbers, those are the nodes.
        """
        from ctpd.io.graphs import to_osmnx

        return to_osmnx(self._as_model())

    def to_dataframe(self) -> DataFrame:
        """Return a table with a row for each road, by its number, and the columns of ctpd's CSV.

        Any trip and hazards are in its `attrs`, where `ctpd.load` finds them. With hazards,
        `p_marginal` is a road's chance of being blocked by any cause. A one-way road's
        `reverse_cost` is -1.
        """
        from ctpd.io.data_frames import to_dataframe

        return cast("DataFrame", to_dataframe(self._as_model()))

    def to_geodataframe(self) -> Any:
        """Return the table of `to_dataframe` with each road's line. It needs the extra `gis`."""
        from ctpd.io.data_frames import to_geodataframe

        return to_geodataframe(self._as_model())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write or replace a file, as `ctpd convert` does.

        Args:
            path: It ends in .json, .graph, .csv, .tsv, .graphml or .geojson.
        """
        from ctpd.io.files import save
        from ctpd.io.text import as_path

        save(self._as_model(), as_path(path))

    def _as_model(self) -> instance_model.Instance | network_model.Network:
        return cast("instance_model.Instance | network_model.Network", self)


class Network(network_model.Network, _Exports):
    """A map of roads and what may block them, with no trip. Get one from `ctpd.load_network`.

    Its public parts are `name`, `unit`, `locations`, `roads`, `fields`, the read-only numpy columns
    `end_a`, `end_b`, `costs`, `costs_back` and `p_blocked`, and the methods `trip`, `replace`,
    `save` and `to_…`. Roads go by number, and their ends are indices into `locations`.
    """

    def __repr__(self) -> str:
        return f"<Network {self.name!r}: {', '.join(_size_and_kind(self))}>"

    def trip(
        self,
        start: Place,
        goals: Place | Iterable[Place],
        give_up_cost: float | str | None = None,
        sensing_cost: float | str | None = None,
        *,
        backing_out: bool | None = None,
        name: str | None = None,
    ) -> Instance:
        """Return a trip on this network. Raises InputError if no goal can ever be reached.

        Args:
            start: A location's name, or (latitude, longitude).
            goals: One such place, a list of which any one will do, or a file or a DataFrame.
            give_up_cost: Lets the trip end anywhere, at this cost on top of its travel. It is a
                number, or a cost with its unit such as "15min".
            sensing_cost: The price of learning a road's status from afar.
            backing_out: False for a traveller who cannot reverse out of a trap, and gives up there.
            name: Its name in reports; by default the network's, with the trip's ends.
        """
        from ctpd.io.building import storable
        from ctpd.trips.changing import name_trip
        from ctpd.trips.making import TripOptions, make_trip

        terms: dict[str, Any] = {"give_up_cost": give_up_cost, "sensing_cost": sensing_cost}
        terms["backing_out"] = backing_out
        trip = make_trip(self, TripOptions(start=start, goals=goals, **terms))
        given = {key: term for key, term in terms.items() if term is not None}
        name = name or name_trip(trip, {"start": start, "goals": goals} | given)
        return public_instance(replace(trip, name=storable(str(name))))

    def replace(
        self,
        *,
        p_blocked: float | Iterable[float] | Mapping[int, float] | EllipsisType = ...,
        closed: Iterable[int] | EllipsisType = ...,
        protected: Iterable[int] | EllipsisType = ...,
        hazards: Sequence[Mapping[str, Any]] | EllipsisType | None = ...,
        name: str | EllipsisType = ...,
    ) -> Network:
        """Return a changed copy, in which roads keep their numbers and meet the same floods.

        Args:
            p_blocked: Each road's own chance: one for all that are not closed, a list with one for
                each, or some by road.
            closed: The numbers of roads to take off the map.
            protected: The numbers of roads that nothing may block, not even a hazard.
            hazards: As in ctpd's JSON, or None for none.
            name: By default this one's, with the changes.
        """
        changes = _given(locals())
        from ctpd.trips.changing import change_network

        return public_network(change_network(self, changes))


class Instance(instance_model.Instance, _Exports):
    """A trip on a network. Get one from `ctpd.load`, `ctpd.generate` or `Network.trip`.

    Its public parts are `name`, `network`, `locations`, `roads`, `start`, `goals`, `goal`,
    `sensing_cost`, `give_up_cost`, `backing_out` and the methods `replace`, `save`, `from_networkx`
    and `to_…`. The start, the goals and a road's ends are indices into `locations`, the names.
    """

    network: Network

    def __repr__(self) -> str:
        names = self.locations
        goals = [repr(names[goal]) for goal in self.goals[:_MOST_NAMED]]
        if len(self.goals) > _MOST_NAMED:
            goals.append("…")
        size, *kind = _size_and_kind(self.network)
        parts = [size, f"from {names[self.start]!r} to {' or '.join(goals)}", *kind]
        if self.give_up_cost is not None:
            parts.append(f"giving up at {self.give_up_cost:g}")
        if self.sensing_cost is not None:
            parts.append(f"sensing at {self.sensing_cost:g}")
        return f"<Instance {self.name!r}: {', '.join(parts)}>"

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
        """Read a graph by the attributes that you name, where `ctpd.load` would look for them.

        What is not given comes from the graph's own attributes, as `to_networkx` sets them.

        Args:
            graph: Its locations are named `str(node)`. In a directed graph, opposite arcs of one
                street become one road.
            start: A node.
            goal: A node, or a list of which any one will do.
            cost: The name of an edge attribute, whose numbers stay as they are.
            p_blocked: The name of another, or one chance for all roads.
            name: Its name in reports.
            goals: More goals.
            directed: False makes every road two-way.
            give_up_cost: Lets a trip end anywhere, at this cost on top of its travel.
            hazards: As in ctpd's JSON, where a road is an edge such as (u, v) or (u, v, key), or a
                number: the edge's `road`, or if none has one its place in `graph.edges`.
        """
        from ctpd.maps.loading import load_map, parse_options, trip_on

        trip = {"start": start, "goal": goal, "goals": goals, "give_up_cost": give_up_cost}
        reading = {"cost_field": cost, "block_prob": p_blocked, "directed": directed}
        options = parse_options(trip | reading)
        options = options._replace(reading=replace(options.reading, keeps_costs=True))
        given = {"name": name, "hazards": hazards}
        view = graph.copy(as_view=True)
        view.graph = graph.graph | {key: each for key, each in given.items() if each is not None}
        return public_instance(trip_on(load_map(view, options), options))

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
        backing_out: bool | EllipsisType = ...,
        name: str | EllipsisType = ...,
    ) -> Instance:
        """Return a changed copy. What is not given stays, and roads keep their numbers.

        Args:
            start: A name, or (latitude, longitude). A number is a name too, and not an index.
            goal: The same, or a list of those.
            goals: Such a list, or a file or a DataFrame of places, in place of `goal`.
            p_blocked, closed, protected, hazards: As for `Network.replace`.
            give_up_cost: A number, or a cost with its unit such as "15min". None is none, or where
                a trap would end the trip the default, which follows the trip.
            sensing_cost: The same, or None for no sensing.
            backing_out: Whether a trapped traveller reverses along its trail.
            name: By default this one's, with the changes.

        Returns:
            The copy. Unless its roads or hazards differ, it shares this one's network.
        """
        changes = _given(locals())
        from ctpd.trips.changing import change_instance

        return public_instance(change_instance(self, changes))


def public_network(network: network_model.Network) -> Network:
    """Return the model's network as the public type, which shares its columns."""
    if isinstance(network, Network):
        return network
    return Network(**_field_values(network))


def public_instance(instance: instance_model.Instance) -> Instance:
    """Return the model's instance as the public type, on a public network."""
    if isinstance(instance, Instance) and isinstance(instance.network, Network):
        return instance
    uncut = instance.uncut and public_network(instance.uncut)
    networks: dict[str, Any] = {"network": public_network(instance.network), "uncut": uncut}
    return Instance(**_field_values(instance) | networks)


def _field_values(value: instance_model.Instance | network_model.Network) -> dict[str, Any]:
    return {each.name: getattr(value, each.name) for each in fields(value)}


def _given(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Return those of a method's arguments that the caller gave."""
    return {key: each for key, each in arguments.items() if each is not ... and key != "self"}


def _size_and_kind(network: Network) -> list[str]:
    """List the phrases that describe a network in a repr."""
    parts = [f"{len(network.locations):,} locations, {len(network.roads):,} roads"]
    if network.directed:
        parts.append("directed")
    if network.hazards:
        parts.append("with hazards")
    return parts
