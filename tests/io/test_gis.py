import select
import socket
import sqlite3
import sys
from contextlib import closing
from math import inf
from pathlib import Path
from random import Random

import networkx
import numpy
import pyogrio.raw
import pytest
import shapely

from ctpd import InputError, load
from tests.support.geojson import METRES_PER_DEGREE, projected
from tests.support.packing import write_layer, zipped
from tests.support.reading import arcs, chances, costs, goals

LINES = ["LINESTRING (0 0, 0.005 0, 0.01 0)", "LINESTRING (0.01 0, 0.02 0)"]
FIELDS = {"u": [1.0, 2.0], "v": [2, 3], "name": ["Straße", None], "oneway": [False, True]}
POINTS = ["POINT (0.02 0)", "POINT (0.01 0.0001)"]
FLOOD = ["POLYGON ((0.015 -1, 1 -1, 1 1, 0.015 1, 0.015 -1))"]


def roads(path, **options):
    return load(path, **{"start": 1, "goal": 3, "block_prob": 0} | options)


def parts(stem):
    return {path.name: path.read_bytes() for path in Path().glob(f"{stem}.*")}


@pytest.mark.parametrize(("name", "precision"), [("a.gpkg", "f4"), ("a.shp", "f8")])
def test_a_layer_is_read_with_its_fields_zipped_or_not(name, precision):
    write_layer(name, LINES, p_blocked=numpy.array([0.1, 0], precision), **FIELDS)
    Path("a.cpg").unlink(missing_ok=True)
    members = {f"My Roads/{key.upper()}": content for key, content in parts("a").items()}
    Path("b.zip").write_bytes(zipped(members | {f"__MACOSX/._{name}": "", "notes.csv": "a,b"}))
    for path in (name, "b.zip"):
        instance = roads(path, block_prob=None, directed=True)
        assert costs(instance) == pytest.approx([METRES_PER_DEGREE / 100] * 2)
        assert (chances(instance), arcs(instance)[1][3]) == ([0.1, 0], inf)
        assert instance.network.road_names == ("Straße", "")
        assert instance.network.shapes == (((0.005, 0),), ())


def test_a_projected_layer_whose_lines_meet_by_shape():
    a, b, c = (f"{x} {y}" for x, y in projected(32632, (9, 50), (9, 50.01), (9, 50.02)))
    lines = [f"MULTILINESTRING (({a}, {b}))", f"MULTILINESTRING (({b}, {c}))"]
    write_layer("a.shp", lines, crs="EPSG:32632", cost=[1, 2], reverse_co=[3, -1])
    instance = roads("a.shp", start=(50, 9), goal=(50.02, 9), directed=True)
    assert [arc[2:] for arc in arcs(instance)] == [(1, 3), (2, inf)]
    assert instance.coordinates[instance.goal] == pytest.approx((9, 50.02))


def test_one_geopackage_holds_roads_zones_and_goals():
    write_layer("a.gpkg", POINTS, "clinics", name=["North", "South"])
    write_layer("a.gpkg", LINES, "streets", **FIELDS)
    write_layer("a.gpkg", FLOOD, "flood", p_blocked=[0.25])
    everything = {"goal": None, "goals": "a.gpkg", "hazards": "a.gpkg"}
    instance = roads("a.gpkg", **everything)
    assert (goals(instance), chances(instance)) == (["3", "2"], [0, 0.25])
    write_layer("a.gpkg", LINES[:1], "rivers", u=[1], v=[3])
    write_layer("a.gpkg", FLOOD, "storm", p_blocked=[0.5])
    with pytest.raises(InputError, match="choose a layer with --layer: streets, rivers"):
        roads("a.gpkg")
    with pytest.raises(InputError, match="choose a layer with FILE#NAME: flood, storm"):
        roads("a.gpkg", layer="streets", **everything)
    everything["hazards"] = "a.gpkg#storm"
    assert chances(roads("a.gpkg", layer="Streets", **everything)) == [0, 0.5]
    with pytest.raises(InputError, match=r"unknown layer 'street'\. Did you mean 'streets'"):
        roads("a.gpkg", layer="street")
    with pytest.raises(InputError, match="'clinics' holds points, where lines are needed"):
        roads("a.gpkg", layer="clinics")


def test_a_zip_of_several_shapefiles_asks_which():
    write_layer("roads.shp", LINES, **FIELDS)
    write_layer("places.shp", POINTS, name=["North", "South"])
    Path("a.zip").write_bytes(zipped(parts("roads") | parts("places")))
    with pytest.raises(InputError, match=r"choose a file with --layer: roads\.shp, places\.shp"):
        roads("a.zip")
    instance = roads("a.zip", layer="roads", goal=None, goals="a.zip#places.shp")
    assert (instance.name, goals(instance)) == ("roads", ["3", "2"])


@pytest.mark.parametrize("suffix", ["prj", "dbf", "shx"])
def test_a_missing_part_of_a_shapefile_is_named(suffix):
    write_layer("a.shp", LINES, **FIELDS).with_suffix(f".{suffix}").unlink()
    with pytest.raises(InputError, match=rf"a\.{suffix} is missing"):
        roads("a.shp")
    if suffix == "prj":
        assert roads("a.shp", crs=4326).geographic


@pytest.mark.parametrize("name", ["a.gpkg", "a.shp", "a.dbf", "a.shx"])
def test_a_cut_off_file_is_refused(name):
    whole = write_layer(name if name == "a.gpkg" else "a.shp", LINES, **FIELDS)
    content = Path(name).read_bytes()
    Path(name).write_bytes(content[: len(content) * 9 // 10])
    with pytest.raises(InputError, match=f"{name}: .*cut off"):
        roads(whole)


@pytest.mark.parametrize("name", ["a.gpkg", "a.shp", "a.dbf", "a.prj", "b.zip"])
def test_a_damaged_file_is_read_or_refused(name):
    whole = write_layer(name if name == "a.gpkg" else "a.shp", LINES, **FIELDS)
    Path("b.zip").write_bytes(zipped(parts("a")))
    content, random, refused = Path(name).read_bytes(), Random(0), 0
    live = [at for at, byte in enumerate(content) if byte]
    for _ in range(15):
        damaged = bytearray(content)
        for at in random.sample(live, 5):
            damaged[at] = random.choice([0, 255, random.randrange(256)])
        Path(name).write_bytes(damaged)
        try:
            roads(name if name == "b.zip" else whole)
        except InputError:
            refused += 1
    assert refused


def test_a_fault_names_its_feature():
    write_layer("a.gpkg", LINES, cost=[1, -2], **FIELDS)
    with pytest.raises(InputError, match=r"a\.gpkg, feature 2: a cost must be"):
        roads("a.gpkg")


def test_a_missing_extra_gives_its_command(monkeypatch):
    write_layer("a.gpkg", LINES, **FIELDS)
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(InputError, match=r"needs pyogrio\. Install it: pip install pyogrio"):
        roads("a.gpkg")


def test_no_address_in_a_file_is_followed(caplog):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/a.geojson"
        layer = (
            f'<OGRVRTLayer name="a"><SrcDataSource>/vsicurl/{address}</SrcDataSource></OGRVRTLayer>'
        )
        virtual = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>".encode()
        for name in ("b.gpkg", "b.shp", "b.vrt", "b.osm"):
            for content in (virtual, b"SQLite format 3\0" + virtual, zipped({name: virtual})):
                Path(name).write_bytes(content)
                with pytest.raises(InputError):
                    roads(name)
        with pytest.raises(InputError, match="no such file"):
            roads(address)
        write_layer("a.shp", LINES, **FIELDS).with_suffix(".prj").write_text(address)
        with pytest.raises(InputError, match=r"--crs|damaged"):
            roads("a.shp")
        with closing(sqlite3.connect(write_layer("a.gpkg", LINES, **FIELDS))) as database:
            database.executescript(
                f"CREATE VIEW b AS SELECT *, gdal_get_pixel_value('{address}', 1, 'pixel', 0, 0)"
                " FROM a;"
                " INSERT INTO gpkg_contents (table_name, data_type) VALUES ('b', 'features')"
            )
        assert len(roads("a.gpkg").roads) == 2
        assert "views such as 'b' are not read" in caplog.text
        assert select.select([server], [], [], 0)[0] == []


def test_miami_s_one_way_roads_follow_their_lines(reference_data):
    ends = {"start": (25.79, -80.135), "goal": (25.78, -80.135), "network": "all"}
    graph = roads(reference_data / "field/miami_roads.gpkg", **ends).whole_network.to_networkx()
    assert (len(graph), max(map(len, networkx.strongly_connected_components(graph)))) == (736, 642)


def test_a_choice_of_layers_is_no_damage():
    for name in ("lines", "routes"):
        write_layer("a.gpkg", LINES, name, **FIELDS)
    with pytest.raises(InputError, match=r"^a.gpkg: choose a layer with --layer: lines, routes$"):
        roads("a.gpkg")


def test_a_shapefile_s_names_are_cut_to_ten_characters():
    write_layer("a.shp", LINES, u=[1, 2], v=[2, 3], street_nam=["A", "B"], osmid_orig=[7, 8])
    network = roads("a.shp").network
    assert (network.road_names, network.attribution) == (("A", "B"), "© OpenStreetMap contributors")


def test_a_table_s_key_is_a_field_and_version_1_0_is_no_fault(caplog):
    points = shapely.to_wkb(shapely.points([(0, 0), (0.01, 0), (0.02, 0)]))
    how = {"dataset_options": {"VERSION": "1.0"}, "layer_options": {"FID": "node_id"}}
    pyogrio.raw.write("n.gpkg", points, [], [], geometry_type="Point", crs="EPSG:4326", **how)
    Path("a.csv").write_text("from,to,cost\n1,2,1\n2,3,1\n")
    assert roads("a.csv", nodes="n.gpkg").coordinates == ((0, 0), (0.01, 0), (0.02, 0))
    assert "user_version" not in caplog.text


@pytest.mark.parametrize("undefined", [0, -1])
def test_an_undefined_system_is_none(undefined):
    ring = ", ".join(f"{x} {y}" for x, y in projected(3857, (8, 49), (10, 49), (9, 51), (8, 49)))
    write_layer("a.gpkg", [f"POLYGON (({ring}))"], "flood", p_blocked=[0.25])
    write_layer("a.gpkg", ["LINESTRING (1001875 6446275, 1001975 6446275)"], "ways", u=[1], v=[3])
    with closing(sqlite3.connect("a.gpkg", isolation_level=None)) as database:
        for table in ("gpkg_contents", "gpkg_geometry_columns"):
            database.execute(f"UPDATE {table} SET srs_id = {undefined}")
    with pytest.raises(InputError, match="names no system of coordinates"):
        roads("a.gpkg")
    assert chances(roads("a.gpkg", crs=3857, hazards="a.gpkg")) == [0.25]


def test_the_tags_that_gdal_exports_from_openstreetmap():
    tags = ['"note"=>"a \\"b\\"","oneway"=>"yes"', '"bridge"=>"yes"']
    write_layer(
        "a.gpkg", LINES, u=[1, 2], v=[2, 3], highway=["primary", "service"], other_tags=tags
    )
    instance = roads("a.gpkg", directed=True, block_by="bridge=yes:0.5")
    assert ([arc[3] == inf for arc in arcs(instance)], chances(instance)) == ([1, 0], [0, 0.5])
