"""Confidence intervals."""

import numpy as np
import pytest

from ctpd.analysis.intervals import Mean, ratio_half_width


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
