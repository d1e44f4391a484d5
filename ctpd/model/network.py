"""A road network, apart from any trip on it. It is the paper's roadmap, with its p and c."""

import hashlib
import math
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from operator import itemgetter
from typing import Any, NamedTuple, Self

from ctpd.cache.blobs import Column
from ctpd.cache.folder import is_worth_keeping
from ctpd.model.blockage import Blockage
from ctpd.model.hazards import Hazard
from ctpd.model.layout import GAP, Layout, keep_layout
from ctpd.model.packed import Numbers, Packed, column_of
from ctpd.model.packed import Point as Point

_BYTES_AT_ONCE = 2**20
_DETAILS = "coordinates", "reverse_costs", "road_names", "shapes"


class Road(NamedTuple):
    end_a: int
    end_b: int
    cost: float
    p_blocked: float

    @property
    def dropped(self) -> bool:
        """A road that is always blocked is not on the map. It only holds its number."""
        return self.p_blocked == 1


class Roads(Packed[Road]):
    """A column for each field of a road."""

    @classmethod
    def of(cls, roads: Sequence[Road]) -> Self:
        if isinstance(roads, cls):
            return roads
        return cls(*(column_of(kind, map(itemgetter(at), roads)) for at, kind in enumerate("IIdd")))

    def __len__(self) -> int:
        return len(self.columns[0])

    def __iter__(self) -> Iterator[Road]:
        return map(Road._make, zip(*self.columns, strict=True))

    def _item(self, at: int) -> Road:
        end_a, end_b, cost, p_blocked = self.columns
        return Road(end_a[at], end_b[at], cost[at], p_blocked[at])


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


class Exits(dict[int, tuple[Leg, ...]]):
    """The legs that leave each location, in road order, made when they are first asked for.

    A road is seen from both ends, so a leg against a one-way road is there, at infinite cost.
    """

    def __init__(self, layout: Layout, p_blocked: Column) -> None:
        self._layout, self._p_blocked = layout, p_blocked

    def __missing__(self, location: int) -> tuple[Leg, ...]:
        first, *columns = self._layout.arcs
        own = (column[first[location] : first[location + 1]] for column in columns)
        legs = (
            Leg(road, int(location), head, cost)
            for road, head, cost in zip(*own, strict=True)
            if self._p_blocked[road] != 1
        )
        return self.setdefault(location, tuple(legs))


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Its sequences are tuples, or views of a layout's arrays if it was made `on` one."""

    locations: Sequence[str]  # their names
    roads: Sequence[Road]
    coordinates: Sequence[Point] | None = None
    geographic: bool = False  # coordinates are longitude and latitude
    # By road, the cost from end_b to end_a, which is infinite on a one-way road. None if every
    # road costs the same both ways.
    reverse_costs: Sequence[float] | None = None
    # These are for people, and no part of an instance's identity.
    road_names: Sequence[str] | None = None  # by road; empty where it has none
    shapes: Sequence[tuple[Point, ...]] | None = None  # by road: its bends, from end_a to end_b
    attribution: str | None = None  # the credit that the map's source asks for
    hazards: tuple[Hazard, ...] = ()  # causes of blocks beside each road's own p_blocked
    unit: str | None = None  # of the costs: "m", "s", or None where nothing says
    assumptions: tuple[str, ...] = ()  # what was assumed of its sources, which results repeat

    @classmethod
    def on(
        cls, layout: Layout, p_blocked: Iterable[float], hazards: tuple[Hazard, ...] = ()
    ) -> Self:
        """Costs no more than its chances do, as it shares all else with the layout."""
        network = cls(
            layout.parts["locations"],
            Roads(layout.end_a, layout.end_b, layout.costs, column_of("d", p_blocked)),
            geographic=layout.geographic,
            attribution=layout.attribution,
            hazards=hazards,
            **{name: layout.parts.get(name) for name in _DETAILS},
        )
        vars(network)["layout"] = layout
        return network

    @cached_property
    def layout(self) -> Layout:
        details = {name: getattr(self, name) for name in (*_DETAILS, "geographic", "attribution")}
        return Layout.of(self.columns[:3], self.locations, **details)

    @cached_property
    def columns(self) -> Sequence[Column]:
        """The roads' ends, costs and chances, each as an array."""
        return Roads.of(self.roads).columns

    @property
    def p_blocked(self) -> Sequence[float]:
        return Numbers(self.columns[3])

    @property
    def is_big(self) -> bool:
        return is_worth_keeping(len(self.roads))

    def cached(self) -> "Network":
        """The same, on the cache's copy of its layout if it is big."""
        if not self.is_big or (layout := keep_layout(self.layout)) is self.layout:
            return self
        return Network.on(layout, self.p_blocked, self.hazards)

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
        return Blockage(self.p_blocked if self.is_big else tuple(self.p_blocked), self.hazards)

    @cached_property
    def exits(self) -> Exits:
        return Exits(self.layout, self.columns[3])

    @cached_property
    def longest_path(self) -> float:
        """A bound on a simple path's cost: every usable road, in its dearer direction."""
        ways = zip(self.layout.costs, self.layout.reverse_costs, self.columns[3], strict=True)
        return sum(back if cost < back < math.inf else cost for cost, back, p in ways if p != 1)

    @cached_property
    def as_tuples(self) -> "_Tuples":
        return _Tuples(self.locations, self.roads)

    def hash_of_roads(self, *, scaled: bool) -> "hashlib._Hash":
        """An instance's hash, as far as the network decides it. See `Layout.text`."""
        if scaled not in self._hashes:
            digest = hashlib.sha256(b"[[")
            for piece in _filled(self.layout.text(scaled=scaled), self.columns[3]):
                digest.update(piece)
            self._hashes[scaled] = digest
        return self._hashes[scaled].copy()

    @cached_property
    def _hashes(self) -> dict[bool, "hashlib._Hash"]:
        return {}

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

    def __reduce__(self) -> tuple[Any, ...]:
        """What is derived from it is quicker to build again than to send."""
        if self.is_big:
            return Network.on, (self.layout, array("d", self.columns[3].tobytes()), self.hazards)
        return Network, tuple(getattr(self, field.name) for field in fields(self))


class _Tuples:
    """What an instance has promised as tuples. A trip on a big map has no need of them."""

    def __init__(self, locations: Sequence[str], roads: Sequence[Road]) -> None:
        self._locations, self._roads = locations, roads

    @cached_property
    def locations(self) -> tuple[str, ...]:
        return tuple(self._locations)

    @cached_property
    def roads(self) -> tuple[Road, ...]:
        return tuple(self._roads)


def _filled(text: Column, chances: Column) -> Iterator[bytes]:
    """The text in pieces, with a chance in each of its gaps."""
    written, done = {chance: repr(chance).encode() for chance in set(chances)}, 0
    for first in range(0, len(text), _BYTES_AT_ONCE):
        piece = bytes(text[first : first + _BYTES_AT_ONCE])
        own = chances[done : (done := done + piece.count(GAP))]
        yield piece.replace(b"%", b"%%").replace(GAP, b"%b") % (*map(written.__getitem__, own),)
