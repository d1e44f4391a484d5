"""A policy's expected cost from few runs, by the performance difference lemma.

It is a reference policy's cost, plus the expected sum of the advantages of the policy's moves: what
each adds to the reference's cost from there. The reference is the wary traveller, whose trips are
cheap. Both sides of an advantage are sampled in the same new weathers, so a run's own luck drops
out. The estimate is unbiased whatever the tolls, and good tolls make it precise.
"""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import NamedTuple

import numpy as np

from ctpd import Instance
from ctpd.actors.unstored import Step, run_unstored
from ctpd.analysis.intervals import Mean, mean_of, mean_of_means
from ctpd.jit.arrays import Integers
from ctpd.jit.bits import ALL, all_but_first, only_first
from ctpd.jit.decorators import kernel
from ctpd.model.belief import Belief
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Estimator
from ctpd.policies.registry import build_policy, parse_policies
from ctpd.policies.scout.policy import PreparedScout, Scout
from ctpd.policies.scout.tolls import TollMap, first_tolls, learnt_tolls
from ctpd.policies.scout.traveller import (
    Traveller,
    arrive,
    backtrack,
    compute_heuristic,
    travel_warily,
)
from ctpd.sampling.chance import Sampler
from ctpd.sampling.weathers import begin_batch, counted_lanes, draw_roads_at
from tests.support.scouting import ready

_TRIPS = 300_000  # for the reference's own cost
_PILOT = 16  # weathers, which settle how many more a move gets
_MOST_BATCHES = 4096  # for a belief whose good weathers are rare


class Trial(NamedTuple):
    """Means over instances."""

    cost: float
    ci95: float
    preparing: float  # seconds
    deciding: float  # seconds a run

    def seconds(self, runs: int) -> float:
        return self.preparing + runs * self.deciding


def trial(instances: Sequence[Instance], label: str, runs: int, trips: int = _TRIPS) -> Trial:
    """That many runs of the policy on each instance. None may have sensing, or be a large map."""
    (spec,), _ = parse_policies(label, {})
    means, preparing, deciding = [], 0.0, 0.0
    for instance in instances:
        started = time.process_time()
        policy = ready(build_policy(spec), instance)
        preparing += time.process_time() - started
        reference = Reference(instance, _tolls_near(policy, instance))
        made = [run_unstored(instance, policy, index).steps for index in range(runs)]
        deciding += sum(step.decision.seconds for steps in made for step in steps) / runs
        sums = [reference.advantages(steps, index) for index, steps in enumerate(made)]
        means += [reference.cost(trips), mean_of(sums)]
    half = mean_of_means(means)  # as each instance has two
    assert half
    count = len(instances)
    return Trial(2 * half.value, 2 * (half.ci95 or 0.0), preparing / count, deciding / count)


def _tolls_near(policy: Estimator, instance: Instance) -> TollMap:
    """Those of the wary traveller who is most like the policy."""
    if isinstance(policy, Omt):
        return first_tolls(instance)._replace(tolls=0 * first_tolls(instance).tolls)
    scout = policy if isinstance(policy, PreparedScout) else ready(Scout(), instance)
    return learnt_tolls(instance, scout.data)


@dataclass(frozen=True)
class Reference:
    """The wary traveller with those tolls."""

    instance: Instance
    toll_map: TollMap
    weathers: int = 512  # for each advantage

    def cost(self, trips: int) -> Mean:
        """Its own expected cost."""
        belief, start = Belief.initial(self.instance), [self.instance.start]
        means = (self._means(belief, start, None, trips // 100, key) for key in range(100))
        mean = mean_of([staying for staying, _ in means])
        assert mean
        return mean

    def advantages(self, steps: list[Step], seed: int) -> float:
        """Their sum over a run's moves."""
        return sum(self._advantages(steps, Random(seed)))

    def _advantages(self, steps: list[Step], random: Random) -> Iterator[float]:
        trail = []
        for query, decision in steps:
            trail.append(query.belief.location)
            if decision.gives_up:
                target, cost = self.instance.common_end, self.instance.give_up_cost or 0.0
            else:
                target, cost = decision.target, decision.travel_costs[decision.choice]
            keys = random.getrandbits(63), random.getrandbits(63)
            staying, moving = self._means(query.belief, trail, target, _PILOT, keys[0])
            is_alike = abs(cost + moving - staying) <= 1e-6 * staying
            weathers = _PILOT if is_alike else self.weathers
            staying, moving = self._means(query.belief, trail, target, weathers, keys[1])
            yield cost + moving - staying

    def _means(
        self, belief: Belief, trail: list[int], target: int | None, weathers: int, key: int
    ) -> tuple[float, float]:
        """The reference's mean costs from the trail's end, and from the target after it."""
        sampler, first = Sampler.allocate(belief, key), self._traveller.knowledge
        drawn = first.weathers._replace(
            blocked=sampler.weathers.blocked, is_drawn=np.ones_like(first.weathers.is_drawn)
        )
        outside = self._traveller.outside
        traveller = self._traveller._replace(
            knowledge=first._replace(weathers=drawn),
            outside=outside._replace(knowledge=outside.knowledge._replace(weathers=drawn)),
        )
        end = self.instance.common_end if target is None else target
        route = np.array(self.instance.merged([*trail, end]), np.int64)
        staying, moving = _mean_trips(traveller, sampler, route, weathers)
        return staying * first.graph.unit, moving * first.graph.unit

    @cached_property
    def _traveller(self) -> Traveller:
        _plan(traveller := Traveller.allocate(self.toll_map, Belief.initial(self.instance), 0))
        return traveller


@kernel
def _plan(traveller: Traveller) -> None:
    compute_heuristic(traveller)


@kernel
def _mean_trips(
    traveller: Traveller, sampler: Sampler, route: Integers, wanted: int
) -> tuple[float, float]:
    """The mean costs from the route's last two locations, after visits to those before each."""
    (graph, weathers, reachability), batch, done = sampler, 0, 0
    staying = moving = 0.0
    while done < wanted and (batch < _MOST_BATCHES or not done):
        begin_batch(weathers, batch)
        lanes = counted_lanes(graph, weathers, reachability, ALL)
        for location in range(len(weathers.is_drawn) if lanes else 0):
            draw_roads_at(graph, weathers, location)
        while lanes and done < wanted:
            lane = only_first(lanes)
            for location in route[:-2]:
                arrive(traveller, location, lane)
            staying += travel_warily(traveller, route[-2], lane)
            arrive(traveller, route[-2], lane)
            moving += travel_warily(traveller, route[-1], lane)
            backtrack(traveller, 0)
            lanes, done = all_but_first(lanes), done + 1
        batch += 1
    return staying / done, moving / done
