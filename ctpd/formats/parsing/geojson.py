"""GeoJSON's features, for road networks and hazard zones alike."""

import math
from typing import Any, NamedTuple

from ctpd.errors import unknown_word
from ctpd.formats.parsing.json_objects import JsonObject
from ctpd.model.instance import Point

_SIMPLE = ("Point", "LineString", "Polygon")
_KINDS = (*_SIMPLE, *(f"Multi{kind}" for kind in _SIMPLE), "GeometryCollection")


class Feature(NamedTuple):
    source: JsonObject  # for its line
    kind: str | None  # the geometry's type
    coordinates: Any
    properties: dict[str, Any]


def features_of(document: JsonObject) -> list[Feature]:
    """A collection's features, or a lone feature or geometry."""
    is_collection = document.name("type") == "FeatureCollection"
    return [
        _feature(each) for each in (document.objects("features") if is_collection else [document])
    ]


def points_of(feature: Feature, positions: Any) -> tuple[Point, ...]:
    """Heights are dropped."""
    try:
        points = tuple((_finite(x), _finite(y)) for x, y, *_ in positions)
    except (TypeError, ValueError, OverflowError):
        raise feature.source.error(f"its coordinates are not those of a {feature.kind}") from None
    return points


def parts_of(feature: Feature, kind: str) -> list[Any]:
    """The coordinates of each part, if the geometry is that kind or several of it."""
    if feature.kind == f"Multi{kind}" and isinstance(feature.coordinates, list):
        return feature.coordinates
    return [feature.coordinates] if feature.kind in (kind, f"Multi{kind}") else []


def _feature(item: JsonObject) -> Feature:
    geometry = item.fields.get("geometry") if item.name("type") == "Feature" else item
    properties = item.fields.get("properties")
    fields = properties.fields if isinstance(properties, JsonObject) else {}
    if geometry is None:
        return Feature(item, None, None, fields)
    if not isinstance(geometry, JsonObject):
        raise item.error("a feature's geometry must be an object or null")
    if geometry.name("type") not in _KINDS:
        raise geometry.error(unknown_word("geometry", geometry.name("type"), _KINDS))
    return Feature(item, geometry.name("type"), geometry.fields.get("coordinates"), fields)


def _finite(value: Any) -> float:
    if type(value) not in (int, float) or not math.isfinite(value):
        raise ValueError
    return float(value)
