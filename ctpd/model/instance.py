"""An instance of the problem: a network, and a trip to be made on it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, Self

from ctpd.model.access import lawful_costs
from ctpd.model.blockage import Blockage
from ctpd.model.cuts import Cut, cut_network
from ctpd.model.hazards import Hazard, digest_of
from ctpd.model.network import Network, Point, Road, Ways, hash_arrays

Place = str | int | tuple[float, float]


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """A trip on a network. Its start and goals are indices into the network's locations."""

    name: str
    network: Network
    start: int
    goals: tuple[int, ...]  # reaching any of them ends the trip
    sensing_cost: float | None = None
    give_up_cost: float | None = None  # there is always one where a trap would end the trip
    give_up_is_default: bool = False  # nobody chose that cost, so it follows the trip
    backing_out: bool = False  # whether a trapped traveller reverses along its trail
    # Where an end is a point within a road, `network` is `uncut` with those cuts.
    uncut: Network | None = None
    cuts: tuple[Cut, ...] = ()
    # On where the start and the goals are, which results repeat.
    remarks: tuple[str, str] = ("", "")

    @property
    def whole_network(self) -> Network:
        """Return the network as it is apart from this trip, with no road cut."""
        return self.uncut or self.network

    @property
    def assumptions(self) -> list[str]:
        """List what was assumed of the map's sources, and of the trip's ends."""
        return [*self.network.assumptions, *filter(None, self.remarks)]

    def on(self, network: Network) -> Self:
        """Return the same trip on another form of its whole network, with the same roads cut."""
        uncut = network if self.cuts else None
        return replace(self, network=cut_network(network, self.cuts), uncut=uncut)

    @property
    def goal(self) -> int:
        """Return the first of the goals."""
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

    def __reduce__(self) -> tuple[Any, ...]:
        """Leave out what is derived from the fields, which is quicker to build than to send."""
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return _unpickled, (type(self), values | {"network": self.whole_network})

    def __deepcopy__(self, memo: object) -> Instance:
        """Return this very instance, or Gymnasium would copy a city for each environment."""
        return self

    def with_network(self, **changes: Any) -> Self:
        """Return the same trip, on a network in which those fields differ. Its cuts are final."""
        return replace(self, network=replace(self.network, **changes), uncut=None, cuts=())

    def is_goal(self, node: int) -> bool:
        """Tell whether a location, or a twin of one, is a goal."""
        return node in self.goal_nodes

    @cached_property
    def goal_nodes(self) -> frozenset[int]:
        return frozenset(self.network.turns.nodes_at(self.goals))

    @cached_property
    def ways(self) -> Ways:
        """Return the ways that this trip may take from each node."""
        network = self.network
        if not len(network.access_only):
            return network.ways
        costs = lawful_costs(network, network.node_arcs, self.goals)
        return Ways(network.node_arcs._replace(cost=costs), network.turns)

    @cached_property
    def common_end(self) -> int:
        """Return the goal that stands for all of them and for giving up, in kernels."""
        return min(self.goals)

    def merged(self, nodes: Iterable[int]) -> list[int]:
        """Return the nodes' indices in the compiled graph, where all goals are one."""
        return [self.common_end if each in self.goal_nodes else each for each in nodes]

    @property
    def can_give_up(self) -> bool:
        return self.give_up_cost is not None

    @cached_property
    def may_back_out(self) -> bool:
        """Tell whether the traveller backs out of a trap, on a map that may hold one."""
        return self.backing_out and self.network.can_trap

    @cached_property
    def content_hash(self) -> str:
        """Return a hash of the problem: the roads, hazards, start, goals and prices."""
        hazards = digest_of(self.hazards, with_details=True)
        prices = (self.sensing_cost, self.give_up_cost)
        trip = [self.start, sorted(self.goals), *(None if p is None else float(p) for p in prices)]
        if self.may_back_out:
            trip.append(True)
        return hash_arrays([self.network.roads_hash, hazards, *trip])

    @cached_property
    def shape_hash(self) -> str:
        """Return a hash like `content_hash`, but without the prices and the unit of cost."""
        hazards = digest_of(self.hazards, with_details=False)
        trip = [self.start, sorted(self.goals)]
        if self.may_back_out:
            trip.append(True)
        return hash_arrays([self.network.unitless_hash, hazards, *trip])

    @cached_property
    def longest_trip(self) -> float:
        """Return a bound on a reasonable policy's cost: a simple path to each location."""
        network = self.network
        prices = (self.sensing_cost or 0.0) * len(network.roads) + (self.give_up_cost or 0.0)
        return max(1, len(network.locations) - 1) * network.longest_path + prices


def _unpickled(kind: type[Instance], values: dict[str, Any]) -> Instance:
    return kind(**values).on(values["network"])
