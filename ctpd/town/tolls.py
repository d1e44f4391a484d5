"""placeholder"""
import io
import numpy as np
from dataclasses import dataclass
from ctpd.policies.scout.hypotheses import prior_hypotheses
from ctpd.town.streets import with_flooded_goals_closed
from ctpd.town.trips import Tolls

@dataclass(frozen=True)
class TownScout:
    from_depots: bool
    def prepare_at_once(self, instance):
        instance = with_flooded_goals_closed(instance); n = instance.network
        if n.hazards: chances, odds = prior_hypotheses(instance, np.arange(len(n.roads)))
        else: chances, odds = n.p_blocked[:, None].clip(0, .9999), np.ones(1)
        t = -10*np.median(n.costs)*np.log1p(-chances.T)*(chances.T > 2e-4)
        return Tolls(np.tile(t, 2), chances, odds)
def unpack_tolls(x): return x
