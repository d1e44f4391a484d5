"""Expansion: listing a node's successors as edges, and counting those that are not listed.

Successors that have not been tried differ only in their optimistic cost, and the formula takes
the lowest first. So A* lists them in order of a lower bound on that cost, and only as far as the
formula gets.
"""

from typing import NamedTuple, Self, TypeAlias

import numpy as np

from ctpd.graph.arcs import NOWHERE, arcs_from, is_goal
from ctpd.graph.astar import BARRIERS, EXPAND, SKIP, STOP, UNLIMITED, AStar, a_star, no_heuristic
from ctpd.jit.arrays import Floats, Indices, Integers, Record, Records, Word, unsigned
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import routine, subroutine
from ctpd.policies.knowledge import Knowledge, has_unknown_road, seen_blocked
from ctpd.policies.routes import Routes
from ctpd.policies.uct.tree import Tree, add_rollout, edges_from, reset_leader, update_edge

EVERY = 2**31 - 1  # more successors than any node has


class Expansion(NamedTuple):
    """The working arrays of the search that lists a node's successors."""

    search: AStar
    reduced_cost: Floats  # [arcs] as for the routes
    travelled: Floats  # [locations] from the node's location, once settled
    found: Integers  # [1] how many successors the search has met
    needs_priors: bool  # or else the lower bounds will do, as they are never used

    @classmethod
    def allocate(cls, routes: Routes, needs_priors: bool) -> Self:
        travelled, found = np.empty(len(routes.first_leg)), np.zeros(1, np.int64)
        return cls(routes.search, routes.reduced_cost, travelled, found, needs_priors)


# The node, its location, the rollout's lane, and how many edges are wanted.
_Listing: TypeAlias = tuple[Knowledge, Expansion, Tree, Record, int, Word, int]


@subroutine
def has_room_for_edges(tree: Tree, expansion: Expansion) -> bool:
    """Return whether a node's longest possible list of edges fits, and a blind trip's after it."""
    return bool(tree.used[1] + 2 * len(expansion.travelled) <= len(tree.edges))


@routine
def list_edges(listing: _Listing) -> bool:
    """Lengthen a node's list to as many edges as are wanted, and on to that of its first visit.

    Returns whether the search ran out of successors first.
    """
    knowledge, expansion, tree, node, origin, _, _ = listing
    first = tree.used[1]  # the list moves to the end, where it can grow
    for index in edges_from(node):
        tree.edges[tree.used[1]] = tree.edges[index]
        tree.used[1] += 1
    node.first_edge, expansion.found[0] = first, 0
    reset_leader(node)
    graph, search = knowledge.graph, expansion.search
    last, _, _ = a_star(
        graph,
        search,
        origin,
        np.inf,
        UNLIMITED,
        False,
        _weight,
        no_heuristic,
        _list_if_successor,
        listing,
    )
    return last == NOWHERE


@subroutine
def _weight(listing: _Listing, tail: int, arc: int) -> float:
    """Return an arc's cost less the heuristic's fall along it, or infinity if it is blocked."""
    knowledge, expansion, _, _, _, lane, _ = listing
    blocked = seen_blocked(knowledge, knowledge.graph.road[arc], tail, knowledge.graph.head[arc])
    return float(expansion.reduced_cost[arc] + BARRIERS[unsigned((blocked & lane) == NONE)])


@subroutine
def _list_if_successor(listing: _Listing, location: int) -> int:
    """Give a successor an edge unless it has one, and tell A* to go no further that way."""
    knowledge, expansion, tree, node, origin, lane, wanted = listing
    graph, travel_cost = knowledge.graph, 0.0
    if location != origin:
        arc = expansion.search.last_arc[location]
        travel_cost = expansion.travelled[graph.tail[arc]] + graph.cost[arc]
    expansion.travelled[location] = travel_cost
    if not (is_goal(graph, location) or has_unknown_road(knowledge, location, lane)):
        return EXPAND
    expansion.found[0] += 1
    if expansion.found[0] > node.edges:
        edge = tree.edges[tree.used[1]]
        node.edges, tree.used[1] = node.edges + 1, tree.used[1] + 1
        edge.target, edge.travel_cost, edge.visits, edge.total = location, travel_cost, 0, 0.0
        edge.prior = travel_cost + knowledge.heuristic.distance[location]
        edge.has_prior = not expansion.needs_priors
        update_edge(edge, tree.virtual_rollouts)
        if location == node.first_target:
            add_rollout(edge, node.first_cost, tree.virtual_rollouts)
            node.first_target = NOWHERE
    return STOP if expansion.found[0] >= wanted and node.first_target == NOWHERE else SKIP


UNREACHED, SUCCESSOR = -2, -1

# `rank` counts the inner locations in the order in which they became so, or is one of the above.
_PLACE = np.dtype([("unknown_roads", np.int32), ("rank", np.int32)])
# An open road between two inner locations, by their ranks, and the first move that may take it.
_WAY = np.dtype([("ends", np.uint32, 2), ("since", np.int64), ("cost", np.float64)])
_COUNTS = np.dtype(
    [(name, np.int64) for name in ("successors", "listed", "inner", "ways", "changed", "due")]
)


class Frontier(NamedTuple):
    """One traveller's successors, without their distances, kept up as it goes on two-way roads.

    A location is inner once it has been reached by known-open roads and has nothing left to show.
    The successors are the other locations that open roads join to inner ones, and so the goal is
    never inner. Each rollout begins with the root's frontier, however much of the map that spans.
    """

    places: Records  # [locations] _PLACE
    listed: Indices  # [locations + 1] the successors, among some that no longer are
    ways: Records  # [arcs + 1] _WAY, the oldest first
    changed: Indices  # [2 × arcs + locations] the locations whose places differ from the root's
    due: Indices  # [locations + 1] those that are to become inner
    counts: Records  # [2] _COUNTS of the lists above: the present ones, and the root's
    root_places: Records  # [locations] the root's `places`
    root_listed: Indices  # [locations] the root's `listed`

    @classmethod
    def allocate(cls, knowledge: Knowledge) -> Self:
        graph = knowledge.graph
        locations, arcs = graph.locations, len(graph.head)
        unknown_tails = graph.tail[knowledge.weathers.is_unknown.take(graph.road)]
        places = np.empty(locations, _PLACE)
        places["unknown_roads"] = np.bincount(unknown_tails, minlength=locations)
        places["unknown_roads"][graph.goal] += 1
        places["rank"] = UNREACHED
        return cls(
            places=places,
            listed=np.empty(locations + 1, np.uint32),
            ways=np.empty(arcs + 1, _WAY),
            changed=np.empty(2 * arcs + locations, np.uint32),
            due=np.empty(locations + 1, np.uint32),
            counts=np.zeros(2, _COUNTS),
            root_places=places.copy(),
            root_listed=np.empty(locations, np.uint32),
        )


@subroutine
def keep_as_root(frontier: Frontier) -> None:
    """Make the present frontier the one that rollouts return to."""
    counts = frontier.counts[0]
    for location in frontier.changed[: counts.changed]:
        frontier.root_places[location] = frontier.places[location]
    for slot in range(counts.listed):
        frontier.root_listed[slot] = frontier.listed[slot]
    counts.changed = 0
    frontier.counts[1] = counts


@subroutine
def return_to_root(frontier: Frontier) -> None:
    """Undo every move since the root."""
    for location in frontier.changed[: frontier.counts[0].changed]:
        frontier.places[location] = frontier.root_places[location]
    frontier.counts[0] = frontier.counts[1]
    for slot in range(frontier.counts[0].listed):
        frontier.listed[slot] = frontier.root_listed[slot]


@subroutine
def advance(knowledge: Knowledge, frontier: Frontier, location: int, lane: Word, move: int) -> None:
    """Update the successors for a visit to the location, which ended that move of the trip."""
    counts = frontier.counts[0]
    frontier.places[location].unknown_roads = 0
    frontier.due[0], counts.due = location, 1
    counts.successors -= frontier.places[location].rank == SUCCESSOR
    _reveal_roads(knowledge, frontier, location)
    done = 0
    while done < counts.due:
        _make_inner(knowledge, frontier, frontier.due[done], lane, move + (done > 0))
        done += 1


@subroutine
def _reveal_roads(knowledge: Knowledge, frontier: Frontier, location: int) -> None:
    """Count a location's roads as known, and queue the successors left with no unknown one."""
    graph, counts = knowledge.graph, frontier.counts[0]
    _note_change(frontier, location)
    for arc in arcs_from(graph, location):
        place = frontier.places[graph.head[arc]]
        is_news = knowledge.weathers.is_unknown[graph.road[arc]] & (place.unknown_roads > 0)
        place.unknown_roads -= is_news
        _note_change(frontier, graph.head[arc])
        if is_news & (place.unknown_roads == 0) & (place.rank == SUCCESSOR):
            frontier.due[counts.due] = graph.head[arc]
            counts.due += 1
            counts.successors -= 1


@subroutine
def _make_inner(
    knowledge: Knowledge, frontier: Frontier, location: int, lane: Word, since: int
) -> None:
    """Rank a location as inner, and reach its neighbours.

    The loop has no branches, since the processor could predict none of them.
    """
    graph, counts = knowledge.graph, frontier.counts[0]
    rank, ways, listed, due = counts.inner, counts.ways, counts.listed, counts.due
    for arc in arcs_from(graph, location):
        neighbour = graph.head[arc]
        place, way = frontier.places[neighbour], frontier.ways[ways]
        is_open = (knowledge.weathers.blocked[graph.road[arc]] & lane) == NONE
        way.ends[0], way.ends[1] = rank, place.rank
        way.since, way.cost = since, graph.cost[arc]
        ways += is_open & (place.rank >= 0)
        is_new = is_open & (place.rank == UNREACHED) & (neighbour != location)
        frontier.listed[listed] = frontier.due[due] = neighbour
        listed += is_new & (place.unknown_roads > 0)
        due += is_new & (place.unknown_roads == 0)
        place.rank += is_new
        _note_change(frontier, neighbour)
    frontier.places[location].rank = rank
    counts.successors += listed - counts.listed
    counts.inner, counts.ways, counts.listed, counts.due = rank + 1, ways, listed, due


@subroutine
def _note_change(frontier: Frontier, location: int) -> None:
    """List a location among those that `return_to_root` restores."""
    frontier.changed[frontier.counts[0].changed] = location
    frontier.counts[0].changed += 1
