"""How many coordinators the work needs, judged by what one of them has just been doing."""

import math
from typing import NamedTuple

_SATURATED = 0.7  # of its time
_CORES_EACH = 2  # for the coordinator and its store process
_WORTHWHILE_SECONDS = 10.0  # of work left, beside which a coordinator's start is short


class Load(NamedTuple):
    """Of one coordinator: totals so far, or else their rates a second."""

    coordinating: float  # CPU seconds of its event loop
    writing: float  # seconds for which its transactions were under way
    planning: float  # seconds of its workers
    claims: float

    @property
    def is_saturated(self) -> bool:
        return max(self.coordinating, self.writing) >= _SATURATED


def coordinators_needed(load: Load, workers: int, cores: int, *, one_writer: bool) -> int:
    """Enough to keep the workers busy, if each bears a saturated one's load.

    Where a store has one writer at a time, no more than would keep it writing.
    """
    workers_fed = load.planning / max(load.coordinating, load.writing)
    needed = min(math.ceil(workers / (workers_fed + 1)), cores // _CORES_EACH)
    if one_writer and load.writing:
        needed = min(needed, round(1 / load.writing))
    return max(needed, 1)


def is_worth_starting(load: Load, coordinators: int, unclaimed_batches: int) -> bool:
    return unclaimed_batches > load.claims * coordinators * _WORTHWHILE_SECONDS
