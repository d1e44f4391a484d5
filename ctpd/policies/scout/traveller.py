"""One simulated traveller, in one lane of a batch, whose steps can be taken back."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import arcs_from
from ctpd.graph.reachability import Flood
from ctpd.jit.decorators import (
    Floats,
    Indices,
    Integers,
    Word,
    routine,
    signed,
    subroutine,
    unsigned,
)
from ctpd.model.belief import Belief
from ctpd.policies.scout.tolls import Guide, TollMap, draw_up_guide
from ctpd.sampling.splitmix import NONE
from ctpd.sampling.weathers import Weathers, draw_roads_at

STEPS, WORK = 0, 1  # the counts
BARRIERS = np.array([np.inf, 0.0])  # by whether an arc is usable; choosing would cost a branch


class Walker(NamedTuple):
    toll_map: TollMap
    weathers: Weathers
    flood: Flood
    guide: Guide
    counts: Integers  # the locations on the trail, and all that have ever been handled
    trail: Indices  # the locations visited, in order
    nearest: Floats  # by the trail's length: the least guide distance on it
    is_visited: Indices  # by location
    ahead: Floats  # by location: the guide's distance, or the best exit's when it was visited
    offered: Floats  # by location, in a search; infinite between searches
    last_arc: Indices  # by location, likewise
    settled: Indices
    fringe_scores: Floats
    fringe_arcs: Indices

    @classmethod
    def allocate(cls, toll_map: TollMap, belief: Belief, key: int) -> Self:
        roadmap = toll_map.roadmap
        places, arcs = roadmap.locations + 1, len(roadmap.head) + 1
        trail, is_visited, last_arc, settled = np.zeros((4, places), np.uint32)
        nearest, ahead, offered = np.full((3, places), np.inf)
        return cls(
            toll_map=toll_map,
            weathers=Weathers.allocate(belief, key),
            flood=Flood.allocate(roadmap),
            guide=Guide.allocate(roadmap),
            counts=np.zeros(2, np.int64),
            trail=trail,
            nearest=nearest,
            is_visited=is_visited,
            ahead=ahead,
            offered=offered,
            last_arc=last_arc,
            settled=settled,
            fringe_scores=np.empty(arcs),
            fringe_arcs=np.empty(arcs, np.uint32),
        )


@routine
def get_bearings(walker: Walker) -> None:
    """Due before the first walk, and after tolls change."""
    draw_up_guide(walker.toll_map, walker.weathers, walker.guide)
    for location, distance in enumerate(walker.guide.paths.distance):
        walker.ahead[location] = distance
    walker.counts[WORK] += len(walker.ahead)


@subroutine
def take_back(walker: Walker, steps: int) -> None:
    """All but so many."""
    for location in walker.trail[steps : walker.counts[STEPS]]:
        walker.is_visited[location] = 0
        walker.ahead[location] = walker.guide.paths.distance[location]
    walker.counts[STEPS] = steps


@subroutine
def visit(walker: Walker, location: int, lane: Word) -> int:
    """Returns the most promising of its open arcs."""
    roadmap, steps = walker.toll_map.roadmap, unsigned(walker.counts[STEPS])
    draw_roads_at(roadmap, walker.weathers, location)
    best, least = unsigned(0), np.inf
    for arc in arcs_from(roadmap, location):
        head = roadmap.head[arc]
        is_open = ((walker.weathers.blocked[roadmap.road[arc]] & lane) == NONE) & (head != location)
        score = roadmap.length[arc] + walker.ahead[head] + BARRIERS[unsigned(is_open)]
        best, least = arc if score < least else best, min(least, score)
    distance = walker.guide.paths.distance[location]
    walker.trail[steps], walker.is_visited[location], walker.ahead[location] = location, 1, least
    walker.nearest[steps + unsigned(1)] = min(walker.nearest[steps], distance)
    walker.counts[STEPS] += 1
    walker.counts[WORK] += 1
    return signed(best)
