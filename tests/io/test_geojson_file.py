import json
import math

import pytest

from ctpd import InputError, load
from tests.support.geojson import METRES_PER_DEGREE, collection, feature, line
from tests.support.reading import arcs, costs, layer, read


def test_geojson_ends_that_name_cross_streets_are_not_junctions():
    streets = {"from": "Main St", "to": "Elm St"}
    lines = [[0, 0], [0.01, 0]], [[0.010000000000000002, 0], [0.02, 0]]
    content = collection(*(feature("LineString", line, **streets) for line in lines))
    assert (
        len(read("map.geojson", content, start=(0, 0), goal=(0, 0.02), block_prob=0).locations) == 3
    )
    with pytest.raises(InputError, match="lacks 'a' or 'b'"):
        load("map.geojson", from_field="a", to_field="b")


def test_geojson_lines_meet_only_where_they_share_a_position():
    content = collection(
        feature("LineString", [[0, 0], [0.5, 0], [1, 0, 99], [1, 0], [3, 0]], minutes=6),
        feature("MultiLineString", [[[1, 0], [1, 1]], [[2, -1], [2, 1]]], minutes=9),
        feature("LineString", [[1, 1], [1, 0]], minutes=3),
        feature("Point", [3, 0], name="East"),
    )
    instance = read("map.json", content, start="0.01, 0", goal="East", block_prob=0)
    assert costs(instance) == pytest.approx(
        [METRES_PER_DEGREE * degrees for degrees in (1, 2, 1, 2)]
    )
    assert instance.locations[instance.start] == "0.0,0.0"
    timed = load("map.json", start="0.0,1.0", goal="East", block_prob=0, cost_field="minutes")
    assert costs(timed) == pytest.approx([120, 240, 180, 360])


@pytest.mark.parametrize(
    ("coordinates", "message"),
    [
        ([[500_000, 4_000_000], [500_100, 4_000_000]], "reproject"),
        ([[0, 0]], "at least two"),
        ([[0, "a"], [1, 1]], "not those of a LineString"),
        ([[0, math.nan], [1, 1]], "not those of a LineString"),
        (None, "not those of a LineString"),
    ],
)
def test_bad_geojson(coordinates, message):
    with pytest.raises(InputError, match=rf"line 4: .*{message}"):
        read("map.geojson", collection(feature("LineString", coordinates)), block_prob=0)


def test_a_misspelt_geometry_is_not_passed_over():
    with pytest.raises(InputError, match="Did you mean 'LineString'"):
        read("map.geojson", collection(feature("linestring", [[0, 0], [1, 1]])))


def test_geojson_ends_are_the_same_whether_whole_or_decimal():
    content = collection(
        feature("LineString", [[0, 0], [1, 0]], u=1, v=2.0),
        feature("LineString", [[1, 0], [2, 0]], u=2, v=3.0),
        feature("Point", [0, 0], name=""),
        feature("Point", [1, 0], name=""),
    )
    assert read("a.geojson", content, start=1, goal=3, block_prob=0).locations == ("1", "2", "3")


def with_a_street(*features):
    content = collection(feature("LineString", [[0, 0], [1, 0]]), *features)
    return read("a.geojson", content, start="0,0", goal="0,1", block_prob=0)


def test_geojson_leaves_nothing_out_without_a_note(caplog):
    points = (feature("Point", [0, 0], name=name) for name in ("Inn", "Mill"))
    assert "Mill" in with_a_street({"type": "Feature", "geometry": None}, *points).locations
    assert "features that have no geometry, and were left out: 1" in caplog.text
    assert "'Inn' share a position with a later one" in caplog.text


@pytest.mark.parametrize(
    ("odd", "message"),
    [
        ({"type": "Feature", "geometry": "LINESTRING (0 0, 1 1)"}, "must be an object or null"),
        (feature("Point", [0, 0], name={"en": "Inn"}), "'name' must be text or a number"),
    ],
)
def test_a_geojson_value_of_the_wrong_kind(odd, message):
    with pytest.raises(InputError, match=message):
        with_a_street(odd)


def test_points_on_a_plane_are_not_measured_as_degrees():
    lines = [feature("LineString", [[0, 20], [180, 160]], u="a", v="a", cost=3)]
    document = {"type": "FeatureCollection", "ctpd": {"plane": True}, "features": lines}
    assert costs(read("a.geojson", json.dumps(document), start="a", goal="a", block_prob=0)) == [3]


@pytest.mark.parametrize("kind", ["MultiLineString", "GeometryCollection"])
def test_a_line_of_any_type_keeps_the_names_of_its_ends(kind):
    parts = [[0, 0.01], [0, 0.02]], [[0, 0.01], [0, 0]]
    road = feature("MultiLineString", parts, source="a", target="m")
    if kind == "GeometryCollection":
        road["geometry"] = {"type": kind, "geometries": [line(*p)["geometry"] for p in parts]}
    instance = layer(road, line((0, 0.02), (0, 0.03), ends="mb"))
    assert costs(instance) == pytest.approx([0.02 * METRES_PER_DEGREE, 0.01 * METRES_PER_DEGREE])
    assert instance.network.coordinates == ((0, 0), (0, 0.03), (0, 0.02))


def test_names_are_kept_where_only_some_lines_have_them():
    roads = line((0, 0), (0, 1), ends="am"), line((0, 1), (0, 2)), line((0, 2), (0, 3), ends="nb")
    assert layer(*roads).locations == ("a", "b", "m", "n")


@pytest.mark.parametrize("ends", [None, "bc"])
def test_an_empty_line_is_left_out_with_a_note(ends, caplog):
    empty = line(ends=ends), feature("MultiLineString", [[]]), feature("Point", [], name="x")
    assert layer(line((0, 0), (0, 1), ends="ab"), *empty).locations == ("a", "b")
    assert "features that have no geometry, and were left out: 3" in caplog.text


def test_a_nav2_graph_is_directed_and_its_edges_need_no_coordinates():
    nodes = [feature("Point", at, id=n) for n, at in enumerate([(0, 0), (3, 4), (3, -2)])]
    bare = {"geometry": {"type": "MultiLineString"}}
    edges = [line(startid=a, endid=b, cost=0.0) | bare for a, b in ((0, 1), (1, 0), (1, 2))]
    instance = layer(*nodes, *edges, crs="EPSG:3857", start=0, goal=2)
    assert arcs(instance) == [("0", "1", 5, 5), ("1", "2", 6, math.inf)]
