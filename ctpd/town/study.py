"""How an analysis goes about its weathers: how many each stratum gets, and in which batches."""

import itertools
import math
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ctpd.jit.arrays import Floats, Integers
from ctpd.jit.bits import LANES
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.network import hash_arrays
from ctpd.policies.protocol import Query, prepared_here
from ctpd.sampling.streams import town_key
from ctpd.town.analysis import SCOUT, Analysis, Protection
from ctpd.town.estimates import Estimate, Moments, Sample
from ctpd.town.remedies import Search, recipe_of, search_for
from ctpd.town.simulation import (
    ARRIVED,
    GAIN,
    IN_TIME,
    PAID,
    WEATHER,
    Question,
    Simulated,
    Simulator,
    Sums,
)
from ctpd.town.tolls import TownScout, simulator_with
from ctpd.town.weathers import Stratum, share_out, strata_of

MOST_WEATHERS = 1_000_000

_PRECISION = 0.01  # of each total, as its interval's half-width
_GAIN_PRECISION = 0.02, 0.0005  # of what a remedy gains, or else of all people or a whole trip
_LEAST_COUNTED = 0.5  # of everyone: a total of fewer people need be no more precise than that many
_RARE_BLOCKS = 10
_NOTABLE = 1e-5  # a road's chance of a block, times the share of the people who take it
# These four are in weathers times the town's size, and are kept within the bounds that follow.
_MOST_BY_DEFAULT = 200_000_000, 1_000, 50_000
_MOST_FOR_RARE_BLOCKS = 10_000_000, 0, 50_000
_FIRST_ROUND = 4_000_000, 64, 512  # for each stratum, unless there are many
_BATCH = 500_000, 16, 1_024
_CHEAPER_WITHOUT_POLICIES = 16  # times
_MOST_GROWTH = 4  # times, from round to round, as a few weathers tell their spread poorly
_MARGIN = 1.15  # times the weathers that seem to be needed, so that one more round does
_MOST_SUMS = 4_000_000  # strata times origins
_FEWEST_STRATA = 8
# A worker keeps its simulator between batches.
_latest: dict[tuple[Instance, str, "Prepared"], Simulator] = {}


class WeatherRange(NamedTuple):
    """A batch of an analysis: some weathers in a row, all of one stratum."""

    stratum: int
    weathers: range


class Prepared(NamedTuple):
    """What is worked out before an analysis's weathers. Either is empty if it has no need of it."""

    tolls: bytes = b""  # scout's
    choice: bytes = b""  # of its remedy


class Study:
    """An analysis, with all that follows from its definition alone."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, town = analysis, analysis.town
        network, origins = town.instance.network, town.origins
        self.key = town_key(analysis.seed, town.instance.whole_network)
        unnamed, areas = origins._replace(names=[]), len(town.areas)
        self.question = Question(
            unnamed, areas, town.from_depots, analysis.policies, analysis.within, analysis.sensors
        )
        most = max(_FEWEST_STRATA, _MOST_SUMS // len(origins.weights))
        self.strata = strata_of(network, min(most, analysis.weathers or most))
        self._chances = np.array([each.chance for each in self.strata])
        self._size = len(network.locations) + len(origins.weights)

    @cached_property
    def simulator(self) -> Simulator:
        """Return a simulator of the clairvoyant's trips alone, which need no preparation."""
        return Simulator(self.analysis.town.instance, self.question._replace(policies=()))

    @property
    def scout(self) -> TownScout | None:
        """Return what prepares scout's tolls, if it travels."""
        return TownScout(self.question.from_depots) if SCOUT in self.analysis.policies else None

    def search(self, tolls: bytes) -> Search | None:
        """Return what chooses the analysis's remedy, if it has one."""
        if self.analysis.remedy is None:
            return None
        return search_for(self.analysis, self.question, self.strata, tolls)

    @property
    def search_recipe(self) -> str:
        return recipe_of(self.analysis, self.strata)

    def prepare_here(self) -> Prepared:
        """Prepare scout and choose the remedy in this process."""
        instance = self.analysis.town.instance
        tolls = prepared_here(self.scout, instance) if self.scout else b""
        search = self.search(tolls)
        return Prepared(tolls, prepared_here(search, instance) if search else b"")

    def job(
        self, prepared: Prepared
    ) -> Callable[[WeatherRange], tuple[Callable[[Query], Simulated], Query]]:
        """Return a function from a batch to a worker's task of simulating it, and its query."""
        terms = self.question, prepared, self.search(prepared.tolls)
        query = Query(Belief.initial(self.analysis.town.instance), (), (), self.key)
        return lambda batch: (
            partial(_simulate, *terms, self.strata[batch.stratum], batch.weathers),
            query,
        )

    def gains(self, sums: Mapping[int, Sums]) -> Estimate:
        """Estimate what each variant of the remedy gains: people, or else cost for each trip."""
        below = WEATHER if isinstance(self.analysis.remedy, Protection) else ARRIVED
        products = np.array([each.gains for each in sums.values()])
        return self.sample(sums).ratio(Moments.among(products, GAIN, below))

    @cached_property
    def _is_certain(self) -> np.ndarray:
        return np.array([self.simulator.weathers.is_certain(each) for each in self.strata])

    def sample(self, sums: Mapping[int, Sums]) -> Sample:
        """Return the sample of the strata that have those sums, as if there were no others."""
        taken = list(sums)
        counts = np.array([each.weathers for each in sums.values()], float)
        return Sample(
            self._chances[taken] / self._chances[taken].sum(), counts, self._is_certain[taken]
        )

    def next_round(self, sums: Mapping[int, Sums]) -> list[WeatherRange]:
        """Return the batches that are due after those whose sums these are, if any."""
        if not sums:
            return self._batches(self._first_counts(), 0)
        if self.analysis.weathers:
            return []
        counts = self.sample(sums).counts
        wanted = np.minimum(self._needed(sums), _MOST_GROWTH * counts)
        more = np.maximum(wanted - counts, 0)
        room = self._affordable(*_MOST_BY_DEFAULT) - counts.sum()
        if room < LANES or not more.any():
            return []
        more = np.floor(np.ceil(more) * min(1, room / np.ceil(more).sum()))
        return self._batches(more.astype(np.int64), int(counts.sum()))

    def _first_counts(self) -> Integers:
        """Return each stratum's weathers. A given total goes half by chance, and half equally."""
        is_random, total = ~self._is_certain, self.analysis.weathers
        if total is None:
            each = self._affordable(*_FIRST_ROUND) * min(1, _FEWEST_STRATA / len(self.strata))
            return np.where(is_random, max(int(each), _BATCH[1]), 1)
        return share_out(total, self._chances, self._is_certain)

    def _needed(self, sums: Mapping[int, Sums]) -> Floats:
        """Return the weathers that would make each total precise, by Neyman's allocation."""
        sample, town = self.sample(sums), np.array([each.areas[:, -1] for each in sums.values()])
        everyone, aims = self.question.origins.weights.sum(), []
        for above, below in (ARRIVED, WEATHER), (IN_TIME, WEATHER), (PAID, ARRIVED):
            total = sample.ratio(Moments.among(town, above, below))
            least = _LEAST_COUNTED * everyone * (below == WEATHER)
            aims.append((total, _PRECISION * np.maximum(total.value, least)))
        if self.analysis.remedy:
            whole = everyone if isinstance(self.analysis.remedy, Protection) else total.value[0]
            gains, (of_itself, of_whole) = self.gains(sums), _GAIN_PRECISION
            allowed = np.maximum(of_itself * gains.value.max(initial=0), of_whole * whole)
            aims.append((gains, np.full(len(gains.value), allowed)))
        needed = np.array([self._needed_for_rare_blocks(*each) for each in sums.items()])
        for (_, errors, spreads), allowed in aims:
            for at in np.flatnonzero(~(errors <= allowed) & (allowed > 0)).tolist():
                counts = _MARGIN * spreads[:, at] * spreads[:, at].sum() * (2 / allowed[at]) ** 2
                # With no error yet, too few have arrived to tell it.
                doubled = 2 * sample.counts * ~sample.is_certain
                needed = np.maximum(needed, doubled if np.isnan(errors[at]) else counts)
        return needed

    def _needed_for_rare_blocks(self, stratum: int, sums: Sums) -> float:
        """Return the weathers in which each busy road is blocked a few times, if those are cheap.

        Until then, no spread shows what its detour would cost.
        """
        blockage, weights = self.analysis.town.instance.blockage, self.strata[stratum].weights
        chances = blockage.exposure.expected(weights) if weights else blockage.p_blocked
        shares = sums.roads[0] / sums.weathers / self.question.origins.weights.sum()
        rarest = chances[chances * shares >= _NOTABLE].min(initial=1.0)
        cheap = self._affordable(*_MOST_FOR_RARE_BLOCKS) / len(self.strata)
        return 0.0 if self._is_certain[stratum] else min(_RARE_BLOCKS / float(rarest), cheap)

    def _batches(self, counts: Integers, first: int) -> list[WeatherRange]:
        """Cut new weathers into batches, which go round the strata so that early sums cover all."""
        work, fewest, most = _BATCH
        work *= 1 if self.analysis.policies else _CHEAPER_WITHOUT_POLICIES
        size = 2 ** int(math.log2(self._affordable(work, fewest, most)))
        ends = first + counts.cumsum()
        by_stratum = [
            [
                WeatherRange(stratum, range(at, min(at + size, end)))
                for at in range(end - count, end, size)
            ]
            for stratum, (count, end) in enumerate(zip(counts.tolist(), ends.tolist(), strict=True))
        ]
        return [each for turn in itertools.zip_longest(*by_stratum) for each in turn if each]

    def _affordable(self, work: int, fewest: int, most: int) -> int:
        return min(max(work // self._size, fewest), most)


def _simulate(
    question: Question,
    prepared: Prepared,
    search: Search | None,
    stratum: Stratum,
    weathers: range,
    query: Query,
) -> Simulated:
    instance, (origins, *terms) = query.belief.instance, question
    key = instance, hash_arrays([*terms, search and search.name], *origins[1:]), prepared
    if key not in _latest:
        _latest.clear()
        simulator = _latest[key] = simulator_with(instance, question, prepared.tolls)
        simulator.trial = search.trial(simulator, prepared.choice) if search else None
    return _latest[key].simulate(query.key, stratum, weathers)
