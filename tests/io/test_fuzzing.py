"""Any map, zone, rule or position gives a correct result or a clear error."""

import json
import logging
import math
import unicodedata
from pathlib import Path

import networkx
import pytest
import shapely
from hypothesis import given, note, settings
from hypothesis import strategies as st
from rasterio.transform import Affine

from ctpd import InputError, load
from ctpd.io import files
from ctpd.io.stated_hazards import state_hazards
from tests.support import map_files
from tests.support.brute_force import as_networkx
from tests.support.floods import flooded
from tests.support.fuzzing import damaged_map, fuzz, put
from tests.support.geojson import collection, feature, point, projected, zone
from tests.support.mangling import as_damaged, as_saved, mangled
from tests.support.program import ctpd
from tests.support.rasters import raster
from tests.support.reading import CLEAN, DETMCVI, GRAPH, GRAPHML, JSON, TNTP, WIDER, read


@pytest.mark.parametrize(("name", "text"), [("a.graph", GRAPH), ("a.json", JSON)])
@given(
    at=st.integers(0, 200), cut=st.integers(0, 4), junk=st.text('019-.eE,"{}[]: \n\\px', max_size=4)
)
def test_a_mangled_file_gives_a_valid_instance_or_a_message_that_names_it(
    name, text, at, cut, junk
):
    at %= len(text)
    try:
        instance = read(name, text[:at] + junk + text[at + cut :])
    except InputError as error:
        assert str(error).startswith(name)
    else:
        assert all(road.cost >= 0 and 0 <= road.p_blocked <= 1 for road in instance.roads)


SAMPLES = {"a.csv": CLEAN, "a.graphml": GRAPHML, "a.tntp": TNTP, "a.txt": DETMCVI}


SAMPLES["a.geojson"] = collection(feature("LineString", [[0, 0], [1, 1]], u="Zoë", v="G", cost=2))


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=25)
@given(
    at=st.integers(0, 2000), cut=st.integers(0, 9), junk=st.text('019-.e,;"<>{}[]% \n', max_size=3)
)
def test_a_mangled_file_gives_facts_or_one_message(name, at, cut, junk):
    text = SAMPLES[name]
    at %= len(text)
    Path(name).write_text(text[:at] + junk + text[at + cut :], encoding="utf-8")
    ended = ctpd(
        "convert", name, "out.json", "--force", "--start", "Zoë", "--goal", "G", status=None
    )
    assert ended.status == 0 or (ended.status == 2 and f"ctpd: {name}" in ended.err)


each_format = pytest.mark.parametrize("write", map_files.WRITERS, ids=lambda each: each.__name__)


@pytest.fixture(autouse=True)
def quiet(caplog):
    caplog.set_level(logging.ERROR, "ctpd")


def check_valid(instance):
    names = instance.locations
    assert len(set(names)) == len(names)
    assert all(name.strip() and name.encode() and " object at 0x" not in name for name in names)
    assert all(0 <= road.cost < math.inf and 0 <= road.p_blocked <= 1 for road in instance.roads)
    graph = as_networkx(instance, keep=lambda road: True)
    assert len(graph) == len(names) and networkx.has_path(graph, instance.start, instance.goal)
    if instance.network.coordinates:
        east, north = (180, 90) if instance.network.geographic else (1e50, 1e50)
        assert len(instance.network.coordinates) == len(names)
        assert all(abs(x) <= east and abs(y) <= north for x, y in instance.network.coordinates)


def check_round_trip(instance, suffix):
    """A format keeps what the manual says it does, or refuses to be written."""
    path, names = Path(f"copy{suffix}"), instance.locations
    try:
        files.save(instance, path)
    except InputError as error:
        assert suffix != ".json" and "JSON" in str(error)
        return
    if suffix != ".json":
        names = tuple(unicodedata.normalize("NFC", name.strip()) for name in names)
    is_table, on_a_road = suffix in (".csv", ".tsv"), {e for r in instance.roads for e in r[:2]}
    ends = {"start": names[instance.start], "goal": names[instance.goal]} if is_table else {}
    if is_table and instance.start not in on_a_road:
        return
    price = instance.sensing_cost if is_table or suffix == ".graph" else None
    try:
        copy = load(path, sensing_cost=price, **ends)
    except InputError as error:
        raise AssertionError(f"{path.read_text('utf-8')!r} cannot be read back") from error
    assert [road[2:] for road in copy.roads] == [road[2:] for road in instance.roads]
    if suffix != ".graph":
        assert by_names(copy) == by_names(instance.with_network(locations=names))
        assert copy.network.geographic == instance.network.geographic
        loses_islands = is_table or (suffix == ".geojson" and not instance.network.coordinates)
        kept = on_a_road if loses_islands else range(len(names))
        assert dict(zip(copy.locations, points_of(copy), strict=True)) == {
            names[at]: points_of(instance)[at] for at in kept
        }


def by_names(instance):
    """Return the problem by its locations' names, which leaves out those that have no road."""
    names, network = instance.locations, instance.network
    roads = [
        ({(names[a], cost), (names[b], network.reverse_cost(number))}, p_blocked)
        for number, (a, b, cost, p_blocked) in enumerate(instance.roads)
    ]
    ends = names[instance.start], {names[goal] for goal in instance.goals}
    return roads, ends, instance.sensing_cost, instance.give_up_cost, instance.hazards


def points_of(instance):
    return instance.network.coordinates or [None] * len(instance.locations)


@each_format
def test_a_generated_map_is_read_as_it_was_meant_and_can_be_saved(write):
    def attempt(random):
        file = write(random)
        instance = load(put(file.name, as_saved(random, file.text)), **file.options)
        assert by_names(instance) == by_names(file.expected)
        check_round_trip(instance, random.choice(list(files.WRITERS)))

    fuzz(attempt, accepted=1, share=0.4)


@each_format
def test_a_damaged_map_is_refused_or_valid(write):
    def attempt(random):
        instance = damaged_map(random, write)
        check_valid(instance)
        check_round_trip(instance, random.choice(list(files.WRITERS)))

    fuzz(attempt, accepted=0.1, share=2)


KINDS = ("primary", "Residential", "living street", "2", "a:b", "straße")


def street(**options):
    """Road n runs along the equator, from n to n + 1 hundredths of a degree east."""
    lines = (
        feature("LineString", [[at / 100, 0], [(at + 1) / 100, 0]], way=kind, p_blocked=0.5)
        for at, kind in enumerate(KINDS)
    )
    corners = (feature("Point", [at / 100, 0], name=f"corner {at}") for at in range(7))
    if not Path("street.geojson").exists():
        Path("street.geojson").write_text(collection(*lines, *corners))
    note(options)
    instance = load("street.geojson", **{"start": "0,0", "goal": "0,0.06"} | options)
    check_valid(instance)
    return instance


def chances(**options):
    return [road.p_blocked for road in street(**options).roads]


def spelled_chance(random, percent):
    return random.choice([f"{percent}%", f"{percent} %", str(percent / 100), f"{percent}e-2"])


def test_hazard_zones():
    def attempt(random):
        zones, expected = [], [0.5] * len(KINDS)
        for _ in range(random.randint(1, 3)):
            first, last = sorted(random.choices(range(len(KINDS)), k=2))
            west, east, percent = (first + 0.3) / 100, (last + 0.6) / 100, random.randrange(100)
            ring = [[west, -1], [east, -1], [east, 1], [west, 1], [west, -1]]
            shape = random.choice([("Polygon", [ring]), ("MultiPolygon", [[ring[::-1]]])])
            zones.append(feature(*shape, p_blocked=spelled_chance(random, percent)))
            for road in range(first, last + 1):
                expected[road] = 1 - (1 - expected[road]) * (1 - percent / 100)
        text = collection(*zones)
        assert chances(hazards=put("zones", as_saved(random, text))) == pytest.approx(expected)
        assert min(chances(hazards=put("zones", as_damaged(random, text)))) >= 0.5

    fuzz(attempt, accepted=0.1)


def check_hazards(instance):
    for hazard in instance.hazards:
        assert hazard.name.strip().encode() and sum(hazard.weights) == pytest.approx(1)
        for each in hazard.scenarios:
            assert [*each.roads] == sorted({*each.roads} & {*range(len(instance.roads))})
            assert each.weight >= 0 and all(0 < chance <= 1 for chance in each.chances)
    check_round_trip(instance, ".json")


def test_stated_hazards():
    def attempt(random):
        instance = flooded(street(), random.random(), random.randint(1, 2))
        files.save(instance, Path("a.json"))
        text = Path("a.json").read_text()
        assert load(put("a.json", as_saved(random, text))).content_hash == instance.content_hash
        damaged = mangled(random, json.dumps(state_hazards(instance.hazards)))
        text = text[: text.index('"hazards"')] + f'"hazards": {damaged}}}'
        check_hazards(load(put("a.json", text.encode(errors="replace"))))

    fuzz(attempt, accepted=0.1, share=2)


def test_the_words_of_scenarios():
    def attempt(random):
        raster("a.tif", [[[0.3]], [[1]]], Affine(1, 0, -0.5, 0, -1, 0.5))
        words = {"scenario": f"a.tif#1={spelled_chance(random, 30)}", "fragility": "0.3, 0.25"}
        assert street(**words).blockage.marginals == pytest.approx([0.575] * len(KINDS))
        key = random.choice([*words])
        check_hazards(street(**words | {key: mangled(random, words[key])}))

    fuzz(attempt, accepted=0.1)


@pytest.mark.parametrize("driver", ["GTiff", "AAIGrid"])
def test_damaged_rasters(driver):
    def attempt(random):
        cells = [[random.random() for _ in range(7)] for _ in range(3)]
        place = Affine(0.01, 0, -0.005, 0, -0.01, 0.015)
        data = bytearray(Path(raster("a", cells, place, driver=driver, nodata=-9)).read_bytes())
        for _ in range(random.randint(1, 4) * (driver == "GTiff")):
            data[random.randrange(len(data))] = random.randrange(256)
        data = data if driver == "GTiff" else as_damaged(random, data.decode())
        check_hazards(street(scenario=put("b", data)))

    fuzz(attempt, accepted=0.1)


@pytest.mark.parametrize("in_a_file", [False, True])
def test_blocking_rules(in_a_file):
    def attempt(random):
        rules = [(random.choice([*KINDS, "*"]), random.randrange(100)) for _ in range(3)]
        expected = [
            next((percent / 100 for value, percent in rules if value in (kind, "*")), 0.5)
            for kind in KINDS
        ]
        rows = [("Way", value.upper(), spelled_chance(random, p)) for value, p in rules]
        if in_a_file:
            text = "\n".join(
                map(random.choice(",;\t").join, [("field", "value", "p_blocked"), *rows])
            )
            right, damaged = put("a", as_saved(random, text)), put("b", as_damaged(random, text))
        else:
            right = random.choice([",", " , "]).join("{}={}:{}".format(*row) for row in rows)
            damaged = mangled(random, right)
        assert chances(block_by=right) == expected
        chances(block_by=damaged)

    fuzz(attempt, accepted=0.1)


def spelled_position(random, north, east):
    ((x, y),) = projected(3857, (east, north))
    forms = [
        "{},{}",
        "{:.6f}, {:.6f}",
        " {:+e} ,{:+e}",
        "POINT({1} {0})",
        "point z ({1:f}  {0:f} 7)",
    ]
    return random.choice([*forms, f"SRID=3857;POINT({x} {y})"]).format(north, east)


def test_positions():
    def attempt(random):
        east = random.uniform(0, len(KINDS) / 100)
        words = spelled_position(random, random.uniform(-0.1, 0.1), east)
        instance = street(goal=words)
        assert instance.network.coordinates[instance.goal] == pytest.approx((east, 0), abs=2e-5)
        street(**{random.choice(["start", "goal"]): mangled(random, words)})

    fuzz(attempt, accepted=0.1)


def test_files_of_goals():
    def attempt(random):
        easts = [at / 100 for at in random.sample(range(1, len(KINDS) + 1), 2)]
        text = random.choice(
            [
                "\n".join(spelled_position(random, 0.001, east) for east in easts),
                "name;lat;lon\n" + "".join(f"A;0,001;{x}\n".replace(".", ",") for x in easts),
                "id,WKT\n" + "".join(f"1,POINT ({east} 0.001)\n" for east in easts),
                collection(
                    point(easts[0], 0, name="A"), zone(easts[1] - 1e-3, -1, easts[1] + 1e-3, 1)
                ),
            ]
        )
        instance = street(goal=None, goals=put("a", as_saved(random, text)))
        assert [instance.coordinates[goal] for goal in instance.goals] == [(x, 0) for x in easts]
        street(goal=None, goals=put("b", as_damaged(random, text)))

    fuzz(attempt, accepted=0.1)


def test_zones_as_hazards_and_as_scenarios():
    def attempt(random):
        road, chance = random.randrange(len(KINDS)), random.random()
        text = collection(zone((road + 0.3) / 100, -1, (road + 0.6) / 100, 1, chance))
        flag, more = random.choice([("hazards", {"whole_zones": True}), ("scenario", {})])
        instance = street(**{flag: put("a.geojson", as_saved(random, text))}, **more)
        expected = [0.5 + chance / 2 * (at == road) for at in range(len(KINDS))]
        assert instance.blockage.marginals == pytest.approx(expected)
        check_hazards(street(**{flag: put("b.geojson", as_damaged(random, text))}, **more))

    fuzz(attempt, accepted=0.1)


def test_json_of_version_2():
    def attempt(random):
        instance = load(put("a.json", as_damaged(random, WIDER)))
        assert instance.can_give_up or not instance.network.directed
        for suffix in (".json", random.choice([".graphml", ".geojson"])):
            check_round_trip(instance, suffix)
        copy = load("copy.json")
        if instance.can_give_up:  # or it is written as version 1
            assert copy.network.road_names == instance.network.road_names
            assert copy.network.shapes == instance.network.shapes

    fuzz(attempt, accepted=0.1, share=2)


def test_lines_in_well_known_text_and_binary():
    def attempt(random):
        points = [(at / 100, random.randrange(9) / 100, 5) for at in range(4)]
        parts = [points[:2], points[:0:-1]]
        line = random.choice([shapely.LineString(points), shapely.MultiLineString(parts)])
        line = shapely.set_srid(random.choice([line, shapely.force_2d(line)]), 4326)
        how = {"flavor": "iso"} if random.random() < 0.5 else {"include_srid": True}
        binary = shapely.to_wkb(line, hex=True, byte_order=random.randrange(2), **how)
        text = random.choice([line.wkt, f"SRID=4326;{line.wkt.lower()}", binary])

        def road(shape):
            content = f'from,to,geometry\na,b,"{shape}"\n'.encode(errors="replace")
            return load(put("a.csv", content), start="a", goal="b", block_per_km=0.1)

        (bends,) = road(text).network.shapes
        assert [*dict.fromkeys(bends)] == [at[:2] for at in points[1:3]]
        check_valid(road(mangled(random, text)))

    fuzz(attempt, accepted=0.1)


def test_boxes():
    def attempt(random):
        last = random.randint(1, len(KINDS))
        words = random.choice(["-1,-1,{},1", "[-1, -1, {:e}, 1]"]).format((last + 0.5) / 100)
        assert len(street(bbox=words, goal="0,0.01").roads) == last
        street(bbox=mangled(random, words), goal="0,0.01")

    fuzz(attempt, accepted=0.1)
