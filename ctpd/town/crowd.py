"""Everyone's trip to the goals in one weather, from as few simulated trips as will do.

Until they meet a block, all travellers follow one tree of ways. One who comes down that tree to a
node goes on just as one who sets out there, unless it has seen something on the way that matters.
To the satnav that is a block on a way that the other plans. To scout it is any road at all.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE, arcs_from
from ctpd.jit.arrays import Flags, Floats, Indices, Integers, Word, Words, signed
from ctpd.jit.bits import all_but_first, first_lane, only_first
from ctpd.jit.decorators import kernel, routine, subroutine
from ctpd.model.belief import REVERSING
from ctpd.model.blockage import UNKNOWN
from ctpd.town.streets import Links, Streets
from ctpd.town.traveller import (
    ARRIVED,
    Traveller,
    forget,
    log,
    reconsider,
    see,
    set_out,
    take,
    travel,
)

_ALONE = -1  # in place of the link of an origin whose trip no other shares


class Tally(NamedTuple):
    """What the trips of a block of weathers come to."""

    costs: Floats  # [origins, LANES] which hold only in the lanes where the origin arrives
    arrives: Words  # [origins]
    weights: Floats  # [origins]
    users: Floats  # [roads and pieces] the weight that takes it, summed over the lanes
    served: Floats  # [nodes] the weight whose trip ends there, likewise


class Crowd(NamedTuple):
    """The origins of a town, and room for sharing trips among them."""

    links: Links
    roads: Integers  # [origins] as in Streets
    unit: float  # of the scores
    order: Indices  # the nodes that have a way to a goal, the farthest first
    is_stop: Flags  # [nodes] whether it has an unknown road
    chosen: Integers  # [origins] the link that it takes
    starting: Integers  # [nodes] the origins that are linked there
    passing: Integers  # [nodes] those, and the ones further up the tree
    flows: Floats  # [nodes] the weight that is linked there, and at last all that shares its trip
    costs: Floats  # [nodes] of the trip from there
    leader: Indices  # [nodes] where the trip that it shares begins
    waiting: Indices  # the nodes that need a trip of their own
    sharing: Indices  # the nodes that share the present one, each after the next on its way

    @classmethod
    def allocate(cls, streets: Streets, traveller: Traveller, unit: float) -> Self:
        graph, scores = traveller.graph, traveller.plans.scores[0]
        order = np.argsort(scores, kind="stable")[: np.count_nonzero(scores < np.inf)]
        is_stop = np.zeros(graph.locations, bool)
        is_stop[graph.tail[traveller.status[graph.road] == UNKNOWN]] = True
        chosen = np.empty(len(streets.roads), np.int64)
        counts, sums = np.empty((2, len(scores)), np.int64), np.empty((2, len(scores)))
        lists = np.empty((3, len(scores)), np.uint32)
        tree = order[::-1].astype(np.uint32), is_stop
        return cls(streets.links, streets.roads, unit, *tree, chosen, *counts, *sums, *lists)


@kernel
def send_everyone(
    crowd: Crowd, traveller: Traveller, lanes: Word, reached: Words, tally: Tally, traced: int
) -> None:
    """Make the trips of all origins that can arrive, in those lanes.

    `reached` has the lanes in which each node has an open way to a goal. The last lane's trip of
    the `traced` origin, if that is one, is left in the traveller's log.
    """
    while lanes:
        lane, lanes = only_first(lanes), all_but_first(lanes)
        _link_origins(crowd, traveller, lane, reached, tally)
        _share_trips(crowd, traveller, lane, reached, tally)
        for origin, link in enumerate(crowd.chosen):
            if link != _ALONE:
                cost = crowd.links.cost[link] + crowd.costs[crowd.links.node[link]]
                tally.costs[origin, first_lane(lane)] = cost
        if traced >= 0:
            _trace(crowd, traveller, lane, traced)


@subroutine
def _link_origins(
    crowd: Crowd, traveller: Traveller, lane: Word, reached: Words, tally: Tally
) -> None:
    """Put each origin at the node that it goes to first, or else make its trip alone."""
    links = crowd.links
    for node in crowd.order:
        crowd.starting[node], crowd.passing[node], crowd.flows[node] = 0, 0, 0.0
    for origin, weight in enumerate(tally.weights):
        crowd.chosen[origin] = _ALONE
        if not tally.arrives[origin] & lane:
            continue
        link, other = _best_link(crowd, traveller, origin, lane)
        node = links.node[link]
        # What scout sees of its own road may change its choice.
        is_news = other != _ALONE and traveller.status[crowd.roads[origin]] == UNKNOWN
        if reached[node] & lane and not (is_news and traveller.plans.has_tolls):
            crowd.chosen[origin] = link
            crowd.starting[node] += 1
            crowd.flows[node] += weight
        else:
            goal = _travel_alone(crowd, traveller, origin, lane)
            tally.costs[origin, first_lane(lane)] = traveller.state[0].cost
            tally.served[goal] += weight
            count_use(traveller, tally, weight)


@subroutine
def _best_link(crowd: Crowd, traveller: Traveller, origin: int, lane: Word) -> tuple[int, int]:
    """Return the origin's open link of least score, and its other open link or else _ALONE."""
    links, best, other, least = crowd.links, signed(_ALONE), signed(_ALONE), np.inf
    scores = traveller.plans.scores[traveller.state[0].held]
    for link in range(links.first[origin], links.first[origin + 1]):
        if not traveller.blocked[links.piece[link]] & lane:
            score = links.cost[link] + crowd.unit * scores[links.node[link]]
            if score < least:
                best, other, least = link, best, score
            else:
                other = link
    return best, other


@routine
def _travel_alone(crowd: Crowd, traveller: Traveller, origin: int, lane: Word) -> int:
    """Make the trip of an origin whose road is open both ways, and return the goal reached."""
    links, state, arcs = crowd.links, traveller.state[0], len(traveller.graph.head)
    set_out(traveller, lane)
    if traveller.plans.has_tolls and traveller.status[crowd.roads[origin]] == UNKNOWN:
        see(traveller, crowd.roads[origin])
        reconsider(traveller, signed(0))
    link, other = _best_link(crowd, traveller, origin, lane)
    state.cost += links.cost[link]
    log(traveller, arcs + link)
    goal = travel(traveller, signed(links.node[link]))
    if goal == NOWHERE:  # and it may not turn round there
        state.cost += REVERSING * links.cost[link] + links.cost[other]
        log(traveller, ~(arcs + link))
        log(traveller, arcs + other)
        goal = travel(traveller, signed(links.node[other]))
    forget(traveller)
    return goal


@subroutine
def count_use(traveller: Traveller, tally: Tally, weight: float) -> None:
    """Add the weight to the users of each road that the last trip took."""
    for road in traveller.used[: traveller.state[0].used]:
        tally.users[road] += weight


@subroutine
def _share_trips(
    crowd: Crowd, traveller: Traveller, lane: Word, reached: Words, tally: Tally
) -> None:
    """Find the cost from every node at which an origin starts, going up the tree from the goals."""
    graph, onward, waiting = traveller.graph, traveller.plans.onward[0], signed(0)
    for node in crowd.order:
        crowd.passing[node] += crowd.starting[node]
        if onward[node] != ARRIVED:
            crowd.passing[graph.head[onward[node]]] += crowd.passing[node]
        elif crowd.passing[node]:
            crowd.waiting[waiting], waiting = node, waiting + 1
    while waiting:
        waiting -= 1
        leader, branches = signed(crowd.waiting[waiting]), signed(0)
        for arc in arcs_from(graph, leader):
            if _is_branch(crowd, traveller, arc):
                crowd.waiting[waiting + branches], branches = graph.head[arc], branches + 1
        # A trip from here is of no use if it cannot arrive, and of none yet if the tree is one way.
        if not reached[leader] & lane or (branches == 1 and not crowd.starting[leader]):
            waiting += branches
        else:
            waiting = _lead(crowd, traveller, leader, lane, tally, waiting)


@subroutine
def _is_branch(crowd: Crowd, traveller: Traveller, arc: int) -> bool:
    """Tell whether travellers come down the tree against the arc."""
    head = traveller.graph.head[arc]
    is_in_tree = traveller.plans.onward[0, head] == traveller.graph.opposite[arc]
    return bool(is_in_tree and crowd.passing[head])


@subroutine
def _lead(
    crowd: Crowd, traveller: Traveller, leader: int, lane: Word, tally: Tally, waiting: int
) -> int:
    """Make a trip, and give it to all who share it. Add the others to the `waiting` nodes."""
    graph, state, onward = traveller.graph, traveller.state[0], traveller.plans.onward[0]
    set_out(traveller, lane)
    goal = travel(traveller, leader)
    forget(traveller)
    crowd.costs[leader], crowd.sharing[0], done, found = state.cost, leader, 0, 1
    while done < found:
        node, done = crowd.sharing[done], done + 1
        crowd.leader[node] = leader
        for arc in arcs_from(graph, node):
            if not _is_branch(crowd, traveller, arc):
                continue
            branch = graph.head[arc]
            differs = traveller.mattered_on[branch] == state.trip
            differs |= traveller.plans.has_tolls & crowd.is_stop[branch]
            if differs or traveller.blocked[graph.road[arc]] & lane:
                crowd.waiting[waiting], waiting = branch, waiting + 1
            else:
                crowd.costs[branch] = graph.cost[graph.opposite[arc]] + crowd.costs[node]
                crowd.sharing[found], found = branch, found + 1
    for place in range(found - 1, 0, -1):
        node = crowd.sharing[place]
        road, ahead = graph.road[onward[node]], graph.head[onward[node]]
        crowd.flows[ahead] += crowd.flows[node]
        comes_back = ahead != leader and graph.road[onward[ahead]] == road  # and is counted then
        if traveller.used_on[road] != state.trip and not comes_back:
            tally.users[road] += crowd.flows[node]
    tally.served[goal] += crowd.flows[leader]
    count_use(traveller, tally, crowd.flows[leader])
    return waiting


@subroutine
def _trace(crowd: Crowd, traveller: Traveller, lane: Word, origin: int) -> None:
    """Make the origin's whole trip again, so that it is in the traveller's log."""
    link = crowd.chosen[origin]
    if link == _ALONE:
        _travel_alone(crowd, traveller, origin, lane)
        return
    set_out(traveller, lane)
    log(traveller, len(traveller.graph.head) + link)
    node = signed(crowd.links.node[link])
    while node != crowd.leader[node]:
        node = take(traveller, traveller.plans.onward[0, node])
    travel(traveller, node)
    forget(traveller)
