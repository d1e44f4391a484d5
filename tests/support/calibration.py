"""Maps on which an estimate is easily wrong, and how scout's first compares with its real cost.

Plain runs would seldom meet the rare blocks that make these maps hard. So the runs are stratified:
each combination of a map's key roads and scenarios gets runs of its own, weighted by its chance.
"""

import hashlib
import itertools
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ctpd import Instance
from ctpd.model.decision import Reason
from ctpd.model.ending import shortest_trip
from ctpd.model.hazards import Hazard, Scenario
from ctpd.model.network import Network
from ctpd.model.weather import Weather
from ctpd.policies.choosing import WholeDecision
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Query
from ctpd.policies.scout.policy import Scout
from tests.support.floods import with_generated_floods
from tests.support.maps import arrive, at_start, cost_of
from tests.support.scouting import ready


class Case(NamedTuple):
    instance: Instance
    key_roads: tuple[int, ...] = ()  # whose blocks are dear


def river(side, bridges, p_blocked=0.02, give_up=None, reach=5):
    """A grid town that a river cuts in two. `bridges` maps a row to its bridge's chance of a block.

    The trip runs along the first bridge's row, from `reach` blocks before it to as many beyond.
    `give_up` is a multiple of the optimistic cost.
    """
    numbers, bank, row = (
        np.arange(side * side).reshape(side, side),
        side // 2 - 1,
        next(iter(bridges)),
    )
    across = np.delete(np.column_stack([numbers[:-1], numbers[1:]]).reshape(-1, 2, side), bank, 0)
    ends = np.vstack(
        [
            [numbers[bank : bank + 2, each] for each in bridges],
            across.transpose(0, 2, 1).reshape(-1, 2),
            np.column_stack([numbers[:, :-1].ravel(), numbers[:, 1:].ravel()]),
        ]
    )
    chances = np.full(len(ends), float(p_blocked))
    chances[: len(bridges)] = list(bridges.values())
    costs = np.random.default_rng(side).integers(80, 121, len(ends))
    names = [f"{x}_{y}" for x in range(side) for y in range(side)]
    network = Network(names, ends[:, 0], ends[:, 1], costs, chances)
    start, goal = numbers.item(bank - reach, row), numbers.item(bank + 1 + reach, row)
    key_roads = tuple(at for at, chance in enumerate(bridges.values()) if chance)
    return Case(giving_up_at(Instance("river", network, start, (goal,)), give_up), key_roads)


def giving_up_at(instance, multiple):
    cost = multiple and multiple * shortest_trip(instance, instance.start).cost
    return replace(instance, give_up_cost=cost)


def with_ramp(case, bypass):
    """Start above the town: a one-way ramp leads into it, and a sure bypass to the goal."""
    instance, network = case.instance, case.instance.network
    above = len(network.locations)
    network = Network(
        [*network.locations, "above"],
        [*network.end_a, above, above],
        [*network.end_b, instance.start, instance.goal],
        [*network.costs, 10.0, bypass],
        [*network.p_blocked, 0.0, 0.0],
        reverse_costs=[*network.costs, math.inf, bypass],
    )
    return case._replace(instance=replace(instance, network=network, start=above))


def with_rare_flood(case, weight):
    """Add a flood of that weight, which blocks every tenth road. The first is a bridge."""
    roads = range(0, len(case.instance.network.roads), 10)
    flood = Hazard("river", (Scenario.of("high", weight, [(road, 1.0) for road in roads]),))
    return case._replace(instance=case.instance.with_network(hazards=(flood,)))


def flooded_town(side, seed, give_up):
    """A town with no river, under three floods over rolling ground."""
    case = river(side, dict.fromkeys([side // 3, *range(side)], 0.0), 0.0, give_up, side // 4)
    points = [tuple(map(float, name.split("_"))) for name in case.instance.network.locations]
    dry = case.instance.with_network(coordinates=points)
    return Case(with_generated_floods(dry, seed, (0.03, 0.15, 0.4), (0.5, 0.2, 0.03)))


class Figures(NamedTuple):
    estimate: float  # the mean of scout's first estimates
    spread: float  # the largest share by which one of ten estimates strays from their mean
    cost: float
    cost_ci95: float
    over_omt: float  # by how much scout costs more, in the same weathers
    over_omt_ci95: float


def calibration(case, runs, policy=None):
    """Share that many runs of scout and omt among the strata, with a tenth at least for each."""
    instance, random = case.instance, np.random.default_rng(0)
    policy = ready(policy or Scout(), instance)
    scout, omt = _Driver(instance, policy), _Driver(instance, Omt())
    means, variances, total = np.zeros(3), np.zeros(3), 0.0
    for chance, chances in _strata(case):
        count, rows = math.ceil(runs * max(chance, 0.1)), []
        for _ in range(count):
            weather = Weather((random.random(len(chances)) < chances).tobytes())
            if instance.can_give_up or weather.clairvoyant_trip(instance):
                estimate, cost = scout.trip(weather)
                rows.append((estimate, cost, cost - omt.trip(weather)[1]))
        if rows:
            weight = chance * len(rows) / count
            means += weight * np.mean(rows, axis=0)
            variances += weight**2 * np.var(rows, axis=0) / max(1, len(rows) - 1)
            total += weight
    (estimate, cost, over), (_, cost_ci95, over_ci95) = means / total, 2 * variances**0.5 / total
    return Figures(estimate, _spread(instance, policy), cost, cost_ci95, over, over_ci95)


def _strata(case):
    """Yield each stratum's chance, and the roads' chances of a block within it."""
    blockage, keys = case.instance.blockage, list(case.key_roads)
    for outcomes in itertools.product(*(enumerate(each.weights) for each in blockage.hazards)):
        chances = np.array(blockage.chances_given([outcome for outcome, _ in outcomes]))
        for blocks in itertools.product([0.0, 1.0], repeat=len(keys)):
            chance = math.prod(weight for _, weight in outcomes)
            chance *= np.where(blocks, chances[keys], 1 - chances[keys]).prod()
            if chance > 0:
                within = chances.copy()
                within[keys] = blocks
                yield chance, within


class _Driver:
    """A policy that decides once for each belief, since most runs begin alike."""

    def __init__(self, instance, policy):
        self._instance, self._policy, self._decisions = instance, policy, {}

    def trip(self, weather):
        """Return the first estimate that the policy made, and the trip's cost."""
        belief, cost, estimate = at_start(self._instance, weather), 0.0, None
        while not self._instance.is_goal(belief.location):
            known = belief.node, hashlib.sha1(belief.status).digest()
            if known not in self._decisions or self._decisions[known].is_trapped:  # by its trail
                self._decisions[known] = _decision(belief, self._policy, len(self._decisions))
            decision = self._decisions[known]
            if estimate is None and decision.reason == Reason.PLANNED:
                estimate = cost + decision.estimates[decision.choice]
            cost += cost_of(self._instance, decision)
            if decision.gives_up:
                break
            belief = belief.after(decision.path, decision.backs_out)
            belief = arrive(belief, decision.target, weather)
        return cost if estimate is None else estimate, cost


def _decision(belief, policy, key):
    return WholeDecision(policy, all_candidates=False)(Query(belief, (), (), key))


def _spread(instance, policy):
    """Ask for the first estimate ten times, with every road at the start open."""
    belief = at_start(instance, Weather(bytes(len(instance.network.roads))))
    decisions = [_decision(belief, policy, key) for key in range(10)]
    estimates = np.array([each.estimates[each.choice] for each in decisions])
    return float(np.abs(estimates / estimates.mean() - 1).max())
