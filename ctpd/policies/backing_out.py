"""Backing out of a trap in a simulated trip.

A real traveller reverses along its own trail. A simulated one keeps no trail, and takes it to be
the shortest way that it knows from where the trail begins, as it nearly always is. So the price
depends only on what has been seen, and every kind of rollout can share this.
"""

from typing import TypeAlias

import numpy as np

from ctpd.graph.arcs import NOWHERE, can_give_up, is_goal
from ctpd.graph.astar import EXPAND, STOP, UNLIMITED, AStar, a_star
from ctpd.jit.arrays import Floats, Word, signed, unsigned
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import routine, subroutine
from ctpd.model.belief import REVERSING
from ctpd.policies.knowledge import Knowledge, seen_blocked

NO_BORDER = np.empty(0)
_FAR = 1e200  # in place of an infinite heuristic, where a way may yet lead out of an area

# The traveller's lane, and by location what is left of its area: a way ends where that is not
# above zero, since it may go on outside. It is empty on a whole map.
_Trapped: TypeAlias = tuple[Knowledge, Word, Floats]


@routine
def back_out(
    knowledge: Knowledge, search: AStar, location: int, lane: Word, room: Floats
) -> tuple[int, float]:
    """Return where a traveller backs out to, and at what cost.

    That is NOWHERE if it is not trapped, if nothing behind it has a way to the goal, or if giving
    up is cheaper.
    """
    graph, trapped, root = knowledge.graph, (knowledge, lane, room), knowledge.weathers.root
    if not graph.backs_out or _has_way(trapped, search, location, np.inf):
        return NOWHERE, 0.0
    # Where bad weathers count, this spares a search from every place of the trail.
    if can_give_up(graph) and not _has_way(trapped, search, root, np.inf):
        return NOWHERE, 0.0
    cost = 0.0
    for step in range(_list_trail(trapped, search, location) - 1, -1, -1):
        arc = knowledge.way_back[step]
        place = signed(graph.head[arc])
        cost += REVERSING * graph.cost[graph.opposite[arc]]
        if _has_way(trapped, search, place, np.inf):
            is_worth_it = not can_give_up(graph) or _has_way(
                trapped, search, place, graph.give_up_cost - cost
            )
            return (place, cost) if is_worth_it else (signed(NOWHERE), 0.0)
    return NOWHERE, 0.0


@routine
def _has_way(trapped: _Trapped, search: AStar, origin: int, limit: float) -> bool:
    """Tell whether roads that may be open lead to the goal, for less than the limit."""
    graph = trapped[0].graph
    end, cost, _ = a_star(
        graph, search, origin, limit, UNLIMITED, True, _cost_ahead, _to_goal, _stop_ahead, trapped
    )
    return end != NOWHERE and cost < limit


@subroutine
def _cost_ahead(trapped: _Trapped, tail: int, arc: int) -> float:
    """Return the arc's cost, or infinity if it is known to be blocked or is for giving up."""
    knowledge, lane, _ = trapped
    graph, weathers = knowledge.graph, knowledge.weathers
    road = graph.road[arc]
    if weathers.is_unknown[road]:
        is_closed = seen_blocked(knowledge, road, tail, graph.head[arc]) & lane != NONE
    else:
        is_closed = weathers.blocked[road] != NONE
    return np.inf if is_closed or graph.cost[arc] >= graph.give_up_cost else float(graph.cost[arc])


@subroutine
def _to_goal(trapped: _Trapped, location: int) -> float:
    """Return the heuristic's distance to the goal."""
    knowledge, _, room = trapped
    distance = float(knowledge.heuristic.distance[location])
    return min(distance, _FAR) if len(room) else distance


@subroutine
def _stop_ahead(trapped: _Trapped, location: int) -> int:
    """Stop the search at the goal, or at the border of the area."""
    knowledge, _, room = trapped
    is_border = len(room) > 0 and room[location] <= 0
    return STOP if is_border or is_goal(knowledge.graph, location) else EXPAND


@subroutine
def _list_trail(trapped: _Trapped, search: AStar, location: int) -> int:
    """List the arcs by which to back out to the root, the last first. Return how many they are."""
    knowledge, count = trapped[0], 0
    graph = knowledge.graph
    place, _, _ = a_star(
        graph, search, location, np.inf, UNLIMITED, False, _cost_behind, _from_root, _stop, trapped
    )
    while place != NOWHERE and place != location:
        arc = knowledge.way_back[count] = search.last_arc[place]
        place, count = signed(graph.tail[arc]), count + 1
    return count


@subroutine
def _cost_behind(trapped: _Trapped, tail: int, arc: int) -> float:
    """Return the cost of the opposite arc, if the traveller knows that it could have come by it."""
    knowledge, lane, _ = trapped
    graph, weathers = knowledge.graph, knowledge.weathers
    road, head = graph.road[arc], graph.head[arc]
    if weathers.is_unknown[road]:
        seen = knowledge.visited[tail] | knowledge.visited[head]
        is_open = seen & lane & ~seen_blocked(knowledge, road, tail, head) != NONE
    else:
        is_open = weathers.blocked[road] == NONE
    would_have_ended = is_goal(graph, signed(head)) and signed(head) != weathers.root
    return float(graph.cost[graph.opposite[arc]]) if is_open and not would_have_ended else np.inf


@subroutine
def _from_root(trapped: _Trapped, location: int) -> float:
    """Return the least cost of coming to the location."""
    return float(trapped[0].from_root[unsigned(location)])


@subroutine
def _stop(trapped: _Trapped, location: int) -> int:
    """Stop the search at the root."""
    return STOP if location == trapped[0].weathers.root else EXPAND
