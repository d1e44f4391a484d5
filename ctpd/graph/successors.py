"""A belief's successors for the planner, which must not hold up the event loop on a large map."""

from functools import partial

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import network_graph, statuses, whole_graph
from ctpd.graph.dijkstra import Paths, paths_from, paths_to_goal
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Leg
from ctpd.model.successors import NO_SUCCESSORS, Successors, successors

# Python's search takes time for each open road, and this one a fiftieth as much for every road.
FEWEST_OPEN = 100
_SPEED_RATIO = 50


def find_successors(belief: Belief) -> Successors:
    """The model's, but for the choice among paths that are equally short.

    A traveller who can give up, and can reach no goal, must give up and has none.
    """
    instance = belief.instance
    if instance.can_give_up and _is_cut_off(belief):
        return NO_SUCCESSORS
    if belief.status.count(OPEN) < FEWEST_OPEN + len(belief.status) // _SPEED_RATIO:
        return successors(belief)
    graph, status = network_graph(instance.network), statuses(belief)
    is_goal = np.zeros(graph.locations, bool)
    is_goal[list(instance.goals)] = True
    is_stop = is_goal.copy()
    is_stop[graph.tail[(status == UNKNOWN).take(graph.road)]] = True
    is_stop[belief.location] = False
    as_far_as_stops = graph._replace(cost=np.where(is_stop.take(graph.tail), np.inf, graph.cost))
    paths = paths_from(as_far_as_stops, belief.location, closed=status != OPEN)
    found = np.flatnonzero(is_stop & (paths.distance < np.inf))
    targets = found[np.lexsort((paths.distance[found], ~is_goal[found]))]
    path_to = partial(_path_to, belief.location, graph, paths)
    return Successors(tuple(targets.tolist()), tuple(paths.distance[targets].tolist()), path_to)


def optimistic_paths(belief: Belief) -> Paths:
    """To the goal of the whole graph, over the roads that may be open."""
    return paths_to_goal(whole_graph(belief.instance), closed=statuses(belief) == BLOCKED)


@kept_with_argument
def _first_paths(instance: Instance) -> Paths:
    return optimistic_paths(Belief.initial(instance))


def _is_cut_off(belief: Belief) -> bool:
    """Mostly the path that was the shortest at first is still clear, which spares a search."""
    graph, first = whole_graph(belief.instance), _first_paths(belief.instance)
    roads = graph.road.take(first.onward(graph, belief.location)).tolist()
    if roads and all(map(belief.may_be_open, roads)):
        return False
    return bool(optimistic_paths(belief).distance[belief.location] == np.inf)


def _path_to(origin: int, graph: Graph, paths: Paths, location: int) -> tuple[Leg, ...]:
    legs = []
    while location != origin:
        arc = paths.arc.item(location)
        legs.append(Leg(graph.road.item(arc), graph.tail.item(arc), location, graph.cost.item(arc)))
        location = legs[-1].origin
    return tuple(reversed(legs))
