"""What makes an instance, and its identity."""

import logging
import math

import pytest

from ctpd.errors import InputError
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from tests.support.maps import make


def test_a_road_that_is_always_blocked_is_dropped_and_the_others_keep_their_numbers(caplog):
    with caplog.at_level(logging.WARNING):
        instance = make(("s", "g", 1, 1), ("s", "g", 2, 0.5), ("s", "g", 3, 0))
    assert "s–g" in caplog.text
    assert [number for number, _ in instance.network.usable_roads()] == [1, 2]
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
        ([("s", "g", 1, 1)], "always blocked cut it off"),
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
    variants = [
        instance.replace(start="a"),
        instance.replace(goal="a"),
        instance.replace(sensing_cost=5),
        make(("s", "a", 2, 0.5), ("a", "g", 0, 0)),
        make(("s", "a", 1, 0.25), ("a", "g", 0, 0)),
    ]
    assert len({each.content_hash for each in (instance, *variants)}) == 6
