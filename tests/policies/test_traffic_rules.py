"""Every policy obeys turn bans and prices backing out, held against their definitions."""

import math
from dataclasses import replace
from statistics import fmean

import pytest
from pytest import approx

import ctpd
from ctpd.errors import InputError
from ctpd.graph import corridors
from ctpd.graph.successors import find_successors
from ctpd.model.belief import Belief
from ctpd.model.paths import shortest_paths
from ctpd.model.successors import successors, way_out
from ctpd.policies.built_in import built_in_policy
from ctpd.policies.omt import Omt
from ctpd.policies.plugin import Plugin
from ctpd.policies.protocol import Query
from ctpd.policies.scout import areas
from ctpd.policies.scout.policy import Scout
from ctpd.sampling.chance import chance_of_good_weather, draw_weather, shortest_travel
from tests.support.brute_force import BruteForce
from tests.support.floods import flooded
from tests.support.maps import at_start, awkward, make, query_for, travel, trip_cost, widened
from tests.support.scouting import expected_cost, ready
from tests.support.sizes import quick_and_slow
from tests.support.solving import solved
from tests.support.traffic_rules import Driver, Rules, assert_lawful, gridded, streets, trapping

PRICES = pytest.mark.parametrize("give_up", [None, 3.0])
LABELS = ["hop", "oro", "oro:base=wary", "uctb", "ucto", "ucto:prior=hop", "scout"]
inf = math.inf


def lane(p_blocked=0.5):
    """A long sure street leads to a fork. Its one-way lane is the shorter way on, if it is open."""
    roads = ("s", "m", 50, 0), ("m", "fork", 50, 0), ("fork", "in", 2, 0), ("in", "end", 1, 0)
    plain = make(*roads, ("end", "g", 1, p_blocked), ("fork", "g", 20, 0))
    return plain.with_network(reverse_costs=(50, 50, inf, 1, 1, 20))


def drive(instance, weather, policy):
    steps = [step for _, step in travel(at_start(instance, weather), weather, policy)]
    assert_lawful(Rules(instance).is_banned, [(step.path, step.backs_out) for step in steps])
    return steps


@PRICES
def test_the_clairvoyant_and_the_satnav_pay_what_the_definitions_say(give_up):
    for driver in trapping(8, give_up):
        instance = driver.instance
        assert chance_of_good_weather(instance).value == approx(driver.p_good)
        for weather in list(driver.weathers)[:60]:
            assert shortest_travel(instance, weather) == approx(driver.clairvoyant[weather])
            cost = trip_cost(at_start(instance, weather), weather, Omt())
            assert cost == approx(driver.optimistic_trip(weather)[0])


def test_the_audit_s_own_search_finds_the_same_moves():
    for driver in trapping(8):
        for weather in list(driver.weathers)[:20]:
            for belief, _ in travel(at_start(driver.instance, weather), weather, Omt()):
                own, compiled = way_out(belief) or successors(belief), find_successors(belief)
                assert (own.targets, own.backs_out) == (compiled.targets, compiled.backs_out)
                assert own.travel_costs == approx(compiled.travel_costs)


@PRICES
@pytest.mark.parametrize("label", LABELS)
def test_no_policy_makes_a_banned_turn_and_every_good_weather_arrives(label, give_up):
    backed_out = 0
    for driver in trapping(4, give_up):
        instance = driver.instance
        policy = ready(built_in_policy(label, {"rollouts": 64, "practice": 2}), instance)
        for run in range(25):
            steps = drive(instance, draw_weather(instance, 0, run), policy)
            assert instance.is_goal(steps[-1].target) or (give_up and steps[-1].gives_up)
            backed_out += sum(step.backs_out for step in steps)
    assert backed_out or give_up


@pytest.mark.parametrize("label", LABELS)
def test_rollouts_price_backing_out_as_far_as_the_fork(label):
    """The fork has only guaranteed roads, and must not vanish into a shortcut."""
    instance = lane()
    query = query_for(Belief.initial(instance))
    policy = ready(built_in_policy(label, {"rollouts": 20_000}), instance)
    by_the_lane = policy.estimate(query).costs[query.targets.index(instance.network.numbers["end"])]
    assert by_the_lane == approx(103 + 0.5 * 1 + 0.5 * (2 * 3 + 20), abs=1.0)


@PRICES
def test_optimistic_rollouts_come_to_the_satnav_s_own_mean(give_up):
    ratios = []
    for driver in trapping(8, give_up):
        belief, policy = Belief.initial(driver.instance), built_in_policy("oro:rollouts=20000", {})
        (estimate,) = policy.estimate(Query(belief, (belief.node,), (0.0,), 0)).costs
        ratios.append(estimate / driver.mean(lambda each, d=driver: d.optimistic_trip(each)[0]))
    assert fmean(ratios) == approx(1, abs=0.01)
    assert ratios == approx([1] * len(ratios), abs=0.02)


@PRICES
@quick_and_slow("count", 10, 30)
def test_scout_is_within_a_hundredth_of_the_best_policy(count, give_up):
    drivers = trapping(count, give_up)
    ratios = [expected_cost(each.instance, Scout()) / each.optimal() for each in drivers]
    assert fmean(ratios) == approx(1, abs=0.01)


@pytest.mark.parametrize("label", ["never", "always", "exp", "voi", "scout:practice=2"])
def test_policies_that_sense_back_out_too(label):
    instance = replace(trapping(1)[0].instance, sensing_cost=3.0)
    ctpd.evaluate(instance, label, runs=30, workers=1, db="a.db")
    assert not ctpd.audit(db="a.db", recompute=True, workers=1)["faults"]


def test_a_user_s_policy_sees_one_way_into_each_location():
    def nearest(situation):
        distances = situation.distances()
        return {name: cost + distances[name] for name, cost in situation.successors.items()}

    own, twice = Plugin.of(nearest, "nearest"), 0
    for seed in range(4):
        instance = gridded(8, seed)
        for run in range(10):
            weather = draw_weather(instance, 0, run)
            theirs, mine = (drive(instance, weather, policy) for policy in (Omt(), own))
            assert [step.path for step in mine] == [step.path for step in theirs]
            twice += sum(len({*step.targets}) < len(step.targets) for step in mine)
    assert twice


@pytest.mark.parametrize("kind", ["all uncertain", "few uncertain", "floods", "giving up"])
def test_scout_s_estimate_holds_in_a_corridor_with_bans_and_traps(kind, monkeypatch):
    monkeypatch.setattr(corridors, "NARROWEST", 16)
    monkeypatch.setattr(areas, "_LARGE", 64)
    monkeypatch.setattr(areas, "_FEWEST", 16)
    instance = gridded(14, 1, *((0.12, 1.0) if kind == "all uncertain" else (0.25, 0.6)))
    near = max(range(60, 90), key=shortest_paths(instance, instance.start).cost.__contains__)
    instance = replace(instance, goals=(near,), give_up_cost=150.0 if kind == "giving up" else None)
    instance = flooded(instance, 0, hazards=1, share=0.06) if kind == "floods" else instance
    scout = ready(Scout(practice=5, race=100), instance)
    assert areas.first_level(instance) != areas.WHOLE_MAP
    trips = [drive(instance, draw_weather(instance, 0, run), scout) for run in range(150)]
    costs = [sum(step.travel_costs[step.choice] + 150 * step.gives_up for step in t) for t in trips]
    assert fmean(trip[0].estimates[trip[0].choice] for trip in trips) == approx(
        fmean(costs), rel=0.12
    )
    assert any(step.backs_out for trip in trips for step in trip)


@PRICES
def test_the_solver_is_exact_or_names_what_it_cannot_hold(give_up):
    outcomes = set()
    for seed in range(60):
        instance = streets(seed, bans=seed % 3, one_way=0.15 * (seed % 4) + 0.01, give_up=give_up)
        if seed % 2:  # with fewer roads in doubt, more bans and lanes are of no matter
            chances = instance.network.p_blocked
            instance = instance.with_network(p_blocked=chances * (chances > 0.5))
        try:
            assert solved(instance)[0].expected_cost == approx(Driver(instance).optimal()), seed
            outcomes.add("exact with bans" if instance.network.turn_bans else "exact")
        except InputError as error:
            outcomes |= {
                flag for flag in ("--no-backing-out", "--no-directed") if flag in str(error)
            }
            with pytest.raises(InputError, match="cannot be exact"):
                ctpd.evaluate(instance, "optimal", runs=1, workers=1)
    assert outcomes == {"exact", "exact with bans", "--no-backing-out", "--no-directed"}


@pytest.mark.parametrize("seed", range(12))
def test_costs_by_direction_are_heeded_with_no_cost_of_giving_up(seed):
    instance = replace(
        widened(awkward(seed, 8, 5, ties=False), seed, one_way=1e-9), give_up_cost=None
    )
    belief = Belief.initial(instance)
    assert solved(instance)[0].expected_cost == approx(BruteForce(belief).optimal(instance.start))


def test_blind_rollouts_heed_costs_by_direction():
    instance = make(("s", "a", 1, 0), ("a", "b", 1, 0.5), ("b", "g", 1, 1e-9), ("s", "g", 10, 0))
    instance = instance.with_network(reverse_costs=(50, 1, 1, 10))
    query = query_for(Belief.initial(instance))
    costs = built_in_policy("uctb:rollouts=4000:bias=100", {}).estimate(query).costs
    assert costs[1] > 1 + 0.5 * 2 + 0.5 * 60 - 3
