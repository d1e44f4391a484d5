"""A store of every schema revision still opens, whole."""

import pytest

from ctpd import Navigator
from tests.support.program import ctpd
from tests.support.saved import RELEASED, restore, summary
from tests.support.stores import rows, tamper, value


@pytest.mark.parametrize("revision", RELEASED)
def test_a_saved_store_upgrades_audits_and_goes_on(revision, db):
    saved = restore(revision, db)
    assert ctpd("db", "upgrade", "--db", db, "--json").json()["previous_revision"] == revision
    assert {view: summary(db, view, each["columns"]) for view, each in saved.items()} == saved
    statuses = [each["status"] for each in ctpd("status", "--db", db, "--json").json()]
    assert statuses[:6] == ["done", "cancelled", "queued", "done", "live", "done"]

    # Recomputing also catches a policy that has changed without a new version.
    audit = ctpd("audit", "--recompute", "--db", db, "--json").json()
    assert (
        audit["recomputed"] + audit["not_recomputable"]
        == audit["runs"]
        == saved["run_history"]["rows"]
    )

    assert ctpd("resume", 2, "--db", db, "--json").json()["results"][0]["mean_cost"] == 170
    live = value(db, "SELECT run_id FROM run_history WHERE status = 'running'")
    trip = Navigator.resume(live, db=db)
    assert trip.observe().path == ["café", "mill"]
    assert trip.status == "done"
    for (run,) in rows(db, "SELECT run_id FROM run_history WHERE reachable IS NULL"):
        assert ctpd("replay", run, "--db", db).out
    assert ctpd("audit", "--recompute", "--db", db, "--json").json()["faults"] == []
    submitted = ctpd("submit", "valley", "--db", db, "--json").json()
    assert submitted == {"experiment": len(statuses) + 1}


@pytest.mark.parametrize("taker", [("resume", 1), ("serve", "--until-idle")])
@pytest.mark.parametrize("revision", RELEASED)
def test_a_half_finished_experiment_is_begun_anew_and_keeps_its_runs(revision, taker, db):
    restore(revision, db)
    tamper(
        db,
        "UPDATE daemons SET expires_at = 0",
        "UPDATE experiments SET status = 'open', finished_at = NULL WHERE id = 1",
        "UPDATE batches SET status = 'open', expires_at = 0 WHERE experiment_id = 1",
    )
    new = len(ctpd("status", "--db", db, "--json").json()) + 1
    before = rows(db, runs := "SELECT * FROM run_history WHERE experiment_id = 1 ORDER BY run_id")
    assert f"anew as experiment {new}" in ctpd(*taker, "--db", db).err
    assert ctpd("resume", 1, "--db", db, "--json").json()["experiment"] == new
    old, *_, again = queue = ctpd("status", "--db", db, "--json").json()
    assert (len(queue), old["status"], again["status"]) == (new, "cancelled", "done")
    assert (again["policies"], again["done"]) == (old["policies"], old["total"])
    assert rows(db, runs) == before
    assert ctpd("replay", before[0][0], "--db", db, "--json").json()["cost"] == 170
    assert ctpd("audit", "--db", db, "--json").json()["faults"] == []
