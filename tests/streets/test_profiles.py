"""Who may go where, and how fast: alike from an extract, a layer and a table."""

import csv
import io
from itertools import pairwise
from math import inf

import networkx
import osmium
import pytest
from pytest import approx

from ctpd import InputError, load, load_network
from tests.support.geojson import METRES_PER_DEGREE, collection, line, point
from tests.support.packing import extract
from tests.support.reading import arcs, chances, read, shortest

STEP = METRES_PER_DEGREE / 1000  # from a node to the next
TRAVELLERS = ("drive", "emergency", "bike", "walk")
FERRY = {"highway": "", "route": "ferry"}


def as_extract(ways):
    return "a.osm", extract(*ways, nodes=range(1, 2 * len(ways) + 2))


def as_layer(ways):
    return "a.geojson", collection(*(line(*points, **fields) for points, fields in rows_of(ways)))


def as_gdal_exports(ways):
    def packed(fields):
        kept = {key: fields.pop(key) for key in ("u", "v", "highway")}
        return kept | {"other_tags": ",".join(f'"{k}"=>"{v}"' for k, v in fields.items())}

    lines = (line(*points, osm_id="1", **packed(fields)) for points, fields in rows_of(ways))
    return "a.geojson", collection(*lines)


def as_table(ways):
    rows = [
        fields | {"wkt": "LINESTRING({} {}, {} {})".format(*points[0], *points[1])}
        for points, fields in rows_of(ways)
    ]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(key for row in rows for key in row)))
    writer.writeheader()
    writer.writerows(rows)
    return "a.csv", text.getvalue()


def rows_of(ways):
    for nodes, tags in ways:
        fields = {"u": nodes[0], "v": nodes[-1], "highway": "residential"} | tags
        yield [(node / 1000, 0) for node in nodes], fields


SOURCES = [as_extract, as_layer, as_gdal_exports, as_table]


def trip(name, content, **options):
    return read(name, content, **{"start": 1, "goal": 1, "block_prob": 0} | options)


def arcs_by_tags(source, cases, **options):
    """For each case's tags, the arc of a way that has them; or None if it is left out."""
    ways = [([2 * n, 2 * n + 1], tags) for n, (tags, *_) in enumerate(cases, start=1)]
    instance = trip(*source([([1, 2], {}), *ways]), **options)
    found = {min(map(int, arc[:2])): arc for arc in arcs(instance)}
    return [found.get(nodes[0]) for nodes, _ in ways]


# Tags, and then the direction for each of the travellers. A dot is no way.
WAYS = [
    ({"oneway": "yes"}, ">>>="),
    ({"oneway": "True"}, ">>>="),
    ({"oneway": "-1"}, "<<<="),
    ({"highway": "steps", "oneway:foot": "-1"}, "...<"),
    ({"oneway": "alternating"}, "===="),
    ({"oneway": "reversible"}, "...="),
    ({"junction": "roundabout"}, ">>>="),
    ({"junction": "roundabout", "oneway": "no"}, "===="),
    ({"highway": "motorway"}, ">>.."),
    ({"highway": "motorway_link"}, "==.."),
    ({"highway": "trunk", "motorroad": "yes"}, "==.."),
    ({"oneway": "1", "oneway:bicycle": "no"}, ">>=="),
    ({"oneway": "1", "oneway:emergency": "no"}, ">=>="),
    ({"oneway": "yes", "cycleway:left": "opposite_lane"}, ">>=="),
    ({"motor_vehicle:forward": "no"}, "<<=="),
    ({"access": "private"}, "===="),
    ({"access": "no", "foot": "yes"}, "...="),
    ({"access": "no", "emergency": "yes"}, ".=.."),
    ({"access": "no", "emergency": "fire_hydrant"}, "...."),
    ({"vehicle": "no", "motorcar": "destination"}, "==.="),
    ({"motor_vehicle": "agricultural;forestry"}, "..=="),
    ({"highway": "service", "service": "emergency_access"}, ".==="),
    ({"highway": "busway"}, "...."),
    ({"highway": "busway", "emergency": "designated"}, ".=.."),
    ({"highway": "track"}, "..=="),
    ({"highway": "track", "motor_vehicle": "yes"}, "===="),
    ({"highway": "track", "access": "permissive"}, "===="),
    ({"highway": "footway"}, "...="),
    ({"highway": "footway", "access": "yes"}, "...="),
    ({"highway": "footway", "bicycle": "yes"}, "..=="),
    ({"highway": "steps", "motor_vehicle": "yes"}, "...="),
    ({"highway": "cycleway"}, "..=."),
    ({"highway": "pedestrian", "area": "yes"}, "...="),
    ({"highway": "service", "area": "yes"}, "..=="),
    ({"highway": "construction"}, "...."),
    ({"highway": "proposed", "motor_vehicle": "yes"}, "...."),
    ({"construction": "yes"}, "...."),
    ({"construction": "minor"}, "===="),
    ({"smoothness": "impassable"}, "...="),
    ({"impassable": "yes"}, "...."),
    ({"maxwidth": "1.5"}, "..=="),
    ({"maxheight": "6'0"}, "===="),
    ({"maxheight": "6'"}, "..=="),
    ({"maxheight": "2.1", "maxweight": "3.5"}, "===="),
    ({"highway": "", "waterway": "river"}, "...."),
    (FERRY, "===="),
    (FERRY | {"foot": "yes"}, "..=="),
    (FERRY | {"foot": "yes", "motorcar": "yes"}, "===="),
    (FERRY | {"motor_vehicle": "no"}, "..=="),
]


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("network", TRAVELLERS)
def test_who_may_use_a_way_and_in_which_direction(source, network):
    def signs(**options):
        found = arcs_by_tags(source, WAYS, network=network, **options)
        marks = ("." if a is None else "=" if a[3] < inf else "><"[int(a[0]) % 2] for a in found)
        return {str(tags): mark for (tags, _), mark in zip(WAYS, marks, strict=True)}

    expected = {str(tags): marks[TRAVELLERS.index(network)] for tags, marks in WAYS}
    assert signs() == expected
    assert signs(directed=False) == {tags: ".="[mark != "."] for tags, mark in expected.items()}


@pytest.mark.parametrize("source", SOURCES)
def test_a_car_is_the_default_and_all_takes_every_line(source):
    cases = [({"highway": "steps"},), ({"access": "no"},), ({"highway": "proposed"},)]
    assert arcs_by_tags(source, cases) == [None] * 3
    assert None not in arcs_by_tags(source, cases, network="all")


@pytest.mark.parametrize("source", SOURCES)
def test_travel_time_is_seconds_at_the_limit(source):
    cases = [
        ({"maxspeed": "50"}, 50, 50),
        ({"maxspeed": "25 mph"}, 40.2336, 40.2336),
        ({"maxspeed": "80; 50"}, 50, 50),
        ({"maxspeed": "70", "maxspeed:backward": "40"}, 70, 40),
        ({"maxspeed:forward": "9", "maxspeed:backward": "40", "oneway": "-1"}, 40, 0),
        ({"maxspeed": "0"}, 30, 30),
        ({"maxspeed": "none", "highway": "motorway"}, 100, 0),
        ({"maxspeed": "FR:rural"}, 80, 80),
        ({"maxspeed": "IT:rural"}, 90, 90),
        ({"maxspeed": "RU:urban"}, 60, 60),
        ({"maxspeed": "DE:zone:20"}, 20, 20),
        ({"maxspeed": "GB:nsl_single"}, 96.56, 96.56),
        ({"maxspeed:type": "GB:zone20"}, 32.187, 32.187),
        ({"maxspeed": "35", "source:maxspeed": "PT:urban"}, 35, 35),
        (FERRY | {"duration": "00:02"}, 3.6 * STEP / 120, 3.6 * STEP / 120),
        (FERRY | {"duration": "PT1H"}, STEP / 1000, STEP / 1000),
    ]
    found = arcs_by_tags(source, cases, cost_field="travel_time")
    speeds = [3.6 * STEP / seconds for arc in found for seconds in arc[2:]]
    assert speeds == approx([speed for case in cases for speed in case[1:]], rel=1e-4)
    (walked,) = arcs_by_tags(source, cases[:1], give_up_cost="1h", network="walk")
    assert 3.6 * STEP / walked[2] == approx(5, rel=1e-4)


def test_a_field_of_speeds_may_hold_a_country_s_code():
    (arc,) = arcs_by_tags(as_table, [({"maxspeed": "FR:rural"},)], speed_field="maxspeed")
    assert 3.6 * STEP / arc[2] == approx(80, rel=1e-4)


def with_a_tagged_node(tags, ways, is_layer, **options):
    """The ways, in which node 3 has the tags."""
    if is_layer:
        lines = [line(*[(n / 1000, 0) for n in nodes], highway="service") for nodes in ways]
        names = [point(n / 1000, 0, name=str(n)) for n in (1, 5)]
        return trip("a.geojson", collection(*lines, *names, point(0.003, 0, **tags)), **options)
    members = "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())
    content = extract(*((nodes, {}) for nodes in ways))
    return trip("a.osm", content.replace('0.003"/>', f'0.003">{members}</node>'), **options)


NODES = [
    ({"barrier": "bollard"}, "..=="),
    ({"barrier": "bollard", "motor_vehicle": "yes"}, "===="),
    ({"barrier": "bollard", "emergency": "yes"}, ".==="),
    ({"barrier": "block", "foot": "yes"}, "..=="),
    ({"barrier": "gate"}, "===="),
    ({"barrier": "gate", "locked": "yes", "foot": "yes"}, ".=.="),
    ({"barrier": "toll_booth"}, "===="),
    ({"barrier": "stile"}, "...="),
    ({"barrier": "fence"}, "...."),
    ({"barrier": "kerb", "kerb": "lowered"}, "===="),
    ({"barrier": "height_restrictor", "maxheight": "1.8"}, "..=="),
    ({"motorcar": "no"}, "..=="),
    ({"highway": "crossing", "bicycle": "no"}, "===="),
]


@pytest.mark.parametrize("is_layer", [False, True])
@pytest.mark.parametrize(("tags", "marks"), NODES, ids=str)
def test_who_gets_past_a_node(tags, marks, is_layer):
    for network, mark in zip(TRAVELLERS, marks, strict=True):
        instance = with_a_tagged_node(tags, [[1, 2, 3, 4, 5]], is_layer, network=network)
        assert networkx.has_path(instance.to_networkx(), "1", "5") == (mark == "=")


@pytest.mark.parametrize("is_layer", [False, True])
@pytest.mark.parametrize("ways", [[[1, 2, 3, 5]], [[1, 2, 3], [3, 5]], [[3, 5], [3, 2, 1]]])
def test_a_barrier_can_be_reached_from_both_sides_and_a_ford_counts_once(ways, is_layer):
    cut = with_a_tagged_node({"barrier": "bollard"}, ways, is_layer)
    assert [arc[2] for arc in arcs(cut)] == approx([2 * STEP] * 2, abs=1e-2)
    assert len({end for arc in arcs(cut) for end in arc[:2]}) == 4
    forded = with_a_tagged_node({"ford": "yes"}, ways, is_layer, block_by="ford=yes:0.6")
    assert sorted(chances(forded)) == [0] * (len(ways) - 1) + [0.6]


def test_a_position_is_never_aboard_a_ferry():
    instance = trip(*as_extract([([1, 2], {}), ([3, 5], FERRY)]), start=(0, 0.004))
    assert instance.locations[instance.start] == "2"


def test_a_walker_follows_the_edge_of_a_square_that_is_a_relation():
    square = (
        '<way id="9"><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="2"/></way><relation id="1">'
        '<member type="way" ref="9" role="outer"/><tag k="type" v="multipolygon"/>'
        '<tag k="highway" v="pedestrian"/></relation>'
    )
    content = extract(([1, 2], {}), ([4, 5], {}), more=square)
    assert shortest(trip("a.osm", content, goal=5, network="walk")) == approx(4 * STEP, abs=0.01)
    with pytest.raises(InputError, match="separate pieces"):
        trip("a.osm", content, goal=5)


@pytest.mark.parametrize(
    ("field", "cells", "by_car", "on_foot"),
    [
        ("allowed_uses", ["walk;bike", "AUTO, bus", "", "bus", "my_group"], [2, 3, 5], [1, 3, 5]),
        ("fclass", ["footway", "motorway_link", "unknown", "track_grade2"], [2, 3], [1, 3, 4]),
        ("highway", ["['primary', 'steps']", "['primary', 'trunk']", ""], [2, 3], [1, 2, 3]),
    ],
)
def test_other_spellings_of_who_may_use_a_road(field, cells, by_car, on_foot):
    rows = "".join(f'1,2,{cost},"{cell}"\n' for cost, cell in enumerate(cells, start=1))
    for network, expected in (("drive", by_car), ("walk", on_foot)):
        instance = trip("a.csv", f"u,v,length,{field}\n{rows}", network=network)
        assert [arc[2] for arc in arcs(instance)] == expected
        assert bool(instance.network.assumptions) == (len(expected) < len(cells))


def test_a_start_on_a_footway_is_refused_with_the_flag_that_takes_it():
    with pytest.raises(InputError, match="--network"):
        trip(*as_table([([1, 2], {"highway": "footway"}), ([2, 3], {})]))


@pytest.mark.parametrize("ids", ["osmid", "id"])
def test_a_table_with_no_classes_keeps_its_roads_and_its_roundabouts_run_one_way(ids):
    rows = f"u,v,length,{ids},junction,access\n1,2,5,7,,private\n2,3,6,8,roundabout,\n"
    assert arcs(trip("a.csv", rows)) == [("1", "2", 5, 5), ("2", "3", 6, inf)]


def test_a_field_of_route_numbers_is_no_class_and_footways_alone_are_refused():
    assert len(trip("a.csv", "u,v,length,highway\n1,2,1,I-95\n1,2,2,US 1\n1,2,3,path\n").roads) == 3
    with pytest.raises(InputError, match="--network all"):
        trip("a.csv", "u,v,length,highway\n1,2,1,footway\n")


@pytest.mark.parametrize("suffix", ["json", "csv", "geojson", "graphml"])
def test_a_walker_s_map_that_ctpd_wrote_keeps_its_footways(suffix):
    ways = [([1, 2], {"oneway": "yes"}), ([2, 3], {"highway": "steps"})]
    ways += [([3, 4], {"junction": "roundabout"})]
    walked = trip(*as_extract(ways), network="walk")
    walked.save(f"copy.{suffix}")
    assert load(f"copy.{suffix}", start=1, goal=1).content_hash == walked.content_hash


def test_a_footway_makes_no_junction_in_a_layer():
    street = line((0, 0), (0.001, 0), (0.002, 0), highway="primary")
    path = line((0.001, 0), (0.001, 0.001), highway="footway")
    assert len(trip("a.geojson", collection(street, path), start="0,0", goal="0,0").roads) == 1


@pytest.mark.parametrize("names", [("F_ZLEV", "T_ZLEV"), ("f_elev", "t_elev")])
def test_lines_meet_only_on_one_level(names):
    def at(levels, *points):
        return line(*points, **dict(zip(names, levels, strict=True)))

    west, middle, east, north, south = (0, 0), (0.01, 0), (0.02, 0), (0.01, 0.01), (0.01, -0.01)
    below = at((0, 0), west, middle), at((0, None), middle, east)
    above = at((0, 1), north, middle), at((1, 0), middle, south)
    network = trip("a.geojson", collection(*below, *above), start="0,0", goal="0,0").network
    pieces = networkx.connected_components(network.to_networkx())
    assert sorted(map(len, pieces)) == [3, 3]


@pytest.mark.parametrize("city", ["helsinki", "baltimore", "porto"])
def test_no_road_of_a_city_passes_a_bollard_or_runs_against_its_way(reference_data, city):
    path = reference_data / f"field/{city}.osm.pbf"
    network = load_network(path)
    bollards, wrong_ways = set(), set()
    for each in osmium.FileProcessor(path).with_locations():
        if each.is_node() and each.tags.get("barrier") in ("bollard", "block", "wall"):
            keys = ("motorcar", "motor_vehicle", "vehicle", "access")
            if next((each.tags[key] for key in keys if key in each.tags), "no") == "no":
                bollards.add((each.lon, each.lat))
        elif each.is_way() and each.tags.get("oneway") == "yes":
            points = [(node.lon, node.lat) for node in each.nodes if node.location.valid()]
            against = {*pairwise(points[::-1])} - {*pairwise(points)}  # some ways double back
            wrong_ways.update((str(each.id), *step) for step in against)
    roads_at = {}
    for number, (a, b, _, _) in enumerate(network.roads):
        course = network.coordinates[a], *network.shapes[number], network.coordinates[b]
        assert bollards.isdisjoint(course[1:-1])
        way = network.fields["osmid"][number]
        for shape in [course] if a == b or network.is_one_way(number) else [course, course[::-1]]:
            assert (way, *shape[:2]) not in wrong_ways
        for end, onward in ((a, course[1]), (b, course[-2])):
            if network.coordinates[end] in bollards:
                roads_at.setdefault(end, set()).add(onward)
    assert roads_at and all(len(sides) == 1 for sides in roads_at.values())
