"""The trips of crews from one depot, each to an origin of its own.

Origins are leaves of the graph here, which only their own crew may enter. A plan for a leaf comes
from a search backwards, among the nodes that are not far off its best way. It serves 64 weathers.
"""

from typing import NamedTuple, TypeAlias

import numpy as np

from ctpd.graph.arcs import NOWHERE, arcs_from
from ctpd.graph.astar import EXPAND, UNLIMITED, a_star
from ctpd.jit.arrays import Floats, Integers, Word, Words, signed
from ctpd.jit.bits import NONE, all_but_first, count_lanes, first_lane, only_first
from ctpd.jit.decorators import kernel, subroutine
from ctpd.town.crowd import Tally, count_use
from ctpd.town.traveller import ARRIVED, NO_ARC, Traveller, forget, set_out, travel

_ROOM = 1.3  # times the best score, up to which a plan's scores are exact


class Crews(NamedTuple):
    """A depot, and what its crews need in order to plan."""

    depot: int  # its node
    origins: Integers  # those to which it sends a crew
    from_depot: Floats  # [hypotheses, nodes] the least weight of a way there, if any gate is open
    first_leaf: int  # the first origin's node
    gates: Integers  # the arcs into yards, sorted by yard
    own_gates: Integers  # [origins, 2] where those of its yard begin and end among them
    weights: Floats  # [hypotheses, arcs] as in Plans, with every gate and leaf open
    plain: Floats  # [arcs] likewise


# The crews, their traveller, the hypothesis, and the leaf.
_Backwards: TypeAlias = tuple[Crews, Traveller, int, int]


@kernel
def send_crews(crews: Crews, traveller: Traveller, waiting: Words, tally: Tally) -> None:
    """Send a crew to each of the origins, in the lanes where it is `waiting`, and add its cost.

    One that finds no way left stops there. The last trip is left in the traveller's log.
    """
    state = traveller.state[0]
    for origin in crews.origins:
        leaf, lanes, state.logged = crews.first_leaf + origin, waiting[origin], 0
        if crews.from_depot[0, leaf] == np.inf:
            continue
        _set_gates(crews, traveller, origin, True)
        for hypothesis in range(len(crews.weights)):
            _plan_backwards((crews, traveller, hypothesis, leaf))
        alike = NONE if traveller.plans.has_tolls else _clear_lanes(traveller, crews.depot, lanes)
        while lanes:
            own, alike = alike or only_first(lanes), NONE
            lanes &= ~own
            set_out(traveller, only_first(own))
            arrives = travel(traveller, crews.depot) != NOWHERE
            forget(traveller)
            weight = tally.weights[origin] * count_lanes(own)
            count_use(traveller, tally, weight)
            if arrives:
                waiting[origin] &= ~own
                tally.served[crews.depot] += weight
            while own:
                tally.costs[origin, first_lane(own)] += (
                    state.cost if arrives else state.cost_at_plan
                )
                own = all_but_first(own)
        _set_gates(crews, traveller, origin, False)


@subroutine
def _set_gates(crews: Crews, traveller: Traveller, origin: int, is_open: bool) -> None:
    """Open or shut the ways into the origin's leaf, and into its yard."""
    for arc in arcs_from(traveller.graph, crews.first_leaf + origin):
        _set_gate(crews, traveller, signed(traveller.graph.opposite[arc]), is_open)
    for arc in crews.gates[crews.own_gates[origin, 0] : crews.own_gates[origin, 1]]:
        _set_gate(crews, traveller, arc, is_open)


@subroutine
def _set_gate(crews: Crews, traveller: Traveller, arc: int, is_open: bool) -> None:
    """Give the arc its weights, or infinite ones."""
    traveller.plans.plain[arc] = crews.plain[arc] if is_open else np.inf
    for hypothesis, weights in enumerate(crews.weights):
        traveller.plans.weights[hypothesis, arc] = weights[arc] if is_open else np.inf


@subroutine
def _plan_backwards(backwards: _Backwards) -> None:
    """Fill in one hypothesis's plan. Nodes that the search leaves out get a lower bound."""
    crews, traveller, hypothesis, leaf = backwards
    scores, onward = traveller.plans.scores[hypothesis], traveller.plans.onward[hypothesis]
    from_depot = crews.from_depot[hypothesis]
    limit = np.floor(_ROOM * from_depot[leaf])
    for node in range(crews.first_leaf):
        scores[node], onward[node] = max(limit - from_depot[node], 0.0), NO_ARC
    graph, search = traveller.graph, traveller.search
    a_star(graph, search, leaf, limit, UNLIMITED, False, _inwards, _from_depot, _settle, backwards)


@subroutine
def _inwards(backwards: _Backwards, tail: int, arc: int) -> float:
    """Return the weight of the opposite arc."""
    _, traveller, hypothesis, _ = backwards
    return float(traveller.plans.weights[hypothesis, traveller.graph.opposite[arc]])


@subroutine
def _from_depot(backwards: _Backwards, node: int) -> float:
    """Return the least weight of a way from the depot to the node."""
    return float(backwards[0].from_depot[backwards[2], node])


@subroutine
def _settle(backwards: _Backwards, node: int) -> int:
    """Give the node its exact score, and its next arc."""
    _, traveller, hypothesis, leaf = backwards
    if node != leaf:
        arc, scores = traveller.search.last_arc[node], traveller.plans.scores[hypothesis]
        scores[node] = _inwards(backwards, node, arc) + scores[traveller.graph.tail[arc]]
        traveller.plans.onward[hypothesis, node] = traveller.graph.opposite[arc]
    return EXPAND


@subroutine
def _clear_lanes(traveller: Traveller, node: int, lanes: Word) -> Word:
    """Return those of the lanes in which no road of the first way from the node is blocked."""
    arc = traveller.plans.onward[0, node]
    while arc < ARRIVED:
        lanes &= ~traveller.blocked[traveller.graph.road[arc]]
        arc = traveller.plans.onward[0, traveller.graph.head[arc]]
    return lanes if arc == ARRIVED else NONE
