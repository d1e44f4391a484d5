"""The file that places a list of links: GMNS's or TNTP's nodes, or any table or layer of points."""

import re
from collections.abc import Iterator

from ctpd.errors import InputError
from ctpd.formats.coordinates import System, are_in_reach, convert, guess_system, parse_system
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.csv_rows import CsvTable
from ctpd.formats.parsing.fields import find_axes, folded
from ctpd.formats.parsing.gis import is_layer, read_features
from ctpd.formats.parsing.names import tidy_name, whole_number
from ctpd.formats.parsing.points import points_of
from ctpd.formats.parsing.sheets import table_text
from ctpd.formats.parsing.sources import Source, opened_part, without_compression
from ctpd.model.network import Point

_IDS = ("node_id", "node", "nodeid", "osmid", "id", "name")


def place_by_node_file(
    draft: Draft, links: Source | None, options: ReadOptions, word: str | None
) -> None:
    """From --nodes, or else the file beside the links whose name has "node" for their `word`.

    One that was not asked for only fills in, so that it changes nothing that the links say.
    """
    if options.nodes is not None:
        with opened_part(options.nodes) as nodes:
            _place(draft, nodes, options, overrules=True)
    elif links and word and not draft.coordinates.keys() >= {*draft.locations}:
        try:
            if nodes_beside := _beside(links, word, "node"):
                _place(draft, nodes_beside, options, overrules=False)
        except InputError as error:
            draft.note(f"its nodes' file is not used: {error}")


def _beside(source: Source, word: str, other: str) -> Source | None:
    name = without_compression(source.path).name.lower()
    head, found, tail = name.rpartition(word)
    return source.beside(head + other + tail) if found else None


def _place(draft: Draft, nodes: Source, options: ReadOptions, overrules: bool) -> None:
    rows = list(_from_layer(nodes, options) if is_layer(nodes) else _from_table(nodes, options))
    found: dict[str, Point] = {}
    for name, point, _ in rows:
        if found.setdefault(whole_number(name) or name, point) != point:
            raise nodes.error(f"the node {name!r} is in two places")
    keys = {name: whole_number(name) or name for name in draft.locations}
    if missing := [name for name, key in keys.items() if key not in found]:
        raise nodes.error(f"it lacks {len(missing)} of the links' nodes, such as {missing[0]!r}")
    points = [found[key] for key in keys.values()]
    stated = options.system or next((system for *_, system in rows if system), None)
    system = stated or _configured_system(nodes) or guess_system(points)
    if any(road.shape for road in draft.roads) and (draft.system.on_earth or not overrules):
        points = list(convert(points, system, draft.system))
        if not draft.system.holds(points):
            raise nodes.error("its coordinates are not in the system of the links' shapes")
    else:
        draft.use_system(system, points, insist=bool(options.crs))
    placed = dict(zip(keys, points, strict=True))
    draft.coordinates = placed if overrules else placed | draft.coordinates
    draft.note(f"its locations are placed by {nodes.path}")


def _from_table(nodes: Source, options: ReadOptions) -> Iterator[tuple[str, Point, System | None]]:
    def is_header(row: list[str]) -> bool:
        return bool(find_axes(row)) and any(folded(cell) in _IDS for cell in row)

    text = table_text(nodes, is_header)
    if re.search(r"(?im)^\W*node[ \t]+x", text[:10_000]):  # TNTP: any blanks, and a ; at the end
        text = re.sub(r"(?m)^[ \t~]+|[ \t;]+$", "", text)
        text = re.sub(r"[ \t]+", "\t", text)
    if not (table := CsvTable.find(nodes.path, text, is_header)):
        raise nodes.error("a file of nodes needs a header such as node_id,x_coord,y_coord")
    key = next(name for usual in _IDS for name in table.header if folded(name) == usual)
    for row, point, system in points_of(table, options.decimal):
        yield tidy_name(row[key]), point, system


def _from_layer(nodes: Source, options: ReadOptions) -> Iterator[tuple[str, Point, System | None]]:
    for feature in read_features(nodes, "Point", needs_system=not options.crs):
        fields = {folded(name): value for name, value in feature.properties.items()}
        name = next((fields[key] for key in _IDS if fields.get(key) is not None), None)
        points = feature.points(feature.parts_of("Point"))
        if name is None or len(points) != 1 or not are_in_reach(points):
            raise feature.source.error("a node must be one point, with a field such as node_id")
        yield tidy_name(name), points[0], feature.system()


def _configured_system(nodes: Source) -> System | None:
    """GMNS names it in config.csv."""
    if not (config := _beside(nodes, "node", "config")):
        return None
    table = CsvTable.find(config.path, config.text(), lambda row: "crs" in row)
    words = next((row["crs"].strip() for _, row in table.rows()), "") if table else ""
    try:
        return parse_system(words) if words else None
    except ValueError as error:
        raise config.error(f"{error}; name one with --crs") from None
