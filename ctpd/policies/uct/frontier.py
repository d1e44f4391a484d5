"""One traveller's successors, kept up as it goes, without their distances.

A location is inner once it has been reached by known-open roads and has nothing left to show.
The successors are the other locations that open roads join to inner ones, and so the goal is
never inner. Each rollout begins with the root's frontier, however much of the map that spans.
All roads must be two-way.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import arcs_from
from ctpd.jit.arrays import Indices, Records, Word
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import subroutine
from ctpd.policies.rollouts import Knowledge

UNREACHED, SUCCESSOR = -2, -1

# `rank` counts the inner locations in the order in which they became so, or is one of the above.
_PLACE = np.dtype([("unknown_roads", np.int32), ("rank", np.int32)])
# An open road between two inner locations, by their ranks, and the first move that may take it.
_WAY = np.dtype([("ends", np.uint32, 2), ("since", np.int64), ("cost", np.float64)])
_COUNTS = np.dtype(
    [(name, np.int64) for name in ("successors", "listed", "inner", "ways", "changed", "due")]
)


class Frontier(NamedTuple):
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
    """Makes the present frontier the one that rollouts return to."""
    counts = frontier.counts[0]
    for location in frontier.changed[: counts.changed]:
        frontier.root_places[location] = frontier.places[location]
    for slot in range(counts.listed):
        frontier.root_listed[slot] = frontier.listed[slot]
    counts.changed = 0
    frontier.counts[1] = counts


@subroutine
def return_to_root(frontier: Frontier) -> None:
    """Undoes every move since the root."""
    for location in frontier.changed[: frontier.counts[0].changed]:
        frontier.places[location] = frontier.root_places[location]
    frontier.counts[0] = frontier.counts[1]
    for slot in range(frontier.counts[0].listed):
        frontier.listed[slot] = frontier.root_listed[slot]


@subroutine
def advance(knowledge: Knowledge, frontier: Frontier, location: int, lane: Word, move: int) -> None:
    """Updates the successors for a visit to the location, which ended that move of the trip."""
    counts = frontier.counts[0]
    frontier.places[location].unknown_roads = 0
    frontier.due[0], counts.due = location, 1
    counts.successors -= frontier.places[location].rank == SUCCESSOR
    _show_roads(knowledge, frontier, location)
    done = 0
    while done < counts.due:
        _make_inner(knowledge, frontier, frontier.due[done], lane, move + (done > 0))
        done += 1


@subroutine
def _show_roads(knowledge: Knowledge, frontier: Frontier, location: int) -> None:
    """Counts the location's roads as known. A successor left with no unknown one is due."""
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
    """Ranks the location, and reaches its neighbours. It has no branches: none is predictable."""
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
    """Lists the location among those to be restored."""
    frontier.changed[frontier.counts[0].changed] = location
    frontier.counts[0].changed += 1
