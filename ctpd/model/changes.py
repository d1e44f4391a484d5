"""What a live traveller may say that the problem does not foresee, and the instance that results.

Policies take a guaranteed road for granted, and may have contracted it away. So once one has
changed they plan on another instance, in which it is uncertain and its status is known. A trip's
replay and audit derive the same instances from the same changes.
"""

from collections.abc import Collection
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from ctpd.model.blockage import UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.memo import declare_twin

# A guaranteed road's new chance is too slight to change a bit of any sum, or to be drawn.
_UNCERTAIN = {0.0: 2.0**-200, 1.0: 1 - 2.0**-40}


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


def with_uncertain(instance: Instance, doubted: Collection[int]) -> Instance:
    """A copy in which those roads, which were certain, are all but certain."""
    network, chances = instance.network, instance.network.p_blocked.copy()
    certainties = bytearray(instance.blockage.certainties)
    for road in doubted:
        chances[road], certainties[road] = _UNCERTAIN[chances[road]], UNKNOWN
    changed = replace(instance, network=replace(network, p_blocked=chances))
    vars(changed)["shape_hash"] = instance.shape_hash  # it draws from the same streams
    vars(changed.blockage)["certainties"] = bytes(certainties)  # which spares a pass over a city
    if not any(network.roads[road].dropped for road in doubted):
        declare_twin(changed, instance)
        declare_twin(changed.network, network)
        if network.hazards:
            vars(changed.blockage)["exposure"] = instance.blockage.exposure.beside(chances)
    return changed
