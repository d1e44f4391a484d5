"""Kills ctpd's processes at random, many times over, and checks that nothing is lost or doubled.

python -m tests.soak [--kills 200] [--database sqlite|postgres] [--seed 0]
"""

import argparse
import contextlib
import tempfile
import time
from collections import Counter
from pathlib import Path
from random import Random

import psutil

from ctpd.formats.files import save
from ctpd.formats.generators import delaunay
from tests.support import faults
from tests.support.postgres import Postgres
from tests.support.program import ctpd, end_own_processes, start
from tests.support.stores import history

RUNS = 300


def kill_something(process, random):
    """Returns what was killed. Some kills land during start-up, most in mid-work."""
    workers = faults.workers_of(process)
    store_processes = [child for child in process.children() if child not in workers]
    victims = {"worker": workers, "store process": store_processes, "process": [process]}
    kind = random.choice([kind for kind, found in victims.items() if found])
    if kind == "process":
        kind = "daemon" if "serve" in process.args else "foreground run"
        faults.kill(process)
    else:
        with contextlib.suppress(psutil.NoSuchProcess):
            random.choice(victims[kind]).kill()
    return kind


def harass(db, experiment_id, random, kills):
    process = None
    while faults.unfinished(db):
        if process is None or process.poll() is not None:
            assert process is None or process.returncode <= 0, process.communicate()
            command = random.choice([("serve", "--until-idle"), ("resume", experiment_id)])
            process = start(*command, "--db", db, "--workers", 2, "--lease", faults.LEASE)
        if random.random() < 0.8:
            faults.wait_for_progress(db)
        time.sleep(random.uniform(0, 0.7))
        if faults.unfinished(db):
            kills[kill_something(process, random)] += 1
    process.wait()


def soak(folder, db, wanted, random):
    save(delaunay(16, seed=3), town := folder / "town.json")
    ctpd("run", *faults.experiment(town, RUNS), "--db", folder / "undisturbed.db")
    expected, kills = history(folder / "undisturbed.db"), Counter()
    while kills.total() < wanted:
        submitted = ctpd("submit", *faults.experiment(town, RUNS), "--db", db, "--json")
        experiment_id = submitted.json()["experiment"]
        harass(db, experiment_id, random, kills)
        faults.assert_undisturbed(db, expected, experiment_id)
        print(
            f"experiment {experiment_id} is whole; {kills.total()} kills: {dict(kills)}", flush=True
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--database", choices=["sqlite", "postgres"], default="sqlite")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        db = folder / "ctpd.db"
        if options.database == "postgres":
            db = stack.enter_context(Postgres()).new_database()
        stack.callback(end_own_processes)
        soak(folder, db, options.kills, Random(options.seed))


if __name__ == "__main__":
    main()
