"""Time a decision on Piedmont's streets, read as two-way and as directed.

The map is `osmnx_piedmont.graphml` in `roads`, beside the graphs' folder. Every road has p = 0.1.
"""

import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import fmean

import networkx

from benchmarks.programs import Line
from benchmarks.trips import figure, queries_along
from ctpd import load
from ctpd.graph.successors import find_successors
from ctpd.policies.protocol import Estimator, Query
from ctpd.policies.registry import build_policy, parse_policies
from tests.support.scouting import ready

_POLICIES = "omt,hop,oro,uctb:rollouts=1000,ucto,scout:practice=10"
_TRIPS, _REPEATS = 12, 3


def measure(graphs: Path) -> Iterator[Line]:
    path = graphs.parent / "roads/osmnx_piedmont.graphml"
    parts = networkx.strongly_connected_components(networkx.read_graphml(path))
    places = sorted(max(parts, key=len))
    ends = [Random(trip).sample(places, 2) for trip in range(_TRIPS)]
    twins = [
        [load(path, start=start, goal=goal, block_prob=0.1, directed=way) for way in (False, True)]
        for start, goal in ends
    ]
    for spec in parse_policies(_POLICIES, {})[0]:
        times: list[list[float]] = [[], []]
        for pair in twins:
            for instance, own in zip(pair, times, strict=True):
                policy = ready(build_policy(spec), instance)
                own += [_seconds(policy, query) for query in queries_along(instance, 0)]
        two_way, directed = (1000 * fmean(own) for own in times)
        measured = f"{figure(two_way)} and {figure(directed)} ms: {directed / two_way:.2f}×"
        yield f"`{spec.label}`, two-way and directed", measured, "at most 1.5×"


def _seconds(policy: Estimator, query: Query) -> float:
    """With the planner's search for successors, which with giving up asks if any goal is left."""
    times = []
    for _ in range(_REPEATS):
        started = time.thread_time()
        find_successors(query.belief)
        policy.estimate(query)
        times.append(time.thread_time() - started)
    return min(times)
