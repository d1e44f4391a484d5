"""One traveller's successors, kept up as it goes, without their distances.

A location is inner once it has been reached by known-open roads and has nothing left to show.
The successors are the other locations that open roads join to inner ones, and so the goal is
never inner. Each rollout begins with the root's frontier, however much of the map that spans.
"""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import arcs_from
from ctpd.jit.decorators import Indices, Records, Word, subroutine
from ctpd.policies.rollouts.knowledge import Knowledge
from ctpd.sampling.splitmix import NONE

UNREACHED, SUCCESSOR = -2, -1

# `rank` counts the inner locations in the order in which they became so.
_PLACE = np.dtype([("unknown_roads", np.int32), ("rank", np.int32)])
# An open road between two inner locations, by their ranks, and the first step that may take it.
_WAY = np.dtype([("ends", np.uint32, 2), ("since", np.int64), ("length", np.float64)])
_COUNTS = np.dtype(
    [(name, np.int64) for name in ("successors", "listed", "inner", "ways", "changed", "due")]
)


class Frontier(NamedTuple):
    places: Records  # by location
    listed: Indices  # the successors, among some that no longer are
    ways: Records
    changed: Indices  # the locations whose places differ from the root's
    due: Indices  # to become inner
    counts: Records  # the present ones, and the root's
    root_places: Records
    root_listed: Indices

    @classmethod
    def allocate(cls, knowledge: Knowledge) -> Self:
        roadmap = knowledge.roadmap
        locations, arcs = roadmap.locations, len(roadmap.head)
        unknown_tails = roadmap.tail[knowledge.weathers.is_unknown[roadmap.road] > 0]
        places = np.empty(locations, _PLACE)
        places["unknown_roads"] = np.bincount(unknown_tails, minlength=locations)
        places["unknown_roads"][roadmap.goal] += 1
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
    counts = frontier.counts[0]
    for location in frontier.changed[: counts.changed]:
        frontier.root_places[location] = frontier.places[location]
    for slot in range(counts.listed):
        frontier.root_listed[slot] = frontier.listed[slot]
    counts.changed = 0
    frontier.counts[1] = counts


@subroutine
def return_to_root(frontier: Frontier) -> None:
    for location in frontier.changed[: frontier.counts[0].changed]:
        frontier.places[location] = frontier.root_places[location]
    frontier.counts[0] = frontier.counts[1]
    for slot in range(frontier.counts[0].listed):
        frontier.listed[slot] = frontier.root_listed[slot]


@subroutine
def advance(knowledge: Knowledge, frontier: Frontier, location: int, lane: Word, step: int) -> None:
    """The traveller has visited the location, which ended that step of its walk."""
    counts = frontier.counts[0]
    frontier.places[location].unknown_roads = 0
    frontier.due[0], counts.due = location, 1
    counts.successors -= frontier.places[location].rank == SUCCESSOR
    _show_roads(knowledge, frontier, location)
    done = 0
    while done < counts.due:
        _make_inner(knowledge, frontier, frontier.due[done], lane, step + (done > 0))
        done += 1


@subroutine
def _show_roads(knowledge: Knowledge, frontier: Frontier, location: int) -> None:
    """A successor whose last unknown road leads here is due to become inner as well."""
    roadmap, counts = knowledge.roadmap, frontier.counts[0]
    _note_change(frontier, location)
    for arc in arcs_from(roadmap, location):
        place = frontier.places[roadmap.head[arc]]
        is_news = (knowledge.weathers.is_unknown[roadmap.road[arc]] > 0) & (place.unknown_roads > 0)
        place.unknown_roads -= is_news
        _note_change(frontier, roadmap.head[arc])
        if is_news & (place.unknown_roads == 0) & (place.rank == SUCCESSOR):
            frontier.due[counts.due] = roadmap.head[arc]
            counts.due += 1
            counts.successors -= 1


@subroutine
def _make_inner(
    knowledge: Knowledge, frontier: Frontier, location: int, lane: Word, since: int
) -> None:
    """Written without branches, as none of these could be predicted."""
    roadmap, counts = knowledge.roadmap, frontier.counts[0]
    rank, ways, listed, due = counts.inner, counts.ways, counts.listed, counts.due
    for arc in arcs_from(roadmap, location):
        neighbour = roadmap.head[arc]
        place, way = frontier.places[neighbour], frontier.ways[ways]
        is_open = (knowledge.weathers.blocked[roadmap.road[arc]] & lane) == NONE
        way.ends[0], way.ends[1] = rank, place.rank
        way.since, way.length = since, roadmap.length[arc]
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
    frontier.changed[frontier.counts[0].changed] = location
    frontier.counts[0].changed += 1
