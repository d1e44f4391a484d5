"""Scout within a corridor. The limits are scaled down, so that a town counts as a city."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest

from ctpd.graph import corridors
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import BLOCKED
from ctpd.model.network import columns_of
from ctpd.model.paths import shortest_paths
from ctpd.policies.scout import areas
from ctpd.policies.scout.areas import WHOLE_MAP, area_at, first_level
from ctpd.policies.scout.policy import Scout
from ctpd.policies.scout.tolls import learnt_tolls
from ctpd.sampling.chance import draw_weather
from tests.support.floods import flooded
from tests.support.maps import at_start, make, query_for, town, travel, weather_of, widened
from tests.support.scouting import ready


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    monkeypatch.setattr(corridors, "NARROWEST", 16)
    monkeypatch.setattr(areas, "_LARGE", 64)
    monkeypatch.setattr(areas, "_FEWEST", 16)


def first_area(instance):
    return area_at(instance, first_level(instance))


def level_of(belief):
    toll_map, _ = Scout().with_preparation(b"").tolls_at(belief, key=0)
    return toll_map.area.level


def short_trip(seed, p_blocked=0.1, uncertain=1.0):
    instance = town(24, seed, p_blocked, uncertain)
    costs = shortest_paths(instance, instance.start).cost
    return replace(instance, goals=(sorted(costs, key=costs.get)[25],))


@pytest.mark.parametrize("seed", range(6))
def test_trips_end_with_one_way_roads_hazards_and_sensing(seed):
    instance = short_trip(seed, uncertain=[1, 0.4][seed % 2])
    instance = widened(instance, seed, one_way=0.1, goals=1, give_up=20) if seed % 3 else instance
    instance = flooded(instance, seed, share=0.02) if seed > 3 else instance
    instance = replace(instance, sensing_cost=0.1) if seed in (0, 5) else instance
    assert len(first_area(instance).locations) < len(instance.locations) / 1.5
    policy = ready(Scout(practice=2), instance)
    for weather in (draw_weather(instance, 0, index) for index in range(4)):
        belief = at_start(instance, weather)
        while not instance.is_goal(belief.location):
            _, step = next(travel(belief, weather, policy))
            if step.gives_up:
                assert not weather.clairvoyant_trip(instance) or belief.is_cut_off()
                break
            assert step.sensed_road is None or belief.chance_blocked(step.sensed_road) % 1
            seen = weather.seen_from(step.target, belief) + weather.sensed(step.sensed_road)
            belief = belief.updated(step.target, seen)


def test_a_corridor_gives_the_estimates_of_the_whole_map(monkeypatch):
    monkeypatch.setattr(areas, "_FEWEST", 100)
    monkeypatch.setattr(areas, "_LARGE", 200)
    instance = short_trip(1)
    assert first_level(instance) != WHOLE_MAP
    query = query_for(at_start(instance, draw_weather(instance, 0, 0)))
    found = [Scout(20_000, margin=1000, corridor=each).estimate(query) for each in (True, False)]
    assert found[0].costs == pytest.approx(found[1].costs, rel=0.01)


def ring(size):
    """A short way with a doubtful road, a dear way round, and a lane that leads nowhere."""
    roads = [("s", "a", 1, 0), ("a", "g", 1, 1e-6), ("s", "b", 2, 0), ("b", "g", 2, 1e-6)]
    names = ["s", *map(str, range(size)), "g"]
    roads += [(one, other, 1, 1e-6) for one, other in itertools.pairwise(names)]
    return make(*roads)


def test_the_corridor_widens_when_its_ways_are_blocked():
    instance = ring(200)
    belief = Belief.initial(instance).updated(instance.start, [Sighting(4, False)])
    assert level_of(belief) == first_level(instance) != WHOLE_MAP
    belief = belief.updated(instance.start, [Sighting(1, True), Sighting(3, True)])
    assert level_of(belief) == WHOLE_MAP
    assert ready(Scout(practice=1), instance).estimate(query_for(belief)).costs == pytest.approx(
        [201]
    )


@pytest.mark.parametrize("give_up_cost", [None, 150, 10_000])
def test_a_rollout_that_leaves_the_corridor_goes_on(give_up_cost):
    """In one weather of twenty the bridge is blocked, and the only other way is 201 long."""
    names = ["s", *map(str, range(200)), "g"]
    lane = [(one, other, 1, 1e-9) for one, other in itertools.pairwise(names)]
    instance = make(("s", "a", 1, 0), ("a", "g", 1, 0.05), *lane)
    instance = replace(instance, give_up_cost=give_up_cost)
    belief = at_start(instance, weather_of(instance))
    assert len(first_area(instance).locations) < 100
    assert level_of(belief) != WHOLE_MAP
    expected = 1 + 0.95 * 1 + 0.05 * min(202, give_up_cost or math.inf)
    assert min(Scout().estimate(query_for(belief)).costs) == pytest.approx(expected, rel=0.1)


def test_a_successor_outside_the_corridor_gets_no_estimate():
    instance = ring(200)
    opened = [Sighting(road, False) for road in range(4, 104)]
    query = query_for(Belief.initial(instance).updated(instance.start, opened))
    assert Scout().estimate(query).costs == pytest.approx([2, 4, math.inf], rel=1e-3)


@pytest.mark.parametrize("corridor", [True, False])
def test_tolls_are_carried_over_to_a_map_that_has_changed(corridor):
    instance, policy = short_trip(2, 0.3, uncertain=0.5), Scout(practice=4, corridor=corridor)
    closed = next(at for at, road in enumerate(instance.roads) if not road.p_blocked)
    roads = [
        each._replace(p_blocked=1.0) if at == closed else each
        for at, each in enumerate(instance.roads)
    ]
    changed, data = instance.with_network(**columns_of(roads)), ready(policy, instance).data

    def by_road(instance):
        level = policy._first_level(instance)
        learnt, first = (learnt_tolls(instance, each, level) for each in (data, b""))
        graph, changes = learnt.graph, learnt.tolls[0] - first.tolls[0]
        sums = np.bincount(graph.road, changes * graph.unit * (1 + (graph.tail < graph.head)))
        return {road: each for road, each in enumerate(sums) if each}

    before, after = by_road(instance), by_road(changed)
    assert len(shared := before.keys() & after.keys()) > 10
    assert [after[road] for road in shared] == pytest.approx(
        [before[road] for road in shared], abs=1e-5
    )


@pytest.mark.parametrize("seed", [2, 5])
def test_a_closure_keeps_the_corridor_and_is_never_travelled(seed):
    instance = short_trip(seed, uncertain=0.4)
    instance = flooded(instance, seed, share=0.02) if seed > 3 else instance
    belief, scout = at_start(instance, weather_of(instance)), Scout().with_preparation(b"")
    closed = next(at for at in scout.route(belief, instance.start) if belief.status[at])
    belief = belief.with_status({closed: BLOCKED})
    assert level_of(belief) == first_level(instance)
    assert closed not in scout.route(belief, instance.start)


def test_a_decision_ends_when_its_steps_are_spent():
    instance = short_trip(1)
    query = query_for(at_start(instance, weather_of(instance)))
    brief, thorough = (Scout(margin=1000, steps=each).estimate(query) for each in (1, 800))
    assert 0 < brief.rollouts < thorough.rollouts
    assert max(brief.costs) < math.inf


def test_an_untrained_traveller_keeps_clear_of_a_trap():
    """If the one-way lane's second half is blocked, there is no way back."""
    roads = ("s", "lane", 1, 0), ("lane", "g", 1, 0.1), ("s", "way", 2, 0), ("way", "g", 2, 0.1)
    plain = make(*roads, ("s", "g", 9, 0))
    instance = plain.with_network(reverse_costs=(math.inf, math.inf, 2, 2, 9))
    instance = replace(instance, give_up_cost=100, backing_out=False)
    query = query_for(Belief.initial(instance))
    costs = Scout(time_limit=1e-9).estimate(query).costs
    assert instance.locations[query.targets[costs.index(min(costs))]] == "way"
