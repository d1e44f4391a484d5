"""A map on which each unknown road carries a toll: a penalty for the trouble of counting on it.

Costs are in units of the dearest road, to 24 bits. So the user's unit of cost changes nothing.
"""

from typing import NamedTuple

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import network_graph, statuses, trip_graph, whole_graph
from ctpd.graph.routes import roads_to_goal
from ctpd.jit.arrays import Floats, Integers
from ctpd.model.belief import Belief, Overlay
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument, kept_with_overlay
from ctpd.policies.scout.hypotheses import Hypotheses, hypotheses_given, prior_hypotheses
from ctpd.sampling.weathers import chances_of

_FIRST_TOLL = 2.5  # median roads, for one that is all but surely blocked
_TRAP_TOLL = 0.75  # of the cost of giving up, which spares the rest of the trip
_DOUBT = 0.02  # keeps the toll of a road that is surely flooded to 125 median roads
_REMOTE = 0.01  # odds at which a hypothesis is as good as ruled out
_MOST_GROWTH = 2.0  # of what was learnt
_DEAREST = 2.0**100  # units


class TollMap(NamedTuple):
    graph: Graph
    tolls: Floats  # [hypotheses, arcs] added to its cost while its road is unknown
    hypotheses: Hypotheses

    def changed_by(self, changes: Floats) -> "TollMap":
        """A toll may fall below zero, so long as the arc's weight does not."""
        return self._replace(tolls=np.maximum(self.tolls + changes, -self.graph.cost))

    def given(self, belief: Belief, key: int) -> "TollMap":
        """The tolls under the belief's posterior. What was learnt of a road follows its chance."""
        return self._for_posterior(belief, key)._for_overlay(belief)

    def _for_overlay(self, belief: Belief) -> "TollMap":
        """Return the same tolls, on the graph that heeds the belief's overlay."""
        graph = _graph_in_units(belief.instance, belief.overlay)
        if graph is self.graph:
            return self
        by_key = np.zeros((len(self.tolls), 2 * len(belief.status) + 2))
        by_key[:, arc_keys(self.graph)] = self.tolls
        return TollMap(graph, by_key.take(arc_keys(graph), axis=1), self.hypotheses)

    def _for_posterior(self, belief: Belief, key: int) -> "TollMap":
        if not belief.instance.hazards:
            return self
        first, now = first_tolls(belief.instance), hypotheses_given(belief, key)
        ratios = np.minimum(now.chances / first.hypotheses.chances, _MOST_GROWTH)
        changes = (self.tolls - first.tolls) * ratios.T.take(self.graph.road, axis=1)
        return _unlearnt(belief.instance, now).changed_by(changes)

    def best_way(self, belief: Belief) -> Integers:
        """The roads of the cheapest way to the goal with tolls, under the hypothesis now held."""
        graph, status = whole_graph(belief.instance), statuses(belief)
        by_key = np.zeros(2 * len(status))
        by_key[arc_keys(self.graph)] = self.tolls[self.hypotheses.odds.argmax()]
        tolls = (by_key * np.repeat(status == UNKNOWN, 2)).take(arc_keys(graph))
        weights = np.maximum(graph.cost + tolls * (self.graph.unit / graph.unit), 0.0)
        return roads_to_goal(graph._replace(cost=weights), belief.location, status == BLOCKED)


def arc_keys(graph: Graph) -> Integers:
    """By arc: its road and its direction as one number, by which two graphs' arcs are matched."""
    return np.asarray(2 * graph.road.astype(np.int64) + (graph.tail < graph.head))


@kept_with_argument
def first_tolls(instance: Instance) -> TollMap:
    """Those that come before any training, which grow as the square of the chance of a block."""
    return _unlearnt(instance, prior_hypotheses(instance))


def _unlearnt(instance: Instance, hypotheses: Hypotheses) -> TollMap:
    graph, typical = _graph_in_units(instance), typical_cost(instance)
    if instance.hazards:
        chances = hypotheses.chances.T.take(graph.road, axis=1)
        tolls = typical * _tolls_by_road(hypotheses).take(graph.road, axis=1)
    else:
        chances = chances_of(Belief.initial(instance)).take(graph.road)[None]
        tolls = _FIRST_TOLL * typical * chances * chances
    traps = trap_tolls(graph, chances) if instance.network.directed else 0.0
    return TollMap(graph, tolls + traps, hypotheses)


def trap_tolls(graph: Graph, chances: Floats) -> Floats:
    """By arc, the toll for being a location's only way out, whose block would end the trip."""
    is_exit = (graph.cost < graph.give_up_cost) & (graph.tail != graph.head)
    exits = np.bincount(graph.tail, is_exit, graph.locations)
    is_only_exit = is_exit & (exits.take(graph.tail) == 1)
    return np.where(is_only_exit, _TRAP_TOLL * graph.give_up_cost * chances, 0.0)


def _tolls_by_road(hypotheses: Hypotheses) -> Floats:
    """[hypotheses, roads] in median roads. A flood may all but surely block one, which costs more.

    An undecided traveller will soon learn, so it fears only what every hypothesis does.
    """
    chances = hypotheses.chances.T
    sure = chances.copy()
    sure[0] = chances[1:][hypotheses.odds[1:] > _REMOTE].min(axis=0)
    return np.asarray(_FIRST_TOLL * chances * chances / (1 + _DOUBT - sure))


@kept_with_overlay
def _graph_in_units(instance: Instance, overlay: Overlay) -> Graph:
    trips, costs = trip_graph(instance, overlay), network_graph(instance.network).cost
    unit = float(costs.max(initial=0.0, where=costs < np.inf)) or 1.0
    return trips.rescaled(lambda costs: in_units(_capped(costs * trips.unit, unit), unit), unit)


@kept_with_argument
def typical_cost(instance: Instance) -> float:
    """The median road's, in units."""
    graph = _graph_in_units(instance)
    roads = np.sort(graph.cost[graph.cost < graph.give_up_cost])
    return float(roads[len(roads) // 2]) if len(roads) else 0.0


def _capped(costs: Floats, unit: float) -> Floats:
    """Tolls grow with the cost of giving up, and are stored in single precision."""
    return np.where(costs < np.inf, np.minimum(costs, _DEAREST * unit), np.inf)


def in_units(costs: Floats, unit: float) -> Floats:
    fractions, exponents = np.frexp(costs / unit)
    return np.ldexp(fractions.astype(np.float32), exponents, dtype=np.float64)
