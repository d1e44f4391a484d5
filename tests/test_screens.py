"""The dashboard, the map and replay."""

import io
import re
import signal
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from ctpd.analysis.replays import load_replays
from ctpd.formats.files import save
from ctpd.formats.generators import delaunay, figure1, grid
from ctpd.model.belief import Belief, Sighting
from ctpd.store.claims import Heartbeat
from ctpd.ui.dashboard.arrangement import Dashboard
from ctpd.ui.dashboard.panels import activity_panel
from ctpd.ui.dashboard.snapshots import Watcher
from ctpd.ui.dashboard.trip_player import TripPlayer
from ctpd.ui.map.layout import positions
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView
from ctpd.ui.replay.player import Player
from ctpd.ui.text import fit_label
from tests.support import faults
from tests.support.maps import awkward, make
from tests.support.program import ctpd, wait_for
from tests.support.stores import opened, value
from tests.support.terminal import Terminal

FIVE = ["omt", "hop", "oro", "uctb", "ucto"]
HOSTILE = "[bold]<b>&\x1b[31m\x1b]0;x\x07"


def rendered(renderable, width, height):
    console = Console(file=io.StringIO(), width=width, height=height, markup=False)
    console.print(renderable, height=height)
    return console.file.getvalue().splitlines()


def dashboard_of(db):
    with opened(db) as database:
        watcher = Watcher(database, None)
        snapshot = watcher.snapshot()
        focus = snapshot.focus
        trip = focus and TripPlayer(database).current(focus.experiment)
        return Dashboard("store", snapshot, focus and watcher.report(focus), trip, Text("footer"))


@pytest.fixture(scope="module")
def crowded(new_db, tmp_path_factory):
    folder, db = tmp_path_factory.mktemp("maps"), new_db()
    for number in range(30):
        save(delaunay(12, seed=number), folder / f"map{number:02}.graph")
    maps = sorted(folder.iterdir())
    ctpd("run", *maps, "--policy", ",".join(FIVE), "--runs", 2, "--rollouts", 64, "--db", db)
    return dashboard_of(db)


@pytest.fixture(scope="module")
def pitfalls(new_db, tmp_path_factory):
    """Odd runs are OMT's, at cost 170; even runs are UCTO's, at cost 90."""
    save(figure1(), path := tmp_path_factory.mktemp("maps") / "figure1.json")
    ctpd("run", path, "--policy", "omt,ucto", "--runs", 5, "--db", db := new_db())
    return db


@pytest.mark.parametrize("size", [(80, 24), (100, 50), (140, 30), (200, 60)])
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


def test_the_dashboard_fits_any_size(crowded):
    for size in [(w, h) for w in (1, 12, 40, 59, 139, 400) for h in (4, 9, 15, 90)]:
        lines = rendered(crowded, *size)
        assert (len(lines), max(map(cell_len, lines))) == size[::-1]


def test_the_dashboard_before_any_run(db, town):
    idle = rendered(dashboard_of(db), 80, 24)
    assert "Nothing is queued" in "".join(idle)
    assert idle[1].isspace()
    ctpd("submit", town, "--db", db)
    screen = "".join(rendered(dashboard_of(db), 80, 24))
    assert all(part in screen for part in ("queued", "0 of 500 runs", "ctpd serve"))
    assert "ctpd serve" not in "".join(rendered(replace(dashboard_of(db), is_daemon=True), 80, 24))


def test_daemons_on_one_cluster_count_its_workers_once():
    def activity(*daemons):
        return "".join(rendered(activity_panel(list(daemons), 40), 40, 5))

    sharing = [Heartbeat(name, 8, 2, 0, 0, "tcp://127.0.0.1:8786") for name in "ab"]
    assert all(part in activity(*sharing) for part in ("Cluster", "50% of 8 workers"))
    assert "50% of 10 workers" in activity(*sharing, Heartbeat("local", 2, 1, 0, 0))
    assert "Waiting for workers" in activity(replace(sharing[0], workers=0))


def test_kinds_of_road_differ_without_colour():
    instance = replace(make(("s", "g", 1, 0.5)), coordinates=((1, 0), (0, 0)))
    unknown = Belief.initial(instance)
    opened_up, blocked = (unknown.updated(instance.start, [Sighting(0, b)]) for b in (False, True))
    scenes = [*map(Scene, (unknown, opened_up, blocked)), Scene(opened_up, instance.exits[1])]
    pictures = ["".join(rendered(MapView(scene), 30, 4)[:-1]) for scene in scenes]
    assert len(set(pictures)) == 4
    assert all(re.search("S.{20,}G", picture) for picture in pictures)


def test_a_computed_layout_keeps_neighbours_near_and_the_start_on_the_left():
    for instance in (replace(grid(side, side, 0), coordinates=None) for side in (6, 30)):
        points = positions(instance)
        lengths = [np.hypot(*(points[a] - points[b])) for a, b, _, _ in instance.roads]
        assert max(lengths) < 1.5 / len(points) ** 0.5
        assert points[instance.goal] - points[instance.start] == pytest.approx([1, 0], abs=0.1)


@pytest.mark.parametrize(
    "instance",
    [
        make(start="s", goal="s"),
        make(("s", "g", 1, 0.5), ("far", "away", 1, 0.5)),
        replace(make(("s", "g", 1, 0.5)), coordinates=((3, 3), (3, 3))),
        replace(make(("s", "g", 1, 0.5)), coordinates=((1e308, 0), (-1e308, 0))),
        awkward(1),
        delaunay(2000, seed=0),
    ],
)
def test_any_map_can_be_drawn_with_both_ends(instance):
    picture = "".join(rendered(MapView(Scene(Belief.initial(instance))), 40, 12)[:-1])
    assert (picture.count("S"), picture.count("G")) == (1, 1)


def test_a_run_s_dashboard_resizes_and_gives_the_terminal_back(town):
    with Terminal("run", *faults.experiment(town, 100_000), NO_COLOR="1") as terminal:
        terminal.wait_to_show("running", "decisions/s", "left", "⠒⠒ open")
        terminal.resize(200, 60)
        wait_for(lambda: "Ctrl-C" in terminal.lines()[59] and terminal.lines()[58][199] == "╯")
        terminal.process.send_signal(signal.SIGINT)
        terminal.assert_ends_restored(status=130)
        assert b"ctpd resume 1" in terminal.output and b"No daemon" not in terminal.output
        assert not re.search(rb"\x1b\[([0-9]+;)*[39][0-8][;m]", terminal.output)


def test_a_terminal_that_takes_no_output_does_not_hold_up_the_work(town):
    ctpd("submit", *faults.experiment(town, 60))
    with Terminal("serve", size=(400, 200)) as terminal:
        wait_for(lambda: not faults.unfinished("ctpd.db"))
        terminal.wait_to_show("Experiment 1 done")
        terminal.process.terminate()
        terminal.assert_ends_restored(status=130)


def test_replay_by_key(pitfalls):
    with Terminal("replay", 1, "--db", pitfalls) as terminal:
        terminal.wait_to_show("Step 0 at v0", "▶ v5")
        terminal.press("\x1b[C\x1b[C")
        terminal.wait_to_show("Step 2 at v6 · so far 60.0", "blocked to v*", "v5 → v*")
        terminal.press("\x1b[Dw")
        terminal.wait_to_show("Step 1 at v5", "The true weather")
        terminal.press(" ")
        terminal.wait_to_show("Reached the goal", "so far 170.0")
        terminal.press("q")
        terminal.assert_ends_restored(status=0)


def test_two_runs_are_shown_side_by_side_from_where_they_part(pitfalls):
    with Terminal("replay", 1, "ucto", "--db", pitfalls) as terminal:
        screen = terminal.wait_to_show("they part at step 1", "q quit")
        assert re.search(r"▶ v6 .*▶ v\* ", screen)
        terminal.process.terminate()
        terminal.assert_ends_restored(status=130)
    piped = ctpd("replay", 1, 2, "--db", pitfalls).out
    assert "Step 0" not in piped
    assert re.search(r"Go v6 .*Go v\* ", piped)
    assert (
        "These share one: 1 (omt), 2 (ucto)" in ctpd("replay", 1, 5, "--db", pitfalls, status=2).err
    )
    assert "Did you mean 'ucto'" in ctpd("replay", 1, "uct", "--db", pitfalls, status=2).err
    assert "no run 99" in ctpd("replay", 99, "--db", pitfalls, status=2).err


@pytest.mark.parametrize(
    ("labels", "fitted"),
    [
        (["omt", "hop:rollouts=5"], ["omt", "hop:rollouts=5"]),
        (["omt", "hop:rollouts=50"], ["omt", "hop:rollouts=…"]),
        (["uctb:m=1:rollouts=70", "uctb:m=2:rollouts=70"], ["uctb…m=1", "uctb…m=2"]),
        (["oro:rollouts=10000", "oro:rollouts=100000"], ["oro:…uts=10000", "oro:…ts=100000"]),
        (
            ["careful_and_slow_driver", "careful_and_sure_driver"],
            ["care…_slow_dr…", "care…_sure_dr…"],
        ),
    ],
)
def test_a_shortened_label_keeps_what_tells_it_apart(labels, fitted):
    assert [fit_label(label, labels, 14) for label in labels] == fitted


def test_long_labels_can_be_told_apart_on_a_small_screen(town):
    labels = [f"ucto:rollouts=50:time_limit=1000:bias=1.25:m={m}" for m in (7, 8)]
    ctpd("run", town, "--policy", ",".join(labels), "--runs", 2)
    with opened("ctpd.db") as database:
        replays = load_replays(database, 1, "2")
    costs = [f"cost {replay.run.cost:.1f}" for replay in replays]
    titles = rendered(Player(replays, None), 80, 24)[1]
    assert re.search(f"m=7 · {costs[0]} .*m=8 · {costs[1]} ", titles)
    assert re.search(
        rf"town · {costs[0]} · clairvoyant \d+\.\d", rendered(Player(replays[:1], 0), 80, 24)[0]
    )
    screen = "\n".join(rendered(dashboard_of("ctpd.db"), 80, 24))
    assert re.search(r"m=7 +2 .*\n.*m=8 +2 (.*\n)+.*m=8 · cost", screen)


def test_replay_as_text_and_json(pitfalls):
    words = ctpd("replay", 1, "--weather", "--db", pitfalls).out
    assert re.findall(r"(?:Step \d|End) at (\S+)", words) == ["v0", "v5", "v6", "v*"]
    assert "Clairvoyant path: v0 → v1" in words
    assert "the last is 3" in ctpd("replay", 1, "--step", 4, "--db", pitfalls, status=2).err
    replay = ctpd("replay", 2, "--db", pitfalls, "--json").json()
    assert (replay["run"], replay["cost"]) == (2, 90)
    assert [step["path"] for step in replay["steps"]] == [["v0", "v5"], ["v5", "v*"]]
    samples = sum(candidate["samples"] for candidate in replay["steps"][0]["candidates"])
    assert samples == replay["steps"][0]["rollouts"] == 10_000


def test_a_trip_as_svg(pitfalls):
    ctpd("replay", 1, "--svg", "trip.svg", "--db", pitfalls)
    groups = ElementTree.parse("trip.svg").findall("{*}g")
    lines = {group.get("class"): len(group.findall("{*}line")) for group in groups}
    assert lines == {
        "trail": 4,
        "unknown": 6,
        "open": 5,
        "blocked": 1,
        "clairvoyant": 0,
        "legend": 0,
    }


def test_names_stay_text_everywhere(db):
    instance = make(("s", HOSTILE, 1, 0.1), (HOSTILE, "g", 1, 0.1))
    save(instance, path := Path(f"{HOSTILE}.json"))
    outputs = [
        ctpd("run", path, "--policy", "omt", "--runs", 1, "--db", db).out,
        ctpd("info", path).out,
    ]
    outputs += [
        ctpd("replay", 1, "--weather", "--db", db).out,
        ctpd("info", f"x{path}", status=2).err,
    ]
    outputs.append("".join(rendered(dashboard_of(db), 200, 60)))
    ctpd("replay", 1, "--svg", "trip.svg", "--db", db)
    outputs.append("".join(ElementTree.parse("trip.svg").getroot().itertext()))
    for output in outputs:
        assert "[bold]<b>&\\x1b[31m" in output
        assert not re.search("[\x1b\x07]", output)
    assert value(db, "SELECT target FROM decision_history WHERE step = 0") == HOSTILE
