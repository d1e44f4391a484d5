"""The four policies for remote sensing in Table 2 of Eyerich, Keller and Helmert (AAAI 2010).

They are Bnaya, Felner and Shimony's (2009), reconstructed from that paper's account of them. Each
travels as OMT does, and they differ in which roads of the optimistic path they pay to sense.
"""

import math
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from ctpd.errors import InputError
from ctpd.graph.compiled import statuses, whole_graph
from ctpd.graph.dijkstra import Paths, paths_to_goal
from ctpd.graph.successors import optimistic_paths
from ctpd.jit.bits import ALL
from ctpd.jit.deadline import no_deadline
from ctpd.model.belief import REVERSING, Belief, Sighting
from ctpd.model.blockage import OPEN, UNKNOWN
from ctpd.model.ending import cheapest_ending
from ctpd.model.instance import Instance
from ctpd.policies.omt import Omt, estimates_along
from ctpd.policies.oro import Travellers, optimistic_rollouts
from ctpd.policies.protocol import Estimates, Estimator, Query
from ctpd.sampling.scenarios import Scenarios
from ctpd.sampling.weathers import CHUNK

_MOST_WEATHERS = 1_000_000


class UnknownRoad(NamedTuple):
    """An unknown road of the optimistic path."""

    road: int
    seen_from: int  # the location at which the path comes to it
    travel: float  # to get there


@dataclass(frozen=True)
class Never(Omt):
    """The optimistic policy, which never senses."""

    name: ClassVar[str] = "never"


@dataclass(frozen=True)
class SensingOptimist(Estimator):
    """A policy that travels as OMT does, and may first pay to sense a road of its path."""

    needs_worker: ClassVar[bool] = False
    senses_at_once: ClassVar[bool] = True

    @classmethod
    def objection(cls, instance: Instance) -> str | None:
        if instance.sensing_cost is not None:
            return None
        return (
            f"senses roads from afar, and {instance.name} has no price for that."
            " Give one with --sensing-cost."
        )

    def estimate(self, query: Query) -> Estimates:
        paths = optimistic_paths(query.belief)
        optimistic = estimates_along(paths, query)
        choice = list(optimistic.costs).index(min(optimistic.costs))
        if cheapest_ending(query.belief.instance, math.inf) < optimistic.costs[choice]:
            return optimistic
        unknown = list(_unknown_roads_ahead(query, paths, choice))
        return self.consider_sensing(query, optimistic, choice, unknown) if unknown else optimistic

    @abstractmethod
    def consider_sensing(
        self, query: Query, optimistic: Estimates, choice: int, unknown: list[UnknownRoad]
    ) -> Estimates:
        """Return estimates that choose between the optimistic move and sensing a road first."""


@dataclass(frozen=True)
class Always(SensingOptimist):
    """The policy that senses its whole path first. The likeliest block goes before the others."""

    name: ClassVar[str] = "always"

    def consider_sensing(
        self, query: Query, optimistic: Estimates, choice: int, unknown: list[UnknownRoad]
    ) -> Estimates:
        belief, count = query.belief, len(query.targets)
        known = paths_to_goal(whole_graph(belief.instance), closed=statuses(belief) != OPEN)
        by_known_roads = estimates_along(known, query)
        if math.isclose(
            min(by_known_roads.costs), optimistic.costs[choice], rel_tol=1e-12
        ):  # among ties
            return by_known_roads
        road = max(unknown, key=lambda each: belief.chance_blocked(each.road)).road
        return Estimates([math.inf] * (count + 1), (0,) * (count + 1), 0, count, sensing=(road,))


@dataclass(frozen=True)
class Exp(SensingOptimist):
    """The policy that values sensing a road at its chance of a block times the travel wasted."""

    name: ClassVar[str] = "exp"

    def consider_sensing(
        self, query: Query, optimistic: Estimates, choice: int, unknown: list[UnknownRoad]
    ) -> Estimates:
        belief, shortest = query.belief, optimistic.costs[choice]
        graph, savings, delays = whole_graph(belief.instance), {}, {}
        for road, seen_from, travel in unknown:
            around = optimistic_paths(_knowing_blocked(belief, road)).distance
            around = np.minimum(around, graph.give_up_cost) * graph.unit
            if around[belief.node] < math.inf:  # or else it is open, as the weather is good
                p_blocked = belief.chance_blocked(road)
                late = travel + float(around[seen_from])
                if graph.backs_out and around[seen_from] >= graph.give_up_cost * graph.unit:
                    # It backs out, and at worst all the way to here.
                    late = min(late, (1 + REVERSING) * travel + float(around[belief.node]))
                savings[road] = p_blocked * (late - float(around[belief.node]))
                delays[road] = p_blocked * (late - shortest)
        if not savings:
            return optimistic
        best = max(savings, key=savings.__getitem__)
        return _move_or_sense(query, choice, shortest + delays[best], {best: savings[best]}, 0, 0)


@dataclass(frozen=True)
class Voi(SensingOptimist):
    """The policy that values sensing a road at what sampled optimistic trips gain by knowing it."""

    name: ClassVar[str] = "voi"
    needs_worker: ClassVar[bool] = True

    weathers: int = 50

    def __post_init__(self) -> None:
        if not 1 <= self.weathers <= _MOST_WEATHERS:
            raise InputError(f"weathers must be from 1 to {_MOST_WEATHERS:,}, not {self.weathers}")

    def consider_sensing(
        self, query: Query, optimistic: Estimates, choice: int, unknown: list[UnknownRoad]
    ) -> Estimates:
        belief, savings = query.belief, {}
        total, good = self._trips(belief, query.key)
        if not good:
            return Estimates([math.inf] * len(query.targets), optimistic.samples, self.weathers)
        for road, *_ in unknown:
            # An open road changes no optimistic trip, so only the weathers with it blocked count.
            unaware, _ = self._trips(belief, query.key, secretly_blocked=road)
            aware, _ = self._trips(_knowing_blocked(belief, road), query.key)
            savings[road] = belief.chance_blocked(road) * (unaware - aware) / good
        return _move_or_sense(query, choice, total / good, savings, good, self.weathers)

    def _trips(
        self, belief: Belief, key: int, secretly_blocked: int | None = None
    ) -> tuple[float, int]:
        """Return the total cost of optimistic trips in the weathers that count, and how many."""
        travellers = Travellers.allocate(belief, key, np.array([belief.node]))
        knowledge, weathers = travellers.knowledge, travellers.knowledge.weathers
        if secretly_blocked is not None:
            scenarios = Scenarios.allocate(_knowing_blocked(belief, secretly_blocked))
            weathers = weathers._replace(threshold=weathers.threshold.copy(), scenarios=scenarios)
            weathers.threshold[secretly_blocked] = ALL
            travellers = travellers._replace(knowledge=knowledge._replace(weathers=weathers))
        totals = np.zeros(((self.weathers - 1) // CHUNK + 1, 1))
        good = optimistic_rollouts(travellers, 0, self.weathers, totals, no_deadline())
        return math.fsum(totals.flat) * knowledge.graph.unit, good


def _knowing_blocked(belief: Belief, road: int) -> Belief:
    """Return the belief after learning that a road is blocked."""
    return belief.updated(belief.location, [Sighting(road, blocked=True)])


def _unknown_roads_ahead(query: Query, paths: Paths, choice: int) -> Iterator[UnknownRoad]:
    """Yield the unknown roads of the optimistic path from the chosen successor, in order."""
    belief, graph = query.belief, whole_graph(query.belief.instance)
    location, travel = query.merged_targets[choice], query.travel_costs[choice]
    for arc in paths.onward(graph, location):
        if belief.status[road := int(graph.road[arc])] == UNKNOWN:
            yield UnknownRoad(road, location, travel)
        location, travel = int(graph.head[arc]), travel + graph.cost.item(arc) * graph.unit


def _move_or_sense(
    query: Query, choice: int, moving: float, savings: dict[int, float], good: int, rollouts: int
) -> Estimates:
    """Return the estimates of the optimistic move, and of sensing each road before it."""
    price = query.belief.instance.sensing_cost
    assert price is not None
    costs, samples = [math.inf] * len(query.targets), [0] * len(query.targets)
    costs[choice], samples[choice] = moving, good
    costs += [moving + (price - saving) for saving in savings.values()]
    samples += [good] * len(savings)
    return Estimates(costs, samples, rollouts, sensing=tuple(savings), giving_up=math.inf)
