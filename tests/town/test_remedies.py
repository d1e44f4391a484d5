"""The roads to protect and the sensors are the best there are, and gain what is claimed."""

import csv
import itertools
import json
from dataclasses import replace
from pathlib import Path
from random import Random

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

import ctpd as package
from ctpd.io.files import save
from ctpd.model.network import protect
from ctpd.town import protection
from ctpd.town.analysis import PRICE, ROADS, Analysis, Protection, Sensing
from ctpd.town.demonstration import river_town
from tests.support import faults
from tests.support.floods import hazard
from tests.support.maps import make, town, with_roads
from tests.support.program import ctpd, finish, wait_for
from tests.support.stores import rows, tamper, value
from tests.support.towns import findings_of, tangled, town_of

DB = "ctpd.db"
WEIGHTS = 0.5, 0.3, 0.2


def protected(place, budget, **terms):
    remedy = budget if isinstance(budget, Protection) else Protection(budget, ROADS)
    return findings_of(Analysis(place, (), remedy=remedy, **terms))


def roads_in(steps):
    return [road for step in steps for road in step["roads"]]


def sure_floods(side, seed):
    """A grid whose three floods leave no doubt, with people and prices that differ."""
    random, grid = Random(seed), town(side, seed, p_blocked=0)
    roads = range(len(grid.roads))
    floods = [{road: 1 for road in roads if random.random() < share} for share in (0.4, 0.55, 0.7)]
    river = hazard("river", *zip("abc", WEIGHTS, floods, strict=True))
    prices = [random.randint(1, 4) for _ in roads]
    place = town_of(grid.with_network(hazards=(river,), fields={"price": [*map(str, prices)]}))
    people = np.array([random.choice([1.0, 2, 5, 40]) for _ in grid.locations])
    return replace(place, origins=place.origins._replace(weights=people)), floods, prices


def served(place, floods, roads, within=None):
    """The people who are expected to reach the goal, by SciPy."""
    network, total = place.instance.network, 0.0
    for weight, flood in zip(WEIGHTS, floods, strict=True):
        own = [at for at in range(len(network.roads)) if at not in flood or at in roads]
        ends, size = (network.end_a[own], network.end_b[own]), len(network.locations)
        graph = coo_array((network.costs[own], ends), (size, size))
        costs = dijkstra(graph, directed=False, indices=place.instance.goal)
        total += weight * place.origins.weights[costs < (within or np.inf)].sum()
    return total


def most_served(place, floods, prices, budget):
    """The optimum, by a unit of flow from the goal to each junction that is served in a flood."""
    network = place.instance.network
    roads, nodes = len(network.roads), len(network.locations)
    own = nodes + 2 * roads  # a flood's variables: who is served, and the flows each way
    gains, constraints = np.zeros(roads + 3 * own), []
    incidence = np.zeros((nodes, roads))
    incidence[network.end_b, range(roads)], incidence[network.end_a, range(roads)] = 1, -1
    for at, (weight, flood) in enumerate(zip(WEIGHTS, floods, strict=True)):
        first = roads + at * own
        gains[first : first + nodes] = weight * place.origins.weights
        balance, limits = np.zeros((nodes, len(gains))), np.zeros((roads, len(gains)))
        balance[:, first : first + own] = np.hstack([-np.eye(nodes), incidence, -incidence])
        limits[:, :roads] = -nodes * np.eye(roads)
        limits[:, first + nodes : first + own] = np.hstack([np.eye(roads)] * 2)
        constraints.append(LinearConstraint(np.delete(balance, place.instance.goal, 0), 0, 0))
        constraints.append(LinearConstraint(limits[[*flood]], ub=0))
    constraints.append(LinearConstraint(np.pad(prices, (0, 3 * own)), ub=budget))
    is_choice = np.array([1] * roads + ([1] * nodes + [0] * 2 * roads) * 3)
    bounds = Bounds(0, np.where(is_choice, 1, nodes))
    return -milp(-gains, constraints=constraints, integrality=is_choice, bounds=bounds).fun


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(4, 16))]
)
def test_the_search_is_within_two_percent_of_the_optimum(seed, monkeypatch):
    monkeypatch.setattr(protection, "_MOST_SETS", 0)
    place, floods, prices = sure_floods(5, seed)
    if seed % 2:
        remedy = Protection(10, PRICE, "price")
    else:
        remedy, prices = Protection(5, ROADS), [1] * len(prices)
    found, before = protected(place, remedy), served(place, floods, ())
    assert sum(prices[road] for road in roads_in(found.steps)) <= remedy.budget
    for at, step in enumerate(found.steps, 1):
        after = served(place, floods, roads_in(found.steps[:at]))
        assert (step["gain"], step["gain_ci95"]) == (pytest.approx(after - before), 0)
    assert step["gain"] >= 0.98 * (most_served(place, floods, prices, remedy.budget) - before)
    assert step["gain"] >= max(each["gain"] for each in found.rivals)


@pytest.mark.parametrize("seed", range(4))
def test_with_a_limit_it_brings_the_most_people_within_it(seed, monkeypatch):
    monkeypatch.setattr(protection, "_MOST_SETS", 0)
    place, floods, prices = sure_floods(4, seed)
    plans = itertools.combinations(range(len(prices)), 3)
    best = max(served(place, floods, plan, 17.0) for plan in plans)
    gain = protected(place, 3, within=17.0).steps[-1]["gain"]
    assert gain == pytest.approx(best - served(place, floods, (), 17.0), rel=0.02)


def in_series():
    """Ten people are behind two flooded roads in a row, and one each behind two others."""
    roads = ("g", "a", 1, 0), ("a", "s", 1, 0), ("g", "b", 1, 0), ("g", "c", 1, 0)
    instance = make(*roads)
    river = hazard("river", ("high", 0.5, dict.fromkeys(range(4), 1)))
    instance = instance.with_network(hazards=(river,), fields={"kind": ["x", "y", "z", "z"]})
    return town_of(instance, [instance.network.numbers[name] for name in "s" * 10 + "bc"])


def test_two_roads_in_series_are_one_step():
    found = protected(in_series(), 3)
    assert [(len(each["roads"]), each["gain"]) for each in found.steps] == [(2, 5), (1, 5.5)]
    assert {each["rule"]: each["gain"] for each in found.rivals}["singles"] == 1


@pytest.mark.parametrize(
    ("terms", "steps"),
    [
        ({"rule_out": ("kind=x",)}, [[2], [3]]),
        ({"require": ("kind=z",)}, [[2, 3]]),
        ({"require": ("kind=y",), "rule_out": ("kind=z",)}, [[1], [0]]),
    ],
)
def test_roads_are_required_or_ruled_out_by_a_field(terms, steps):
    found = protected(in_series(), Protection(3, ROADS, **terms))
    assert [each["roads"] for each in found.steps] == steps


@pytest.mark.parametrize("from_depots", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_a_gain_is_what_the_protected_town_gains_in_the_same_weathers(seed, from_depots):
    instance, places = tangled(seed)
    place, terms = town_of(instance, places, from_depots), {"weathers": 2000}
    terms["within"] = float(np.median(instance.network.costs)) * 3 if seed % 2 else None
    found = protected(place, 3, **terms)
    raised = replace(instance, network=protect(instance.network, roads_in(found.steps)))
    after = findings_of(Analysis(town_of(raised, places, from_depots), (), **terms)).overall.summary
    key, sign = ("within_clairvoyant", 1) if seed % 2 else ("cut_off", -1)
    gain = sign * (after[key] - found.overall.summary[key])
    claimed = found.steps[-1] if found.steps else {"gain": 0, "gain_ci95": 0}
    assert claimed["gain"] == pytest.approx(gain, abs=2 * after[f"{key}_ci95"] + 1e-9)


def test_where_nothing_helps_nothing_is_chosen():
    instance = make(("s", "g", 1, 0), ("s", "g", 2, 0.5))
    for remedy in Protection(2, ROADS), Sensing(2):
        assert findings_of(Analysis(town_of(instance), remedy=remedy)).steps == []


def test_a_gauge_on_a_road_that_nobody_takes_wins_if_it_tells_of_the_flood():
    """Three fords in a row each tell a little of the flood, and the lane by the river tells all."""
    fords = ("s", "a", 20, 0), ("a", "b", 1, 0), ("b", "c", 1, 0), ("c", "g", 1, 0)
    instance = make(*fords, ("s", "g", 42, 0), ("g", "river", 1, 0))
    river = hazard("river", ("high", 0.5, {1: 0.6, 2: 0.6, 3: 0.6, 5: 1}))
    place = town_of(instance.with_network(hazards=(river,)), [instance.start])
    (sensor,) = findings_of(Analysis(place, remedy=Sensing(1))).steps
    assert sensor["road"] == 5
    assert sensor["gap_closed"] > 0.9


def least_cost_knowing(instance, road):
    """The exact solver's cost for one who knows that road's state before setting out."""
    chance = instance.roads[road].p_blocked
    found = [package.solve(instance.replace(p_blocked={road: each})) for each in (0, 1)]
    return (1 - chance) * found[0]["expected_cost"] + chance * found[1]["expected_cost"]


@pytest.mark.parametrize(
    "seed", [*range(3), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(3, 12))]
)
def test_a_sensor_is_as_good_as_the_exact_solver_would_choose(seed):
    random, grid = Random(seed), town(3, seed, p_blocked=0)
    rows = [(*(grid.locations[end] for end in road[:2]), road.cost, 0) for road in grid.roads]
    start, goal = grid.locations[grid.start], grid.locations[grid.goal]
    instance = with_roads(
        make(*rows, (start, goal, 45, 0), start=start, goal=goal),
        lambda road: road._replace(p_blocked=random.uniform(0.1, 0.5) * (road.cost < 45)),
    )
    costs = [least_cost_knowing(instance, road) for road in range(len(rows))]
    place = town_of(instance, [instance.start])
    (sensor,) = findings_of(Analysis(place, ("scout",), remedy=Sensing(1))).steps
    assert costs[sensor["road"]] == pytest.approx(min(costs), rel=0.005)


@pytest.fixture(scope="module")
def riverton(tmp_path_factory):
    path = tmp_path_factory.mktemp("town") / "town.json"
    save(river_town(seed=7, junctions=150).instance, path)
    return path


def test_access_confirms_what_protect_claims(riverton, db):
    terms = riverton, "--within", "3min", "--weathers", 600, "--db", db, "--json"
    files = "--csv", "steps.csv", "--gpkg", "steps.gpkg", "--html", "steps.html"
    found = ctpd("protect", *terms, "--length", "0.6km", *files).json()
    steps, roads = found["steps"], roads_in(found["steps"])
    assert 0 < sum(each["metres"] for each in steps) <= 600
    after = ctpd("access", *terms, "--protected", ",".join(map(str, roads))).json()["summary"]
    gain = after["within_clairvoyant"] - found["summary"]["within_clairvoyant"]
    assert gain == pytest.approx(steps[-1]["gain"], abs=steps[-1]["gain_ci95"])
    assert rows(db, "SELECT road, gain FROM access_steps ORDER BY step, road") == [
        (road, each["gain"]) for each in steps for road in each["roads"]
    ]
    listed = csv.DictReader(Path("steps.csv").read_text("utf-8-sig").splitlines())
    assert [row["name"] for row in listed] == [each["name"] for each in steps]
    ctpd("audit", "--recompute", "--db", db)
    tamper(db, "UPDATE remedy_steps SET gain = 2 * gain")
    assert ctpd("audit", 1, "--json", "--db", db, status=1).json()["faults"]


def test_access_confirms_what_sensors_claims(riverton):
    terms = {"weathers": 600, "policy": "scout", "workers": 1}
    found = package.sensors(riverton, count=2, **terms)
    informed = package.access(riverton, sensors=found.sensors.road, **terms)
    saving = found.summary["cost_scout"] - informed.summary["cost_scout"]
    assert 0 < saving == pytest.approx(found.sensors.saving.iloc[-1])
    assert package.access(found.analysis)["sensors"] == found["sensors"]
    informed.trip(informed.origins.origin[informed.origins.cost_scout.idxmax()])
    ctpd("audit")


def test_a_search_that_is_killed_goes_on_to_the_same_roads(riverton):
    terms = "protect", riverton, "--roads", 8, "--within", "3min", "--json"
    expected = ctpd(*terms, "--db", "alone.db").json()
    ctpd(*terms, "--queue")
    first = faults.daemon(DB, workers=1)
    wait_for(lambda: value(DB, "SELECT count(*) FROM preparations"))
    faults.kill(first)
    finish(faults.daemon(DB, "--until-idle"))
    assert ctpd("report", 1, "--json").json() == expected


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("protect --roads 0", "--roads"),
        ("protect --roads 2 --length 1km", "only one"),
        ("protect --length 5min", "--length"),
        ("protect --budget 5", "--price-field"),
        ("protect --budget nan --price-field name", "budget"),
        ("protect --budget 5 --price-field euros", "euros"),
        ("protect --budget 5 --price-field name", "--price-field"),
        ("protect --rule-out name", "FIELD=VALUE"),
        ("protect --require name=Nowhere", "Nowhere"),
        ("protect --require name!=Nowhere --roads 1", "budget"),
        ("sensors --count 21", "--count"),
        ("sensors --policy none", "policy"),
        ("access --sensors 1,x", "--sensors"),
        ("access --protected 99999", "--protected"),
    ],
)
def test_a_slip_is_refused_by_its_cause_and_nothing_is_stored(riverton, flags, cause):
    assert cause in ctpd(*flags.split(), riverton, status=2).err
    assert not Path(DB).exists()


@pytest.mark.parametrize(
    ("prices", "decimal"),
    [
        (("1.500", "12.000", "800"), "comma"),
        (("1,500", "12,000", "800"), "point"),
        (("1.500,00", "12.000,00", "800"), None),
        (("1500.5", "12000", "800"), "comma"),  # which is meant for another file
    ],
)
def test_prices_are_read_as_people_write_them(prices, decimal):
    lines = [f"g;{end};1;0;{price}" for end, price in zip("abc", prices, strict=True)]
    Path("roads.csv").write_text("\n".join(["u;v;cost;p_blocked;price", *lines]))
    terms = {"goal": "g", "block_prob": 0.5, "budget": 1000, "price_field": "price", "workers": 1}
    found = package.protect("roads.csv", decimal=decimal, **terms)
    assert [(each["roads"], each["spent"]) for each in found["steps"]] == [([2], 800)]
    if len(prices[0]) == 5:
        with pytest.raises(package.InputError, match=r"road 0.*--decimal"):
            package.protect("roads.csv", **terms)


def test_a_line_that_is_cut_at_a_junction_shares_its_price():
    lines = {200: [[0, 0], [0.01, 0], [0.04, 0]], 500: [[0.01, 0], [0.01, 0.01]]}
    features = [
        {
            "type": "Feature",
            "properties": {"price": price},
            "geometry": {"type": "LineString", "coordinates": points},
        }
        for price, points in lines.items()
    ]
    Path("roads.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": features})
    )
    terms = {"goal": (0, 0), "block_prob": 0.5, "budget": 200, "price_field": "price"}
    found = package.protect("roads.geojson", workers=1, **terms)
    assert list(found.steps.spent) == pytest.approx([50, 200])
