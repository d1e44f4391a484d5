import re
import shlex
from pathlib import Path

import pyproj
import pytest

from ctpd import InputError
from tests.support.geojson import collection, feature, line, projected, zone
from tests.support.rasters import street
from tests.support.reading import chances, layer, table


def struck(roads, *zones, crs=None, zones_crs=None):
    Path("zones.json").write_text(collection(*zones, crs=zones_crs))
    return chances(layer(*roads, crs=crs, hazards="zones.json"))


@pytest.mark.parametrize("crs", [None, "EPSG:3857", "EPSG:3832", "EPSG:32660"])
@pytest.mark.parametrize(
    ("box", "expected"),
    [
        ((179.97, 64, 179.98, 66), [0.25, 0]),
        ((-179.98, 64, -179.97, 66), [0.25, 0]),
        ((179.99, 64, -179.99, 66), [0.25, 0]),
        ((180.06, 64, 180.07, 66), [0, 0.25]),
        ((170, 64, 179, 66), [0, 0]),
        ((-10, 64, 10, 66), [0, 0]),
        ((-180, 60, 180, 70), [0.25, 0.25]),
        ((-179.99, -80, 179.99, 80), [0.25, 0.25]),
    ],
)
def test_roads_and_zones_cross_the_antimeridian(crs, box, expected):
    points = (179.95, 65), (-179.95, 65), (-179.9, 65)
    a, m, b = projected(crs, *points) if crs else points
    assert struck([line(a, m, ends="am"), line(m, b, ends="mb")], zone(*box), crs=crs) == expected


@pytest.mark.parametrize("crs", ["EPSG:3857", "EPSG:4167"])
def test_a_map_and_a_zone_may_both_jump_at_the_edge_of_their_system(crs):
    points = (179.9, -40), (-179.9, -40), (-179.95, -40), (-179.95, -39)
    a, b, foot, c = projected(crs, *points)
    (west, south), (east, north) = projected(crs, (179.99, -41), (-179.99, -39.5))
    Path("zones.json").write_text(collection(zone(west, south, east, north), crs=crs))
    trip = {"start": (-40, 179.97), "goal": (-39, -179.95), "hazards": "zones.json"}
    instance = layer(line(a, b), line(foot, c), crs=crs, **trip)
    assert chances(instance) == [0.25, 0, 0, 0]
    assert instance.network.coordinates[instance.start] == pytest.approx((179.97, -40))


def test_a_projected_zone_may_hold_the_antimeridian_a_hole_or_a_pole():
    roads = [
        line((179.99, -16), (-179.99, -16), ends="ab"),
        line((170, -16), (171, -16), ends="bc"),
    ]
    roads[1]["properties"]["from"] = "d"
    ((x, y),) = projected(3832, (180, -16))
    around = zone(x - 9000, y - 9000, x + 9000, y + 9000)
    assert struck(roads, around, zones_crs="EPSG:3832") == [0.25, 0]
    hole = zone(x - 5000, y - 5000, x + 5000, y + 5000)["geometry"]["coordinates"][0]
    around["geometry"]["coordinates"].append(hole[2:] + hole[1:3])
    assert struck(roads, around, zones_crs="EPSG:3832") == [0, 0]
    polar = [line((30, -88), (31, -88), ends="ab"), line((30, -70), (31, -70), ends="cd")]
    assert struck(polar, zone(-5e5, -5e5, 5e5, 5e5), zones_crs="EPSG:3031") == [0.25, 0]


def test_a_long_straight_line_is_straight_in_its_own_system():
    """In degrees, its middle is 600 m from the line between its ends."""
    road = [line((420_000, 5_500_000), (580_000, 5_500_000), ends="ab")]
    ((x, y),) = projected(4326, pyproj.Proj(32632)(500_000, 5_500_000, inverse=True))
    assert struck(road, zone(x - 1e-4, y - 1e-4, x + 1e-4, y + 1e-4), crs="EPSG:32632") == [0.25]
    assert struck(road, zone(499_990, 5_499_990, 500_010, 5_500_010), crs="EPSG:32632") == [0.25]


ROAD = [line((10, 50), (10.01, 50), ends="ab")]


def test_idle_zones_get_one_note_with_the_likely_cause(caplog):
    struck(ROAD, *(zone(x, 0, x + 1, 1) for x in range(70)))
    assert caplog.text.count("no zone touches a road") == 1
    assert "swapped" not in caplog.text
    struck(ROAD, zone(49, 9, 51, 11))
    assert "Its axes seem swapped" in caplog.text


def test_zones_that_cannot_be_placed_are_refused():
    with pytest.raises(InputError, match=r'no zone touches a road.* "crs"'):
        struck(ROAD, zone(1e6, 6e6, 2e6, 7e6))
    Path("zones.json").write_text(collection(zone(1e6, 6e6, 2e6, 7e6), crs="EPSG:3857"))
    content = "u,v,cost,u_x,u_y,v_x,v_y\n1,3,1,10,50,10.01,50\n"
    with pytest.raises(InputError, match="or the map --crs"):
        table(content, hazards="zones.json")
    assert chances(table(content, hazards="zones.json", crs=4326)) == [0.25]
    Path("zones.json").write_text(collection(zone(9, 49, 11, 51)))
    with pytest.raises(InputError, match="or the map --crs"):
        table(content.replace(",50", ",5500000"), hazards="zones.json")


def test_rarer_geometries_are_read_or_counted(caplog):
    members = [zone(9, 49, 11, 51)["geometry"], {"type": "Point", "coordinates": [0, 0]}]
    inner = {"type": "GeometryCollection", "geometries": members}
    nested = zone(0, 0, 1, 1) | {"geometry": {"type": "GeometryCollection", "geometries": [inner]}}
    empty = zone(0, 0, 1, 1) | {"geometry": None}, feature("Polygon", [])
    assert struck(ROAD, nested, *empty) == [0.25]
    assert "which were left out: 3" in caplog.text
    with pytest.raises(InputError, match="there are no polygons"):
        struck(ROAD, *empty)


def districts(*properties, **options):
    """Return the chances of a street whose roads each lie in a polygon with those properties."""
    features = [
        zone(10.0003 + at / 1000, 49, 10.0006 + at / 1000, 51) | {"properties": each}
        for at, each in enumerate(properties)
    ]
    Path("a.json").write_text(collection(*features))
    return chances(street(*[{}] * len(properties), hazards="a.json", zone_prob=0.5, **options))


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ("zone=a", [0.5, 0, 0]),
        ("ZONE=A,B", [0.5, 0.5, 0]),
        (["zone=A", "zone = B"], [0.5, 0.5, 0]),
        (["zone!=A", "years=100"], [0, 0.5, 0]),
        ({"zone": ["A", "C, D"], "years": 20}, [0, 0, 0.5]),
    ],
)
def test_only_the_chosen_polygons_count(where, expected):
    fields = (
        {"zone": "A", "years": 100.0},
        {"zone": "B", "years": 100},
        {"zone": "C, D", "years": 20},
    )
    assert districts(*fields, zone_where=where) == expected


def test_a_slip_in_zone_where_is_refused_but_a_flood_may_leave_all_dry():
    with pytest.raises(InputError, match="Did you mean 'flooded'"):
        districts({"flooded": "yes"}, zone_where="floded=yes")
    with pytest.raises(InputError, match=r"no polygon has that zone\. Some have 'AE'"):
        districts({"zone": "AE"}, zone_where="zone=EA")
    assert districts({"flooded": "no"}, zone_where="flooded=yes") == [0]


@pytest.mark.parametrize(
    ("field", "wet", "dry"),
    [
        ("FLOODPRONE", "YES", "NO"),
        ("is_inundated", True, False),
        ("SFHA_TF", "T", "F"),
        ("FLD_ZONE", "AE", "X"),
        ("ZONE_SUBTY", None, "AREA OF MINIMAL FLOOD HAZARD"),
        ("status", "Flooded area", "Not flooded"),
        ("class", "water", "dry"),
        ("dry", 0, 1),
        ("gridcode", 1, 0),
        ("Depth (m)", 0.7, 0.0),
    ],
)
def test_dry_polygons_are_refused_with_the_flag_that_leaves_them_out(field, wet, dry):
    with pytest.raises(InputError, match="seems to be dry") as refusal:
        districts({field: wet}, {field: dry})
    (where,) = shlex.split(re.search("--zone-where (.*), or name", str(refusal.value))[1])
    assert districts({field: wet}, {field: dry}, zone_where=where) == [0.5, 0]
    assert districts({field: wet}, {field: dry}, zone_where={field: [wet, dry]}) == [0.5, 0.5]
    assert districts({field: wet}, {field: dry, "p_blocked": 0.1}) == [0.5, 0.1]


def test_other_noes_and_zeros_do_not_make_a_polygon_dry():
    fields = {"FLOODWAY": "NO", "flood_id": 0, "depth": 0, "name": "Dry", "depth_min": 0}
    assert districts(fields, fields | {"depth_min": 1, "flood_id": 1}) == [0.5, 0.5]
