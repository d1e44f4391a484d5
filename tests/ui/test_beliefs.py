"""People see how likely each scenario is, and hear once of a report that none allows."""

import io
import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from ctpd import Navigator, evaluate
from ctpd.analysis.replays import load_replays
from ctpd.cli.dialogue import converse
from ctpd.model.belief import Belief, Sighting
from ctpd.model.weather import Weather
from ctpd.policies.registry import POLICIES
from ctpd.ui import beliefs
from ctpd.ui.pages import replay as page
from ctpd.ui.replay import Player
from ctpd.ui.scene import LIKELY_BLOCKED, Scene
from tests.support.browser import chromium
from tests.support.floods import RIVER, flooded, hazard, heard_of, street
from tests.support.maps import make
from tests.support.program import ctpd
from tests.support.screens import rendered
from tests.support.stores import opened, value

# Only the major flood blocks road 3, and it always blocks road 1.
MISFIT = {"blocked": [3], "open": [1]}


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    db = tmp_path_factory.mktemp("store") / "ctpd.db"
    evaluate(RIVER, "omt", runs=30, db=db, workers=1)
    return db


@pytest.fixture(scope="module")
def run(db):
    """In the major flood, it finds road 0 open and then road 1 blocked."""
    return value(
        db,
        "SELECT min(run_id) FROM run_history JOIN weather_scenarios USING (weather_id)"
        " JOIN weather_roads USING (weather_id) WHERE scenario = 'major' AND road + blocked = 0",
    )


def river_in(message):
    return [each["chance"] for each in message["scenarios"] if each["hazard"] == "river"]


def talk(monkeypatch, capsys, navigator, as_json, *lines):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("\n".join(lines).encode())))
    converse(navigator, as_json)
    return capsys.readouterr().out


def test_a_replay_has_each_step_s_posterior_and_the_draw(db, run):
    replay = ctpd("replay", run, "--db", db, "--json").json()
    assert replay["drawn"][0] == {"hazard": "river", "scenario": "major"}
    assert river_in(replay["steps"][0]) == pytest.approx([0.4, 0.2, 0, 0.4])
    assert river_in(replay["steps"][1])[2:] == [0, 0]
    words = ctpd("replay", run, "--weather", "--db", db).out
    assert "major (river)" in words
    assert "river: minor 40.0%, major 20.0% (drawn), none 40.0%" in words
    with opened(db) as database:
        screen = rendered(Player(load_replays(database, run, None), 0, revealed=True), 100, 30)
    assert any("✓ major" in line and "20.0%" in line for line in screen)


def test_the_terminal_keeps_the_true_scenario_hidden_with_the_weather(db, run):
    words = ctpd("replay", run, "--db", db).out
    with opened(db) as database:
        replays = load_replays(database, run, None)
    screens = [rendered(Player(replays, 0), 100, rows) for rows in (18, 30)]
    assert "minor" in words and "minor" in "".join(screens[1])
    for shown in (words, *map("".join, screens)):
        assert not any(sign in shown for sign in ("drawn", "✓", "true", "major (river)"))


def test_maps_and_layers_have_the_chance_from_all_causes(db):
    ctpd("report", "--db", db, "--geojson", "roads.geojson")
    roads = json.loads(Path("roads.geojson").read_text())["features"][:6]
    marginals = [each["properties"]["p_blocked"] for each in roads]
    assert marginals == pytest.approx([0.25, 0.5, 0.25, 0.3, 0, 0.32])
    before = Belief.initial(RIVER)
    kinds = Scene(before).kinds, Scene(before.updated(0, [Sighting(3, True)])).kinds
    assert [each[5] == LIKELY_BLOCKED for each in kinds] == [False, True]


def test_the_page_shows_the_belief_of_its_step(db, run):
    ctpd("replay", run, "--db", db, "--html", "page.html")
    with chromium() as tab:
        tab.open("page.html")
        hidden = [["minor", "40.0%", "40.0%"], ["major", "30.0%", "20.0%"]]
        assert tab.rows(".belief")[:2] == hidden
        assert tab.page.inner_text("body").count("major") == 1
        at_first = [tab.pixels(colour, "ground") for colour in ("risk", "risk-high")]
        tab.press("End")
        assert tab.rows(".belief")[2] == ["none", "30.0%", "0.0%"]
        assert [tab.pixels(colour, "ground") for colour in ("risk", "risk-high")] != at_first
        tab.press("w")
        assert tab.texts(".belief td:has(.drawn)")[0] == "majortrue"
        assert "major (river)" in tab.texts("#truth")[0]
        tab.press("w")
        assert tab.page.inner_text("body").count("major") == 1
        assert tab.mishaps == []


@pytest.mark.parametrize("most", [10**6, 40])
def test_a_page_s_chances_keep_to_their_budget_and_their_margin(most, monkeypatch):
    monkeypatch.setattr(page, "MOST_CHANGES", most)
    instance = flooded(street(9), seed=1, scenarios=3)
    steps = [heard_of(instance, seed) for seed in range(12)]
    changes, tolerance = page.chance_changes(steps)
    assert sum(len(gaps) for gaps, _ in changes) <= most
    assert (tolerance > 1) == (most == 40)
    shown = 100 * np.array(instance.blockage.marginals)
    for belief, (gaps, levels) in zip(steps, changes, strict=True):
        shown[np.cumsum(gaps, dtype=int)] = np.clip(levels, 0, 100)
        for road in (road for road, status in enumerate(belief.status) if not status):
            assert abs(shown[road] - 100 * belief.chance_blocked(road)) <= tolerance


def test_of_many_the_likeliest_scenarios_and_the_hazards_with_news_are_shown():
    storms = hazard("surge", *((f"s{at}", 0.01, {0: at / 100}) for at in range(100)))
    zones = [hazard(f"zone {at}", ("closed", 0.1, {at: 1})) for at in range(1, 9)]
    start = Belief.initial(street(9, storms, *zones))
    assert beliefs.outlooks(start, None) == []
    before = start.updated(0, [Sighting(0, True), Sighting(2, True), Sighting(3, False)])
    now = before.updated(0, [Sighting(7, False)])
    weather = Weather(bytes(9), (5, *[None] * 8))
    shown = beliefs.outlooks(now, before, weather, scenarios=3)
    assert [each.hazard for each in shown] == ["zone 7", "zone 2", "surge"]
    words = "surge: s99 2.0%, s98 2.0%, s5 0.1% (drawn), 97 others 95.9%"
    assert beliefs.as_line(shown[2]).plain == words


def test_a_person_hears_the_chances_when_they_change(monkeypatch, capsys):
    heard = talk(monkeypatch, capsys, Navigator(RIVER, "omt"), False, "none", "none")
    assert "the road to a (25.0% likely to be blocked)" in heard
    assert "Scenarios of river: minor 40.0%, major 20.0%, none 40.0%." in heard
    assert (heard.count("Scenarios of river"), heard.count("Scenarios of wind")) == (3, 2)


def test_a_robot_hears_once_of_a_report_that_no_scenario_allows(monkeypatch, capsys):
    first = talk(monkeypatch, capsys, Navigator(RIVER, "omt"), True, json.dumps(MISFIT))
    later = talk(monkeypatch, capsys, Navigator.resume(1), True, "{}")
    ask, move, *rest = map(json.loads, (first + later).splitlines())
    assert [each["chance_blocked"] for each in ask["unknown"]] == pytest.approx([0.25, 0.25])
    assert (ask["contradicted"], rest[-1]["type"]) == ([], "done")
    assert "no scenario of river" in move["warning"]
    assert all(each["contradicted"] == ["river"] and "warning" not in each for each in rest)
    # Each outcome contradicts one road. Roads 0 and 1 are open: 0.4 × 0.375, 0.3 × 0.5 and 0.3.
    assert river_in(move) == pytest.approx([0.25, 0.25, 0, 0.5])
    assert ctpd("replay", 1).out.count("contradict the fewest") == 1


@pytest.mark.parametrize("give_up_cost", [None, pytest.param(30.0, marks=pytest.mark.slow)])
def test_every_policy_goes_on_after_such_a_report(give_up_cost, caplog):
    instance = replace(RIVER, give_up_cost=give_up_cost, sensing_cost=0.1)
    for name, policy in POLICIES.items():
        caplog.clear()
        label = name + ":practice=1" * hasattr(policy, "practice")
        trip = Navigator(instance, label, rollouts=64)
        trip.observe(**MISFIT)
        trip = Navigator.resume(trip.run)
        while trip.status == "running":
            trip.observe()
        assert (name, trip.status, trip.contradicted) == (name, "done", ["river"])
        assert sum(trip.scenario_chances["river"].values()) == pytest.approx(1)
        assert sum("no scenario" in each.message for each in caplog.records) == 1
    audit = ctpd("audit", "--recompute", "--json").json()
    assert (audit["recomputed"], audit["faults"]) == (len(POLICIES), [])


@pytest.mark.slow
@pytest.mark.parametrize("name", POLICIES)
def test_a_trip_goes_on_where_the_scenarios_left_allow_no_way(name):
    ways = ("s", "a", 1, 0), ("a", "g", 1, 0), ("s", "b", 2, 0), ("b", "g", 2, 0), ("s", "g", 1, 0)
    surge = hazard("surge", ("high", 0.5, dict.fromkeys((1, 3, 4), 1)))
    instance = replace(make(*ways, ("a", "b", 1, 0.5)), sensing_cost=0.1)
    label = name + ":practice=1" * hasattr(POLICIES[name], "practice")
    trip = Navigator(instance.with_network(hazards=(surge,)), label, rollouts=64)
    trip.observe(blocked=[4])
    assert (trip.status, trip.chance_blocked(1), trip.chance_blocked(3)) == ("running", 1, 1)
    while trip.status == "running":
        trip.observe()
    assert (trip.status, trip.contradicted) == ("done", ["surge"])
