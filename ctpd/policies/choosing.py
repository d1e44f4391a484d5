"""From estimates to a decision, by one rule for all policies."""

import math
import time
from collections.abc import Callable
from typing import TypeVar

from ctpd.model.decision import Decision, Reason
from ctpd.model.successors import Successors
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Estimates, Estimator, Query

Result = TypeVar("Result")


def timed(task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
    started = time.perf_counter()
    return task(query), time.perf_counter() - started


def has_a_choice(policy: Estimator, query: Query) -> bool:
    """With one successor, sensing can as well wait until there."""
    return len(query.targets) > 1 or policy.senses_at_once


def decide(
    query: Query, options: Successors, estimates: Estimates | None = None, seconds: float = 0.0
) -> Decision:
    """Takes the first of the lowest estimates. A forced move needs none.

    A forced move and a fall-back record optimistic estimates.
    """
    rollouts = estimates.rollouts if estimates else 0
    reason = Reason.PLANNED
    if estimates and len(estimates.costs) == 1:  # it might have sensed, and saw no cause
        estimates = None
    if estimates is None or (estimates.choice is None and min(estimates.costs) == math.inf):
        reason = Reason.FALLBACK if estimates else Reason.FORCED
        estimates, extra_seconds = timed(Omt().estimate, query)
        seconds += extra_seconds
    costs = tuple(estimates.costs)
    choice = costs.index(min(costs)) if estimates.choice is None else estimates.choice
    is_move = choice < len(options.targets)
    return Decision(
        targets=options.targets + (query.belief.location,) * len(estimates.sensing),
        travel_costs=options.travel_costs + (0.0,) * len(estimates.sensing),
        estimates=costs,
        samples=tuple(estimates.samples),
        choice=choice,
        path=options.path_to(options.targets[choice]) if is_move else (),
        rollouts=rollouts,
        seconds=seconds,
        reason=reason,
        sensing=estimates.sensing,
    )
