"""Whether each second version of a search or of the trip's loop earns its place.

Each is timed against the general one doing the same work, on the paper's graphs.
"""

import time
from collections.abc import Iterator
from pathlib import Path
from timeit import repeat

import numpy as np

from benchmarks.programs import Line, graphs_of
from benchmarks.trips import figure, queries_along
from ctpd import load
from ctpd.graph.arcs import NOWHERE, Graph
from ctpd.graph.dijkstra import Heap, Paths, dijkstra
from ctpd.jit.bits import ALL, LANES, all_but_first, only_first
from ctpd.jit.decorators import kernel, subroutine
from ctpd.maps.generators import delaunay
from ctpd.model.belief import Belief
from ctpd.policies.hop import Hop
from ctpd.policies.knowledge import forget, travel, visit
from ctpd.policies.oro import Oro
from ctpd.policies.uct.search import Uct, Variant
from ctpd.policies.uct.simulation import optimistic_move
from ctpd.sampling.chance import Sampler
from ctpd.sampling.weathers import begin_batch, draw_roads_at, good_lanes
from ctpd.solver.reduction import find_relevant
from ctpd.solver.search import MEGABYTE, Search
from tests.support.kernels import load_solver_kernels

_BATCHES = 160
_EARNS = "above 1"


def measure(graphs: Path) -> Iterator[Line]:
    paths = [path for size in (20, 50, 100) for path in graphs_of(graphs, size)[:4]]
    queries = [each for path in paths for each in queries_along(load(path), 0)]
    rollouts = _BATCHES * LANES
    for what, policy, plain in (
        ("HOP: Dijkstra once a weather, over Bellman–Ford in 64 lanes", Hop(rollouts), _plain_hop),
        ("ORO: one traveller at a time, over 64 together", Oro(rollouts), _plain_oro),
    ):
        if not np.allclose(plain(queries[0]), policy.estimate(queries[0]).costs):
            raise SystemExit(f"{policy.name}: the two versions disagree")
        ratio = _seconds(plain, queries) / _seconds(policy.estimate, queries)
        yield what, f"{figure(ratio)}×", _EARNS
    yield (
        "the solver: building a graph, over a whole state",
        f"{figure(_graph_over_state())}×",
        _EARNS,
    )


def _seconds(function, arguments) -> float:
    return min(repeat(lambda: [*map(function, arguments)], number=1, repeat=3))


def _graph_over_state() -> float:
    load_solver_kernels()
    belief = Belief.initial(delaunay(12, seed=1))
    search, started = Search(belief, find_relevant(belief), 256 * MEGABYTE), time.perf_counter()
    while not search.is_solved and search.advance():
        pass
    a_state = (time.perf_counter() - started) / (2 * search.memo.counters[0]["looks"])
    ends = np.array([road[:2] for road in belief.instance.roads])
    roads, costs = np.arange(len(ends)), np.ones(ends.shape)
    return _seconds(lambda _: Graph.of_roads(12, ends, roads, costs), range(1000)) / 1000 / a_state


def _plain_hop(query):
    sampler = Sampler.allocate(query.belief, query.key)
    totals, room = np.zeros(sampler.graph.locations), (Heap, Paths)
    good = _dijkstra_each(sampler, *(kind.allocate(sampler.graph) for kind in room), totals)
    return query.travel_costs + totals[list(query.targets)] / good


@subroutine
def _cost_in_lane(context, arc):
    graph, blocked, lane = context
    return np.inf if blocked[graph.road[arc]] & lane else graph.cost[arc]


@kernel
def _dijkstra_each(sampler, heap, paths, totals):
    (graph, weathers, reachability), good = sampler, 0
    for batch in range(_BATCHES):
        begin_batch(weathers, batch)
        lanes = good_lanes(graph, weathers, reachability, ALL)
        for location in range(len(totals)):
            draw_roads_at(graph, weathers, location)
        while lanes:
            for location in range(len(totals)):
                paths.distance[location] = 0.0 if location == graph.goal else np.inf
            context = graph, weathers.blocked, only_first(lanes)
            dijkstra(graph, heap, paths, True, np.inf, _cost_in_lane, context)
            for location in range(len(totals)):
                totals[location] += paths.distance[location]
            lanes, good = all_but_first(lanes), good + 1
    return good


def _plain_oro(query):
    uct = Uct.allocate(query.belief, query.key, Variant(True, 0.0), 1)
    totals = np.zeros(len(query.targets))
    parts = uct.knowledge, uct.routes, uct.reachability, uct.spare_nodes
    good = _travel_each(*parts, np.array(query.targets), totals)
    return query.travel_costs + totals / good


@kernel
def _travel_each(knowledge, routes, reachability, leaf, targets, totals):
    good, leaf[0].first_target = 0, NOWHERE
    for batch in range(_BATCHES):
        begin_batch(knowledge.weathers, batch)
        lanes = good_lanes(knowledge.graph, knowledge.weathers, reachability, ALL)
        for position, target in enumerate(targets):
            waiting = lanes
            while waiting:
                trip = knowledge, routes, only_first(waiting), leaf[0]
                knowledge.least_visited[0] = np.inf
                visit(knowledge, target, trip[2])
                totals[position] += travel(knowledge.graph, target, optimistic_move, trip)
                waiting, good = all_but_first(waiting), good + (position == 0)
            forget(knowledge)
    return good
