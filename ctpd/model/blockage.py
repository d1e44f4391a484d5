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
    p_blocked: Floats  # by road
    hazards: tuple[Hazard, ...] = ()

    @cached_property
    def certainties(self) -> bytes:
        """Each road's status before any is seen: UNKNOWN, unless it is guaranteed or dropped."""
        status = np.full(len(self.p_blocked), UNKNOWN, np.uint8)
        status[self.p_blocked == 0] = OPEN
        status[self.p_blocked == 1] = BLOCKED
        if self.hazards:
            status[self.exposure.road] = UNKNOWN
        return status.tobytes()

    @cached_property
    def marginals(self) -> Sequence[float]:
        """Each road's chance of being blocked by any cause, before any is seen."""
        if not self.hazards:
            return tuple(self.p_blocked.tolist())
        return tuple(self.posterior(self.certainties).chances.tolist())

    def chance(self, status: bytes, road: int) -> float:
        """That the road is blocked, given every road's status."""
        if status[road] != UNKNOWN:
            return float(status[road] == BLOCKED)
        chances = self.posterior(status).chances if self.hazards else self.p_blocked
        return chances.item(road)

    def chance_of_any(self, status: bytes, roads: Sequence[int]) -> float:
        """That any of the roads is blocked. Hazards that a block has tied are taken apart here."""
        if BLOCKED in (status[road] for road in roads):
            return 1.0
        unknown = sorted({road for road in roads if status[road] == UNKNOWN})
        clear = math.prod(1 - self.p_blocked.item(road) for road in unknown)
        if self.hazards:
            clear *= self.exposure.chance_spared(unknown, self.posterior(status).outcomes)
        return min(max(1 - clear, 0.0), 1.0)

    def chances_given(self, scenarios: Sequence[int | None]) -> Sequence[float]:
        """Each road's chance of being blocked, given each hazard's outcome, or None for none."""
        if not self.hazards:
            return self.marginals
        pairs = zip(self.hazards, scenarios, strict=True)
        outcomes = [len(hazard.scenarios) if drawn is None else drawn for hazard, drawn in pairs]
        return list(self.exposure.given(outcomes).tolist())

    @cached_property
    def exposure(self) -> Exposure:
        """The hazards' chances as tables. Raises InputError if they are past a limit."""
        return Exposure(self.p_blocked, self.hazards)

    @cached_property
    def posterior(self) -> Callable[[bytes], Posterior]:
        """From every road's status to the posterior over scenarios. The last few are kept."""
        return lru_cache(8)(
            partial(Posterior.given, Prior(self.exposure), opened=OPEN, blocked=BLOCKED)
        )
