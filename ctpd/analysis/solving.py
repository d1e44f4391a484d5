"""Solving an instance within limits. The fields of `Solution` are the keys of `solve --json`."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from random import Random
from typing import NamedTuple

import numpy as np

from ctpd.analysis.sampled_bounds import (
    Sampled,
    sample_clairvoyance,
    sample_policies,
    sample_relaxation,
    summarise,
)
from ctpd.errors import InputError
from ctpd.jit import clock
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.network import cost_after
from ctpd.sampling.chance import Chance, chance_of_good_weather
from ctpd.solver.correlation import TooManyCasesError
from ctpd.solver.plan import Plan
from ctpd.solver.reduction import find_relevant, first_bounds
from ctpd.solver.search import Search, TooLargeError, sample_policy_costs

_SAMPLING_SHARE, _MOST_SAMPLING_SECONDS = 0.2, 15.0  # of the time limit
_CLOSE = 1.1  # no simulated policy is likely to tighten bounds within this ratio
_MOST_BRANCHES = 256  # of a plan that are followed side by side


class Status(StrEnum):
    SOLVED = "solved"
    TIME_LIMIT = "time limit"
    MEMORY_LIMIT = "memory limit"
    SCENARIO_LIMIT = "scenario limit"


@dataclass(frozen=True)
class Solution:
    instance: str
    status: Status
    expected_cost: float | None  # over the weathers that count; none unless solved
    lower: float  # the tighter of the proven bound and the far end of the sampled one's interval
    upper: float
    lower_kind: str  # proven or sampled
    upper_kind: str
    proven_lower: float
    proven_upper: float
    sampled_lower: Sampled | None
    sampled_upper: Sampled | None
    p_good: float
    p_good_exact: bool
    uncertain_roads: int
    relevant_roads: int
    states: int
    seconds: float
    give_up_cost: float | None  # with one, the costs above include it
    unit: str | None
    # What the optimal policy does; none unless solved.
    arrived: float | None  # the chance that it reaches a goal; none too without giving up
    arrived_cost: float | None  # the mean travel of the trips that do
    arrived_exact: bool  # or else the plan has too many branches, and these two are sampled


class _Arrivals(NamedTuple):
    chance: float | None
    travel: float | None
    exact: bool


def solve(
    instance: Instance,
    time_limit: float,
    memory: int,
    show: Callable[[Search], None] = lambda search: None,
    on_sampling: Callable[[], None] = lambda: None,
) -> tuple[Solution, Plan | None]:
    """Find the optimal plan within a time and `memory` bytes, or else bounds on its cost."""
    started, belief = clock.now(), Belief.initial(instance)
    for_sampling = min(_SAMPLING_SHARE * time_limit, _MOST_SAMPLING_SECONDS)
    relevant = find_relevant(belief)
    try:
        search = Search(belief, relevant, memory)
        status = _run(search, started + time_limit - for_sampling, show)
    except TooLargeError:
        search, status = None, Status.MEMORY_LIMIT
    except TooManyCasesError:
        search, status = None, Status.SCENARIO_LIMIT
    if search and search.has_no_good_weather:
        raise InputError(
            f"{instance.name}: every scenario cuts the goal off, so no weather is good. To count"
            " those weathers too, set --give-up-cost."
        )
    lower, upper = (search.lower, search.upper) if search else first_bounds(belief, relevant)
    below, above, chance = None, None, None
    if search and search.log_p_good is not None:
        if not instance.can_give_up:  # with which the search takes every weather to be good
            chance = Chance(min(1.0, math.exp(search.log_p_good)))
        if status != Status.SOLVED:
            for_sampling /= 2
            above = summarise("the unfinished plan", sample_policy_costs(search), for_sampling)
    if status != Status.SOLVED and min(upper, _top(above)) > _CLOSE * lower:
        on_sampling()
        if below := sample_clairvoyance(instance, for_sampling / 10):
            below = max(below, sample_relaxation(instance, for_sampling * 3 / 10), key=_bottom)
        above = min(above, *sample_policies(instance, for_sampling * 3 / 5), key=_top)
    chance = chance or chance_of_good_weather(instance)
    # Chance may put a sampled bound on the wrong side of the other bound, and then it is no use.
    best_upper = _top(above) if lower <= _top(above) < upper else upper
    best_lower = _bottom(below) if lower < _bottom(below) <= best_upper else lower
    plan = Plan(search) if search and search.is_solved else None
    arrivals = _Arrivals(None, lower if plan else None, exact=plan is not None)
    if plan and instance.can_give_up:
        arrivals = _arrivals_of(plan)
    solution = Solution(
        instance=instance.name,
        status=status,
        expected_cost=lower if status == Status.SOLVED else None,
        lower=best_lower,
        upper=best_upper,
        lower_kind="proven" if best_lower == lower else "sampled",
        upper_kind="proven" if best_upper == upper else "sampled",
        proven_lower=lower,
        proven_upper=upper,
        sampled_lower=below,
        sampled_upper=above,
        p_good=chance.value,
        p_good_exact=chance.exact,
        uncertain_roads=belief.status.count(UNKNOWN),
        relevant_roads=len(relevant.roads),
        states=search.states if search else 0,
        seconds=clock.now() - started,
        give_up_cost=instance.give_up_cost,
        unit=instance.network.unit,
        arrived=arrivals.chance,
        arrived_cost=arrivals.travel,
        arrived_exact=arrivals.exact,
    )
    return solution, plan


def _arrivals_of(plan: Plan) -> _Arrivals:
    """Follow every branch of a plan, to find how often it arrives and after how much travel.

    Where the branches grow too many, a sample of them goes on, drawn by their chances.
    """
    branches = [(1.0, plan.belief, 0.0)]  # each one's chance, belief and travel so far
    arrived, gave_up, travelled, exact, random = 0.0, 0.0, 0.0, True, Random(0)
    while branches:
        later = []
        for chance, belief, travel in branches:
            step = plan.step_from(belief)
            assert step is not None
            after = cost_after(travel, step.path)
            if step.gives_up:
                gave_up += chance
            elif step.road is None:
                arrived, travelled = arrived + chance, travelled + chance * after
            else:
                location = step.path[-1].destination if step.path else belief.location
                for blocked, share in ((False, step.p_open), (True, step.p_blocked)):
                    if chance * share:
                        seen = belief.updated(location, [Sighting(step.road, blocked)])
                        later.append((chance * share, seen, after))
        branches = later
        if len(later) > _MOST_BRANCHES:
            ends = np.cumsum([chance for chance, _, _ in later])
            each = float(ends[-1]) / _MOST_BRANCHES
            # Evenly spaced draws from one random start vary less than independent ones.
            drawn = np.searchsorted(ends, (np.arange(_MOST_BRANCHES) + random.random()) * each)
            counts = Counter(drawn.tolist())
            branches = [(each * count, later[at][1], later[at][2]) for at, count in counts.items()]
            exact = False
    return _Arrivals(arrived / (arrived + gave_up), travelled / arrived if arrived else None, exact)


def _run(search: Search, deadline: float, show: Callable[[Search], None]) -> Status:
    """Advance the search until it is solved or meets a limit, and return which."""
    while search.advance():
        if search.is_solved:
            return Status.SOLVED
        show(search)
        if clock.now() > deadline:
            return Status.TIME_LIMIT
    return Status.MEMORY_LIMIT


def _top(sampled: Sampled | None) -> float:
    return sampled.mean + sampled.ci95 if sampled else math.inf


def _bottom(sampled: Sampled | None) -> float:
    return sampled.mean - sampled.ci95 if sampled else -math.inf
