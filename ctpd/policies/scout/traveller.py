"""One simulated traveller who heeds tolls, in one lane of a batch. Its visits can be undone.

Where there are hazards, it weighs a few hypotheses by the roads that it sees, and goes by the tolls
of the likeliest.
"""

import threading
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph, arcs_from, is_goal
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
from ctpd.sampling.weathers import begin_batch, counted_lanes, has_hazards, lanes_in_range

VISITS, WORK, HELD, AHEAD = range(4)
_LONGEST_ODDS = 1e-30  # against the hypothesis held, so that no other underflows
_last = threading.local()


class Plan(NamedTuple):
    """What a traveller goes by while it holds one hypothesis."""

    tolls: Floats  # [arcs]
    weights: Floats  # [arcs] its known weight, with its toll if the belief has it as unknown
    distance: Floats  # [locations] the heuristic: to the goal by those weights
    arc: Indices  # [locations] the first of the heuristic's path
    following: Indices  # [locations] where that leads
    to_goal: Floats  # [locations] h: the heuristic's, or its best exit's once it is visited


class Traveller(NamedTuple):
    knowledge: Knowledge
    plans: Plan  # with a row of each array for each hypothesis
    chances: Floats  # [roads, hypotheses] of being blocked
    odds: Floats  # [locations + 1, hypotheses] when the trail was so long
    known_weights: Floats  # [arcs] its cost, or infinity if the belief has it as blocked
    counts: Integers  # [4] locations on the trail, and ever handled; the hypothesis; arcs ahead
    ahead: Indices  # [locations] the arcs of a way that it keeps to, the next one last
    trail: Indices  # [locations + 1] those visited, in order
    least_visited: Floats  # [locations + 1] their least heuristic, when the trail was so long
    search: AStar
    heap: Heap
    reachability: Reachability

    @classmethod
    def allocate(cls, toll_map: TollMap, belief: Belief, key: int) -> Self:
        graph, tolls, (chances, first_odds) = toll_map
        distance, to_goal = np.empty((2, len(tolls), graph.locations))
        arc, following = np.empty((2, len(tolls), graph.locations), np.uint32)
        odds = np.empty((graph.locations + 1, len(tolls)))
        least_visited = np.empty(graph.locations + 1)
        odds[0], least_visited[0] = first_odds, np.inf
        search, heap, reachability = _searches(graph)
        return cls(
            knowledge=Knowledge.allocate(graph, Paths(distance[0], arc[0]), belief, key),
            plans=Plan(tolls, np.empty(tolls.shape), distance, arc, following, to_goal),
            chances=chances,
            odds=odds,
            known_weights=np.empty(len(graph.head)),
            counts=np.array([0, 0, first_odds.argmax(), 0], np.int64),
            ahead=np.empty(graph.locations, np.uint32),
            trail=np.empty(graph.locations + 1, np.uint32),
            least_visited=least_visited,
            search=search,
            heap=heap,
            reachability=reachability,
        )


def _searches(graph: Graph) -> tuple[AStar, Heap, Reachability]:
    """Each search leaves its arrays clean, so a thread's travellers on one graph share them."""
    if getattr(_last, "graph", None) is not graph:
        _last.searches = AStar.allocate(graph), Heap.allocate(graph), Reachability.allocate(graph)
        _last.graph = graph
    searches: tuple[AStar, Heap, Reachability] = _last.searches
    return searches


@subroutine
def _plan(traveller: Traveller, hypothesis: int) -> Plan:
    """That hypothesis's rows."""
    (tolls, weights, distance, arc, following, to_goal), row = traveller.plans, unsigned(hypothesis)
    return Plan(tolls[row], weights[row], distance[row], arc[row], following[row], to_goal[row])


@subroutine
def held_plan(traveller: Traveller) -> Plan:
    """That of the hypothesis which the traveller now holds."""
    return _plan(traveller, traveller.counts[HELD])


@routine
def compute_heuristic(traveller: Traveller) -> None:
    """Finds the paths to the goal with tolls: before the first trip, and after tolls change."""
    graph, weathers, known = (
        traveller.knowledge.graph,
        traveller.knowledge.weathers,
        traveller.known_weights,
    )
    for hypothesis in range(len(traveller.plans.tolls)):
        plan = _plan(traveller, hypothesis)
        for arc, road in enumerate(graph.road):
            is_closed = (not weathers.is_unknown[road]) & (weathers.blocked[road] != 0)
            known[arc] = np.inf if is_closed else graph.cost[arc]
            plan.weights[arc] = known[arc] + plan.tolls[arc] * weathers.is_unknown[road]
        paths = Paths(plan.distance, plan.arc)
        dijkstra_by_weights(graph, traveller.heap, paths, True, graph.goal, plan.weights)
        for location, distance in enumerate(plan.distance):
            plan.to_goal[location] = distance
            if distance < np.inf and not is_goal(graph, location):
                plan.following[location] = graph.head[plan.arc[location]]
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
    visits = signed(traveller.counts[VISITS])
    visit(traveller.knowledge, location, lane)
    if has_hazards(traveller.knowledge.weathers):
        _infer(traveller, signed(location), lane)
    traveller.trail[unsigned(visits)] = location
    traveller.counts[VISITS] += 1
    traveller.counts[WORK] += 1
    return _best_exit(traveller, visits)


@subroutine
def _best_exit(traveller: Traveller, place: int) -> int:
    """The best open arc from that place of the trail, whose score becomes the location's h."""
    knowledge, plan, location = (
        traveller.knowledge,
        held_plan(traveller),
        traveller.trail[unsigned(place)],
    )
    graph, lane, best, least = knowledge.graph, knowledge.visited[location], unsigned(0), np.inf
    for arc in arcs_from(graph, location):
        head, is_open = (
            graph.head[arc],
            (knowledge.weathers.blocked[graph.road[arc]] & lane) == NONE,
        )
        score = graph.cost[arc] + plan.to_goal[head]
        score += BARRIERS[unsigned(is_open & (head != location))]
        best, least = arc if score < least else best, min(least, score)
    plan.to_goal[location] = least
    nearest = min(traveller.least_visited[unsigned(place)], plan.distance[location])
    traveller.least_visited[unsigned(place + 1)] = nearest
    return signed(best)


@routine
def _infer(traveller: Traveller, location: int, lane: Word) -> None:
    """Bayes' rule, for the roads that are new at the location. It then holds the likeliest."""
    (graph, _, weathers, visited), visits = traveller.knowledge[:4], traveller.counts[VISITS]
    before, odds = traveller.odds[visits], traveller.odds[visits + 1]
    scale = 1 / before[traveller.counts[HELD]]
    for hypothesis, each in enumerate(before):
        odds[hypothesis] = max(each * scale, _LONGEST_ODDS)
    for arc in arcs_from(graph, location):
        road, head = graph.road[arc], graph.head[arc]
        is_new = arc < graph.opposite[arc] if head == location else not visited[head]
        if is_new and weathers.is_unknown[road]:
            is_open = (weathers.blocked[road] & lane) == NONE
            for hypothesis, chance in enumerate(traveller.chances[road]):
                odds[hypothesis] *= abs(is_open - chance)
    _hold_likeliest(traveller, odds)


@routine
def _hold_likeliest(traveller: Traveller, odds: Floats) -> None:
    """Takes up the hypothesis of the greatest odds, as if it had been held all along the trail."""
    hypothesis = signed(0)
    for other, each in enumerate(odds):
        hypothesis = other if each > odds[hypothesis] else hypothesis
    if hypothesis != traveller.counts[HELD]:
        _restore_heuristic(traveller, signed(0))
        traveller.counts[HELD], traveller.counts[AHEAD] = hypothesis, 0
        for place in range(traveller.counts[VISITS]):
            _best_exit(traveller, place)


@subroutine
def _restore_heuristic(traveller: Traveller, visits: int) -> None:
    """Gives the trail's locations their h back, but for that many at its beginning."""
    plan = held_plan(traveller)
    for location in traveller.trail[visits : traveller.counts[VISITS]]:
        plan.to_goal[location] = plan.distance[location]


@subroutine
def backtrack(traveller: Traveller, visits: int) -> None:
    """Undoes the trail's visits, but for that many at its beginning."""
    _restore_heuristic(traveller, visits)
    for location in traveller.trail[visits : traveller.counts[VISITS]]:
        traveller.knowledge.visited[location] = NONE
    traveller.counts[VISITS], traveller.counts[AHEAD] = visits, 0
    if has_hazards(traveller.knowledge.weathers):
        _hold_likeliest(traveller, traveller.odds[visits])
