"""`ctpd access` as a command on Porto, and how it grows with origins, weathers and workers."""

import json
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np
import psutil

import ctpd
from benchmarks.city import dijkstra_seconds
from benchmarks.programs import Line, succeed, workspace
from benchmarks.trips import figure
from ctpd.io.files import save
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from tests.support.floods import with_generated_floods
from tests.support.program import start

_ORIGINS, _HOSPITALS = 50_000, 12
_SHARES, _WEIGHTS = (0.02, 0.05, 0.12), (0.6, 0.3, 0.1)  # of the roads, and of the floods


class _Measured(NamedTuple):
    seconds: float
    memory: float  # GB at the peak, of all its processes, with what they share counted once
    report: dict


def measure(graphs: Path) -> Iterator[Line]:
    network = ctpd.load_network(graphs.parent / "field/porto.osm.pbf", cost_field="travel_time")
    with workspace() as folder:
        _write_town(network, folder)
        unit, whole = dijkstra_seconds(network, 0), _access(folder, _ORIGINS)
        summary, weathers = whole.report["summary"], whole.report["weathers"]
        widest = max(
            summary[f"cost_{each}_ci95"] / summary[f"cost_{each}"] for each in ("omt", "scout")
        )
        in_units = f"{figure(whole.seconds)} s, {figure(whole.seconds / unit)} D"
        yield "50,000 origins with defaults, from files to figures", in_units, "minutes"
        yield (
            "its weathers, and its widest interval on a mean trip",
            f"{weathers:,}; {widest:.1%}",
            "1%",
        )
        yield "its memory", f"{whole.memory:.2f} GB", "2 GB"

        # Scout's preparation is in the store from here on.
        few, many = (_access(folder, count, "--weathers", 160) for count in (5_000, _ORIGINS))
        yield "50,000 origins over 5,000", _ratio(many, few), "12"
        few, many = (_access(folder, 5_000, "--weathers", count) for count in (100, 1_000))
        yield "1,000 weathers over 100", _ratio(many, few), "12"
        yield "their memory", f"{many.memory:.2f} / {few.memory:.2f} GB", "the same"
        alone = _access(folder, 5_000, "--weathers", 1_000, "--workers", 1)
        yield "one worker over two", _ratio(alone, many), "1.8"


def _ratio(one: _Measured, other: _Measured) -> str:
    return f"{figure(one.seconds)} / {figure(other.seconds)} s: {one.seconds / other.seconds:.2f}"


def _write_town(network: Network, folder: Path) -> None:
    """Three made-up floods, hospitals at dry junctions, and people beside random roads."""
    random = np.random.default_rng(0)
    flooded = with_generated_floods(Instance("porto", network, 0, (0,)), 0, _SHARES, _WEIGHTS)
    is_dry = np.array(flooded.blockage.marginals) == 0
    xy, ends = network.coordinates.xy, network.end_a[is_dry]
    hospitals = [(y, x) for x, y in xy[random.choice(ends, _HOSPITALS)].tolist()]
    save(flooded, folder / "porto.json")
    np.savetxt(folder / "hospitals.csv", hospitals, delimiter=",", header="lat,lon", comments="")
    roads, shares = random.integers(len(network.roads), size=_ORIGINS), random.random((_ORIGINS, 1))
    points = xy[network.end_a[roads]] * shares + xy[network.end_b[roads]] * (1 - shares)
    rows = np.column_stack([points, random.integers(1, 50, _ORIGINS)])
    for count in (5_000, _ORIGINS):
        np.savetxt(
            folder / f"{count}.csv",
            rows[:count],
            "%.7f,%.7f,%d",
            header="lon,lat,people",
            comments="",
        )


def _access(folder: Path, origins: int, *flags: object) -> _Measured:
    files = "--origins", f"{origins}.csv", "--weight", "people", "--goals", "hospitals.csv"
    started, peak = time.monotonic(), 0
    with (folder / "out.json").open("w") as out, (folder / "log.txt").open("w") as log:
        arguments = "porto.json", *files, "--within", "10min", "--json", *flags
        process = start("access", *arguments, cwd=folder, stdout=out, stderr=log)
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_full_info().pss for each in family))
            with suppress(psutil.TimeoutExpired):
                process.wait(1.0)
    succeed(process)
    return _Measured(
        time.monotonic() - started, peak / 1e9, json.loads((folder / "out.json").read_text())
    )
