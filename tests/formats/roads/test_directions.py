from math import inf
from random import Random

import networkx
import pytest
import shapely

from ctpd import InputError, Instance, load
from tests.support.geojson import line
from tests.support.reading import (
    GRAPHML,
    TNTP,
    WIDER,
    arcs,
    edge_list,
    layer,
    read,
    shortest,
    table,
)


@pytest.mark.parametrize(
    ("header", "both", "along", "against"),
    [("oneway", "no", "yes", "-1"), ("One_Way", "B", "F", "T"), ("oneway", "", "FT", "TF")],
)
def test_a_marked_road_runs_its_one_way(header, both, along, against):
    content = f"u,v,cost,{header}\n1,2,1,{both}\n2,3,2,{along}\n3,4,3,{against}\n"
    assert arcs(table(content, directed=True)) == [
        ("1", "2", 1, 1),
        ("2", "3", 2, inf),
        ("4", "3", 3, inf),
    ]
    assert not table(content).network.directed


def test_pgrouting_s_costs_are_by_direction():
    content = "source,target,cost,reverse_cost\n1,2,4,6\n3,2,-1,5\n3,4,7,-1\n4,4,1,-1\n"
    assert arcs(table(content, directed=True)) == [
        ("1", "2", 4, 6),
        ("2", "3", 5, inf),
        ("3", "4", 7, inf),
        ("4", "4", 1, 1),
    ]


def test_opposite_arcs_are_one_road_with_two_costs():
    hill = TNTP.replace("2 1 9 6", "2 1 9 8")
    instance = read("a.tntp", hill, start=1, goal=3, block_prob=0, directed=True)
    assert arcs(instance) == [("1", "2", 6, 8), ("2", "3", 1, inf)]
    gmns = "from_node_id,to_node_id,length,directed\n1,2,1,0\n2,3,2,true\n"
    assert arcs(table(gmns, directed=True)) == [("1", "2", 1, 1), ("2", "3", 2, inf)]
    streets = arcs(edge_list(GRAPHML, "a.graphml", block_prob=0, directed=True))
    assert [back == inf for *_, back in streets] == [False, True, True, True, True, False]
    assert streets[0][2] == streets[0][3]


def test_a_mark_is_about_the_line_as_it_is_drawn(caplog):
    roads = line((0, 0), (0.1, 0), ends="ab"), line((0, 0), (0, 0.1), ends="ad")
    drawn_back = line((0.1, 0), (0.15, 0.01), (0.16, 0.02), (0.2, 0), ends="cb", oneway=True)
    instance = layer(*roads, line((0.1, 0), (0, 0.1), ends="bd"), drawn_back, directed=True)
    assert arcs(instance)[-1][:2] == ("b", "c")
    assert instance.network.shapes[-1] == ((0.15, 0.01), (0.16, 0.02))
    assert "follow their lines, against the order of their ends: 1" in caplog.text


def test_a_map_with_no_directions_keeps_its_identity(caplog):
    content = "u,v,cost\n1,2,1\n2,3,1\n"
    assert table(content, directed=True).content_hash == table(content).content_hash
    assert "--directed changes nothing" in caplog.text


def test_a_directed_graph_is_two_way_until_told():
    graph = networkx.DiGraph()
    graph.add_weighted_edges_from([((0, 0), 1, 2), (1, (0, 0), 3), (1, 2, 4)], "cost")
    assert not Instance.from_networkx(graph, 2, (0, 0), p_blocked=0).network.directed
    instance = Instance.from_networkx(graph, 1, [2, (0, 0)], p_blocked=0, directed=True)
    assert arcs(instance) == [("(0, 0)", "1", 2, 3), ("1", "2", 4, inf)]
    assert (len(instance.goals), instance.give_up_cost) == (2, 30)
    again = Instance.from_networkx(
        graph, 1, goals=[(0, 0), 2], p_blocked=0, directed=True, give_up_cost=30
    )
    assert again.content_hash == instance.content_hash


def test_a_graph_s_mark_follows_its_arc_or_else_its_line():
    def heeded(kind, **fields):
        graph = kind([("a", "b", {"cost": 1} | fields)])
        graph.add_nodes_from([("a", {"x": 0, "y": 0}), ("b", {"x": 1, "y": 0})])
        return arcs(Instance.from_networkx(graph, "a", "a", p_blocked=0, directed=True))[0][:2]

    assert heeded(networkx.DiGraph, oneway="-1") == ("a", "b")
    from_b = shapely.LineString([(1, 0), (0, 0)])
    assert heeded(networkx.Graph, oneway=True, geometry=from_b) == ("b", "a")
    with pytest.raises(InputError, match="an undirected graph does not say which way"):
        heeded(networkx.Graph, oneway=True)


def test_a_directed_instance_is_a_graph_with_an_edge_for_each_way():
    instance = read("a.json", WIDER)
    graph = instance.to_networkx()
    assert type(graph) is networkx.MultiDiGraph
    assert {key: edge["cost"] for key, edge in graph["a"]["b"].items()} == {0: 5, 1: 7}
    assert (list(graph["b"]["c"]), list(graph["c"]["b"])) == ([2], [3])
    assert Instance.from_networkx(graph).content_hash == instance.content_hash
    two_way = Instance.from_networkx(graph, directed=False)
    assert two_way.content_hash == load("a.json", directed=False).content_hash
    assert type(two_way.to_networkx()) is networkx.MultiGraph


def test_piedmont_s_optimistic_costs_are_networkx_s(reference_data):
    path = reference_data / "roads/osmnx_piedmont.graphml"
    graph, random = networkx.read_graphml(path), Random(0)
    for *_, edge in graph.edges(data=True):
        edge["length"] = float(edge["length"])
    core = sorted(max(networkx.strongly_connected_components(graph), key=len))
    instance = load(path, start=core[0], goal=core[1], block_prob=0.1, directed=True)
    assert instance.give_up_cost >= 10 * shortest(instance)
    ours = instance.to_networkx()
    for start in random.sample(sorted(graph), 20):
        theirs = networkx.single_source_dijkstra_path_length(graph, start, weight="length")
        found = networkx.single_source_dijkstra_path_length(ours, start, weight="cost")
        assert found == pytest.approx(theirs, rel=1e-9)


def test_a_warehouse_s_arcs_are_heeded(reference_data):
    path = reference_data / "field/nav2_warehouse.geojson"
    instance = load(path, start=0, goal=1, block_prob=0, directed=True)
    assert [back for *_, back in arcs(instance)].count(inf) == 36


def test_a_goal_that_only_wrong_way_roads_reach():
    with pytest.raises(InputError, match="goal '3' but the wrong way along one-way roads"):
        table("u,v,cost,oneway\n1,2,1,0\n3,2,1,1\n", directed=True)
