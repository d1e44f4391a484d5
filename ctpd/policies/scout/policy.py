"""Scout as a policy: it learns a toll for each road, and races the moves that the tolls favour."""

import math
import struct
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import ClassVar

import numpy as np

from ctpd.errors import InputError
from ctpd.graph.compiled import statuses
from ctpd.jit import clock
from ctpd.jit.arrays import Flags
from ctpd.jit.deadline import no_deadline
from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.model.experiment import MAX_ROLLOUTS
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.policies.budget import RolloutPolicy
from ctpd.policies.protocol import Estimates, Preparing, Query
from ctpd.policies.scout.areas import (
    WHOLE_MAP,
    area_at,
    first_level,
    in_units,
    is_large,
    typical_cost,
)
from ctpd.policies.scout.race import Race, Rules, run_race
from ctpd.policies.scout.sensing import (
    RULES,
    AreaOutgrownError,
    Sums,
    best_rule,
    sensing_estimates,
    tried_rules,
)
from ctpd.policies.scout.tolls import TollMap, first_tolls, learnt_tolls, tolls_for
from ctpd.policies.scout.training import Stage, training_stage
from ctpd.policies.scout.traveller import HELD, Traveller

_USUAL_PRACTICE, _USUAL_RACE = 80, 1000
_MOST_PRACTICE, _MOST_STEPS, _WIDEST_MARGIN = 100_000, 10**9, 1000
_ROADS_COUNTED = 25, 1250  # the fewest and the most, towards the amount of practice
_ROADS_COUNTED_IN_A_CORRIDOR = 12, 60  # where each new trip waits for a preparation of its own
_FEWEST_STAGES, _LONGEST_STAGE = 10, 4_000_000  # the latter in steps: about a fifth of a second
_SENSING_STAGES = 3  # for each of the others
_SCORE_ERROR = 0.25  # median roads
_PRECISION_AT_START = 1 / 30  # the standard error of a trip's first estimate, as a share of it
_STEPS_AT_START = 10  # times `steps`, to reach that
_MOST_LOOKOUTS, _LEAST_TOLD = 2, 0.05
# On an instance with a sensing cost, these follow the tolls in what the preparation leaves.
_SUMS = struct.Struct(f"<{3 * len(RULES)}d")


@dataclass(frozen=True)
class Scout(RolloutPolicy, Preparing):
    """Scout and its parameters. Until it has been prepared, it goes by the first tolls."""

    name: ClassVar[str] = "scout"
    version: ClassVar[int] = 3
    default_rollouts: ClassVar[int] = 20_000

    race: int | None = None  # rollouts after which the leader has won
    practice: int = _USUAL_PRACTICE  # thousands of steps for each uncertain road
    margin: float = 3.0  # standard errors by which a successor must trail, to be dropped
    independent: bool = False  # whether it plans as if roads were, with their marginal chances
    corridor: bool = True  # whether it plans on a part of a large map
    steps: int = 150  # thousands that a race may take on a large map

    def __post_init__(self) -> None:
        if self.race is None and self.rollouts is None and self.time_limit is None:
            object.__setattr__(self, "race", _USUAL_RACE)
        super().__post_init__()
        if self.race is not None and not 1 <= self.race <= MAX_ROLLOUTS:
            raise InputError(f"race must be from 1 to {MAX_ROLLOUTS:,}, not {self.race}")
        if not 0 <= self.practice <= _MOST_PRACTICE:
            raise InputError(f"practice must be from 0 to {_MOST_PRACTICE:,}, not {self.practice}")
        if not 1 <= self.steps <= _MOST_STEPS:
            raise InputError(f"steps must be from 1 to {_MOST_STEPS:,}, not {self.steps}")
        if not 0 <= self.margin <= _WIDEST_MARGIN:
            raise InputError(f"margin must be from 0 to {_WIDEST_MARGIN:,}, not {self.margin:g}")

    @property
    def recipe(self) -> str:
        parts = [f"{self.name} {self.version}", f"practice={self.practice}"]
        if self.independent:
            parts.append("independent")
        if not self.corridor:
            parts.append("no corridor")
        return ", ".join(parts)

    def stages(self, instance: Instance) -> int:
        instance = self._as_believed(instance)
        stages = _stage_count(self._practice_steps(instance))
        # Each move of a trial of sensing takes many searches, too many to learn from in a corridor.
        if instance.sensing_cost is not None and self._first_level(instance) == WHOLE_MAP:
            return stages * (1 + _SENSING_STAGES)
        return stages

    def prepare(self, stage: int, data: bytes, query: Query) -> bytes:
        instance = self._as_believed(query.belief.instance)
        query = replace(query, belief=Belief.initial(instance))
        steps = self._practice_steps(instance)
        stages = _stage_count(steps)
        if stage >= stages:
            tolls, sums = _tolls_and_sums(instance, data)
            tried = tried_rules(learnt_tolls(instance, tolls), query, sums, steps // stages)
            return tolls + _SUMS.pack(*tried)
        first = first_tolls(instance, self._first_level(instance))
        stretch = max(1.0, self.practice / _USUAL_PRACTICE)
        data = training_stage(first, query, data, Stage(stage, stages, steps // stages, stretch))
        if stage == stages - 1 and instance.sensing_cost is not None:
            return data + bytes(_SUMS.size)
        return data

    def with_preparation(self, data: bytes) -> "PreparedScout":
        return PreparedScout(**asdict(self), data=data)

    def estimate(self, query: Query) -> Estimates:
        return self.with_preparation(b"").estimate(query)

    def _as_believed(self, instance: Instance) -> Instance:
        if self.independent and instance.hazards:
            return with_independent_roads(instance)
        return instance

    def _first_level(self, instance: Instance) -> int:
        return first_level(instance) if self.corridor else WHOLE_MAP

    def _practice_steps(self, instance: Instance) -> int:
        area = area_at(instance, self._first_level(instance))
        roads = np.count_nonzero(statuses(Belief.initial(instance)).take(area.roads) == UNKNOWN)
        fewest, most = _ROADS_COUNTED if area.level == WHOLE_MAP else _ROADS_COUNTED_IN_A_CORRIDOR
        return 1000 * self.practice * min(max(int(roads), fewest), most) if roads else 0


@dataclass(frozen=True)
class PreparedScout(Scout):
    """Scout with the tolls that its preparation has learnt."""

    data: bytes = field(default=b"", repr=False)  # what the preparation's last stage gave

    def tolls_at(self, belief: Belief, key: int) -> tuple[TollMap, Belief]:
        """Return the tolls that scout goes by, and the belief as it plans with it."""
        belief = replace(belief, instance=self._as_believed(belief.instance))
        tolls, _ = _tolls_and_sums(belief.instance, self.data)
        return tolls_for(belief, tolls, self._first_level(belief.instance), key), belief

    def route(self, belief: Belief, origin: int) -> list[int]:
        toll_map, belief = self.tolls_at(belief, key=0)
        return toll_map.best_way(replace(belief, node=origin))

    def estimate(self, query: Query) -> Estimates:
        started = clock.now()
        toll_map, belief = self.tolls_at(query.belief, query.key)
        query = Query(belief, query.targets, query.travel_costs, query.key)
        if belief.instance.sensing_cost is not None:
            found = self._estimate_sensing(toll_map, query)
            if found:
                return found
        if toll_map.area.level == WHOLE_MAP:
            within = Query(belief, tuple(query.merged_targets), query.travel_costs, query.key)
            return self._race(toll_map, within, started)
        within, is_inside = _query_within(toll_map, query)
        return self._race(toll_map, within, started).among_all(is_inside)

    def _estimate_sensing(self, toll_map: TollMap, query: Query) -> Estimates | None:
        """Return the estimates of the best rule of sensing, if it has a say in this decision."""
        tolls, sums = _tolls_and_sums(query.belief.instance, self.data)
        within, is_inside = _query_within(toll_map, query)
        try:
            found = sensing_estimates(toll_map, best_rule(sums), within)
        except AreaOutgrownError:
            wider = tolls_for(query.belief, tolls, toll_map.area.level + 1, query.key)
            return self._estimate_sensing(wider, query)
        return found.among_all(is_inside) if found else None

    def _race(self, toll_map: TollMap, query: Query, started: float) -> Estimates:
        """Simulate trips from each successor until one is clearly best, and estimate each."""
        belief, instance = query.belief, query.belief.instance
        targets, travel_costs = list(query.targets), list(query.travel_costs)
        wild_cards = _lookouts(toll_map, query) if instance.hazards else []
        if instance.give_up_cost is not None:  # it runs in the race, as a way to the goal
            wild_cards.append(len(targets))
            targets.append(toll_map.graph.goal)
            travel_costs.append(instance.give_up_cost)
        race = Race.allocate(
            Traveller.allocate(toll_map, belief, query.key),
            self._rules(belief, toll_map),
            np.array(targets),
            in_units(np.array(travel_costs), toll_map.graph.unit),
            wild_cards,
        )
        rollouts = self.spend(partial(run_race, race), started)
        if not rollouts:  # the time ran out before the start, and the scores will have to do
            run_race(race, 0, 0, no_deadline())
        costs, samples = _standings(race, targets, travel_costs)
        count = len(query.targets)
        giving_up = costs[-1] if instance.can_give_up else None
        return Estimates(costs[:count], samples[:count], rollouts, giving_up=giving_up)

    def _rules(self, belief: Belief, toll_map: TollMap) -> Rules:
        """Return the rules of a race. The first of a trip takes most care over its estimate."""
        instance = belief.instance
        most_work = 1000.0 * self.steps if is_large(instance) else math.inf
        rules = Rules(
            margin=self.margin,
            score_error=_SCORE_ERROR * typical_cost(instance),
            most_weathers=self.race or math.inf,
            most_work=most_work,
            work_for_precision=most_work,
        )
        if belief.node != instance.start:
            return rules
        return rules._replace(
            precision=_PRECISION_AT_START,
            dearest_trip=_dearest_trip(toll_map),
            work_for_precision=1000.0 * self.steps * _STEPS_AT_START,
        )


@kept_with_argument
def with_independent_roads(instance: Instance) -> Instance:
    """Return a copy with no hazards, whose roads have the same marginal chances."""
    own = instance.network.p_blocked
    marginals = np.minimum(instance.blockage.marginals, 1 - 1e-9)  # as 1 would drop the road
    return instance.with_network(p_blocked=np.where(own == 1, own, marginals), hazards=())


def _dearest_trip(toll_map: TollMap) -> float:
    """Return what one block could cost: giving up, or else a way round by the map's far end."""
    graph, _, distance = toll_map.whole_map
    if graph.give_up_cost < math.inf:
        return graph.give_up_cost
    farthest = float(distance.max(initial=0.0, where=distance < math.inf))
    return 2 * farthest + 1  # the dearest road is one unit long


def _stage_count(steps: int) -> int:
    """Return the number of stages in which tolls are learnt from that many steps."""
    return max(_FEWEST_STAGES, math.ceil(steps / _LONGEST_STAGE)) if steps else 0


def _tolls_and_sums(instance: Instance, data: bytes) -> tuple[bytes, Sums]:
    """Split what a preparation gave into the packed tolls and the sums of the rules of sensing."""
    if instance.sensing_cost is None or len(data) < _SUMS.size:
        return data, ()
    return data[: -_SUMS.size], _SUMS.unpack(data[-_SUMS.size :])


def _query_within(toll_map: TollMap, query: Query) -> tuple[Query, Flags]:
    """Return a query of the successors that lie in the area, by its numbers, and which they are."""
    places = toll_map.area.places_of(query.merged_targets)
    is_inside = places >= 0
    travel_costs = tuple(np.compress(is_inside, query.travel_costs).tolist())
    targets = tuple(places[is_inside].tolist())
    return Query(query.belief, targets, travel_costs, query.key), is_inside


def _lookouts(toll_map: TollMap, query: Query) -> list[int]:
    """Return the successors whose roads tell the most of the hazards, for the travel to them.

    A road tells the share of its variance that lies between the hypotheses.
    """
    area, (chances, odds) = toll_map.area, toll_map.hypotheses
    weights, apart = odds[1:] / odds[1:].sum(), chances[:, 1:]
    mean = np.einsum("rh,h->r", apart, weights)
    share = np.einsum("rh,h->r", (apart - mean[:, None]) ** 2, weights) / (mean * (1 - mean))
    share *= statuses(query.belief).take(area.roads) == UNKNOWN
    told = np.bincount(area.graph.tail, share.take(area.rows), area.graph.locations)
    told[area.graph.goal] = 0.0
    told = np.minimum(told.take(query.targets), 1.0)
    worth = told / (np.array(query.travel_costs) / area.graph.unit + 1e-9)
    best = np.argsort(-worth, kind="stable")[:_MOST_LOOKOUTS].tolist()
    return [place for place in best if told[place] >= _LEAST_TOLD]


def _standings(
    race: Race, targets: list[int], travel_costs: list[float]
) -> tuple[list[float], list[int]]:
    """Return each successor's estimate, and its number of trips.

    The leader has the mean of its trips, and each of the others that and what it was behind by.
    """
    graph, samples = race.traveller.knowledge.graph, [0] * len(targets)
    for successor, count, *_ in race.runners.tolist():
        samples[successor] = count
    runner = race.runners[race.leader[0]]
    leader = int(runner["successor"])
    if samples[leader]:
        onward = runner["total"] / runner["samples"]
    else:
        onward = race.traveller.plans.distance[race.traveller.counts[HELD], targets[leader]]
    lowest = travel_costs[leader] + float(onward) * graph.unit
    next_lowest = math.nextafter(lowest, math.inf)  # so that rounding cannot change the choice
    costs = [max(lowest + behind * graph.unit, next_lowest) for behind in race.behind.tolist()]
    for place, target in enumerate(targets):
        if target == graph.goal:
            costs[place] = max(travel_costs[place], next_lowest)
    costs[leader] = lowest
    return costs, samples
