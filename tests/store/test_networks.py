"""A network is stored once for all trips on it, and nothing stored changes its meaning."""

from dataclasses import astuple, replace

import pytest

from ctpd.model.network import Road
from ctpd.store.instances import load_instance, save_instance
from tests.support.maps import make
from tests.support.named_streets import STREETS
from tests.support.stores import opened, rows, value

NO_DETAILS = dict.fromkeys(("coordinates", "road_names", "shapes", "attribution"))
BARE = STREETS.with_network(**NO_DETAILS, geographic=False)


def stored(db, *instances):
    """Each as it is read back, after all have been saved."""
    with opened(db) as database, database.write() as connection:
        ids = [save_instance(database, connection, each) for each in instances]
        return [load_instance(connection, each) for each in ids]


def test_trips_share_a_network_and_come_back_as_they_went_in(db):
    trips = [
        STREETS,
        replace(STREETS, name="back", start=3, goals=(0,)),
        replace(STREETS, name="dear", give_up_cost=0.0, sensing_cost=0.5),
    ]
    assert [*map(astuple, stored(db, *trips))] == [*map(astuple, trips)]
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
    assert astuple(first) == astuple(STREETS)


def test_details_that_differ_replace_none(db):
    moved = STREETS.with_network(coordinates=((0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (1.0, 1.0)))
    straight = STREETS.with_network(shapes=None)
    first, _, other = stored(db, straight, moved, replace(moved, name="other", start=1))
    assert astuple(first) == astuple(straight)
    assert astuple(other.network) == astuple(moved.network)


def test_one_identity_may_be_numbered_in_two_ways(db):
    plain = make(("s", "a", 1, 0.5), ("a", "g", 2, 0.5))  # numbered a, g, s
    renumbered = replace(plain, start=0, goals=(2,)).with_network(
        locations=("s", "a", "g", "alone"),
        roads=(Road(1, 0, 1.0, 0.5), Road(1, 2, 2.0, 0.5)),
        coordinates=((0.0, 0.0), (3.0, 0.0), (6.0, 0.0), (9.0, 9.0)),
        shapes=(((2.0, 1.0), (1.0, 1.0)), ((4.0, 1.0), (5.0, 1.0))),
    )
    elsewhere = replace(renumbered, name="elsewhere", start=1)
    first, same, other = stored(db, plain, renumbered, elsewhere)
    assert astuple(first) == astuple(same)
    assert (first.locations, first.roads, first.start) == (plain.locations, plain.roads, 2)
    assert first.coordinates == ((3, 0), (6, 0), (0, 0))
    assert first.network.shapes == (((1, 1), (2, 1)), ((4, 1), (5, 1)))
    assert astuple(other) == astuple(elsewhere)
