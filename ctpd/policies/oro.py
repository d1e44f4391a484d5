"""Optimistic rollout: a successor costs the optimistic policy's mean trip from there."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from ctpd.kernels.optimistic_rollout import optimistic_rollouts
from ctpd.kernels.roadmap import roadmap_of
from ctpd.kernels.walks import Traveller
from ctpd.kernels.weathers import Weathers
from ctpd.policies.averaging import AveragingPolicy, Roller
from ctpd.policies.protocol import Query


@dataclass(frozen=True)
class Oro(AveragingPolicy):
    name: ClassVar[str] = "oro"
    version: ClassVar[int] = 1

    def roller(self, query: Query) -> Roller:
        roadmap = roadmap_of(query.belief.instance)
        weathers = Weathers.allocate(query.belief, query.key)
        return partial(optimistic_rollouts, roadmap, weathers, Traveller.allocate(query.belief))
