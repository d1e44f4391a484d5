"""The labels of policies that are passed as objects or functions."""

from dataclasses import dataclass
from functools import partial

import pytest

import ctpd
from ctpd.policies.registry import parse_policies


@dataclass(slots=True)
class Dice:
    sides: object
    colour: str = "red"
    name = "dice"

    def decide(self, situation):
        ranked = sorted(situation.successors)
        return ranked[situation.random.randrange(self.sides) % len(ranked)]


def nearest(situation, rank=0):
    return sorted(situation.successors, key=situation.successors.get)[rank]


def tolled(toll):
    def wary(situation):
        ahead = situation.distances(situation.costs + toll * situation.p_blocked)
        return {place: travel + ahead[place] for place, travel in situation.successors.items()}

    return wary


@pytest.mark.parametrize(
    ("policies", "labels"),
    [
        ([nearest, tolled(1), Dice(6).decide], ["nearest", "wary", "decide"]),
        ([tolled(1), tolled(2.5)], ["wary:toll=1", "wary:toll=2.5"]),
        ([nearest, partial(nearest, rank=-1)], ["nearest:rank=0", "nearest:rank=-1"]),
        ([lambda s: s.goal, lambda s: s.goal], ["lambda:1", "lambda:2"]),
        ([Dice(6), Dice(6)], ["dice:1", "dice:2"]),
        ([Dice(6)], ["dice"]),
        ([Dice(6), "omt", Dice(0.5)], ["dice:sides=6", "omt", "dice:sides=0.5"]),
        ([Dice(6), Dice(8, "blue")], ["dice:sides=6:colour=red", "dice:sides=8:colour=blue"]),
        ([Dice([1, 2]), Dice([2, 1])], ["dice:1", "dice:2"]),
        ([Dice(1), Dice("1"), Dice("\x1b")], ["dice:1", "dice:2", "dice:3"]),
    ],
)
def test_namesakes_are_told_apart(policies, labels):
    specs, objects = parse_policies(policies, {})
    assert [spec.label for spec in specs] == labels
    assert [*objects] == [label for label in labels if label != "omt"]


def test_the_same_policy_twice_is_refused():
    with pytest.raises(ctpd.InputError, match=r"'dice' is listed twice"):
        parse_policies([Dice(6)] * 2, {})


@pytest.mark.parametrize(
    ("policy", "ending"),
    [(lambda: "a", ""), (lambda one, other: "a", "partial"), (Dice, r"give Dice\(\)"), (3, "one")],
)
def test_what_is_no_policy_is_refused_at_once(policy, ending):
    with pytest.raises(ctpd.InputError, match=f"must be a function of a Situation.*{ending}$"):
        parse_policies(policy, {})


def test_functions_are_run(town):
    report = ctpd.evaluate(town, ["omt", tolled(0), tolled(50), nearest], runs=4, workers=1)
    differences = [each["difference"] for each in report["comparisons"]]
    assert differences[0] == 0
    assert len(set(differences)) == 3


def test_a_policy_s_runs_do_not_depend_on_its_company(town):
    def costs(*policies):
        report = ctpd.evaluate(town, policies, runs=4, workers=1)
        return {result["policy"]: result["mean_cost"] for result in report["results"]}

    together = costs(Dice(1), Dice(6))
    assert together["dice:sides=6"] == costs(Dice(6))["dice"] != together["dice:sides=1"]
