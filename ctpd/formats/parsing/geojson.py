"""GeoJSON's features, which stand for those of any layer of roads, zones or goals."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ctpd.errors import InputError, unknown_word
from ctpd.formats.coordinates import Shape, System, parse_system
from ctpd.formats.parsing.json_objects import JsonObject

Position = tuple[float, float, float | None]  # east, north and height

_SIMPLE = ("Point", "LineString", "Polygon")
_KINDS = (*_SIMPLE, *(f"Multi{kind}" for kind in _SIMPLE), "GeometryCollection")


class Origin(NamedTuple):
    """Where a feature is in its file."""

    path: Path
    line: int
    unit: str = "line"  # or what else that number counts

    def error(self, message: str) -> InputError:
        return InputError(f"{self.path}, {self.unit} {self.line}: {message}")


class Feature(NamedTuple):
    source: Origin
    parts: list[tuple[str, Any]]  # the kind and coordinates of each simple geometry, if not empty
    properties: dict[str, Any]
    crs: Any = None  # the nearest such member around it
    is_null: bool = False  # it has no geometry, not even an empty one

    def parts_of(self, kind: str) -> list[Any]:
        return [coordinates for each, coordinates in self.parts if each == kind]

    def positions(self, coordinates: Any) -> list[Position]:
        try:
            return [(_finite(x), _finite(y), _height(*rest)) for x, y, *rest in coordinates]
        except (TypeError, ValueError, OverflowError):
            message = f"its coordinates are not those of a {self.parts[0][0]}"
            raise self.source.error(message) from None

    def points(self, coordinates: Any) -> Shape:
        return tuple(position[:2] for position in self.positions(coordinates))

    def system(self) -> System | None:
        """By name, by code or by a link that ends in an EPSG code, which is never followed."""
        name = self.crs
        if isinstance(name, JsonObject) and isinstance(name.fields.get("properties"), JsonObject):
            said = name.fields["properties"].fields
            name = next(filter(None, map(said.get, ("name", "code", "href", "urn"))), name)
        if isinstance(name, JsonObject):
            raise name.error('a crs needs a name, as in "properties": {"name": "EPSG:3857"}')
        try:
            return None if name is None else parse_system(str(name))
        except ValueError as error:
            raise self.source.error(f"its crs: {error}") from None


def features_of(document: JsonObject) -> list[Feature]:
    """A collection's features, or a lone feature or geometry."""
    is_collection = document.name("type") == "FeatureCollection"
    items = document.objects("features") if is_collection else [document]
    return [_feature(item, document) for item in items]


def _feature(item: JsonObject, document: JsonObject) -> Feature:
    geometry = item.fields.get("geometry") if item.name("type") == "Feature" else item
    properties = item.fields.get("properties")
    fields = properties.fields if isinstance(properties, JsonObject) else {}
    origin = Origin(item.path, item.line)
    if geometry is None:
        return Feature(origin, [], fields, is_null=True)
    if not isinstance(geometry, JsonObject):
        raise item.error("a feature's geometry must be an object or null")
    crs = geometry.fields.get("crs") or item.fields.get("crs") or document.fields.get("crs")
    return Feature(origin, list(_parts(geometry)), fields, crs or None)


def _parts(geometry: JsonObject) -> Iterator[tuple[str, Any]]:
    kind, coordinates = geometry.name("type"), geometry.fields.get("coordinates", [])
    if kind not in _KINDS:
        raise geometry.error(unknown_word("geometry", kind, _KINDS))
    if kind == "GeometryCollection":
        for member in geometry.objects("geometries"):
            yield from _parts(member)
        return
    is_several = kind not in _SIMPLE and isinstance(coordinates, list)
    for part in coordinates if is_several else [coordinates]:
        if part not in ([], [[]]):
            yield kind.removeprefix("Multi"), part


def _height(value: Any = None, *_: Any) -> float | None:
    return float(value) if type(value) in (int, float) and math.isfinite(value) else None


def _finite(value: Any) -> float:
    if (number := _height(value)) is None:
        raise ValueError
    return number
