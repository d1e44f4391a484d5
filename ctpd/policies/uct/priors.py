"""UCTO's virtual rollouts priced by HOP or ORO, which the paper suggests and does not try."""

import math
from dataclasses import dataclass

import numpy as np

from ctpd.jit.deadline import Alarm
from ctpd.model.belief import BLOCKED, OPEN, Belief
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Estimator, Query
from ctpd.policies.uct.search import Uct, uct_rollouts
from ctpd.sampling.weathers import LANES


@dataclass(frozen=True)
class SampledPriors:
    """The kernel stops at a node whose choices have no price, and later makes that rollout anew."""

    uct: Uct
    query: Query
    pricing: Estimator

    def roll(self, first: int, last: int, alarm: Alarm) -> int:
        while (first := uct_rollouts(self.uct, first, last, alarm)) < last and not alarm[0]:
            node, location = self.uct.unpriced.tolist()
            self._price(node, self._belief(location, lane=first % LANES))
        return first

    def _belief(self, location: int, lane: int) -> Belief:
        """That of the traveller who has stopped."""
        knowledge, bit = self.uct.knowledge, np.uint64(1 << lane)
        roadmap, weathers = knowledge.roadmap, knowledge.weathers
        seen = roadmap.road[(knowledge.visited[roadmap.tail] & bit) != 0]
        status = np.frombuffer(self.query.belief.status, np.uint8).copy()
        status[seen] = np.where(weathers.blocked[seen] & bit, BLOCKED, OPEN)
        return Belief(self.query.belief.instance, location, status.tobytes())

    def _price(self, node: int, belief: Belief) -> None:
        """All of the node's choices at once, on shared weathers."""
        tree, unit = self.uct.statistics.tree, self.uct.knowledge.roadmap.unit
        first, count = tree.nodes[["first_choice", "choices"]][node]
        choices, key = tree.choices[first : first + count], (self.query.key + 1 + node) % 2**64
        ways = tuple(choices["target"].tolist()), tuple(choices["travel_cost"] * unit)
        costs = self.pricing.estimate(Query(belief, *ways, key)).costs
        if min(costs) == math.inf:  # no weather was good
            costs = Omt().estimate(Query(belief, *ways, key)).costs
        virtual, visits = self.uct.statistics.variant.virtual_rollouts, choices["visits"]
        choices["prior"] = prior = np.divide(costs, unit)
        mixed = (choices["total"] + virtual * prior) / np.maximum(1, visits + virtual)
        choices["mean"], choices["is_priced"] = np.where(visits, mixed, prior), True
