"""The command `solve`: its tree, its limits and its screen."""

import json
import signal
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from ctpd.maps.generators import delaunay, figure1, grid
from ctpd.model.belief import Belief
from ctpd.solver.plan import grow_tree, nodes_of
from ctpd.ui.solution import describe_progress, tree_as_outline
from tests.support.brute_force import BruteForce
from tests.support.maps import make
from tests.support.program import ctpd, wait_for
from tests.support.solving import (
    saved,
    small_maps,
    solved,
    wider_maps,
    with_roads,
)
from tests.support.terminal import Terminal


def cost_by_tree(tree, instance, weather):
    """As a person would use the exported tree, who can see only the roads at hand."""
    node, cost, here = tree["nodes"][0], 0.0, instance.start
    while True:
        for road in node["roads"]:
            assert weather.is_open(road)
            _, _, here, length = instance.network.leg(road, here)
            cost += length
        assert node["path"][-1] == instance.locations[here]
        if node["look_at"] is None:
            assert node["gives_up"] != (here in instance.goals)
            return cost + (instance.give_up_cost if node["gives_up"] else 0)
        assert here in instance.roads[node["look_at"]][:2]
        node = tree["nodes"][node["open" if weather.is_open(node["look_at"]) else "blocked"]]


def test_following_the_exported_tree_costs_the_optimum():
    for instance in (*small_maps(6), *wider_maps(4)):
        ended = ctpd("solve", saved(instance), "--tree", "tree.json", "--force", "--json")
        tree, truth = (
            json.loads(Path("tree.json").read_text()),
            BruteForce(Belief.initial(instance)),
        )
        cost = truth.mean(lambda w, t=tree, i=instance: cost_by_tree(t, i, w))
        assert cost == pytest.approx(ended.json()["expected_cost"])
        assert tree["complete"]
        for node in tree["nodes"]:
            below = [tree["nodes"][node[word]] for word in ("open", "blocked") if node[word]]
            stops = map(instance.locations.index, node["path"])
            travel_cost = sum(leg.cost for leg in map(instance.network.leg, node["roads"], stops))
            rest = sum(each["chance"] * each["expected_cost"] for each in below) / node["chance"]
            rest += instance.give_up_cost if node["gives_up"] else 0
            assert node["expected_cost"] == pytest.approx(travel_cost + rest)


def test_the_tree_skips_a_question_that_changes_nothing():
    roads = ("s", "a", 1, 0), ("a", "g", 9, 0.1), ("s", "g", 50, 0), ("s", "b", 1, 0.5)
    solution, plan = solved(make(*roads, ("b", "c", 30, 0), ("c", "g", 0, 0.99)))
    assert solution.relevant_roads == 3
    assert [node.road for node in nodes_of(grow_tree(plan, 100))] == [1, None, None]


def test_the_printed_tree_is_the_manual_s():
    page = (Path(__file__).parents[2] / "docs/solving.md").read_text("utf-8")
    out = ctpd("solve", saved(figure1())).out
    assert "90.005 (optimal" in out
    tree = out.partition("\n\n")[0]
    assert len(tree.splitlines()) == 3
    assert f"```text\n{tree}\n```" in page


def test_a_narrow_outline_keeps_its_branches_and_its_words():
    instance = delaunay(9, seed=0)
    root = grow_tree(solved(instance)[1], 4)
    wide, narrow = tree_as_outline(instance, root), tree_as_outline(instance, root, 50)
    assert max(map(len, narrow.splitlines())) <= 50 < max(map(len, wide.splitlines()))
    assert narrow.replace("│", "").split() == wide.replace("│", "").split()
    assert all(line[0] in "├│└ " for line in narrow.splitlines()[1:])


def test_a_cut_tree_says_so():
    ctpd("solve", saved(delaunay(9, seed=0)), "--tree", "tree.dot", "--questions", 3)
    drawing = Path("tree.dot").read_text("utf-8")
    assert (drawing.count("Look at"), drawing.count(" -> ")) == (3, 6)
    assert "more is expected" in drawing


def test_at_the_memory_limit_the_bounds_hold_the_optimum(monkeypatch):
    monkeypatch.setattr("ctpd.analysis.solving._MOST_SAMPLES", 300)
    instance = delaunay(12, seed=1)
    cost = solved(instance)[0].expected_cost
    found = ctpd("solve", saved(instance), "--memory-limit", 1, "--tree", "t.txt", "--json").json()
    assert (found["status"], found["expected_cost"]) == ("memory limit", None)
    assert found["proven_lower"] == found["lower"] < cost < found["upper"] < found["proven_upper"]
    assert (found["lower_kind"], found["upper_kind"]) == ("proven", "sampled")
    assert not Path("t.txt").exists()


def test_a_map_too_large_to_search_gets_sampled_bounds(monkeypatch):
    monkeypatch.setattr("ctpd.analysis.solving._MOST_SAMPLES", 30)
    monkeypatch.setattr("ctpd.analysis.solving._ROLLOUTS", 1)
    instance = with_roads(grid(7, 7, seed=0), lambda cost, _: (cost, 0.2))
    out = ctpd("solve", saved(instance), "--memory-limit", 1).out
    assert "not found: the search reached its memory limit" in out
    assert "(sampled: knowing all but a few roads costs" in out
    assert out.count("(proven)") == 2


def test_close_bounds_are_shown_with_digits_that_tell_them_apart():
    search = SimpleNamespace(lower=2563.91234, upper=2563.91301, states=2)
    search.belief = SimpleNamespace(instance=delaunay(5, seed=0))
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
        (("--tree", "tree.png"), "must end in .txt or .json or .dot"),
        (("--tree", "absent/tree.txt"), "there is no folder absent"),
        (("--tree", "figure1.json"), "the file exists"),
    ],
)
def test_bad_flags(flags, cause):
    assert cause in ctpd("solve", saved(figure1()), *flags, status=2).err


def test_an_optimum_that_sensing_could_beat_is_told_as_such():
    assert "never senses" in ctpd("solve", saved(replace(figure1(), sensing_cost=1.0))).err
    assert "never senses" not in ctpd("solve", saved(replace(figure1(), name="plain"))).err
