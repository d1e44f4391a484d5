"""Maps that are Python objects. Each is read as the file would be that its library saves."""

import json
from collections import defaultdict
from pathlib import Path
from typing import Any

from ctpd.formats.coordinates import PLANE
from ctpd.formats.draft import NAMES_DIFFER, Draft, DraftRoad, Link
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.fields import meaning
from ctpd.formats.parsing.gis import features_of_columns
from ctpd.formats.parsing.names import tidy_name
from ctpd.formats.parsing.numbers import parse_number
from ctpd.formats.readers import csv_file, geojson_file
from ctpd.formats.readers.attributes import read_attributes
from ctpd.formats.readers.records import UNSET
from ctpd.formats.stated_hazards import is_road_number, read_hazards
from ctpd.formats.stated_trip import read_trip


def is_a_map(source: object) -> bool:
    return _is_graph(source) or _is_table(source)


def read(source: Any, options: ReadOptions) -> Draft:
    """A networkx graph as GraphML, a DataFrame as CSV, and a GeoDataFrame as a layer."""
    is_graph = _is_graph(source)
    facts, kind = (source.graph, "graph") if is_graph else (source.attrs, "table")
    name = str(facts.get("name") or kind)
    options.refuse(name, "network", "layer")
    draft = Draft(name, name, [], [], unit="edge" if is_graph else "row")
    read_trip(draft, facts, tidy_name, lambda key: _number(draft, f"its {key}", facts[key]))
    if is_graph:
        options.refuse(name, "nodes")
        _read_graph(draft, source, options)
    else:
        _read_table(draft, source, options)
    if facts.get("hazards"):
        _read_own_hazards(draft, facts["hazards"])
    return draft


def _is_graph(source: object) -> bool:
    return all(hasattr(source, each) for each in ("edges", "nodes", "graph", "is_directed"))


def _is_table(source: object) -> bool:
    return all(hasattr(source, each) for each in ("columns", "attrs", "reset_index"))


def _number(draft: Draft, what: str, value: object) -> float:
    if (number := parse_number(str(value))) is None:
        raise draft.error(f"{what} must be a number, not {value!r:.40}")
    return float(number)


def _read_graph(draft: Draft, graph: Any, options: ReadOptions) -> None:
    names = {node: tidy_name(node) for node in graph}
    draft.locations, draft.why_apart = [*names.values()], NAMES_DIFFER
    link = Link.ARC if graph.is_directed() else Link.ROAD
    edges = [*enumerate(graph.edges(data=True))]
    if all(is_road_number(edge[2].get("road")) for _, edge in edges):  # as an instance gave them
        edges.sort(key=lambda each: each[1][2]["road"])
    for place, (one, other, attributes) in edges:
        fields = {str(key): _text(value) for key, value in attributes.items()}
        draft.roads.append(
            DraftRoad(names[one], names[other], UNSET, UNSET, place, fields, link=link)
        )
    read_attributes(
        draft,
        {names[node]: attributes for node, attributes in graph.nodes.items()},
        lambda name, value: _number(draft, f"a coordinate of {name!r}", value),
        graph.graph.get("crs"),
        options,
    )


def _text(value: Any) -> str:
    """A shape's text has fewer digits than its bytes."""
    if value is None or (isinstance(value, float) and value != value):
        return ""
    return str(getattr(value, "wkb_hex", value))


def _read_table(draft: Draft, table: Any, options: ReadOptions) -> None:
    shapes = getattr(table, "active_geometry_name", None)
    named = [level for level in table.index.names if level is not None]
    table = table.reset_index([level for level in named if level not in table.columns])
    header = [str(name) for name in table.columns]
    for name in (name for at, name in enumerate(header) if name in header[:at]):
        raise draft.error(f"two columns are named {name!r}")
    cells = {str(name): _cells(column) for name, column in table.items() if name != shapes}
    if shapes is not None:
        options.refuse(draft.source, "nodes")
        origin = Path(draft.source), range(len(table)), "row"
        crs = table.crs and table.crs.to_string()
        features = features_of_columns(*origin, table.geometry, cells, crs)
        is_own = draft.start is not None
        geojson_file.read_features_into(draft, features, options, PLANE, is_own=is_own)
        return
    if not (ends := csv_file.find_end_columns(draft, header, options)):
        raise draft.error(
            f"no columns name a road's two ends, as from and to or u and v do. Name them with"
            f" from_field and to_field, from among {header!s:.200}"
        )
    rows = (
        dict(zip(cells, map(_text, row), strict=True)) for row in zip(*cells.values(), strict=True)
    )
    csv_file.add_rows(draft, [*enumerate(rows)], ends)
    csv_file.read_fields(draft, header, ends, options)


def _cells(column: Any) -> list[Any]:
    """A missing value is None, and 0.1 in single precision is 0.1."""
    if str(column.dtype).lower() == "float32":
        column = column.astype("float32").astype(str).astype(float)
    cells = column.astype(object).where(column.notna(), None).tolist()
    return [each if isinstance(each, str | int | float | None) else _text(each) for each in cells]


def _read_own_hazards(draft: Draft, stated: Any) -> None:
    """They name roads by the field `road`, and may outlive some."""
    places = defaultdict(list)
    for place, road in enumerate(draft.roads):
        places[meaning(str(road.fields.get("road", "")))].append(place)
    if None in places:
        raise draft.error("its hazards name roads by the field `road`, which some of them lack")

    def find(road: Any) -> list[int]:
        if not is_road_number(road):
            raise ValueError(f"{road!r:.40} is no road's number")
        return places.get(road, [])

    try:
        stated = json.loads(stated) if isinstance(stated, str) else stated
    except (ValueError, RecursionError):
        raise draft.error("its hazards are not JSON") from None
    draft.hazards = read_hazards(draft.source, stated, find)
