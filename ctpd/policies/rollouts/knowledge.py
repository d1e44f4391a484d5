"""What the simulated travellers of a batch have seen: one traveller in each lane."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import Roadmap, arcs_from
from ctpd.graph.contraction import optimistic_roadmap
from ctpd.graph.dijkstra import Paths, shortest_paths
from ctpd.jit.decorators import Floats, Word, Words, subroutine
from ctpd.model.belief import Belief
from ctpd.sampling.splitmix import ALL, NONE, ONE
from ctpd.sampling.weathers import Weathers, draw_roads_at


class Knowledge(NamedTuple):
    """A road is known once either of its ends has been visited."""

    roadmap: Roadmap  # the optimistic one, of the belief that planning began with
    guide: Paths  # from its goal, so the distances are the paper's C_OMT for that belief
    weathers: Weathers
    visited: Words  # by location
    furthest: Floats  # one entry: the least guide distance of a visited location
    # Travellers may share weathers: a run of the batch's lanes is repeated across theirs.
    first_weather: Words  # one entry
    weather_lanes: Word  # the length of the run, as that many low bits
    repeats: Word  # a bit for each lane at which a copy begins

    @classmethod
    def allocate(cls, belief: Belief, key: int) -> Self:
        roadmap = optimistic_roadmap(belief)
        return cls(
            roadmap=roadmap,
            guide=shortest_paths(roadmap, roadmap.goal),
            weathers=Weathers.allocate(belief, key),
            visited=np.zeros(roadmap.locations, np.uint64),
            furthest=np.full(1, np.inf),
            first_weather=np.zeros(1, np.uint64),
            weather_lanes=ALL,
            repeats=ONE,
        )

    def seating(self, weathers: int, copies: int) -> "Knowledge":
        repeats = sum(1 << copy * weathers for copy in range(copies))
        return self._replace(weather_lanes=np.uint64(2**weathers - 1), repeats=np.uint64(repeats))


@subroutine
def visit(knowledge: Knowledge, location: int, lanes: Word) -> None:
    draw_roads_at(knowledge.roadmap, knowledge.weathers, location)
    knowledge.visited[location] |= lanes
    knowledge.furthest[0] = min(knowledge.furthest[0], knowledge.guide.distance[location])


@subroutine
def forget(knowledge: Knowledge) -> None:
    """Back to the belief that planning began with. Due before the next batch begins."""
    weathers = knowledge.weathers
    for location in weathers.drawn[: weathers.drawn_count[0]]:
        knowledge.visited[location] = NONE
    knowledge.furthest[0] = np.inf


@subroutine
def seen_blocked(knowledge: Knowledge, road: int, one_end: int, other_end: int) -> Word:
    """In which lanes. This is the only way by which a weather reaches a traveller's plans."""
    run = (knowledge.weathers.blocked[road] >> knowledge.first_weather[0]) & knowledge.weather_lanes
    seen = knowledge.visited[one_end] | knowledge.visited[other_end]
    return np.uint64(run * knowledge.repeats & seen)


@subroutine
def arc_seen_blocked(knowledge: Knowledge, arc: int) -> Word:
    roadmap = knowledge.roadmap
    return seen_blocked(knowledge, roadmap.road[arc], roadmap.tail[arc], roadmap.head[arc])


@subroutine
def has_unknown_road(knowledge: Knowledge, location: int, lane: Word) -> bool:
    if knowledge.visited[location] & lane:
        return False
    roadmap, found = knowledge.roadmap, False
    for arc in arcs_from(roadmap, location):
        is_unseen = (knowledge.visited[roadmap.head[arc]] & lane) == NONE
        found |= is_unseen & (knowledge.weathers.is_unknown[roadmap.road[arc]] != 0)
    return found
