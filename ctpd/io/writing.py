"""What the writers share: a network's roads as rows or as arcs, and telling what a format loses."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.lines import as_wkt, course_of
from ctpd.geo.systems import Shape
from ctpd.io.costs import UNIT_FIELD, reverse_names
from ctpd.io.fields import folded, tidy_name
from ctpd.io.notes import note
from ctpd.io.one_way import is_mark_field
from ctpd.io.stated_trip import StatedTrip
from ctpd.io.street_tags import OTHER_TAGS
from ctpd.io.tables import as_text_cell
from ctpd.model.columns import Texts
from ctpd.model.network import Network

# The columns that ctpd writes itself. They are no fields of the map that is read back.
OWN_COLUMNS = {"road", "from", "to", "cost", "p_blocked", "p_marginal", "directed", "oneway"}
OWN_COLUMNS |= {"reverse_cost", UNIT_FIELD}
OWN_COLUMNS |= {f"{end}_{axis}" for end in ("from", "to") for axis in ("lon", "lat", "x", "y")}
# A source's field gets this before its name, where a reader would take it for something else.
FIELD_PREFIX = "input:"

_READ_COLUMNS = OWN_COLUMNS | {"name", "source", "target", "dir_flag", OTHER_TAGS}
_READ_COLUMNS |= {"geometry", "wkt", "geom", "the_geom", *reverse_names("cost")}
_MOST_FIELD_COLUMNS = 40  # an extract of OpenStreetMap has hundreds of rare tags


def direction_fields(network: Network, road: int) -> dict[str, object]:
    """Return the columns that give the road's directions in a table with a row for each road."""
    is_one_way = network.is_one_way(road)
    fields: dict[str, object] = {"directed": is_one_way}
    if network.directed or network.fields:  # or a reader might look for marks in those fields
        fields["oneway"] = is_one_way
    if network.directed:
        fields["reverse_cost"] = -1 if is_one_way else network.reverse_cost(road)
    return fields


def source_fields(network: Network) -> dict[str, dict[int, str]]:
    """Return the source's fields by the names under which they are written, with texts by road."""
    columns = {}
    for name, field in network.fields.items():
        if name == "name" and tuple(field) == network.road_names:
            continue
        is_read = folded(name) in _READ_COLUMNS or is_mark_field(name)
        is_unsafe = as_text_cell(name) != name or name.startswith(FIELD_PREFIX)
        values = list(field.values)
        texts = [values[code] for code in field.codes.tolist()]
        written = FIELD_PREFIX + name if is_read or is_unsafe else name
        columns[written] = dict(zip(field.roads.tolist(), texts, strict=True))
    return columns


def fields_by_road(network: Network) -> list[dict[str, str]]:
    """Return, for each road, those of the source's fields in which it has a value."""
    roads: list[dict[str, str]] = [{} for _ in range(len(network.roads))]
    for name, texts in source_fields(network).items():
        for road, text in texts.items():
            roads[road][name] = text
    return roads


def road_properties(network: Network, road: int) -> dict[str, Any]:
    """Return the road's ends, costs, chances, directions and name."""
    end_a, end_b, cost, p_blocked = network.roads[road]
    row = {"from": network.locations[end_a], "to": network.locations[end_b]}
    properties: dict[str, Any] = row | {"cost": cost, "p_blocked": p_blocked}
    if network.hazards:
        properties["p_marginal"] = float(network.blockage.marginals[road])
    properties |= direction_fields(network, road)
    if network.unit:
        properties[UNIT_FIELD] = network.unit
    if network.road_names:
        properties["name"] = network.road_names[road]
    return properties


def edge_list_rows(network: Network) -> Iterator[dict[str, Any]]:
    """Yield a row for each road, all with the same columns. Rare fields share `other_tags`."""
    fields = source_fields(network)
    rare = sorted(fields, key=lambda name: -len(fields[name]))[_MOST_FIELD_COLUMNS:]
    tags: dict[int, list[str]] = {}
    for name in (name for name in rare if fields[name]):
        for road, text in fields.pop(name).items():
            tags.setdefault(road, []).append(f"{_quoted(name)}=>{_quoted(text)}")
    if tags:
        fields[OTHER_TAGS] = {road: ",".join(pairs) for road, pairs in tags.items()}
    x, y = ("lon", "lat") if network.geographic else ("x", "y")
    for road in range(len(network.roads)):
        row, course = road_properties(network, road), course_of(network, road)
        if course:
            row[f"from_{x}"], row[f"from_{y}"] = course[0]
            row[f"to_{x}"], row[f"to_{y}"] = course[-1]
        if network.shapes:
            row["geometry"] = as_wkt(course)
        yield row | {name: texts.get(road, "") for name, texts in fields.items()}


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def graph_edges(network: Network) -> Iterator[tuple[int, int, int, Shape, dict[str, Any]]]:
    """Yield a graph's edges, each as its road, its two ends, its shape and its attributes.

    A road is one edge or, in a directed network, one for each way that it allows. A straight road
    has no shape.
    """
    for road, fields in enumerate(fields_by_road(network)):
        end_a, end_b, cost, p_blocked = network.roads[road]
        attributes: dict[str, Any] = {"cost": cost, "p_blocked": p_blocked}
        if network.hazards:
            attributes["p_marginal"] = float(network.blockage.marginals[road])
        if network.road_names and network.road_names[road]:
            attributes["name"] = network.road_names[road]
        shape = course_of(network, road) if network.shapes and network.shapes[road] else ()
        yield road, end_a, end_b, shape, attributes | fields
        if network.directed and (end_a != end_b or shape) and not network.is_one_way(road):
            attributes["cost"] = network.reverse_cost(road)
            yield road, end_b, end_a, shape[::-1], attributes | fields


def note_losses(format_name: str, lost: Mapping[str, object]) -> None:
    """Tell the user which of some things the format cannot hold: those whose values are true."""
    if things := [what for what, is_there in lost.items() if is_there]:
        note("%s cannot hold %s; JSON can", format_name, ", nor ".join(things))


def without_hazards(network: Network, format_name: str) -> Network:
    """Return the nearest network to this one that a format with no hazards can hold."""
    if not network.hazards:
        return network
    lost = "hazards, so each road is blocked on its own, with its chance from all causes"
    note_losses(format_name, {lost: True})
    return replace(network, p_blocked=np.asarray(network.blockage.marginals), hazards=())


def with_tidy_names(network: Network, trip: StatedTrip) -> tuple[Network, StatedTrip]:
    """Spell the locations as every reader but JSON's will. Two that become one are refused."""
    originals: dict[str, str] = {}
    for name in network.locations:
        twin = originals.setdefault(tidy_name(name), name)
        if twin != name:
            raise InputError(f"only JSON can tell the names {twin!a} and {name!a} apart")
    changed = [name for tidy, name in originals.items() if tidy != name]
    if not changed:
        return network, trip
    note("only JSON keeps the exact spelling of names such as %a", changed[0])
    start, goals = trip.start and tidy_name(trip.start), tuple(map(tidy_name, trip.goals))
    return replace(network, locations=Texts.of(originals)), replace(trip, start=start, goals=goals)


def shapely_lines(network: Network) -> list[Any]:
    """Return each road's course as a shapely line. A network with no coordinates is refused."""
    from shapely import LineString

    if not network.coordinates:
        raise InputError(f"{network.name} has no coordinates, so its roads have no geometry")
    return [LineString(course_of(network, road)) for road in range(len(network.roads))]
