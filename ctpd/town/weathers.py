"""The weathers of an analysis: the strata that they are divided into, and drawing them.

Weather i is lane i % 64 of block i // 64. A road's draw depends on the seed, the layout, the
weather's number and the road alone, so a network with other chances meets the same floods.
"""

import itertools
import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ctpd.jit.arrays import Flags, Floats, Integers, Word, Words
from ctpd.jit.bits import ALL, LANES, NONE, all_but_first, first_lane, only_first
from ctpd.jit.decorators import kernel
from ctpd.model.belief import Belief
from ctpd.model.blockage import Blockage
from ctpd.model.cuts import share_among
from ctpd.model.hazards import Hazard, Scenario, WetParts
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.sampling.scenarios import Scenarios, sample_outcomes
from ctpd.sampling.splitmix import draw, draw_bernoulli, draw_uniform
from ctpd.town.analysis import ABSENT, Origins
from ctpd.town.streets import first_piece

MOST_STRATA = 64
_MOST_JOINT_STRATA = 16  # of several hazards together


class Stratum(NamedTuple):
    """Some of the hazards' outcomes, which get weathers of their own however rare they are."""

    name: str
    chance: float
    weights: list[Floats]  # by hazard, the chances of its outcomes within the stratum

    @property
    def outcomes(self) -> tuple[int, ...] | None:
        """Return each hazard's outcome, if none has a choice of them."""
        if any(np.count_nonzero(each) > 1 for each in self.weights):
            return None
        return tuple(int(each.argmax()) for each in self.weights)


class Block(NamedTuple):
    """The weathers of one block, of which only some lanes may be wanted."""

    first: int  # the number of lane 0's weather
    lanes: Word
    blocked: Words  # [roads and pieces] in which lanes
    outcomes: Integers  # [LANES, hazards]


def strata_of(network: Network, most: int = MOST_STRATA) -> list[Stratum]:
    """Divide the weathers by all hazards' outcomes if those are few, and else by one hazard's.

    That is the one with the most scenarios. Past the limit, those of like extent share a stratum.
    """
    hazards, most = network.hazards, min(most, MOST_STRATA)
    weights = [np.array(hazard.weights) for hazard in hazards]
    possible = [np.flatnonzero(each) for each in weights]
    chosen = list(range(len(hazards)))
    if math.prod(map(len, possible)) > min(most, _MOST_JOINT_STRATA):
        chosen = [max(chosen, key=lambda at: len(possible[at]))]
    strata = []
    for groups in itertools.product(*(_grouped(hazards[at], possible[at], most) for at in chosen)):
        own, chance, names = [*weights], 1.0, []
        for at, group in zip(chosen, groups, strict=True):
            share = math.fsum(weights[at][group])
            own[at] = weights[at] * np.isin(np.arange(len(weights[at])), group) / share
            chance *= share
            names.append(_name(hazards[at], group))
        strata.append(Stratum(", ".join(names), chance, own))
    return strata


def _grouped(hazard: Hazard, outcomes: Integers, most: int) -> list[Integers]:
    """Split a hazard's outcomes into at most that many groups."""
    if len(outcomes) > most:
        extents = np.array([*(math.fsum(each.chances) for each in hazard.scenarios), 0.0])
        outcomes = outcomes[np.argsort(extents[outcomes], kind="stable")]
    return np.array_split(outcomes, min(most, len(outcomes)))


def _name(hazard: Hazard, group: Integers) -> str:
    name = [*(each.name for each in hazard.scenarios), f"no {hazard.name}"][group[0]]
    return name if len(group) == 1 else f"{name} and {len(group) - 1:,} more"


def share_out(total: int, chances: Floats, is_certain: Flags) -> Integers:
    """Give each stratum one weather, and those in doubt the rest: half by chance, half equally."""
    takers = ~is_certain | is_certain.all()
    shares = takers * (chances / chances[takers].sum() + 1 / takers.sum()) / 2
    ends = (shares.cumsum() * (total - len(shares))).round().astype(np.int64)
    return np.asarray(1 + np.diff(ends, prepend=0))


class TownWeathers:
    """Draws the roads of a town, and the pieces of those that its origins are within."""

    def __init__(self, instance: Instance, origins: Origins) -> None:
        network = self._network = instance.network
        self._roads = np.where(origins.roads == ABSENT, len(network.roads), origins.roads)
        self._scenarios = Scenarios.allocate(Belief.initial(instance))
        self.pieces = _blockage_of_pieces(instance, origins)
        self._chances = lru_cache(1)(self._chances_given)

    def is_certain(self, stratum: Stratum) -> bool:
        """Tell whether all of a stratum's weathers are the same."""
        outcomes = stratum.outcomes
        return outcomes is not None and not any(
            (each % 1).any() for each in self._chances(outcomes)
        )

    def counts_for(self, strata: list[Stratum], total: int) -> Integers:
        """Share about that many weathers among the strata, or fewer if none is in doubt."""
        is_certain = np.array([self.is_certain(each) for each in strata])
        total = len(strata) if is_certain.all() else max(total, 2 * len(strata))
        return share_out(total, np.array([each.chance for each in strata]), is_certain)

    def mixed(
        self, key: int, strata: list[Stratum], counts: Integers
    ) -> tuple[list[Block], Floats]:
        """Draw so many weathers of each stratum. Return the blocks, and each lane's chance."""
        blocks: dict[int, Block] = {}
        for stratum, count, end in zip(
            strata, counts.tolist(), counts.cumsum().tolist(), strict=True
        ):
            for block, _ in self.blocks(key, stratum, range(end - count, end)):
                if other := blocks.get(block.first):
                    block.blocked[:] |= other.blocked
                blocks[block.first] = block._replace(lanes=block.lanes | (other or block).lanes)
        chances = np.repeat([each.chance for each in strata] / counts, counts)
        return [*blocks.values()], np.pad(chances, (0, -len(chances) % LANES)).reshape(-1, LANES)

    def blocks(self, key: int, stratum: Stratum, weathers: range) -> Iterator[tuple[Block, slice]]:
        """Draw the blocks that hold the weathers, and yield each with its lanes that are wanted."""
        for start in range(weathers.start - weathers.start % LANES, weathers.stop, LANES):
            own = slice(max(weathers.start - start, 0), min(weathers.stop - start, LANES))
            yield (
                self.draw(key, stratum, start // LANES, np.uint64(2**own.stop - 2**own.start)),
                own,
            )

    def draw(self, key: int, stratum: Stratum, block: int, lanes: Word) -> Block:
        """Draw those lanes of a block. `key` is the analysis's."""
        block_key = np.uint64(_key_of_block(np.uint64(key), block))
        alike: dict[tuple[int, ...], int] = {}  # the lanes, by their outcomes
        if (only := stratum.outcomes) is not None:
            outcomes, alike[only] = np.full((LANES, len(only)), only, np.int64), int(lanes)
        else:
            scenarios = self._scenarios.with_weights(stratum.weights)
            outcomes = sample_outcomes(scenarios, int(block_key), LANES)
            for lane, own in enumerate(map(tuple, outcomes.tolist())):
                if word := int(lanes) & 1 << lane:
                    alike[own] = alike.get(own, 0) | word
        blocked = np.zeros(first_piece(self._network) + len(self.pieces.p_blocked), np.uint64)
        for own, word in alike.items():
            of_roads, of_pieces = self._chances(own)
            _draw(of_roads, of_pieces, self._roads, block_key, np.uint64(word), blocked)
        return Block(block * LANES, lanes, blocked, outcomes)

    def _chances_given(self, outcomes: tuple[int, ...]) -> tuple[Floats, ...]:
        """Return the roads' chances and the pieces', given an outcome of each hazard."""
        return tuple(
            each.exposure.given(outcomes) if outcomes else each.p_blocked.copy()
            for each in (self._network.blockage, self.pieces)
        )


def _blockage_of_pieces(instance: Instance, origins: Origins) -> Blockage:
    """Return what may block each origin's two pieces."""
    network, within = instance.network, np.flatnonzero(origins.roads != ABSENT)

    def shared(chances: Floats, parts: WetParts) -> Floats:
        pieces, own = np.zeros((len(origins.roads), 2)), within[chances > 0]
        if len(own):
            along = origins.along[own]
            spans = np.column_stack([0 * along, along, along, 0 * along + 1]).reshape(-1, 2)
            roads, chances = origins.roads[own].repeat(2), chances[chances > 0].repeat(2)
            pieces[own] = share_among(roads, spans, chances, parts).reshape(-1, 2)
        return pieces

    def on_pieces(scenario: Scenario) -> Scenario:
        pieces = shared(scenario.chances_of(origins.roads[within]), scenario.wet_parts)
        return Scenario.from_columns(
            scenario.name, scenario.weight, pieces.ravel(), np.empty(0), ()
        )

    return Blockage(
        shared(network.p_blocked[origins.roads[within]], network.wet_parts).ravel(),
        tuple(Hazard(each.name, tuple(map(on_pieces, each.scenarios))) for each in network.hazards),
    )


@kernel
def _key_of_block(key: Word, block: int) -> Word:
    """Return the key of a block's own stream."""
    return draw(key, block)


@kernel
def _draw(
    of_roads: Floats, of_pieces: Floats, roads: Integers, key: Word, lanes: Word, blocked: Words
) -> None:
    """Draw those lanes of each road, and then of the pieces, given that their road is blocked."""
    for road, chance in enumerate(of_roads):
        if chance == 1:
            blocked[road] |= lanes
        elif chance > 0:
            blocked[road] |= lanes & draw_bernoulli(draw(key, road), np.uint64(chance * 2.0**64))
    for origin, road in enumerate(roads):
        at_a, at_b = of_pieces[2 * origin], of_pieces[2 * origin + 1]
        either, piece = at_a + (1 - at_a) * at_b, len(of_roads) + 1 + 2 * origin
        left = lanes & (blocked[road] if road < len(of_roads) else ALL) if either else NONE
        while left:
            uniform = either * draw_uniform(draw(key, -3 - road), first_lane(left))
            blocked[piece] |= only_first(left) if uniform < at_a else NONE
            blocked[piece + 1] |= only_first(left) if uniform >= at_a * (1 - at_b) else NONE
            left = all_but_first(left)
