"""Opening a raster through GDAL, from this machine alone, and finding where its cells lie.

Some of GDAL's formats are services, and others name further files, which may be addresses. So it
may use only drivers that do neither, and each file that it would open by itself is checked first.
"""

import os
import re
import shutil
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Literal, NamedTuple
from xml.etree import ElementTree

import numpy as np

from ctpd.errors import needing
from ctpd.geo.systems import DEGREES, Shape
from ctpd.io.features import raster_tables, tables_only
from ctpd.io.notes import depend_on
from ctpd.io.sources import RASTER_COMPANIONS, Source, without_compression
from ctpd.model.columns import Floats

_DRIVERS = [
    *("GTiff", "HFA", "netCDF", "HDF5", "HDF5Image", "GRIB", "JP2OpenJPEG", "PNG", "PCRaster"),
    *("AAIGrid", "GRASSASCIIGrid", "GSAG", "GSBG", "GS7BG", "AIG", "EHdr", "ENVI", "SAGA", "RST"),
    *("RRASTER", "XYZ"),
]
_SUFFIXES = {".tif", ".tiff", ".vrt", ".img", ".nc", ".h5", ".jp2", ".asc", ".grd", ".adf", ".bil"}
_SUFFIXES |= {".flt", ".sdat", ".rst"}
_CACHE = 2**28  # bytes. GDAL would fill a twentieth of the memory with blocks that are read once
_TIFF = rb"II[*+]\0|MM\0[*+]"
# All that gdalbuildvrt writes. Other elements and attributes can name files, or run code.
_MOSAIC_WORDS = {
    *("VRTDataset", "rasterXSize", "rasterYSize", "SRS", "dataAxisToSRSAxisMapping", "band"),
    *("GeoTransform", "VRTRasterBand", "dataType", "NoDataValue", "ColorInterp", "Description"),
    *("Offset", "Scale", "UnitType", "SimpleSource", "ComplexSource", "resampling", "NODATA"),
    *("SourceFilename", "relativeToVRT", "shared", "SourceBand", "SourceProperties", "SrcRect"),
    *("RasterXSize", "RasterYSize", "DataType", "BlockXSize", "BlockYSize", "DstRect", "xOff"),
    *("yOff", "xSize", "ySize", "UseMaskBand", "ScaleOffset", "ScaleRatio", "blockXSize"),
    *("blockYSize", "MaskBand", "HideNoDataValue", "coordinateEpoch"),
}
_OF_NO_USE = ("Metadata", "Histograms", "OverviewList", "ColorTable")

_MOST_UNEVEN = 10_000_000  # cells of a grid that is not evenly spaced
# How netCDF's variables say that they hold x or y: by their names, or by one of their attributes.
_USUAL_AXES = ("x", "y", "lon", "lat", "longitude", "latitude")
_AXES = {
    "x": r"(.*_)?(x|r?lon|longitude|east(ing)?)(_coordinate|_?coord)?|x_\w+|lon_\w+|xlong|xc",
    "y": r"(.*_)?(y|r?lat|latitude|north(ing)?)(_coordinate|_?coord)?|y_\w+|lat_\w+|xlat|yc",
}


class Raster(NamedTuple):
    """An open raster, and where its cells lie."""

    dataset: Any  # rasterio's
    crs: str | None
    # [rows + 1, columns + 1, 2] the cells' corners, where the dataset's transform does not hold.
    corners: Floats | None = None

    @property
    def box(self) -> Shape:
        """Return some points whose box is the raster's."""
        if self.corners is not None:
            xy = self.corners.reshape(-1, 2)
            return tuple(np.nanmin(xy, axis=0).tolist()), tuple(np.nanmax(xy, axis=0).tolist())
        a, b, c, d, e, f = self.dataset.transform[:6]
        ends = [(x, y) for x in (0, self.dataset.width) for y in (0, self.dataset.height)]
        return tuple((a * x + b * y + c, d * x + e * y + f) for x, y in ends)


def is_raster(source: Source) -> bool:
    """Tell whether a file is a raster, where it may also be a table or a layer."""
    if tables := raster_tables(source):  # a GeoPackage may hold both kinds
        return source.layer is None or source.layer.partition("#")[0] in tables
    return source.begins(_TIFF) or without_compression(source.path).suffix.lower() in _SUFFIXES


@contextmanager
def local_gdal() -> Iterator[None]:
    """Set GDAL up to stay on this machine. Rasters are opened and read within this."""
    with needing("rasterio", "a raster"):
        import rasterio
    # With no listing of a folder, GDAL finds only those files beside a raster that we check.
    settings = {"GDAL_DISABLE_READDIR_ON_OPEN": "TRUE", "CPL_VSIL_CURL_ALLOWED_FILENAME": "none"}
    with rasterio.Env(**settings, GDAL_CACHEMAX=_CACHE), warnings.catch_warnings():
        warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
        yield


@contextmanager
def open_raster(source: Source, parts: list[str]) -> Iterator[Raster]:
    """Open a raster. If the file has several, the first of `parts` is removed to pick one."""
    from rasterio._err import CPLE_BaseError
    from rasterio.errors import CRSError, RasterioError

    try:
        with _open(source, parts) as dataset:
            raster = _placed_by_axes(source, dataset) if dataset.driver == "netCDF" else None
            if raster is not None:
                with raster.dataset:
                    yield raster
            elif _has_transform(dataset):
                yield Raster(dataset, _stated_system(dataset))
            else:
                raise source.error(
                    "it does not say where its cells lie. Georeference it, or warp it"
                )
    except (RasterioError, CRSError, CPLE_BaseError, UnicodeError) as error:
        cause = str(error.__cause__ or error)
        if "not recognized as" in cause:
            raise source.error(
                "this is neither a raster in a format that ctpd reads, such as GeoTIFF, nor a layer"
                " of polygons"
            ) from None
        if "cannot allocate" in cause:
            raise source.error("one of its blocks does not fit in memory; save it tiled") from None
        raise source.error(f"it is damaged or cut off: {cause[-200:]}") from None


def _open(source: Source, parts: list[str]) -> Any:
    """Return rasterio's dataset for the file, or for the layer or variable that is picked."""

    def choose(kind: str, names: list[str]) -> str:
        is_asked = parts and (len(names) > 1 or parts[0] in names)
        return source.asking(parts.pop(0) if is_asked else None).choose(kind, names, names)

    if source.begins(rb"\W*(<\?xml[^>]*>\s*)?<VRTDataset"):
        return _dataset(source, _mosaic(source), ["VRT"])
    if tables := raster_tables(source):
        return _dataset(source, str(tables_only(source)), ["GPKG"], TABLE=choose("layer", tables))
    raster = _checked(source, _as_named(source), _DRIVERS)
    if raster.count:
        if parts[:1] == [raster.tags(1).get("NETCDF_VARNAME")]:  # the only variable may be named
            del parts[0]
        return raster
    with raster:
        names = [name for key, name in raster.tags(ns="SUBDATASETS").items() if "_NAME" in key]
        variables = {name.rpartition(":")[2].lstrip("/"): name for name in names}
        if not variables or not all(f'"{raster.name}"' in name for name in names):
            raise source.error("there is no grid of numbers in it")
    name = variables[choose("variable", list(variables))]
    return _dataset(source, name, ["netCDF", "HDF5Image"])


def _dataset(source: Source, name: str, drivers: list[str], **options: str) -> Any:
    """Open a dataset with only those drivers."""
    from rasterio.io import DatasetReader

    raster = DatasetReader(name, driver=drivers, **options)
    if "OVERVIEW_FILE" in map(str.upper, raster.tags(ns="OVERVIEWS")):
        raster.close()
        raise source.error("it names another file for its overviews; save it without them")
    return raster


def _as_named(source: Source) -> Path:
    """Return the file for GDAL. One that was unpacked gets back its suffix and its companions."""
    if source.file == source.path:
        _depend_on_companions(source.file)
        return source.file.absolute()
    name = without_compression(source.path)
    file = source.scratch() / ("raster" + re.sub(r"[^\w.]", "", name.suffix.lower()))
    shutil.move(source.file, file)
    copies = {name.stem + suffix: file.with_suffix(suffix) for suffix in RASTER_COMPANIONS}
    copies |= {name.name + suffix: Path(f"{file}{suffix}") for suffix in (".aux.xml", ".msk")}
    for beside, copy in copies.items():
        if not copy.exists() and (companion := source.beside(beside)):
            shutil.copyfile(companion.file, copy)
    return file


def _depend_on_companions(file: Path) -> None:
    """Tell the cache of the file and of those beside it, which GDAL reads without telling."""
    if file.suffix.lower() == ".adf":  # a grid is all of its folder
        depend_on(file.parent, "")
        file = file.parent
    depend_on(file.parent, f"{file.stem}." if file.suffix else file.stem)


def _checked(source: Source, file: Path, drivers: list[str]) -> Any:
    """Open a file whose mask and overviews are GeoTIFFs, as GDAL opens those with any driver."""
    for owner in (file, file.parent) if file.suffix.lower() == ".adf" else (file,):
        for suffix in (".msk", ".MSK", ".ovr", ".OVR"):
            if os.path.exists(beside := f"{owner}{suffix}"):  # noqa: PTH110  (it may be too long)
                _require_geotiff(source, Path(beside))
    return _dataset(source, str(file), drivers)


def _require_geotiff(source: Source, file: Path) -> None:
    """Refuse a file that a VRT names, unless it is a GeoTIFF on this machine."""
    try:
        with file.open("rb") as content:
            is_tiff = re.match(_TIFF, content.read(4))
    except (OSError, ValueError):
        is_tiff = None
    if not is_tiff:
        raise source.error(f"it needs {str(file)[-200:]}, which is no GeoTIFF on this machine")
    _checked(source, file, ["GTiff"]).close()


def _mosaic(source: Source) -> str:
    """Write a VRT anew with only its tiles' places, which are checked, and return its path."""
    try:
        root = ElementTree.fromstring(source.asking(None).text().encode())
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise source.error(f"it is damaged or cut off: {error}") from None
    if root.find("*/" * 8 + "*") is not None:
        raise source.error("its XML is nested deeper than a mosaic's")
    for element in root.iter():
        element[:] = [child for child in element if child.tag not in _OF_NO_USE]
        for word in {element.tag, *element.attrib} - _MOSAIC_WORDS:
            raise source.error(f"a VRT must be a plain mosaic of GeoTIFFs, with no {word!r:.40}")
        if element.tag == "SourceFilename":
            folder = source.path.parent if element.get("relativeToVRT") == "1" else Path()
            _require_geotiff(source, tile := (folder / (element.text or "")).absolute())
            _depend_on_companions(folder / (element.text or ""))
            element.text, element.attrib, element[:] = str(tile), {}, []
    file = source.scratch() / "mosaic.vrt"
    file.write_text(ElementTree.tostring(root, "unicode"), encoding="utf-8")
    return str(file)


def _has_transform(dataset: Any) -> bool:
    place = dataset.transform
    return not (place.is_identity or place.is_degenerate) and bool(np.isfinite(place).all())


def _stated_system(dataset: Any) -> str | None:
    """Return the dataset's system of coordinates, which some models give only as an EPSG code."""
    if dataset.crs:
        return str(dataset.crs.to_wkt())
    tags = dataset.tags().items()
    codes = (code for key, code in tags if re.search(r"(?i)#epsg(_code)?$", key))
    return next((code for code in codes if re.fullmatch(r"(?i)(epsg:)?[1-9]\d+", code)), None)


class _Axis(NamedTuple):
    """A netCDF variable with the x or the y of cells' centres."""

    centres: Any  # [cells] along the axis, or [rows, columns]; NaN where it has none
    edges: Floats | None  # [cells + 1], if the file states them
    unit: str


def _placed_by_axes(source: Source, dataset: Any) -> Raster | None:
    """Place a netCDF grid by the file's own coordinates, unless GDAL's transform is right.

    GDAL spaces cells evenly even where the file does not, and ignores coordinates by cell.
    """
    import rasterio

    def variable(name: str) -> Any:
        return _dataset(source, f'NETCDF:"{dataset.files[0]}":{name}', ["netCDF"])

    with rasterio.Env(GDAL_NETCDF_BOTTOMUP="NO"):  # so rows come in the order that they are stored
        along, by_cell = _read_axes(dataset, variable)
        crs = _stated_system(dataset)
        if len(by_cell) == 2 and not (len(along) == 2 and crs):
            corners = _corners_by_cell(source, by_cell["x"], by_cell["y"])
            x = by_cell["x"]
        elif len(along) == 2 and not _is_placed_rightly(dataset, along["x"], along["y"]):
            corners = _corners_along(source, dataset, along["x"], along["y"])
            x = along["x"]
        else:
            return None
        if x.centres.ndim == 2 and x.unit.startswith("degree"):
            crs = DEGREES.name  # any other system is that of the axes
        if x.unit == "km":
            corners *= 1000  # as GDAL turns the system's unit into metres
        same_name = dataset.name if dataset.name.upper().startswith("NETCDF:") else None
        return Raster(_dataset(source, same_name or dataset.files[0], ["netCDF"]), crs, corners)


def _read_axes(dataset: Any, variable: Any) -> tuple[dict[str, _Axis], dict[str, _Axis]]:
    """Return the x and y that run along a grid's sides, and those that are given for each cell."""
    from rasterio.errors import RasterioIOError

    names = dataset.tags(1).get("coordinates", "").split()
    names += [key.partition("#")[0] for key in dataset.tags() if "#" in key]
    along: dict[str, _Axis] = {}
    by_cell: dict[str, _Axis] = {}
    for name in dict.fromkeys([*names, *_USUAL_AXES]):
        if not re.fullmatch(r"[\w/]+", name) or name == dataset.tags(1).get("NETCDF_VARNAME"):
            continue
        with suppress(RasterioIOError), variable(name) as found:
            tags = found.tags(1) if found.count == 1 else {}
            words = [tags.get(key, "") for key in ("axis", "standard_name", "units")] + [name]
            kinds = [k for word in words for k in _AXES if re.fullmatch(_AXES[k], word.lower())]
            if not (tags and kinds):
                continue
            unit = tags.get("units", "degrees" if re.match("(?i)lon|lat", name) else "")
            if found.height == 1 and found.width in dataset.shape:
                edges = _edges(variable, tags.get("bounds", ""), found.width)
                along.setdefault(kinds[0], _Axis(_numbers(found)[0], edges, unit))
            elif found.shape == dataset.shape:
                by_cell.setdefault(kinds[0], _Axis(_numbers(found), None, unit))
    return along, by_cell


def _numbers(variable: Any) -> Any:
    """Read a variable as floats of its own precision, with NaN where it has none."""
    numbers = variable.read(1, masked=True)
    if numbers.dtype.kind != "f" or (variable.scales[0], variable.offsets[0]) != (1, 0):
        numbers = numbers.astype(float) * variable.scales[0] + variable.offsets[0]
    return numbers.filled(np.nan)


def _edges(variable: Any, name: str, cells: int) -> Floats | None:
    """Return the edges of an axis's cells from its variable of bounds, if it has one."""
    from rasterio.errors import RasterioIOError

    if re.fullmatch(r"[\w/]+", name):
        with suppress(RasterioIOError), variable(name) as found:
            if found.shape == (cells, 2):
                bounds = np.sort(_numbers(found).astype(float), axis=1)
                bounds = bounds if bounds[0, 0] <= bounds[-1, 0] else bounds[:, ::-1]
                return np.append(bounds[:, 0], bounds[-1, 1])
    return None


def _is_placed_rightly(dataset: Any, x: _Axis, y: _Axis) -> bool:
    """Tell whether both axes are evenly spaced, and GDAL has taken x for the columns."""
    if min(dataset.shape) == 1:
        return True  # one cell has no spacing to go by
    for centres in (x.centres, y.centres):
        even = np.linspace(float(centres[0]), float(centres[-1]), len(centres))
        rounding = 2 * np.spacing(np.abs(centres).max())
        if not np.abs(centres - even).max() <= max(0.01 * abs(even[1] - even[0]), rounding):
            return False
    return _has_transform(dataset) and not _is_transposed(dataset, x, y)


def _is_transposed(dataset: Any, x: _Axis, y: _Axis) -> bool:
    """Tell whether x runs down the rows, as where a variable's dimensions are (lon, lat)."""
    if dataset.width != dataset.height:
        return bool(len(x.centres) == dataset.height)
    middle = dataset.transform.c + dataset.transform.a * dataset.width / 2
    off_x, off_y = (abs((each.centres[0] + each.centres[-1]) / 2 - middle) for each in (x, y))
    return _has_transform(dataset) and bool(off_y < off_x / 1000)


def _corners_along(source: Source, dataset: Any, x: _Axis, y: _Axis) -> Floats:
    """Return the corners of cells between the stated edges, or else halfway between centres."""
    _check_uneven_size(source, dataset.width * dataset.height)
    if sorted([len(x.centres), len(y.centres)]) != sorted(dataset.shape):
        raise source.error("its x and y do not fit its grid")
    edges = []
    for centres, stated, unit in (x, y):
        centres = centres.astype(float)
        if unit.startswith("degree"):
            centres = np.unwrap(centres, period=360)
        if not ((np.diff(centres) > 0).all() or (np.diff(centres) < 0).all()):
            raise source.error("its rows or columns are out of order; sort them by x and y")
        beyond = np.pad(centres, 1, "reflect", reflect_type="odd")
        edges.append((beyond[:-1] + beyond[1:]) / 2 if stated is None else stated)
    order: Literal["ij", "xy"] = "ij" if _is_transposed(dataset, x, y) else "xy"
    return np.stack(np.meshgrid(*edges, indexing=order), axis=2)


def _corners_by_cell(source: Source, x: _Axis, y: _Axis) -> Floats:
    """Return each corner of a turned or curved grid, as the mean of the centres around it."""
    _check_uneven_size(source, x.centres.size)
    centres = np.stack([x.centres, y.centres], axis=2).astype(float)
    is_placed = np.isfinite(centres).all(axis=2)
    if not is_placed.any():
        raise source.error("none of its cells has coordinates")
    centres[~is_placed] = np.nan
    if x.unit.startswith("degree"):
        centres[..., 0] = DEGREES.wrapped(centres[..., 0], centres[is_placed][0, 0])
    centres = np.pad(centres, ((1, 1), (1, 1), (0, 0)), constant_values=np.nan)
    # Past the grid's sides, and where a model leaves out its inactive cells, the grid runs on.
    for view in (centres, centres[::-1], centres.swapaxes(0, 1), centres.swapaxes(0, 1)[::-1]):
        view[2:] = np.where(np.isnan(view[2:]), 2 * view[1:-1] - view[:-2], view[2:])
    around = np.stack([centres[:-1, :-1], centres[:-1, 1:], centres[1:, :-1], centres[1:, 1:]])
    with np.errstate(invalid="ignore"):
        return np.asarray(np.nansum(around, axis=0) / np.isfinite(around).sum(axis=0))


def _check_uneven_size(source: Source, cells: int) -> None:
    if cells > _MOST_UNEVEN:
        raise source.error(
            f"its grid is not evenly spaced and has {cells:,} cells, and the limit for such a grid"
            f" is {_MOST_UNEVEN:,}. Cut out the part around the map"
        )
