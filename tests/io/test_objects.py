"""Graphs, DataFrames and GeoDataFrames, in and out."""

import sys
from dataclasses import replace
from pathlib import Path

import geopandas
import networkx
import pandas
import pytest
from shapely import LineString

import ctpd
from tests.support.floods import flooded
from tests.support.maps import awkward, mixed

RIVERTON = Path(__file__).parents[2] / "examples/riverton.geojson"
ENDS = {"start": 1, "goal": 3}


def streets():
    """As OSMnx holds them: a two-way street that bends, and two one-way ones."""
    graph = networkx.MultiDiGraph(crs="epsg:4326", name="village")
    points = {1: (10.0, 50.0), 2: (10.001, 50.0), 3: (10.001, 50.001)}
    graph.add_nodes_from((node, {"x": x, "y": y}) for node, (x, y) in points.items())
    bend = LineString([points[1], (10.0005, 49.9999), points[2]])
    two_way = {"osmid": [7, 8], "length": 75.0, "oneway": False, "highway": ["primary", "trunk"]}
    graph.add_edge(1, 2, **two_way, name="High Street", geometry=bend)
    graph.add_edge(2, 1, **two_way, name="High Street", geometry=bend.reverse())
    for one, other, length in ((2, 3, 111.0), (3, 1, 132.0)):
        graph.add_edge(one, other, osmid=one, length=length, oneway=True, highway="residential")
    return graph


def edges_of(graph):
    """As osmnx.graph_to_gdfs makes them."""
    at = {node: (fields["x"], fields["y"]) for node, fields in graph.nodes.items()}
    rows = [
        {"u": u, "v": v, "key": 0, "geometry": LineString([at[u], at[v]])} | fields
        for u, v, fields in graph.edges(data=True)
    ]
    return geopandas.GeoDataFrame(rows, crs=4326).set_index(["u", "v", "key"])


@pytest.mark.parametrize(
    "source",
    [
        streets(),
        edges_of(streets()),
        edges_of(streets()).to_crs(32632),
        pandas.DataFrame(edges_of(streets())),
    ],
    ids=["graph", "layer", "projected", "table"],
)
def test_what_osmnx_makes(source):
    options = {"directed": True, "cost_field": "length", "block_by": "highway=trunk:0.25"}
    instance = ctpd.load(source, start=(50.00001, 10.0), goal=3, **options)
    table = instance.to_dataframe()[["from", "to", "cost", "p_blocked", "oneway", "name"]]
    assert table.to_numpy().tolist() == [
        ["1", "2", 75, 0.25, False, "High Street"],
        ["2", "3", 111, 0, True, ""],
        ["3", "1", 132, 0, True, ""],
    ]
    assert (instance.start, instance.give_up_cost, instance.backing_out) == (0, None, True)
    assert instance.network.shapes[0][0] == pytest.approx((10.0005, 49.9999), abs=1e-8)


def test_back_to_osmnx():
    graph = ctpd.load(streets(), **ENDS, block_prob=0.1, directed=True).to_osmnx()
    assert sorted(graph.edges()) == sorted(streets().edges())
    for one, other, fields in graph.edges(data=True):
        original = streets()[one][other][0]
        assert fields["length"] == pytest.approx(original["length"], rel=0.01)
        assert (fields["oneway"], fields["osmid"]) == (original["oneway"], fields["road"])
        assert graph.nodes[one]["street_count"] == 2
        assert fields["geometry"].coords[0] == (graph.nodes[one]["x"], graph.nodes[one]["y"])


@pytest.mark.parametrize("method", ["to_dataframe", "to_geodataframe", "to_networkx", "to_osmnx"])
@pytest.mark.parametrize("seed", range(8))
def test_there_and_back(method, seed):
    instance = mixed(awkward(seed, ties=False), seed) if seed else awkward(0)
    instance = replace(flooded(instance, seed), sensing_cost=2.0) if seed % 2 else instance
    points = tuple((at / 7, at**2 / 70) for at in range(len(instance.locations)))
    instance = instance.with_network(coordinates=points, geographic=seed % 3 == 0)
    back = ctpd.load(getattr(instance, method)())
    assert (back.name, back.content_hash) == (instance.name, instance.content_hash)
    assert (back.coordinates, back.geographic) == (points, instance.geographic)
    assert back.network.attribution is None


def test_an_edited_table_keeps_its_hazards_on_the_right_roads():
    town = flooded(ctpd.load(RIVERTON, start="Depot", goal="Hospital", block_prob=0.1), 0)
    table = town.to_geodataframe().drop(index=[0, 5]).iloc[::-1]
    assert ctpd.load(table).to_dataframe().p_marginal.tolist() == table.p_marginal.tolist()
    with pytest.raises(ctpd.InputError, match="by the field `road`"):
        ctpd.load(table.reset_index(drop=True))


def test_a_table_s_own_types():
    table = pandas.DataFrame({"a": [1.0, 2.0], "b": [2, 3], "weight": [4, 5], "risk": [0.1, 0]})
    table = table.astype({"b": "category", "weight": "Int64", "risk": "float32"})
    instance = ctpd.load(table, **ENDS, from_field="a", to_field="b", block_prob="risk")
    assert (instance.locations, instance.roads[0]) == (("1", "2", "3"), (0, 1, 4, 0.1))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (pandas.DataFrame({"a": [1], "b": [3]}), r"from among \['a', 'b'\]"),
        (pandas.DataFrame([[1, 3, 3]], columns=["u", "v", "v"]), "two columns are named 'v'"),
        (pandas.DataFrame({"u": [1, 2], "v": [2, 3], "cost": [1, None]}), "row 1: .* no 'cost'"),
        (pandas.DataFrame({"u": [1, None], "v": [2, 3], "cost": 1}), "row 1: 'u' or 'v' is empty"),
        (pandas.DataFrame({"u": [], "v": []}), "no roads"),
        (networkx.Graph([(1, 3, {"cost": "far"})]), "edge 0: 'cost' must be a finite number"),
        (networkx.Graph([(1, "1", {"cost": 1})]), "two locations are named '1'"),
        ([(1, 3)], "give a path, a graph or a DataFrame"),
    ],
)
def test_bad_maps(source, message):
    with pytest.raises(ctpd.InputError, match=message):
        ctpd.load(source, **ENDS, block_prob=0.1)


def test_a_layer_needs_coordinates_and_the_extra(monkeypatch):
    with pytest.raises(ctpd.InputError, match="has no coordinates"):
        awkward(0).to_geodataframe()
    monkeypatch.setitem(sys.modules, "geopandas", None)
    with pytest.raises(ctpd.InputError, match="pip install geopandas"):
        awkward(0).to_geodataframe()
