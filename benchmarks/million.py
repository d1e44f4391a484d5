"""The memory that a million junctions take: to read and store them, and to guide a trip."""

import json
import subprocess
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from threading import Thread

import psutil

from benchmarks.cities import CENTRE, write_city
from benchmarks.programs import Line, workspace
from tests.support.program import start

_SIDE = 1008
_MOVES = 10


def measure(graphs: Path) -> Iterator[Line]:
    with workspace() as folder:
        extract = write_city(folder / "million.osm.pbf", _SIDE)
        for what, offset in (("read, stored and guided", 0.04), ("another trip", -0.04)):
            origin, goal = (f"{CENTRE[0] + by},{CENTRE[1] + by}" for by in (0, offset))
            flags = "--start", origin, "--goal", goal, "--block-prob", 0.02, "--db", folder / "db"
            first, peak = _guided(extract, *flags)
            measured = f"{peak / 1e9:.2f} GB; the first move after {first:.1f} s"
            yield f"a million junctions, {what}: all processes together", measured, "4 GB"


def _guided(*arguments: object) -> tuple[float, int]:
    """The seconds to the first move of a few, and the most bytes that were resident."""
    started, moves, peak = time.monotonic(), [], 0
    process = start("navigate", *arguments, "--json", stdin=subprocess.PIPE)

    def travel() -> None:
        for message in map(json.loads, process.stdout):
            moves.extend([time.monotonic() - started] * (message["type"] == "move"))
            if len(moves) == _MOVES:
                break
            if message["type"] == "ask":
                print("{}", file=process.stdin, flush=True)

    (traveller := Thread(target=travel)).start()
    while traveller.is_alive():
        with suppress(psutil.NoSuchProcess):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(each.memory_info().rss for each in family))
        time.sleep(0.05)
    _, said = process.communicate()
    if not moves:
        raise SystemExit(f"navigate made no move: {said}")
    return moves[0], peak
