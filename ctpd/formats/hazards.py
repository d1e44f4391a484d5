"""Hazard zones: GeoJSON polygons, each with its chance of blocking a road that touches it."""

import logging
from pathlib import Path
from typing import Any

import shapely

from ctpd.errors import InputError
from ctpd.formats.draft import Draft, are_in_reach
from ctpd.formats.parsing.fields import BLOCKED_NAMES, find_field, says_percent
from ctpd.formats.parsing.geojson import Feature, features_of, parts_of, points_of
from ctpd.formats.parsing.json_objects import parse_json_object
from ctpd.formats.parsing.numbers import parse_chance
from ctpd.formats.parsing.text import read_text

_log = logging.getLogger(__name__)


def chances_from_zones(draft: Draft, path: Path) -> list[list[float]]:
    """For each road, the probabilities of the zones that it touches."""
    if not draft.coordinates:
        raise draft.error("the map has no coordinates, so --hazards cannot place its roads")
    zones = features_of(parse_json_object(path, read_text(path)))
    if not zones:
        raise InputError(f"{path}: there are no polygons in it")
    roads = shapely.STRtree([shapely.LineString(draft.shape_of(road)) for road in draft.roads])
    chances: list[list[float]] = [[] for _ in draft.roads]
    for zone in zones:
        areas, chance = _polygons(zone), _chance(zone)
        touched = set(roads.query(areas, predicate="intersects")[1].tolist())
        for road in touched:
            chances[road].append(chance)
        if not touched:
            message = "%s, line %d: this zone touches no road. Is it longitude, then latitude?"
            _log.warning(message, path, zone.source.line)
    return chances


def _polygons(zone: Feature) -> list[Any]:
    polygons = []
    for rings in parts_of(zone, "Polygon"):
        points = [points_of(zone, ring) for ring in rings] if isinstance(rings, list) else []
        if not points or min(map(len, points)) < 3:
            raise zone.source.error("a polygon's rings need at least three positions each")
        if not all(map(are_in_reach, points)):
            raise zone.source.error("its coordinates are too large")
        polygons.append(shapely.make_valid(shapely.Polygon(points[0], points[1:])))
    if not polygons:
        raise zone.source.error(f"a hazard zone must be a polygon, not {zone.kind}")
    return polygons


def _chance(zone: Feature) -> float:
    try:
        # Of a hazard, unlike a road, "probability" has one meaning.
        name = find_field(zone.properties, (*BLOCKED_NAMES, "probability"))
        if name is None:
            raise ValueError('a hazard zone needs a property such as "p_blocked": 0.6')
        return parse_chance(str(zone.properties[name]), says_percent(name))
    except ValueError as error:
        raise zone.source.error(str(error)) from None
