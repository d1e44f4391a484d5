"""Giving up, one-way roads, several goals and streets' names, in the views and on every screen."""

import csv
import io
import re
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from xml.etree import ElementTree

import pytest
from scipy.stats import binomtest

import ctpd as package
from ctpd import evaluate
from tests.support.named_streets import STREETS
from tests.support.program import ctpd
from tests.support.screens import dashboard_of, rendered
from tests.support.stores import rows, value

RUNS = 40
OMT = "FROM run_history WHERE policy = 'omt'"


@pytest.fixture(scope="module")
def db(new_db):
    evaluate(STREETS, "omt,hop:rollouts=64", runs=RUNS, db=(db := new_db()), workers=1)
    return db


@pytest.fixture(scope="module")
def expected(db):
    """For each run of OMT, from its weather alone: its status, cost, goal and `reachable`."""
    outcomes = {}
    for run, weather in rows(db, f"SELECT run_id, weather_id {OMT}"):
        query = f"SELECT blocked FROM weather_roads WHERE weather_id = {weather} ORDER BY road"
        _, lane, link, ring = (blocked for (blocked,) in rows(db, query))
        ending = ("gave_up", 22, None) if link else ("done", 5, "hospital")
        outcomes[run] = *(ending if lane else ("done", 3, "clinic")), not (lane and link and ring)
    assert len({*outcomes.values()}) == 4
    return outcomes


def run_that_gave_up(expected, reachable):
    return min(run for run, each in expected.items() if each == ("gave_up", 22, None, reachable))


def test_the_views(db, expected):
    found = rows(db, f"SELECT run_id, status, cost, goal, reachable {OMT}")
    assert {run: tuple(rest) for run, *rest in found} == expected
    gave_up = sum(status == "gave_up" for status, *_ in expected.values())
    summary = rows(db, "SELECT runs, gave_up FROM policy_summary WHERE policy = 'omt'")
    assert summary == [(RUNS, gave_up)]
    own = f"_history WHERE run_id = {run_that_gave_up(expected, True)} ORDER BY step"
    assert rows(db, f"SELECT gives_up FROM decision{own}") == [(0,), (1,)]
    assert rows(db, f"SELECT road_name, cost FROM move{own}") == [("Quay Street", 2)]
    assert rows(db, f"SELECT target, gives_up FROM candidate{own}, estimate") == [
        ("bridge", 0), ("hospital", 0), ("depot", 1), ("bridge", 1),
    ]  # fmt: skip
    assert value(db, "SELECT DISTINCT cost FROM move_history WHERE road = 2") == 3


def test_the_report_and_its_tables(db, expected):
    statuses, costs, _, reachable = zip(*expected.values(), strict=True)
    arrived, report = statuses.count("done") / RUNS, ctpd("report", "--db", db, "--json").json()
    omt, wilson = report["results"][0], binomtest(statuses.count("done"), RUNS).proportion_ci
    assert (omt["runs"], report["done"], report["comparisons"][0]["pairs"]) == (RUNS, 80, RUNS)
    assert (omt["mean_cost"], omt["arrived"]) == pytest.approx((fmean(costs), arrived))
    assert omt["reachable"] == fmean(reachable) > arrived
    assert (omt["arrived_low"], omt["arrived_high"]) == pytest.approx(wilson(method="wilson"))
    assert report["overall_results"][0] == omt | {"instance": None}

    travel = fmean(cost for status, cost, *_ in expected.values() if status == "done")
    assert (omt["arrived_cost"], omt["arrived_p95"]) == (pytest.approx(travel), 5)
    assert omt["p_good"] == pytest.approx(1 - 0.6 * 0.6 * 0.5)

    figures = rf"{arrived:.0%} \(\d+–\d+\)\W+{travel:.2f} ± "
    assert re.search(figures, ctpd("report", "--db", db).out)
    assert re.search(figures, ctpd("report", "--db", db, "--markdown").out)
    assert rf"{100 * arrived:.0f}\% (" in ctpd("report", "--db", db, "--latex").out
    row, _ = csv.DictReader(io.StringIO(ctpd("report", "--db", db, "--csv").out))
    assert (float(row["arrived"]), float(row["give_up_cost"])) == (arrived, 20)
    screen = "\n".join(rendered(dashboard_of(db), 80, 24))
    assert re.search(figures, screen)
    assert "reached in 82%" in screen
    (status,) = ctpd("status", "--db", db, "--json").json()
    assert status["gave_up"] == value(db, "SELECT sum(gave_up) FROM policy_summary")


def test_overall_shares_cover_the_instances_that_may_give_up():
    two_way = replace(STREETS, name="two-way", give_up_cost=None).with_network(reverse_costs=None)
    free = replace(STREETS, name="free", give_up_cost=0.0)
    report = evaluate([STREETS, two_way, free], "omt", runs=10, workers=1)
    (first, second, third), (overall,) = report["results"], report["overall_results"]
    assert (second["arrived"], third["arrived"], third["mean_cost"]) == (None, 0, 0)
    assert (overall["arrived"], overall["give_up_cost"]) == (first["arrived"] / 2, None)
    assert re.search(r"free +omt +10 +82% +0% \(0–28\) +–", ctpd("report").out)


def test_replay(db, expected):
    trapped, cut_off = (run_that_gave_up(expected, reachable) for reachable in (True, False))
    words = ctpd("replay", trapped, "--weather", "--db", db).out
    for phrase in (
        "gave up after 2.0",
        "Head east on Quay Street, to bridge",
        "Saw blocked to hospital, [red]Mill Lane (ahead)",
        "▶ Give up",
        "Clairvoyant path: depot → hospital",
    ):
        assert phrase in words
    assert "give up at depot, as no goal" in ctpd("replay", cut_off, "--weather", "--db", db).out
    replay = ctpd("replay", cut_off, "--json", "--svg", "trip.svg", "--db", db).json()
    assert (replay["goal"], replay["reachable"], replay["clairvoyant_cost"]) == (None, False, 20)
    assert [(step["gives_up"], step["roads"]) for step in replay["steps"]] == [
        (False, [0]),
        (True, []),
    ]
    drawing = ElementTree.parse("trip.svg")
    texts = [each.text for each in drawing.findall("{*}text")]
    assert texts.count("G") == 2
    assert {"bridge: gave up", "Quay Street", "© The surveyors"} <= {*texts}
    assert drawing.findtext("{*}g[@class='blocked']/{*}polyline/{*}title") == "Ring Road"
    (arrow,) = drawing.findall("{*}g[@class='one-way']/{*}polygon")
    tip, _, behind, *_ = map(float, arrow.get("points").split())
    assert tip > behind  # the bridge is east of the depot


@pytest.mark.quick_on("postgres")
def test_the_plots(db):
    ctpd("report", "--db", db, "--plot", "a.svg", "--road-map", "b.svg", "--time-plot", "c.svg")
    omt = ctpd("report", "--db", db, "--json").json()["results"][0]
    costs, roads, time = (Path(f"{name}.svg").read_text() for name in "abc")
    assert f"omt: {omt['arrived']:.1%} arrive" in costs
    assert f"{omt['arrived']:.1%} arrived, {omt['reachable']:.1%} could have" in roads
    assert "runs that arrived" in time
    panel = package.plot(db=db).axes[0]
    assert panel.lines[0].get_ydata()[-1] == omt["arrived"]
    assert panel.get_xlim()[1] < STREETS.give_up_cost


@pytest.mark.quick_on("sqlite")
def test_the_map_of_road_use_names_the_busy_streets_and_points_along_one_way_roads(db):
    panel = package.plot(kind="roads", db=db).axes[0]
    words = [each.get_text() for each in panel.texts]
    assert words == ["S", "G", "G", "Quay Street", "[red]Mill Lane"]
    (arrow,) = panel.collections[-1].get_paths()
    assert arrow.vertices[0, 0] > arrow.vertices[1, 0]  # its tip is to the east
