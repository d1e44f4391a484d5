from pathlib import Path

import networkx
import pytest
from pytest import approx

from ctpd import InputError, load
from tests.support.geojson import collection, line, zone
from tests.support.program import ctpd
from tests.support.rasters import by_road, fragile, raster, street
from tests.support.reading import chances, layer, read, table


def zones(name, *spans):
    """Each is the first and last of the street's roads that it covers, and its properties."""
    features = [
        zone(10.0003 + first / 1000, 49, 10.0006 + last / 1000, 51) | {"properties": properties}
        for first, last, properties in spans
    ]
    Path(name).write_text(collection(*features))
    return name


def weights(instance):
    return {each.name: each.weight for each in instance.hazards[-1].scenarios}


@pytest.mark.parametrize(
    "scenario",
    [
        ["minor.tif=0.25", "major.tif=0.1"],
        ("minor.tif=25%", "major.tif= 1/10"),
        [("minor.tif", 0.25), (Path("major.tif"), "0,1")],
        {"minor.tif": 0.25, Path("major.tif"): 0.1},
    ],
)
def test_files_are_the_scenarios_of_one_hazard(scenario):
    raster("minor.tif", [0.25, 0, 0, 0]), raster("major.tif", [1, 0.5, 0, 0])
    instance = street(scenario=scenario, block_prob=0.5)
    assert weights(instance) == {"minor": 0.25, "major": 0.1}
    assert by_road(instance, 1) == approx(fragile(1, 0.5, 0, 0))
    assert chances(instance) == [0.5] * 4


def test_scenarios_get_names_that_differ():
    for folder in ("rp=10", "b"):
        Path(folder).mkdir()
        raster(f"{folder}/a.tif", [0] * 4)
    assert weights(street(scenario="rp=10/a.tif")) == {"a": 1}
    instance = street(scenario=["rp=10/a.tif=0.1", "b/a.tif=0.2", "b/a.tif=0"])
    assert weights(instance) == {"rp=10/a.tif": 0.1, "b/a.tif": 0.2, "b/a.tif 2": 0}


def test_fragility():
    raster("a.tif", [0.7, 0.69, 0, 2])
    assert by_road(street(scenario="a.tif", fragility="0.7,0")) == [1, 0, 0, 1]
    expected = fragile(0.7, 0.69, 0, 2, median=1, spread=0.8)
    assert by_road(street(scenario="a.tif", fragility=(1, 0.8))) == approx(expected)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"scenario": ["a.tif=0.7", "b.tif=0.4"]}, "the weights sum to 1.1, which is over 1"),
        ({"scenario": ["a.tif=0.7", "b.tif"]}, "b.tif: each of several needs a weight"),
        ({"scenario": "a.tif=100"}, "a weight is a chance from 0 to 1.*not '100'"),
        ({"scenario": "a.tif=1/0"}, "a weight is a chance"),
        ({"scenario": "a.tif="}, "a weight is a chance"),
        ({"scenario": {"a.tif": float("nan")}}, "a weight is a chance"),
        ({"scenario": "=0.5"}, "names no file"),
        ({"scenario": [3]}, "takes FILE=WEIGHT, not 3"),
        ({"scenario": {}}, "--scenario is empty"),
        ({"scenario": "a.tif", "fragility": "0.3"}, "takes MEDIAN,SPREAD"),
        ({"scenario": "a.tif", "fragility": (0, 0.4)}, "takes MEDIAN,SPREAD"),
        ({"scenario": "a.tif", "depth_unit": "feet"}, "unknown --depth-unit value"),
        ({"scenario": "a.tif", "scenario_crs": "here"}, "--scenario-crs: 'here' is no known"),
        ({"scenario": ["a.tif@10y", "b.tif=0.1"]}, "each file a return period, or each a weight"),
        ({"scenario": ["a.tif@10y", "b.tif@10.0y"]}, "the same return period"),
        ({"scenario": "a.tif@0.1"}, "a return period is 1y or more"),
        ({"scenario": "a.tif=0.1", "per_year": True}, "--per-year goes with return periods"),
        ({"scenario": "a.tif", "depth_codes": "999"}, "takes CODE=dry"),
        ({"scenario": "a.tif", "depth_codes": "9=dry,9=wet"}, "gives 9 two meanings"),
        ({"scenario": "a.json", "zone_where": "flooded"}, "takes FIELD=VALUE"),
        ({"zone_where": "a=b"}, "--zone-where goes with --hazards or --scenario"),
        ({"fragility": "0.3,0"}, "--fragility goes with --scenario"),
        ({"whole_zones": True}, "--whole-zones goes with --hazards"),
        ({"zone_prob": 0}, "--zone-prob goes with --hazards or --scenario"),
        ({"zone_prob": 2, "hazards": "a"}, "--zone-prob must be from 0 to 1"),
    ],
)
def test_slips_are_told_before_any_file_is_read(options, cause):
    with pytest.raises(InputError, match=cause):
        load("none.csv", **options)


def test_a_map_with_no_coordinates():
    with pytest.raises(InputError, match="no coordinates, so --scenario cannot place its roads"):
        table("from,to,cost\n1,3,1\n", scenario="a.tif")


@pytest.mark.parametrize(
    ("key", "values"),
    [
        ("bridge", ["yes", "no", "viaduct", None]),
        ("BRIDGE", ["T", "F", 1, "nan"]),
        ("bridge", ["movable", "low_water_crossing", True, False]),
        ("other_tags", ['"bridge"=>"yes"', '"bridge"=>"no"', '"a"=>"b","bridge"=>"yes"', None]),
    ],
)
def test_bridges_stay_dry(key, values):
    roads, file = [{key: value} for value in values], raster("a.tif", [9.5] * 4)
    instance = street(*roads, scenario=file)
    assert by_road(instance) == [0, 1, 0, 1]
    assert "(2 here" in " ".join(instance.network.assumptions)
    assert by_road(street(*roads, scenario=file, flood_bridges=True)) == [1] * 4


def test_each_reader_knows_its_bridges():
    places = {1: 10.0005, 2: 10.0015, 3: 10.0025}
    nodes = "".join(f'<node id="{at}" lat="50" lon="{x}"/>' for at, x in places.items())
    way = '<way id="{0}"><nd ref="{0}"/><nd ref="{1}"/><tag k="highway" v="primary"/>{2}</way>'
    ways = way.format(1, 2, "") + way.format(2, 3, '<tag k="bridge" v="yes"/>')
    graph = networkx.Graph([(1, 2, {"length": 1}), (2, 3, {"length": 1, "bridge": True})])
    graph.add_nodes_from((at, {"lon": x, "lat": 50}) for at, x in places.items())
    rows = "u,v,Bridge,wkt\n1,2,,{}\n2,3,1,{}\n"
    texts = {
        "a.osm": f'<osm version="0.6">{nodes}{ways}</osm>',
        "a.graphml": "\n".join(networkx.generate_graphml(graph)),
        "a.csv": rows.format(
            *(f'"LINESTRING({places[at]} 50, {places[at + 1]} 50)"' for at in (1, 2))
        ),
    }
    for name, text in texts.items():
        instance = read(name, text, start=1, goal=3, scenario=raster("a.tif", [2.1] * 4))
        assert by_road(instance) == approx([1, 0], abs=1e-5)
        assert "no field `bridge`" not in " ".join(instance.network.assumptions)
    assert "no field `bridge`" in " ".join(street(scenario="a.tif").network.assumptions)


def test_a_joined_street_is_as_deep_as_either_of_its_arcs():
    there = line((10.0005, 50), (10.0015, 50), ends="ab", directed=True)
    back = line((10.0015, 50), (10.0025, 50), (10.0005, 50), ends="ba", directed=True)
    raster("a.tif", [0, 0, 0.5])
    assert by_road(layer(there, back, opposite_arcs="merge", scenario="a.tif")) == approx(
        fragile(0.5)
    )


def test_roads_outside_a_raster_are_dry_and_the_result_says_so(caplog):
    roads = [
        line((10.0002, 50), (10.0008, 50), ends="ab"),
        line((10.0008, 50), (11, 50), ends="bc"),
    ]
    instance = layer(*roads, scenario=raster("a.tif", [0.5, 0]))
    assert "outside a.tif, as 1 of 2 do" in " ".join(instance.network.assumptions)
    assert "a.tif" not in caplog.text


@pytest.mark.parametrize(
    "scenario",
    [
        ["c.tif@100y", "a.tif@10y", "b.tif#1@50y"],
        ["c.tif@100", "a.tif@10 years", "b.tif#1=50yr"],
        {"c.tif": "100y", Path("a.tif"): "10Y", "b.tif#1": "50y"},
    ],
)
def test_return_periods_become_weights(scenario):
    for name in "abc":
        raster(f"{name}.tif", [0.5] * 4)
    instance = street(scenario=scenario)
    assert weights(instance) == {"a": 0.8, "b 1": 0.1, "c": 0.1}
    assert "given a flood: one of the 10-year" in instance.network.assumptions[0]
    assert weights(street(scenario=scenario, per_year=True)) == {"a": 0.08, "b 1": 0.01, "c": 0.01}


def test_one_return_period_and_a_file_that_is_named_like_one():
    raster("a.tif", [0.5] * 4), raster("b@2y", [0.5] * 4, driver="GTiff")
    assert weights(street(scenario="a.tif@20y")) == {"a": 1}
    assert weights(street(scenario=("a.tif", "20y"), per_year=True)) == {"a": 0.05}
    assert weights(street(scenario=["b@2y=0.3"])) == {"b@2y": 0.3}


@pytest.mark.parametrize("is_raster", [True, False])
def test_a_location_is_flooded_by_the_water_at_it_and_not_by_that_on_its_roads(is_raster):
    places = [(10.0005 + at / 1000, 50) for at in (0, 2, 3, 4)]
    roads = [
        line(*places[:2], ends="ab"),
        line(*places[1:3], ends="bc"),
        line(*places[2:], ends="cd"),
    ]
    if is_raster:
        options = {"scenario": raster("a.tif", [0.1, 2, 0, 0.5, 2])}
    else:
        zones("a.json", (1, 1, {}), (3, 4, {}))
        options = {"scenario": "a.json", "zone_prob": 1}
    (scenario,) = layer(*roads, **options).hazards[0].scenarios
    assert ([*scenario.roads], [*scenario.flooded_locations]) == ([0, 1, 2], ["c", "d"])


def test_info_and_reports_tell_of_goals_under_water_and_of_what_was_assumed():
    places = [(10.0005 + at / 1000, 50) for at in (0, 2, 4)]
    layer(line(*places[:2], ends="ab"), line(*places[1:], ends="bc"))
    raster("minor.tif", [0, 0.5, 0, 0, 0]), raster("major.tif", [0, 0.5, 0, 0, 0.9])
    flags = ["map.geojson", "--start", "a", "--goal", "b", "--goal", "c"]
    flags += ["--scenario", "minor.tif@10y", "--scenario", "major.tif@40y"]
    run = ctpd("run", *flags, "--policy", "omt", "--runs", "4", "--workers", "1")
    for told in (ctpd("info", *flags), ctpd("info", "map"), run):
        words = " ".join(told.out.split())
        assert "goal c is itself under water in 25%" in words and "metres are assumed" in words
    expected = {"instance": "map", "goal": "c", "chance": 0.25, "scenarios": ["major"]}
    for command in (["info", "map"], ["report"]):
        assert ctpd(*command, "--json").json()["flooded_goals"] == [expected]


def test_flags_work_on_a_stored_or_converted_map_as_on_its_file():
    street({"bridge": "yes"}, {"highway": "service"}, {}, {}, block_prob=0)
    raster("a.tif", [2, 0.5, 0.01, 0]), zones("a.json", (3, 3, {"p_blocked": 0.1}))
    trip = ["street.geojson", "--start", "j0", "--goal", "j4", "--block-prob", "0"]
    ctpd("convert", trip[0], "copy.json", *trip[1:])
    ctpd("run", *trip, "--policy", "omt", "--runs", "1", "--workers", "1")
    flags = ["--scenario", "a.tif=0.5", "--hazards", "a.json", "--block-by", "highway=service:0.2"]
    found = [
        ctpd("info", *each, *flags, "--json").json() for each in (trip, ["street"], ["copy.json"])
    ]
    assert len({each["content_hash"] for each in found}) == 1
    assert found[0]["p_good"] == approx(0.9 * 0.8 * (1 - fragile(0.5)[0] / 2))


def test_polygons_as_scenarios():
    zones("a.json", (0, 1, {"p_blocked": 0.5}), (1, 2, {"p_blocked": None}), (3, 3, {}))
    roads, files = [{"bridge": "yes"}, {}, {}, {}], {"a.json": 0.5, raster("b.tif", [1] * 4): 0.5}
    assert by_road(street(*roads, scenario=files, zone_prob=0.2)) == approx([0, 0.6, 0.2, 0.2])
    flooded = street(*roads, scenario=files, zone_prob=0.2, flood_bridges=True)
    assert by_road(flooded) == approx([0.5, 0.6, 0.2, 0.2])
    assert chances(street(hazards="a.json", zone_prob=0.2)) == approx([0.5, 0.6, 0.2, 0.2])
    with pytest.raises(InputError, match="or a chance from --zone-prob"):
        street(scenario=zones("b.json", (0, 0, {})))


def test_whole_zones():
    dam = {"name": "Dam", "p_blocked": 0.5}
    zones("a.json", (0, 1, dam), (1, 2, dam), (9, 9, dam), (3, 3, {"p_blocked": "10%"}))
    instance = street(hazards="a.json", whole_zones=True)
    assert [
        (hazard.name, each.weight, [*each.roads], {*each.chances})
        for hazard in instance.hazards
        for each in hazard.scenarios
    ] == [("Dam", 0.5, [0, 1], {1}), ("Dam 2", 0.5, [1, 2], {1}), ("zone 4", 0.1, [3], {1})]
    assert chances(instance) == [0] * 4
    assert instance.blockage.marginals == approx(chances(street(hazards="a.json")))


def test_zones_past_the_limit_are_refused_as_they_are_read():
    zones("a.json", *[(0, 0, {"p_blocked": 0.1})] * 21)
    with pytest.raises(InputError, match=r"street: 21 hazards .* which is the limit"):
        street(hazards="a.json", whole_zones=True)


def test_info_tells_of_the_hazards():
    street(block_prob=0)
    raster("minor.tif", [0.3, 0, 0, 0]), raster("[red]major.tif", [9.5, 9, 0, 0])
    flags = ["--scenario", "minor.tif=0.4", "--scenario", "[red]major.tif=0.1"]
    ctpd("convert", "street.geojson", "a.json", "--start", "j0", "--goal", "j4", *flags)
    facts = ctpd("info", "a.json", "--json").json()
    assert (facts["uncertain_roads"], facts["p_good"]) == (2, approx(0.7))
    minor = {"name": "minor", "weight": 0.4, "roads": 1, "expected_blocked": approx(0.5)}
    assert facts["hazards"][0]["scenarios"][0] == minor
    out = ctpd("info", "a.json").out
    assert "flood: minor, 40% chance, blocks about 0.5 of 1 road" in out
    assert "flood: [red]major, 10% chance, blocks 2 roads" in out
