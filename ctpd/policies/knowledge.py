"""What all simulated trips share: a trip's loop, and what its traveller has seen.

There is one traveller in each SIMD lane. A road is known once either of its ends has been visited,
so a look around is one write for all of them, where a `Belief` takes one for each road.
"""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from, is_goal, next_twin
from ctpd.graph.compiled import optimistic_graph, overlay_of, trip_graph
from ctpd.graph.corridors import distances_from_root
from ctpd.graph.dijkstra import Paths, paths_to_goal
from ctpd.jit.arrays import Floats, Indices, Word, Words, infinities, signed, unsigned
from ctpd.jit.bits import ALL, NONE, ONE
from ctpd.jit.decorators import Context, subroutine
from ctpd.model.belief import Belief
from ctpd.sampling.weathers import Weathers, draw_roads_at


@subroutine
def travel(
    graph: Graph,
    location: int,
    move: Callable[[Context, int, float], tuple[int, float]],
    context: Context,
) -> float:
    """Return the cost of a trip to the goal. `move` gives the next location and cost so far."""
    cost = 0.0
    while not is_goal(graph, location):
        location, cost = move(context, location, cost)
    return cost


class Knowledge(NamedTuple):
    """What simulated travellers have seen beyond the belief that planning began with."""

    graph: Graph
    heuristic: Paths  # to the goal, in that first belief
    weathers: Weathers
    visited: Words  # [locations] the lanes whose travellers have been there
    least_visited: Floats  # [1] the least heuristic distance of any visited location
    # These two are for backing out, and empty without it.
    from_root: Floats  # [locations] the least cost of coming there
    way_back: Indices  # [locations] room for a trail's arcs
    # Travellers may share weathers: a run of the batch's lanes is repeated across theirs.
    first_weather: Words  # [1] the lane at which the run begins
    weather_lanes: Word = ALL  # the length of the run, as that many low bits
    repeats: Word = ONE  # a bit for each lane at which a copy begins

    @classmethod
    def allocate(
        cls,
        graph: Graph,
        heuristic: Paths,
        weathers: Weathers,
        from_root: Floats,
        visited: Words | None = None,
    ) -> Self:
        return cls(
            graph=graph,
            heuristic=heuristic,
            weathers=weathers,
            visited=np.zeros(graph.locations, np.uint64) if visited is None else visited,
            least_visited=infinities(1),
            from_root=from_root,
            way_back=np.empty(len(from_root), np.uint32),
            first_weather=np.zeros(1, np.uint64),
        )

    @classmethod
    def optimistic(cls, belief: Belief, key: int) -> Self:
        """Allocate for travellers whose heuristic is the paper's C_OMT."""
        graph = optimistic_graph(trip_graph(belief.instance, overlay_of(belief)), belief)
        heuristic = paths_to_goal(graph, limit=graph.give_up_cost)
        weathers = Weathers.allocate(belief, key)
        return cls.allocate(graph, heuristic, weathers, distances_from_root(belief))

    def sharing(self, weathers: int, copies: int) -> Self:
        """Return the knowledge with that many travellers in each of that many weathers."""
        repeats = sum(1 << copy * weathers for copy in range(copies))
        return self._replace(weather_lanes=np.uint64(2**weathers - 1), repeats=np.uint64(repeats))


@subroutine
def visit(knowledge: Knowledge, location: int, lanes: Word) -> None:
    """Let the travellers in those lanes see the location's roads, unless their trips end there."""
    if is_goal(knowledge.graph, location):
        return
    twin, is_done = signed(location), False
    while not is_done:
        draw_roads_at(knowledge.graph, knowledge.weathers, twin)
        knowledge.visited[unsigned(twin)] |= lanes
        distance = knowledge.heuristic.distance[unsigned(twin)]
        knowledge.least_visited[0] = min(knowledge.least_visited[0], distance)
        twin = next_twin(knowledge.graph, twin)
        is_done = twin == signed(location)


@subroutine
def undo_visit(knowledge: Knowledge, location: int) -> None:
    """Mark the location and its twins as visited in no lane."""
    twin = signed(location)
    while knowledge.visited[unsigned(twin)]:
        knowledge.visited[unsigned(twin)] = NONE
        twin = next_twin(knowledge.graph, twin)


@subroutine
def forget(knowledge: Knowledge) -> None:
    """Go back to the belief that planning began with. This is due before the next batch begins."""
    weathers = knowledge.weathers
    for location in weathers.drawn[: weathers.drawn_count[0]]:
        knowledge.visited[location] = NONE
    knowledge.least_visited[0] = np.inf


@subroutine
def seen_blocked(knowledge: Knowledge, road: int, one_end: int, other_end: int) -> Word:
    """Return the lanes that have seen the road blocked. A traveller plans by nothing else."""
    blocked = knowledge.weathers.blocked[road]
    if knowledge.weather_lanes != ALL:  # travellers share weathers
        run = (blocked >> knowledge.first_weather[0]) & knowledge.weather_lanes
        blocked = run * knowledge.repeats
    return np.uint64(blocked & (knowledge.visited[one_end] | knowledge.visited[other_end]))


@subroutine
def has_unknown_road(knowledge: Knowledge, location: int, lane: Word) -> bool:
    """Tell whether a visit to the location would show the lane's traveller anything new."""
    if knowledge.visited[location] & lane:
        return False
    graph, found = knowledge.graph, False
    for arc in arcs_from(graph, location):
        is_unseen = (knowledge.visited[graph.head[arc]] & lane) == NONE
        found |= is_unseen & knowledge.weathers.is_unknown[graph.road[arc]]
    return found
