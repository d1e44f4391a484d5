"""What a live traveller may say that the problem does not foresee."""

from enum import StrEnum
from typing import NamedTuple


class Kind(StrEnum):
    CLOSED = "closed"  # the road
    OPENED = "opened"  # the road
    STOPPED = "stopped"  # at the location, short of the end of the earlier step's move
    JUMPED = "jumped"  # to the location, by a way and at a cost that are not known
    NEW_GOAL = "new_goal"  # the location, in place of all the goals
    WENT_ON = "went_on"  # and will not give up while a way may be open
    UNDID = "undid"  # the earlier step, and all since
    ARRIVED = "arrived"  # at the goal, to which the last move was advice


class Change(NamedTuple):
    kind: str
    road: int | None = None
    location: int | None = None
    earlier_step: int | None = None
