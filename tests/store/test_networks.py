"""A network is stored once for all trips on it, and nothing stored changes its meaning."""

from array import array
from dataclasses import replace

import pytest

from ctpd import evaluate
from ctpd.model.hazards import Hazard
from ctpd.model.network import Road, columns_of
from ctpd.sampling.chance import draw_weather
from ctpd.store.instances import load_instance, save_instance
from ctpd.store.networks import NetworkReader
from ctpd.store.trips import load_runs
from tests.support.floods import RIVER
from tests.support.maps import contents, make, town
from tests.support.named_streets import STREETS
from tests.support.stores import opened, rows, tamper, value

NO_DETAILS = dict.fromkeys(("coordinates", "road_names", "shapes", "attribution"))
BARE = STREETS.with_network(**NO_DETAILS, geographic=False)


def stored(db, *instances):
    """Each as it is read back, after all have been saved."""
    with opened(db) as database, database.write() as connection:
        ids = [save_instance(database, connection, each) for each in instances]
        return [load_instance(connection, each, NetworkReader().load) for each in ids]


def test_trips_share_a_network_and_come_back_as_they_went_in(db):
    trips = [
        STREETS,
        replace(STREETS, name="back", start=3, goals=(0,)),
        replace(STREETS, name="dear", give_up_cost=0.0, sensing_cost=0.5),
    ]
    assert [*map(contents, stored(db, *trips))] == [*map(contents, trips)]
    assert value(db, "SELECT count(*) FROM roads") == 4
    columns = "name, oneway, cost, reverse_cost"
    assert rows(
        db, f"SELECT {columns} FROM instance_roads WHERE instance_id = 2 ORDER BY road"
    ) == [
        ("Quay Street", 1, 2, None),
        ("[red]Mill Lane", 0, 1, 1),
        (None, 0, 7, 3),
        ("Ring Road", 0, 9, 9),
    ]
    assert value(db, "SELECT shape FROM instance_roads WHERE road = 3") == (
        "LINESTRING (7.5 47.5, 7.495 47.508, 7.505 47.515, 7.52 47.51)"
    )


@pytest.mark.parametrize("later", [STREETS, replace(STREETS, name="other", start=1)])
def test_a_network_gains_the_details_that_it_lacked(db, later):
    first, _ = stored(db, BARE, later)
    assert contents(first) == contents(STREETS)


@pytest.mark.parametrize(
    "detail", [{"coordinates": ((0, 0), (1, 0), (2, 0), (1, 1))}, {"unit": "s"}, {"crs": "local"}]
)
def test_details_that_differ_replace_none(db, detail):
    first = STREETS.with_network(unit="m", crs="EPSG:3857")
    other = replace(first, name="other").with_network(**detail)
    assert [*map(contents, stored(db, first, other))] == [contents(first), contents(other)]


def test_fields_depths_and_assumptions_come_back_from_the_rows_and_the_cache(db, map_cache):
    wet = replace(RIVER.hazards[0].scenarios[0], wet_roads=array("I", [2]), depths=array("d", [3]))
    whole = replace(RIVER, give_up_is_default=True).with_network(
        fields={"id\0": ("7", "", "\ud800", "7", "", "é"), "none": ("",) * 6},
        hazards=(Hazard("river", (wet,)),),
        assumptions=("depths are in metres",),
    )
    assert [*map(contents, stored(db, whole.with_network()))] == [contents(whole)]
    with opened(db) as database, database.read() as connection:
        assert contents(load_instance(connection, 1)) == contents(whole)


def test_a_map_that_is_numbered_otherwise_keeps_its_own_runs(db):
    plain = make(("s", "a", 1, 0.5), ("a", "g", 2, 0.5))  # numbered a, g, s
    shifted = replace(plain, start=3, goals=(2,)).with_network(
        locations=("0", "a", "g", "s"), **columns_of([Road(3, 1, 1.0, 0.5), Road(1, 2, 2.0, 0.5)])
    )
    for instance in (plain, shifted):
        evaluate(instance, "omt", runs=1, db=db, workers=1)
    moves = "SELECT from_location, to_location FROM move_history ORDER BY run_id, step"
    assert rows(db, moves) == [("s", "a"), ("a", "g")] * 2


def test_hazards_are_part_of_a_network(db):
    river, wind = RIVER.hazards
    trips = [
        RIVER,
        replace(RIVER, name="from a", start=0),
        replace(RIVER, name="dry").with_network(hazards=()),
        replace(RIVER, name="renamed").with_network(hazards=(river, replace(wind, name="storm"))),
    ]
    assert [*map(contents, stored(db, *trips))] == [*map(contents, trips)]
    assert rows(db, "SELECT network_id FROM instances ORDER BY id") == [(1,), (1,), (2,), (3,)]
    listed = "SELECT hazard, scenario, weight, roads FROM instance_scenarios WHERE instance_id = 2"
    assert rows(db, f"{listed} ORDER BY hazard_index, scenario_index") == [
        ("river", "minor", 0.4, 2),
        ("river", "major", 0.3, 4),
        ("river", "unheard of", 0, 1),
        ("wind", "calm", 0.75, 0),
        ("wind", "gale", 0.25, 1),
    ]
    chances = "SELECT p_marginal FROM instance_roads WHERE instance_id = {} ORDER BY road"
    wet, dry = ([p for (p,) in rows(db, chances.format(at))] for at in (1, 3))
    assert wet == pytest.approx([0.25, 0.5, 0.25, 0.3, 0, 0.32])
    assert dry == [0, 0, 0, 0, 0, 0.2]


def test_new_chances_share_the_hazards(db):
    network = replace(RIVER.network, p_blocked=[0.5] * 6)
    trips = RIVER, replace(RIVER, name="riskier", network=network)
    assert [*map(contents, stored(db, *trips))] == [*map(contents, trips)]
    assert rows(db, "SELECT hazard_set_id FROM networks") == [(1,), (1,)]
    chances = "SELECT p_marginal FROM instance_roads WHERE instance_id = 2 ORDER BY road"
    assert [p for (p,) in rows(db, chances)] == pytest.approx(
        [0.625, 0.75, 0.625, 0.65, 0.5, 0.575]
    )


def test_each_weather_keeps_its_scenarios(db):
    evaluate(RIVER, "omt,hop:rollouts=64", runs=12, db=db, workers=1)
    weathers = [draw_weather(RIVER, 0, index) for index in range(12)]
    assert {weather.scenarios[0] for weather in weathers} == {0, 1, None}
    with opened(db) as database, database.read() as connection:
        runs = load_runs(connection, range(1, 25))
    assert [(run.weather, run.status in ("done", "gave_up")) for run in runs] == [
        (weathers[index // 2], True) for index in range(24)
    ]
    assert rows(
        db,
        "SELECT hazard, scenario FROM run_history JOIN weather_scenarios USING (weather_id)"
        " WHERE policy = 'omt' ORDER BY run_index, hazard_index",
    ) == [
        (hazard.name, None if at is None else hazard.scenarios[at].name)
        for weather in weathers
        for hazard, at in zip(RIVER.hazards, weather.scenarios, strict=True)
    ]


def test_new_chances_share_the_roads_and_store_only_the_unusual_ones(db):
    chances = [0.25, 0.25, 0.5, 0.25], [0.0] * 4, [0.5, 0.5, 0.5, 1.0]
    trips = [replace(STREETS, name=str(each)).with_network(p_blocked=each) for each in chances]
    assert [*map(contents, stored(db, *trips))] == [*map(contents, trips)]
    assert [value(db, f"SELECT count(*) FROM {table}") for table in ("roads", "chances")] == [4, 2]
    listed = rows(db, "SELECT p_blocked, p_marginal FROM instance_roads ORDER BY instance_id, road")
    assert listed == [(p, p) for each in chances for p in each if p < 1]


def test_a_big_layout_comes_from_the_cache_but_not_for_an_audit(db, map_cache):
    stored(db, STREETS.with_network())  # a copy, which is not in use afterwards
    tamper(db, "UPDATE roads SET cost = 77")
    with opened(db) as database, database.read() as connection:
        assert load_instance(connection, 1).roads[0].cost == 2
        assert load_instance(connection, 1, NetworkReader().load).roads[0].cost == 77


def test_weathers_take_a_bit_a_road(db):
    instance = town(24, seed=0, p_blocked=0.2)
    evaluate(instance, "omt", runs=2, db=db, workers=1)
    weathers = [draw_weather(instance, 0, index) for index in range(2)]
    assert rows(db, "SELECT length(blocked) FROM weathers") == [(len(instance.roads) / 8,)] * 2
    with opened(db) as database, database.read() as connection:
        assert [run.weather for run in load_runs(connection, [1, 2])] == weathers
    view = "SELECT blocked FROM run_history JOIN weather_roads USING (weather_id)"
    listed = bytes(each for (each,) in rows(db, f"{view} ORDER BY run_index, road"))
    assert listed == weathers[0].blocked + weathers[1].blocked
