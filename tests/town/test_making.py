"""A town is made of a map, and of origins, goals and areas as people have them."""

from pathlib import Path
from random import Random

import geopandas
import numpy as np
import pandas
import pytest
import shapely
from pytest import approx
from rasterio.transform import Affine

import ctpd
from ctpd.errors import InputError
from ctpd.io.notes import recorded_notes
from ctpd.maps.loading import load_map, parse_options
from ctpd.town.analysis import ABSENT
from ctpd.town.making import TownOptions, make_town
from tests.support.geojson import collection, feature, line, point, projected
from tests.support.rasters import raster
from tests.support.reading import JSON

# A square block with sides of 1.1 km. Road 0 is its south side, from a to b.
CORNERS = {"a": (0, 0), "b": (0.01, 0), "c": (0.01, 0.01), "d": (0, 0.01)}
BLOCK = [line(*map(CORNERS.get, ends), ends=ends) for ends in ("ab", "bc", "cd", "da")]
STRAY = line((0.004, 0.0003), (0.006, 0.0003), ends="st")  # 33 m from the south side


def written(name, text):
    Path(name).write_text(text)
    return name


def town_on(source, decimal=None, **options):
    return make_town(load_map(source, parse_options({})), TownOptions(**options), decimal)


def town(origins=None, roads=(), **options):
    ends = {} if {"goals", "depots"} & {*options} else {"goal": "c"}
    source = written("map.geojson", collection(*BLOCK, *roads))
    return town_on(source, origins=origins, **ends | options)


def table(*cells, title="people", between=","):
    rows = [("lon", "lat", title), *(("0.002", "0", cell) for cell in cells)]
    return written("people.csv", "\n".join(map(between.join, rows)))


def ring(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


def test_origins_lie_at_junctions_or_within_roads_that_stay_whole():
    made = town([(0, 0.01), (0.0002, 0.0025), "d", (-0.001, -0.001)])
    origins, numbers = made.origins, made.instance.network.numbers
    assert len(made.instance.roads) == 4
    assert origins.locations.tolist() == [numbers["b"], ABSENT, numbers["d"], numbers["a"]]
    assert origins.roads.tolist() == [ABSENT, 0, ABSENT, ABSENT]
    assert origins.along.tolist() == [0, 0.25, 0, 0]
    assert origins.xy.tolist() == [[0.01, 0], [0.0025, 0.0002], [0, 0.01], [-0.001, -0.001]]
    assert origins.names == ["1", "2", "d", "4"]


def test_origins_lie_on_the_roads_as_the_goals_have_cut_them():
    made = town([(0, 0.005), (0, 0.0075)], goal=(0, 0.005))
    road = made.instance.roads[made.origins.roads[1]]
    assert made.origins.locations[0] == made.instance.goal == road.end_a
    assert made.origins.along[1] == 0.5


@pytest.mark.parametrize("origins", [None, "junctions"])
def test_junctions_are_those_of_the_uncut_map(origins):
    made = town(origins, goal=(0, 0.005)).origins
    assert (made.names, made.weights.tolist()) == ([*"abcd"], [1] * 4)


def test_a_map_with_no_coordinates_takes_names_and_states_its_goal():
    source = written("map.json", JSON)
    made = town_on(source, origins={"Zürich": 2.5, 7: np.int64(3)})
    assert made.goal_names == ("7",)
    assert (made.origins.names, made.origins.weights.tolist()) == (["Zürich", "7"], [2.5, 3])
    assert np.isnan(made.origins.xy).all()
    listed = written("people.csv", "node_id,people,ward\nZürich,4,North\n")
    made = town_on(source, origins=listed, weight="People", areas="ward")
    assert (made.origins.weights.tolist(), made.areas[0]) == ([4], ("North", None))


def test_goals_are_named_by_their_rows_and_joined_at_one_location():
    sites = point(0, 0, name="A"), point(0, 0, name="B"), point(0.01, 0, id=17.0), point(0, 0.01)
    made = town(depots=written("depots.geojson", collection(*sites)))
    assert made.from_depots
    assert made.goal_names == ("A / B", "b", "d")
    assert town(goals=written("ids.csv", "id,lon,lat\n007,0,0")).goal_names == ("007",)


@pytest.mark.parametrize("role", ["goals", "depots"])
def test_places_leave_a_stray_line(role):
    made = town([(0.0003, 0.0045)], [STRAY], **{role: [(0.0003, 0.0055)]})
    assert made.instance.cuts[0].road == 0
    assert made.instance.remarks[1]
    assert made.instance.network.end_a[made.origins.roads[0]] == made.instance.network.numbers["a"]
    assert made.remarks


def test_an_origin_on_an_island_stays_there():
    island = line((0.004, 0.005), (0.006, 0.005), ends="st")
    assert town([(0.005, 0.005)], [island]).origins.roads.tolist() == [4]


@pytest.mark.parametrize("role", ["goals", "depots"])
def test_origins_take_the_places_that_trips_would(role):
    stubs = [line((0, 0), (-0.003, 0), ends="ax", oneway="yes")]
    stubs += [line((0.013, 0), (0.01, 0), ends="yb", oneway="yes")]
    random = Random(1)
    places = [(random.uniform(-0.0002, 0.0005), random.uniform(-0.004, 0.014)) for _ in range(60)]
    made = town(places, [STRAY, *stubs], **{role: "c"})
    network, origins = made.instance.network, made.origins
    ends = network.coordinates.xy[[network.end_a[origins.roads], network.end_b[origins.roads]]]
    found = ends[0] + origins.along[:, None] * (ends[1] - ends[0])
    found[origins.roads == ABSENT] = network.coordinates.xy[
        origins.locations[origins.roads == ABSENT]
    ]
    for place, here in zip(places, found, strict=True):
        start, goal = (place, "c") if role == "goals" else ("c", place)
        trip = ctpd.load("map.geojson", start=start, goal=goal, block_prob=0)
        there = trip.coordinates[trip.start if role == "goals" else trip.goal]
        assert here == approx(there, abs=1e-8)


def test_rows_that_are_on_no_road_stay_with_one_note():
    listed = written("people.csv", "lon,lat\n0,0\n1,1\nNA,NA\n")
    with recorded_notes() as notes:
        made = town(listed)
    assert made.origins.are_off_road.tolist() == [False, True, True]
    assert np.isnan(made.origins.xy[:, 0]).tolist() == [False, False, True]
    assert len(notes) == len(made.remarks) == 1


def test_an_area_is_one_origin_within_its_largest_part():
    courtyard = [ring(0.001, 0.001, 0.009, 0.009), ring(0.002, 0.002, 0.008, 0.008)]
    parts = feature("MultiPolygon", [[ring(0, 0, 0.0005, 0.0005)], courtyard])
    (xy,) = town(written("blocks.geojson", collection(parts))).origins.xy
    assert shapely.contains_xy(shapely.Polygon(courtyard[0], courtyard[1:]), *xy)


@pytest.mark.parametrize("title", ["id", "cell_id"])
def test_a_shared_id_is_kept_and_noted_unless_most_are_shared(title, caplog):
    assert town(table("a", "twin", "twin", title=title)).origins.names == ["a", "twin", "twin"]
    assert "twin" in caplog.text
    assert town(table("0", "0", "0", title=title)).origins.names == ["1", "2", "3"]


def test_origins_on_no_road_go_by_their_ids(caplog):
    (remark,) = town(written("people.csv", "id,lon,lat\nA1,0,0\nB2,5,5\nC3,,")).remarks
    assert all(each in remark and each in caplog.text for each in ("B2", "line 3", "C3"))


def test_ids_are_kept_as_the_source_has_them():
    assert town(table("007", "08", title="GEOID")).origins.names == ["007", "08"]
    assert town(table("x", "y", title="key"), origin_id="key").origins.names == ["x", "y"]
    frame = pandas.DataFrame({"lon": [0, 0.01], "lat": 0, "cell_id": [17.0, 4.0]})
    assert town(frame).origins.names == ["17", "4"]
    layer = written("people.geojson", collection(point(0, 0, id=17.0), point(0, 0, id=4)))
    assert town(layer).origins.names == ["17", "4"]


@pytest.mark.parametrize(
    ("cells", "decimal", "weights"),
    [
        (["1,5", "1.200,5", ""], None, [1.5, 1200.5, 0]),
        (["1 200", "NA", "2.5"], None, [1200, 0, 2.5]),
        (["1.200", "3"], "comma", [1200, 3]),
        (["1,200", "3"], "point", [1200, 3]),
    ],
)
def test_weights_are_read_as_people_write_them(cells, decimal, weights):
    made = town(table(*cells, between=";"), weight="people", decimal=decimal)
    assert made.origins.weights.tolist() == weights


def test_a_data_frames_numbers_have_no_decimal_comma():
    frame = pandas.DataFrame({"lon": [0], "lat": 0, "number": 1.234, "text": "1.234"})
    assert town(frame, weight="number", decimal="comma").origins.weights.tolist() == [1.234]
    assert town(frame, weight="text", decimal="comma").origins.weights.tolist() == [1234]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["1", "-2"], "line 3.*negative"),
        (["many"], "line 2.*'many'"),
        (["inf"], "finite"),
        (["1e999"], "finite"),
        (["1e15", "1e200"], "line 3.*limit"),
        (["0", ""], "every weight"),
        (["1.200"], "--decimal"),
        ([], "no origins"),
    ],
)
def test_bad_weights_are_refused_with_their_cause(cells, cause):
    with pytest.raises(InputError, match=cause):
        town(table(*cells, between=";"), weight="people")


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("", {}, "no origins"),
        ("lon,lat,people\n0,0,1", {"weight": "peple"}, "'people'.*lon, lat"),
        ("lon,lat\n5,5", {}, "system of coordinates"),
        ("lon,lat\n0,0.05", {"roads": [line((0.01, 0), (0.05, 0), ends="be")]}, "swapped"),
        ("a\nnowhere", {}, "line 2.*nowhere"),
        ("a", {"areas": "ward"}, "no field 'ward'"),
        ("a", {"goals": None}, "no goal"),
        ("a", {"goal": "a", "depots": "b"}, "either"),
        ("a", {"area_id": "name"}, "--areas"),
        ("a", {"weight": 3}, "name of a field"),
    ],
)
def test_slips_are_refused_with_their_cause(text, options, cause):
    with pytest.raises(InputError, match=cause):
        town(written("people.csv", text), **options)


def test_too_many_origins_or_areas_are_refused(monkeypatch):
    monkeypatch.setattr("ctpd.town.areas.MOST_AREAS", 2)
    with pytest.raises(InputError, match="limit"):
        town(table(*"xyz", title="ward"), areas="ward")
    monkeypatch.setattr("ctpd.town.origins.MOST_ORIGINS", 2)
    layer = written("people.geojson", collection(*[point(0, 0)] * 3))
    grid = raster("people.tif", [1, 1, 1], Affine(0.001, 0, 0, 0, -0.001, 0))
    for origins in (None, [*"abc"], table(*"123"), written("list.txt", "a\nb\nc"), layer, grid):
        with pytest.raises(InputError, match="limit"):
            town(origins)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_a_rasters_cells_near_the_roads_are_origins(crs):
    ((west, north), (east, _)) = projected(crs, (-0.1, 0.1), (-0.098, 0.1))
    cells = np.zeros((2, 100, 100))
    # By the south side, by the east side, no data twice, beyond a corner, and far away.
    cells[1, [49, 47, 48, 46, 53, 0], [51, 54, 51, 51, 46, 0]] = 12.5, 3, 255, -99999, 40, 7
    place = Affine(east - west, 0, west, 0, west - east, north)
    raster("people.tif", cells, place, crs, nodata=255, descriptions=("then", "now"))
    made = town("people.tif#now")
    assert made.origins.names == ["47,54", "49,51"]
    assert made.origins.weights.tolist() == [3, 12.5]
    assert made.origins.xy[1] == approx((0.003, 0.001), abs=1e-6)
    assert " 40 people" in made.remarks[0]
    for name, cause in [("people.tif", "2 bands"), ("people.tif#1", "no people")]:
        with pytest.raises(InputError, match=cause):
            town(name)


def test_a_raster_with_negative_people_or_far_from_the_map_is_refused():
    with pytest.raises(InputError, match="0,1 holds -2"):
        town(raster("people.tif", [1, -2], Affine(0.001, 0, 0, 0, -0.001, 0)))
    with pytest.raises(InputError, match="no people"):
        town(raster("people.tif", [1, 2]))


@pytest.mark.parametrize("form", ["GeoJSON", "frame", "GeoPackage"])
def test_each_origin_is_in_the_first_area_that_covers_it(form):
    boxes = [(-0.001, 0.003, "West"), (0.002, 0.006, "Middle"), (0.007, 0.008, "West")]
    wards = [
        feature("Polygon", [ring(west, -0.001, east, 0.001)], NAME_1="County", NAME_2=name)
        for west, east, name in boxes
    ]
    areas = written("wards.geojson", collection(*wards))
    if form != "GeoJSON":
        areas = geopandas.GeoDataFrame.from_features(wards, crs=4326).to_crs(32631)
    if form == "GeoPackage":
        areas.to_file("wards.gpkg")
        areas = Path("wards.gpkg")
    places = [(0, x) for x in (0.0025, 0.005, 0.0075, 0.009)]
    made = town(places, areas=areas)
    assert [area.name for area in made.areas] == ["West", "Middle"]
    assert made.origins.areas.tolist() == [0, 1, 0, ABSENT]
    assert shapely.from_wkt(made.areas[0].shape).bounds == approx((-0.001, -0.001, 0.008, 0.001))
    assert town(places, areas=areas, area_id="name_1").origins.areas.tolist() == [0, 0, 0, ABSENT]
    with pytest.raises(InputError, match="covers"):
        town(["c"], areas=areas)


def test_an_area_may_cross_the_antimeridian():
    source = written("map.geojson", collection(line((179.99, -17), (-179.99, -17), ends="ab")))
    box = projected(3460, *ring(179.98, -17.01, -179.98, -16.99))
    areas = written("areas.geojson", collection(feature("Polygon", [box]), crs="EPSG:3460"))
    assert town_on(source, goal="a", areas=areas).origins.areas.tolist() == [0, 0]


def test_beira_has_its_people_and_destinations(reference_data):
    folder = reference_data / "field"
    files = {"origins": folder / "beira_origins.shp", "goals": folder / "beira_destinations.shp"}
    made = town_on(folder / "beira_roads.gpkg", weight="POPULATION", **files)
    published = pandas.read_csv(folder / "beira_access.csv")
    assert made.origins.weights == approx(published["POPULATION"].to_numpy())
    assert (made.origins.names[0], len(made.goal_names)) == ("184", 7)
    assert made.origins.are_off_road.sum() == 1


def test_porto_alegre_has_its_cells(reference_data):
    people = reference_data / "field/porto_alegre_people.csv"
    cells = pandas.read_csv(people)
    source, clinics = reference_data / "field/porto_alegre.osm.pbf", cells[cells["healthcare"] > 0]
    made = town_on(source, origins=people, weight="population", depots=clinics)
    assert made.origins.names == cells["id"].tolist()
    assert made.origins.weights.sum() == 812_935
    assert made.origins.are_off_road.mean() < 0.01
    assert set(made.goal_names) <= set(clinics["id"])
