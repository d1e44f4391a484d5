"""A layer's features: GeoJSON's, or through GDAL those of a GeoPackage or a Shapefile.

GDAL picks a driver by a file's name and first bytes, and some drivers follow addresses. So it sees
only copies, under names of our own, of files that begin as one of the two formats does.
"""

import re
import shutil
import sqlite3
import struct
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from ctpd.errors import InputError, needing
from ctpd.formats.parsing.geojson import Feature, Origin, features_of
from ctpd.formats.parsing.json_objects import parse_json_object
from ctpd.formats.parsing.notes import note
from ctpd.formats.parsing.sources import Source, without_compression

_SQLITE, _SHAPEFILE = rb"SQLite format 3\0", rb"\0\0\x27\x0a"
_DRIVERS = {".gpkg": "GPKG", ".shp": "ESRI Shapefile"}
_PLURALS = {"Point": "points", "LineString": "lines", "Polygon": "polygons"}
_COMPANIONS = {".shx": "its index", ".dbf": "its fields", ".prj": "its system of coordinates"}
# A Shapefile cuts a field's name to ten characters.
_LONG_NAMES = "reverse_cost", "reverse_length", "probability", "street_name", "osmid_original"
_CUT_NAMES = {name[:10]: name for name in _LONG_NAMES}
_UNDEFINED = re.compile(r'\w+\["Undefined')  # a GeoPackage's systems 0 and -1, which stand for none


def is_gis(source: Source) -> bool:
    """Raises InputError for a file that is only named so, or is a lesser part of a Shapefile."""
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
    """As against a table."""
    is_json = without_compression(source.path).suffix.lower() in (".geojson", ".json")
    return is_gis(source) or is_json or source.begins(rb"[\s\0\xbb\xbf\xef\xfe\xff]*\{")


def raster_tables(source: Source) -> list[str]:
    """The rasters of a GeoPackage. Any other file has none."""
    if not source.begins(_SQLITE):
        return []
    query = "SELECT table_name FROM gpkg_contents WHERE data_type = '2d-gridded-coverage'"
    with suppress(sqlite3.Error), closing(sqlite3.connect(tables_only(source))) as database:
        return [str(name) for (name,) in database.execute(query)]
    return []


def require_pyogrio() -> Any:
    with needing("pyogrio", "a Shapefile or a GeoPackage"):
        import pyogrio
    return pyogrio


def read_features(source: Source, *kinds: str, needs_system: bool = True) -> list[Feature]:
    """Of the layer that was asked for, or else of the only one with those kinds of geometry."""
    if not is_gis(source):
        return features_of(parse_json_object(source.path, source.text()))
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
    for warning in [each for each in caught if each.category is RuntimeWarning][:1]:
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
    """`shapes` are shapely's. Messages name a feature by the unit and its number."""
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
    if (kind := holds[name]) and kind not in kinds:
        wanted = " or ".join(_PLURALS[each] for each in kinds)
        raise source.error(f"{what} holds {_PLURALS[kind]}, where {wanted} are needed")
    if len(holds) > 1 and source.layer is None:
        note("%s: read %s", source.path, what)
    return str(name)


def _read_layer(pyogrio: Any, file: Path, layer: str) -> Any:
    if (info := pyogrio.read_info(file, layer))["driver"] != _DRIVERS[file.suffix]:
        raise ValueError(f"GDAL takes it for {info['driver']}")
    how: dict[str, Any] = {"layer": layer, "return_fids": True, "datetime_as_string": True}
    if file.suffix == ".shp" and not file.with_suffix(".cpg").exists():
        how["encoding"] = "UTF-8" if _is_utf_8(file.with_suffix(".dbf").read_bytes()) else None
    facts, *content = pyogrio.raw.read(file, **how)
    return facts | {"key": info["fid_column"] or ""}, *content


def _is_utf_8(table: bytes) -> bool:
    """Whether a .dbf's records are, which is hardly ever so by chance."""
    records = table[struct.unpack_from("<H", table, 8)[0] :]
    return not records.isascii() and "\ufffd" not in records.decode(errors="replace")


def tables_only(source: Source) -> Path:
    """A copy of a GeoPackage that holds only tables, since views and the like are programs."""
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
    file, stem = source.scratch() / "layer.shp", without_compression(source.path).stem
    parts = {suffix: source.beside(stem + suffix) for suffix in (*_COMPANIONS, ".cpg")}
    for suffix, content in _COMPANIONS.items():
        if not parts[suffix] and (suffix != ".prj" or needs_system):
            remedy = ", or for a map name that with --crs" * (suffix == ".prj")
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
    if suffix == ".dbf":
        records, header, record = struct.unpack_from("<IHH", head, 4)
        return int(header + records * record)
    return 2 * int.from_bytes(head[24:28], "big") if suffix in (".shp", ".shx") else 0


def _cells(column: Any) -> list[Any]:
    """As JSON would hold them: a missing number is None, and 0.1 in single precision is 0.1."""
    cells = (column.astype(str).astype(float) if column.dtype == "float32" else column).tolist()
    return [None if cell != cell else cell for cell in cells] if column.dtype.kind == "f" else cells


def _parts(shape: Any) -> Iterator[tuple[str, Any]]:
    if hasattr(shape, "geoms"):
        for part in shape.geoms:
            yield from _parts(part)
    elif shape is not None and not shape.is_empty:
        simple = shape.__geo_interface__
        coordinates = simple["coordinates"]
        yield simple["type"], [*coordinates] if simple["type"] == "Polygon" else coordinates
