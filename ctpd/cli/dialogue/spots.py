"""Which roads of a route a person means, by a step's number or its street."""

import re
from typing import NamedTuple

from ctpd.api.places import streets_named
from ctpd.api.route import Route
from ctpd.errors import InputError, did_you_mean
from ctpd.model.blockage import UNKNOWN
from ctpd.ui.directions import metres_along
from ctpd.ui.itinerary import step_starts
from ctpd.ui.names import streets_at

_STEP = re.compile(r"(?i)(?:step\s*)?([0-9]{1,9})(?:\.([0-9]{1,9}))?")
_ROAD = re.compile(r"(?i)road\s+([0-9]{1,18})")
_FURTHER = re.compile(r"(?is)(.+?),?\s(?:after|past|at)\s+(.+)")
_LENGTH = re.compile(r"(?i)([0-9]{1,9}(?:[.,][0-9]{1,9})?)\s*(m|km)")
_LONGEST = 300  # characters


class Spot(NamedTuple):
    places: range  # in the route's roads
    is_exact: bool = True  # or else it is a whole step


def find_spot(route: Route, words: str) -> Spot:
    """`4`, `step 4.2`, `road 123` or a street; then perhaps `after` a side street or a distance."""
    if len(words) > _LONGEST:
        raise InputError(f"{words!r:.40} is too long to be a step or a street")
    if spot := _named(route, words):
        return spot
    match = _FURTHER.fullmatch(words)
    if match and (spot := _named(route, match[1].strip())):
        at = _further(route, spot.places, match[2])
        return Spot(range(at, at + 1))
    if streets := streets_named(words, route._belief.instance.network.road_names or ()):
        raise InputError(
            f"{streets[0]} is not on the route. If it is closed, say closed {streets[0]}"
        )
    names = (step.street or step.to for step in route.directions)
    hint = did_you_mean(words, names) or " Type help to see what you can say."
    raise InputError(f"{words!r:.60} is no step or street of the route.{hint}")


def blocked_place(route: Route, spot: Spot) -> int:
    """Of a whole step, the first road that is in doubt."""
    status, roads = route._belief.status, route.roads
    return next((at for at in spot.places if status[roads[at]] == UNKNOWN), spot.places[0])


def _named(route: Route, words: str) -> Spot | None:
    steps, starts = route.directions, step_starts(route.directions)
    if match := _STEP.fullmatch(words):
        if not 1 <= (number := int(match[1])) <= len(steps):
            raise InputError(f"there is no step {number}; the route has {len(steps)}")
        places = range(starts[number - 1], starts[number])
        if match[2] is None:
            return Spot(places, len(places) == 1)
        if not 1 <= (part := int(match[2])) <= len(places):
            raise InputError(f"step {number} has the parts {number}.1 to {number}.{len(places)}")
        return Spot(places[part - 1 : part])
    if match := _ROAD.fullmatch(words):
        if int(match[1]) not in route.roads:
            raise InputError(f"road {match[1]} is not on the route; say closed road {match[1]}")
        return Spot(range(at := route.roads.index(int(match[1])), at + 1))
    labels = [step.street or step.to for step in steps]
    found = streets_named(words, labels) or streets_named(re.sub(r"(?i)^to\s+", "", words), labels)
    if not found:
        return None
    number = next(at for at, label in enumerate(labels) if label in found)
    return Spot(places := range(starts[number], starts[number + 1]), len(places) == 1)


def _further(route: Route, places: range, words: str) -> int:
    """The road of the step that begins at the side street, or on which the distance runs out."""
    network, legs = route._belief.instance.network, route._legs
    if match := _LENGTH.fullmatch(words):
        left = float(match[1].replace(",", ".")) * (1000 if match[2].lower() == "km" else 1)
        for at in places:
            if (metres := metres_along(network, legs[at : at + 1])) is None:
                raise InputError("the map has no distances; give a part of the step, such as 4.2")
            if (left := left - metres) < 0:
                return at
        if left > 50:
            raise InputError(f"that step is shorter than {words}")
        return places[-1]
    sides = {
        at: [*streets_at(network, legs[at].origin), network.locations[legs[at].origin]]
        for at in places
    }
    found = streets_named(words, (name for each in sides.values() for name in each))
    if not found:
        raise InputError(f"that step does not pass {words!r:.60}; step N lists its junctions")
    return next(at for at in places if set(sides[at]) & set(found))
