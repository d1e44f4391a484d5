"""Lines in well-known text or binary, with PostGIS's SRID."""

import math
import re
from contextlib import suppress
from itertools import product

from ctpd.geo.systems import CoordinateSystem, Shape, parse_system
from ctpd.model.network import Point

_MOST_PARTS = 200  # of a line that are put in order, which takes quadratic time
# GEOS sees only lines, as deeply nested collections would overflow its stack.
_TEXT_LINE = re.compile(r"(?:SRID\s*=\s*(-?\d{1,9})\s*;\s*)?(?=(MULTI)?LINESTRING)", re.IGNORECASE)
# In hexadecimal, as PostGIS exports it: the byte order, then the low byte of type 2 or 5, to which
# heights and measures add thousands.
_LINE_TYPES = "|".join(f"{(kind + 1000 * more) % 256:02x}" for kind in (2, 5) for more in range(4))
_BINARY_LINE = re.compile(f"(01|00[0-9a-f]{{6}})({_LINE_TYPES})[0-9a-f]+", re.IGNORECASE)


def looks_like_a_line(text: str) -> bool:
    """Tell whether a text begins as a line does in WKT, or in hexadecimal WKB."""
    return bool(_TEXT_LINE.match(text.strip()) or _BINARY_LINE.fullmatch(text.strip()))


def parse_line(value: object) -> tuple[Shape, CoordinateSystem | None]:
    """Return a line's points and the system that it names. Raises ValueError if it is no line."""
    text = "" if value is None else str(value).strip()
    if text in ("", "NaN"):  # GMNS's two marks of a missing value
        return (), None
    import numpy
    import shapely  # slow to import, and most files have no shapes

    line = None
    with numpy.errstate(all="ignore"), suppress(NotImplementedError):
        if prefix := _TEXT_LINE.match(text):
            line = shapely.from_wkt(text[prefix.end() :], on_invalid="ignore")
        elif _BINARY_LINE.fullmatch(text):
            line = shapely.from_wkb(text, on_invalid="ignore")
    if line is None or "LineString" not in line.geom_type:
        raise ValueError(f"the geometry {text[:40]!r} is not a line in well-known text")
    srid = int(prefix[1] or 0) if prefix else shapely.get_srid(line)
    pieces = [line] if line.geom_type == "LineString" else line.geoms
    parts = [tuple(map(tuple, shapely.get_coordinates(part).tolist())) for part in pieces]
    return one_line([part for part in parts if part]), parse_system(str(srid)) if srid > 0 else None


def is_seam(one: Point, other: Point) -> bool:
    """Tell whether two points are the two spellings of one point on the antimeridian."""
    return abs(one[0]) == 180 and one == (-other[0], other[1])


def one_line(parts: list[Shape]) -> Shape:
    """Join the parts of a line, which may be listed in any order and run either way."""
    stretches: list[list[Point]] = []  # of parts that begin where the last one ended
    for part in parts:
        if stretches and stretches[-1][-1] == part[0]:
            stretches[-1] += part
        else:
            stretches.append([*part])
    if len(stretches) > _MOST_PARTS:
        raise ValueError(
            f"the geometry has over {_MOST_PARTS} parts that do not follow on: merge them first"
        )
    line, *rest = stretches or [[]]
    while rest:
        _, at, end, way = min(
            (_gap(line[-1 + end], stretch[-way]), at, end, way)
            for at, stretch in enumerate(rest)
            for end, way in product((0, 1), repeat=2)
        )
        onward = rest.pop(at)[:: -1 if way else 1]
        line = onward[::-1] + line if end else line + onward
    return tuple(line)


def _gap(one: Point, other: Point) -> float:
    return 0.0 if is_seam(one, other) else math.dist(one, other)
