"""The few hypotheses by which a simulated traveller infers the flood: multiple-model estimation.

Exact inference at every step of a rollout would be too slow. So the hazards' joint outcomes are
grouped by k-means, on their chances of blocking the roads near the trip. Each group is a hypothesis
under which roads are independent. Hypothesis 0 is to be undecided, and has the belief's chances.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ctpd.graph.compiled import whole_graph
from ctpd.graph.dijkstra import paths_from, paths_to_goal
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
_PRIOR_SAMPLES, _POSTERIOR_SAMPLES = 16 * LANES, 2 * LANES
_UNSAMPLED = 1e-3  # the weight of a group in which no sample fell
_SUREST = 1e-4  # no chance is nearer to 0 or 1, so that no sighting rules a hypothesis out
_NEAR = 0.3  # of the optimistic cost: a road that adds that much to it counts for a quarter


class Hypotheses(NamedTuple):
    chances: Floats  # [roads, hypotheses] of being blocked
    odds: Floats  # [hypotheses] before any sighting; the traveller holds that of the greatest


class _Clustering(NamedTuple):
    scenarios: Scenarios
    p_blocked: Floats  # [roads] by its own cause
    relevance: Floats  # [roads] its weight in a distance
    samples: Integers  # [samples, hazards] distinct joint outcomes
    weights: Floats  # [samples]
    distances: Floats  # [samples] squared, to the nearest centre
    chances: Floats  # [roads] under the sample at hand

    def regrouped(self, centres: Floats) -> tuple[Floats, Floats]:
        """A step of Lloyd's algorithm: each group's weight and new centre, [groups, roads]."""
        sums, weights = np.zeros_like(centres), np.zeros(len(centres))
        _add_to_nearest(self, centres, sums, weights)
        column = weights[:, None]
        return weights, np.divide(sums, column, out=centres.copy(), where=column > 0)


NO_HYPOTHESES = Hypotheses(np.empty((0, 1)), np.ones(1))


@kept_with_argument
def prior_hypotheses(instance: Instance) -> Hypotheses:
    """Those before any road is seen, for which tolls are learnt."""
    if not instance.hazards:
        return NO_HYPOTHESES
    weights, centres = _prior_groups(instance)
    return _hypotheses(Belief.initial(instance), weights, centres, weights)


def hypotheses_given(belief: Belief, key: int) -> Hypotheses:
    """The same groups, with the weights and chances that the exact posterior now gives them."""
    first_weights, centres = _prior_groups(belief.instance)
    weights, centres = _clustering(belief, key, _POSTERIOR_SAMPLES).regrouped(centres)
    return _hypotheses(belief, np.maximum(weights, _UNSAMPLED), centres, first_weights)


def _hypotheses(belief: Belief, weights: Floats, centres: Floats, at_first: Floats) -> Hypotheses:
    """A hypothesis is taken up once its chance has gone halfway from what it first was to 1."""
    chances = np.column_stack([chances_of(belief), centres.T]).clip(_SUREST, 1 - _SUREST)
    single = np.ascontiguousarray(chances, np.float32)  # which hides how processors round logs
    return Hypotheses(single.astype(float), np.append(1.0, 2 * weights / (1 + at_first)))


@kept_with_argument
def _prior_groups(instance: Instance) -> tuple[Floats, Floats]:
    """Each new group begins at the sample that the others fit worst."""
    clustering = _clustering(Belief.initial(instance), instance_key(instance), _PRIOR_SAMPLES)
    centres, worst = np.empty((0, len(clustering.chances))), int(clustering.weights.argmax())
    while True:
        seed = instance.blockage.chances_given(clustering.samples[worst].tolist())
        centres = np.vstack([centres, np.append(seed, 0.0)])
        for _ in range(_LLOYD_STEPS):
            weights, centres = clustering.regrouped(centres)
        misfits = clustering.weights * clustering.distances
        if len(centres) == _MOST_GROUPS or misfits[worst := int(misfits.argmax())] < 1e-9:
            return np.maximum(weights, _UNSAMPLED), centres


def _clustering(belief: Belief, key: int, count: int) -> _Clustering:
    scenarios, instance = Scenarios.allocate(belief), belief.instance
    counts = Counter(map(tuple, sample_outcomes(scenarios, key, count).tolist()))
    p_blocked = np.append(instance.blockage.exposure.p_blocked, 0.0)
    samples, weights = np.array([*counts]), np.array([*counts.values()]) / count
    room = np.empty(len(counts)), np.empty(len(p_blocked))
    return _Clustering(scenarios, p_blocked, _relevance(instance), samples, weights, *room)


@kept_with_argument
def _relevance(instance: Instance) -> Floats:
    graph, (start,) = whole_graph(instance), instance.merged([instance.start])
    so_far, onward = paths_from(graph, start).distance, paths_to_goal(graph).distance
    through = so_far[graph.tail] + graph.cost + onward[graph.head]
    excess = np.maximum(through - min(onward[start], 1e300), 0.0) / (_NEAR * onward[start] or 1.0)
    relevance = np.zeros(len(instance.network.roads) + 1)
    np.maximum.at(relevance, graph.road, (1 + np.minimum(excess, 1e3) ** 2) ** -2.0)
    return relevance.astype(np.float32).astype(float)


@kernel
def _add_to_nearest(
    clustering: _Clustering, centres: Floats, sums: Floats, weights: Floats
) -> None:
    """Adds each sample's chances, by its weight, to the sums of the group that is nearest."""
    chances = clustering.chances
    for sample, weight in enumerate(clustering.weights):
        for road, own in enumerate(clustering.p_blocked):
            chances[road] = chance_given(
                clustering.scenarios, clustering.samples[sample], road, own
            )
        nearest, least = 0, np.inf
        for group in range(len(centres)):
            distance = _distance(chances, centres[group], clustering.relevance)
            nearest, least = (group, distance) if distance < least else (nearest, least)
        clustering.distances[sample] = least
        weights[nearest] += weight
        for road, chance in enumerate(chances):
            sums[nearest, road] += weight * chance


@subroutine
def _distance(one: Floats, other: Floats, relevance: Floats) -> float:
    """The weighted sum of their squared differences."""
    total = 0.0
    for road, weight in enumerate(relevance):
        total += weight * (one[road] - other[road]) ** 2
    return total
