"""A map of any size, cut down to the unknown roads that may matter and the known ways between."""

import math
from typing import NamedTuple

import numpy as np

from ctpd.graph.compiled import statuses, whole_graph
from ctpd.graph.dijkstra import paths_from
from ctpd.jit.arrays import Records
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.paths import shortest_paths
from ctpd.solver.kernels.states import EXIT, ROAD, SAME_LENGTH


class Relevant(NamedTuple):
    """What an optimal trip from a belief may need."""

    roads: tuple[int, ...]  # unknown ones
    sites: tuple[int, ...]  # locations: the goal first, then the traveller's and the roads' ends
    optimistic: dict[int, float]  # each location's distance to the goal
    known: dict[int, float]  # the same by known roads, where there is such a way


class Reduction(NamedTuple):
    """The root state's roads. They begin with a free, sure one from an extra site to the start."""

    roads: Records  # [roads] ROAD
    numbers: tuple[int | None, ...]  # each road's in the instance; none for a known way


def find_relevant(belief: Belief) -> Relevant:
    """A road is never taken from an end where the known way is no longer than its best case."""
    instance, status = belief.instance, belief.status
    optimistic = shortest_paths(
        instance.network, instance.goal, lambda road: status[road] != BLOCKED
    ).cost
    known = shortest_paths(instance.network, instance.goal, belief.is_open).cost
    roads, seen, outwards = set(), {belief.location}, [belief.location]
    for location in outwards:
        for road, origin, destination, cost in instance.network.exits[location]:
            at_best = cost + optimistic.get(destination, math.inf)
            may_help = origin != destination and at_best < known.get(origin, math.inf)
            if may_help and status[road] != BLOCKED:
                if status[road] == UNKNOWN:
                    roads.add(road)
                if destination not in seen:
                    seen.add(destination)
                    outwards.append(destination)
    ends = {belief.location, *(end for road in roads for end in instance.roads[road][:2])}
    ends.discard(instance.goal)
    # The sum over weathers takes the last site first, and is shortest as a sweep of the map.
    sites = (instance.goal, *(location for location in reversed(outwards) if location in ends))
    return Relevant(tuple(sorted(roads)), sites, optimistic, known)


def first_bounds(belief: Belief, relevant: Relevant) -> tuple[float, float]:
    """Optimism, and the known way or else a depth-first tour, which takes no road thrice."""
    instance = belief.instance
    tour = min(
        2 * sum(road.cost for _, road in instance.network.usable_roads()), instance.longest_trip
    )
    return relevant.optimistic[belief.location], relevant.known.get(belief.location, tour)


def reduce_map(belief: Belief, relevant: Relevant) -> Reduction:
    site_of = {location: site for site, location in enumerate(relevant.sites)}
    links: list[tuple[int, int, float, float, int | None]] = [
        (a, b, cost, 0.0, None) for a, b, cost in _known_ways(belief, relevant.sites)
    ]
    for number in relevant.roads:
        end_a, end_b, cost, _ = belief.instance.roads[number]
        a, b = sorted((site_of[end_a], site_of[end_b]))
        links.append((a, b, cost, belief.chance_blocked(number), number))
    # From the goal outwards: sweeps then settle soon, and a site's best road is looked at first.
    to_goal = [relevant.optimistic[location] for location in relevant.sites]
    links.sort(key=lambda link: link[2] + min(to_goal[link[0]], to_goal[link[1]]))
    links.insert(0, (len(site_of), site_of[belief.location], 0.0, 0.0, None))
    roads = [(a, b, place, EXIT, cost, p) for place, (a, b, cost, p, _) in enumerate(links)]
    return Reduction(np.array(roads, ROAD), tuple(link[4] for link in links))


def _known_ways(belief: Belief, sites: tuple[int, ...]) -> list[tuple[int, int, float]]:
    """The shortest ones between sites, leaving out those that pass a third."""
    graph, unusable = whole_graph(belief.instance), statuses(belief) != OPEN
    found = np.array([paths_from(graph, at, unusable).distance[list(sites)] for at in sites])
    found *= graph.unit
    cost = np.minimum(found, found.T)
    needed = np.triu(np.isfinite(cost), 1)
    with np.errstate(over="ignore"):
        for third in cost[np.isfinite(cost).sum(axis=1) > 2]:
            both_shorter = np.maximum.outer(third, third) < cost
            needed &= ~(both_shorter & (np.add.outer(third, third) <= cost * SAME_LENGTH))
    return [(a, b, float(cost[a, b])) for a, b in np.argwhere(needed).tolist()]
