"""What ctpd is timed against: a loop over SciPy's Dijkstra, and the planner of mdp-engine."""

import re
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.policies.budget import DEFAULT_ROLLOUTS
from ctpd.policies.protocol import Query


def scipy_hindsight(query: Query) -> tuple[list[float], float]:
    """HOP's estimates and their seconds. The map may have no parallel roads.

    It is a careful user's loop: one matrix serves all weathers, and one search all successors.
    """
    started = time.perf_counter()
    instance, status = query.belief.instance, np.frombuffer(query.belief.status, np.uint8)
    table = np.array(instance.roads)
    p_blocked = np.where(status == UNKNOWN, table[:, 3], status == BLOCKED)
    ends, numbers = table[:, :2].astype(np.int32), np.arange(1.0, len(table) + 1)
    arcs = np.tile(numbers, 2), (ends.T.ravel(), ends.T[::-1].ravel())
    graph = csr_array(arcs, shape=(len(instance.locations),) * 2)
    road_of_arc = graph.data.astype(int) - 1
    random, targets, good = np.random.default_rng(query.key), list(query.targets), []
    for _ in range(DEFAULT_ROLLOUTS):
        costs = np.where(random.random(len(table)) < p_blocked, np.inf, table[:, 2])
        graph.data[:] = costs[road_of_arc]
        distances = dijkstra(graph, indices=instance.goal)
        if distances[query.belief.location] < np.inf:
            good.append(distances[targets])
    estimates = np.add(query.travel_costs, np.mean(good, axis=0)).tolist()
    return estimates, time.perf_counter() - started


class PeerTrips(NamedTuple):
    seconds: float
    decisions: int
    costs: list[float]  # of those in good weather


def peer_trips(program: Path, graph: Path, locations: int, trips: int) -> PeerTrips:
    """By the peer's own clock, which counts CPU time and leaves out its start-up.

    It prints only a mean cost, and travels in bad weather too. So each trip gets a process of its
    own, and a dead end costs 0.5, which marks that trip among the graphs' whole costs.
    """
    policy = (
        f"uct(width={DEFAULT_ROLLOUTS},horizon={locations},parameter=0,policy=ctp-optimistic())"
    )
    seconds, decisions, costs = 0.0, 0, []
    for seed in range(1, trips + 1):
        options = "--no-colors", "-s", str(seed), "-t", "1", "-d", "0.5", "-r", f"policy={policy}"
        output = subprocess.check_output([program, *options, graph], text=True)
        fields = dict(re.findall(r" ([\w.]+)=([\d.]+)(?=\s)", output))
        seconds += float(fields["time.raw"])
        decisions += int(fields["decisions"])
        costs.append(float(fields["eval.value"]))
    return PeerTrips(seconds, decisions, [cost for cost in costs if cost.is_integer()])
