"""The few hypotheses by which a simulated traveller infers the flood: multiple-model estimation.

Exact inference at every step of a rollout would be too slow. So the hazards' joint outcomes are
grouped by k-means, on their chances of blocking the roads near the trip. Each group is a hypothesis
under which roads are independent. Hypothesis 0 is to be undecided, and has the belief's chances.
"""

from collections import Counter
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import first_paths, whole_graph
from ctpd.graph.dijkstra import paths_from
from ctpd.jit.arrays import Floats, Integers
from ctpd.jit.bits import LANES
from ctpd.jit.decorators import kernel, subroutine
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.sampling.scenarios import Scenarios, chance_given, sample_outcomes
from ctpd.sampling.streams import instance_key
from ctpd.sampling.weathers import chances_of

_MOST_GROUPS, _LLOYD_STEPS = 8, 3
_MOST_ROADS = 16_384  # on whose chances the outcomes are grouped
_PRIOR_SAMPLES, _POSTERIOR_SAMPLES = 16 * LANES, 2 * LANES
_UNSAMPLED = 1e-3  # the weight of a group in which no sample fell
_SUREST = 1e-4  # no chance is nearer to 0 or 1, so that no sighting rules a hypothesis out
_NEAR = 0.3  # of the optimistic cost: a road that adds that much to it counts for a quarter


class Hypotheses(NamedTuple):
    chances: Floats  # [roads asked for, hypotheses] of being blocked
    odds: Floats  # [hypotheses] before any sighting; the traveller holds that of the greatest


NO_HYPOTHESES = Hypotheses(np.empty((0, 1)), np.ones(1))


class _Samples(NamedTuple):
    """Distinct joint outcomes of the hazards, each in a group."""

    scenarios: Scenarios
    outcomes: Integers  # [samples, hazards]
    weights: Floats  # [samples]
    groups: Integers  # [samples]
    distances: Floats  # [samples] squared, to its group's centre

    @classmethod
    def draw(cls, belief: Belief, key: int, count: int) -> Self:
        """Draw that many outcomes from the belief's posterior, all in one group."""
        scenarios = Scenarios.allocate(belief)
        counts = Counter(map(tuple, sample_outcomes(scenarios, key, count).tolist()))
        outcomes, weights = np.array(list(counts)), np.array(list(counts.values())) / count
        groups, distances = np.zeros(len(counts), np.int64), np.empty(len(counts))
        return cls(scenarios, outcomes, weights, groups, distances)

    def only(self, sample: int) -> Self:
        """Return that one sample, as a group of its own."""
        group = np.zeros(1, np.int64)
        return self._replace(outcomes=self.outcomes[[sample]], weights=np.ones(1), groups=group)


class _Roads(NamedTuple):
    """The roads on whose chances samples are compared and averaged."""

    numbers: Integers
    p_blocked: Floats  # by its own cause
    relevance: Floats  # its weight in a distance
    chances: Floats  # under the sample at hand

    @classmethod
    def of(cls, instance: Instance, numbers: Integers) -> Self:
        own = instance.network.p_blocked
        p_blocked = np.where(numbers < len(own), own.take(numbers, mode="clip"), 0.0)
        return cls(numbers, p_blocked, _relevance(instance).take(numbers), np.empty(len(numbers)))


def prior_hypotheses(instance: Instance, roads: Integers) -> Hypotheses:
    """Return the hypotheses for those roads before any is seen, for which tolls are learnt."""
    if not instance.hazards:
        return NO_HYPOTHESES
    weights, centres = _group_means(_prior_samples(instance), _Roads.of(instance, roads))
    return _hypotheses(Belief.initial(instance), roads, weights, centres)


def hypotheses_given(belief: Belief, roads: Integers, prior: Hypotheses, key: int) -> Hypotheses:
    """Return the prior's hypotheses, with the odds and chances that the posterior gives them."""
    samples = _Samples.draw(belief, key, _POSTERIOR_SAMPLES)
    centres = np.ascontiguousarray(prior.chances[:, 1:].T)
    weights, centres = _regroup(samples, _Roads.of(belief.instance, roads), centres)
    return _hypotheses(belief, roads, weights, centres)


def _hypotheses(belief: Belief, roads: Integers, weights: Floats, centres: Floats) -> Hypotheses:
    """Make hypotheses of groups. One is taken up once its chance has gone halfway to 1."""
    prior = _prior_samples(belief.instance)
    odds = 2 * np.maximum(weights, _UNSAMPLED) / (1 + np.bincount(prior.groups, prior.weights))
    chances = np.column_stack([chances_of(belief).take(roads), centres.T])
    # Single precision hides how processors round logarithms.
    rounded = np.ascontiguousarray(chances.clip(_SUREST, 1 - _SUREST), np.float32)
    return Hypotheses(rounded.astype(float), np.append(1.0, odds))


@kept_with_argument
def _prior_samples(instance: Instance) -> _Samples:
    """Group samples of the prior. Each new group begins at the sample that the others fit worst."""
    exposed = np.unique(instance.blockage.exposure.road)
    nearest = np.argsort(-_relevance(instance).take(exposed), kind="stable")[:_MOST_ROADS]
    roads = _Roads.of(instance, np.sort(exposed.take(nearest)))
    samples = _Samples.draw(Belief.initial(instance), instance_key(instance), _PRIOR_SAMPLES)
    centres, worst = np.empty((0, len(roads.numbers))), int(samples.weights.argmax())
    while len(centres) < _MOST_GROUPS:
        _, seed = _group_means(samples.only(worst), roads)
        centres = np.vstack([centres, seed])
        for _ in range(_LLOYD_STEPS):
            _, centres = _regroup(samples, roads, centres)
        misfits = samples.weights * samples.distances
        worst = int(misfits.argmax())
        if misfits[worst] < 1e-9:
            break
    _, groups = np.unique(samples.groups, return_inverse=True)  # some may have emptied
    return samples._replace(groups=groups)


def _group_means(samples: _Samples, roads: _Roads) -> tuple[Floats, Floats]:
    """Return each group's weight, and [groups, roads] its mean chances."""
    count = samples.groups.max() + 1
    sums, weights = np.zeros((count, len(roads.numbers))), np.zeros(count)
    _add_to_groups(samples, roads, sums[:0], sums, weights)
    return weights, sums / weights[:, None]


def _regroup(samples: _Samples, roads: _Roads, centres: Floats) -> tuple[Floats, Floats]:
    """Make a step of Lloyd's algorithm, and return each group's weight and new centre."""
    sums, weights = np.zeros_like(centres), np.zeros(len(centres))
    _add_to_groups(samples, roads, centres, sums, weights)
    column = weights[:, None]
    return weights, np.divide(sums, column, out=centres.copy(), where=column > 0)


@kept_with_argument
def _relevance(instance: Instance) -> Floats:
    """Return a weight for each road: 1 on the optimistic route, and less the further off it is.

    A trip that starts at its goal stands for a whole town's, to which all roads matter alike.
    """
    if instance.is_goal(instance.start):
        return np.ones(len(instance.network.roads) + 1)
    graph, (start,) = whole_graph(instance), instance.merged([instance.start])
    so_far, onward = paths_from(graph, start).distance, first_paths(instance).distance
    through = so_far[graph.tail] + graph.cost + onward[graph.head]
    excess = np.maximum(through - min(onward[start], 1e300), 0.0) / (_NEAR * onward[start] or 1.0)
    relevance = np.zeros(len(instance.network.roads) + 1)
    np.maximum.at(relevance, graph.road, (1 + np.minimum(excess, 1e3) ** 2) ** -2.0)
    return relevance.astype(np.float32).astype(float)


@kernel
def _add_to_groups(
    samples: _Samples, roads: _Roads, centres: Floats, sums: Floats, weights: Floats
) -> None:
    """Move each sample to the nearest centre's group, if any, and add it to its group's sums."""
    for sample, weight in enumerate(samples.weights):
        for row, road in enumerate(roads.numbers):
            outcomes, own = samples.outcomes[sample], roads.p_blocked[row]
            roads.chances[row] = chance_given(samples.scenarios, outcomes, road, own)
        least = np.inf
        for group in range(len(centres)):
            distance = _distance(roads.chances, centres[group], roads.relevance)
            if distance < least:
                least = samples.distances[sample] = distance
                samples.groups[sample] = group
        group = samples.groups[sample]
        weights[group] += weight
        for row, chance in enumerate(roads.chances):
            sums[group, row] += weight * chance


@subroutine
def _distance(one: Floats, other: Floats, relevance: Floats) -> float:
    """Return the weighted sum of the squared differences between two rows of chances."""
    total = 0.0
    for row, weight in enumerate(relevance):
        total += weight * (one[row] - other[row]) ** 2
    return total
