"""Times of the whole program, as a user meets them.

python benchmarks/system.py GRAPHS_FOLDER
"""

import argparse
import json
import os
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

CTPD = [sys.executable, "-m", "ctpd"]
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def seconds_to_run(*arguments: object) -> float:
    started = time.monotonic()
    subprocess.run([*CTPD, *map(str, arguments)], check=True, **QUIET)
    return time.monotonic() - started


def seconds_until(condition: Callable[[], object]) -> float:
    started = time.monotonic()
    while not condition():
        time.sleep(0.02)
    return time.monotonic() - started


def column(db: str, query: str) -> list[object]:
    with closing(sqlite3.connect(db)) as connection:
        return [value for (value,) in connection.execute(query)]


def busy_daemon(db: str) -> subprocess.Popen[bytes]:
    planned = "SELECT count(*) FROM decision_history WHERE rollouts > 0"
    before = column(db, planned)
    daemon = subprocess.Popen([*CTPD, "serve", "--db", db], **QUIET)
    seconds_until(lambda: column(db, planned) != before)
    return daemon


def recording(graphs: Path) -> None:
    largest = sorted(graphs.glob("*_100_T.graph"))
    seconds = seconds_to_run("run", *largest, "--policy", "omt", "--runs", 300, "--db", "omt.db")
    report = json.loads(subprocess.check_output([*CTPD, "report", "--db", "omt.db", "--json"]))
    decisions = report["overall_results"][0]["decisions"]
    print(f"omt at 100 locations, start-up included: {decisions / seconds:,.0f} decisions a second")
    print(f"store: {Path('omt.db').stat().st_size / decisions:.0f} bytes a decision")


def stopping_and_takeover(graphs: Path) -> None:
    db = "daemon.db"
    seconds_to_run("submit", graphs / "test00_20_T.graph", "--runs", 100_000, "--db", db)
    stops = []
    for stop in (signal.SIGTERM, signal.SIGINT) * 3:
        daemon = busy_daemon(db)
        daemon.send_signal(stop)
        stops.append(seconds_until(lambda daemon=daemon: daemon.poll() is not None))
    print(f"stopping a busy daemon, the slowest of {len(stops)}: {max(stops):.2f} s")

    victim = busy_daemon(db)
    victim.kill()
    victim.wait()
    claims = "SELECT token FROM batches WHERE token IS NOT NULL"
    orphaned = set(column(db, claims))
    heir = subprocess.Popen([*CTPD, "serve", "--db", db], **QUIET)
    seconds = seconds_until(lambda: not orphaned & set(column(db, claims)))
    heir.terminate()
    heir.wait()
    print(f"taking over a killed daemon's work: {seconds:.0f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", type=Path)
    graphs = parser.parse_args().graphs.resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["CTPD_CACHE_DIR"] = folder
        print(f"the demonstration, compiling first: {seconds_to_run('run', '--db', 'a.db'):.0f} s")
        print(f"the demonstration, compiled: {seconds_to_run('run', '--db', 'b.db'):.0f} s")
        recording(graphs)
        stopping_and_takeover(graphs)


if __name__ == "__main__":
    main()
