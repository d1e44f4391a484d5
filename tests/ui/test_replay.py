"""Replay on a terminal, as text and as a drawing."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from ctpd import evaluate
from ctpd.analysis.replays import load_replays
from ctpd.io.files import save
from ctpd.maps.generators import figure1
from ctpd.model.belief import Belief
from ctpd.ui.replay import Player
from ctpd.ui.scene import Scene
from ctpd.ui.svg import scene_as_svg
from tests.support.fayette import FAYETTE, GAVE_UP_AT_ORLEANS, ROUND_BY_ORLEANS, run_of_omt
from tests.support.named_streets import STREETS
from tests.support.program import ctpd
from tests.support.screens import rendered
from tests.support.stores import opened
from tests.support.terminal import Terminal


@pytest.fixture(scope="module")
def pitfalls(new_db, tmp_path_factory):
    """Odd runs are OMT's, at cost 170; even runs are UCTO's, at cost 90."""
    save(figure1(), path := tmp_path_factory.mktemp("maps") / "figure1.json")
    ctpd("run", path, "--policy", "omt,ucto", "--runs", 5, "--db", db := new_db())
    return db


@pytest.mark.quick_on("sqlite")
def test_replay_by_key(pitfalls):
    with Terminal("replay", 1, "--db", pitfalls) as terminal:
        terminal.wait_to_show("Step 0 at v0", "▶ v5")
        terminal.press("\x1b[C\x1b[C")
        terminal.wait_to_show("Step 2 at v6 · so far 60.0", "blocked to v*", "v5 → v*")
        terminal.press("\x1b[Dw")
        terminal.wait_to_show("Step 1 at v5", "The true weather")
        terminal.press(" ")
        terminal.wait_to_show("Reached the goal", "so far 170.0")
        terminal.press("q")
        terminal.assert_ends_restored(status=0)


@pytest.mark.quick_on("sqlite")
def test_two_runs_are_shown_side_by_side_from_where_they_part(pitfalls):
    with Terminal("replay", 1, "ucto", "--db", pitfalls) as terminal:
        screen = terminal.wait_to_show("they part at step 1", "q quit")
        assert re.search(r"▶ v6 .*▶ v\* ", screen)
        terminal.process.terminate()
        terminal.assert_ends_restored(status=130)
    piped = ctpd("replay", 1, 2, "--db", pitfalls).out
    assert "Step 0" not in piped
    assert re.search(r"Go to v6 .*Go to v\* ", piped)
    (elsewhere,) = evaluate(STREETS, "omt", runs=1, db=pitfalls, workers=1)["results"]
    refusal = ctpd("replay", 1, elsewhere["worst_run"], "--db", pitfalls, status=2).err
    assert "These share one: 1 (omt), 2 (ucto)" in refusal
    assert "Did you mean 'ucto'" in ctpd("replay", 1, "uct", "--db", pitfalls, status=2).err
    assert "no run 99" in ctpd("replay", 99, "--db", pitfalls, status=2).err


def test_replay_as_text_and_json(pitfalls):
    words = ctpd("replay", 1, "--weather", "--db", pitfalls).out
    assert re.findall(r"(?:Step \d|End) at (\S+)", words) == ["v0", "v5", "v6", "v*"]
    assert "Clairvoyant path: v0 → v1" in words
    assert "the last is 3" in ctpd("replay", 1, "--step", 4, "--db", pitfalls, status=2).err
    replay = ctpd("replay", 2, "--db", pitfalls, "--json").json()
    assert (replay["run"], replay["cost"]) == (2, 90)
    assert [step["path"] for step in replay["steps"]] == [["v0", "v5"], ["v5", "v*"]]
    samples = sum(candidate["samples"] for candidate in replay["steps"][0]["candidates"])
    assert samples == replay["steps"][0]["rollouts"] == 10_000


def test_numbered_candidates_go_by_their_streets():
    STREETS.with_network(locations=("101", "102", "103", "104")).save("streets.json")
    ctpd("run", "streets.json", "--policy", "omt", "--runs", 1)
    assert "▶ Quay Street / [red]Mill Lane" in ctpd("replay", 1, "--step", 0).out


@pytest.mark.parametrize(
    ("coordinates", "side"), [(FAYETTE.coordinates, "ahead"), (None, "towards North Milton Avenue")]
)
def test_going_back_along_a_blocked_street_is_called_turning_back(coordinates, side):
    evaluate(FAYETTE.with_network(coordinates=coordinates), "omt", runs=100, workers=1)
    printed = ctpd("replay", run_of_omt("ctpd.db", ROUND_BY_ORLEANS), "--step", 1).out
    lines = [line for line in map(str.strip, printed.splitlines()) if line]
    assert "Port Street · so far 1.0 km" in lines[1]
    assert lines[2] == f"Saw blocked East Fayette Street ({side})"
    (turn,) = (line for line in lines[3:6] if line.startswith("Turn back along East Fayette"))
    assert "North Wolfe Street" in turn


def test_giving_up_is_never_shown_as_travel():
    evaluate(FAYETTE, "omt", runs=60, workers=1)
    run = run_of_omt("ctpd.db", GAVE_UP_AT_ORLEANS)
    with opened("ctpd.db") as database:
        replays = load_replays(database, run, None)
    screens = ["\n".join(rendered(Player(replays, step), 100, 24)) for step in range(3)]
    ctpd("replay", run, "--svg", "trip.svg")
    drawing = "".join(ElementTree.parse("trip.svg").getroot().itertext())
    for shown in (ctpd("replay", run).out, *screens, drawing):
        assert "gave up after 2.0 km" in shown
        assert max(map(float, re.findall(r"([\d.]+) km", shown))) == 2
        assert "22,000" not in shown
    assert all(
        "score" in each and "penalty of 20,000" in " ".join(each.split()) for each in screens
    )
    stored = ctpd("replay", run, "--json").json()
    assert (stored["unit"], stored["travel"], stored["cost"]) == ("m", 2000, 22_000)


def test_estimates_are_in_minutes_where_they_hold_only_travel():
    timed = replace(FAYETTE, give_up_cost=None).with_network(unit="s")
    evaluate(timed, "omt", runs=1, workers=1)
    assert re.search(r"▶ .* 17 min +33\.33 min", ctpd("replay", 1).out)


def test_a_drawing_keeps_the_first_start_after_a_new_goal():
    trail = (STREETS.network.leg(0, origin=0),)
    first, anew = (Belief.initial(replace(STREETS, start=start)) for start in (0, 1))
    drawn = [scene_as_svg(Scene(belief, trail), "trip") for belief in (first, anew)]
    marks = [re.findall(r"<text[^>]*>S<", each) for each in drawn]
    assert marks[0] == marks[1] != []


def test_a_trip_as_svg(pitfalls):
    ctpd("replay", 1, "--svg", "trip.svg", "--db", pitfalls)
    groups = ElementTree.parse("trip.svg").findall("{*}g")
    lines = {group.get("class"): len(group.findall("{*}line")) for group in groups}
    assert lines == {
        "trail": 4,
        "unknown": 6,
        "open": 5,
        "blocked": 1,
        "clairvoyant": 0,
        "legend": 0,
    }
