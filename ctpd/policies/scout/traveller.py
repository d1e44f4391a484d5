"""Scout's base policy, the wary traveller: at each new location, it takes the way of least score.

A way's score is its cost, with the tolls of the roads on it that are yet to be seen. Where there
are hazards, the traveller weighs a few hypotheses by the roads that it sees, and goes by the tolls
of the likeliest. It travels in one lane of a batch of weathers, and its visits can be undone.
"""

import threading
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from ctpd.graph.arcs import NOWHERE, Graph, arcs_from, can_give_up, is_goal, next_twin
from ctpd.graph.astar import BARRIERS, EXPAND, STOP, UNLIMITED, AStar, a_star
from ctpd.graph.compiled import whole_graph
from ctpd.graph.corridors import distances_from_root
from ctpd.graph.dijkstra import Heap, Paths, dijkstra_by_weights
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Floats, Indices, Integers, Word, signed, unsigned
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import routine, subroutine
from ctpd.model.belief import Belief
from ctpd.policies.backing_out import back_out
from ctpd.policies.knowledge import Knowledge, travel, undo_visit, visit
from ctpd.policies.scout.areas import WHOLE_MAP
from ctpd.policies.scout.outside import LONG_SEARCH, Outside, travel_outside
from ctpd.policies.scout.tolls import TollMap
from ctpd.sampling.weathers import Weathers, begin_batch, good_lanes, has_hazards

VISITS, WORK, HELD, AHEAD, GAVE_UP = range(5)  # the places in `Traveller.counts`
_LONGEST_ODDS = 1e-30  # against the hypothesis held, so that no other underflows
_WORTH_KEEPING = 32  # locations that a search settles, before the traveller keeps to its way
_last = threading.local()


class Plan(NamedTuple):
    """What a traveller goes by while it holds one hypothesis."""

    tolls: Floats  # [arcs]
    weights: Floats  # [arcs] its known weight, with its toll if the belief has it as unknown
    distance: Floats  # [locations] the heuristic: to the goal by those weights
    arc: Indices  # [locations] the first of the heuristic's path
    following: Indices  # [locations] where that leads
    to_goal: Floats  # [locations] h: the heuristic's, or its best exit's once it is visited
    limit: Floats  # [locations] the score from there above which a way outside may be better


class Traveller(NamedTuple):
    """One simulated traveller in an area, with its plans, its trail and room for its searches."""

    knowledge: Knowledge
    plans: Plan  # with a row of each array for each hypothesis
    room: Floats  # [hypotheses, locations] as in TollMap
    chances: Floats  # [the area's roads, hypotheses] of being blocked
    rows: Indices  # [arcs] its road's row there
    odds: Floats  # [locations + 1, hypotheses] when the trail was so long
    known_weights: Floats  # [arcs] its cost, or infinity if the belief has it as blocked
    # [5] the locations on the trail, and those ever handled; the hypothesis held; the arcs ahead;
    # and whether the last move was to give up
    counts: Integers
    ahead: Indices  # [locations] the arcs of a way that it keeps to, the next one last
    trail: Indices  # [locations + 1] those visited, in order
    least_visited: Floats  # [locations + 1] their least heuristic, when the trail was so long
    search: AStar
    heap: Heap
    reachability: Reachability
    outside: Outside
    is_in_corridor: bool
    longest_search: int  # locations that a search may settle, before the trip goes on outside

    @classmethod
    def allocate(cls, toll_map: TollMap, belief: Belief, key: int) -> Self:
        area, tolls, (chances, first_odds), room, whole_map = toll_map
        graph = area.graph
        distance, to_goal, limit = np.empty((3, len(tolls), graph.locations))
        arc, following = np.empty((2, len(tolls), graph.locations), np.uint32)
        odds = np.empty((graph.locations + 1, len(tolls)))
        least_visited = np.empty(graph.locations + 1)
        odds[0], least_visited[0] = first_odds, np.inf
        search, heap, reachability = _searches(graph)
        on_map = Weathers.allocate(belief, key)
        origin, root = area.places_of([on_map.origin, on_map.root]).tolist()
        from_root = distances_from_root(belief) * (whole_graph(belief.instance).unit / graph.unit)
        in_area = on_map._replace(
            origin=origin,
            root=origin if root < 0 else root,  # and backing out any further is done outside
            is_drawn=np.zeros(graph.locations, bool),
            drawn=np.empty(graph.locations, np.uint32),
            drawn_count=np.zeros(1, np.int64),
        )
        own_from_root = from_root.take(area.locations) if graph.backs_out else from_root
        # Outside, long searches are quicker, but a traveller infers no more.
        stays = belief.instance.hazards or whole_map.graph.locations < 2 * LONG_SEARCH
        return cls(
            knowledge=Knowledge.allocate(graph, Paths(distance[0], arc[0]), in_area, own_from_root),
            plans=Plan(tolls, np.empty(tolls.shape), distance, arc, following, to_goal, limit),
            room=room,
            chances=chances,
            rows=area.rows,
            odds=odds,
            known_weights=np.empty(len(graph.head)),
            counts=np.array([0, 0, first_odds.argmax(), 0, 0], np.int64),
            ahead=np.empty(graph.locations, np.uint32),
            trail=np.empty(graph.locations + 1, np.uint32),
            least_visited=least_visited,
            search=search,
            heap=heap,
            reachability=reachability,
            outside=Outside.allocate(whole_map, area.locations, belief, on_map, from_root),
            is_in_corridor=area.level != WHOLE_MAP,
            longest_search=UNLIMITED if stays else LONG_SEARCH,
        )


def _searches(graph: Graph) -> tuple[AStar, Heap, Reachability]:
    """Return the thread's arrays for searches on the graph, which each search leaves clean."""
    if getattr(_last, "graph", None) is not graph:
        _last.searches = AStar.allocate(graph), Heap.allocate(graph), Reachability.allocate(graph)
        _last.graph = graph
    searches: tuple[AStar, Heap, Reachability] = _last.searches
    return searches


@subroutine
def _plan(traveller: Traveller, hypothesis: int) -> Plan:
    """Return the plan for that hypothesis."""
    plans, row = traveller.plans, unsigned(hypothesis)
    return Plan(
        plans.tolls[row],
        plans.weights[row],
        plans.distance[row],
        plans.arc[row],
        plans.following[row],
        plans.to_goal[row],
        plans.limit[row],
    )


@subroutine
def held_plan(traveller: Traveller) -> Plan:
    """Return the plan for the hypothesis that the traveller now holds."""
    return _plan(traveller, traveller.counts[HELD])


@routine
def compute_heuristic(traveller: Traveller) -> None:
    """Find the paths to the goal with tolls: before the first trip, and after tolls change."""
    graph, weathers = traveller.knowledge.graph, traveller.knowledge.weathers
    known = traveller.known_weights
    for hypothesis in range(len(traveller.plans.tolls)):
        plan, room = _plan(traveller, hypothesis), traveller.room[hypothesis]
        for arc, road in enumerate(graph.road):
            is_closed = (not weathers.is_unknown[road]) & (weathers.blocked[road] != 0)
            known[arc] = np.inf if is_closed else graph.cost[arc]
            plan.weights[arc] = known[arc] + plan.tolls[arc] * weathers.is_unknown[road]
        paths = Paths(plan.distance, plan.arc)
        dijkstra_by_weights(graph, traveller.heap, paths, True, graph.goal, plan.weights)
        for location, distance in enumerate(plan.distance):
            plan.to_goal[location] = distance
            plan.limit[location] = distance + room[location] if distance < np.inf else -np.inf
            if distance < np.inf and not is_goal(graph, location):
                plan.following[location] = graph.head[plan.arc[location]]
        traveller.counts[WORK] += len(traveller.trail)


@routine
def begin_weathers(traveller: Traveller, batch: int) -> None:
    """Move on to that batch of weathers, in the area and outside it."""
    for weathers in (traveller.outside.knowledge.weathers, traveller.knowledge.weathers):
        begin_batch(weathers, batch)


@subroutine
def counted_weathers(traveller: Traveller, lanes: Word) -> Word:
    """Return those of the batch's lanes whose trips count: the good ones, or all with giving up."""
    graph, outside = traveller.knowledge.graph, traveller.outside
    if can_give_up(graph):
        return lanes
    good = _good_lanes(graph, traveller.knowledge.weathers, traveller.reachability, lanes)
    if traveller.is_in_corridor and good != lanes:
        search, left = outside.workspace.reachability, lanes & ~good
        good |= _good_lanes(outside.whole_map.graph, outside.knowledge.weathers, search, left)
    traveller.counts[WORK] += traveller.knowledge.weathers.drawn_count[0]
    traveller.counts[WORK] += outside.knowledge.weathers.drawn_count[0]
    return good


@routine
def _good_lanes(graph: Graph, weathers: Weathers, search: Reachability, lanes: Word) -> Word:
    """Call `good_lanes`, which is thus compiled once for both graphs."""
    return good_lanes(graph, weathers, search, lanes)


@routine
def travel_warily(traveller: Traveller, location: int, lane: Word) -> float:
    """Return the cost to the goal from a location that is yet to be visited. It leaves no trace."""
    visits, traveller.counts[GAVE_UP] = traveller.counts[VISITS], False
    cost = travel(traveller.knowledge.graph, location, _wary_move, (traveller, lane))
    backtrack(traveller, visits)
    return cost


@subroutine
def _wary_move(trip: tuple[Traveller, Word], location: int, cost: float) -> tuple[int, float]:
    """Visit the location, and go to the first new one on the best way."""
    traveller, lane = trip
    graph, arc = traveller.knowledge.graph, arrive(traveller, location, lane)
    plan, stop, travel_cost = held_plan(traveller), signed(graph.head[arc]), graph.cost[arc]
    may_leave = plan.to_goal[unsigned(location)] > plan.limit[unsigned(location)]
    may_be_trapped = graph.backs_out and plan.to_goal[unsigned(location)] >= graph.give_up_cost
    traveller.counts[GAVE_UP] = travel_cost >= graph.give_up_cost
    if traveller.counts[AHEAD] or may_leave or may_be_trapped or not is_clear_from(traveller, stop):
        stop, travel_cost, _ = next_move(traveller, location, lane)
    return stop, cost + travel_cost


@subroutine
def arrive(traveller: Traveller, location: int, lane: Word) -> int:
    """Visit the location, and return the most promising of its open arcs."""
    knowledge, visits = traveller.knowledge, signed(traveller.counts[VISITS])
    visit(knowledge, location, lane)
    if has_hazards(knowledge.weathers):
        before, odds = traveller.odds[visits], traveller.odds[visits + 1]
        for hypothesis, each in enumerate(before):
            odds[hypothesis] = max(each / before[traveller.counts[HELD]], _LONGEST_ODDS)
        _infer(knowledge, traveller.chances, traveller.rows, odds, signed(location), lane)
        _hold_likeliest(traveller, odds)
    traveller.trail[unsigned(visits)] = location
    traveller.counts[VISITS] += 1
    traveller.counts[WORK] += 1
    return _best_exit(traveller, visits)


@subroutine
def _best_exit(traveller: Traveller, place: int) -> int:
    """Return the best open arc from that place of the trail, and make its score the h there."""
    knowledge, plan = traveller.knowledge, held_plan(traveller)
    location = traveller.trail[unsigned(place)]
    graph, lane, best, least = knowledge.graph, knowledge.visited[location], unsigned(0), np.inf
    for arc in arcs_from(graph, location):
        head = graph.head[arc]
        is_open = (knowledge.weathers.blocked[graph.road[arc]] & lane) == NONE
        score = graph.cost[arc] + plan.to_goal[head]
        score += BARRIERS[unsigned(is_open & (head != location))]
        best = arc if score < least else best
        least = min(least, score)
    plan.to_goal[location] = least
    nearest = min(traveller.least_visited[unsigned(place)], plan.distance[location])
    twin = next_twin(graph, location)
    while twin != signed(location):
        nearest, twin = min(nearest, plan.distance[unsigned(twin)]), next_twin(graph, twin)
    traveller.least_visited[unsigned(place + 1)] = nearest
    return signed(best)


@routine
def _infer(
    knowledge: Knowledge, chances: Floats, rows: Indices, odds: Floats, location: int, lane: Word
) -> None:
    """Update the hypotheses' odds by Bayes' rule, for the roads that are new at the location."""
    graph, weathers, last_road = knowledge.graph, knowledge.weathers, signed(NOWHERE)
    for arc in arcs_from(graph, location):
        road, head = signed(graph.road[arc]), graph.head[arc]
        # A loop has two arcs here, and a road has one for each twin at its far end.
        is_new = road != last_road and (head == location or not knowledge.visited[head])
        last_road = road
        if is_new and weathers.is_unknown[road]:
            is_open = (weathers.blocked[road] & lane) == NONE
            for hypothesis, chance in enumerate(chances[rows[arc]]):
                odds[hypothesis] *= 1 - chance if is_open else chance


@subroutine
def _hold_likeliest(traveller: Traveller, odds: Floats) -> None:
    """Have the traveller hold the hypothesis of the greatest odds."""
    likeliest = signed(0)
    for hypothesis, each in enumerate(odds):
        likeliest = hypothesis if each > odds[likeliest] else likeliest
    if likeliest != traveller.counts[HELD]:
        _take_up(traveller, likeliest)


@routine
def _take_up(traveller: Traveller, hypothesis: int) -> None:
    """Change to the hypothesis, as if it had been held all along the trail."""
    _restore_heuristic(traveller, signed(0))
    traveller.counts[HELD], traveller.counts[AHEAD] = hypothesis, 0
    for place in range(traveller.counts[VISITS]):
        _best_exit(traveller, place)


@subroutine
def _restore_heuristic(traveller: Traveller, visits: int) -> None:
    """Give the trail's locations their h back, but for that many at its beginning."""
    plan = held_plan(traveller)
    for location in traveller.trail[visits : traveller.counts[VISITS]]:
        plan.to_goal[location] = plan.distance[location]


@subroutine
def backtrack(traveller: Traveller, visits: int) -> None:
    """Undo the trail's visits, but for that many at its beginning."""
    _restore_heuristic(traveller, visits)
    for location in traveller.trail[visits : traveller.counts[VISITS]]:
        undo_visit(traveller.knowledge, location)
    traveller.counts[VISITS], traveller.counts[AHEAD] = visits, 0
    if has_hazards(traveller.knowledge.weathers):
        _hold_likeliest(traveller, traveller.odds[visits])


@subroutine
def next_move(traveller: Traveller, origin: int, lane: Word) -> tuple[int, float, float]:
    """Return the next new location, the cost of getting there, and the score if it searched.

    A trapped traveller first backs out. Where the area cannot vouch for any way, the move is the
    whole rest of the trip, outside it. Among one-way roads, or with the high tolls of giving up, a
    search can cover a district. The way that it finds is then kept to, until it is blocked.
    """
    knowledge, counts = traveller.knowledge, traveller.counts
    graph, work_before, reversing = knowledge.graph, counts[WORK], 0.0
    stop, cost = _keep_to_the_way(traveller, lane)
    if stop != NOWHERE:
        counts[GAVE_UP] = cost >= graph.give_up_cost
        return stop, cost, np.nan
    counts[GAVE_UP], origin, may_back_out = False, signed(origin), graph.backs_out
    while True:
        end, score = best_way(traveller, origin, signed(NOWHERE), np.inf)
        if not may_back_out or score < graph.give_up_cost:
            break
        room = traveller.room[counts[HELD]]
        room = room if traveller.is_in_corridor else room[:0]
        place, reversing = back_out(knowledge, traveller.search, origin, lane, room)
        if place != NOWHERE and not knowledge.visited[place]:
            return place, reversing, reversing + held_plan(traveller).to_goal[place]
        # It searches again even where it stays, since `back_out` has used the same arrays.
        origin, may_back_out = origin if place == NOWHERE else place, False
    if end == NOWHERE:
        trail = traveller.trail[: counts[VISITS]]
        cost, gave_up, work = travel_outside(traveller.outside, trail, origin, counts[HELD], lane)
        counts[GAVE_UP] = gave_up
        counts[WORK] += work
        return graph.goal, reversing + cost, reversing + cost
    stop, cost = first_move(traveller, origin, end)
    counts[GAVE_UP] = cost >= graph.give_up_cost
    if graph.is_directed and counts[WORK] - work_before > _WORTH_KEEPING:
        while end != stop:
            arc = traveller.ahead[counts[AHEAD]] = traveller.search.last_arc[end]
            counts[AHEAD] += 1
            end = signed(graph.tail[arc])
    return stop, reversing + cost, reversing + score


@subroutine
def _keep_to_the_way(traveller: Traveller, lane: Word) -> tuple[int, float]:
    """Return the kept way's next new location and the cost to it, or NOWHERE if there is none."""
    knowledge, cost = traveller.knowledge, 0.0
    while traveller.counts[AHEAD]:
        traveller.counts[AHEAD] -= 1
        arc = traveller.ahead[traveller.counts[AHEAD]]
        cost += knowledge.graph.cost[arc]
        if knowledge.weathers.blocked[knowledge.graph.road[arc]] & lane:
            traveller.counts[AHEAD] = 0
        elif not knowledge.visited[knowledge.graph.head[arc]]:
            return signed(knowledge.graph.head[arc]), cost
    return signed(NOWHERE), 0.0


@subroutine
def is_clear_from(traveller: Traveller, location: int) -> bool:
    """Tell whether the heuristic's path from there meets no visited location, and so is exact."""
    knowledge, at = traveller.knowledge, unsigned(location)
    plan, least = held_plan(traveller), traveller.least_visited[unsigned(traveller.counts[VISITS])]
    if plan.distance[at] == np.inf:
        return False
    while plan.distance[at] >= least and not is_goal(knowledge.graph, signed(at)):
        if knowledge.visited[at]:
            return False
        at = unsigned(plan.following[at])
    return True


# The origin of a search, and a location that is not to be entered from the trail.
_Way: TypeAlias = tuple[Traveller, Plan, int, int]


@subroutine
def best_way(traveller: Traveller, origin: int, shunned: int, limit: float) -> tuple[int, float]:
    """Return where the best way joins a clear path of the heuristic's, and the whole way's score.

    The way does not go from the trail to the shunned location. It leads NOWHERE if its score is
    above the limit, if a way outside the area may be better, or if the search is too long.
    """
    graph, plan, most = traveller.knowledge.graph, held_plan(traveller), traveller.longest_search
    way, limit = (traveller, plan, origin, shunned), min(limit, plan.limit[unsigned(origin)])
    end, score, settled = a_star(
        graph, traveller.search, origin, limit, most, True, _weight, _to_goal, _stop_if_clear, way
    )
    traveller.counts[WORK] += settled
    return end, score


@subroutine
def _weight(way: _Way, tail: int, arc: int) -> float:
    """Return the arc's cost, with its toll until it is seen, or infinity if it is seen blocked."""
    traveller, plan, _, shunned = way
    knowledge, head = traveller.knowledge, traveller.knowledge.graph.head[arc]
    at_tail = knowledge.visited[tail]  # which holds the one traveller's lane, or none
    seen = at_tail | knowledge.visited[head]
    closed = knowledge.weathers.blocked[knowledge.graph.road[arc]] & seen
    is_usable = (closed | (at_tail if head == shunned else NONE)) == NONE
    weight = traveller.known_weights[arc] if seen else plan.weights[arc]
    return float(weight + BARRIERS[unsigned(is_usable)])


@subroutine
def _to_goal(way: _Way, location: int) -> float:
    """Return the location's h. At a visited location it is not always a lower bound."""
    return float(way[1].to_goal[location])


@subroutine
def _stop_if_clear(way: _Way, location: int) -> int:
    """Tell a search to stop at a location if no known block lies on its planned way to the goal."""
    traveller, _, origin, _ = way
    return STOP if location != origin and is_clear_from(traveller, location) else EXPAND


@subroutine
def first_move(traveller: Traveller, origin: int, end: int) -> tuple[int, float]:
    """Return the first new location on the way just found, and the cost of getting there."""
    graph, location, stop, cost = traveller.knowledge.graph, end, end, 0.0
    while location != origin:
        if not traveller.knowledge.visited[location]:
            stop, cost = location, 0.0
        arc = traveller.search.last_arc[location]
        cost, location = cost + graph.cost[arc], signed(graph.tail[arc])
    return stop, cost
