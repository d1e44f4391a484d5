"""The estimator behind scout's published costs."""

import pytest

from benchmarks.advantages import trial
from ctpd.maps.generators import delaunay
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from tests.support.maps import mixed
from tests.support.scouting import expected_cost


@pytest.mark.slow
@pytest.mark.parametrize("instance", [delaunay(7, 1), mixed(delaunay(7, 3), 3)])
@pytest.mark.parametrize("policy", [Omt(), Hop()])
def test_advantages_add_up_to_the_exact_expected_cost(instance, policy):
    found = trial([instance], policy.name, runs=200, trips=200_000)
    assert found.cost == pytest.approx(expected_cost(instance, policy), abs=2 * found.ci95)
    assert found.ci95 < 0.005 * found.cost
