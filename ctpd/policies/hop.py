"""Hindsight optimization: a successor costs its mean clairvoyant distance to the goal."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from ctpd.kernels.hindsight import Sweeps, hindsight_rollouts
from ctpd.kernels.roadmap import roadmap_of
from ctpd.kernels.weathers import LANES, Weathers
from ctpd.policies.averaging import AveragingPolicy, Roller
from ctpd.policies.protocol import Query


@dataclass(frozen=True)
class Hop(AveragingPolicy):
    name: ClassVar[str] = "hop"
    version: ClassVar[int] = 1
    smallest_step: ClassVar[int] = LANES

    def roller(self, query: Query) -> Roller:
        roadmap = roadmap_of(query.belief.instance)
        weathers = Weathers.allocate(query.belief, query.key)
        return partial(hindsight_rollouts, roadmap, weathers, Sweeps.allocate(query.belief))
