"""GeoJSON: a map as lines and points, with ctpd's metadata, and the text of any other layer."""

import json
from collections.abc import Iterable
from typing import Any

from ctpd.errors import InputError
from ctpd.geo.lines import course_of
from ctpd.geo.systems import DEGREES, PLANE
from ctpd.io.edges import EdgeTable
from ctpd.io.features import features_of
from ctpd.io.json_objects import JsonObject, parse_json_object
from ctpd.io.layers import read_layer
from ctpd.io.metadata import describe_map, names_roads, read_facts_of_roads, read_metadata
from ctpd.io.notes import note
from ctpd.io.options import ReadOptions
from ctpd.io.sources import Source
from ctpd.io.stated_trip import StatedTrip
from ctpd.io.writing import fields_by_road, note_losses, road_properties
from ctpd.model.network import Network


def read(source: Source, text: str, options: ReadOptions) -> EdgeTable:
    """Read a collection of lines and named points, or a route graph of Nav2."""
    document = parse_json_object(source.path, text)
    table, own = EdgeTable(source.name, str(source.path)), document.fields.get("ctpd")
    facts = own.fields if isinstance(own, JsonObject) else {}
    read_metadata(table, facts)
    table.is_own |= bool(facts)
    read_layer(table, features_of(document), options, PLANE if facts.get("plane") else DEGREES)
    read_facts_of_roads(table, facts)
    return table


def dumps(network: Network, trip: StatedTrip) -> str:
    """Write a line for each road and a point for each location. The rest is in `ctpd`."""
    names, points = network.locations, network.coordinates
    note_if_not_on_earth(network, network.name)
    if not points:
        held = {names[end] for road in network.roads for end in road[:2]}
        if not held >= {trip.start or names[network.roads[0].end_a], *trip.goals}:
            raise InputError(
                "GeoJSON cannot hold a start or goal with no road and no coordinates; JSON can"
            )
        lost = {"locations with no road and no coordinates": len(held) < len(names)}
        note_losses("GeoJSON", lost)
    features: list[tuple[str, Any, dict[str, Any]]] = []
    for road, fields in enumerate(fields_by_road(network)):
        number = {"road": road} if names_roads(network) else {}
        properties = number | road_properties(network, road) | fields
        features.append(("LineString", course_of(network, road) or None, properties))
    for name, point in zip(names, points or (), strict=False):
        features.append(("Point", point, {"name": name}))
    own = describe_map(network, trip) | {"plane": not network.geographic}
    return dump_features(features, ctpd=own)


def note_if_not_on_earth(network: Network, name: str) -> None:
    """Warn that other programs will not place a layer of the named map rightly."""
    if network.coordinates is None:
        note("%s has no coordinates, so its features have no geometry", name)
    elif not network.geographic:
        note("%s is on a plane, but other programs will take it for degrees", name)


def dump_features(features: Iterable[tuple[str, Any, dict[str, Any]]], **members: Any) -> str:
    """Write a collection, a feature a line. Each is its kind, coordinates and properties."""
    lines = []
    for kind, coordinates, properties in features:
        geometry = coordinates and {"type": kind, "coordinates": coordinates}
        feature = {"type": "Feature", "geometry": geometry, "properties": properties}
        lines.append(json.dumps(feature, ensure_ascii=False))
    head = json.dumps({"type": "FeatureCollection", **members}, ensure_ascii=False)
    return head[:-1] + ', "features": [\n' + ",\n".join(lines) + "\n]}\n"
