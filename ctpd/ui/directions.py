"""A route as directions: a step for each street, with the turn onto it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ctpd.formats.coordinates import DEGREES, PLANE, Shape
from ctpd.formats.writers.roads import course_of
from ctpd.model.belief import Belief
from ctpd.model.network import Leg, Network, cost_after
from ctpd.ui import text
from ctpd.ui.names import describe_place, street_name

_COMPASS = "north north-east east south-east south south-west west north-west".split()  # noqa: SIM905
_STRAIGHT, _SLIGHT, _SHARP, _BACK = 20, 50, 130, 165  # degrees
_SIGHT = 15  # metres along a road, over which its bearing is taken


class Direction(NamedTuple):
    turn: str  # such as "head north", "left" or "sharp right"; empty on a map with no coordinates
    street: str  # empty if it has no name
    to: str  # the location at which it ends
    roads: list[int]
    cost: float
    metres: float | None  # on a map of the Earth
    chance_blocked: float  # that any of its roads is


def directions_along(belief: Belief, legs: Sequence[Leg]) -> list[Direction]:
    network, stretches = belief.instance.network, list[tuple[str, list[Leg]]]()
    for before, leg in zip([None, *legs], legs, strict=False):
        turn = turn_onto(network, before, leg)
        if before and _goes_on(network, before, leg, turn):
            stretches[-1][1].append(leg)
        else:
            stretches.append((turn, [leg]))
    return [
        Direction(
            turn,
            street_name(network, own[0].road),
            network.locations[own[-1].destination],
            roads := [leg.road for leg in own],
            cost_after(0.0, own),
            metres_along(network, own),
            belief.instance.blockage.chance_of_any(belief.status, roads),
        )
        for turn, own in stretches
    ]


def course_along(network: Network, leg: Leg) -> Shape:
    return course_of(network, leg.road)[:: 1 if leg.origin == network.roads[leg.road][0] else -1]


def metres_along(network: Network, legs: Sequence[Leg]) -> float | None:
    if not (network.geographic and network.coordinates):
        return None
    return math.fsum(DEGREES.length(course_of(network, leg.road)) for leg in legs)


def describe_way(network: Network, step: Direction, end: int) -> str:
    """What the step goes along, or where it leads. It is plain."""
    if step.street:
        return text.plain(step.street)
    if network.road_names and step.to.isdecimal():
        return "unnamed road"
    return f"to {describe_place(network, end)}"


def describe_length(metres: float | None, cost: float) -> str:
    if metres is None:
        return text.cost(cost)
    if metres >= 995:
        return f"{metres / 1000:,.1f} km"
    return f"{round(metres, -1) if metres >= 50 else metres:.0f} m"


def _goes_on(network: Network, before: Leg, leg: Leg, turn: str) -> bool:
    """Unnamed roads are one where they run straight on, or there is no other to take."""
    name = street_name(network, leg.road)
    if name != street_name(network, before.road) or turn == "turn back":
        return False
    if name or not (turn and network.locations[leg.origin].isdecimal()):
        return bool(name)
    ways = (each for each in network.exits[leg.origin] if each.cost < math.inf)
    return turn == "straight" or all(each.road in (before.road, leg.road) for each in ways)


def turn_onto(network: Network, before: Leg | None, leg: Leg) -> str:
    if before and before.road == leg.road:
        return "turn back"
    if (onward := _bearing(network, course_along(network, leg))) is None:
        return ""
    back = before and _bearing(network, course_along(network, before)[::-1])
    if back is None:
        return f"head {_COMPASS[round(onward / 45) % 8]}"
    angle = (onward - back) % 360 - 180
    side = "right" if angle > 0 else "left"
    turns = {_STRAIGHT: "straight", _SLIGHT: f"slight {side}", _SHARP: side, _BACK: f"sharp {side}"}
    return next((words for limit, words in turns.items() if abs(angle) < limit), "turn back")


def _bearing(network: Network, course: Shape) -> float | None:
    """In degrees clockwise from north, as the line sets out. None if it has no length."""
    if not course:
        return None
    (points,) = (DEGREES if network.geographic else PLANE).flattened([course], course[0])
    sight = _SIGHT if network.geographic else 0
    east, north = next((each for each in points if math.hypot(*each) > sight), points[-1])
    return math.degrees(math.atan2(east, north)) if east or north else None
