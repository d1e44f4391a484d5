"""Bounds on the optimal cost that hold with 95% confidence, for when a search does not finish."""

import itertools
import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from ctpd.actors.unstored import run_unstored
from ctpd.analysis.intervals import mean_of
from ctpd.analysis.report import LowerBound
from ctpd.errors import InputError
from ctpd.jit import clock
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.policies.hop import Hop
from ctpd.policies.oro.policy import Oro
from ctpd.policies.protocol import Estimator, Query
from ctpd.policies.uct.policy import Ucto
from ctpd.sampling.chance import clairvoyance, draw_weather
from ctpd.sampling.streams import rollout_key
from ctpd.solver.relaxation import revealing_rounds

_FEWEST_SAMPLES, _MOST_SAMPLES = 30, 20_000
_BATCH = 64  # weathers behind one sample of HOP or ORO
_CONTROL = 256  # weathers behind each clairvoyant cost of a control variate
_ROLLOUTS = 1000  # for each of UCTO's decisions
_REPORT_SAMPLES, _REPORT_SECONDS = 300, 60.0  # for the bound on each instance of a report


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
    """Draws for that long. None in place of a sample only gives the clock its turn."""
    deadline, drawn = clock.now() + seconds, []
    for sample in samples:
        drawn += [] if sample is None else [sample]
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
    if found := sample_relaxation(instance, _REPORT_SECONDS, _REPORT_SAMPLES):
        return LowerBound(instance.name, found.mean, found.ci95, found.samples)
    return LowerBound(instance.name, declined="its weathers are too hard to sample")


def sample_clairvoyance(instance: Instance, seconds: float) -> Sampled | None:
    """No policy is cheaper than knowing the weather."""
    return summarise("clairvoyance", batch_means(instance, Hop(rollouts=_BATCH)), seconds)


def sample_relaxation(
    instance: Instance, seconds: float, enough: int | None = None
) -> Sampled | None:
    """No policy that does not sense is cheaper than being told of all but a few roads."""
    try:
        return summarise("knowing all but a few roads", relaxed_costs(instance), seconds, enough)
    except InputError:  # good weather is too rare, or a posterior is past its limit
        return None


def sample_policies(instance: Instance, seconds: float) -> list[Sampled | None]:
    """No policy is cheaper than the optimal one. UCTO is the better, but slow on a large map."""
    omt = summarise("omt", batch_means(instance, Oro(rollouts=_BATCH)), seconds / 4)
    if omt is None:  # good weather is too rare, or the map too large, for slower trips as well
        return [None]
    trips = _trip_costs(instance, Ucto(rollouts=_ROLLOUTS), seconds * 0.75)
    return [omt, summarise("ucto", trips, seconds * 0.75)]


def relaxed_costs(instance: Instance) -> Iterator[float | None]:
    """With the clairvoyant cost as a control variate, which takes out most of a weather's luck."""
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
    belief = Belief.initial(instance)
    for batch in itertools.count():
        cost = _from_start(policy, belief, rollout_key(0, instance, policy.name, batch, 0))
        yield cost if cost < math.inf else None


def _from_start(policy: Estimator, belief: Belief, key: int) -> float:
    return policy.estimate(Query(belief, (belief.location,), (0.0,), key)).costs[0]


def _trip_costs(instance: Instance, policy: Estimator, seconds: float) -> Iterator[float | None]:
    deadline = clock.now() + seconds
    with suppress(InputError):  # good weather is too rare
        for trip in itertools.count():
            yield run_unstored(instance, policy, trip, deadline - clock.now()).cost
