"""Roads and places as layers for a GIS, in the map's own coordinates, and their GeoJSON."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ctpd.formats.writers.geojson_file import dump_features, warn_if_not_on_earth
from ctpd.formats.writers.roads import course_of
from ctpd.model.instance import Instance
from ctpd.model.network import Network


class Feature(NamedTuple):
    kind: str  # LineString or Point
    coordinates: Any  # None on a map that has none
    properties: dict[str, Any]


@dataclass(frozen=True)
class Layers:
    instance: Instance
    roads: list[Feature]
    places: list[Feature]
    subject: str  # what the summary is of
    summary: dict[str, Any]

    @property
    def credit(self) -> dict[str, str]:
        attribution = self.instance.network.attribution
        return {"attribution": attribution} if attribution else {}


def road_feature(network: Network, road: int, origin: int | None = None, /, **own: Any) -> Feature:
    """Along the road's shape, from the origin or else from its first end."""
    ends = network.roads[road][:2]
    order = 1 if origin in (None, ends[0]) else -1
    line = course_of(network, road)[::order] or None
    one, other = (network.locations[end] for end in ends[::order])
    name = {"name": network.road_names[road] or None} if network.road_names else {}
    return Feature("LineString", line, own | {"road": road, "from": one, "to": other} | name)


def place_feature(network: Network, kind: str, location: int) -> Feature:
    point = network.coordinates and network.coordinates[location]
    return Feature("Point", point, {"kind": kind, "name": network.locations[location]})


def end_features(instance: Instance) -> Iterator[Feature]:
    yield place_feature(instance.network, "start", instance.start)
    yield from (place_feature(instance.network, "goal", goal) for goal in instance.goals)


def as_geojson(layers: Layers) -> str:
    warn_if_not_on_earth(layers.instance)
    members: dict[str, Any] = {layers.subject: layers.summary, **layers.credit}
    if not layers.instance.geographic:
        members["crs"] = None  # the format's only way to say that there is none
    return dump_features([*layers.roads, *layers.places], **members)
