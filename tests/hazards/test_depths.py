"""A raster is read as depths only if it holds them, and each refusal has a flag that settles it."""

import re

import numpy
import pytest
import rasterio
from pytest import approx

from ctpd import InputError
from tests.hazards.test_rasters import in_system
from tests.support.program import ctpd
from tests.support.rasters import by_road, fragile, raster, street

DEPTHS = [0.25, 0, 0.5, 1]
METRES = {"m": 1, "dm": 0.1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}


def depths_of(instance):
    scenario = instance.hazards[0].scenarios[0]
    depths = dict(zip(scenario.wet_roads, scenario.depths, strict=True))
    return [depths.get(road, 0) for road in range(len(instance.roads))]


def assumed(instance):
    return " ".join(instance.network.assumptions)


@pytest.mark.parametrize(
    ("unit", "spellings"),
    [
        ("m", ["Meters", "metre", "[m]", "m above ground level", "m AGL", "mètres", "depth in m"]),
        ("dm", ["decimetres"]),
        ("cm", ["CM", "centimeter", "cm of water", "centímetros"]),
        ("mm", ["millimetres"]),
        ("ft", ["feet above ground", "ftUS", "US survey foot", "us-ft", "Foot_US", "ft."]),
        ("in", ["in", "inches", "in."]),
    ],
)
def test_a_unit_in_its_usual_spellings(unit, spellings):
    for words in spellings:
        cells = [depth / METRES[unit] for depth in DEPTHS]
        instance = street(scenario=raster("a.tif", cells, units=[words]))
        assert depths_of(instance) == approx(DEPTHS), words
        assert "--depth-unit" not in assumed(instance)


def test_a_unit_in_a_tag_or_a_description():
    cells = [25, 0, 50, 100]
    for description in ("Depth (cm)", "max_depth_cm"):
        file = raster("a.tif", cells, descriptions=[description])
        assert depths_of(street(scenario=file)) == approx(DEPTHS)
    with rasterio.open(raster("b.tif", cells), "r+") as file:
        file.update_tags(UNITS="cm")
    assert depths_of(street(scenario="b.tif")) == approx(DEPTHS)


def test_the_result_says_that_metres_were_assumed(caplog):
    instance = street(scenario={raster(f"{at}.tif", [0.01, 0, 3.5, 17.9]): 0.1 for at in range(9)})
    assert depths_of(instance) == approx([0.01, 0, 3.5, 17.9])
    assert "0.tif and 8 more rasters, so metres are assumed" in assumed(instance)
    assert ".tif" not in caplog.text
    assert "metres" not in assumed(street(scenario="0.tif", depth_unit="m"))


@pytest.mark.parametrize(
    ("cells", "how", "options", "depths"),
    [
        (DEPTHS, {"units": ["fathoms"]}, {"depth_unit": "m"}, DEPTHS),
        (DEPTHS, {"units": ["m/s"]}, {"depth_unit": "m"}, DEPTHS),
        (DEPTHS, {"units": ["1"]}, {"depth_unit": "m"}, DEPTHS),
        ([-1.5] * 4, {"units": ["m above sea level"]}, {"depth_unit": "m"}, [0] * 4),
        ([0.5, 0, 0, 0], {"units": ["ft NAVD88"]}, {"depth_unit": "ft"}, [0.1524, 0, 0, 0]),
        ([8, 0, 0, 0], {"dtype": "int16"}, {"depth_unit": "cm"}, [0.08, 0, 0, 0]),
        ([25, 0, 50, 100], {}, {"depth_unit": "cm"}, DEPTHS),
        ([1, 0, 0, 0, 40], {"dtype": "uint8"}, {"depth_unit": "cm"}, [0.01, 0, 0, 0]),
        ([25.5, 0, 30.5, 45], {}, {"depth_unit": "cm"}, [0.255, 0, 0.305, 0.45]),
        ([0.5, 0, 1, 120.5], {"units": ["m"]}, {"depth_unit": "m"}, [0.5, 0, 1, 120.5]),
        ([1, 0, 2, 3], {"dtype": "uint8"}, {"depth_codes": "1=0.25,2=50cm,3=1"}, DEPTHS),
        ([1, 0, 2, 2], {"units": ["class"]}, {"depth_codes": {1: 0.1, 2: 2}}, [0.1, 0, 2, 2]),
        ([0.25, 999, 0.5, 1], {}, {"depth_codes": "999=dry"}, DEPTHS),
        ([0.25, 500, 0.5, 1], {"units": ["m"]}, {"depth_codes": "500=dry"}, DEPTHS),
        ([0.25, -9999, 0.5, 1], {}, {"depth_codes": "-9999=dry"}, DEPTHS),
        ([0.25, -3.4028235e38, 0.5, 1], {}, {"depth_codes": "-3.402823e+38=dry"}, DEPTHS),
        ([25, 255, 50, 100], {"scales": [0.01]}, {"depth_codes": ["255=dry"]}, DEPTHS),
        ([25, 999, 50, 100], {"units": ["cm"]}, {"depth_codes": "999=dry"}, DEPTHS),
        ([25, 999, 50, 100], {}, {"depth_codes": "999=dry", "depth_unit": "cm"}, DEPTHS),
        ([999] * 4, {}, {"depth_codes": "999=dry"}, [0] * 4),
    ],
)
def test_what_is_in_doubt_is_refused_and_the_named_flags_settle_it(cells, how, options, depths):
    raster("a.tif", cells, **how)
    with pytest.raises(InputError, match=r"^a\.tif: ") as refusal:
        street(scenario="a.tif")
    for name in options:
        assert f"--{name.replace('_', '-')}" in str(refusal.value)
    assert depths_of(street(scenario="a.tif", **options)) == approx(depths)


def test_the_flag_in_a_refusal_can_be_pasted():
    street(block_prob=0)
    raster("a.tif", [999.9, -9999, 1e20, 0.3])
    command = ["info", "street.geojson", "--start", "j0", "--goal", "j4", "--scenario", "a.tif"]
    with pytest.raises(InputError) as refusal:
        street(scenario="a.tif")
    flag = re.search(r"--depth-codes=\S+", str(refusal.value))[0]
    assert ctpd(*command, flag, "--json").json()["p_good"] == approx(0.5)


def test_a_unit_does_not_make_a_code_a_depth_and_every_class_needs_a_depth():
    with pytest.raises(InputError, match="999"):
        street(scenario=raster("a.tif", [0.5, 999, 0, 0]), depth_unit="m")
    with pytest.raises(InputError, match=r"whole numbers \(1\)"):
        street(scenario=raster("a.tif", [1, 2, 0, 0]), depth_codes="2=0.5")


def test_a_grid_in_feet_needs_a_unit():
    crs = "+proj=aeqd +lat_0=45 +units=us-ft"
    raster("a.tif", DEPTHS, in_system(crs), crs)
    with pytest.raises(InputError, match="--depth-unit ft"):
        street(scenario="a.tif")
    assert depths_of(street(scenario="a.tif", depth_unit="ft")) == approx(
        [0.0762, 0, 0.1524, 0.3048]
    )
    assert by_road(street(scenario=raster("b.tif", [1, 0, 0, 1], in_system(crs), crs))) == [
        1,
        0,
        0,
        1,
    ]


@pytest.mark.parametrize(
    ("cells", "how", "options"),
    [
        ([1, 0, 1, 0], {"dtype": "uint8"}, {}),
        ([1, numpy.nan, 1, 0], {}, {"fragility": "2,0"}),
        ([1, 0, 1, 0, 255], {"dtype": "uint8", "units": ["1"]}, {}),
        ([1, 2, 1, 0], {"dtype": "uint8"}, {"depth_codes": "2=dry"}),
        ([255, 0, 255, 0], {"dtype": "uint8"}, {"depth_codes": "255=wet"}),
    ],
)
def test_a_mask_says_wet_or_dry_and_no_depth(cells, how, options):
    instance = street(scenario=raster("a.tif", cells, **how), **options)
    assert (by_road(instance), depths_of(instance)) == ([1, 0, 1, 0], [0] * 4)


@pytest.mark.parametrize(
    ("cells", "how", "depths"),
    [
        ([1, 0, 2, 0, 0.37], {}, [1, 0, 2, 0]),  # whole only under the roads
        ([1, 0, 1, 0], {"units": ["m"]}, [1, 0, 1, 0]),
        ([0.5, 0, 0, 0, 999], {}, [0.5, 0, 0, 0]),  # no road meets the code
        ([255, 0, 0, 0, 250, 260], {"units": ["cm"]}, [2.55, 0, 0, 0]),
        ([999, 255, 0, 1400], {"units": ["mm"]}, [0.999, 0.255, 0, 1.4]),
        ([-64, -64.5, 0.5, -70.2], {}, [0, 0, 0.5, 0]),  # a level less the hills
        ([-32767, 0, 0, 0], {"scales": [1e-4], "offsets": [3.2767]}, [0, 3.2767, 3.2767, 3.2767]),
    ],
)
def test_true_depths_need_no_flag(cells, how, depths):
    instance = street(scenario=raster("a.tif", cells, **how))
    assert depths_of(instance) == approx(depths, abs=1e-6)
    assert by_road(instance) == approx(fragile(*depths), abs=1e-6)


def test_a_code_under_a_dry_bridge_does_no_harm():
    roads, file = [{"bridge": "yes"}, {}], raster("a.tif", [999, 0.5])
    assert depths_of(street(*roads, scenario=file)) == [0, 0.5]
    with pytest.raises(InputError, match="--depth-codes"):
        street(*roads, scenario=file, flood_bridges=True)
