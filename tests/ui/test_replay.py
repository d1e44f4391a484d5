"""Replay on a terminal, as text and as a drawing."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from ctpd.formats.files import save
from ctpd.formats.generators import figure1
from ctpd.model.belief import Belief
from ctpd.ui.export.trip_svg import scene_as_svg
from ctpd.ui.map.scene import Scene
from tests.support.named_streets import STREETS
from tests.support.program import ctpd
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
    assert re.search(r"Go v6 .*Go v\* ", piped)
    assert (
        "These share one: 1 (omt), 2 (ucto)" in ctpd("replay", 1, 5, "--db", pitfalls, status=2).err
    )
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
