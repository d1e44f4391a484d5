"""The file that places a list of links: GMNS's or TNTP's nodes, or any table or layer of points."""

import re
from collections.abc import Iterator

from ctpd.errors import InputError
from ctpd.geo.systems import CoordinateSystem, are_in_reach, convert, guess_system, parse_system
from ctpd.io.edges import EdgeTable
from ctpd.io.features import is_layer, read_features
from ctpd.io.fields import find_axes, folded, tidy_name, whole_number
from ctpd.io.options import ReadOptions
from ctpd.io.sources import Source, opened_part, without_compression
from ctpd.io.tables import CsvTable, points_of, table_text
from ctpd.model.network import Point

_IDS = ("node_id", "node", "nodeid", "osmid", "id", "name")
_SETTINGS = {"crs", "long_length", "speed"}


def place_by_node_file(
    table: EdgeTable, links: Source | None, options: ReadOptions, word: str | None
) -> None:
    """Place the locations by --nodes, or by the file named "node" for the links' `word`.

    One that was not asked for only fills in, so that it changes nothing that the links say.
    """
    if options.file.nodes is not None:
        with opened_part(options.file.nodes) as nodes:
            _place(table, nodes, options, overrules=True)
    elif links and word and not table.coordinates.keys() >= {*table.locations}:
        try:
            if nodes_beside := _beside(links, word, "node"):
                _place(table, nodes_beside, options, overrules=False)
        except InputError as error:
            table.note(f"its nodes' file is not used: {error}")


def _beside(source: Source, word: str, other: str) -> Source | None:
    """Return the neighbouring file whose name has `other` where the source's has `word`."""
    name = without_compression(source.path).name.lower()
    head, found, tail = name.rpartition(word)
    return source.beside(head + other + tail) if found else None


def _place(table: EdgeTable, nodes: Source, options: ReadOptions, overrules: bool) -> None:
    """Give the table the nodes' points. If `overrules`, they replace those that it has."""
    rows = list(_from_layer(nodes, options) if is_layer(nodes) else _from_table(nodes, options))
    found: dict[str, Point] = {}
    for name, point, _ in rows:
        if found.setdefault(whole_number(name) or name, point) != point:
            raise nodes.error(f"the node {name!r} is in two places")
    keys = {name: whole_number(name) or name for name in table.locations}
    if missing := [name for name, key in keys.items() if key not in found]:
        raise nodes.error(f"it lacks {len(missing)} of the links' nodes, such as {missing[0]!r}")
    points = [found[key] for key in keys.values()]
    stated = options.file.system or next((system for *_, system in rows if system), None)
    system = stated or _gmns_system(nodes) or guess_system(points)
    if any(edge.shape for edge in table.edges) and (table.system.on_earth or not overrules):
        points = list(convert(points, system, table.system))
        if not table.system.holds(points):
            raise nodes.error("its coordinates are not in the system of the links' shapes")
    else:
        table.use_system(system, points, insist=bool(options.file.crs))
    placed = dict(zip(keys, points, strict=True))
    table.coordinates = placed if overrules else placed | table.coordinates


def _from_table(
    nodes: Source, options: ReadOptions
) -> Iterator[tuple[str, Point, CoordinateSystem | None]]:
    """Yield the id, the point and any system of each row of a table of nodes."""

    def is_header(row: list[str]) -> bool:
        return bool(find_axes(row)) and any(folded(cell) in _IDS for cell in row)

    text = table_text(nodes, is_header)
    if re.search(r"(?im)^\W*node[ \t]+x", text[:10_000]):  # TNTP: any blanks, and a ; at the end
        text = re.sub(r"(?m)^[ \t~]+|[ \t;]+$", "", text)
        text = re.sub(r"[ \t]+", "\t", text)
    if not (sheet := CsvTable.find(nodes.path, text, is_header)):
        raise nodes.error("a file of nodes needs a header such as node_id,x_coord,y_coord")
    key = next(name for usual in _IDS for name in sheet.header if folded(name) == usual)
    for row, point, system in points_of(sheet, options.file.decimal):
        yield tidy_name(row[key]), point, system


def _from_layer(
    nodes: Source, options: ReadOptions
) -> Iterator[tuple[str, Point, CoordinateSystem | None]]:
    """Yield the id, the point and any system of each feature of a layer of nodes."""
    for feature in read_features(nodes, "Point", needs_system=not options.file.crs):
        fields = {folded(name): value for name, value in feature.properties.items()}
        name = next((fields[key] for key in _IDS if fields.get(key) is not None), None)
        points = feature.points(feature.parts_of("Point"))
        if name is None or len(points) != 1 or not are_in_reach(points):
            raise feature.source.error("a node must be one point, with a field such as node_id")
        yield tidy_name(name), points[0], feature.system()


def read_gmns_units(links: Source) -> dict[str, str]:
    """Return the units that the config.csv beside a GMNS link file gives to its fields."""
    config = _read_config(links, "link")
    units = {"length": config.get("long_length"), "free_speed": config.get("speed")}
    return {field: unit for field, unit in units.items() if unit}


def _gmns_system(nodes: Source) -> CoordinateSystem | None:
    words = _read_config(nodes, "node").get("crs")
    try:
        return parse_system(words) if words else None
    except ValueError as error:
        raise nodes.error(f"in the config file beside it, {error}; name one with --crs") from None


def _read_config(source: Source, word: str) -> dict[str, str]:
    """Return the settings in GMNS's file whose name has "config" for the source's `word`."""
    config = _beside(source, word, "config")
    if not config:
        return {}
    sheet = CsvTable.find(config.path, config.text(), lambda row: bool(_SETTINGS & set(row)))
    settings = next((row for _, row in sheet.rows()), {}) if sheet else {}
    return {name: value.strip() for name, value in settings.items()}
