"""Names and labels on every screen."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from ctpd.analysis.replays import load_replays
from ctpd.io.files import save
from ctpd.ui.replay import Player
from ctpd.ui.text import fit_label
from tests.support.maps import make
from tests.support.program import ctpd
from tests.support.screens import dashboard_of, rendered
from tests.support.stores import opened, value

HOSTILE = "[bold]<b>&\x1b[31m\x1b]0;x\x07"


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
    costs = [f"arrived after {replay.run.cost:.1f}" for replay in replays]
    titles = rendered(Player(replays, None), 80, 24)[1]
    assert re.search(f"m=7 · {costs[0]} .*m=8 · {costs[1]} ", titles)
    assert re.search(
        rf"town · {costs[0]} · clairvoyant \d+\.\d", rendered(Player(replays[:1], 0), 80, 24)[0]
    )
    screen = "\n".join(rendered(dashboard_of("ctpd.db"), 80, 24))
    assert re.search(r"m=7 +2 .*\n.*m=8 +2 (.*\n)+.*m=8 · travel", screen)


@pytest.mark.quick_on("sqlite")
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
