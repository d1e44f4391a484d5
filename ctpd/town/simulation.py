"""Simulating a range of an analysis's weathers, and the sums that are kept of their trips."""

import io
import math
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np

from ctpd.errors import CtpdError
from ctpd.jit.arrays import Bytes, Floats, Integers, Word, Words
from ctpd.jit.bits import LANES, NONE, ONE, all_but_first, count_lanes, first_lane
from ctpd.jit.decorators import kernel, unrolled
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.town.analysis import SATNAV, Origins
from ctpd.town.crowd import Tally
from ctpd.town.streets import with_driveways
from ctpd.town.trips import (
    PolicyTrips,
    ShortestWays,
    Tolls,
    TripsFromDepots,
    TripsToGoals,
    dry_ways,
)
from ctpd.town.weathers import Block, Stratum, TownWeathers

# What a weather comes to for some origins. The last four are sums of the origins' weights: of those
# who arrive, times what they pay, of those in time, and times what they would pay when dry.
WEATHER, ARRIVED, PAID, IN_TIME, PAID_WHEN_DRY = range(5)
SQUARED = 0  # in the place of WEATHER, among the sums of one origin: the square of what it pays

_PLANS_KEPT = 200_000  # locations, in the plans for all that sensors may tell
_STEPS = 240  # of the curve of people against cost
_CURVE_REACH = 5  # times the dry cost within which all but a twentieth arrive
_ROUNDING = 1e-12  # by which a trip that takes just the limit may seem to take longer


# [variants, LANES] what a remedy gains in a block, given its key and stratum, and what the block
# comes to for each traveller as it is: [travellers, 5, LANES].
Trial: TypeAlias = Callable[[int, Stratum, Block, Floats], Floats]
GAIN = PAID  # its place beside WEATHER and ARRIVED
News: TypeAlias = tuple[tuple[int, bool], ...]  # each sensor's road, and whether it is blocked


class Sums(NamedTuple):
    """Sums over some weathers of one stratum. All but the last have a first axis of travellers."""

    origins: Floats  # [origins, 4] by SQUARED, ARRIVED, PAID and IN_TIME, with no weights
    areas: Floats  # [areas + 1, 5, 5] of each two things that a weather comes to; the town is last
    roads: Floats  # [roads] the weight that takes it
    goals: Floats  # [goals] the weight that it serves, in the order of their locations
    curves: Floats  # [steps + 1] the weight whose cost is in that step; the last is beyond them
    gains: Floats  # [a remedy's variants, 3, 3] of each two of WEATHER, ARRIVED and GAIN

    @property
    def weathers(self) -> int:
        return int(self.areas[0, -1, WEATHER, WEATHER])

    def plus(self, other: Self) -> "Sums":
        return Sums(*(one + two for one, two in zip(self, other, strict=True)))

    def pack(self) -> bytes:
        return pack_arrays(**self._asdict())

    @classmethod
    def unpack(cls, data: bytes) -> Self:
        return cls(**unpack_arrays(data))


def pack_arrays(**arrays: Any) -> bytes:
    """Return some named arrays as bytes for the store."""
    np.savez(packed := io.BytesIO(), **arrays)
    return zlib.compress(packed.getbuffer(), level=1)


def unpack_arrays(data: bytes) -> dict[str, Floats]:
    """Read what `pack_arrays` gave."""
    try:
        return dict(np.load(io.BytesIO(zlib.decompress(data))))
    except (zlib.error, TypeError, ValueError):
        raise CtpdError("the stored sums or tolls of an analysis are damaged") from None


class Simulated(NamedTuple):
    """What is stored of a range of weathers."""

    sums: Sums
    blocked: Bytes  # [weathers, bytes] a bit for each road, the lowest first
    outcomes: Integers  # [weathers, hazards]
    totals: Floats  # [weathers, travellers, 5] what each comes to for the town


class Question(NamedTuple):
    """What a simulation needs to know of an analysis, beside its instance."""

    origins: Origins
    areas: int  # how many
    from_depots: bool
    policies: tuple[str, ...]
    within: float | None
    sensors: tuple[int, ...] = ()


class Simulator:
    """Makes all the trips of a town in any of its weathers."""

    def __init__(self, instance: Instance, question: Question, tolls: Tolls | None = None) -> None:
        self.instance, self.question = with_driveways(instance), question
        self._roads = len(instance.roads)  # of which sums are kept
        self.tolls, self._terms = tolls, (question.origins, question.from_depots)
        self.weathers = TownWeathers(self.instance, question.origins)
        self.dry_ways = dry_ways(self.instance, *self._terms)
        self.dry_costs, _ = self.dry_ways.travel_when_dry()
        self.curve_costs = _curve_costs(self.dry_costs, question.within)
        self.limit = math.inf if question.within is None else question.within * (1 + _ROUNDING)
        self.trial: Trial | None = None
        self.relearn: Callable[[Tolls, News], Tolls] = lambda tolls, _: tolls
        kept = min(max(_PLANS_KEPT // len(instance.locations), 2), 1024)
        self.trips_of = lru_cache(kept)(self._trips_of)

    @cached_property
    def shortest(self) -> ShortestWays:
        if not (self.instance.network.p_blocked == 1).any():
            return self.dry_ways
        return ShortestWays(self.instance, self.instance.network, *self._terms)

    @cached_property
    def _depots(self) -> Integers:
        return self.dry_ways.depots_by_distance()

    def trips_with(self, tolls: Tolls, news: News = ()) -> PolicyTrips:
        """Return the trips of a policy that goes by those tolls, and has that news of sensors."""
        status = bytearray(self.instance.blockage.certainties)
        for road, is_blocked in news:
            status[road] = BLOCKED if is_blocked else OPEN
        known = bytes(status) + bytes([OPEN]) + self.weathers.pieces.certainties
        if self.question.from_depots:
            return TripsFromDepots(self.shortest, tolls.given(news), known, self._depots)
        return TripsToGoals(self.shortest, tolls.given(news), known)

    def _trips_of(self, policy: str, news: News) -> PolicyTrips:
        if policy == SATNAV or not self.tolls:
            return self.trips_with(Tolls.none(self.instance.network), news)
        return self.trips_with(self.relearn(self.tolls, news), news)

    def simulate(self, key: int, stratum: Stratum, weathers: range) -> Simulated:
        """Draw some weathers of a stratum, and sum every traveller's trips in them."""
        sums = self._no_sums(1 + len(self.question.policies))
        blocked, outcomes, totals, products = [], [], [], []
        for block, own in self.weathers.blocks(key, stratum, weathers):
            tallies = enumerate(self.travel(block))
            before = np.array(
                [self._add(sums, traveller, tally, own) for traveller, tally in tallies]
            )
            totals.append(before[..., own].transpose(2, 0, 1))
            blocked.append(_bits_by_lane(block, self._roads)[own])
            outcomes.append(block.outcomes[own])
            if self.trial:
                gains = self.trial(key, stratum, block, before)
                terms = np.array(np.broadcast_arrays(*before[0, :GAIN], gains))[..., own]
                products.append(np.einsum("ivl,jvl->vij", terms, terms))
        sums = sums._replace(gains=np.sum(products, axis=0)) if products else sums
        return Simulated(sums, np.vstack(blocked), np.vstack(outcomes), np.vstack(totals))

    def dry_sums(self) -> Sums:
        """Return the sums of one weather in which no road is blocked."""
        sums = self._no_sums(1)
        self._add(sums, 0, self.dry_ways.travel_when_dry()[1], slice(0, 1))
        return sums

    def travel(self, block: Block) -> Iterator[Tally]:
        """Yield each traveller's trips in a block. The costs of one last until the next."""
        yield (best := self.shortest.travel(block.blocked, block.lanes))
        for policy in self.question.policies:
            yield self.travel_informed(policy, self.question.sensors, block, best.arrives)

    def travel_informed(
        self, policy: str, sensors: Sequence[int], block: Block, arrives: Words
    ) -> Tally:
        """Make a policy's trips with those sensors, just after the clairvoyant who `arrives`."""
        first, *others = (
            self.trips_of(policy, news).travel(block.blocked, lanes, arrives & lanes)
            for news, lanes in self.news_of(sensors, block).items()
        )
        for other in others:
            first.arrives[:] |= other.arrives
            first.users[:] += other.users
            first.served[:] += other.served
        return first

    def news_of(self, sensors: Sequence[int], block: Block) -> dict[News, Word]:
        """Split a block's lanes by what the sensors tell in them."""
        groups: dict[News, Word] = {(): block.lanes}
        status = self.instance.blockage.certainties
        for road in sorted(each for each in sensors if status[each] == UNKNOWN):
            groups = {
                (*news, (road, is_blocked)): own
                for news, lanes in groups.items()
                for is_blocked, own in (
                    (False, lanes & ~block.blocked[road]),
                    (True, lanes & block.blocked[road]),
                )
                if own
            }
        return groups

    def totals(self, tally: Tally) -> Floats:
        """Return [5, LANES] what a traveller's trips come to for the town."""
        return self._add(self._no_sums(1), 0, tally, slice(0))

    def _no_sums(self, travellers: int) -> Sums:
        origins, areas, *_ = self.question
        shapes = (len(origins.weights), 4), (areas + 1, 5, 5), (self._roads,)
        others = (len(self.instance.goals),), (len(self.curve_costs) + 1,)
        by_traveller = [np.zeros((travellers, *shape)) for shape in (*shapes, *others)]
        return Sums._make([*by_traveller, np.zeros((0, 3, 3))])

    def _add(self, sums: Sums, traveller: int, tally: Tally, lanes: slice) -> Floats:
        """Add a traveller's trips to the sums. Return what each lane comes to for the town."""
        origins, areas, *_ = self.question
        of_origins, of_areas, roads, goals, curve = (each[traveller] for each in sums[:-1])
        totals, streets = np.zeros((areas + 1, 5, LANES)), self.dry_ways.streets
        step = self.curve_costs[1] * (1 + _ROUNDING)
        _sum_trips(
            tally,
            origins.areas,
            self.dry_costs,
            self.limit,
            step,
            of_origins,
            totals,
            curve,
            tally.users,
            streets.roads,
        )
        totals[-1] = totals.sum(axis=0)  # which held the origins that are in no area
        totals[:, WEATHER] = 1.0
        of_areas += np.einsum("ail,ajl->aij", totals[..., lanes], totals[..., lanes])
        roads += tally.users[: len(roads)]
        goals += np.bincount(streets.goal_of_end, tally.served[streets.ends], len(goals))
        return np.asarray(totals[-1])


def _curve_costs(dry_costs: Floats, within: float | None) -> Floats:
    """Return evenly spaced costs from 0 up, among which is the limit unless that is tiny."""
    finite = dry_costs[dry_costs < math.inf]
    usual = float(np.quantile(finite, 0.95)) if len(finite) else 0.0
    step = (max(_CURVE_REACH * usual, 1.5 * (within or 0.0)) or 1.0) / _STEPS
    if within and within >= step:
        step = within / math.floor(within / step)
    return step * np.arange(_STEPS + 1.0)


def _bits_by_lane(block: Block, roads: int) -> Bytes:
    """Return [LANES, bytes] each weather with a bit for each road."""
    bits = np.zeros((-(-roads // 8), LANES), np.uint8)
    _transpose(block.blocked[:roads], bits)
    return bits.T


@kernel
@unrolled
def _transpose(words: Words, bits: Bytes) -> None:
    """Turn each eight roads' lanes into a byte for each lane."""
    for road, lanes in enumerate(words):
        if lanes:
            row, bit = bits[road >> 3], np.uint8(1 << (road & 7))
            for lane in range(LANES):
                row[lane] |= bit if lanes & (ONE << np.uint64(lane)) else np.uint8(0)


@kernel
@unrolled
def _sum_trips(
    tally: Tally,
    areas: Integers,
    dry_costs: Floats,
    limit: float,
    step: float,
    of_origins: Floats,
    totals: Floats,
    curve: Floats,
    users: Floats,
    own_roads: Integers,
) -> None:
    """Add each origin's trips to its own sums, to its area's totals by lane, and to the curve."""
    for origin, lanes in enumerate(tally.arrives):
        if not lanes:
            continue
        costs, weight, dry_cost = tally.costs[origin], tally.weights[origin], dry_costs[origin]
        own = totals[areas[origin]]
        for lane in range(LANES):
            arrives = lanes & (ONE << np.uint64(lane)) != NONE
            cost = costs[lane] if arrives else 0.0
            own[ARRIVED, lane] += weight if arrives else 0.0
            own[PAID, lane] += weight * cost
            own[IN_TIME, lane] += weight if arrives & (cost <= limit) else 0.0
            own[PAID_WHEN_DRY, lane] += weight * dry_cost if arrives else 0.0
        users[own_roads[origin]] += weight * count_lanes(lanes)
        of_origins[origin, ARRIVED] += count_lanes(lanes)
        paid = squared = 0.0
        in_time = 0
        while lanes:
            cost, lanes = costs[first_lane(lanes)], all_but_first(lanes)
            paid, squared, in_time = paid + cost, squared + cost * cost, in_time + (cost <= limit)
            curve[np.uint64(min(np.ceil(cost / step), len(curve) - 1))] += weight
        of_origins[origin, PAID] += paid
        of_origins[origin, SQUARED] += squared
        of_origins[origin, IN_TIME] += in_time
