"""HOP against plain searches in the same weathers."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ctpd.graph.bellman_ford import fits_narrow_rows
from ctpd.model.belief import Belief
from ctpd.policies import hop
from ctpd.policies.hop import Hindsight, Hop
from tests.support.brute_force import distances_to_goal
from tests.support.maps import awkward, make, on_the_way, query_for, sampled, some_belief, town

seeds = st.integers(0, 10**6)


@given(seeds, st.booleans())
def test_hop_averages_the_true_distances_of_its_weathers(seed, ties):
    query = query_for(some_belief(seed, ties), key=seed)
    good = [weather for weather, is_good in sampled(query.belief, seed, 70) if is_good]
    distances = [distances_to_goal(query.belief.instance, weather.is_open) for weather in good]
    estimates = Hop(rollouts=70).estimate(query)
    assert (estimates.rollouts, estimates.samples[0]) == (70, len(good))
    for target, travel_cost, cost in zip(
        query.targets, query.travel_costs, estimates.costs, strict=True
    ):
        expected = np.mean([each[target] for each in distances]) if good else math.inf
        assert cost == pytest.approx(travel_cost + expected, rel=1e-12)


@pytest.mark.parametrize("seed", range(12))
def test_hop_s_corridors_give_the_bits_of_a_search_of_the_whole_map(seed, monkeypatch):
    instance = town(9, seed, p_blocked=0.3) if seed % 2 else awkward(seed, 40, 40)
    query = on_the_way(instance, step=seed, key=seed)
    whole = Hop(rollouts=700).estimate(query)
    monkeypatch.setattr(hop, "NARROWEST", 2)
    assert len(Hindsight.allocate(query.belief, 0, np.array(query.targets)).corridors.limits) > 5
    assert Hop(rollouts=700).estimate(query) == whole


@pytest.mark.parametrize(("middle", "is_narrow"), [(65532, True), (65533, False), (0.5, False)])
def test_hop_is_exact_at_the_edge_of_16_bits(middle, is_narrow):
    instance = make(("s", "a", 1, 0), ("a", "b", middle, 1e-15), ("b", "g", 1, 1e-15))
    assert fits_narrow_rows(instance) == is_narrow
    assert Hop(rollouts=64).estimate(query_for(Belief.initial(instance))).costs == [middle + 2]
