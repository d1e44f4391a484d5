"""What a picture of a trip shows, whether in a terminal or in SVG."""

from dataclasses import dataclass

from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN
from ctpd.model.network import Leg
from ctpd.model.weather import Weather
from ctpd.store.frames import Frame


@dataclass(frozen=True)
class Scene:
    belief: Belief
    trail: tuple[Leg, ...] = ()
    named: tuple[int, ...] = ()  # the locations to label, the most important first
    clairvoyant_path: tuple[Leg, ...] | None = None  # given when the weather is revealed

    @classmethod
    def of(cls, frame: Frame, revealed: Weather | None = None) -> "Scene":
        belief, instance = frame.belief, frame.belief.instance
        ranked = sorted(frame.stored.candidates, key=lambda each: not each.chosen)
        places = (
            place
            for each in ranked
            for place in (
                [each.target] if each.sensed_road is None else instance.roads[each.sensed_road][:2]
            )
        )
        named = tuple(dict.fromkeys(place for place in places if place != instance.goal))
        if revealed is None:
            return cls(belief, frame.trail, named)
        truth = bytes(BLOCKED if blocked else OPEN for blocked in revealed.blocked)
        best = trip.legs if (trip := revealed.clairvoyant_trip(instance)) else ()
        return cls(Belief(instance, belief.location, truth), frame.trail, named, best)
