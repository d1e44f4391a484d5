"""One-way marks and costs by direction, which count with no flag."""

from math import inf
from random import Random

import networkx
import pandas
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
    table,
)

BOTH_ALONG_AGAINST = [("1", "2", 1, 1), ("2", "3", 2, inf), ("4", "3", 3, inf)]


def marked(header, *marks, **options):
    """A row of roads from 1 on, each with one of the marks. Road n costs n."""
    rows = "".join(f'{n},{n + 1},{n},"{mark}"\n' for n, mark in enumerate(marks, start=1))
    return table(f"u,v,cost,{header}\n{rows}", **{"goal": 1} | options)


@pytest.mark.parametrize(
    ("header", "marks"),
    [
        ("oneway", ("no", "yes", "-1")),
        ("oneway", ("0.0", "1.0", "-1.0")),
        ("oneway", ("f", "t", "REVERSED")),
        ("oneway", ("[False, False]", "[False, True]", "['no', '-1']")),
        ("OneWay", ("B", "FT", "TF")),
        ("ONEWAY", ("", " ft ", "To-From")),
        ("One Way", ("B", "F", "T")),
        ("is_oneway", ("N", "Y", "reverse")),
        ("DIR_TRAVEL", ("", "F", "T")),
        ("trafdir", ("TW", "FT", "TF")),
        ("TRAFFICDIR", ("Both directions", "Same direction", "Opposite direction")),
        ("directionality", ("bothDirections", "inDirection", "inOppositeDirection")),
        ("SENS", ("Double sens", "Sens direct", "Sens inverse")),
        ("direction", ("0", "1", "-1")),
        ("direction", ("Both", "forward", "backward")),
        ("any_name", ("B", "FT", "TF")),
    ],
)
def test_a_marked_road_runs_its_one_way(header, marks, caplog):
    assert arcs(marked(header, *marks)) == BOTH_ALONG_AGAINST
    assert header not in caplog.text
    assert not marked(header, *marks, directed=False).network.directed


def test_geofabrik_s_letters_need_no_b_beside_its_classes():
    content = "u,v,cost,fclass,oneway\n1,2,1,primary,F\n2,3,2,primary,T\n"
    assert arcs(table(content, goal=2)) == [("1", "2", 1, inf), ("3", "2", 2, inf)]


def test_a_direction_overrules_a_bare_yes():
    content = "u,v,cost,ONEWAY,ONEWAYDIR\n1,2,1,N,\n2,3,2,Y,FT\n3,4,3,Y,TF\n"
    assert arcs(table(content)) == BOTH_ALONG_AGAINST


@pytest.mark.parametrize("marks", [("N", "S", "E"), ("NB", "SB", ""), ("1", "2", "2")])
def test_a_vague_field_that_holds_no_marks_is_passed_over(marks):
    assert not marked("direction", *marks).network.directed


@pytest.mark.parametrize(
    ("marks", "codes"),
    [
        (("3", "1", "2"), "2=backward, 3=both"),
        (("", "F", "T"), "F=forward,T=backward"),
        (("", "+", "NB"), "+=forward,nb=Backward"),
    ],
)
def test_an_unknown_code_is_refused_until_it_is_explained_or_ignored(marks, codes):
    with pytest.raises(InputError, match=r"line \d: what does .* --oneway-codes .*--no-directed"):
        marked("oneway", *marks)
    assert arcs(marked("oneway", *marks, oneway_codes=codes)) == BOTH_ALONG_AGAINST
    assert not marked("oneway", *marks, directed=False).network.directed


def test_a_field_of_any_name_can_be_named():
    options = {"oneway_field": "flow code", "oneway_codes": "A=both,W=forward,X=backward"}
    assert arcs(marked("Flow_Code", "A", "W", "X", **options)) == BOTH_ALONG_AGAINST
    with pytest.raises(InputError, match="name it with --oneway-field"):
        marked("Flow_Code", "A", oneway_codes="A=both")
    with pytest.raises(InputError, match="unknown way 'up'"):
        marked("oneway", "A", oneway_codes="A=up")


def test_n_is_no_travel_only_beside_another_code_for_both_ways(caplog):
    assert arcs(marked("oneway", "", "FT", "TF", "N")) == BOTH_ALONG_AGAINST
    assert "line 5: roads that are marked as closed both ways" in caplog.text
    assert len(marked("oneway", "", "FT", "TF", "N", directed=False).roads) == 4
    assert arcs(marked("oneway", "N", "FT", "TF")) == BOTH_ALONG_AGAINST
    assert "line 2: roads whose direction is unknown, which are read as two-way: 1" in caplog.text


def test_pgrouting_s_costs_are_by_direction():
    content = (
        "source,target,cost,reverse_cost,one_way\n1,2,4,6,2\n3,2,-1,5,-1\n3,4,7,-1,1\n4,4,1,-1,1\n"
    )
    assert arcs(table(content)) == [
        ("1", "2", 4, 6),
        ("2", "3", 5, inf),
        ("3", "4", 7, inf),
        ("4", "4", 1, 1),
    ]


@pytest.mark.parametrize("names", ["FT_Cost,TF_Cost", "time_ab,time_ba", "w,w_reverse"])
def test_a_cost_field_finds_that_of_the_other_direction(names):
    instance = table(f"u,v,{names}\n1,2,4,6\n2,3,5,-1\n", cost_field=names.split(",")[0])
    assert arcs(instance) == [("1", "2", 4, 6), ("2", "3", 5, inf)]


def test_opposite_arcs_are_one_road_with_two_costs():
    hill = TNTP.replace("2 1 9 6", "2 1 9 8")
    instance = read("a.tntp", hill, start=1, goal=3, block_prob=0)
    assert arcs(instance) == [("1", "2", 6, 8), ("2", "3", 1, inf)]
    streets = arcs(edge_list(GRAPHML, "a.graphml", block_prob=0))
    assert [back == inf for *_, back in streets] == [False, True, True, True, True, False]
    assert streets[0][2] == streets[0][3]


@pytest.mark.parametrize(("field", "marks"), [("directed", (0, "true")), ("dir_flag", (0, 1))])
def test_a_gmns_link_says_whether_it_is_directed(field, marks):
    content = f"from_node_id,to_node_id,length,{field}\n1,2,1,{marks[0]}\n2,3,2,{marks[1]}\n"
    assert arcs(table(content)) == BOTH_ALONG_AGAINST[:2]


def test_in_a_list_of_arcs_a_lone_one_is_one_way(caplog):
    graph = networkx.DiGraph([(1, 2), (2, 1), (2, 3), (3, 2), (3, 4)])
    networkx.set_edge_attributes(graph, 1, "cost")
    for source in (graph, networkx.to_pandas_edgelist(graph)):
        assert [back for *_, back in arcs(load(source, start=1, goal=4, block_prob=0))] == [
            1,
            1,
            inf,
        ]
    assert caplog.text.count("are one-way: 1. --no-directed") == 1


def test_a_mark_is_about_the_line_as_it_is_drawn():
    roads = line((0, 0), (0.1, 0), ends="ab"), line((0, 0), (0, 0.1), ends="ad")
    drawn_back = line((0.1, 0), (0.15, 0.01), (0.16, 0.02), (0.2, 0), ends="cb", oneway=True)
    instance = layer(*roads, line((0.1, 0), (0, 0.1), ends="bd"), drawn_back)
    assert arcs(instance)[-1][:2] == ("b", "c")
    assert instance.network.shapes[-1] == ((0.15, 0.01), (0.16, 0.02))


@pytest.mark.parametrize(
    ("tags", "is_one_way"),
    [
        ({"junction": "roundabout"}, True),
        ({"highway": "motorway"}, True),
        ({"highway": "motorway", "oneway": "no"}, False),
        ({"highway": "primary", "other_tags": '"lanes"=>"2","oneway"=>"yes"'}, True),
        ({"highway": "primary", "other_tags": '"oneway:bicycle"=>"yes"'}, False),
    ],
)
def test_a_layer_of_openstreetmap_s_ways_has_their_directions(tags, is_one_way):
    assert layer(line((0, 0), (0.1, 0), ends="ab", **tags)).network.directed == is_one_way


def test_a_directed_graph_is_one_way_until_told():
    graph = networkx.DiGraph()
    graph.add_weighted_edges_from([((0, 0), 1, 2), (1, (0, 0), 3), (1, 2, 4)], "cost")
    two_way = Instance.from_networkx(graph, 2, (0, 0), p_blocked=0, directed=False)
    assert arcs(two_way) == [("(0, 0)", "1", 2, 2), ("1", "2", 4, 4)]
    instance = Instance.from_networkx(graph, 1, [2, (0, 0)], p_blocked=0, give_up_cost=30)
    assert arcs(instance) == [("(0, 0)", "1", 2, 3), ("1", "2", 4, inf)]
    assert (len(instance.goals), instance.give_up_cost) == (2, 30)
    again = Instance.from_networkx(graph, 1, goals=[(0, 0), 2], p_blocked=0, give_up_cost=30)
    assert again.content_hash == instance.content_hash


def test_a_graph_s_mark_follows_its_arc_or_else_its_line():
    def heeded(kind, **fields):
        graph = kind([("a", "b", {"cost": 1} | fields)])
        graph.add_nodes_from([("a", {"x": 0, "y": 0}), ("b", {"x": 1, "y": 0})])
        return arcs(Instance.from_networkx(graph, "a", "a", p_blocked=0))[0][:2]

    assert heeded(networkx.DiGraph, oneway="-1") == ("a", "b")
    from_b = shapely.LineString([(1, 0), (0, 0)])
    assert heeded(networkx.Graph, oneway=True, geometry=from_b) == ("b", "a")
    with pytest.raises(InputError, match="an undirected graph does not say which way"):
        heeded(networkx.Graph, oneway=True)


def test_a_data_frame_s_marks_may_be_booleans_with_gaps():
    marks = pandas.array([None, True], "boolean")
    frame = pandas.DataFrame({"u": [1, 2], "v": [2, 3], "cost": [1, 2], "oneway": marks})
    assert arcs(load(frame, start=1, goal=3, block_prob=0)) == BOTH_ALONG_AGAINST[:2]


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
    instance = load(path, start=core[0], goal=core[1], block_prob=0.1)
    ours = instance.to_networkx()
    for start in random.sample(sorted(graph), 20):
        theirs = networkx.single_source_dijkstra_path_length(graph, start, weight="length")
        found = networkx.single_source_dijkstra_path_length(ours, start, weight="cost")
        assert found == pytest.approx(theirs, rel=1e-9)


def test_a_warehouse_s_arcs_are_heeded(reference_data):
    path = reference_data / "field/nav2_warehouse.geojson"
    instance = load(path, start=0, goal=1, block_prob=0)
    assert [back for *_, back in arcs(instance)].count(inf) == 36


def test_a_goal_that_only_wrong_way_roads_reach():
    with pytest.raises(InputError, match="goal '3' but the wrong way along one-way roads"):
        table("u,v,cost,oneway\n1,2,1,0\n3,2,1,1\n")
