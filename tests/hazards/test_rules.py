"""Saying what may be blocked, and where the trip begins."""

from pathlib import Path

import pytest

from ctpd import InputError, load
from tests.support.geojson import METRES_PER_DEGREE, collection, feature

# Along the equator. The second road bends north, out of a zone that its straight line would cross.
STREETS = collection(
    feature("LineString", [[0, 0], [0.01, 0]], highway="residential", bridge="yes", risk="5%"),
    feature(
        "LineString", [[0.01, 0], [0.015, 0.02], [0.02, 0]], highway=["primary", "service"], risk=0
    ),
    feature("LineString", [[0.02, 0], [0.03, 0]], highway="Residential", bridge="no", risk=0.5),
)


def box(west, east, half_height=0.001):
    corners = [(west, -1), (east, -1), (east, 1), (west, 1), (west, -1)]
    return [[x, side * half_height] for x, side in corners]


def chances(*zones, **options):
    Path("streets.geojson").write_text(STREETS)
    if zones:
        Path("zones.geojson").write_text(collection(*zones))
        options["hazards"] = "zones.geojson"
    instance = load("streets.geojson", **{"start": (0, 0), "goal": (0, 0.03)} | options)
    return [road.p_blocked for road in instance.roads]


@pytest.mark.parametrize("place", ["1e-6,.02", " +0 , 0.02 ", "−0.0001,0.02"])
def test_a_position_in_any_spelling(place):
    chances(block_prob=0)
    instance = load("streets.geojson", start=(0, 0), goal=place, block_prob=0)
    assert instance.locations[instance.goal] == "0.0,0.02"


def test_a_number_or_a_field():
    assert chances(block_prob=0.2) == chances(block_prob="20%") == [0.2] * 3
    assert chances(block_prob="2,5 %") == chances(block_prob="2.5e0%") == [0.025] * 3
    assert chances(block_prob="risk") == [0.05, 0, 0.5]


def test_a_table_by_attribute(caplog):
    rules = "bridge=*:0.3, highway=residential:10%,highway=ford:1"
    assert chances(block_by=rules, block_prob=0.01) == [0.3, 0.01, 0.1]
    assert "highway=ford applies to no road" in caplog.text
    assert chances(block_by="bridge=мост:1," * 30 + "bridge=yes:0.2") == [0.2, 0, 0]
    Path("rules.csv").write_text("Field;Value;p_blocked\nhighway;service;0,4\n")
    assert chances(block_by="rules.csv") == [0, 0.4, 0]


def test_values_match_by_meaning_and_a_header_may_say_percent():
    Path("map.csv").write_text("u,v,cost,bridge\na,b,1,TRUE\na,b,2,0.0\na,b,3,NA\na,b,4,2.0\n")
    Path("rules.csv").write_text(
        "field,value,p_blocked (%)\nbridge,yes,0.5\nbridge,2,20\nbridge,*,90\n"
    )
    instance = load("map.csv", start="a", goal="b", block_by=Path("rules.csv"))
    assert [road.p_blocked for road in instance.roads] == [0.005, 0, 0, 0.2]
    assert chances(feature("Polygon", [box(0, 0.001)], **{"p_blocked (%)": 1})) == [0.01, 0, 0]


def test_a_chance_per_kilometre():
    kilometres = 0.01 * METRES_PER_DEGREE / 1000
    first, bent, _ = chances(block_per_km=0.1, block_prob=0.5)
    assert first == pytest.approx(1 - 0.5 * 0.9**kilometres)
    assert bent == pytest.approx(1 - 0.5 * 0.9 ** (kilometres * 17**0.5))
    Path("trails.csv").write_text("u,v,distance\na,b,2\n")
    trail = {"start": "a", "goal": "b", "block_per_km": 0.1}
    assert load("trails.csv", cost_unit="mi", **trail).roads[0].p_blocked == pytest.approx(
        1 - 0.9**3.218688
    )
    with pytest.raises(InputError, match="--cost-unit"):
        load("trails.csv", **trail)


def test_zones_strike_the_roads_that_touch_them_as_independent_causes(caplog):
    assert chances(
        feature("MultiPolygon", [[box(0.002, 0.003)], [box(0.004, 0.005)]], p_blocked=0.5),
        feature("Polygon", [box(0.006, 0.007)], probability="20%"),
        feature("Polygon", [box(0.014, 0.016)], p_blocked=0.9),
        feature("Polygon", [box(-1, 1, 1), box(-0.5, 0.029, 0.5)], p_blocked=0.3),
    ) == pytest.approx([0.6, 0, 0.3])
    assert "touches" not in caplog.text


@pytest.mark.parametrize(
    ("zones", "options", "message"),
    [
        ([], {"block_prob": "rsk"}, "unknown field 'rsk'. Did you mean 'risk'"),
        ([], {"block_prob": "0.0_1"}, "unknown field '0.0_1'"),
        ([], {"block_prob": 0, "cost_field": ""}, "--cost-field is empty"),
        ([], {"block_by": "brigde=yes:0.3"}, "Did you mean 'bridge'"),
        ([], {"block_by": "bridge=yes"}, "FIELD=VALUE:P"),
        ([], {"block_by": "bridge=yes:30"}, "from 0 to 1"),
        ([], {"block_by": {"bridge": 0.3}}, "block_by cannot be"),
        ([], {"block_prob": 0.5, "percent": True}, "--percent is for a field"),
        ([], {"block_per_km": 1}, "--block-per-km must be"),
        ([], {"block_prob": 0, "goal": (10, 0)}, "far from the map. Give the latitude first"),
        ([], {"block_prob": 0, "goal": "1e999,0"}, "far from the map"),
        ([feature("Polygon", [box(0, 1e300)], p_blocked=1)], {}, "line 4: .* too large"),
        ([], {"hazard": "zones.geojson"}, "Did you mean 'hazards'"),
        ([feature("Polygon", [box(0, 1)])], {}, "line 4: a hazard zone needs a property"),
        ([feature("Point", [0, 0], p_blocked=1)], {}, "must be a polygon"),
        ([feature("Polygon", [[[0, 0]]], p_blocked=1)], {}, "at least three positions"),
        ([feature("Polygon", [box(0, 0.001)], p_blocked=1)], {}, "always blocked cut it off"),
    ],
)
def test_bad_options(zones, options, message):
    with pytest.raises(InputError, match=message):
        chances(*zones, **options)


@pytest.mark.parametrize("options", [{"block_per_km": 0.1}, {"hazards": "zones.geojson"}])
@pytest.mark.parametrize(
    "shape", ["500000 0, 501000 0", "0 0, inf 0, 0.01 0", "0 0, nan 0, 0.01 0"]
)
def test_a_shape_must_be_in_degrees_like_its_ends(shape, options):
    Path("zones.geojson").write_text(collection(feature("Polygon", [box(0, 1)], p_blocked=0.5)))
    Path("map.csv").write_text(
        f'u,v,cost,u_lon,u_lat,v_lon,v_lat,geometry\na,b,1,0,0,0.01,0,"LINESTRING ({shape})"\n'
    )
    with pytest.raises(InputError, match="line 2: the road a–b is not in longitudes"):
        load("map.csv", start="a", goal="b", **options)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        (["St John's Road", "High St"], "St John's Road"),
        ("['Mill Lane, East', 'High St']", "Mill Lane, East"),
        ("[2, 3]", "3"),
        ("Rue de l'E\u0301glise", "rue de\u00a0l'église"),
    ],
)
def test_a_rule_matches_a_value_that_reads_the_same(name, value):
    Path("a.geojson").write_text(collection(feature("LineString", [[0, 0], [1, 0]], name=name)))
    Path("rules.csv").write_text(f'field,value,p_blocked\nname,"{value}",0.3\n', "utf-8")
    instance = load("a.geojson", start=(0, 0), goal=(0, 1), block_by="rules.csv")
    assert instance.roads[0].p_blocked == 0.3


@pytest.mark.parametrize("gap", [";", "; ", " ", "% "])
def test_rules_that_run_together_are_refused(gap):
    with pytest.raises(InputError, match="put commas between the rules"):
        chances(block_by=f"bridge=yes:0.3{gap}highway=track:0.2")


def test_a_table_of_rules_has_one_column_of_chances():
    Path("rules.csv").write_text("field,value,p_blocked,P blocked (%)\nbridge,yes,0.5,20\n")
    with pytest.raises(InputError, match="line 1: two columns are named 'p_blocked'"):
        chances(block_by="rules.csv")


def test_rules_that_apply_to_no_road_share_one_note(caplog):
    assert chances(block_by=",".join(f"highway={n}:0.5" for n in range(40))) == [0, 0, 0]
    assert caplog.text.count("applies to no road, nor do 39 more rules") == 1
