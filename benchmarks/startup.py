"""How soon the program answers, and what its first compilation costs."""

import itertools
import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from benchmarks.programs import (
    QUIET,
    Line,
    graphs_of,
    seconds_to_run,
    seconds_until,
    succeed,
    typical,
    workspace,
)
from tests.support.program import start


def measure(graphs: Path) -> Iterator[Line]:
    graph = graphs_of(graphs, 50)[0]
    with workspace() as folder:
        yield "--help", typical(lambda: seconds_to_run("--help")), "0.3 s"
        stores = (folder / f"{number}.db" for number in itertools.count())
        yield (
            "a warm run's first UCTO decision, stored in a new store",
            typical(lambda: _seconds_to_first_decision(graph, next(stores))),
            "2 s",
        )
        yield from _first_compilation(folder, graph)
        seconds = seconds_to_run("run", "--workers", 2, "--db", next(stores))
        yield "the demonstration, once compiled", f"{seconds:.1f} s", ""


def _seconds_to_first_decision(graph: Path, db: Path) -> float:
    def is_planned() -> object:
        # Until the store is made, the query fails.
        with (
            suppress(sqlite3.OperationalError),
            closing(sqlite3.connect(f"{db.as_uri()}?mode=ro", uri=True, timeout=0)) as connection,
        ):
            return connection.execute("SELECT 1 FROM decisions WHERE rollouts > 0").fetchone()
        return None

    process = start("run", graph, "--policy", "ucto", "--runs", 1, "--db", db, **QUIET)
    seconds = seconds_until(is_planned, process, pause=0.01)
    succeed(process)
    return seconds


def _first_compilation(folder: Path, graph: Path) -> Iterator[Line]:
    """Each command has an empty cache. Its compiling is the CPU time that a second try saves."""

    def compiling_seconds(name: str, *arguments: object) -> float:
        environment = os.environ | {"CTPD_CACHE_DIR": str(folder / f"{name}-cache")}
        seconds = []
        for attempt in ("cold", "warm"):
            before, store = os.times(), folder / f"{name}-{attempt}.db"
            succeed(start(*arguments, "--db", store, env=environment, **QUIET))
            after = os.times()
            seconds.append(sum(after[2:4]) - sum(before[2:4]))  # of the children
        return seconds[0] - seconds[1]

    run = "run", graph, "--runs", 2, "--workers", 2
    whole = compiling_seconds("all", *run, "--policy", "omt,hop,oro,uctb,ucto,scout")
    yield "compiling for a first `run` of six policies", f"{whole:.1f} s of CPU", ""
    default = compiling_seconds("default", *run)
    yield "compiling for a first `run` of the default policies", f"{default:.1f} s of CPU", ""
    info = compiling_seconds("info", "info", graph)
    measured = f"{info:.1f} s of CPU, {info / whole:.0%} of that for six policies"
    yield "compiling for a first `info`", measured, "under 25%"
