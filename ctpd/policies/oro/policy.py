"""Optimistic rollout: a successor costs the optimistic policy's mean trip from there.

The paper notes that any policy could make the trips. The other on offer is scout's wary one, with
its first tolls.
"""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Literal

import numpy as np

from ctpd.graph.compiled import roadmap_of
from ctpd.jit.deadline import Alarm
from ctpd.jit.decorators import Floats
from ctpd.policies.averaging import AveragingPolicy, Roller
from ctpd.policies.oro.rollouts import Party, optimistic_rollouts
from ctpd.policies.protocol import Query
from ctpd.policies.scout.race import UNJUDGED, Race, run_race
from ctpd.policies.scout.tolls import toll_map_of
from ctpd.policies.scout.traveller import Walker
from ctpd.sampling.weathers import CHUNK, chunk_of


@dataclass(frozen=True)
class Oro(AveragingPolicy):
    name: ClassVar[str] = "oro"
    version: ClassVar[int] = 1

    base: Literal["omt", "wary"] = "omt"

    def roller(self, query: Query) -> Roller:
        belief, targets = query.belief, np.array(query.targets)
        if self.base == "omt":
            return partial(optimistic_rollouts, Party.allocate(belief, query.key, targets))
        toll_map = toll_map_of(belief.instance)
        walker = Walker.allocate(toll_map, belief, query.key)
        race = Race.allocate(walker, targets, np.zeros(len(targets)), UNJUDGED)
        return partial(
            _wary_rollouts, race, toll_map.roadmap.unit / roadmap_of(belief.instance).unit
        )


def _wary_rollouts(
    race: Race, unit: float, first: int, last: int, totals: Floats, alarm: Alarm
) -> int:
    """The race keeps the totals of a chunk in its own unit, until the next chunk begins."""
    runners, before = race.runners, int(race.runners["samples"][0])
    for row, chunk in enumerate(range(chunk_of(first), chunk_of(last - 1) + 1)):
        if first <= chunk * CHUNK:
            runners["total"] = 0.0
        run_race(race, max(first, chunk * CHUNK), min(last, (chunk + 1) * CHUNK), alarm)
        totals[row, runners["successor"]] = runners["total"] * unit
    return int(runners["samples"][0]) - before
