"""A trip, a map's roads or other features as layers for a GIS, in GeoJSON or in a GeoPackage."""

from __future__ import annotations

import json
import re
import tempfile
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctpd.errors import InputError
from ctpd.geo.lines import course_of
from ctpd.io.geojson_file import dump_features, note_if_not_on_earth
from ctpd.io.writing import direction_fields
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, Network
from ctpd.model.units import METRES, SECONDS
from ctpd.streets.directions import plain_cost

if TYPE_CHECKING:  # a live trip writes its route with this module, and has no use for these
    from ctpd.analysis.estimates import Distribution
    from ctpd.analysis.replays import Replay
    from ctpd.live.history import Frame

# Such as osmid, link_id, OBJECTID and rfid_c, and the three fields that identify an OSMnx edge.
_ID_FIELD = re.compile(r"id(_|$)|^(u|v|key)$", re.IGNORECASE)
_FEATURE_KEYS = "fid", "id"  # which GDAL takes for a feature's own number, unique in its layer
_WHOLE_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,14}")  # that a double holds exactly
_TRAVEL_FIELDS: dict[str | None, tuple[str, int]] = {METRES: ("km", 1000), SECONDS: ("minutes", 60)}


class Feature(NamedTuple):
    """A line, a point or an area with its fields, as in GeoJSON."""

    kind: str  # LineString, MultiLineString, Point or MultiPolygon
    coordinates: Any  # None on a map that has none
    properties: dict[str, Any]


@dataclass(frozen=True)
class Layers:
    """The lines and the points of one file, with a summary of what they show."""

    instance: Instance
    roads: list[Feature]
    places: list[Feature]
    subject: str  # what the summary is of: trip, report, route or access
    summary: dict[str, Any]
    others: Mapping[str, list[Feature]] = field(default_factory=dict)  # further layers, by name

    @property
    def by_name(self) -> dict[str, list[Feature]]:
        """Return the roads, and each other layer that has features."""
        layers = {"places": self.places, **self.others}
        return {"roads": self.roads} | {name: each for name, each in layers.items() if each}

    @property
    def credit(self) -> dict[str, str]:
        """Return the map's attribution as a field, if it has one."""
        attribution = self.instance.network.attribution
        return {"attribution": attribution} if attribution else {}


def road_layers(experiment: int, shown: Distribution) -> Layers:
    """Return every road, with the share of each policy's runs that used it or found it blocked."""
    instance, network = shown.instance, shown.instance.network
    runs = {policy: count for policy, count in shown.runs.items() if count}

    def shares(road: int) -> dict[str, Any]:
        fields = {}
        for policy in runs:
            fields[f"used_{policy}"] = shown.road_shares[policy].get(road, 0.0)
            fields[f"blocked_{policy}"] = shown.blocked_share(policy, [road])
        return fields

    summary = {
        "experiment": experiment,
        "instance": instance.name,
        "runs": runs,
        "unit": network.unit,
        "assumptions": instance.assumptions,
    }
    return Layers(instance, every_road(network, shares), _end_features(instance), "report", summary)


def every_road(network: Network, figures_of: Callable[[int], dict[str, Any]]) -> list[Feature]:
    """Return each usable road with its own facts, its figures and its ids in the source."""
    roads, chances = [], network.blockage.marginals
    for number, road in network.usable_roads():
        facts = {"kind": "road", **travel_fields(network, road.cost), "p_blocked": chances[number]}
        roads.append(_road_feature(network, number, **facts, **direction_fields(network, number)))
        roads[-1].properties.update(figures_of(number))
    _add_source_ids(network, roads)
    return roads


def trip_layers(replay: Replay) -> Layers:
    """Return each road that a run travelled, sensed or found blocked, and the trip's ends.

    What a live traveller took back, or stopped short of, is left out.
    """
    instance, run, last = replay.instance, replay.run, replay.frames[-1]
    standing = [frame for frame in replay.frames if frame.step not in replay.undone]
    standing = [frame for frame in standing if not frame.stored.undoes]
    pairs = zip(standing, [*standing[1:], last], strict=True)
    roads = [feature for frame, later in pairs for feature in _roads_of_step(frame, later)]
    _add_source_ids(instance.network, roads)
    places = _end_features(replace(instance, goals=last.belief.instance.goals))
    if run.status == "gave_up":
        places.append(place_feature(instance.network, "gave_up", last.belief.location))
        places[-1].properties["cost"] = instance.give_up_cost
    summary = {
        "run": run.id,
        "policy": run.policy,
        "status": run.status,
        "unit": instance.network.unit,
        "travel": replay.travel,
        "cost": run.cost,
    }
    return Layers(instance, roads, places, "trip", summary)


def _roads_of_step(frame: Frame, later: Frame) -> Iterator[Feature]:
    """Yield the roads that a step changed, found blocked, sensed or travelled."""
    instance, step, stored = frame.belief.instance, frame.step, frame.stored
    network = instance.network
    for change in stored.changes:
        if change.road is not None:
            yield _road_feature(network, change.road, kind=change.kind, step=step)
    for each in stored.observations:
        if each.blocked:
            yield _road_feature(network, each.road, kind="blocked", step=step)
    if stored.decision and stored.decision.sensed_road is not None:
        sensed = stored.decision.sensed_road
        yield _road_feature(network, sensed, kind="sensed", step=step, cost=instance.sensing_cost)
    for leg in stored.legs[: len(later.trail) - len(frame.trail)]:
        travel = travel_fields(network, leg.cost, [leg])
        if instance.may_back_out:
            travel["backs_out"] = frame.backs_out
        yield _road_feature(network, leg.road, leg.origin, kind="travelled", step=step, **travel)


def travel_fields(network: Network, cost: float, legs: Sequence[Leg] = ()) -> dict[str, Any]:
    """Return a cost of travel as the field `cost`, and as `km` or `minutes` if it has a unit.

    Given its legs, `km` is their length. Backing out takes twice the time, but is no longer.
    """
    if network.unit not in _TRAVEL_FIELDS:
        return {"cost": cost}
    name, size = _TRAVEL_FIELDS[network.unit]
    amount = plain_cost(network, legs) if legs and name == "km" else cost
    return {"cost": cost, name: amount / size}


def _road_feature(network: Network, road: int, origin: int | None = None, /, **own: Any) -> Feature:
    """Return a road's line, which runs from the origin or else from the road's first end."""
    ends = network.roads[road][:2]
    order = 1 if origin in (None, ends[0]) else -1
    line = course_of(network, road)[::order] or None
    one, other = (network.locations[end] for end in ends[::order])
    name = {"name": network.road_names[road] or None} if network.road_names else {}
    return Feature("LineString", line, own | {"road": road, "from": one, "to": other} | name)


def _add_source_ids(network: Network, roads: list[Feature]) -> None:
    """Give each road the ids that it has in the map's source, by which the two can be joined."""
    taken = {*_FEATURE_KEYS, *(key.casefold() for road in roads for key in road.properties)}
    for name, ids in network.fields.items():
        if not _ID_FIELD.search(name) or not ids.values:
            continue
        column = name
        while column.casefold() in taken:  # a GeoPackage's names ignore case
            column = f"source_{column}"
        taken.add(column.casefold())
        kind = int if all(map(_WHOLE_NUMBER.fullmatch, ids.values)) else str
        values = list(ids)
        for road in roads:
            value = values[road.properties["road"]]
            road.properties[column] = kind(value) if value else None


def place_feature(network: Network, kind: str, location: int) -> Feature:
    """Return a location's point, of a kind such as start or goal."""
    point = network.coordinates[location] if network.coordinates else None
    return Feature("Point", point, {"kind": kind, "name": network.locations[location]})


def _end_features(instance: Instance) -> list[Feature]:
    goals = (place_feature(instance.network, "goal", goal) for goal in instance.goals)
    return [place_feature(instance.network, "start", instance.start), *goals]


def as_geojson(layers: Layers) -> str:
    """Write one collection of all the features, with the summary and the credit as members."""
    note_if_not_on_earth(layers.instance.network, layers.instance.name)
    members: dict[str, Any] = {layers.subject: layers.summary, **layers.credit}
    if not layers.instance.geographic:
        members["crs"] = None  # the format's only way to say that there is none
    return dump_features(chain(*layers.by_name.values()), **members)


def as_geopackage(layers: Layers) -> bytes:
    """Write each layer, with the summary and the credit as its metadata."""
    from ctpd.io.features import require_pyogrio

    pyogrio, network = require_pyogrio(), layers.instance.network
    metadata = {layers.subject: json.dumps(layers.summary), **layers.credit}
    # GDAL takes some paths for addresses, so it never sees the user's.
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")  # a plane has none
        path = Path(folder, "layers.gpkg")
        for name, features in layers.by_name.items():
            kind = features[0].kind if features else "LineString"
            fields = list(dict.fromkeys(key for each in features for key in each.properties))
            try:
                pyogrio.raw.write(
                    path,
                    _geometries(kind, features),
                    [_column([each.properties.get(key) for each in features]) for key in fields],
                    fields,
                    layer=name,
                    driver="GPKG",
                    geometry_type=kind,
                    crs="EPSG:4326" if network.geographic else None,
                    layer_metadata=metadata,
                    dataset_options={"VERSION": "1.2"},  # older programs warn of a later one
                )
            except (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError) as error:
                raise InputError(f"cannot make the GeoPackage: {error}") from None
        return path.read_bytes()


def _geometries(kind: str, features: list[Feature]) -> NDArray[Any]:
    import shapely

    shapes = (each.coordinates and getattr(shapely, kind)(each.coordinates) for each in features)
    return np.asarray(shapely.to_wkb(np.fromiter(shapes, object)))


def _column(values: list[Any]) -> NDArray[Any]:
    """Return texts, or numbers of one type. A missing number is NaN, which is written as null."""
    kinds = {type(value) for value in values}
    if str in kinds or kinds == {type(None)}:
        return np.array(values, dtype=object)
    return np.array(values, dtype=kinds.pop() if len(kinds) == 1 else float)
