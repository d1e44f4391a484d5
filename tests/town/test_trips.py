"""Each origin's trip in each weather is the one that an ordinary run makes."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from ctpd.analysis.access_trips import ordinary_trips
from ctpd.model.network import cost_after
from ctpd.policies.omt import Omt
from ctpd.town.analysis import Analysis
from ctpd.town.simulation import Simulator
from ctpd.town.study import Study
from ctpd.town.trips import Tolls
from tests.support.maps import at_start, trip_cost
from tests.support.maps import town as town_grid
from tests.support.towns import tangled, town_of

LANES = 3


def costs_by_traveller(simulator, block):
    """[travellers, origins, lanes], infinite where the traveller does not arrive."""
    tallies = []
    for tally in simulator.travel(block):
        arrives = tally.arrives[:, None] >> np.arange(LANES, dtype=np.uint64) & np.uint64(1)
        tallies.append((np.where(arrives, tally.costs[:, :LANES], math.inf), tally.users.copy()))
    return np.array([costs for costs, _ in tallies]), [users for _, users in tallies]


def wild_tolls(network, seed):
    """Tolls and hypotheses with no sense in them, which make scout change its mind often."""
    random, roads = np.random.default_rng(seed), len(network.roads)
    is_unknown = np.tile(np.frombuffer(network.blockage.certainties, np.uint8) == 0, 2)
    by_way = random.exponential(np.median(network.costs), (3, 2 * roads)) * is_unknown
    return Tolls(by_way, random.uniform(0.05, 0.95, (roads, 3)), np.array([1, 0.8, 0.6]))


def check_town(seed, from_depots, ties):
    instance, places = tangled(seed, ties)
    town = town_of(instance, places, from_depots)
    sensors = tuple(range(0, len(instance.roads), 4)) if seed % 4 == 3 else ()
    study, met = Study(Analysis(town, sensors=sensors)), Counter()
    tolls = wild_tolls(study.simulator.instance.network, seed)
    simulator = Simulator(town.instance, study.question, tolls)
    ((block, _),) = simulator.weathers.blocks(
        seed, study.strata[seed % len(study.strata)], range(LANES)
    )
    costs, users = costs_by_traveller(simulator, block)
    counted = np.zeros((2, len(instance.roads)))
    for (origin, lane), least in np.ndenumerate(costs[0]):
        trips = ordinary_trips(town, simulator, block, lane, origin)
        assert bool(trips) == (least < math.inf)
        met["cut off"] += not trips
        met["relays"] += len(trips) > 1
        for policy, due in enumerate(costs[1:, origin, lane] if trips else ()):
            steps = [step for trip in trips for step in trip.steps[policy]]
            assert sum(step.outcome.cost for step in steps if step.outcome) == pytest.approx(due)
            assert steps[-1].outcome.status == "done"
            for trip in trips:
                taken = {
                    leg.road
                    for step in trip.steps[policy]
                    if step.decision
                    for leg in step.decision.path
                }
                counted[policy, [road for road in taken if road < len(instance.roads)]] += 1
            for move in (step.decision for step in steps if step.decision):
                assert cost_after(0, move.path) == pytest.approx(move.travel_costs[move.choice])
                met["traps"] += move.backs_out
        if trips:
            last, weather, (steps, _) = trips[-1]
            starts = simulator.instance.goals if from_depots else [last.start]
            shortest = (weather.clairvoyant_trip(replace(last, start=each)) for each in starts)
            assert min(each.cost for each in shortest if each) == pytest.approx(least)
            if not ties:
                paid = trip_cost(at_start(last, weather), weather, Omt())
                assert paid == pytest.approx(steps[-1].outcome.cost)
    # An origin's own road counts as used in any case, so only the others are compared.
    others = np.setdiff1d(np.arange(len(instance.roads)), town.origins.roads)
    assert np.array_equal(np.array(users)[1:, others], counted[:, others])
    return met


@pytest.mark.parametrize("ties", [False, True])
@pytest.mark.parametrize("from_depots", [False, True])
@pytest.mark.parametrize(
    "seeds", [range(12), pytest.param(range(120, 200), marks=pytest.mark.slow)]
)
def test_every_trip_is_a_lawful_run_of_the_same_cost(seeds, from_depots, ties):
    met = sum((check_town(seed, from_depots, ties) for seed in seeds), Counter())
    assert met["cut off"] and (met["traps"] or ties)
    assert bool(met["relays"]) == from_depots


@pytest.mark.parametrize("from_depots", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_the_roads_that_the_clairvoyant_uses_add_up_to_what_it_pays(seed, from_depots):
    town = town_of(town_grid(7, seed, p_blocked=0.25), from_depots=from_depots)
    study = Study(Analysis(town))
    sums = study.simulator.simulate(study.key, study.strata[0], range(30, 100)).sums
    _, arrived, paid, _ = sums.origins[0].sum(axis=0)
    assert sums.roads[0] @ town.instance.network.costs == pytest.approx(paid)
    assert sums.goals.sum() == arrived
