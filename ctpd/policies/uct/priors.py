"""UCTO's virtual rollouts priced by HOP or ORO, which the paper suggests and does not try."""

import math
from dataclasses import dataclass

import numpy as np

from ctpd.graph.compiled import statuses
from ctpd.jit.bits import LANES
from ctpd.jit.deadline import Deadline
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Estimator, Query
from ctpd.policies.uct.search import Uct, uct_rollouts


@dataclass(frozen=True)
class SampledPriors:
    """The kernel stops at a node whose edges have no priors, and later makes that rollout anew."""

    uct: Uct
    query: Query
    pricing: Estimator

    def roll(self, first: int, last: int, deadline: Deadline) -> int:
        while (first := uct_rollouts(self.uct, first, last, deadline)) < last and not deadline[0]:
            node, location = self.uct.asking.tolist()
            self._set_priors(node, self._belief(location, lane=first % LANES))
        return first

    def _belief(self, location: int, lane: int) -> Belief:
        """That of the traveller who has stopped."""
        knowledge, bit = self.uct.knowledge, np.uint64(1 << lane)
        seen = knowledge.graph.road[(knowledge.visited[knowledge.graph.tail] & bit) != 0]
        status = statuses(self.query.belief).copy()
        status[seen] = np.where(knowledge.weathers.blocked[seen] & bit, BLOCKED, OPEN)
        return Belief(self.query.belief.instance, location, status[:-1].tobytes())

    def _set_priors(self, node: int, belief: Belief) -> None:
        """For all of the node's edges at once, on shared weathers."""
        edges, unit = self.uct.tree.edges_of(node), self.uct.knowledge.graph.unit
        ways = tuple(edges["target"].tolist()), tuple(edges["travel_cost"] * unit)
        query = Query(belief, *ways, (self.query.key + 1 + node) % 2**64)
        costs = self.pricing.estimate(query).costs
        if min(costs) == math.inf:  # no weather was good
            costs = Omt().estimate(query).costs
        virtual, visits = self.uct.tree.virtual_rollouts, edges["visits"]
        edges["prior"] = prior = np.divide(costs, unit)
        mixed = (edges["total"] + virtual * prior) / np.maximum(1, visits + virtual)
        edges["mean"], edges["has_prior"] = np.where(visits, mixed, prior), True
        self.uct.tree.nodes["runner_up"][node] = math.inf  # as `forget_lead` does
