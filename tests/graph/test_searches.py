"""Searches against networkx, on maps with every awkward feature."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ctpd.graph.successors import find_successors
from ctpd.jit.bits import LANES
from ctpd.model.network import cost_after
from ctpd.model.successors import successors
from ctpd.policies.omt import Omt
from tests.support.brute_force import distances_to_goal, optimistic_distances
from tests.support.maps import query_for, sampled, some_belief

seeds = st.integers(0, 10**6)


@given(seeds, st.booleans())
def test_optimistic_distances(seed, ties):
    belief = some_belief(seed, ties)
    query, distances = query_for(belief), optimistic_distances(belief)
    expected = np.add(query.travel_costs, [distances[target] for target in query.targets])
    assert Omt().estimate(query).costs == pytest.approx(expected)


@given(seeds, st.booleans())
def test_the_kernel_s_successors_are_the_model_s(seed, ties):
    belief = some_belief(seed, ties)
    found = find_successors(belief)
    assert found[:2] == successors(belief)[:2]
    for target, travel_cost in zip(found.targets, found.travel_costs, strict=True):
        path, location = found.path_to(target), belief.location
        for leg in path:
            assert leg == belief.instance.network.leg(leg.road, location)
            assert belief.is_open(leg.road)
            assert location not in found.targets
            location = leg.destination
        assert (location, cost_after(0.0, path)) == (target, travel_cost)


@given(seeds)
def test_connectivity(seed):
    belief = some_belief(seed, ties=True)
    for weather, is_good in sampled(belief, seed, LANES):
        distance = distances_to_goal(belief.instance, weather.is_open)[belief.location]
        assert is_good == (distance < math.inf)
