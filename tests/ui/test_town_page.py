"""The page of a town, in a browser."""

import re
from dataclasses import replace

import numpy as np
import pytest

from ctpd.model.hazards import Hazard, Scenario
from ctpd.town.analysis import Analysis
from ctpd.town.demonstration import river_town
from ctpd.ui.pages.town import town_page
from tests.support.browser import chromium, without_mishaps
from tests.support.hamlet import (
    FORMULA,
    HAMLET,
    hamlet,
    protected,
    sensed,
    with_network,
    without_coordinates,
)
from tests.support.harbour import CREDIT, IMAGE, SCRIPT
from tests.support.towns import findings_of

ANSWER = '#answer > [aria-hidden="false"] p'


@pytest.fixture(scope="module")
def browser():
    with chromium() as tab:
        yield tab


@pytest.fixture
def tab(browser):
    with without_mishaps(browser, 1100, 900) as tab:
        yield tab


@pytest.fixture
def show(tab, tmp_path):
    def show(findings):
        (path := tmp_path / "page.html").write_text(town_page(findings), "utf-8")
        tab.open(path)

    return show


def choose(tab, *labels):
    for label in labels:
        tab.page.locator("#switches label", has_text=label).click()


def dot(tab, colour):
    """The middle of the one dot that has that colour."""
    pixels = np.array(tab.pixels(colour))
    assert np.ptp(pixels.real) < 30 and np.ptp(pixels.imag) < 30
    return pixels.mean()


def test_everything_follows_the_scenario(tab, show):
    show(hamlet())
    assert "150 of 1,000" in tab.texts(ANSWER)[0]
    assert tab.rows("#districts")[0] == [SCRIPT, "600", "150", "25%", "2.0 min", "7.0 min", "0%"]
    assert [row[1] for row in tab.rows("#costs")] == ["900 (90%)", "300 (30%)", *["750 (75%)"] * 2]
    mill, water = dot(tab, "grade-3"), len(tab.pixels("water", "ground"))
    assert tab.hover(mill)[1].startswith("25%")
    choose(tab, SCRIPT)
    assert "600 of 1,000" in tab.texts(ANSWER)[0]
    assert tab.rows("#districts")[0] == [SCRIPT, "600", "600", "100%", "–", "–", "0%"]
    assert [row[1] for row in tab.rows("#costs")] == ["900 (90%)", *["300 (30%)"] * 3]
    assert tab.rows("#goals") == [[IMAGE, "0%", "900", "300"]]
    assert dot(tab, "grade-4") == pytest.approx(mill, abs=1)
    assert len(tab.pixels("water", "ground")) > 1.5 * water


def test_the_map_follows_the_traveller_and_the_measure(tab, show):
    show(hamlet())
    mill = dot(tab, "grade-3")
    choose(tab, "lesser", "In time")
    assert dot(tab, "grade-4") == pytest.approx(mill, abs=1)
    choose(tab, "Knows all")
    assert not tab.pixels("grade-4")
    assert tab.rows("#districts")[0][-2:] == ["5.0 min", "100%"]
    choose(tab, SCRIPT, "Time to help")
    assert dot(tab, "never") == pytest.approx(mill, abs=1)
    assert tab.hover(dot(tab, "apart"))[0].startswith("007")


def test_places_and_outlines_lie_on_their_roads(tab, show):
    show(hamlet())
    mill, farm = dot(tab, "grade-3"), dot(tab, "grade-0")
    roads = np.array(tab.pixels("water-some", "ground"))  # only that from the mill to the farm
    assert abs(roads - mill).min() < 6 and abs(roads - farm).min() < 6
    assert tab.hover(farm)[0].startswith(FORMULA)
    choose(tab, "Districts")
    assert tab.hover(mill + 40 - 40j)[0].startswith(SCRIPT)
    assert tab.hover(farm)[0].startswith("Hill")  # which has no outline
    assert not tab.hover((mill + farm) / 2 - 150j)


def test_districts_sort_by_any_column(tab, show):
    show(hamlet())
    orders = []
    for heading in ("people", "people", "District"):
        tab.page.locator("#districts th", has_text=heading).get_by_role("button").click()
        orders.append([row[0] for row in tab.rows("#districts")])
    assert orders == [[SCRIPT, "Hill", "Bog"], ["Bog", "Hill", SCRIPT], [SCRIPT, "Bog", "Hill"]]


def test_names_stay_text_and_there_is_no_jargon(tab, show):
    show(hamlet())
    assert HAMLET.instance.name in tab.page.title()
    assert {SCRIPT, IMAGE} <= set(tab.words())
    assert IMAGE in tab.texts("#method li") and tab.texts(".credit") == [CREDIT]
    assert not tab.page.locator("img").count()
    words = tab.page.locator("body").inner_text()
    assert not re.search(r"clairvoyant|\bomt|scout|weather|strat|polic|origin", words, re.I)


FLOOD_OF_ALL = Hazard("flood", (Scenario.of("all", 1, [(0, 1), (3, 1)]),))
ODD_CASES = {
    "no coordinates": lambda: hamlet(without_coordinates()),
    "no policy or limit": lambda: hamlet(policies=(), within=None),
    "no unit or hazard": lambda: hamlet(with_network(unit=None, hazards=())),
    "no districts": lambda: hamlet(
        replace(HAMLET, areas=(), origins=HAMLET.origins._replace(areas=np.full(4, -1)))
    ),
    "steps with no coordinates": lambda: protected(hamlet(without_coordinates()), metres=None),
    "steps that gain nothing": lambda: protected(hamlet(), "metres", gain=0.0, gain_ci95=None),
    "no steps": lambda: replace(protected(hamlet()), steps=[]),
    "a sensor with no gap": lambda: sensed(hamlet(), gap_closed=None),
    "depots": lambda: hamlet(replace(HAMLET, from_depots=True)),
    "nobody arrives": lambda: hamlet(with_network(hazards=(FLOOD_OF_ALL,))),
}


@pytest.mark.parametrize("case", ODD_CASES)
def test_every_switch_works_in_odd_cases(tab, show, case):
    findings = ODD_CASES[case]()
    show(findings)
    assert tab.page.locator("#view").count() == (len(findings.strata) > 1)
    for label in tab.page.locator("#switches label").all():
        label.click()
        assert not re.search("NaN|undefined|null|Infinity", tab.page.locator("body").inner_text())


def test_paper_is_light_though_the_screen_is_dark(tab, show):
    show(hamlet())
    tab.page.emulate_media(color_scheme="dark")
    on_screen = tab.page.locator("body").evaluate("(body) => getComputedStyle(body).color")
    tab.page.emulate_media(media="print")
    on_paper = tab.page.locator("body").evaluate("(body) => getComputedStyle(body).color")
    dots = tab.pixels("grade-3")
    tab.page.emulate_media(media="screen", color_scheme="light")
    assert on_paper != on_screen and dots


def test_a_phone_shows_the_map_with_its_switches(tab, show):
    tab.resize(375, 667)
    show(findings_of(Analysis(river_town(seed=1, junctions=150), within=300, weathers=64)))
    assert tab.page.evaluate("document.documentElement.scrollWidth") == 375
    assert not tab.broken_figures()
    tab.page.evaluate("document.querySelector('.map').scrollIntoView()")
    assert not tab.out_of_sight(".map, #measure label, #traveller label, #level label")


def test_steps_are_drawn_numbered_and_listed(tab, show):
    show(protected(hamlet()))
    assert "140 of the 150" in tab.texts(ANSWER)[0]
    assert tab.rows("#remedy") == [
        [f"1{IMAGE}", "800 m", "1", "90 ± 7"],
        [f"2{FORMULA}", "800 m", "3", "140 ± 7"],
    ]
    assert {"1", "2"} <= set(tab.words())
    assert tab.hover((dot(tab, "grade-3") + dot(tab, "grade-0")) / 2)[0] == f"1. {IMAGE}"
    first, second = (each.bounding_box() for each in tab.page.locator("#remedy circle").all())
    assert first["x"] < second["x"] and first["y"] > second["y"]
    assert not tab.page.locator("img").count()
    words = tab.page.locator("body").inner_text()
    assert not re.search(r"clairvoyant|\bomt|scout|weather|strat|polic|origin", words, re.I)


def test_on_a_phone_a_row_moves_the_map_to_its_step(tab, show):
    tab.resize(375, 667)
    findings = findings_of(Analysis(river_town(seed=1, junctions=150), weathers=64))
    show(protected(findings, "price", spent=12_345_678, depth=1.25, gain=12_345.0))
    assert tab.page.evaluate("document.documentElement.scrollWidth") == 375
    assert not tab.broken_figures()
    tab.page.locator("#remedy tbody tr").first.click()
    assert not tab.out_of_sight(".map")
    box = tab.page.locator(".map").bounding_box()
    tab.words()  # which waits for the painting
    middle = complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    assert tab.hover(middle)[0] == f"1. {IMAGE}"


def test_chosen_and_given_sensors_are_marked(tab, show):
    findings = hamlet()
    show(sensed(findings))
    assert tab.rows("#remedy") == [[f"1{IMAGE}", "50%", "12.0 ± 2.0 s", "40.0%"]]
    (chosen,) = tab.words()["1"]
    show(replace(findings, analysis=replace(findings.analysis, sensors=(0,))))
    assert tab.page.locator("#remedy").is_hidden()
    assert "ford to clinic" in tab.texts("#method p")[0]
    assert tab.words()["S"][0].real == pytest.approx(chosen.real, abs=30)
