"""Whole routes to a goal, as a real traveller is shown them."""

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import whole_graph
from ctpd.graph.corridors import corridors_of, first_paths
from ctpd.graph.dijkstra import paths_to_goal
from ctpd.graph.successors import optimistic_distances
from ctpd.jit.arrays import Flags, Integers
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED


def roads_to_goal(graph: Graph, origin: int, closed: Flags) -> Integers:
    """Those of the shortest path by no road that is `closed`; none if there is no such path."""
    return graph.road.take(paths_to_goal(graph, closed).onward(graph, origin)).astype(np.int64)


def optimistic_route(belief: Belief, origin: int) -> list[int]:
    """The roads of the shortest way that may be open, found in the narrowest corridor with it."""
    instance, graph = belief.instance, whole_graph(belief.instance)
    first: list[int] = graph.road.take(first_paths(instance).onward(graph, origin)).tolist()
    if all(map(belief.may_be_open, first)):
        return first
    corridors, status = corridors_of(instance), np.frombuffer(belief.status, np.uint8)
    cost = corridors.from_start[origin] + optimistic_distances(belief, [origin])[0]
    if corridor := next(corridors.above(cost * (1 + 1e-6)), None):
        (place,) = corridor.places_of(np.array([origin])).tolist()
        roads = roads_to_goal(corridor.graph, place, status.take(corridor.roads) == BLOCKED)
        return list(corridor.roads.take(roads).tolist())
    return list(roads_to_goal(graph, origin, status == BLOCKED).tolist())
