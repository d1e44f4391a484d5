import _thread
import math
import subprocess
import threading
from dataclasses import replace
from pathlib import Path

import pytest

import ctpd as package
from ctpd.io.files import save
from ctpd.maps.generators import figure1
from ctpd.model.network import Road, columns_of
from ctpd.store.live import append_steps
from tests.support import faults
from tests.support.maps import make
from tests.support.named_streets import STREETS
from tests.support.program import Client, ctpd, finish, forked
from tests.support.stores import rows, tamper, value

# By road number: 0 s–a, 1 a–g, 2 s–b, 3 b–g.
FORK = make(("s", "a", 1, 0.1), ("a", "g", 1, 0.1), ("s", "b", 3, 0), ("b", "g", 3, 0.1))


@pytest.fixture
def fork():
    save(FORK, Path("fork.json"))
    return "fork.json"


def test_another_settings_file_takes_the_place_of_the_usual_one(fork):
    Path("ctpd.toml").write_text("rollouts = 7")
    Path("other.toml").write_text("seed = 3")
    finish(forked("navigate", fork, "--policy", "hop", "--config", "other.toml"))
    assert '"rollouts": 10000' in value("ctpd.db", "SELECT parameters FROM policies")
    assert value("ctpd.db", "SELECT seed FROM experiments") == 3


@pytest.mark.quick_on("postgres")
def test_a_robot_s_trip_survives_a_crash_and_is_stored_like_any_other(db, fork):
    client = Client(fork, "--policy", "omt", "--db", db)
    assert client.hear() == {
        "type": "ask",
        "at": "s",
        "unknown": [{"road": 0, "to": "a"}],
        "run": 1,
    }
    first_move = {"path": ["s", "a"], "roads": [0], "route": [0, 1]}
    # The goal is reached by a, or else by way of s and b.
    first_move["estimate"] = pytest.approx((0.9 * 2 + 0.09 * 8) / 0.99, rel=0.02)
    assert client.say({"blocked": []}) == {"type": "move", **first_move}
    client.process.kill()
    assert ctpd("status", "--db", db, "--json").json()[0]["status"] == "live"
    ctpd("serve", "--until-idle", "--db", db)

    client = Client("--resume", 1, "--db", db)
    question = client.hear()
    assert (question["at"], question["last_move"]) == ("a", first_move)
    assert client.say({"blocked": [1]})["path"] == ["a", "s", "b"]
    assert client.hear()["unknown"] == [{"road": 3, "to": "g"}]
    assert client.say({})["roads"] == [3]
    assert client.hear() == {"type": "done", "cost": 8}
    finish(client.process)

    assert rows(db, "SELECT status, cost, weather_id, decisions FROM run_history") == [
        ("done", 8, None, 3)
    ]
    assert ctpd("audit", "--recompute", "--db", db, "--json").json()["recomputed"] == 1
    assert "blocked to g" in ctpd("replay", 1, "--weather", "--db", db).out
    assert ctpd("report", "--db", db, "--json").json()["results"][0]["mean_cost"] == 8


def test_a_trip_that_has_ended_is_resumed_with_an_undo(monkeypatch):
    package.Navigator(FORK, "omt").observe(blocked=[1, 3])
    monkeypatch.setattr("sys.stdin", None)
    assert ctpd("navigate", "--resume", 1, "--json").json()["type"] == "stranded"
    assert ctpd("navigate", "--resume", 1, "--undo", "--json").json()["at"] == "s"


def test_a_bad_line_gets_an_error_and_the_question_again(fork):
    client = Client(fork)
    question = client.hear()
    for line, cause in [
        ("", "one JSON object"),
        ("[0]", "one JSON object"),
        ("[" * 100_000, "one JSON object"),
        ("{}".ljust(2**20 + 1), "at most 1,048,576 bytes"),
        ("{}".rjust(5 * 2**20), "at most 1,048,576 bytes"),
        ("0".ljust(2**20), "one JSON object"),
        ('{"blocke": [0]}', "Did you mean 'blocked'"),
        ('{"blocked": 0}', "must be a list"),
        ('{"blocked": [true]}', "by its number"),
        ('{"blocked": ["0"]}', "by its number"),
        ('{"blocked": [-1]}', "no road -1"),
        ('{"blocked": [4]}', "no road 4"),
        ('{"blocked": [0], "open": [0]}', "both blocked and open"),
        ('{"blocked": [2]}', "always open"),
    ]:
        error = client.say(line)
        assert (error["type"], cause in error["message"], client.hear()) == (
            "error",
            True,
            question,
        )
    assert "ctpd navigate --resume 1" in finish(client.process).err
    assert rows("ctpd.db", "SELECT status, decisions FROM run_history") == [("running", 0)]


@pytest.mark.quick_on("sqlite")
def test_news_changes_the_plan_and_can_strand_the_traveller(db):
    trip = package.Navigator(FORK, "hop", db=db)
    assert trip.observe(blocked=[1]).path == ["s", "b"]
    with pytest.raises(package.InputError, match="already known to be blocked"):
        trip.observe(open=[1])
    assert trip.observe(blocked=[3, 1]) is None
    assert (trip.status, trip.cost, trip.unknown) == ("stranded", 3, {})
    told = "SELECT step, road FROM observation_history WHERE source = 'told'"
    assert rows(db, told) == [(0, 1)]
    assert "Heard blocked a–g" in ctpd("replay", 1, "--db", db).out
    (result,) = ctpd("report", "--db", db, "--json").json()["results"]
    assert (result["runs"], result["failed"], result["stranded"]) == (0, 0, 1)
    ctpd("audit", "--db", db)
    tamper(db, "UPDATE observations SET blocked = 0 WHERE road = 3")
    assert "may still be reached" in ctpd("audit", "--db", db, status=1).out
    tamper(db, "UPDATE observations SET source = 'seen'")
    assert "step 0: road 1 is observed, but" in ctpd("audit", "--db", db, status=1).out


def test_only_the_latest_navigator_of_a_trip_can_store(db):
    first = package.Navigator(FORK, "omt", db=db)
    second = package.Navigator.resume(first.run, db=db)
    with pytest.raises(package.CtpdError, match="another navigator"):
        first.observe()
    assert second.observe(blocked=[0]).path == ["s", "b"]
    assert value(db, "SELECT count(*) FROM decision_history") == 1
    assert "live trip" in ctpd("resume", 1, "--db", db, status=2).err


def test_an_interrupted_report_is_not_stored_later(db, monkeypatch):
    navigator = package.Navigator(FORK, "omt", db=db)

    def interrupted(*arguments):
        threading.Timer(0.1, _thread.interrupt_main).start()
        return append_steps(*arguments)

    with monkeypatch.context() as patch, faults.locked_by_another_program(db):
        patch.setattr("ctpd.live.trip.append_steps", interrupted)
        with pytest.raises(KeyboardInterrupt):
            navigator.observe()
    assert navigator.observe(blocked=[0]).path == ["s", "b"]


def test_a_trip_that_begins_at_its_goal_is_done():
    assert package.Navigator(make(start="s", goal="s")).status == "done"


def test_a_person_s_trip():
    save(figure1(), Path("map.json"))
    process = forked("navigate", "map.json", "--policy", "omt", stdin=subprocess.PIPE)
    out, _ = process.communicate(f"none\nno 9\n{' ' * 2**21}\n9 open 5\n11\n\n\n")
    for words in (
        "Go v0 → v5, by road 8.",
        "'no' is not a road's number",
        "A line may have at most 1,048,576 bytes.",
        "News: road 5, v2–v*, is open.",
        "  11  the road to v*",
        "That reaches the goal. The trip cost 190.0.",
    ):
        assert words in out


def test_a_simulated_run_cannot_be_navigated(fork):
    ctpd("run", fork, "--policy", "omt", "--runs", 1)
    assert "simulated" in ctpd("navigate", "--resume", 1, status=2).err
    assert "takes no others" in ctpd("navigate", fork, "--resume", 1, status=2).err


def test_other_commands_tell_a_live_trip_by_its_run(town):
    ctpd("run", town, "--policy", "omt", "--runs", 2)
    assert package.Navigator(town, "omt").run == 3
    assert [each["live_run"] for each in ctpd("status", "--json").json()] == [None, 3]
    report = ctpd("report").out
    assert "a live trip (run 3)" in report and "ctpd replay 3" in report
    assert "weather" not in report and "percentile" not in report
    assert "navigate --resume 3" in ctpd("resume", 2, status=2).err
    assert "navigate --resume 3" in ctpd("cancel", 2).out


@pytest.mark.quick_on("sqlite")
def test_a_robot_hears_of_one_way_roads_and_of_giving_up(db, talk):
    uncertain = (Road(0, 1, 2.0, 0.1), *STREETS.roads[1:])
    streets = STREETS.with_network(
        **columns_of(uncertain), reverse_costs=(math.inf, 1.0, math.inf, 9.0)
    )
    said = talk(package.Navigator(streets, "omt", db=db), '{}\n{"blocked": [1]}\n', as_json=True)
    first, move, second, ending = said
    assert first["unknown"][0] == {
        "road": 0,
        "to": "bridge",
        "name": "Quay Street",
        "oneway": "out",
    }
    assert second["unknown"][1] == {"road": 2, "to": "hospital", "oneway": "in"}
    assert (move["roads"], ending) == ([0], {"type": "gave_up", "cost": 22})
    resumed = package.Navigator.resume(1, db=db)
    assert (resumed.location, resumed.cut_off, resumed.last_move) == ("bridge", True, None)
    assert talk(resumed, "", as_json=True) == [ending]
    (result,) = ctpd("report", "--db", db, "--json").json()["results"]
    assert (result["runs"], result["arrived"], result["reachable"]) == (1, 0, None)
    ctpd("audit", "--recompute", "--db", db)


def test_a_person_is_told_which_goal_is_reached_and_why_to_give_up(talk):
    out = talk(package.Navigator(STREETS, "omt"), "\n1\n", as_json=False)
    for words in (
        "from depot to hospital or clinic",
        " on Quay Street.",
        "1  [red]Mill Lane to clinic",
        "That reaches the goal hospital. The trip cost 5.00.",
    ):
        assert words in out
    out = talk(package.Navigator(replace(STREETS, give_up_cost=2.5), "omt"), "\n", as_json=False)
    assert "Going on is judged to be dearer, so give up at depot" in out
    assert package.Navigator(replace(STREETS, start=2)).status == "done"
    assert value("ctpd.db", "SELECT goal FROM run_history WHERE run_id = 3") == "clinic"
