"""Optimism: every unknown road is taken to be open."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ctpd.graph.compiled import roadmap_of
from ctpd.graph.dijkstra import Paths, shortest_paths
from ctpd.model.belief import BLOCKED, OPEN, Belief
from ctpd.policies.protocol import Estimates, Query


@dataclass(frozen=True)
class Omt:
    name: ClassVar[str] = "omt"
    version: ClassVar[int] = 1
    needs_worker: ClassVar[bool] = False

    def estimate(self, query: Query) -> Estimates:
        return estimates_along(paths_to_goal(query.belief), query)


def estimates_along(paths: Paths, query: Query) -> Estimates:
    unit = roadmap_of(query.belief.instance).unit
    costs = query.travel_costs + paths.distance[list(query.targets)] * unit
    return Estimates(costs.tolist(), (0,) * len(costs), 0)


def paths_to_goal(belief: Belief, *, only_known: bool = False) -> Paths:
    """Over the roads that may be open, or only those that are known to be."""
    roadmap = roadmap_of(belief.instance)
    status = np.frombuffer(belief.status, np.uint8)[roadmap.road]
    is_usable = status == OPEN if only_known else status != BLOCKED
    return shortest_paths(roadmap, roadmap.goal, np.where(is_usable, roadmap.length, np.inf))
