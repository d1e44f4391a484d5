"""Whole commands on a city, in units of D: one SciPy Dijkstra over the whole map.

Porto's extract lies in `field` beside the graphs' folder. To measure a part, as in
`python -m benchmarks.city GRAPHS --map city --case bridges-directed --row first`, name it.
"""

import argparse
import json
import logging
import math
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise, product
from pathlib import Path
from sqlite3 import connect
from statistics import median
from typing import Any, NamedTuple

import networkx
import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

import ctpd
from benchmarks.cities import CENTRE, trips_on, write_city
from benchmarks.programs import Line, seconds_to_run, workspace
from benchmarks.trips import figure
from ctpd import Instance
from ctpd.io.files import save
from ctpd.sampling.chance import draw_weather
from tests.support.floods import with_generated_floods
from tests.support.program import start

MAPS = "porto", "city"
CASES: tuple[str, ...]
CASES = "everywhere-two-way", "everywhere-directed", "bridges-two-way", "bridges-directed"
CASES += ("floods-directed",)
ROWS = "first", "later", "change", "run", "larger", "networkx"

_SIDE, _LARGER_SIDE = 224, 708
_PORTO_CENTRE = 41.16, -8.62
_RUNS, _CHANGES = 20, 8


class Guidance(NamedTuple):
    first: float  # seconds from the command's start to the first move
    first_cpu: float  # of those, in the command's own process
    later: list[float]  # from each further report to its move


@dataclass
class Case:
    """A map with one kind of chances, and a store that has met it."""

    extract: Path
    centre: tuple[float, float]
    kind: str
    directed: bool
    folder: Path

    def __post_init__(self) -> None:
        label = f"{self.extract.name.split('.')[0]}-{self.kind}-{self.directed}"
        self.db, self.file = self.folder / f"{label}.db", self.extract
        junction = _junction_near(ctpd.load_network(self.extract), self.centre)
        place = {"start": junction, "goal": junction, "directed": self.directed}
        chances = {"block_by": "bridge=yes:0.2"} if self.kind == "bridges" else {"block_prob": 0.02}
        self.instance = ctpd.load(self.extract, **place, **chances)
        self.trips = trips_on(self.instance, self.centre)
        if self.kind == "floods":
            dry = ctpd.load(self.extract, **place, block_prob=0)
            self.instance = with_generated_floods(dry, 0, (0.01, 0.03, 0.1), (0.5, 0.3, 0.1))
            self.file = self.folder / f"{label}.json"
            save(self.new_trip(), self.file)

    def flags(self, scale: float = 1) -> list[object]:
        """How the file is read. A scale other than 1 gives new chances."""
        way = "--directed" if self.directed else "--no-directed"
        return {
            "everywhere": [way, "--block-prob", 0.02 * scale],
            "bridges": [way, "--block-by", f"bridge=yes:{0.2 * scale}"],
            "floods": ["--block-prob", 0.002 * (scale - 1)],
        }[self.kind]

    def new_trip(self) -> Instance:
        origin, goal = next(self.trips)
        return replace(self.instance, start=origin, goals=(goal,))

    @cached_property
    def name(self) -> str:
        """Of the first trip, with which the store meets the map."""
        guide(self.new_trip(), self.db, self.file, *self.flags(), "--policy", "omt", most_moves=1)
        return str(_value(self.db, "SELECT name FROM instances"))

    @cached_property
    def unit(self) -> float:
        """D, in seconds."""
        return dijkstra_seconds(self.instance.network, self.new_trip().start)

    def in_units(self, seconds: float) -> str:
        return f"{figure(seconds / self.unit)} D"


def dijkstra_seconds(network: ctpd.Network, origin: int) -> float:
    end_a, end_b, costs, size = network.end_a, network.end_b, network.costs, len(network.locations)
    ends = np.append(end_a, end_b), np.append(end_b, end_a)
    graph = csr_array((np.append(costs, costs), ends), (size, size))
    return median(_seconds(lambda: dijkstra(graph, indices=origin)) for _ in range(15))


def _junction_near(network: ctpd.Network, position: tuple[float, float]) -> str:
    """A position would cut a road, and the commands' maps would then differ from this one."""
    away = np.abs(network.coordinates.xy - position[::-1]).sum(axis=1)
    return network.locations[away.argmin()]


def ends_of(trip: Instance, *, by_position: bool = False) -> list[object]:
    network = trip.network
    origin, goal = (
        "{1},{0}".format(*network.coordinates[at]) if by_position else network.locations[at]
        for at in (trip.start, trip.goal)
    )
    return ["--start", origin, "--goal", goal]


def guide(
    trip: Instance,
    db: Path,
    *arguments: object,
    by_position: bool = False,
    most_moves: float = math.inf,
) -> Guidance:
    """Plays a robot, in the trip's first weather."""
    blocked, waits, cpu = draw_weather(trip, 0, 0).blocked, [], 0.0
    arguments = *arguments, *ends_of(trip, by_position=by_position), "--db", db, "--json"
    since = time.monotonic()
    process = start("navigate", *arguments, stdin=subprocess.PIPE)
    for message in map(json.loads, process.stdout):
        if message["type"] in ("move", "gave_up"):
            waits.append(time.monotonic() - since)
            cpu = cpu or sum(process.cpu_times()[:4])
            if len(waits) == most_moves:
                break
        elif message["type"] == "ask":
            seen = [each["road"] for each in message["unknown"] if blocked[each["road"]]]
            since = time.monotonic() if waits else since
            print(json.dumps({"blocked": seen}), file=process.stdin, flush=True)
    _, said = process.communicate()
    if process.returncode or not waits:
        raise SystemExit(f"navigate failed, after {len(waits)} moves: {said}")
    return Guidance(waits[0], cpu, waits[1:])


def _first_moves(case: Case) -> Iterator[Line]:
    ways: dict[str, tuple[list[object], bool]] = {
        "by its stored name": ([case.name], False),
        "by its file": ([case.file, *case.flags()], False),
        "by its file, between positions": ([case.file, *case.flags()], True),
        "by its file, with new chances": ([case.file, *case.flags(1.5)], False),
    }
    for way, (arguments, by_position) in ways.items():
        before = _megabytes(case.db)
        timed = guide(case.new_trip(), case.db, *arguments, by_position=by_position, most_moves=1)
        measured = f"{case.in_units(timed.first)} ({case.in_units(timed.first_cpu)} of CPU)"
        stored = f"{_megabytes(case.db) - before:.2f} MB stored"
        yield f"scout's first move, {way}", f"{measured}; {stored}", "300 D"


def _later_moves(case: Case) -> Iterator[Line]:
    name, before = case.name, _megabytes(case.db)
    waits = [each for _ in range(2) for each in guide(case.new_trip(), case.db, name).later]
    measured = "none"
    if waits:
        measured = f"{case.in_units(median(waits))}, at worst {case.in_units(max(waits))}"
    yield f"scout's {len(waits)} later moves, at the median", measured, "2 D, 20 D"
    yield "store for such a trip", f"{(_megabytes(case.db) - before) / 2:.2f} MB", "0.5 MB"


def _moves_after_changes(case: Case) -> Iterator[Line]:
    """A driver goes three roads, and hears that one further along its route has closed."""
    times = []
    for _ in range(2):
        navigator = ctpd.Navigator(case.new_trip(), db=case.db)
        route = navigator.follow(go_on=True)
        for _ in range(_CHANGES):
            if route and len(route.roads) > 30:
                times.append(_seconds(partial(navigator.follow, 3, blocked=[route.roads[20]])))
                route = navigator.route
    measured = f"{case.in_units(median(times))}, at worst {case.in_units(max(times))}, of CPU"
    yield f"scout's {len(times)} routes after a closure, at the median", measured, "2 D, 20 D"


def _runs(case: Case) -> Iterator[Line]:
    arguments = case.name, *ends_of(case.new_trip()), "--policy", "omt", "--runs", _RUNS
    before, seconds = _megabytes(case.db), seconds_to_run("run", *arguments, "--db", case.db)
    latest = "experiment_id = (SELECT max(id) FROM experiments)"
    decisions = _value(case.db, f"SELECT sum(decisions) FROM runs WHERE {latest}")
    measured = f"{case.in_units(seconds / decisions)}: {case.in_units(seconds)} for {decisions:,}"
    yield f"{_RUNS} runs of OMT, the whole command for each decision", measured, "0.25 D"
    weathers = _value(case.db, f"SELECT sum(length(blocked)) FROM weathers WHERE {latest}") / 1e6
    measured = f"{_megabytes(case.db) - before:.2f} MB, of which {weathers:.2f} for the weathers"
    yield "store for those, with every step", measured, "0.5 MB"


def _on_a_larger_map(case: Case) -> Iterator[Line]:
    if case.centre != CENTRE or case.directed or case.kind != "everywhere":
        return
    larger = replace(case, extract=_city(case.folder, _LARGER_SIDE))
    trip, numbers = case.new_trip(), larger.instance.network.numbers
    origin, goal = (numbers[trip.locations[at]] for at in (trip.start, trip.goal))
    same = replace(trip, network=larger.instance.network, start=origin, goals=(goal,))
    for policy in ("omt", "scout"):
        before, after = (
            median(guide(own, each.db, each.name, "--policy", policy).later)
            for own, each in ((trip, case), (same, larger))
        )
        measured = f"{after / before:.1f} times: {1000 * before:.1f} to {1000 * after:.1f} ms"
        yield f"`{policy}`'s later move on a map ten times as large", measured, "2 times"


def _networkx_script(case: Case) -> Iterator[Line]:
    """What users would write instead: A*, run again whenever its route turns out to be blocked."""
    trip, network, started = case.new_trip(), case.instance.network, time.process_time()
    graph, blocked = networkx.MultiDiGraph(), draw_weather(trip, 0, 0).blocked
    for road, (end_a, end_b, cost, _) in enumerate(network.roads):
        graph.add_edge(end_a, end_b, road, weight=cost)
        if not network.is_one_way(road):
            graph.add_edge(end_b, end_a, road, weight=network.reverse_cost(road))
    building = time.process_time() - started
    metres = 111_000 * math.cos(math.radians(case.centre[0] + 1)), 111_000
    points = (np.array(network.coordinates) * metres).tolist()

    def as_the_crow_flies(one: int, other: int) -> float:
        return math.dist(points[one], points[other])

    at, searches = trip.start, []
    while at != trip.goal:
        started = time.process_time()
        try:
            route = networkx.astar_path(graph, at, trip.goal, as_the_crow_flies)
        except networkx.NetworkXNoPath:
            route = [trip.goal] * 2
        searches.append(time.process_time() - started)
        for at, ahead in pairwise(route):
            ways = graph.get_edge_data(at, ahead, default={})
            if ways and blocked[road := min(ways, key=lambda road: ways[road]["weight"])]:
                graph.remove_edges_from([(at, ahead, road), (ahead, at, road)])
                break
        else:
            at = trip.goal
    measured = f"{case.in_units(building)}; {case.in_units(median(searches))} each"
    yield f"networkx: its graph from roads in memory; {len(searches)} A* searches", measured, ""


_ROWS = _first_moves, _later_moves, _moves_after_changes, _runs, _on_a_larger_map, _networkx_script


def measure(
    graphs: Path,
    maps: Sequence[str] = MAPS,
    cases: Sequence[str] = CASES,
    rows: Sequence[str] = ROWS,
) -> Iterator[Line]:
    porto = graphs.parent / "field/porto.osm.pbf"
    if "porto" in maps and not porto.is_file():
        raise SystemExit(f"{porto}: there is no such file")
    with workspace() as folder:
        for name, label in product(maps, cases):
            place = (porto, _PORTO_CENTRE) if name == "porto" else (_city(folder, _SIDE), CENTRE)
            kind, ways = label.split("-", 1)
            case = Case(*place, kind, ways == "directed", folder)
            size = f"{len(case.instance.network.locations):,} junctions"
            yield f"**{name}, {label}**", f"{size}; D is {1000 * case.unit:.1f} ms", ""
            for row in rows:
                yield from _ROWS[ROWS.index(row)](case)


def _city(folder: Path, side: int) -> Path:
    path = folder / f"city-{side}.osm.pbf"
    return path if path.exists() else write_city(path, side)


def _seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def _value(db: Path, query: str) -> Any:
    with closing(connect(db)) as connection:
        return connection.execute(query).fetchone()[0]


def _megabytes(db: Path) -> float:
    return float(_value(db, "PRAGMA page_count") * _value(db, "PRAGMA page_size") / 1e6)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.city", description=__doc__)
    parser.add_argument("graphs", metavar="GRAPHS", type=Path)
    for flag, choices in (("--map", MAPS), ("--case", CASES), ("--row", ROWS)):
        parser.add_argument(flag, nargs="+", choices=choices, default=choices)
    options = parser.parse_args()
    logging.getLogger("ctpd").setLevel(logging.ERROR)
    for line in measure(options.graphs.resolve(), options.map, options.case, options.row):
        print(f"| {' | '.join(line)} |", flush=True)


if __name__ == "__main__":
    main()
