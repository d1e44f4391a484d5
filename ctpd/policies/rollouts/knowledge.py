"""What simulated travellers have seen beyond the belief that planning began with.

There is one traveller in each SIMD lane. A road is known once either of its ends has been visited,
so a look around is one write for all of them, where a `Belief` takes one for each road.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from, is_goal
from ctpd.graph.compiled import optimistic_graph, trip_graph
from ctpd.graph.dijkstra import Paths, paths_to_goal
from ctpd.jit.arrays import Floats, Word, Words, infinities, unsigned
from ctpd.jit.bits import ALL, NONE, ONE
from ctpd.jit.decorators import subroutine
from ctpd.model.belief import Belief
from ctpd.sampling.weathers import Weathers, draw_roads_at


class Knowledge(NamedTuple):
    graph: Graph
    heuristic: Paths  # to the goal, in that first belief
    weathers: Weathers
    visited: Words  # [locations] the lanes whose travellers have been there
    least_visited: Floats  # [1] the least heuristic distance of any visited location
    # Travellers may share weathers: a run of the batch's lanes is repeated across theirs.
    first_weather: Words  # [1] the lane at which the run begins
    weather_lanes: Word = ALL  # the length of the run, as that many low bits
    repeats: Word = ONE  # a bit for each lane at which a copy begins

    @classmethod
    def allocate(cls, graph: Graph, heuristic: Paths, belief: Belief, key: int) -> Self:
        weathers, visited = Weathers.allocate(belief, key), np.zeros(graph.locations, np.uint64)
        return cls(graph, heuristic, weathers, visited, infinities(1), np.zeros(1, np.uint64))

    @classmethod
    def optimistic(cls, belief: Belief, key: int) -> Self:
        """With the paper's C_OMT as the heuristic."""
        graph = optimistic_graph(trip_graph(belief.instance, belief.overlay), belief)
        return cls.allocate(graph, paths_to_goal(graph, limit=graph.give_up_cost), belief, key)

    def sharing(self, weathers: int, copies: int) -> Self:
        """With that many travellers in each of that many weathers."""
        repeats = sum(1 << copy * weathers for copy in range(copies))
        return self._replace(weather_lanes=np.uint64(2**weathers - 1), repeats=np.uint64(repeats))


@subroutine
def visit(knowledge: Knowledge, location: int, lanes: Word) -> None:
    """The travellers in those lanes see the location's roads, unless their trips end there."""
    if is_goal(knowledge.graph, location):
        return
    draw_roads_at(knowledge.graph, knowledge.weathers, location)
    knowledge.visited[unsigned(location)] |= lanes
    distance = knowledge.heuristic.distance[unsigned(location)]
    knowledge.least_visited[0] = min(knowledge.least_visited[0], distance)


@subroutine
def forget(knowledge: Knowledge) -> None:
    """Goes back to the belief that planning began with. It is due before the next batch begins."""
    weathers = knowledge.weathers
    for location in weathers.drawn[: weathers.drawn_count[0]]:
        knowledge.visited[location] = NONE
    knowledge.least_visited[0] = np.inf


@subroutine
def seen_blocked(knowledge: Knowledge, road: int, one_end: int, other_end: int) -> Word:
    """The lanes that have seen the road blocked. A traveller plans by nothing else."""
    blocked = knowledge.weathers.blocked[road]
    if knowledge.weather_lanes != ALL:  # travellers share weathers
        run = (blocked >> knowledge.first_weather[0]) & knowledge.weather_lanes
        blocked = run * knowledge.repeats
    return np.uint64(blocked & (knowledge.visited[one_end] | knowledge.visited[other_end]))


@subroutine
def has_unknown_road(knowledge: Knowledge, location: int, lane: Word) -> bool:
    """Whether a visit to the location would tell the lane's traveller anything."""
    if knowledge.visited[location] & lane:
        return False
    graph, found = knowledge.graph, False
    for arc in arcs_from(graph, location):
        is_unseen = (knowledge.visited[graph.head[arc]] & lane) == NONE
        found |= is_unseen & knowledge.weathers.is_unknown[graph.road[arc]]
    return found
