"""The truth about every road, which the traveller learns piece by piece."""

from dataclasses import dataclass

from ctpd.model.belief import Belief, Sighting
from ctpd.model.ending import Trip, shortest_trip
from ctpd.model.instance import Instance


@dataclass(frozen=True, slots=True)
class Weather:
    blocked: bytes  # 0 or 1 for each road
    scenarios: tuple[int | None, ...] = ()  # by hazard, the one that it drew

    def is_open(self, road: int) -> bool:
        return not self.blocked[road]

    def seen_from(self, location: int, belief: Belief) -> tuple[Sighting, ...]:
        """Return what a traveller with this belief newly sees at the location, unless a goal."""
        if belief.instance.is_goal(location):
            return ()
        roads, blocked = belief.unknown_roads(location), self.blocked
        return tuple([Sighting(road, blocked[road] != 0) for road in roads])

    def sensed(self, road: int | None) -> tuple[Sighting, ...]:
        """Return what sensing the road tells, or nothing if no road is sensed."""
        return () if road is None else (Sighting(road, not self.is_open(road)),)

    def clairvoyant_trip(self, instance: Instance) -> Trip | None:
        """Return the shortest trip from the start over the open roads, or None in bad weather."""
        return shortest_trip(instance, instance.start, self.is_open)
