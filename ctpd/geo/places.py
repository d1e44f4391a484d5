"""Places as people give them: a location's name, a position, or the crossing of two streets."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from ctpd.errors import InputError, did_you_mean
from ctpd.geo.systems import (
    DEGREES,
    PLANE,
    CoordinateSystem,
    are_degrees,
    convert,
    parse_system,
    system_of,
)
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network, Point

_MOST_OFFERS = 3
_LONGEST_POSITION = 2000  # characters, with room for a system of coordinates that is spelled out
_ONE_CROSSING = 200  # metres within which two streets may meet several times, as divided roads do

_NUMBER = re.compile(r"[+-]?([0-9]+([.,][0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,6})?")
_POINT = re.compile(r"(?i)POINT\s*Z?M?\s*\(([^(),]*)\)")
_PART = r"([0-9]+(?:[.,][0-9]+)?)"
_ANGLE = re.compile(rf"(-?){_PART}(?:[ °º:]+{_PART}(?:[ '′’:]+{_PART})?)?[ °º'′’\"″”]*")
_TWO_ANGLES = re.compile(r"([^NSEW]+[NSEW])[ ,;]*([^NSEW]+[NSEW])|([NSEW].+?)[ ,;]*([NSEW].+)")
# As pandas, a spreadsheet or R writes a whole number. An id such as 007 is no number.
_WHOLE_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,30})(\.0+|(\.[0-9]+)?[eE]\+[0-9]{2})")


class Position(NamedTuple):
    """Two numbers for a place, whose meaning may depend on the map."""

    numbers: Point
    system: CoordinateSystem | None = None  # None unless it was named
    is_bare_pair: bool = False  # then degrees have the latitude first, and otherwise x is first

    def __str__(self) -> str:
        first, second = (f"{number:.12g}" for number in self.numbers)
        return f"{first},{second}" if self.is_bare_pair else f"POINT({first} {second})"

    def swapped(self) -> "Position":
        """Return the position with its two numbers the other way round."""
        return self._replace(numbers=self.numbers[::-1])


def find_place(network: Network, given: Any, near: int | None = None) -> int | Position | None:
    """Return the location or the position that a user means, or None if it is unknown.

    Of several crossings of two streets, that nearest to the location `near` is meant.
    """
    words = str(given)
    if words in network.numbers:  # even a tuple is a name on networkx's grids
        return network.numbers[words]
    if is_pair(given):
        return Position((float(given[0]), float(given[1])), is_bare_pair=True)
    if position := parse_position(words):
        return position
    location = find_name(network, words)
    if location is None and "&" in words and network.road_names:
        return _crossing(network, words, near)
    return location


def is_pair(given: Any) -> bool:
    """Tell whether a value from Python is a sequence of two numbers."""
    is_sequence = isinstance(given, tuple | list) or getattr(given, "ndim", None) == 1
    return is_sequence and len(given) == 2 and all(isinstance(n, Real | Decimal) for n in given)


def parse_position(words: str) -> Position | None:
    """Read a position from text, or return None if the text is no position.

    It takes a pair such as "47.2,9.1", "(47.2, 9.1)" or "47°12'N 9°6'E", a survey's
    "47.2 9.1 430 5" with its height and accuracy, and "POINT(9.1 47.2)". "SRID=3857;" may lead.
    """
    if len(words) > _LONGEST_POSITION:
        return None
    words, srid = " ".join(words.replace("−", "-").split()), None
    if named := re.fullmatch(r"(?i)SRID=([^;]+); ?(.*)", words):
        srid, words = named.groups()
    point = _POINT.fullmatch(words)
    words = point[1].strip() if point else words.strip("()[] ")
    parts = re.split(r" ?; ?| ?, | ", words)
    if len(parts) == 1 and words.count(",") == 1:
        parts = words.split(",")
    if not (2 <= len(parts) <= 4 and all(map(_NUMBER.fullmatch, parts))):
        return None if point or srid else _parse_two_angles(words)
    x, y = (float(part.replace(",", ".")) for part in parts[:2])
    try:
        return Position((x, y), parse_system(srid) if srid else None, not (point or srid))
    except ValueError as error:
        raise InputError(str(error)) from None


def parse_degrees(words: str, hemispheres: str) -> float | None:
    """Read an angle such as "-9.1", "9,1 W" or "9°6'0\"W". `hemispheres` is "NS" or "EW"."""
    words = " ".join(words.replace("−", "-").upper().split())[:100]
    if _NUMBER.fullmatch(words):
        return float(words.replace(",", "."))
    letters = re.findall("[A-Z]", words)
    angle = _ANGLE.fullmatch(words.strip(f"{hemispheres} "))
    if not angle or len(letters) + len(angle[1]) > 1:
        return None
    degrees, minutes, seconds = (float(part.replace(",", ".")) for part in angle.groups("0")[1:])
    if minutes >= 60 or seconds > 60:
        return None
    size = degrees + minutes / 60 + seconds / 3600
    return -size if angle[1] or hemispheres[1] in letters else size


def _parse_two_angles(words: str) -> Position | None:
    """Read a latitude and a longitude, in either order, that each name their hemisphere."""
    if not (match := _TWO_ANGLES.fullmatch(words.upper())):
        return None
    one, other = filter(None, match.groups())
    for north, east in ((one, other), (other, one)):
        longitude, latitude = parse_degrees(east, "EW"), parse_degrees(north, "NS")
        if longitude is not None and latitude is not None:
            return Position((longitude, latitude), DEGREES)
    return None


def to_coordinates(network: Network, positions: Iterable[Position]) -> list[Point]:
    """Convert positions to the network's own coordinates.

    Numbers that name no system are degrees if they can be, or else in the system of its source.
    """
    if network.coordinates is None:
        raise InputError("the map has no latitudes and longitudes, so a place needs a name")
    system, points = system_of(network), list[Point]()
    by_system: dict[CoordinateSystem, list[int]] = {}
    farthest = float(np.abs(network.coordinates.xy).max())
    for numbers, source, is_bare_pair in positions:
        as_degrees = numbers[::-1] if is_bare_pair else numbers
        if system == PLANE and (source or (is_bare_pair and are_degrees([as_degrees]))):
            raise InputError(
                "the map has no latitudes and longitudes, so a place needs a name, or"
                " 'POINT(X Y)', or the map's system from --crs"
            )
        if source is None and are_degrees([as_degrees]):
            if system.takes_for_degrees([as_degrees], [(farthest, farthest)]):
                numbers, source = as_degrees, DEGREES
        elif source is None and network.crs:
            source = parse_system(network.crs)
        by_system.setdefault(source or system, []).append(len(points))
        points.append(numbers)
    for source, own in by_system.items():
        for at, point in zip(own, convert([points[at] for at in own], source, system), strict=True):
            points[at] = point
    return points


def find_name(network: Network, words: str) -> int | None:
    """Return the location of that name, however its accents or its whole number are written."""
    numbers, spelling = network.numbers, _usual_spelling(words)
    if words in numbers:
        return numbers[words]
    return numbers.get(spelling, _unusual_spellings(network).get(spelling))


def find_similar_name(network: Network, words: str) -> int | None:
    """Return the one location whose name is the words but for case, accents and punctuation."""
    wanted = _folded(words)
    alike = [at for at, name in enumerate(network.locations) if _folded(name) == wanted]
    return alike[0] if wanted and len(alike) == 1 else None


@kept_with_argument
def _unusual_spellings(network: Network) -> dict[str, int | None]:
    """Return locations by the usual spellings of their names, or None where two share one."""
    found: dict[str, int | None] = {}
    for name, location in network.numbers.items():
        if not name.isdigit():  # as nearly all of a city's are
            spelling = _usual_spelling(name)
            found[spelling] = None if spelling in found else location
    return found


def _usual_spelling(name: str) -> str:
    name = unicodedata.normalize("NFC", name.strip())
    if _WHOLE_NUMBER.fullmatch(name) and Decimal(name) == int(Decimal(name)):
        return str(int(Decimal(name)))
    return name


def streets_named(words: str, names: Iterable[str]) -> list[str]:
    """Return the names that are the words, whatever their case, or else the one that has them.

    Raises InputError if the words are a part of several names.
    """
    wanted, by_folded = _folded(words), dict[str, list[str]]()
    for name in filter(None, dict.fromkeys(names)):
        by_folded.setdefault(_folded(name), []).append(name)
    if wanted in by_folded or not wanted:
        return by_folded.get(wanted, [])
    found = [each for folded, each in by_folded.items() if f" {wanted} " in f" {folded} "]
    if len(found) > 1:
        offers = _some(each[0] for each in found)
        raise InputError(f"{words!r:.60} may mean several streets: {offers}")
    return found[0] if found else []


def roads_named(network: Network, words: str) -> list[int]:
    """Return the roads of the street that the words name. Raises InputError if there is none."""
    by_name = _roads_by_name(network)
    if not (names := streets_named(words, by_name)):
        raise InputError(f"no street is called {words!r:.60}.{did_you_mean(words, by_name)}")
    return sorted(road for name in names for road in by_name[name])


@kept_with_argument
def _roads_by_name(network: Network) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for road, name in enumerate(network.road_names or ()):
        found.setdefault(name, []).append(road)
    return found


def _crossing(network: Network, words: str, near: int | None) -> int:
    """Return the junction that "STREET & STREET" names."""
    streets = [street.strip() for street in words.split("&", 1)]
    one, other = (
        {end for road in roads_named(network, street) for end in network.roads[road][:2]}
        for street in streets
    )
    shared, points, system = sorted(one & other), network.coordinates, system_of(network)
    if not shared:
        raise InputError(f"{streets[0]:.60} and {streets[1]:.60} do not meet")
    if near is not None and points:
        return min(shared, key=lambda at: system.length((points[near], points[at])))
    are_close = points and system.span([points[at] for at in shared]) <= _ONE_CROSSING
    if near is None and len(shared) > 1 and not are_close:
        offers = _some(network.locations[at] for at in shared)
        raise InputError(f"{words:.120} may mean several junctions; name one of {offers}")
    return shared[0]


def _folded(words: str) -> str:
    """Return the words in lower case, with no accents or punctuation."""
    letters = unicodedata.normalize("NFKD", words.casefold())
    return " ".join(re.findall(r"\w+", "".join(c for c in letters if not unicodedata.combining(c))))


def _some(offers: Iterable[str]) -> str:
    listed = list(offers)
    if len(listed) > _MOST_OFFERS:
        listed[_MOST_OFFERS:] = ["..."]
    return ", ".join(listed)
