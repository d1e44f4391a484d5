"""How many rollouts a decision gets."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from ctpd.errors import InputError
from ctpd.jit import clock
from ctpd.jit.deadline import Deadline, deadline_in, no_deadline
from ctpd.model.experiment import MAX_ROLLOUTS, MAX_TIME_LIMIT
from ctpd.policies.protocol import Estimator

DEFAULT_ROLLOUTS = 10_000


@dataclass(frozen=True)
class RolloutPolicy(Estimator):
    """With both a count and a time limit, a decision ends at whichever comes first."""

    default_rollouts: ClassVar[int] = DEFAULT_ROLLOUTS
    smallest_step: ClassVar[int] = 1  # fewer rollouts than this take no less time

    rollouts: int | None = None
    time_limit: float | None = None  # seconds

    def __post_init__(self) -> None:
        if self.rollouts is None and self.time_limit is None:
            object.__setattr__(self, "rollouts", self.default_rollouts)
        if self.rollouts is not None and not 1 <= self.rollouts <= MAX_ROLLOUTS:
            raise InputError(f"rollouts must be from 1 to {MAX_ROLLOUTS:,}, not {self.rollouts}")
        if self.time_limit is not None and not 0 < self.time_limit <= MAX_TIME_LIMIT:
            raise InputError(
                f"time_limit must be seconds above 0, up to {MAX_TIME_LIMIT:,},"
                f" not {self.time_limit:g}"
            )

    @property
    def most_rollouts(self) -> int:
        return self.rollouts or MAX_ROLLOUTS

    def cut_at(self, rollouts: int) -> Self:
        """The policy that repeats a decision whose time ran out after so many rollouts."""
        if rollouts == 0:
            return replace(self, time_limit=math.ulp(0))
        return replace(self, time_limit=None, rollouts=min(max(rollouts, 1), MAX_ROLLOUTS))

    def spend(self, roll: Callable[[int, int, Deadline], int], started: float) -> int:
        """Calls roll(first, last, deadline) on consecutive ranges from 0. Returns how far it got.

        `roll` says the same of its range, and by falling short ends the decision. A time limit
        thus gives a prefix of the rollouts, which a count can give again.
        """
        if self.time_limit is None:
            return roll(0, self.most_rollouts, no_deadline())
        end = started + self.time_limit
        now = rolling_since = clock.now()
        done, step = 0, self.smallest_step
        with deadline_in(end - now) as deadline:
            while done < self.most_rollouts and now < end:
                last = min(done + step, self.most_rollouts)
                if (done := roll(done, last, deadline)) < last:
                    break
                now = clock.now()
                # A step that the deadline cuts short may be lost, so steps shrink towards the end.
                affordable = (end - now) * done / max(now - rolling_since, 1e-9)
                step = self.smallest_step * max(
                    1, int(min(done, affordable / 4) / self.smallest_step)
                )
        return done
