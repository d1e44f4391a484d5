"""A belief's successors for the planner, which must not hold up the event loop on a large map."""

from functools import partial

import numpy as np

from ctpd.graph.compiled import Roadmap, roadmap_of
from ctpd.graph.dijkstra import Paths, shortest_paths
from ctpd.model.belief import OPEN, UNKNOWN, Belief
from ctpd.model.instance import Leg
from ctpd.model.successors import Successors, successors

# Python's search takes time for each open road, and this one a fiftieth as much for every road.
FEWEST_OPEN = 100
_SPEED_RATIO = 50


def find_successors(belief: Belief) -> Successors:
    """The model's, but for the choice among paths that are equally short."""
    if belief.status.count(OPEN) < FEWEST_OPEN + len(belief.status) // _SPEED_RATIO:
        return successors(belief)
    roadmap = roadmap_of(belief.instance)
    status = np.frombuffer(belief.status, np.uint8)[roadmap.road]
    is_stop = np.zeros(roadmap.locations, bool)
    is_stop[roadmap.tail[status == UNKNOWN]] = is_stop[roadmap.goal] = True
    is_stop[belief.location] = False
    lengths = np.where((status == OPEN) & ~is_stop[roadmap.tail], roadmap.length, np.inf)
    paths = shortest_paths(roadmap, belief.location, lengths)
    found = np.flatnonzero(is_stop & (paths.distance < np.inf))
    targets = found[np.lexsort((paths.distance[found], found != roadmap.goal))]
    costs = paths.distance[targets] * roadmap.unit
    path_to = partial(_path_to, belief, roadmap, paths)
    return Successors(tuple(targets.tolist()), tuple(costs.tolist()), path_to)


def _path_to(belief: Belief, roadmap: Roadmap, paths: Paths, location: int) -> tuple[Leg, ...]:
    legs = []
    while location != belief.location:
        arc = paths.last_arc[location]
        road, origin = int(roadmap.road[arc]), int(roadmap.tail[arc])
        legs.append(Leg(road, origin, location, belief.instance.roads[road].cost))
        location = origin
    return tuple(reversed(legs))
