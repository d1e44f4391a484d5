"""Learning the tolls from wary trips, in weathers that are drawn for the purpose.

A survey makes scores right on average: an arc's toll is the mean surprise of a traveller who
meant to take it. Lessons then make the differences between close choices right, which is what
decides a move: the second choice is walked too, in the same weather.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.jit.bits import all_but_first, first_lane, only_first
from ctpd.jit.decorators import Floats, Indices, Word, kernel, routine, signed, subroutine
from ctpd.policies.scout.traveller import WORK, Walker, get_bearings, take_back, visit
from ctpd.policies.scout.wary_trip import (
    NOWHERE,
    best_way,
    first_move,
    good_weathers,
    guide_is_clear,
    walk_warily,
)
from ctpd.sampling.splitmix import draw, draw_below
from ctpd.sampling.weathers import LANES

# These were chosen on generated maps.
_FIRST_TOLL_WORTH, _SURVEY_MEMORY = 20, 1000  # surprises
_RATE, _HALVED_AFTER = 0.04, 200  # of a lesson's miss, and lessons
_CLOSE = 0.7  # of the mean miss
_MISS_MEMORY = 4096  # lessons
_STRAYS_ONE_IN = 10


class Practice(NamedTuple):
    walker: Walker
    is_survey: bool
    experience: Floats  # by arc: how many surprises or lessons its toll has had
    misses: Floats  # the recent mean of how far lessons found scores out, and how many there were
    costs: Floats  # by step of the trip: before it
    shares: Floats  # by arc: 1 if it is on the second way alone, and -1 if on the first alone
    listed: Indices  # the arcs that have had a share

    @classmethod
    def allocate(cls, walker: Walker, is_survey: bool, experience: Floats, misses: Floats) -> Self:
        places = len(walker.trail)
        room = np.empty(places), np.zeros(len(experience)), np.empty(4 * places, np.uint32)
        return cls(walker, is_survey, experience, misses, *room)


@kernel
def practise(practice: Practice, work: int) -> None:
    """Until the walker has done that much. The guide follows the tolls from batch to batch."""
    walker, batch = practice.walker, signed(0)
    luck = draw(walker.weathers.keys[0], -1)  # batches count up from 0, so no weather has this
    while walker.counts[WORK] < work:
        get_bearings(walker)
        lanes = good_weathers(walker, batch, batch * LANES, (batch + 1) * LANES)
        while lanes and walker.counts[WORK] < work:
            _trip(practice, only_first(lanes), draw(luck, batch * LANES + first_lane(lanes)), work)
            lanes = all_but_first(lanes)
        batch += 1


@subroutine
def _trip(practice: Practice, lane: Word, luck: Word, work: int) -> None:
    """Some trips stray once, so that tolls are also right after the moves that are not made."""
    walker = practice.walker
    steps, cost = _travel(practice, walker.weathers.origin, lane, signed(0))
    first = signed(0)
    if draw_below(luck, 0, _STRAYS_ONE_IN) == 0:
        first = draw_below(luck, 1, steps) + 1
        origin = signed(walker.trail[first - 1])
        stop = signed(walker.trail[first]) if first < steps else walker.toll_map.roadmap.goal
        take_back(walker, first)
        end, _ = _best_way(walker, origin, lane, stop, np.inf)
        stop = stop if end == NOWHERE else first_move(walker, origin, end)[0]
        steps, cost = _travel(practice, stop, lane, first)
    while steps > first and not practice.is_survey and walker.counts[WORK] < work:
        take_back(walker, steps)
        steps -= 1
        _lesson(practice, signed(walker.trail[steps]), lane, cost - practice.costs[steps])
    take_back(walker, 0)


@routine
def _travel(practice: Practice, location: int, lane: Word, steps: int) -> tuple[int, float]:
    """To the goal, after so many steps. Gives the steps in all, and the cost from here."""
    walker, cost = practice.walker, 0.0
    while location != walker.toll_map.roadmap.goal:
        meant_to_follow_guide = practice.is_survey and guide_is_clear(walker, location)
        visit(walker, location, lane)
        end, score = best_way(walker, location, lane, signed(NOWHERE), np.inf)
        if meant_to_follow_guide:
            _note_surprise(practice, location, score)
        location, travel = first_move(walker, location, end)
        practice.costs[steps] = cost
        steps, cost = steps + 1, cost + travel
    return steps, cost


@routine
def _best_way(
    walker: Walker, origin: int, lane: Word, shunned: int, limit: float
) -> tuple[int, float]:
    return best_way(walker, origin, lane, shunned, limit)


@subroutine
def _note_surprise(practice: Practice, location: int, score: float) -> None:
    """The guide's distance from the location has turned out to be this score."""
    toll_map, guide = practice.walker.toll_map, practice.walker.guide
    arc = toll_map.opposite[guide.paths.last_arc[location]]
    if practice.walker.weathers.is_unknown[toll_map.roadmap.road[arc]]:
        due = guide.tolled[arc] - guide.lengths[arc] + score - guide.paths.distance[location]
        practice.experience[arc] += 1
        weight = min(practice.experience[arc] + _FIRST_TOLL_WORTH, _SURVEY_MEMORY)
        _raise_toll(practice, arc, (due - toll_map.tolls[arc]) / weight)


@subroutine
def _lesson(practice: Practice, origin: int, lane: Word, cost_to_go: float) -> None:
    """The move that was made there, against the second best if that was close."""
    walker, mean_miss, misses = practice.walker, practice.misses[0], practice.misses[1]
    closeness = _CLOSE * mean_miss if misses >= LANES else np.inf
    end, best = _best_way(walker, origin, lane, signed(NOWHERE), np.inf)
    chosen, _ = first_move(walker, origin, end)
    listed = _list_tolls(practice, origin, end, -1.0, signed(0))
    end, second = _best_way(walker, origin, lane, chosen, best + closeness)
    miss = weight = 0.0
    if end != NOWHERE:
        stop, travel = first_move(walker, origin, end)
        listed = _list_tolls(practice, origin, end, 1.0, listed)
        miss = travel + walk_warily(walker, stop, lane) - cost_to_go - (second - best)
        weight = 1.0 - (second - best) / closeness if second > best and closeness else 1.0
        practice.misses[1] = min(misses + 1, _MISS_MEMORY)
        practice.misses[0] += (abs(miss) - mean_miss) / practice.misses[1]
    _teach(practice, listed, miss, weight)


@routine
def _list_tolls(practice: Practice, origin: int, end: int, share: float, listed: int) -> int:
    """Those on the way just found, and on the guide's from its end."""
    walker, roadmap, location = practice.walker, practice.walker.toll_map.roadmap, end
    while location != origin:
        arc = walker.last_arc[location]
        listed, location = _list(practice, arc, share, listed), signed(roadmap.tail[arc])
    while end != roadmap.goal:
        arc = walker.toll_map.opposite[walker.guide.paths.last_arc[end]]
        listed, end = _list(practice, arc, share, listed), signed(roadmap.head[arc])
    return listed


@subroutine
def _list(practice: Practice, arc: int, share: float, listed: int) -> int:
    walker, roadmap = practice.walker, practice.walker.toll_map.roadmap
    is_seen = walker.is_visited[roadmap.tail[arc]] | walker.is_visited[roadmap.head[arc]]
    has_toll = walker.weathers.is_unknown[roadmap.road[arc]] > is_seen
    practice.shares[arc] += share * has_toll
    practice.listed[listed] = arc
    return listed + int(has_toll)


@subroutine
def _teach(practice: Practice, listed: int, miss: float, weight: float) -> None:
    """The normalised least-mean-squares rule, at a rate that falls with a toll's experience."""
    differing = 0
    for arc in practice.listed[:listed]:
        differing += practice.shares[arc] != 0
    for arc in practice.listed[:listed]:
        share, practice.shares[arc] = practice.shares[arc] * weight, 0.0
        if share != 0:
            practice.experience[arc] += weight
            rate = _RATE / (1 + practice.experience[arc] / _HALVED_AFTER)
            _raise_toll(practice, arc, rate * share * miss / differing)


@subroutine
def _raise_toll(practice: Practice, arc: int, change: float) -> None:
    """It may fall below zero, so long as the arc's length does not."""
    toll_map = practice.walker.toll_map
    toll_map.tolls[arc] = max(toll_map.tolls[arc] + change, -toll_map.roadmap.length[arc])
