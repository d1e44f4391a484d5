"""Running ctpd as a user does, for the sections that measure the whole program."""

import compileall
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil

import ctpd
from tests.support.kernels import compile_kernels
from tests.support.program import end_own_processes, start

Line = tuple[str, str, str]  # what, measured, and the target if there is one
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


@contextmanager
def workspace() -> Iterator[Path]:
    """An empty folder, with ctpd as warm as an installation that has been used once."""
    compileall.compile_dir(Path(ctpd.__file__).parent, quiet=1)
    compile_kernels()
    with tempfile.TemporaryDirectory(prefix="ctpd-benchmark-") as folder:
        try:
            yield Path(folder)
        finally:
            end_own_processes()


def graphs_of(graphs: Path, locations: int) -> list[Path]:
    found = sorted(graphs.glob(f"*_{locations}_T.graph"))
    if not found:
        raise SystemExit(f"{graphs}: it has none of the paper's {locations}-location graphs")
    return found


def succeed(process: psutil.Popen) -> None:
    if status := process.wait():
        raise SystemExit(f"{' '.join(process.args)} ended with status {status}")


def seconds_to_run(*arguments: object, **options: object) -> float:
    started = time.monotonic()
    succeed(start(*arguments, **QUIET, **options))
    return time.monotonic() - started


def seconds_until(condition: Callable[[], object], process: psutil.Popen, pause: float) -> float:
    """The process is the one that should bring the condition about."""
    started = time.monotonic()
    while True:
        has_ended = process.poll() is not None
        if condition():
            return time.monotonic() - started
        if has_ended:
            raise SystemExit(f"{' '.join(process.args)} ended early, with {process.returncode}")
        time.sleep(pause)


def typical(seconds: Callable[[], float]) -> str:
    """The median of five."""
    return f"{statistics.median(seconds() for _ in range(5)):.2f} s"
