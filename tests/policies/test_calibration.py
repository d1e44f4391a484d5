"""Scout's first estimate against its mean cost, and that cost against optimism's.

The quick cases scale the corridors' limits down, so that a small town counts as a city.
"""

import pytest

from ctpd.graph import corridors
from ctpd.maps.generators import delaunay
from ctpd.policies.scout import areas
from ctpd.policies.scout.areas import WHOLE_MAP, first_level
from ctpd.policies.scout.policy import Scout
from tests.support.calibration import (
    Case,
    calibration,
    flooded_town,
    river,
    with_ramp,
    with_rare_flood,
)

KINDS = {
    "a far bridge": lambda side: river(side, {2: 0.05, side - 1: 0}, reach=1),
    "a far bridge and dear giving up": lambda side: river(
        side, {2: 0.05, side - 1: 0}, 0.02, 99, 1
    ),
    "the only bridge": lambda side: river(side, {2: 0.02}, give_up=30, reach=1),
    "sure streets": lambda side: river(side, {2: 0.2, 4: 0.2, side - 1: 0}, 0, reach=1),
    "a far goal": lambda side: river(side, {5: 0.1, 9: 0.1, 12: 0}, 0.05, reach=side // 3),
    "a rare flood": lambda side: with_rare_flood(river(side, {2: 0}, 0.01, 20, reach=1), 0.02),
    "three floods": lambda side: flooded_town(side, seed=1, give_up=5),
}


@pytest.fixture
def small_limits(monkeypatch):
    monkeypatch.setattr(corridors, "NARROWEST", 16)
    monkeypatch.setattr(areas, "_LARGE", 128)
    monkeypatch.setattr(areas, "_FEWEST", 32)


def check(figures):
    assert figures.estimate == pytest.approx(figures.cost, rel=0.1)
    assert figures.over_omt <= figures.over_omt_ci95 + 1e-6 * figures.cost


@pytest.mark.parametrize("kind", KINDS)
def test_in_a_town(kind, small_limits):
    check(calibration(KINDS[kind](20), runs=100, policy=Scout(practice=8)))


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_among_ten_thousand_junctions(kind):
    check(calibration(KINDS[kind](100), runs=60))


def test_on_a_map_like_the_paper_s():
    check(calibration(Case(delaunay(20, seed=1)), runs=1000, policy=Scout(practice=8)))


def test_a_rare_far_detour_does_not_scare_it_off_the_short_way(small_limits):
    """The way round is far outside the corridor, and far cheaper than giving up."""
    case = with_ramp(river(20, {2: 0.05, 19: 0}, give_up=300, reach=1), bypass=1000)
    assert first_level(case.instance) != WHOLE_MAP
    check(figures := calibration(case, runs=100, policy=Scout(practice=8)))
    assert figures.cost < 700
