"""A route as directions that a driver can follow: a step wherever there is something to do.

A step begins at a junction where the way on is not obvious, and at a change of street. Angles are
in degrees from straight ahead, and positive to the right. Roundabouts, ferries and the classes of
roads are known by OpenStreetMap's tags, in any source that carries them.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from ctpd.geo.lines import course_of
from ctpd.geo.systems import DEGREES, Shape, system_of
from ctpd.model.belief import REVERSING
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Leg, Network, cost_after
from ctpd.model.units import METRES
from ctpd.streets.profiles import FERRIES

BACK_OUT = "back out"  # a step's turn

_COMPASS = "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"
_STRAIGHT, _SLIGHT, _SHARP, _BACK = 20, 50, 130, 165  # the angles at which the next word begins
_SIGHT = 15  # metres along a road, over which its bearing is taken
_SHORT = 80  # metres
_FORK = 40  # the widest angle between the branches of a fork
# How much straighter than another road the way on must be, to be the obvious one. It needs less
# if it alone keeps the street's name.
_LEAD, _LEAD_BY_NAME = 25, 10
_U_TURN, _WIDEST_MEDIAN = 145, 50  # the least angle, and the most metres between the carriageways
_CLASSES = {"motorway": 0, "trunk": 1, "primary": 2, "secondary": 3, "tertiary": 4}
_CLASSES |= dict.fromkeys(("unclassified", "residential", "living_street", "road", ""), 5)
# An id has a letter after it on the far side of a barrier.
_ID_OR_POSITION = re.compile(r"\d+|\d{5,}[a-z]|-?[\d.]+(,-?[\d.]+)+|POINT\(.*")
_MINOR = 7  # the class of any other way, such as a driveway or a path


class Step(NamedTuple):
    """One thing to do, and the legs that lead from there to the next."""

    turn: str  # such as "head north", "left", "keep right" or "roundabout"; empty if unknown
    legs: tuple[Leg, ...]
    street: str  # that it leads onto; empty if that has no name
    exit: int | None = None  # the number of a roundabout's exit, if the step leaves by one
    towards: str = ""  # where a slip road leads
    stays: bool = False  # whether the traveller is already on that street, or on the roundabout


class _Turn(NamedTuple):
    """What a driver does at a junction."""

    words: str
    passed: int = 0  # the legs of a roundabout or a median, which come before the step's street
    exit: int | None = None
    is_obvious: bool = False  # whether a driver who was told nothing would go that way


class _Branch(NamedTuple):
    """A road that leaves a junction, and that the route does not take."""

    leg: Leg
    angle: float


def steps_along(network: Network, legs: Sequence[Leg], before: Leg | None = None) -> Iterator[Step]:
    """Yield a route's steps. The first is a turn from the leg before, or else a compass heading."""
    first = 0
    turn = _turn_at(network, before, legs, 0) if legs else None
    while turn:
        onto = min(first + turn.passed, len(legs) - 1)
        street, end, following = _rest_of_step(network, legs, onto)
        if turn.words == "roundabout":
            stays = before is None or _is_roundabout(network, before)
        else:
            stays = bool(before and street and street == street_name(network, before.road))
        towards = _signposted(network, legs[onto:], street)
        yield Step(turn.words, tuple(legs[first:end]), street, turn.exit, towards, stays)
        first, turn, before = end, following, legs[end - 1]


def _rest_of_step(
    network: Network, legs: Sequence[Leg], onto: int
) -> tuple[str, int, _Turn | None]:
    """Return the street of the step that turns onto that leg, where it ends, and the next turn.

    A step that begins with a short unnamed piece goes by the street that this runs into.
    """
    street = street_name(network, legs[onto].road)
    for end in range(onto + 1, len(legs)):
        before, leg = legs[end - 1], legs[end]
        turn, name = _turn_at(network, before, legs, end), street_name(network, leg.road)
        if turn.is_obvious and name and not street and _is_short(network, legs[onto:end]):
            street = name
        elif not (turn.is_obvious and _continues(network, street, before, legs[end:])):
            return street, end, turn
    return street, len(legs), None


def _continues(network: Network, street: str, before: Leg, legs: Sequence[Leg]) -> bool:
    """Tell whether the first of the legs, which is the obvious way on, belongs to the same step.

    A motorway's change of name makes no step, and nor does a short piece with no name.
    """
    name, last_name = (street_name(network, each.road) for each in (legs[0], before))
    if _is_motorway(network, before) and _is_motorway(network, legs[0]):
        return True
    if name:
        return name in (street, last_name)
    if not is_unnamed(network.locations[legs[0].origin]):  # a named place is worth a step
        return False
    unnamed = takewhile(
        lambda leg: not (street_name(network, leg.road) or _is_roundabout(network, leg)), legs
    )
    return not last_name or _is_short(network, list(unnamed))


def _is_short(network: Network, legs: Sequence[Leg]) -> bool:
    metres = metres_along(network, legs)
    return metres is not None and metres <= _SHORT


def instruction(network: Network, step: Step) -> str:
    """Word a step as an order, as in "At the roundabout, take the 3rd exit onto West Road"."""
    turn, (verb, _, side) = step.turn, step.turn.partition(" ")
    if turn == BACK_OUT:
        return f"Back out the way you came, {describe_way(network, step)}"
    if turn == "ferry":
        return f"Take the ferry {step.street}".rstrip()
    if step.exit:
        return f"At the roundabout, take the {_describe_exit(step)} {_onto(network, step)}"
    if turn == "roundabout":
        return "Go round the roundabout"
    if verb == "leave":
        return f"Leave the roundabout {_onto(network, step)}"
    if verb == "keep":
        return f"At the fork, {turn} {_onto(network, step)}"
    if verb == "exit":
        return f"Take the exit on the {side} {_onto(network, step)}"
    if verb == "head":
        return f"{turn.capitalize()} {_onto(network, step, 'on')}"
    if turn in ("straight", "turn back"):
        opening = "Go straight on" if turn == "straight" else "Turn back"
        return f"{opening} {_onto(network, step, 'along')}"
    openings = {"": "Go", "U-turn": "Make a U-turn", "merge": "Merge"}
    opening = f"Bear {side}" if verb == "slight" else openings.get(turn, f"Turn {turn}")
    return f"{opening} {_onto(network, step, 'onto' if turn else 'along')}"


def describe_way(network: Network, step: Step) -> str:
    """Return the words that follow a step's turn in a table, as in "3rd exit to West Road"."""
    if step.turn == BACK_OUT:
        return _describe_way_back(network, step)
    end = _end_to_name(network, step)
    way = step.street or (f"to {end}" if end else "slip road" if step.towards else "unnamed road")
    if step.towards:
        way = f"{way} to {step.towards}"
    if step.exit:
        return f"{_describe_exit(step)} to {way.removeprefix('to ')}"
    if step.turn == "roundabout":
        return "go round it"
    if step.turn.startswith("keep "):
        return f"at the fork: {way}"
    return f"still {way}" if _turns_to_stay(step) else way


def _describe_way_back(network: Network, step: Step) -> str:
    """Say along which street a step backs out, and as far as which other."""
    last = step.legs[-1]
    crossing = (street_name(network, leg.road) for leg in network.exits[last.destination])
    others = (name for name in crossing if name and name != street_name(network, last.road))
    end = next(others, "") or _end_to_name(network, step) or "the last turning"
    return f"along {step.street} to {end}" if step.street else f"to {end}"


def _onto(network: Network, step: Step, preposition: str = "onto") -> str:
    """Return the end of an instruction, which names the step's street or where it leads."""
    if step.towards:
        return f"{preposition} {step.street or 'the slip road'} towards {step.towards}"
    if _turns_to_stay(step):
        return f"to stay on {step.street}"
    if end := _end_to_name(network, step):
        return f"to {end}"
    return f"{preposition} {step.street or 'an unnamed road'}"


def _turns_to_stay(step: Step) -> bool:
    is_sideways = step.turn.endswith(("left", "right")) and not step.turn.startswith("exit")
    return step.stays and is_sideways and not step.towards


def _end_to_name(network: Network, step: Step) -> str:
    """Return where a step with no street leads, unless that is a mere number among streets."""
    end = network.locations[step.legs[-1].destination]
    return "" if step.street or (network.road_names and is_unnamed(end)) else end


def _describe_exit(step: Step) -> str:
    """Name a roundabout's exit, as in "3rd exit". Within the roundabout, it counts from there."""
    number = step.exit or 0
    ending = "th" if number // 10 == 1 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending} exit from here" if step.stays else f"{number}{ending} exit"


def _turn_at(network: Network, before: Leg | None, legs: Sequence[Leg], at: int) -> _Turn:
    """Return what to do at the start of that leg of a route."""
    leg = legs[at]
    if before and before.road == leg.road:
        return _Turn("turn back")
    if _is_roundabout(network, leg):
        return _through_roundabout(network, legs[at:])
    if _is_ferry(network, leg):
        return _Turn("ferry", is_obvious=bool(before and _is_ferry(network, before)))
    if before is None or _is_ferry(network, before):
        return _Turn(turn_onto(network, None, leg))
    if _is_roundabout(network, before):  # only where the legs begin
        return _Turn("leave roundabout")
    angle = _angle(network, before, leg)
    if angle is None:  # so a street's name is all that there is to go by
        name = street_name(network, leg.road)
        return _Turn("", is_obvious=bool(name) and name == street_name(network, before.road))
    branches = [
        _Branch(other, other_angle)
        for other in _roads_at(network, leg.origin)
        if other.road not in (before.road, leg.road)
        if (other_angle := _angle(network, before, other)) is not None
    ]
    choice = _choice_of_branch(network, before, leg, angle, branches)
    if not choice and _is_the_way_on(network, leg, angle, branches):
        return _Turn(_angle_in_words(angle), is_obvious=True)
    if (median := _median_crossed(network, before, legs[at:])) is not None:
        return _Turn("U-turn", median)
    return _Turn(choice or _angle_among(angle, branches))


def _through_roundabout(network: Network, legs: Sequence[Leg]) -> _Turn:
    """Count the exits up to the one that is taken. A road that only leads in is no exit."""
    exits = 0
    for passed, leg in enumerate(legs):
        if not _is_roundabout(network, leg):
            return _Turn("roundabout", passed, exits)
        others = _roads_at(network, leg.destination)
        exits += any(each.cost < math.inf and not _is_roundabout(network, each) for each in others)
    return _Turn("roundabout", len(legs))


def _choice_of_branch(
    network: Network, before: Leg, leg: Leg, angle: float, branches: list[_Branch]
) -> str:
    """Return the words for a motorway's exit, a fork or a merge, or none at another junction."""
    if abs(angle) >= _SLIGHT:
        return ""
    ahead = [each for each in branches if each.leg.cost < math.inf and abs(each.angle) < _SLIGHT]
    if _is_motorway(network, before) and _is_slip_road(network, leg):
        for branch in ahead:
            if _is_motorway(network, branch.leg):
                return "exit right" if angle > branch.angle else "exit left"
    rivals = [each.angle for each in ahead if _is_rival(network, before, leg, angle, each)]
    if any(abs(rival - angle) < _FORK for rival in rivals):
        if min(rivals) < angle < max(rivals):
            return "keep middle"
        return "keep right" if angle > min(rivals) else "keep left"
    joins = _is_slip_road(network, before) and _is_motorway(network, leg)
    return "merge" if joins and not ahead else ""


def _is_rival(network: Network, before: Leg, leg: Leg, angle: float, branch: _Branch) -> bool:
    """Tell whether a driver who means to take the leg might take that branch for the way on."""
    other = branch.leg
    if _class_of(network, other) > _class_of(network, leg) + 1:
        return False
    if _is_slip_road(network, other) and not _is_slip_road(network, leg):
        return False
    street, own, its = (street_name(network, each.road) for each in (before, leg, other))
    lead = _LEAD_BY_NAME if street and street == own != its else _LEAD
    return abs(branch.angle) < abs(angle) + lead


def _is_the_way_on(network: Network, leg: Leg, angle: float, branches: list[_Branch]) -> bool:
    """Tell whether the leg is straight on or a bend in the road, and not a turn off it."""
    if abs(angle) < _STRAIGHT:
        return True
    is_minor = _class_of(network, leg) == _MINOR
    streets = [each for each in branches if is_minor or _class_of(network, each.leg) < _MINOR]
    if abs(angle) >= _SLIGHT:
        return not streets
    choices = [each.angle for each in streets if each.leg.cost < math.inf]
    return all(abs(each) > abs(angle) + _LEAD for each in choices)


def _median_crossed(network: Network, before: Leg, legs: Sequence[Leg]) -> int | None:
    """Return how many legs lead over to a divided street's other side, if the route turns there."""
    street = street_name(network, before.road)
    if not network.is_one_way(before.road):
        return None
    for passed, leg in enumerate(legs):
        width = metres_along(network, legs[:passed])
        if width is None or width > _WIDEST_MEDIAN or _is_roundabout(network, leg):
            return None
        is_other_side = network.is_one_way(leg.road) and street_name(network, leg.road) == street
        if is_other_side and abs(_angle(network, before, leg) or 0) >= _U_TURN:
            return passed
    return None


def _angle_among(angle: float, branches: list[_Branch]) -> str:
    """Name an angle. Of two turns to one side, the one that is not square is slight or sharp."""
    words = _angle_in_words(angle)
    alike = [
        abs(each.angle)
        for each in branches
        if each.leg.cost < math.inf and _angle_in_words(each.angle) == words
    ]
    if words in ("left", "right") and any(abs(each - 90) < abs(abs(angle) - 90) for each in alike):
        if abs(angle) < min(alike):
            return f"slight {words}"
        if abs(angle) > max(alike):
            return f"sharp {words}"
    return words


def _angle_in_words(angle: float) -> str:
    side = "right" if angle > 0 else "left"
    if abs(angle) < _STRAIGHT:
        return "straight"
    if abs(angle) < _SLIGHT:
        return f"slight {side}"
    return side if abs(angle) < _SHARP else f"sharp {side}"


def _signposted(network: Network, legs: Sequence[Leg], street: str) -> str:
    """Return where legs that begin on a slip road lead: by its sign, or by the street it joins."""
    if not _is_slip_road(network, legs[0]):
        return ""
    signs = (_tag(network, legs[0], key) for key in ("destination:ref", "destination"))
    if sign := ";".join(filter(None, signs)):
        return ", ".join(each.strip() for each in sign.split(";"))
    joined = next((leg for leg in legs if not _is_slip_road(network, leg)), None)
    return street_name(network, joined.road) if joined and not street else ""


def _tag(network: Network, leg: Leg, *keys: str) -> str:
    """Return the leg's value of the first of those fields that the map has."""
    field = next((network.fields[key] for key in keys if key in network.fields), None)
    return field[leg.road] if field else ""


def _highway(network: Network, leg: Leg) -> str:
    return _tag(network, leg, "highway", "fclass").partition(";")[0]


def _class_of(network: Network, leg: Leg) -> int:
    """Return a number that is lower for a greater road. A slip road has its own road's."""
    return _CLASSES.get(_highway(network, leg).removesuffix("_link"), _MINOR)


def _is_motorway(network: Network, leg: Leg) -> bool:
    return _highway(network, leg) in ("motorway", "trunk") and network.is_one_way(leg.road)


def _is_slip_road(network: Network, leg: Leg) -> bool:
    return _highway(network, leg).endswith("_link")


def _is_roundabout(network: Network, leg: Leg) -> bool:
    """Tell whether the leg is part of a roundabout. To a walker, who may go either way, none is."""
    is_round = _tag(network, leg, "junction") in ("roundabout", "circular")
    return is_round and network.is_one_way(leg.road)


def _is_ferry(network: Network, leg: Leg) -> bool:
    return _tag(network, leg, "route") in FERRIES or _highway(network, leg) == "ferry"


def _roads_at(network: Network, location: int) -> tuple[Leg, ...]:
    """Return a leg for each road that a driver sees at the location, even one that is closed."""
    return *network.exits[location], *_always_blocked(network).get(location, ())


@kept_with_argument
def _always_blocked(network: Network) -> dict[int, list[Leg]]:
    legs = defaultdict(list)
    for road in np.flatnonzero(network.p_blocked == 1).tolist():
        end_a, end_b, cost, _ = network.roads[road]
        legs[end_a].append(Leg(road, end_a, end_b, cost))
        legs[end_b].append(Leg(road, end_b, end_a, network.reverse_cost(road)))
    return legs


def is_unnamed(name: str) -> bool:
    """Tell whether a location's name is only an id or a position, and so tells people nothing."""
    return bool(_ID_OR_POSITION.fullmatch(name))


def street_name(network: Network, road: int) -> str:
    """Return the name of the road's street, which is empty if it has none."""
    return network.road_names[road] if network.road_names else ""


def course_along(network: Network, leg: Leg) -> Shape:
    """Return the points of a leg, in the order in which they are passed."""
    course = course_of(network, leg.road)
    return course if leg.origin == network.roads[leg.road].end_a else course[::-1]


def metres_along(network: Network, legs: Sequence[Leg]) -> float | None:
    """Return the legs' length, or None unless costs are lengths or the map is of the Earth."""
    if network.unit == METRES:
        return plain_cost(network, legs)
    if not (network.geographic and network.coordinates):
        return None
    return math.fsum(DEGREES.length(course_of(network, leg.road)) for leg in legs)


def plain_cost(network: Network, legs: Sequence[Leg]) -> float:
    """Return the legs' cost, with none counted twice for backing out."""
    return cost_after(0.0, map(partial(_as_first_travelled, network), legs))


def _as_first_travelled(network: Network, leg: Leg) -> Leg:
    """Return the leg, or if it backs out along a road, the one that it takes back."""
    return (
        leg if leg == network.leg(leg.road, leg.origin) else leg._replace(cost=leg.cost / REVERSING)
    )


def turn_onto(network: Network, before: Leg | None, leg: Leg) -> str:
    """Name the bare angle from one leg to the next, or with none before, the way that it heads."""
    if before and before.road == leg.road:
        return "turn back"
    if before and (angle := _angle(network, before, leg)) is not None:
        return _angle_in_words(angle) if abs(angle) < _BACK else "turn back"
    onward = _bearing(network, course_along(network, leg))
    return "" if onward is None else f"head {_COMPASS[round(onward / 45) % 8]}"


def _angle(network: Network, before: Leg, leg: Leg) -> float | None:
    """Return the angle from the end of one leg to the start of another, if both have shapes."""
    back = _bearing(network, course_along(network, before)[::-1])
    onward = _bearing(network, course_along(network, leg))
    return None if back is None or onward is None else (onward - back) % 360 - 180


def _bearing(network: Network, course: Shape) -> float | None:
    """Return the degrees clockwise from north at which a line sets out, if it has any length."""
    if not course:
        return None
    (points,) = system_of(network).flattened([course], course[0])
    sight = _SIGHT if network.geographic else 0
    east, north = next((each for each in points if math.hypot(*each) > sight), points[-1])
    return math.degrees(math.atan2(east, north)) if east or north else None
