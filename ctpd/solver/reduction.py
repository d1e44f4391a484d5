"""Reducing a map to the unknown roads that may matter, and the known ways between their ends."""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from ctpd.errors import InputError
from ctpd.graph.arcs import can_give_up
from ctpd.graph.compiled import statuses, whole_graph
from ctpd.graph.dijkstra import paths_from, paths_to_goal
from ctpd.jit.arrays import Flags
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.solver.correlation import Group, infer_certain_roads, informative_roads, tabulate_chances
from ctpd.solver.states import EXIT, GOAL, ROAD, SAME_LENGTH, VARIES, Root

# Two sites, the costs there and back, the chance of a block, and the instance's road if it is one.
_Link: TypeAlias = tuple[int, int, float, float, float, int | None]


class NotExactError(InputError):
    """The instance has something that the search's states cannot hold."""


class Relevant(NamedTuple):
    """The part of a map that an optimal trip from a belief may need."""

    roads: tuple[int, ...]  # unknown ones, to travel or only to look at
    sites: tuple[int, ...]  # locations: the goals' common end, the traveller's, the roads' ends
    optimistic: list[float]  # by location: the least cost of ending the trip from there
    known: list[float]  # the same by known roads; infinite where there is no such way
    inferred: Belief  # with the roads marked as known that the posterior is sure of


class Reduction(NamedTuple):
    """The search's first state, and the road of the instance for which each of its roads stands."""

    root: Root
    numbers: tuple[int | None, ...]  # each road's in the instance; none for a known way


def why_not_exact(belief: Belief) -> str | None:
    """Return what keeps the search from an exact answer, as a clause, or None if nothing does.

    A state holds no trail, and sees each road from two sites. So no trip may ever have to back
    out, and no turn may be banned where a road is seen.
    """
    instance, status, graph = belief.instance, statuses(belief), whole_graph(belief.instance)
    if not instance.network.can_trap:
        return None
    going_on = graph._replace(cost=np.where(graph.tail == graph.goal, np.inf, graph.cost))
    origins = np.array(instance.merged([belief.node, belief.root]))
    is_reached = paths_from(going_on, origins, status == BLOCKED).distance < np.inf
    is_reached[graph.goal] = False
    at_hand = is_reached.take(graph.tail) & (status.take(graph.road) != BLOCKED)
    stops = graph.tail[at_hand & (status.take(graph.road) == UNKNOWN)]
    if len(graph.twin) and (graph.twin.take(stops) != stops).any():
        return (
            "it has turn bans beside roads that may be blocked. --no-directed ignores those, with"
            " one-way marks"
        )
    is_one_way = at_hand & (graph.cost < np.inf) & (graph.cost.take(graph.opposite) == np.inf)
    may_be_stuck = (paths_to_goal(graph, status != OPEN).distance.take(stops) == np.inf).any()
    if instance.may_back_out and is_one_way.any() and may_be_stuck:
        return (
            "its traveller may have to back out of a one-way road. With --no-backing-out it gives"
            " up there"
        )
    return None


def find_relevant(belief: Belief) -> Relevant:
    """Find the unknown roads that an optimal trip may take or look at, and their ends.

    A road is never taken from an end where the known way to the goal is no longer than the road's
    best case, whatever could be seen beyond it. A road that is not taken matters only if its status
    tells of one that may be. Raises NotExactError if the search cannot be exact.
    """
    if reason := why_not_exact(belief):
        raise NotExactError(f"{belief.instance.name} cannot be solved exactly, as {reason}")
    instance, status = belief.instance, statuses(sure := infer_certain_roads(belief))
    optimistic = _costs_of_ending(instance, closed=status == BLOCKED)
    known = _costs_of_ending(instance, closed=status != OPEN)
    roads, seen, outwards = set(), {belief.node}, [belief.node]
    for origin in outwards:
        for (road, _, _, cost), destination in instance.ways[origin]:
            may_help = origin != destination and cost + optimistic[destination] < known[origin]
            if may_help and sure.may_be_open(road):
                if not sure.is_open(road):
                    roads.add(road)
                if destination not in seen:
                    seen.add(destination)
                    outwards.append(destination)
    passed = map(instance.network.turns.location_of, seen - instance.goal_nodes)
    in_sight = (each for at in passed for each in sure.unknown_roads(at))
    roads |= informative_roads(belief, about=roads, among=in_sight)
    ends = {belief.node, *(end for road in roads for end in instance.roads[road][:2])}
    ends.difference_update(instance.goals)
    # The sum over weathers takes the last site first, and is shortest as a sweep of the map.
    sites = (instance.common_end, *(each for each in reversed(outwards) if each in ends))
    return Relevant(tuple(sorted(roads)), sites, optimistic, known, sure)


def _costs_of_ending(instance: Instance, closed: Flags) -> list[float]:
    """Return each location's least cost of reaching a goal or giving up, without closed roads."""
    graph = whole_graph(instance)
    costs = np.minimum(paths_to_goal(graph, closed).distance, graph.give_up_cost) * graph.unit
    costs[list(instance.goal_nodes)] = 0.0
    return list(costs.tolist())


def first_bounds(belief: Belief, relevant: Relevant) -> tuple[float, float]:
    """Return a lower and an upper bound on the optimal cost, with no search.

    The lower is the optimistic cost. The upper is the known way, or else a depth-first tour, which
    takes no road more than twice.
    """
    instance, known = belief.instance, relevant.known[belief.node]
    tour = 2 * instance.network.longest_path
    upper = known if known < math.inf else min(tour, instance.longest_trip)
    return relevant.optimistic[belief.node], upper


def reduce_map(belief: Belief, relevant: Relevant, groups: list[Group]) -> Reduction:
    """Build the search's first state from the relevant roads and the known ways between them."""
    instance, links = belief.instance, _known_ways(relevant.inferred, relevant.sites)
    site_of = {location: site for site, location in enumerate(relevant.sites)}
    site_of |= dict.fromkeys(instance.goals, GOAL)
    tables = [tabulate_chances(belief, group) for group in groups]
    by_case = {
        road: (at, chances)
        for at, group in enumerate(groups)
        for road, chances in zip(group.roads, tables[at][0], strict=True)
    }
    for number in relevant.roads:
        ends = instance.roads[number][:2]
        there, back = (_cost_along(instance, number, end) for end in ends)
        # A road that leads where no optimal trip goes is there to be seen, as a loop.
        sites = [site_of[end] for end in ends if end in site_of]
        a, b = sites[0], sites[-1]
        ways = (a, b, there, back) if a < b else (b, a, back, there)
        chances = by_case[number][1] if number in by_case else [belief.chance_blocked(number)]
        if (p_blocked := VARIES if np.ptp(chances) else chances[0]) < 1:
            links.append((*ways, p_blocked, number))
    # From the goal outwards: sweeps then settle soon, and a site's best road is looked at first.
    to_goal = [relevant.optimistic[location] for location in relevant.sites]
    links.sort(key=lambda link: min(link[2] + to_goal[link[1]], link[3] + to_goal[link[0]]))
    links.insert(0, (len(relevant.sites), site_of[belief.node], 0.0, 0.0, 0.0, None))
    roads = [(a, b, place, EXIT, cost, p) for place, (a, b, cost, _, p, _) in enumerate(links)]
    reverse_costs = np.array([link[3] for link in links])
    numbers, logs = tuple(link[5] for link in links), [each for _, each in tables]
    group_of = np.zeros(len(links), np.int64)
    table = np.zeros((len(links), max(map(len, logs), default=0)))
    for place, road in enumerate(numbers):
        if road in by_case:
            group_of[place], own = by_case[road]
            table[place, : len(own)] = own
    return Reduction(Root(np.array(roads, ROAD), reverse_costs, group_of, table, logs), numbers)


def _cost_along(instance: Instance, road: int, origin: int) -> float:
    """Return the road's cost from one of its ends, which is infinite if it is barred from there."""
    return next((leg.cost for leg, _ in instance.ways[origin] if leg.road == road), math.inf)


def _known_ways(belief: Belief, sites: tuple[int, ...]) -> list[_Link]:
    """Return the shortest known ways between sites, except those that pass a third site."""
    graph, unusable = whole_graph(belief.instance), statuses(belief) != OPEN
    cost = np.array([paths_from(graph, at, unusable).distance[list(sites)] for at in sites])
    cost[:, GOAL] = np.minimum(cost[:, GOAL], graph.give_up_cost)
    if graph.is_directed or can_give_up(graph):
        if np.isfinite(cost[:, GOAL]).all():
            cost[GOAL, 1:] = np.inf
    else:  # only rounding tells the two ways apart
        cost = np.minimum(cost, cost.T)
    cost *= graph.unit
    is_way = np.isfinite(cost) & ~np.eye(len(sites), dtype=bool)
    with np.errstate(over="ignore"):
        for third in np.flatnonzero(is_way.any(axis=0) & is_way.any(axis=1)):
            into, out = cost[:, third], cost[third]
            both_shorter = np.maximum.outer(into, out) < cost
            is_way &= ~(both_shorter & (np.add.outer(into, out) <= cost * SAME_LENGTH))
    pairs = np.argwhere(np.triu(is_way | is_way.T)).tolist()
    return [(a, b, float(cost[a, b]), float(cost[b, a]), 0.0, None) for a, b in pairs]
