"""One simulated traveller who heeds tolls, in one lane of a batch. Its visits can be undone."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import arcs_from, is_goal
from ctpd.graph.astar import BARRIERS, AStar
from ctpd.graph.dijkstra import Paths, dijkstra_by_weights
from ctpd.graph.queues import Heap
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Floats, Indices, Integers, Word, signed, unsigned
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import routine, subroutine
from ctpd.model.belief import Belief
from ctpd.policies.rollouts.knowledge import Knowledge, visit
from ctpd.policies.scout.tolls import TollMap
from ctpd.sampling.weathers import begin_batch, counted_lanes, lanes_in_range

VISITS, WORK = 0, 1


class Traveller(NamedTuple):
    knowledge: Knowledge  # whose heuristic is the distance with tolls
    tolls: Floats  # [arcs]
    known_weights: Floats  # [arcs] its cost, or infinity if the belief has it as blocked
    tolled_weights: Floats  # [arcs] the same, with its toll if the belief has it as unknown
    counts: Integers  # [2] the locations on the trail, and all that were ever handled
    trail: Indices  # [locations + 1] those visited, in order
    least_visited: Floats  # [locations + 1] the knowledge's, when the trail was so long
    to_goal: Floats  # [locations] h: the heuristic's, or its best exit's once it is visited
    following: Indices  # [locations] the next on the heuristic's path
    search: AStar
    heap: Heap
    reachability: Reachability

    @classmethod
    def allocate(cls, toll_map: TollMap, belief: Belief, key: int) -> Self:
        graph, tolls = toll_map
        known_weights, tolled_weights = np.empty((2, len(tolls)))
        return cls(
            knowledge=Knowledge.allocate(graph, Paths.allocate(graph), belief, key),
            tolls=tolls,
            known_weights=known_weights,
            tolled_weights=tolled_weights,
            counts=np.zeros(2, np.int64),
            trail=np.zeros(graph.locations + 1, np.uint32),
            least_visited=np.full(graph.locations + 1, np.inf),
            to_goal=np.empty(graph.locations),
            following=np.empty(graph.locations, np.uint32),
            search=AStar.allocate(graph),
            heap=Heap.allocate(graph),
            reachability=Reachability.allocate(graph),
        )


@routine
def compute_heuristic(traveller: Traveller) -> None:
    """Finds the paths to the goal with tolls: before the first trip, and after tolls change."""
    graph, heuristic, weathers = traveller.knowledge[:3]
    known, tolled = traveller.known_weights, traveller.tolled_weights
    for arc, road in enumerate(graph.road):
        is_closed = (not weathers.is_unknown[road]) & (weathers.blocked[road] != 0)
        known[arc] = np.inf if is_closed else graph.cost[arc]
        tolled[arc] = known[arc] + traveller.tolls[arc] * weathers.is_unknown[road]
    dijkstra_by_weights(graph, traveller.heap, heuristic, True, graph.goal, tolled)
    for location, distance in enumerate(heuristic.distance):
        traveller.to_goal[location] = distance
        if distance < np.inf and not is_goal(graph, location):
            traveller.following[location] = graph.head[heuristic.arc[location]]
    traveller.counts[WORK] += len(traveller.trail)


@routine
def counted_weathers(traveller: Traveller, batch: int, first: int, last: int) -> Word:
    """Begins the batch, and gives the lanes that count, from weather `first` up to `last`."""
    graph, weathers = traveller.knowledge.graph, traveller.knowledge.weathers
    begin_batch(weathers, batch)
    wanted = lanes_in_range(batch, first, last)
    lanes = counted_lanes(graph, weathers, traveller.reachability, wanted)
    traveller.counts[WORK] += weathers.drawn_count[0]
    return lanes


@subroutine
def arrive(traveller: Traveller, location: int, lane: Word) -> int:
    """Visits the location, and returns the most promising of its open arcs."""
    knowledge, visits = traveller.knowledge, unsigned(traveller.counts[VISITS])
    graph, blocked, best, least = knowledge.graph, knowledge.weathers.blocked, unsigned(0), np.inf
    visit(knowledge, location, lane)
    for arc in arcs_from(graph, location):
        head, is_open = graph.head[arc], (blocked[graph.road[arc]] & lane) == NONE
        score = graph.cost[arc] + traveller.to_goal[head]
        score += BARRIERS[unsigned(is_open & (head != location))]
        best, least = arc if score < least else best, min(least, score)
    traveller.trail[visits], traveller.to_goal[unsigned(location)] = location, least
    traveller.least_visited[visits + unsigned(1)] = knowledge.least_visited[0]
    traveller.counts[VISITS] += 1
    traveller.counts[WORK] += 1
    return signed(best)


@subroutine
def backtrack(traveller: Traveller, visits: int) -> None:
    """Undoes the trail's visits, but for that many at its beginning."""
    knowledge = traveller.knowledge
    for location in traveller.trail[visits : traveller.counts[VISITS]]:
        knowledge.visited[location] = NONE
        traveller.to_goal[location] = knowledge.heuristic.distance[location]
    traveller.counts[VISITS], knowledge.least_visited[0] = visits, traveller.least_visited[visits]
