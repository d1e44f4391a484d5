"""Systems of coordinates, lengths on the ground, and longitudes across the antimeridian.

A point has its east first in every system.
"""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from ctpd.model.columns import Floats, Point
from ctpd.model.network import Network

Shape = tuple[Point, ...]

STRAIGHT_STEP = 250  # metres of a line that stay straight in any system, to a few millimetres
MOST_STEPS = 2000  # of one line
METRES_A_DEGREE = 111_000
EARTH_RADIUS = 6_371_008.8  # metres, the mean

_DEGREE = math.radians(EARTH_RADIUS)
_FARTHEST = 1e50  # of coordinates, whose products must not overflow
_LOCAL_REACH = 10_000  # metres from the origin
_PRECISION = 0.2  # metres, which covers degrees that are rounded to six decimals
_EPSG = re.compile(
    r"(?:(?:\+?init\W+|urn:[\w:-]*|http\S*/)?epsg\W+(?:[\d.]+[:/])?)?(\d{1,7})(?:/\w*|\W*)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class CoordinateSystem:
    """What a pair of numbers means: degrees, a projection of the Earth, or a plane of its own."""

    name: str
    on_earth: bool = False
    in_degrees: bool = False
    unit: float | None = None  # in metres, if it is a known length
    period: float | None = None  # of x once round the Earth, in degrees or on a cylinder
    to_wgs84: Any = field(default=None, compare=False)  # pyproj's transformer

    def holds(self, points: Sequence[Point]) -> bool:
        """Tell whether the numbers make sense in this system."""
        if self.in_degrees:
            return are_degrees(points)
        return are_in_reach(points) and (not self.on_earth or are_degrees(self.degrees(points)))

    def degrees(self, points: Sequence[Point]) -> Sequence[Point]:
        """Convert points of this system to longitudes and latitudes."""
        return convert(points, self, DEGREES)

    def length(self, shape: Sequence[Point]) -> float:
        """Return a line's length in metres, or on a plane whose unit is unknown in that unit."""
        if not self.on_earth:
            return math.fsum(map(math.dist, shape, shape[1:])) * (self.unit or 1)
        points = shape if self.in_degrees else self.degrees(shape)
        return math.fsum(_haversine(one, other) for one, other in pairwise(points))

    def scale_at(self, point: Point) -> Point:
        """Return the lengths of a unit of x and of a unit of y, at the point."""
        (x, y), step = point, 1e-3
        if self.in_degrees:
            return max(_DEGREE * math.cos(math.radians(y)), 1e-3), _DEGREE
        if not self.on_earth:
            return self.unit or 1, self.unit or 1
        across, up = (self.length((point, to)) / step for to in ((x + step, y), (x, y + step)))
        return max(across, 1e-3), max(up, 1e-3)

    def flattened(self, shapes: Iterable[Shape], origin: Point) -> list[Shape]:
        """Return the shapes as lengths east and north of the origin, which are true near it."""
        (x0, y0), (across, up) = origin, self.scale_at(origin)
        shapes = (self.unwrapped(shape, x0) for shape in shapes)
        return [tuple(((x - x0) * across, (y - y0) * up) for x, y in shape) for shape in shapes]

    def wrapped(self, x: Any, near: Any = 0.0) -> Any:
        """Return the x of the same meridian that is within half a turn of `near`.

        Both may be numbers or arrays. A system with no period leaves x as it is.
        """
        if not self.period:
            return x
        turns = (x - near) / self.period
        return x - self.period * (turns.round() if isinstance(turns, np.ndarray) else round(turns))

    def unwrapped(self, shape: Sequence[Point], near: float = 0.0) -> Shape:
        """Return the shape with an x that runs on where it crosses the antimeridian."""
        points = []
        for x, y in shape:
            near = self.wrapped(x, near)
            points.append((near, y))
        return tuple(points)

    def precision(self, points: Sequence[Point]) -> float:
        """Return the length below which two places are one. A plane may be as small as a room."""
        return _PRECISION if self.on_earth else min(_PRECISION, self.span(points) / 1000)

    def span(self, points: Sequence[Point]) -> float:
        """Return the length of the diagonal of the box around the points."""
        xs, ys = zip(*points, strict=True)
        return self.length(((min(xs), min(ys)), (max(xs), max(ys))))

    def as_used_for(self, points: Sequence[Point]) -> "CoordinateSystem":
        """Return the system that the points are really in, which as a rule is this one.

        A robot's map names a registered projection, but counts from a corner of its room. A layer
        may also name one, and yet hold degrees.
        """
        if not (self.unit and re.fullmatch(r"\w+:\w+", self.name)):
            return self
        if are_degrees(points) and 0 < math.hypot(*np.ptp(points, axis=0)) * self.unit < 1:
            return DEGREES
        is_local = _reach(points) * self.unit <= _LOCAL_REACH
        return replace(self, on_earth=False) if is_local else self

    def takes_for_degrees(self, points: Sequence[Point], own: Iterable[Point]) -> bool:
        """Tell whether points that name no system are degrees, beside a map's `own` points."""
        if self.on_earth:
            return self.in_degrees or are_degrees(points)
        return bool(self.to_wgs84) and _reach(convert(points, DEGREES, self)) <= 2 * _reach(own)


DEGREES = CoordinateSystem("EPSG:4326", on_earth=True, in_degrees=True, period=360)  # WGS 84
LOCAL = CoordinateSystem("local", unit=1.0)
PLANE = CoordinateSystem("a plane")  # of which nothing is known


def system_of(network: Network) -> CoordinateSystem:
    """Return the system that the network's coordinates and shapes are in."""
    if network.geographic:
        return DEGREES
    return replace(parse_system(network.crs), on_earth=False) if network.crs else PLANE


@lru_cache(maxsize=64)
def parse_system(words: str) -> CoordinateSystem:
    """Read an EPSG code, a URN, a PROJ string or WKT. Raises ValueError for other text."""
    words = words.strip()
    if code := _EPSG.fullmatch(words.lstrip("{'")):
        words = f"EPSG:{code[1]}"
    if re.fullmatch(r"(?i)EPSG:4326|WGS ?84|([\w:./]*[:/])?CRS:?84", words):
        return DEGREES
    if words.lower() == LOCAL.name:
        return LOCAL
    import pyproj  # slow to import, and most maps are in degrees

    pyproj.network.set_network_enabled(False)  # type: ignore[attr-defined]
    # Esri's codes pass for EPSG's, and OSMnx used to write a Python dictionary.
    as_json = words.replace("'", '"').replace("True", "true")
    for spelling in dict.fromkeys([words, words.replace("EPSG:", "ESRI:"), as_json]):
        try:
            crs = pyproj.CRS(spelling).to_2d()
            unit = crs.axis_info[0].unit_conversion_factor
            if crs.is_engineering:
                return replace(LOCAL, unit=unit)
            if crs.is_geographic or crs.is_projected:
                to_wgs84 = pyproj.Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
                in_degrees = crs.is_geographic and math.isclose(unit, math.radians(1))
                metres = unit if crs.is_projected else None
                period = 360 if in_degrees else _period(to_wgs84)
                return CoordinateSystem(crs.to_string(), True, in_degrees, metres, period, to_wgs84)
        except (pyproj.exceptions.ProjError, ValueError, IndexError):
            continue
    raise ValueError(f"{words[:60]!r} is no known system of coordinates for a map")


def guess_system(points: Sequence[Point]) -> CoordinateSystem:
    """Return degrees if the numbers allow, or else a plane.

    Longitudes pass 180 only on a map that crosses the antimeridian.
    """
    longitudes = [abs(x) for x, _ in points] or [0.0]
    fits = max(longitudes) <= 180 or 170 <= min(longitudes) <= 180 < max(longitudes) <= 190
    return DEGREES if fits and are_degrees(points) else PLANE


def convert(
    points: Sequence[Point], source: CoordinateSystem, target: CoordinateSystem
) -> Sequence[Point]:
    """Convert points between systems. They stay as they are if either is nowhere on the Earth."""
    if not (points and must_convert(source, target)):
        return points
    xs, ys = zip(*points, strict=True)
    return tuple(zip(*convert_columns(xs, ys, source, target), strict=True))


def must_convert(source: CoordinateSystem, target: CoordinateSystem) -> bool:
    """Tell whether the systems differ, and both have a place on the Earth."""
    return source.name != target.name and all(s.on_earth or s.to_wgs84 for s in (source, target))


def convert_columns(
    xs: Any, ys: Any, source: CoordinateSystem, target: CoordinateSystem
) -> tuple[Any, Any]:
    """Convert arrays of x and y between two systems that have a place on the Earth."""
    for system, direction in ((source, "FORWARD"), (target, "INVERSE")):
        if system.to_wgs84:
            xs, ys = system.to_wgs84.transform(xs, ys, direction=direction)
    return xs, ys


def middle_longitude(longitudes: Floats) -> float:
    """Return the meridian opposite the widest gap between the longitudes.

    Wrapped near it, a map stays in one piece even if it crosses the antimeridian.
    """
    ordered = np.sort(DEGREES.wrapped(longitudes))
    gaps = np.diff(ordered, append=ordered[0] + 360)
    return float(DEGREES.wrapped(ordered[gaps.argmax()] + gaps.max() / 2 + 180))


def extent(points: Iterable[Sequence[float]]) -> str:
    """Write the box around the points as --bbox takes it."""
    xs, ys = zip(*points, strict=True)
    return ",".join(f"{edge:.9g}" for edge in (min(xs), min(ys), max(xs), max(ys)))


def are_degrees(points: Iterable[Point]) -> bool:
    """Tell whether all the points can be longitudes and latitudes."""
    return all(abs(x) <= 360 and abs(y) <= 90 for x, y in points)


def are_in_reach(points: Iterable[Point]) -> bool:
    """Tell whether all the numbers are finite, and small enough for geometry not to overflow."""
    return all(abs(x) <= _FARTHEST and abs(y) <= _FARTHEST for x, y in points)


def great_circles(longitudes: Any, latitudes: Any) -> Any:
    """Return the metres from each point of a path to the next, given arrays of degrees."""
    east, north = np.radians(longitudes), np.radians(latitudes)
    across, up = (np.sin(np.diff(angles) / 2) ** 2 for angles in (east, north))
    half_chords = np.sqrt(up + np.cos(north[:-1]) * np.cos(north[1:]) * across)
    return 2 * EARTH_RADIUS * np.arcsin(np.minimum(1, half_chords))


def _period(to_wgs84: Any) -> float | None:
    """Return the x of one turn, if the meridians are upright and evenly spaced as Mercator's."""
    xs, _ = to_wgs84.transform([1, 2, 1, 2], [0, 0, 60, 60], direction="INVERSE")
    is_cylinder = math.isfinite(xs[0]) and all(map(math.isclose, xs[:2], xs[2:]))
    return 360 * abs(xs[1] - xs[0]) if is_cylinder else None


def _reach(points: Iterable[Point]) -> float:
    return max((abs(number) for point in points for number in point), default=0.0)


def _haversine(one: Point, other: Point) -> float:
    lon1, lat1, lon2, lat2 = map(math.radians, (*one, *other))
    north, east = math.sin((lat2 - lat1) / 2), math.sin((lon2 - lon1) / 2)
    half_chord = math.sqrt(abs(north**2 + math.cos(lat1) * math.cos(lat2) * east**2))
    return 2 * EARTH_RADIUS * math.asin(min(1.0, half_chord))
