"""Saves a small store of the present schema revision, for both databases.

python -m tests.save_stores

Run it once for each new revision. The files of released revisions never change.
"""

import json
import re
import sqlite3
import tempfile
from contextlib import chdir, closing
from pathlib import Path

import ctpd as package
from ctpd.io.files import save
from ctpd.maps.generators import figure1, grid
from ctpd.store.revisions import REVISIONS
from tests.support.floods import RIVER
from tests.support.named_streets import STREETS
from tests.support.postgres import Postgres
from tests.support.program import ctpd
from tests.support.saved import FOLDER, columns_by_view, summary

# By road number: 0 gate–café, 1 café–mill, 2 gate–ford, 3 ford–mill, 4 café–ford.
VALLEY = """from,to,cost,p_blocked
gate,café,9,0.1
café,mill,1.5,0.6
gate,ford,10,0
ford,mill,3.25,0.2
café,ford,14,0.3
"""


class Lost:
    name = "lost"

    def decide(self, situation):
        raise ValueError("no idea")


def fill(db):
    """Every kind of experiment, run and observation."""
    save(figure1(), Path("figure1.json"))
    policies = "omt,hop,oro,uctb:rollouts=500,ucto,scout:practice=1"
    ctpd("run", "figure1.json", "--policy", policies, "--runs", 2, "--db", db)
    for _ in range(2):
        ctpd("submit", "figure1", "--policy", "omt", "--runs", 1, "--db", db)
    ctpd("cancel", 2, "--db", db)

    Path("valley.csv").write_text(VALLEY, encoding="utf-8")
    valley = package.load("valley.csv", start="gate", goal="mill", sensing_cost=0.5)
    policies = "never,always,exp,voi,optimal,scout:practice=1"
    package.evaluate(valley, [policies, Lost()], runs=2, seed=2**63 - 1, db=db)
    package.Navigator(valley, "omt", db=db).observe(open=[4])
    package.Navigator(valley, "omt", db=db).observe(blocked=[1, 3])
    package.evaluate(STREETS, "omt,hop:rollouts=64", runs=6, db=db)
    package.evaluate(RIVER, "omt", runs=6, db=db)
    trip = package.Navigator(valley, "omt", db=db)
    trip.follow()
    trip.follow(1, blocked=[1])
    trip.undo()
    trip.follow(blocked=[2], goal="ford")
    trip.follow(at="ford")
    package.evaluate(RIVER, "scout:practice=1", runs=2, db=db)
    package.Navigator(STREETS, "scout:practice=1", db=db).follow()
    # Just large enough that its weathers are packed, and its decisions leave candidates out.
    city = grid(24, 24, seed=0)
    city = city.replace(p_blocked=[0.3 * (road % 25 == 0) for road in range(len(city.roads))])
    package.evaluate(city, "omt", runs=1, db=db)


def save_summary(db, path):
    summaries = {view: summary(db, view, names) for view, names in columns_by_view(db).items()}
    lines = (f"  {json.dumps(view)}: {json.dumps(each)}" for view, each in summaries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def main():
    stem = FOLDER / REVISIONS[-1]
    with tempfile.TemporaryDirectory() as folder, chdir(folder), Postgres() as postgres:
        fill(path := "ctpd.db")
        with closing(sqlite3.connect(path)) as connection:
            dump = "\n".join(connection.iterdump()) + "\n"
        stem.with_suffix(".sqlite.sql").write_text(dump, encoding="utf-8")
        save_summary(path, stem.with_suffix(".sqlite.json"))

        fill(url := postgres.new_database())
        dump = postgres.run("pg_dump", "--inserts", "--no-owner", url)
        dump = re.sub(r"(?m)^(--.*|\\.*)?\n", "", dump)  # comments, blanks and psql's commands
        stem.with_suffix(".postgres.sql").write_text(dump, encoding="utf-8")
        save_summary(url, stem.with_suffix(".postgres.json"))


if __name__ == "__main__":
    main()
