"""What a traveller is told to expect, against every weather of small maps."""

import math
import re
from dataclasses import replace
from random import Random
from typing import NamedTuple

import pytest

from ctpd import Navigator
from ctpd.graph.compiled import overlay_of
from ctpd.model.blockage import OPEN
from ctpd.model.ending import shortest_trip
from ctpd.policies.omt import Omt
from ctpd.sampling.chance import draw_weather
from tests.support.brute_force import all_weathers
from tests.support.floods import flooded
from tests.support.maps import arrive, awkward, make, travel, weather_of, widened

POLICIES = ["omt", "hop", "oro", "uctb", "ucto", "scout", "scout:independent=true", "optimal"]
# Both ways out are likely to be blocked, and one is open in 1 − 0.75² of the weathers.
SHUT_IN = replace(
    make(("s", "a", 100, 0.75), ("s", "b", 150, 0.75), ("a", "g", 500, 0), ("b", "g", 500, 0)),
    give_up_cost=3600.0,
)
SHUT_IN_TRAVEL = 0.25 * 600 + 0.75 * 0.25 * 650


class Truth(NamedTuple):
    reachable: float
    arrives: float
    travel_of_arrivals: float  # times their chance
    cost: float
    deviation: float  # of the cost


def truth_at(belief, policy):
    """Sum the policy's own trips over every weather."""
    instance, reachable, arrives, travelled, costs = belief.instance, 0.0, 0.0, 0.0, []
    closed = overlay_of(belief).closed  # which no weather of the map would block
    for drawn, chance in all_weathers(belief.with_status(dict.fromkeys(closed, OPEN))).items():
        blocked = [road for road, each in enumerate(drawn.blocked) if each]
        weather = weather_of(instance, *closed, *blocked)
        is_good = shortest_trip(instance, belief.location, weather.is_open) is not None
        reachable += chance * is_good
        if not (is_good or instance.can_give_up):
            continue
        looked = arrive(belief, belief.location, weather)
        steps = [step for _, step in travel(looked, weather, policy)]
        cost = sum(leg.cost for step in steps for leg in step.path)
        if steps[-1].gives_up:
            cost += instance.give_up_cost
        else:
            arrives, travelled = arrives + chance, travelled + chance * cost
        costs.append((chance, cost))
    total = sum(chance for chance, _ in costs)
    mean = sum(chance * cost for chance, cost in costs) / total
    variance = sum(chance * (cost - mean) ** 2 for chance, cost in costs) / total
    return Truth(reachable, arrives, travelled, mean, math.sqrt(variance))


def small_map(seed):
    """Return a map with or without floods, one-way roads, several goals and giving up."""
    instance = awkward(seed, locations=6, extra_roads=4, ties=False)
    instance = flooded(instance, seed, hazards=1, share=0.3) if seed % 3 == 0 else instance
    return widened(instance, seed) if seed % 4 else instance


def routes_on(instance, policy):
    """Yield the first route of either dialogue, and the route after a guaranteed road closes."""
    rollouts = None if policy in ("omt", "optimal") else 100
    trip = Navigator(instance, policy, rollouts=rollouts)
    yield trip.follow()
    trip.undo()
    weather = draw_weather(instance, 0, 0)
    move = trip.observe([road for road in trip.unknown if not weather.is_open(road)])
    if move:
        assert move.estimate == pytest.approx(trip.route.forecast_if_asked.mean_cost, rel=0.1)
    yield trip.route
    trip.undo()
    sure = [road for road, status in enumerate(instance.blockage.certainties) if status]
    yield trip.follow(blocked=Random(0).sample(sure, min(1, len(sure))))


@pytest.mark.parametrize("seed", range(12))
def test_the_forecast_for_omt_is_the_sum_over_all_weathers(seed):
    routes = [*filter(None, routes_on(small_map(seed), "omt"))]
    assert routes
    for route in routes:
        truth = truth_at(route.belief, Omt())
        assert route.chance_reachable == pytest.approx(truth.reachable, abs=0.03)
        assert route.chance_arrive == pytest.approx(truth.arrives, abs=0.03)
        noise = 4 * truth.deviation / math.sqrt(4096 * truth.arrives) + 1e-4
        assert route.estimate == pytest.approx(truth.cost, abs=noise)
        assert route.arrived_cost == pytest.approx(
            truth.travel_of_arrivals / truth.arrives, rel=0.04
        )


@pytest.mark.parametrize("seed", range(1, 7))
def test_the_forecast_for_scout_is_near_its_own_mean(seed):
    for route in filter(None, routes_on(small_map(seed), "scout")):
        truth = truth_at(route.belief, route.policy)
        assert route.forecast_if_asked.mean_cost == pytest.approx(truth.cost, rel=0.1)
        assert route.forecast_if_asked.chance_arrive == pytest.approx(truth.arrives, abs=0.1)


@pytest.mark.parametrize("policy", ["hop", "ucto", "optimal"])
def test_a_policy_that_weighs_risks_is_not_forecast_as_an_optimist(policy):
    """From a, the shortest way runs far before it meets its likely block."""
    instance = make(
        ("s", "a", 1, 0),
        ("a", "x", 1, 0.5),
        ("a", "b", 90, 0),
        ("b", "g", 5, 0.9),
        ("a", "g", 100, 0),
    )
    trip = Navigator(instance, policy)
    move = trip.observe()
    assert move.estimate == pytest.approx(101, rel=0.02)
    assert Navigator(instance, "omt").observe().estimate > 250


def test_who_follows_a_sure_route_gains_nothing_by_what_it_might_have_seen():
    """The way by a and b is all but sure. Only a driver who looks at a takes the short cut."""
    instance = make(
        ("s", "a", 1, 0),
        ("a", "b", 5, 0),
        ("b", "g", 5, 0.001),
        ("b", "g", 6, 0),
        ("a", "g", 8, 0.9),
    )
    route = Navigator(instance, "scout:practice=0").follow()
    assert route.path == ["s", "a", "b", "g"]
    assert route.arrived_cost == pytest.approx(11, abs=0.01)
    assert route.forecast_if_asked.arrived_cost == pytest.approx(0.1 * 9 + 0.9 * 11, abs=0.05)


@pytest.mark.parametrize("policy", POLICIES)
def test_no_estimate_is_ruled_out_by_the_chances_beside_it(policy):
    checked = 0
    for instance in (SHUT_IN, *map(small_map, (1, 2, 3, 6))):
        for route in filter(None, routes_on(instance, policy)):
            belief = route.belief
            shortest = shortest_trip(instance, belief.location, belief.may_be_open).cost
            arrives, gives_up = route.chance_arrive, instance.give_up_cost
            assert arrives <= route.chance_reachable + 1e-9
            assert route.chance_clear <= route.chance_reachable
            assert route.estimate >= (arrives * shortest + (1 - arrives) * gives_up) * (1 - 1e-6)
            checked += route.chance_reachable < 1
    assert checked >= 4


@pytest.mark.parametrize("policy", POLICIES)
def test_roads_that_are_only_assumed_to_be_open_may_shut_the_traveller_in(policy):
    route = Navigator(SHUT_IN, policy).follow()
    assert route.chance_reachable == route.chance_arrive == pytest.approx(0.4375, abs=0.02)
    assert route.arrived_cost == pytest.approx(SHUT_IN_TRAVEL / 0.4375, rel=0.01)
    assert route.estimate == pytest.approx(SHUT_IN_TRAVEL + 0.5625 * 3600, rel=0.03)


def test_a_single_way_and_a_sure_way_get_exact_figures():
    lane = replace(make(("s", "a", 1, 0.3), ("a", "g", 2, 0.2)), give_up_cost=100.0)
    trip = Navigator(lane, "omt")
    route = trip.follow()
    assert (route.chance_arrive, route.arrived_cost) == pytest.approx((0.56, 3))
    assert trip.chance_blocked(0) == 0.3
    assert trip.follow(open=[0, 1]).forecast == (1, 1, 3, 3)


def test_a_traveller_who_insists_is_not_expected_to_give_up():
    instance = make(("s", "a", 1, 0), ("a", "g", 1, 0.5), ("a", "g", 20, 0.2))
    trip = Navigator(replace(instance, give_up_cost=10.0), "omt")
    route = trip.follow()
    assert (route.chance_arrive, route.arrived_cost) == pytest.approx((0.5, 2))
    assert route.chance_reachable == pytest.approx(0.9, abs=0.02)
    route = trip.follow(go_on=True)
    assert route.chance_arrive == pytest.approx(0.9, abs=0.02)
    assert route.estimate == pytest.approx(0.5 * 2 + 0.4 * 21 + 0.1 * 11, rel=0.03)


def test_a_way_that_is_all_but_surely_blocked_has_no_mean_travel():
    route = Navigator(make(("s", "a", 1, 0), ("a", "g", 1, 1 - 1e-9)), "omt").follow()
    assert (route.arrived_cost, route.estimate) == (None, None)
    assert 0 < route.chance_reachable < 1e-6


@pytest.mark.parametrize(("unit", "travel"), [("m", "62[0-9] m"), ("s", "10 min")])
def test_a_person_is_told_chances_and_travel_with_no_cost_of_giving_up_in_it(talk, unit, travel):
    out = talk(Navigator(SHUT_IN.with_network(unit=unit)), "", follow=True)
    assert re.search("25% likely clear · 4[345]% to get through", out)
    assert re.search(f"4[345]% likely to arrive, after {travel} on average", out)
    assert not re.search("3.6 km|60 min|2.3 km|38 min", out)


def test_every_dialogue_counts_the_chance_of_being_cut_off_further_on(talk):
    instance = make(("s", "a", 1000, 0), ("a", "g", 2000, 0.4)).with_network(unit="m")
    instance = replace(instance, give_up_cost=50_000.0)
    said = talk(Navigator(instance, "omt"), "{}\n", as_json=True)
    assert said[1]["estimate"] == pytest.approx(1000 + 0.6 * 2000 + 0.4 * 50_000)
    out = talk(Navigator(instance, "omt"), "\n1\n\n")
    assert "60% likely to arrive, after 3.0 km on average" in out
    assert "You gave up, after 1.0 km." in out
    assert "51.0 km" not in out
