"""Files of places: layers, tables as surveys and portals export them, and plain lists."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.places import Position, find_name, parse_degrees, parse_position
from ctpd.geo.systems import DEGREES, Shape, are_degrees, are_in_reach
from ctpd.io.features import (
    Feature,
    check_count,
    features_of_columns,
    is_layer,
    polygon_of,
    read_features,
)
from ctpd.io.fields import folded, meaning
from ctpd.io.numbers import DECIMAL_MARKS, decimal_mark, parse_point
from ctpd.io.sources import Source, opened_part
from ctpd.io.tables import CsvTable, cell_text, from_text_cell, table_text
from ctpd.model.network import Network, Point

A_DATA_FRAME = Path("the data frame")  # what messages call one

_NAME_COLUMNS: tuple[str, ...] = ("goal", "goals", "location", "locations", "node_id", "node")
_NAME_COLUMNS += ("nodes", "osmid", "origin", "origins", "depot", "depots", "name", "names", "id")
_POSITION_COLUMNS = {"wkt", "geometry", "geom", "point", "position", "coordinates", "coords", "gps"}
_POSITION_COLUMNS |= {"geopoint", "geolocation", "location", "lat_lon", "lat_long", "lon_lat"}
_LONGITUDE = {"lon", "lng", "long", "longitude", "longitud", "longitudine", "länge", "längengrad"}
_LATITUDE = {"lat", "latitude", "latitud", "latitudine", "breite", "breitengrad"}
_EAST, _NORTH = {"x", "easting", "xcoord"}, {"y", "northing", "ycoord"}
_BESIDE_AN_AXIS = {"x", "y", "e", "n", "east", "north", "geo", "deg", "degrees", "dd", "wgs84"}
_BESIDE_X = {"coord", "coordinate", "point", "centroid", "pos", "utm", "m", "ft"}
_CELLS_TO_TRY = 50  # of a column, to see whether it holds positions

_HXL_TAG = re.compile(r"#[A-Za-z]\w*( ?\+\w+)*")
_NAMED_DEGREES = re.compile(r"""(?i)\b(la|lo)(?:t|titude|n|ngitude)["']?\s*[:=]\s*["']?([-\d.]+)""")
_DECIMAL = re.compile(r"\d[.,]\d")
# GEOS sees no collections, as deeply nested ones would overflow its stack.
_TEXT_SHAPE = re.compile(r"(?is)(?:SRID=(\d{1,9});)?\s*((?:MULTI)?(?:POINT|POLYGON)[^;]*)")
_BINARY_SHAPE = re.compile(r"(?i)010[1346]0000[0-9a-f]{34,}")
_JSON_SHAPE = re.compile(r'(?s)\{(?!.*Collection).*"type"\s*:\s*"(Multi)?(Point|Polygon)"')

# Positions, or text as for --goal. A geometry may have several, and a row may have none.
_Places = tuple[Position | str, ...]


class PlaceRow(NamedTuple):
    """One row or feature of a file of places."""

    places: _Places
    fields: Mapping[str, Any]
    where: str  # for messages, such as "line 3"
    usual_mark: str | None = "."  # of decimals in its fields, where the numbers do not show it

    @property
    def label(self) -> str:
        """Return what messages call the row: its name if it has one, and where it is."""
        names = (value for key, value in self.fields.items() if value and "name" in _words(key))
        name = next(names, None)
        return self.where if name is None else f"{str(name)[:60]!r} ({self.where})"


class _Table(NamedTuple):
    path: Path
    unit: str  # what the rows' numbers count
    titles: dict[str, str]  # by column: its name, or its HXL tag where that tells of a position
    rows: list[tuple[int, dict[str, str]]]
    usual_mark: str | None = "."  # of decimals, where the numbers do not show it

    def error(self, message: str, number: int) -> InputError:
        return InputError(f"{self.path}, {self.unit} {number}: {message}")

    def with_places(self, places: Iterable[_Places]) -> list[PlaceRow]:
        """Return the rows, each with its places."""
        rows = zip(places, self.rows, strict=True)
        return [
            PlaceRow(own, fields, f"{self.unit} {number}", self.usual_mark)
            for own, (number, fields) in rows
        ]


def is_data_frame(source: object) -> bool:
    """Tell whether the source is a DataFrame, a GeoDataFrame or a GeoSeries."""
    return hasattr(source, "reset_index") and any(hasattr(source, a) for a in ("columns", "crs"))


def read_places(source: Any, network: Network, decimal: str | None = None) -> list[PlaceRow]:
    """Read the rows of a file or a data frame of places, in order and with all their fields.

    The network tells which cells are the names of locations. FILE#NAME picks a layer or a sheet.
    """
    if not isinstance(source, str | os.PathLike):
        return _read_data_frame(source, network)
    with opened_part(source) as file:
        return read_place_file(file, network, decimal)


def read_place_file(
    file: Source, network: Network, decimal: str | None, most: int | None = None
) -> list[PlaceRow]:
    """Read the rows of an open file of places, or refuse it if it has more than the `most`."""

    def is_header(cells: list[str]) -> bool:
        is_known = any(folded(cell) in {*_NAME_COLUMNS, *_POSITION_COLUMNS} for cell in cells)
        if is_known and not any(_is_name(network, cell) or parse_position(cell) for cell in cells):
            return True
        return _is_hxl(cells) or names_axes(cells)

    if is_layer(file):
        return [feature_row(each) for each in read_features(file, "Point", "Polygon", most=most)]
    path, text = file.path, table_text(file, is_header)
    found = CsvTable.find(path, text, is_header)
    if found:
        table = _as_table(found, most) if len(found.header) > 1 else None
    else:
        table = _table_of_positions(path, text, network)
    if table:
        check_count(path, len(table.rows), most)
        return _read_table(table, network, decimal)
    rows = list(islice(_read_lines(text, found.header_line if found else 0, network), _past(most)))
    check_count(path, len(rows), most)
    return rows


def _past(most: int | None) -> int | None:
    """Return how many rows show that there are too many, even if one holds HXL's tags."""
    return None if most is None else most + 2


def names_axes(header: list[str]) -> bool:
    """Tell whether a header has two columns of coordinates, such as lon and lat."""
    return bool(_axis_columns({cell: cell for cell in header}))


def read_points(found: CsvTable, decimal: str | None) -> list[PlaceRow]:
    """Read the rows of a table whose header names two axes."""
    table = _as_table(found)
    pairs = _filled_axis_columns(table) or _axis_columns(table.titles)[0]
    return table.with_places(_read_axes(table, _only_one(table, pairs), decimal))


def _table_of_positions(path: Path, text: str, network: Network) -> _Table | None:
    """Return the table under a header of unknown words, if one of its columns holds positions."""

    def is_header(cells: list[str]) -> bool:
        titles = [cell for cell in cells if cell]
        are_words = all(re.match(r"[\W_]*[^\W\d_]", title) for title in titles)
        return len(titles) > 1 and are_words and not any(map(parse_position, titles))

    with suppress(InputError):  # it may be a list of names, some of which have commas
        if found := CsvTable.find(path, text, is_header):
            table = _as_table(found)
            return table if _position_columns(table, network) else None
    return None


def _read_data_frame(frame: Any, network: Network) -> list[PlaceRow]:
    """Read places from a data frame or a series, by its geometry or else by its columns."""
    if (features := frame_features(frame)) is not None:
        return [feature_row(feature) for feature in features]
    columns = _frame_columns(frame)
    rows = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    table = _Table(A_DATA_FRAME, "row", *_without_hxl_row([*columns], [*enumerate(rows)]))
    return _read_table(table, network, None)


def frame_features(frame: Any) -> list[Feature] | None:
    """Return the features of a data frame or a series, or None if it has no geometry."""
    frame = frame if hasattr(frame, "columns") else frame.to_frame("geometry")
    if getattr(frame, "active_geometry_name", None) is None:
        return None
    crs, columns = frame.crs and frame.crs.to_string(), _frame_columns(frame)
    return features_of_columns(A_DATA_FRAME, range(len(frame)), "row", frame.geometry, columns, crs)


def _frame_columns(frame: Any) -> dict[str, list[str]]:
    """Return a data frame's columns and named indices as text, apart from its geometry."""
    frame = frame.reset_index([name for name in frame.index.names if name and name not in frame])
    shapes = getattr(frame, "active_geometry_name", None)
    names = _distinct([str(name) for name in frame.columns])
    return {
        name: ["" if gap else cell_text(c) for c, gap in zip(cells, cells.isna(), strict=True)]
        for name, (title, cells) in zip(names, frame.items(), strict=True)
        if title != shapes
    }


def feature_row(feature: Feature) -> PlaceRow:
    """Return a layer's feature as a row of places."""
    where = f"{feature.source.unit} {feature.source.line}"
    return PlaceRow(_feature_positions(feature), feature.properties, where)


def _feature_positions(feature: Feature) -> tuple[Position, ...]:
    """Return a point in each of a feature's areas, the largest first, and then its own points."""
    if feature.parts_of("LineString"):
        raise feature.source.error("a place must be a point or an area, not a line")
    points = feature.points(feature.parts_of("Point"))
    if not are_in_reach(points):
        raise feature.source.error("its coordinates are too large")
    areas = sorted(map(_point_within, feature.polygons()), key=lambda pair: -pair[0])
    return tuple(Position(point, feature.system()) for point in (*(p for _, p in areas), *points))


def _point_within(rings: list[Shape]) -> tuple[float, Point]:
    """Return a polygon's area, and its middle or, if that is outside it, a point that is inside."""
    import shapely

    xs, ys = zip(*rings[0], strict=True)
    middle, area = ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2), polygon_of(rings)
    if area.is_empty or shapely.contains_xy(area, *middle):
        return area.area, middle
    return area.area, area.representative_point().coords[0]


def _read_lines(text: str, skip: int, network: Network) -> Iterator[PlaceRow]:
    """Yield each line as a place for --goal, so a comma is part of a name or a position."""
    for number, line in list(enumerate(text.split("\n"), start=1))[skip:]:
        words = line.strip().strip(",;\t")
        if not _is_name(network, words):
            if words.startswith("#"):
                continue
            if words.startswith('"') and words.endswith('"'):
                words = words[1:-1].replace('""', '"')
        if words:
            yield PlaceRow(_named_place(words, network), {}, f"line {number}")


def _as_table(found: CsvTable, most: int | None = None) -> _Table:
    found = replace(found, header=_distinct(found.header))
    rows = list(islice(found.rows(), _past(most)))
    titles, rows = _without_hxl_row([name for name in found.header if name], rows)
    return _Table(found.path, "line", titles, rows, None if found.delimiter == ";" else ".")


def _distinct(header: list[str]) -> list[str]:
    """Number the names that come again, as a survey's questions and HXL's tags may."""
    seen: Counter[str] = Counter()
    names = []
    for name in header:
        seen[name] += 1
        names.append(f"{name} ({seen[name]})" if name and seen[name] > 1 else name)
    return names


def _without_hxl_row(
    header: list[str], rows: list[tuple[int, dict[str, str]]]
) -> tuple[dict[str, str], list[tuple[int, dict[str, str]]]]:
    """Return the columns' titles and the rows of data, where the first row may hold HXL's tags."""
    titles = {name: name for name in header}
    if not (rows and _is_hxl(list(rows[0][1].values()))):
        return titles, rows
    for name, tag in rows[0][1].items():
        if tag.strip().lower().startswith("#geo"):
            titles[name] = tag
    return titles, rows[1:]


def _is_hxl(cells: list[str]) -> bool:
    tags = [cell.strip() for cell in cells if cell.strip()]
    return len(cells) > 1 and bool(tags) and all(map(_HXL_TAG.fullmatch, tags))


def _read_table(table: _Table, network: Network, decimal: str | None) -> list[PlaceRow]:
    """Take the places from two columns of coordinates, one of positions, or one of names."""
    named = [name for usual in _NAME_COLUMNS for name in table.titles if folded(name) == usual]
    known = {name: sum(_is_name(network, row[name]) for _, row in table.rows) for name in named}
    # Beside positions, names are as a rule those of the hospitals, and not the map's.
    takes_positions = network.coordinates is not None or not named
    if takes_positions and (pairs := _filled_axis_columns(table)):
        return table.with_places(_read_axes(table, _only_one(table, pairs), decimal))
    if takes_positions and (columns := _position_columns(table, network)):
        (column,) = _only_one(table, [(each,) for each in columns])
        return table.with_places(_read_cells(table, column, network))
    if any(known.values()) or not table.rows:
        column = max(known, key=known.__getitem__, default="")
        return table.with_places(_named_place(row[column], network) for _, row in table.rows)
    raise InputError(
        f"{table.path}: no row has a position, in columns such as lat and lon, or a name of the"
        f" map's, in one such as node_id. Its columns are {', '.join(table.titles):.200}"
    )


def _words(title: str) -> list[str]:
    """Split a column's title, such as "_site_latitude" or "decimalLatitude", into its words."""
    return re.findall(r"[^\W_]+", re.sub("([a-z])([A-Z])", r"\1 \2", title[:500]).casefold())


def _axis_columns(titles: Mapping[str, str]) -> list[list[tuple[str, str]]]:
    """List the pairs of columns that are an x and a y, in groups with the surest first.

    A pair's titles differ only in the axis, as "site-Longitude" and "site-Latitude" do.
    """
    words = {name: set(_words(title)) for name, title in titles.items()}

    def pairs(east: set[str], north: set[str]) -> Iterator[tuple[str, str, set[str]]]:
        xs = [name for name, own in words.items() if own & east and not own & north]
        ys = [name for name, own in words.items() if own & north and not own & east]
        for x, y in product(xs, ys):
            rest = words[x] - east - _BESIDE_AN_AXIS
            if rest == words[y] - north - _BESIDE_AN_AXIS:
                yield x, y, rest

    degrees = list(pairs(_LONGITUDE, _LATITUDE))
    groups = (
        [(x, y) for x, y, rest in degrees if not rest],
        # A survey may also record where the phone was when the form was opened.
        [(x, y) for x, y, rest in degrees if not rest >= {"start", "geopoint"}],
        [(x, y) for x, y, _ in degrees],
        [(x, y) for x, y, rest in pairs(_EAST, _NORTH) if rest <= _BESIDE_X],
    )
    return [group for group in groups if group]


def _filled_axis_columns(table: _Table) -> list[tuple[str, str]]:
    """Return the surest pairs of axes that have any number in them."""
    for group in _axis_columns(table.titles):
        if filled := [
            (x, y) for x, y in group if any(_has_digit(r[x] + r[y]) for _, r in table.rows)
        ]:
            return filled
    return []


def _position_columns(table: _Table, network: Network) -> list[str]:
    """List the columns that hold a whole position in a cell, or only those whose titles say so."""
    titled, others = list[str](), list[str]()
    for name, title in table.titles.items():
        is_titled = folded(title) in _POSITION_COLUMNS or "coord" in _words(title)
        filled = ((at, row[name].strip()) for at, row in table.rows if _has_digit(row[name]))
        for number, cell in islice(filled, _CELLS_TO_TRY):
            # With no such title, "1,5" or "2 4 7" is more likely something else.
            is_clear = is_titled or len(_DECIMAL.findall(cell)) > 1 or _BINARY_SHAPE.match(cell)
            if is_clear and not _is_name(network, cell) and _cell_positions(table, number, cell):
                (titled if is_titled else others).append(name)
                break
    asked = [name for name in others if not {"start", "geopoint"} <= set(_words(name))]
    # Portals give one geometry both as a point and as a shape.
    return titled[:1] or [name for name in asked if folded(name) != "geo_shape"] or others


def _only_one(table: _Table, choices: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
    """Return the first choice of columns, unless another has other cells."""

    def cells(columns: tuple[str, ...]) -> list[str]:
        return [row[name].strip() for _, row in table.rows for name in columns]

    for other in choices[1:]:
        if cells(other) != cells(choices[0]):
            one, two = (" and ".join(map(repr, each)) for each in (choices[0], other))
            titles = "lon and lat" if len(other) == 2 else "position"
            raise InputError(
                f"{table.path}: the places may be in {one}, or in {two}. Rename the right ones to"
                f" {titles}, or remove the others"
            )
    return choices[0]


def _read_axes(table: _Table, axes: tuple[str, ...], decimal: str | None) -> Iterator[_Places]:
    """Yield each row's position from two columns, the eastward one first."""
    in_degrees = not _LATITUDE.isdisjoint(_words(table.titles[axes[1]]))
    mark = DECIMAL_MARKS.get(decimal or "")
    if not (in_degrees or mark):
        cells = ((number, row[axis]) for number, row in table.rows for axis in axes)
        mark = decimal_mark(cells, table.usual_mark, table.error)
    for number, row in table.rows:
        x, y = (row[axis].lstrip("'") for axis in axes)  # a spreadsheet's mark of text
        if not _has_digit(x + y) or meaning(x) is None or meaning(y) is None:
            yield ()
        elif in_degrees and (position := _in_degrees(x, y)):
            yield (position,)
        elif not in_degrees and (point := parse_point(x, y, mark)) and are_in_reach([point]):
            yield (Position(point),)
        elif x == y:  # a code for no position, such as -999
            yield ()
        else:
            rule = f"{axes[0]!r} and {axes[1]!r} must be {'degrees' if in_degrees else 'numbers'}"
            raise table.error(f"{rule}, not {x!r:.30} and {y!r:.30}", number)


def _in_degrees(longitude: str, latitude: str) -> Position | None:
    east, north = parse_degrees(longitude, "EW"), parse_degrees(latitude, "NS")
    if east is None or north is None or not are_degrees([(east, north)]):
        return None
    return Position((east, north), DEGREES)


def _read_cells(table: _Table, column: str, network: Network) -> Iterator[_Places]:
    """Yield each row's position from one column, whose title may tell the order of a pair."""
    is_east_first = re.search(r"(?i)(lon|lng)\w*\W*lat|\bx\W*y\b", table.titles[column])
    for number, row in table.rows:
        cell = row[column].strip()
        if _is_name(network, cell):
            yield (cell,)
            continue
        positions = _cell_positions(table, number, cell)
        if not positions and _DECIMAL.search(cell):
            raise table.error(f"{cell!r:.60} in {column!r} is no position", number)
        if is_east_first:
            positions = tuple(each._replace(is_bare_pair=False) for each in positions)
        yield positions


def _cell_positions(table: _Table, number: int, cell: str) -> tuple[Position, ...]:
    """Return the positions in a cell: as typed, in brackets after an address, or as a geometry."""
    if position := parse_position(from_text_cell(cell)):
        return (position,)
    named = {key.lower(): number for key, number in _NAMED_DEGREES.findall(cell)}
    if len(named) == 2 and (position := _in_degrees(named["lo"], named["la"])):
        return (position,)
    if cell.endswith(")") and not _TEXT_SHAPE.fullmatch(cell):
        position = parse_position(cell.rpartition("(")[2])
        return (position,) if position else ()
    shape, crs = _parse_geometry(cell)
    (feature,) = features_of_columns(table.path, [number], table.unit, [shape], {}, crs)
    return _feature_positions(feature)


@np.errstate(all="ignore")  # of numbers that overflow, which are refused later
def _parse_geometry(cell: str) -> tuple[Any, str | None]:
    """Read points or areas in WKT, hexadecimal WKB or GeoJSON, and any system that they name."""
    import shapely

    if text := _TEXT_SHAPE.fullmatch(cell):
        return shapely.from_wkt(text[2], on_invalid="ignore"), text[1]
    if _BINARY_SHAPE.fullmatch(cell):
        shape = shapely.from_wkb(cell, on_invalid="ignore")
        return shape, str(shapely.get_srid(shape)) if shapely.get_srid(shape) > 0 else None
    if _JSON_SHAPE.match(cell):
        return shapely.from_geojson(cell, on_invalid="ignore"), None
    return None, None


def _named_place(cell: str, network: Network) -> tuple[str, ...]:
    words = from_text_cell(cell.strip())
    return (words,) if _is_name(network, words) or meaning(words) is not None else ()


def _is_name(network: Network, cell: str) -> bool:
    return find_name(network, cell) is not None


def _has_digit(cell: str) -> bool:
    return bool(re.search("[0-9]", cell))
