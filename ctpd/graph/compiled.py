"""An instance's graphs. They are built here alone, and kept for as long as it lives."""

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.contraction import contract
from ctpd.jit.arrays import Bytes
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network


def statuses(belief: Belief) -> Bytes:
    """By road, with one more that is always open: the road of the arcs that the map lacks."""
    return np.frombuffer(belief.status + bytes([OPEN]), np.uint8)


@kept_with_argument
def _arcs_of(network: Network) -> Graph:
    """With no goal, so that it serves every instance on the network."""
    table = np.array(network.roads, dtype=np.float64).reshape(-1, 4)
    usable = np.flatnonzero(table[:, 3] < 1)
    ends, costs = table[usable, :2].astype(np.int64), table[usable][:, [2, 2]]
    return Graph.of_roads(len(network.locations), ends, usable, costs)


@kept_with_argument
def whole_graph(instance: Instance) -> Graph:
    """Every road that is not always blocked."""
    # A power of two scales exactly, and keeps the sum of many huge rollouts finite.
    unit = 2.0**64 if instance.longest_trip > 1e280 else 1.0
    graph = _arcs_of(instance.network)
    return graph._replace(cost=graph.cost / unit, goal=instance.goal, unit=unit)


@kept_with_argument
def contracted_graph(instance: Instance) -> Graph:
    """The graph that rollouts run on, with shortcuts in place of most guaranteed roads."""
    is_uncertain = statuses(Belief.initial(instance)) == UNKNOWN
    return contract(whole_graph(instance), is_uncertain, instance.start)


def optimistic_graph(belief: Belief) -> Graph:
    """The paper's optimistic roadmap: the contracted graph, less the roads known to be blocked."""
    return contracted_graph(belief.instance).without(statuses(belief) == BLOCKED)
