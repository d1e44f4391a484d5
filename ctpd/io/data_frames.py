"""Data frames of pandas and GeoPandas, with a row for each road, in and out."""

from pathlib import Path
from typing import Any

from ctpd.errors import needing
from ctpd.geo.systems import PLANE
from ctpd.io import csv_file
from ctpd.io.edges import EdgeTable
from ctpd.io.features import features_of_columns
from ctpd.io.layers import read_layer
from ctpd.io.metadata import describe_map, read_facts_of_roads, read_metadata
from ctpd.io.options import ReadOptions
from ctpd.io.stated_trip import network_and_trip
from ctpd.io.writing import OWN_COLUMNS, edge_list_rows, shapely_lines
from ctpd.model.instance import Instance
from ctpd.model.network import Network


def is_data_frame(source: object) -> bool:
    """Tell whether the source is a DataFrame, without importing pandas."""
    return all(hasattr(source, each) for each in ("columns", "attrs", "reset_index"))


def read_data_frame(frame: Any, options: ReadOptions) -> EdgeTable:
    """Read a DataFrame as CSV is read, and a GeoDataFrame as a layer is."""
    facts, name = frame.attrs, str(frame.attrs.get("name") or "table")
    options.refuse(name, "layer")
    table = EdgeTable(name, name, line_word="row")
    read_metadata(table, facts)
    shapes = getattr(frame, "active_geometry_name", None)
    levels = [level for level in frame.index.names if level is not None]
    frame = frame.reset_index([level for level in levels if level not in frame.columns])
    header = [str(column) for column in frame.columns]
    for at, column in enumerate(header):
        if column in header[:at]:
            raise table.error(f"two columns are named {column!r}")
    cells = {str(key): _cells(column) for key, column in frame.items() if key != shapes}
    if shapes is None:
        _read_edge_list(table, cells, options)
    else:
        options.refuse(name, "nodes")
        crs = frame.crs and frame.crs.to_string()
        rows = range(len(frame))
        features = features_of_columns(Path(name), rows, "row", frame.geometry, cells, crs)
        read_layer(table, features, options, PLANE)
    read_facts_of_roads(table, facts)
    return table


def _read_edge_list(table: EdgeTable, cells: dict[str, list[Any]], options: ReadOptions) -> None:
    ends = csv_file.find_end_columns(table, list(cells), options)
    if not ends:
        raise table.error(
            "no columns name a road's two ends, as from and to or u and v do. Name them with"
            f" from_field and to_field, from among {list(cells)!s:.200}"
        )
    texts = [["" if cell is None else str(cell) for cell in column] for column in cells.values()]
    rows = (dict(zip(cells, row, strict=True)) for row in zip(*texts, strict=True))
    csv_file.add_rows(table, list(enumerate(rows)), ends)
    csv_file.read_columns(table, ends, options)


def _cells(column: Any) -> list[Any]:
    """Return a column's values as JSON would hold them, with None for a missing one."""
    if str(column.dtype).lower() == "float32":  # so that 0.1 in single precision stays 0.1
        column = column.astype("float32").astype(str).astype(float)
    cells = column.astype(object).where(column.notna(), None).tolist()
    # The text of a shape has fewer digits than its bytes.
    return [
        cell if isinstance(cell, str | int | float | None) else str(getattr(cell, "wkb_hex", cell))
        for cell in cells
    ]


def to_dataframe(source: Instance | Network) -> Any:
    """Return the rows of ctpd's CSV, indexed by road, with the map's metadata in `attrs`."""
    from pandas import DataFrame

    network, trip = network_and_trip(source)
    rows = list(edge_list_rows(network))
    frame = DataFrame(rows, columns=None if rows else ["from", "to", "cost", "p_blocked"])
    frame.index.name = "road"
    facts = {"name": network.name} | describe_map(network, trip)
    if network.hazards:  # as text, since pandas makes a deep copy of these at every operation
        facts["hazards"] = describe_map(network, trip, flat=True)["hazards"]
    frame.attrs.update(facts.items())
    return frame


def to_geodataframe(source: Instance | Network) -> Any:
    """Return the same as `to_dataframe`, with lines in place of its columns of coordinates."""
    with needing("geopandas", "a GeoDataFrame"):
        from geopandas import GeoDataFrame

    network, _ = network_and_trip(source)
    lines, frame = shapely_lines(network), to_dataframe(source)
    places = ["geometry", *(name for name in OWN_COLUMNS if name.startswith(("from_", "to_")))]
    crs = "EPSG:4326" if network.geographic else None
    layer = GeoDataFrame(frame.drop(columns=places, errors="ignore"), geometry=lines, crs=crs)
    layer.attrs = frame.attrs
    return layer
