"""Choosing the roads to raise or clear, so that the most people can reach help or are in time.

Two blocked roads in series gain nothing alone, so a greedy rule may also take a chain of them. The
best of the rules is then improved by tearing parts of it down and building them anew.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from random import Random
from typing import ClassVar, NamedTuple

import numpy as np

from ctpd.graph.dijkstra import paths_from
from ctpd.jit.arrays import Floats, Integers
from ctpd.jit.bits import LANES
from ctpd.model.instance import Instance
from ctpd.model.network import protect
from ctpd.policies.protocol import Query
from ctpd.town.openings import WORK, Openings, serve_from, try_opening, weigh_chains
from ctpd.town.simulation import IN_TIME, Question, Simulator, Trial
from ctpd.town.trips import with_leaves
from ctpd.town.weathers import Block, Stratum, TownWeathers

RULES = "singles", "chains", "use"
Roads = frozenset[int]

_ROUNDS = 4  # stages of improvement
_MOST_TRIES, _WORK_A_ROUND = 60, 30_000_000  # in each; the second in arcs relaxed
_WEATHERS = 1_500_000, 128, 8_192  # times the town's size, and the bounds on their number
_CHEAPER_WITH_NO_LIMIT = 8  # times
_MOST_SETS, _WORK_ON_SETS = 20_000, 2e8  # that are all tried; the second in arcs and blocks too
_CHAIN_WEATHERS, _CHAINS_EACH = 18, 6  # in which chains are looked for at each step
_JOINED_LANES = 1, 1, 3, 1, 1, 12  # weathers whose blocks a chain passes together, in turn
_DETOURS = 1 / 3, 1 / 12, 1 / 48  # shares of the limit that avoiding a usual block is worth
_NOISE = 1e-9


@dataclass(frozen=True, eq=False)
class RoadSearch:
    """The search for the roads to protect, as work that is done in stages before an analysis."""

    name: ClassVar[str] = "protect"

    question: Question
    strata: list[Stratum]
    key: int  # of the weathers on which it chooses
    # By road and driveway, the road of the map that protects it. One more number stands for none.
    whole_roads: Integers
    prices: Floats  # by whole road; infinite if it is ruled out
    required: tuple[int, ...]
    budget: float

    def stages(self, instance: Instance) -> int:
        return 2 + _ROUNDS

    def prepare(self, stage: int, data: bytes, query: Query) -> bytes:
        """Run one stage on the choice from the stage before, and return the new choice."""
        planner, required = _Planner(self, query.belief.instance, stage), frozenset(self.required)
        choice = json.loads(data or "{}")
        if stage == 0:
            rules = [planner.complete(required, with_chains) for with_chains in (False, True)]
            rules.append(planner.by_use(required))
            choice["rivals"] = dict(zip(RULES, map(sorted, rules), strict=True))
            best = planner.best_of([*rules, *planner.every_set(required)])
        else:
            best = frozenset(chain.from_iterable(choice["steps"]))
        if stage > _ROUNDS:
            choice["steps"] = [sorted(step) for step in planner.in_order(best, required)]
        else:
            choice["steps"] = [sorted(planner.improved(best, required) if stage else best)]
        return json.dumps(choice).encode()

    def trial(self, simulator: Simulator, choice: bytes) -> Trial:
        """Return the gains of each prefix of the chosen steps, and then of each rule's roads."""
        chosen, raising = json.loads(choice), _Raising(self, simulator)
        steps = chosen["steps"]
        plans = [[*chain(*steps[: at + 1])] for at in range(len(steps))]
        masks = [np.isin(raising.owner, plan) for plan in (*plans, *chosen["rivals"].values())]

        def gains(key: int, stratum: Stratum, block: Block, before: Floats) -> Floats:
            stays = raising.weathers.draw(key, stratum, block.first // LANES, block.lanes).blocked
            closed = (np.where(mask, stays, block.blocked) for mask in masks)
            after = (
                simulator.totals(simulator.dry_ways.travel(each, block.lanes)) for each in closed
            )
            return np.array([each[IN_TIME] - before[0, IN_TIME] for each in after])

        return gains


class _Raising:
    """What protecting a road does to a town's weathers. A flooded junction stays flooded."""

    def __init__(self, search: RoadSearch, simulator: Simulator) -> None:
        instance, origins, none = simulator.instance, search.question.origins, len(search.prices)
        by_road = np.append(search.whole_roads, none)  # for the road that is always open
        raised = protect(instance.network, np.flatnonzero(search.whole_roads != none).tolist())
        self.weathers = TownWeathers(replace(instance, network=raised), origins)
        self.owner = np.append(by_road, by_road[origins.roads].repeat(2))  # by road and piece


class _Choice(NamedTuple):
    """Some roads that could be protected next."""

    roads: Roads
    gain: float
    price: float


class _Planner:
    """Tries sets of roads on the weathers that are kept for choosing."""

    def __init__(self, search: RoadSearch, instance: Instance, stage: int) -> None:
        question, self._budget = search.question, search.budget * (1 + _NOISE)
        self._simulator = simulator = Simulator(instance, question._replace(policies=()))
        self._whole_roads, self._random = search.whole_roads, Random(stage)
        ways, raising = simulator.dry_ways, _Raising(search, simulator)
        graph, self._sources = with_leaves(ways.graph, ways), ways.streets.ends
        work, fewest, most = _WEATHERS
        work *= _CHEAPER_WITH_NO_LIMIT if question.within is None else 1
        counts = simulator.weathers.counts_for(
            search.strata, min(max(work // graph.locations, fewest), most)
        )
        blocks, chances = simulator.weathers.mixed(search.key, search.strata, counts)
        stays, _ = raising.weathers.mixed(search.key, search.strata, counts)
        closed = np.array([[each.blocked for each in own] for own in (blocks, stays)])
        weights = np.append(np.zeros(ways.graph.locations), question.origins.weights)
        owner = np.append(raising.owner[graph.road], len(search.prices))
        self._openings = Openings.allocate(graph, simulator.limit, weights, owner, closed, chances)
        serve_from(self._openings, self._sources, np.array([each.lanes for each in blocks]))
        self._at_first = self._openings.served.copy(), self._openings.distances.copy()
        may_help = np.isin(
            np.arange(len(search.prices)), raising.owner[(closed[0] & ~closed[1]).any(axis=0)]
        )
        self._own_prices = search.prices
        self._prices = np.where(may_help, search.prices, np.inf)  # of the roads that may be chosen
        self._protected: Roads = frozenset()

    def complete(self, roads: Roads, with_chains: bool, shunned: Roads = frozenset()) -> Roads:
        """Add what gains the most for its price until nothing does. The first shuns some roads."""
        self._start_from(roads)
        while choices := self._choices(with_chains):
            allowed = [each for each in choices if not each.roads & shunned]
            self._protect(max(allowed or choices, key=_worth).roads)
            shunned = frozenset()
        return self._protected

    def by_use(self, roads: Roads) -> Roads:
        """Add the roads with the most users when dry, times their chance of a block, that fit."""
        users = self._simulator.dry_sums().roads[0]
        users *= self._simulator.instance.blockage.marginals[: len(users)]
        users = np.bincount(self._whole_roads[: len(users)], users) * (self._prices < np.inf)
        for road in np.argsort(-users, kind="stable")[: np.count_nonzero(users)].tolist():
            roads = roads | {road} if self._price(roads | {road}) <= self._budget else roads
        return roads

    def every_set(self, required: Roads) -> list[Roads]:
        """List all the sets of roads that the budget allows, or none if they are too many."""
        free = [
            road for road in np.flatnonzero(self._prices < np.inf).tolist() if road not in required
        ]
        most = min(
            _MOST_SETS, int(_WORK_ON_SETS / len(self._openings.owner) / len(self._openings.chances))
        )
        sets = [required]
        for road in free:
            sets += [each | {road} for each in sets if self._price(each | {road}) <= self._budget]
            if len(sets) > most:
                return []
        return sets

    def best_of(self, plans: list[Roads]) -> Roads:
        """Return the first of the plans that gain the most."""
        self._start_from(frozenset())
        gains = self._gains(plans)
        return plans[int(np.argmax(gains >= gains.max() * (1 - _NOISE)))]

    def improved(self, best: Roads, required: Roads) -> Roads:
        """Take out some roads that lie together, or put in a large chain, and complete the rest."""
        self._start_from(required)
        bold = sorted(self._choices(True), key=lambda each: -each.gain)[:_MOST_TRIES]
        self._openings.counts[WORK] = 0
        for turn in range(_MOST_TRIES if bold else 0):
            if self._openings.counts[WORK] > _WORK_A_ROUND:
                break
            steps = self._random.sample(own := self._stretches(best - required), len(own))
            kept = required | self._random.choice(bold).roads if turn % 2 else required
            dropped = self._random.randint(1, 1 + len(steps) // 3) * (1 - turn % 2)
            for step in steps[dropped:]:
                kept = kept | step if self._price(kept | step) <= self._budget else kept
            best = self.best_of([best, self.complete(kept, True, shunned=best - kept)])
        return best

    def in_order(self, plan: Roads, required: Roads) -> Iterator[Roads]:
        """Yield the plan as steps, each of which gains the most for its price. Idle roads go."""
        for road in sorted(plan - required, key=lambda each: -self._prices[each]):
            plan = self.best_of([plan - {road}, plan])
        self._prices = np.where(
            np.isin(np.arange(len(self._prices)), [*plan]), self._prices, np.inf
        )
        self._start_from(required)
        yield from filter(None, [required])
        while rest := plan - self._protected:
            choices = [
                *self._choices(True),
                _Choice(rest, self._gains([rest])[0], self._price(rest)),
            ]
            yield (step := max(choices, key=_worth).roads)
            self._protect(step)

    def _stretches(self, roads: Roads) -> list[Roads]:
        """Split some roads into those that touch, or now and then into single ones."""
        network, groups = self._simulator.instance.network, list[Roads]()
        is_split = self._random.random() < 0.3
        for road in sorted(roads):
            near = {leg.road for end in network.roads[road][:2] for leg in network.exits[end]}
            joined = [each for each in groups if each & near and not is_split]
            groups = [
                *(each for each in groups if each not in joined),
                frozenset([road]).union(*joined),
            ]
        return groups

    def _choices(self, with_chains: bool) -> list[_Choice]:
        """List the single roads, and perhaps chains, that the budget allows and that gain."""
        left = self._budget - self._price(self._protected)
        is_free = (self._prices <= left) & ~self._openings.is_protected[:-1]
        singles = np.flatnonzero(is_free)
        gains = np.empty(len(singles))
        try_opening(self._openings, np.arange(len(singles) + 1), singles, False, gains)
        found = zip(singles[gains > 0].tolist(), gains[gains > 0].tolist(), strict=True)
        choices = [
            _Choice(frozenset([road]), gain, self._prices.item(road)) for road, gain in found
        ]
        if with_chains and len(singles) > 1:
            prices = np.append(np.where(is_free, self._prices, np.inf), np.inf)
            chains = [*dict.fromkeys(each for each in self._chains(prices, left) if len(each) > 1)]
            pairs = zip(chains, self._gains(chains).tolist(), strict=True)
            choices += [_Choice(each, gain, self._price(each)) for each, gain in pairs if gain > 0]
        return choices

    def _chains(self, by_road: Floats, left: float) -> Iterator[Roads]:
        """Yield the most promising chains in some weathers: the blocks on the cheapest ways in."""
        openings, graph = self._openings, self._openings.graph
        usual = float(np.median(by_road[by_road < np.inf])) or 1.0
        owner, weathers = openings.owner[:-1], np.flatnonzero(openings.chances).tolist()
        by_arc = np.maximum(by_road[owner], _NOISE * usual)
        detours = _DETOURS if openings.limit < np.inf else _DETOURS[:1]
        seen = set()
        for turn in range(_CHAIN_WEATHERS):
            block, lane = divmod(self._random.choice(weathers), LANES)
            own = openings.served[block, self._sources[0]]
            lanes = own & np.uint64((2 ** _JOINED_LANES[turn % 6] - 1 << lane) % 2**LANES)
            is_closed, stays = (openings.closed[:, block] & lanes != 0)[:, graph.road]
            prices = np.where(
                stays, np.inf, np.where(is_closed & ~openings.is_protected[owner], by_arc, 0)
            )
            detour = detours[turn // 6 % len(detours)]
            if (key := (prices.tobytes(), detour)) in seen:
                continue
            seen.add(key)
            rate = (
                detour * openings.limit / usual
                if openings.limit < np.inf
                else self._longest / usual
            )
            paths = paths_from(graph._replace(cost=graph.cost + rate * prices), self._sources)
            paths.arc[self._sources] = len(prices)
            weigh_chains(
                openings, paths, prices, block, lanes, found := np.zeros((3, graph.locations))
            )
            openings.counts[WORK] += len(prices)
            ends = np.flatnonzero((found[0] > 0) & (found[1] <= left))
            gains, spent = found[:2, ends]
            by_worth, by_gain = (
                np.argsort(-each, kind="stable") for each in (gains / spent, gains)
            )
            for node in ends[[*by_worth[:_CHAINS_EACH], *by_gain[: _CHAINS_EACH // 2]]].tolist():
                roads = set()
                while (arc := paths.arc.item(node)) < len(prices):
                    roads |= {owner.item(arc)} if prices[arc] else set()
                    node = graph.tail.item(arc)
                yield frozenset(roads)

    @property
    def _longest(self) -> float:
        return self._simulator.instance.network.longest_path or 1.0

    def _price(self, roads: Roads) -> float:
        return float(sum(map(self._own_prices.item, sorted(roads))))

    def _gains(self, plans: list[Roads], keeps: bool = False) -> Floats:
        """Return what each set of unprotected roads would add."""
        first, gains = np.cumsum([0, *map(len, plans)]), np.empty(len(plans))
        roads = np.array([road for plan in plans for road in sorted(plan)], np.int64)
        try_opening(self._openings, first, roads, keeps, gains)
        return gains

    def _protect(self, roads: Roads) -> None:
        self._gains([roads], keeps=True)
        self._protected |= roads

    def _start_from(self, roads: Roads) -> None:
        if not self._protected <= roads:
            self._openings.served[:], self._openings.distances[:] = self._at_first
            self._openings.is_protected[:], self._protected = False, frozenset()
        self._protect(roads - self._protected)


def _worth(choice: _Choice) -> tuple[float, int]:
    """Rank a choice by its gain for its price, and else by how few its roads are."""
    return float(f"{choice.gain / max(choice.price, 1e-300):.9g}"), -len(choice.roads)
