"""What a picture of a trip shows, whether in a terminal or in SVG."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ctpd.live.history import Frame
from ctpd.model.belief import Belief
from ctpd.model.blockage import ASSUMED, BLOCKED, OPEN, UNKNOWN
from ctpd.model.ending import cheapest_ending
from ctpd.model.instance import Instance
from ctpd.model.network import Leg
from ctpd.model.weather import Weather

LIKELY_BLOCKED = 4  # beside the statuses


@dataclass(frozen=True)
class Scene:
    """The roads as a traveller knows them, with its trail and what else is marked on them."""

    belief: Belief
    trail: tuple[Leg, ...] = ()
    named: tuple[int, ...] = ()  # the locations to label, the most important first
    clairvoyant_path: tuple[Leg, ...] | None = None  # given when the weather is revealed
    gave_up: bool = False  # where the traveller stands
    route: tuple[Leg, ...] = ()  # ahead of a live traveller
    turns: tuple[int, ...] = ()  # the locations at which its steps begin

    @property
    def kinds(self) -> bytes:
        """Return each road's status, or LIKELY_BLOCKED where hazards make that likely."""
        status = self.belief.status.replace(bytes([ASSUMED]), bytes([UNKNOWN]))
        if not self.shows_chances:
            return status
        chances = self.belief.instance.blockage.posterior(self.belief.status).chances
        kinds = np.frombuffer(status, np.uint8).copy()
        kinds[(kinds == UNKNOWN) & (chances > 0.5)] = LIKELY_BLOCKED
        return kinds.tobytes()

    @property
    def start(self) -> int:
        """Return where the trip began, even if a new goal has since moved the instance's start."""
        return self.trail[0].origin if self.trail else self.belief.instance.start

    @property
    def shows_chances(self) -> bool:
        """Tell whether the roads that are likely to be blocked are picked out."""
        return bool(self.belief.instance.hazards) and self.clairvoyant_path is None

    @classmethod
    def of(cls, frame: Frame, revealed: Weather | None = None) -> "Scene":
        """Return the scene of a stored step, with every road's true state if that is revealed."""
        belief, instance = frame.belief, frame.belief.instance
        ranked = sorted(frame.stored.candidates, key=lambda each: not each.chosen)
        places: list[int] = []
        for each in ranked:
            if each.sensed_road is not None:
                places += instance.network.roads[each.sensed_road][:2]
            elif not frame.gives_up(each):
                places.append(each.target)
        named = tuple(dict.fromkeys(place for place in places if not instance.is_goal(place)))
        if revealed is None:
            return cls(belief, frame.trail, named, None, frame.gave_up)
        truth = bytes(BLOCKED if blocked else OPEN for blocked in revealed.blocked)
        best = clairvoyant_path(instance, revealed)
        return cls(replace(belief, status=truth), frame.trail, named, best, frame.gave_up)


def clairvoyant_path(instance: Instance, weather: Weather) -> tuple[Leg, ...]:
    """Return the route of a traveller who knows the weather, which is empty if it gives up."""
    trip = weather.clairvoyant_trip(instance)
    return trip.legs if trip and trip.cost < cheapest_ending(instance, math.inf) else ()
