"""The four policies of the paper's Table 2, reconstructed from its account of them.

Each travels as OMT does. They differ in which roads of the optimistic path they pay to sense.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from ctpd.errors import InputError
from ctpd.graph.compiled import roadmap_of
from ctpd.graph.dijkstra import Paths
from ctpd.jit.deadline import silent_alarm
from ctpd.model.belief import UNKNOWN, Belief, Sighting
from ctpd.policies.omt import Omt, estimates_along, paths_to_goal
from ctpd.policies.oro.rollouts import Party, optimistic_rollouts
from ctpd.policies.protocol import Estimates, Query
from ctpd.sampling.splitmix import ALL
from ctpd.sampling.weathers import chunk_of

_MOST_WEATHERS = 1_000_000


class Doubt(NamedTuple):
    """An unknown road of the optimistic path."""

    road: int
    seen_from: int  # the location at which the path comes to it
    travel: float  # to get there


@dataclass(frozen=True)
class Never(Omt):
    name: ClassVar[str] = "never"


@dataclass(frozen=True)
class SensingOptimist(ABC):
    """It is asked even where there is one successor, and only on instances with a sensing cost."""

    version: ClassVar[int] = 1
    needs_worker: ClassVar[bool] = False

    def estimate(self, query: Query) -> Estimates:
        paths = paths_to_goal(query.belief)
        optimistic = estimates_along(paths, query)
        choice = list(optimistic.costs).index(min(optimistic.costs))
        doubts = list(_doubts(query, paths, choice))
        return self.weigh(query, optimistic, choice, doubts) if doubts else optimistic

    @abstractmethod
    def weigh(
        self, query: Query, optimistic: Estimates, choice: int, doubts: list[Doubt]
    ) -> Estimates: ...


@dataclass(frozen=True)
class Always(SensingOptimist):
    """The likeliest to be blocked comes first, since a block spares sensing the others."""

    name: ClassVar[str] = "always"

    def weigh(
        self, query: Query, optimistic: Estimates, choice: int, doubts: list[Doubt]
    ) -> Estimates:
        belief, count = query.belief, len(query.targets)
        assured = estimates_along(paths_to_goal(belief, only_known=True), query)
        if math.isclose(min(assured.costs), optimistic.costs[choice], rel_tol=1e-12):  # among ties
            return assured
        road = max(doubts, key=lambda doubt: belief.instance.roads[doubt.road].p_blocked).road
        return Estimates([math.inf] * (count + 1), (0,) * (count + 1), 0, count, sensing=(road,))


@dataclass(frozen=True)
class Exp(SensingOptimist):
    """Sensing a road saves its chance of being blocked, times the travel wasted in finding out."""

    name: ClassVar[str] = "exp"

    def weigh(
        self, query: Query, optimistic: Estimates, choice: int, doubts: list[Doubt]
    ) -> Estimates:
        belief, shortest = query.belief, optimistic.costs[choice]
        unit, savings, delays = roadmap_of(belief.instance).unit, {}, {}
        for road, seen_from, travel in doubts:
            around = paths_to_goal(_knowing_blocked(belief, road)).distance
            if around[belief.location] < math.inf:  # or else it is open, as the weather is good
                p_blocked = belief.instance.roads[road].p_blocked
                late = travel + float(around[seen_from]) * unit
                savings[road] = p_blocked * (late - float(around[belief.location]) * unit)
                delays[road] = p_blocked * (late - shortest)
        if not savings:
            return optimistic
        best = max(savings, key=savings.__getitem__)
        return _offering(query, choice, shortest + delays[best], {best: savings[best]}, 0, 0)


@dataclass(frozen=True)
class Voi(SensingOptimist):
    """Sensing a road saves what optimistic trips would gain by knowing of its block from now on."""

    name: ClassVar[str] = "voi"
    needs_worker: ClassVar[bool] = True

    weathers: int = 50

    def __post_init__(self) -> None:
        if not 1 <= self.weathers <= _MOST_WEATHERS:
            raise InputError(f"weathers must be from 1 to {_MOST_WEATHERS:,}, not {self.weathers}")

    def weigh(
        self, query: Query, optimistic: Estimates, choice: int, doubts: list[Doubt]
    ) -> Estimates:
        belief, savings = query.belief, {}
        total, good = self._trips(belief, query.key)
        if not good:
            return Estimates([math.inf] * len(query.targets), optimistic.samples, self.weathers)
        for road, *_ in doubts:
            # An open road changes no optimistic trip, so only the weathers with it blocked count.
            unaware, _ = self._trips(belief, query.key, secretly_blocked=road)
            aware, _ = self._trips(_knowing_blocked(belief, road), query.key)
            savings[road] = belief.instance.roads[road].p_blocked * (unaware - aware) / good
        return _offering(query, choice, total / good, savings, good, self.weathers)

    def _trips(
        self, belief: Belief, key: int, secretly_blocked: int | None = None
    ) -> tuple[float, int]:
        """Their total cost over the good weathers, and how many those are."""
        party = Party.allocate(belief, key, np.array([belief.location]))
        roadmap = party.knowledge.roadmap
        if secretly_blocked is not None:
            roadmap = roadmap._replace(threshold=roadmap.threshold.copy())
            roadmap.threshold[secretly_blocked] = ALL
            party = party._replace(knowledge=party.knowledge._replace(roadmap=roadmap))
        totals = np.zeros((chunk_of(self.weathers - 1) + 1, 1))
        good = optimistic_rollouts(party, 0, self.weathers, totals, silent_alarm())
        return math.fsum(totals.flat) * roadmap.unit, good


def _knowing_blocked(belief: Belief, road: int) -> Belief:
    return belief.updated(belief.location, [Sighting(road, blocked=True)])


def _doubts(query: Query, paths: Paths, choice: int) -> Iterator[Doubt]:
    """On the way from the chosen successor."""
    belief, location, travel = query.belief, query.targets[choice], query.travel_costs[choice]
    roadmap = roadmap_of(belief.instance)
    while location != roadmap.goal:
        arc = paths.last_arc[location]
        if belief.status[road := int(roadmap.road[arc])] == UNKNOWN:
            yield Doubt(road, location, travel)
        location, travel = int(roadmap.tail[arc]), travel + belief.instance.roads[road].cost


def _offering(
    query: Query, choice: int, moving: float, savings: dict[int, float], good: int, rollouts: int
) -> Estimates:
    """The optimistic move at its expected cost, against sensing each road first."""
    price = query.belief.instance.sensing_cost
    assert price is not None
    costs, samples = [math.inf] * len(query.targets), [0] * len(query.targets)
    costs[choice], samples[choice] = moving, good
    costs += [moving + (price - saving) for saving in savings.values()]
    return Estimates(costs, samples + [good] * len(savings), rollouts, sensing=tuple(savings))
