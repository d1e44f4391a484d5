"""A town's streets as the graph that its kernels search, and the links that join origins to it.

An origin within a road cuts that road for its own trip alone, as a start or a goal does. So the
graph keeps every road whole, and each origin has links along its two pieces. The pieces are
numbered after the network's roads and one road that is always open.
"""

from dataclasses import replace
from functools import lru_cache
from itertools import count
from typing import NamedTuple

import numpy as np

from ctpd.geo.connectivity import road_components
from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import graph_towards, network_graph
from ctpd.jit.arrays import Flags, Floats, Indices, Integers
from ctpd.model.access import public_locations
from ctpd.model.columns import Points
from ctpd.model.hazards import Hazard, Scenario, unique_names, with_values
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.model.turns import BANNED
from ctpd.town.analysis import ABSENT, Origins

NO_YARD = -1


class Links(NamedTuple):
    """The ways between origins and the nodes next to them, sorted by origin."""

    first: Integers  # [origins + 1] the origin's first link
    node: Indices  # [links]
    piece: Indices  # [links] what blocks it
    cost: Floats  # [links]


class Streets(NamedTuple):
    """The lawful ways of a town, for trips to its goals or from its depots."""

    graph: Graph
    links: Links
    ends: Integers  # [ends] the nodes at which trips end, or from which crews set out
    goal_of_end: Integers  # [ends] its place among the goals
    roads: Integers  # [origins] the road that the origin is within, or the one that is always open


class Yards(NamedTuple):
    """The groups of roads for access only, which a crew may enter only to end its trip there."""

    of_node: Integers  # [nodes] NO_YARD at a junction that has a through road
    of_origin: Integers  # [origins] likewise
    gates: Integers  # the arcs that lead into a yard from such a junction


def streets_of(network: Network, goals: Integers, origins: Origins, from_depots: bool) -> Streets:
    """Return the streets for trips from the origins to the goals, or the other way.

    For trips from depots no yard can be entered, until `yards_of` says which gates to open.
    """
    graph = graph_towards(network, () if from_depots else goals.tolist())
    ends = goals if from_depots else np.array(network.turns.nodes_at(goals.tolist()), np.int64)
    places = np.zeros(len(network.locations), np.int64)
    places[goals] = np.arange(len(goals))
    return Streets(
        graph=graph._replace(backs_out=network.can_trap),
        links=_links(network, origins, from_depots),
        ends=ends,
        goal_of_end=places[network.turns.all_locations()[ends]],
        roads=np.where(origins.roads == ABSENT, len(network.roads), origins.roads),
    )


def first_piece(network: Network) -> int:
    """Return the number of the first origin's piece at its road's end_a. That at end_b follows."""
    return len(network.roads) + 1


def _links(network: Network, origins: Origins, from_depots: bool) -> Links:
    """Link each origin to its location, or to those ends of its road that the traffic allows."""
    turns, pieces = network.turns, first_piece(network)
    at_locations = np.flatnonzero(origins.locations != ABSENT)
    within = np.flatnonzero(origins.roads != ABSENT)
    roads, along = origins.roads[within], origins.along[within]
    towards_a, towards_b = network.costs_back[roads], network.costs[roads]
    if from_depots:
        towards_a, towards_b = towards_b, towards_a
    end_a, end_b = network.end_a[roads], network.end_b[roads]
    piece = pieces + np.concatenate([2 * at_locations, 2 * within, 2 * within + 1])
    node = np.concatenate([origins.locations[at_locations], end_a, end_b])
    far_end = np.concatenate([origins.locations[at_locations], end_b, end_a])
    cost = np.concatenate([np.zeros(len(at_locations)), towards_a * along, towards_b * (1 - along)])

    twins = []  # as rows of a link, a further node for it, and whether the turn there is banned
    for link in np.flatnonzero(np.isin(node, turns.twins)).tolist():
        near, far = node.item(link), far_end.item(link)
        road = origins.roads.item((piece[link] - pieces) // 2)
        if from_depots:
            others = turns.nodes_at([near])[1:]
            twins += [(link, twin, turns.after(twin, road, far) == BANNED) for twin in others]
        else:
            node[link] = turns.after(far, road, near)
    copied, nodes, is_banned = np.array(twins, np.int64).reshape(-1, 3).T
    usable = np.flatnonzero(np.append(cost, cost[copied]) < np.inf)
    node, piece = np.append(node, nodes), np.append(piece, piece[copied])
    cost = np.append(cost, np.where(is_banned, np.inf, cost[copied]))  # but it is seen from there

    order = usable[np.argsort(piece[usable], kind="stable")]
    first = np.searchsorted(piece[order], pieces + 2 * np.arange(len(origins.roads) + 1))
    return Links(first, node[order].astype(np.uint32), piece[order].astype(np.uint32), cost[order])


def yards_of(network: Network, origins: Origins) -> Yards:
    """Find the network's yards, and the one that each origin is in."""
    graph, is_public = network_graph(network), public_locations(network)
    is_private = np.isin(np.arange(len(network.roads)), network.access_only)
    is_usable = is_private & (network.p_blocked < 1)
    by_road = road_components(network, is_usable, through=~is_public)
    by_location = np.full(len(network.locations), NO_YARD)
    for ends in (network.end_a, network.end_b):
        own = is_usable & ~is_public[ends]
        by_location[ends[own]] = by_road[own]
    of_node = by_location[network.turns.all_locations()]
    is_gate = (of_node[graph.tail] == NO_YARD) & (of_node[graph.head] != NO_YARD)
    of_roads = np.maximum(by_location[network.end_a], by_location[network.end_b])
    of_origin = np.maximum(
        np.append(by_location, NO_YARD)[origins.locations],
        np.append(np.where(is_private, of_roads, NO_YARD), NO_YARD)[origins.roads],
    )
    return Yards(of_node, of_origin, np.flatnonzero(is_gate & (graph.cost < np.inf)))


def flooded_among(network: Network, scenario: Scenario, locations: Integers) -> Flags:
    """Tell which of the locations the scenario puts under water."""
    numbers = [network.numbers.get(name, ABSENT) for name in scenario.flooded_locations]
    return np.asarray(np.isin(locations, numbers) & (locations != ABSENT))


def goals_that_flood(instance: Instance) -> list[int]:
    """List the goals that some scenario puts under water."""
    goals, floods = np.array(instance.goals), np.zeros(len(instance.goals), bool)
    for scenario in (each for hazard in instance.hazards for each in hazard.scenarios):
        floods |= flooded_among(instance.network, scenario, goals)
    return [*goals[floods].tolist()]


@lru_cache(1)
def with_driveways(instance: Instance) -> Instance:
    """Return the instance with each goal that may flood at the end of a new road of no cost.

    The scenarios that flood a goal block that road. So it serves nobody, travellers learn of that
    as they do of any block, and those who only pass by meet the chances that the map states.
    """
    network, goals = instance.network, goals_that_flood(instance)
    if not goals:
        return instance
    ends = dict(zip(goals, count(len(network.locations))))
    roads, free = np.arange(len(goals)) + len(network.roads), np.zeros(len(goals))
    beside = [next((leg.road for leg in network.exits[goal]), 0) for goal in goals]
    names = unique_names([*network.locations, *(network.locations[goal] for goal in goals)])

    def closing(scenario: Scenario) -> Scenario:
        closed = roads[flooded_among(network, scenario, np.array(goals))].tolist()
        listed, chances = with_values(scenario.roads, scenario.chances, dict.fromkeys(closed, 1))
        return replace(scenario, roads=listed, chances=chances)

    back, points = network.reverse_costs, network.coordinates
    # Or else a driveway would be a way round a ban.
    u_turns = zip(goals, roads.tolist(), roads.tolist(), strict=True) if network.turn_bans else ()
    moved = instance.with_network(
        locations=network.locations.extended(names[-len(goals) :]),
        end_a=np.append(network.end_a, goals),
        end_b=np.append(network.end_b, [*ends.values()]),
        costs=np.append(network.costs, free),
        reverse_costs=None if back is None else np.append(back, free),
        p_blocked=np.append(network.p_blocked, free),
        hazards=tuple(Hazard(h.name, tuple(map(closing, h.scenarios))) for h in network.hazards),
        turn_bans=(*network.turn_bans, *u_turns),
        coordinates=points and Points(np.vstack([points.xy, points.xy[goals]])),
        shapes=network.shapes and network.shapes.with_lines(dict.fromkeys(roads.tolist(), ())),
        road_names=network.road_names and network.road_names.extended("" for _ in goals),
        fields={name: field.with_copies(beside) for name, field in network.fields.items()},
    )
    return replace(moved, goals=tuple(ends.get(goal, goal) for goal in instance.goals))
