"""A map on which each unknown road carries a toll: a penalty for the trouble of counting on it.

Costs are in units of the dearest road, to 24 bits. So the user's unit of cost changes nothing.
"""

from typing import NamedTuple

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import network_graph, trip_graph
from ctpd.jit.arrays import Floats
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.sampling.weathers import chances_of

_FIRST_TOLL = 2.5  # median roads, for one that is all but surely blocked
_DEAREST = 2.0**100  # units


class TollMap(NamedTuple):
    graph: Graph
    tolls: Floats  # [arcs] added to its cost while its road is unknown

    def changed_by(self, changes: Floats) -> "TollMap":
        """A toll may fall below zero, so long as the arc's weight does not."""
        return self._replace(tolls=np.maximum(self.tolls + changes, -self.graph.cost))


@kept_with_argument
def first_tolls(instance: Instance) -> TollMap:
    """Those that come before any training, which grow as the square of the chance of a block."""
    trips, costs = trip_graph(instance), network_graph(instance.network).cost
    unit = float(costs.max(initial=0.0, where=costs < np.inf)) or 1.0
    graph = trips.rescaled(lambda costs: in_units(_capped(costs * trips.unit, unit), unit), unit)
    p_blocked = chances_of(Belief.initial(instance)).take(graph.road)
    roads = np.sort(graph.cost[graph.cost < graph.give_up_cost])
    typical = roads[len(roads) // 2] if len(roads) else 0.0
    return TollMap(graph, _FIRST_TOLL * typical * p_blocked * p_blocked)


def _capped(costs: Floats, unit: float) -> Floats:
    """Tolls grow with the cost of giving up, and are stored in single precision."""
    return np.where(costs < np.inf, np.minimum(costs, _DEAREST * unit), np.inf)


def in_units(costs: Floats, unit: float) -> Floats:
    fractions, exponents = np.frexp(costs / unit)
    return np.ldexp(fractions.astype(np.float32), exponents, dtype=np.float64)
