"""A belief's successors for the planner, which must not hold up the event loop on a large map."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import network_graph, statuses, whole_graph
from ctpd.graph.corridors import corridors_of, first_paths, has_corridors, searches_kept
from ctpd.graph.dijkstra import Paths, dijkstra, paths_to_goal
from ctpd.graph.queues import Heap
from ctpd.jit.arrays import Bytes, Flags, Floats
from ctpd.jit.decorators import kernel, subroutine
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Leg
from ctpd.model.successors import NO_SUCCESSORS, Successors, successors

# A run's stored paths are Python's until so many roads are open, and a fiftieth of all the roads.
FEWEST_OPEN = 100
_SPEED_RATIO = 50


def find_successors(belief: Belief, *, any_path: bool = False) -> Successors:
    """The model's, but for the choice among paths that are equally short.

    A traveller who can give up, and can reach no goal, must give up and has none. `any_path` is
    quicker, for a caller that keeps no path.
    """
    few_open = FEWEST_OPEN + len(belief.status) // _SPEED_RATIO
    is_plain = not any_path and belief.status.count(OPEN) < few_open
    found = successors(belief) if is_plain else _compiled_successors(belief)
    reaches_goal = bool(found.targets) and belief.instance.is_goal(found.targets[0])
    if belief.instance.can_give_up and not reaches_goal and is_cut_off(belief):
        return NO_SUCCESSORS
    return found


def _compiled_successors(belief: Belief) -> Successors:
    return _remembered_search(belief.instance)(belief.location, statuses(belief).tobytes())


@kept_with_argument
def _remembered_search(instance: Instance) -> Callable[[int, bytes], Successors]:
    """Where few roads are uncertain, a search covers the map, and many runs share a belief."""
    graph = network_graph(instance.network)
    is_goal = np.zeros(graph.locations, bool)
    is_goal[list(instance.goals)] = True
    return lru_cache(searches_kept(graph))(partial(_search, graph, is_goal))


def _search(graph: Graph, is_goal: Flags, origin: int, status: bytes) -> Successors:
    paths, is_stop, known = Paths.allocate(graph), is_goal.copy(), np.frombuffer(status, np.uint8)
    _search_to_stops(graph, Heap.allocate(graph), paths, known, is_stop, origin)
    found = is_stop.nonzero()[0]
    targets = found.take(np.lexsort((paths.distance.take(found), ~is_goal.take(found))))
    costs = paths.distance.take(targets)
    path_to = partial(_path_to, origin, graph, paths)
    return Successors(tuple(targets.tolist()), tuple(costs.tolist()), path_to)


@kernel
def _search_to_stops(
    graph: Graph, heap: Heap, paths: Paths, status: Bytes, is_stop: Flags, origin: int
) -> None:
    """Fills in the paths over open roads. `is_stop` has the goals, and ends with the successors."""
    for arc, road in enumerate(graph.road):
        is_stop[graph.tail[arc]] |= status[road] == UNKNOWN
    paths.distance[origin], is_stop[origin] = 0.0, False
    dijkstra(graph, heap, paths, False, np.inf, _cost_before_stops, (graph, status, is_stop))
    for location, distance in enumerate(paths.distance):
        is_stop[location] &= distance < np.inf


@subroutine
def _cost_before_stops(context: tuple[Graph, Bytes, Flags], arc: int) -> float:
    """The arc's cost, or infinity unless it is known to be open and leaves no stop."""
    graph, status, is_stop = context
    is_usable = status[graph.road[arc]] == OPEN and not is_stop[graph.tail[arc]]
    return float(graph.cost[arc]) if is_usable else np.inf


def optimistic_paths(belief: Belief) -> Paths:
    """To the goal of the whole graph, over the roads that may be open."""
    return paths_to_goal(whole_graph(belief.instance), closed=statuses(belief) == BLOCKED)


def optimistic_distances(belief: Belief, locations: Sequence[int]) -> Floats:
    """The same for those locations alone, which on a large map takes a search of a part."""
    instance, status = belief.instance, np.frombuffer(belief.status, np.uint8)
    merged = np.array(instance.merged(locations), np.int64)
    if not has_corridors(instance):
        return optimistic_paths(belief).distance.take(merged)
    return corridors_of(instance).distances(status, BLOCKED, merged)


def is_cut_off(belief: Belief) -> bool:
    """As the model has it. Mostly the first shortest path is still clear, which spares a search."""
    graph, first = whole_graph(belief.instance), first_paths(belief.instance)
    roads = graph.road.take(first.onward(graph, belief.location)).tolist()
    if roads and all(map(belief.may_be_open, roads)):
        return False
    return bool(optimistic_distances(belief, [belief.location])[0] == np.inf)


def _path_to(origin: int, graph: Graph, paths: Paths, location: int) -> tuple[Leg, ...]:
    legs = []
    while location != origin:
        arc = paths.arc.item(location)
        legs.append(Leg(graph.road.item(arc), graph.tail.item(arc), location, graph.cost.item(arc)))
        location = legs[-1].origin
    return tuple(reversed(legs))
