"""A town's districts, from polygons or from a field of its origins."""

import os
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ctpd.errors import InputError
from ctpd.geo.lines import Integers
from ctpd.geo.places import Position, to_coordinates
from ctpd.geo.systems import Shape, system_of
from ctpd.io.features import Feature, is_layer, polygon_of, read_features
from ctpd.io.fields import label
from ctpd.io.notes import note
from ctpd.io.place_fields import asked_field, field_names, field_texts, usual_names
from ctpd.io.place_files import A_DATA_FRAME, PlaceRow, frame_features, is_data_frame
from ctpd.io.sources import opened_part, split_parts
from ctpd.model.columns import Floats
from ctpd.model.network import Network
from ctpd.town.analysis import ABSENT, MOST_AREAS, Area


def find_areas(
    network: Network, given: Any, area_id: str | None, origins: Sequence[PlaceRow], xy: Floats
) -> tuple[tuple[Area, ...], Integers]:
    """Return the areas of a layer, a data frame or a field of the origins, and each origin's."""
    if _is_field(given, origins):
        if area_id is not None:
            raise InputError("--area-id goes with a layer of areas, and not with a field")
        field = asked_field(origins, given, "--areas", "the origins")
        source, names = f"--areas {field!r}", [*map(label, field_texts(origins, field))]
        numbers = _numbered(names, source)
        areas = tuple(map(Area, numbers))
        members = np.array([numbers.get(name, ABSENT) for name in names], np.int64)
    else:
        source, features = _read_layer(given)
        shapes = _shapes_by_name(network, features, area_id, source)
        areas = tuple(Area(name, shapely.to_wkt(shape, 9)) for name, shape in shapes.items())
        members = _first_covering([*shapes.values()], xy, system_of(network).period)
        if (members == ABSENT).all():
            raise InputError(
                f"{source}: none of its areas covers an origin. Check its system of coordinates,"
                " and that its axes are not swapped"
            )
    if outside := int((members == ABSENT).sum()):
        note(f"{source}: origins that are in no area: {outside:,} of {len(members):,}")
    return areas, members


def _is_field(given: Any, origins: Sequence[PlaceRow]) -> bool:
    """Tell whether --areas is meant for a field of the origins, even one that they lack."""
    if not isinstance(given, str) or given == "-" or os.path.isfile(split_parts(given)[0]):  # noqa: PTH113
        return False
    return given in field_names(origins) or {".", "/", os.sep}.isdisjoint(given)


def _numbered(names: Sequence[str], source: str) -> dict[str, int]:
    """Number the names in the order in which they first come, and refuse too many or none."""
    numbers = {name: at for at, name in enumerate(dict.fromkeys(filter(None, names)))}
    if not numbers:
        raise InputError(f"{source}: there are no areas in it")
    if len(numbers) > MOST_AREAS:
        raise InputError(f"{source}: {len(numbers):,} areas are over the limit of {MOST_AREAS:,}")
    return numbers


def _read_layer(given: Any) -> tuple[str, list[Feature]]:
    if not is_data_frame(given):
        with opened_part(given) as file:
            if not is_layer(file):
                raise file.error("areas must be polygons in GeoJSON, a GeoPackage or a Shapefile")
            return str(file.path), read_features(file, "Polygon")
    if (features := frame_features(given)) is None:
        raise InputError(f"{A_DATA_FRAME} of areas has no geometry")
    return str(A_DATA_FRAME), features


def _shapes_by_name(
    network: Network, features: list[Feature], area_id: str | None, source: str
) -> dict[str, Any]:
    """Return each area's shape in the network's coordinates, in the order of the features."""
    drawn = {at: each for at, each in enumerate(features, 1) if "Polygon" in each.kinds}
    if not drawn:
        raise InputError(f"{source}: there are no polygons in it")
    if len(drawn) < len(features):
        note(
            f"{source}: features that are no polygons are left out: {len(features) - len(drawn):,}"
        )
    rows = [PlaceRow((), feature.properties, "") for feature in drawn.values()]
    if area_id is None:
        names = usual_names(rows)
    else:
        names = field_texts(rows, asked_field(rows, area_id, "--area-id", source))
    names = [label(name) or f"area {at}" for at, name in zip(drawn, names, strict=True)]
    parts: dict[str, list[Any]] = {name: [] for name in _numbered(names, source)}
    for name, feature in zip(names, drawn.values(), strict=True):
        parts[name] += [_polygon(network, feature, rings) for rings in feature.polygons()]
    return {name: shapely.union_all(own) for name, own in parts.items()}


def _polygon(network: Network, feature: Feature, rings: list[Shape]) -> Any:
    """Return a polygon in the network's coordinates, in one piece even across the antimeridian."""
    own, system = feature.system(), system_of(network)
    try:
        placed = [
            tuple(to_coordinates(network, [Position(p, own) for p in ring])) for ring in rings
        ]
    except InputError:
        cause = "the map has no latitudes and longitudes, so areas cannot be laid over it"
        raise feature.source.error(cause) from None
    if not all(map(system.holds, placed)):
        raise feature.source.error("it is off the map. Check its system of coordinates")
    return polygon_of([system.unwrapped(ring, placed[0][0][0]) for ring in placed])


def _first_covering(shapes: list[Any], xy: Floats, period: float | None) -> Integers:
    """Return for each point the first of the shapes that covers it, or ABSENT."""
    known, firsts = np.flatnonzero(np.isfinite(xy[:, 0])), np.full(len(xy), len(shapes))
    for turn in (0, -period, period) if period else (0,):
        tree = shapely.STRtree(shapely.points(xy[known] + (turn, 0)))
        areas, points = tree.query(shapes, "intersects")
        np.minimum.at(firsts, known[points], areas)
    return np.where(firsts < len(shapes), firsts, ABSENT)
