"""A store of every schema revision still opens, whole."""

import pytest

from ctpd import Navigator
from tests.support.program import ctpd
from tests.support.saved import RELEASED, restore, summary
from tests.support.stores import value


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
    assert Navigator.resume(live, db=db).observe().path == ["café", "mill"]
    submitted = ctpd("submit", "valley", "--db", db, "--json").json()
    assert submitted == {"experiment": len(statuses) + 1}
