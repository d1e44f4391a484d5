"""UCTB and UCTO as policies."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar, Literal

import numpy as np

from ctpd.errors import InputError
from ctpd.graph.compiled import statuses
from ctpd.jit import clock
from ctpd.jit.bits import LANES
from ctpd.jit.deadline import Deadline
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN
from ctpd.policies.budget import DEFAULT_ROLLOUTS, RolloutPolicy
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.oro import Oro
from ctpd.policies.protocol import Estimates, Estimator, Query
from ctpd.policies.uct.search import Uct, Variant, uct_rollouts
from ctpd.policies.uct.tree import ROOT

MAX_PARAMETER = 1_000_000


@dataclass(frozen=True)
class Uctb(RolloutPolicy):
    """Blind UCT: the search knows nothing of distances, and its simulations move at random."""

    name: ClassVar[str] = "uctb"
    version: ClassVar[int] = 2

    bias: float = 1.0
    revisit_after: int = DEFAULT_ROLLOUTS  # so that up to the paper's budget it changes nothing

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_ranges(bias=self.bias, revisit_after=self.revisit_after)

    def estimate(self, query: Query) -> Estimates:
        variant = Variant(False, float(self.bias), revisit_after=self.revisit_after)
        return _search(self, variant, query)


@dataclass(frozen=True)
class Ucto(RolloutPolicy):
    """Optimistic UCT: each successor starts with virtual rollouts, and simulations follow OMT."""

    name: ClassVar[str] = "ucto"
    version: ClassVar[int] = 2

    bias: float = 0.1
    m: int = 20
    prior: Literal["omt", "hop", "oro"] = "omt"  # what prices the virtual rollouts
    prior_rollouts: int = 64  # for a node, if that is HOP or ORO
    min_share: float = 0.0  # of the most tried successor's rollouts, for an estimate to count

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_ranges(bias=self.bias, m=self.m)
        if not 1 <= self.prior_rollouts <= MAX_PARAMETER:
            raise InputError(f"prior_rollouts must be from 1 to {MAX_PARAMETER:,}")
        if not 0 <= self.min_share <= 1:
            raise InputError(f"min_share must be from 0 to 1, not {self.min_share:g}")

    def estimate(self, query: Query) -> Estimates:
        kind = {"hop": Hop, "oro": Oro}.get(self.prior)
        variant = Variant(True, float(self.bias), self.m, asks_for_priors=kind is not None)
        prior_policy = kind(self.prior_rollouts) if kind else None
        found = _search(self, variant, query, prior_policy)
        return _drop_rarely_tried(found, query, self.min_share) if self.min_share else found


def _check_ranges(**parameters: float) -> None:
    for name, value in parameters.items():
        if not 0 <= value <= MAX_PARAMETER:
            raise InputError(f"{name} must be from 0 to {MAX_PARAMETER:,}, not {value}")


def _drop_rarely_tried(found: Estimates, query: Query, min_share: float) -> Estimates:
    """Rule out the successors with less than that share of the most tried one's rollouts.

    Of many successors with a few rollouts each, the lowest mean is mostly the luckiest.
    """
    fewest, is_goal = min_share * max(found.samples), query.belief.instance.is_goal
    costs = [
        cost if samples >= fewest or is_goal(target) else math.inf
        for target, cost, samples in zip(query.targets, found.costs, found.samples, strict=True)
    ]
    return replace(found, costs=costs)


def _search(
    policy: RolloutPolicy, variant: Variant, query: Query, prior_policy: Estimator | None = None
) -> Estimates:
    """Grow a search tree within the policy's budget, and return the estimates at its root."""
    started = clock.now()
    uct = Uct.allocate(query.belief, query.key, variant, policy.most_rollouts)
    if prior_policy:
        rollouts = policy.spend(SampledPriors(uct, query, prior_policy).roll, started)
    else:
        rollouts = policy.spend(partial(uct_rollouts, uct), started)
    return _root_estimates(uct, query, rollouts)


def _root_estimates(uct: Uct, query: Query, rollouts: int) -> Estimates:
    """Return the mean cost of the real rollouts through each successor.

    Virtual rollouts steer the search and are no part of its result. A goal needs no rollouts.
    """
    instance, unit = query.belief.instance, uct.knowledge.graph.unit
    costs, samples = dict.fromkeys(query.targets, math.inf), dict.fromkeys(query.targets, 0)
    edges = uct.tree.edges_of(ROOT)
    tries = edges["visits"].tolist()
    for target, total, visits in zip(
        edges["target"].tolist(), edges["total"].tolist(), tries, strict=True
    ):
        if instance.is_goal(target):  # the one edge of the cheapest ending
            target = query.targets[0]
            if not instance.is_goal(target):
                continue
        elif target not in costs:  # a twin, which a user's policy is not shown
            continue
        costs[target], samples[target] = total / visits * unit if visits else math.inf, visits
    giving_up = None
    if any(tries):
        ways = zip(query.targets, query.travel_costs, strict=True)
        costs |= {target: cost for target, cost in ways if instance.is_goal(target)}
        giving_up = instance.give_up_cost
    return Estimates([*costs.values()], [*samples.values()], rollouts, giving_up=giving_up)


@dataclass(frozen=True)
class SampledPriors:
    """A search whose virtual rollouts HOP or ORO prices, as the paper suggests but does not try.

    The kernel stops at a node whose edges have no priors, and later makes that rollout anew.
    """

    uct: Uct
    query: Query
    prior_policy: Estimator

    def roll(self, first: int, last: int, deadline: Deadline) -> int:
        """Make a range of rollouts, setting priors as needed, and return the index reached."""
        while (first := uct_rollouts(self.uct, first, last, deadline)) < last and not deadline[0]:
            node, location = self.uct.unpriced.tolist()
            self._set_priors(node, self._belief(location, lane=first % LANES))
        return first

    def _belief(self, location: int, lane: int) -> Belief:
        """Return the belief of the simulated traveller who has stopped in that lane."""
        knowledge, bit = self.uct.knowledge, np.uint64(1 << lane)
        seen = knowledge.graph.road[(knowledge.visited[knowledge.graph.tail] & bit) != 0]
        status = statuses(self.query.belief).copy()
        status[seen] = np.where(knowledge.weathers.blocked[seen] & bit, BLOCKED, OPEN)
        return replace(self.query.belief, node=location, status=status[:-1].tobytes())

    def _set_priors(self, node: int, belief: Belief) -> None:
        """Price all of a node's edges at once, on shared weathers."""
        edges, unit = self.uct.tree.edges_of(node), self.uct.knowledge.graph.unit
        ways = tuple(edges["target"].tolist()), tuple(edges["travel_cost"] * unit)
        query = Query(belief, *ways, (self.query.key + 1 + node) % 2**64)
        costs = self.prior_policy.estimate(query).costs
        if min(costs) == math.inf:  # no weather was good
            costs = Omt().estimate(query).costs
        virtual, visits = self.uct.tree.virtual_rollouts, edges["visits"]
        edges["prior"] = prior = np.divide(costs, unit)
        mixed = (edges["total"] + virtual * prior) / np.maximum(1, visits + virtual)
        edges["mean"], edges["has_prior"] = np.where(visits, mixed, prior), True
        self.uct.tree.nodes["runner_up"][node] = math.inf  # as `reset_leader` does
