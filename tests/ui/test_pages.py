"""The pages of `replay --html` and `report --html`, in a browser."""

import math
import socket
from dataclasses import replace
from pathlib import Path

import pytest

from ctpd import Navigator, evaluate
from ctpd.model.network import Road, columns_of
from ctpd.ui.pages.network import pack_network
from tests.support.browser import chromium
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

BARE = make(("s", "g", 1, 0.5), ("s", "g", 7, 0), ("x", "y", 1, 0.5), name="bare")


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    """Experiment 2 is a live trip, and 3 has three instances."""
    db = store_runs(tmp_path_factory.mktemp("store") / "ctpd.db")
    Navigator(HARBOUR, "omt", db=db).observe(blocked=[1])
    evaluate(
        [BARE, HARBOUR, replace(HARBOUR, name="later", start=1)], "omt", runs=5, db=db, workers=1
    )
    return db


@pytest.fixture(scope="module")
def browser(db):
    with chromium() as tab:
        yield tab


@pytest.fixture
def tab(browser):
    """Whatever a test does, no request leaves the page, and no script of a name's runs."""
    browser.mishaps.clear()
    yield browser
    assert browser.mishaps == []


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
    assert tab.texts(".outcome, .credit, #position") == [CREDIT, "arrived, cost 400.0", "0 / 2"]
    assert not tab.pixels("blocked")
    tab.press("ArrowRight")
    assert tab.texts(".moment span, h3") == ["Step 1", "so far 100.0", "At Mill"]
    assert tab.texts(".sightings li") == [f"Saw blocked {SCRIPT}", "Saw open River Road"]
    assert tab.texts(".action strong") == ["Go along River Road"]
    assert [row[:3] for row in tab.rows(".candidates")] == [
        [IMAGE, "300.0", "300.0"],
        ["Give up", "–", "1,000.0"],
    ]
    assert {"300.0", "Rua de São João", SCRIPT, "Mill"} <= set(tab.words())
    assert len(tab.pixels("blocked")) > 500
    tab.page.locator("#slider").fill("2")
    assert tab.texts(".action strong") == ["Reached a goal."]
    tab.press("Home")
    assert not tab.pixels("blocked")
    tab.press(" ")
    tab.page.get_by_text("At Mill").wait_for()
    assert HARBOUR.name in tab.page.title()
    assert tab.texts("h1") == [HARBOUR.name]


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
        "Cost 100.0, one way",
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
    assert tab.texts("h2") == ["omt", "always"]
    assert "they part at step 0" in tab.texts("header")[0]
    assert tab.texts(".action strong") == ["Go along Rua de São João", f"Sense {SCRIPT}"]
    tab.press("n", "-")
    assert tab.texts(".run + .run .sightings li") == [f"Sensed blocked {SCRIPT}"]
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
    assert tab.texts(".outcome, .action strong") == ["gave up, cost 1,100.0", "Give up"]
    assert tab.page.is_checked("#weather")
    tab.press("End")
    words = tab.words()
    assert words["!"] == pytest.approx([(words["S"][0] + words["G"][0]) / 2], abs=1)


def test_a_live_trip_has_no_weather(tab, show, db):
    show("replay", ctpd("report", 2, "--db", db, "--json").json()["live_run"], "--weather")
    assert tab.texts(".sightings li") == [f"Heard blocked {SCRIPT}"]
    assert not tab.page.is_visible("#weather")
    tab.press("w", "End")
    assert tab.texts("h3, .action strong") == ["At Mill", "The run is running."]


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
    assert tab.texts(".sightings li") == [f"Saw blocked {SCRIPT}", "Assumed open River Road"]
    assert tab.pixels("blocked")
    tab.press("ArrowRight")
    assert (tab.texts(".misfit"), tab.pixels("blocked")) == (["Took back step 1"], [])
    assert len(tab.words()["G"]) == 2
    tab.press("ArrowRight")
    assert (tab.texts(".misfit")[1], len(tab.words()["G"])) == ("The goal is now Mill", 1)


def test_a_report(tab, show, db):
    show("report", 1)
    printed = ctpd("report", 1, "--db", db).out
    lines = [line.split() for line in printed.splitlines()]
    assert len(tab.rows(".tables")) == 6
    assert {"arrived", "could have"} <= set(tab.texts(".tables th"))
    assert all(" ".join(row).split() in lines for row in tab.rows(".tables"))
    blocked = share_costing(db, BY_RIVER, GAVE_UP)
    assert [SCRIPT, f"{1 - blocked:.0%}", f"{blocked:.0%}"] in tab.rows("#roads")
    tab.page.locator("#costs text", has_text="600").hover()
    arrived = share_costing(db, BY_SCRIPT, BY_RIVER)
    assert tab.rows(".readout")[0] == ["omt", f"{arrived:.0%}"]
    assert tab.texts(".credit") == [CREDIT]
    assert tab.pixels("trail") and tab.pixels("blocked")
    tab.page.get_by_role("button", name="always").click()
    assert tab.texts("#policies [aria-pressed=true]") == ["always"]


def test_a_report_tells_a_stranger_what_it_is_of_and_fits_a_phone(tab, show):
    wide = tab.page.viewport_size
    tab.page.set_viewport_size({"width": 390, "height": 800})
    try:
        show("report", 1)
        tables = tab.page.locator(".tables .table:visible")
        overflows = tables.evaluate_all("all => all.map((t) => t.scrollWidth - t.clientWidth)")
        label = tab.page.locator("#costs text").first.bounding_box()
    finally:
        tab.page.set_viewport_size(wide)
    assert overflows == [0, 0, 0]
    assert label["height"] >= 10
    trip, terms = tab.texts("#preface > *")
    assert trip.startswith("A trip from ")
    assert "“omt” takes the shortest route" in terms and "scout" not in terms


def test_a_report_shows_one_instance_at_a_time(tab, show):
    show("report", 3)
    assert tab.texts("#instance option") == ["bare", HARBOUR.name, "later"]
    assert {"s", "g"} == set(tab.words()) - {"S", "G"}  # x and y are left off the drawing
    assert tab.texts(".credit, .ruler") == [""]
    tab.page.select_option("#instance", "later")
    assert SCRIPT in tab.words()
    show("report", 2)
    assert not tab.page.is_visible("#details")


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
    assert tab.texts("h3, .action strong") == ["At a junction near Quay", "Go to Quay / Pier"]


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
