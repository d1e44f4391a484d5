"""The exact solver, the `solve` command and the `optimal` policy."""

import csv
import itertools
import json
import math
import signal
import subprocess
import sys
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest

from ctpd import Navigator
from ctpd.analysis.intervals import mean_of
from ctpd.analysis.sampled_bounds import sample_clairvoyance, sample_policies
from ctpd.analysis.solving import solve
from ctpd.errors import CtpdError
from ctpd.formats.files import load, save
from ctpd.formats.generators import delaunay, figure1, grid
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import UNKNOWN
from ctpd.policies import optimal
from ctpd.policies.optimal import Optimal
from ctpd.solver import search as searching
from ctpd.solver.reduction import find_relevant
from ctpd.solver.search import MEGABYTE, Search
from ctpd.solver.tree import grow_tree, nodes_of
from ctpd.solver.unfinished import sample_policy_costs
from ctpd.solver.warmup import load_solver_kernels
from ctpd.ui.export.decision_tree import as_outline
from ctpd.ui.summaries.solution import describe_progress
from tests.support.brute_force import BruteForce
from tests.support.maps import at_start, awkward, make, query_for, travel, trip_cost, weather_of
from tests.support.program import DEADLINE, ctpd, wait_for
from tests.support.terminal import Terminal

MEMORY = 256 * MEGABYTE


@pytest.fixture(scope="module", autouse=True)
def solver_compiled():
    load_solver_kernels()


def solved(instance):
    solution, plan = solve(instance, DEADLINE, MEMORY)
    assert solution.lower == solution.expected_cost == solution.upper
    return solution, plan


def new_search(instance):
    belief = Belief.initial(instance)
    return Search(belief, find_relevant(belief), MEMORY)


def saved(instance):
    save(instance, path := Path(f"{instance.name}.json"))
    return path


def with_roads(instance, change):
    names = instance.locations
    roads = [(names[a], names[b], *change(cost, p)) for a, b, cost, p in instance.roads]
    return make(*roads, start=names[instance.start], goal=names[instance.goal])


def with_shortcuts(seed):
    """Dear roads that are likely to be open, and cheap gambles: maps on which trips turn back."""
    random = Random(seed)

    def road(cost, _):
        return random.choice([(cost + 40, 0), (cost + 20, 0.3), (cost / 10, 0.5), (cost / 5, 0.7)])

    return with_roads(delaunay(7, seed), road)


def small_maps(count):
    for seed in range(count):
        yield awkward(seed, locations=7, extra_roads=5)
        yield awkward(seed, locations=6, extra_roads=6, ties=False)
        if Belief.initial(instance := with_shortcuts(seed)).status.count(UNKNOWN) <= 8:
            yield instance


def test_costs_and_chances_are_those_of_listing_every_weather():
    for instance in small_maps(10):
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
    monkeypatch.setattr("ctpd.analysis.sampled_bounds._MOST_SAMPLES", 200)
    instance = with_roads(delaunay(5, seed=5), lambda cost, p: (cost + p, 0.5))
    truth, start = BruteForce(Belief.initial(instance)), instance.start
    found = sample_clairvoyance(instance, DEADLINE), *sample_policies(instance, DEADLINE)
    costs = truth.hindsight(start), truth.optimistic_rollout(start), truth.optimal(start)
    for sampled, cost in zip(found, costs, strict=True):
        assert sampled.mean == pytest.approx(cost, abs=2 * sampled.ci95)


def cost_by_tree(tree, instance, weather):
    """As a person would use the exported tree, who can see only the roads at hand."""
    node, cost, here = tree["nodes"][0], 0.0, instance.start
    while True:
        for road in node["roads"]:
            assert weather.is_open(road)
            _, _, here, length = instance.leg(road, here)
            cost += length
        assert node["path"][-1] == instance.locations[here]
        if node["look_at"] is None:
            assert here == instance.goal
            return cost
        assert instance.leg(node["look_at"], here)
        node = tree["nodes"][node["open" if weather.is_open(node["look_at"]) else "blocked"]]


def mean_over_weathers(truth, cost):
    return sum(chance * cost(weather) for weather, chance in truth.weathers.items()) / truth.p_good


def test_following_the_exported_tree_costs_the_optimum():
    for instance in small_maps(6):
        ended = ctpd("solve", saved(instance), "--tree", "tree.json", "--force", "--json")
        tree, truth = (
            json.loads(Path("tree.json").read_text()),
            BruteForce(Belief.initial(instance)),
        )
        cost = mean_over_weathers(truth, lambda w, t=tree, i=instance: cost_by_tree(t, i, w))
        assert cost == pytest.approx(ended.json()["expected_cost"])
        assert tree["complete"]
        for node in tree["nodes"]:
            below = [tree["nodes"][node[word]] for word in ("open", "blocked") if node[word]]
            travel_cost = sum(instance.roads[road].cost for road in node["roads"])
            rest = sum(each["chance"] * each["expected_cost"] for each in below) / node["chance"]
            assert node["expected_cost"] == pytest.approx(travel_cost + rest)


def test_the_tree_skips_a_question_that_changes_nothing():
    roads = ("s", "a", 1, 0), ("a", "g", 9, 0.1), ("s", "g", 50, 0), ("s", "b", 1, 0.5)
    solution, plan = solved(make(*roads, ("b", "c", 30, 0), ("c", "g", 0, 0.99)))
    assert solution.relevant_roads == 3
    assert [node.road for node in nodes_of(grow_tree(plan, 100))] == [1, None, None]


def test_the_printed_tree_is_the_manual_s():
    page = (Path(__file__).parents[1] / "docs/solving.md").read_text("utf-8")
    out = ctpd("solve", saved(figure1())).out
    assert "90.005 (optimal" in out
    tree = out.partition("\n\n")[0]
    assert len(tree.splitlines()) == 3
    assert f"```text\n{tree}\n```" in page


def test_a_narrow_outline_keeps_its_branches_and_its_words():
    instance = delaunay(9, seed=0)
    root = grow_tree(solved(instance)[1], 4)
    wide, narrow = as_outline(instance, root), as_outline(instance, root, 50)
    assert max(map(len, narrow.splitlines())) <= 50 < max(map(len, wide.splitlines()))
    assert narrow.replace("│", "").split() == wide.replace("│", "").split()
    assert all(line[0] in "├│└ " for line in narrow.splitlines()[1:])


def test_a_cut_tree_says_so():
    ctpd("solve", saved(delaunay(9, seed=0)), "--tree", "tree.dot", "--questions", 3)
    drawing = Path("tree.dot").read_text("utf-8")
    assert (drawing.count("Look at"), drawing.count(" -> ")) == (3, 6)
    assert "more is expected" in drawing


def test_the_policy_s_trips_cost_the_optimum():
    for instance in small_maps(2):
        truth, policy = BruteForce(Belief.initial(instance)), Optimal()
        cost = mean_over_weathers(
            truth, lambda w, i=instance, p=policy: trip_cost(at_start(i, w), w, p)
        )
        assert cost == pytest.approx(truth.optimal(instance.start))


def test_the_policy_is_optimal_from_any_belief_on_the_way_or_after_news():
    random, checked = Random(0), 0
    for instance in small_maps(10):
        weather = random.choice(list(BruteForce(Belief.initial(instance)).weathers))
        for belief, _ in travel(at_start(instance, weather), weather, Optimal()):
            road = random.randrange(len(instance.roads))
            news = [Sighting(road, not weather.is_open(road))]
            for known in (belief, belief.updated(belief.location, news)):
                query, truth = query_for(known), BruteForce(known)
                costs = list(Optimal().estimate(query).costs)
                best = costs.index(min(costs))
                by_best = query.travel_costs[best] + truth.optimal(query.targets[best])
                assert costs[best] == pytest.approx(truth.optimal(known.location))
                assert costs[best] == pytest.approx(by_best)
                checked += 1
    assert checked > 60


def test_one_search_serves_every_trip_and_answers_do_not_depend_on_earlier_ones(monkeypatch):
    instance, random, searches = delaunay(9, seed=7), Random(0), []
    begin = Search.__init__
    monkeypatch.setattr(Search, "__init__", lambda *given: searches.append(begin(*given)))
    beliefs = []
    while len(beliefs) < 60:
        weather = weather_of(instance, *random.sample(range(len(instance.roads)), 7))
        if instance.goal in weather.clairvoyant_paths(instance).cost:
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
    script = "import sys, ctpd.cli.commands, ctpd.policies.warmup as w; w.load_policy_kernels();"
    script += "print([name for name in sys.modules if 'ctpd.solver' in name])"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


def test_at_the_memory_limit_the_bounds_hold_the_optimum(monkeypatch):
    monkeypatch.setattr("ctpd.analysis.sampled_bounds._MOST_SAMPLES", 300)
    instance = delaunay(12, seed=1)
    cost = solved(instance)[0].expected_cost
    found = ctpd("solve", saved(instance), "--memory-limit", 1, "--tree", "t.txt", "--json").json()
    assert (found["status"], found["expected_cost"]) == ("memory limit", None)
    assert found["proven_lower"] == found["lower"] < cost < found["upper"] < found["proven_upper"]
    assert (found["lower_kind"], found["upper_kind"]) == ("proven", "sampled")
    assert not Path("t.txt").exists()


def test_a_map_too_large_to_search_gets_sampled_bounds(monkeypatch):
    monkeypatch.setattr("ctpd.analysis.sampled_bounds._MOST_SAMPLES", 30)
    monkeypatch.setattr("ctpd.analysis.sampled_bounds._ROLLOUTS", 1)
    instance = with_roads(grid(7, 7, seed=0), lambda cost, _: (cost, 0.2))
    out = ctpd("solve", saved(instance), "--memory-limit", 1).out
    assert "not found: the search reached its memory limit" in out
    assert "(sampled: clairvoyance costs" in out
    assert out.count("(proven)") == 2


def test_close_bounds_are_shown_with_digits_that_tell_them_apart():
    search = SimpleNamespace(lower=2563.91234, upper=2563.91301, states=2)
    assert "between 2,563.91234 and 2,563.91301," in describe_progress(search)


def test_the_time_limit():
    found = ctpd("solve", saved(delaunay(25, seed=0)), "--time-limit", 0.01, "--json").json()
    assert (found["status"], found["expected_cost"]) == ("time limit", None)
    assert 0 < found["lower"] < found["upper"]


def test_a_terminal_shows_progress_and_ctrl_c_gives_the_bounds():
    with Terminal("solve", saved(delaunay(22, seed=0)), size=(120, 24)) as terminal:
        terminal.wait_to_show("Solving: the expected cost is between")
        terminal.process.send_signal(signal.SIGINT)
        wait_for(lambda: terminal.lines() and terminal.process.poll() is not None)
        assert terminal.process.returncode == 130
        assert "It is proven that the expected cost is between" in "".join(terminal.lines())


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("--time-limit", "nan"), "--time-limit must be seconds above 0"),
        (("--memory-limit", 0), "--memory-limit"),
        (("--tree", "tree.png"), "must end in one of .txt, .json, .dot"),
        (("--tree", "absent/tree.txt"), "there is no folder absent"),
        (("--tree", "figure1.json"), "the file exists"),
    ],
)
def test_bad_flags(flags, cause):
    assert cause in ctpd("solve", saved(figure1()), *flags, status=2).err
