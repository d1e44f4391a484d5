"""Solving an instance within limits. The fields of `Solution` are the keys of `solve --json`.

Where the search does not finish, sampling gives bounds that hold with 95% confidence.
"""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from random import Random
from typing import NamedTuple

import numpy as np

from ctpd.actors.unstored import run_unstored
from ctpd.analysis.intervals import mean_of
from ctpd.analysis.report import LowerBound
from ctpd.errors import InputError
from ctpd.jit import clock
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.network import cost_after
from ctpd.policies.hop import Hop
from ctpd.policies.oro import Oro
from ctpd.policies.protocol import Estimator, Query
from ctpd.policies.uct.policy import Ucto
from ctpd.sampling.chance import Chance, chance_of_good_weather, clairvoyance, draw_weather
from ctpd.sampling.streams import rollout_key
from ctpd.solver.correlation import TooManyCasesError
from ctpd.solver.plan import Plan
from ctpd.solver.reduction import find_relevant, first_bounds, why_not_exact
from ctpd.solver.relaxation import revealing_rounds
from ctpd.solver.search import Search, TooLargeError, sample_policy_costs

_FEWEST_SAMPLES, _MOST_SAMPLES = 30, 20_000
_BATCH = 64  # weathers behind one sample of HOP or ORO
_CONTROL = 256  # weathers behind each clairvoyant cost of a control variate
_ROLLOUTS = 1000  # for each of UCTO's decisions
_REPORT_SAMPLES, _REPORT_SECONDS = 300, 60.0  # for the bound on each instance of a report
_SAMPLING_SHARE, _MOST_SAMPLING_SECONDS = 0.2, 15.0  # of the time limit
_CLOSE = 1.1  # no simulated policy is likely to tighten bounds within this ratio
_MOST_BRANCHES = 256  # of a plan that are followed side by side


@dataclass(frozen=True)
class Sampled:
    """The mean cost of a way to travel."""

    of: str
    mean: float
    ci95: float
    samples: int


def summarise(
    of: str, samples: Iterable[float | None], seconds: float, enough: int | None = None
) -> Sampled | None:
    """Draw samples for that long, and return their mean. A None only lets the time be checked."""
    deadline, drawn = clock.now() + seconds, []
    for sample in samples:
        if sample is not None:
            drawn.append(sample)
        if len(drawn) in (enough, _MOST_SAMPLES) or clock.now() > deadline:
            break
    mean = mean_of(drawn)
    if len(drawn) < _FEWEST_SAMPLES or mean is None or mean.ci95 is None:
        return None
    return Sampled(of, mean.value, mean.ci95, len(drawn))


def lower_bound_of(instance: Instance) -> LowerBound:
    """Sample the lower bound that a report shows for an instance, or say why there is none."""
    if instance.sensing_cost is not None:
        return LowerBound(instance.name, declined="a policy that senses could beat it")
    if why_not_exact(Belief.initial(instance)):
        return LowerBound(instance.name, declined="the solver knows no backing out, nor turn bans")
    if found := sample_relaxation(instance, _REPORT_SECONDS, _REPORT_SAMPLES):
        return LowerBound(instance.name, found.mean, found.ci95, found.samples)
    return LowerBound(instance.name, declined="its weathers are too hard to sample")


def sample_clairvoyance(instance: Instance, seconds: float) -> Sampled | None:
    """Sample the cost of a traveller who knows the weather, which no policy can beat."""
    return summarise("clairvoyance", batch_means(instance, Hop(rollouts=_BATCH)), seconds)


def sample_relaxation(
    instance: Instance, seconds: float, enough: int | None = None
) -> Sampled | None:
    """Sample the cost of being told of all but a few roads, which only sensing can beat."""
    try:
        return summarise("knowing all but a few roads", relaxed_costs(instance), seconds, enough)
    except InputError:  # good weather is too rare, or a posterior is past its limit
        return None


def sample_policies(instance: Instance, seconds: float) -> list[Sampled | None]:
    """Sample the costs of OMT and, if it is fast enough, UCTO, as upper bounds on the optimum."""
    omt = summarise("omt", batch_means(instance, Oro(rollouts=_BATCH)), seconds / 4)
    if omt is None:  # good weather is too rare, or the map too large, for slower trips as well
        return [None]
    trips = _trip_costs(instance, Ucto(rollouts=_ROLLOUTS), seconds * 0.75)
    return [omt, summarise("ucto", trips, seconds * 0.75)]


def relaxed_costs(instance: Instance) -> Iterator[float | None]:
    """Yield a sample of the relaxation's cost for each weather, or None while one is under way.

    The clairvoyant cost serves as a control variate, which takes out most of a weather's luck.
    """
    initial = Belief.initial(instance)
    for index in itertools.count():
        weather = draw_weather(instance, 0, index)
        keys = [rollout_key(0, instance, "relaxation", index, step) for step in range(2)]
        for belief, cost in revealing_rounds(initial, weather, keys[0]):
            if cost is not None:
                means = [_from_start(Hop(_CONTROL), each, keys[1]) for each in (initial, belief)]
                # Where a batch has no good weather, this one is as fair a sample.
                own = clairvoyance(instance, weather).cost
                before, after = (mean if mean < math.inf else own for mean in means)
                cost += before - after
            yield cost


def batch_means(instance: Instance, policy: Estimator) -> Iterator[float | None]:
    """Yield independent estimates of a policy at the start, or None for no good weather."""
    belief = Belief.initial(instance)
    for batch in itertools.count():
        cost = _from_start(policy, belief, rollout_key(0, instance, policy.name, batch, 0))
        yield cost if cost < math.inf else None


def _from_start(policy: Estimator, belief: Belief, key: int) -> float:
    return policy.estimate(Query(belief, (belief.node,), (0.0,), key)).costs[0]


def _trip_costs(instance: Instance, policy: Estimator, seconds: float) -> Iterator[float | None]:
    deadline = clock.now() + seconds
    with suppress(InputError):  # good weather is too rare
        for trip in itertools.count():
            yield run_unstored(instance, policy, trip, deadline - clock.now()).cost


class Status(StrEnum):
    """Why the search stopped."""

    SOLVED = "solved"
    TIME_LIMIT = "time limit"
    MEMORY_LIMIT = "memory limit"
    SCENARIO_LIMIT = "scenario limit"


@dataclass(frozen=True)
class Solution:
    """The optimal expected cost of an instance, or bounds on it."""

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
