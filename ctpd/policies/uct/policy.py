"""UCTB and UCTO as policies."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar, Literal

from ctpd.errors import InputError
from ctpd.jit import clock
from ctpd.policies.budget import DEFAULT_ROLLOUTS, RolloutPolicy
from ctpd.policies.hop import Hop
from ctpd.policies.oro.policy import Oro
from ctpd.policies.protocol import Estimates, Estimator, Query
from ctpd.policies.uct.priors import SampledPriors
from ctpd.policies.uct.search import Uct, Variant, uct_rollouts
from ctpd.policies.uct.tree import ROOT

MAX_PARAMETER = 1_000_000


@dataclass(frozen=True)
class Uctb(RolloutPolicy):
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
        pricing = kind(self.prior_rollouts) if kind else None
        found = _search(self, variant, query, pricing)
        return _without_the_rare(found, query, self.min_share) if self.min_share else found


def _check_ranges(**parameters: float) -> None:
    for name, value in parameters.items():
        if not 0 <= value <= MAX_PARAMETER:
            raise InputError(f"{name} must be from 0 to {MAX_PARAMETER:,}, not {value}")


def _without_the_rare(found: Estimates, query: Query, min_share: float) -> Estimates:
    """Of many successors with a few rollouts each, the lowest mean is mostly the luckiest."""
    fewest, is_goal = min_share * max(found.samples), query.belief.instance.is_goal
    costs = [
        cost if samples >= fewest or is_goal(target) else math.inf
        for target, cost, samples in zip(query.targets, found.costs, found.samples, strict=True)
    ]
    return replace(found, costs=costs)


def _search(
    policy: RolloutPolicy, variant: Variant, query: Query, pricing: Estimator | None = None
) -> Estimates:
    started = clock.now()
    uct = Uct.allocate(query.belief, query.key, variant, policy.most_rollouts)
    roll = SampledPriors(uct, query, pricing).roll if pricing else partial(uct_rollouts, uct)
    rollouts = policy.spend(roll, started)

    # Virtual rollouts steer the search and are no part of its result. An ending needs none.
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
        costs[target], samples[target] = total / visits * unit if visits else math.inf, visits
    giving_up = None
    if any(tries):
        ways = zip(query.targets, query.travel_costs, strict=True)
        costs |= {target: cost for target, cost in ways if instance.is_goal(target)}
        giving_up = instance.give_up_cost
    return Estimates([*costs.values()], [*samples.values()], rollouts, giving_up=giving_up)
