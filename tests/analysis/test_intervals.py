"""Confidence intervals."""

from dataclasses import replace

import numpy as np
import pytest

from ctpd.analysis.facts import facts_about
from ctpd.analysis.intervals import Mean, Sample, ratio_half_width, share_of, share_over_instances
from ctpd.ui.text import percent
from tests.support.maps import make


def test_the_interval_of_a_ratio_covers_it_19_times_in_20():
    random, covered = np.random.default_rng(0), 0
    for _ in range(2000):
        below = random.normal(300, 60, 10)
        above = below * random.normal(0.8, 0.07, 10)
        covered += abs(above.mean() / below.mean() - 0.8) < ratio_half_width(np.c_[above, below])
    assert 0.93 < covered / 2000 < 0.96


@pytest.mark.parametrize(("freedom", "t"), [(1, 12.706), (9, 2.262), (1e7, 1.960)])
def test_the_half_width_is_by_student_s_t(freedom, t):
    assert Mean(0, 1, freedom).ci95 == pytest.approx(t, abs=0.0005)


def test_the_interval_of_a_mean_of_shares_covers_it_19_times_in_20():
    random, chances, covered = np.random.default_rng(0), np.array([0.2, 0.6, 0.9]), 0
    for _ in range(1000):
        flags = [random.random(30) < chance for chance in chances]
        found = share_over_instances([Sample(id(each), np.arange(30), each, 30) for each in flags])
        covered += found.low < chances.mean() < found.high
    assert 0.93 < covered / 1000 < 0.99


@pytest.mark.parametrize(
    ("arrived", "runs", "shown"),
    [(56, 56, "100% (93–100)"), (0, 1, "0% (0–80)"), (9999, 10_000, "99.9% (99.9–100)")],
)
def test_a_shares_interval_is_shown_as_a_range_of_shares(arrived, runs, shown):
    assert percent(*share_of(np.arange(runs) < arrived)) == shown


def test_a_share_s_interval_allows_for_a_rare_weather_that_stops_every_trip():
    random, covered = np.random.default_rng(0), 0
    for _ in range(500):
        arrived = (random.random((6, 40)) > 0.01) & (random.random(40) > 0.04)
        found = share_over_instances([Sample("town", np.arange(40), each, 40) for each in arrived])
        covered += found.low < 0.99 * 0.96 < found.high
    assert covered / 500 > 0.94


def test_a_rare_and_dear_giving_up_counts_in_the_clairvoyant_s_cost():
    trip = replace(make(("s", "g", 1, 1e-6)), give_up_cost=1e6 + 1)
    assert facts_about(trip).clairvoyant_cost == pytest.approx(2)
