"""Positions as people write them, and the junctions that each may mean."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

from ctpd.errors import InputError
from ctpd.formats.coordinates import DEGREES, System, are_degrees, convert, parse_system
from ctpd.formats.parsing.numbers import parse_number
from ctpd.formats.settled import SettledMap
from ctpd.model.columns import Points
from ctpd.model.network import Point

_TOO_FAR = 20_000  # metres from any road, at which a position must be a mistake
_ASIDE = 500  # metres further that a position is moved, to a road that leads somewhere
_AT_HAND = 5  # times the map's precision: a junction so near is the one that is meant
_POINT = r"POINT\s*Z?M?\s*\(\s*([^\s)]+) +([^\s)]+)(?: +[^\s)]+){0,2}\s*\)"  # a height is ignored
_POSITION = re.compile(rf"(?is)(?:SRID=([^;]+);)?\s*(?:{_POINT}|([^,]+),([^,]+))")


class Choice(NamedTuple):
    gap: float  # from the position to the road
    name: str
    is_near: bool = True  # enough to be taken unasked


def split_position(words: str) -> tuple[Point, str | None, bool] | None:
    """Its numbers, the system that it names, and whether it is a bare pair."""
    if not (match := _POSITION.fullmatch(words.strip())):
        return None
    x, y = (parse_number(each) for each in match.groups()[1:] if each)
    is_pair = not (match[1] or match[2])
    return None if x is None or y is None else ((float(x), float(y)), match[1], is_pair)


def parse_position(settled: SettledMap, flag: str, words: str) -> Point | None:
    """In the map's system. Only a bare pair of degrees has its north first."""
    if not (parts := split_position(words)):
        return None
    numbers, srid, is_pair = parts
    try:
        source = parse_system(srid) if srid else None
    except ValueError as error:
        raise settled.error(f"{flag}: {error}") from None
    return on_the_map(settled, flag, numbers, source, is_pair=is_pair)


def on_the_map(
    settled: SettledMap, flag: str, numbers: Point, source: System | None, *, is_pair: bool = False
) -> Point:
    """Numbers that name no system are degrees if they can be, or else in the map's."""
    system, own = settled.system, settled.points
    point = numbers[::-1] if is_pair else numbers
    is_unplaced = not (system.on_earth or system.unit)
    if not own or (is_unplaced and (source or (is_pair and are_degrees([point])))):
        hint = ", or 'POINT(X Y)', or the map's system from --crs" * bool(own)
        raise settled.error(
            f"the map has no latitudes and longitudes, so {flag} needs a name{hint}"
        )
    if not source and system.takes_for_degrees([point], own):
        return convert([point], DEGREES, system)[0]
    return convert([numbers], source or system, system)[0]


class Surroundings:
    """A map's junctions and roads as arrays, so that many positions can be looked up."""

    def __init__(self, settled: SettledMap) -> None:
        self._map, self._system = settled, settled.system

    def choices(self, position: Point, *, near_only: bool = True) -> list[Choice]:
        """The best first. There is none for a position that is far from the map."""
        import numpy

        if not self._system.holds([position]):
            return []
        (numbers, points), names = self._junctions, self._map.network.locations
        precision, too_far, aside = self._scales
        gaps = numpy.hypot(*self._flattened(points, points[:, 0], position).T)
        at_hand = sorted(
            (float(gaps[at]), names[numbers[at]])
            for at in numpy.flatnonzero(gaps <= _AT_HAND * precision)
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

    def advice(self, words: str) -> str:
        """For a position that is far from the map."""
        network, on_earth = self._map.network, self._system.on_earth
        order = "Give the latitude first" if on_earth else "Give x first"
        if (parts := split_position(words)) and parts[2]:
            swapped = ",".join(each.strip() for each in reversed(words.split(",")))
            with suppress(InputError):  # a plane takes no pair that could be degrees
                position = on_the_map(self._map, "", parts[0][::-1], None, is_pair=True)
                if self.choices(position):
                    return f"{order}: {swapped}"
        x, y = (network.coordinates or ())[network.roads[0].end_a if network.roads else 0]
        return f"{order}, as in {y},{x}" if on_earth else f"{order}, as in {x},{y}"

    def _ends(self, position: Point, reach: float) -> list[tuple[float, bool, str]]:
        """Each road's distance and nearer end, in order. One-way roads offer the other end too."""
        import numpy
        import shapely  # slow to import, and names need none of it

        ends, points, owners, firsts, boxes = self._courses
        low, high = (self._flattened(corner, points[firsts, 0], position) for corner in boxes)
        is_within = numpy.hypot(*numpy.maximum(0, numpy.maximum(low, -high)).T) <= reach
        if not is_within.any():
            return []
        kept = is_within[owners]
        spots = self._flattened(points[kept], points[firsts[owners[kept]], 0], position)
        lines = shapely.linestrings(spots, indices=(is_within.cumsum() - 1)[owners[kept]])
        here = shapely.Point(0, 0)
        with numpy.errstate(invalid="ignore"):  # an older GEOS warns of a repeated point
            is_past_half = 2 * shapely.line_locate_point(lines, here) > shapely.length(lines)
        columns = numpy.flatnonzero(is_within), shapely.distance(lines, here), is_past_half
        network, found = self._map.network, []
        for road, gap, past in zip(*(column.tolist() for column in columns), strict=True):
            found.append((gap, False, network.locations[ends.item(road, int(past))]))
            if network.directed and network.is_one_way(road):
                found.append((gap, True, network.locations[ends.item(road, 1 - past)]))
        return sorted(found)

    def _flattened(self, points: Any, anchors: Any, origin: Point) -> Any:
        """As `System.flattened`. Each point is taken round the Earth as often as its anchor x."""
        points = points.copy()
        if period := self._system.period:
            points[:, 0] -= ((anchors - origin[0]) / period).round() * period
        return (points - origin) * self._system.scale_at(origin)

    @cached_property
    def _junctions(self) -> tuple[Any, Any]:
        """The locations that have roads, and their points."""
        import numpy

        numbers = numpy.flatnonzero(numpy.bincount(self._road_ends.ravel()))
        return numbers, _as_array(self._map.points)[numbers]

    @cached_property
    def _road_ends(self) -> Any:
        """[roads, 2]. On a map with no roads, each location stands for one."""
        import numpy

        network = self._map.network
        ends = (
            [network.end_a, network.end_b] if network.roads else [range(len(network.locations))] * 2
        )
        return numpy.column_stack(ends)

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
    def _courses(self) -> tuple[Any, Any, Any, Any, tuple[Any, Any]]:
        """The roads' ends and points, each point's road, and each road's first point and box."""
        import numpy

        starts, points = self._lines()
        firsts, owners = starts[:-1], numpy.arange(len(starts) - 1).repeat(numpy.diff(starts))
        if period := self._system.period:
            turns = (numpy.diff(points[:, 0], prepend=0) / period).round().cumsum()
            points[:, 0] -= (turns - turns[firsts[owners]]) * period
        boxes = numpy.minimum.reduceat(points, firsts), numpy.maximum.reduceat(points, firsts)
        return self._road_ends, points, owners, firsts, boxes

    def _lines(self) -> tuple[Any, Any]:
        """A new array of all the roads' points, after where each road's begin and the last end."""
        import numpy

        settled, ends = self._map, self._road_ends
        if settled.drawing and settled.drawing.courses:
            starts, numbers = settled.drawing.courses.arrays
            return numpy.array(starts, int), numpy.array(numbers).reshape(-1, 2)
        shapes = settled.network.shapes
        before, bends = shapes.arrays if shapes else (numpy.zeros(len(ends) + 1), ())
        starts = numpy.array(before, int) + 2 * numpy.arange(len(ends) + 1)
        points, is_bend = numpy.empty((starts[-1], 2)), numpy.ones(starts[-1], bool)
        at_ends = numpy.column_stack([starts[:-1], starts[1:] - 1])
        points[at_ends], is_bend[at_ends] = _as_array(settled.points)[ends], False
        points[is_bend] = numpy.reshape(bends, (-1, 2))
        return starts, points


def _as_array(points: Sequence[Point]) -> Any:
    return Points.of(points).xy
