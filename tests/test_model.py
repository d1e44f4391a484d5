import logging
import math
from dataclasses import replace

import pytest

from ctpd.errors import InputError
from ctpd.formats.draft import Draft
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.successors import successors
from ctpd.sampling.streams import instance_key, preparation_key, rollout_key, weather_key
from tests.support.maps import at_start, make, weather_of


def named_successors(belief):
    options = successors(belief)
    names = [belief.instance.locations[target] for target in options.targets]
    return list(zip(names, options.travel_costs, strict=True))


def test_a_successor_is_the_goal_or_a_location_with_news():
    instance = make(
        ("s", "dull", 1, 0), ("dull", "news", 2, 0), ("news", "beyond", 1, 0),
        ("news", "g", 1, 0.5), ("beyond", "g", 1, 0.5), ("s", "g", 50, 0.5), ("s", "shut", 1, 0.5),
        ("shut", "g", 1, 0.5),
    )  # fmt: skip
    belief = at_start(instance, weather_of(instance, 6))
    assert named_successors(belief) == [("g", 50), ("news", 3)]


def test_the_way_to_a_successor_passes_no_news_even_if_that_is_shorter():
    instance = make(
        ("s", "a", 1, 0), ("a", "b", 1, 0), ("s", "b", 9, 0), ("a", "g", 1, 0.5), ("b", "g", 1, 0.5)
    )
    assert named_successors(Belief.initial(instance)) == [("a", 1), ("b", 9)]


def test_the_cheaper_open_one_of_parallel_roads_is_taken():
    instance = make(("s", "g", 1, 0.5), ("g", "s", 5, 0.5), ("s", "g", 3, 0.5), ("s", "s", 0, 0.5))
    options = successors(at_start(instance, weather_of(instance, 0)))
    assert [leg.road for leg in options.path_to(instance.goal)] == [2]


def test_a_road_that_is_always_blocked_is_dropped_and_the_others_keep_their_numbers(caplog):
    with caplog.at_level(logging.WARNING):
        instance = make(("s", "g", 1, 1), ("s", "g", 2, 0.5), ("s", "g", 3, 0))
    assert "dropped 1 road" in caplog.text
    assert [number for number, _ in instance.usable_roads()] == [1, 2]
    assert list(Belief.initial(instance).status) == [BLOCKED, UNKNOWN, OPEN]


@pytest.mark.parametrize(
    ("roads", "cause"),
    [
        ([("s", "g", -1, 0)], "finite number from 0 up"),
        ([("s", "g", math.nan, 0)], "finite number from 0 up"),
        ([("s", "g", math.inf, 0)], "finite number from 0 up"),
        ([("s", "g", 1, 1.01)], "from 0 to 1"),
        ([("s", "g", 1, math.nan)], "from 0 to 1"),
        ([("s", "a", 1, 0)], "no road leads"),
        ([("s", "g", 1, 1)], "always blocked are dropped"),
        ([("s", "a", 1e308, 0), ("a", "g", 1e308, 0)], "largest number"),
        ([("s", "g", 1, 0), ("s", "a\0", 1, 0)], "cannot be a location's name"),
    ],
)
def test_bad_instances_are_refused(roads, cause):
    with pytest.raises(InputError, match=cause):
        make(*roads)


def test_identity_is_content_and_nothing_else():
    instance = make(("s", "a", 1, 0.5), ("a", "g", -0.0, 0))
    same = make(("a", "s", 1.0, 0.5), ("g", "a", 0, 0.0), name="other")
    assert instance.content_hash == same.content_hash
    variants = [Draft.of(instance) for _ in range(5)]
    variants[0].start, variants[1].goal, variants[2].sensing_cost = "a", "a", 5
    variants[3].roads[0] = variants[3].roads[0]._replace(cost=2)
    variants[4].roads[0] = variants[4].roads[0]._replace(p_blocked=0.25)
    assert len({instance.content_hash, *(draft.build().content_hash for draft in variants)}) == 6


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
