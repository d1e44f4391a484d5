"""What HOP and ORO share: independent rollouts, averaged over the good weathers."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ctpd.graph.compiled import whole_graph
from ctpd.jit import clock
from ctpd.jit.arrays import Floats
from ctpd.jit.deadline import Deadline, no_deadline
from ctpd.policies.budget import RolloutPolicy
from ctpd.policies.protocol import Estimates, Query
from ctpd.sampling.weathers import CHUNK

# (first, last, totals by chunk and target, deadline) -> how many of those rollouts had good weather
Roller = Callable[[int, int, Floats, Deadline], int]


@dataclass
class Tally:
    totals: dict[int, Floats] = field(default_factory=dict)  # by chunk, then by successor
    successes: int = 0
    rollouts: int = 0

    def add(self, roller: Roller, targets: int, first: int, last: int, deadline: Deadline) -> int:
        """Returns how far it got: all the way, or nowhere if the deadline passed."""
        chunks = range(first // CHUNK, (last - 1) // CHUNK + 1)
        totals = np.zeros((len(chunks), targets))
        totals[0] = self.totals.get(chunks[0], 0.0)
        successes = roller(first, last, totals, deadline)
        if deadline[0]:
            return first
        self.successes += successes
        self.totals.update(zip(chunks, totals, strict=True))
        self.rollouts += last - first
        return last


@dataclass(frozen=True)
class AveragingPolicy(RolloutPolicy):
    @abstractmethod
    def roller(self, query: Query) -> Roller: ...

    def estimate(self, query: Query) -> Estimates:
        started = clock.now()
        tally = Tally()
        self.spend(partial(tally.add, self.roller(query), len(query.targets)), started)
        return self.combine(query, [tally])

    def split(self, parts: int) -> list[range]:
        """At most that many shares of the rollouts, in whole chunks."""
        size = CHUNK * math.ceil(self.most_rollouts / CHUNK / parts)
        starts = range(0, self.most_rollouts, size)
        return [range(first, min(first + size, self.most_rollouts)) for first in starts]

    def tally(self, share: range, query: Query) -> Tally:
        tally = Tally()
        tally.add(self.roller(query), len(query.targets), share.start, share.stop, no_deadline())
        return tally

    def combine(self, query: Query, tallies: Iterable[Tally]) -> Estimates:
        """The estimates from the tallies of consecutive shares."""
        totals, successes, rollouts = np.zeros(len(query.targets)), 0, 0
        for tally in tallies:
            totals = sum(tally.totals.values(), totals)
            successes += tally.successes
            rollouts += tally.rollouts
        means = totals / successes if successes else totals + math.inf
        costs = query.travel_costs + means * whole_graph(query.belief.instance).unit
        return Estimates(costs.tolist(), (successes,) * len(costs), rollouts)
