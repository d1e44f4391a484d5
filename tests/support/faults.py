"""Faults inflicted on real processes, for the tests and for the soak script."""

import contextlib
import sqlite3
import time

import psutil
import psycopg

from tests.support.program import ctpd, forked, is_gone, wait_for
from tests.support.stores import history, value

# Rollouts make the work last, at less cost than as many more runs to store and audit.
POLICIES = "omt,hop:rollouts=4000,oro:rollouts=6000,ucto:rollouts=10000"
LEASE = 2


def experiment(instance, runs):
    return instance, "--policy", POLICIES, "--runs", runs, "--seed", 5


def daemon(db, *options, workers=1, **streams):
    return forked("serve", "--db", db, "--workers", workers, "--lease", LEASE, *options, **streams)


def decisions(db):
    return value(db, "SELECT count(*) FROM decisions")


def unfinished(db):
    return value(db, "SELECT count(*) FROM experiments WHERE status = 'open'") > 0


def wait_for_progress(db):
    before = decisions(db)
    wait_for(lambda: decisions(db) > before or not unfinished(db))


def at_a_random_moment(db, random):
    """Returns while the work is under way."""
    wait_for_progress(db)
    time.sleep(random.uniform(0, 0.15))
    assert unfinished(db), "the experiment is too short for this fault"


def has_loaded_kernels(process):
    return any("llvmlite" in region.path for region in process.memory_maps())


def workers_of(process):
    """The store process is the one child that has not loaded the kernels."""
    found = []
    for child in process.children():
        with contextlib.suppress(psutil.Error):
            found += [child] * has_loaded_kernels(child)
    return found


def kill(process):
    """Its children must follow by themselves."""
    children = process.children(recursive=True)
    process.kill()
    process.communicate()
    wait_for(lambda: all(map(is_gone, children)))


@contextlib.contextmanager
def locked_by_another_program(db):
    if db.startswith("postgresql"):
        with psycopg.connect(db) as connection:
            connection.execute("LOCK TABLE batches IN EXCLUSIVE MODE")
            yield
    else:
        with contextlib.closing(sqlite3.connect(db, timeout=60)) as connection:
            connection.execute("BEGIN EXCLUSIVE")
            yield


def assert_undisturbed(db, expected, experiment_id=1):
    assert history(db, experiment_id) == expected
    assert ctpd("report", experiment_id, "--db", db, "--json").json()["status"] == "done"
    assert ctpd("audit", experiment_id, "--db", db, "--json").json()["runs"] == len(expected[0])
