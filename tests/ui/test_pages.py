"""The pages of `replay --html` and `report --html`, in a browser."""

import math
import re
import socket
from dataclasses import replace
from pathlib import Path

import pytest

from ctpd import Navigator, evaluate, plot
from ctpd.model.network import Road, columns_of
from ctpd.ui.pages.network import pack_network
from tests.support.browser import chromium, without_mishaps
from tests.support.fayette import ASSUMED, FAYETTE, GAVE_UP_AT_ORLEANS, ROUND_BY_ORLEANS, run_of_omt
from tests.support.harbour import (
    BY_RIVER,
    BY_SCRIPT,
    CREDIT,
    GAVE_UP,
    HARBOUR,
    IMAGE,
    SCRIPT,
    run_costing,
    share_costing,
    store_runs,
)
from tests.support.maps import make, town
from tests.support.program import ctpd, wait_for
from tests.support.stores import rows, value

BARE = make(("s", "g", 1, 0.5), ("s", "g", 7, 0), ("x", "y", 1, 0.5), name="bare")
PHONE, LAPTOP = (390, 664), (1280, 640)  # what their browsers leave for a page
FAYETTE_RUNS = 100


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    """Experiment 2 is a live trip, 3 has three instances, and 4 is on Fayette Street."""
    db = store_runs(tmp_path_factory.mktemp("store") / "ctpd.db")
    Navigator(HARBOUR, "omt", db=db).observe(blocked=[1])
    evaluate(
        [BARE, HARBOUR, replace(HARBOUR, name="later", start=1)], "omt", runs=5, db=db, workers=1
    )
    evaluate(FAYETTE, "omt,hop:rollouts=64", runs=FAYETTE_RUNS, db=db, workers=1)
    return db


@pytest.fixture(scope="module")
def browser(db):
    with chromium() as tab:
        yield tab


@pytest.fixture
def tab(browser):
    with without_mishaps(browser, 1000, 640) as tab:
        yield tab


@pytest.fixture
def show(tab, db):
    def show(*command):
        ctpd(*command, "--html", "page.html", "--db", db)
        tab.open("page.html")

    return show


def ends(tab, map_number=0):
    words = tab.words(map_number)
    return *words["S"], *words["G"]


def test_a_trip_step_by_step(tab, show, db):
    show("replay", run_costing(db, BY_RIVER))
    assert tab.texts(".outcome, .credit, #position") == ["Arrived after 400 m", CREDIT, "0 / 2"]
    assert not tab.pixels("blocked")
    tab.press("ArrowRight")
    assert tab.texts(".moment span, h3") == ["Step 1", "so far 100 m", "At Mill"]
    assert tab.texts(".finding") == [f"Saw blocked {SCRIPT} (ahead)", "Saw open River Road (left)"]
    assert tab.texts(".action strong") == [f"Turn left onto River Road, to {IMAGE}"]
    assert [row[:3] for row in tab.rows(".candidates")] == [
        [IMAGE, "300 m", "300"],
        ["Give up", "–", "1,000"],
    ]
    assert {"300", "Rua de São João", SCRIPT, "Mill"} <= set(tab.words())
    assert len(tab.pixels("blocked")) > 500
    tab.page.locator("#slider").fill("2")
    assert tab.texts(".action strong") == ["Reached a goal."]
    tab.press("Home")
    assert not tab.pixels("blocked")
    tab.press(" ")
    tab.page.get_by_text("At Mill").wait_for()
    assert tab.texts("h1") == [tab.page.title()] == [f"From Depot to Clinic or {IMAGE}"]
    assert HARBOUR.name in tab.texts("header p")[0]


def test_the_map_is_true_to_the_ground(tab, show, db):
    show("replay", run_costing(db, BY_RIVER))
    depot, clinic, hospital = ends(tab)
    east, north = (clinic - depot) / 0.02, (hospital - clinic) / 0.006  # pixels to a degree
    assert east / north == pytest.approx(1j * math.cos(math.radians(41.15)), abs=0.01)
    metres = int(tab.texts(".ruler")[0].removesuffix(" m"))
    ruler = tab.page.locator(".ruler").bounding_box()["width"]
    assert metres / ruler == pytest.approx(111_195 / abs(north), rel=0.02)
    assert tab.hover(depot + 0.01 * east + 0.005 * north)[0] == "River Road"  # at a bend
    assert tab.hover(depot + 0.015 * east + 0.003 * north) == []  # between its ends
    assert tab.hover(depot + 0.005 * east)[1:] == [
        "Depot→Mill · road 0",
        "100 m, one way",
        "Never blocked",
    ]
    arrow = sorted(tab.pixels("arrow"), key=lambda place: place.real)
    assert depot.real < arrow[0].real < arrow[-1].real < (depot + 0.01 * east).real
    assert abs(arrow[0].imag - depot.imag) > abs(arrow[-1].imag - depot.imag)  # its tip is east
    ahead = depot + 0.015 * east
    assert tab.hover(ahead)[::3] == [SCRIPT, "50% chance of being blocked"]
    assert tab.pixels("clairvoyant") == tab.pixels("blocked-unseen", "ground") == []
    tab.press("w")
    assert tab.hover(ahead + 1)[-1] == "In truth blocked"
    assert tab.pixels("clairvoyant") and tab.pixels("blocked-unseen", "ground")


def test_pan_and_zoom(tab, show):
    show("replay", 1)
    start, goal, _ = ends(tab)

    def assert_moved_to(new_start, zoom=1.0):
        expected = new_start, new_start + zoom * (goal - start)
        assert ends(tab)[:2] == pytest.approx(expected, abs=3)
        tab.press("0")

    tab.hover(300 + 200j)
    tab.page.mouse.down()
    tab.hover(340 + 230j)
    tab.page.mouse.up()
    assert_moved_to(start + 40 + 30j)
    tab.hover(start)
    with tab.page.expect_console_message():  # a turn of the wheel arrives in its own time
        tab.page.evaluate("addEventListener('wheel', () => console.log('turned'), { once: true })")
        tab.page.mouse.wheel(0, -125)
    assert_moved_to(start, zoom=math.sqrt(2))
    tab.touch([start + 100 - 50j], [start + 140 - 50j])
    assert_moved_to(start + 40)
    tab.touch([start - 40j, start + 40j], [start - 30j, start + 30j])
    assert_moved_to(start, zoom=0.75)
    tab.press("Shift+ArrowRight")
    assert_moved_to(start - 90)
    tab.press("-")
    one, other, _ = ends(tab)
    assert other - one == pytest.approx((goal - start) / 1.6, abs=1)


def test_two_runs_begin_where_they_part_and_move_together(tab, show, db):
    show("replay", run_costing(db, BY_RIVER), "always")
    assert tab.texts(".policy") == ["omt", "always"]
    assert "they part at step 0" in tab.texts("header")[0]
    lane = f"{SCRIPT} between Mill and Clinic"
    assert tab.texts(".action strong") == ["Head east on Rua de São João, to Mill", f"Sense {lane}"]
    tab.press("n", "-")
    assert tab.texts(".run + .run .finding") == [f"Sensed blocked {lane}"]
    assert tab.texts(".run + .run .moment span")[1] == "so far 0 m and 1 road sensed"
    assert "7.00 for each road sensed" in tab.texts(".meaning")[0]
    assert "paying to sense" in tab.texts("header")[0]
    shifts = [other - one for one, other in zip(ends(tab, 0), ends(tab, 1), strict=True)]
    assert shifts == pytest.approx([500] * 3, abs=2)


def test_a_large_map_opens_on_the_trip_and_is_painted_again_after_a_gesture(tab, show, db):
    city = replace(town(20, seed=1, p_blocked=0), start=0, goals=(42,), name="city")
    (result,) = evaluate(city, "omt", runs=1, db=db, workers=1)["results"]
    show("replay", result["worst_run"])
    start, goal = ends(tab)
    assert abs(goal - start) > 300
    named = len(tab.words())
    tab.press("-")
    assert ends(tab)[1] - ends(tab)[0] == pytest.approx((goal - start) / 1.6, abs=1)
    wait_for(lambda: len(tab.words()) > named)
    assert ends(tab)[1] - ends(tab)[0] == pytest.approx((goal - start) / 1.6, abs=1)
    tab.press("0", *["Shift+ArrowRight"] * 8, "End")  # which brings the traveller back into view
    assert 0 < ends(tab)[1].real < 600


def test_giving_up(tab, show, db):
    show("replay", run_costing(db, GAVE_UP), "--step", 1, "--weather")
    assert tab.texts(".outcome, .action strong") == [
        "Gave up after 100 m",
        "Give up: no way is left",
    ]
    assert tab.page.is_checked("#weather")
    tab.press("End")
    words = tab.words()
    assert words["!"] == pytest.approx([(words["S"][0] + words["G"][0]) / 2], abs=1)


def test_a_live_trip_has_no_weather(tab, show, db):
    show("replay", ctpd("report", 2, "--db", db, "--json").json()["live_run"], "--weather")
    assert tab.texts(".finding") == [f"Heard blocked {SCRIPT} between Mill and Clinic"]
    assert not tab.page.is_visible("#weather")
    assert "by being told" in tab.texts("header")[0]
    tab.press("w", "End")
    assert tab.texts("h3, .action strong") == ["At Mill", "The trip is still under way."]


def test_a_live_trip_shows_what_changed_and_what_was_taken_back(tab):
    trip = Navigator(HARBOUR, "omt")
    trip.follow()
    trip.follow(1, blocked=[1])
    trip.undo()
    trip.follow(goal="Mill")
    ctpd("replay", trip.run, "--html", "page.html")
    tab.open("page.html")
    tab.press("ArrowRight")
    assert tab.texts(".moment span")[0] == "Step 1 (taken back)"
    assert tab.texts(".finding") == [
        f"Saw blocked {SCRIPT} (ahead)",
        "Assumed open River Road (left)",
    ]
    assert tab.pixels("blocked")
    tab.press("ArrowRight")
    assert (tab.texts(".misfit"), tab.pixels("blocked")) == (["Took back step 1"], [])
    assert len(tab.words()["G"]) == 2
    tab.press("ArrowRight")
    assert (tab.texts(".misfit")[1], len(tab.words()["G"])) == ("The goal is now Mill", 1)


@pytest.mark.parametrize("screen", [PHONE, LAPTOP])
@pytest.mark.parametrize("other", [(), ("hop:rollouts=64",)])
def test_the_first_screen_has_the_decision_and_the_block(tab, show, db, screen, other):
    tab.resize(*screen)
    show("replay", run_of_omt(db, ROUND_BY_ORLEANS), *other, "--step", 1)
    assert tab.texts(".finding")[0] == "Saw blocked East Fayette Street (ahead)"
    assert tab.texts(".action strong")[0].startswith("Turn back along East Fayette Street")
    assert tab.out_of_sight(".outcome, .map, .action strong, #slider, #tick-key") == []
    assert len(tab.pixels("blocked")) > 40
    assert tab.broken_figures() == []
    assert tab.page.locator(".belief th", has_text="At first").first.is_visible()
    assert tab.page.evaluate("document.documentElement.scrollWidth") == screen[0]
    if screen == LAPTOP:
        assert tab.out_of_sight(".belief tr") == []


def test_nothing_covers_a_block_however_wide_the_view(tab, show, db):
    tab.resize(*PHONE)
    show("replay", run_of_omt(db, ROUND_BY_ORLEANS), "--step", 1)
    for _ in range(3):
        block, words = tab.pixels("blocked"), tab.words()
        assert len(block) > 40
        tags = [at for text in words if re.fullmatch(r"\d,\d+", text) for at in words[text]]
        assert tags
        gaps = (pixel - tag for pixel in block for tag in tags)
        assert all(abs(gap.real) > 25 or abs(gap.imag) > 11 for gap in gaps)
        tab.press("-")


def test_the_slider_s_ticks_are_explained_and_lead_to_their_steps(tab, show, db):
    show("replay", run_of_omt(db, GAVE_UP_AT_ORLEANS))
    assert tab.texts("#tick-key .entry") == ["meets a block"]
    tab.page.locator("#ticks .block").last.click()
    assert tab.texts(".finding") == ["Saw blocked Orleans Street (right)"]
    show("replay", run_costing(db, BY_RIVER), "always")
    explained = ["omt meets a block", "always meets a block", "they part"]
    assert tab.texts("#tick-key .entry") == explained


def test_a_replay_never_shows_giving_up_as_travel(tab, show, db):
    show("replay", run_of_omt(db, GAVE_UP_AT_ORLEANS), "hop:rollouts=64", "--step", 0)
    assert tab.texts(".outcome")[0] == "Gave up after 2.0 km"
    assert "penalty of 20,000" in tab.texts(".meaning")[0]
    for _ in range(4):
        shown = tab.page.inner_text("body") + " ".join(tab.words(1))
        assert max(map(float, re.findall(r"([\d.]+) km", shown))) < 5
        tab.press("n")


def test_a_report(tab, show, db):
    show("report", 1)
    printed = ctpd("report", 1, "--db", db).out
    lines = [line.split() for line in printed.splitlines()]
    assert tab.rows("#details")
    assert all(" ".join(row).split() in lines for row in tab.rows("#details"))
    tab.page.get_by_role("button", name="omt").click()
    blocked = share_costing(db, BY_RIVER, GAVE_UP)
    assert [f"{SCRIPT}between Clinic and Mill", f"{blocked:.0%}"] in tab.rows("#streets")
    tab.page.locator("#costs text", has_text="300").hover()
    shares = share_costing(db, BY_SCRIPT), share_costing(db, BY_SCRIPT, BY_RIVER)
    assert tab.texts(".readout th") == ["Arrived", "within 300 m", "at all"]
    assert tab.rows(".readout")[0] == ["omt", *(f"{share:.0%}" for share in shares)]
    assert tab.texts(".credit") == [CREDIT]
    assert tab.pixels("use-most") and tab.pixels("blocked")
    tab.page.get_by_role("button", name="always").click()
    assert tab.texts("#policies [aria-pressed=true]") == ["always"]


@pytest.mark.parametrize("screen", [PHONE, LAPTOP])
def test_a_report_opens_with_the_answer_and_the_map(tab, show, db, screen):
    tab.resize(*screen)
    show("report", 4)
    assert (
        tab.page.title() == "From East Fayette Street to East Fayette Street / North Milton Avenue"
    )
    assert tab.out_of_sight("h1, #answer, .map") == []
    (best,) = tab.texts("#policies [aria-pressed=true]")
    results = ctpd("report", 4, "--db", db, "--json").json()["results"]
    (result,) = (each for each in results if each["policy"] == best)
    expected = f"{result['p_good']:.0%}", f"{result['arrived']:.0%}"
    assert {*expected, f"{result['arrived_cost'] / 1000:.1f} km"} <= set(tab.texts("#answer b"))
    assert tab.texts(".assumption") == [ASSUMED]
    assert not any("run" in header.split() for header in tab.texts("#details th"))
    assert "“omt” takes the shortest route" in tab.texts("#terms")[0]
    assert tab.broken_figures() == []
    frames = tab.page.locator("html, .tables .table:visible")
    assert not any(frames.evaluate_all("all => all.map((t) => t.scrollWidth - t.clientWidth)"))
    assert tab.page.locator("#costs text").first.bounding_box()["height"] >= 10
    ticks = [float(each) for each in tab.texts("#costs text") if re.fullmatch(r"[\d.]+", each)]
    assert 4 <= max(ticks) <= 6  # km, the longest way round, and not the 20 of giving up


def test_blocks_are_listed_by_street_and_a_clicked_row_is_marked(tab, show, db):
    show("report", 4)
    tab.page.get_by_role("button", name="omt").click()
    own = "SELECT run_id FROM run_history WHERE experiment_id = 4 AND policy = 'omt'"
    query = f"SELECT road, count(*) FROM observations WHERE blocked = 1 AND run_id IN ({own})"
    runs = dict(rows(db, f"{query} GROUP BY road"))
    assert max(runs[2], runs[3]) < runs[5] < runs[2] + runs[3]  # by road, Orleans would be first
    assert tab.texts("#streets .street") == ["East Fayette Street", "Orleans Street"]
    assert tab.texts("#streets .where")[0] == "between North Milton Avenue and Port Street"
    shares = [row[1] for row in tab.rows("#streets")]
    assert shares == [f"{count / FAYETTE_RUNS:.0%}" for count in (runs[2] + runs[3], runs[5])]
    assert tab.pixels("marked") == []
    row = tab.page.locator("#streets tr", has_text="Orleans Street")
    row.click()
    marked = tab.pixels("marked")
    assert tab.hover(marked[len(marked) // 2])[0] == "Orleans Street"
    row.click()
    assert tab.pixels("marked") == []


def test_a_run_counts_once_for_a_street_and_its_stretches_can_be_picked(tab, show, db):
    both = replace(FAYETTE, name="both", start=2).replace(p_blocked={1: 0.5, 2: 0.5})
    number = evaluate(both, "omt", runs=20, db=db, workers=1)["experiment"]
    show("report", number)
    query = (
        "SELECT count(DISTINCT run_id) FROM observations WHERE blocked = 1 AND road < 4"
        f" AND run_id IN (SELECT run_id FROM run_history WHERE experiment_id = {number})"
    )
    street, *stretches = (int(row[1].rstrip("%")) for row in tab.rows("#streets")[:3])
    assert street == 5 * value(db, query) < sum(stretches)
    tab.page.locator("#streets .street").first.click()
    tab.page.locator(".stretch", has_text="North Wolfe Street and Port Street").click()
    marked = tab.pixels("marked")
    assert tab.hover(sum(marked) / len(marked))[1].endswith("road 1")


def test_a_policy_has_the_colour_that_it_has_in_a_plot(tab, show, db):
    pytest.importorskip("matplotlib")
    show("report", 4)
    plotted = [line.get_color() for line in plot(4, db=db).axes[0].get_legend().get_lines()]
    keys = tab.page.locator(".readout path")
    assert keys.evaluate_all("all => all.map((each) => each.getAttribute('stroke'))") == plotted
    tab.page.get_by_role("button", name="omt").click()
    on_the_map = "getComputedStyle(document.querySelector('.marks')).getPropertyValue('--use-most')"
    assert tab.page.evaluate(on_the_map) == plotted[0]


def test_a_trip_that_nobody_finishes_has_no_chart_of_travel(tab, show, db):
    hopeless = replace(FAYETTE, name="hopeless", give_up_cost=1.0)
    show("report", evaluate(hopeless, "omt", runs=3, db=db, workers=1)["experiment"])
    assert "0%" in tab.texts("#answer b")
    assert "km" not in tab.texts("#answer")[0]
    assert tab.page.is_visible(".map") and not tab.page.is_visible("#travel")


def test_a_report_shows_one_instance_at_a_time(tab, show):
    tab.resize(*PHONE)
    show("report", 3)
    assert tab.texts("#instance option") == ["bare", HARBOUR.name, "later"]
    assert tab.texts("#own-answer b") == ["From s to g. "]
    assert {"s", "g"} == set(tab.words()) - {"S", "G"}  # x and y are left off the drawing
    assert tab.texts(".credit, .ruler") == [""]
    tab.page.select_option("#instance", "later")
    assert tab.texts("#own-answer b")[0].startswith("From Mill to Clinic")
    assert tab.texts(".credit") == [CREDIT]
    assert tab.broken_figures() == []
    assert tab.page.evaluate("document.documentElement.scrollWidth") == PHONE[0]


def test_the_report_of_a_live_trip_says_how_it_stands(tab, show):
    show("report", 2)
    assert tab.texts("header p")[0].startswith("A real trip")
    assert "not arrived" in tab.texts("#answer")[0]
    assert not tab.page.is_visible("#roads")


def test_the_browser_would_refuse_a_request_or_a_script(tab, show):
    show("replay", 1)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        refused = tab.page.evaluate(
            """(address) => new Promise((done) => {
              const refused = [];
              addEventListener("securitypolicyviolation", (event) => {
                if (refused.push(event.effectiveDirective) === 3) done(refused.sort());
              });
              setTimeout(done, 60000, refused);
              fetch(address).catch(() => {});
              new Image().src = address;
              document.body.append(Object.assign(document.createElement("script"), { text: "1" }));
            })""",
            f"http://127.0.0.1:{listener.getsockname()[1]}/",
        )
        assert refused == ["connect-src", "img-src", "script-src-elem"]
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
    assert tab.mishaps
    tab.mishaps.clear()


def test_numbered_junctions_go_by_their_streets(tab, show, db):
    numbered = HARBOUR.with_network(locations=("1", "2", "3", "4"), road_names=("", "Quay", "Pier"))
    (result,) = evaluate(numbered, "omt", runs=1, db=db, workers=1)["results"]
    show("replay", result["worst_run"])
    assert tab.texts("h3, .action strong") == [
        "At a junction near Quay",
        "Head east on an unnamed road",
    ]


def test_parallel_roads_and_loops_are_drawn_apart():
    roads = Road(0, 1, 1, 0), Road(1, 0, 1, 0), Road(1, 1, 1, 0), Road(1, 2, 1, 1)
    plain = {"reverse_costs": None, "road_names": None, "shapes": None}
    assert pack_network(HARBOUR.with_network(**columns_of(roads), **plain))["sizes"] == [2, 4, 5, 0]


def test_a_page_is_replaced_freely_and_must_be_named_as_one(db):
    Path("page.html").write_text("old")
    assert ctpd("replay", 1, "--html", "page.html", "--db", db).out == "Wrote page.html.\n"
    assert CREDIT in Path("page.html").read_text("utf-8")
    assert ctpd("report", 1, "--html", "page.html", "--db", db, "--json").json()["done"] == 40
    assert "not .png" in ctpd("report", "--html", "page.png", "--db", db, status=2).err
    assert "no folder" in ctpd("replay", 1, "--html", "no/page.html", "--db", db, status=2).err
