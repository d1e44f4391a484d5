"""A result opens with its answer, and never passes the cost of giving up for travel."""

import re
from dataclasses import replace

import pytest

import ctpd as package
from ctpd.analysis import solving
from ctpd.analysis.report import build_report
from ctpd.ui.answer import answer
from ctpd.ui.report_tables import saving
from ctpd.ui.scene import policy_colour
from tests.support.floods import hazard, street
from tests.support.maps import make
from tests.support.program import ctpd
from tests.support.screens import dashboard_of, rendered
from tests.support.solving import saved, solved, wider_maps
from tests.support.stores import opened, rows


def flooded_street(weight, give_up_cost=None):
    """One road of 3.4 km, which a flood of that weight closes."""
    instance = street(1, hazard("river", ("flood", weight, {0: 1})))
    instance = instance.with_network(costs=[3400.0], unit="m", assumptions=("Depths are in feet.",))
    return replace(instance, give_up_cost=give_up_cost)


def every_screen():
    forms = ((), ("--markdown",), ("--latex",), ("--by-scenario",))
    dashboard = "\n".join(rendered(dashboard_of("ctpd.db"), 80, 24))
    return [*(ctpd("report", *form).out for form in forms), dashboard]


@pytest.mark.parametrize("give_up_cost", [None, 77_000.0])
def test_a_report_opens_with_the_chance_of_being_cut_off(give_up_cost):
    report = package.evaluate(flooded_street(0.65, give_up_cost), "omt", runs=20, workers=1)
    (result,) = report["results"]
    assert (result["p_good"], result["arrived_cost"]) == (pytest.approx(0.35), 3400)
    assert (report["unit"], report["assumptions"]) == ("m", ["Depths are in feet."])
    for command in (("report",), ("info", "test"), ("solve", "test", "--questions", 0)):
        shown = ctpd(*command).out
        first = next(line for line in shown.splitlines() if "%" in line)
        assert "35%" in first and "65%" in first
        assert "3.4 km" in shown
        assert command[0] == "solve" or "Depths are in feet." in shown
    assert all(re.search(r"3\.40 \S+ 0\.00 km", screen) for screen in every_screen())
    assert ctpd("info", "test", "--json").json()["clairvoyant_travel"] == 3400


def test_when_nobody_arrives_there_is_no_travel():
    (result,) = package.evaluate(flooded_street(1, 77_000.0), "omt", runs=5, workers=1)["results"]
    assert (result["p_good"], result["arrived"], result["mean_cost"]) == (0, 0, 77_000)
    travel = "arrived_cost", "arrived_median", "arrived_p95", "clairvoyant_travel"
    assert {result[name] for name in travel} == {None}
    solution = ctpd("solve", "test", "--questions", 0).out
    assert " 0% arrive" in ctpd("report").out and " 0% arrive" in solution
    assert not any("77" in screen for screen in (*every_screen(), solution.partition("search")[0]))
    assert ctpd("info", "test").out.count("77") == 1  # as the cost of giving up
    assert [each.get_text() for each in package.plot().axes[0].texts] == ["0% arrive"]
    assert rows("ctpd.db", "SELECT unit, arrived, arrived_cost FROM policy_summary") == [
        ("m", 0, None)
    ]


def test_a_policy_that_gives_up_on_the_hard_trips_does_not_look_better():
    """The short road is open half the time. The quitter never takes the long one."""

    def quitter(situation):
        return situation.give_up() if situation.p_blocked[0] == 1 else "g"

    instance = replace(make(("s", "g", 1, 0.5), ("s", "g", 9, 0)), give_up_cost=20.0)
    report = package.evaluate(instance, ["omt", quitter], runs=40, workers=1)
    (omt, other), (comparison,) = report["results"], report["comparisons"]
    assert other["arrived_cost"] == 1 < omt["arrived_cost"]
    assert comparison["arrived_difference"] == 0
    assert comparison["arrival_gap"] == pytest.approx(other["arrived"] - 1)
    lines = ctpd("report").out.splitlines()
    assert "omt, 100% arrive" in lines[0] and lines[-1].startswith("quitter: fewer runs arrived")
    with opened("ctpd.db") as database:
        (comparison,) = build_report(database, 1).comparisons
    assert saving(replace(comparison, arrived_difference=-0.5)).style != "green"


def test_instances_in_different_units_get_no_mean_travel():
    timed = flooded_street(0.2).with_network(costs=[720.0], unit="s")
    package.evaluate([flooded_street(0.2), replace(timed, name="timed")], "omt", runs=5, workers=1)
    shown = ctpd("report").out
    assert "3.40 ± 0.00 km" in shown and "12.0 ± 0.0 min" in shown and "2,060" not in shown


def test_the_tail_over_instances_is_that_of_all_their_arrivals():
    far = replace(flooded_street(0.9, 1e6).with_network(costs=[9000.0]), name="far")
    report = package.evaluate([flooded_street(0.1, 1e6), far], "omt", runs=20, workers=1)
    (overall,) = report["overall_results"]
    assert overall["arrived_median"] == 3400 < overall["arrived_cost"] < overall["arrived_p95"]


def test_more_arrivals_than_the_chance_allows_are_called_luck():
    package.evaluate(flooded_street(0.5, 1e6), "omt", runs=20, workers=1)
    with opened("ctpd.db") as database:
        report = build_report(database, 1)
    for arrived in (0.4, 0.5, 0.6):
        results = [replace(report.overall_results[0], arrived=arrived)]
        assert ("lucky" in answer(replace(report, overall_results=results))) == (arrived > 0.5)


def test_a_plot_gives_each_policy_its_colour():
    policies = ["omt", "hop:rollouts=64"]
    package.evaluate(flooded_street(0.2), policies, runs=5, workers=1)
    colours = [line.get_color() for line in package.plot().axes[0].lines[:2]]
    assert colours == [policy_colour(each, policies) for each in policies]


def test_solve_gives_the_optimal_policy_s_arrivals_and_travel():
    """It looks at the road from a, and gives up there if it is blocked."""
    instance = replace(make(("s", "a", 2, 0), ("a", "g", 3, 0.25)), give_up_cost=100.0)
    found = ctpd("solve", saved(instance), "--json").json()
    assert found["arrived_exact"]
    assert (found["arrived"], found["arrived_cost"]) == pytest.approx((0.75, 5))
    assert found["expected_cost"] == pytest.approx(0.75 * 5 + 0.25 * 102)


def test_a_plan_with_too_many_branches_has_its_arrivals_sampled(monkeypatch):
    instances = [replace(each, give_up_cost=60.0) for each in wider_maps(8)]
    exact = [solved(each)[0] for each in instances]
    monkeypatch.setattr(solving, "_MOST_BRANCHES", 4)
    pairs = [(one, solved(each)[0]) for one, each in zip(exact, instances, strict=True)]
    errors = [one.arrived - other.arrived for one, other in pairs if not other.arrived_exact]
    assert errors and abs(sum(errors) / len(errors)) < 0.05
