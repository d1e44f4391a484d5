"""The wary policy: at each new location, set out on the way that is shortest with tolls.

A way's score is its length, with the tolls of the roads on it that are yet to be seen.
"""

import numpy as np

from ctpd.graph.astar import least_of
from ctpd.graph.compiled import arcs_from
from ctpd.graph.reachability import good_lanes
from ctpd.jit.decorators import Word, routine, signed, subroutine, unsigned
from ctpd.policies.scout.traveller import BARRIERS, STEPS, WORK, Walker, take_back, visit
from ctpd.sampling.splitmix import NONE
from ctpd.sampling.weathers import begin_batch, lanes_in_range

NOWHERE = -1


@routine
def good_weathers(walker: Walker, batch: int, first: int, last: int) -> Word:
    """Begins the batch, and gives the lanes of those in the range."""
    begin_batch(walker.weathers, batch)
    wanted = lanes_in_range(batch, first, last)
    lanes = good_lanes(walker.toll_map.roadmap, walker.weathers, walker.flood, wanted)
    walker.counts[WORK] += walker.weathers.drawn_count[0]
    return lanes


@routine
def walk_warily(walker: Walker, location: int, lane: Word) -> float:
    """The cost to the goal from a location that is yet to be visited. It leaves no trace."""
    roadmap, cost, steps = walker.toll_map.roadmap, 0.0, walker.counts[STEPS]
    while location != roadmap.goal:
        arc = visit(walker, location, lane)
        stop, travel = signed(roadmap.head[arc]), roadmap.length[arc]
        if not guide_is_clear(walker, stop):  # or else the search would end there at once
            end, _ = best_way(walker, location, lane, signed(NOWHERE), np.inf)
            stop, travel = first_move(walker, location, end)
        location, cost = stop, cost + travel
    take_back(walker, steps)
    return cost


@subroutine
def guide_is_clear(walker: Walker, location: int) -> bool:
    """Whether its way from there meets no visited location, and so costs what the guide says."""
    roadmap, paths = walker.toll_map.roadmap, walker.guide.paths
    nearest, at = walker.nearest[unsigned(walker.counts[STEPS])], unsigned(location)
    while paths.distance[at] >= nearest and at != unsigned(roadmap.goal):
        if walker.is_visited[at]:
            return False
        at = unsigned(roadmap.tail[paths.last_arc[at]])
    return True


@subroutine
def best_way(
    walker: Walker, origin: int, lane: Word, shunned: int, limit: float
) -> tuple[int, float]:
    """A* to a location from which the guide is clear. Gives that, and the score of the whole way.

    The way does not go from the trail to the shunned location. With no score within the limit,
    it leads NOWHERE.
    """
    roadmap, location, score, size, settled = walker.toll_map.roadmap, origin, 0.0, 0, 0
    walker.offered[origin], so_far = -np.inf, 0.0
    while True:
        walker.settled[settled] = location
        settled += 1
        if location != origin and guide_is_clear(walker, location):
            break
        size = _offer_exits(walker, location, so_far, lane, shunned, size)
        location, score, size = _take_best(walker, size, limit)
        if location == NOWHERE:
            break
        so_far, walker.offered[location] = walker.offered[location], -np.inf
    for each in walker.settled[:settled]:
        walker.offered[each] = np.inf
    for arc in walker.fringe_arcs[:size]:
        walker.offered[roadmap.head[arc]] = np.inf
    walker.counts[WORK] += settled
    return location, score


@subroutine
def _offer_exits(
    walker: Walker, location: int, so_far: float, lane: Word, shunned: int, size: int
) -> int:
    """Returns the fringe's new size. As in searches.py, an arc is written before it is wanted."""
    roadmap, guide = walker.toll_map.roadmap, walker.guide
    is_visited = walker.is_visited[location] != 0
    for arc in arcs_from(roadmap, location):
        head, slot = roadmap.head[arc], unsigned(size)
        is_seen = is_visited | (walker.is_visited[head] != 0)
        is_blocked = (walker.weathers.blocked[roadmap.road[arc]] & lane) != NONE
        is_usable = not ((is_seen & is_blocked) | (is_visited & (head == shunned)))
        length = guide.lengths[arc] if is_seen else guide.tolled[arc]
        offer, held = so_far + length + BARRIERS[unsigned(is_usable)], walker.offered[head]
        walker.fringe_scores[slot], walker.fringe_arcs[slot] = offer + walker.ahead[head], arc
        walker.offered[head] = min(offer, held)
        size += offer < held
    return size


@subroutine
def _take_best(walker: Walker, size: int, limit: float) -> tuple[int, float, int]:
    """The best location that is not yet settled, its score, and the fringe's new size."""
    scores, arcs = walker.fringe_scores, walker.fringe_arcs
    while size:
        best, least = least_of(scores, size)
        if least > limit:
            break
        size -= 1
        arc, location = arcs[best], walker.toll_map.roadmap.head[arcs[best]]
        scores[best], arcs[best] = scores[unsigned(size)], arcs[unsigned(size)]
        if walker.offered[location] > -np.inf:
            walker.last_arc[location] = arc
            return signed(location), least, size
    return NOWHERE, np.inf, size


@subroutine
def first_move(walker: Walker, origin: int, end: int) -> tuple[int, float]:
    """The first new location on the way just found, and the cost of getting there."""
    roadmap, location, stop, cost = walker.toll_map.roadmap, end, end, 0.0
    while location != origin:
        if not walker.is_visited[location]:
            stop, cost = location, 0.0
        arc = walker.last_arc[location]
        cost, location = cost + roadmap.length[arc], signed(roadmap.tail[arc])
    return stop, cost
