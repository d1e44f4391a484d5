"""A choice among successors and roads to sense, with everything that went into it."""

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

    The successors come first. A road to sense has the traveller's own location as its target.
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
    sensing: tuple[int, ...] = ()  # the roads of the last candidates

    @property
    def target(self) -> int:
        return self.targets[self.choice]

    @property
    def sensed_roads(self) -> tuple[int | None, ...]:
        """By candidate."""
        return (None,) * (len(self.targets) - len(self.sensing)) + self.sensing

    @property
    def sensed_road(self) -> int | None:
        return self.sensed_roads[self.choice] if self.sensing else None
