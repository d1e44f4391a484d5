"""A town's findings in sentences, on the terminal, and in files."""

import csv
import io
import json
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely
from rich.console import Console

from ctpd.api.sharing import Files
from ctpd.errors import InputError
from ctpd.model.hazards import Hazard, Scenario
from ctpd.ui import text
from ctpd.ui.layers import as_geojson, as_geopackage
from ctpd.ui.pages.town import town_page
from ctpd.ui.town import headline, offered_strata, render_access
from ctpd.ui.town_layers import origins_csv, steps_csv, town_layers
from tests.support.hamlet import (
    CLINIC,
    FORMULA,
    HAMLET,
    MILL,
    hamlet,
    protected,
    sensed,
    with_network,
    with_origins,
    without_coordinates,
)
from tests.support.harbour import IMAGE, SCRIPT


@pytest.fixture(scope="module")
def findings():
    return hamlet()


def figures_in(sentence):
    return re.findall(r"\d[\d,]*(?:\.\d+)?%?", sentence.replace(SCRIPT, ""))


def test_the_headline_has_the_figures_worked_out_by_hand(findings):
    # Of 750 who can arrive, 300 take 180 s, and 450 take 120 s dry, 300 s at best, or else 420 s.
    assert [*map(figures_in, headline(findings))] == [
        ["150", "1,000", "15%"],
        ["5.4", "125%", "29%"],
        ["4.2"],
        ["30%", "5.5", "90%"],
        ["25%", "600"],
        ["100"],
    ]
    lesser, greater = (headline(findings, each) for each in offered_strata(findings))
    assert figures_in(lesser[0]) == ["1,000"]
    assert figures_in(greater[0]) == ["600", "1,000", "60%"]


def test_the_headline_speaks_only_of_what_was_asked():
    words = " ".join(headline(hamlet(policies=(), within=None)))
    assert "4.2 min" in words
    assert not re.search("satnav|Planning|within", words)
    assert "satnav" not in " ".join(headline(hamlet(policies=("scout",))))


def test_the_headline_follows_the_kind_of_town():
    places = " ".join(headline(hamlet(with_origins(weights=np.ones(4)))))
    assert "4 places" in places and "people" not in places
    assert "324.0" in " ".join(headline(hamlet(with_network(unit=None))))
    assert "depot" in headline(hamlet(replace(HAMLET, from_depots=True)))[0]


def test_a_share_of_floods_is_not_called_a_chance(findings):
    (flood,) = HAMLET.instance.hazards
    rarer = tuple(replace(each, weight=each.weight / 10) for each in flood.scenarios)
    yearly = hamlet(with_network(hazards=(Hazard("flood", rarer),)))
    assert "chance" not in text.as_string(render_access(findings))
    assert "chance" in text.as_string(render_access(yearly))
    for remedied in (lambda each: each, protected, sensed):
        assert "flood" in headline(remedied(findings))[0]
        assert "flood" not in headline(remedied(yearly))[0]


def test_only_the_terminal_offers_flags():
    assumptions = ("Given a flood (--per-year if not).", "Bridges (3 here; --flood-bridges too).")
    findings = hamlet(with_network(assumptions=assumptions))
    assert all(each in text.as_string(render_access(findings)) for each in assumptions)
    assert all(each in town_page(findings) for each in ("Given a flood.", "Bridges (3 here)."))


def test_travellers_are_not_compared_if_nothing_closes():
    shown = text.as_string(render_access(hamlet(with_network(hazards=()))))
    assert not re.search("satnav|planning|knowing", shown, re.I)


@pytest.mark.parametrize("weights", [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]])
def test_one_person_is_not_plural(weights):
    findings = hamlet(with_origins(weights=np.array(weights, float)))
    assert not re.search(r"\b1 people", text.as_string(render_access(findings)))


def test_nobody_can_arrive():
    findings = hamlet(
        with_network(hazards=(Hazard("flood", (Scenario.of("all", 1, [(0, 1), (3, 1)]),)),))
    )
    assert [*map(figures_in, headline(findings))] == [
        ["900", "1,000", "90%"],
        ["0%", "5.5", "90%"],
        ["100"],
    ]
    assert "nan" not in text.as_string(render_access(findings))


def test_unfinished_figures_say_so(findings):
    assert len(headline(replace(findings, status="running"))) == len(headline(findings)) + 1


def test_the_terminal_cuts_no_figure_and_obeys_no_name():
    town = with_origins(weights=HAMLET.origins.weights * 12345)
    town = replace(town, goal_names=("\x1b[2J[red]" + "long " * 30,))
    shown = render_access(hamlet(town))
    console = Console(file=io.StringIO(), width=80, color_system=None)
    console.print(shown)
    printed = console.file.getvalue()
    assert figures_in(printed) == figures_in(text.as_string(shown))
    assert "\x1b" not in printed and "[red]" in printed
    assert "nowhere" in printed and "007" in printed  # which are counted apart


def test_many_scenarios_are_cut_to_the_likeliest_and_the_worst(findings):
    lesser, greater = findings.strata
    usual = [lesser._replace(name=str(at), chance=at / 200) for at in range(1, 20)]
    many = replace(findings, strata=[greater._replace(name="rare", chance=0.001), *usual])
    assert [each.name for each in offered_strata(many)] == ["rare", *map(str, range(9, 20))]


def test_a_geopackage_joins_to_its_sources(findings, tmp_path):
    pyogrio = pytest.importorskip("pyogrio")
    (path := tmp_path / "town.gpkg").write_bytes(as_geopackage(town_layers(findings)))
    layers = {name: pyogrio.read_dataframe(path, name) for name, _ in pyogrio.list_layers(path)}
    assert set(layers) == {"origins", "areas", "goals", "roads"}
    origins, areas, goals, roads = (layers[name] for name in ("origins", "areas", "goals", "roads"))
    assert origins["origin"].tolist() == HAMLET.origins.names
    assert origins.geometry[0] == shapely.Point(MILL) and origins.geometry[3] is None
    mill = origins.iloc[0]
    assert [mill.p_reachable, mill.cost_omt] == pytest.approx([0.75, 420])
    assert mill.filter(regex=r"p_reachable_\d").tolist() == [1, 0]
    assert areas["area"].tolist() == [SCRIPT, "Hill", "Bog"]
    assert areas["cut_off"].tolist() == pytest.approx([150, 0, 0])
    assert areas.geometry[0].equals(shapely.from_wkt(HAMLET.areas[0].shape))
    assert (goals["name"][0], goals.geometry[0]) == (IMAGE, shapely.Point(CLINIC))
    assert roads["osmid"].tolist() == [71, 72, 73, 74, 75]
    assert roads["people_dry"].tolist() == pytest.approx([600, 600, 0, 300, 0])


def test_geojson_has_the_same_features_and_no_nan(findings):
    collection = json.loads(as_geojson(town_layers(findings)), parse_constant=pytest.fail)
    kinds = [each["properties"]["kind"] for each in collection["features"]]
    assert kinds == ["road"] * 5 + ["area"] * 3 + ["origin"] * 4 + ["goal"]


def test_a_map_without_coordinates_has_a_table_but_no_layers():
    findings = hamlet(without_coordinates())
    with pytest.raises(InputError, match="no coordinates"):
        Files(gpkg=Path("town.gpkg")).write_findings(findings)
    rows = list(csv.DictReader(io.StringIO(origins_csv(findings))))
    assert [row["origin"] for row in rows] == [SCRIPT, f"'{FORMULA}", "007", "nowhere"]
    assert [float(row["cost_dry"] or -1) for row in rows] == [120, 180, -1, -1]


def test_a_remedy_leads_the_headline_but_not_a_scenario(findings):
    # With no limit 150 are cut off. Those who know the closures are otherwise in time.
    for each in (findings, hamlet(within=None)):
        first, *others = headline(protected(each))
        assert figures_in(first)[:4] == ["3", "1.6", "140", "150"]
        assert [*map(figures_in, others)] == [*map(figures_in, headline(each))]
    assert "5.5" in figures_in(headline(protected(findings))[0])
    assert figures_in(headline(sensed(findings))[0]) == ["1", "12", "40%"]
    assert "140" not in " ".join(headline(protected(findings), findings.strata[0]))


def test_no_more_is_claimed_than_was_measured(findings):
    assert "155" not in headline(protected(findings, gain=155.0))[0]  # of 150
    assert "12" not in headline(sensed(findings, saving=-12.0))[0]
    doubtful = protected(findings, gain_ci95=200.0)
    assert len(headline(doubtful)) == len(headline(protected(findings))) + 1


def test_each_reason_for_having_no_steps_has_its_own_words(findings):
    harmless = hamlet(with_network(hazards=()))
    cases = protected(findings), protected(harmless), sensed(findings)
    cases += (replace(cases[0], status="running"),)
    empty = [replace(each, steps=[]) for each in cases]
    assert len({headline(each)[0] for each in empty}) == len(cases)
    for each in empty:
        assert text.as_string(render_access(each)).startswith(headline(each)[0])
        assert not {"steps", "sensors"} & set(town_layers(each).by_name)
        assert len(steps_csv(each).splitlines()) == 1


@pytest.mark.parametrize("measure", ["roads", "metres", "price"])
def test_the_steps_fit_a_terminal(findings, measure):
    changes = {"name": "\x1b[2J[red]" + "long " * 30, "spent": 12_345_678, "depth": 1.25}
    shown = render_access(protected(findings, measure, **changes))
    console = Console(file=io.StringIO(), width=80, color_system=None)
    console.print(shown)
    printed = console.file.getvalue()
    assert sorted(figures_in(printed)) == sorted(figures_in(text.as_string(shown)))
    assert {"90", "140", "1.25", "61"} <= set(figures_in(printed))
    assert "\x1b" not in printed and "[red]" in printed


def test_steps_and_sensors_are_layers_and_tables(findings, tmp_path):
    pyogrio = pytest.importorskip("pyogrio")
    (path := tmp_path / "steps.gpkg").write_bytes(as_geopackage(town_layers(protected(findings))))
    steps = pyogrio.read_dataframe(path, "steps")
    assert steps[["step", "roads", "gain"]].values.tolist() == [[1, "2", 90], [2, "0 1", 140]]
    assert steps.geometry[1].equals(shapely.LineString([CLINIC, MILL]))
    sensor = json.loads(as_geojson(town_layers(sensed(findings))))["features"][-1]
    assert sensor["geometry"]["coordinates"] == [-8.605, 41.15]
    assert sensor["properties"] == {"kind": "sensor", "step": 1} | sensed(findings).steps[0]
    rows = list(csv.DictReader(io.StringIO(steps_csv(protected(findings)))))
    assert [(row["roads"], row["name"]) for row in rows] == [("2", IMAGE), ("0 1", f"'{FORMULA}")]
    assert next(csv.DictReader(io.StringIO(steps_csv(sensed(findings)))))["saving"] == "12.0"
