"""A choice among successors, roads to sense and giving up, with all that went into it."""

from enum import StrEnum
from operator import itemgetter
from typing import Any, NamedTuple

from ctpd.model.network import Leg

# Unless its experiment keeps all, a decision on a larger map is stored with so many successors.
SMALL_MAP, SUCCESSORS_KEPT = 500, 32  # the first in locations


class Reason(StrEnum):
    PLANNED = "planned"
    FORCED = "forced"  # there was one candidate
    FALLBACK = "fallback"  # no rollout ended in good weather, so the choice is the optimistic one
    # Only a live trip has these.
    FOLLOWED = "followed"  # the traveller went on along the route of the decision before
    OVERRULED = "overruled"  # the policy would give up, and the traveller has chosen to go on


class Decision(NamedTuple):
    """A traveller's choice among candidates. The first four fields have an entry for each.

    The successors come first, then the roads to sense, then giving up if the instance allows it.
    Targets are locations, and those last two kinds have the traveller's own.
    """

    targets: tuple[int, ...]
    travel_costs: tuple[float, ...]
    estimates: tuple[float, ...]  # whole cost to the goal; infinite for a candidate never tried
    samples: tuple[int, ...]
    choice: int
    path: tuple[Leg, ...]
    rollouts: int
    seconds: float
    reason: Reason
    sensing: tuple[int, ...] = ()  # the roads of those candidates
    may_give_up: bool = False  # whether that is the last candidate
    left_out: int = 0  # successors that were weighed, and are not listed
    is_trapped: bool = False  # so that the one successor is reached by backing out

    @property
    def target(self) -> int:
        return self.targets[self.choice]

    @property
    def sensed_roads(self) -> tuple[int | None, ...]:
        """Return the road that each candidate senses, or None for one that senses none."""
        moves = len(self.targets) - len(self.sensing) - self.may_give_up
        return (None,) * moves + self.sensing + (None,) * self.may_give_up

    @property
    def backing_flags(self) -> tuple[int, ...]:
        """Return 1 for the candidate that backs out, and 0 for each other."""
        return int(self.is_trapped), *(0,) * (len(self.targets) - 1)

    @property
    def gives_up(self) -> bool:
        return self.may_give_up and self.choice == len(self.targets) - 1

    @property
    def backs_out(self) -> bool:
        return self.is_trapped and self.choice == 0

    @property
    def sensed_road(self) -> int | None:
        return self.sensed_roads[self.choice] if self.sensing else None

    def abridged(self) -> "Decision":
        """Return a copy that keeps only the best successors and the chosen one, in their order."""
        count = len(self.targets)
        moves = count - len(self.sensing) - self.may_give_up
        if moves <= SUCCESSORS_KEPT:
            return self
        best = sorted(range(moves), key=self.estimates.__getitem__)[:SUCCESSORS_KEPT]
        if self.choice < moves and self.choice not in best:
            best[-1] = self.choice
        kept = [*sorted(best), *range(moves, count)]
        pick = itemgetter(*kept)
        return self._replace(
            targets=pick(self.targets),
            travel_costs=pick(self.travel_costs),
            estimates=pick(self.estimates),
            samples=pick(self.samples),
            choice=kept.index(self.choice),
            left_out=moves - SUCCESSORS_KEPT,
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the decision as plain tuples, which are several times as fast as named ones."""
        return _unpickled, (
            self[:5],
            [*map(tuple, self.path)],
            self[6:8],
            str(self.reason),
            self[9:],
        )


_REASONS = {str(reason): reason for reason in Reason}


def _unpickled(head: Any, legs: Any, effort: Any, reason: str, tail: Any) -> Decision:
    path = tuple([tuple.__new__(Leg, leg) for leg in legs])
    return tuple.__new__(Decision, (*head, path, *effort, _REASONS[reason], *tail))
