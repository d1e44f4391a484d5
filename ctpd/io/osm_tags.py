"""What OpenStreetMap's tags say of a way: who may use it, in which directions, and how fast."""

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

Tags = Mapping[str, str]

# In km/h, where a way has no `maxspeed`. These are our assumptions, for traffic in towns.
CAR_SPEEDS = {
    **{"motorway": 100, "trunk": 80, "primary": 60, "secondary": 50, "tertiary": 40},
    **{"motorway_link": 60, "trunk_link": 50, "primary_link": 40, "secondary_link": 40},
    **{"tertiary_link": 30, "unclassified": 40, "residential": 30, "road": 30},
    **{"service": 20, "living_street": 10},
}
_STREETS = CAR_SPEEDS.keys() - {"motorway", "motorway_link"} | {"track", "path"}
_FOOTWAYS = {"footway", "pedestrian", "steps", "corridor", "elevator", "platform", "bridleway"}


class _Traveller(NamedTuple):
    """The ways that one kind of traveller may use."""

    modes: tuple[str, ...]  # the keys of access that apply, the most specific first
    highways: set[str]
    if_signed: set[str]  # where its own key allows it
    speed: float | None = None  # in km/h, if it is its own and not the road's


_TRAVELLERS = {
    "drive": _Traveller(("motorcar", "motor_vehicle", "vehicle"), {*CAR_SPEEDS}, set()),
    "walk": _Traveller(("foot",), _STREETS | _FOOTWAYS, {"cycleway"}, 5),
    "bike": _Traveller(("bicycle", "vehicle"), _STREETS | {"cycleway"}, _FOOTWAYS, 15),
}
_CLOSED = {"no", "private", "permit", "agricultural", "forestry", "delivery", "emergency"}
_CLOSED |= {"military", "psv", "bus", "use_sidepath"}
_SIGNED = {"yes", "designated", "permissive", "official", "destination"}
_ONE_WAY = {"yes": 1, "true": 1, "1": 1, "-1": -1, "reverse": -1}
_CYCLEWAYS = ("cycleway", "cycleway:left", "cycleway:right", "cycleway:both")
_SPEED = re.compile(r"(?:\w+:zone:?)?(\d{1,3}(?:\.\d+)?) ?(mph|knots|km/h|kmh|kph)?")
_KMH_PER_UNIT = {"mph": 1.609344, "knots": 1.852}


def is_of_network(tags: Tags, network: str) -> bool:
    """Tell whether a way is of a class that the traveller of --network uses."""
    traveller, highway = _TRAVELLERS[network], _value(tags, "highway").partition(";")[0]
    is_signed = _value(tags, traveller.modes[0]) in _SIGNED
    if _value(tags, "area") == "yes":
        return False
    if traveller.speed and _value(tags, "motorroad") == "yes" and not is_signed:
        return False
    return highway in traveller.highways or (is_signed and highway in traveller.if_signed)


def open_ways(tags: Tags, network: str) -> tuple[bool, bool]:
    """Tell whether a way may be travelled as it is drawn, and whether against that."""
    modes = _TRAVELLERS[network].modes
    way = _one_way(tags, modes)
    forward, backward = (_is_open(tags, modes, each) for each in ("forward", "backward"))
    return forward and way >= 0, backward and way <= 0


def speed(tags: Tags, network: str, direction: str) -> tuple[float, bool]:
    """Return the speed in metres a second, and whether it is assumed for want of a limit."""
    if own := _TRAVELLERS[network].speed:
        return own / 3.6, False
    stated = _value(tags, f"maxspeed:{direction}", "maxspeed").replace("walk", "5")
    matches = filter(None, (_SPEED.fullmatch(each.strip()) for each in re.split("[;|]", stated)))
    limits = [float(each[1]) * _KMH_PER_UNIT.get(each[2], 1) for each in matches if float(each[1])]
    usual = CAR_SPEEDS[_value(tags, "highway").partition(";")[0]]
    return min(limits, default=usual) / 3.6, not limits


def _one_way(tags: Tags, modes: tuple[str, ...]) -> int:
    """Return 1 or -1 for the one way that a way runs, and 0 for both."""
    if own := _value(tags, *(f"oneway:{mode}" for mode in modes)):
        return _ONE_WAY.get(own, 0)
    is_contraflow = (_value(tags, key).startswith("opposite") for key in _CYCLEWAYS)
    if "foot" in modes or ("bicycle" in modes and any(is_contraflow)):
        return 0
    if stated := _value(tags, "oneway"):
        return _ONE_WAY.get(stated, 0)
    is_round = _value(tags, "junction") in ("roundabout", "circular")
    return int(is_round or _value(tags, "highway") == "motorway")


def _is_open(tags: Tags, modes: tuple[str, ...], direction: str) -> bool:
    """Tell whether the tags of access let the traveller go in that direction."""
    if stated := _value(tags, *_access_keys(modes, direction)):
        return not {each.strip() for each in stated.split(";")} <= _CLOSED
    return "motorcar" not in modes or _value(tags, "service") != "emergency_access"


@cache
def _access_keys(modes: tuple[str, ...], direction: str) -> list[str]:
    return [key for mode in (*modes, "access") for key in (f"{mode}:{direction}", mode)]


def _value(tags: Tags, *keys: str) -> str:
    """Return the value of the first of those keys that has one."""
    for key in keys:
        if key in tags and (value := tags[key].strip().lower()):
            return value
    return ""
