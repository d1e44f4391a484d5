"""Weathers drawn from the blockage model for a belief, in batches of 64: one SIMD lane each.

Weather i is lane i % 64 of batch i // 64. A road is drawn only when a rollout comes to it, so the
far parts of a map cost nothing. Its status depends on the key, the batch and the road alone, and
on the scenarios, which are drawn from the posterior when the batch begins.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from, can_give_up
from ctpd.graph.compiled import statuses
from ctpd.graph.reachability import Reachability, bidirectional_search, clear
from ctpd.jit.arrays import Flags, Floats, Indices, Integers, Word, Words, signed, unsigned
from ctpd.jit.bits import ALL, LANES
from ctpd.jit.decorators import routine, subroutine
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, UNKNOWN, Blockage
from ctpd.model.memo import kept_with_argument
from ctpd.sampling.scenarios import Scenarios, draw_blocks, draw_scenarios
from ctpd.sampling.splitmix import draw, draw_bernoulli

# Sums run within fixed chunks of weathers and then across them, so any split gives the same bits.
CHUNK = 16 * LANES
_LANES_BLOCKED = (np.arange(3) == BLOCKED) * ALL  # by status


class Weathers(NamedTuple):
    """A stream of weathers that agree with a belief, and room for one batch of them."""

    keys: Words  # [2] of the stream, and of the present batch
    origin: int  # the belief's node
    root: int  # where its trail begins: a weather is good if open roads lead on from there
    threshold: Words  # [roads] its own cause blocks it when a 64-bit draw is below this
    is_unknown: Flags  # [roads] in the belief
    blocked: Words  # [roads] in which lanes; it holds once either end has been drawn
    is_drawn: Flags  # [locations] whether its roads have been drawn in this batch
    drawn: Indices  # [locations] those that have
    drawn_count: Integers  # [1] how many they are
    scenarios: Scenarios

    @classmethod
    def allocate(cls, belief: Belief, key: int) -> Self:
        status, locations = statuses(belief), belief.instance.network.turns.nodes
        origin, root = belief.instance.merged([belief.node, belief.root])
        return cls(
            keys=np.array([key, 0], np.uint64),
            origin=origin,
            root=root,
            threshold=_thresholds(belief.instance.blockage),
            is_unknown=status == UNKNOWN,
            blocked=_LANES_BLOCKED.take(status),
            is_drawn=np.zeros(locations, bool),
            drawn=np.empty(locations, np.uint32),
            drawn_count=np.zeros(1, np.int64),
            scenarios=Scenarios.allocate(belief),
        )


def chances_of(belief: Belief) -> Floats:
    """Return by road, as in `statuses`, an unknown one's chance of a block, and else 0."""
    blockage, is_unknown = belief.instance.blockage, statuses(belief) == UNKNOWN
    if blockage.hazards:
        return np.where(is_unknown, np.append(blockage.posterior(belief.status).chances, 0.0), 0.0)
    return np.asarray(_own_chances(blockage) * is_unknown)


@kept_with_argument
def _own_chances(blockage: Blockage) -> Floats:
    """Return each road's own chance of being blocked, rounded to 64 bits as it is drawn."""
    return np.asarray(np.ldexp(_thresholds(blockage), -64, dtype=float))


@kept_with_argument
def _thresholds(blockage: Blockage) -> Words:
    """Return each road's own chance times 2^64, and 0 for one that is always blocked."""
    return np.array(np.append(blockage.p_blocked, 0.0) % 1 * 2.0**64, np.uint64)


@subroutine
def has_hazards(weathers: Weathers) -> bool:
    """Return whether roads have causes of blocks beside their own."""
    return len(weathers.scenarios.drawn) > 0


@subroutine
def begin_batch(weathers: Weathers, batch: int) -> None:
    """Move on to that batch, and draw its scenarios but none of its roads."""
    for location in weathers.drawn[: weathers.drawn_count[0]]:
        weathers.is_drawn[location] = False
    weathers.drawn_count[0] = 0
    weathers.keys[1] = draw(weathers.keys[0], batch)
    if has_hazards(weathers):
        draw_scenarios(weathers.scenarios, draw(weathers.keys[1], -1))


@subroutine
def draw_roads_at(graph: Graph, weathers: Weathers, location: int) -> None:
    """Draw the location's unknown roads, unless that is done."""
    if weathers.is_drawn[unsigned(location)]:
        return
    for arc in arcs_from(graph, location):
        road = graph.road[arc]
        if weathers.is_unknown[road] > weathers.is_drawn[graph.head[arc]]:
            key = draw(weathers.keys[1], road)
            weathers.blocked[road] = draw_bernoulli(key, weathers.threshold[road])
    if has_hazards(weathers):
        _add_blocks_of_hazards(graph, weathers, signed(location))
    weathers.is_drawn[location] = True
    weathers.drawn[weathers.drawn_count[0]] = location
    weathers.drawn_count[0] += 1


@routine
def _add_blocks_of_hazards(graph: Graph, weathers: Weathers, location: int) -> None:
    """Add hazards' blocks to the roads just drawn. Inlined, this slows maps with none."""
    for arc in arcs_from(graph, location):
        road = signed(graph.road[arc])
        if weathers.is_unknown[road] > weathers.is_drawn[graph.head[arc]]:
            key = draw(weathers.keys[1], road)
            weathers.blocked[road] |= draw_blocks(weathers.scenarios, road, key)


@subroutine
def draw_every_road(weathers: Weathers) -> None:
    """Draw all unknown roads of the batch, to the same result as `draw_roads_at` gives each."""
    for road in range(len(weathers.is_unknown)):
        if weathers.is_unknown[road]:
            key = draw(weathers.keys[1], road)
            weathers.blocked[road] = draw_bernoulli(key, weathers.threshold[road])
            if has_hazards(weathers):
                weathers.blocked[road] |= draw_blocks(weathers.scenarios, road, key)


@subroutine
def good_lanes(graph: Graph, weathers: Weathers, search: Reachability, lanes: Word) -> Word:
    """Return those of the lanes whose weather is good: open roads lead on to the goal."""
    root, blocked = weathers.root, weathers.blocked
    good = bidirectional_search(graph, search, root, lanes, blocked, draw_roads_at, weathers)
    clear(search, weathers.drawn[: weathers.drawn_count[0]])
    return good


@subroutine
def counted_lanes(graph: Graph, weathers: Weathers, search: Reachability, lanes: Word) -> Word:
    """Return those of the lanes whose rollouts count: the good ones, or all with giving up."""
    return lanes if can_give_up(graph) else good_lanes(graph, weathers, search, lanes)


@subroutine
def side_stream(weathers: Weathers) -> Word:
    """Return a key for a policy's own random choices, which no batch of weathers uses."""
    return draw(weathers.keys[0], -1)


@subroutine
def batches(first: int, last: int) -> range:
    """Return the batches that hold the weathers from `first` up to `last`."""
    return range(first // LANES, (last + LANES - 1) // LANES)


@subroutine
def lanes_in_range(batch: int, first: int, last: int) -> Word:
    """Return the batch's lanes that hold the weathers from `first` up to `last`."""
    before, after = max(0, first - batch * LANES), max(0, (batch + 1) * LANES - last)
    return (ALL << np.uint64(before)) & (ALL >> np.uint64(after))
