"""Scout: its walk, its race, what it learns, and its preparation in the store."""

import math
from dataclasses import replace
from pathlib import Path

import networkx
import numpy as np
import pytest

import ctpd as package
from ctpd.io.files import save
from ctpd.jit.deadline import no_deadline
from ctpd.maps.generators import delaunay, figure1
from ctpd.model.belief import Belief
from ctpd.model.ending import shortest_trip
from ctpd.model.experiment import Preparation
from ctpd.model.network import columns_of
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Query
from ctpd.policies.scout import training
from ctpd.policies.scout.policy import Scout
from ctpd.policies.scout.race import Race, run_race
from ctpd.policies.scout.tolls import first_tolls, learnt_tolls
from ctpd.policies.scout.training import validated
from ctpd.policies.scout.traveller import Traveller
from ctpd.sampling.chance import draw_weather
from ctpd.store.preparations import advance_preparation
from tests.support.brute_force import BruteForce, optimistic_trip
from tests.support.floods import with_generated_floods
from tests.support.maps import (
    at_start,
    awkward,
    first_query,
    make,
    sampled,
    town,
    trip_cost,
)
from tests.support.program import ctpd
from tests.support.scouting import expected_cost, ready
from tests.support.sizes import quick_and_slow
from tests.support.stores import history, opened, rows, tamper, value
from tests.support.terminal import Terminal

BRIEF = "scout:practice=4"
CROSSROADS = make(*((end, middle, 5, p) for middle in "abc" for end, p in (("s", 0), ("g", 0.5))))


def wary_totals(toll_map, query, weathers):
    traveller = Traveller.allocate(toll_map, query.belief, query.key)
    race = Race.without_end(traveller, np.array(query.targets))
    run_race(race, 0, weathers, no_deadline())
    return np.sort(race.runners, order="successor")["total"] * toll_map.graph.unit


@pytest.mark.parametrize("seed", range(6))
def test_with_no_tolls_the_wary_trip_is_the_optimistic_one(seed):
    maps = awkward(seed, 12, 12, ties=False), town(5, seed, 0.3, uncertain=0.6)
    query = first_query(instance := maps[seed % 2], key=seed)
    free = first_tolls(instance)._replace(tolls=0 * first_tolls(instance).tolls)
    weathers = [weather for weather, good in sampled(query.belief, query.key, 20) if good]
    expected = [
        sum(optimistic_trip(instance, query.belief.status, target, each) for each in weathers)
        for target in query.targets
    ]
    assert wary_totals(free, query, 20) == pytest.approx(expected, rel=1e-6)


def test_a_toll_counts_until_its_road_is_seen():
    """From afar the traveller shuns a–g. Standing at a, it takes that road."""
    instance = make(("s", "a", 1, 0), ("a", "g", 1, 1e-12), ("s", "g", 9, 0))
    dear = first_tolls(instance)._replace(tolls=100 + first_tolls(instance).tolls)
    starts = tuple(map(instance.locations.index, "sa"))
    query = Query(Belief.initial(instance), starts, (0, 0), key=0)
    assert wary_totals(dear, query, 1) == pytest.approx([9, 1])


def test_practice_learns_what_a_doubtful_road_really_costs():
    """Half of the time a–g costs 10, and else it takes 10 + 35 to get round it."""
    instance = make(("s", "a", 10, 0), ("a", "g", 10, 0.5), ("s", "g", 35, 0))
    toll_map = learnt_tolls(instance, ready(Scout(), instance).data)
    graph = toll_map.graph
    (arc,) = np.flatnonzero((graph.road == 1) & (graph.head == instance.goal))
    assert toll_map.tolls[0, arc] * graph.unit == pytest.approx(17.5, rel=0.05)


@pytest.mark.slow
def test_comparisons_go_on_where_most_are_ties(monkeypatch):
    """Once a flood is known, close choices differ by just what their scores do."""
    dry = town(14, 15, p_blocked=0)
    dry = replace(dry, give_up_cost=5 * shortest_trip(dry, dry.start).cost)
    instance = with_generated_floods(dry, 15, [0.03, 0.15, 0.35], [0.5, 0.3, 0.2], ripple=0.15)
    query = Query(Belief.initial(instance), (instance.start,), (0.0,), key=0)

    def total():
        return wary_totals(learnt_tolls(instance, ready(Scout(), instance).data), query, 4000)

    usual = total()
    monkeypatch.setattr(training, "typical_cost", lambda instance: 0.0)  # only ties are close
    assert usual < total()


def test_validation_keeps_the_better_tolls():
    instance = make(("s", "a", 10, 0), ("a", "g", 10, 0.9), ("s", "g", 35, 0))
    query, tolls = Query(Belief.initial(instance), (), (), key=0), first_tolls(instance).tolls
    rash, wary = -tolls, 100 + tolls
    assert validated(first_tolls(instance), query, [rash, wary], 1000) is wary
    assert validated(first_tolls(instance), query, [wary, rash], 1000) is wary


def test_figure_1():
    instance = figure1()
    policy = ready(Scout(), instance)
    for weather in (draw_weather(instance, 0, index) for index in range(20)):
        assert trip_cost(at_start(instance, weather), weather, policy) == 90


@quick_and_slow("maps", 4, 12)
def test_it_is_near_the_optimum_and_rollouts_and_practice_each_help(maps):
    excesses = []
    for instance in (delaunay(6, seed) for seed in range(maps)):
        policies = Omt(), Scout(1, practice=0), Scout(practice=0), Scout(1), Scout()
        best = BruteForce(Belief.initial(instance)).optimal(instance.start)
        excesses.append([expected_cost(instance, policy) / best - 1 for policy in policies])
    omt, neither, rollouts_alone, practice_alone, both = np.mean(excesses, axis=0)
    assert both < 0.003 < omt
    assert max(rollouts_alone, practice_alone) < neither / 2


def test_a_race_ends_when_it_is_won_and_a_wider_margin_runs_on():
    query = first_query(figure1())
    *losers, winner = Scout().estimate(query).samples
    assert losers == [32, 32]
    assert 128 <= winner < 1000
    thorough = Scout(margin=1000).estimate(first_query(CROSSROADS))
    assert thorough.rollouts == 1000
    assert min(thorough.samples) == max(thorough.samples)


def test_luck_does_not_overrule_the_scores_but_evidence_does():
    def share_through_a(detour_from_a):
        """There is no way back, so a blocked road costs its detour. Scores know only of roads."""
        roads = [("s", "a", 1, 0), ("s", "b", 2, 0), ("a", "g", 1, 0.1), ("b", "g", 1, 0.1)]
        instance = make(*roads, ("a", "g", detour_from_a, 0), ("b", "g", 1000, 0))
        instance = instance.with_network(reverse_costs=(math.inf,) * 6)
        queries = [first_query(replace(instance, give_up_cost=1e4), key) for key in range(40)]
        costs = [Scout(practice=0).estimate(query).costs for query in queries]
        return np.mean([through_a < through_b for through_a, through_b in costs])

    assert share_through_a(detour_from_a=1000) > 0.9
    assert share_through_a(detour_from_a=3000) == 0


def test_a_time_limit_gives_a_prefix_of_the_rollouts():
    query = first_query(instance := CROSSROADS)
    for limit, margin in ((0.02, 1000), (1e5, 0), (1e-9, 3)):
        policy = ready(Scout(time_limit=limit, margin=margin, practice=1), instance)
        limited = policy.estimate(query)
        assert limited == policy.cut_at(limited.rollouts).estimate(query)
    assert limited.rollouts == 0
    assert max(limited.costs) < math.inf  # the tolls still choose


@pytest.mark.parametrize("seed", range(15))
def test_awkward_maps_are_prepared_for_and_crossed(seed):
    instance = awkward(seed)
    if seed == 0:
        instance = instance.with_network(costs=[0.0] * len(instance.roads))
    policy, weather = ready(Scout(practice=2), instance), draw_weather(instance, 0, seed)
    cost = trip_cost(at_start(instance, weather), weather, policy)
    assert weather.clairvoyant_trip(instance).cost <= cost <= instance.longest_trip


@pytest.mark.parametrize("instance", [delaunay(25, 1), town(6, 1, 0.3, 0.5)], ids=["whole", "real"])
def test_the_unit_of_cost_changes_no_decision(instance):
    roads = tuple(road._replace(cost=road.cost * 1000) for road in instance.roads)
    for each in (instance, replace(instance.with_network(**columns_of(roads)), name="dearer")):
        package.evaluate(each, BRIEF, runs=40, workers=1)
    steps = "SELECT run_index, step, target, rollouts FROM decision_history WHERE experiment_id ="
    first, second = (sorted(rows("ctpd.db", f"{steps} {number}")) for number in (1, 2))
    assert first == second
    assert len(first) > 100


@pytest.mark.quick_on("sqlite")
def test_a_preparation_is_made_once_and_reported_as_its_own_time(db, town):
    arguments = town, "--policy", f"omt,{BRIEF},{BRIEF}:rollouts=50", "--runs", 30, "--db", db
    omt, *scouts = ctpd("run", *arguments, "--workers", 1, "--json").json()["results"]
    (stored,) = rows(db, "SELECT stage, stages, seconds FROM preparations")
    assert stored[0] == stored[1] == 10
    assert [each["preparation_seconds"] for each in (omt, *scouts)] == [0, stored[2], stored[2]]
    assert "preparation took" in ctpd("run", *arguments, "--workers", 2).out
    assert rows(db, "SELECT stage, stages, seconds FROM preparations") == [stored]
    assert value(db, "SELECT max(preparation_seconds) FROM policy_summary") == stored[2]
    assert history(db, 1) == history(db, 2)
    assert ctpd("audit", 1, "--recompute", "--db", db, "--json").json()["recomputed"] == 90


def test_a_preparation_that_was_cut_short_goes_on_to_the_same_end(db, town):
    instance, policy = package.load(town), Scout(practice=4)
    ctpd("submit", town, "--policy", BRIEF, "--runs", 1, "--db", db)
    query = Query(Belief.initial(instance), (), (), key=1)  # not the key that a daemon would use
    begun = Preparation(1, 10, policy.prepare(0, b"", query), 1000.0)
    with opened(db) as database:
        assert advance_preparation(database, 1, policy.recipe, begun) == begun
        assert advance_preparation(database, 1, policy.recipe, Preparation(0, 10, b"", 0)) == begun
    ctpd("serve", "--until-idle", "--db", db)
    ((stage, seconds),) = rows(db, "SELECT stage, seconds FROM preparations")
    assert (stage, seconds > 1000) == (10, True)
    assert "planned again" in ctpd("audit", "--recompute", "--db", db, status=1).out


def test_a_damaged_preparation_is_named(town):
    ctpd("run", town, "--policy", BRIEF, "--runs", 1)
    tamper("ctpd.db", "UPDATE preparations SET data = x'0102'")
    assert "is damaged" in ctpd("run", town, "--policy", BRIEF, "--runs", 1, status=1).out


def test_navigating_uses_scout_and_keeps_its_preparation():
    graph = networkx.Graph([("s", "g", {"cost": 1, "p_blocked": 0.5})])
    instance = package.Instance.from_networkx(graph, "s", "g")
    package.Navigator(instance).observe()
    kept = rows("ctpd.db", "SELECT * FROM preparations")
    package.Navigator(instance).observe()
    assert rows("ctpd.db", "SELECT * FROM preparations") == kept != []
    assert rows("ctpd.db", "SELECT policy, cost FROM run_history") == [("scout", 1)] * 2


def test_the_dashboard_shows_a_preparation():
    save(delaunay(100, seed=1), Path("city.json"))
    with Terminal("run", "city.json", "--policy", "scout:practice=10000", size=(100, 30)) as screen:
        screen.wait_to_show("preparing scout:practice=10000 for city")
        screen.process.kill()
