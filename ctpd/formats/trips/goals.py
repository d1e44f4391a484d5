"""A file of goals: points, or a column of names."""

from collections.abc import Iterator
from pathlib import Path

from ctpd.errors import InputError, did_you_mean
from ctpd.formats.coordinates import System, are_in_reach
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.csv_rows import CsvTable, from_text_cell
from ctpd.formats.parsing.fields import find_axes, folded
from ctpd.formats.parsing.geojson import Feature
from ctpd.formats.parsing.gis import is_layer, read_features
from ctpd.formats.parsing.points import points_of
from ctpd.formats.parsing.sheets import table_text
from ctpd.formats.parsing.sources import opened_part
from ctpd.formats.settled import SettledMap
from ctpd.formats.trips.places import Names, Place
from ctpd.formats.trips.positions import on_the_map
from ctpd.model.network import Point

_FLAG = "--goals"
_SHAPES = ("wkt", "geometry")
_NAMES: tuple[str, ...] = ("goal", "goals", "location", "locations", "node_id", "node", "nodes")
_NAMES += ("osmid", "name", "names", "id", *_SHAPES)


def read_goals(settled: SettledMap, names: Names, options: ReadOptions) -> list[Place]:
    def is_header(row: list[str]) -> bool:
        labels = [cell for cell in row if folded(cell) in _NAMES and cell not in names]
        return bool(find_axes(row) or (labels and not any(cell in names for cell in row)))

    with opened_part(options.goals or "") as source:
        path = source.path
        if is_layer(source):
            goals = list(_from_features(settled, read_features(source, "Point", "Polygon")))
        else:
            text = table_text(source, is_header)
            table = CsvTable.find(path, text, is_header)
            if table and len(table.header) > 1:
                goals = list(_from_table(settled, names, table, options.decimal))
            else:
                goals = list(
                    _from_lines(settled, names, path, text, table.header_line if table else 0)
                )
    if not goals:
        raise InputError(f"{path}: there are no goals in it")
    return goals


def _from_features(settled: SettledMap, features: list[Feature]) -> Iterator[Place]:
    """An area, such as a hospital's grounds, counts as its middle."""
    for feature in features:
        if not feature.parts or feature.parts_of("LineString"):
            found = "a line" if feature.parts else "a feature with no geometry"
            raise feature.source.error(f"a goal must be a point or an area, not {found}")
        areas = (rings for rings in feature.parts_of("Polygon") if isinstance(rings, list))
        outlines = filter(None, (feature.points(rings[0]) for rings in areas))
        middles = [
            ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2)
            for xs, ys in (zip(*outline, strict=True) for outline in outlines)
        ]
        label = next((v for k, v in feature.properties.items() if folded(k) == "name"), None)
        for point in (*feature.points(feature.parts_of("Point")), *middles):
            if not are_in_reach([point]):
                raise feature.source.error("its coordinates are too large")
            yield _listed(settled, label, point, feature.system())


def _from_lines(
    settled: SettledMap, names: Names, path: Path, text: str, skip: int
) -> Iterator[Place]:
    """Each is as for --goal, so a comma is part of a name or a position."""
    for line, content in [*enumerate(text.split("\n"), start=1)][skip:]:
        if (words := content.strip().strip(",;\t")) and (words in names or words[0] != "#"):
            bare = words[1:-1].replace('""', '"') if words[0] == words[-1] == '"' else words
            if bare:
                yield _named(settled, names, words if words in names else bare, path, line)


def _from_table(
    settled: SettledMap, names: Names, table: CsvTable, decimal: str | None
) -> Iterator[Place]:
    rows, axes = list(table.rows()), find_axes(table.header)
    columns = [name for usual in _NAMES for name in table.header if folded(name) == usual]
    # Beside coordinates, names are as a rule those of the hospitals, and not the map's.
    if axes and (settled.points or not columns):
        label = next((name for name in table.header if folded(name) == "name"), "")
        for row, point, system in points_of(table, decimal):
            yield _listed(settled, row.get(label), point, system)
        return
    shapes = [name for name in columns if folded(name) in _SHAPES and settled.points]
    column = max(shapes or columns, key=lambda name: sum(row[name] in names for _, row in rows))
    for line, row in rows:
        yield _named(settled, names, row[column], table.path, line)


def _named(settled: SettledMap, names: Names, words: str, path: Path, line: int) -> Place:
    place = names.place(_FLAG, from_text_cell(words.strip()))
    if place.position is None and place.words not in names:
        hint = did_you_mean(place.words, settled.numbers, 3)
        raise InputError(
            f"{path}, line {line}: the goal {place.words[:80]!r} is an unknown location.{hint}"
        )
    return place._replace(is_listed=True)


def _listed(settled: SettledMap, label: object, point: Point, system: System | None) -> Place:
    words = repr(str(label)[:60]) if label else f"POINT({point[0]} {point[1]})"
    return Place(words, on_the_map(settled, _FLAG, point, system), is_listed=True)
