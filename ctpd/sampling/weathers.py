"""Weathers in batches of 64, one bit (a lane) each. Weather i is lane i % 64 of batch i // 64.

A road is drawn only when a rollout comes to it, so the far parts of a map cost nothing. Its
status depends on the key, the batch and the road alone, and so not on when that is.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import Roadmap, arcs_from
from ctpd.jit.decorators import Bytes, Indices, Integers, Word, Words, subroutine
from ctpd.model.belief import BLOCKED, UNKNOWN, Belief
from ctpd.sampling.bernoulli import draw_coins
from ctpd.sampling.splitmix import ALL, draw

LANES = 64
# Sums run within fixed chunks of weathers and then across them, so any split gives the same bits.
CHUNK = 16 * LANES


class Weathers(NamedTuple):
    """A stream of weathers that agree with a belief, and room for one batch of them."""

    keys: Words  # of the stream, and of the present batch
    origin: int
    is_unknown: Bytes  # by road
    blocked: Words  # by road: in which lanes. It holds once either end has been drawn.
    is_drawn: Bytes  # by location
    drawn: Indices  # those locations
    drawn_count: Integers  # one entry

    @classmethod
    def allocate(cls, belief: Belief, key: int) -> Self:
        status, locations = np.frombuffer(belief.status, np.uint8), len(belief.instance.locations)
        return cls(
            keys=np.array([key, 0], np.uint64),
            origin=belief.location,
            is_unknown=(status == UNKNOWN).view(np.uint8),
            blocked=(status == BLOCKED) * ALL,
            is_drawn=np.zeros(locations, np.uint8),
            drawn=np.empty(locations, np.uint32),
            drawn_count=np.zeros(1, np.int64),
        )


@subroutine
def begin_batch(weathers: Weathers, batch: int) -> None:
    for location in weathers.drawn[: weathers.drawn_count[0]]:
        weathers.is_drawn[location] = False
    weathers.drawn_count[0] = 0
    weathers.keys[1] = draw(weathers.keys[0], batch)


@subroutine
def draw_roads_at(roadmap: Roadmap, weathers: Weathers, location: int) -> None:
    if weathers.is_drawn[location]:
        return
    for arc in arcs_from(roadmap, location):
        road = roadmap.road[arc]
        if weathers.is_unknown[road] > weathers.is_drawn[roadmap.head[arc]]:
            key = draw(weathers.keys[1], road)
            weathers.blocked[road] = draw_coins(key, roadmap.threshold[road])
    weathers.is_drawn[location] = True
    weathers.drawn[weathers.drawn_count[0]] = location
    weathers.drawn_count[0] += 1


@subroutine
def batches(first: int, last: int) -> range:
    """Those that hold the weathers from `first` up to `last`."""
    return range(first // LANES, (last + LANES - 1) // LANES)


@subroutine
def chunk_of(weather: int) -> int:
    return weather // CHUNK


@subroutine
def lanes_in_range(batch: int, first: int, last: int) -> Word:
    before, after = max(0, first - batch * LANES), max(0, (batch + 1) * LANES - last)
    return (ALL << np.uint64(before)) & (ALL >> np.uint64(after))
