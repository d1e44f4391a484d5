"""Turning a policy's estimates into a decision, by one rule for all policies."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from ctpd.graph.successors import find_successors
from ctpd.jit import clock
from ctpd.model.decision import SMALL_MAP, Decision, Reason
from ctpd.model.instance import Instance
from ctpd.model.successors import Successors
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Estimates, Estimator, Query

Result = TypeVar("Result")


def timed(task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
    """Run a task on a query, and return its result and the seconds that it took."""
    started = clock.now()
    return task(query), clock.now() - started


def has_a_choice(policy: Estimator, query: Query) -> bool:
    """Return whether the policy must be asked. With one candidate, most can sense afterwards."""
    candidates = len(query.targets) + query.belief.instance.can_give_up
    return candidates > 1 or (policy.senses_at_once and bool(query.targets))


def decide(
    query: Query, options: Successors, estimates: Estimates | None = None, seconds: float = 0.0
) -> Decision:
    """Choose the first candidate with the lowest estimate, and return the decision.

    A forced step needs no estimates. It records optimistic ones, as does a step for which the
    policy has none.
    """
    instance, rollouts = query.belief.instance, estimates.rollouts if estimates else 0
    reason = Reason.PLANNED
    if estimates and len(estimates.costs) + instance.can_give_up == 1:  # it saw no cause to sense
        estimates = None
    if estimates is None or _is_undecided(estimates):
        reason = Reason.FALLBACK if estimates else Reason.FORCED
        estimates, extra_seconds = timed(Omt().estimate, query)
        seconds += extra_seconds
    costs, samples = tuple(estimates.costs), tuple(estimates.samples)
    if instance.give_up_cost is not None:
        usual = instance.give_up_cost if estimates.choice is None else math.inf
        costs += (usual if estimates.giving_up is None else estimates.giving_up,)
        samples += (0,)
    choice = costs.index(min(costs)) if estimates.choice is None else estimates.choice
    staying, location_of = len(costs) - len(options.targets), instance.network.turns.location_of
    return Decision(
        targets=(*map(location_of, options.targets), *(query.belief.location,) * staying),
        travel_costs=options.travel_costs + (0.0,) * staying,
        estimates=costs,
        samples=samples,
        choice=choice,
        path=options.path_to(options.targets[choice]) if choice < len(options.targets) else (),
        rollouts=rollouts,
        seconds=seconds,
        reason=reason,
        sensing=estimates.sensing,
        may_give_up=instance.can_give_up,
        is_trapped=options.backs_out,
    )


def as_stored(decision: Decision, instance: Instance, all_candidates: bool) -> Decision:
    """Return the decision as it is stored: abridged on a large map, unless all is asked for."""
    keeps_all = all_candidates or len(instance.network.locations) <= SMALL_MAP
    return decision if keeps_all else decision.abridged()


@dataclass(frozen=True)
class WholeDecision:
    """A worker's task that finds a query's successors, asks the policy and makes the decision."""

    policy: Estimator
    all_candidates: bool

    def __call__(self, query: Query) -> Decision:
        options = find_successors(query.belief)
        query = Query(query.belief, options.targets, options.travel_costs, query.key)
        policy = policy_for(self.policy, options)
        must_ask = has_a_choice(policy, query)
        found = timed(policy.estimate, query) if must_ask else (None, 0.0)
        return as_stored(decide(query, options, *found), query.belief.instance, self.all_candidates)


def policy_for(policy: Estimator, options: Successors) -> Estimator:
    """Return the policy to ask about those successors, which for a trapped traveller is another."""
    return _Trapped(policy) if options.backs_out else policy


@dataclass(frozen=True)
class _Trapped(Estimator):
    """Weighs backing out against giving up, by what a policy would do once it had backed out."""

    policy: Estimator

    def estimate(self, query: Query) -> Estimates:
        belief, (place,), (reversing,) = query.belief, query.targets, query.travel_costs
        if belief.instance.is_goal(place):
            return Estimates([reversing], [0], 0)
        there = belief.after(belief.legs_back(belief.trail.nodes.index(place)), backs_out=True)
        decision = WholeDecision(self.policy, all_candidates=True)(replace(query, belief=there))
        onward = decision.estimates[decision.choice]
        if onward == math.inf:  # the policy chooses without estimates
            return Omt().estimate(query)
        return Estimates(
            [reversing + onward], [decision.samples[decision.choice]], decision.rollouts
        )


def _is_undecided(estimates: Estimates) -> bool:
    """Return whether the policy has neither chosen a candidate nor given one a finite cost."""
    has_chosen = estimates.choice is not None or estimates.giving_up is not None
    return not has_chosen and min(estimates.costs) == math.inf
