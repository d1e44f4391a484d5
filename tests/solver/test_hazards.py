"""The exact solver where roads depend on each other, against listing every weather."""

import itertools
import json
import math
from dataclasses import replace
from random import Random

import pytest

from ctpd.analysis.intervals import mean_of
from ctpd.analysis.solving import sample_clairvoyance, sample_policies, solve
from ctpd.errors import CtpdError, InputError
from ctpd.maps.generators import delaunay
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import UNKNOWN
from ctpd.policies.optimal import Optimal
from ctpd.solver import search as searching
from ctpd.solver.plan import grow_tree, nodes_of
from ctpd.solver.search import sample_policy_costs
from ctpd.ui.solution import print_solution, tree_as_json, tree_as_outline
from tests.support.brute_force import BruteForce
from tests.support.floods import flooded, hazard, street
from tests.support.kernels import load_solver_kernels
from tests.support.maps import at_start, make, query_for, travel, trip_cost, weather_of
from tests.support.program import DEADLINE
from tests.support.solving import MEMORY, new_search, solved, with_hazards


@pytest.fixture(scope="module", autouse=True)
def solver_compiled():
    load_solver_kernels(hazards=True)


def cases(seeds):
    for instance in map(with_hazards, seeds):
        yield instance, BruteForce(Belief.initial(instance))


def valley(hill=1, *more):
    """From the hill one sees a dead end, which floods whenever the far bridge does."""
    roads = ("s", "g", 100, 0), ("s", "bank", 30, 0), ("bank", "g", 10, 0), ("s", "hill", hill, 0)
    river = hazard("river", ("flood", 0.5, {2: 1, 4: 1}))
    return make(*roads, ("hill", "ford", 500, 0), *more).with_network(hazards=(river,))


def check_solution(instance, truth):
    solution, plan = solved(instance)
    assert solution.expected_cost == pytest.approx(truth.optimal(instance.start), rel=1e-10)
    assert (solution.p_good, solution.p_good_exact) == (pytest.approx(truth.p_good, 1e-10), True)
    return plan


def check_tree(instance, truth, plan):
    """Every weather follows it to an end by open roads, and meets each node as often as it says."""
    root, met, total = grow_tree(plan, 10_000), {}, 0.0
    for weather, chance in truth.weathers.items():
        node, share = root, chance / sum(truth.weathers.values())
        while True:
            assert all(weather.is_open(leg.road) for leg in node.path)
            met[node] = met.get(node, 0) + share
            total += share * sum(leg.cost for leg in node.path)
            if node.road is None:
                break
            assert node.location in instance.roads[node.road][:2]
            node = node.answers[not weather.is_open(node.road)]
        assert node.gives_up or instance.is_goal(node.location)
        total += share * (instance.give_up_cost if node.gives_up else 0)
    assert met == pytest.approx({node: node.chance for node in nodes_of(root)}, abs=1e-10)
    assert [total, root.expected_cost] == pytest.approx([truth.optimal(instance.start)] * 2)


def check_policy_after_news(instance, truth, random):
    weather = random.choice(list(truth.weathers))
    for belief, _ in travel(at_start(instance, weather), weather, Optimal()):
        unknown = [road for road, status in enumerate(belief.status) if status == UNKNOWN]
        news = [Sighting(road, not weather.is_open(road)) for road in unknown]
        for known in (belief, belief.updated(belief.location, random.sample(news, bool(news)))):
            query, now = query_for(known), BruteForce(known)
            costs = list(Optimal().estimate(query).costs)
            best = min([*costs, instance.give_up_cost or math.inf])
            assert best == pytest.approx(now.optimal(known.location), rel=1e-10)
            if best in costs:
                at = costs.index(best)
                assert query.travel_costs[at] + now.optimal(query.targets[at]) == pytest.approx(
                    best
                )


@pytest.mark.parametrize("seeds", [range(15), pytest.param(range(15, 300), marks=pytest.mark.slow)])
def test_costs_chances_trees_and_moves_are_those_of_listing_every_weather(seeds):
    random = Random(0)
    for instance, truth in cases(seeds):
        check_tree(instance, truth, check_solution(instance, truth))
        check_policy_after_news(instance, truth, random)


def test_the_policy_s_trips_cost_the_optimum():
    for instance, truth in cases(range(0, 20, 5)):
        cost = truth.mean(lambda w, i=instance: trip_cost(at_start(i, w), w, Optimal()))
        assert cost == pytest.approx(truth.optimal(instance.start))


def test_the_optimum_walks_to_a_useless_road_only_to_look_at_it():
    instance = valley()
    solution, plan = solved(instance)
    assert solution.expected_cost == pytest.approx(2 + 0.5 * 40 + 0.5 * 100)
    assert tree_as_outline(instance, grow_tree(plan, 5)).splitlines() == [
        "Go s → hill (1.00). Look at road 4 (hill–ford).",
        "├─ open (50%): Go hill → s → bank → g (41.0). Done.",
        "└─ blocked (50%): Go hill → s → g (101.0). Done.",
    ]


def test_a_lookout_goes_if_it_is_too_far_or_tells_of_nothing_that_matters():
    far, _ = solved(valley(hill=500))
    assert (far.expected_cost, far.relevant_roads) == (100, 1)
    instance = valley(1, ("hill", "a", 500, 0), ("hill", "b", 500, 0), ("hill", "c", 500, 0.5))
    slide = hazard("slide", ("all", 0.5, {5: 1, 6: 0.5}))
    solution, _ = solved(instance.with_network(hazards=(*instance.hazards, slide)))
    assert (solution.uncertain_roads, solution.relevant_roads) == (5, 2)


def test_a_road_may_tell_only_by_explaining_another_away():
    instance = valley(1, ("hill", "cliff", 500, 0))
    slide = hazard("slide", ("all", 0.5, {4: 1, 5: 1}))
    instance = instance.with_network(hazards=(*instance.hazards, slide))
    check_solution(instance, BruteForce(Belief.initial(instance)))
    assert solved(instance)[0].relevant_roads == 3


def test_news_of_a_road_that_the_plan_left_out_changes_the_move():
    instance = valley(hill=500)
    belief = at_start(instance, weather_of(instance)).updated(instance.start, [Sighting(4, False)])
    assert min(Optimal().estimate(query_for(belief)).costs) == 40


def test_a_belief_that_no_scenario_allows_is_planned_for_by_its_posterior():
    instance = valley(1, ("far", "a", 1, 0), ("far", "b", 1, 0), ("far", "c", 1, 0))
    river = hazard("river", ("flood", 0.5, dict.fromkeys([2, 4, 5, 6, 7], 1)))
    start = Belief.initial(instance := instance.with_network(hazards=(river,)))
    for reports, cost in (([0, 0, 1], 40), ([0, 1, 1], 100), ([0, 1], 72)):
        belief = start.updated(instance.start, map(Sighting, [5, 6, 7], reports))
        assert belief.contradicted_hazards()
        assert min(Optimal().estimate(query_for(belief)).costs) == pytest.approx(cost)


def test_where_every_scenario_cuts_the_goal_off_there_is_no_figure():
    instance = street(3, hazard("sea", ("east", 0.5, {1: 1}), ("west", 0.5, {2: 1})))
    with pytest.raises(InputError, match="every scenario cuts the goal off"):
        solved(instance)
    assert Optimal().estimate(query_for(Belief.initial(instance))).costs == [math.inf]
    assert solved(replace(instance, give_up_cost=9.0))[0].expected_cost == 9


def test_an_open_road_may_show_that_the_goal_is_cut_off():
    instance = make(("s", "a", 1, 0), ("a", "g", 1, 0), ("s", "dead end", 1, 0))
    sea = hazard("sea", ("east", 0.5, {2: 1}), ("west", 0.5, {1: 1}))
    root = grow_tree(solved(instance := instance.with_network(hazards=(sea,)))[1], 5)
    assert tree_as_outline(instance, root).splitlines() == [
        "If road 2 (s–dead end) is open, the goal is cut off.",
        "Go s → a → g (2.00). Done.",
    ]
    assert json.loads(tree_as_json(instance, root))["nodes"][0]["open"] is None


def test_zones_apart_do_not_multiply_and_equal_posteriors_meet():
    stops = ["s", *map(str, range(59)), "g"]
    roads = [(a, b, 1, 0) for a, b in itertools.pairwise(stops)]
    detours = [(a, b, 5, 0) for a, b in itertools.pairwise(stops[::2])]
    zones = [hazard(f"{at}", ("all", 0.25, {at: 1, at + 1: 1})) for at in range(0, 60, 2)]
    solution, _ = solved(make(*roads, *detours).with_network(hazards=tuple(zones)))
    assert solution.expected_cost == pytest.approx(30 * (0.75 * 2 + 0.25 * 5))
    assert solved(street(60, *zones))[0].p_good == pytest.approx(0.75**30)
    # Only how many of these are blocked matters, and not which.
    spurs = [("s", f"spur {at}", 500, 0.5) for at in range(40)]
    river = hazard("river", ("flood", 0.5, {2: 1} | dict.fromkeys(range(5, 45), 0.02)))
    instance = valley(1, *spurs).with_network(hazards=(river,))
    assert solved(instance)[0].states < 2000


def test_too_many_joint_outcomes_give_bounds(capsys, monkeypatch):
    monkeypatch.setattr("ctpd.analysis.solving._MOST_SAMPLES", 30)
    monkeypatch.setattr("ctpd.solver.relaxation._MOST_HIDDEN", 2)
    chain = [hazard(f"{at}", ("all", 0.01, {at: 1, at + 1: 1})) for at in range(30)]
    solution, plan = solve(instance := street(31, *chain), DEADLINE, MEMORY)
    assert (solution.status, solution.expected_cost, plan) == ("scenario limit", None, None)
    assert solution.proven_lower == 31 <= solution.upper
    print_solution(solution)
    assert "over 65,536 joint outcomes" in capsys.readouterr().out
    with pytest.raises(CtpdError, match=r"too hard for the optimal policy.*joint outcomes"):
        Optimal().estimate(query_for(at_start(instance, weather_of(instance))))
    monkeypatch.setattr("ctpd.analysis.solving._CLOSE", math.inf)  # so that nothing is sampled
    assert solve(street(15, *chain[:14]), DEADLINE, 2**20)[0].status == "memory limit"


def test_bounds_hold_at_every_stage(monkeypatch):
    instance = flooded(delaunay(7, seed=4), seed=1, share=0.3)
    cost = solved(instance)[0].expected_cost
    monkeypatch.setattr(searching, "_SLICE", 500)
    search, lowers = new_search(instance), set()
    while not search.is_solved:
        assert search.advance()
        assert search.lower / (1 + 1e-12) <= cost <= search.upper * (1 + 1e-12)
        lowers.add(search.lower)
    assert len(lowers) > 20
    assert search.lower == pytest.approx(cost, rel=1e-12)


def test_sampled_bounds_are_those_of_clairvoyance_and_of_real_policies(monkeypatch):
    monkeypatch.setattr("ctpd.analysis.solving._MOST_SAMPLES", 100)
    instance = valley()  # where optimism pays 40 or 160, and clairvoyance 40 or 100
    unsearched = mean_of(list(itertools.islice(sample_policy_costs(new_search(instance)), 100)))
    assert unsearched.value == pytest.approx(100, abs=2 * unsearched.ci95 + 1e-9)
    below, (omt, ucto) = (
        sample_clairvoyance(instance, DEADLINE),
        sample_policies(instance, DEADLINE),
    )
    assert below.mean == pytest.approx(70, abs=2 * below.ci95)
    assert omt.mean == pytest.approx(100, abs=2 * omt.ci95)
    assert ucto.mean + 2 * ucto.ci95 >= 72
