"""UCTO against the nearest policy of bonetblai/mdp-engine, taking turns graph by graph."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.baselines import peer_trips
from benchmarks.programs import Line, graphs_of
from benchmarks.trips import figure, milliseconds
from ctpd import load
from ctpd.actors.unstored import run_unstored
from ctpd.analysis.intervals import mean_of
from ctpd.policies.uct.policy import Ucto

_PEER_TRIPS = {20: 5, 50: 2}  # on each graph of that size
_OWN_TRIPS = 20


def measure(graphs: Path, program: Path) -> Iterator[Line]:
    for size, count in _PEER_TRIPS.items():
        theirs, ours = [], []
        for graph in graphs_of(graphs, size):
            theirs.append(peer_trips(program, graph, size, count))
            instance = load(graph)
            ours += [run_unstored(instance, Ucto(), index).steps for index in range(_OWN_TRIPS)]
        own = milliseconds(step for steps in ours for step in steps)
        peer = 1000 * sum(each.seconds for each in theirs) / sum(each.decisions for each in theirs)
        own_costs = [
            sum(leg.cost for step in steps for leg in step.decision.path) for steps in ours
        ]
        peer_costs = [cost for each in theirs for cost in each.costs]
        yield f"{size} locations: `ucto`", _describe(own, own_costs), ""
        yield f"{size} locations: the peer", _describe(peer, peer_costs), ""
        yield f"{size} locations: the peer's time over `ucto`'s", figure(peer / own), "at least 100"


def _describe(time: float, costs: list[float]) -> str:
    mean = mean_of(costs)
    return f"{figure(time)} ms; cost {mean.value:.0f} ± {mean.ci95:.0f} over {len(costs)} trips"
