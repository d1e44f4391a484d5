"""Reducing a map to the unknown roads that may matter, and the known ways between their ends."""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from ctpd.graph.arcs import can_give_up
from ctpd.graph.compiled import statuses, whole_graph
from ctpd.graph.dijkstra import paths_from, paths_to_goal
from ctpd.jit.arrays import Flags
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN
from ctpd.model.instance import Instance
from ctpd.solver.correlation import Group, infer_certain_roads, informative_roads, tabulate_chances
from ctpd.solver.states import EXIT, GOAL, ROAD, SAME_LENGTH, VARIES, Root

# Two sites, the costs there and back, the chance of a block, and the instance's road if it is one.
_Link: TypeAlias = tuple[int, int, float, float, float, int | None]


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


def find_relevant(belief: Belief) -> Relevant:
    """Find the unknown roads that an optimal trip may take or look at, and their ends.

    A road is never taken from an end where the known way to the goal is no longer than the road's
    best case, whatever could be seen beyond it. A road that is not taken matters only if its status
    tells of one that may be.
    """
    instance, status = belief.instance, statuses(sure := infer_certain_roads(belief))
    optimistic = _costs_of_ending(instance, closed=status == BLOCKED)
    known = _costs_of_ending(instance, closed=status != OPEN)
    roads, seen, outwards = set(), {belief.location}, [belief.location]
    for location in outwards:
        for road, origin, destination, cost in instance.network.exits[location]:
            may_help = origin != destination and cost + optimistic[destination] < known[origin]
            if may_help and sure.may_be_open(road):
                if not sure.is_open(road):
                    roads.add(road)
                if destination not in seen:
                    seen.add(destination)
                    outwards.append(destination)
    in_sight = (each for at in seen.difference(instance.goals) for each in sure.unknown_roads(at))
    roads |= informative_roads(belief, about=roads, among=in_sight)
    ends = {belief.location, *(end for road in roads for end in instance.roads[road][:2])}
    ends.difference_update(instance.goals)
    # The sum over weathers takes the last site first, and is shortest as a sweep of the map.
    sites = (instance.common_end, *(each for each in reversed(outwards) if each in ends))
    return Relevant(tuple(sorted(roads)), sites, optimistic, known, sure)


def _costs_of_ending(instance: Instance, closed: Flags) -> list[float]:
    """Return each location's least cost of reaching a goal or giving up, without closed roads."""
    graph = whole_graph(instance)
    costs = np.minimum(paths_to_goal(graph, closed).distance, graph.give_up_cost) * graph.unit
    costs[list(instance.goals)] = 0.0
    return list(costs.tolist())


def first_bounds(belief: Belief, relevant: Relevant) -> tuple[float, float]:
    """Return a lower and an upper bound on the optimal cost, with no search.

    The lower is the optimistic cost. The upper is the known way, or else a depth-first tour, which
    takes no road more than twice.
    """
    instance, known = belief.instance, relevant.known[belief.location]
    tour = 2 * sum(road.cost for _, road in instance.network.usable_roads())
    upper = known if known < math.inf else min(tour, instance.longest_trip)
    return relevant.optimistic[belief.location], upper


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
        (*ends, there, _), back = instance.roads[number], instance.network.reverse_cost(number)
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
    links.insert(0, (len(relevant.sites), site_of[belief.location], 0.0, 0.0, 0.0, None))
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


def _known_ways(belief: Belief, sites: tuple[int, ...]) -> list[_Link]:
    """Return the shortest known ways between sites, except those that pass a third site."""
    graph, unusable = whole_graph(belief.instance), statuses(belief) != OPEN
    cost = np.array([paths_from(graph, at, unusable).distance[list(sites)] for at in sites])
    if can_give_up(graph):
        cost[GOAL, 1:], cost[:, GOAL] = np.inf, np.minimum(cost[:, GOAL], graph.give_up_cost)
    else:  # all roads are two-way, and only rounding tells the two ways apart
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
