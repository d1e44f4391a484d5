"""Where the CPU time of a working daemon goes, without its start-up."""

import operator
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import psutil

from benchmarks.programs import QUIET, seconds_until
from ctpd.store.address import Address
from ctpd.store.opening import connect
from tests.support.faults import workers_of
from tests.support.postgres import Postgres
from tests.support.program import COMMAND, ctpd

Parts = Mapping[str, Callable[[], Iterable[psutil.Process]]]  # groups of processes, by name

_REMEMBERING = [sys.executable, "-c", "from benchmarks.remembering import run; run()"]
_SETTLING = 4.0  # seconds for bundles and transactions to grow, and runs to spread over their steps


@dataclass(frozen=True)
class Reading:
    decisions: int
    seconds: float
    planning: float  # seconds, as its decisions record them
    cpu: dict[str, float]  # seconds, by part

    @property
    def rate(self) -> float:
        return self.decisions / self.seconds

    def cost(self, part: str) -> str:
        return f"{self.cpu[part] / self.decisions * 1e6:,.0f} µs"


class MeteredDaemon:
    """Its parts are the coordinator, the store process, its workers, and any others given."""

    def __init__(
        self, db: object, *options: object, others: Parts | None = None, remembers: bool = False
    ) -> None:
        self._db, self._database = db, connect(Address.parse(str(db)))
        ctpd("db", "upgrade", "--db", db)
        command = [*(_REMEMBERING if remembers else COMMAND), "serve", "--db", db, *options]
        self._process = process = psutil.Popen([*map(str, command)], **QUIET)
        self._parts: Parts = {
            "coordinator": lambda: [process],
            "store process": lambda: set(process.children()) - set(workers_of(process)),
            "workers": lambda: workers_of(process),
            **(others or {}),
        }

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.terminate()
        self._process.wait()
        self._database.engine.dispose()

    def whole(self, graphs: list[Path], policy: str, runs: int) -> Reading:
        """Of an experiment, from its submission to its end."""
        before, number = self._cpu(), self._submit(graphs, policy, runs)
        span = f"SELECT finished_at - created_at FROM experiments WHERE id = {number}"
        seconds_until(lambda: self._row(span)[0], self._process, pause=0.25)
        return self._since(before, *self._sums(number), *self._row(span))

    def steady(self, graphs: list[Path], policy: str, seconds: float) -> Reading:
        """Of that many seconds in the midst of a long experiment."""
        number = self._submit(graphs, policy, runs=10_000)
        seconds_until(lambda: self._sums(number)[0], self._process, pause=0.1)
        time.sleep(_SETTLING)
        before, sums_before, started = self._cpu(), self._sums(number), time.monotonic()
        time.sleep(seconds)
        decisions, planning = map(operator.sub, self._sums(number), sums_before)
        reading = self._since(before, decisions, planning, time.monotonic() - started)
        ctpd("cancel", number, "--db", self._db)
        return reading

    def _submit(self, graphs: list[Path], policy: str, runs: int) -> int:
        arguments = "--policy", policy, "--runs", runs, "--db", self._db, "--json"
        return ctpd("submit", *graphs, *arguments).json()["experiment"]

    def _sums(self, experiment: int) -> tuple[float, float]:
        """Of decisions, and of their seconds."""
        decisions, planning, error = self._row(
            "SELECT sum(decisions), sum(seconds), max(error) FROM runs"
            f" WHERE experiment_id = {experiment}"
        )
        if error:
            raise SystemExit(f"a run failed: {error}")
        return decisions or 0, planning or 0.0

    def _row(self, query: str) -> tuple[Any, ...]:
        with self._database.read() as connection:
            return tuple(connection.exec_driver_sql(query).one())

    def _since(
        self, cpu_before: dict[str, float], decisions: float, planning: float, seconds: float
    ) -> Reading:
        cpu = {part: now - cpu_before[part] for part, now in self._cpu().items()}
        return Reading(int(decisions), seconds, planning, cpu)

    def _cpu(self) -> dict[str, float]:
        return {part: sum(map(_cpu_seconds, group())) for part, group in self._parts.items()}


def server_of(postgres: Postgres) -> Parts:
    server = psutil.Process(int((postgres.folder / "data/postmaster.pid").read_text().split()[0]))
    return {"Postgres": lambda: [server, *server.children()]}


def _cpu_seconds(process: psutil.Process) -> float:
    """With that of its children which have ended."""
    with suppress(psutil.NoSuchProcess):
        return sum(process.cpu_times()[:4])
    return 0.0
