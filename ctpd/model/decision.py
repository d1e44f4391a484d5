"""A choice among successors, roads to sense and giving up, with all that went into it."""

from dataclasses import dataclass
from enum import StrEnum

from ctpd.model.network import Leg


class Reason(StrEnum):
    PLANNED = "planned"
    FORCED = "forced"  # there was one candidate
    FALLBACK = "fallback"  # no rollout ended in good weather, so the choice is the optimistic one


@dataclass(frozen=True, slots=True)
class Decision:
    """The first four fields hold one entry for each candidate.

    The successors come first, then the roads to sense, then giving up if the instance allows it.
    Those last two kinds have the traveller's own location as their target.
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

    @property
    def target(self) -> int:
        return self.targets[self.choice]

    @property
    def sensed_roads(self) -> tuple[int | None, ...]:
        """By candidate."""
        moves = len(self.targets) - len(self.sensing) - self.may_give_up
        return (None,) * moves + self.sensing + (None,) * self.may_give_up

    @property
    def gives_up(self) -> bool:
        return self.may_give_up and self.choice == len(self.targets) - 1

    @property
    def sensed_road(self) -> int | None:
        return self.sensed_roads[self.choice] if self.sensing else None
