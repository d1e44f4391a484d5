"""The rest of a simulated trip on the whole map, once its area can no longer vouch for its way.

The traveller keeps its weather, its hypothesis and all that it has seen. It follows the way of
least score until a road of it is blocked, and then searches again, by A*.

A block with a far way round, such as a bridge's, would make each such search cover a district. So
after one long search the traveller takes a new heuristic: the distances with that block in place.
Many trips meet the same few such blocks, and the distances are kept for them.
"""

import threading
import zlib
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from ctpd.graph.arcs import NOWHERE, arcs_from, is_goal
from ctpd.graph.astar import EXPAND, STOP, UNLIMITED, AStar, a_star
from ctpd.graph.dijkstra import Heap, Paths, dijkstra
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Flags, Floats, Indices, Integers, Word, Words, signed
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import routine, subroutine
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED
from ctpd.policies.backing_out import NO_BORDER, back_out
from ctpd.policies.knowledge import Knowledge, undo_visit, visit
from ctpd.policies.scout.tolls import WholeMap
from ctpd.sampling.splitmix import draw, draw_below
from ctpd.sampling.weathers import Weathers

LONG_SEARCH = 1024  # locations settled
_LONG_SHARE = 16  # here a long search also covers one in so many of the map's locations
_HEURISTIC_SHARE = 4  # a new heuristic counts as the work of one in so many
_MOST_KEPT, _MOST_DISTANCES = 16, 2**22  # heuristics, and distances in all of them
_GREED = 1 + 2.0**-20  # weights the heuristic, so that of many equal ways A* follows just one

_TRAIL, _WORK = range(2)

_last = threading.local()


class _Workspace(NamedTuple):
    """Arrays of the map's size, which a thread keeps from one decision to the next."""

    search: AStar
    heap: Heap
    reachability: Reachability
    visited: Words  # [locations] as in Knowledge; none between trips
    is_closed: Flags  # [locations] whether the traveller's heuristic avoids the blocks there
    trail: Indices  # [2 × locations] those that are visited, and those that are closed
    arcs: Indices  # [locations] of the way being followed, or of Dijkstra's tree
    heuristics: Floats  # [slots, locations] distances to the goal, with some blocks in place
    keys: Words  # [slots] a hash of those blocks and the hypothesis

    @classmethod
    def of(cls, whole_map: WholeMap) -> "_Workspace":
        """Return this thread's arrays for searching the whole map, made anew for another map."""
        if getattr(_last, "whole_map", None) is not whole_map:
            graph = whole_map.graph
            slots = min(max(2, _MOST_DISTANCES // graph.locations), _MOST_KEPT)
            _last.workspace = cls(
                search=AStar.allocate(graph),
                heap=Heap.allocate(graph),
                reachability=Reachability.allocate(graph),
                visited=np.zeros(graph.locations, np.uint64),
                is_closed=np.zeros(graph.locations, bool),
                trail=np.empty(2 * graph.locations, np.uint32),
                arcs=np.empty(graph.locations, np.uint32),
                heuristics=np.empty((slots, graph.locations)),
                keys=np.zeros(slots, np.uint64),
            )
            _last.whole_map = whole_map
        workspace: _Workspace = _last.workspace
        return workspace


class Outside(NamedTuple):
    """What one decision's trips need in order to go on, on the whole map."""

    whole_map: WholeMap
    knowledge: Knowledge  # whose weathers are the area's, drawn at the map's locations
    locations: Integers  # [the area's locations] their numbers on the map
    workspace: _Workspace
    belief_key: Word  # a hash of the roads that the belief has as blocked
    # [slots] the keys of the heuristics that this decision has used. It goes by these alone, so
    # what earlier decisions have left in the workspace saves time and changes nothing.
    used: Words
    counts: Integers  # [2] locations on the trail, and the present trip's work

    @classmethod
    def allocate(
        cls,
        whole_map: WholeMap,
        locations: Integers,
        belief: Belief,
        weathers: Weathers,
        from_root: Floats,
    ) -> Self:
        workspace = _Workspace.of(whole_map)
        heuristic = Paths(whole_map.distance[0], workspace.arcs)
        knowledge = Knowledge.allocate(
            whole_map.graph, heuristic, weathers, from_root, workspace.visited
        )
        (blocked,) = (np.frombuffer(belief.status, np.uint8) == BLOCKED).nonzero()
        key = np.uint64(zlib.crc32(blocked.astype("<i8").data))
        used, counts = np.zeros(len(workspace.keys), np.uint64), np.zeros(2, np.int64)
        return cls(whole_map, knowledge, locations, workspace, key, used, counts)


# The tolls and the heuristic that the traveller goes by, and its weather's lane.
_Trip: TypeAlias = tuple[Outside, Floats, Floats, Word]


@routine
def travel_outside(
    outside: Outside, trail: Indices, origin: int, hypothesis: int, lane: Word
) -> tuple[float, bool, int]:
    """Go on from a place of a trail in the area. Return the cost, if it gave up, and the work."""
    graph, workspace = outside.whole_map.graph, outside.workspace
    tolls, heuristic = outside.whole_map.tolls[hypothesis], outside.whole_map.distance[hypothesis]
    outside.counts[_TRAIL] = outside.counts[_WORK] = 0
    for place in trail:
        _visit(outside, outside.locations[place], lane)
    location, cost, key, was_long = outside.locations[origin], 0.0, NONE, False
    gave_up = False
    while not (is_goal(graph, location) or gave_up):
        wider = _wider_key(outside, key, hypothesis, location, lane)
        if wider != key and (was_long or outside.used[_slot(outside, wider)] == wider):
            if key != NONE:
                workspace.is_closed[location] = True
                workspace.trail[outside.counts[_TRAIL]] = location  # which may be a twin
                outside.counts[_TRAIL] += 1
            heuristic = workspace.heuristics[_slot(outside, wider)]
            _find_heuristic((outside, tolls, heuristic, lane), wider)
            key, was_long = wider, False
            continue
        most = max(LONG_SEARCH, len(heuristic) // _LONG_SHARE) if wider != key else UNLIMITED
        trip, limit = (outside, tolls, heuristic, lane), graph.give_up_cost
        end, _, settled = a_star(
            graph, workspace.search, location, limit, most, True, _weight, _to_goal, _stop, trip
        )
        outside.counts[_WORK] += settled
        was_long = settled > most
        if end != NOWHERE:
            location, cost = _follow_way(outside, location, cost, lane)
        elif not was_long:
            place, reversing = back_out(
                outside.knowledge, workspace.search, location, lane, NO_BORDER
            )
            gave_up = place == NOWHERE
            cost += graph.give_up_cost if gave_up else reversing
            location = location if gave_up else place
            _visit(outside, location, lane)
    for visited in workspace.trail[: outside.counts[_TRAIL]]:
        undo_visit(outside.knowledge, visited)
        workspace.is_closed[visited] = False
    return cost, gave_up, outside.counts[_WORK]


@routine
def _visit(outside: Outside, location: int, lane: Word) -> None:
    """Let the traveller see the location's roads, unless its trip ends there."""
    graph, workspace = outside.whole_map.graph, outside.workspace
    if not (workspace.visited[location] or is_goal(graph, location)):
        visit(outside.knowledge, location, lane)
        workspace.trail[outside.counts[_TRAIL]] = location
        outside.counts[_TRAIL] += 1


@subroutine
def _follow_way(outside: Outside, origin: int, cost: float, lane: Word) -> tuple[int, float]:
    """Follow the way just found up to its first block. Return where it stops, and the new cost."""
    graph, workspace = outside.whole_map.graph, outside.workspace
    location, left = graph.goal, 0
    while location != origin:
        workspace.arcs[left] = workspace.search.last_arc[location]
        location, left = signed(graph.tail[workspace.arcs[left]]), left + 1
    for step in range(left - 1, -1, -1):
        arc = workspace.arcs[step]
        if outside.knowledge.weathers.blocked[graph.road[arc]] & lane:
            break
        location, cost = signed(graph.head[arc]), cost + graph.cost[arc]
        _visit(outside, location, lane)
    return location, cost


@subroutine
def _weight(trip: _Trip, tail: int, arc: int) -> float:
    """Return the arc's cost, with its toll until it is seen, or infinity if it is seen blocked."""
    outside, tolls, _, lane = trip
    graph, visited = outside.whole_map.graph, outside.workspace.visited
    road, weathers = graph.road[arc], outside.knowledge.weathers
    if weathers.is_unknown[road] and not visited[tail] | visited[graph.head[arc]]:
        return float(graph.cost[arc] + tolls[arc])
    return np.inf if weathers.blocked[road] & lane else float(graph.cost[arc])


@subroutine
def _to_goal(trip: _Trip, location: int) -> float:
    """Return the heuristic's distance from the location to the goal."""
    return float(trip[2][location] * _GREED)


@subroutine
def _stop(trip: _Trip, location: int) -> int:
    """Stop the search at the goal."""
    return STOP if is_goal(trip[0].whole_map.graph, location) else EXPAND


@subroutine
def _wider_key(outside: Outside, key: Word, hypothesis: int, location: int, lane: Word) -> Word:
    """Return the key of the next heuristic to take, or the same key if none would be better.

    The first, whose key is NONE, avoids no block. The next avoids the belief's, and each further
    one also those at the traveller's location.
    """
    if key == NONE:
        return draw(outside.belief_key, hypothesis)
    graph = outside.whole_map.graph
    if not outside.workspace.is_closed[location]:
        for arc in arcs_from(graph, location):
            if outside.knowledge.weathers.blocked[graph.road[arc]] & lane:
                key = draw(key, signed(graph.road[arc]))
    return key


@subroutine
def _slot(outside: Outside, key: Word) -> int:
    """Return the row of the workspace in which the key's heuristic is kept."""
    return draw_below(key, 0, len(outside.used))


@subroutine
def _find_heuristic(trip: _Trip, key: Word) -> None:
    """Fill the trip's heuristic, which is the key's slot, unless that is kept from earlier."""
    outside, _, distance, _ = trip
    graph, workspace, slot = outside.whole_map.graph, outside.workspace, _slot(outside, key)
    if outside.used[slot] != key:
        outside.used[slot] = key
        outside.counts[_WORK] += len(distance) // _HEURISTIC_SHARE
    if workspace.keys[slot] != key:
        workspace.keys[slot] = key
        for location in range(len(distance)):
            distance[location] = np.inf
        distance[graph.goal] = 0.0
        paths, limit = Paths(distance, workspace.arcs), graph.give_up_cost
        dijkstra(graph, workspace.heap, paths, True, limit, _weight_with_blocks, trip)


@subroutine
def _weight_with_blocks(trip: _Trip, arc: int) -> float:
    """Return the arc's cost and toll, or infinity if it has one of the heuristic's blocks."""
    outside, tolls, _, lane = trip
    graph, is_closed = outside.whole_map.graph, outside.workspace.is_closed
    road, weathers = graph.road[arc], outside.knowledge.weathers
    is_seen = is_closed[graph.tail[arc]] or is_closed[graph.head[arc]]
    if (is_seen or not weathers.is_unknown[road]) and weathers.blocked[road] & lane:
        return np.inf
    return float(graph.cost[arc] + tolls[arc])
