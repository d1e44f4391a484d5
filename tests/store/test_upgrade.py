"""Upgrading each release's store: on opening, beside its daemons, and when killed."""

import hashlib
import json
import math
import signal
import subprocess
import sys

import pytest

from ctpd.errors import CtpdError
from tests.support.program import ctpd
from tests.support.saved import restore, summary
from tests.support.stores import rows, tamper, value

REVISION = "SELECT version_num FROM ctpd_version"
KILLED_AFTER = """
import os, signal, sys
from sqlalchemy import Engine, event
from ctpd.cli.commands import run_command

@event.listens_for(Engine, "after_cursor_execute")
def die(connection, cursor, statement, *_):
    if sys.argv[2] in statement:
        os.kill(os.getpid(), signal.SIGKILL)

run_command(["db", "upgrade", "--db", sys.argv[1]])
"""


@pytest.fixture
def saved(db):
    summaries = restore("0001", db)
    tamper(db, "UPDATE daemons SET expires_at = 0")
    return summaries


def views_now(db, saved):
    return {view: summary(db, view, each["columns"]) for view, each in saved.items()}


def test_opening_upgrades_it_and_its_queue_and_maps_go_on(db, saved):
    tamper(db, "CREATE VIEW mine AS SELECT run_id, cost FROM run_history")
    assert "now has schema" in ctpd("status", "--db", db).err
    assert value(db, "SELECT count(*) FROM mine") == saved["run_history"]["rows"]
    goals = dict(rows(db, "SELECT status, goal FROM run_history WHERE instance = 'valley'"))
    assert goals == {"done": "mill", "failed": None, "running": None, "stranded": None}
    assert rows(db, "SELECT DISTINCT oneway, reverse_cost - cost FROM instance_roads") == [(0, 0)]
    ctpd("serve", "--until-idle", "--db", db)
    assert rows(db, "SELECT goal, cost FROM run_history WHERE experiment_id = 3") == [("v*", 170)]
    ctpd("submit", "valley", "--start", "ford", "--db", db)
    ctpd("submit", "valley", "--block-prob", 0.5, "--db", db)
    assert rows(db, "SELECT network_id FROM instances ORDER BY id") == [(1,), (2,), (2,), (3,)]


def test_a_road_that_is_always_blocked_stays_off_the_map(db, saved):
    tamper(db, "UPDATE roads SET p_blocked = 1 WHERE road = 4")
    before = rows(db, query := "SELECT instance_id, road FROM instance_roads ORDER BY 1, 2")
    ctpd("db", "upgrade", "--db", db)
    assert rows(db, query) == before
    assert len(before) < saved["instance_roads"]["rows"]


def test_only_an_explicit_upgrade_stops_an_older_daemon(db, saved):
    tamper(db, "INSERT INTO daemons VALUES ('elder', 1, 0, 0, 0, NULL, 1e18)")
    assert "daemon elder still holds a lease" in ctpd("status", "--db", db, status=2).err
    assert value(db, REVISION) == "0001"
    ctpd("db", "upgrade", "--db", db)
    with pytest.raises(CtpdError, match="token"):  # each of its claims and writes begins so
        rows(db, "SELECT id FROM batches WHERE batches.token = 'its claim'")


def test_a_store_that_cannot_be_written_says_who_can_upgrade_it(monkeypatch):
    restore("0001", "ctpd.db")
    monkeypatch.setattr("os.access", lambda *_: False)  # which is never so for root
    assert "its owner run `ctpd db upgrade`" in ctpd("report", status=2).err


def test_other_roles_keep_their_rights(postgres):
    restore("0001", db := postgres.new_database())
    postgres.execute("CREATE ROLE onlooker")
    tamper(db, "GRANT SELECT ON ALL TABLES IN SCHEMA public TO onlooker")
    ctpd("db", "upgrade", "--db", db)
    rights = "SELECT DISTINCT has_table_privilege('onlooker', table_name, '{}')"
    rights += " FROM information_schema.tables WHERE table_schema = 'public'"
    assert [rows(db, rights.format(to)) for to in ("SELECT", "INSERT")] == [[(True,)], [(False,)]]


@pytest.mark.quick_on("sqlite")
def test_a_killed_upgrade_loses_nothing(db, saved):
    for statement in ("ADD COLUMN bends", "VIEW policy_summary AS"):
        killed = subprocess.run([sys.executable, "-c", KILLED_AFTER, db, statement], check=False)
        assert killed.returncode == -signal.SIGKILL
        assert (value(db, REVISION), views_now(db, saved)) == ("0001", saved)
    ctpd("db", "upgrade", "--db", db)
    assert views_now(db, saved) == saved


def test_the_tables_of_steps_are_not_rewritten(db, saved):
    names = "('decisions', 'candidates', 'moves', 'observations', 'weathers')"
    places = f"SELECT name, rootpage FROM sqlite_master WHERE name IN {names}"
    if db.startswith("postgresql"):
        places = f"SELECT relname, relfilenode FROM pg_class WHERE relname IN {names}"
    before = set(rows(db, places))
    ctpd("db", "upgrade", "--db", db)
    assert set(rows(db, places)) == before
    assert len(before) == 5


def test_the_second_release_s_store_survives_a_killed_upgrade(db):
    saved = restore("0002", db)
    for statement in ("UPDATE instances SET content_hash", "UPDATE weathers SET", "lease_token"):
        killed = subprocess.run([sys.executable, "-c", KILLED_AFTER, db, statement], check=False)
        assert killed.returncode == -signal.SIGKILL
        assert (value(db, REVISION), views_now(db, saved)) == ("0002", saved)
    ctpd("db", "upgrade", "--db", db)
    assert views_now(db, saved) == saved
    with pytest.raises(CtpdError, match="claim_token"):  # each write of its daemons begins so
        rows(db, "SELECT id FROM batches WHERE batches.claim_token = 'its claim'")


def test_an_upgrade_hides_no_damage_from_the_audit(db):
    restore("0002", db)
    tamper(db, "UPDATE instances SET sensing_cost = 7 WHERE name = 'figure1'")
    ctpd("db", "upgrade", "--db", db)
    faults = ctpd("audit", "--db", db, "--json", status=1).json()["faults"]
    assert {"figure1" in each["message"] for each in faults} == {True}


@pytest.mark.parametrize(("price", "is_default"), [(30.0, 1), (31.0, 0)])
def test_an_older_default_cost_of_giving_up_is_marked_as_such(price, is_default):
    restore("0002", db := "ctpd.db")
    # The second release's JSON of a one-way road of cost 3, with its trip and its prices.
    content = json.dumps([[["a", "b", 3.0, 0.5, math.inf]], "a", "b", None, price])
    digest = hashlib.sha256(content.encode()).hexdigest()
    tamper(
        db,
        "INSERT INTO layouts (id, content_hash, directed, geographic) VALUES (99, '', 1, 0)",
        "INSERT INTO locations (layout_id, location, name) VALUES (99, 0, 'a'), (99, 1, 'b')",
        "INSERT INTO roads (layout_id, road, end_a, end_b, cost) VALUES (99, 0, 0, 1, 3)",
        "INSERT INTO networks VALUES (99, 99, '', 0.5, NULL)",
        "INSERT INTO instances (id, name, content_hash, start, network_id, give_up_cost)"
        f" VALUES (99, 'lane', '{digest}', 0, 99, {price})",
        "INSERT INTO goals VALUES (99, 0, 1)",
    )
    ctpd("db", "upgrade", "--db", db)
    assert value(db, "SELECT give_up_is_default FROM instances WHERE id = 99") == is_default
