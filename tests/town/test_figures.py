"""An analysis's figures agree with a listing of every weather, and their intervals hold."""

import math
from dataclasses import replace

import numpy as np
import pytest

from ctpd.model.columns import Texts
from ctpd.model.cuts import Cut
from ctpd.model.ending import shortest_trip
from ctpd.model.hazards import Hazard, packed_parts
from ctpd.town.analysis import Analysis, Area
from ctpd.town.demonstration import river_town
from ctpd.town.figures import as_json
from tests.support.floods import flooded, hazard
from tests.support.maps import make
from tests.support.towns import findings_of, town_of
from tests.support.traffic_rules import Driver, streets

SATNAV = ("omt",)
# From s the ford is 2 away, and the hill 10. Only the first can be blocked.
FORK = make(("s", "a", 1, 0), ("a", "g", 1, 0), ("s", "g", 10, 0))


def figures(town, **terms):
    return as_json(findings_of(Analysis(town, **terms)))


def listed(instance, start, within):
    """An origin's exact figures."""
    trip = replace(instance, start=start, backing_out=True)
    if not shortest_trip(trip, start) or not (driver := Driver(trip)).p_good:
        return {"p_reachable": 0.0}
    exact = {"p_reachable": driver.p_good}
    costs = {"clairvoyant": driver.clairvoyant.get, "omt": lambda w: driver.optimistic_trip(w)[0]}
    for name, cost in costs.items():
        exact[f"cost_{name}"] = driver.mean(cost)
        exact[f"within_{name}"] = driver.p_good * driver.mean(lambda w, c=cost: c(w) <= within)
    return exact


def small_town(seed):
    instance = streets(seed, locations=6, extra_roads=3, bans=2, one_way=0.3)
    return flooded(instance, seed, hazards=seed % 3, share=0.3) if seed % 3 else instance


@pytest.mark.parametrize("seed", range(6))
def test_each_origin_agrees_with_a_listing_of_every_weather(seed):
    instance = small_town(seed)
    found = figures(town_of(instance), policies=SATNAV, within=9.0, weathers=20_000)
    for start, row in enumerate(found["origins"]):
        for key, exact in listed(instance, start, 9.0).items():
            assert row[key] == pytest.approx(exact, abs=2.2 * row[f"{key}_ci95"] + 1e-9), (
                start,
                key,
            )


def test_intervals_cover_as_they_claim():
    instance, hits = small_town(1), {"origins": [], "summary": []}
    exact = [listed(instance, start, 9.0) for start in range(len(instance.locations))]
    arrived = sum(each["p_reachable"] for each in exact)
    paid = sum(each["p_reachable"] * each.get("cost_omt", 0) for each in exact)
    in_time = sum(each.get("within_omt", 0) for each in exact)
    for seed in range(150):
        found = figures(town_of(instance), policies=SATNAV, within=9.0, weathers=600, seed=seed)
        summary = found["summary"]
        cut_off = summary["weight"] - summary["disconnected"] - arrived
        totals = {"cut_off": cut_off, "cost_omt": paid / arrived, "within_omt": in_time}
        for kind, row, due in [
            ("summary", summary, totals),
            *zip(["origins"] * 9, found["origins"], exact, strict=False),
        ]:
            hits[kind] += [
                abs(row[key] - value) <= row[f"{key}_ci95"]
                for key, value in due.items()
                if row[f"{key}_ci95"] and value not in (0, 1)
            ]
    assert [0.92 < np.mean(each) < 0.98 for each in hits.values()] == [True, True]


def test_a_rare_flood_has_weathers_of_its_own_and_its_own_weight():
    river = hazard("river", ("rare", 1e-4, {1: 0.5, 2: 0.5}))
    found = figures(town_of(FORK.with_network(hazards=(river,))), weathers=4000)
    rare, none = found["scenarios"]
    assert (rare["weathers"], none["weathers"], none["scenario"]) == (3999, 1, None)
    assert rare["cut_off"] == pytest.approx(0.5, abs=2 * rare["cut_off_ci95"])
    assert found["summary"]["cut_off"] == pytest.approx(1e-4 * rare["cut_off"])
    assert (none["cut_off"], none["cut_off_ci95"]) == (0, 0)


def test_by_default_the_totals_are_good_to_a_hundredth():
    river = hazard("river", ("low", 0.7, {1: 0.1}), ("high", 0.3, {1: 0.6, 2: 0.2}))
    found = figures(town_of(FORK.with_network(hazards=(river,))), within=5.0)
    summary = found["summary"]
    assert 5_000 < found["weathers"] < 50_000
    for name in found["travellers"]:
        assert 0.005 < summary[f"cost_{name}_ci95"] / summary[f"cost_{name}"] <= 0.01
        assert summary[f"within_{name}_ci95"] <= 0.01 * summary[f"within_{name}"]


def test_a_town_with_no_doubt_needs_one_weather_for_each_scenario():
    river = hazard("river", ("low", 0.25, {1: 1}), ("high", 0.25, {1: 1, 2: 1}))
    found = figures(town_of(FORK.with_network(hazards=(river,)), [FORK.start]), within=11.0)
    (row,) = found["origins"]
    assert found["weathers"] == 3
    assert (row["p_reachable"], row["within_clairvoyant"], row["within_omt"]) == (0.75, 0.75, 0.5)
    assert (row["cost_clairvoyant"], row["cost_omt"]) == pytest.approx((14 / 3, 16 / 3))
    assert {value for key, value in row.items() if key.endswith("ci95")} == {0}


def test_scenarios_past_the_strata_s_limit_and_of_other_hazards_have_their_own_figures():
    many = hazard("river", *((f"level {at}", 0.01, {1: at % 2}) for at in range(100)))
    wind = hazard("wind", ("gale", 0.5, {2: 1}))
    found = figures(town_of(FORK.with_network(hazards=(many, wind)), [FORK.start]), weathers=20_000)
    by_name = {(row["hazard"], row["scenario"]): row for row in found["scenarios"]}
    assert len(by_name) == 102
    assert by_name["river", "level 8"]["cut_off"] == by_name["wind", None]["cut_off"] == 0
    for row in by_name["river", "level 7"], by_name["wind", "gale"]:
        assert row["cut_off"] == pytest.approx(0.5, abs=2 * row["cut_off_ci95"])
    assert found["summary"]["cut_off"] == pytest.approx(0.25, abs=0.01)


def test_a_flooded_goal_serves_nobody_in_that_flood():
    instance = make(("s", "g", 1, 0), ("s", "h", 5, 0))
    high = replace(hazard("", ("high", 0.25, {})).scenarios[0], flooded_locations=Texts.of("g"))
    goals = tuple(instance.network.numbers[name] for name in "gh")
    instance = replace(instance.with_network(hazards=(Hazard("river", (high,)),)), goals=goals)
    found = figures(town_of(instance, [instance.start, goals[0]]))
    elsewhere, at_the_goal = found["origins"]
    # The satnav learns of the water only when it gets there.
    assert (elsewhere["cost_clairvoyant"], elsewhere["cost_omt"]) == (2, 2.5)
    assert (elsewhere["p_flooded"], at_the_goal["status"]) == (0, "flooded")
    assert (at_the_goal["p_reachable"], at_the_goal["cost_omt"]) == (1, 1.5)
    assert [(each["p_flooded"], each["people_omt"]) for each in found["goals"]] == [
        (0.25, 1.5),
        (0, 0.5),
    ]


@pytest.mark.parametrize("from_depots", [False, True])
def test_a_further_goal_that_floods_cuts_nobody_off(from_depots):
    instance = make(("s", "h", 1, 0), ("h", "g", 1, 0))
    high = replace(hazard("", ("high", 1, {0: 0.6})).scenarios[0], flooded_locations=Texts.of("h"))
    goals = tuple(instance.network.numbers[name] for name in "gh")
    instance = replace(instance.with_network(hazards=(Hazard("river", (high,)),)), goals=goals)
    (origin,) = figures(town_of(instance, [instance.start], from_depots))["origins"]
    assert origin["p_reachable"] == pytest.approx(0.4, abs=0.02)
    assert origin["cost_clairvoyant"] == origin["cost_scout"] == 2


@pytest.mark.parametrize("seed", range(6))
def test_sampling_goes_on_until_a_rare_block_with_a_long_detour_has_been_met(seed):
    instance = make(("s", "g", 1, 0.002), ("s", "g", 500, 0))
    found = findings_of(Analysis(town_of(instance, [instance.start]), (), seed=seed))
    assert found.overall.summary["cost_clairvoyant"] == pytest.approx(1.998, abs=0.4)
    assert found.weathers <= 50_000


@pytest.mark.parametrize("from_depots", [False, True])
@pytest.mark.parametrize("along", [0.2, 0.5, 0.9])
def test_an_origin_within_a_road_meets_only_the_water_on_its_own_way(along, from_depots):
    instance = make(("g", "s", 10, 0.2), ("s", "g", 4, 0.5))
    (flood,) = hazard("", ("flood", 0.5, {0: 0.7})).scenarios
    flood = replace(
        flood, wet_parts=packed_parts(np.array([[0, 0.3, 0.4, 0.7], [0, 0.6, 0.7, 0.3]]))
    )
    instance = instance.with_network(
        hazards=(Hazard("river", (flood,)),), coordinates=[(0, 0), (9, 0)]
    )
    cut = replace(instance, cuts=(Cut(0, along, 0, 1, 0, "home"),)).on(instance.network)
    exact = listed(replace(cut, goals=(2,)), cut.goal, 9) if from_depots else listed(cut, 2, 9)
    town = town_of(instance, [(0, along)], from_depots)
    (row,) = figures(town, policies=SATNAV, within=9.0, weathers=20_000)["origins"]
    for key, value in exact.items():
        assert row[key] == pytest.approx(value, abs=2.2 * row[f"{key}_ci95"] + 1e-9), key


def test_the_next_depot_sends_a_crew_when_the_nearest_cannot_get_through():
    instance = make(("g", "a", 1, 0), ("a", "s", 1, 0), ("h", "s", 7, 0))
    depots = tuple(instance.network.numbers[name] for name in "gh")
    instance = replace(
        instance.with_network(hazards=(hazard("", ("flood", 0.5, {1: 1})),)), goals=depots
    )
    found = figures(town_of(instance, [instance.start], from_depots=True), policies=SATNAV)
    assert [each["cost_clairvoyant"] for each in found["scenarios"]] == [7, 2]
    assert [each["cost_omt"] for each in found["scenarios"]] == [1 + 7, 2]
    assert [each["people_omt"] for each in found["goals"]] == [0.5, 0.5]


def test_roads_that_are_always_blocked_are_open_when_dry():
    instance = make(
        ("s", "g", 1, 1), ("s", "a", 2, 0), ("a", "g", 2, 0), ("b", "g", 3, 1), ("x", "y", 1, 0)
    )
    found = figures(town_of(instance, [instance.network.numbers[name] for name in "sbx"]))
    assert [(row["cost_dry"], row["cost_omt"]) for row in found["origins"]] == [
        (1, 4),
        (3, None),
        (None, None),
    ]
    assert [found["summary"][key] for key in ("disconnected", "cut_off", "cost_dry")] == [1, 1, 1]


def test_areas_sum_their_origins_by_weight():
    town = town_of(small_town(4))
    weights, areas = np.arange(6.0), np.array([0, 0, 2, 2, 2, -1])
    town = replace(town, origins=town.origins._replace(weights=weights, areas=areas))
    found = figures(replace(town, areas=tuple(map(Area, "abc"))), within=9.0, weathers=300)
    for row in *found["areas"], found["summary"]:
        own = [each for each in found["origins"] if each["area"] == row.get("area", each["area"])]

        def total(*keys, own=own):
            return sum(math.prod(each[key] or 0 for key in ("weight", *keys)) for each in own)

        arrived = row["weight"] - row["disconnected"] - row["cut_off"]
        assert (row["weight"], arrived) == pytest.approx((total(), total("p_reachable")))
        assert row["within_scout"] == pytest.approx(total("within_scout"))
        assert (row["cost_omt"] or 0) * arrived == pytest.approx(total("p_reachable", "cost_omt"))


def test_the_curve_passes_through_those_who_are_in_time():
    found = findings_of(Analysis(town_of(small_town(4)), within=9.0, weathers=300))
    (at,) = np.flatnonzero(np.isclose(found.curve_costs, 9.0))
    for name, curve in found.overall.curves.items():
        assert curve[at] == pytest.approx(found.overall.summary[f"within_{name}"])


def test_a_road_that_is_made_safer_meets_the_same_floods():
    def arrivals(chance):
        instance = make(("s", "g", 1, chance), ("a", "g", 1, 0.5))
        town = town_of(instance, [instance.start, instance.network.numbers["a"]])
        return [row["p_reachable"] for row in figures(town, policies=(), weathers=50)["origins"]]

    (before, other), (after, same) = arrivals(0.5), arrivals(0.2)
    assert (after > before, same) == (True, other)


@pytest.mark.parametrize(("from_depots", "share"), [(False, 0.75), (True, 0.4)])
def test_scout_removes_most_of_the_satnav_s_waste_in_a_river_town(from_depots, share):
    town = replace(river_town(seed=1, junctions=600), from_depots=from_depots)
    summary = figures(town, weathers=100)["summary"]
    least, satnav, scout = (summary[f"cost_{each}"] for each in ("clairvoyant", "omt", "scout"))
    assert satnav > 1.1 * least
    assert share < (satnav - scout) / (satnav - least) < 1
