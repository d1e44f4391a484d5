import json
import math
from pathlib import Path

import pytest

from ctpd import InputError, load
from ctpd.io.files import save
from ctpd.trips.making import TripOptions, make_trip
from tests.support.geojson import collection, line, point, projected
from tests.support.program import ctpd
from tests.support.reading import goals, layer, table

STREETS = "u,v,cost,oneway\n1,2,1,0\n2,3,2,1\n3,4,4,0\n5,2,1,1\n8,9,1,0\n"


def test_a_default_cost_of_giving_up_follows_the_trip_and_a_chosen_one_stays(caplog):
    for suffix in ("json", "graphml", "geojson"):
        save(table(STREETS, backing_out=False), path := Path(f"a.{suffix}"))
        assert [load(path, **trip).give_up_cost for trip in ({}, {"goal": 4})] == [30, 70]
        assert (
            load(path, directed=False).content_hash == table(STREETS, directed=False).content_hash
        )
        save(table(STREETS, give_up_cost=31), path)
        assert load(path, goal=4).give_up_cost == load(path, directed=False).give_up_cost == 31
    assert "giving up" not in caplog.text


def test_a_long_detour_is_no_reason_to_give_up_by_default():
    roads = "u,v,cost,p_blocked,oneway\n1,3,1,0.5,0\n1,2,200,0,1\n2,3,300,0,0\n"
    instance = table(roads, block_prob=None, backing_out=False)
    assert instance.give_up_is_default
    assert instance.give_up_cost > 500


def test_costs_by_direction_trap_nobody_and_need_no_cost_of_giving_up():
    instance = table("u,v,cost,reverse_cost\n1,3,1,2\n")
    assert (instance.network.directed, instance.give_up_cost) == (True, None)


def test_prices_take_units_that_fit_the_map():
    metres = layer(*ROW).with_network(unit="m")
    trip = make_trip(metres.network, TripOptions("a", "e", None, "5km", "30 ft"))
    assert (trip.give_up_cost, trip.sensing_cost) == (5000, pytest.approx(9.144))
    assert metres.with_network(unit="s").replace(give_up_cost="1h15min").give_up_cost == 4500
    with pytest.raises(InputError, match=r"--give-up-cost.* 15min is a time, and .* are lengths"):
        metres.replace(give_up_cost="15min")
    assert "nothing says" in ctpd("generate", "grid", "--give-up-cost", "5km", status=2).err
    with pytest.raises(InputError, match=r"--sensing-cost.*'3 cubits' is not a cost"):
        load("no such file.csv", sensing_cost="3 cubits")


@pytest.mark.parametrize("cost", [-1, math.nan, math.inf, 10**400])
def test_a_cost_of_giving_up_is_finite_and_not_negative(cost):
    with pytest.raises(InputError, match="the cost of giving up, must be a finite number from 0"):
        table(STREETS, give_up_cost=cost)


def test_a_cost_of_giving_up_below_the_trip_s_gets_a_note(caplog):
    assert table(STREETS, give_up_cost=0).give_up_cost == 0
    assert "best to give up at once" in caplog.text


def test_goals_keep_their_order_and_lose_their_repeats():
    assert goals(table(STREETS, goal=[4, "3", 4.0])) == ["4", "3"]
    assert goals(table(STREETS, goal=[4, 3])) == goals(table(STREETS, goal=4, goals=(3,)))
    with pytest.raises(InputError, match="the goal '7' is an unknown location"):
        table(STREETS, goal=[3, 4, 7])
    with pytest.raises(InputError, match="--goal is empty"):
        table(STREETS, goal=[])


def test_goals_that_cannot_be_reached_are_named(caplog):
    assert goals(table(STREETS, goal=["3", "5"])) == ["3", "5"]
    assert "to the goal '5' but the wrong way along one-way roads" in caplog.text
    with pytest.raises(InputError, match=r"to the goals '8', '9', as they are on separate pieces"):
        table(STREETS, goal=["8", "9"])


ROW = [line((x / 100, 0), (x / 100 + 0.01, 0), ends="abcde"[x : x + 2]) for x in range(4)]
POINTS = point(0.0401, 0, name="Clinic"), point(0.02, 0.0001), point(3, 3, name="Elsewhere")


@pytest.mark.parametrize(
    "content",
    [
        "e\nc\n",
        'Name\n"e"\n\nc,\n',
        "# ours\n0,0.04\nPOINT(0.02 0)\n",
        "hospital;node_id;name\nSt Mary;e;x\nGeneral;c;y\n",
        "name;Latitude;Longitude\na;0;0,04\nb;0;0,02\n",
        "id,WKT\n1,POINT (0.04 0)\n2,POINT (0.02 0)\n",
        collection(*POINTS),
        collection(*(point(*at) for at in projected(3857, (0.04, 0), (0.02, 0))), crs="EPSG:3857"),
    ],
)
def test_a_file_of_goals_holds_names_or_points(content):
    Path("goals").write_text(content)
    assert goals(layer(*ROW, goal=None, goals="goals")) == ["e", "c"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name\ne\nf\n", "--goals, line 3: the goal 'f' is an unknown location"),
        ("name\n", "no goals in it"),
        ("lat,lon\n0,east\n", "line 2: 'lon' and 'lat' must be degrees"),
        (collection(POINTS[2]), "none of the goals can be used: 1 over 1.0 km from any"),
        (collection(ROW[0]), "a place must be a point or an area, not a line"),
    ],
)
def test_a_bad_file_of_goals(content, cause):
    Path("goals").write_text(content)
    with pytest.raises(InputError, match=cause):
        layer(*ROW, goal=None, goals="goals")


def test_a_tuple_is_a_position_and_a_list_is_several_goals():
    assert goals(layer(*ROW, goal=(0, 0.04))) == goals(layer(*ROW, goal=[[0, 0.04]])) == ["e"]
    with pytest.raises(InputError, match="give a position as a tuple"):
        layer(*ROW, goal=[0.0, 0.04])
    assert goals(layer(*ROW, goal=[(0, 0.04), "c"])) == ["e", "c"]


def test_positions_avoid_traps_and_junctions_that_nothing_leads_to(caplog):
    trap = line((0, 0), (0, 0.001), ends="at", oneway=1)
    source = line((0.04, 0.001), (0.04, 0), ends="se", oneway=1)
    ends = {"start": "0.0009,0", "goal": "0.0009,0.04"}
    for directed, expected in ((False, [*ends.values()]), (True, ["a", "e"])):
        instance = layer(*ROW, trap, source, directed=directed, **ends)
        assert [instance.locations[instance.start], *goals(instance)] == expected
    assert "its own road allows no such trip" in caplog.text
    with pytest.raises(InputError, match="but the wrong way along one-way roads"):
        layer(*ROW, trap, start="0.001,0")


def test_the_flags_reach_the_commands():
    ends = "--goal", 3, "--goal", 9, "--give-up-cost", 500
    made = json.loads(ctpd("generate", "grid", "--width", 3, *ends).out)
    assert (made["version"], made["goals"], made["give_up_cost"]) == (3, ["3", "9"], 500)
    Path("a.csv").write_text(STREETS)
    Path("goals.txt").write_text("4\n")
    ctpd("convert", "a.csv", "a.json", "--start", 1, "--goals", "goals.txt")
    assert load("a.json").give_up_cost is None
    ctpd("convert", "a.json", "gives-up.json", "--no-backing-out")
    assert load("gives-up.json").give_up_cost == 70
    ctpd("convert", "gives-up.json", "b.json", "--no-directed")
    assert load("b.json").give_up_cost is None
