"""A belief's successors for the planner, which must not hold up the event loop on a large map."""

from functools import partial

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import statuses, whole_graph
from ctpd.graph.dijkstra import Paths, paths_from
from ctpd.model.belief import Belief
from ctpd.model.blockage import OPEN, UNKNOWN
from ctpd.model.network import Leg
from ctpd.model.successors import Successors, successors

# Python's search takes time for each open road, and this one a fiftieth as much for every road.
FEWEST_OPEN = 100
_SPEED_RATIO = 50


def find_successors(belief: Belief) -> Successors:
    """The model's, but for the choice among paths that are equally short."""
    if belief.status.count(OPEN) < FEWEST_OPEN + len(belief.status) // _SPEED_RATIO:
        return successors(belief)
    graph, status = whole_graph(belief.instance), statuses(belief)
    is_stop = np.zeros(graph.locations, bool)
    is_stop[graph.tail[(status == UNKNOWN).take(graph.road)]] = is_stop[graph.goal] = True
    is_stop[belief.location] = False
    as_far_as_stops = graph._replace(cost=np.where(is_stop.take(graph.tail), np.inf, graph.cost))
    paths = paths_from(as_far_as_stops, belief.location, closed=status != OPEN)
    found = np.flatnonzero(is_stop & (paths.distance < np.inf))
    targets = found[np.lexsort((paths.distance[found], found != graph.goal))]
    costs = paths.distance[targets] * graph.unit
    path_to = partial(_path_to, belief, graph, paths)
    return Successors(tuple(targets.tolist()), tuple(costs.tolist()), path_to)


def _path_to(belief: Belief, graph: Graph, paths: Paths, location: int) -> tuple[Leg, ...]:
    legs = []
    while location != belief.location:
        arc = paths.arc[location]
        road, origin = int(graph.road[arc]), int(graph.tail[arc])
        legs.append(Leg(road, origin, location, belief.instance.roads[road].cost))
        location = origin
    return tuple(reversed(legs))
