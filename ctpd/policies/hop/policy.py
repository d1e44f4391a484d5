"""HOP as a policy."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from ctpd.jit.bits import LANES
from ctpd.policies.averaging import AveragingPolicy, Roller
from ctpd.policies.hop.rollouts import Hindsight, hindsight_rollouts
from ctpd.policies.protocol import Query


@dataclass(frozen=True)
class Hop(AveragingPolicy):
    name: ClassVar[str] = "hop"
    smallest_step: ClassVar[int] = LANES

    def roller(self, query: Query) -> Roller:
        hindsight = Hindsight.allocate(query.belief, query.key, np.array(query.merged_targets))
        return partial(hindsight_rollouts, hindsight)
