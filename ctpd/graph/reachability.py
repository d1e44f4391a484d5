"""Which weathers of a batch are good."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import Roadmap, arcs_from
from ctpd.graph.queues import Worklist, dequeue, enqueue_if
from ctpd.jit.decorators import Word, Words, subroutine
from ctpd.sampling.splitmix import ALL, NONE
from ctpd.sampling.weathers import Weathers, draw_roads_at


class Flood(NamedTuple):
    """By location: the lanes in which open roads are known to join it to either end."""

    from_origin: Words
    from_goal: Words
    worklist: Worklist

    @classmethod
    def allocate(cls, roadmap: Roadmap) -> Self:
        from_origin, from_goal = np.zeros((2, roadmap.locations), np.uint64)
        return cls(from_origin, from_goal, Worklist.allocate(roadmap))


@subroutine
def good_lanes(roadmap: Roadmap, weathers: Weathers, flood: Flood, lanes: Word) -> Word:
    """Those of the lanes in which open roads join the origin to the goal.

    Water spreads from both, a ring at a time, until the two meet or one has stopped. So it covers
    the surroundings of the trip and not the map.
    """
    flood.from_origin[weathers.origin] = flood.from_goal[roadmap.goal] = ALL
    taken, added = 0, enqueue_if(flood.worklist, 0, weathers.origin, True)
    added = enqueue_if(flood.worklist, added, roadmap.goal, True)
    good = NONE
    while taken < added:
        origin_spreads = goal_spreads = NONE
        for turn in range(taken, taken := added):
            location = dequeue(flood.worklist, turn)
            draw_roads_at(roadmap, weathers, location)
            good |= lanes & flood.from_origin[location] & flood.from_goal[location]
            lanes &= ~good
            added, origin_gains, goal_gains = _spread(
                roadmap, weathers, flood, location, lanes, added
            )
            origin_spreads |= origin_gains
            goal_spreads |= goal_gains
        lanes &= origin_spreads & goal_spreads
    for location in weathers.drawn[: weathers.drawn_count[0]]:
        flood.from_origin[location] = flood.from_goal[location] = NONE
    return good


@subroutine
def _spread(
    roadmap: Roadmap, weathers: Weathers, flood: Flood, location: int, lanes: Word, added: int
) -> tuple[int, Word, Word]:
    """The count of additions, and the lanes in which the water from each end has got further."""
    from_origin, from_goal = flood.from_origin[location] & lanes, flood.from_goal[location] & lanes
    origin_gains = goal_gains = NONE
    for arc in arcs_from(roadmap, location):
        neighbour, is_open = roadmap.head[arc], ~weathers.blocked[roadmap.road[arc]]
        origin_gain = from_origin & is_open & ~flood.from_origin[neighbour]
        goal_gain = from_goal & is_open & ~flood.from_goal[neighbour]
        flood.from_origin[neighbour] |= origin_gain
        flood.from_goal[neighbour] |= goal_gain
        origin_gains |= origin_gain
        goal_gains |= goal_gain
        added = enqueue_if(flood.worklist, added, neighbour, (origin_gain | goal_gain) != NONE)
    return added, origin_gains, goal_gains
