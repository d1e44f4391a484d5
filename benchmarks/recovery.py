"""How soon a busy daemon stops, and how soon another takes over from one that is killed."""

import signal
from collections.abc import Iterator
from pathlib import Path

import psutil

from benchmarks.programs import QUIET, Line, graphs_of, seconds_to_run, seconds_until, workspace
from tests.support.cluster import Cluster
from tests.support.program import start
from tests.support.stores import rows


def measure(graphs: Path) -> Iterator[Line]:
    with workspace() as folder:
        db = folder / "ctpd.db"
        seconds_to_run("submit", graphs_of(graphs, 20)[0], "--runs", 100_000, "--db", db)
        yield "stopping a busy daemon, the slowest of four", _slowest_stop(db), ""
        with Cluster() as cluster:
            cluster.add_worker()
            slowest = _slowest_stop(db, "--scheduler", cluster.address)
        yield "the same, on a Dask cluster", slowest, ""
        yield "taking over a killed daemon's work, at the default lease", _takeover(db), ""


def _busy_daemon(db: Path, *options: object) -> psutil.Popen:
    planned = "SELECT sum(rollouts) FROM runs"
    before, daemon = rows(db, planned), start("serve", "--db", db, *options, **QUIET)
    seconds_until(lambda: rows(db, planned) not in (before, [(0,)]), daemon, pause=0.1)
    return daemon


def _slowest_stop(db: Path, *options: object) -> str:
    def stop(how: signal.Signals) -> float:
        daemon = _busy_daemon(db, *options)
        daemon.send_signal(how)
        return seconds_until(lambda: daemon.poll() is not None, daemon, pause=0.01)

    return f"{max(map(stop, (signal.SIGTERM, signal.SIGINT) * 2)):.2f} s"


def _takeover(db: Path) -> str:
    victim = _busy_daemon(db)
    victim.kill()
    victim.wait()
    claims = "SELECT lease_token FROM batches WHERE lease_token IS NOT NULL"
    orphaned, heir = set(rows(db, claims)), start("serve", "--db", db, **QUIET)
    return f"{seconds_until(lambda: not orphaned & set(rows(db, claims)), heir, pause=0.1):.0f} s"
