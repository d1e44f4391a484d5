"""Giving up, one-way roads and several goals: every policy against listing every weather."""

import math
from dataclasses import replace

import numpy as np
import pytest

from ctpd.actors.unstored import run_unstored
from ctpd.maps.generators import delaunay
from ctpd.model.belief import Belief
from ctpd.model.decision import Reason
from ctpd.policies import hop
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.oro import Oro
from ctpd.policies.registry import build_policy, parse_policies
from ctpd.policies.scout.policy import Scout
from ctpd.policies.uct.policy import Uctb, Ucto
from ctpd.sampling.chance import chance_of_good_weather, clairvoyance, draw_weather
from tests.support.brute_force import (
    BruteForce,
    clairvoyant_costs,
    distances_to_goal,
    optimistic_distances,
    optimistic_trip,
)
from tests.support.maps import (
    awkward,
    first_query,
    good_weathers,
    make,
    mixed,
    on_the_way,
    town,
    travel,
    weather_of,
    widened,
)
from tests.support.scouting import expected_cost, ready
from tests.support.sizes import quick_and_slow

EVERY_POLICY = (
    "omt,hop,oro,oro:base=wary,uctb,ucto,ucto:m=0,ucto:prior=hop:prior_rollouts=4,"
    "scout:practice=1,never,always,exp,voi"
)


def one_way(instance, *roads):
    reverse = (math.inf if at in roads else road.cost for at, road in enumerate(instance.roads))
    return instance.with_network(reverse_costs=tuple(reverse))


def first_decision(instance, policy):
    belief = Belief.initial(instance)
    return next(travel(belief, weather_of(instance), ready(policy, instance)))[1]


@pytest.mark.parametrize("seed", range(18))
def test_chances_and_clairvoyant_costs(seed):
    instance = mixed(awkward(seed, locations=7, extra_roads=5), seed)
    truth, chance = BruteForce(Belief.initial(instance)), chance_of_good_weather(instance)
    assert (chance.value, chance.exact) == (pytest.approx(truth.p_good, abs=1e-12), True)
    for weather in truth.weathers:
        reachable = distances_to_goal(instance, weather.is_open)[instance.start] < math.inf
        cost = clairvoyant_costs(instance, weather)[instance.start]
        assert clairvoyance(instance, weather) == (pytest.approx(cost), reachable)


def test_with_giving_up_runs_meet_bad_weathers_too():
    instance = replace(make(("s", "g", 1, 0.7)), give_up_cost=5.0)
    blocked = [draw_weather(instance, 0, index).blocked[0] for index in range(1000)]
    assert np.mean(blocked) == pytest.approx(0.7, abs=0.04)


@pytest.mark.parametrize("seed", range(18))
def test_omt_hop_and_oro_are_as_defined_in_each_weather(seed):
    maps = awkward(seed, 12, 14, ties=False), town(5, seed, 0.4, uncertain=0.5)
    query = on_the_way(instance := mixed(maps[seed % 4 == 3], seed), step=seed, key=seed)
    weathers, status = good_weathers(query, 10), query.belief.status
    omt = np.take(optimistic_distances(query.belief), query.targets or [0])[: len(query.targets)]
    assert Omt().estimate(query).costs == pytest.approx(query.travel_costs + omt)
    if query.targets and weathers:
        hop = [np.take(clairvoyant_costs(instance, each), query.targets) for each in weathers]
        oro = [[optimistic_trip(instance, status, t, w) for t in query.targets] for w in weathers]
        for policy, costs in ((Hop(10), hop), (Oro(10), oro)):
            expected = query.travel_costs + np.mean(costs, axis=0)
            assert policy.estimate(query).costs == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(12))
def test_hop_s_corridors_and_16_bits_change_nothing(seed, monkeypatch):
    instance = widened(town(9, seed, 0.2, whole_costs=bool(seed % 2)), seed, one_way=0.2)
    whole = tuple(math.ceil(min(cost, 1e9)) for cost in instance.network.reverse_costs)
    if seed % 2:
        reverse_costs = tuple(math.inf if cost == 1e9 else float(cost) for cost in whole)
        instance = instance.with_network(reverse_costs=reverse_costs)
        instance = replace(instance, give_up_cost=float(round(instance.give_up_cost)))
    query = on_the_way(instance, key=seed)
    costs = [
        np.take(clairvoyant_costs(instance, w), query.targets) for w in good_weathers(query, 20)
    ]
    monkeypatch.setattr(hop, "NARROWEST", 2)
    assert Hop(20).estimate(query).costs == pytest.approx(query.travel_costs + np.mean(costs, 0))


@pytest.mark.parametrize("kind", [Uctb, Ucto])
def test_uct_converges_to_the_optimum(kind):
    for seed in range(12):
        query = first_query(instance := mixed(awkward(seed, 6, 5, ties=False), seed), key=seed)
        best = BruteForce(query.belief).optimal(instance.start)
        costs = kind(100_000).estimate(query).costs if query.targets else []
        assert min([*costs, instance.give_up_cost or math.inf]) == pytest.approx(best, rel=0.04)


@pytest.mark.parametrize(
    "spec", parse_policies(EVERY_POLICY, {"rollouts": 70})[0], ids=lambda s: s.label
)
@quick_and_slow("maps", 12, 36)
def test_no_trip_goes_the_wrong_way_or_hangs_in_a_trap(maps, spec):
    endings = set()
    for seed in range(maps):
        instance = replace(mixed(awkward(seed), seed), sensing_cost=0.3 if seed % 2 else 0.0)
        run = run_unstored(instance, ready(build_policy(spec), instance), seed)
        weather, location, cost = draw_weather(instance, 0, seed), instance.start, 0.0
        for query, decision in run.steps:
            assert decision.gives_up or not query.belief.is_cut_off()
            cost += instance.sensing_cost * (decision.sensed_road is not None)
            for road, origin, destination, paid in decision.path:
                end_a, end_b, there, _ = instance.roads[road]
                ways = (end_a, end_b, there), (end_b, end_a, instance.network.reverse_cost(road))
                assert (origin, destination, paid) in ways and paid < math.inf
                assert origin == location and weather.is_open(road)
                location, cost = destination, cost + paid
        endings.add(gave_up := run.steps[-1].decision.gives_up)
        assert gave_up != (location in instance.goals)
        assert run.cost == pytest.approx(cost + (instance.give_up_cost if gave_up else 0))
        assert run.cost >= clairvoyant_costs(instance, weather)[instance.start] - 1e-9
    assert endings == {True, False}


@pytest.mark.parametrize("price", [0.0, 1e-300, 1e18, 1e290])
@quick_and_slow("maps", 1, 4)
def test_any_price_of_giving_up_is_planned_with(maps, price):
    specs, _ = parse_policies(EVERY_POLICY, {"rollouts": 70})
    for seed in range(maps):
        instance = widened(awkward(seed, ties=False), seed)
        instance = replace(instance, give_up_cost=price, sensing_cost=1.0)
        least = clairvoyant_costs(instance, draw_weather(instance, 0, seed))[instance.start]
        for spec in specs:
            cost = run_unstored(instance, ready(build_policy(spec), instance), seed).cost
            assert cost == price if price < 1 else least * (1 - 1e-9) <= cost <= price + 1000


def test_a_traveller_who_is_cut_off_must_give_up_though_it_could_still_move():
    instance = replace(
        make(("s", "g", 1, 0.5), ("s", "a", 0, 0), ("a", "b", 1, 0.5)), give_up_cost=9
    )
    belief = Belief.initial(instance).updated(instance.start, [(0, True)])
    ((_, decision),) = travel(belief, weather_of(instance, 0), Ucto(50))
    assert (decision.gives_up, decision.reason, decision.estimates) == (True, Reason.FORCED, (9,))


@pytest.mark.parametrize("policy", [Hop(), Oro(), Uctb(), Ucto(), Scout()], ids=lambda p: p.name)
def test_good_policies_give_up_when_going_on_is_dearer_in_expectation(policy):
    """Going on costs 10 + 0.2 × 10 + 0.8 × C, so they are level at C = 60."""
    ford = make(("s", "a", 10, 0), ("a", "g", 10, 0.8))
    for price, gives_up in ((50.0, True), (75.0, False)):
        assert first_decision(replace(ford, give_up_cost=price), policy).gives_up == gives_up
        assert not first_decision(replace(ford, give_up_cost=price), Omt()).gives_up


def test_scout_weighs_the_risk_of_a_one_way_road_into_a_trap():
    """By a, it costs 8 if it can turn back, and 2 + 0.2 × 199 if it cannot."""
    roads = ("s", "a", 1, 0), ("a", "g", 1, 0.2), ("s", "g", 30, 0)
    instance = replace(make(*roads), give_up_cost=200.0, backing_out=False)
    for directed, target in ((instance, "a"), (one_way(instance, 0), "g")):
        assert instance.locations[first_decision(directed, Scout()).target] == target


@pytest.mark.slow
def test_scout_is_within_a_hundredth_of_the_optimum():
    excesses = []
    for instance in (widened(delaunay(6, seed), seed) for seed in range(24)):
        best = BruteForce(Belief.initial(instance)).optimal(instance.start)
        excesses.append([expected_cost(instance, each) / best - 1 for each in (Omt(), Scout())])
    omt, scout = np.mean(excesses, axis=0)
    assert -1e-3 < scout < 0.01 < omt
