"""Each road's chance of being blocked at each step, as changes, which `trip_scene.js` adds up."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN

MOST_CHANGES = 250_000  # in one run; each takes about a byte of the page
_Levels = NDArray[np.int8]  # whole percents, but −1 for never and 101 for surely
_Changes = list[list[int]]  # the gaps between the roads' numbers, and the roads' new levels


def chance_changes(beliefs: Sequence[Belief]) -> tuple[list[_Changes], int]:
    """For each belief; and the least change that is told, which grows until they are few enough."""
    levels, tolerance = [_levels(each) for each in beliefs], 1
    while True:
        shown = _quantized(np.array(beliefs[0].instance.blockage.marginals))
        changes = [_update(shown, *each, tolerance) for each in levels]
        if sum(len(gaps) for gaps, _ in changes) <= MOST_CHANGES or tolerance > 50:
            return changes, tolerance
        tolerance *= 2


def _quantized(chances: NDArray[np.float64]) -> _Levels:
    return np.asarray(np.rint(100 * chances) - (chances == 0) + (chances == 1), np.int8)


def _levels(belief: Belief) -> tuple[_Levels, NDArray[np.bool_]]:
    """By road, and whether it is unknown."""
    chances = belief.instance.blockage.posterior(belief.status).chances
    return _quantized(chances), np.frombuffer(belief.status, np.uint8) == UNKNOWN


def _update(shown: _Levels, now: _Levels, is_unknown: NDArray[np.bool_], least: int) -> _Changes:
    """A road that is shown as certain, and no longer is, is told of however small the change."""
    was_certain = (shown < 0) | (shown > 100)
    roads = np.flatnonzero(is_unknown & (np.abs(now - shown) >= np.where(was_certain, 1, least)))
    shown[roads] = now[roads]
    return [np.diff(roads, prepend=0).tolist(), now[roads].tolist()]
