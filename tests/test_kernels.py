"""Kernels against networkx, on maps with every awkward feature."""

import csv
import math
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from ctpd.errors import InputError
from ctpd.formats.files import load
from ctpd.formats.generators import delaunay
from ctpd.graph import successors as kernel_successors
from ctpd.jit.bits import LANES
from ctpd.jit.scratch import scratch_array
from ctpd.model.belief import Belief
from ctpd.model.instance import cost_after
from ctpd.model.successors import successors
from ctpd.policies.hop.policy import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.oro.policy import Oro
from ctpd.sampling.chance import chance_of_good_weather, draw_good_weather, require_good_weather
from ctpd.sampling.good_weather import Survey
from tests.support.brute_force import BruteForce, optimistic_trip
from tests.support.maps import (
    at_start,
    awkward,
    distances_to_goal,
    draw_batch,
    make,
    optimistic_distances,
    query_for,
    sampled,
    travel,
)  # fmt: skip

seeds = st.integers(0, 10**6)


def some_belief(seed, ties):
    """From somewhere along a trip."""
    instance = awkward(seed, locations=12, extra_roads=14, ties=ties)
    weather = draw_good_weather(instance, seed, 0)
    beliefs = [belief for belief, _ in travel(at_start(instance, weather), weather, Omt())]
    return beliefs[seed % len(beliefs)]


@given(seeds, st.booleans())
def test_optimistic_distances(seed, ties):
    belief = some_belief(seed, ties)
    query, distances = query_for(belief), optimistic_distances(belief)
    expected = np.add(query.travel_costs, [distances[target] for target in query.targets])
    assert Omt().estimate(query).costs == pytest.approx(expected)


@given(seeds, st.booleans())
def test_the_kernel_s_successors_are_the_model_s(seed, ties):
    belief = some_belief(seed, ties)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kernel_successors, "FEWEST_OPEN", 0)
        found = kernel_successors.find_successors(belief)
    assert found[:2] == successors(belief)[:2]
    for target, travel_cost in zip(found.targets, found.travel_costs, strict=True):
        path, location = found.path_to(target), belief.location
        for leg in path:
            assert leg == belief.instance.leg(leg.road, location)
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


def test_roads_are_blocked_independently_with_their_own_chances():
    chances = [0.001, 0.1, 1 / 3, 0.5, 0.5, 0.9999]
    instance = make(*(("s", "g", 1, p) for p in chances))
    survey, batches = Survey.allocate(Belief.initial(instance), 5), []
    for batch in range(5000):
        draw_batch(survey, batch)
        batches.append(survey.weathers.blocked.copy())
    blocked = np.unpackbits(np.array(batches).T.copy().view(np.uint8), axis=1)
    for row, p in zip(blocked, chances, strict=True):
        assert stats.binomtest(int(row.sum()), len(row), p).pvalue > 0.001
    neighbours = [*blocked[1:5], np.roll(blocked[3], 1), np.roll(blocked[3], LANES)]
    assert np.abs(np.corrcoef(neighbours) - np.eye(6)).max() < 0.008


def test_runs_meet_each_good_weather_with_its_conditional_chance():
    instance = make(("s", "a", 1, 0.6), ("a", "g", 1, 0.3), ("s", "g", 1, 0.8))
    exact = BruteForce(Belief.initial(instance))
    counts = Counter(draw_good_weather(instance, 1, index) for index in range(5000))
    assert set(counts) == set(exact.weathers)
    expected = [5000 * exact.weathers[weather] / exact.p_good for weather in counts]
    assert stats.chisquare(list(counts.values()), expected).pvalue > 0.001


@pytest.mark.parametrize("seed", range(8))
def test_the_exact_chance_of_good_weather(seed):
    instance = awkward(seed, locations=6, extra_roads=seed)
    chance = chance_of_good_weather(instance)
    assert chance.exact
    assert chance.value == pytest.approx(BruteForce(Belief.initial(instance)).p_good)


def test_the_sampled_chance_of_good_weather():
    names = ["s", *map(str, range(19)), "g"]
    chain = make(*[(a, b, 1, 0.2) for a, b in pairwise(names)] * 2)
    chance = chance_of_good_weather(chain)
    assert not chance.exact
    assert chance.value == pytest.approx(0.96**20, rel=0.01)


def test_chances_of_good_weather_on_the_published_graphs(reference_data):
    with (reference_data / "optimal.csv").open() as file:
        for row in csv.DictReader(file):
            chance = chance_of_good_weather(load(reference_data / "small" / row["file"]))
            assert chance.value == pytest.approx(float(row["p_good"]), abs=1e-8)


@pytest.mark.parametrize(
    ("roads", "estimate"), [(12, r"1e-12 \(exact\)"), (400, "at least 1e-400")]
)
def test_good_weather_that_is_too_rare_is_refused_with_its_chance(roads, estimate):
    names = ["s", *map(str, range(roads - 1)), "g"]
    chain = make(*((a, b, 1, 0.9) for a, b in pairwise(names)))
    with pytest.raises(InputError, match=f"too rare to sample.*{estimate}"):
        require_good_weather(chain)


def test_rare_good_weather_is_still_drawn():
    instance = make(("s", "a", 1, 0.999), ("a", "g", 1, 0.99))
    require_good_weather(instance)
    assert draw_good_weather(instance, 0, 0).blocked == bytes(2)


def test_the_streams_are_those_of_version_1():
    """If this fails, raise STREAM_VERSION: stored experiments rest on these draws."""
    blocked = draw_good_weather(delaunay(10, seed=0), seed=2**63 - 1, run_index=3).blocked
    assert "".join(map(str, blocked)) == "010011100100101111000"


def test_scratch_memory_is_reused_only_once_it_is_let_go():
    kind = np.dtype([("value", np.int64)])
    first = scratch_array(10, kind)
    address = first.ctypes.data
    assert not np.shares_memory(first, scratch_array(10, kind))
    del first
    assert scratch_array(10, kind).ctypes.data == address
