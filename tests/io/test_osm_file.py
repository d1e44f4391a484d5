import bz2
import gzip
import re
from itertools import pairwise
from pathlib import Path

import networkx
import osmium
import pytest

from ctpd import InputError, load
from tests.support.geojson import METRES_PER_DEGREE
from tests.support.packing import extract, zipped
from tests.support.program import ctpd
from tests.support.reading import arcs, chances, costs, read

STEP = METRES_PER_DEGREE / 1000  # from a node to the next
NAME = "Rua São João, 100% =A @b"
TOWN = extract(([1, 2, 3, 3, 4, 5], {"name": NAME}), ([3, 7], {"bridge": "yes", "ref": "N 1"}))


def streets(content, name="town.osm", **options):
    return read(name, content, **{"start": 1, "goal": 1, "block_prob": 0} | options)


def as_pbf(text):
    Path("as.osm").write_text(text, "utf-8")
    with osmium.SimpleWriter("as.pbf", overwrite=True) as writer:
        osmium.apply("as.osm", writer)
    return Path("as.pbf").read_bytes()


def test_ways_are_cut_at_junctions_and_keep_their_names_and_bends():
    instance = streets(TOWN, block_by="bridge=yes:0.2,tunnel=*:0.5,osmid=1:0.1")
    assert (instance.name, instance.locations) == ("town", ("1", "3", "5", "7"))
    assert costs(instance) == pytest.approx([2 * STEP, 2 * STEP, 4 * STEP], abs=1e-3)
    assert chances(instance) == [0.1, 0.1, 0.2]
    network = instance.network
    assert network.road_names == (NAME, NAME, "N 1")
    assert network.shapes == (((0.002, 0),), ((0.004, 0),), ())
    assert network.attribution == "© OpenStreetMap contributors"
    assert not network.directed


def test_any_way_of_saving_an_extract_gives_the_same_instance():
    head, _, *lines, _, foot, _ = TOWN.split("\n")
    with_positions = re.sub(r'<nd ref="(\d)"', r'\g<0> lat="0" lon="0.00\1"', TOWN)
    deleted = extract(([5, 7], {})).split("\n")[-3].replace('id="1"', "id='9' action='delete'")
    files = {
        "town.josm": TOWN.replace("<osm ", "<osm generator='JOSM' ").replace(foot, deleted + foot),
        "town.tagged": re.sub(r'<node id="[^3].*', "", with_positions),
        "town.osm.pbf": as_pbf(TOWN),
        "town.osm.gz": gzip.compress(TOWN.encode()),
        "town.osm.bz2": bz2.compress(TOWN.encode()),
        "town.zip": zipped({"README.txt": "A town", "maps/town.pbf": as_pbf(TOWN)}),
        "town.xml": f"\n{TOWN}".encode("cp1252"),
        "town.txt": TOWN.encode("utf-16"),
        "town": "\n".join([head, '<osm version="0.6">', *lines[9:] * 2, *lines[8::-1], foot]),
        "town.osm": re.sub("<node.*", "", with_positions),
    }
    plain = streets(TOWN)
    for name, content in files.items():
        again = streets(content, name)
        assert (again.name, again.content_hash) == ("town", plain.content_hash)
        assert again.network.road_names == plain.network.road_names


def test_a_way_ends_where_the_extract_or_the_box_does():
    content = extract(([1, 2, 3, 4, 5, 6], {}), ([77, 1, 88], {}), nodes=[1, 2, 4, 5, 6])
    assert [arc[:2] for arc in arcs(streets(content))] == [("1", "2"), ("4", "6")]
    assert streets(TOWN, bbox=(0, -1, 0.0045, 1)).locations == ("1", "4")


def test_a_ring_and_nodes_that_an_editor_drew():
    content = extract(([1, -2], {}), ([-2, 3, 4, -2], {"oneway": "yes"}), nodes=[1, -2, 3, 4])
    assert [arc[:2] for arc in arcs(streets(content))] == [("1", "-2"), ("-2", "-2")]


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (TOWN[:-60], {}, "cannot read it as OpenStreetMap data.* cut off"),
        (TOWN.replace('lat="0"', 'lat="95"'), {}, "cannot read it as OpenStreetMap data"),
        (TOWN.replace("<osm", '<!DOCTYPE osm [<!ENTITY a "b">]><osm'), {}, "entities"),
        (extract(), {}, "no roads in it: it has no ways for --network drive"),
        (extract(([1, 2], {}), nodes=[]), {}, "no roads in it: its ways have no nodes"),
        (TOWN, {"bbox": "1,2,3,4"}, "no road lies within --bbox.* whole map is 0.001,0,0.007,0"),
        (TOWN, {"bbox": "3,2,1,4"}, "--bbox: the order is WEST,SOUTH,EAST,NORTH"),
        (TOWN, {"network": "bus"}, "unknown --network value 'bus'"),
        (TOWN, {"cost_field": "traveltime"}, "Did you mean 'travel_time'"),
        (TOWN, {"crs": 3857}, "always in degrees"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else None,
)
def test_bad_extracts(content, options, cause):
    with pytest.raises(InputError, match=cause):
        streets(content, **options)


def test_a_cut_off_or_damaged_pbf():
    whole = as_pbf(TOWN)
    for content in (whole[:-20], whole[:-40] + bytes(40), bytes(range(256))):
        with pytest.raises(InputError, match=r"a\.pbf: cannot read it as OpenStreetMap data"):
            streets(content, "a.pbf")


def test_distances_in_a_published_extract_are_those_of_its_nodes(reference_data):
    path, theirs = reference_data / "field/monaco.osm.gz", networkx.DiGraph()
    instance = load(path, start="25216582", goal=(43.7384, 7.4246), block_prob=0)
    instance = instance.replace(goal="25216582")
    names = set(instance.locations)
    for way in osmium.FileProcessor(path).with_locations():
        tags = dict(way.tags) if way.is_way() else {}
        is_for_cars = re.match("prim|seco|tert|uncl|resi|serv|livi|road", tags.get("highway", ""))
        is_closed = tags.get("access") == "no" or tags.get("area") == "yes"
        if is_for_cars and not is_closed:
            way_round = tags.get("oneway", "yes" * (tags.get("junction") == "roundabout"))
            for one, other in pairwise(way.nodes):
                ends = str(one.ref), str(other.ref)
                metres = osmium.geom.haversine_distance(one.location, other.location)
                arcs_of_way = {"yes": [ends], "-1": [ends[::-1]]}.get(way_round, [ends, ends[::-1]])
                theirs.add_edges_from(arcs_of_way, cost=metres)
    start = instance.locations[instance.start]
    found, expected = (
        networkx.single_source_dijkstra_path_length(graph, start, weight="cost")
        for graph in (instance.to_networkx(), theirs)
    )
    assert len(found) > 400
    assert found == pytest.approx({n: expected[n] for n in names & expected.keys()}, rel=1e-3)


def test_an_extract_runs_from_position_to_position():
    Path("town.osm").write_text(extract(([1, 2], {"bridge": "yes"}), ([1, 5, 2], {"oneway": "1"})))
    trip = "--start", "0,0.001", "--goal", "0,0.002", "--block-by", "bridge=yes:0.2"
    facts = ctpd("info", "town.osm", *trip, "--json").json()
    assert (facts["optimistic_cost"], facts["p_good"]) == (pytest.approx(STEP, abs=1e-3), 1)


def test_a_file_of_history_is_refused():
    Path("a.osm").write_text(TOWN, "utf-8")
    header = osmium.io.Header()
    header.has_multiple_object_versions = True
    with osmium.SimpleWriter("a.osh.pbf", header=header) as writer:
        osmium.apply("a.osm", writer)
    with pytest.raises(InputError, match="history; take one day's"):
        load("a.osh.pbf")
