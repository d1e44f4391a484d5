"""Scout's preparation for a whole town: tolls that lead to its goals from anywhere.

The first tolls grow with the odds of a block, at the best of a few rates. Temporal differences then
make each the mean rise in score on reaching its road. Validation keeps whichever did best, or no
tolls at all. The trips are from junctions all over the map, so any origins can share the result.
"""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ctpd.jit.arrays import Floats
from ctpd.jit.bits import LANES
from ctpd.model.blockage import UNKNOWN
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Query
from ctpd.policies.scout.hypotheses import Hypotheses, prior_hypotheses
from ctpd.town.analysis import ABSENT, SCOUT, Origins
from ctpd.town.simulation import PAID, Question, Simulator, pack_arrays, unpack_arrays
from ctpd.town.streets import with_driveways
from ctpd.town.trips import PolicyTrips, Tolls
from ctpd.town.weathers import Stratum

VERSION = 1  # raised whenever the same analysis may come to other sums

# These were chosen on generated towns.
_RATES = 1.0, 2.0, 4.0  # median roads, for a road that is as likely blocked as open
_DOUBT = 0.02  # keeps the toll of a road that is surely flooded to 50 times that
_UNLIKELY = 2e-4  # a chance that gets no toll
_LESSONS = 12  # stages of temporal differences
_FIRST_TOLL_WORTH, _MOST_A_LESSON = 20, 32  # samples
_JUNCTIONS = 500  # from which each stage makes trips
_MOST_BLOCKS = 8  # of weathers in a stage, where the junctions are fewer
_VALIDATION = 2  # times the weathers of another stage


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
        counts, sums = practice.regrets(tolls)
        added = np.minimum(counts, _MOST_A_LESSON)
        tolls += (sums / np.maximum(counts, 1) - tolls) * added / (samples + added)
        samples += added
        return pack_arrays(tolls=np.maximum(tolls, 0), first=first, samples=samples)


def unpack_tolls(instance: Instance, data: bytes) -> Tolls:
    """Return the tolls that a finished preparation has learnt."""
    return _with_hypotheses(with_driveways(instance), unpack_arrays(data)["tolls"])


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
        self._instance, self._simulator, self._key = instance, Simulator(instance, question), key
        self._anything = Stratum("", 1.0, [np.array(each.weights) for each in instance.hazards])
        self._weathers = LANES * min(_JUNCTIONS // count, _MOST_BLOCKS)

    def cheapest(self, entries: list[Floats]) -> Floats:
        """Return the tolls whose trips cost the least, in the same weathers."""
        paid = self._travel([*map(self._trips_with, entries)], _VALIDATION * self._weathers)
        return entries[int(paid.argmin())]

    def regrets(self, tolls: Floats) -> list[Floats]:
        """Return how often each way's toll was tested, and the sum of what it should have been."""
        trips = self._trips_with(tolls)
        regrets = np.zeros((2, *trips.traveller.plans.weights.shape))
        trips.traveller = trips.traveller._replace(regrets=regrets)
        self._travel([trips], self._weathers)
        regrets[1] *= trips.unit
        ways = tolls.shape[1]
        return [
            np.array([np.bincount(trips.ways, row, ways)[:ways] for row in each])
            for each in regrets
        ]

    def _trips_with(self, tolls: Floats) -> PolicyTrips:
        return self._simulator.trips_with(_with_hypotheses(self._instance, tolls))

    def _travel(self, policies: list[PolicyTrips], weathers: int) -> Floats:
        """Make each policy's trips, and return what all of its trips cost."""
        simulator, paid = self._simulator, np.zeros(len(policies))
        for block, _ in simulator.weathers.blocks(self._key, self._anything, range(weathers)):
            drawn = block.blocked, block.lanes
            arrives = simulator.shortest.travel(*drawn).arrives
            paid += [
                simulator.totals(each.travel(*drawn, arrives))[PAID].sum() for each in policies
            ]
        return paid
