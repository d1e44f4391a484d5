import math
import subprocess
import sys
from pathlib import Path

import networkx
import pyproj
import pytest

from ctpd import InputError, Instance, load
from ctpd.geo.systems import DEGREES, parse_system
from ctpd.io.files import save
from tests.support.geojson import METRES_PER_DEGREE, collection, feature, line, projected, zone
from tests.support.reading import chances, costs, layer, read

# Each with a place in it: both hemispheres, feet, north as the first axis, grads, and a pole.
SYSTEMS = {
    "EPSG:3857": (18.9, 69.6),
    "urn:ogc:def:crs:EPSG::32719": (-70.6, -33.4),
    "EPSG:2263": (-73.9, 40.7),
    "EPSG:31467": (9.2, 48.8),
    "EPSG:2193": (174.8, -41.3),
    "EPSG:27700": (-1.5, 53.8),
    "EPSG:4807": (2.3, 48.9),
    "EPSG:4301": (139.7, 35.7),
    "EPSG:3031": (166.7, -77.8),
    "+proj=aeqd +lat_0=10 +lon_0=20": (20, 10),
}


@pytest.mark.parametrize("crs", SYSTEMS)
@pytest.mark.parametrize("by_flag", [False, True])
def test_lengths_positions_and_zones_are_on_the_ground_in_any_system(crs, by_flag):
    x, y = SYSTEMS[crs]
    a, m, b = projected(crs, (x, y), (x, y + 0.01), (x, y + 0.03))
    content = collection(line(a, m, ends="am"), line(m, b, ends="mb"), crs=not by_flag and crs)
    corners = projected(crs, (x - 0.001, y + 0.004), (x + 0.001, y + 0.004), (x, y + 0.005))
    for zones in (
        collection(zone(x - 0.001, y + 0.004, x + 0.001, y + 0.005)),
        collection(feature("Polygon", [corners], p_blocked=0.25), crs=crs),
    ):
        Path("zones.json").write_text(zones)
        options = {"start": (y + 0.003, x), "goal": "b", "crs": crs if by_flag else None}
        instance = read("map.geojson", content, hazards="zones.json", **options)
        assert chances(instance) == [0.25, 0, 0]
    metres = 0.01 * METRES_PER_DEGREE
    assert costs(instance) == pytest.approx([0.7 * metres, 2 * metres, 0.3 * metres], rel=4e-4)
    assert instance.network.geographic
    assert instance.network.coordinates[instance.start] == pytest.approx((x, y + 0.003), abs=1e-6)
    in_degrees = line((x, y), (x, y + 0.01), ends="ab"), line((x, y), (x, y - 0.01), ends="ac")
    assert chances(layer(*in_degrees, hazards="zones.json")) == [0.25, 0]


@pytest.mark.parametrize(
    "words",
    [
        "4326",
        "+init=epsg:4326 ",
        "{'init': 'epsg:4326'}",
        "urn:ogc:def:crs:OGC:1.3:CRS84",
        "urn:ogc:def:crs:EPSG:6.6:4326",
        "http://www.opengis.net/def/crs/EPSG/0/4326",
        "https://spatialreference.org/ref/epsg/4326/proj4",
    ],
)
def test_the_spellings_of_wgs_84(words):
    assert parse_system(words) is DEGREES


@pytest.mark.parametrize(
    "words",
    [
        "EPSG:102100",
        "900913",
        pyproj.CRS(3857).to_wkt(),
        "{'proj': 'webmerc', 'datum': 'WGS84', 'no_defs': True}",
    ],
    ids=lambda words: words[:12],
)
def test_the_spellings_of_a_projection(words):
    (point,) = parse_system(words).degrees([(math.radians(6_378_137), 0)])
    assert point == pytest.approx((1, 0))


@pytest.mark.parametrize(("crs", "unit"), [("EPSG:3857", 1), ("EPSG:2263", 1200 / 3937)])
def test_small_numbers_in_a_declared_projection_are_local(crs, unit, caplog):
    Path("zones.json").write_text(collection(zone(-1, -1, 1, 1)))
    roads = line((0, 0), (5, 12), ends="am"), line((5, 12), (5, 20), ends="mb")
    instance = layer(*roads, crs=crs, goal="5.2,19", hazards="zones.json")
    assert costs(instance) == pytest.approx([13 * unit, 7 * unit, unit])
    assert (chances(instance), instance.network.geographic) == ([0.25, 0, 0], False)
    assert instance.coordinates[instance.goal] == pytest.approx((5, 19))
    assert "read as local" in caplog.text
    per_km = layer(*roads, crs=crs, block_per_km=0.5)
    assert chances(per_km)[1] == pytest.approx(1 - 0.5 ** (0.008 * unit))


def test_a_small_map_at_the_origin_still_meets_a_zone_in_degrees():
    Path("zones.json").write_text(collection(zone(0.012, -0.001, 0.013, 0.001)))
    roads = line((0, 0), (1000, 0), ends="am"), line((1000, 0), (2000, 0), ends="mb")
    assert chances(layer(*roads, crs="EPSG:3857", hazards="zones.json")) == [0, 0.25]


def test_the_flag_overrules_the_file(caplog):
    road = line((0, 0), (3, 4), ends="ab")
    assert costs(layer(road))[0] > 500_000
    assert "--crs local" in caplog.text
    for declared in (None, "EPSG:4326", "no such system"):
        content = collection(road, crs=declared)
        assert costs(read("a.json", content, start="a", goal="b", block_prob=0, crs="local")) == [5]


def test_each_geometry_may_name_its_own_system():
    first, second = line((7, 50), (7, 50.01), ends="am"), line(ends="mb")
    first["geometry"]["crs"] = {"type": "EPSG", "properties": {"code": 4326}}
    second["geometry"]["crs"] = {"type": "name", "properties": {"name": "EPSG:25832"}}
    second["geometry"]["coordinates"] = projected(25832, (7, 50.01), (7, 50.02))
    assert costs(layer(first, second)) == pytest.approx([0.01 * METRES_PER_DEGREE] * 2)


@pytest.mark.parametrize(
    ("declared", "options", "message"),
    [
        ("EPSG:999999", {}, "its crs: 'EPSG:999999' is no known system"),
        ({"type": "link", "properties": {"href": "data.crs"}}, {}, "is no known system"),
        (None, {"crs": "EPSG:4978"}, "--crs: 'EPSG:4978' is no known system"),
        (None, {}, "not longitudes and latitudes; name their system with --crs"),
        ("EPSG:32633", {}, "not in EPSG:32633"),
        (None, {"snap": -1}, "--snap must be from 0"),
    ],
)
def test_a_system_that_cannot_be_is_named(declared, options, message):
    with pytest.raises(InputError, match=message):
        read("a.json", collection(line((1e9, 0), (2e9, 0), ends="ab"), crs=declared), **options)


def test_a_stored_plane_can_be_given_its_system():
    points = dict(zip("ab", projected(32633, (15, 45), (15, 45.01)), strict=True))
    graph = networkx.Graph([("a", "b", {"cost": 1})])
    graph.add_nodes_from((name, {"x": x, "y": y}) for name, (x, y) in points.items())
    save(Instance.from_networkx(graph, "a", "b", p_blocked=0), Path("a.json"))
    assert not load("a.json").network.geographic
    assert load("a.json", crs=32633).network.coordinates == ((15, 45), (15, 45.01))
    graph.graph["crs"] = pyproj.CRS(32633)
    assert Instance.from_networkx(graph, "a", "b", p_blocked=0).network.coordinates[1] == (
        15,
        45.01,
    )


def test_pyproj_is_imported_only_when_needed_and_stays_offline(monkeypatch):
    layer(line((0, 0), (0, 0.01), ends="ab"), crs="EPSG:4326")
    script = """import ctpd, sys
trip = dict(start="a", goal="b", block_prob=0)
ctpd.load("map.geojson", **trip)
assert "pyproj" not in sys.modules
ctpd.load("map.geojson", crs="local", **trip), ctpd.load("map.geojson", crs=3857, **trip)
assert not sys.modules["pyproj"].network.is_network_enabled()"""
    monkeypatch.setenv("PROJ_NETWORK", "ON")
    monkeypatch.setenv("PROJ_NETWORK_ENDPOINT", "file:///nowhere")
    subprocess.run([sys.executable, "-c", script], check=True)


def test_degrees_under_a_projection_s_name_are_degrees(caplog):
    instance = layer(line((34.83, -19.85), (34.83, -19.84), ends="ab"), crs="EPSG:32736")
    assert instance.network.geographic
    assert costs(instance) == pytest.approx([0.01 * METRES_PER_DEGREE])
    assert "read as degrees" in caplog.text
