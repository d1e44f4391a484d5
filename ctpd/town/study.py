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
from ctpd.policies.protocol import Query
from ctpd.sampling.streams import town_key
from ctpd.town.analysis import Analysis
from ctpd.town.estimates import Moments, Sample
from ctpd.town.simulation import (
    ARRIVED,
    IN_TIME,
    PAID,
    WEATHER,
    Question,
    Simulated,
    Simulator,
    Sums,
)
from ctpd.town.tolls import unpack_tolls
from ctpd.town.weathers import Stratum, strata_of

MOST_WEATHERS = 1_000_000

_PRECISION = 0.01  # of each total, as its interval's half-width
_LEAST_COUNTED = 0.5  # of everyone: a total of fewer people need be no more precise than that many
# These three are in weathers times the town's size, and are kept within the bounds that follow.
_MOST_BY_DEFAULT = 200_000_000, 1_000, 50_000
_FIRST_ROUND = 4_000_000, 64, 512  # for each stratum, unless there are many
_BATCH = 500_000, 16, 1_024
_CHEAPER_WITHOUT_POLICIES = 16  # times
_MOST_GROWTH = 4  # times, from round to round, as a few weathers tell their spread poorly
_MARGIN = 1.15  # times the weathers that seem to be needed, so that one more round does
_MOST_SUMS = 4_000_000  # strata times origins
_FEWEST_STRATA = 8
_latest: dict[tuple[Instance, str, bytes], Simulator] = {}  # which a worker keeps between batches


class WeatherRange(NamedTuple):
    """A batch of an analysis: some weathers in a row, all of one stratum."""

    stratum: int
    weathers: range


class Study:
    """An analysis, with all that follows from its definition alone."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, town = analysis, analysis.town
        network, origins = town.instance.network, town.origins
        self.key = town_key(analysis.seed, town.instance.whole_network)
        unnamed, areas = origins._replace(names=[]), len(town.areas)
        self.question = Question(
            unnamed, areas, town.from_depots, analysis.policies, analysis.within
        )
        most = max(_FEWEST_STRATA, _MOST_SUMS // len(origins.weights))
        self.strata = strata_of(network, min(most, analysis.weathers or most))
        self._chances = np.array([each.chance for each in self.strata])
        self._size = len(network.locations) + len(origins.weights)

    @cached_property
    def simulator(self) -> Simulator:
        """Return a simulator of the clairvoyant's trips alone, which need no preparation."""
        return Simulator(self.analysis.town.instance, self.question._replace(policies=()))

    def job(self, batch: WeatherRange, tolls: bytes) -> tuple[Callable[[Query], Simulated], Query]:
        """Return a worker's task of simulating a batch, and its query. `tolls` are scout's."""
        task = partial(_simulate, self.question, tolls, self.strata[batch.stratum], batch.weathers)
        return task, Query(Belief.initial(self.analysis.town.instance), (), (), self.key)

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
        more = np.ceil(more * min(1, room / more.sum()))
        return self._batches(more.astype(np.int64), int(counts.sum()))

    def _first_counts(self) -> Integers:
        """Return each stratum's weathers. A given total goes half by chance, and half equally."""
        is_random, total = ~self._is_certain, self.analysis.weathers
        if total is None:
            each = self._affordable(*_FIRST_ROUND) * min(1, _FEWEST_STRATA / len(self.strata))
            return np.where(is_random, max(int(each), _BATCH[1]), 1)
        takers = is_random | ~is_random.any()
        shares = takers * (self._chances / self._chances[takers].sum() + 1 / takers.sum()) / 2
        ends = (shares.cumsum() * (total - len(shares))).round().astype(np.int64)
        return np.asarray(1 + np.diff(ends, prepend=0))

    def _needed(self, sums: Mapping[int, Sums]) -> Floats:
        """Return the weathers that would make each total precise, by Neyman's allocation."""
        sample, town = self.sample(sums), np.array([each.areas[:, -1] for each in sums.values()])
        fewest = _LEAST_COUNTED * self.question.origins.weights.sum()
        needed = np.zeros(len(sums))
        for above, below in (ARRIVED, WEATHER), (IN_TIME, WEATHER), (PAID, ARRIVED):
            value, error, spreads = sample.ratio(Moments.among(town, above, below))
            allowed = _PRECISION * (np.maximum(value, fewest) if below == WEATHER else value)
            for traveller in np.flatnonzero(~(error <= allowed) & (allowed > 0)).tolist():
                own = spreads[:, traveller]
                counts = _MARGIN * own * own.sum() * (2 / allowed[traveller]) ** 2
                # With no error yet, too few have arrived to tell it.
                doubled = 2 * sample.counts * ~sample.is_certain
                needed = np.maximum(needed, doubled if np.isnan(error[traveller]) else counts)
        return needed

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


def simulator_with(instance: Instance, question: Question, tolls: bytes) -> Simulator:
    """Return a simulator of all travellers' trips. `tolls` are scout's, or else empty."""
    return Simulator(instance, question, unpack_tolls(instance, tolls) if tolls else None)


def _simulate(
    question: Question, tolls: bytes, stratum: Stratum, weathers: range, query: Query
) -> Simulated:
    instance, (origins, *terms) = query.belief.instance, question
    key = instance, hash_arrays(terms, *origins[1:]), tolls
    if key not in _latest:
        _latest.clear()
        _latest[key] = simulator_with(instance, question, tolls)
    return _latest[key].simulate(query.key, stratum, weathers)
