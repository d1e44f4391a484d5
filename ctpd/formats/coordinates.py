"""Moved to `ctpd.geo.systems`."""

from ctpd.geo.systems import (
    DEGREES,
    LOCAL,
    METRES_A_DEGREE,
    MOST_STEPS,
    PLANE,
    STRAIGHT_STEP,
    CoordinateSystem,
    Shape,
    are_degrees,
    are_in_reach,
    convert,
    convert_columns,
    extent,
    great_circles,
    guess_system,
    must_convert,
    parse_system,
)

System = CoordinateSystem
__all__ = [
    "DEGREES",
    "LOCAL",
    "METRES_A_DEGREE",
    "MOST_STEPS",
    "PLANE",
    "STRAIGHT_STEP",
    "Shape",
    "System",
    "are_degrees",
    "are_in_reach",
    "convert",
    "convert_columns",
    "extent",
    "great_circles",
    "guess_system",
    "must_convert",
    "parse_system",
]
