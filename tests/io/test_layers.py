import math
from random import Random

import pytest

from ctpd import InputError
from tests.support.geojson import METRES_PER_DEGREE, feature, line, projected
from tests.support.reading import costs, layer, shortest


def on_the_ground(lines, crs=None, origin=(-58.4, -34.6), **options):
    """Lines are in metres east, north and up. The trip is from the first point to the last."""

    def place(east, north, *height):
        y = origin[1] + north / METRES_PER_DEGREE
        x = origin[0] + east / METRES_PER_DEGREE / math.cos(math.radians(origin[1]))
        point = (x + 180) % 360 - 180, y
        return (*(projected(crs, point)[0] if crs else point), *height)

    features = [
        line(
            *(place(*at) for at in each if isinstance(at, tuple)),
            **each[-1] if isinstance(each[-1], dict) else {},
        )
        for each in lines
    ]
    ends = features[0]["geometry"]["coordinates"][0], features[-1]["geometry"]["coordinates"][-1]
    points = (feature("Point", at, name=name) for at, name in zip(ends, "ab", strict=True))
    return layer(*features, *points, crs=crs, **options)


@pytest.mark.parametrize(
    "where",
    [
        {},
        {"crs": "EPSG:3857", "origin": (25, 70)},
        {"crs": "EPSG:2263", "origin": (-74, 40.7)},
        {"origin": (179.9995, 60)},
    ],
)
@pytest.mark.parametrize(
    ("lines", "length", "roads"),
    [
        ([[(0, 0), (100, 0)], [(100.15, 0), (200, 0)]], 200, 2),
        ([[(0, 0), (100, 0)], [(60, 0), (60, 50)]], 110, 3),
        ([[(0, 0), (100, 0)], [(60, 0.15), (60, 50)]], 110, 3),
        ([[(0, 0), (100, 0)], [(60, -0.15), (60, 50)]], 110, 3),
        ([[(0, 0), (60, 0), (100, 0)], [(60.1, 0.1), (60, 50)]], 110, 3),
        ([[(0, 0), (100, 0)], [(100, 0), (0, 0)], [(60, 0.1), (60, 50)]], 110, 3),
        ([[(0, 0), (100, 0)], [(60, -50), (60, 0)], [(60, 0), (60, 50)]], 110, 4),
        ([[(0, 0), (100, 0)], [(80, 0), (80, -9)], [(20, 0), (20, 50)]], 70, 5),
        ([[(0, 0, 5), (100, 0, 15)], [(60, 0, 11.5), (60, 50, 0)]], 110, 3),
        ([[(0, 0), (100, 0)], [(60, 0), (60, 50), {"bridge": "yes"}]], 110, 3),
    ],
)
def test_an_end_joins_the_line_that_it_nearly_touches(lines, length, roads, where):
    instance = on_the_ground(lines, **where)
    assert (shortest(instance), len(instance.roads)) == (pytest.approx(length, abs=0.01), roads)


def test_a_wider_gap_is_pointed_out_and_the_flag_closes_it(caplog):
    lines = [[(0, 0), (100, 0)], [(0, 0), (0, 50), (60, 50)], [(60, 50), (60, 3)]]
    assert shortest(on_the_ground(lines)) == pytest.approx(157, abs=0.01)
    assert "not joined to a line nearby: 1. The widest gap is 3 m; --snap" in caplog.text
    assert shortest(on_the_ground(lines, snap=3.5)) == pytest.approx(60, abs=0.01)


@pytest.mark.parametrize(
    "lines",
    [
        [[(0, 0, 0), (50, 0, 0), (100, 0, 0)], [(50, -9, 6), (50, 0, 6), (50, 50, 6)]],
        [[(0, 0, 0), (100, 0, 0)], [(50, 0, -6), (50, 50, -6)]],
        [[(0, 0, 0), (100, 0, 0)], [(100, 0, 3), (100, 50, 3)]],
        [[(0, 0), (100, 0), {"bridge": "yes"}], [(50, 0), (50, 50)]],
        [[(0, 0), (100, 0), {"layer": -1}], [(50, -9), (50, 0)], [(50, 0), (50, 50)]],
        [[(0, 0), (100, 0)], [(50, -9), (50, 50)]],
    ],
)
def test_lines_that_pass_each_other_do_not_meet(lines, caplog):
    with pytest.raises(InputError, match="no road leads"):
        on_the_ground(lines)
    assert "the map is in 2 pieces" in caplog.text


def test_a_lift_joins_two_floors_and_rough_heights_still_meet():
    lift = [[(0, 0, 0), (9, 0, 0.4)], [(9, 0, 0), (9, 0, 4)], [(9, 0, 4.5), (0, 0, 4)]]
    instance = on_the_ground(lift)
    assert (shortest(instance), len(instance.locations)) == (pytest.approx(18, abs=0.01), 4)


def test_short_roads_and_narrow_forks_are_left_as_they_are(caplog):
    chain = [[(n / 10, 0), (n / 10 + 0.1, 0)] for n in range(30)]
    fork = [[(3, 0), (3.5, 0.1)], [(3, 0), (50, 0)]]
    assert len(on_the_ground(chain + fork).roads) == 32
    assert "joined" not in caplog.text


def test_lines_that_name_their_ends_are_never_joined_by_shape():
    roads = line((0, 0), (0.01, 0), ends="ab"), line((0.005, 0), (0.005, 0.01), ends="cd")
    assert layer(*roads).locations == ("a", "b", "c", "d")


def test_a_small_plane_has_a_small_tolerance():
    lines = line((0, 0), (1, 0)), line((0.5, 0.1), (0.5, 1)), line((1, 0.0001), (1, 1))
    instance = layer(*lines, crs="EPSG:3857", start="0,0", goal="1,1")
    assert (len(instance.locations), shortest(instance)) == (5, pytest.approx(2, abs=1e-3))


def test_a_crowd_of_ends_becomes_one_junction():
    random = Random(0)
    spokes = [
        [
            (900 * math.cos(n / 80), 900 * math.sin(n / 80)),
            (random.random() / 10, random.random() / 10),
        ]
        for n in range(500)
    ]
    assert len(on_the_ground(spokes).locations) == 501


def test_a_road_that_is_cut_at_the_antimeridian_is_whole():
    parts = [[179.98, 0], [180, 0]], [[-180, 0], [-179.99, 0]]
    trip = {"start": "0,179.98", "goal": "0,-179.99"}
    for names in ({}, {"u": "a", "v": "b"}):
        instance = layer(feature("MultiLineString", parts, **names), **trip)
        assert costs(instance) == pytest.approx([0.03 * METRES_PER_DEGREE])
    for apart in (parts, (parts[0], [[180, 0], [180.01, 0]])):
        instance = layer(*(line(*part) for part in apart), **trip)
        assert shortest(instance) == pytest.approx(0.03 * METRES_PER_DEGREE)
