"""The keys of the random streams."""

from dataclasses import replace

from ctpd.sampling.streams import (
    instance_key,
    preparation_key,
    rollout_key,
    scenario_key,
    weather_key,
)
from tests.support.maps import make


def test_every_part_of_a_stream_s_name_changes_its_key():
    one, other = (make(("s", "g", 1, 0.5), ("s", "g", cost, 0)) for cost in (2, 3))
    network, longer = one.network, make(("s", "a", 1, 0.5), ("a", "g", 2, 0)).network
    keys = [weather_key(0, network, 0), weather_key(1, network, 0), weather_key(0, longer, 0)]
    keys += [scenario_key(0, network), scenario_key(1, network), scenario_key(0, longer)]
    keys += [weather_key(0, network, 1), instance_key(one), rollout_key(0, one, "hop", 0, 0)]
    keys += [rollout_key(1, one, "hop", 0, 0), rollout_key(0, other, "hop", 0, 0)]
    keys += [rollout_key(0, one, "oro", 0, 0), rollout_key(0, one, "hop", 1, 0)]
    keys += [rollout_key(0, one, "hop", 0, 1)]
    keys += [preparation_key(one, 0), preparation_key(one, 1), preparation_key(other, 0)]
    assert len(set(keys)) == len(keys)


def test_streams_depend_on_neither_the_unit_of_cost_nor_the_price_of_sensing():
    one, other = (make(("s", "g", 0.1 * unit, 0.5), ("s", "g", 0.7 * unit, 0)) for unit in (1, 1e3))
    assert instance_key(one) == instance_key(replace(other, sensing_cost=5.0))
