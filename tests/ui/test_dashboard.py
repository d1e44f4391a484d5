"""The dashboard."""

import re
import signal
from dataclasses import replace

import pytest
from rich.cells import cell_len

from ctpd import Navigator
from ctpd.io.files import save
from ctpd.maps.generators import delaunay
from ctpd.store.claims import Heartbeat
from ctpd.ui import text
from ctpd.ui.dashboard import activity_panel
from tests.support import faults
from tests.support.program import ctpd, wait_for
from tests.support.screens import dashboard_of, rendered
from tests.support.terminal import Terminal

FIVE = ["omt", "hop", "oro", "uctb", "ucto"]


@pytest.fixture(scope="module")
def crowded(new_db, tmp_path_factory):
    folder, db = tmp_path_factory.mktemp("maps"), new_db()
    for number in range(30):
        save(delaunay(12, seed=number), folder / f"map{number:02}.graph")
    maps = sorted(folder.iterdir())
    ctpd("run", *maps, "--policy", ",".join(FIVE), "--runs", 2, "--rollouts", 64, "--db", db)
    return dashboard_of(db)


@pytest.mark.parametrize("size", [(80, 24), (100, 50), (140, 30), (200, 60)])
@pytest.mark.quick_on("postgres")
def test_the_dashboard_shows_every_part_uncut(crowded, size):
    lines = rendered(crowded, *size)
    screen = "\n".join(lines)
    assert (len(lines), {cell_len(line) for line in lines}) == (size[1], {size[0]})
    for result in crowded.report.overall_results:
        assert re.search(rf"{result.policy} +60 +{result.mean_cost:.1f} ± ", screen)
    for part in ("300 of 300 runs", "baseline", "Queue", "Activity", "× blocked", "footer"):
        assert part in screen
    assert "…" not in screen
    assert size != (200, 60) or all(f"map{number:02}" in screen for number in range(30))


@pytest.mark.quick_on("postgres")
def test_the_dashboard_fits_any_size(crowded):
    for size in [(w, h) for w in (1, 12, 40, 59, 139, 400) for h in (4, 9, 15, 90)]:
        lines = rendered(crowded, *size)
        assert (len(lines), max(map(cell_len, lines))) == size[::-1]


@pytest.mark.quick_on("sqlite")
def test_the_dashboard_before_any_run(db, town):
    idle = rendered(dashboard_of(db), 80, 24)
    assert "Nothing is queued" in "".join(idle)
    assert idle[1].isspace()
    ctpd("submit", town, "--db", db)
    screen = "".join(rendered(dashboard_of(db), 80, 24))
    assert all(part in screen for part in ("queued", "0 of 200 runs", "ctpd serve"))
    assert "ctpd serve" not in "".join(rendered(replace(dashboard_of(db), is_daemon=True), 80, 24))


def test_a_live_trip_is_shown_as_it_now_stands():
    trip = Navigator(delaunay(12, seed=1), "omt")
    trip.observe()
    screen = "".join(rendered(dashboard_of("ctpd.db"), 80, 24))
    assert f"travel {text.cost(trip.cost)}" in screen
    assert not re.search("Policies|of 1 runs|ctpd serve", screen)


def test_daemons_on_one_cluster_count_its_workers_once():
    def activity(*daemons):
        return "".join(rendered(activity_panel(list(daemons), 40), 40, 5))

    sharing = [Heartbeat(name, 8, 2, 0, 0, "tcp://127.0.0.1:8786") for name in "ab"]
    assert all(part in activity(*sharing) for part in ("Cluster", "50% of 8 workers"))
    assert "50% of 10 workers" in activity(*sharing, Heartbeat("local", 2, 1, 0, 0))
    assert "Waiting for workers" in activity(replace(sharing[0], workers=0))


def test_a_run_s_dashboard_resizes_and_gives_the_terminal_back(town):
    with Terminal(
        "run", *faults.experiment(town, 100_000), "--workers", 1, NO_COLOR="1"
    ) as terminal:
        terminal.wait_to_show("running", "decisions/s", "left", "⠒⠒ open")
        terminal.resize(200, 60)
        wait_for(lambda: "Ctrl-C" in terminal.lines()[59] and terminal.lines()[58][199] == "╯")
        terminal.process.send_signal(signal.SIGINT)
        terminal.assert_ends_restored(status=130)
        assert b"ctpd resume 1" in terminal.output and b"No daemon" not in terminal.output
        assert not re.search(rb"\x1b\[([0-9]+;)*[39][0-8][;m]", terminal.output)


def test_a_terminal_that_takes_no_output_does_not_hold_up_the_work(town):
    ctpd("submit", *faults.experiment(town, 16))
    with Terminal("serve", "--workers", 1, size=(400, 200)) as terminal:
        wait_for(lambda: not faults.unfinished("ctpd.db"))
        terminal.wait_to_show("Experiment 1 done")
        terminal.process.terminate()
        terminal.assert_ends_restored(status=130)
