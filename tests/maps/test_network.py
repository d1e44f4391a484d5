"""A network stands without a trip, and is the same from a file, from the store and as a copy."""

import pickle
from pathlib import Path

import pytest

import ctpd
from tests.support import program
from tests.support.maps import contents
from tests.support.rasters import by_road, raster, street

FIELDS = [{"surface": "dirt", "id": "A7"}, {"surface": "paved"}, {}, {"surface": "dirt"}]


@pytest.fixture
def town():
    street(*FIELDS, block_prob=0)
    raster("flood.tif", [0.0, 0.3, 0.0, 2.0], units=["m"])
    return ctpd.load_network("street.geojson", scenario={"flood.tif": 0.5})


def test_a_trip_on_a_network_is_the_one_that_load_makes(town):
    trip = town.trip("j0", ["j3", "j4"], give_up_cost="9km", sensing_cost=5)
    flags = {"give_up_cost": 9000, "sensing_cost": 5, "scenario": {"flood.tif": 0.5}}
    loaded = ctpd.load("street.geojson", start="j0", goal=["j3", "j4"], **flags)
    assert isinstance(town, ctpd.Network) and isinstance(trip, ctpd.Instance)
    assert trip.content_hash == loaded.content_hash
    assert trip.network is town
    assert trip.name != town.trip("j1", "j4").name
    assert town.unit == "m" and list(town.fields["surface"]) == ["dirt", "paved", "", "dirt"]


def test_a_protected_road_is_never_blocked_and_the_original_stays(town):
    raised = town.replace(protected=iter([3]))
    assert raised.name != town.name
    assert ctpd.describe(town.trip("j2", "j4"))["p_good"] == pytest.approx(0.5, abs=0.01)
    assert ctpd.describe(raised.trip("j2", "j4"))["p_good"] == 1
    assert by_road(raised)[1] == by_road(town)[1] > 0


def test_a_stored_network_takes_rules_and_floods_as_its_file_does(town, db):
    bare = ctpd.load_network("street.geojson")
    assert ctpd.store_network(bare, "dry", db=db) == ctpd.store_network(bare, "dry", db=db)
    flags = {"scenario": {"flood.tif": 0.5}, "block_by": "surface=dirt:0.2"}
    trip = {"start": "j0", "goal": "j4"}
    expected = ctpd.load("street.geojson", **trip, **flags)
    Path("street.geojson").unlink()
    for source in ("dry", bare):
        assert ctpd.load(source, db=db, **trip, **flags).content_hash == expected.content_hash
    assert list(ctpd.load_network("dry", db=db).fields["id"]) == ["A7", "", "", ""]
    with pytest.raises(ctpd.InputError, match="another name"):
        ctpd.store_network(town, "dry", db=db)


def test_commands_store_a_network_and_take_its_name(town):
    assert program.ctpd("store", "street.geojson", "--scenario", "flood.tif=0.5", "--json")
    program.ctpd("run", "street", "--start", "j0", "--goal", "j2", "--policy", "omt", "--runs", 3)
    listed = program.ctpd("store", "--json").json()
    assert sorted(each["kind"] for each in listed) == ["instance", "network"]
    for each in listed:  # an instance's name stands for its network too
        assert by_road(ctpd.load_network(each["name"])) == by_road(town)
    assert "street" in program.ctpd("info", "stret", status=2).err


def test_a_network_is_saved_and_pickled_whole(town):
    town.save("street.json")
    trip = town.trip("j0", "j4")
    for copy in (ctpd.load_network("street.json"), pickle.loads(pickle.dumps(town))):
        assert contents(copy.trip("j0", "j4")) == contents(trip)
    assert len(town.to_dataframe()) == town.to_networkx().number_of_edges() == 4


def test_what_needs_a_trip_or_has_none_says_so(town):
    with pytest.raises(ctpd.InputError, match="trip"):
        ctpd.evaluate(town)
    with pytest.raises(ctpd.InputError, match="trip"):
        ctpd.load_network("street.geojson", start="j0")
    with pytest.raises(ctpd.InputError, match="file"):
        ctpd.store_network(town, "street.geojson")
