"""Scout's preparation for a whole town: tolls that lead to its goals from anywhere.

The first tolls grow with the odds of a block, at the best of a few rates. Temporal differences then
make each the mean rise in score on reaching its road. Validation keeps whichever did best, or no
tolls at all. The trips are from junctions all over the map, so any origins can share the result.
"""

from dataclasses import dataclass
from functools import lru_cache, partial
from typing import ClassVar

import numpy as np

from ctpd.jit.arrays import Floats
from ctpd.jit.bits import ALL, LANES, NONE, ONE
from ctpd.model.blockage import UNKNOWN
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Query
from ctpd.policies.scout.hypotheses import Hypotheses, prior_hypotheses
from ctpd.town.analysis import ABSENT, SCOUT, Origins
from ctpd.town.simulation import PAID, News, Question, Simulator, pack_arrays, unpack_arrays
from ctpd.town.streets import with_driveways
from ctpd.town.trips import PolicyTrips, Tolls
from ctpd.town.weathers import Block, Stratum

VERSION = 1  # raised whenever the same analysis may come to other sums

# These were chosen on generated towns.
_RATES = 1.0, 2.0, 4.0  # median roads, for a road that is as likely blocked as open
_DOUBT = 0.02  # keeps the toll of a road that is surely flooded to 50 times that
_UNLIKELY = 2e-4  # a chance that gets no toll
_LESSONS = 12  # stages of temporal differences
_INFORMED_EVERY = 3  # lessons, in which travellers know the flood at once, as by a gauge
_SURE = 100.0  # times the usual odds of the hypothesis that they then hold
_FIRST_TOLL_WORTH, _MOST_A_LESSON = 20, 32  # samples
_JUNCTIONS = 500  # from which each stage makes trips
_MOST_BLOCKS = 8  # of weathers in a stage, where the junctions are fewer
_VALIDATION = 2  # times the weathers of another stage
_WORK_ON_NEWS = 1_000  # lessons for each news of sensors, times the locations and the kinds of news


@dataclass(frozen=True)
class TownScout:
    """Scout for trips to a town's goals, or from its depots, as a policy that prepares."""

    name: ClassVar[str] = SCOUT

    from_depots: bool

    @property
    def recipe(self) -> str:
        return f"{SCOUT} {VERSION} for a town, {'from depots' if self.from_depots else 'to goals'}"

    def stages(self, instance: Instance) -> int:
        return _LESSONS + 2

    def prepare(self, stage: int, data: bytes, query: Query) -> bytes:
        """Run one stage on the data from the stage before, and return the new data."""
        instance = with_driveways(query.belief.instance)
        practice = _Practice(instance, self.from_depots, stage, query.key)
        if stage == 0:
            first = _first_tolls(instance)
            tolls = practice.cheapest([rate * first for rate in _RATES])
            return pack_arrays(tolls=tolls, first=tolls, samples=0 * tolls + _FIRST_TOLL_WORTH)
        tolls, first, samples = unpack_arrays(data).values()
        if stage > _LESSONS:
            return pack_arrays(tolls=practice.cheapest([tolls, first, 0 * first]))
        is_informed = stage % _INFORMED_EVERY == 0 and len(tolls) > 1
        held = range(1, len(tolls)) if is_informed else [0]
        _learn(tolls, samples, np.sum([practice.regrets(tolls, each) for each in held], axis=0))
        return pack_arrays(tolls=tolls, first=first, samples=samples)


def simulator_with(instance: Instance, question: Question, data: bytes) -> Simulator:
    """Return a simulator of all travellers' trips. `data` is scout's preparation, or else empty."""
    if not data:
        return Simulator(instance, question)
    instance_with_driveways = with_driveways(instance)
    tolls = _with_hypotheses(instance_with_driveways, unpack_arrays(data)["tolls"])
    simulator = Simulator(instance, question, tolls)
    simulator.relearn = partial(_relearnt, instance_with_driveways, question.from_depots)
    return simulator


def _relearnt(instance: Instance, from_depots: bool, tolls: Tolls, news: News) -> Tolls:
    """Return the tolls after lessons in weathers that fit the news, as many as are cheap.

    A toll is the price of a detour, and on a small map one road's state changes most detours.
    """
    lessons = min(_WORK_ON_NEWS // (len(instance.locations) << len(news)), _LESSONS)
    by_way, samples = tolls.by_way.copy(), 0 * tolls.by_way + _FIRST_TOLL_WORTH
    for lesson in range(lessons if news else 0):
        practice = _practice(instance, from_depots, 1 + lesson)
        _learn(by_way, samples, practice.regrets(by_way, 0, news))
    return tolls._replace(by_way=by_way)


@lru_cache(_LESSONS)
def _practice(instance: Instance, from_depots: bool, lesson: int) -> "_Practice":
    return _Practice(instance, from_depots, lesson, lesson)


def _learn(tolls: Floats, samples: Floats, regrets: Floats) -> None:
    """Move each toll towards what it should have been, by how often that was tested."""
    counts, sums = regrets
    added = np.minimum(counts, _MOST_A_LESSON)
    tolls += (sums / np.maximum(counts, 1) - tolls) * added / (samples + added)
    samples += added
    np.maximum(tolls, 0, out=tolls)


def _with_hypotheses(instance: Instance, by_way: Floats) -> Tolls:
    return Tolls(by_way.astype(float), *_hypotheses(instance))


def _hypotheses(instance: Instance) -> Hypotheses:
    if not instance.hazards:
        return Hypotheses(instance.network.p_blocked[:, None], np.ones(1))
    return prior_hypotheses(instance, np.arange(len(instance.roads)))


def _first_tolls(instance: Instance) -> Floats:
    """Return the tolls at a rate of one median road, in single precision as they are kept."""
    network, chances = instance.network, _hypotheses(instance).chances.T
    status = np.frombuffer(instance.blockage.certainties, np.uint8)
    odds = chances / (1 + _DOUBT - chances) * (chances > _UNLIKELY) * (status == UNKNOWN)
    costs = network.costs[network.costs > 0]
    return np.tile(odds * (np.median(costs) if len(costs) else 0.0), 2).astype(np.float32)


class _Practice:
    """One stage's trips, from some of the town's junctions and in weathers of its own."""

    def __init__(self, instance: Instance, from_depots: bool, stage: int, key: int) -> None:
        spacing = -(-len(instance.locations) // _JUNCTIONS)
        locations = np.arange(stage * spacing // (_LESSONS + 2), len(instance.locations), spacing)
        absent, count = np.full(len(locations), ABSENT), len(locations)
        places = absent, locations, absent, np.zeros(count), np.zeros((count, 2))
        question = Question(Origins([], np.ones(count), *places), 0, from_depots, (), None)
        self._instance, self._simulator = instance, Simulator(instance, question)
        anything = Stratum("", 1.0, [np.array(each.weights) for each in instance.hazards])
        weathers = LANES * min(_JUNCTIONS // count, _MOST_BLOCKS)
        weathers *= _VALIDATION if stage in (0, _LESSONS + 1) else 1
        drawn = self._simulator.weathers.blocks(key, anything, range(weathers))
        self._blocks = [block for block, _ in drawn]

    def cheapest(self, entries: list[Floats]) -> Floats:
        """Return the tolls whose trips cost the least, in the same weathers."""
        paid = self._travel([*map(self._trips_with, entries)], self._blocks)
        return entries[int(paid.argmin())]

    def regrets(self, tolls: Floats, held: int, news: News = ()) -> Floats:
        """Return how often each way's toll was tested, and the sum of what it should have been.

        Travellers set out with the hypothesis `held`, in the weathers that it fits best, or else
        with the `news` of sensors, in the weathers that give it.
        """
        whole = _with_hypotheses(self._instance, tolls)
        whole.odds[held] *= _SURE if held else 1
        trips, odds = self._simulator.trips_with(whole, news), whole.odds_given(news)
        regrets = np.zeros((2, *trips.traveller.plans.weights.shape))
        trips.traveller = trips.traveller._replace(regrets=regrets)
        blocks = [_fitting(each, whole, held) if held else each for each in self._blocks]
        for road, is_blocked in news:
            flip = NONE if is_blocked else ALL
            blocks = [b._replace(lanes=b.lanes & (b.blocked[road] ^ flip)) for b in blocks]
        self._travel([trips], [each for each in blocks if each.lanes])
        regrets[1] *= trips.unit
        ways, places = tolls.shape[1], np.argsort(np.argsort(-odds, kind="stable"))
        return np.array(
            [
                [np.bincount(trips.ways, row, ways)[:ways] for row in each[places]]
                for each in regrets
            ]
        )

    def _trips_with(self, tolls: Floats) -> PolicyTrips:
        return self._simulator.trips_with(_with_hypotheses(self._instance, tolls))

    def _travel(self, policies: list[PolicyTrips], blocks: list[Block]) -> Floats:
        """Make each policy's trips, and return what all of its trips cost."""
        simulator, paid = self._simulator, np.zeros(len(policies))
        for block in blocks:
            drawn = block.blocked, block.lanes
            arrives = simulator.shortest.travel(*drawn).arrives
            paid += [
                simulator.totals(each.travel(*drawn, arrives))[PAID].sum() for each in policies
            ]
        return paid


def _fitting(block: Block, tolls: Tolls, hypothesis: int) -> Block:
    """Return the block with only the lanes that the hypothesis explains better than any other."""
    chances, lanes = tolls.chances[:, 1:], np.arange(LANES, dtype=np.uint64)
    roads = np.flatnonzero(block.blocked[: len(chances)])
    is_blocked = block.blocked[roads, None] >> lanes & ONE
    # Whole numbers, whose sums do not hang on the order of adding.
    if_open, if_blocked = (np.log([1 - chances, chances]) * 1000).round()
    fits = if_open.sum(axis=0) + np.einsum("rl,rh->lh", is_blocked, (if_blocked - if_open)[roads])
    own = (ONE << lanes)[1 + fits.argmax(axis=1) == hypothesis]
    return block._replace(lanes=block.lanes & own.sum())
