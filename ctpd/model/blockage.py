"""The blockage model: which weathers there are, and how likely a road is to be blocked.

Each hazard draws a scenario, or none. Given those, roads are independent: each is blocked by its
own cause, which is the paper's p, or by any scenario that was drawn. `ctpd.sampling.weathers` draws
from this.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from ctpd.model.columns import Floats
from ctpd.model.exposure import Exposure
from ctpd.model.hazards import Hazard
from ctpd.model.posterior import Posterior, Prior

UNKNOWN, OPEN, BLOCKED = 0, 1, 2  # a road's status
ASSUMED = 3  # open for one decision of a live trip, but unseen, and so no evidence of a scenario


@dataclass(frozen=True, eq=False)
class Blockage:
    """All that may block a network's roads: their own chances, and the hazards."""

    p_blocked: Floats  # by road
    hazards: tuple[Hazard, ...] = ()

    @cached_property
    def certainties(self) -> bytes:
        """Return each road's status before any is seen: UNKNOWN, unless it is certain."""
        status = np.full(len(self.p_blocked), UNKNOWN, np.uint8)
        status[self.p_blocked == 0] = OPEN
        status[self.p_blocked == 1] = BLOCKED
        if self.hazards:
            status[self.exposure.road] = UNKNOWN
        return status.tobytes()

    @cached_property
    def marginals(self) -> Sequence[float]:
        """Return each road's chance of being blocked by any cause, before any is seen."""
        if not self.hazards:
            return tuple(self.p_blocked.tolist())
        return tuple(self.posterior(self.certainties).chances.tolist())

    def chance(self, status: bytes, road: int) -> float:
        """Return the chance that the road is blocked, given every road's status."""
        if status[road] != UNKNOWN:
            return float(status[road] == BLOCKED)
        chances = self.posterior(status).chances if self.hazards else self.p_blocked
        return chances.item(road)

    def chance_of_any(self, status: bytes, roads: Sequence[int]) -> float:
        """Return the chance that any of the roads is blocked, taking hazards as independent."""
        if BLOCKED in (status[road] for road in roads):
            return 1.0
        unknown = sorted({road for road in roads if status[road] == UNKNOWN})
        clear = math.prod(1 - self.p_blocked.item(road) for road in unknown)
        if self.hazards:
            clear *= self.exposure.chance_spared(unknown, self.posterior(status).outcomes)
        return min(max(1 - clear, 0.0), 1.0)

    def chances_given(self, scenarios: Sequence[int | None]) -> Sequence[float]:
        """Return each road's chance of being blocked, given each hazard's scenario or None."""
        if not self.hazards:
            return self.marginals
        pairs = zip(self.hazards, scenarios, strict=True)
        outcomes = [len(hazard.scenarios) if drawn is None else drawn for hazard, drawn in pairs]
        return list(self.exposure.given(outcomes).tolist())

    @cached_property
    def exposure(self) -> Exposure:
        """Return the hazards' chances as tables. Raises InputError if they are past a limit."""
        return Exposure(self.p_blocked, self.hazards)

    @cached_property
    def posterior(self) -> Callable[[bytes], Posterior]:
        """Return a function from every road's status to the posterior. It keeps the last few."""
        return lru_cache(8)(
            partial(Posterior.given, Prior(self.exposure), opened=OPEN, blocked=BLOCKED)
        )
