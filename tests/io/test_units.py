"""The unit of a map's costs, and speeds that turn lengths into times."""

from math import inf
from pathlib import Path

import networkx
import pytest
from pytest import approx

from ctpd import InputError, load
from tests.support.geojson import METRES_PER_DEGREE, line
from tests.support.packing import extract
from tests.support.reading import GRAPH, JSON, TNTP, arcs, costs, layer, read, table

HUNDREDTH = 0.01 * METRES_PER_DEGREE


def measured(instance):
    return instance.network.unit, approx(costs(instance))


@pytest.mark.parametrize(
    ("header", "unit", "cost"),
    [
        ("Length (km)", "m", 2000),
        ("distance [Miles]", "m", 3218.688),
        ("length_ft", "m", 0.6096),
        ("lengthM", "m", 2),
        ("cost_s", "s", 2),
        ("FT_Minutes", "s", 120),
        ("travel time (h)", "s", 7200),
        ("length", None, 2),
        ("travel_time", None, 2),
        ("time_m", None, 2),
        ("cost_per_km", None, 2),
        ("cost (EUR/km)", None, 2),
    ],
)
def test_a_header_may_state_the_unit(header, unit, cost):
    assert measured(table(f"u,v,{header}\n1,3,2\n", cost_field=header)) == (unit, [cost])


@pytest.mark.parametrize(("given", "unit", "size"), [("km", "m", 1000), ("min", "s", 60)])
def test_a_flag_names_the_unit_of_the_costs_and_of_the_file_s_prices(given, unit, size):
    assert measured(table("u,v,length (ft)\n1,3,2\n", cost_unit=given)) == (unit, [2 * size])
    assert read("a.graph", GRAPH, cost_unit=given).roads[0].cost == 10 * size
    priced = read("a.json", JSON.replace('"start"', '"sensing_cost": 3, "start"'), cost_unit=given)
    assert (priced.network.unit, priced.sensing_cost) == (unit, 3 * size)


def test_measured_shapes_are_in_metres_whatever_a_flag_says():
    road = line((0, 0), (0, 0.01), ends="ab")
    for instance in (layer(road), layer(road, cost_unit="m")):
        assert measured(instance) == ("m", [HUNDREDTH])
    with pytest.raises(InputError, match="its costs are in m, so --cost-unit km is wrong"):
        layer(road, cost_unit="km")
    assert layer(line((0, 0), (0, 0.01), ends="ab", cost=1112)).network.unit is None


@pytest.mark.parametrize(("length", "unit"), [(1112, "m"), (1216, None), (1.112, None)])
def test_shapes_may_show_that_lengths_are_metres(length, unit):
    content = f'u,v,length,geometry\n1,3,{length},"LINESTRING (0 0, 0 0.01)"\n'
    assert measured(table(content)) == (unit, [length])


def test_osmnx_s_fields_have_its_units():
    graph = networkx.Graph([(1, 3, {"osmid": 7, "length": 100, "travel_time": 9})])
    trip = {"start": 1, "goal": 3, "block_prob": 0}
    assert measured(load(graph, **trip)) == ("m", [100])
    assert measured(load(graph, **trip, give_up_cost="1h")) == ("s", [9])


def test_tntp_s_original_header_has_the_units():
    content = f"<ORIGINAL HEADER>~ Tail Head Length (ft) Free Flow Time (min)\n{TNTP}"
    trip = {"start": 1, "goal": 3, "block_prob": 0}
    assert measured(read("a.tntp", content, **trip)) == ("m", [1.8288, 0.3048])
    assert measured(load("a.tntp", cost_field="free_flow_time", **trip)) == ("s", [240, 480])


def test_gmns_s_config_has_the_units_unless_the_nodes_belie_it(caplog):
    Path("config.csv").write_text("long_length,speed\nmile,mph\n")
    links, trip = "from_node_id,to_node_id,length,free_speed\n1,2,{},30\n", {"start": 1, "goal": 2}
    timed = read("link.csv", links.format(2), **trip, block_prob=0, speed_field="free_speed")
    assert measured(timed) == ("s", [240])
    Path("node.csv").write_text("node_id,x_coord,y_coord\n1,0,0\n2,0,0.01\n")
    assert measured(read("link.csv", links.format(3650), **trip, block_prob=0)) == (None, [3650])
    assert "the coordinates show that it is in ft" in caplog.text


def test_a_time_in_a_flag_makes_openstreetmap_s_costs_times():
    content, trip = extract(([1, 2], {"maxspeed": "36"})), {"start": 1, "goal": 2, "block_prob": 0}
    by_length = read("a.osm", content, **trip, give_up_cost="5km")
    assert (by_length.network.unit, by_length.give_up_cost) == ("m", 5000)
    for flags in ({"give_up_cost": "15min"}, {"speed_field": "maxspeed"}):
        assert measured(load("a.osm", **trip, **flags)) == ("s", [costs(by_length)[0] / 10])


def timed(header, *speeds, **options):
    rows = "".join(f'{n},{n + 1},1,"{speed}"\n' for n, speed in enumerate(speeds, start=1))
    options = {"speed_field": header, "goal": 2} | options
    return table(f"u,v,length (mi),{header}\n{rows}", **options)


@pytest.mark.parametrize(
    ("header", "speed", "typed"),
    [
        ("speed", "48.28032", "speed"),
        ("speed", "48,28032", "speed"),
        ("speed", "30 mph", "speed"),
        ("speed", "['45 mph', '30 mph']", "speed"),
        ("Speed (mph)", "30", "speed"),
        ("SPEED_MPH", "30", "speed_mph"),
        ("speedMph", "48.28032 km/h", "speedMph"),
        ("SpeedLimit", "30", "SpeedLimit (mph)"),
    ],
)
def test_a_mile_at_30_mph_takes_two_minutes(header, speed, typed):
    assert measured(timed(header, speed, speed_field=typed)) == ("s", [120])


@pytest.mark.parametrize("speed", ["", "0", "-1", "none", "fast"])
def test_a_road_with_no_speed_needs_a_default(speed):
    with pytest.raises(InputError, match=r"line 3: 1 of 2 roads have no speed.* --default-speed"):
        timed("mph", 30, speed)
    instance = timed("mph", 30, speed, default_speed=1.609344)
    assert measured(instance) == ("s", [120, 3600])
    assert "1 roads have no speed" in instance.network.assumptions[0]


def test_a_way_with_no_limit_goes_at_the_speed_of_its_class():
    road = line((0, 0), (0, 0.01), ends="ab", fclass="residential", maxspeed=0)
    assert measured(layer(road, speed_field="maxspeed")) == ("s", [HUNDREDTH * 3.6 / 30])


def test_each_direction_has_its_own_speed():
    by_arc = "u,v,length (m),speed\n1,2,100,36\n2,1,100,18\n"
    by_field = "u,v,length (m),speed_ab,speed_ba,direction\n1,2,100,36,18,0\n3,2,100,90,18,-1\n"
    assert arcs(table(by_arc, goal=2, speed_field="speed")) == [("1", "2", 10, 20)]
    assert arcs(table(by_field, speed_field="speed_ab")) == [
        ("1", "2", 10, 20),
        ("2", "3", 20, inf),
    ]


def test_speeds_need_lengths():
    content = "u,v,length,speed\n1,3,2,60\n"
    with pytest.raises(InputError, match=r"--speed-field needs lengths.* --cost-unit"):
        table(content, speed_field="speed")
    assert measured(table(content, speed_field="speed", cost_unit="km")) == ("s", [120])
