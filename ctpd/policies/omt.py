"""Optimism: every unknown road is taken to be open."""

from dataclasses import dataclass
from typing import ClassVar

from ctpd.kernels.roadmap import roadmap_of
from ctpd.kernels.searches import GoalTree
from ctpd.policies.protocol import Estimates, Query


@dataclass(frozen=True)
class Omt:
    name: ClassVar[str] = "omt"
    version: ClassVar[int] = 1
    needs_worker: ClassVar[bool] = False

    def estimate(self, query: Query) -> Estimates:
        distances = GoalTree.of(query.belief).distance[list(query.targets)]
        costs = query.travel_costs + distances * roadmap_of(query.belief.instance).unit
        return Estimates(costs.tolist(), (0,) * len(costs), 0)
