"""One trip through a town, by the way of least score that may be open.

With no tolls that is the satnav's trip. With tolls it is scout's: a road's toll lapses once it is
seen, and the tolls are those of the hypothesis that the roads so far make likeliest.

Each node keeps a lower bound on its score and the arc that it last took, so a search ends as soon
as it meets a way that still holds. That is Multipath Generalized Adaptive A* (Hernández, Asín and
Baier, AAAI 2015). Scores are whole numbers, which add up exactly in any order.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE, Graph, arcs_from, has_twin, next_twin
from ctpd.graph.astar import EXPAND, STOP, UNLIMITED, AStar, a_star
from ctpd.graph.dijkstra import Heap, pop, push
from ctpd.jit.arrays import (
    Bytes,
    Flags,
    Floats,
    Indices,
    Integers,
    Records,
    Word,
    Words,
    signed,
    unsigned,
)
from ctpd.jit.decorators import routine, subroutine
from ctpd.model.belief import REVERSING
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN

NO_ARC, ARRIVED = 2**32 - 1, 2**32 - 2  # in place of a node's next arc
_LONGEST_ODDS = 1e-30  # against the hypothesis held, so that no other underflows

_STATE = np.dtype(
    [
        ("trip", np.int64),  # its number
        ("lane", np.uint64),  # of its weather
        ("held", np.uint64),  # the hypothesis
        ("cost", np.float64),
        ("cost_at_plan", np.float64),  # when it last had to plan, before any backing out
        ("low", np.float64),  # below this score, the plan is as it was before the trip
        # How much of each list is in use.
        *((name, np.int64) for name in ("seen", "changed", "closed", "trail", "used", "logged")),
        ("lapsed", np.int64),
    ]
)
_CHANGE = np.dtype([("node", np.uint32), ("onward", np.uint32), ("score", np.float64)])


class Plans(NamedTuple):
    """What a traveller goes by before it has seen a road, under each hypothesis."""

    weights: Floats  # [hypotheses, arcs] its cost and toll
    plain: Floats  # [arcs] its cost alone, once its road is seen to be open
    scores: Floats  # [hypotheses, nodes] the least weight of a way to a goal, or a bound on it
    onward: Indices  # [hypotheses, nodes] the first arc of that way
    chances: Floats  # [roads, hypotheses] of being blocked
    odds: Floats  # [hypotheses] at the start; the first is the greatest
    has_tolls: bool


class Traveller(NamedTuple):
    """A traveller, with room for what it learns and does on one trip."""

    graph: Graph
    first_of_road: Integers  # [roads + 1] its first place among the next
    arcs_by_road: Indices
    plans: Plans
    blocked: Words  # [roads] the weathers
    status: Bytes  # [roads] as in a belief
    state: Records  # [1] _STATE
    odds: Floats  # [hypotheses]
    seen: Indices  # the roads whose status the trip has revealed
    changes: Records  # _CHANGE: how the plan was at each node where it has changed
    is_changed: Flags  # [nodes]
    lapsed: Heap  # of arcs that may lower their tails' scores, by what they offer
    search: AStar
    closed: Indices  # the nodes that the present search has expanded
    so_far: Floats  # [nodes] the weight of the way to each of those
    trail: Indices  # the arcs by which it could back out
    place_on_trail: Indices  # [nodes] how many of those lead there, if it is on the trail
    used: Indices  # the roads that it has taken
    used_on: Integers  # [roads] the last trip that did
    mattered_on: Integers  # [nodes] the last trip that planned a way over a block there
    log: (
        Integers  # the arcs of the trip if there is room, and ~arc for each that it backs out along
    )
    regrets: Floats  # [2, hypotheses, arcs] if tolls are being learnt: samples, and their sum

    @classmethod
    def allocate(cls, graph: Graph, plans: Plans, status: Bytes) -> Self:
        nodes, roads, arcs = graph.locations, len(status), len(graph.head)
        by_road = np.argsort(graph.road, kind="stable")
        return cls(
            graph=graph,
            first_of_road=np.searchsorted(graph.road[by_road], np.arange(roads + 1)),
            arcs_by_road=by_road.astype(np.uint32),
            plans=plans,
            blocked=np.empty(0, np.uint64),
            status=status,
            state=np.zeros(1, _STATE),
            odds=plans.odds.copy(),
            seen=np.empty(roads, np.uint32),
            changes=np.empty(nodes, _CHANGE),
            is_changed=np.zeros(nodes, bool),
            lapsed=Heap(np.empty(4 * arcs + 2), np.empty(4 * arcs + 2, np.uint32)),
            search=AStar.allocate(graph),
            closed=np.empty(nodes, np.uint32),
            so_far=np.empty(nodes),
            trail=np.empty(nodes, np.uint32),
            place_on_trail=np.zeros(nodes, np.uint32),
            used=np.empty(roads, np.uint32),
            used_on=np.zeros(roads, np.int64),
            mattered_on=np.zeros(nodes, np.int64),
            log=np.empty(0, np.int64),
            regrets=np.empty((2, 0, 0)),
        )


@subroutine
def set_out(traveller: Traveller, lane: Word) -> None:
    """Begin a trip in the lane's weather."""
    state = traveller.state[0]
    state.trip, state.lane, state.cost, state.low = state.trip + 1, lane, 0.0, np.inf
    state.used = state.logged = 0
    for hypothesis, odds in enumerate(traveller.plans.odds):
        traveller.odds[hypothesis] = odds


@routine
def forget(traveller: Traveller) -> None:
    """Undo all that a trip has learnt."""
    state = traveller.state[0]
    _restore_plan(traveller)
    for road in traveller.seen[: state.seen]:
        traveller.status[road] = UNKNOWN
    state.seen, state.held = 0, 0


@routine
def travel(traveller: Traveller, node: int) -> int:
    """Travel from the node, and return the goal reached.

    With no way left the traveller backs out to where it began, and the result is NOWHERE.
    """
    graph, state, plans = traveller.graph, traveller.state[0], traveller.plans
    state.trail, root, must_plan = 0, node, True
    _note_blocks_ahead(traveller, node)
    while plans.onward[0, unsigned(node)] != ARRIVED:
        held, meant = state.held, plans.onward[state.held, unsigned(node)]
        expected = plans.scores[held, unsigned(node)]
        is_lesson = len(traveller.regrets[0]) and meant != NO_ARC and not traveller.is_changed[node]
        is_lesson = is_lesson and traveller.status[graph.road[meant]] == UNKNOWN
        if _look(traveller, node) | must_plan:
            state.cost_at_plan = state.cost
            while not _plan(traveller, node):
                if not state.trail:
                    return signed(NOWHERE)
                node = _back_out(traveller)
        if is_lesson and held == state.held:  # news of the flood is no fault of this one road's
            score = plans.scores[held, graph.tail[meant]]
            if score < np.inf:
                toll = plans.weights[held, meant] - plans.plain[meant]
                traveller.regrets[0, held, meant] += 1
                traveller.regrets[1, held, meant] += toll + score - expected
        arc, must_plan = plans.onward[state.held, unsigned(node)], False
        node = take(traveller, arc)
        if graph.backs_out:
            _extend_trail(traveller, root, arc)
    return node


@subroutine
def take(traveller: Traveller, arc: int) -> int:
    """Pay for the arc, count its road as used, and return where it leads."""
    graph, state = traveller.graph, traveller.state[0]
    road = graph.road[arc]
    state.cost += graph.cost[arc]
    if traveller.used_on[road] != state.trip:
        traveller.used_on[road], traveller.used[state.used] = state.trip, road
        state.used += 1
    log(traveller, signed(arc))
    return signed(graph.head[arc])


@subroutine
def log(traveller: Traveller, entry: int) -> None:
    """Add an entry to the trip's log. It is counted even if there is no room for it."""
    state = traveller.state[0]
    if state.logged < len(traveller.log):
        traveller.log[state.logged] = entry
    state.logged += 1


@subroutine
def _extend_trail(traveller: Traveller, root: int, arc: int) -> None:
    """Add the arc to the trail, or drop the loop that it closes."""
    graph, state = traveller.graph, traveller.state[0]
    node = graph.head[arc]
    place = signed(traveller.place_on_trail[node])
    if node == root:
        state.trail = 0
    elif 0 < place <= state.trail and graph.head[traveller.trail[place - 1]] == node:
        state.trail = place
    else:
        traveller.trail[state.trail] = arc
        state.trail += 1
        traveller.place_on_trail[node] = state.trail


@subroutine
def _back_out(traveller: Traveller) -> int:
    """Reverse along the trail's last arc, and return where that leads."""
    state = traveller.state[0]
    state.trail -= 1
    arc = signed(traveller.trail[state.trail])
    state.cost += REVERSING * traveller.graph.cost[arc]
    log(traveller, ~arc)
    return signed(traveller.graph.tail[arc])


@subroutine
def _look(traveller: Traveller, node: int) -> bool:
    """See the node's unknown roads, and tell whether the way ahead may have to change."""
    graph, state, plans = traveller.graph, traveller.state[0], traveller.plans
    before, has_block = state.seen, False
    for arc in arcs_from(graph, node):
        if traveller.status[graph.road[arc]] == UNKNOWN:
            has_block |= see(traveller, graph.road[arc])
    if state.seen == before:
        return False
    if not (has_block or plans.has_tolls):
        return False
    if reconsider(traveller, before):
        return True
    score = plans.scores[state.held, unsigned(node)]
    has_turned = plans.has_tolls and _lower_scores(traveller, score)
    is_lost = plans.onward[state.held, unsigned(node)] == NO_ARC
    return has_turned or is_lost or (has_block and has_twin(graph, node))


@subroutine
def see(traveller: Traveller, road: int) -> bool:
    """Reveal an unknown road, weigh the hypotheses by it, and tell whether it is blocked."""
    state, plans = traveller.state[0], traveller.plans
    is_blocked = bool(traveller.blocked[road] & state.lane)
    traveller.status[road], traveller.seen[state.seen] = BLOCKED if is_blocked else OPEN, road
    state.seen += 1
    if len(traveller.odds) > 1:
        for hypothesis, chance in enumerate(plans.chances[road]):
            traveller.odds[hypothesis] *= chance if is_blocked else 1 - chance
    return is_blocked


@subroutine
def reconsider(traveller: Traveller, first: int) -> bool:
    """Bring the plan up to date with the roads seen from that one on.

    Tell whether that makes another hypothesis the likeliest, whose plan it then is.
    """
    state, odds = traveller.state[0], traveller.odds
    likeliest = state.held
    for hypothesis in range(unsigned(0), unsigned(len(odds))):
        likeliest = hypothesis if odds[hypothesis] > odds[likeliest] else likeliest
    scale = 1 / odds[likeliest]
    for hypothesis in range(unsigned(0), unsigned(len(odds))):
        odds[hypothesis] = max(odds[hypothesis] * scale, _LONGEST_ODDS)
    is_new = likeliest != state.held
    if is_new:
        _restore_plan(traveller)
        state.held, state.low, first = likeliest, np.inf, 0
    for road in traveller.seen[first : state.seen]:
        for place in range(traveller.first_of_road[road], traveller.first_of_road[road + 1]):
            arc = traveller.arcs_by_road[place]
            if traveller.status[road] == BLOCKED:
                _drop(traveller, arc)
            elif traveller.plans.has_tolls:
                _offer(traveller, arc)
    return bool(is_new)


@subroutine
def _restore_plan(traveller: Traveller) -> None:
    """Put the plan of the hypothesis held back as it was before the trip."""
    state, plans = traveller.state[0], traveller.plans
    for change in traveller.changes[: state.changed]:
        plans.scores[state.held, change.node] = change.score
        plans.onward[state.held, change.node] = change.onward
        traveller.is_changed[change.node] = False
    state.changed = state.lapsed = 0


@subroutine
def _change(traveller: Traveller, node: int, score: float, onward: int) -> None:
    """Give the node another score and next arc, for the rest of the trip."""
    state, plans, at = traveller.state[0], traveller.plans, unsigned(node)
    before = plans.scores[state.held, at]
    if not traveller.is_changed[at]:
        change = traveller.changes[state.changed]
        change.node, change.score, change.onward = at, before, plans.onward[state.held, at]
        traveller.is_changed[at] = True
        state.changed += 1
    plans.scores[state.held, at], plans.onward[state.held, at] = score, onward
    state.low = min(state.low, before, score)


@subroutine
def _drop(traveller: Traveller, arc: int) -> None:
    """Take a blocked arc out of the plan, if it is there."""
    tail = signed(traveller.graph.tail[arc])
    if traveller.plans.onward[traveller.state[0].held, unsigned(tail)] == arc:
        _change(traveller, tail, _score(traveller, tail), NO_ARC)


@subroutine
def _weight(traveller: Traveller, tail: int, arc: int) -> float:
    """Return the arc's cost, with its toll until it is seen, or infinity if it is seen blocked."""
    plans, status = traveller.plans, traveller.status[traveller.graph.road[arc]]
    weight = plans.weights[traveller.state[0].held, arc] if status == UNKNOWN else plans.plain[arc]
    return np.inf if status == BLOCKED else float(weight)


@subroutine
def _score(traveller: Traveller, node: int) -> float:
    """Return the node's score as it now stands."""
    return float(traveller.plans.scores[traveller.state[0].held, unsigned(node)])


@subroutine
def _offer(traveller: Traveller, arc: int) -> None:
    """Queue the arc if it would lower its tail's score."""
    graph, state = traveller.graph, traveller.state[0]
    offered = _weight(traveller, 0, arc) + _score(traveller, graph.head[arc])
    if offered < _score(traveller, graph.tail[arc]):
        state.lapsed = push(traveller.lapsed, state.lapsed, offered, signed(arc))


@routine
def _lower_scores(traveller: Traveller, bound: float) -> bool:
    """Spread what lapsed tolls save, as far as the bound. Tell whether a way has changed.

    The rest waits, since it cannot matter to a traveller whose own score is no higher.
    """
    graph, state, has_turned = traveller.graph, traveller.state[0], False
    bound = np.inf if state.lapsed > len(graph.head) else bound  # or the heap could overflow
    while state.lapsed and traveller.lapsed.keys[0] < bound:
        key, arc, state.lapsed = pop(traveller.lapsed, state.lapsed)
        tail = signed(graph.tail[arc])
        offered = _weight(traveller, tail, arc) + _score(traveller, graph.head[arc])
        if offered > key:
            _offer(traveller, arc)
        elif offered < _score(traveller, tail):
            has_turned |= traveller.plans.onward[state.held, tail] != arc
            _change(traveller, tail, offered, arc)
            for outwards in arcs_from(graph, tail):
                _offer(traveller, graph.opposite[outwards])
    return has_turned


@routine
def _plan(traveller: Traveller, origin: int) -> bool:
    """Make the plan's way from the origin the best that may be open. Tell whether there is one."""
    while True:
        score = _search(traveller, origin)
        if score == np.inf:
            return False
        if not (traveller.plans.has_tolls and _lower_scores(traveller, score)):
            break
    _note_blocks_ahead(traveller, origin)
    return True


@subroutine
def _search(traveller: Traveller, origin: int) -> float:
    """Search for the best way, learn better scores from that, and return the origin's."""
    graph, state, search = traveller.graph, traveller.state[0], traveller.search
    state.closed = 0
    end, score, _ = a_star(
        graph, search, origin, np.inf, UNLIMITED, False, _weight, _score, _stop_if_clear, traveller
    )
    if not state.closed:
        return _score(traveller, origin)
    for node in traveller.closed[: state.closed]:
        _change(traveller, signed(node), score - traveller.so_far[node], NO_ARC)
    while end != NOWHERE and end != origin:
        arc = search.last_arc[end]
        end = signed(graph.tail[arc])
        traveller.plans.onward[state.held, end] = arc
    return score


@subroutine
def _stop_if_clear(traveller: Traveller, node: int) -> int:
    """Stop a search at a node whose way still holds, and else note the node as expanded."""
    graph, state, plans = traveller.graph, traveller.state[0], traveller.plans
    score, arc = _score(traveller, node), plans.onward[state.held, unsigned(node)]
    while arc < ARRIVED and score >= state.low:
        head = graph.head[arc]
        left = _score(traveller, head)
        if score < _weight(traveller, 0, arc) + left:
            arc = NO_ARC
        else:
            score, arc = left, plans.onward[state.held, head]
    if arc != NO_ARC:
        return STOP
    traveller.so_far[node] = 0.0
    if state.closed:
        last = traveller.search.last_arc[node]
        traveller.so_far[node] = traveller.so_far[graph.tail[last]] + _weight(traveller, 0, last)
    traveller.closed[state.closed] = node
    state.closed += 1
    return EXPAND


@subroutine
def _note_blocks_ahead(traveller: Traveller, node: int) -> None:
    """Mark the places from which the blocks on the satnav's way can be seen."""
    graph, state = traveller.graph, traveller.state[0]
    arc = traveller.plans.onward[0, unsigned(node)]
    while arc < ARRIVED and not traveller.plans.has_tolls:
        if traveller.blocked[graph.road[arc]] & state.lane:
            for end in (signed(graph.tail[arc]), signed(graph.head[arc])):
                while traveller.mattered_on[end] != state.trip:
                    traveller.mattered_on[end] = state.trip
                    end = next_twin(graph, end)
        arc = traveller.plans.onward[0, graph.head[arc]]
