"""Where trips end and what they cost, with directions and several goals."""

import math
from dataclasses import replace

import pytest

from ctpd.model.ending import Outcome, outcome_at, shortest_trip
from ctpd.model.network import Leg
from tests.support.named_streets import STREETS

DEPOT, BRIDGE, CLINIC, HOSPITAL = range(4)


@pytest.mark.parametrize("goals", [(CLINIC, HOSPITAL), (HOSPITAL, CLINIC)])
def test_the_shortest_trip_is_to_the_nearest_goal(goals):
    trip = shortest_trip(replace(STREETS, goals=goals), DEPOT)
    assert (trip.cost, trip.legs[-1].destination) == (3, CLINIC)


def test_a_leg_has_the_cost_of_its_direction():
    network = STREETS.network
    assert network.leg(2, HOSPITAL) == Leg(2, HOSPITAL, BRIDGE, 7)
    assert network.leg(2, BRIDGE) == Leg(2, BRIDGE, HOSPITAL, 3)
    assert network.leg(0, BRIDGE) is None


def test_the_bound_on_a_path_takes_each_road_in_its_dearer_direction():
    uphill = replace(STREETS.network, reverse_costs=(math.inf, 50.0, 3.0, 9.0))
    assert uphill.longest_path == 2 + 50 + 7 + 9


def test_only_who_cannot_give_up_is_stranded():
    assert outcome_at(STREETS, BRIDGE, 2, cut_off=True) is None
    stranded = outcome_at(replace(STREETS, give_up_cost=None), BRIDGE, 2, cut_off=True)
    assert stranded == Outcome("stranded", 2)
    assert outcome_at(STREETS, CLINIC, 3) == Outcome("done", 3, goal=CLINIC)
