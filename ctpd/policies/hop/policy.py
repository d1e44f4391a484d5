"""Hindsight optimization: a successor costs its mean clairvoyant distance to the goal."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from ctpd.policies.averaging import AveragingPolicy, Roller
from ctpd.policies.hop.rollouts import Hindsight, hindsight_rollouts
from ctpd.policies.protocol import Query
from ctpd.sampling.weathers import LANES


@dataclass(frozen=True)
class Hop(AveragingPolicy):
    name: ClassVar[str] = "hop"
    version: ClassVar[int] = 1
    smallest_step: ClassVar[int] = LANES

    def roller(self, query: Query) -> Roller:
        work = Hindsight.allocate(query.belief, query.key, np.array(query.targets))
        return partial(hindsight_rollouts, work)
