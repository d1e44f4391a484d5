"""A report's tails, tables and plots, and a trip's GeoJSON."""

import csv
import io
import json
import sys
from pathlib import Path

import numpy as np
import pytest

from ctpd.analysis.estimates import distributions
from ctpd.io.files import save
from ctpd.maps.generators import figure1
from tests.support.maps import make
from tests.support.program import ctpd
from tests.support.stores import opened, rows

NAME = "=a_b|$x^{&%"


@pytest.fixture(scope="module")
def two_maps(new_db, town, tmp_path_factory):
    save(figure1(), path := tmp_path_factory.mktemp("maps") / f"{NAME}.json")
    ctpd(
        "run", path, town, "--policy", "omt,oro:rollouts=200", "--runs", 50, "--db", db := new_db()
    )
    return db


def test_the_tail_of_the_costs(two_maps):
    result = ctpd("report", "--db", two_maps, "--json").json()["results"][2]
    query = "SELECT cost FROM run_history WHERE instance = 'town' AND policy = 'omt' ORDER BY cost"
    costs = np.array(rows(two_maps, query))[:, 0]
    assert result["median_cost"] == (costs[24] + costs[25]) / 2
    assert result["p95_cost"] == pytest.approx(costs[46] + 0.55 * (costs[47] - costs[46]))
    assert result["worst5_cost"] == pytest.approx(costs[-3:].mean())


def test_tables_keep_names_as_text(two_maps):
    omt, oro, *_ = csv.DictReader(io.StringIO(ctpd("report", "--db", two_maps, "--csv").out))
    assert (omt["instance"], omt["mean_cost"], omt["difference"]) == (f"'{NAME}", "170.0", "")
    assert (oro["baseline"], oro["difference"]) == ("omt", "-70.0")
    markdown = ctpd("report", "--db", two_maps, "--markdown").out.splitlines()
    assert markdown[2].startswith(r"| =a\_b\|\$x^{\&% | omt | 50 | 100% | 170.0 ± 0.0 |")
    assert markdown[-1].startswith("| mean | oro")
    latex = ctpd("report", "--db", two_maps, "--latex").out
    assert (
        r"=a\_b\textbar{}\$x\textasciicircum{}\{\&\% & omt & 50 & 100\% & 170.0 $\pm$ 0.0 &"
        in latex
    )


@pytest.mark.quick_on("postgres")
def test_plots(two_maps):
    ctpd("report", "--db", two_maps, "--plot", "costs.png")
    assert Path("costs.png").read_bytes().startswith(b"\x89PNG")
    assert "--instance" in ctpd("report", "--db", two_maps, "--road-map", "roads.svg", status=2).err
    ctpd("report", "--db", two_maps, "--road-map", "roads.svg", "--instance", NAME)
    assert "runs that took the road" in Path("roads.svg").read_text()
    with opened(two_maps) as database:
        (shown,) = distributions(database, 1, NAME)
    assert shown.road_shares == {"omt": {8: 1, 9: 1, 10: 1}, "oro:rollouts=200": {0: 1}}


@pytest.mark.quick_on("postgres")
def test_the_plot_of_cost_against_time(two_maps):
    for only in ((), ("--instance", "town")):
        ctpd("report", "--db", two_maps, "--time-plot", "time.svg", *only)
        assert "oro:rollouts=200" in Path("time.svg").read_text()
    assert (
        "town"
        in ctpd(
            "report", "--db", two_maps, "--time-plot", "t.svg", "--instance", "twon", status=2
        ).err
    )


def test_a_missing_extra_names_its_install_command(two_maps, monkeypatch):
    monkeypatch.delitem(sys.modules, "ctpd.ui.plots", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert "pip install" in ctpd("report", "--db", two_maps, "--plot", "costs.png", status=2).err


def test_a_report_names_what_it_wrote_and_a_refused_one_writes_nothing(two_maps):
    files = "--html", "a.html", "--plot", "b.svg", "--time-plot", "c.svg", "--db", two_maps
    assert "draw scenarios" in ctpd("report", "--by-scenario", *files, status=2).err
    assert not [*Path().glob("[abc].*")]
    assert ctpd("report", *files).err.endswith("Wrote a.html, b.svg and c.svg.\n")


def test_a_trip_as_geojson(two_maps):
    ctpd("replay", 1, "--geojson", "trip.geojson", "--db", two_maps)
    features = json.loads(Path("trip.geojson").read_text())["features"]
    kinds = [feature["properties"]["kind"] for feature in features]
    assert kinds == ["travelled", "travelled", "blocked", "travelled", "travelled", "start", "goal"]
    assert features[0]["geometry"] == {"type": "LineString", "coordinates": [[0, 0], [2, -2]]}
    assert sum(feature["properties"].get("cost", 0) for feature in features) == 170


def test_info_gives_the_clairvoyant_cost_and_a_map():
    save(make(("s", "g", 1, 0.5), ("s", "g", 7, 0.5)), Path("two.json"))
    facts = ctpd("info", "two.json", "--json").json()
    assert facts["clairvoyant_cost"] == pytest.approx(3, abs=1.5 * facts["clairvoyant_ci95"])
    assert facts["clairvoyant_ci95"] < 0.1
    assert "S start" in ctpd("info", "two.json").out
