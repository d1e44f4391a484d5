"""What holds for every policy."""

import math
from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from ctpd.graph.dijkstra import _dijkstra_over_open_roads
from ctpd.jit.deadline import no_deadline
from ctpd.maps.generators import delaunay, figure1
from ctpd.model.belief import Belief
from ctpd.model.decision import Reason
from ctpd.policies import oro
from ctpd.policies.budget import Tally
from ctpd.policies.hop import Hindsight, Hop, hindsight_rollouts
from ctpd.policies.omt import Omt
from ctpd.policies.oro import Oro
from ctpd.policies.scout.policy import Scout
from ctpd.policies.uct.policy import Uctb, Ucto
from ctpd.policies.uct.search import Uct, Variant, uct_rollouts
from ctpd.policies.uct.tree import ROOT
from ctpd.sampling.chance import draw_weather
from tests.support.brute_force import BruteForce, optimistic_distances
from tests.support.kernels import load_policy_kernels
from tests.support.maps import (
    at_start,
    awkward,
    first_query,
    make,
    on_the_way,
    query_for,
    town,
    travel,
    trip_cost,
    weather_of,
    with_roads,
)
from tests.support.sizes import quick_and_slow

BLIND = Variant(optimistic=False, bias=1.0)


def test_a_short_trip_draws_only_the_roads_around_it():
    instance = town(60, seed=0, p_blocked=0.1).replace(start="1830", goal="1833")
    query = on_the_way(instance)
    work = Hindsight.allocate(query.belief, 0, np.array(query.targets))
    hindsight_rollouts(work, 0, 640, np.zeros((1, len(query.targets))), no_deadline())
    uct = Uct.allocate(query.belief, 0, Variant(True, 0.1, 20), 640)
    uct_rollouts(uct, 0, 640, no_deadline())
    for weathers in (work.weathers, uct.knowledge.weathers):
        assert 0 < np.count_nonzero(weathers.blocked) < len(instance.roads) / 10


def test_all_maps_share_the_same_few_kernels():
    load_policy_kernels()
    kernels = _dijkstra_over_open_roads, hindsight_rollouts, oro.optimistic_rollouts, uct_rollouts
    before = [len(kernel.signatures) for kernel in kernels]
    for instance in (town(14, 0, 0.3), town(14, 0, 0.3, 0.1, whole_costs=True), awkward(1)):
        for policy in (Omt(), Hop(70), Oro(70, time_limit=9), Uctb(70), Ucto(70, bias=1)):
            policy.estimate(on_the_way(instance))
    assert [len(kernel.signatures) for kernel in kernels] == before == [1, 2, 1, 1]


def test_rollouts_that_the_deadline_cuts_short_count_for_nothing():
    query, passed = on_the_way(town(5, 0, p_blocked=1e-9)), np.ones(1, np.uint8)
    for policy in (Hop(), Oro()):
        tally, rollout_function = Tally(), policy.rollout_function(query)
        assert tally.add(rollout_function, len(query.targets), 0, 100, no_deadline()) == 100
        assert tally.add(rollout_function, len(query.targets), 100, 10**6, passed) == 100
        assert policy.combine(query, [tally]) == policy.cut_at(100).estimate(query)
    uct = Uct.allocate(query.belief, 0, BLIND, 10**6)
    assert uct_rollouts(uct, 0, 100, no_deadline()) == 100
    assert uct_rollouts(uct, 100, 10**6, passed) == 100
    assert uct.tree.nodes[ROOT]["visits"] == 100


ROLLOUT_POLICIES = [Hop, Oro, Uctb, Ucto]


PAPER_S = [Omt(), *(policy(rollouts=300) for policy in ROLLOUT_POLICIES)]


ALL = [*PAPER_S, Scout()]


@pytest.mark.parametrize(
    ("policy", "cost"),
    [
        *((Omt(), 170), (Hop(), 110), (Oro(), 100), (Uctb(rollouts=100_000), 90), (Ucto(), 90)),
        (Oro(base="wary"), 90),
    ],
)
def test_figure_1(policy, cost):
    instance = figure1()
    for run_index in range(5):
        weather = draw_weather(instance, 0, run_index)
        assert trip_cost(at_start(instance, weather), weather, policy) == cost


@quick_and_slow("maps", 10, 25)
def test_theorem_2_against_every_weather(maps):
    strict = Counter()
    for seed in range(maps):
        query = first_query(awkward(seed, locations=6, extra_roads=5, ties=False), key=seed)
        exact, optimistic = BruteForce(query.belief), optimistic_distances(query.belief)
        omt, hop, best, oro = (
            np.add(query.travel_costs, [cost(target) for target in query.targets])
            for cost in (
                optimistic.__getitem__,
                exact.hindsight,
                exact.optimal,
                exact.optimistic_rollout,
            )
        )
        for place, (lower, higher) in enumerate([(omt, hop), (hop, best), (best, oro)]):
            assert (lower <= higher + 1e-9).all()
            strict[place] += (lower < higher * 0.99).any()
        assert Omt().estimate(query).costs == pytest.approx(omt)
        assert Hop(rollouts=200_000).estimate(query).costs == pytest.approx(hop, rel=0.01)
        assert Oro(rollouts=200_000).estimate(query).costs == pytest.approx(oro, rel=0.01)
        for policy in (Uctb, Ucto):
            for rollouts in (400_000, 4_000_000, 40_000_000):
                costs = policy(rollouts).estimate(query).costs
                if min(costs) == pytest.approx(best.min(), rel=0.02):
                    break
            assert min(costs) == pytest.approx(best.min(), rel=0.02)
            assert best[np.argmin(costs)] == pytest.approx(best.min(), rel=0.01)
    assert min(strict[place] for place in range(3)) > 0


def fan(width):
    roads = [("s", f"v{at}", 1, 0) for at in range(width)]
    return make(*roads, *((f"v{at}", "g", width - at, 1e-12) for at in range(width)))


@pytest.mark.parametrize("policy", ALL, ids=lambda policy: policy.name)
def test_awkward_maps_are_crossed(policy):
    for seed in range(30):
        instance = awkward(seed)
        weather = draw_weather(instance, 0, seed)
        bound = weather.clairvoyant_trip(instance).cost
        assert (
            bound
            <= trip_cost(at_start(instance, weather), weather, policy)
            <= instance.longest_trip
        )


@pytest.mark.parametrize("policy", ALL, ids=lambda policy: policy.name)
def test_a_location_of_very_high_degree(policy):
    instance = fan(400)
    belief, weather = Belief.initial(instance), weather_of(instance)
    _, decision = next(travel(belief, weather, policy))
    assert len(decision.targets) == 400
    best = pytest.approx(2) if policy.name == "scout" else 2  # whose lengths have 24 bits
    assert decision.estimates[decision.choice] == best or policy.name == "uctb"  # too few tries


@pytest.mark.parametrize("policy", ALL, ids=lambda policy: policy.name)
@pytest.mark.parametrize("scale", [2.0**-1000, 1024, 2.0**1004])
def test_the_unit_of_cost_changes_nothing(policy, scale):
    instance = delaunay(12, seed=1)
    query = first_query(instance)
    other = with_roads(instance, lambda road: road._replace(cost=road.cost * scale))
    scaled = query_for(replace(query.belief, instance=other))
    expected = [cost * scale for cost in policy.estimate(query).costs]
    assert policy.estimate(scaled).costs == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("policy", PAPER_S[1:], ids=lambda policy: policy.name)
def test_with_no_good_rollout_the_optimistic_choice_is_taken_and_recorded(policy):
    instance = make(
        ("s", "a", 5, 0), ("s", "b", 1, 0), ("a", "g", 1, 1 - 1e-12), ("b", "g", 9, 1 - 1e-12)
    )
    _, decision = next(travel(Belief.initial(instance), weather_of(instance), policy))
    assert (decision.reason, decision.rollouts, decision.samples) == (Reason.FALLBACK, 300, (0, 0))
    assert instance.locations[decision.target] == "a"


@pytest.mark.parametrize("policy", [*ROLLOUT_POLICIES, partial(Oro, base="wary")])
def test_a_time_limit_gives_a_prefix_of_the_rollouts(policy):
    query = first_query(delaunay(20, seed=2))
    limited = policy(time_limit=0.03).estimate(query)
    assert limited == policy(time_limit=0.03).cut_at(limited.rollouts).estimate(query)
    assert policy(rollouts=1500, time_limit=1e5).estimate(query) == policy(rollouts=1500).estimate(
        query
    )
    too_late = policy(time_limit=1e-9).estimate(query)
    assert (too_late.rollouts, min(too_late.costs)) == (0, math.inf)
    assert policy(time_limit=5).cut_at(0).estimate(query) == too_late


@pytest.mark.parametrize("policy", [Hop(5000), Oro(5000), Oro(5000, base="wary")])
@pytest.mark.parametrize("parts", [2, 3, 50])
def test_any_split_of_the_rollouts_gives_the_same_bits(policy, parts):
    query = first_query(awkward(4, locations=14, extra_roads=20, ties=False))
    tallies = [policy.tally(share, query) for share in policy.split(parts)]
    assert 1 < len(tallies) <= parts
    assert policy.combine(query, tallies) == policy.estimate(query)
