"""The belief state: where the traveller is, and which roads are open, blocked or unknown."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from ctpd.model.blockage import ASSUMED, BLOCKED, OPEN, UNKNOWN
from ctpd.model.ending import shortest_trip
from ctpd.model.instance import Instance
from ctpd.model.network import Leg
from ctpd.model.turns import BANNED

REVERSING = 2.0  # what backing out along a road costs, over what travelling it did


class Sighting(NamedTuple):
    road: int
    blocked: bool


class Overlay(NamedTuple):
    """What a live trip lays over its instance, which a contracted graph cannot take for granted."""

    closed: tuple[int, ...] = ()  # roads that the map guarantees, and that are known to be blocked
    # Where the traveller stands and where its trail begins, if no simulated trip could stop there.
    stops: tuple[int, ...] = ()


NO_OVERLAY = Overlay()


class Trail(NamedTuple):
    """The way that a traveller has come, without its loops. It can back out along this alone."""

    nodes: tuple[int, ...] = ()  # the last is where it stands; none if it never backs out
    roads: tuple[int, ...] = ()  # from each of those to the next

    def up_to(self, place: int) -> "Trail":
        """Return the part that ends at the node in that place."""
        return Trail(self.nodes[: place + 1], self.roads[:place])

    def extended(self, road: int, node: int) -> "Trail":
        """Return the trail after taking the road to the node."""
        if node in self.nodes:
            return self.up_to(self.nodes.index(node))
        return Trail((*self.nodes, node), (*self.roads, road))


@dataclass(frozen=True, slots=True)
class Belief:
    """What a traveller knows: where it is, how it came there, and each road's status."""

    instance: Instance
    node: int  # its location, or a twin of that while a turn is banned
    status: bytes  # UNKNOWN, OPEN, BLOCKED or ASSUMED for each road
    trail: Trail

    @classmethod
    def initial(cls, instance: Instance) -> Self:
        """Return the belief at the start, where only the roads that are certain are known."""
        return cls.setting_out(instance, instance.start, instance.blockage.certainties)

    @classmethod
    def setting_out(cls, instance: Instance, location: int, status: bytes) -> Self:
        """Return the belief of a traveller who has come to the location by no known way."""
        return cls(instance, location, status, Trail((location,) if instance.may_back_out else ()))

    @property
    def location(self) -> int:
        return self.instance.network.turns.location_of(self.node)

    @property
    def root(self) -> int:
        """Return the earliest node to which the traveller could back out, or else its own."""
        return self.trail.nodes[0] if self.trail.nodes else self.node

    @property
    def last_leg(self) -> Leg | None:
        """Return the last leg of the trail, if it has any."""
        network, (nodes, roads) = self.instance.network, self.trail
        return network.leg(roads[-1], network.turns.location_of(nodes[-2])) if roads else None

    def after(self, legs: Sequence[Leg], backs_out: bool = False) -> "Belief":
        """Return the belief after travelling the legs, or backing out along them, with no look."""
        node, trail, turns = self.node, self.trail, self.instance.network.turns
        if backs_out and len(legs) < len(trail.nodes):
            trail = trail.up_to(len(trail.roads) - len(legs))
            return Belief(self.instance, trail.nodes[-1], self.status, trail)
        for road, _, destination, _ in legs:
            node = turns.after(node, road, destination)
            node = destination if node == BANNED else node  # which only a damaged run has
            trail = trail.extended(road, node) if trail.nodes else trail
        return Belief(self.instance, node, self.status, trail)

    def updated(self, location: int, sightings: Iterable[Sighting]) -> "Belief":
        """Return the belief after seeing those roads from the location.

        One that is not the traveller's own is reached by no known way.
        """
        seen = self.with_status({road: BLOCKED if blocked else OPEN for road, blocked in sightings})
        if location == self.location:
            return seen
        return Belief.setting_out(self.instance, location, seen.status)

    def with_status(self, statuses: Mapping[int, int]) -> "Belief":
        """Return a copy in which some roads, given by their numbers, have other statuses."""
        if not statuses:
            return self
        status = bytearray(self.status)
        for road, each in statuses.items():
            status[road] = each
        return Belief(self.instance, self.node, bytes(status), self.trail)

    def legs_back(self, place: int) -> tuple[Leg, ...]:
        """Return the legs by which the traveller backs out to that place of its trail."""
        network, (nodes, roads), legs = self.instance.network, self.trail, []
        for node, road in zip(nodes[place:-1], roads[place:], strict=True):
            leg = network.leg(road, network.turns.location_of(node))
            assert leg is not None
            legs.append(Leg(road, leg.destination, leg.origin, REVERSING * leg.cost))
        return tuple(reversed(legs))

    def with_usable_trail(self) -> "Belief":
        """Drop the part of the trail that lies behind a goal, or behind a road now closed to it."""
        instance, (nodes, roads), first = self.instance, self.trail, 0
        for place, (node, road) in enumerate(zip(nodes, roads, strict=False)):
            is_lawful = any(leg.road == road for leg, _ in instance.ways[node])
            if not (is_lawful and self.may_be_open(road)):
                first = place + 1
            elif instance.is_goal(node):
                first = place
        return Belief(instance, self.node, self.status, Trail(nodes[first:], roads[first:]))

    def is_open(self, road: int) -> bool:
        return self.status[road] in (OPEN, ASSUMED)

    def may_be_open(self, road: int) -> bool:
        return self.status[road] != BLOCKED

    def chance_blocked(self, road: int) -> float:
        return self.instance.blockage.chance(self.status, road)

    def scenario_chances(self) -> list[list[float]]:
        """List for each hazard how likely each of its scenarios now is, and last of all none."""
        blockage = self.instance.blockage
        outcomes = blockage.posterior(self.status).outcomes if blockage.hazards else []
        return [each.tolist() for each in outcomes]

    def scenario_chances_by_name(self) -> dict[str, dict[str | None, float]]:
        """Return each scenario's chance by hazard and name. None stands for no scenario."""
        pairs = zip(self.instance.hazards, self.scenario_chances(), strict=True)
        return {
            hazard.name: dict(zip([*(s.name for s in hazard.scenarios), None], each, strict=True))
            for hazard, each in pairs
        }

    def contradicted_hazards(self) -> list[int]:
        """List the hazards of which no scenario allows what a live trip has reported."""
        blockage = self.instance.blockage
        return blockage.posterior(self.status).contradicted if blockage.hazards else []

    def is_cut_off(self) -> bool:
        """Tell whether every way to a goal is known to be blocked, even after backing out."""
        return not self.has_way_from(self.root)

    def has_way_from(self, node: int) -> bool:
        """Tell whether lawful roads that may be open lead from the node to a goal."""
        return shortest_trip(self.instance, node, self.may_be_open) is not None

    def unknown_roads(self, location: int) -> list[int]:
        """List the roads that a visit to the location would reveal."""
        status = self.status
        return [
            leg.road for leg in self.instance.network.exits[location] if status[leg.road] == UNKNOWN
        ]


class Standing(NamedTuple):
    """Where a trip has got to. The traveller has arrived, and is yet to look around."""

    belief: Belief
    step: int = 0
    cost: float = 0.0
    sensed_road: int | None = None  # paid for by the last step, and yet to be heard of
