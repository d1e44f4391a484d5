import math
from collections import Counter
from dataclasses import replace

import pytest

from ctpd.model.belief import Belief
from ctpd.sampling.chance import chance_of_good_weather, draw_weather
from tests.support.brute_force import BruteForce, all_weathers
from tests.support.floods import flooded, hazard, heard_of, street
from tests.support.maps import awkward, mixed, sampled


def small(seed, hazards=2):
    return flooded(awkward(seed, locations=5, extra_roads=2), seed, hazards)


@pytest.mark.parametrize("seed", range(8))
def test_whole_weathers_are_drawn_as_often_as_the_posterior_says(seed):
    belief, count = heard_of(small(seed, hazards=1 + seed % 4), seed), 64 * 100
    drawn = Counter(weather for weather, _ in sampled(belief, seed, count))
    exact = all_weathers(belief)
    assert set(drawn) <= set(exact)
    for weather, chance in exact.items():
        assert abs(drawn[weather] - count * chance) <= 4.5 * math.sqrt(count * chance) + 2


@pytest.mark.parametrize("seed", range(12))
def test_the_chance_of_good_weather_is_exact_with_overlapping_hazards(seed):
    instance = flooded(mixed(awkward(seed, locations=6, extra_roads=4), seed), seed)
    chance = chance_of_good_weather(instance)
    assert chance.exact
    assert chance.value == pytest.approx(BruteForce(Belief.initial(instance)).p_good, abs=1e-12)


def test_whole_zones_leave_it_exact_on_any_number_of_roads():
    zones = [hazard(f"{at}", ("wet", 0.1, dict.fromkeys(range(at, 200, 3), 1))) for at in range(3)]
    assert chance_of_good_weather(street(200, *zones)) == (pytest.approx(0.9**3), 0, 0)


def test_a_weather_names_the_scenarios_that_made_it():
    river = hazard("river", ("minor", 0.3, {0: 1}), ("major", 0.2, {0: 1, 1: 1}))
    instance = street(3, river, hazard("slide", ("fall", 0.5, {2: 1})))
    instance = replace(instance, give_up_cost=9)
    weathers = Counter(draw_weather(instance, 0, index) for index in range(600))
    by_river = {None: (0, 0), 0: (1, 0), 1: (1, 1)}
    assert len(weathers) == 6
    for weather, count in weathers.items():
        drawn, slide = weather.scenarios
        assert weather.blocked == bytes([*by_river[drawn], slide == 0])
        assert count / 600 == pytest.approx({None: 0.25, 0: 0.15, 1: 0.1}[drawn], abs=0.06)
