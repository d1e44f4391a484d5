"""A daemon with several coordinators stores what one does, and leaves no process behind."""

import signal

import pytest
import trio

from ctpd import evaluate
from ctpd.daemon import coordinators
from ctpd.daemon.coordinators import Load, coordinators_needed, is_worth_starting
from ctpd.workers.local import local_pool
from ctpd.workers.pool import Share
from tests.support.cluster import Cluster
from tests.support.program import DEADLINE, ctpd, finish, forked, is_gone, wait_for
from tests.support.stores import history, rows, value

DB = "ctpd.db"


@pytest.mark.parametrize(
    ("load", "workers", "cores", "one_writer", "needed"),
    [
        (Load(1, 0.2, 3, 5), 16, 16, False, 4),
        (Load(0.8, 0.2, 16, 5), 16, 16, False, 1),  # the workers are busy
        (Load(1, 0.1, 0, 5), 16, 16, False, 8),
        (Load(1, 0.1, 0, 5), 3, 16, False, 3),
        (Load(1, 0.1, 0, 5), 2, 2, False, 1),
        (Load(1, 0.1, 3, 5), 500, 8, False, 4),  # a cluster
        (Load(1, 0.5, 3, 5), 16, 16, True, 2),
        (Load(0.5, 1, 3, 5), 16, 16, True, 1),
        (Load(0.5, 1, 3, 5), 16, 16, False, 4),
    ],
)
def test_how_many_are_needed(load, workers, cores, one_writer, needed):
    assert coordinators_needed(load, workers, cores, one_writer=one_writer) == needed


def test_none_is_started_for_a_few_seconds_of_work():
    assert [is_worth_starting(Load(1, 0, 0, 5), 2, left) for left in (90, 110)] == [False, True]


async def test_a_pool_follows_its_share():
    assert [Share(3, (part,)).of("abcd") for part in range(3)] == [["a", "d"], ["b"], ["c"]]
    assert (Share(3, (2,)).of("ab"), Share(3, (2,)).of("")) == (["a"], [])
    async with local_pool(7, share := Share(), warm=False) as pool:
        for share.count, share.parts, size in ((1, (0,), 7), (3, (0,), 3), (3, (0, 2), 5)):
            with trio.fail_after(DEADLINE):
                while pool.size != size:  # noqa: ASYNC110
                    await trio.sleep(0.01)
            assert pool.whole_size == 7


def test_a_saturated_coordinator_gets_help_with_a_policy_that_is_an_object(town, monkeypatch):
    def nearest(situation):
        return next(iter(situation.successors))

    assert evaluate(town, [nearest], runs=20, workers=1)["status"] == "done"
    monkeypatch.setattr(coordinators, "usable_cores", lambda: 4)
    monkeypatch.setattr(coordinators, "_CHECK_SECONDS", 0.05)
    monkeypatch.setattr("ctpd.daemon.supervisor.Supervisor.load", always_busy)
    monkeypatch.setattr("ctpd.daemon.coordinators._WORTHWHILE_SECONDS", 0)
    monkeypatch.setattr("ctpd.daemon.supervisor.Supervisor._claim", claim_nothing)
    assert evaluate(town, [nearest], runs=20, workers=2)["status"] == "done"
    assert history(DB, 2) == history(DB, 1)
    assert not rows(DB, "SELECT name FROM daemons")


def always_busy(supervisor):
    return Load(trio.current_time(), 0, 0, 0)


async def claim_nothing(supervisor):
    """So that all the work is the secondary's."""


def two_at_work(town, db, *options):
    """Its lease outlasts any test, so nothing is freed by running out."""
    arguments = "--policy", "omt", "--runs", 1_000_000, "--lease", 9999, "--coordinators", 2
    ctpd("db", "upgrade", "--db", db)
    process = forked("run", town, *arguments, *(options or ("--workers", 2)), "--db", db)
    wait_for(lambda: value(db, "SELECT count(*) FROM daemons WHERE decisions_per_second > 0") == 2)
    (secondary,) = (each for each in process.children() if "coordinator_main" in each.cmdline()[-1])
    return process, secondary, process.children(recursive=True)


def tokens(db, holder=""):
    held = rows(db, "SELECT lease_token FROM batches WHERE lease_token IS NOT NULL")
    return {token for (token,) in held if holder in token}


def assert_all_end(family, db):
    wait_for(lambda: all(map(is_gone, family)))
    assert ctpd("audit", "--db", db).out.endswith("no faults.\n")


@pytest.mark.slow
@pytest.mark.parametrize("new_db", ["postgres"], indirect=True)
def test_a_killed_secondarys_work_is_freed_and_ctrl_c_stops_its_successor(town, db):
    process, secondary, family = two_at_work(town, db)
    held = wait_for(lambda: tokens(db, "/1/"))
    secondary.kill()
    wait_for(lambda: not held & tokens(db))
    wait_for(lambda: sum("coordinator_main" in "".join(c.cmdline()) for c in process.children()))
    family += process.children(recursive=True)
    process.send_signal(signal.SIGINT)
    assert "a coordinator died (exit status -9)" in finish(process, 130).err
    assert not tokens(db) and not rows(db, "SELECT name FROM daemons")
    assert_all_end(family, db)


def test_a_killed_parents_secondary_frees_its_leases_and_ends(town):
    process, _, family = two_at_work(town, DB)
    process.kill()
    assert_all_end(family, DB)
    assert tokens(DB) and not tokens(DB, "/1/")


@pytest.mark.slow
def test_coordinators_divide_a_clusters_workers(town):
    with Cluster() as cluster:
        workers = [cluster.add_worker(), cluster.add_worker()]
        process, _, family = two_at_work(town, DB, "--scheduler", cluster.address)
        wait_for(lambda: [len(each.children()) for each in workers] == [1, 1])
        wait_for(lambda: rows(DB, "SELECT workers FROM daemons") == [(2,), (2,)])
        process.terminate()
        assert_all_end(family, DB)
