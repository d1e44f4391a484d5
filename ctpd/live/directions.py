"""A route as directions: a step for each street, with the turn onto it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ctpd.geo.systems import DEGREES, Shape, system_of
from ctpd.io.writing import course_of
from ctpd.model.belief import Belief
from ctpd.model.network import Leg, Network, cost_after
from ctpd.model.units import METRES

_COMPASS = "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"
_STRAIGHT, _SLIGHT, _SHARP, _BACK = 20, 50, 130, 165  # degrees
_SIGHT = 15  # metres along a road, over which its bearing is taken


class Direction(NamedTuple):
    """One step of a route: the roads of one street, and the turn onto them."""

    turn: str  # such as "head north", "left" or "sharp right"; empty on a map with no coordinates
    street: str  # empty if it has no name
    to: str  # the location at which it ends
    roads: list[int]
    cost: float
    metres: float | None  # if the map tells lengths
    chance_blocked: float  # that any of its roads is


def directions_along(belief: Belief, legs: Sequence[Leg]) -> list[Direction]:
    """Return the steps of a route, with their chances under that belief."""
    network = belief.instance.network
    steps: list[tuple[str, list[Leg]]] = []
    before = None
    for leg in legs:
        turn = turn_onto(network, before, leg)
        if before and _is_same_step(network, before, leg, turn):
            steps[-1][1].append(leg)
        else:
            steps.append((turn, [leg]))
        before = leg
    return [_direction(belief, turn, own) for turn, own in steps]


def course_along(network: Network, leg: Leg) -> Shape:
    """Return the points of a leg, in the order in which they are passed."""
    course = course_of(network, leg.road)
    return course if leg.origin == network.roads[leg.road].end_a else course[::-1]


def metres_along(network: Network, legs: Sequence[Leg]) -> float | None:
    """Return the legs' length, or None unless costs are lengths or the map is of the Earth."""
    if network.unit == METRES:
        return cost_after(0.0, legs)
    if not (network.geographic and network.coordinates):
        return None
    return math.fsum(DEGREES.length(course_of(network, leg.road)) for leg in legs)


def turn_onto(network: Network, before: Leg | None, leg: Leg) -> str:
    """Name the turn from one leg onto the next, or with none before, the way in which it heads."""
    if before and before.road == leg.road:
        return "turn back"
    onward = _bearing(network, course_along(network, leg))
    if onward is None:
        return ""
    back = _bearing(network, course_along(network, before)[::-1]) if before else None
    if back is None:
        return f"head {_COMPASS[round(onward / 45) % 8]}"
    angle = (onward - back) % 360 - 180
    side = "right" if angle > 0 else "left"
    turns = {_STRAIGHT: "straight", _SLIGHT: f"slight {side}", _SHARP: side, _BACK: f"sharp {side}"}
    return next((words for limit, words in turns.items() if abs(angle) < limit), "turn back")


def _direction(belief: Belief, turn: str, legs: Sequence[Leg]) -> Direction:
    network, roads = belief.instance.network, [leg.road for leg in legs]
    return Direction(
        turn=turn,
        street=_street(network, legs[0]),
        to=network.locations[legs[-1].destination],
        roads=roads,
        cost=cost_after(0.0, legs),
        metres=metres_along(network, legs),
        chance_blocked=belief.instance.blockage.chance_of_any(belief.status, roads),
    )


def _street(network: Network, leg: Leg) -> str:
    return network.road_names[leg.road] if network.road_names else ""


def _is_same_step(network: Network, before: Leg, leg: Leg, turn: str) -> bool:
    """Tell whether the leg continues the step of the one before.

    Between numbered locations, unnamed roads do so where they run straight on, or where there is
    no other to take.
    """
    street = _street(network, leg)
    if street != _street(network, before) or turn == "turn back":
        return False
    if street:
        return True
    if not (turn and network.locations[leg.origin].isdecimal()):
        return False
    ways = (each for each in network.exits[leg.origin] if each.cost < math.inf)
    return turn == "straight" or all(each.road in (before.road, leg.road) for each in ways)


def _bearing(network: Network, course: Shape) -> float | None:
    """Return the degrees clockwise from north at which a line sets out, if it has any length."""
    if not course:
        return None
    (points,) = system_of(network).flattened([course], course[0])
    sight = _SIGHT if network.geographic else 0
    east, north = next((each for each in points if math.hypot(*each) > sight), points[-1])
    return math.degrees(math.atan2(east, north)) if east or north else None
