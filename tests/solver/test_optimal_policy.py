"""The policy `optimal`."""

import math
import subprocess
import sys
from random import Random

import pytest

from ctpd import Navigator
from ctpd.errors import CtpdError
from ctpd.maps.generators import delaunay, figure1
from ctpd.model.belief import Belief, Sighting
from ctpd.policies import optimal
from ctpd.policies.optimal import Optimal
from ctpd.solver.search import Search
from tests.support.brute_force import BruteForce
from tests.support.maps import at_start, query_for, travel, trip_cost, weather_of
from tests.support.program import ctpd
from tests.support.sizes import quick_and_slow
from tests.support.solving import (
    saved,
    small_maps,
    wider_maps,
    with_roads,
)


def test_the_policy_s_trips_cost_the_optimum():
    for instance in (*small_maps(2), *wider_maps(4)):
        truth, policy = BruteForce(Belief.initial(instance)), Optimal()
        cost = truth.mean(lambda w, i=instance, p=policy: trip_cost(at_start(i, w), w, p))
        assert cost == pytest.approx(truth.optimal(instance.start))


@quick_and_slow("count", 4, 10)
def test_the_policy_is_optimal_from_any_belief_on_the_way_or_after_news(count):
    random, checked = Random(0), 0
    for instance in (*small_maps(count), *wider_maps(count)):
        weather = random.choice(list(BruteForce(Belief.initial(instance)).weathers))
        for belief, _ in travel(at_start(instance, weather), weather, Optimal()):
            road = random.randrange(len(instance.roads))
            news = [Sighting(road, not weather.is_open(road))]
            for known in (belief, belief.updated(belief.location, news)):
                query, truth = query_for(known), BruteForce(known)
                estimates = Optimal().estimate(query)
                if min([*estimates.costs, math.inf]) > (instance.give_up_cost or math.inf):
                    assert truth.optimal(known.location) == pytest.approx(instance.give_up_cost)
                    continue
                costs = list(estimates.costs)
                best = costs.index(min(costs))
                by_best = query.travel_costs[best] + truth.optimal(query.targets[best])
                assert costs[best] == pytest.approx(truth.optimal(known.location))
                assert costs[best] == pytest.approx(by_best)
                checked += 1
    assert checked > 6 * count


def test_one_search_serves_every_trip_and_answers_do_not_depend_on_earlier_ones(monkeypatch):
    instance, random, searches = delaunay(9, seed=7), Random(0), []
    begin = Search.__init__
    monkeypatch.setattr(Search, "__init__", lambda *given: searches.append(begin(*given)))
    beliefs = []
    while len(beliefs) < 60:
        weather = weather_of(instance, *random.sample(range(len(instance.roads)), 7))
        if weather.clairvoyant_trip(instance):
            beliefs += [each for each, _ in travel(at_start(instance, weather), weather, Optimal())]
    answers = [Optimal().estimate(query_for(belief)) for belief in beliefs]
    assert len(searches) == 1
    for belief, answer in zip(beliefs, answers, strict=True):
        optimal._plan_from_start.cache_clear()
        assert Optimal().estimate(query_for(belief)) == answer


def test_runs_are_recomputed_bit_for_bit():
    instance = saved(with_roads(delaunay(9, seed=7), lambda cost, p: (cost * p, p)))
    ctpd("run", instance, "--policy", "optimal", "--runs", 20, "--workers", 1)
    audit = ctpd("audit", "--recompute", "--workers", 1, "--json").json()
    assert (audit["recomputed"], audit["faults"]) == (20, [])


def test_news_of_a_distant_road_changes_the_move():
    paths = [
        Navigator(figure1(), "optimal").observe(blocked=blocked, open=open_).path
        for blocked, open_ in (([], []), ([9], []), ([], [5]))
    ]
    assert paths == [["v0", "v5"], ["v0", "v*"], ["v0", "v1"]]


@pytest.mark.parametrize("limit", ["work", "memory"])
def test_the_policy_refuses_what_is_too_hard_unless_news_makes_it_easy(limit):
    instance, policy = delaunay(20, seed=0), Optimal(**{limit: 1})
    belief = at_start(instance, weather_of(instance))
    with pytest.raises(CtpdError, match=f"too hard for the optimal policy.*{limit}=1 "):
        policy.estimate(query_for(belief))
    news = [Sighting(road, blocked=False) for road in range(len(instance.roads))]
    informed = query_for(belief.updated(instance.start, news[:10] + news[14:]))
    assert min(policy.estimate(informed).costs) < math.inf


def test_other_policies_load_none_of_the_solver():
    script = "import sys, ctpd.cli.commands, ctpd.daemon.lifecycle;"
    script += "print([name for name in sys.modules if 'ctpd.solver' in name])"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"
