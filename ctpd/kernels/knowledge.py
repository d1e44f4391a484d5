"""What a simulated traveller has seen during one rollout."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.kernels.jit import Integers, Words, subroutine
from ctpd.kernels.roadmap import Roadmap, arcs_from
from ctpd.kernels.weathers import in_lane
from ctpd.model.belief import BLOCKED, UNKNOWN, Belief

_ALWAYS = np.iinfo(np.int64).max


class Knowledge(NamedTuple):
    """Roads are stamped with the last rollout that saw them, so forgetting takes one step."""

    known: Integers  # by road
    blocked: Integers  # by road
    now: Integers  # one entry: the present rollout's stamp

    @classmethod
    def allocate(cls, belief: Belief) -> Self:
        status = np.frombuffer(belief.status, np.uint8)
        return cls(
            (status != UNKNOWN) * _ALWAYS, (status == BLOCKED) * _ALWAYS, np.ones(1, np.int64)
        )


@subroutine
def forget(knowledge: Knowledge) -> None:
    """Back to the belief that planning began with."""
    knowledge.now[0] += 1


@subroutine
def is_known(knowledge: Knowledge, road: int) -> bool:
    return bool(knowledge.known[road] >= knowledge.now[0])


@subroutine
def is_known_blocked(knowledge: Knowledge, road: int) -> bool:
    return bool(knowledge.blocked[road] >= knowledge.now[0])


@subroutine
def has_unknown_road(roadmap: Roadmap, knowledge: Knowledge, location: int) -> bool:
    found = False
    for arc in arcs_from(roadmap, location):
        found |= not is_known(knowledge, roadmap.road[arc])
    return found


@subroutine
def observe(
    roadmap: Roadmap, knowledge: Knowledge, open_lanes: Words, lane: int, location: int
) -> None:
    """The only way by which a rollout's weather reaches its traveller."""
    now = knowledge.now[0]
    for arc in arcs_from(roadmap, location):
        road = roadmap.road[arc]
        stamp_if_blocked = 0 if in_lane(open_lanes[road], lane) else now
        knowledge.known[road] = max(knowledge.known[road], now)
        knowledge.blocked[road] = max(knowledge.blocked[road], stamp_if_blocked)
