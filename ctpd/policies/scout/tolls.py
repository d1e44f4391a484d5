"""A map on which each unknown road carries a toll: a penalty for the trouble of counting on it.

Costs are in units of the dearest road, to 24 bits. So the user's unit of cost changes nothing.
"""

from typing import NamedTuple

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import contracted_graph
from ctpd.jit.arrays import Floats
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.sampling.weathers import Weathers

_FIRST_TOLL = 2.5  # median roads, for one that is all but surely blocked


class TollMap(NamedTuple):
    graph: Graph
    tolls: Floats  # [arcs] added to its cost while its road is unknown

    def changed_by(self, changes: Floats) -> "TollMap":
        """A toll may fall below zero, so long as the arc's weight does not."""
        return self._replace(tolls=np.maximum(self.tolls + changes, -self.graph.cost))


@kept_with_argument
def first_tolls(instance: Instance) -> TollMap:
    """Those that come before any training, which grow as the square of the chance of a block."""
    graph = contracted_graph(instance)
    unit = max((road.cost for _, road in instance.network.usable_roads()), default=0.0) or 1.0
    graph = graph._replace(cost=in_units(graph.cost * graph.unit, unit), unit=unit)
    p_blocked = Weathers.allocate(Belief.initial(instance), 0).chances(graph.road)
    typical = np.sort(graph.cost)[len(graph.cost) // 2] if len(graph.cost) else 0.0
    return TollMap(graph, _FIRST_TOLL * typical * p_blocked * p_blocked)


def in_units(costs: Floats, unit: float) -> Floats:
    fractions, exponents = np.frexp(costs / unit)
    return np.ldexp(fractions.astype(np.float32), exponents, dtype=np.float64)
