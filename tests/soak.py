"""Kills ctpd's processes at random, many times over, and checks that nothing is lost or doubled.

python -m tests.soak [--kills 200] [--database sqlite|postgres] [--seed 0]

The victims are workers, daemons, their secondaries, and the database: Postgres's server, or the
store processes that hold SQLite.
"""

import argparse
import contextlib
import tempfile
import time
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path
from random import Random

import psutil

from ctpd.maps.generators import delaunay
from tests.support import faults
from tests.support.floods import flooded
from tests.support.maps import widened
from tests.support.postgres import Postgres
from tests.support.program import DEADLINE, ctpd, end_own_processes, start
from tests.support.stores import history, tamper

RUNS, ROLLOUTS = 100, 1000
POLICIES = "omt,hop,oro,ucto,scout:practice=20,voi:weathers=100"


def instances():
    """With sensing; with giving up, one-way roads and goals too; and with floods as well."""
    town = replace(delaunay(16, seed=3), sensing_cost=2.0)
    wider = widened(town, seed=1, give_up=3)
    return {"town": town, "wider": wider, "flooded": flooded(wider, seed=1, share=0.2)}


def family_of(daemon):
    """Its processes, by role."""
    found = defaultdict(list, {"daemon" if "serve" in daemon.args else "foreground run": [daemon]})
    for child in daemon.children(recursive=True):
        with contextlib.suppress(psutil.Error):
            role = "worker" if faults.has_loaded_kernels(child) else "store process"
            found["secondary" if "coordinator_main" in "".join(child.cmdline()) else role].append(
                child
            )
    return found


@dataclass
class Soak:
    folder: Path
    db: str
    server: Postgres | None
    random: Random
    kills: Counter = field(default_factory=Counter)

    def run(self, wanted):
        for name, instance in instances().items():
            instance.save(self.folder / f"{name}.json")
        experiment = [*sorted(self.folder.glob("*.json")), "--policy", POLICIES, "--seed", 5]
        experiment += "--runs", RUNS, "--rollouts", ROLLOUTS
        ctpd("run", *experiment, "--db", undisturbed := self.folder / "undisturbed.db")
        expected, started = history(undisturbed), time.monotonic()
        while self.kills.total() < wanted:
            number = ctpd("submit", *experiment, "--db", self.db, "--json").json()["experiment"]
            tamper(self.db, "DELETE FROM preparations")  # so that kills land in those too
            while faults.unfinished(self.db):
                self.harass_a_daemon(number, wanted)
            faults.assert_undisturbed(self.db, expected, number)
            so_far = f"{self.kills.total()} kills in {time.monotonic() - started:.0f} s"
            print(f"experiment {number} is whole; {so_far}: {dict(self.kills)}", flush=True)

    def harass_a_daemon(self, number, wanted):
        """Until it is killed itself, or the work is done. Some kills land during its start."""
        command = self.random.choice([("serve", "--until-idle"), ("resume", number)])
        options = "--workers", 2, "--coordinators", self.random.choice([1, 2, 2]), "--db", self.db
        with (self.folder / "log").open("w+") as log:
            daemon = start(*command, *options, "--lease", faults.LEASE, stdout=log, stderr=log)
            victim = None
            while self.kills.total() < wanted and daemon.poll() is None:
                if has_begun := self.random.random() < 0.8:
                    faults.wait_for_progress(self.db)
                time.sleep(self.random.uniform(0, 0.7))
                if not faults.unfinished(self.db):
                    break
                self.kills[victim := self.kill_something(daemon, has_begun)] += 1
            status = daemon.wait(10 * DEADLINE)
            log.seek(0)
            said = log.read()
        # The report that follows the work does not wait for a server that is down.
        missed_its_report = victim == "server" and not faults.unfinished(self.db)
        assert (status <= 0 or missed_its_report) and "Traceback" not in said, said

    def kill_something(self, daemon, has_begun):
        """A daemon that finds no server at its start says so and ends, so it is let begin."""
        family = family_of(daemon)
        own, *others = *family, *["server"] * bool(self.server and has_begun)
        role = self.random.choice([own, *others * 2])  # it must live until it has secondaries
        if role == "server":
            self.server.crash()
            self.server.start()
        elif role == own:
            faults.kill(daemon)
        else:
            with contextlib.suppress(psutil.NoSuchProcess):
                self.random.choice(family[role]).kill()
        return role


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--database", choices=["sqlite", "postgres"], default="sqlite")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        server = stack.enter_context(Postgres()) if options.database == "postgres" else None
        db = server.new_database() if server else str(folder / "ctpd.db")
        stack.callback(end_own_processes)
        Soak(folder, db, server, Random(options.seed)).run(options.kills)


if __name__ == "__main__":
    main()
