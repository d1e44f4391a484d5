"""A position is a point on a road, which is cut there."""

import math
from pathlib import Path
from random import Random

import pytest
from pytest import approx

import ctpd
from ctpd import Navigator
from ctpd.maps.public import public_network
from ctpd.model.ending import shortest_trip
from ctpd.model.instance import Instance
from ctpd.sampling.chance import draw_weather
from ctpd.ui.names import describe_place
from tests.support import program
from tests.support.geojson import METRES_PER_DEGREE, collection, line, point, zone
from tests.support.maps import contents
from tests.support.rasters import CELL, by_road, fragile, raster
from tests.support.reading import chances, layer, optimistic_cost, read
from tests.support.stores import rows, value
from tests.support.traffic_rules import gridded

STEP = METRES_PER_DEGREE / 1000
# A square block with sides of ten steps, whose south side is High Street.
CORNERS = {"a": (0, 0), "b": (0.01, 0), "c": (0.01, 0.01), "d": (0, 0.01)}


def block(**south):
    sides = {"ab": {"name": "High Street"} | south, "bc": {}, "cd": {}, "da": {}}
    return [line(*map(CORNERS.get, ends), ends=ends, **own) for ends, own in sides.items()]


def steps(*roads, start, goal, **options):
    return optimistic_cost(layer(*roads, start=start, goal=goal, **options)) / STEP


@pytest.mark.parametrize(("oneway", "back"), [("no", 5), ("yes", 35)])
def test_a_trip_pays_for_its_part_of_a_road_and_keeps_to_its_direction(oneway, back):
    roads, west, east = block(oneway=oneway), (0.0001, 0.002), (-0.0001, 0.007)
    assert steps(*roads, start=west, goal=east) == approx(5, rel=1e-4)
    assert steps(*roads, start=east, goal=west) == approx(back, rel=1e-4)


def test_a_one_way_loop_is_driven_round():
    loop = line(*CORNERS.values(), CORNERS["a"], ends="aa", oneway="yes")
    assert steps(loop, start=(0, 0.007), goal=(0, 0.002)) == approx(35, rel=1e-4)


@pytest.mark.parametrize(
    ("tags", "north", "is_taken"),
    [
        ({"highway": "motorway"}, 0.0002, False),
        ({"highway": "motorway"}, 0.00002, True),
        ({"highway": "trunk", "motorroad": "yes"}, 0.0002, False),
        ({"highway": "primary", "tunnel": "yes"}, 0, False),
        ({"highway": "service", "tunnel": "building_passage"}, 0, True),
        ({"highway": "primary", "bridge": "yes"}, 0, True),
    ],
)
def test_nobody_starts_on_a_motorway_or_in_a_tunnel_for_being_near_it(tags, north, is_taken):
    street = line((0, 0), (0, 0.001), (0.01, 0.001), (0.01, 0), ends="ab", highway="residential")
    trip = layer(line((0, 0), (0.01, 0), ends="ab", **tags), street, start=(north, 0.005))
    assert trip.coordinates[trip.start] == approx((0.005, 0 if is_taken else 0.001))


def test_cuts_leave_a_road_s_chance_and_cost_from_end_to_end():
    goals = [(0, 0.002), (0, 0.0071), (0, 0.002)]
    trip = layer(*block(), start="d", goal=goals, block_prob=0.3)
    pieces = [road for road, name in enumerate(trip.network.road_names) if name == "High Street"]
    assert (len(trip.goals), len(pieces), chances(trip)[1:4]) == (2, 3, [0.3] * 3)
    assert math.prod(1 - trip.roads[road].p_blocked for road in pieces) == approx(0.7)
    assert sum(trip.roads[road].cost for road in pieces) == approx(10 * STEP)


@pytest.mark.parametrize("source", ["raster", "extent", "zone"])
@pytest.mark.parametrize("is_drawn_back", [False, True])
def test_a_trip_meets_only_the_water_on_its_own_side(source, is_drawn_back):
    points = [(10, 50), (10 + 10 * CELL, 50)][:: 1 - 2 * is_drawn_back]
    street = line(*points, ends="ba" if is_drawn_back else "ab")
    Path("zone.json").write_text(collection(zone(10.007, 49, 10.008, 51, p_blocked=0.5)))
    water = {
        "raster": {"scenario": {raster("a.tif", [0] * 7 + [0.3, 0, 0]): 1}},
        "extent": {"scenario": {"zone.json": 1}},
        "zone": {"hazards": "zone.json"},
    }[source]
    network = layer(street, **water).network
    network.save("saved.json")
    network.save("saved.graphml")
    ctpd.store_network(network, "stored", db="a.db")
    copies = [
        ctpd.load_network(name, db="a.db") for name in ("saved.json", "saved.graphml", "stored")
    ]
    for each in (network, *copies):
        for east, to_a, to_b in ((10.004, 1, 0.5), (10.0095, 0.5, 1)):
            found = [ctpd.describe(each.trip((50, east), goal))["p_good"] for goal in "ab"]
            assert found == approx([to_a, to_b], abs=1e-6)


@pytest.mark.parametrize("source", ["raster", "extent"])
@pytest.mark.parametrize("tags", [{"bridge": "yes"}, {"tunnel": "yes"}], ids=str)
def test_water_at_one_end_of_a_span_leaves_its_other_side_open(source, tags):
    span = line((10.0005, 50), (10.0095, 50), ends="ab", **tags)
    Path("zone.json").write_text(collection(zone(10.0094, 49, 10.02, 51, p_blocked=0.5)))
    file = raster("a.tif", [0] * 9 + [0.3]) if source == "raster" else "zone.json"
    network = layer(span, scenario={file: 1}).network
    found = [ctpd.describe(network.trip((50, 10.004), goal))["p_good"] for goal in "ab"]
    assert found == approx([1, 0.5], abs=1e-6)


@pytest.mark.parametrize(("way", "to_a"), [({}, 1), ({"ford": "yes"}, 0.4**0.25)])
def test_a_ford_s_node_blocks_only_its_own_side(way, to_a):
    street = line((0, 0), (0.003, 0), (0.004, 0), ends="ab", highway="residential", **way)
    network = layer(street, point(0.003, 0, ford="yes"), block_by="ford=yes:0.6").network
    found = [ctpd.describe(network.trip((0, 0.001), goal))["p_good"] for goal in "ab"]
    assert found == approx([to_a, 0.4 / to_a], abs=1e-6)


def test_a_point_is_named_by_the_nearer_cross_street():
    roads = block()
    roads[1]["properties"]["name"], roads[3]["properties"]["name"] = "East Road", "West Road"
    for east, name in ((0.002, "West Road"), (0.008, "East Road")):
        trip = layer(*roads, start=(0, east))
        assert name in describe_place(trip.network, trip.start)


def test_pieces_share_a_road_s_chance_by_their_own_water():
    street, depths = line((10, 50), (10 + 4 * CELL, 50), ends="ab"), [0.4, 0, 0, 0.2]
    trip = layer(street, start=(50, 10.002), scenario={raster("a.tif", depths): 1})
    (deep, shallow), alone = by_road(trip), fragile(0.4, 0.2)
    assert 1 - (1 - deep) * (1 - shallow) == approx(alone[0], abs=1e-3)
    hazards = [math.log1p(-each) for each in (deep, shallow, *alone)]
    assert hazards[0] / hazards[1] == approx(hazards[2] / hazards[3], rel=1e-2)


def test_a_goal_is_under_water_only_if_its_own_point_is():
    street = line((10, 50), (10 + 4 * CELL, 50), ends="ab")
    water = {"scenario": {raster("a.tif", [0, 0, 0.9, 0]): 0.5}}
    for east, count in ((10.0025, 1), (10.001, 0)):
        assert len(ctpd.describe(layer(street, goal=(50, east), **water))["flooded_goals"]) == count


def test_a_cut_changes_no_other_road_s_weather():
    whole, cut = (layer(*block(), start=start, block_prob=0.3) for start in ("d", (0, 0.004)))
    whole, cut = (each.replace(give_up_cost=1e5) for each in (whole, cut))
    for run in range(50):
        before, after = (draw_weather(each, 0, run).blocked for each in (whole, cut))
        assert before[1:4] == after[1:4]


@pytest.mark.parametrize("seed", range(3))
def test_cuts_in_any_roads_leave_every_ban_in_force(seed):

    random, whole = Random(seed), gridded(8, seed)
    network = public_network(whole.network)
    middles = [
        "POINT({} {})".format(*(network.coordinates.xy[[a, b]].mean(axis=0)))
        for a, b, _, _ in network.roads
    ]
    cut = network.trip(network.locations[whole.start], middles).network
    assert len(cut.locations) > 2 * len(network.locations)
    for _ in range(20):
        goals = (random.randrange(len(network.locations)),)
        trips = [Instance("a", each, whole.start, goals) for each in (network, cut)]
        first, second = (shortest_trip(each, whole.start) for each in trips)
        assert (first and approx(first.cost)) == (second and second.cost)


@pytest.mark.quick_on("sqlite")
def test_trips_between_positions_share_one_stored_network(db):
    network = layer(*block(), block_prob=0.2).network
    trips = [network.trip((0, east), (0.004, 0.01)) for east in (0.003, 0.006)]
    ctpd.evaluate(trips, "omt", runs=12, db=db, workers=1)
    assert value(db, "SELECT count(*) FROM roads") == 4
    assert not ctpd.audit(db=db, workers=1, recompute=True)["faults"]
    assert contents(ctpd.load(trips[0].name, db=db)) == contents(trips[0])
    columns = "end_a, end_b, cost, p_blocked, name, whole_road"
    stored = rows(db, f"SELECT {columns} FROM instance_roads WHERE instance_id = 1 ORDER BY road")
    names, roads = trips[0].locations, trips[0].roads
    assert [row[:4] for row in stored] == [(names[a], names[b], *rest) for a, b, *rest in roads]
    assert [row[4:] for row in stored[4:]] == [("High Street", 0), (None, 1)]
    assert rows(db, "SELECT DISTINCT goal FROM run_history") == [("0.004,0.01",)]
    firsts = "SELECT DISTINCT from_location, road_name FROM move_history WHERE step = 0 AND leg = 0"
    assert sorted(rows(db, firsts)) == [("0,0.003", "High Street"), ("0,0.006", "High Street")]
    assert value(db, "SELECT count(*) FROM weather_roads") == 2 * 12 * 6
    travelled = """SELECT count(*) FROM move_history JOIN run_history USING (run_id)
        JOIN weather_roads USING (weather_id, road) WHERE blocked = {}"""
    assert value(db, travelled.format(1)) == 0 < value(db, travelled.format(0))


def test_a_copy_cuts_the_whole_network_anew():
    trip = layer(*block(), start=(0, 0.003), goal="c", block_prob=0.2)
    assert (
        trip.replace(start="a").content_hash
        == layer(*block(), goal="c", block_prob=0.2).content_hash
    )
    moved = trip.replace(goal=(0, 0.008))
    assert (len(moved.roads), optimistic_cost(moved)) == (6, approx(5 * STEP))
    assert chances(trip.replace(protected=[4])) == [0, 0.2, 0.2, 0.2, 0]


@pytest.mark.parametrize("suffix", ["json", "graphml", "geojson"])
def test_a_saved_trip_begins_where_it_did(suffix):
    trip = layer(*block(oneway="yes"), start=(0, 0.007), goal=(0, 0.002), block_prob=0.2)
    trip.save(f"saved.{suffix}")
    assert ctpd.load(f"saved.{suffix}").content_hash == trip.content_hash


def test_results_and_pages_say_when_a_place_is_far_from_any_road():
    trip = read("a.geojson", collection(*block()), start="-0.003,0.004", goal="c", block_prob=0.2)
    (remark,) = ctpd.describe(trip)["assumptions"]
    assert "334 m" in remark
    assert not ctpd.describe(trip.replace(start="a"))["assumptions"]
    ctpd.evaluate(trip, "omt", runs=2, db="a.db", workers=1)
    assert program.ctpd("report", "--db", "a.db", "--json").json()["assumptions"] == [remark]
    for command in (["report"], ["replay", 1]):
        program.ctpd(*command, "--db", "a.db", "--html", "page.html")
        assert remark in Path("page.html").read_text()


def test_a_driver_is_guided_from_point_to_point():
    trip = layer(*block(), start=(0, 0.003), goal=(0.004, 0.01), block_prob=0.1)
    navigator = Navigator(trip, "omt", db="a.db")
    assert [step.metres for step in navigator.follow().directions] == approx(
        [7 * STEP, 4 * STEP], abs=1
    )
    route = navigator.follow(1, blocked=navigator.route.roads[1:])
    assert route.metres == approx(36 * STEP, abs=1)
    navigator.follow(len(route.roads))
    assert navigator.status == "done"
    assert not ctpd.audit(db="a.db", workers=1, recompute=True)["faults"]
