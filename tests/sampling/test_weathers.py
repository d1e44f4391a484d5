"""Drawing weathers, and the chance of a good one."""

import csv
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from scipy import stats

from ctpd import load
from ctpd.errors import InputError
from ctpd.jit.bits import LANES
from ctpd.model.belief import Belief
from ctpd.sampling.chance import Sampler, chance_of_good_weather, draw_weather, require_good_weather
from tests.support.brute_force import BruteForce
from tests.support.maps import (
    awkward,
    draw_batch,
    make,
)


def test_roads_are_blocked_independently_with_their_own_chances():
    chances = [0.001, 0.1, 1 / 3, 0.5, 0.5, 0.9999]
    instance = make(*(("s", "g", 1, p) for p in chances))
    sampler, batches = Sampler.allocate(Belief.initial(instance), 5), []
    for batch in range(5000):
        draw_batch(sampler, batch)
        batches.append(sampler.weathers.blocked[:-1].copy())
    blocked = np.unpackbits(np.array(batches).T.copy().view(np.uint8), axis=1)
    for row, p in zip(blocked, chances, strict=True):
        assert stats.binomtest(int(row.sum()), len(row), p).pvalue > 0.001
    neighbours = [*blocked[1:5], np.roll(blocked[3], 1), np.roll(blocked[3], LANES)]
    assert np.abs(np.corrcoef(neighbours) - np.eye(6)).max() < 0.008


def test_runs_meet_each_good_weather_with_its_conditional_chance():
    instance = make(("s", "a", 1, 0.6), ("a", "g", 1, 0.3), ("s", "g", 1, 0.8))
    exact = BruteForce(Belief.initial(instance))
    counts = Counter(draw_weather(instance, 1, index) for index in range(5000))
    assert set(counts) == set(exact.weathers)
    expected = [5000 * exact.weathers[weather] / exact.p_good for weather in counts]
    assert stats.chisquare(list(counts.values()), expected).pvalue > 0.001


@pytest.mark.parametrize("seed", range(8))
def test_the_exact_chance_of_good_weather(seed):
    instance = awkward(seed, locations=6, extra_roads=seed)
    chance = chance_of_good_weather(instance)
    assert chance.exact
    assert chance.value == pytest.approx(BruteForce(Belief.initial(instance)).p_good)


def test_the_sampled_chance_of_good_weather():
    names = ["s", *map(str, range(19)), "g"]
    chain = make(*[(a, b, 1, 0.2) for a, b in pairwise(names)] * 2)
    chance = chance_of_good_weather(chain)
    assert not chance.exact
    assert chance.value == pytest.approx(0.96**20, rel=0.01)


def test_chances_of_good_weather_on_the_published_graphs(reference_data):
    with (reference_data / "optimal.csv").open() as file:
        for row in csv.DictReader(file):
            chance = chance_of_good_weather(load(reference_data / "small" / row["file"]))
            assert chance.value == pytest.approx(float(row["p_good"]), abs=1e-8)


@pytest.mark.parametrize(
    ("roads", "estimate"), [(12, r"1e-12 \(exact\)"), (400, "at least 1e-400")]
)
def test_good_weather_that_is_too_rare_is_refused_with_its_chance(roads, estimate):
    names = ["s", *map(str, range(roads - 1)), "g"]
    chain = make(*((a, b, 1, 0.9) for a, b in pairwise(names)))
    with pytest.raises(InputError, match=f"too rare to sample.*{estimate}"):
        require_good_weather(chain)


def test_rare_good_weather_is_still_drawn():
    instance = make(("s", "a", 1, 0.999), ("a", "g", 1, 0.99))
    require_good_weather(instance)
    assert draw_weather(instance, 0, 0).blocked == bytes(2)
