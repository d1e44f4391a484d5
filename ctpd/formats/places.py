"""Finding the start and the goal: by name, or as the nearest location to a position."""

import logging
import re
from collections import defaultdict

from ctpd.formats.geometry import are_degrees, metres_between
from ctpd.formats.records import tidy_name
from ctpd.model.draft import Draft

_POSITION = re.compile(r"\s*([+-]?\d+(?:\.\d*)?)\s*,\s*([+-]?\d+(?:\.\d*)?)\s*")
_TOO_FAR = 20_000  # metres from the map, at which a position must be a mistake
_log = logging.getLogger(__name__)


def find_place(draft: Draft, role: str, words: str) -> str:
    """A name that is not found is returned as it is, for the draft's checks to explain."""
    position = _POSITION.fullmatch(words)
    if words in draft.locations or not position:
        return words if words in draft.locations else tidy_name(words)
    if not (draft.geographic and draft.coordinates):
        raise draft.error(f"the map has no latitudes and longitudes, so --{role} needs a name")
    point = float(position[2]), float(position[1])
    places = draft.ends_of_roads()
    metres, name = min((metres_between(point, draft.coordinates[name]), name) for name in places)
    if metres > _TOO_FAR or not are_degrees([point]):
        longitude, latitude = draft.coordinates[name]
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


def _by_hops(origin: str, neighbours: defaultdict[str, list[str]]) -> list[str]:
    order, seen = [origin], {origin}
    for name in order:
        fresh = [other for other in dict.fromkeys(neighbours[name]) if other not in seen]
        seen.update(fresh)
        order += fresh
    return order
