"""What a planner asks of a belief: its successors, and its optimistic distances and routes.

Each search costs what it touches, so that none holds up the event loop on a large map.
"""

import threading
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from
from ctpd.graph.compiled import first_paths, lawful_graph, statuses, whole_graph
from ctpd.graph.corridors import corridors_of, has_corridors, searches_kept
from ctpd.graph.dijkstra import Heap, Paths, paths_to_goal, pop, push
from ctpd.jit.arrays import Bytes, Flags, Floats, Indices, Integers, Records
from ctpd.jit.decorators import kernel
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Leg
from ctpd.model.successors import NO_SUCCESSORS, Successors, backing_out_to
from ctpd.model.turns import Turns

# A location that a search has settled, its path's last arc, and the place of that arc's tail.
_SETTLED = np.dtype([("location", np.uint32), ("arc", np.uint32), ("previous", np.uint32)])


class _Search(NamedTuple):
    """The arrays of a search for successors, which each search leaves ready for the next."""

    is_goal: Flags  # [locations]
    heap: Heap
    paths: Paths
    previous: Indices  # [locations] as in _SETTLED
    settled: Records  # [locations] _SETTLED, in that order
    stops: Integers  # [locations] the places of the successors among those
    costs: Floats  # [locations] of travelling to the successors


def find_successors(belief: Belief) -> Successors:
    """Return the goals and the nodes with an unknown road, where open roads lead to them.

    A traveller who can reach no goal backs out if that helps. If not, and it can give up, it must
    do that and has none.
    """
    instance = belief.instance
    found = _cached_search(instance)(belief.node, belief.status)
    reaches_goal = bool(found.targets) and instance.is_goal(found.targets[0])
    is_in_doubt = (instance.can_give_up or instance.may_back_out) and not reaches_goal
    if not is_in_doubt or has_way_from(belief, belief.node):
        return found
    places = np.flatnonzero(optimistic_distances(belief, belief.trail.nodes) < np.inf)
    return backing_out_to(belief, int(places[-1])) if len(places) else NO_SUCCESSORS


def one_for_each_location(belief: Belief, targets: Sequence[int], costs: Sequence[float]) -> Flags:
    """Mark one of the successors at each location: that of the shortest way that may be open."""
    turns, is_marked = belief.instance.network.turns, np.ones(len(targets), bool)
    locations = [turns.location_of(target) for target in targets]
    if len(set(locations)) < len(targets):
        order = np.argsort(np.add(costs, optimistic_distances(belief, targets)), kind="stable")
        is_marked[:] = False
        is_marked[order[np.unique(np.take(locations, order), return_index=True)[1]]] = True
    return is_marked


@kept_with_argument
def _cached_search(instance: Instance) -> Callable[[int, bytes], Successors]:
    """Return a cached function from a node and the roads' statuses to the successors.

    Where few roads are uncertain, a search covers the map, and many runs share a belief.
    """
    graph, turns = lawful_graph(instance), instance.network.turns
    size, lock = graph.locations, threading.Lock()
    search = _Search(
        is_goal=np.zeros(size, bool),
        heap=Heap.allocate(graph),
        paths=Paths.allocate(graph),
        previous=np.zeros(size, np.uint32),
        settled=np.empty(size, _SETTLED),
        stops=np.empty(size, np.int64),
        costs=np.empty(size),
    )
    search.is_goal[list(instance.goal_nodes)] = True

    @lru_cache(searches_kept(graph))
    def successors(origin: int, status: bytes) -> Successors:
        with lock:
            count, found = _search_to_stops(graph, search, np.frombuffer(status, np.uint8), origin)
            settled, stops, costs = search.settled[:count].copy(), search.stops, search.costs
            targets = settled["location"].take(stops[:found])
            order = np.lexsort((targets, costs[:found], ~search.is_goal.take(targets)))
            places = dict(zip(targets[order].tolist(), stops[order].tolist(), strict=True))
            path_to = partial(_path_to, graph, turns, settled, places)
            return Successors(tuple(places), tuple(costs[order].tolist()), path_to)

    return successors


@kernel
def _search_to_stops(graph: Graph, search: _Search, status: Bytes, origin: int) -> tuple[int, int]:
    """Search open roads, past no successor. Return the numbers of settled locations and stops."""
    distance, count, found = search.paths.distance, 0, 0
    distance[origin], size = 0.0, push(search.heap, 0, 0.0, origin)
    while size:
        cost, location, size = pop(search.heap, size)
        if cost > distance[location]:
            continue
        record = search.settled[count]
        record.location, record.arc = location, search.paths.arc[location]
        record.previous, is_stop = search.previous[location], search.is_goal[location]
        for arc in arcs_from(graph, location):
            is_stop |= status[graph.road[arc]] == UNKNOWN
        if is_stop and location != origin:
            search.stops[found], search.costs[found] = count, cost
            found += 1
        else:
            for arc in arcs_from(graph, location):
                head, known = graph.head[arc], status[graph.road[arc]]
                offered = cost + graph.cost[arc]
                if offered < distance[head] and known != UNKNOWN and known != BLOCKED:
                    distance[head], search.paths.arc[head] = offered, arc
                    search.previous[head] = count
                    size = push(search.heap, size, offered, head)
        count += 1
    for record in search.settled[:count]:
        distance[record.location] = np.inf
    return count, found


def _path_to(
    graph: Graph, turns: Turns, settled: Records, places: dict[int, int], target: int
) -> tuple[Leg, ...]:
    """Return the legs from a search's origin to one of its successors."""
    legs, place = [], places[target]
    while place:
        node, arc, place = settled.item(place)
        ends = turns.location_of(graph.tail.item(arc)), turns.location_of(node)
        legs.append(Leg(graph.road.item(arc), *ends, graph.cost.item(arc)))
    return tuple(reversed(legs))


def optimistic_paths(belief: Belief) -> Paths:
    """Return the paths to the goal of the whole graph, over the roads that may be open."""
    return paths_to_goal(whole_graph(belief.instance), closed=statuses(belief) == BLOCKED)


def optimistic_distances(belief: Belief, nodes: Sequence[int]) -> Floats:
    """Return the nodes' distances to the goal, over the roads that may be open."""
    instance, status = belief.instance, np.frombuffer(belief.status, np.uint8)
    merged = np.array(instance.merged(nodes), np.int64)
    if not has_corridors(instance):
        return optimistic_paths(belief).distance.take(merged)
    return corridors_of(instance).distances(status, BLOCKED, merged)


def optimistic_route(belief: Belief, origin: int) -> list[int]:
    """Return the roads of the shortest way from the origin that may be open, if there is one."""
    instance, graph = belief.instance, whole_graph(belief.instance)
    first = first_paths(instance).roads_onward(graph, origin)
    if all(map(belief.may_be_open, first)):
        return first
    corridors, status = corridors_of(instance), np.frombuffer(belief.status, np.uint8)
    cost = corridors.from_start[origin] + optimistic_distances(belief, [origin])[0]
    if corridor := next(corridors.above(cost * (1 + 1e-6)), None):
        (place,) = corridor.places_of(np.array([origin])).tolist()
        paths = paths_to_goal(corridor.graph, status.take(corridor.roads) == BLOCKED)
        return [corridor.roads.item(road) for road in paths.roads_onward(corridor.graph, place)]
    return optimistic_paths(belief).roads_onward(graph, origin)


def has_way_from(belief: Belief, node: int) -> bool:
    """Tell whether lawful roads that may be open lead from the node to a goal."""
    graph, first = whole_graph(belief.instance), first_paths(belief.instance)
    roads = first.roads_onward(graph, node)
    if roads and all(map(belief.may_be_open, roads)):  # as it mostly is, which spares a search
        return True
    return bool(optimistic_distances(belief, [node])[0] < np.inf)
