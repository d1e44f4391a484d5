"""The files beside a list of links: the nodes that place it, and GMNS's settings and movements."""

import re

from ctpd.errors import InputError
from ctpd.geo.places import Position
from ctpd.geo.systems import CoordinateSystem, convert, guess_system, parse_system
from ctpd.io.edges import EdgeTable
from ctpd.io.features import is_layer, read_features
from ctpd.io.fields import as_text, folded, tidy_name, whole_number
from ctpd.io.options import FileOptions, ReadOptions
from ctpd.io.place_files import PlaceRow, feature_row, names_axes, read_points
from ctpd.io.sources import Source, opened_part, without_compression
from ctpd.io.tables import CsvTable, table_text
from ctpd.model.network import Point
from ctpd.streets.profiles import ANYONE, DRIVE, PROFILES
from ctpd.streets.restrictions import Restriction

_IDS = ("node_id", "node", "nodeid", "osmid", "id", "name")
_MOVEMENT = ("node_id", "ib_link_id", "ob_link_id")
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
    found: dict[str, Point] = {}
    stated = options.file.system
    for places, fields, where, _ in _read_nodes(nodes, options.file):
        cells = {folded(name): as_text(value) for name, value in fields.items()}
        name = tidy_name(next(filter(None, map(cells.get, _IDS)), ""))
        if not (name and len(places) == 1 and isinstance(position := places[0], Position)):
            raise InputError(f"{nodes.path}, {where}: a node needs an id and one point")
        if found.setdefault(whole_number(name) or name, position.numbers) != position.numbers:
            raise nodes.error(f"the node {name!r} is in two places")
        stated = stated or position.system
    keys = {name: whole_number(name) or name for name in table.locations}
    if missing := [name for name, key in keys.items() if key not in found]:
        raise nodes.error(f"it lacks {len(missing)} of the links' nodes, such as {missing[0]!r}")
    points = [found[key] for key in keys.values()]
    system = stated or _gmns_system(nodes) or guess_system(points)
    if any(edge.shape for edge in table.edges) and (table.system.on_earth or not overrules):
        points = list(convert(points, system, table.system))
        if not table.system.holds(points):
            raise nodes.error("its coordinates are not in the system of the links' shapes")
    else:
        table.use_system(system, points, insist=bool(options.file.crs))
    placed = dict(zip(keys, points, strict=True))
    table.coordinates = placed if overrules else placed | table.coordinates


def _read_nodes(nodes: Source, options: FileOptions) -> list[PlaceRow]:
    """Read the rows of a table or a layer of nodes."""

    def is_header(row: list[str]) -> bool:
        return names_axes(row) and any(folded(cell) in _IDS for cell in row)

    if is_layer(nodes):
        return list(map(feature_row, read_features(nodes, "Point", needs_system=not options.crs)))
    text = table_text(nodes, is_header)
    if re.search(r"(?im)^\W*node[ \t]+x", text[:10_000]):  # TNTP: any blanks, and a ; at the end
        text = re.sub(r"(?m)^[ \t~]+|[ \t;]+$", "", text)
        text = re.sub(r"[ \t]+", "\t", text)
    if not (sheet := CsvTable.find(nodes.path, text, is_header)):
        raise nodes.error("a file of nodes needs a header such as node_id,x_coord,y_coord")
    return read_points(sheet, options.decimal)


def read_gmns_units(links: Source) -> dict[str, str]:
    """Return the units that the config.csv beside a GMNS link file gives to its fields."""
    config = _read_config(links, "link")
    units = {"length": config.get("long_length"), "free_speed": config.get("speed")}
    return {field: unit for field, unit in units.items() if unit}


def read_gmns_movements(
    table: EdgeTable, links: Source, id_field: str | None, network: str | None
) -> None:
    """Restrict each link's turns to those of the movement file beside it, if that lists any."""
    movements, profile = _beside(links, "link", "movement"), PROFILES[network or DRIVE.name]
    if not movements or profile is ANYONE or "vehicle" not in profile.modes:
        return
    sheet = CsvTable.find(
        movements.path, movements.text(), lambda row: {*_MOVEMENT} <= {*map(folded, row)}
    )
    if not (sheet and id_field):
        raise movements.error(
            f"movements need the columns {', '.join(_MOVEMENT)}, and links link_id"
        )
    table.way_field, listed, allowed = id_field, [], set()
    for _, row in sheet.rows():
        cells = {folded(name): tidy_name(cell) for name, cell in row.items()}
        listed.append(tuple(whole_number(cells[key]) or cells[key] for key in _MOVEMENT))
        if profile.is_allowed_use(cells.get("allowed_uses", "")):
            allowed.add(listed[-1])
    table.restrictions = [
        Restriction("only_this" if turn in allowed else "no_entry", [turn[1]], [turn[2]], turn[0])
        for turn in dict.fromkeys(listed)
    ]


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
