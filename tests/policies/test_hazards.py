"""Every policy plans with the posterior, and scout with what a road would tell."""

from dataclasses import replace
from statistics import fmean

import pytest

from ctpd.errors import InputError
from ctpd.maps.generators import grid
from ctpd.model.belief import Belief, Sighting
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.oro import Oro
from ctpd.policies.registry import build_policy, parse_policies
from ctpd.policies.scout.policy import Scout, with_independent_roads
from ctpd.policies.sensing import Voi
from ctpd.policies.uct.policy import Uctb, Ucto
from ctpd.sampling.chance import draw_weather
from tests.support.brute_force import BruteForce
from tests.support.floods import flooded, hazard, with_generated_floods
from tests.support.maps import (
    at_start,
    awkward,
    first_query,
    make,
    mixed,
    query_for,
    travel,
    weather_of,
)
from tests.support.scouting import expected_cost, ready


def small(seed):
    plain = awkward(seed, locations=6, extra_roads=3, ties=False)
    return flooded(mixed(plain, seed) if seed % 3 else plain, seed)


def with_a_lookout(decoys=0):
    """The ford is flooded just when the road beyond the hill is, which leads nowhere."""
    roads = [("s", "ford", 10, 0), ("ford", "g", 1, 0), ("s", "g", 24, 0)]
    roads += [("s", "hill", 1.5, 0), ("hill", "meadow", 5, 0)]
    for at in range(decoys):
        roads += [("s", f"near {at}", 0.5, 0), (f"near {at}", f"yard {at}", 5, 0.5)]
    return make(*roads).with_network(hazards=(hazard("river", ("high", 0.5, {1: 1, 4: 1})),))


def stops(instance, policy, *blocked):
    weather, policy = weather_of(instance, *blocked), ready(policy, instance)
    steps = [step for _, step in travel(at_start(instance, weather), weather, policy)]
    return ["gives up" if step.gives_up else instance.locations[step.target] for step in steps]


@pytest.mark.parametrize("seed", range(6))
def test_hop_and_oro_estimate_what_the_brute_force_does(seed):
    query = first_query(small(seed), seed)
    exact = BruteForce(query.belief)
    for kind, cost in ((Hop, exact.hindsight), (Oro, exact.optimistic_rollout)):
        expected = [
            way + cost(to) for to, way in zip(query.targets, query.travel_costs, strict=True)
        ]
        if expected:
            assert kind(100_000).estimate(query).costs == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("policy", [Hop(), Oro(), Oro(base="wary"), Uctb(), Ucto(), Scout()])
def test_news_of_a_useless_road_decides_the_route(policy):
    instance = with_a_lookout()
    for blocked, target in ((True, "g"), (False, "ford")):
        query = query_for(Belief.initial(instance).updated(instance.start, [Sighting(4, blocked)]))
        costs = policy.estimate(query).costs
        assert instance.locations[query.targets[costs.index(min(costs))]] == target


@pytest.mark.parametrize("decoys", [0, 12])
def test_scout_goes_to_look_unless_it_takes_roads_to_be_independent(decoys):
    instance = with_a_lookout(decoys)
    assert stops(instance, Scout(practice=10), 1, 4) == ["hill", "g"]
    assert stops(instance, Scout(practice=10)) == ["hill", "ford", "g"]
    assert "hill" not in stops(instance, Scout(practice=10, independent=True))


def test_scout_gives_up_when_the_first_street_shows_a_bad_flood():
    roads = ("s", "a", 1, 0), ("a", "b", 1, 0), ("a", "c", 10, 0), ("c", "g", 1, 0)
    river = hazard("river", ("high", 0.3, {1: 0.99, 3: 0.99}), ("low", 0.7, {1: 0.01, 3: 0.01}))
    instance = replace(make(*roads).with_network(hazards=(river,)), give_up_cost=40)
    assert stops(instance, Scout(practice=10), 1, 3) == ["a", "gives up"]
    assert stops(instance, Scout(practice=10)) == ["a", "c", "g"]
    assert stops(instance, Scout(practice=10, independent=True), 1, 3) == ["a", "c", "gives up"]


def test_scout_is_within_a_hundredth_of_the_optimum():
    excesses = []
    for instance in map(small, range(12)):
        best = BruteForce(Belief.initial(instance)).optimal(instance.start)
        excesses.append(
            [expected_cost(instance, each) / best - 1 for each in (Scout(practice=8), Omt())]
        )
    assert min(scout for scout, _ in excesses) > -0.005  # the rarest beliefs are sampled
    assert fmean(scout for scout, _ in excesses) < 0.01 < fmean(omt for _, omt in excesses)


def test_more_scenarios_than_hypotheses_and_many_zones_are_crossed():
    town = replace(grid(6, 6, seed=1), give_up_cost=1e5)
    town = town.with_network(p_blocked=[0.0] * len(town.roads))
    floods = with_generated_floods(town, 1, [at / 60 for at in range(30)], [1 / 30] * 30, 0.2)
    zones = [
        hazard(f"{at}", ("wet", 0.1, dict.fromkeys(range(at, at + 3), 1))) for at in range(0, 56, 2)
    ]
    for instance in (floods, town.with_network(hazards=tuple(zones))):
        policy = ready(Scout(practice=2), instance)
        for weather in (draw_weather(instance, 0, index) for index in range(5)):
            *_, (_, last) = travel(at_start(instance, weather), weather, policy)
            assert instance.is_goal(last.target) == bool(weather.clairvoyant_trip(instance))


def test_voi_weighs_a_block_in_the_weathers_that_go_with_it():
    """An optimist who has heard of the ford still tries the bypass, which floods with it."""
    roads = ("s", "ford", 10, 0), ("ford", "g", 1, 0), ("ford", "g", 2, 0), ("s", "g", 24, 0)
    river = hazard("river", ("high", 0.5, {1: 1, 2: 1}))
    instance = replace(make(*roads).with_network(hazards=(river,)), sensing_cost=1.0)
    belief = Belief.initial(instance).updated(instance.start, ())
    found = Voi(weathers=20_000).estimate(query_for(belief))
    assert found.costs[1:] == pytest.approx([27.5, 28.5], rel=0.02)


def test_the_independent_twin_has_the_marginal_chances():
    instance = small(1)
    twin = with_independent_roads(instance)
    assert twin.blockage.p_blocked == pytest.approx(instance.blockage.marginals, abs=1e-8)
    assert twin.blockage.certainties == instance.blockage.certainties
    assert not twin.hazards


def test_independent_is_true_or_false():
    specs, _ = parse_policies("scout,scout:independent=True,scout:independent=0", {})
    assert [build_policy(spec).independent for spec in specs] == [False, True, False]
    assert specs[0].recipe == specs[2].recipe != specs[1].recipe
    with pytest.raises(InputError, match="independent must be true or false, not 'maybe'"):
        parse_policies("scout:independent=maybe", {})
