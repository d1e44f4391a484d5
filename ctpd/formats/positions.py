"""Positions as people write them, and the junctions that each may mean."""

import math
import re
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from ctpd.formats.coordinates import DEGREES, System, are_degrees, convert, parse_system
from ctpd.formats.draft import Draft, DraftRoad
from ctpd.formats.parsing.numbers import parse_number
from ctpd.model.network import Point

_TOO_FAR = 20_000  # metres from any road, at which a position must be a mistake
_ASIDE = 500  # metres further that a position is moved, to a road that leads somewhere
_AT_HAND = 5  # times the map's precision: a junction so near is the one that is meant
_POSITION = re.compile(r"(?is)(?:SRID=([^;]+);)?\s*(?:POINT\s*\((\S+) +(\S+)\)|([^,]+),([^,]+))")


class Choice(NamedTuple):
    gap: float  # from the position to the road
    name: str
    is_near: bool = True  # enough to be taken unasked


def parse_position(draft: Draft, flag: str, words: str) -> Point | None:
    """In the map's system. Only a bare pair of degrees has its north first."""
    match = _POSITION.fullmatch(words.strip())
    numbers = [parse_number(each) for each in match.groups()[1:] if each] if match else [None]
    if not match or None in numbers:
        return None
    x, y = (float(number or 0) for number in numbers)
    try:
        source = parse_system(match[1]) if match[1] else None
    except ValueError as error:
        raise draft.error(f"{flag}: {error}") from None
    return on_the_map(draft, flag, (x, y), source, is_pair=not (source or match[2]))


def on_the_map(
    draft: Draft, flag: str, numbers: Point, source: System | None, *, is_pair: bool = False
) -> Point:
    """Numbers that name no system are degrees if they can be, or else in the map's."""
    system, own = draft.system, draft.coordinates.values()
    point = numbers[::-1] if is_pair else numbers
    is_unplaced = not (system.on_earth or system.unit)
    if not own or (is_unplaced and (source or (is_pair and are_degrees([point])))):
        hint = ", or 'POINT(X Y)', or the map's system from --crs" * bool(own)
        raise draft.error(f"the map has no latitudes and longitudes, so {flag} needs a name{hint}")
    if not source and system.takes_for_degrees([point], own):
        return convert([point], DEGREES, system)[0]
    return convert([numbers], source or system, system)[0]


class Surroundings:
    """A draft's junctions and roads as arrays, so that many positions can be looked up."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._system = draft, draft.system

    def choices(self, position: Point, *, near_only: bool = True) -> list[Choice]:
        """The best first. There is none for a position that is far from the map."""
        import numpy

        if not self._system.holds([position]):
            return []
        names, points = self._junctions
        precision, too_far, aside = self._scales
        gaps = numpy.hypot(*self._flattened(points, points[:, 0], position).T)
        at_hand = sorted(
            (float(gaps[at]), names[at]) for at in numpy.flatnonzero(gaps <= _AT_HAND * precision)
        )
        # A line may stop short of its junction, so the nearest junction bounds nothing for sure.
        reach = gaps.min() + 2 * aside if near_only else math.inf
        found = self._ends(position, reach) or self._ends(position, math.inf)
        if found[0][0] > too_far:
            return []
        limit = -1 if at_hand else found[0][0] + aside
        choices = [Choice(0, name, gap <= at_hand[0][0] + 1e-6) for gap, name in at_hand]
        choices += [Choice(gap, name, gap <= limit) for gap, _, name in found]
        return [choice for choice in choices if choice.is_near or not near_only]

    def example(self) -> str:
        """How a position on this map is written."""
        x, y = self._draft.as_stored([self._draft.position_of(self._junctions[0][0])])[0]
        on_earth = self._system.on_earth
        return f"the latitude first, as in {y},{x}" if on_earth else f"x first: {x},{y}"

    def _ends(self, position: Point, reach: float) -> list[tuple[float, bool, str]]:
        """Each road's distance and nearer end, in order. One-way roads offer the other end too."""
        import numpy
        import shapely  # slow to import, and names need none of it

        roads, points, owners, firsts, boxes = self._courses
        low, high = (self._flattened(corner, points[firsts, 0], position) for corner in boxes)
        is_within = numpy.hypot(*numpy.maximum(0, numpy.maximum(low, -high)).T) <= reach
        if not is_within.any():
            return []
        kept = is_within[owners]
        spots = self._flattened(points[kept], points[firsts[owners[kept]], 0], position)
        lines = shapely.linestrings(spots, indices=(is_within.cumsum() - 1)[owners[kept]])
        here = shapely.Point(0, 0)
        is_past_half = 2 * shapely.line_locate_point(lines, here) > shapely.length(lines)
        columns = numpy.flatnonzero(is_within), shapely.distance(lines, here), is_past_half
        found = []
        for number, gap, past in zip(*(column.tolist() for column in columns), strict=True):
            found.append((gap, False, roads[number][:2][past]))
            if self._draft.directed and roads[number].is_one_way:
                found.append((gap, True, roads[number][:2][not past]))
        return sorted(found)

    def _flattened(self, points: Any, anchors: Any, origin: Point) -> Any:
        """As `System.flattened`. Each point is taken round the Earth as often as its anchor x."""
        points = points.copy()
        if period := self._system.period:
            points[:, 0] -= ((anchors - origin[0]) / period).round() * period
        return (points - origin) * self._system.scale_at(origin)

    @cached_property
    def _junctions(self) -> tuple[list[str], Any]:
        import numpy

        names = self._draft.ends_of_roads() or self._draft.locations
        return names, numpy.array(self._draft.positions_of(names), float)

    @cached_property
    def _scales(self) -> tuple[float, float, float]:
        """The map's precision, what is too far from it, and how far aside a position may move."""
        points = self._junctions[1]
        corners = [tuple(points.min(0).tolist()), tuple(points.max(0).tolist())]
        precision, span = self._system.precision(corners), self._system.span(corners)
        if self._system.on_earth:
            return precision, _TOO_FAR, _ASIDE
        return precision, span, min(_ASIDE, span / 4)

    @cached_property
    def _courses(self) -> tuple[list[DraftRoad], Any, Any, Any, tuple[Any, Any]]:
        """The roads, their points, each point's road, and each road's first point and box."""
        import numpy

        draft = self._draft
        roads = draft.roads or [DraftRoad(name, name, 0, 0) for name in draft.locations]
        courses = draft.courses(roads)
        sizes = numpy.array([len(course) for course in courses])
        firsts, owners = sizes.cumsum() - sizes, numpy.arange(len(roads)).repeat(sizes)
        points = numpy.fromiter(chain.from_iterable(chain(*courses)), float).reshape(-1, 2)
        if period := self._system.period:
            turns = (numpy.diff(points[:, 0], prepend=0) / period).round().cumsum()
            points[:, 0] -= (turns - turns[firsts[owners]]) * period
        boxes = numpy.minimum.reduceat(points, firsts), numpy.maximum.reduceat(points, firsts)
        return roads, points, owners, firsts, boxes
