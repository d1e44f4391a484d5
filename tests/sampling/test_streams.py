"""The keys of the random streams."""

from dataclasses import replace

from ctpd.sampling.streams import instance_key, preparation_key, rollout_key, weather_key
from tests.support.maps import make


def test_every_part_of_a_stream_s_name_changes_its_key():
    one, other = (make(("s", "g", 1, 0.5), ("s", "g", cost, 0)) for cost in (2, 3))
    keys = [weather_key(0, one, 0), weather_key(1, one, 0), weather_key(0, other, 0)]
    keys += [weather_key(0, one, 1), instance_key(one), rollout_key(0, one, "hop", 0, 0)]
    keys += [rollout_key(1, one, "hop", 0, 0), rollout_key(0, other, "hop", 0, 0)]
    keys += [rollout_key(0, one, "oro", 0, 0), rollout_key(0, one, "hop", 1, 0)]
    keys += [rollout_key(0, one, "hop", 0, 1)]
    keys += [preparation_key(one, 0), preparation_key(one, 1), preparation_key(other, 0)]
    assert len(set(keys)) == len(keys)


def test_streams_depend_on_neither_the_unit_of_cost_nor_the_price_of_sensing():
    one, other = (make(("s", "g", 0.1 * unit, 0.5), ("s", "g", 0.7 * unit, 0)) for unit in (1, 1e3))
    assert weather_key(0, one, 0) == weather_key(0, replace(other, sensing_cost=5.0), 0)
