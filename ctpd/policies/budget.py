"""How many rollouts a decision gets."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from ctpd.errors import InputError

DEFAULT_ROLLOUTS = 10_000
MAX_ROLLOUTS = 1_000_000_000


@dataclass(frozen=True)
class RolloutPolicy:
    """With both a count and a time limit, a decision ends at whichever comes first."""

    needs_worker: ClassVar[bool] = True
    smallest_step: ClassVar[int] = 1  # fewer rollouts than this take no less time

    rollouts: int | None = None
    time_limit: float | None = None  # seconds

    def __post_init__(self) -> None:
        if self.rollouts is None and self.time_limit is None:
            object.__setattr__(self, "rollouts", DEFAULT_ROLLOUTS)
        if self.rollouts is not None and not 1 <= self.rollouts <= MAX_ROLLOUTS:
            raise InputError(f"rollouts must be from 1 to {MAX_ROLLOUTS:,}, not {self.rollouts}")
        if self.time_limit is not None and not 0 < self.time_limit < math.inf:
            raise InputError(f"time_limit must be seconds above 0, not {self.time_limit:g}")

    @property
    def most_rollouts(self) -> int:
        return self.rollouts or MAX_ROLLOUTS

    def spend(self, roll: Callable[[int, int], None], started: float) -> int:
        """Calls roll(first, last) on consecutive ranges from 0, and returns how far it got.

        A time limit thus gives a prefix of the rollouts, which a count can give again.
        """
        if self.time_limit is None:
            roll(0, self.most_rollouts)
            return self.most_rollouts
        deadline, rolling_since = started + self.time_limit, time.perf_counter()
        done, step = 0, self.smallest_step
        while done < self.most_rollouts:
            last = min(done + step, self.most_rollouts)
            roll(done, last)
            done, now = last, time.perf_counter()
            affordable = (deadline - now) * done / max(now - rolling_since, 1e-9)
            if affordable < self.smallest_step:
                break
            # Steps grow slowly and stop short, as rollouts differ in length.
            step = max(1, int(min(done, affordable / 4)) // self.smallest_step) * self.smallest_step
        return done
