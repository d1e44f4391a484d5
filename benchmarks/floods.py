"""What inference is worth on Miami Beach's floods, and what scenarios cost in time.

The roads and rasters are in `field`, beside the graphs' folder.
"""

import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from random import Random
from statistics import fmean

import numpy as np

import ctpd
from benchmarks.programs import Line, workspace
from benchmarks.trips import figure, queries_along
from ctpd import Instance
from ctpd.model.paths import shortest_paths
from ctpd.policies.protocol import Estimator, Query
from ctpd.policies.registry import build_policy, parse_policies
from ctpd.policies.scout.policy import with_independent_roads
from tests.support.floods import with_generated_floods
from tests.support.scouting import ready

_WEIGHTS = {"miami_rp1.tif": 0.6, "miami_rp20.tif": 0.3, "miami_rp100.tif": 0.1}
_ANY_TRIP = {"start": (25.78, -80.135), "goal": (25.79, -80.135)}
_GIVING_UP = 5  # times the optimistic cost
_TRIPS, _RUNS = 16, 100
_TIMED = "omt,hop,oro:rollouts=1000,uctb:rollouts=200,ucto:rollouts=1000,scout:practice=10"


def measure(graphs: Path) -> Iterator[Line]:
    field = graphs.parent / "field"
    floods = [f"{field / name}={weight}" for name, weight in _WEIGHTS.items()]
    beach = ctpd.load(field / "miami_roads.gpkg", scenario=floods, **_ANY_TRIP)
    trips = list(islice(trips_on(beach, 1500, 6000), _TRIPS))
    yield from _shares_removed(trips)
    yield from _times(trips[:2])


def trips_on(instance: Instance, shortest: float, longest: float) -> Iterator[Instance]:
    """Between random locations whose optimistic cost is within those bounds."""
    random, instance = Random(1), Instance(instance.name, instance.whole_network, 0, (0,))
    while True:
        start, goal = random.sample(range(len(instance.locations)), 2)
        cost = shortest_paths(instance, start).cost.get(goal, 0)
        if shortest <= cost <= longest:
            trip = {"start": start, "goals": (goal,), "give_up_cost": _GIVING_UP * cost}
            yield replace(instance, name=f"from {start} to {goal}", **trip)


def _shares_removed(trips: list[Instance]) -> Iterator[Line]:
    policies = ["omt", "scout:independent=true", "scout"]
    with workspace() as folder:
        report = ctpd.evaluate(trips, policies, runs=_RUNS, db=folder / "ctpd.db")
    omt = report["overall_results"][0]
    excess = omt["mean_cost"] - omt["clairvoyant_cost"]
    for policy, each in zip(policies[1:], report["overall_comparisons"], strict=False):
        share = f"{-each['difference'] / excess:.0%} ± {100 * each['ci95'] / excess:.0f}"
        yield f"`{policy}`: share of OMT's cost above the clairvoyant's removed", share, ""


def _times(trips: list[Instance]) -> Iterator[Line]:
    for count, target in ((10, 2), (1000, 10)):
        shares, weights = np.linspace(0.05, 0.7, count) ** 2, [1 / count] * count
        flooded = [with_generated_floods(each, 1, shares, weights, 0.15) for each in trips]
        for spec in parse_policies(_TIMED, {})[0]:
            apart, joint = _milliseconds(build_policy(spec), flooded)
            measured = f"{figure(apart)} / {figure(joint)}: {joint / apart:.2f}×"
            yield f"`{spec.label}`, ms: independent / {count:,} scenarios", measured, f"{target}×"


def _milliseconds(policy: Estimator, instances: list[Instance]) -> tuple[float, float]:
    """In the same beliefs, with independent roads and with the scenarios, taken in turns."""
    times = []
    for instance in instances:
        twin = with_independent_roads(instance)
        apart, joint = ready(policy, twin), ready(policy, instance)
        for query in (each for index in range(2) for each in queries_along(instance, index)):
            alike = replace(query, belief=replace(query.belief, instance=twin))
            times.append((_seconds(apart, alike), _seconds(joint, query)))
    return 1000 * fmean(each[0] for each in times), 1000 * fmean(each[1] for each in times)


def _seconds(policy: Estimator, query: Query) -> float:
    """The second time, when the graphs are compiled, but with the posterior found anew."""
    policy.estimate(query)
    if query.belief.instance.hazards:
        query.belief.instance.blockage.posterior.cache_clear()
    started = time.thread_time()
    policy.estimate(query)
    return time.thread_time() - started
