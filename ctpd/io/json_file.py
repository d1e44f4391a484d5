"""ctpd's own format, which holds all that a network and a trip have."""

import json
from typing import Any

from ctpd.errors import unknown_word
from ctpd.geo.systems import DEGREES, PLANE, Shape
from ctpd.io.edges import Edge, EdgeKind, EdgeTable
from ctpd.io.fields import label, note_lookalikes
from ctpd.io.json_objects import JsonObject, parse_json_object
from ctpd.io.metadata import VERSION, check_unit, read_by_road
from ctpd.io.options import ReadOptions
from ctpd.io.sources import Source
from ctpd.io.stated_bans import state_bans
from ctpd.io.stated_hazards import by_number, state_hazards, state_wet_parts
from ctpd.io.stated_trip import StatedTrip
from ctpd.model.network import Network

FORMAT = "ctpd-instance"

# The version that brought each key, of the file and of a road.
_KEYS = dict.fromkeys(("format", "version", "start", "goal", "sensing_cost"), 1)
_KEYS |= dict.fromkeys(("coordinates", "locations", "roads"), 1)
_KEYS |= dict.fromkeys(("goals", "give_up_cost", "attribution", "hazards"), 2)
_KEYS |= dict.fromkeys(("unit", "crs", "assumptions", "fields", "backing_out"), 3)
_KEYS |= dict.fromkeys(("turn_bans", "wet_parts"), 3)
_ROAD_KEYS = dict.fromkeys(("from", "to", "cost", "p_blocked"), 1)
_ROAD_KEYS |= dict.fromkeys(("oneway", "reverse_cost", "name", "shape"), 2) | {"fields": 3}
_SYSTEMS = {"plane": PLANE, "lonlat": DEGREES}


def read(source: Source, text: str, options: ReadOptions) -> EdgeTable:
    """Read a file of any version, with the meaning that its version had."""
    options.fields.refuse_names(source.path)
    document = parse_json_object(source.path, text)
    version = _read_version(document)
    _check_keys(document, version, _KEYS)
    system = document.optional_name("coordinates") or "plane"
    if system not in _SYSTEMS:
        raise document.error(unknown_word("coordinate system", system, _SYSTEMS))
    roads = document.objects("roads")
    edges = [_read_road(road, version) for road in roads]
    table = EdgeTable(
        source.name,
        str(source.path),
        edges=edges,
        trip=_read_trip(document, version, edges),
        system=_SYSTEMS[system],
        road_names=[label(road.optional_name("name") or "") for road in roads],
        attribution=document.optional_name("attribution") or "",
        assumptions=tuple(map(label, document.names("assumptions"))),
        declared_fields=document.names("fields"),
        original_crs=document.optional_name("crs"),
    )
    table.unit = check_unit(table, document.optional_name("unit"))
    if document.has("locations"):
        _read_locations(table, document.objects("locations"))
    else:
        table.locations = table.names_of_ends()
        note_lookalikes(table.source, table.locations)
    stated = {key: document.items(key) for key in ("turn_bans", "wet_parts") if document.has(key)}
    stated["hazards"] = document.objects("hazards") if document.has("hazards") else []
    read_by_road(table, stated, by_number(len(table.edges)))
    if options.file.system:
        table.use_system(options.file.system, list(table.coordinates.values()), insist=True)
    _add_ends_to_shapes(table)
    return table


def _read_version(document: JsonObject) -> float:
    if document.fields.get("format") != FORMAT:
        raise document.error(f'this is not a ctpd instance: it lacks "format": "{FORMAT}"')
    version = document.number("version")
    if version not in range(1, VERSION + 1):
        raise document.error(
            f"this ctpd reads versions 1 to {VERSION} of the format, not {version:g}"
        )
    return version


def _check_keys(item: JsonObject, version: float, first_versions: dict[str, int]) -> None:
    for key in item.fields:
        if key not in first_versions:
            raise item.error(unknown_word("key", key, first_versions))
        if first_versions[key] > version:
            raise item.error(f'the key {key!r} needs "version": {first_versions[key]}')


def _read_trip(document: JsonObject, version: float, edges: list[Edge]) -> StatedTrip:
    """Read the start, goals and prices that a document states."""
    if document.has("goal") and document.has("goals"):
        raise document.error("give 'goal' or 'goals', not both")
    # Before version 3, a traveller who was trapped among one-way roads gave up.
    backs_out = version >= 3 or not any(edge.is_one_way for edge in edges)
    return StatedTrip(
        start=document.optional_name("start"),
        goals=tuple([document.name("goal")] if document.has("goal") else document.names("goals")),
        sensing_cost=document.optional_number("sensing_cost"),
        give_up_cost=document.optional_number("give_up_cost"),
        backing_out=document.flag("backing_out") if document.has("backing_out") else backs_out,
    )


def _read_locations(table: EdgeTable, locations: list[JsonObject]) -> None:
    for location in locations:
        _check_keys(location, 1, {"name": 1, "x": 1, "y": 1})
        name = location.name("name")
        table.locations.append(name)
        if location.has("x") or location.has("y"):
            table.coordinates[name] = (location.number("x"), location.number("y"))


def _read_road(road: JsonObject, version: float) -> Edge:
    _check_keys(road, version, _ROAD_KEYS)
    if road.flag("oneway") and road.has("reverse_cost"):
        raise road.error("a one-way road has no 'reverse_cost'")
    return Edge(
        end_a=road.name("from"),
        end_b=road.name("to"),
        cost=road.number("cost"),
        p_blocked=road.number("p_blocked"),
        line=road.line,
        fields=road.child("fields").fields if road.has("fields") else {},
        shape=_read_bends(road) if road.has("shape") else (),
        kind=EdgeKind.ONE_WAY if road.flag("oneway") else EdgeKind.ROAD,
        reverse_cost=road.optional_number("reverse_cost"),
    )


def _read_bends(road: JsonObject) -> Shape:
    bends = road.items("shape")
    for point in bends:
        if not (type(point) is list and len(point) == 2 and {*map(type, point)} <= {int, float}):
            raise road.error("'shape' must be a list of points, as in [[10.1, 50.2], [10.2, 50.2]]")
    return tuple((float(str(x)), float(str(y))) for x, y in bends)  # a huge integer is infinite


def _add_ends_to_shapes(table: EdgeTable) -> None:
    """Complete the shapes, of which a file has only the bends. One may repeat its ends, though."""
    for at, edge in enumerate(table.edges):
        if not edge.shape:
            continue
        if not table.coordinates:
            raise table.error("a road has a 'shape', but no location has x and y", edge.line)
        first, last = table.course_of(edge._replace(shape=()))
        shape = edge.shape if edge.shape[0] == first else (first, *edge.shape)
        shape = shape if shape[-1] == last else (*shape, last)
        table.check_points(shape, f"the road {edge.end_a}–{edge.end_b}", edge.line)
        table.edges[at] = edge._replace(shape=shape)


def dumps(network: Network, trip: StatedTrip) -> str:
    """Return JSON text in the newest format, with a line for each location, road and scenario."""
    head = {
        "format": FORMAT,
        "version": VERSION,
        "start": trip.start,
        "goals": trip.goals or None,
        "give_up_cost": trip.give_up_cost,
        "sensing_cost": trip.sensing_cost,
        "backing_out": None if trip.backing_out else False,
        "unit": network.unit,
        "coordinates": network.coordinates and ("lonlat" if network.geographic else "plane"),
        "crs": network.crs,
        "attribution": network.attribution,
        "assumptions": network.assumptions or None,
        "fields": list(network.fields) or None,
    }
    entries = [f'  "{key}": {_compact(value)}' for key, value in head.items() if value is not None]
    lists: dict[str, list[Any]] = {"locations": _locations(network), "roads": _roads(network)}
    if network.turn_bans:
        lists["turn_bans"] = state_bans(network)
    if network.wet_parts:
        lists["wet_parts"] = state_wet_parts(network.wet_parts)
    for key, items in lists.items():
        body = ",".join(f"\n    {_compact(item)}" for item in items)
        entries.append(f'  "{key}": [{body}\n  ]')
    if network.hazards:
        body = ",".join(map(_hazard_lines, state_hazards(network.hazards)))
        entries.append(f'  "hazards": [{body}\n  ]')
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _locations(network: Network) -> list[dict[str, Any]]:
    locations: list[dict[str, Any]] = [{"name": name} for name in network.locations]
    for location, (x, y) in zip(locations, network.coordinates or (), strict=False):
        location.update(x=x, y=y)
    return locations


def _roads(network: Network) -> list[dict[str, Any]]:
    """List each road as the object that the JSON format holds for it."""
    names, roads = list(network.locations), []
    for number, (end_a, end_b, cost, p_blocked) in enumerate(network.roads):
        road: dict[str, Any] = {"from": names[end_a], "to": names[end_b]}
        road |= {"cost": cost, "p_blocked": p_blocked}
        if network.is_one_way(number):
            road["oneway"] = True
        elif network.reverse_cost(number) != cost:
            road["reverse_cost"] = network.reverse_cost(number)
        for key, column in (("name", network.road_names), ("shape", network.shapes)):
            if column and column[number]:
                road[key] = column[number]
        roads.append(road)
    for name, field in network.fields.items():
        values = list(field.values)
        if name != "name" or tuple(field) != network.road_names:  # or it is read back from those
            for number, code in zip(field.roads.tolist(), field.codes.tolist(), strict=True):
                roads[number].setdefault("fields", {})[name] = values[code]
    return roads


def _hazard_lines(hazard: dict[str, Any]) -> str:
    scenarios = ",".join(f"\n      {_compact(each)}" for each in hazard["scenarios"])
    return f'\n    {{"name": {_compact(hazard["name"])}, "scenarios": [{scenarios}\n    ]}}'


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
