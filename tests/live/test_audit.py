"""The audit finds faults that are planted where a traveller went on, or followed a route."""

from dataclasses import replace

import pytest

from ctpd import Navigator, audit
from tests.support.maps import make
from tests.support.named_streets import STREETS
from tests.support.stores import tamper

# Roads 1 and 2 are alike, and the route takes the first.
TWINS = make(("s", "a", 1, 0), ("a", "b", 1, 0.1), ("a", "b", 1, 0.1), ("b", "g", 1, 0.1))
CHANGE = "INSERT INTO trip_changes (run_id, step, ordinal, kind, road) VALUES (1, 0, 0, {})"


def faults_after(statement, recompute=False):
    assert audit(recompute=recompute, workers=1)["faults"] == []
    tamper("ctpd.db", statement)
    return [fault["message"] for fault in audit(recompute=recompute, workers=1)["faults"]]


@pytest.mark.parametrize(
    ("go_on", "statement", "fault"),
    [
        (True, "DELETE FROM trip_changes", "the traveller has not chosen to go on"),
        (False, CHANGE.format("'went_on', NULL"), "it gives up, though the traveller has chosen"),
    ],
)
def test_a_policy_is_overruled_just_when_the_traveller_goes_on(go_on, statement, fault):
    Navigator(replace(STREETS, give_up_cost=2.5), "omt").follow(go_on=go_on)
    (found,) = faults_after(statement)
    assert fault in found


@pytest.mark.parametrize(
    ("statement", "recompute", "fault"),
    [
        (CHANGE.format("'closed', 1"), False, "takes road 1, which was known to be blocked"),
        ("UPDATE moves SET road = 2 WHERE road = 1", True, "not the one that was followed"),
    ],
)
def test_a_route_is_followed_as_it_was_given(statement, recompute, fault):
    trip = Navigator(TWINS, "omt")
    assert trip.follow().roads == [0, 1, 3]
    trip.follow(3)
    (found,) = faults_after(statement, recompute)
    assert fault in found


def test_an_assumed_road_that_was_not_taken_after_all_is_unknown_again():
    trip = Navigator(make(("s", "a", 1, 0.1), ("a", "g", 1, 0.1), ("s", "g", 9, 0.1)), "omt")
    assert trip.follow().roads == [0, 1]
    trip.change(at="s")
    assert trip.unknown == {0: "a", 2: "g"}
