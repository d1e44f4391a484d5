"""The budget of rollouts for a decision, and how independent rollouts are shared out and summed."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import ClassVar, Self

import numpy as np

from ctpd.errors import InputError
from ctpd.graph.compiled import whole_graph
from ctpd.jit import clock
from ctpd.jit.arrays import Floats
from ctpd.jit.deadline import Deadline, deadline_in, no_deadline
from ctpd.model.experiment import MAX_ROLLOUTS, MAX_TIME_LIMIT
from ctpd.policies.protocol import Estimates, Estimator, Query
from ctpd.sampling.weathers import CHUNK

DEFAULT_ROLLOUTS = 10_000


@dataclass(frozen=True)
class RolloutPolicy(Estimator):
    """A policy whose decision ends at a count of rollouts or a time limit, whichever is first."""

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
        """The count of rollouts, or with only a time limit the most that any decision may make."""
        return self.rollouts or MAX_ROLLOUTS

    def cut_at(self, rollouts: int) -> Self:
        """Return the policy that repeats a decision whose time ran out after that many rollouts."""
        if rollouts == 0:
            return replace(self, time_limit=math.ulp(0))
        return replace(self, time_limit=None, rollouts=min(max(rollouts, 1), MAX_ROLLOUTS))

    def spend(self, roll: Callable[[int, int, Deadline], int], started: float) -> int:
        """Make rollouts until the budget is spent, and return how many were made.

        `roll(first, last, deadline)` is called on consecutive ranges from 0. It returns the index
        that it reached, and ends the decision by falling short. A time limit thus gives a prefix of
        the rollouts, which a count can give again.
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
                multiple = int(min(done, affordable / 4) / self.smallest_step)
                step = self.smallest_step * max(1, multiple)
        return done


# (first, last, totals by chunk and target, deadline) -> how many of those rollouts had good weather
RolloutFunction = Callable[[int, int, Floats, Deadline], int]


@dataclass
class Tally:
    """The summed costs of a range of rollouts, and how many of them had good weather."""

    totals: dict[int, Floats] = field(default_factory=dict)  # by chunk, then by successor
    successes: int = 0
    rollouts: int = 0

    def add(
        self, roll: RolloutFunction, targets: int, first: int, last: int, deadline: Deadline
    ) -> int:
        """Make and add up a range of rollouts. Return `last`, or `first` if the deadline passed."""
        chunks = range(first // CHUNK, (last - 1) // CHUNK + 1)
        totals = np.zeros((len(chunks), targets))
        totals[0] = self.totals.get(chunks[0], 0.0)
        successes = roll(first, last, totals, deadline)
        if deadline[0]:
            return first
        self.successes += successes
        self.totals.update(zip(chunks, totals, strict=True))
        self.rollouts += last - first
        return last


@dataclass(frozen=True)
class AveragingPolicy(RolloutPolicy):
    """A policy that averages independent rollouts over the good weathers, as HOP and ORO do."""

    @abstractmethod
    def rollout_function(self, query: Query) -> RolloutFunction:
        """Return the function that makes a range of this decision's rollouts."""

    def estimate(self, query: Query) -> Estimates:
        started = clock.now()
        tally = Tally()
        self.spend(partial(tally.add, self.rollout_function(query), len(query.targets)), started)
        return self.combine(query, [tally])

    def split(self, parts: int) -> list[range]:
        """Divide the rollouts among at most that many workers, in ranges of whole chunks."""
        size = CHUNK * math.ceil(self.most_rollouts / CHUNK / parts)
        starts = range(0, self.most_rollouts, size)
        return [range(first, min(first + size, self.most_rollouts)) for first in starts]

    def tally(self, share: range, query: Query) -> Tally:
        """Make one range of a decision's rollouts, and return their sums."""
        tally, roll = Tally(), self.rollout_function(query)
        tally.add(roll, len(query.targets), share.start, share.stop, no_deadline())
        return tally

    def combine(self, query: Query, tallies: Iterable[Tally]) -> Estimates:
        """Return the estimates that the tallies of consecutive ranges add up to."""
        totals, successes, rollouts = np.zeros(len(query.targets)), 0, 0
        for tally in tallies:
            totals = sum(tally.totals.values(), totals)
            successes += tally.successes
            rollouts += tally.rollouts
        means = totals / successes if successes else totals + math.inf
        costs = query.travel_costs + means * whole_graph(query.belief.instance).unit
        return Estimates(costs.tolist(), (successes,) * len(costs), rollouts)
