"""After each fault the experiment ends as an undisturbed one does, on both databases."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from random import Random

import pytest

from tests.support import faults
from tests.support.faults import assert_undisturbed, at_a_random_moment, daemon, decisions
from tests.support.program import ctpd, finish, forked, is_gone, start, wait_for
from tests.support.stores import history, rows, value

RUNS, MANY_RUNS = 36, 90  # a second's planning, and enough to outlast a fault with two workers
ALL_AT_ONCE = """
import gc, json, multiprocessing, sys
import alembic.command, psycopg, sqlalchemy.dialects.postgresql
import ctpd.policies.built_in, ctpd.store.opening, ctpd.ui.notices
from ctpd.cli.commands import run_command

def run(command):
    barrier.wait()
    sys.exit(run_command(command))

run_command(["generate"]), sys.stdout.flush(), gc.freeze()
forks, commands = multiprocessing.get_context("fork"), json.loads(sys.argv[1])
barrier = forks.Barrier(len(commands))
processes = [forks.Process(target=run, args=(command,)) for command in commands]
[process.start() for process in processes]
sys.exit(any([process.join() or process.exitcode for process in processes]))
"""


@pytest.fixture(scope="session")
def expected_of_many(town, tmp_path_factory):
    db = tmp_path_factory.mktemp("undisturbed") / "ctpd.db"
    ctpd("run", *faults.experiment(town, MANY_RUNS), "--db", db, "--workers", 1)
    return history(db)


@pytest.fixture
def expected(expected_of_many):
    return first_runs(expected_of_many, RUNS)


def first_runs(parts, count):
    return [[row for row in part if row[2] < count] for part in parts]


@pytest.fixture
def submit(town):
    return lambda db, runs=RUNS: ctpd("submit", *faults.experiment(town, runs), "--db", db)


@contextlib.contextmanager
def logging_daemon(db):
    """Gives a function that reads its log so far, and waits for it to finish the queue."""
    with Path("log").open("w") as log:
        process = daemon(db, "--until-idle", stderr=log)
        yield Path("log").read_text
        process.communicate()
    assert process.returncode == 0
    assert "Traceback" not in Path("log").read_text()


@pytest.mark.quick_on("postgres")
def test_killed_workers_and_a_killed_store_process(db, submit, expected_of_many):
    submit(db, MANY_RUNS)
    process, random = daemon(db, "--until-idle", workers=2), Random(1)
    wait_for(lambda: value(db, "SELECT max(rollouts) FROM decisions"))
    at_a_random_moment(db, random)
    random.choice(faults.workers_of(process)).kill()
    at_a_random_moment(db, random)
    for child in process.children():
        child.kill()
    finish(process)
    assert_undisturbed(db, expected_of_many)


@pytest.mark.quick_on("sqlite")
def test_a_killed_daemon_s_work_is_taken_over(db, submit, expected):
    submit(db)
    process = daemon(db, workers=2)
    at_a_random_moment(db, Random(2))
    faults.kill(process)
    assert value(db, "SELECT count(lease_token) FROM batches") > 0
    ctpd("serve", "--until-idle", "--db", db)
    assert_undisturbed(db, expected)


@pytest.mark.quick_on("sqlite")
def test_a_killed_foreground_run_is_resumed(db, town, expected):
    ctpd("db", "upgrade", "--db", db)
    process = forked("run", *faults.experiment(town, RUNS), "--db", db, "--lease", faults.LEASE)
    wait_for(lambda: decisions(db))
    at_a_random_moment(db, Random(3))
    faults.kill(process)
    kept = rows(db, "SELECT run_id, step, seconds FROM decisions")
    assert ctpd("resume", 1, "--db", db, "--json").json()["done"] == len(expected[0])
    assert set(kept) <= set(rows(db, "SELECT run_id, step, seconds FROM decisions"))
    assert_undisturbed(db, expected)


@pytest.mark.quick_on("sqlite")
def test_a_daemon_that_is_paused_past_its_lease_writes_nothing_afterwards(db, submit, expected):
    submit(db)
    sleeper = daemon(db, "--until-idle")
    at_a_random_moment(db, Random(4))
    sleeper.suspend()
    ctpd("serve", "--until-idle", "--db", db)
    before = rows(db, "SELECT * FROM runs ORDER BY id")
    sleeper.resume()
    finish(sleeper)
    assert rows(db, "SELECT * FROM runs ORDER BY id") == before
    assert_undisturbed(db, expected)


@pytest.mark.quick_on("sqlite")
@pytest.mark.parametrize(
    "stop", [signal.SIGTERM, pytest.param(signal.SIGINT, marks=pytest.mark.slow)]
)
def test_a_signal_stops_cleanly_and_says_how_to_resume(db, submit, expected, stop):
    submit(db)
    process = forked(
        "resume", 1, "--db", db, "--json", "--lease", 3600, "--workers", 1, start_new_session=True
    )
    at_a_random_moment(db, Random(stop))
    children = process.children()
    os.killpg(process.pid, stop)
    assert "ctpd resume 1 --db" in finish(process, status=130).json()["error"]
    assert all(map(is_gone, children))
    assert ctpd("status", "--db", db, "--json").json()[0]["status"] == "interrupted"
    ctpd("audit", "--db", db)
    ctpd("serve", "--until-idle", "--db", db)
    assert_undisturbed(db, expected)


@pytest.mark.quick_on("sqlite")
def test_a_cancelled_experiment_stops_and_can_be_resumed(db, submit, expected):
    submit(db)
    process = daemon(db, "--until-idle")
    at_a_random_moment(db, Random(5))
    assert "cancel it first" in ctpd("delete", 1, "--db", db, status=2).err
    assert ctpd("cancel", 1, "--db", db, "--json").json()["status"] == "cancelled"
    stored = decisions(db)
    finish(process)
    assert decisions(db) == stored
    assert value(db, "SELECT count(*) FROM run_history WHERE status = 'running'") == 0
    ctpd("audit", "--db", db)
    ctpd("resume", 1, "--db", db)
    assert_undisturbed(db, expected)


@pytest.mark.slow
def test_two_daemons_share_one_experiment(db, submit, expected_of_many):
    ctpd("db", "upgrade", "--db", db)
    processes = [daemon(db), daemon(db)]
    wait_for(lambda: value(db, "SELECT count(*) FROM daemons") == 2)
    submit(db, MANY_RUNS)
    wait_for(lambda: value(db, "SELECT min(decisions_per_second) FROM daemons") > 0)
    assert ctpd("watch", 1, "--db", db, "--json").json()["status"] == "done"
    for process in processes:
        process.terminate()
        assert "\x1b" not in finish(process, status=130).err
    assert_undisturbed(db, expected_of_many)


@pytest.mark.quick_on("postgres")
def test_16_processes_meet_at_an_empty_store(db, town, expected):
    """Forks of one process spare the imports, and reach the store at the same moment."""
    commands = [["submit", *faults.experiment(town, 2)], *[["db", "upgrade"]] * 15]
    arguments = json.dumps([[*map(str, each), "--db", db] for each in commands])
    done = subprocess.run([sys.executable, "-c", ALL_AT_ONCE, arguments], capture_output=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count(b"Queued experiment 1.") == 1
    ctpd("serve", "--until-idle", "--db", db)
    assert_undisturbed(db, first_runs(expected, 2))


@pytest.mark.slow
def test_16_processes_start_at_once_on_an_empty_store(db, town, expected):
    processes = [start("submit", *faults.experiment(town, RUNS), "--db", db, "--json")]
    processes += [start("db", "upgrade", "--db", db) for _ in range(12)]
    processes += [daemon(db, "--until-idle") for _ in range(3)]
    submitted, *_ = [finish(process) for process in processes]
    assert submitted.json() == {"experiment": 1}
    ctpd("serve", "--until-idle", "--db", db)
    assert_undisturbed(db, expected)


def test_a_run_two_daemons_and_a_take_over_behind_pgbouncer(
    postgres, pooled, town, expected_of_many
):
    ctpd("db", "upgrade", "--db", db := pooled(postgres.new_database()))
    helper = daemon(db)
    wait_for(lambda: value(db, "SELECT count(*) FROM daemons"))
    arguments = "--db", db, "--lease", faults.LEASE, "--workers", 1
    run = forked("run", *faults.experiment(town, MANY_RUNS), *arguments)
    wait_for(lambda: value(db, "SELECT count(*) FROM daemons WHERE busy_workers > 0") == 2)
    faults.kill(helper)
    assert faults.unfinished(db)
    assert ctpd("watch", 1, "--db", db, "--json").json()["status"] == "done"
    assert "keep trying" not in finish(run).err
    assert_undisturbed(db, expected_of_many)
    count = ctpd("sql", "SELECT count(*) AS runs FROM run_history", "--db", db, "--json").json()
    assert count == [{"runs": len(expected_of_many[0])}]


def test_postgres_crashes_and_restarts(postgres, submit, expected):
    submit(db := postgres.new_database())
    with logging_daemon(db) as log:
        at_a_random_moment(db, Random(6))
        postgres.crash()
        try:
            wait_for(lambda: "will keep trying" in log())
        finally:
            postgres.start()
    assert_undisturbed(db, expected)


@pytest.mark.quick_on("sqlite")
def test_the_store_is_locked_for_longer_than_a_lease(db, submit, expected):
    submit(db)
    with logging_daemon(db) as log:
        at_a_random_moment(db, Random(7))
        with faults.locked_by_another_program(db):
            wait_for(lambda: "will keep trying" in log())
            time.sleep(float(os.environ.get("CTPD_TEST_LOCK_SECONDS", "0")))
    assert_undisturbed(db, expected)


@contextlib.contextmanager
def small_disk(folder):
    folder.mkdir()
    command = ["mount", "-t", "tmpfs", "-o", "size=48m", "tmpfs", folder]
    if not shutil.which("mount") or subprocess.run(command, capture_output=True).returncode:
        pytest.skip("a disk to fill needs the right to mount a tmpfs")
    try:
        yield folder
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


def fill_in_mid_experiment(disk, db):
    with logging_daemon(db) as log:
        at_a_random_moment(db, Random(8))
        with (disk / "ballast").open("wb", buffering=0) as ballast:
            while "will keep trying" not in log():
                assert faults.unfinished(db)
                with contextlib.suppress(OSError):
                    while True:
                        ballast.write(bytes(2**20))
                time.sleep(0.05)
        (disk / "ballast").unlink()
    return log()


def test_sqlite_s_disk_is_full_for_a_while(tmp_path, submit, expected):
    with small_disk(tmp_path / "disk") as disk:
        submit(db := disk / "ctpd.db")
        assert "disk" in fill_in_mid_experiment(disk, db).partition("keep trying")[2]
        assert_undisturbed(db, expected)


@pytest.mark.slow
def test_postgres_s_disk_is_full_for_a_while(postgres, submit, expected):
    with small_disk(postgres.folder / "disk") as disk:
        (disk / "space").mkdir()
        shutil.chown(disk / "space", postgres.owner or os.getuid())
        postgres.execute(f"CREATE TABLESPACE small LOCATION '{disk}/space'")
        submit(db := postgres.new_database("TABLESPACE small"))
        assert "No space left" in fill_in_mid_experiment(disk, db)
        assert_undisturbed(db, expected)
        postgres.execute(f"DROP DATABASE {db.rpartition('/')[2]} (FORCE)")
        postgres.execute("DROP TABLESPACE small")
