"""GeoJSON: an instance as lines and points, and features for any other layer."""

import json
from collections.abc import Iterable
from typing import Any

from ctpd.errors import InputError
from ctpd.formats.parsing.notes import note
from ctpd.formats.stated_trip import state_trip
from ctpd.formats.writers.losses import tell_losses
from ctpd.formats.writers.roads import course_of, road_fields
from ctpd.model.instance import Instance


def dumps(instance: Instance) -> str:
    names, network, points = instance.locations, instance.network, instance.network.coordinates
    warn_if_not_on_earth(instance)
    held = range(len(names)) if points else {end for road in instance.roads for end in road[:2]}
    for role, end in (("start", instance.start), *(("goal", goal) for goal in instance.goals)):
        if end not in held:
            raise InputError(
                f"GeoJSON cannot hold a {role} with no road and no coordinates; JSON can"
            )
    tell_losses("GeoJSON", {"locations with no road and no coordinates": len(held) < len(names)})
    own = state_trip(instance) | {"sensing_cost": instance.sensing_cost}
    own["plane"] = not network.geographic
    roads = [
        ("LineString", course_of(network, road) or None, road_fields(network, road))
        for road in range(len(network.roads))
    ]
    places = [
        ("Point", point, {"name": name}) for name, point in zip(names, points or (), strict=False)
    ]
    return dump_features([*roads, *places], ctpd=own)


def warn_if_not_on_earth(instance: Instance) -> None:
    if instance.network.coordinates is None:
        note("%s has no coordinates, so its features have no geometry", instance.name)
    elif not instance.network.geographic:
        note("%s is on a plane, but other programs will take it for degrees", instance.name)


def dump_features(features: Iterable[tuple[str, Any, dict[str, Any]]], **members: Any) -> str:
    """Each is (kind, coordinates or None, properties), and gets a line of its own."""
    lines = (
        json.dumps(
            {
                "type": "Feature",
                "geometry": coordinates and {"type": kind, "coordinates": coordinates},
                "properties": properties,
            },
            ensure_ascii=False,
        )
        for kind, coordinates, properties in features
    )
    head = json.dumps({"type": "FeatureCollection", **members}, ensure_ascii=False)
    return head[:-1] + ', "features": [\n' + ",\n".join(lines) + "\n]}\n"
