"""A map whose roads are final and checked, and on which any trip can be made."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from ctpd.errors import InputError, did_you_mean
from ctpd.formats.coordinates import DEGREES, PLANE, System
from ctpd.formats.parsing.notes import note
from ctpd.formats.trips.checks import checked_trip, has_default_give_up_cost, unless_dropped
from ctpd.model.columns import Lines, Points
from ctpd.model.instance import Instance
from ctpd.model.network import Network, Point

HAZARDS_STAY = "its hazards stay, and the flags change only each road's own chance"


class Drawing(NamedTuple):
    """A map as its file draws it, in the file's system of coordinates."""

    points: Points  # by location
    courses: Lines  # by road, from end_a to end_b; a line may stop short of its junctions


@dataclass(frozen=True, kw_only=True)
class SettledMap:
    name: str
    source: str  # what messages call it
    network: Network
    listed: Sequence[int]  # the locations, in the file's order
    system: System  # of the file's coordinates
    drawing: Drawing | None = None  # None if the network's coordinates and shapes are the same
    directed: bool  # directions are heeded, though there may be none
    has_probabilities: bool = True
    has_own_chances: bool = True  # and not only those that flags gave its roads

    # The map's own trip, which is yet to be checked.
    start: str | None
    goals: Sequence[str]
    sensing_cost: float | None
    give_up_cost: float | None
    gives_up_by_default: bool = False  # that cost followed the trip, and nobody chose it

    # Where a trip may begin or end, but not pass; and the map that is left for a trip's ends.
    centroids: frozenset[str] = frozenset()
    closing_centroids: "Callable[[set[str | None]], SettledMap] | None" = None

    @classmethod
    def of(cls, instance: Instance) -> Self:
        network = instance.network
        return cls(
            name=instance.name,
            source=instance.name,
            network=network,
            listed=range(len(network.locations)),
            system=DEGREES if network.geographic else PLANE,
            directed=network.directed,
            start=network.locations[instance.start],
            goals=[network.locations[goal] for goal in instance.goals],
            sensing_cost=instance.sensing_cost,
            give_up_cost=instance.give_up_cost,
            gives_up_by_default=has_default_give_up_cost(instance),
        )

    @property
    def numbers(self) -> dict[str, int]:
        """Each location's, by its name."""
        return self.network.numbers

    @property
    def points(self) -> Sequence[Point]:
        """By location, in `system`. Empty if the map has no coordinates."""
        return self.drawing.points if self.drawing else self.network.coordinates or ()

    def position_of(self, name: str) -> Point:
        return self.points[self.numbers[name]]

    def with_chances(self, p_blocked: Sequence[float]) -> Self:
        return replace(self, network=replace(self.network, p_blocked=np.array(p_blocked)))

    def instance(self) -> Instance:
        """Of its own trip, checked. Raises InputError on the first fault."""
        trip = self.unchecked_instance()
        try:
            return checked_trip(trip, self.note)
        except (InputError, ValueError) as error:
            raise self.error(str(error)) from None

    def unchecked_instance(self) -> Instance:
        """It may be that no road leads to its goals."""
        start = self._end_of_trip("start", self.start)
        goals = [self._end_of_trip("goal", goal) for goal in [*self.goals] or (None,)]
        sensing = self._price("the sensing cost", self.sensing_cost)
        giving_up = self._price("the cost of giving up", self.give_up_cost)
        return Instance(
            self.name, self.network, start, (*dict.fromkeys(goals),), sensing, giving_up
        )

    def error(self, message: str) -> InputError:
        return InputError(f"{self.source}: {message}")

    def note(self, message: str) -> None:
        note("%s: %s", self.source, message)

    def unless_dropped(self) -> str:
        return unless_dropped(1.0 in self.network.p_blocked)

    def _end_of_trip(self, role: str, name: str | None) -> int:
        if name is None:
            raise self.error(f"no {role} is given; name one with --{role}")
        if name not in self.numbers:
            hint = did_you_mean(name, self.numbers, 3)
            raise self.error(f"the {role} {name!r} is an unknown location.{hint}")
        return self.numbers[name]

    def _price(self, what: str, cost: float | None) -> float | None:
        if cost is not None and not 0 <= cost < math.inf:
            raise self.error(f"{what} must be a finite number from 0 up, not {cost:g}")
        return None if cost is None else cost + 0.0
