"""A trip and an experiment's roads as GeoJSON and GeoPackage, read back as a GIS reads them."""

import json
import sys
from pathlib import Path

import pytest
import shapely

from ctpd import evaluate
from ctpd.maps.generators import figure1
from tests.support.harbour import (
    BENDS,
    BY_RIVER,
    BY_SCRIPT,
    CLINIC,
    CREDIT,
    DEPOT,
    GAVE_UP,
    HOSPITAL,
    IMAGE,
    MILL,
    SCRIPT,
    run_costing,
    share_costing,
    store_runs,
)
from tests.support.maps import make
from tests.support.program import ctpd
from tests.support.stores import value

pyogrio = pytest.importorskip("pyogrio")
both_formats = pytest.mark.parametrize("kind", ["geojson", "gpkg"])


@pytest.fixture(scope="module")
def db(new_db):
    """Experiment 2 has a map on a plane, and one with no coordinates."""
    db = store_runs(new_db())
    evaluate([figure1(), make(("s", "g", 1, 0), name="bare")], "omt", runs=1, db=db, workers=1)
    return db


def exported(kind, *command):
    """The systems of coordinates of the file's layers, and their features, without nulls."""
    ctpd(*command, f"--{kind}", path := f"out.{kind}", "--force")
    systems, features = set(), []
    for layer, _ in pyogrio.list_layers(path):
        meta, _, shapes, columns = pyogrio.raw.read(path, layer=layer)
        systems.add(meta["crs"])
        for shape, *values in zip(shapely.from_wkb(shapes), *columns, strict=True):
            pairs = zip(meta["fields"], values, strict=True)
            features.append({key: each for key, each in pairs if each is not None and each == each})
            features[-1]["points"] = shape and list(shape.coords)
    return systems, features


def pick(features, *keys):
    return [tuple(feature.get(key) for key in keys) for feature in features]


@both_formats
@pytest.mark.quick_on("sqlite")
def test_a_trip_follows_its_streets(db, kind):
    systems, features = exported(kind, "replay", run_costing(db, BY_RIVER), "--db", db)
    assert systems == {"EPSG:4326"}
    assert pick(features, "kind", "step", "road", "name", "to", "cost", "points") == [
        ("travelled", 0, 0, "Rua de São João", "Mill", 100, [DEPOT, MILL]),
        ("blocked", 1, 1, SCRIPT, "Clinic", None, [MILL, CLINIC]),
        ("travelled", 1, 2, "River Road", IMAGE, 300, [MILL, *BENDS[::-1], HOSPITAL]),
        ("start", None, None, "Depot", None, None, [DEPOT]),
        ("goal", None, None, "Clinic", None, None, [CLINIC]),
        ("goal", None, None, IMAGE, None, None, [HOSPITAL]),
    ]
    if kind == "gpkg":
        metadata = pyogrio.read_info("out.gpkg", layer="roads")["layer_metadata"]
    else:
        metadata = json.loads(Path("out.geojson").read_text("utf-8"))
    assert metadata["attribution"] == CREDIT


@both_formats
def test_the_costs_of_a_trip_that_senses_and_gives_up_add_up(db, kind):
    query = "FROM run_history WHERE sensings > 0 AND status = 'gave_up' ORDER BY run_id"
    _, features = exported(kind, "replay", value(db, f"SELECT run_id {query}"), "--db", db)
    assert {"sensed", "gave_up"} <= {feature["kind"] for feature in features}
    assert sum(each.get("cost", 0) for each in features) == value(db, f"SELECT cost {query}")
    assert {each["kind"] for each in features if "km" in each} <= {"travelled"}


@both_formats
def test_roads_keep_the_ids_of_their_source_and_have_their_length(db, kind):
    _, roads = exported(kind, "report", 1, "--db", db)
    assert pick(roads[:3], "osmid", "source_fid", "lanes", "km") == [
        (71, "a", None, 0.1),
        (71, None, None, 0.1),
        (72, "c", None, 0.3),
    ]
    _, trip = exported(kind, "replay", run_costing(db, BY_RIVER), "--db", db)
    assert pick(trip[:3], "osmid", "km") == [(71, 0.1), (71, None), (72, 0.3)]


@both_formats
def test_each_road_has_its_figures(db, kind):
    systems, features = exported(kind, "report", 1, "--db", db)
    assert systems == {"EPSG:4326"}
    river_blocked = value(
        db,
        "SELECT sum(blocked) / 20.0 FROM run_history JOIN weather_roads USING (weather_id)"
        " WHERE experiment_id = 1 AND policy = 'omt' AND road = 2",
    )
    assert pick(features[:3], "name", "oneway", "p_blocked", "used_omt", "blocked_omt") == [
        ("Rua de São João", True, 0, 1, 0),
        (SCRIPT, False, 0.5, share_costing(db, BY_SCRIPT), share_costing(db, BY_RIVER, GAVE_UP)),
        ("River Road", False, 0.4, share_costing(db, BY_RIVER), float(river_blocked)),
    ]
    assert features[2]["points"] == [HOSPITAL, *BENDS, MILL]
    assert pick(features[3:], "kind") == [("start",), ("goal",), ("goal",)]


@pytest.mark.quick_on("sqlite")
def test_no_system_is_claimed_for_a_plane(db):
    systems, features = exported("gpkg", "report", "--instance", "figure1", "--db", db)
    assert (systems, features[0]["points"][0]) == ({None}, (0, 0))
    systems, features = exported("gpkg", "report", "--instance", "bare", "--db", db)
    assert (systems, pick(features[:1], "used_omt", "points")) == ({None}, [(1, None)])
    ended = ctpd("report", "--instance", "figure1", "--geojson", "plane.json", "--db", db)
    assert "on a plane" in ended.err
    assert json.loads(Path("plane.json").read_text())["crs"] is None


def test_what_cannot_be_written_is_refused_before_anything_is(db, monkeypatch):
    def refusal(*command):
        return ctpd(*command, "--html", "page.html", "--db", db, status=2).err

    Path("old.gpkg").write_text("old")
    assert "add --force" in refusal("report", 1, "--gpkg", "old.gpkg")
    assert "not .shp" in refusal("replay", 1, "--gpkg", "trip.shp")
    assert "one run at a time" in refusal("replay", 1, "always", "--gpkg", "trip.gpkg")
    assert "--instance figure1" in refusal("report", 2, "--geojson", "roads.json")
    assert "'bare'" in refusal("report", 2, "--geojson", "roads.json", "--instance", "bar")
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    assert "pip install" in refusal("replay", 1, "--gpkg", "trip.gpkg")
    assert [path.name for path in Path().iterdir()] == ["old.gpkg"]
