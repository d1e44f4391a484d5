"""Trips on one layout meet the same weathers, and scenarios come in proportion to their weights."""

from dataclasses import replace

import numpy as np
import pytest

from ctpd.analysis.intervals import Sample, mean_over_instances, share_over_instances
from ctpd.maps.generators import grid
from ctpd.sampling.chance import clairvoyance, draw_weather
from tests.support.floods import hazard, street

RIVER = hazard(
    "river",
    ("minor", 0.3, dict.fromkeys(range(0, 40, 3), 0.5)),
    ("major", 0.1, dict.fromkeys(range(40), 0.7)),
)
TOWN = replace(grid(5, 5, seed=1).replace(p_blocked=0.15), give_up_cost=1000.0).with_network(
    hazards=(RIVER,)
)


def weathers(instance, runs=60, seed=0):
    return [draw_weather(instance, seed, index) for index in range(runs)]


def blocks(instance):
    return np.array([list(weather.blocked) for weather in weathers(instance)])


def test_other_trips_and_costs_meet_the_same_weathers():
    neighbours = tuple(TOWN.network.roads[7][:2])  # whose road no trip to both can use
    others = (
        replace(TOWN, start=12),
        replace(TOWN, goals=neighbours, give_up_cost=3.0),
        TOWN.with_network(costs=TOWN.network.costs[::-1]),
    )
    assert all(weathers(other) == weathers(TOWN) for other in others)
    assert weathers(TOWN, seed=1) != weathers(TOWN)


def test_a_change_to_one_road_changes_that_road_alone():
    before = blocks(TOWN)
    closed, safer = blocks(TOWN.replace(closed=[3])), blocks(TOWN.replace(p_blocked={3: 0.05}))
    for after in (closed, safer):
        assert np.flatnonzero((after != before).any(axis=0)).tolist() == [3]
    assert (safer <= before).all()


def test_without_giving_up_a_run_keeps_its_weather_if_that_is_good():
    drawn = weathers(TOWN)
    assert 10 < sum(clairvoyance(TOWN, each).reachable for each in drawn) < 60
    for first, good in zip(drawn, weathers(replace(TOWN, give_up_cost=None)), strict=True):
        assert clairvoyance(TOWN, good).reachable
        assert (good == first) == clairvoyance(TOWN, first).reachable


@pytest.mark.parametrize("seed", range(5))
def test_every_prefix_of_the_runs_has_the_scenarios_in_proportion(seed):
    zones = [hazard(f"zone {at}", ("closed", 0.5, {at: 1})) for at in range(2)]
    instance = TOWN.with_network(hazards=(*zones, RIVER))
    drawn, runs = [each.scenarios for each in weathers(instance, 300, seed)], np.arange(1, 301)
    for at, outcome, weight in ((2, 0, 0.3), (2, 1, 0.1), (2, None, 0.6), (0, 0, 0.5), (1, 0, 0.5)):
        counts = np.cumsum([each[at] == outcome for each in drawn])
        assert np.abs(counts - weight * runs).max() < 4  # by chance alone, about 15
    assert sum(each[:2] == (0, 0) for each in drawn) == pytest.approx(75, abs=6)


def test_good_weathers_have_the_scenarios_in_proportion_to_their_chances_of_being_good():
    river = hazard("river", ("minor", 0.3, {0: 0}), ("major", 0.5, {0: 1}))
    drawn = [each.scenarios[0] for each in weathers(street(1, river), 500)]
    assert (drawn.count(0), drawn.count(1)) == (pytest.approx(300, abs=10), 0)


@pytest.mark.parametrize(("p_blocked", "hazards"), [(0.3, ()), (0.15, (RIVER,))])
def test_intervals_over_trips_on_one_network_cover_the_truth(p_blocked, hazards):
    """The trips share most of their luck, so taken as independent they would cover far less."""
    town = TOWN.replace(p_blocked=p_blocked).with_network(hazards=hazards)
    trips = [replace(town, start=start) for start in (0, 1, 2, 5, 6, 10)]
    costs = np.array(
        [
            [[clairvoyance(trip, each).cost for trip in trips] for each in weathers(town, 40, seed)]
            for seed in range(100)
        ]
    ).transpose(0, 2, 1)  # by seed, trip and run
    arrived, runs = costs < 1000, np.arange(40)
    covered = []
    for own, flags in zip(costs, arrived, strict=True):
        mean = mean_over_instances([Sample("town", runs, each, 40) for each in own])
        share = share_over_instances([Sample("town", runs, each, 40) for each in flags])
        pairs = zip(own, flags, strict=True)
        travel = mean_over_instances([Sample("town", runs[at], each[at], 40) for each, at in pairs])
        apart = mean_over_instances([Sample(at, runs, each, 40) for at, each in enumerate(own)])
        covered.append(
            [
                abs(mean.value - costs.mean()) < mean.ci95,
                share.low < arrived.mean() < share.high,
                abs(travel.value - costs[arrived].mean()) < travel.ci95,
                abs(apart.value - costs.mean()) < apart.ci95,
            ]
        )
    *honest, as_if_independent = np.mean(covered, axis=0)
    assert min(honest) >= 0.89 > as_if_independent
