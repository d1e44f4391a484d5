"""An information relaxation: the optimum of a traveller who is told of all but a few roads.

Being told never raises the least expected cost, so its mean over weathers is a lower bound. Roads
are revealed in rounds, and those stay hidden whose doubt would cost the most, given those
revealed so far. That choice never looks at a hidden road, so the hidden roads keep the chances that
the belief gives them. A poor choice makes the bound weaker, but not wrong.
"""

from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import contracted_graph, overlay_of, statuses
from ctpd.graph.dijkstra import Heap, Paths, dijkstra_by_weights
from ctpd.jit.arrays import Floats, Word, signed
from ctpd.jit.decorators import kernel, subroutine
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.weather import Weather
from ctpd.sampling.splitmix import draw, draw_uniform
from ctpd.sampling.weathers import chances_of
from ctpd.solver.correlation import TooManyCasesError
from ctpd.solver.reduction import find_relevant
from ctpd.solver.search import MEGABYTE, Search, TooLargeError

_MOST_HIDDEN = 14  # roads; more take far longer to solve, and add little
_KEPT = 0.7  # the share of the hidden roads that a round leaves so
_WEATHERS = 64  # by which a round ranks them
_WORK, _MEMORY = 3_000_000, 64 * MEGABYTE  # of one search


class Round(NamedTuple):
    """The belief after some roads are revealed, and in the last round its optimal cost."""

    belief: Belief
    optimal_cost: float | None


def revealing_rounds(belief: Belief, weather: Weather, key: int) -> Iterator[Round]:
    """Reveal ever more roads of a weather, until the exact search solves what is left."""
    for number in range(len(belief.status) + 1):
        hidden = np.flatnonzero(statuses(belief) == UNKNOWN)
        cost = _optimal_cost(belief) if len(hidden) <= _MOST_HIDDEN else None
        yield Round(belief, cost)
        if cost is not None:
            return
        regrets = estimate_regrets(belief, key + number)[hidden]
        kept = int(_KEPT * len(hidden))
        if len(hidden) > _MOST_HIDDEN:  # on a large map most roads never matter, and go at once
            kept = max(_MOST_HIDDEN, min(kept, 2 * int(np.count_nonzero(regrets))))
        told = hidden[np.argsort(-regrets, kind="stable")[kept:]].tolist()
        sightings = (Sighting(road, not weather.is_open(road)) for road in told)
        belief = belief.updated(belief.location, sightings)


def _optimal_cost(belief: Belief) -> float | None:
    """Return the optimal cost from a belief, or None if a short search does not find it."""
    try:
        search = Search(belief, find_relevant(belief), _MEMORY)
    except (TooLargeError, TooManyCasesError):
        return None
    while not search.is_solved:
        if search.work > _WORK or not search.advance():
            return None
    return search.lower


def estimate_regrets(belief: Belief, key: int) -> Floats:
    """Estimate for each road, up to a common factor, the cost of knowing all roads but that one."""
    graph = contracted_graph(belief.instance, overlay_of(belief))
    (origin,) = belief.instance.merged([belief.node])
    p_blocked = chances_of(belief) + (statuses(belief) == BLOCKED)
    regrets, searches = np.zeros(len(p_blocked)), _Searches.allocate(graph)
    _add_regrets(graph, searches, origin, p_blocked, np.uint64(key % 2**64), regrets)
    return regrets


class _Searches(NamedTuple):
    """The working arrays of `_add_regrets`."""

    heap: Heap
    outward: Paths  # from the traveller
    onward: Paths  # to the goal
    weights: Floats  # [arcs] infinite for a blocked road's

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        paths = Paths.allocate(graph), Paths.allocate(graph)
        return cls(Heap.allocate(graph), *paths, np.empty(len(graph.cost)))


@kernel
def _add_regrets(
    graph: Graph, searches: _Searches, origin: int, p_blocked: Floats, key: Word, regrets: Floats
) -> None:
    """Add up each road's regret over sampled weathers.

    The roads are drawn independently, which is near enough to rank them.
    """
    heap, outward, onward, weights = searches
    for weather in range(_WEATHERS):
        for arc, road in enumerate(graph.road):
            is_blocked = draw_uniform(draw(key, weather), signed(road)) < p_blocked[road]
            weights[arc] = np.inf if is_blocked else graph.cost[arc]
        for paths, backwards, source in ((outward, False, origin), (onward, True, graph.goal)):
            dijkstra_by_weights(graph, heap, paths, backwards, source, weights)
        best = min(onward.distance[origin], graph.give_up_cost)
        for arc, road in enumerate(graph.road):
            if best < np.inf and weights[arc] == np.inf and 0 < p_blocked[road] < 1:
                regrets[road] += _regret(graph, searches, arc, p_blocked[road], best)


@subroutine
def _regret(graph: Graph, searches: _Searches, arc: int, p_blocked: float, best: float) -> float:
    """Return the lesser expected loss of passing up a blocked arc and of trying it.

    The loss is divided by `p_blocked`, since only that share of the weathers count it.
    """
    there, onward = searches.outward.distance[graph.tail[arc]], searches.onward.distance
    if_open = there + graph.cost[arc] + onward[graph.head[arc]]
    in_vain = there + min(onward[graph.tail[arc]], graph.give_up_cost)
    return float(max(0.0, min((best - if_open) * (1 - p_blocked) / p_blocked, in_vain - best)))
