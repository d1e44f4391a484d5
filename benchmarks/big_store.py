"""Memory as an experiment grows, and the readers of a store with a million decisions."""

import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import psutil

from benchmarks.programs import QUIET, Line, graphs_of, seconds_to_run, succeed, typical, workspace
from tests.support.faults import workers_of
from tests.support.program import start
from tests.support.stores import value
from tests.support.terminal import Terminal

_POLICIES = "omt,hop:rollouts=64"  # one plans in the coordinator, and the other in a worker
_FEW_RUNS, _MANY_RUNS = 10_000, 120_000  # the latter make a million decisions


def measure(graphs: Path) -> Iterator[Line]:
    # Short runs on one instance are the hardest case for a report, which reads a row a run.
    graph = graphs_of(graphs, 20)[3]
    with workspace() as folder:
        small = _peak_memory(graph, _FEW_RUNS, folder / "small.db")
        large = _peak_memory(graph, _MANY_RUNS, db := folder / "large.db")
        for part in large:
            yield (
                f"peak memory of the {part}, at {_FEW_RUNS:,} and {_MANY_RUNS:,} runs",
                f"{small[part] / 1e6:.0f} MB and {large[part] / 1e6:.0f} MB",
                "flat",
            )
        decisions = value(db, "SELECT sum(decisions) FROM runs")
        size = f"with {decisions:,} decisions stored, start-up included"
        for command in (("report",), ("status",), ("replay", 50_000)):
            seconds = typical(partial(seconds_to_run, *command, "--db", db))
            yield f"{command[0]}, {size}", seconds, "1 s"
        yield f"the dashboard's first frame, {size}", typical(partial(_first_frame, db)), "1 s"


def _peak_memory(graph: Path, runs: int, db: Path) -> dict[str, int]:
    """Resident bytes, sampled from the start of a `run` to the end of its report."""
    arguments = "--policy", _POLICIES, "--runs", runs // 2, "--workers", 1, "--db", db
    process, peaks = start("run", graph, *arguments, **QUIET), defaultdict[psutil.Process, int](int)
    workers, family = [], []
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):  # the children end before the report
            if not workers or len(peaks) < 3:  # listing processes is slow
                workers, family = workers_of(process), [process, *process.children()]
            for each in family:
                peaks[each] = max(peaks[each], each.memory_info().rss)
        time.sleep(0.05)
    succeed(process)
    (store_process,) = peaks.keys() - {process, *workers}
    return {
        "coordinator": peaks[process],
        "store process": peaks[store_process],
        "worker": peaks[workers[0]],
    }


def _first_frame(db: Path) -> float:
    """It has the statistics of all of the experiment's runs."""
    started = time.monotonic()
    with Terminal("watch", "--db", db, size=(120, 40)) as terminal:
        terminal.wait_to_show("clairvoyant bound")
        seconds = time.monotonic() - started
        terminal.process.kill()
    return seconds
