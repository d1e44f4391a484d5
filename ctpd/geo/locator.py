"""The points of roads that are nearest to positions."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ctpd.geo.lines import Integers, course_of, road_points, spread
from ctpd.geo.systems import DEGREES, EARTH_RADIUS, middle_longitude, system_of
from ctpd.model.columns import Flags, Floats
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network, Point

# The most metres from a position to its road: where the user is told of a long way, and where not.
FAR, NEAR = 20_000, 1000

_STONES_THROW = 50  # metres
_AT_A_JUNCTION = 5  # times the map's precision, which makes 1 m on the Earth
_TIE = 1e-4  # of that, by which two equal distances may differ
_FEW_POSITIONS = 20
_NEAR_THE_POLE = 89.999  # degrees, at which Mercator's projection is cut off


class RoadPoint(NamedTuple):
    """The point of a road that is nearest to a position. Distances are in metres."""

    position: Point  # in the network's coordinates
    road: int
    along: float  # the share of the road's length from its end_a
    distance: float  # from the position
    junction: int  # the road's nearer end
    junction_distance: float  # from the position, in a straight line


class RoadIndex:
    """A network's roads as lines on a plane, including those that are always blocked."""

    def __init__(self, network: Network) -> None:
        assert network.coordinates is not None
        self._system, xy = system_of(network), network.coordinates.xy
        self._ends = np.column_stack([network.end_a, network.end_b])
        self._middle = middle_longitude(xy[:, 0]) if network.geographic else 0.0
        self._junctions = self._project(xy)
        points, sizes = road_points(network)
        firsts = np.cumsum(sizes) - sizes
        # Each road stays on the side of the Earth's seam on which it begins.
        near = self._system.wrapped(points[firsts, 0], self._middle).repeat(sizes)
        self._points = self._project(points, near)
        self._lows = np.minimum.reduceat(self._points, firsts).T.copy()
        self._highs = np.maximum.reduceat(self._points, firsts).T.copy()
        self._firsts, self._sizes = firsts, sizes

        corners = [tuple(xy.min(0).tolist()), tuple(xy.max(0).tolist())]
        self.at_a_junction = _AT_A_JUNCTION * self._system.precision(corners)
        self._span = self._system.span(corners)
        # How far a position may be from where it is meant. A plane may be as small as a room.
        self.slack = _STONES_THROW if network.geographic else min(_STONES_THROW, self._span / 10)

    def roads_near(
        self, positions: Sequence[Point], among: Flags, limit: float, further: float = 0.0
    ) -> list[list[RoadPoint]]:
        """Return the nearest of those roads to each position, and those up to `further` away.

        A junction at the position beats a road that passes over it. There is no road for a
        position that is over `limit` metres from any, or on a plane over the map's diagonal.
        """
        import shapely  # slow to import, and names need none of it

        found: list[list[RoadPoint]] = [[] for _ in positions]
        sound = [at for at, each in enumerate(positions) if self._system.holds([each])]
        if not sound or not among.any():
            return found
        xy = np.array([positions[at] for at in sound], float)
        flat, scale = self._project(xy), self._scale(xy)
        taken = np.flatnonzero(
            self._may_be_near(flat, among, (further + self.at_a_junction) / scale)
        )
        lines = self._lines_of(taken)
        tree, points = shapely.STRtree(lines), shapely.points(flat)
        with np.errstate(invalid="ignore"):  # GEOS warns of a repeated point
            least = shapely.distance(points, lines[tree.nearest(points)]) * scale
            reach = np.maximum(least + further, self.at_a_junction) + _TIE * self.at_a_junction
            within = np.flatnonzero(least <= (limit if self._system.on_earth else self._span))
            which, hits = tree.query(points[within], "dwithin", (reach / scale)[within])
            which, roads, lines = within[which], taken[hits], lines[hits]
            distances = shapely.distance(lines, points[which]) * scale[which]
            along = np.nan_to_num(shapely.line_locate_point(lines, points[which], normalized=True))
        junctions = self._ends[roads, (along > 0.5).astype(int)]
        to_junctions = np.hypot(*(self._junctions[junctions] - flat[which]).T) * scale[which]
        at_hand = np.where(to_junctions <= self.at_a_junction, to_junctions, np.inf)
        order = np.lexsort((roads, junctions, distances, at_hand))
        columns = which, roads, along, distances, junctions, to_junctions
        for at, *facts in zip(*(column[order].tolist() for column in columns), strict=True):
            found[sound[at]].append(RoadPoint(positions[sound[at]], *facts))
        return found

    def is_at_junction(self, point: RoadPoint) -> bool:
        """Tell whether the position is so near its junction that it must mean that one."""
        return point.junction_distance <= self.at_a_junction

    def means_junction(self, point: RoadPoint) -> bool:
        """Tell whether the position, or else its point of the road, is at its junction."""
        to_the_end = min(point.along, 1 - point.along) * self.metres.item(point.road)
        return to_the_end <= self.at_a_junction or self.is_at_junction(point)

    @cached_property
    def metres(self) -> Floats:
        """Return the length of each road's line."""
        steps = np.append(np.hypot(*np.diff(self._points, axis=0).T), 0.0)
        steps[self._firsts + self._sizes - 1] = 0  # from one road to the next
        lengths: Floats = np.add.reduceat(steps, self._firsts)
        if self._system.on_earth:
            lengths /= np.cosh(self._points[self._firsts, 1] / EARTH_RADIUS)
            return lengths
        return lengths * (self._system.unit or 1)

    def measure_along(self, roads: Integers, points: Floats) -> tuple[Floats, Floats]:
        """Return the share of each road's length at which it passes a point, and its metres."""
        import shapely

        taken, places = np.unique(roads, return_inverse=True)
        lines = self._lines_of(taken)
        with np.errstate(invalid="ignore"):
            flat = shapely.points(self._project(points))
            along = shapely.line_locate_point(lines[places], flat, normalized=True)
        return np.nan_to_num(along), shapely.length(lines)[places] * self._scale(points)

    def place_along(self, road: int, along: float) -> tuple[int, float]:
        """Return the road's piece at that share of its length, and the share of that piece.

        A piece is numbered by the bends before it.
        """
        first = self._firsts.item(road)
        steps = np.hypot(*np.diff(self._points[first : first + self._sizes[road]], axis=0).T)
        ends = steps.cumsum()
        piece = min(int(ends.searchsorted(along * ends[-1])), len(ends) - 1)
        share = 1 - (ends[piece] - along * ends[-1]) / (steps[piece] or 1)
        return piece, float(share)

    def _lines_of(self, roads: Integers) -> Any:
        import shapely

        line, step = spread(self._sizes[roads])
        return shapely.linestrings(self._points[self._firsts[roads][line] + step], indices=line)

    def _may_be_near(self, flat: Floats, among: Flags, margins: Floats) -> Flags:
        """Tell which roads to search. For a few points, a tree of a whole city is not worth it."""
        is_taken = np.full(len(self._ends), len(flat) > _FEW_POSITIONS)
        if len(flat) <= _FEW_POSITIONS:
            for point, margin in zip(flat[:, :, None], margins, strict=True):
                below, above = self._lows - point, point - self._highs
                # The squared distances to the nearest and the farthest point of each road's box.
                nearest = (np.maximum(below, above).clip(0) ** 2).sum(0)
                farthest = (np.minimum(below, above) ** 2).sum(0)[among]
                is_taken |= nearest <= (1.001 * np.sqrt(farthest.min()) + margin) ** 2
        return np.asarray(is_taken & among)

    def _project(self, xy: Floats, near: Any = None) -> Floats:
        """Flatten degrees by Mercator's projection, which keeps what is nearest at any latitude."""
        if not self._system.on_earth:
            return xy
        east = DEGREES.wrapped(xy[:, 0], self._middle if near is None else near)
        north = np.radians(xy[:, 1].clip(-_NEAR_THE_POLE, _NEAR_THE_POLE))
        flat: Floats = np.column_stack([np.radians(east), np.arcsinh(np.tan(north))])
        return EARTH_RADIUS * flat

    def _scale(self, xy: Floats) -> Floats:
        """Return the metres on the ground of a projected unit, at each of the points."""
        if not self._system.on_earth:
            return np.full(len(xy), self._system.unit or 1.0)
        scale: Floats = np.cos(np.radians(xy[:, 1].clip(-_NEAR_THE_POLE, _NEAR_THE_POLE)))
        return scale


road_index = kept_with_argument(RoadIndex)


def point_along(network: Network, road: int, along: float) -> Point:
    """Return the point at that share of a road's length."""
    system, (bends, share) = system_of(network), road_index(network).place_along(road, along)
    first, last = np.array(system.unwrapped(course_of(network, road)[bends : bends + 2]))
    x, y = (first + share * (last - first)).tolist()
    return round(system.wrapped(x), 9), round(y, 9)
