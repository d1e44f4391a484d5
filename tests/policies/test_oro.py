"""ORO against plain optimistic trips in the same weathers."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ctpd.maps.generators import grid
from ctpd.policies import oro, routes
from ctpd.policies.oro import Oro
from ctpd.policies.uct.policy import Ucto
from tests.support.brute_force import optimistic_trip
from tests.support.maps import (
    good_weathers,
    on_the_way,
    query_for,
    sampled,
    some_belief,
    town,
    with_roads,
)

seeds = st.integers(0, 10**6)


@given(seeds)
def test_oro_averages_the_optimistic_trips_of_its_weathers(seed):
    query = query_for(some_belief(seed, ties=False), key=seed)
    instance, status = query.belief.instance, query.belief.status
    good = [weather for weather, is_good in sampled(query.belief, seed, 12) if is_good]
    estimates = Oro(rollouts=12).estimate(query)
    for target, travel_cost, cost in zip(
        query.targets, query.travel_costs, estimates.costs, strict=True
    ):
        trips = [optimistic_trip(instance, status, target, weather) for weather in good]
        assert cost == pytest.approx(travel_cost + (np.mean(trips) if good else math.inf))


@pytest.mark.parametrize("seed", range(3))
def test_routes_past_many_blocks_are_the_optimistic_policy_s(seed):
    instance = town(7, seed, p_blocked=0.42)
    query = on_the_way(instance, key=seed)
    good, status = good_weathers(query, 64), query.belief.status
    trips = [[optimistic_trip(instance, status, t, w) for t in query.targets] for w in good]
    assert Oro(64).estimate(query).costs == pytest.approx(query.travel_costs + np.mean(trips, 0))


@pytest.mark.parametrize("policy", [Oro(2000), Ucto(2000)], ids=lambda policy: policy.name)
def test_what_is_remembered_of_routes_changes_nothing_even_among_ties(policy, monkeypatch):
    instance = with_roads(
        grid(6, 6, seed=0), lambda road: road._replace(cost=road.cost % 2, p_blocked=0.35)
    )
    query = on_the_way(instance)
    remembering = policy.estimate(query)
    monkeypatch.setattr(routes, "MAX_LEGS", 1)
    assert policy.estimate(query) == remembering


@pytest.mark.parametrize("uncertain", [1.0, 0.08])
def test_who_travels_with_whom_changes_nothing_even_among_ties(uncertain, monkeypatch):
    instance = town(26, 1, p_blocked=0.35, uncertain=uncertain, whole_costs=True)
    instance = with_roads(instance, lambda road: road._replace(cost=road.cost % 3))
    query, estimates = on_the_way(instance), []
    assert uncertain == 1 or len(query.targets) > 64
    for threshold in (0, np.inf):
        monkeypatch.setattr(oro, "MANY_BLOCKS", threshold)
        estimates.append(Oro(500).estimate(query))
    assert estimates[0] == estimates[1]
