"""Beliefs as observations, and candidates as numbered actions."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from ctpd.errors import InputError
from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.model.instance import Instance

Observation: TypeAlias = dict[str, Any]
Mask: TypeAlias = NDArray[np.int8]


def observation_space(instance: Instance) -> spaces.Dict:
    # Stable-Baselines3 adds up the sizes in the space's own type, which a byte would overflow.
    statuses = spaces.MultiDiscrete(np.full(len(instance.roads), 3), np.int32)
    return spaces.Dict(location=spaces.Discrete(len(instance.locations)), roads=statuses)


def observation_of(belief: Belief) -> Observation:
    roads = np.frombuffer(belief.status, np.uint8).astype(np.int32)
    return {"location": np.int64(belief.location), "roads": roads}


class Actions:
    """One for each location; then one for each road if it can be sensed; then giving up."""

    def __init__(self, instance: Instance) -> None:
        self._moves = len(instance.locations)
        self._sensings = 0 if instance.sensing_cost is None else len(instance.roads)
        self.count = self._moves + self._sensings + instance.can_give_up

    def mask(self, belief: Belief, targets: Sequence[int]) -> Mask:
        """Where the step is forced, no policy is asked, and so nothing is sensed first."""
        mask = np.zeros(self.count, np.int8)
        mask.put(targets, 1)
        if self._sensings and len(targets) + belief.instance.can_give_up > 1:
            is_unknown = np.frombuffer(belief.status, np.uint8) == UNKNOWN
            mask[self._moves : self._moves + self._sensings] = is_unknown
        if belief.instance.can_give_up:
            mask[-1] = 1
        return mask

    def sensed_road(self, action: int) -> int | None:
        return action - self._moves if 0 <= action - self._moves < self._sensings else None

    def gives_up(self, action: int) -> bool:
        return action == self._moves + self._sensings

    def checked(self, action: Any) -> int:
        """Agents answer with numpy's and other libraries' integers, and with arrays of one."""
        try:
            number = action if type(action) is int else action.item()
        except (AttributeError, ValueError, RuntimeError):
            number = None
        if type(number) is not int or not 0 <= number < self.count:
            raise InputError(
                f"an action is a whole number from 0 to {self.count - 1}, not {action!r:.60}"
            )
        return number
