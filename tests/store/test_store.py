"""The schema, opening, leases and recording, on both databases."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from filelock import FileLock

from ctpd.errors import CtpdError
from ctpd.model.ending import Outcome
from ctpd.model.experiment import BatchFinished, Experiment, RunKey, RunStarted, StepTaken
from ctpd.policies.omt import Omt
from ctpd.policies.registry import parse_policies
from ctpd.store import recording, revisions
from ctpd.store.address import Address
from ctpd.store.claims import MAX_ATTEMPTS, Heartbeat, claim_batch, release_claims, renew
from ctpd.store.database import StoreUnavailableError
from ctpd.store.experiments import create_experiment, reopen_experiment
from ctpd.store.instances import fetch_instance, load_instance, save_instance
from ctpd.store.opening import connect
from ctpd.store.recording import record
from ctpd.store.results import experiment_ids
from ctpd.store.schema import metadata
from tests.support.maps import at_start, make, travel, weather_of
from tests.support.program import ctpd, finish, forked
from tests.support.stores import opened, rows, tamper, value

CHAIN = make(("s", "a", 1, 0.5), ("a", "g", 2, 0.5))
ONE_RUN = Experiment((CHAIN,), tuple(parse_policies("omt", {})[0]), 1, 0)
HEARTBEAT = Heartbeat("test", 1, 0, 0, 0)
EXPIRE = "UPDATE batches SET expires_at = 0"


@pytest.fixture
def database(db):
    with opened(db) as database:
        create_experiment(database, ONE_RUN)
        yield database


def claim(database, token, held=()):
    return claim_batch(database, token, 3600, None, held)


def events_under(token):
    run, weather = RunKey(token, 1, 0), weather_of(CHAIN)
    first, second = (decision for _, decision in travel(at_start(CHAIN, weather), weather, Omt()))
    return [
        RunStarted(run, weather, 3.0),
        StepTaken(run, 0, ((0, False),), first, None),
        StepTaken(run, 1, ((1, False),), second, Outcome("done", 3.0, goal=CHAIN.goal)),
        BatchFinished(token),
    ]


def test_migrations_build_the_declared_schema(database):
    with database.read() as connection:
        options = {"version_table": revisions.VERSION_TABLE, "compare_type": True}
        assert (
            compare_metadata(MigrationContext.configure(connection, opts=options), metadata) == []
        )
    scripts = ScriptDirectory(str(revisions.migrations_folder())).walk_revisions()
    assert tuple(reversed([script.revision for script in scripts])) == revisions.REVISIONS


def test_a_migration_that_fails_leaves_nothing(db, monkeypatch):
    monkeypatch.setattr("ctpd.store.views._definitions", lambda dialect: {"faulty": "?"})
    with connect(Address.parse(db)) as database:
        with pytest.raises(CtpdError):
            revisions.upgrade(database)
        with database.read() as connection:
            assert revisions.revision_of(database, connection) is None


@pytest.mark.parametrize("command", [["status"], ["db", "upgrade"], ["submit"], ["serve"]])
@pytest.mark.quick_on("sqlite")
def test_a_store_from_a_newer_ctpd_is_refused_untouched(db, command):
    ctpd("db", "upgrade", "--db", db)
    tamper(db, "UPDATE ctpd_version SET version_num = '9999'")
    before = db.endswith(".db") and Path(db).read_bytes()
    assert "Upgrade ctpd" in ctpd(*command, "--db", db, status=2).err
    assert before == (db.endswith(".db") and Path(db).read_bytes())
    assert rows(db, "SELECT version_num, (SELECT count(*) FROM experiments) FROM ctpd_version") == [
        ("9999", 0)
    ]


def test_another_program_s_database_is_refused(db):
    tamper(db, "CREATE TABLE customers (name TEXT)")
    assert "not a ctpd store" in ctpd("submit", "--db", db, status=2).err


@pytest.mark.parametrize("content", [b"x", b"notes\n", b"long notes\n" * 1000, None])
def test_a_file_that_is_not_a_store_is_left_as_it_was(content, tmp_path):
    if content is None:
        with closing(sqlite3.connect("file")) as connection:
            connection.execute("CREATE TABLE customers (name TEXT)")
    else:
        Path("file").write_bytes(content)
    before = Path("file").read_bytes()
    assert "not a ctpd store" in ctpd("run", "--db", "file", status=2).err
    assert (Path("file").read_bytes(), len(list(tmp_path.iterdir()))) == (before, 1)


def test_reading_makes_no_store(tmp_path):
    assert "no ctpd store is there" in ctpd("report", status=2).err
    assert not list(tmp_path.iterdir())


def test_sqlite_writers_take_turns_through_commit_and_checkpoint():
    ctpd("db", "upgrade")
    held = pytest.raises(StoreUnavailableError, match="locked")
    with FileLock("ctpd.db-lock"), connect(Address.parse("ctpd.db"), lock_timeout=0) as other, held:
        release_claims(other, "test")


def test_an_instance_comes_back_as_it_went_in(database, caplog):
    plain = make(("Zoë 🌨", "g", 1 / 3, 1e-300), ("g", "g", 1e300, 1), start="Zoë 🌨", name="other")
    placed = replace(plain, name="placed").with_network(
        coordinates=((7.5, 47.25), (8.0, 48.0)), geographic=True
    )
    with database.write() as connection:
        assert save_instance(database, connection, plain) == save_instance(
            database, connection, placed
        )
        stored = load_instance(connection, 2)
    assert "takes that name" in caplog.text
    assert (stored.name, stored.roads, stored.locations) == ("other", plain.roads, plain.locations)
    assert (stored.network.coordinates, stored.network.geographic) == (
        placed.network.coordinates,
        True,
    )


def test_two_contents_with_one_name_get_distinct_names(database, caplog):
    namesake = make(("s", "g", 1, 0))
    with database.write() as connection:
        stored = load_instance(connection, save_instance(database, connection, namesake))
    assert stored.name == f"test-{namesake.content_hash[:6]}"
    assert stored.name in caplog.text


def test_a_batch_has_one_holder_until_its_lease_runs_out(database, db):
    assert claim(database, "one").run_indices == range(1)
    assert claim(database, "one").token == "one"  # asked again after a commit in doubt
    assert claim(database, "two") is None
    tamper(db, EXPIRE)
    assert claim(database, "two", held=["one"]) is None
    assert renew(database, ["one"], 3600, HEARTBEAT) == {"one"}
    assert claim(database, "two") is None
    tamper(db, EXPIRE)
    assert claim(database, "two").token == "two"
    assert renew(database, ["one"], 3600, HEARTBEAT) == set()


def test_a_lost_claim_writes_nothing_and_its_successor_goes_on(database, db):
    claim(database, "old")
    record(database, events_under("old")[:2])
    tamper(db, EXPIRE)
    assert claim(database, "new").begun[1, 0].decisions == 1
    record(database, events_under("old")[2:])
    assert rows(db, "SELECT status, decisions FROM runs") == [("running", 1)]
    assert value(db, "SELECT status FROM batches") == "open"
    record(database, events_under("new"))
    assert rows(db, "SELECT status, decisions, cost FROM runs") == [("done", 2, 3)]
    assert value(db, "SELECT status FROM experiments") == "done"


def test_a_batch_is_not_taken_over_between_the_check_of_its_token_and_the_write(
    postgres, monkeypatch
):
    """On SQLite, writers take turns anyway."""
    start_runs, rivals = recording._start_runs, []

    def with_a_rival(*arguments):
        rivals.append(claim(database, "new"))
        start_runs(*arguments)

    with opened(db := postgres.new_database()) as database:
        create_experiment(database, ONE_RUN)
        claim(database, "old")
        tamper(db, EXPIRE)
        monkeypatch.setattr(recording, "_start_runs", with_a_rival)
        record(database, events_under("old")[:2])
        assert rivals == [None]
        assert claim(database, "new").begun[1, 0].decisions == 1


def test_recording_twice_doubles_nothing(database, db):
    claim(database, "token")
    for count in (2, 2, 3, 3, 4, 4):
        record(database, events_under("token")[:count])
    assert ctpd("audit", "--db", db, "--json").json()["decisions"] == 2


def test_work_that_kills_every_holder_fails_and_can_be_reopened(database, db):
    for attempt in range(3 * MAX_ATTEMPTS):  # clean stops do not count
        assert claim(database, f"test/{attempt}")
        release_claims(database, "test")
    for attempt in range(MAX_ATTEMPTS):
        assert claim(database, str(attempt))
        tamper(db, EXPIRE)
    assert claim(database, "last") is None
    assert "each process that took the work died" in ctpd("status", "--db", db).out
    reopen_experiment(database, 1)
    assert claim(database, "again")


def test_a_stored_step_clears_the_count_of_attempts(database, db):
    tamper(db, f"UPDATE batches SET attempts = {MAX_ATTEMPTS - 1}")
    record(database, events_under(claim(database, "token").token)[:2])
    tamper(db, EXPIRE)
    assert claim(database, "next")


@pytest.mark.quick_on("postgres")
def test_failed_runs_are_kept_as_data_and_retried_by_resume(database, db):
    start, first, second, finished = events_under(claim(database, "token").token)
    failure = second._replace(decision=None, outcome=Outcome("failed", None, "out of luck"))
    record(database, [start, first, failure, finished])
    report = ctpd("report", "--db", db, "--json").json()
    assert (report["status"], report["results"][0]["failed"]) == ("failed", 1)
    assert "out of luck" in ctpd("replay", 1, "--db", db).out
    ctpd("audit", "--db", db)
    assert ctpd("resume", 1, "--db", db, "--json").json()["results"][0]["mean_cost"] == 3
    ctpd("audit", "--db", db)


@pytest.mark.parametrize(
    ("damage", "error"),
    [
        ("UPDATE policies SET version = 99 WHERE experiment_id = 1", "version 99 of the policy"),
        ("UPDATE experiments SET stream_version = 99 WHERE id = 1", "version 99 of the random"),
    ],
)
@pytest.mark.quick_on("sqlite")
def test_an_experiment_that_keeps_failing_blocks_no_other(database, db, town, damage, error):
    ctpd("submit", town, "--policy", "omt", "--runs", 3, "--db", db)
    tamper(db, damage)
    assert error in ctpd("resume", 1, "--db", db, status=1).err
    ctpd("serve", "--until-idle", "--db", db)
    first, second = ctpd("status", "--db", db, "--json").json()
    assert (first["status"], first["done"], second["status"]) == ("failed", 0, "done")
    assert error in first["error"]


def test_rows_that_the_store_rejects_fail_their_own_experiment_alone(database, db, town):
    record(database, events_under(claim(database, "token").token)[:1])
    tamper(db, EXPIRE, "INSERT INTO moves VALUES (1, 0, 0, 0, 0, 0, 0)")
    ctpd("submit", town, "--policy", "omt", "--runs", 3, "--db", db)
    ctpd("serve", "--until-idle", "--db", db)
    first, second = ctpd("status", "--db", db, "--json").json()
    assert (first["status"], second["status"]) == ("failed", "done")
    assert "unique" in first["error"].lower()


@pytest.mark.quick_on("postgres")
def test_delete_removes_one_experiment_whole(db, town):
    for _ in range(2):
        ctpd("run", town, "--policy", "omt", "--runs", 3, "--db", db)
    tables = "runs", "weathers", "decisions", "candidates", "moves", "observations", "batches"
    before = [value(db, f"SELECT count(*) FROM {table}") for table in tables]
    ctpd("delete", 2, "--db", db)
    assert [2 * value(db, f"SELECT count(*) FROM {table}") for table in tables] == before
    assert "no experiment 2" in ctpd("delete", 2, "--db", db, status=2).err
    assert ctpd("submit", "town", "--db", db, "--json").json() == {"experiment": 3}


@pytest.mark.own_migrations
def test_stores_are_created_side_by_side_in_one_process(tmp_path):
    def create(number):
        with opened(db := tmp_path / f"{number}.db"):
            return value(db, "SELECT count(*) FROM run_history")

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(create, range(8))) == [0] * 8


def test_submits_of_the_same_new_instances_take_turns(db):
    maps = [make(("s", "g", cost, 0.5), name=f"map{cost}") for cost in range(12)]
    policies = tuple(parse_policies("omt", {})[0])
    with opened(db) as database, ThreadPoolExecutor(2) as threads:
        experiments = (Experiment(tuple(maps[::step]), policies, 1, 0) for step in (1, -1))
        assert set(threads.map(partial(create_experiment, database), experiments)) == {1, 2}
    assert value(db, "SELECT count(*) FROM instances") == 12


def set_for_database(postgres, db, setting):
    postgres.execute(f"ALTER DATABASE {db.rpartition('/')[2]} SET {setting}")


def test_a_server_that_rounds_still_gives_every_digit(postgres):
    set_for_database(postgres, db := postgres.new_database(), "extra_float_digits = 0")
    instance = make(("s", "g", 0.1 + 0.2, 1 / 3))
    with opened(db) as database:
        with database.write() as connection:
            instance_id = save_instance(database, connection, instance)
        assert fetch_instance(database, instance_id).roads == instance.roads


def test_a_read_only_spell_passes_and_a_program_limit_does_not(postgres):
    ctpd("db", "upgrade", "--db", db := postgres.new_database())
    set_for_database(postgres, db, "default_transaction_read_only = on")
    with opened(db) as database:
        with pytest.raises(StoreUnavailableError, match="read-only"):
            claim(database, "token")
        set_for_database(postgres, db, "default_transaction_read_only = off")
        assert claim(database, "token") is None
        too_long = replace(CHAIN, name=Random(0).randbytes(3000).hex())
        with pytest.raises(CtpdError, match="index row") as raised, database.write() as connection:
            save_instance(database, connection, too_long)
        assert type(raised.value) is CtpdError


def test_a_reader_who_may_not_write_sees_later_changes(town, monkeypatch):
    ctpd("submit", town)
    monkeypatch.setattr("os.access", lambda *_: False)  # which is never so for root
    with opened("ctpd.db") as database:
        with database.read() as connection:
            assert experiment_ids(connection) == [1]
        finish(forked("submit", town))
        with database.read() as connection:
            assert experiment_ids(connection) == [1, 2]


def test_too_old_an_sqlite_is_named(monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    assert "needs 3.35 or later" in ctpd("db", "upgrade", status=1).err
