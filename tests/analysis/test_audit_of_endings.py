"""The audit finds faults that are planted in trips with one-way roads, goals and giving up."""

import math
import shutil
from dataclasses import replace

import pytest

from ctpd import evaluate
from tests.support.maps import make
from tests.support.program import ctpd
from tests.support.stores import rows, tamper

NEARLY = 1e-12
# Locations are numbered a, b, g, h, s. Roads 0 and 1 are one-way, in opposite directions. OMT takes
# road 0 to a, and sees road 2 blocked. Then it goes on to the goal h, or gives up if that is dear.
_ROADS = ("s", "a", 1, 0), ("a", "s", 1, 0), ("a", "g", 1, 1 - NEARLY), ("a", "h", 8, NEARLY)
_MAP = make(*_ROADS, ("s", "b", 9, 0), ("b", "b", 1, 0.5)).with_network(
    reverse_costs=(math.inf, math.inf, 1.0, 8.0, 9.0, 1.0)
)
ARRIVES = replace(_MAP, name="arrives", goals=(2, 3), give_up_cost=50.0)
GIVES_UP = replace(ARRIVES, name="gives up", give_up_cost=5.0)
CUT_OFF = replace(ARRIVES, name="cut off", goals=(2,))
ARRIVAL, GIVING_UP, FORCED = 1, 2, 3  # the runs


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    db = tmp_path_factory.mktemp("store") / "ctpd.db"
    for instance in (ARRIVES, GIVES_UP, CUT_OFF):
        evaluate(instance, "omt", runs=1, db=db, workers=1)
    return db


def test_the_sound_runs_are_as_told_and_have_no_fault(stored):
    ends = rows(stored, "SELECT status, cost, clairvoyant_cost FROM run_history ORDER BY run_id")
    assert ends == [("done", 9, 9), ("gave_up", 6, 5), ("gave_up", 51, 50)]
    audit = ctpd("audit", "--recompute", "--db", stored, "--json").json()
    assert (audit["recomputed"], audit["faults"]) == (3, [])


@pytest.mark.parametrize(
    ("run", "statement", "words"),
    [
        (ARRIVAL, "UPDATE moves SET road = 1 WHERE step = 0 AND run_id = {}", "the wrong way"),
        (GIVING_UP, "UPDATE runs SET cost = 5 WHERE id = {}", "cost of giving up add up to 6"),
        (GIVING_UP, "UPDATE runs SET status = 'done' WHERE id = {}", "gives up, but is marked"),
        (ARRIVAL, "UPDATE runs SET status = 'gave_up' WHERE id = {}", "does not give up"),
        (ARRIVAL, "UPDATE runs SET goal = 2 WHERE id = {}", "is not where it ends"),
        (
            ARRIVAL,
            "DELETE FROM decisions WHERE step = 1 AND run_id = {0};"
            "DELETE FROM candidates WHERE step = 1 AND run_id = {0};"
            "DELETE FROM moves WHERE step = 1 AND run_id = {0};"
            "DELETE FROM observations WHERE step = 1 AND run_id = {0};"
            "UPDATE runs SET decisions = 1, cost = 1 WHERE id = {0}",
            "ends at no goal",
        ),
        (ARRIVAL, "UPDATE observations SET source = 'told' WHERE run_id = {}", "only a live trip"),
        (FORCED, "UPDATE weathers SET reachable = 1 WHERE id = {}", "is marked as good"),
        (GIVING_UP, "UPDATE weathers SET clairvoyant_cost = 9 WHERE id = {}", "but is 5"),
        (
            ARRIVAL,
            "DELETE FROM candidates WHERE step = 0 AND target = 4 AND run_id = {}",
            "giving up is not the last candidate",
        ),
        (
            GIVING_UP,
            "DELETE FROM candidates WHERE step = 1 AND chosen = 0 AND run_id = {}",
            "not the belief's successors",
        ),
        (GIVING_UP, "INSERT INTO moves VALUES ({}, 1, 0, 3, 0, 3, 8)", "both gives up and moves"),
        (
            GIVING_UP,
            "INSERT INTO observations VALUES ({}, 2, 5, 0, 'seen', 0)",
            "goes on after giving up",
        ),
        (
            FORCED,
            "UPDATE candidates SET ordinal = 2 WHERE step = 1 AND run_id = {0};"
            "INSERT INTO candidates (run_id, step, ordinal, target, travel_cost, samples, chosen)"
            " VALUES ({0}, 1, 0, 1, 10, 0, 0);"
            "UPDATE decisions SET reason = 'planned' WHERE step = 1 AND run_id = {0}",
            "so it must give up",
        ),
    ],
)
def test_a_planted_fault_is_found(run, statement, words, stored):
    tamper(shutil.copy(stored, "."), *statement.format(run).split(";"))
    faults = ctpd("audit", "--json", status=1).json()["faults"]
    assert {fault["run"] for fault in faults} == {run}
    assert any(words in fault["message"] for fault in faults), faults


def test_another_cost_of_giving_up_is_another_instance(stored):
    tamper(shutil.copy(stored, "."), "UPDATE instances SET give_up_cost = 4 WHERE give_up_cost = 5")
    faults = ctpd("audit", "--json", status=1).json()["faults"]
    assert "has been changed" in faults[0]["message"]
