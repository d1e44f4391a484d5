"""A road network, apart from any trip on it. It is the paper's roadmap, with its p and c."""

import hashlib
import json
import math
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ctpd.model.blockage import Blockage
from ctpd.model.columns import Column, Field, Floats, Indices, Lines, Points, Texts
from ctpd.model.columns import Point as Point
from ctpd.model.hazards import Hazard, WetParts, unique_names
from ctpd.model.turns import Ban, Turns

ACCESS_ONLY = "ctpd:access_only"  # the field that marks the roads which are no short cut
SHARE_OF_LINE = "share_of_line"  # the field of a road that is only a part of its source's line
NODES_FIELD = "ctpd:{}_at"  # where on a road the nodes with a tag are, as in "9.1 47.2,9.2 47.2"


class Road(NamedTuple):
    end_a: int
    end_b: int
    cost: float
    p_blocked: float

    @property
    def dropped(self) -> bool:
        """Tell whether the road is always blocked, and so only holds its number on the map."""
        return self.p_blocked == 1


class Roads(Column[Road]):
    """A network's roads, read a row at a time."""

    def __init__(self, *columns: NDArray[Any]) -> None:
        self._columns = columns

    @property
    def arrays(self) -> tuple[NDArray[Any], ...]:
        return self._columns

    def __len__(self) -> int:
        return len(self._columns[0])

    def __iter__(self) -> Iterator[Road]:
        return map(Road._make, zip(*(each.tolist() for each in self._columns), strict=True))

    def _item(self, at: int) -> Road:
        end_a, end_b, costs, p_blocked = self._columns
        return Road(end_a.item(at), end_b.item(at), costs.item(at), p_blocked.item(at))


def columns_of(roads: Sequence[Road]) -> dict[str, Any]:
    """Return the roads as the keyword arguments that a `Network` takes for them."""
    names = "end_a", "end_b", "costs", "p_blocked"
    return {name: [road[at] for road in roads] for at, name in enumerate(names)}


class Leg(NamedTuple):
    """One road, travelled in one direction."""

    road: int
    origin: int
    destination: int
    cost: float


def cost_after(cost: float, legs: Iterable[Leg]) -> float:
    """Add the legs to a cost one by one, as a path search does. `sum` may round otherwise."""
    for leg in legs:
        cost += leg.cost
    return cost


class Arcs(NamedTuple):
    """Compressed sparse rows: each road is two opposite arcs, sorted by tail and then by road."""

    first_arc: Indices  # [locations + 1] the first that leaves the location
    tail: Indices  # [arcs] where it starts
    head: Indices  # [arcs] where it leads
    road: Indices  # [arcs] its road's number
    opposite: Indices  # [arcs] the same road, the other way
    cost: Floats  # [arcs] infinite against a one-way road


def build_arcs(locations: int, ends: NDArray[Any], roads: NDArray[Any], costs: Floats) -> Arcs:
    """Sort the roads' arcs. `ends` and `costs` are [roads, 2]: each end, and the cost from it."""
    tails = ends.ravel()  # in which arcs 2i and 2i + 1 are opposite
    order = np.argsort(tails, kind="stable")
    places = np.empty(len(order), np.uint32)
    places[order] = np.arange(len(order))
    return Arcs(
        first_arc=np.searchsorted(tails[order], np.arange(locations + 1)).astype(np.uint32),
        tail=tails[order].astype(np.uint32),
        head=tails[order ^ 1].astype(np.uint32),
        road=roads[order // 2].astype(np.uint32),
        opposite=places[order ^ 1],
        cost=costs.ravel()[order],
    )


class Exits(dict[int, tuple[Leg, ...]]):
    """The legs that leave each location, in road order, made when they are first asked for.

    A road is seen from both ends, so a leg against a one-way road is there, at infinite cost.
    """

    def __init__(self, arcs: Arcs) -> None:
        self._arcs = arcs

    def __missing__(self, location: int) -> tuple[Leg, ...]:
        arcs, location = self._arcs, int(location)
        own = slice(arcs.first_arc.item(location), arcs.first_arc.item(location + 1))
        columns = arcs.road[own].tolist(), arcs.head[own].tolist(), arcs.cost[own].tolist()
        legs: dict[int, Leg] = {}
        for road, head, cost in zip(*columns, strict=True):
            legs.setdefault(road, Leg(road, location, head, cost))  # a loop has two arcs here
        return self.setdefault(location, tuple(legs.values()))


class Ways(dict[int, tuple[tuple[Leg, int], ...]]):
    """The legs that may be taken from each node, with the nodes that they lead to, made lazily."""

    def __init__(self, arcs: Arcs, turns: Turns) -> None:
        self._arcs, self._turns = arcs, turns

    def __missing__(self, node: int) -> tuple[tuple[Leg, int], ...]:
        arcs, node, location_of = self._arcs, int(node), self._turns.location_of
        own = slice(arcs.first_arc.item(node), arcs.first_arc.item(node + 1))
        columns = arcs.road[own].tolist(), arcs.head[own].tolist(), arcs.cost[own].tolist()
        ways: dict[int, tuple[Leg, int]] = {}
        for road, head, cost in zip(*columns, strict=True):
            if cost < math.inf:
                ways.setdefault(road, (Leg(road, location_of(node), location_of(head), cost), head))
        return self.setdefault(node, tuple(ways.values()))


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Locations, the roads between them, and what may block those, as read-only columns.

    The constructor takes any sequences for them. `dataclasses.replace` makes a changed copy, which
    shares the columns that stay.
    """

    locations: Texts  # their names
    end_a: Indices  # by road, as are the next four
    end_b: Indices
    costs: Floats  # from end_a to end_b
    p_blocked: Floats  # by the road's own cause, apart from the hazards
    # From end_b to end_a, and infinite on a one-way road. None if all cost the same both ways.
    reverse_costs: Floats | None = None
    hazards: tuple[Hazard, ...] = ()
    unit: str | None = None  # of the costs: "m", "s", or None where nothing says
    turn_bans: tuple[Ban, ...] = ()

    # No policy needs the rest, but for the field ACCESS_ONLY, and it is no part of an identity.
    name: str = ""
    wet_parts: WetParts = field(default_factory=lambda: array("d"))  # of the zones in `p_blocked`
    coordinates: Points | None = None  # by location
    geographic: bool = False  # the coordinates are longitude and latitude, in WGS 84
    crs: str | None = None  # the system of the source's coordinates, if that is another
    shapes: Lines | None = None  # by road: its bends, from end_a to end_b
    road_names: Texts | None = None  # by road; empty where it has none
    fields: Mapping[str, Field] = field(default_factory=dict)  # the source's ids and fields
    attribution: str | None = None  # the credit that the source asks for
    assumptions: tuple[str, ...] = ()  # what was assumed of the sources, which results repeat

    def __post_init__(self) -> None:
        columns: dict[str, Any] = {
            "locations": Texts.of(self.locations),
            "end_a": _read_only(self.end_a, np.uint32),
            "end_b": _read_only(self.end_b, np.uint32),
            "costs": _read_only(self.costs, np.float64),
            "p_blocked": _read_only(self.p_blocked, np.float64),
            "turn_bans": tuple(sorted(set(self.turn_bans))),
            "fields": {name: Field.of(texts) for name, texts in self.fields.items()},
        }
        if self.reverse_costs is not None:
            columns["reverse_costs"] = _read_only(self.reverse_costs, np.float64)
        # A detail that holds nothing is absent, so that one map has one form.
        points = Points.of(() if self.coordinates is None else self.coordinates)
        shapes, names = Lines.of(self.shapes or ()), Texts.of(self.road_names or ())
        columns["coordinates"] = points or None
        columns["shapes"] = shapes if points and shapes.has_any_point else None
        columns["road_names"] = names if names.has_any_text else None
        for name, column in columns.items():
            object.__setattr__(self, name, column)

    @classmethod
    def from_roads(cls, locations: Sequence[str], roads: Sequence[Road], **others: Any) -> Self:
        """Make a network of roads that are listed one by one. `others` are its further fields."""
        return cls(Texts.of(locations), **columns_of(roads), **others)

    def __reduce__(self) -> tuple[Any, ...]:
        """Leave out what is derived from the columns, which is quicker to build than to send."""
        return type(self), tuple(getattr(self, each.name) for each in fields(self))

    @cached_property
    def roads(self) -> Roads:
        return Roads(self.end_a, self.end_b, self.costs, self.p_blocked)

    @property
    def numbers(self) -> dict[str, int]:
        """Return each location's number by its name."""
        return self.locations.numbers

    @property
    def directed(self) -> bool:
        return self.reverse_costs is not None

    @property
    def costs_back(self) -> Floats:
        """Return each road's cost from end_b to end_a, whether or not the network is directed."""
        return self.costs if self.reverse_costs is None else self.reverse_costs

    def reverse_cost(self, road: int) -> float:
        return self.costs_back.item(road)

    def is_one_way(self, road: int) -> bool:
        """Tell whether the road leads only from end_a to end_b."""
        return self.reverse_cost(road) == math.inf

    def leg(self, road: int, origin: int) -> Leg | None:
        """Return the leg along the road from the origin, or None if there is no such way."""
        if not 0 <= road < len(self.costs):
            return None
        end_a, end_b, cost, _ = self.roads[road]
        if origin == end_a:
            return Leg(road, origin, end_b, cost)
        if origin == end_b and not self.is_one_way(road):
            return Leg(road, origin, end_a, self.reverse_cost(road))
        return None

    def usable_roads(self) -> list[tuple[int, Road]]:
        """List the roads that are not always blocked, each with its number."""
        return [(number, road) for number, road in enumerate(self.roads) if not road.dropped]

    @cached_property
    def arcs(self) -> Arcs:
        """Return the arcs of the roads that are not always blocked."""
        usable = np.flatnonzero(self.p_blocked != 1)
        ends = np.column_stack([self.end_a, self.end_b])[usable]
        costs = np.column_stack([self.costs, self.costs_back])[usable]
        return build_arcs(len(self.locations), ends, usable, costs)

    @cached_property
    def exits(self) -> Exits:
        return Exits(self.arcs)

    @cached_property
    def turns(self) -> Turns:
        ends, is_one_way = (self.end_a, self.end_b), self.costs_back == math.inf
        return Turns(len(self.locations), *ends, is_one_way, self.turn_bans)

    @cached_property
    def node_arcs(self) -> Arcs:
        """Return the same as `arcs`, but between nodes, so that no path makes a banned turn."""
        if not self.turn_bans:
            return self.arcs
        usable = np.flatnonzero(self.p_blocked != 1)
        costs = np.column_stack([self.costs, self.costs_back])[usable]
        return build_arcs(self.turns.nodes, *self.turns.between_nodes(usable, costs))

    @cached_property
    def ways(self) -> Ways:
        """Return the ways on from each node, for a traveller who may use every road."""
        return Ways(self.node_arcs, self.turns)

    @property
    def access_only(self) -> Indices:
        """Return the roads that serve only the trips which begin or end among them."""
        field = self.fields.get(ACCESS_ONLY)
        return np.empty(0, np.uint32) if field is None else field.roads

    @cached_property
    def can_trap(self) -> bool:
        """Tell whether a traveller may be unable to go back by the way that it came."""
        has_one_way = ((self.costs_back == math.inf) & (self.p_blocked != 1)).any()
        return bool(has_one_way or self.turn_bans or len(self.access_only))

    @cached_property
    def rules_hash(self) -> str | None:
        """Return a hash of the turn bans and the roads for access only, if there are any."""
        if not (self.turn_bans or len(self.access_only)):
            return None
        return hash_arrays(self.turn_bans, self.access_only)

    @cached_property
    def blockage(self) -> Blockage:
        return Blockage(self.p_blocked, self.hazards)

    @cached_property
    def longest_path(self) -> float:
        """Return a bound on a simple path's cost: every usable road, in its dearer direction."""
        back = np.where(self.costs_back < math.inf, self.costs_back, 0.0)
        with np.errstate(over="ignore"):
            return float(np.maximum(self.costs, back)[self.p_blocked != 1].sum())

    @cached_property
    def layout_hash(self) -> str:
        """Return a hash of which locations each road joins, whatever its costs and chances."""
        ends = np.minimum(self.end_a, self.end_b), np.maximum(self.end_a, self.end_b)
        return hash_arrays(None, *ends)

    @cached_property
    def roads_hash(self) -> str:
        """Return a hash of the locations and the roads, with their costs, rules and own chances."""
        return self._hash_with(self._costs_from_lower_end())

    @cached_property
    def unitless_hash(self) -> str:
        """Return a hash like `roads_hash`, which a change of the costs' unit leaves as it is."""
        costs = self._costs_from_lower_end()
        dearest = costs[costs < math.inf].max(initial=0.0) or 1.0
        # Single precision hides the rounding that a change of unit leaves.
        return self._hash_with((costs / dearest).astype(np.float32))

    def _costs_from_lower_end(self) -> Floats:
        """Return [2, roads] costs there and back, whichever way round a file lists the ends."""
        there, back = self.costs, self.costs_back
        return np.where(self.end_a <= self.end_b, [there, back], [back, there])

    def _hash_with(self, costs: NDArray[Any]) -> str:
        facts = self.layout_hash + (self.rules_hash or "")
        return hash_arrays(facts, *self.locations.arrays, costs, self.p_blocked)


def add_hazards(network: Network, hazards: Sequence[Hazard]) -> Network:
    """Return a copy of the network with those hazards too. One whose name is taken is numbered."""
    names = unique_names(each.name for each in (*network.hazards, *hazards))[len(network.hazards) :]
    added = (Hazard(name, each.scenarios) for name, each in zip(names, hazards, strict=True))
    return replace(network, hazards=(*network.hazards, *added))


def protect(network: Network, roads: Sequence[int]) -> Network:
    """Return a copy of the network in which no cause blocks the roads, and no water covers them."""
    p_blocked = network.p_blocked.copy()
    p_blocked[list(roads)] = 0.0
    hazards = tuple(
        Hazard(hazard.name, tuple(each.with_protected(roads) for each in hazard.scenarios))
        for hazard in network.hazards
    )
    return replace(network, p_blocked=p_blocked, hazards=hazards)


def hash_arrays(facts: object, *arrays: NDArray[Any]) -> str:
    """Return the SHA-256 of some facts, which JSON can hold, and of the arrays' bytes."""
    digest = hashlib.sha256(json.dumps([facts, [each.size for each in arrays]]).encode())
    for each in arrays:
        digest.update(np.ascontiguousarray(each).reshape(-1).data)
    return digest.hexdigest()


def _read_only(numbers: Any, kind: Any) -> NDArray[Any]:
    column: NDArray[Any] = np.ascontiguousarray(numbers, kind)
    if column.flags.writeable:
        column = column.view()
        column.flags.writeable = False
    return column
