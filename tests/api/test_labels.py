"""The labels of policies that are passed as objects."""

from dataclasses import dataclass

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


@pytest.mark.parametrize(
    ("policies", "labels"),
    [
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
    with pytest.raises(ctpd.InputError, match=r"'dice' is listed twice.*another `name`"):
        parse_policies([Dice(6), Dice(6)], {})


def test_a_policy_s_runs_do_not_depend_on_its_company(town):
    def costs(*policies):
        report = ctpd.evaluate(town, policies, runs=4, workers=1)
        return {result["policy"]: result["mean_cost"] for result in report["results"]}

    together = costs(Dice(1), Dice(6))
    assert together["dice:sides=6"] == costs(Dice(6))["dice"] != together["dice:sides=1"]
