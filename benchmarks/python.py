"""What a researcher waits for in Python, by CPU time. Porto's extract is in `field`."""

import resource
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from statistics import median
from typing import Any

import gymnasium

import ctpd
from benchmarks.programs import Line, graphs_of, workspace
from benchmarks.trips import figure, planned_queries
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.plugin import Plugin
from ctpd.policies.protocol import Estimator, Query
from tests.support.floods import flooded
from tests.support.kernels import load_situation_kernels
from tests.support.maps import widened
from tests.support.stores import value

_STEPS = 1000  # on each graph, in each round
_ROUNDS = 3
_STARTS = 100


def measure(graphs: Path) -> Iterator[Line]:
    yield from _imports()
    yield from _own_hop(graphs)
    yield from _environment([*map(ctpd.load, graphs_of(graphs, 50))])
    yield from _sweep(graphs.parent / "field/porto.osm.pbf")


def hindsight(situation: ctpd.Situation, weathers: int) -> dict[Any, float]:
    ahead = situation.clairvoyant_costs(situation.weathers(weathers))
    costs = {place: travel + ahead[place].mean() for place, travel in situation.successors.items()}
    if situation.give_up_cost is not None:
        costs[situation.give_up()] = situation.give_up_cost
    return costs


def _timed(work: Callable[[], Any]) -> tuple[Any, float]:
    started = time.process_time()
    return work(), time.process_time() - started


def _imports() -> Iterator[Line]:
    def seconds(code: str) -> float:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([sys.executable, "-c", code], check=True)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - sum(before[:2])

    extra = median(seconds("import ctpd") - seconds("pass") for _ in range(9))
    yield "`import ctpd`", f"{1000 * extra:.0f} ms", ""


def _own_hop(graphs: Path) -> Iterator[Line]:
    def seconds(policy: Estimator, queries: list[Query]) -> float:
        return _timed(lambda: [*map(policy.estimate, queries)])[1]

    load_situation_kernels()
    trips = [
        [planned_queries(ctpd.load(file), Omt(), 0) for file in graphs_of(graphs, size)]
        for size in (20, 50, 100)
    ]
    for count in (1000, 10_000):
        policies = Plugin.of(partial(hindsight, weathers=count), "own"), Hop(rollouts=count)
        ratios = []
        for of_a_size in trips:
            times = ([seconds(each, trip) for each in policies] for trip in of_a_size * _ROUNDS)
            own, ours = map(sum, zip(*times, strict=True))
            ratios.append(figure(own / ours))
        yield f"HOP as a plug-in over `hop`, {count:,} weathers", " / ".join(ratios), "at most 3"


def _environment(plain: list[ctpd.Instance]) -> Iterator[Line]:
    kinds = {
        "as in the paper": plain,
        "with two hazards": [flooded(each, 0, share=0.05) for each in plain],
        "with one-way roads and giving up": [widened(each, 0, goals=1) for each in plain],
    }
    for kind, instances in kinds.items():
        envs = [gymnasium.make("ctpd.gym:ctpd/Trip-v0", instance=each) for each in instances]
        rounds = (sum(_timed(partial(_wander, env))[1] for env in envs) for _ in range(_ROUNDS))
        rate = _STEPS * len(envs) / median(rounds)
        yield f"the environment {kind}", f"{rate:,.0f} steps a second", "at least 10,000"


def _wander(env: Any) -> None:
    """Random moves, which make the longest searches. Resets and the choice of a move count too."""
    random, info = Random(0), env.reset(seed=0)[1]
    moves = len(env.unwrapped.instance.locations)
    for _ in range(_STEPS):
        allowed = info["action_mask"][:moves].nonzero()[0].tolist()
        *_, has_ended, _, info = env.step(random.choice(allowed) if allowed else moves)
        if has_ended:
            info = env.reset()[1]


def _sweep(porto: Path) -> Iterator[Line]:
    if not porto.is_file():
        raise SystemExit(f"{porto}: there is no such extract")
    trip = {"start": (41.1621, -8.6220), "goal": (41.1250, -8.6060), "block_by": "bridge=yes:0.2"}
    city = ctpd.load(porto, **trip)
    copies, seconds = _timed(partial(_copies, city))
    yield f"{_STARTS} copies with other starts", f"{seconds:.1f} s", ""
    with workspace() as folder:
        for what, instances in (("one", [city]), (f"all {_STARTS}", copies)):
            db = folder / f"{len(instances)}.db"
            seconds = _timed(partial(ctpd.submit, instances, "omt", runs=1, db=db))[1]
            size, networks = db.stat().st_size / 1e6, value(db, "SELECT count(*) FROM networks")
            yield (
                f"storing {what}",
                f"{seconds:.1f} s, {size:.1f} MB, {networks} network",
                "1 network",
            )


def _copies(city: ctpd.Instance) -> list[ctpd.Instance]:
    """From all over the city."""
    random, copies = Random(0), []
    while len(copies) < _STARTS:
        try:
            copies.append(city.replace(start=random.choice(city.locations)))
        except ctpd.InputError:  # no way leads out of it
            continue
    return copies
