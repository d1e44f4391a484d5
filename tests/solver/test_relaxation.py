"""The lower bound from revealing all but a few roads."""

import csv
import itertools
import math
from dataclasses import replace
from pathlib import Path

import pytest

import ctpd as api
from ctpd import load
from ctpd.analysis.solving import sample_clairvoyance, sample_relaxation
from ctpd.maps.generators import delaunay, figure1
from ctpd.model.belief import Belief
from ctpd.sampling.chance import draw_weather
from ctpd.solver import relaxation
from ctpd.solver.relaxation import estimate_regrets, revealing_rounds
from tests.support.brute_force import BruteForce
from tests.support.maps import make
from tests.support.program import DEADLINE, ctpd
from tests.support.solving import saved, small_maps, solved, wider_maps, with_hazards


def exact_bound(instance, truth):
    def cost(weather):
        *_, last = revealing_rounds(Belief.initial(instance), weather, key=0)
        return last.optimal_cost

    return truth.mean(cost)


def test_over_every_weather_it_lies_between_clairvoyance_and_the_optimum(monkeypatch):
    monkeypatch.setattr(relaxation, "_MOST_HIDDEN", 2)
    gained = short = 0
    for instance in itertools.chain(small_maps(3), wider_maps(3), map(with_hazards, range(15))):
        if len((truth := BruteForce(Belief.initial(instance))).weathers) <= 130:
            least, most = truth.hindsight(instance.start), truth.optimal(instance.start)
            bound = exact_bound(instance, truth)
            assert least - 1e-9 <= bound <= most + 1e-9
            gained, short = gained + (bound > least + 1e-6), short + (bound < most - 1e-6)
    assert gained > 5
    assert short > 2


def test_what_stays_hidden_does_not_depend_on_the_hidden_roads():
    instance = replace(delaunay(15, seed=1), give_up_cost=300.0)
    weather = draw_weather(instance, 0, 0)
    *_, last = revealing_rounds(Belief.initial(instance), weather, key=5)
    flipped = bytes(b ^ (not s) for b, s in zip(weather.blocked, last.belief.status, strict=True))
    *_, other = revealing_rounds(Belief.initial(instance), replace(weather, blocked=flipped), key=5)
    assert flipped != weather.blocked
    assert other == last


def test_more_is_revealed_where_the_search_is_too_long(monkeypatch):
    monkeypatch.setattr(relaxation, "_WORK", 300)
    instance = delaunay(8, seed=1)
    weather = draw_weather(instance, 0, 0)
    *_, last = revealing_rounds(Belief.initial(instance), weather, key=0)
    assert last.belief.status.count(0) < 10
    assert last.optimal_cost == pytest.approx(BruteForce(last.belief).optimal(instance.start))


def test_a_road_s_regret_is_the_lesser_of_passing_it_up_and_trying_it_in_vain():
    gambles = ("s", "a", 3, 0), ("a", "g", 1, 0.5), ("s", "far", 50, 0), ("far", "g", 1, 0.5)
    regrets = estimate_regrets(Belief.initial(make(("s", "g", 20, 0), *gambles)), key=0)
    assert regrets.nonzero()[0].tolist() == [2]
    assert regrets[2] / 64 == pytest.approx(0.5 * 6, rel=0.4)


def test_samples_average_to_the_bound_even_where_good_weather_is_rare(monkeypatch):
    monkeypatch.setattr(relaxation, "_MOST_HIDDEN", 3)
    roads = ("s", "a", 5, 0), ("a", "b", 1, 0.5), ("s", "b", 30, 0.5), ("b", "g", 1, 0.998)
    instance = make(*roads, ("s", "g", 60, 0.9995))
    exact = exact_bound(instance, BruteForce(Belief.initial(instance)))
    found = sample_relaxation(instance, DEADLINE, 300)
    assert found.mean == pytest.approx(exact, abs=2 * found.ci95)
    assert found.ci95 < exact / 8


@pytest.mark.parametrize("sizes", [[10], pytest.param(range(5, 15), marks=pytest.mark.slow)])
def test_it_does_not_exceed_the_optimum_of_the_published_graphs(reference_data, sizes):
    for size in sizes:
        for path in sorted((reference_data / "small").glob(f"*_{size}.graph"))[:4]:
            found = sample_relaxation(instance := load(path), DEADLINE, 30)
            assert found.mean - 2 * found.ci95 <= solved(instance)[0].expected_cost + 1e-9


def test_it_is_well_above_clairvoyance(monkeypatch):
    monkeypatch.setattr("ctpd.analysis.solving._MOST_SAMPLES", 30)
    found = sample_relaxation(instance := delaunay(50, seed=0), DEADLINE)
    assert found.mean - found.ci95 > 1.1 * sample_clairvoyance(instance, DEADLINE).mean


def test_a_report_has_bounds_only_if_asked_and_none_with_sensing(monkeypatch):
    monkeypatch.setattr("ctpd.analysis.solving._REPORT_SAMPLES", 30)
    sensing = replace(figure1(), name="sensing", sensing_cost=1.0)
    ctpd("run", saved(figure1()), saved(sensing), "--policy", "omt", "--runs", 5, "--workers", 1)
    assert ctpd("report", "--json").json()["lower_bounds"] == []
    plain, declined = api.report(lower_bound=True)["lower_bounds"]
    assert math.isclose(plain["mean"], solved(figure1())[0].expected_cost)
    assert (declined["mean"], declined["samples"]) == (None, 0)
    out = ctpd("report", "--lower-bound", "--html", "report.html").out
    assert "90.0 ± 0.0" in out and "90.0 ± 0.0" in Path("report.html").read_text("utf-8")
    assert "sensing has no lower bound: a policy that senses could beat it." in out
    latex = ctpd("report", "--lower-bound", "--latex")
    assert r"& 90.0 $\pm$ 0.0 \\" in latex.out and "sensing has no lower bound" in latex.err
    first, second = csv.DictReader(ctpd("report", "--lower-bound", "--csv").out.splitlines())
    assert (float(first["lower_bound"]), second["lower_bound"]) == (plain["mean"], "")
    assert "over all scenarios" in ctpd("report", "--lower-bound", "--by-scenario", status=2).err
