"""A raster, through GDAL, from this machine alone.

Some of GDAL's formats are services, and others name further files, which may be addresses. So it
may use only drivers that do neither, and each file that it would open by itself is checked first.
"""

import os
import re
import shutil
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from ctpd.errors import needing
from ctpd.formats.parsing.gis import raster_tables, tables_only
from ctpd.formats.parsing.sources import RASTER_COMPANIONS, Source, without_compression
from ctpd.formats.parsing.stamps import depend_on

_DRIVERS = [
    *("GTiff", "HFA", "netCDF", "HDF5", "HDF5Image", "GRIB", "JP2OpenJPEG", "PNG", "PCRaster"),
    *("AAIGrid", "GRASSASCIIGrid", "GSAG", "GSBG", "GS7BG", "AIG", "EHdr", "ENVI", "SAGA", "RST"),
    *("RRASTER", "XYZ"),
]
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


@contextmanager
def local_gdal() -> Iterator[None]:
    """Rasters are opened and read within this."""
    with needing("rasterio", "a raster"):
        import rasterio
    # With no listing of a folder, GDAL finds only those files beside a raster that we check.
    settings = {"GDAL_DISABLE_READDIR_ON_OPEN": "TRUE", "CPL_VSIL_CURL_ALLOWED_FILENAME": "none"}
    with rasterio.Env(**settings, GDAL_CACHEMAX=_CACHE), warnings.catch_warnings():
        warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
        yield


@contextmanager
def open_raster(source: Source, parts: list[str]) -> Iterator[Any]:
    """rasterio's dataset. If the file has several, the first of `parts` is taken to pick one."""
    from rasterio._err import CPLE_BaseError
    from rasterio.errors import CRSError, RasterioError

    try:
        with _open(source, parts) as raster:
            yield raster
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
    def choose(kind: str, names: list[str]) -> str:
        is_asked = parts and (len(names) > 1 or parts[0] in names)
        return source.asking(parts.pop(0) if is_asked else None).choose(kind, names, names)

    if source.begins(rb"\W*(<\?xml[^>]*>\s*)?<VRTDataset"):
        return _dataset(source, _mosaic(source), ["VRT"])
    if tables := raster_tables(source):
        return _dataset(source, str(tables_only(source)), ["GPKG"], TABLE=choose("layer", tables))
    raster = _checked(source, _as_named(source), _DRIVERS)
    if raster.count:
        return raster
    with raster:
        names = [name for key, name in raster.tags(ns="SUBDATASETS").items() if "_NAME" in key]
        variables = {name.rpartition(":")[2].lstrip("/"): name for name in names}
        if not variables or not all(f'"{raster.name}"' in name for name in names):
            raise source.error("there is no grid of depths in it")
    name = variables[choose("variable", list(variables))]
    return _dataset(source, name, ["netCDF", "HDF5Image"])


def _dataset(source: Source, name: str, drivers: list[str], **options: str) -> Any:
    from rasterio.io import DatasetReader

    raster = DatasetReader(name, driver=drivers, **options)
    if "OVERVIEW_FILE" in map(str.upper, raster.tags(ns="OVERVIEWS")):
        raster.close()
        raise source.error("it names another file for its overviews; save it without them")
    return raster


def _as_named(source: Source) -> Path:
    """GDAL goes by suffixes, so what was unpacked gets its name back, and its companions."""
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
    """And on the file itself. GDAL reads them without telling which."""
    if file.suffix.lower() == ".adf":  # a grid is all of its folder
        depend_on(file.parent, "")
        file = file.parent
    depend_on(file.parent, file.stem + "." * bool(file.suffix))


def _checked(source: Source, file: Path, drivers: list[str]) -> Any:
    """GDAL opens a raster's mask and overviews with any driver, so those must be GeoTIFFs."""
    for owner in (file, file.parent) if file.suffix.lower() == ".adf" else (file,):
        for suffix in (".msk", ".MSK", ".ovr", ".OVR"):
            if os.path.exists(beside := f"{owner}{suffix}"):  # noqa: PTH110  (it may be too long)
                _require_geotiff(source, Path(beside))
    return _dataset(source, str(file), drivers)


def _require_geotiff(source: Source, file: Path) -> None:
    try:
        with file.open("rb") as content:
            is_tiff = re.match(_TIFF, content.read(4))
    except (OSError, ValueError):
        is_tiff = None
    if not is_tiff:
        raise source.error(f"it needs {str(file)[-200:]}, which is no GeoTIFF on this machine")
    _checked(source, file, ["GTiff"]).close()


def _mosaic(source: Source) -> str:
    """A VRT, written anew with only its tiles' places, and those checked."""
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
