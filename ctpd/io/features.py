"""A layer's features: GeoJSON's, or through GDAL those of a GeoPackage or a Shapefile.

GDAL picks a driver by a file's name and first bytes, and some drivers follow addresses. So it sees
only copies, under names of our own, of files that begin as one of the two formats does.
"""

import math
import re
import shutil
import sqlite3
import struct
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, NamedTuple, cast

from ctpd.errors import InputError, needing, unknown_word
from ctpd.geo.systems import CoordinateSystem, Shape, are_in_reach, parse_system
from ctpd.io.json_objects import JsonObject, parse_json_object
from ctpd.io.notes import note
from ctpd.io.sources import Source, without_compression

Position = tuple[float, float, float | None]  # east, north and height

_SQLITE, _SHAPEFILE = rb"SQLite format 3\0", rb"\0\0\x27\x0a"
_DRIVERS = {".gpkg": "GPKG", ".shp": "ESRI Shapefile"}
_PLURALS = {"Point": "points", "LineString": "lines", "Polygon": "polygons"}
_GEOMETRIES = (*_PLURALS, *(f"Multi{kind}" for kind in _PLURALS), "GeometryCollection")
_COMPANIONS = {".shx": "its index", ".dbf": "its fields", ".prj": "its system of coordinates"}
# A Shapefile cuts a field's name to ten characters.
_LONG_NAMES = "reverse_cost", "reverse_length", "probability", "street_name", "osmid_original"
_CUT_NAMES = {name[:10]: name for name in _LONG_NAMES}
_UNDEFINED = re.compile(r'\w+\["Undefined')  # a GeoPackage's systems 0 and -1, which stand for none


class Origin(NamedTuple):
    """Where a feature is in its file."""

    path: Path
    line: int
    unit: str = "line"  # or what else that number counts

    def error(self, message: str) -> InputError:
        return InputError(f"{self.path}, {self.unit} {self.line}: {message}")


class Feature(NamedTuple):
    """A feature of a layer of roads, zones or places, in GeoJSON's terms."""

    source: Origin
    parts: list[tuple[str, Any]]  # the kind and coordinates of each simple geometry, if not empty
    properties: dict[str, Any]
    crs: Any = None  # the nearest such member around it
    is_null: bool = False  # it has no geometry, not even an empty one

    @property
    def kinds(self) -> list[str]:
        """List the kind of each part, such as `Point`."""
        return [kind for kind, _ in self.parts]

    def parts_of(self, kind: str) -> list[Any]:
        """List the coordinates of the parts of one kind, such as "Polygon"."""
        return [coordinates for each, coordinates in self.parts if each == kind]

    def positions(self, coordinates: Any) -> list[Position]:
        """Return a list of coordinates as positions, which must be finite."""
        try:
            positions = [(_finite(x), _finite(y), _finite(*rest)) for x, y, *rest in coordinates]
        except (TypeError, ValueError, OverflowError):
            positions = [(None, None, None)]
        if any(x is None or y is None for x, y, _ in positions):
            raise self.source.error(f"its coordinates are not those of a {self.parts[0][0]}")
        return cast(list[Position], positions)

    def points(self, coordinates: Any) -> Shape:
        """Return a list of coordinates without their heights."""
        return tuple(position[:2] for position in self.positions(coordinates))

    def polygons(self) -> list[list[Shape]]:
        """Return the rings of each polygon: its outline, and then its holes."""
        parts = (rings for rings in self.parts_of("Polygon") if isinstance(rings, list))
        polygons = [[self.points(ring) for ring in rings] for rings in parts]
        if not all(are_in_reach(ring) for rings in polygons for ring in rings):
            raise self.source.error("its coordinates are too large")
        return [rings for rings in polygons if rings[0]]

    def system(self) -> CoordinateSystem | None:
        """Return the system that the feature declares. A link to one is never followed."""
        name = self.crs
        if isinstance(name, JsonObject) and isinstance(name.fields.get("properties"), JsonObject):
            said = name.fields["properties"].fields
            name = next(filter(None, map(said.get, ("name", "code", "href", "urn"))), name)
        if isinstance(name, JsonObject):
            raise name.error('a crs needs a name, as in "properties": {"name": "EPSG:3857"}')
        try:
            return None if name is None else parse_system(str(name))
        except ValueError as error:
            raise self.source.error(f"its crs: {error}") from None


def polygon_of(rings: list[Shape]) -> Any:
    """Return the rings as a valid shapely area, which is empty if they enclose nothing."""
    import shapely

    outline, *holes = (ring if len(set(ring)) > 2 else () for ring in rings)
    area = shapely.Polygon(outline, [*filter(None, holes)]) if outline else shapely.Polygon()
    if area.is_valid:
        return area
    return shapely.make_valid(area, method="structure", keep_collapsed=False)


def features_of(document: JsonObject) -> list[Feature]:
    """Return the features of a collection, or a lone feature or geometry as one."""
    is_collection = document.name("type") == "FeatureCollection"
    items = document.objects("features") if is_collection else [document]
    return [_feature(item, document) for item in items]


def _feature(item: JsonObject, document: JsonObject) -> Feature:
    """Turn a GeoJSON feature, or a bare geometry, into a `Feature`."""
    geometry = item.fields.get("geometry") if item.name("type") == "Feature" else item
    properties = item.fields.get("properties")
    fields = properties.fields if isinstance(properties, JsonObject) else {}
    origin = Origin(item.path, item.line)
    if geometry is None:
        return Feature(origin, [], fields, is_null=True)
    if not isinstance(geometry, JsonObject):
        raise item.error("a feature's geometry must be an object or null")
    crs = geometry.fields.get("crs") or item.fields.get("crs") or document.fields.get("crs")
    return Feature(origin, list(_geojson_parts(geometry)), fields, crs or None)


def _geojson_parts(geometry: JsonObject) -> Iterator[tuple[str, Any]]:
    """Yield the kind and the coordinates of each simple geometry that is not empty.

    shapely's reader would refuse what people do write: open rings, measures and null heights.
    """
    kind, coordinates = geometry.name("type"), geometry.fields.get("coordinates", [])
    if kind not in _GEOMETRIES:
        raise geometry.error(unknown_word("geometry", kind, _GEOMETRIES))
    if kind == "GeometryCollection":
        for member in geometry.objects("geometries"):
            yield from _geojson_parts(member)
        return
    is_several = kind.startswith("Multi") and isinstance(coordinates, list)
    for part in coordinates if is_several else [coordinates]:
        if part not in ([], [[]]):
            yield kind.removeprefix("Multi"), part


def _finite(value: Any = None, *_: Any) -> float | None:
    return float(value) if type(value) in (int, float) and math.isfinite(value) else None


def is_gis(source: Source) -> bool:
    """Tell whether a file is a GeoPackage or a Shapefile. One that is only named so is refused."""
    suffix = without_compression(source.path).suffix.lower()
    if suffix in _COMPANIONS:
        raise source.error("this is a part of a Shapefile; name its .shp")
    if source.begins(_SQLITE) or source.begins(_SHAPEFILE):
        return True
    if suffix in _DRIVERS and not source.begins(rb"\s*\{"):
        kind = "GeoPackage" if suffix == ".gpkg" else "Shapefile"
        raise source.error(f"this is no {kind}, or it is damaged")
    return False


def is_layer(source: Source) -> bool:
    """Tell whether a file is a layer of features, and not a table."""
    is_json = without_compression(source.path).suffix.lower() in (".geojson", ".json")
    return is_gis(source) or is_json or source.begins(rb"[\s\0\xbb\xbf\xef\xfe\xff]*\{")


def raster_tables(source: Source) -> list[str]:
    """List the rasters of a GeoPackage. Any other file has none."""
    if not source.begins(_SQLITE):
        return []
    query = "SELECT table_name FROM gpkg_contents WHERE data_type = '2d-gridded-coverage'"
    with suppress(sqlite3.Error), closing(sqlite3.connect(tables_only(source))) as database:
        return [str(name) for (name,) in database.execute(query)]
    return []


def require_pyogrio() -> Any:
    """Import pyogrio, or say how to install it."""
    with needing("pyogrio", "a Shapefile or a GeoPackage"):
        import pyogrio
    return pyogrio


def check_count(source: object, count: int, most: int | None) -> None:
    """Refuse a source with too many rows, before the slow work of reading each."""
    if most is not None and count > most:
        raise InputError(f"{source}: there are over {most:,} places in it, which is the limit")


def read_features(
    source: Source, *kinds: str, needs_system: bool = True, most: int | None = None
) -> list[Feature]:
    """Read the layer that was asked for, or else the only one with those kinds of geometry."""
    if not is_gis(source):
        features = features_of(parse_json_object(source.path, source.text()))
        check_count(source.path, len(features), most)
        return features
    pyogrio = require_pyogrio()
    file = tables_only(source) if source.begins(_SQLITE) else _shapefile(source, needs_system)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            layer = _choose_layer(source, pyogrio.list_layers(file).tolist(), kinds, file)
            facts, numbers, shapes, columns = _read_layer(pyogrio, file, layer)
        except InputError:
            raise
        except Exception as error:  # of many kinds, on a damaged file
            cause = str(error).replace(str(file), source.path.name)[:200]
            raise source.error(f"it is damaged or cut off: {cause}") from None
    check_count(source.path, len(numbers), most)
    warning = next((each for each in caught if each.category is RuntimeWarning), None)
    if warning:
        note("%s: %s", source.path, str(warning.message).replace(str(file), "it")[:200])
    import shapely

    names = [_CUT_NAMES.get(name.lower(), name) for name in facts["fields"]]
    cells = dict(zip(names, map(_cells, columns), strict=True))
    if facts["key"] not in ("", "fid"):  # GDAL gives a table's key apart from its fields
        cells.setdefault(facts["key"], numbers.tolist())
    lines, crs = shapely.from_wkb(shapes, "ignore"), facts["crs"]
    crs = None if _UNDEFINED.match(crs or "") else crs
    return features_of_columns(source.path, numbers.tolist(), "feature", lines, cells, crs)


def features_of_columns(
    path: Path,
    numbers: Iterable[int],
    unit: str,
    shapes: Iterable[Any],
    columns: Mapping[str, list[Any]],
    crs: object,
) -> list[Feature]:
    """Make features of shapely's shapes. Messages name one by the unit and its number."""
    return [
        Feature(
            Origin(path, number, unit),
            list(_parts(shape)),
            dict(zip(columns, cells, strict=True)),
            crs,
            is_null=shape is None,
        )
        for number, shape, *cells in zip(numbers, shapes, *columns.values(), strict=True)
    ]


def _choose_layer(
    source: Source, layers: list[list[Any]], kinds: tuple[str, ...], file: Path
) -> str:
    """Return the layer to read: the one that the user named, or the only one of a wanted kind."""
    holds = {
        name: next((kind for kind in _PLURALS if kind in shape), None)
        for name, shape in layers
        if shape is not None
    }
    if not holds:
        raise source.error("it has no layer of points, lines or polygons")
    fits = ([name for name in holds if holds[name] == kind] for kind in (*kinds, None))
    likely = next(filter(None, fits), [*holds][:1])
    if file.suffix == ".shp":
        source.choose("layer", [source.path.stem], [source.path.stem])
        name, what = likely[0], "it"
    else:
        name = source.choose("layer", list(holds), likely)
        what = f"its layer {name!r}"
    kind = holds[name]
    if kind and kind not in kinds:
        wanted = " or ".join(_PLURALS[each] for each in kinds)
        raise source.error(f"{what} holds {_PLURALS[kind]}, where {wanted} are needed")
    return str(name)


def _read_layer(pyogrio: Any, file: Path, layer: str) -> Any:
    """Read a layer with pyogrio, and refuse a file whose format is not that of its suffix."""
    info = pyogrio.read_info(file, layer)
    if info["driver"] != _DRIVERS[file.suffix]:
        raise ValueError(f"GDAL takes it for {info['driver']}")
    how: dict[str, Any] = {"layer": layer, "return_fids": True, "datetime_as_string": True}
    if file.suffix == ".shp" and not file.with_suffix(".cpg").exists():
        how["encoding"] = "UTF-8" if _is_utf_8(file.with_suffix(".dbf").read_bytes()) else None
    facts, *content = pyogrio.raw.read(file, **how)
    return facts | {"key": info["fid_column"] or ""}, *content


def _is_utf_8(table: bytes) -> bool:
    """Tell whether a .dbf's records are UTF-8, which they hardly ever are by chance."""
    records = table[struct.unpack_from("<H", table, 8)[0] :]
    return not records.isascii() and "\ufffd" not in records.decode(errors="replace")


def tables_only(source: Source) -> Path:
    """Copy a GeoPackage without its views and triggers, which are programs."""
    file = Path(shutil.copyfile(source.file, source.scratch() / "layers.gpkg"))
    if log := source.beside(f"{source.path.name}-wal"):  # edits, while QGIS has the file open
        shutil.copyfile(log.file, f"{file}-wal")
    try:
        with closing(sqlite3.connect(file, isolation_level=None)) as database:
            kinds = dict(database.execute("SELECT lower(name), type FROM sqlite_master"))
            if kinds.get("gpkg_contents") != "table":
                raise source.error("this SQLite database is no GeoPackage")
            database.executescript(
                "PRAGMA journal_mode = OFF; PRAGMA application_id = 0x47504B47;"
                " PRAGMA user_version = 10200; PRAGMA writable_schema = ON;"
                " DELETE FROM sqlite_master WHERE coalesce(rootpage, 0) = 0;"
            )
            listed = database.execute("SELECT table_name FROM gpkg_contents")
            views = [name for (name,) in listed if kinds.get(str(name).lower()) == "view"]
            database.executemany("DELETE FROM gpkg_contents WHERE table_name = ?", zip(views))
    except (sqlite3.Error, UnicodeDecodeError) as error:
        raise source.error(f"it is damaged or cut off: {error}") from None
    if views:
        note("%s: views such as %r are not read; save them as layers", source.path, views[0])
    return file


def _shapefile(source: Source, needs_system: bool) -> Path:
    """Copy a Shapefile's parts under our own names, once they are found to be whole."""
    file, stem = source.scratch() / "layer.shp", without_compression(source.path).stem
    parts = {suffix: source.beside(stem + suffix) for suffix in (*_COMPANIONS, ".cpg")}
    for suffix, content in _COMPANIONS.items():
        if not parts[suffix] and (suffix != ".prj" or needs_system):
            remedy = ", or for a map name that with --crs" if suffix == ".prj" else ""
            raise source.error(
                f"{stem}{suffix} is missing, which holds {content}. Put it beside the .shp{remedy}"
            )
    for suffix, part in {".shp": source, **parts}.items():
        if part:
            if part.file.stat().st_size < _promised_size(suffix, part.head.ljust(28, b"\xff")):
                raise part.error("it is shorter than its header says. Is it cut off?")
            shutil.copyfile(part.file, file.with_suffix(suffix))
    return file


def _promised_size(suffix: str, head: bytes) -> int:
    """Return the size that a part of a Shapefile must have by its header."""
    if suffix == ".dbf":
        records, header, record = struct.unpack_from("<IHH", head, 4)
        return int(header + records * record)
    return 2 * int.from_bytes(head[24:28], "big") if suffix in (".shp", ".shx") else 0


def _cells(column: Any) -> list[Any]:
    """Return a column as JSON would hold it, with None for a missing number and 0.1 for 0.1f."""
    cells = (column.astype(str).astype(float) if column.dtype == "float32" else column).tolist()
    return [None if cell != cell else cell for cell in cells] if column.dtype.kind == "f" else cells


def _parts(shape: Any) -> Iterator[tuple[str, Any]]:
    """Yield the kind and the coordinates of each simple geometry in a shape, if it is not empty."""
    if hasattr(shape, "geoms"):
        for part in shape.geoms:
            yield from _parts(part)
    elif shape is not None and not shape.is_empty:
        simple = shape.__geo_interface__
        coordinates = simple["coordinates"]
        yield simple["type"], [*coordinates] if simple["type"] == "Polygon" else coordinates
