"""Finding the start and the goal: by name, or as the nearest location to a position."""

import logging
import math
from collections import defaultdict

from ctpd.formats.draft import Draft, are_degrees
from ctpd.formats.geometry import metres_between
from ctpd.formats.parsing.names import tidy_name
from ctpd.formats.parsing.numbers import parse_number
from ctpd.model.instance import Point

_TOO_FAR = 20_000  # metres from the map, at which a position must be a mistake
_log = logging.getLogger(__name__)


def find_place(draft: Draft, role: str, words: str) -> str:
    """A name that is not found is returned as it is, for the draft's checks to explain."""
    if words in draft.locations:
        return words
    tidy = tidy_name(words)
    alike = [name for name in draft.locations if tidy_name(name) == tidy]
    if alike or not (position := _position(words)):
        return alike[0] if len(alike) == 1 else tidy
    if not (draft.geographic and draft.coordinates):
        raise draft.error(f"the map has no latitudes and longitudes, so --{role} needs a name")
    places = {name: draft.position_of(name) for name in draft.ends_of_roads() or draft.locations}
    metres, name = math.inf, next(iter(places))
    if are_degrees([position]):
        metres, name = min((metres_between(position, at), name) for name, at in places.items())
    if metres > _TOO_FAR:
        longitude, latitude = places[name]
        raise draft.error(
            f"--{role} {words} is far from the map."
            f" Give the latitude first, as in {latitude},{longitude}"
        )
    _log.warning("%s: the %s is %s, %.0f m from %s", draft.source, role, name, metres, words)
    return name


def far_apart(draft: Draft) -> tuple[str, str]:
    """Two locations many roads apart, in the map's largest connected part."""
    neighbours: defaultdict[str, list[str]] = defaultdict(list)
    for road in draft.roads:
        if road.p_blocked < 1:
            neighbours[road.end_a].append(road.end_b)
            neighbours[road.end_b].append(road.end_a)
    largest, seen = draft.locations[:1], set[str]()
    for name in draft.locations:
        if name not in seen:
            part = _by_hops(name, neighbours)
            seen.update(part)
            largest = max(largest, part, key=len)
    origin = draft.start or draft.goal or largest[-1]
    other = _by_hops(origin, neighbours)[-1]
    return (other, origin) if draft.goal else (origin, other)


def _position(words: str) -> Point | None:
    first, _, second = words.partition(",")
    latitude, longitude = parse_number(first), parse_number(second)
    return None if latitude is None or longitude is None else (float(longitude), float(latitude))


def _by_hops(origin: str, neighbours: defaultdict[str, list[str]]) -> list[str]:
    order, seen = [origin], {origin}
    for name in order:
        fresh = [other for other in dict.fromkeys(neighbours[name]) if other not in seen]
        seen.update(fresh)
        order += fresh
    return order
