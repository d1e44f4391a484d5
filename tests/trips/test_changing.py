"""A changed copy is the instance that reading the map again would give."""

import logging
import math
from pathlib import Path

import numpy as np
import pandas
import pytest

import ctpd
from ctpd.graph.compiled import network_graph
from tests.support.floods import flooded
from tests.support.maps import awkward, make, widened
from tests.support.stores import value

RIVERTON = Path(__file__).parents[2] / "examples/riverton.geojson"
SMALL = make(("s", "a", 1, 0), ("a", "g", 1, 0.5), ("s", "g", 5, 0.1))
RIVER = [{"name": "river", "scenarios": [{"name": "high", "weight": 0.5, "roads": [[0, 0.5]]}]}]


@pytest.mark.parametrize(
    "change",
    [
        {"start": "Hospital", "goal": "Depot"},
        {"start": (50.0023, 10.0183), "goal": ["Depot", (50.004, 10.004)]},
        {"give_up_cost": np.int64(9000), "sensing_cost": 0},
        {"hazards": RIVER},
    ],
)
def test_as_if_it_were_read_again(change):
    usual = {"start": "Depot", "goal": "Hospital", "block_prob": 0.1}
    town = ctpd.load(RIVERTON, **usual)
    copy = town.replace(**change)
    assert copy.content_hash == ctpd.load(RIVERTON, **usual | change).content_hash
    assert copy.content_hash != town.content_hash == town.replace().content_hash
    is_shared = network_graph(copy.whole_network) is network_graph(town.network)
    assert is_shared == ("hazards" not in change)


@pytest.mark.parametrize(
    ("change", "chances", "name"),
    [
        ({"p_blocked": 0.25}, [0.25] * 3, "test p=0.25"),
        ({"p_blocked": np.array([0, 0.5, 0])}, [0, 0.5, 0], "test with other chances"),
        ({"p_blocked": pandas.Series({2: 0.3}), "name": "x"}, [0, 0.5, 0.3], "x"),
        ({"closed": iter([1]), "p_blocked": {1: 0, 0: 0.5}}, [0.5, 1, 0.1], None),
        ({"closed": 2, "start": "a"}, [0, 0.5, 1], "test from a without road 2"),
        ({"goals": {"a"}, "give_up_cost": 9}, [0, 0.5, 0.1], "test to a giving up at 9"),
    ],
)
def test_chances_and_names(change, chances, name):
    copy = SMALL.replace(**change)
    assert [road.p_blocked for road in copy.roads] == chances
    assert name in (None, copy.name)


def test_a_closed_road_stays_closed_and_hazards_stay():
    instance = flooded(awkward(1), 1)
    copy = instance.replace(closed=[12]).replace(p_blocked=0.1)
    assert (copy.roads[12].dropped, copy.hazards) == (True, instance.hazards)
    assert copy.blockage.marginals[12] == 1
    assert copy.replace(hazards=None).hazards == ()


def test_only_a_default_cost_of_giving_up_follows_the_trip(caplog):
    chosen = SMALL.with_network(reverse_costs=(1.0, math.inf, 5.0)).replace(give_up_cost=7)
    assert chosen.replace(start="a").give_up_cost == 7
    assert chosen.replace(give_up_cost=None).give_up_cost is None
    default = chosen.replace(give_up_cost=None, backing_out=False)
    caplog.clear()
    assert (default.give_up_cost, default.replace(start="a").give_up_cost) == (20, 16)
    assert default.replace(give_up_cost=20).replace(start="a").give_up_cost == 20
    assert not caplog.records


def test_only_protection_keeps_a_flood_off_a_road(caplog):
    instance = SMALL.replace(hazards=RIVER)
    assert instance.replace(p_blocked=0.1).replace(p_blocked={1: 0}).blockage.marginals[1] == 0
    assert not caplog.records
    assert instance.replace(p_blocked={0: 0}).blockage.marginals[0] == 0.25
    assert "hazards still block road 0. With protected=[0]" in caplog.text
    raised = instance.replace(protected=iter([0, 1]))
    assert list(raised.blockage.marginals) == [0, 0, pytest.approx(0.1)]
    assert raised.name == f"{instance.name} with road 0+1 protected"


def test_a_sweep_stores_its_map_once(caplog):
    instance = widened(awkward(2, ties=False), 2, one_way=0, goals=1)
    starts = [name for name in instance.locations if name != "g"]
    with caplog.at_level(logging.WARNING):
        ctpd.submit([instance.replace(start=start) for start in starts], "omt", runs=1)
    assert not caplog.records
    assert value("ctpd.db", "SELECT count(*) FROM instances") == len(starts)
    assert value("ctpd.db", "SELECT count(*) FROM roads") == len(instance.roads)


def test_saving():
    Path("map.json").write_text("to be replaced")
    SMALL.save("map.json")
    assert ctpd.load("map.json").content_hash == SMALL.content_hash
    for path, message in (
        ("map.txt", "unknown format"),
        ("no/map.json", "cannot write"),
        (3, "path"),
    ):
        with pytest.raises(ctpd.InputError, match=message):
            SMALL.save(path)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"start": "A"}, "the start 'A' is an unknown location. Did you mean 'a'"),
        ({"start": (50.0, 10.0)}, "no latitudes and longitudes"),
        ({"goal": []}, "needs a goal"),
        ({"closed": [1, 2]}, "no road leads from the start 's' to the goal 'g'"),
        ({"closed": [2], "protected": 2}, "both protected and closed"),
        ({"protected": [3]}, "there is no road 3"),
        ({"closed": [3]}, "there is no road 3"),
        ({"closed": [True, False, True]}, "there is no road True"),
        ({"p_blocked": [0.1]}, "1 chances, for 3 roads"),
        ({"p_blocked": {0: math.nan}}, "road 0's is nan"),
        ({"p_blocked": "0.1"}, "from 0 to 1"),
        ({"give_up_cost": -1}, "from 0 up, not -1"),
        ({"sensing_cost": 10**400}, "finite number"),
        ({"hazards": "flood.tif"}, "must be a list"),
    ],
)
def test_bad_changes(change, message):
    with pytest.raises(ctpd.InputError, match=message):
        SMALL.replace(**change)


def test_a_number_that_could_mean_two_locations_is_refused():
    town = ctpd.generate("delaunay", locations=5)  # whose names are from 1 to 5
    for changes in ({"start": 2}, {"goals": ["4", 2]}):
        with pytest.raises(ctpd.InputError, match=r"'2', or '3' for locations\[2\]"):
            town.replace(**changes)
    assert town.replace(start="2").start == 1
    assert town.replace(goal=5).goal == 4
