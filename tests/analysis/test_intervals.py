"""Confidence intervals."""

import numpy as np

from ctpd.analysis.intervals import ratio_half_width


def test_the_interval_of_a_ratio_covers_it_19_times_in_20():
    random, covered = np.random.default_rng(0), 0
    for _ in range(2000):
        below = random.normal(300, 60, 10)
        above = below * random.normal(0.8, 0.07, 10)
        covered += abs(above.mean() / below.mean() - 0.8) < ratio_half_width(np.c_[above, below])
    assert 0.93 < covered / 2000 < 0.96
