"""Noding lines: they meet at positions that they share, and where an end nearly touches one."""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, islice, pairwise
from typing import Any, NamedTuple

import shapely

from ctpd.geo.systems import CoordinateSystem
from ctpd.model.network import Point

Position = tuple[float, float, float | None]  # east, north and height

_HEADROOM = 2.0  # metres between two heights at which lines pass each other
_NEAR_MISS = 25  # times the map's precision: a gap that is pointed out, at a loose end
_AT_A_JUNCTION = 0.1  # of that gap, where an end meets other lines already
_BATCH = 256  # ends to a query, so that a crowd of them is joined before each finds all the others
_SHORT_WAY = 4  # times a gap: a way round that makes it no gap


class Line(NamedTuple):
    """A line that is to be joined to others."""

    positions: Sequence[Position]
    layer: float  # above or below the ground, as OpenStreetMap counts


class Gap(NamedTuple):
    """The distance between a line's end and another line."""

    width: float
    line: int  # the one that is nearly touched


class _Touch(NamedTuple):
    """The point of a segment that is nearest to a line's end."""

    width: float
    segment: int
    share: float  # of the way along the segment
    at: Position
    may_meet: bool = True  # as their layers have it


def _without_repeats(vertices: Iterable[Position]) -> list[Position]:
    return [vertex for vertex, _ in groupby(vertices)]


class Noding:
    """Joins lines. `paths` then holds each one's vertices, which those that meet share."""

    def __init__(
        self, lines: list[Line], system: CoordinateSystem, tolerance: float | None
    ) -> None:
        precision = system.precision(
            [line.positions[at][:2] for line in lines for at in (0, 1, -1)]
        )
        self.tolerance = precision if tolerance is None else tolerance
        self.near_misses: list[Gap] = []  # ends that came close to a line, and were not joined
        self._system, self._layers = system, [line.layer for line in lines]
        self._headroom = max(_HEADROOM, self.tolerance) / (system.unit or 1)
        self._storeys = self._find_storeys(lines)
        self._moved: dict[Position, Position] = {}
        self.paths = [_without_repeats(map(self.vertex, line.positions)) for line in lines]
        self._segments = [
            (*pair, n) for n, path in enumerate(self.paths) for pair in pairwise(path)
        ]
        self._ends: defaultdict[Position, set[float]] = defaultdict(set)  # with their layers
        for path, line in zip(self.paths, lines, strict=True):
            self._ends[path[0]].add(line.layer)
            self._ends[path[-1]].add(line.layer)
        self._neighbours: defaultdict[Position, set[Position]] = defaultdict(set)
        self._connect(self.paths, set.add)
        self._close_gaps(_NEAR_MISS * precision)

    def vertex(self, position: Position) -> Position:
        """Return the vertex that a position has become. With no height it is nearest to 0."""
        point, height = self._rounded(position), position[2]
        if (storeys := self._storeys.get(point)) and height not in storeys:
            height = min(storeys, key=lambda other: abs(other - (position[2] or 0)))
        vertex = (*point, storeys[height or 0] if storeys else None)
        return self._moved.get(vertex, vertex)

    def junctions(self) -> set[Position]:
        """Return the lines' ends and the vertices where they branch, and not only overlap."""
        ends = {path[end] for path in self.paths for end in (0, -1)}
        return ends | {at for at, near in self._neighbours.items() if len(near) > 2}

    def _rounded(self, position: Position) -> Point:
        """Round to a tenth of a millimetre in degrees, which is below any map's precision."""
        return round(self._system.wrapped(position[0]), 9) + 0.0, round(position[1], 9) + 0.0

    def _find_storeys(self, lines: list[Line]) -> dict[Point, dict[float, float]]:
        """Return, at each point, every height with the lowest one that it meets."""
        heights: defaultdict[Point, set[float]] = defaultdict(set)
        for position in (each for line in lines for each in line.positions):
            if position[2] is not None:
                heights[self._rounded(position)].add(position[2])
        storeys = {point: {min(found): min(found)} for point, found in heights.items()}
        for point, floors in storeys.items():
            for lower, upper in pairwise(sorted(heights[point])):
                floors[upper] = upper if upper - lower > self._headroom else floors[lower]
        return storeys

    def _connect(
        self, paths: list[list[Position]], change: Callable[[Any, Position], None]
    ) -> None:
        """Add or discard, by `change`, the neighbours that the paths give their vertices."""
        for one, other in (pair for path in paths for pair in pairwise(path)):
            change(self._neighbours[one], other)
            change(self._neighbours[other], one)

    def _close_gaps(self, near_miss: float) -> None:
        """Join each end to the lines within the tolerance, and record the near misses."""
        cuts: defaultdict[tuple[Position, Position], list[_Touch]] = defaultdict(list)
        for end, reach, segments in self._surroundings(near_miss) if self._segments else ():
            touches = sorted(self._touches(end, segments, reach), key=lambda touch: touch[:2])
            within = [each for each in touches if each.may_meet and each.width <= self.tolerance]
            missed = [each for each in touches if each.may_meet or self._is_loose(end)]
            if within:
                self._merge([*(touch.at for touch in within), end])
            elif missed:
                self.near_misses.append(Gap(missed[0].width, self._segments[missed[0].segment][2]))
            for touch in within:
                cuts[self._segments[touch.segment][:2]].append(touch)
        self._reroute(cuts)

    def _reroute(self, cuts: dict[tuple[Position, Position], list[_Touch]]) -> None:
        """Lead the paths through the cuts and through the vertices that have moved."""
        changed = self._moved.keys() | {segment[0] for segment in cuts}
        stale = [path for path in self.paths if not changed.isdisjoint(path)]
        beside = {vertex for path in stale for vertex in path}
        overlapping = [path for path in self.paths if not beside.isdisjoint(path)]
        self._connect(stale, set.discard)
        for path in stale:
            vertices = path[:1]
            for segment in pairwise(path):
                touches = sorted(cuts.get(segment, ()), key=lambda touch: touch.share)
                vertices += [*(touch.at for touch in touches), segment[1]]
            path[:] = _without_repeats(self._moved.get(vertex, vertex) for vertex in vertices)
        self._connect(overlapping, set.add)

    def _surroundings(self, near_miss: float) -> Iterator[tuple[Position, float, list[int]]]:
        """Yield each end that is not yet joined, how far it looks, and the segments there."""
        straight = [(a[:2], (a[0] + self._east(a, b), b[1])) for a, b, _ in self._segments]
        tree = shapely.STRtree(shapely.linestrings(straight))
        ends = (end for end in self._ends if self._neighbours[end] and end not in self._moved)
        while batch := list(islice(ends, _BATCH)):
            boxes, near = [], []
            for end in batch:
                reach = max(
                    self.tolerance, near_miss if self._is_loose(end) else near_miss * _AT_A_JUNCTION
                )
                (x, y, _), found = end, list[int]()
                wide, tall = (reach / each + 1e-9 for each in self._system.scale_at((x, y)))
                near.append((end, reach, found))
                turn = math.copysign(self._system.period or math.inf, x)
                for at in (x, x - turn) if x / turn > 0.25 else (x,):  # across the antimeridian too
                    boxes.append(((at - wide, y - tall, at + wide, y + tall), found))
            areas = shapely.box(*zip(*(corners for corners, _ in boxes), strict=True))
            for box, segment in tree.query(areas, "intersects").T.tolist():
                boxes[box][1].append(segment)
            yield from (each for each in near if each[0] not in self._moved)

    def _merge(self, vertices: list[Position]) -> None:
        """Move the vertices to the one among them that has the most neighbours."""
        earlier = [self._moved[at] for at in vertices if at in self._moved]
        hub = max(earlier or vertices, key=lambda at: len(self._neighbours.get(at, ())) or 2)
        for vertex in vertices:
            self._moved.setdefault(vertex, hub)

    def _touches(self, end: Position, segments: list[int], reach: float) -> Iterator[_Touch]:
        """Yield the segments within reach and at the end's height, to which no short way leads."""
        scale, ways = self._system.scale_at(end[:2]), None
        for number in segments:
            one, other, line = self._segments[number]
            if end in (one, other):
                continue
            touch = self._nearest_on(number, end, scale)
            rise = 0 if end[2] is None or touch.at[2] is None else abs(end[2] - touch.at[2])
            if touch.width <= reach and rise <= self._headroom:
                ways = ways or self._ways_from(end, scale, _SHORT_WAY * reach)
                way = min(ways.get(one, math.inf), ways.get(other, math.inf))
                if way > _SHORT_WAY * max(touch.width, self.tolerance):
                    yield touch._replace(may_meet=self._may_meet(end, touch.at, self._layers[line]))

    def _is_loose(self, end: Position) -> bool:
        """Tell whether an end meets no other line."""
        return len(self._neighbours[end]) == 1

    def _may_meet(self, end: Position, at: Position, layer: float) -> bool:
        """Tell whether layers allow a join. A loose end may meet another end, or the ground."""
        is_open = layer == 0 or (at != end and at in self._ends)
        return self._ends[end] == {layer} or (is_open and self._is_loose(end))

    def _nearest_on(self, segment: int, end: Position, scale: Point) -> _Touch:
        """Return a segment's nearest point, or its vertex if that is within the tolerance."""
        one, other, _ = self._segments[segment]
        first, along = self._offset(end, one, scale), self._offset(one, other, scale)
        share = min(1.0, max(0.0, -(first / along).real)) if along else 0.0
        width = abs(first + share * along)
        vertex = round(share)
        if share == vertex or abs(first + vertex * along) <= self.tolerance:
            return _Touch(width, segment, vertex, (one, other)[vertex])
        x, y = one[0] + share * self._east(one, other), one[1] + share * (other[1] - one[1])
        z = None if one[2] is None or other[2] is None else one[2] + share * (other[2] - one[2])
        return _Touch(width, segment, share, (*self._rounded((x, y, z)), z))

    def _ways_from(self, end: Position, scale: Point, limit: float) -> dict[Position, float]:
        """Return the distances along the lines from an end, as far as the limit."""
        ways: dict[Position, float] = {}
        queue, pushed = [(0.0, 0, end)], 0
        while queue:
            so_far, _, vertex = heapq.heappop(queue)
            if vertex not in ways:
                ways[vertex] = so_far
                for other in self._neighbours[vertex]:
                    way = so_far + abs(self._offset(vertex, other, scale))
                    if way <= limit:
                        pushed += 1
                        heapq.heappush(queue, (way, pushed, other))
        return ways

    def _offset(self, one: Position, other: Position, scale: Point) -> complex:
        """Return the metres east and north from one position to another, as a complex number."""
        return complex(self._east(one, other) * scale[0], (other[1] - one[1]) * scale[1])

    def _east(self, one: Position, other: Position) -> float:
        return float(self._system.wrapped(other[0] - one[0]))
