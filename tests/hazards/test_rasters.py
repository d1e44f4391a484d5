import gzip
import socket
import sys
import zipfile
from pathlib import Path

import numpy
import pytest
import rasterio
import rasterio.shutil
from pytest import approx
from rasterio.transform import Affine
from scipy.io import netcdf_file

from ctpd import InputError, load
from ctpd.hazards import rasters
from tests.support.geojson import line, projected
from tests.support.packing import zipped
from tests.support.rasters import ALONG_THE_STREET, by_road, fragile, raster, street
from tests.support.reading import layer, table

DEPTHS = [0.25, 0, 0.5, 1]
EXPECTED = approx(fragile(*DEPTHS), abs=1e-7)


def sampled(file, **options):
    return by_road(street(scenario=file, **options))


def test_a_road_is_as_deep_as_the_deepest_cell_that_its_whole_line_touches():
    raster("a.tif", [[0.1, 0.4, 0.1], [0.2, 9, 0.1]], Affine(1, 0, 10, 0, -1, 52))
    around = line((10.5, 50.5), (10.5, 51.5), (12.5, 51.5), (12.5, 50.5), ends="ab")
    assert by_road(layer(around, scenario="a.tif")) == approx(fragile(0.4), abs=1e-7)


@pytest.mark.parametrize(
    ("cells", "how"),
    [
        ([0.25, 9999, 0.5, 1], {"nodata": 9999}),
        ([0.25, numpy.nan, 0.5, 1], {}),
        ([0.25, numpy.inf, 0.5, 1], {"nodata": numpy.nan}),
        ([0.25, -3, 0.5, 1], {}),
        (
            [125, 255, 150, 200],
            {"dtype": "uint8", "nodata": 255, "scales": [0.01], "offsets": [-1]},
        ),
        ([25, 0, 50, 100], {"dtype": "int16", "units": ["Centimetres"]}),
        ([depth / 0.3048 for depth in DEPTHS], {"units": ["US survey foot"]}),
        (
            [[[25, 90, 50, 100]], [[255, 0, 255, 255]]],
            {"dtype": "uint8", "alpha": "YES", "scales": [0.01, 1]},
        ),
        (DEPTHS, {"crs": "EPSG:4326+5773"}),
        (DEPTHS[::-1], {"transform": Affine(-0.001, 0, 10.004, 0, 0.001, 49.9995)}),
        ([[depth] for depth in DEPTHS], {"transform": Affine(0, 0.001, 10, 0.001, 0, 49.9995)}),
    ],
)
def test_a_raster_as_programs_store_it(cells, how):
    assert sampled(raster("a.tif", cells, **how)) == EXPECTED


@pytest.mark.parametrize("is_within", [True, False])
def test_a_masked_cell_is_dry(is_within):
    raster("a.tif", [0.25, 7, 0.5, 1])
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=is_within), rasterio.open("a.tif", "r+") as file:
        file.write_mask(numpy.array([[True, False, True, True]]))
    assert sampled("a.tif") == EXPECTED


def in_system(crs):
    """The street's cells, as a grid in that system has them. It may be turned."""
    corner, east, south = map(
        numpy.array, projected(crs, (10, 50.0005), (10.001, 50.0005), (10, 49.9995))
    )
    (a, d), (b, e) = east - corner, south - corner
    return Affine(a, b, corner[0], d, e, corner[1])


@pytest.mark.parametrize(
    "crs", [3857, 25832, 3035, 31467, 4230, "+proj=aeqd +lat_0=45 +units=us-ft"]
)
def test_any_system_of_coordinates(crs):
    assert sampled(raster("a.tif", DEPTHS, in_system(crs), crs, units=["m"])) == EXPECTED


def test_a_raster_that_names_no_system():
    instance = street(scenario=raster("a.tif", DEPTHS, crs=None))
    assert by_road(instance) == EXPECTED
    assert "in a.tif, so EPSG:4326 is assumed" in " ".join(instance.network.assumptions)
    raster("a.tif", DEPTHS, in_system(25832), None)
    with pytest.raises(InputError, match=r"a.tif: it misses the map.*names no system"):
        sampled("a.tif")
    assert sampled("a.tif", scenario_crs=25832) == EXPECTED
    road = line(*projected(25832, (10.0021, 50), (10.0029, 50)), ends="ab")
    assert by_road(layer(road, crs="EPSG:25832", scenario="a.tif")) == approx(fragile(0.5))


def test_a_map_on_a_plane_takes_the_raster_s_numbers():
    rows = "from,to,cost,from_x,from_y,to_x,to_y\n1,b,1,500,0,501.5,0\nb,3,1,501.5,0,502.5,0"
    raster("a.tif", [0.25, 0, 0.5], Affine(1, 0, 500, 0, -1, 1), 25832)
    assert by_road(table(rows, scenario="a.tif")) == approx(fragile(0.25, 0.5))


def test_a_raster_that_misses_the_map_says_where_both_are():
    raster("a.tif", DEPTHS, Affine(0.5, 0, 50, 0, -0.5, 10))
    with pytest.raises(
        InputError, match=r"misses the map. It covers 50,9.5,52,10 in .* map 10,50,"
    ):
        sampled("a.tif")


@pytest.mark.parametrize(
    ("name", "driver"),
    [
        ("a.asc", "AAIGrid"),
        ("a.img", "HFA"),
        ("a.nc", "netCDF"),
        ("a.bil", "EHdr"),
        ("a.dat", "ENVI"),
        ("a.gpkg", "GPKG"),
        ("a.sdat", "SAGA"),
        ("a.vrt", "VRT"),
        ("a b=1#2?.cog", "COG"),
    ],
)
def test_other_formats(name, driver):
    Path("in").mkdir()
    rasterio.shutil.copy(raster("in/first.tif", [DEPTHS, [0] * 4], nodata=-9), f"in/{name}", driver)
    assert sampled(f"in/{name}") == sampled(f"in/{name}=0.5") == EXPECTED
    assert "EPSG" not in " ".join(street(scenario=f"in/{name}").network.assumptions)


def test_a_zipped_raster_is_told_from_its_companions():
    rasterio.shutil.copy(raster("a.tif", DEPTHS, nodata=-9), "b.dat", "ENVI")
    Path("b.zip").write_bytes(zipped({each.name: each.read_bytes() for each in Path().glob("b.*")}))
    assert sampled("b.zip") == EXPECTED


def test_a_mosaic_of_tiles_with_masks():
    with rasterio.open(raster("a.tif", [0.25, 9, 0.5, 1]), "r+") as tile:
        tile.write_mask(numpy.array([[True, False, True, True]]))
    rasterio.shutil.copy("a.tif", "a.vrt", "VRT")
    assert "<MaskBand>" in Path("a.vrt").read_text()
    assert sampled("a.vrt") == EXPECTED


def test_a_mosaic_that_is_nested_deeply():
    Path("a.vrt").write_text("<VRTDataset>" * 5000 + "</VRTDataset>" * 5000)
    with pytest.raises(InputError, match="nested deeper"):
        sampled("a.vrt")


def test_a_raster_is_no_map():
    with pytest.raises(InputError, match="A raster goes with --scenario"):
        street(hazards=raster("a.tif", DEPTHS))


def test_compressed_and_zipped_with_its_companions():
    rasterio.shutil.copy(raster("a.tif", DEPTHS, in_system(3857), 3857), "b.asc", "AAIGrid")
    Path("a.tif.gz").write_bytes(gzip.compress(Path("a.tif").read_bytes()))
    for name, members in {"b.zip": ["b.asc", "b.prj"], "both.zip": ["a.tif", "b.asc"]}.items():
        with zipfile.ZipFile(name, "w") as archive:
            for member in members:
                archive.write(member)
    assert sampled("a.tif.gz") == sampled("b.zip") == sampled("both.zip#a") == EXPECTED
    with pytest.raises(InputError, match=r"choose a file with FILE#NAME: a.tif, b.asc"):
        sampled("both.zip")


def test_a_band_is_picked_and_never_guessed():
    raster("a.tif", [[[0.25, 0, 0, 1]], [[0.1, 0, 0.5, 0.2]]], descriptions=["noon", "dusk"])
    assert sampled("a.tif#max") == EXPECTED
    assert (
        sampled("a.tif#2") == sampled("a.tif#dusk") == approx(fragile(0.1, 0, 0.5, 0.2), abs=1e-7)
    )
    for file, cause in {"a.tif": "it has 2 bands", "a.tif#3": "unknown band '3'"}.items():
        with pytest.raises(InputError, match=cause):
            sampled(file)


def test_a_variable_of_a_model_s_output():
    with netcdf_file("a.nc", "w") as file:
        axes = {"time": [0, 1], "lat": [50, 50.001], "lon": 10.0005 + numpy.arange(4) / 1000}
        for (name, values), unit in zip(
            axes.items(), ["h", "degrees_north", "degrees_east"], strict=True
        ):
            file.createDimension(name, len(values))
            axis = file.createVariable(name, "d", [name])
            axis[:], axis.units = values, unit
        for name in ("speed", "depth"):
            variable = file.createVariable(name, "f", list(axes))
            variable[:], variable.units = 0, "cm"
        variable[1, 0] = [25, 0, 50, 100]
    assert sampled("a.nc#depth#max") == sampled("a.nc#depth#2") == EXPECTED
    with pytest.raises(InputError, match="choose a variable with FILE#NAME: speed, depth"):
        sampled("a.nc")


def test_only_the_windows_that_roads_touch_are_read():
    """Whole, it would take 160 GB."""
    size, place = 200_000, ALONG_THE_STREET @ Affine.translation(-150_014, -30_000)
    how = {"tiled": True, "blockxsize": 1024, "blockysize": 1024, "sparse_ok": True}
    with rasterio.open("a.tif", "w", "GTiff", size, size, 1, 4326, place, "float32", **how) as file:
        file.write(
            numpy.array([[DEPTHS]], "float32"), window=((30_000, 30_001), (150_014, 150_018))
        )
    with Path("a.tif").open("r+b") as file:
        file.truncate(2**31)  # past the limit on files that are read whole
    assert sampled("a.tif") == EXPECTED


def test_roads_are_traced_once_for_each_grid(monkeypatch):
    grids, trace = [], rasters.cells_of_even_grid
    monkeypatch.setattr(rasters, "cells_of_even_grid", lambda *a: grids.append(a) or trace(*a))
    files = [raster(f"{at}.tif", [0.1 * at] * (4 + at % 2)) for at in range(8)]
    instance = street(scenario=dict.fromkeys(files, 0.1))
    assert [by_road(instance, at)[0] for at in range(8)] == approx(
        fragile(*numpy.arange(8) / 10), abs=1e-7
    )
    assert len(grids) == 2


def mosaic(tile, more=""):
    return (
        '<VRTDataset rasterXSize="4" rasterYSize="1"><GeoTransform>10,0.001,0,50.0005,0,-0.001'
        f'</GeoTransform><VRTRasterBand dataType="Float32" band="1"{more}><SimpleSource>'
        f"<SourceFilename>{tile}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>"
    )


def test_no_file_leads_gdal_to_an_address():
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/a.tif"
        service = (
            f"<WCS_GDAL><ServiceURL>{address}</ServiceURL><CoverageName>a</CoverageName>"
            "<Timeout>1</Timeout></WCS_GDAL>"
        )
        overviews = f'<Metadata domain="OVERVIEWS"><MDI key="OVERVIEW_FILE">{address}</MDI>'
        texts = {
            "a.vrt": mosaic(f"/vsicurl/{address}"),
            "b.vrt": mosaic(address),
            "c.tif": mosaic("service.tif"),
            "d.vrt": mosaic(raster("tile.tif", DEPTHS), ' subClass="VRTDerivedRasterBand"'),
            "service.tif": service,
        }
        beside = {
            raster("masked.tif", DEPTHS) + ".msk": service,
            raster("coarse.tif", DEPTHS) + ".ovr": service,
            raster("named.tif", DEPTHS)
            + ".aux.xml": f"<PAMDataset>{overviews}</Metadata></PAMDataset>",
        }
        for name, text in (texts | beside).items():
            Path(name).write_text(text)
        for name in [
            *texts,
            "masked.tif",
            "coarse.tif",
            "named.tif",
            address,
            f"/vsicurl/{address}",
        ]:
            with pytest.raises(InputError, match=r"no GeoTIFF|plain|neither|overviews|no such"):
                sampled(name)
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    Path("a.vrt").write_text(mosaic("tile.tif"))
    assert sampled("a.vrt") == EXPECTED


@pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")
def test_what_is_no_raster_of_depths():
    Path("cut.tif").write_bytes(Path(raster("a.tif", [DEPTHS] * 400)).read_bytes()[:400])
    Path("empty.tif").touch()
    Path("words.txt").write_text("It rained.\n")
    for file, cause in {
        "cut.tif": "it is damaged or cut off",
        "empty.tif": "the file is empty",
        "words.txt": "this is neither a raster",
        "none.tif": "no such file",
        raster("nowhere.tif", DEPTHS, None, None): "it does not say where its cells lie",
        raster("photo.tif", [[[1]]] * 3, dtype="uint8"): "this is a picture",
    }.items():
        with pytest.raises(InputError, match=f"{file}: {cause}"):
            sampled(file)


def test_without_rasterio(monkeypatch):
    raster("a.tif", DEPTHS)
    monkeypatch.setitem(sys.modules, "rasterio", None)
    with pytest.raises(InputError, match="a raster needs rasterio"):
        sampled("a.tif")


@pytest.mark.parametrize(
    ("period", "deep", "bridges", "approaches", "dry"),
    [(1, 240, 24, 1, 611), (20, 962, 29, 0, 89), (100, 1071, 30, 1, 24)],
)
def test_miami_beach(reference_data, period, deep, bridges, approaches, dry):
    """A point every metre finds 238, 962 and 1,070 deep roads, as it steps over cells' corners."""

    def closed(**options):
        folder = reference_data / "field"
        trip = {
            "start": 2732948970,
            "goal": 2172566395,
            "directed": False,
            "network": "all",
            "scenario": folder / f"miami_rp{period}.tif",
        }
        return sum(by_road(load(folder / "miami_roads.gpkg", **trip, **options)))

    assert closed(fragility="0.3,0", flood_bridges=True) == deep
    # All but one of its bridges are merged with their approaches.
    assert closed(fragility="0.3,0") == deep - 1
    assert closed(fragility="0.3,0", flood_bridges=False) == deep - bridges - approaches
    assert closed(fragility="0.001,0", flood_bridges=True) == 1155 - dry
