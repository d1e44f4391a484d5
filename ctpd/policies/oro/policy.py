"""ORO as a policy.

The paper notes that any policy could make the trips. The other on offer is scout's wary one, with
its first tolls.
"""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Literal

import numpy as np

from ctpd.graph.compiled import whole_graph
from ctpd.jit.arrays import Floats
from ctpd.jit.deadline import Deadline
from ctpd.policies.averaging import AveragingPolicy, Roller
from ctpd.policies.oro.rollouts import Travellers, optimistic_rollouts
from ctpd.policies.protocol import Query
from ctpd.policies.scout.areas import WHOLE_MAP
from ctpd.policies.scout.race import Race, run_race
from ctpd.policies.scout.tolls import tolls_for
from ctpd.policies.scout.traveller import Traveller
from ctpd.sampling.weathers import CHUNK


@dataclass(frozen=True)
class Oro(AveragingPolicy):
    name: ClassVar[str] = "oro"
    version: ClassVar[int] = 2

    base: Literal["omt", "wary"] = "omt"

    def roller(self, query: Query) -> Roller:
        belief, targets = query.belief, np.array(query.merged_targets)
        if self.base == "omt":
            return partial(optimistic_rollouts, Travellers.allocate(belief, query.key, targets))
        toll_map = tolls_for(belief, b"", WHOLE_MAP, query.key)
        race = Race.without_end(Traveller.allocate(toll_map, belief, query.key), targets)
        unit = toll_map.graph.unit / whole_graph(belief.instance).unit
        return partial(_wary_rollouts, race, unit)


def _wary_rollouts(
    race: Race, unit: float, first: int, last: int, totals: Floats, deadline: Deadline
) -> int:
    """The race keeps the totals of a chunk in its own unit, until the next chunk begins."""
    runners, before = race.runners, int(race.runners["samples"][0])
    for row, chunk in enumerate(range(first // CHUNK, (last - 1) // CHUNK + 1)):
        if first <= chunk * CHUNK:
            runners["total"] = 0.0
        run_race(race, max(first, chunk * CHUNK), min(last, (chunk + 1) * CHUNK), deadline)
        totals[row, runners["successor"]] = runners["total"] * unit
    return int(runners["samples"][0]) - before
