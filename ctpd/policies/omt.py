"""Optimism, or the free-space assumption: every unknown road is taken to be open.

C_OMT(b) is the distance to the goal in the optimistic graph. See "Optimism" in Eyerich, Keller
and Helmert (AAAI 2010).
"""

from dataclasses import dataclass
from typing import ClassVar

from ctpd.graph.compiled import statuses, whole_graph
from ctpd.graph.dijkstra import Paths, paths_to_goal
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED
from ctpd.policies.protocol import Estimates, Estimator, Query


@dataclass(frozen=True)
class Omt(Estimator):
    name: ClassVar[str] = "omt"
    needs_worker: ClassVar[bool] = False

    def estimate(self, query: Query) -> Estimates:
        return estimates_along(optimistic_paths(query.belief), query)


def optimistic_paths(belief: Belief) -> Paths:
    """To the goal, over the roads that may be open."""
    return paths_to_goal(whole_graph(belief.instance), closed=statuses(belief) == BLOCKED)


def estimates_along(paths: Paths, query: Query) -> Estimates:
    unit = whole_graph(query.belief.instance).unit
    costs = query.travel_costs + paths.distance[list(query.targets)] * unit
    return Estimates(costs.tolist(), (0,) * len(costs), 0)
