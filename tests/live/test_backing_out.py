"""Backing out is a move of its own: in the store, replay, the audit, guidance and the gym."""

import json
import math
from dataclasses import replace
from pathlib import Path
from subprocess import PIPE

import pytest
from pytest import approx

import ctpd
from ctpd import Navigator
from ctpd.actors.messages import Move, Refusal
from ctpd.actors.trip import answer_to
from ctpd.gym import TripEnv
from ctpd.model.belief import Belief
from ctpd.model.network import Leg
from ctpd.sampling.chance import draw_weather
from tests.support import program
from tests.support.maps import arrive, make, weather_of
from tests.support.stores import rows, tamper
from tests.support.traffic_rules import Rules, assert_lawful, gridded

inf = math.inf
STREETS = "High Street", "Mill Lane", "Mill Lane", "Mill Lane", "Ring Road"
LANE = make(
    ("s", "fork", 100, 0),
    ("fork", "in", 20, 0),
    ("in", "end", 10, 0),
    ("end", "g", 10, 0.5),
    ("fork", "g", 200, 0),
).with_network(reverse_costs=(100, inf, 10, 10, 200), road_names=STREETS, unit="m")
LANE = LANE.with_network(coordinates=((0, 0), (100, 0), (120, 0), (130, 0), (140, 0)))
# The turn from road 0 into road 1 is banned, and the block leads back to the same junction.
BLOCK = make(
    ("s", "j", 1, 0), ("j", "g", 1, 0.3), ("j", "k", 1, 0), ("k", "j", 2, 0), ("s", "g", 9, 0)
)
BLOCK = BLOCK.with_network(reverse_costs=(1, 1, inf, inf, 9), turn_bans=((BLOCK.start, 0, 1),))


def faults(db, **options):
    return [fault["message"] for fault in ctpd.audit(db=db, workers=1, **options)["faults"]]


@pytest.mark.quick_on("sqlite")
def test_a_stored_run_shows_its_backing_out_and_the_audit_checks_it(db):
    ctpd.evaluate(LANE, "omt", runs=8, db=db, workers=1)
    assert set(rows(db, "SELECT status, cost, clairvoyant_cost FROM run_history")) == {
        ("done", 140, 140),
        ("done", 130 + 2 * 30 + 200, 300),
    }
    ((run,), *_) = rows(db, "SELECT run_id FROM run_history WHERE cost > 140 ORDER BY 1")
    own = f"WHERE run_id = {run} AND backs_out = 1"
    decided = rows(
        db, f"SELECT location, target, travel_cost, gives_up FROM decision_history {own}"
    )
    assert decided == [("end", "fork", 60, 0)]
    assert rows(db, f"SELECT target FROM candidate_history {own}") == [("fork",)]
    moved = rows(
        db, f"SELECT from_location, to_location, cost FROM move_history {own} ORDER BY leg"
    )
    assert moved == [("end", "in", 20), ("in", "fork", 40)]
    (result,) = ctpd.report(1, db=db)["results"]
    assert [(result["backouts"],)] == rows(db, "SELECT count(*) FROM run_history WHERE cost > 140")
    program.ctpd("replay", run, "--db", db, "--geojson", "trip.json")
    lines = (each["properties"] for each in json.loads(Path("trip.json").read_text())["features"])
    reversed_ = [(each["cost"], each["km"]) for each in lines if each.get("backs_out")]
    assert reversed_ == [(20, 0.01), (40, 0.02)]
    steps = program.ctpd("replay", run, "--db", db, "--json").json()["steps"]
    assert [step["backs_out"] for step in steps] == [False, True, False]
    assert "Back out" in program.ctpd("replay", run, "--db", db).out
    assert not faults(db, recompute=True)
    tamper(db, f"UPDATE moves SET cost = cost / 2 WHERE run_id = {run} AND step = 1")
    assert "back out along its trail" in faults(db)[0]
    tamper(db, "UPDATE decisions SET backs_out = 0", "UPDATE candidates SET backs_out = 0")
    assert any("wrong way" in fault for fault in faults(db))


@pytest.mark.quick_on("sqlite")
def test_bans_are_stored_and_the_audit_finds_a_banned_turn(db):
    ctpd.evaluate(BLOCK.with_network(p_blocked=(0, 1e-9, 0, 0, 0)), "omt", runs=1, db=db, workers=1)
    assert ctpd.load("test", db=db).network.turn_bans == BLOCK.network.turn_bans
    assert rows(db, "SELECT road FROM move_history ORDER BY step, leg") == [(0,), (2,), (3,), (1,)]
    assert not faults(db, recompute=True)
    tamper(db, "DELETE FROM moves WHERE road IN (2, 3)")
    assert any("banned turn" in fault for fault in faults(db))


def test_with_no_backing_out_a_trapped_traveller_gives_up():
    ctpd.evaluate(LANE.replace(backing_out=False), "omt", runs=8, workers=1, db="a.db")
    assert set(rows("a.db", "SELECT status FROM run_history")) == {("done",), ("gave_up",)}


@pytest.mark.parametrize(("price", "gives_up"), [(250.0, True), (270.0, False)])
@pytest.mark.parametrize("policy", ["omt", "oro", "ucto", "scout"])
def test_backing_out_is_weighed_against_a_given_cost_of_giving_up(policy, price, gives_up):
    navigator = Navigator(LANE.replace(give_up_cost=price, p_blocked={3: 0.01}), policy)
    navigator.observe()
    move = navigator.observe(blocked=[3])
    assert (navigator.status == "gave_up", bool(move and move.backs_out)) == (
        gives_up,
        not gives_up,
    )


def test_the_environment_lets_only_the_trapped_back_out_and_only_so_far():
    start, blocked = Belief.initial(LANE), weather_of(LANE, 3)
    for weather, roads, is_refused in (
        (blocked, (2, 1), False),
        (blocked, (2,), True),
        (blocked, (2, 1, 0), True),
        (weather_of(LANE), (2, 1), True),
    ):
        there, seen = answer_to(Move((0, 1, 2)), start, weather)
        there = arrive(there, seen.location, weather)
        assert isinstance(answer_to(Move(roads, True), there, weather)[1], Refusal) == is_refused
    assert (
        "banned"
        in answer_to(Move((0, 1)), Belief.initial(BLOCK).with_status({1: 1}), blocked)[1].reason
    )


def test_a_route_that_backs_out_says_so_and_counts_it():
    navigator = Navigator(LANE, "omt", db="a.db")
    navigator.follow()
    route = navigator.follow(3, blocked=[3])
    assert [(each.turn, each.roads, each.metres, each.cost) for each in route.directions] == [
        ("back out", [2, 1], 30, 60),
        ("sharp left", [4], 200, 200),
    ]
    assert route.directions[0].instruction.endswith("along Mill Lane to High Street")
    assert (route.estimate, route.chance_arrive, navigator.cut_off) == (260, 1, False)
    navigator.follow(3)
    assert (navigator.status, navigator.cost) == ("done", 390)
    assert not faults("a.db", recompute=True)


def test_a_robot_is_told_to_reverse():
    LANE.save("lane.json")
    robot = program.forked("navigate", "lane.json", "--json", "--policy", "omt", stdin=PIPE)
    out, _ = robot.communicate('{"blocked": []}\n{"blocked": [3]}\n{"blocked": []}\n')
    moves = [each for each in map(json.loads, out.splitlines()) if each["type"] == "move"]
    assert [(each["roads"], each.get("backs_out")) for each in moves] == [
        ([0, 1, 2], None),
        ([2, 1], True),
        ([4], None),
    ]


def test_nobody_backs_out_over_a_road_that_has_closed_or_a_way_that_is_not_known():
    for news in ({"blocked": [3, 1]}, {"blocked": [3], "at": "in"}):
        navigator = Navigator(LANE, "scout", db="a.db")
        if "at" not in news:
            navigator.follow()
        navigator.follow(0 if "at" in news else 3, **news)
        assert navigator.status == "stranded"
    assert not faults("a.db")


def test_a_route_round_the_block_is_no_giving_up():
    navigator = Navigator(BLOCK, "omt", db="a.db")
    assert navigator.follow().roads == [0, 2, 3, 1]
    assert navigator.follow(3).roads == [1]
    assert rows("a.db", "SELECT sum(gives_up) FROM decision_history") == [(0,)]
    assert not faults("a.db", recompute=True)


@pytest.mark.parametrize("policy", ["omt", "scout:practice=2"])
@pytest.mark.parametrize("uncertain", [1.0, 0.0])
def test_a_driver_who_meets_closures_is_led_lawfully_to_the_goal(policy, uncertain):
    """With no road uncertain, every closure is of a road that the map guarantees."""
    truth, backed_out = gridded(8, 2, p_blocked=0.15), 0
    instance = truth.with_network(p_blocked=truth.network.p_blocked * uncertain)
    for run in range(12):
        weather, navigator = draw_weather(truth, 0, run), Navigator(instance, policy, db="a.db")
        route, steps = navigator.follow(), []
        while navigator.status == "running":
            back = len(route.frame.stored.legs) if route.frame.backs_out else 0
            taken = next((n for n, at in enumerate(route.roads) if weather.blocked[at]), None)
            steps += [(route.legs[:back], True), (route.legs[back:taken], False)]
            assert 0 < route.chance_arrive <= 1 and route.estimate < inf
            blocked = [] if taken is None else [route.roads[taken]]
            route = navigator.follow(len(route.roads) if taken is None else taken, blocked=blocked)
            backed_out += back
        assert_lawful(Rules(instance).is_banned, steps)
        assert navigator.status == "done"
        assert navigator.cost == approx(sum(Leg(*leg).cost for legs, _ in steps for leg in legs))
    assert backed_out
    assert not faults("a.db", recompute=True)


def test_the_gym_s_traveller_backs_out():
    env, numbers = TripEnv(LANE), LANE.network.numbers
    run = next(at for at in range(9) if draw_weather(LANE, 0, at).blocked[3])
    env.reset(seed=0, options={"run_index": run})
    *_, info = env.step(numbers["end"])
    assert info["action_mask"].nonzero()[0].tolist() == [numbers["fork"]]
    assert env.step(numbers["fork"])[1] == -60


def test_earlier_versions_of_the_format_do_not_back_out():
    LANE.with_network(unit=None).save(path := Path("a.json"))
    assert (ctpd.load(path).backing_out, ctpd.load(path).give_up_cost) == (True, None)
    old = json.loads(path.read_text()) | {"version": 2}
    old.pop("fields", None)
    path.write_text(json.dumps(old))
    assert (ctpd.load(path).backing_out, ctpd.load(path).give_up_is_default) == (False, True)
    assert ctpd.load(path, backing_out=True).content_hash == LANE.content_hash
    ctpd.load(path).save(path)
    assert not ctpd.load(path).backing_out
    assert replace(LANE, backing_out=False).content_hash != LANE.content_hash
