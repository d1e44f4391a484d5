"""Scout's remote sensing: the rule that suits an instance, and a decision by that rule."""

import math
from functools import lru_cache

import numpy as np

from ctpd.graph.reachability import Reachability
from ctpd.model.ending import cheapest_ending
from ctpd.policies.protocol import Estimates, Query
from ctpd.policies.scout.sensing_rules import (
    EAGER,
    NO_ROAD,
    RULES,
    SPARING,
    THOROUGH,
    Sensor,
    road_to_sense,
    try_rules,
)
from ctpd.policies.scout.tolls import TollMap

Sums = tuple[float, ...]  # those of `try_rules`, row by row; empty before any trial

_FEWEST_TRIPS = 30
_CLEARLY = 1.0  # standard errors


def tried_rules(toll_map: TollMap, query: Query, sums: Sums, work: int) -> list[float]:
    """The sums of `try_rules`, after that much more work."""
    table = np.reshape(sums or np.zeros(3 * len(RULES)), (3, len(RULES)))
    sensor = Sensor.allocate(toll_map, query.belief, query.key)
    if not query.belief.instance.is_goal(query.belief.location):
        try_rules(sensor, Reachability.allocate(toll_map.graph), work, table)
    return list(table.ravel().tolist())


@lru_cache(maxsize=64)
def best_rule(sums: Sums) -> int:
    """SPARING can do little harm, so it stands unless another rule has shown itself cheaper."""
    if not sums or min(sums[: len(RULES)]) < _FEWEST_TRIPS:
        return SPARING
    trips, excess, squares = np.reshape(sums, (3, len(RULES)))
    standard_errors = np.sqrt(np.maximum(0, squares - excess * excess / trips)) / trips
    return int(np.argmin(excess / trips + _CLEARLY * standard_errors))


def sensing_estimates(toll_map: TollMap, rule: int, query: Query) -> Estimates | None:
    """By scores. None if the rule senses nothing now, and leaves the move to a race."""
    sensor, unit = Sensor.allocate(toll_map, query.belief, query.key), toll_map.graph.unit
    road, gain = road_to_sense(sensor, rule, query.belief.location)
    if road == NO_ROAD and rule < EAGER:
        return None
    costs = (query.travel_costs + sensor.plan.distance[query.merged_targets] * unit).tolist()
    if road == NO_ROAD:
        return Estimates(costs, (0,) * len(costs), 0)
    samples = (0,) * (len(costs) + 1)
    if rule == THOROUGH:  # which weighs nothing
        return Estimates([math.inf] * len(samples), samples, 0, len(costs), sensing=(road,))
    least = cheapest_ending(query.belief.instance, min(costs))
    sensing = min(least - gain * unit, math.nextafter(least, -math.inf))
    return Estimates([*costs, sensing], samples, 0, sensing=(road,))
