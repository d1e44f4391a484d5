"""Time a decision on Piedmont's streets: two-way, directed with giving up, and with backing out.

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
    triples = []
    for start, goal in ends:
        plain, directed = (
            load(path, start=start, goal=goal, block_prob=0.1, directed=is_so)
            for is_so in (False, True)
        )
        triples.append((plain, directed.replace(backing_out=False), directed))
    for spec in parse_policies(_POLICIES, {})[0]:
        times: list[list[float]] = [[], [], []]
        for triple in triples:
            for instance, own in zip(triple, times, strict=True):
                policy = ready(build_policy(spec), instance)
                own += [_seconds(policy, query) for query in queries_along(instance, 0)]
        means = [1000 * fmean(own) for own in times]
        ratios = f"{means[2] / means[0]:.2f}× the first"
        yield f"`{spec.label}`, ms", f"{' / '.join(map(figure, means))}: {ratios}", "at most 1.5×"


def _seconds(policy: Estimator, query: Query) -> float:
    """With the planner's search for successors, which with giving up asks if any goal is left."""
    times = []
    for _ in range(_REPEATS):
        started = time.thread_time()
        find_successors(query.belief)
        policy.estimate(query)
        times.append(time.thread_time() - started)
    return min(times)
