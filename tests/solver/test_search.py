"""The exact search against listing every weather."""

import csv
import itertools

import pytest

from ctpd import load
from ctpd.analysis.intervals import mean_of
from ctpd.analysis.solving import sample_clairvoyance, sample_policies
from ctpd.maps.generators import delaunay
from ctpd.model.belief import Belief
from ctpd.solver import search as searching
from ctpd.solver.plan import grow_tree
from ctpd.solver.search import sample_policy_costs
from tests.support.brute_force import BruteForce
from tests.support.maps import make
from tests.support.program import DEADLINE
from tests.support.sizes import quick_and_slow
from tests.support.solving import (
    new_search,
    small_maps,
    solved,
    wider_maps,
    with_roads,
)


@quick_and_slow("count", 3, 10)
def test_costs_and_chances_are_those_of_listing_every_weather(count):
    for instance in (*small_maps(count), *wider_maps(2 * count)):
        truth, (solution, _) = BruteForce(Belief.initial(instance)), solved(instance)
        assert solution.expected_cost == pytest.approx(truth.optimal(instance.start), rel=1e-11)
        assert (solution.p_good, solution.p_good_exact) == (pytest.approx(truth.p_good), True)


def test_the_published_small_graphs(reference_data):
    rows = list(csv.DictReader((reference_data / "optimal.csv").read_text().splitlines()))
    assert len(rows) == 60
    for row in rows:
        solution, _ = solved(load(reference_data / "small" / row["file"]))
        assert solution.expected_cost == pytest.approx(float(row["optimal_cost"]), abs=1e-6)
        assert solution.p_good == pytest.approx(float(row["p_good"]), abs=1e-9)


def test_a_road_that_is_no_use_from_the_start_may_be_after_a_lost_gamble():
    roads = ("s", "g", 20, 0), ("s", "a", 6, 0), ("a", "g", 0, 0.3), ("a", "g", 15, 0.5)
    solution, _ = solved(make(*roads, ("s", "far", 30, 0), ("far", "g", 1, 0.5)))
    assert solution.expected_cost == pytest.approx(6 + 0.3 * (0.5 * 15 + 0.5 * 26))
    assert (solution.uncertain_roads, solution.relevant_roads) == (3, 2)


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_tiny_and_huge_costs(scale):
    instance = delaunay(8, seed=1)
    scaled = with_roads(instance, lambda cost, p: (cost * scale, p))
    expected = solved(instance)[0].expected_cost
    assert solved(scaled)[0].expected_cost / scale == pytest.approx(expected, rel=1e-11)


def test_trips_of_one_road_or_none():
    assert solved(make(("s", "g", 3, 0.9), ("s", "s", 0, 0.5)))[0].expected_cost == 3
    assert solved(make(("s", "a", 3, 0.9), goal="s"))[0].expected_cost == 0


def test_good_weather_too_rare_for_a_float_and_hundreds_of_roads():
    stops, p = ["s", *range(99), "g"], 1 - 1e-9
    pairs = itertools.pairwise(map(str, stops))
    solution, plan = solved(make(*((a, b, cost, p) for a, b in pairs for cost in (1, 3))))
    assert solution.expected_cost == pytest.approx(100 * (1 + 3 * p) / (1 + p), rel=1e-11)
    assert solution.p_good == 0
    assert grow_tree(plan, 5).expected_cost == solution.expected_cost


def test_a_hundred_parallel_roads():
    solution, _ = solved(make(*(("s", "g", cost, 0.9) for cost in range(100))))
    expected = sum(cost * 0.1 * 0.9**cost for cost in range(100)) / (1 - 0.9**100)
    assert solution.expected_cost == pytest.approx(expected, rel=1e-11)


def test_known_roads_between_the_uncertain_ones_change_nothing():
    instance, roads = delaunay(7, seed=2), []
    for number, (a, b, cost, p) in enumerate(instance.roads):
        roads += [(f"{a}", f"{b}", cost, p)] if number % 3 else []
    sure = [road for number, road in enumerate(instance.roads) if number % 3 == 0]
    short = make(
        *roads, *((f"{a}", f"{b}", cost, 0) for a, b, cost, _ in sure), start="0", goal="6"
    )
    for a, b, cost, _ in sure:
        stops = [f"{a}", *(f"{a}-{b}-{piece}" for piece in range(499)), f"{b}"]
        roads += [(one, other, cost / 500, 0) for one, other in itertools.pairwise(stops)]
    long = make(*roads, start="0", goal="6")
    assert solved(long)[0].expected_cost == pytest.approx(solved(short)[0].expected_cost)


def test_bounds_hold_at_every_stage_and_slices_change_no_cost(monkeypatch):
    instance = delaunay(10, seed=4)
    cost = solved(instance)[0].expected_cost
    monkeypatch.setattr(searching, "_SLICE", 2000)
    search, bounds = new_search(instance), []
    while not search.is_solved:
        assert search.advance()
        bounds.append((search.lower, search.upper))
    lowers, uppers = zip(*bounds[:-1], strict=True)
    assert len(set(lowers)) > 20
    assert list(lowers) == sorted(lowers)
    assert max(lowers) <= cost * (1 + 1e-12)
    assert min(uppers) >= cost * (1 - 1e-12)
    assert search.lower == pytest.approx(cost, rel=1e-12)


def test_an_unfinished_plan_s_samples_average_to_its_cost():
    """With nothing searched the plan is optimism, whose cost can be had from every weather."""
    instance = with_roads(delaunay(6, seed=5), lambda cost, p: (cost + p, 0.5))
    truth = BruteForce(Belief.initial(instance))
    mean = mean_of(list(itertools.islice(sample_policy_costs(new_search(instance)), 1500)))
    assert mean.value == pytest.approx(truth.optimistic_rollout(instance.start), abs=2 * mean.ci95)
    assert mean.ci95 < mean.value / 30


def test_simulated_bounds_are_those_of_clairvoyance_and_of_real_policies(monkeypatch):
    monkeypatch.setattr("ctpd.analysis.solving._MOST_SAMPLES", 200)
    instance = with_roads(delaunay(5, seed=5), lambda cost, p: (cost + p, 0.5))
    truth, start = BruteForce(Belief.initial(instance)), instance.start
    found = sample_clairvoyance(instance, DEADLINE), *sample_policies(instance, DEADLINE)
    costs = truth.hindsight(start), truth.optimistic_rollout(start), truth.optimal(start)
    for sampled, cost in zip(found, costs, strict=True):
        assert sampled.mean == pytest.approx(cost, abs=2 * sampled.ci95)
