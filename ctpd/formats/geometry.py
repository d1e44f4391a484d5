"""Shapes and distances on the Earth. Points are (longitude, latitude)."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ctpd.model.instance import Point

_EARTH_RADIUS = 6_371_008.8  # metres, the mean


def metres_between(one: Point, other: Point) -> float:
    """Along a great circle, by the haversine formula."""
    lon1, lat1, lon2, lat2 = map(math.radians, (*one, *other))
    north, east = math.sin((lat2 - lat1) / 2), math.sin((lon2 - lon1) / 2)
    half_chord = math.sqrt(north**2 + math.cos(lat1) * math.cos(lat2) * east**2)
    return 2 * _EARTH_RADIUS * math.asin(min(1.0, half_chord))


def metres_along(shape: Sequence[Point]) -> float:
    return math.fsum(metres_between(one, other) for one, other in pairwise(shape))


def are_degrees(points: Iterable[Point]) -> bool:
    return all(abs(x) <= 180 and abs(y) <= 90 for x, y in points)


def shape_from_wkt(text: object) -> tuple[Point, ...]:
    """The points of a line in well-known text. Raises ValueError if it is none."""
    if text is None or not str(text).strip():
        return ()
    import numpy
    import shapely  # slow to import, and most files have no shapes

    with numpy.errstate(all="ignore"):
        is_binary = re.fullmatch("[0-9A-Fa-f]+", str(text))  # as PostGIS exports it
        line = (shapely.from_wkb if is_binary else shapely.from_wkt)(str(text), on_invalid="ignore")
    if line is None or "LineString" not in line.geom_type:
        raise ValueError(f"the geometry {str(text)[:40]!r} is not a line in well-known text")
    return tuple(map(tuple, shapely.get_coordinates(line).tolist()))
