"""Optimism, or the free-space assumption: every unknown road is taken to be open.

C_OMT(b) is the distance to the goal in the optimistic graph. See "Optimism" in Eyerich, Keller
and Helmert (AAAI 2010).
"""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ctpd.graph.compiled import whole_graph
from ctpd.graph.dijkstra import Paths
from ctpd.graph.successors import optimistic_distances
from ctpd.jit.arrays import Floats
from ctpd.policies.protocol import Estimates, Estimator, Query


@dataclass(frozen=True)
class Omt(Estimator):
    """The policy that follows the shortest way that may be open."""

    name: ClassVar[str] = "omt"
    needs_worker: ClassVar[bool] = False

    def estimate(self, query: Query) -> Estimates:
        return _estimates(optimistic_distances(query.belief, query.targets), query)


def estimates_along(paths: Paths, query: Query) -> Estimates:
    """Estimate each successor by its travel cost and its distance along the given paths."""
    return _estimates(paths.distance.take(query.merged_targets), query)


def _estimates(distances: Floats, query: Query) -> Estimates:
    """Add each successor's travel cost to its distance, or to the cost of giving up if less."""
    graph = whole_graph(query.belief.instance)
    onward = np.minimum(distances, graph.give_up_cost)
    costs = query.travel_costs + onward * graph.unit
    return Estimates(costs.tolist(), (0,) * len(costs), 0)
