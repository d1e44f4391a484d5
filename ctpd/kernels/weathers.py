"""Weathers in batches of 64, one bit (a lane) each. Weather i is lane i % 64 of batch i // 64."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.kernels.draws import ALL, NONE, ONE, draw, draw_coins
from ctpd.kernels.jit import Bytes, Word, Words, kernel, subroutine
from ctpd.kernels.queues import Worklist, dequeue, enqueue_if
from ctpd.kernels.roadmap import Roadmap, arcs_from, roadmap_of
from ctpd.model.belief import OPEN, UNKNOWN, Belief

LANES = 64


class Weathers(NamedTuple):
    """A stream of weathers that agree with a belief, and room for one batch of them."""

    key: Word
    origin: int
    status: Bytes  # by road, as in the belief
    open: Words  # by road: the lanes in which it is open
    reached: Words  # by location: the lanes in which open roads lead there
    worklist: Worklist

    @classmethod
    def allocate(cls, belief: Belief, key: int) -> Self:
        roadmap = roadmap_of(belief.instance)
        return cls(
            key=np.uint64(key),
            origin=belief.location,
            status=np.frombuffer(belief.status, np.uint8),
            open=np.empty(len(belief.status), np.uint64),
            reached=np.empty(roadmap.locations, np.uint64),
            worklist=Worklist.allocate(roadmap),
        )


@subroutine
def in_lane(lanes: Word, lane: int) -> bool:
    return bool((lanes >> np.uint64(lane)) & ONE)


@kernel
def sample_batch(roadmap: Roadmap, weathers: Weathers, batch: int) -> None:
    batch_key = draw(weathers.key, batch)
    for road in range(len(weathers.open)):
        if weathers.status[road] == UNKNOWN:
            weathers.open[road] = ~draw_coins(draw(batch_key, road), roadmap.threshold[road])
        else:
            weathers.open[road] = ALL if weathers.status[road] == OPEN else NONE


@kernel
def good_lanes(roadmap: Roadmap, weathers: Weathers) -> Word:
    """The weathers of the batch in which open roads join the origin to the goal."""
    reached = weathers.reached
    for location in range(len(reached)):
        reached[location] = NONE
    reached[weathers.origin] = ALL
    taken, added = 0, enqueue_if(weathers.worklist, 0, weathers.origin, True)
    while taken < added:
        location = dequeue(weathers.worklist, taken)
        taken += 1
        searching = reached[location] & ~reached[roadmap.goal]
        for arc in arcs_from(roadmap, location):
            neighbour = roadmap.head[arc]
            gained = searching & weathers.open[roadmap.road[arc]] & ~reached[neighbour]
            reached[neighbour] |= gained
            added = enqueue_if(weathers.worklist, added, neighbour, gained != NONE)
    return np.uint64(reached[roadmap.goal])


@kernel
def first_good_weather(roadmap: Roadmap, weathers: Weathers, limit: int) -> int:
    """The index of the stream's first good weather, or the limit. Its batch stays sampled."""
    for batch in batches(0, limit):
        sample_batch(roadmap, weathers, batch)
        good = good_lanes(roadmap, weathers)
        if good:
            for index in batch_indices(batch, 0, limit):
                if in_lane(good, index % LANES):
                    return index
    return limit


@subroutine
def batches(first: int, last: int) -> range:
    return range(first // LANES, (last + LANES - 1) // LANES)


@subroutine
def batch_indices(batch: int, first: int, last: int) -> range:
    return range(max(first, batch * LANES), min(last, (batch + 1) * LANES))
