"""Scout as a policy: it learns a toll for each road, and races the moves that the tolls favour."""

import math
import struct
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import ClassVar

import numpy as np

from ctpd.errors import InputError
from ctpd.jit import clock
from ctpd.jit.deadline import no_deadline
from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.policies.budget import RolloutPolicy
from ctpd.policies.protocol import Estimates, Preparing, Query
from ctpd.policies.scout.lookouts import lookouts
from ctpd.policies.scout.preparation import Schedule, carried, learnt_tolls, training_stage
from ctpd.policies.scout.race import Race, run_race
from ctpd.policies.scout.sensing import Sums, best_rule, sensing_estimates, tried_rules
from ctpd.policies.scout.sensing_rules import RULES
from ctpd.policies.scout.subproblems import Subproblem, first_subproblem, subproblem_for
from ctpd.policies.scout.tolls import TollMap, in_units, typical_cost
from ctpd.policies.scout.traveller import HELD, Traveller

_USUAL_PRACTICE = 80
_MOST_PRACTICE, _MOST_STEPS, _WIDEST_MARGIN = 100_000, 10**9, 1000
_FEWEST_ROADS, _MOST_ROADS = 25, 1250  # that count towards the amount of practice
_MOST_ROADS_IN_A_CORRIDOR = 75  # where each new trip waits for a preparation of its own
_FEWEST_STAGES, _LONGEST_STAGE = 10, 4_000_000  # the latter in steps: about a fifth of a second
_SCORE_ERROR = 0.25  # median roads
_SENSING_STAGES = 3  # for each of the others
# On an instance with a sensing cost, these follow the tolls in what the preparation leaves.
_SUMS = struct.Struct(f"<{3 * len(RULES)}d")


@dataclass(frozen=True)
class Scout(RolloutPolicy, Preparing):
    """Until it has been prepared, it goes by the first tolls."""

    name: ClassVar[str] = "scout"
    version: ClassVar[int] = 2
    earlier: ClassVar[Mapping[int, Mapping[str, object]]] = {1: {"edition": 1}}
    default_rollouts: ClassVar[int] = 1000

    practice: int = _USUAL_PRACTICE  # thousands of steps for each uncertain road
    margin: float = 3.0  # standard errors by which a successor must trail, to be dropped
    independent: bool = False  # whether it plans as if roads were, with their marginal chances
    corridor: bool = True  # whether it keeps to a part of a large map
    steps: int = 150  # thousands that a decision's rollouts may take there
    edition: int = version  # the version whose decisions it makes

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 0 <= self.practice <= _MOST_PRACTICE:
            raise InputError(f"practice must be from 0 to {_MOST_PRACTICE:,}, not {self.practice}")
        if not 1 <= self.steps <= _MOST_STEPS:
            raise InputError(f"steps must be from 1 to {_MOST_STEPS:,}, not {self.steps}")
        if not 0 <= self.margin <= _WIDEST_MARGIN:
            raise InputError(f"margin must be from 0 to {_WIDEST_MARGIN:,}, not {self.margin:g}")
        if not 1 <= self.edition <= self.version:
            raise InputError(f"edition must be from 1 to {self.version}, not {self.edition}")

    @property
    def recipe(self) -> str:
        whole = ", no corridor" * (self.edition > 1 and not self.corridor)
        apart = ", independent" * self.independent
        return f"{self.name} {self.edition}, practice={self.practice}{apart}{whole}"

    def stages(self, instance: Instance) -> int:
        return self._toll_stages(instance) * (1 + _SENSING_STAGES * _can_sense(instance))

    def prepare(self, stage: int, data: bytes, query: Query) -> bytes:
        stages = self._toll_stages(query.belief.instance)
        work = self._steps(query.belief.instance) // stages
        instance = self._first_subproblem(query.belief.instance).instance
        query = replace(query, belief=Belief.initial(instance))
        if stage < stages:
            return training_stage(query, data, stage, stages, work, self._schedule())
        tolls, sums = (data, ()) if stage == stages else _tolls_and_sums(instance, data)
        return tolls + _SUMS.pack(*tried_rules(learnt_tolls(instance, tolls), query, sums, work))

    def carried_over(self, data: bytes, instance: Instance, changed: Instance) -> bytes:
        tolls, _ = _tolls_and_sums(instance, data)
        return (
            carried(tolls, *map(self._first_subproblem, (instance, changed))) + data[len(tolls) :]
        )

    def having(self, data: bytes) -> "PreparedScout":
        return PreparedScout(**asdict(self), data=data)

    def estimate(self, query: Query) -> Estimates:
        return self.having(b"").estimate(query)

    def _as_believed(self, instance: Instance) -> Instance:
        is_split = self.independent and instance.hazards
        return with_independent_roads(instance) if is_split else instance

    def _first_subproblem(self, instance: Instance) -> Subproblem:
        may_narrow = self.corridor and self.edition > 1
        return (first_subproblem if may_narrow else Subproblem)(self._as_believed(instance))

    def _schedule(self) -> Schedule:
        if self.edition == 1:
            return Schedule(always_close=0.0)
        return Schedule().stretched(max(1.0, self.practice / _USUAL_PRACTICE))

    def _toll_stages(self, instance: Instance) -> int:
        steps = self._steps(instance)
        return max(_FEWEST_STAGES, math.ceil(steps / _LONGEST_STAGE)) if steps else 0

    def _steps(self, instance: Instance) -> int:
        part = self._first_subproblem(instance)
        roads = part.instance.blockage.certainties.count(UNKNOWN)
        most = _MOST_ROADS_IN_A_CORRIDOR if part.corridor else _MOST_ROADS
        return 1000 * self.practice * min(max(roads, _FEWEST_ROADS), most) if roads else 0


@dataclass(frozen=True)
class PreparedScout(Scout):
    data: bytes = field(default=b"", repr=False)

    def estimate(self, query: Query) -> Estimates:
        started, instance = clock.now(), self._as_believed(query.belief.instance)
        if instance is not query.belief.instance:
            query = replace(query, belief=replace(query.belief, instance=instance))
        part, tolls, sums = self._fitted_to(query.belief)
        work = 1000.0 * self.steps if self._first_subproblem(instance).corridor else math.inf
        return part.estimate(partial(self._estimate, tolls, sums, started, work), query)

    def route(self, belief: Belief, origin: int) -> list[int]:
        belief = replace(belief, instance=self._as_believed(belief.instance))
        part, tolls, _ = self._fitted_to(belief)
        if not (within := part.belief_within(replace(belief, location=origin))):
            return []
        roads = learnt_tolls(part.instance, tolls).given(within, key=0).best_way(within)
        return list(part.roads.take(roads).tolist())

    def tolls_at(self, belief: Belief, key: int) -> tuple[Subproblem, Belief, TollMap]:
        """Return the part of the map to plan on, the belief within it, and the tolls there."""
        part, tolls, _ = self._fitted_to(belief)
        within = part.belief_within(belief)
        assert within
        return part, within, learnt_tolls(part.instance, tolls).given(within, key)

    def _fitted_to(self, belief: Belief) -> tuple[Subproblem, bytes, Sums]:
        """The part of the map to plan on, with the tolls there and the sums of sensing."""
        tolls, sums = _tolls_and_sums(belief.instance, self.data)
        first = self._first_subproblem(belief.instance)
        part = subproblem_for(belief) if first.corridor else first
        return part, tolls if part is first else carried(tolls, first, part), sums

    def _estimate(
        self, tolls: bytes, sums: Sums, started: float, work: float, query: Query
    ) -> Estimates:
        instance = query.belief.instance
        toll_map = learnt_tolls(instance, tolls).given(query.belief, query.key)
        if _can_sense(instance) and (found := sensing_estimates(toll_map, best_rule(sums), query)):
            return found
        targets, travel_costs = query.merged_targets, list(query.travel_costs)
        wild_cards = lookouts(toll_map, query) if instance.hazards else []
        if instance.give_up_cost is not None:  # it runs in the race, as a way to the goal
            wild_cards.append(len(targets))
            targets.append(instance.common_end)
            travel_costs.append(instance.give_up_cost)
        traveller = Traveller.allocate(toll_map, query.belief, query.key)
        scaled = in_units(np.array(travel_costs), toll_map.graph.unit)
        error = _SCORE_ERROR * typical_cost(instance) if self.edition > 1 else math.inf
        rules = self.margin, wild_cards, work, error
        race = Race.allocate(traveller, np.array(targets), scaled, *rules)
        rollouts = self.spend(partial(run_race, race), started)
        if not rollouts:  # the time ran out before the start, and the scores will have to do
            run_race(race, 0, 0, no_deadline())
        costs, samples = _standings(race, targets, travel_costs)
        count = len(query.targets)
        giving_up = costs[-1] if instance.can_give_up else None
        return Estimates(costs[:count], samples[:count], rollouts, giving_up=giving_up)


@kept_with_argument
def with_independent_roads(instance: Instance) -> Instance:
    """A copy with no hazards and the same marginal chances, kept below 1, which drops a road."""
    own, marginals = instance.network.p_blocked, np.minimum(instance.blockage.marginals, 1 - 1e-9)
    return instance.with_network(p_blocked=np.where(own == 1, own, marginals), hazards=())


def _can_sense(instance: Instance) -> bool:
    return instance.sensing_cost is not None


def _tolls_and_sums(instance: Instance, data: bytes) -> tuple[bytes, Sums]:
    if not _can_sense(instance) or len(data) < _SUMS.size:
        return data, ()
    return data[: -_SUMS.size], _SUMS.unpack(data[-_SUMS.size :])


def _standings(
    race: Race, targets: list[int], travel_costs: list[float]
) -> tuple[list[float], list[int]]:
    """The leader has the mean of its trips, and each of the others what it was behind by."""
    graph, runners = race.traveller.knowledge.graph, race.runners.tolist()
    samples = [0] * len(travel_costs)
    for successor, count, *_ in runners:
        samples[successor] = count
    leader, count, *_, total = runners[race.leader[0]]
    scores, counts = race.traveller.plans.distance, race.traveller.counts
    ahead = total / count if count else scores[counts[HELD], targets[leader]]
    lowest = travel_costs[leader] + float(ahead) * graph.unit
    next_lowest = math.nextafter(lowest, math.inf)  # so that rounding cannot change the choice
    costs = [max(lowest + behind * graph.unit, next_lowest) for behind in race.behind.tolist()]
    for place, target in enumerate(targets):
        if target == graph.goal:
            costs[place] = max(travel_costs[place], next_lowest)
    costs[leader] = lowest
    return costs, samples
