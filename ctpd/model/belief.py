"""The belief state: where the traveller is, and which roads are open, blocked or unknown."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ctpd.model.blockage import ASSUMED, BLOCKED, OPEN, UNKNOWN
from ctpd.model.ending import shortest_trip
from ctpd.model.instance import Instance


class Sighting(NamedTuple):
    road: int
    blocked: bool


class Overlay(NamedTuple):
    """What a live trip lays over its instance, which a contracted graph cannot take for granted."""

    closed: tuple[int, ...] = ()  # roads that the map guarantees, and that are known to be blocked
    origin: int | None = None  # where the traveller stands, if no simulated trip could stop there


NO_OVERLAY = Overlay()


@dataclass(frozen=True, slots=True)
class Belief:
    """What a traveller knows: where it is, and each road's status."""

    instance: Instance
    location: int
    status: bytes  # UNKNOWN, OPEN, BLOCKED or ASSUMED for each road

    @classmethod
    def initial(cls, instance: Instance) -> Self:
        """Return the belief at the start, where only the roads that are certain are known."""
        return cls(instance, instance.start, instance.blockage.certainties)

    def updated(self, location: int, sightings: Iterable[Sighting]) -> "Belief":
        """Return the belief after moving to the location and seeing those roads."""
        status = bytearray(self.status)
        for road, blocked in sightings:
            status[road] = BLOCKED if blocked else OPEN
        return Belief(self.instance, location, bytes(status))

    def with_status(self, statuses: Mapping[int, int]) -> "Belief":
        """Return a copy in which some roads, given by their numbers, have other statuses."""
        if not statuses:
            return self
        status = bytearray(self.status)
        for road, each in statuses.items():
            status[road] = each
        return Belief(self.instance, self.location, bytes(status))

    @property
    def overlay(self) -> Overlay:
        """Return where the belief departs from the map's guarantees. A simulated one never does."""
        instance, certainties = self.instance, self.instance.blockage.certainties
        blocked = np.flatnonzero(np.frombuffer(self.status, np.uint8) == BLOCKED)
        closed = blocked[np.frombuffer(certainties, np.uint8).take(blocked) == OPEN]
        is_stop = (
            self.location == instance.start
            or instance.is_goal(self.location)
            or any(
                certainties[leg.road] == UNKNOWN for leg in instance.network.exits[self.location]
            )
        )
        return Overlay(tuple(closed.tolist()), None if is_stop else self.location)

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
        """Tell whether every way to a goal has a road that is known to be blocked."""
        return not shortest_trip(self.instance, self.location, self.may_be_open)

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
