"""On a large map a decision is stored with its best successors, unless all are asked for."""

import math
from dataclasses import replace
from pathlib import Path

import pytest

from ctpd import Navigator, evaluate
from ctpd.io.files import save
from ctpd.model.decision import SMALL_MAP, SUCCESSORS_KEPT, Decision, Reason
from tests.support.maps import make
from tests.support.program import ctpd
from tests.support.stores import rows, tamper, value

COUNTS = """SELECT candidates_left_out, count(*) FROM decision_history d
    JOIN candidate_history USING (run_id, step) WHERE step = 0 GROUP BY run_id, 1 ORDER BY run_id"""
FIRST = "WHERE run_id = 1 AND step = 0"


def fan(spokes):
    """Each spoke is a successor at first. The further it is, the better."""
    roads = [("s", f"n{at}", 1000 + at, 0) for at in range(spokes)]
    roads += [(f"n{at}", "g", 2 * (spokes - at), 0.2) for at in range(spokes)]
    return replace(make(*roads), give_up_cost=9999.0)


LARGE = fan(SMALL_MAP)
ABRIDGED, WHOLE = (SMALL_MAP - SUCCESSORS_KEPT, SUCCESSORS_KEPT + 1), (0, SMALL_MAP + 1)


@pytest.fixture
def stored():
    save(LARGE, Path("fan.json"))
    ctpd("run", "fan.json", "--policy", "omt", "--runs", 1)
    return "ctpd.db"


def test_the_best_are_stored_as_they_would_be_among_all(stored):
    ctpd("submit", "fan.json", "--policy", "omt", "--runs", 1, "--all-candidates")
    ctpd("serve", "--until-idle")
    assert rows(stored, COUNTS) == [ABRIDGED, WHOLE]
    ranked = "SELECT target, estimate, chosen FROM candidate_history WHERE step = 0 AND run_id = {}"
    best, everyone = (rows(stored, f"{ranked.format(run)} ORDER BY 2") for run in (1, 2))
    assert best == [*everyone[:SUCCESSORS_KEPT], ("s", 9999, 0)]
    assert ctpd("audit", "--recompute", "--json").json()["recomputed"] == 2
    assert "and 468 more, not stored" in ctpd("replay", 1).out
    assert ctpd("replay", 1, "--json").json()["steps"][0]["candidates_left_out"] == 468


def test_a_small_map_a_setting_or_a_keyword_keeps_all():
    evaluate(fan(SMALL_MAP - 2), "omt", runs=1, workers=1)
    evaluate(LARGE, "omt", runs=1, workers=1, all_candidates=True)
    Navigator(LARGE, "omt").observe()
    Path("ctpd.toml").write_text("all_candidates = true")
    Navigator(LARGE, "omt").observe()
    assert rows("ctpd.db", COUNTS) == [(0, SMALL_MAP - 1), WHOLE, ABRIDGED, WHOLE]
    Path("ctpd.toml").write_text("all_candidates = 1")
    assert "all_candidates must be true or false, not 1" in ctpd("status", status=2).err


@pytest.mark.parametrize(
    "statement",
    [
        f"UPDATE decisions SET candidates_left_out = 467 {FIRST}",
        f"UPDATE decisions SET candidates_left_out = 0 {FIRST}",
        f"DELETE FROM candidates {FIRST} AND ordinal = 3",
        f"UPDATE candidates SET ordinal = -1 {FIRST} AND ordinal = 3",
    ],
)
def test_the_audit_counts_what_was_left_out(stored, statement):
    tamper(stored, statement)
    assert "not the belief's successors" in ctpd("audit", status=1).out


def test_recomputing_finds_a_successor_that_was_not_among_the_best(stored):
    nearest = value(stored, "SELECT location FROM locations WHERE name = 'n0'")
    change = f"target = {nearest}, travel_cost = 1000"
    tamper(stored, f"UPDATE candidates SET {change} {FIRST} AND ordinal = 0")
    ctpd("audit")
    assert "other successors are the best" in ctpd("audit", "--recompute", status=1).out


@pytest.mark.parametrize("choice", [0, 97, 98, 99])
def test_a_choice_without_estimates_and_the_roads_to_sense_are_kept(choice):
    columns = tuple(range(100)), (1.0,) * 100, (math.inf,) * 100, (0,) * 100
    whole = Decision(*columns, choice, (), 0, 0.0, Reason.PLANNED, (7,), True)
    short = whole.abridged()
    assert short.sensed_roads == (None,) * SUCCESSORS_KEPT + (7, None)
    assert short.left_out == 98 - SUCCESSORS_KEPT
    for name in ("target", "sensed_road", "gives_up"):
        assert getattr(short, name) == getattr(whole, name)
