"""The audit of weathers against their scenarios, and results by scenario."""

import csv
import shutil
from dataclasses import replace

import pytest

from ctpd import evaluate
from tests.support.floods import RIVER, hazard, street
from tests.support.program import ctpd
from tests.support.stores import rows, tamper, value

MINOR, MAJOR = "hazard = 0 AND scenario = 0", "hazard = 0 AND scenario = 1"


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    db = tmp_path_factory.mktemp("store") / "ctpd.db"
    trips = RIVER, replace(RIVER, name="dearer", give_up_cost=30.0)
    evaluate(trips, "omt,hop:rollouts=64", runs=20, db=db, workers=1)
    return db


def faults_after(stored, statements, *flags):
    tamper(shutil.copy(stored, "."), *statements.split(";"))
    return [each["message"] for each in ctpd("audit", "--json", *flags, status=1).json()["faults"]]


def test_sound_runs_have_no_fault(stored):
    audit = ctpd("audit", "--recompute", "--db", stored, "--json").json()
    assert (audit["recomputed"], audit["faults"]) == (80, [])


@pytest.mark.parametrize(
    ("statements", "words"),
    [
        (f"UPDATE drawn_scenarios SET scenario = 0 WHERE {MAJOR}", "road 3 is blocked, but"),
        (f"UPDATE drawn_scenarios SET scenario = 1 WHERE {MINOR}", "is open, but is sure"),
        (f"UPDATE drawn_scenarios SET scenario = 2 WHERE {MINOR}", "whose weight is 0"),
        (f"UPDATE drawn_scenarios SET scenario = -1 WHERE {MINOR}", "has no scenario -1"),
        (f"UPDATE drawn_scenarios SET scenario = 'x' WHERE {MINOR}", "the wrong type"),
        (f"DELETE FROM drawn_scenarios WHERE {MINOR}", "is missing"),
        ("INSERT INTO drawn_scenarios VALUES (1, 2, 0)", "is a stray"),
        (f"UPDATE drawn_scenarios SET hazard = 7 WHERE {MINOR}", "is a stray"),
        (
            "DELETE FROM drawn_scenarios WHERE hazard = 1;"
            "UPDATE weathers SET scenarios_drawn = scenarios_drawn - 1",
            "wind drew none, but its weights sum to 1",
        ),
        (f"UPDATE scenarios SET weight = 0.2 WHERE {MINOR}", "has been changed"),
        ("UPDATE hazards SET name = 'other' WHERE hazard = 1", "has been changed"),
        (f"DELETE FROM scenarios WHERE {MINOR}", "has been changed"),
        ("DELETE FROM hazards", "has been changed"),
        (f"UPDATE scenarios SET weight = 0.9 WHERE {MINOR}", "which is over 1"),
        (f"UPDATE scenarios SET chances = x'00' WHERE {MINOR}", "hazards are damaged"),
        (f"UPDATE scenarios SET roads = x'0000000009000000' WHERE {MINOR}", "not on the map"),
        ("UPDATE exposed_roads SET chance = 0.9 WHERE road = 1", "the wrong p_marginal"),
    ],
)
def test_a_planted_fault_is_found_and_breaks_no_other_command(statements, words, stored):
    faults = faults_after(stored, statements)
    assert any(words in fault for fault in faults), faults
    run = value(
        stored, f"SELECT min(id) FROM runs JOIN drawn_scenarios USING (weather_id) WHERE {MINOR}"
    )
    for command in (("report",), ("replay", run)):
        assert "Traceback" not in (ended := ctpd(*command, status=None)).err
        assert ended.status == 0 or "damaged" in ended.err


def test_only_recomputing_finds_a_scenario_that_might_have_been_drawn(stored):
    dry = "SELECT min(id) FROM weathers WHERE scenarios_drawn = 1"
    statements = f"INSERT INTO drawn_scenarios VALUES (({dry}), 0, 0);"
    statements += f"UPDATE weathers SET scenarios_drawn = 2 WHERE id = ({dry})"
    faults = faults_after(stored, statements, "--recompute")
    assert faults == ["its weather is not the one that the seed gives"] * 2
    ctpd("audit")


@pytest.mark.parametrize(("key", "instance"), [("results", "instance"), ("summary", "NULL")])
def test_results_by_scenario_are_those_of_the_views(key, instance, stored):
    expected = rows(
        stored,
        f"SELECT {instance}, hazard, scenario, policy, count(*), avg(cost), avg(clairvoyant_cost),"
        " avg(status = 'done'), avg(reachable)"
        " FROM run_history JOIN weather_scenarios USING (weather_id) GROUP BY 1, 2, 3, 4",
    )
    results = ctpd("report", "--db", stored, "--json").json()[f"scenario_{key}"]
    figures = "runs", "mean_cost", "clairvoyant_cost", "arrived", "reachable"
    found = {(r["instance"], r["hazard"], r["scenario"], r["policy"]): r for r in results}
    assert {at: [r[name] for name in figures] for at, r in found.items() if r["runs"]} == {
        row[:4]: pytest.approx(row[4:]) for row in expected
    }
    weights = {r["scenario"]: r["weight"] for r in results if r["hazard"] == "river"}
    assert weights == {"minor": 0.4, "major": 0.3, "unheard of": 0, None: 0.3}
    for omt, hop in zip(results[::2], results[1::2], strict=True):
        assert not hop["runs"] or hop["difference"] == pytest.approx(
            hop["mean_cost"] - omt["mean_cost"]
        )


def test_tables_summarise_and_by_scenario_lists_all(stored):
    def report(*flags):
        return ctpd("report", "--db", stored, *flags).out

    assert "pooled" in report()
    assert report().count("river: major") == 1
    assert report("--by-scenario").count("river: major") == 2
    assert "| pooled | river: none | omt | 0.3 |" in report("--markdown")
    assert "dearer & wind: gale & omt & 0.25 &" in report("--latex", "--by-scenario")
    assert len(report("--csv").splitlines()) == 1 + 2 * 2
    listed = list(csv.DictReader(report("--csv", "--by-scenario").splitlines()))
    assert sum(int(row["runs"]) for row in listed if row["hazard"] == "wind") == 80


def test_many_scenarios_are_banded_and_the_worst_of_many_zones_come_first():
    storms = [(f"storm {at}", 0.02, {0: (at * 7 % 50 + 1) / 50}) for at in range(50)]
    zones = [hazard(f"zone {at}", ("closed", 0.3, {0: at == 17})) for at in range(30)]
    banded = replace(street(1, hazard("surge", *storms)), give_up_cost=9.0)
    report = evaluate(banded, "omt", runs=60, workers=1)
    bands, apart = report["scenario_summary"], report["scenario_results"]
    assert [each["weight"] for each in bands] == pytest.approx([0.2] * 5)
    assert bands[0]["scenario"] == "10 blocking 0 roads"
    assert bands[0]["runs"] == sum(r["runs"] for at, r in enumerate(apart) if at * 7 % 50 < 10)
    assert sum(each["runs"] for each in bands) == 60

    evaluate(replace(street(1, *zones), name="zones", give_up_cost=9.0), "omt", runs=60, workers=1)
    table = ctpd("report").out.partition("By scenario\n")[2].splitlines()
    assert table[2].startswith("zone 17: closed")
    assert table[14] == "Of 60, these do most harm to omt."
