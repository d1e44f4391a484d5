"""Decisions a second on one machine, and how little of the time goes to anything but planning."""

import math
import statistics
from collections.abc import Iterator
from pathlib import Path

from benchmarks.metering import MeteredDaemon, Reading
from benchmarks.programs import Line, graphs_of, seconds_to_run, workspace
from tests.support.stores import value

_SECONDS = 12  # of one worker, in each round
_ROUNDS = 3  # one and two workers take turns, since a machine's speed drifts


def measure(graphs: Path) -> Iterator[Line]:
    with workspace() as folder:
        yield from _recording(graphs_of(graphs, 100), folder / "omt.db")
        yield from _scaling(graphs_of(graphs, 50), folder)


def _recording(graphs: list[Path], db: Path) -> Iterator[Line]:
    seconds = seconds_to_run("run", *graphs, "--policy", "omt", "--runs", 200, "--db", db)
    decisions = value(db, "SELECT count(*) FROM decisions")
    yield (
        "OMT at 100 locations on SQLite, start-up included",
        f"{decisions / seconds:,.0f} decisions a second",
        "2,000",
    )
    yield "store for each of those decisions", f"{db.stat().st_size / decisions:.0f} bytes", "2 KB"


def _scaling(graphs: list[Path], folder: Path) -> Iterator[Line]:
    with (
        MeteredDaemon(folder / "one.db", "--workers", 1) as one,
        MeteredDaemon(folder / "two.db", "--workers", 2) as two,
    ):
        _, _, trial = (each.whole(graphs, "ucto", 1) for each in (two, one, one))  # two to warm up
        runs = math.ceil(_SECONDS / trial.seconds)
        rounds = [[each.whole(graphs, "ucto", runs) for each in (one, two)] for _ in range(_ROUNDS)]
    ratios = sorted(pair.rate / single.rate for single, pair in rounds)
    singles, pairs = zip(*rounds, strict=True)
    for name, readings in (("one worker", singles), ("two workers", pairs)):
        rate = statistics.median(reading.rate for reading in readings)
        yield f"UCTO at 50 locations, {name}", f"{rate:,.0f} decisions a second", ""
    yield (
        "two workers against one",
        f"{statistics.median(ratios):.2f}× ({ratios[0]:.2f} to {ratios[-1]:.2f})",
        "1.8×",
    )
    share = statistics.median(map(_overhead, singles, pairs))
    yield "actors, messages and the store, of all CPU time with two", f"{share:.1%}", "10%"


def _overhead(single: Reading, pair: Reading) -> float:
    """What a worker spends besides planning is known only where it has a core to itself.

    Otherwise the decisions' recorded times include waiting for one.
    """
    in_workers = single.cpu["workers"] - single.planning
    return (pair.cpu["coordinator"] + pair.cpu["store process"] + max(0, in_workers)) / sum(
        pair.cpu.values()
    )
