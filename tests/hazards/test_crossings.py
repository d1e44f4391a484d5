"""Where water closes bridges and tunnels, and what permanent water and a mapper's cuts change."""

from itertools import pairwise
from math import prod
from pathlib import Path
from random import Random

import numpy
import pytest
from pytest import approx
from rasterio.transform import Affine

from ctpd import InputError, load, load_network
from tests.support.geojson import METRES_PER_DEGREE, collection, line, zone
from tests.support.rasters import by_road, fragile, raster

METRE = 1 / METRES_PER_DEGREE
CELL = 30  # metres


def depths(name, *spans, depth=2.5):
    """Water over whole cells, between pairs of distances east."""
    middles = CELL * (numpy.arange(50) + 0.5)
    cells = sum(depth * ((west < middles) & (middles < east)) for west, east in spans)
    return raster(f"{name}.tif", cells, Affine(CELL * METRE, 0, 0, 0, -0.02, 0.01))


def extent(name, *spans, p_blocked=1):
    polygons = (zone(west * METRE, -0.01, east * METRE, 0.01, p_blocked) for west, east in spans)
    Path(f"{name}.geojson").write_text(collection(*polygons))
    return f"{name}.geojson"


def highway(cuts, fields, **options):
    """A road along the equator, with the fields of each of its parts between the cuts."""
    parts = zip(pairwise(cuts), fields, strict=True)
    lines = [line((a * METRE, 0), (b * METRE, 0), ends=(a, b), **own) for (a, b), own in parts]
    Path("road.geojson").write_text(collection(*lines))
    return load("road.geojson", start=cuts[0], goal=cuts[-1], **options)


def p_open(instance):
    return prod(1 - chance for chance in instance.blockage.marginals)


def crossing(kind, water, cuts=(10, 405, 795, 1400), **options):
    spans = [kind] * (len(cuts) - 3)
    return p_open(highway(cuts, [{}, *spans, {}], scenario=water, **options))


BRIDGE, TUNNEL = {"bridge": "viaduct"}, {"tunnel": "yes"}


@pytest.mark.parametrize("cuts", [(10, 405, 795, 1400), (10, 405, 440, 600, 795, 1400)])
@pytest.mark.parametrize("water", [depths, extent])
@pytest.mark.parametrize(
    ("kind", "spans", "is_open"),
    [
        (BRIDGE, [(540, 660)], True),
        (BRIDGE, [(390, 810)], True),  # the river reaches 15 m beyond both heads
        (BRIDGE, [(330, 810)], False),
        (BRIDGE, [(390, 420)], False),  # water at one head, and none below the span
        (BRIDGE, [(540, 660), (900, 930)], False),
        (TUNNEL, [(450, 750)], True),
        (TUNNEL, [(390, 420)], False),
        (TUNNEL, [(390, 810)], False),
        ({"tunnel": "building_passage"}, [(540, 660)], False),
        ({"bridge": "low_water_crossing"}, [(540, 660)], False),
        ({"bridge": "yes", "osmid": "[1, 2]"}, [(540, 660)], False),
        ({"bridge": "[nan, 'yes']"}, [(540, 660)], False),
    ],
    ids=str,
)
def test_a_crossing_is_judged_at_its_ends(kind, spans, is_open, water, cuts):
    assert crossing(kind, water("a", *spans), cuts) == approx(int(is_open), abs=1e-6)


@pytest.mark.parametrize("water", [depths, extent])
def test_the_flag_overrules_what_the_map_says_or_cannot(water):
    river, merged = water("a", (540, 660)), {"bridge": "yes", "osmid": "[1, 2]"}
    assert crossing(BRIDGE, river, flood_bridges=True) == approx(0, abs=1e-6)
    assert crossing(merged, river, flood_bridges=False) == 1
    assert "merged" in " ".join(highway((10, 1400), [merged], scenario=river).network.assumptions)


@pytest.mark.parametrize("water", [depths, extent])
def test_an_underpass_holds_the_water_that_is_mapped_over_it(water):
    instance = highway((10, 545, 625, 1400), [{}, TUNNEL, {}], scenario=water("a", (570, 600)))
    assert by_road(instance) == approx([0, 1, 0], abs=1e-6)
    assert "underpasses" in " ".join(instance.network.assumptions)


def test_a_short_bridge_within_the_cell_of_its_stream_stays_open():
    assert crossing(BRIDGE, depths("a", (390, 420)), (10, 400, 410, 1400)) == 1


@pytest.mark.parametrize("permanent", [depths, extent])
@pytest.mark.parametrize("water", [depths, extent])
@pytest.mark.parametrize("kind", [{}, BRIDGE, {"bridge": "yes", "osmid": "[1, 2]"}], ids=str)
def test_permanent_water_is_no_flood(kind, water, permanent):
    options = {"permanent_water": permanent("river", (330, 870))}
    assert crossing(kind, water("a", (330, 870)), **options) == 1
    assert crossing(kind, water("a", (330, 930)), **options) == approx(0, abs=1e-6)


def test_a_cell_is_permanent_water_if_its_centre_is():
    flood = depths("a", (330, 870))
    assert crossing({}, flood, permanent_water=extent("river", (340, 860))) == 1
    assert crossing({}, flood, permanent_water=extent("river", (350, 860))) < 1e-6


def test_permanent_water_that_is_elsewhere_missing_or_alone(caplog):
    flood = depths("a", (330, 870))
    assert crossing({}, flood, permanent_water=extent("lake", (5000, 6000))) < 1e-6
    assert "lake.geojson" in caplog.text
    with pytest.raises(InputError, match=r"lake\.tif"):
        crossing({}, flood, permanent_water="lake.tif")
    with pytest.raises(InputError, match="goes with --scenario"):
        crossing({}, None, permanent_water="lake.geojson")


@pytest.mark.parametrize("seed", range(5))
def test_how_a_street_is_cut_does_not_change_its_chance(seed):
    random = Random(seed)
    cells = [random.choice([0, random.uniform(0.1, 0.4)]) for _ in range(50)]
    raster("a.tif", cells, Affine(CELL * METRE, 0, 0, 0, -0.02, 0.01))
    zones = extent("a", (100, 700), (500, 1300), p_blocked=0.3)
    for count in (0, 1, 9):
        cuts = [5, *sorted(random.sample(range(10, 1490), count)), 1495]
        parts = [{}] * (count + 1)
        flooded = highway(cuts, parts, scenario="a.tif")
        assert p_open(flooded) == approx(1 - fragile(max(cells))[0], rel=1e-5)
        assert p_open(highway(cuts, parts, hazards=zones)) == approx(0.7**2)
        assert p_open(highway(cuts, parts, scenario=zones)) == approx(0.7**2)


def test_the_parts_of_a_street_share_its_chance_by_their_own_depths():
    raster("a.tif", [0.2, 0, 0.4, 0, 0, 0, 9.5], Affine(CELL * METRE, 0, 0, 0, -0.02, 0.01))
    shallow, deep, dry = by_road(highway((5, 45, 105, 135), [{}] * 3, scenario="a.tif"))
    assert dry == 0 < shallow < fragile(0.2)[0] < deep < fragile(0.4)[0]


def test_streets_between_junctions_or_corners_keep_their_own_chances():
    def chances(*lines):
        Path("a.geojson").write_text(collection(*lines))
        return load_network("a.geojson", hazards=extent("z", (-9, 999), p_blocked=0.3)).p_blocked

    a, b, c, north = (0, 0), (0.001, 0), (0.002, 0), (0.001, 0.001)
    assert chances(line(a, b), line(b, c), line(b, north)) == approx([0.3] * 3)
    half = 1 - 0.7**0.5
    assert chances(line(a, b), line(b, c), line(a, north, c)) == approx([half, half, 0.3])
