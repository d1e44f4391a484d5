from math import inf
from random import Random

import pytest

from ctpd.io import opposite_arcs
from tests.support.reading import GRAPHML, arcs, costs, edge_list, table


def test_opposite_arcs_that_differ_stay_apart_until_told(caplog):
    content = "u,v,length,name\nZoë,G,5,Quay\nG,Zoë,7,Hill\nZoë,G,9,\nG,Zoë,9,\n"
    assert costs(edge_list(content, block_prob=0)) == [5, 7, 9]
    assert "line 3" in caplog.text
    assert "--opposite-arcs merge" in caplog.text
    assert costs(edge_list(content, block_prob=0, opposite_arcs="merge")) == [5, 9]
    assert costs(edge_list(content, block_prob=0, opposite_arcs="keep")) == [5, 7, 9, 9]
    hill = edge_list(content.replace("Quay", "Hill"), block_prob=0)
    assert arcs(hill) == [("Zoë", "G", 5, 7), ("Zoë", "G", 9, 9)]


def test_graphml_joins_the_two_directions_of_a_street_and_nothing_else():
    instance = edge_list(GRAPHML, "map.graphml", block_prob=0.1)
    assert costs(instance) == pytest.approx([160.336, 5, 5, 7, 7, 9])
    assert (instance.network.geographic, instance.network.coordinates) == (True, ((1, 0), (0, 0)))
    assert [back == inf for *_, back in arcs(instance)] == [False, True, True, True, True, False]
    saved = GRAPHML.replace("utf-8", "utf-16").encode("utf-16")
    assert edge_list(saved, "map.xml", block_prob=0.1).content_hash == instance.content_hash


def one_way_count(instance):
    return [back for *_, back in arcs(instance)].count(inf)


@pytest.mark.parametrize(
    ("header", "marks", "count"),
    [
        ("oneway", ["0", "0", "0", "1", "0"], 1),
        ("OneWay", ["", "", "-1", "yes", ""], 2),
        ("one_way", ["0", "0", "1.0", "-1.0", "0"], 2),
        ("oneway", ["f", "f", "t", "REVERSED", "reversible"], 2),
        ("oneway", ["B", "B", "F", "T", "B"], 2),
        ("oneway", ["N", "N", "FT", "TF", "True"], 3),
        ("directed", ["true", "true", "1", "0", "FALSE"], 1),
        ("name", ["", "", "", "", ""], 0),
    ],
)
def test_a_street_listed_both_ways_is_one_road_beside_one_way_roads(header, marks, count):
    rows = zip(["1,2", "2,1", "2,3", "3,4", "4,5"], marks, strict=True)
    content = f"u,v,cost,{header}\n" + "".join(f"{ends},1,{mark}\n" for ends, mark in rows)
    instance = table(content, goal=2)
    assert (len(instance.roads), one_way_count(instance)) == (4, count)


def test_in_a_list_of_arcs_a_lone_one_is_one_way():
    assert one_way_count(table("u,v,cost\n1,2,1\n2,1,1\n2,3,1\n3,2,1\n3,4,1\n")) == 1


def test_streets_keep_their_directions_until_they_are_made_two_way():
    rows = "1,2,4,6,", "2,3,-1,5,", "3,4,7,-1,", "4,5,1,1,-1", "5,6,-1,2,", "5,6,3,-1,"
    content = "\n".join(["source,target,cost,reverse_cost,oneway", *rows])
    assert arcs(table(content, goal=2, opposite_arcs="merge")) == [
        ("1", "2", 4, 6),
        ("3", "2", 5, inf),
        ("3", "4", 7, inf),
        ("5", "4", 1, inf),
        ("6", "5", 2, 3),
    ]
    two_way = table(content, opposite_arcs="merge", directed=False)
    assert costs(two_way) == [4, 5, 7, 1, 2] and not two_way.network.directed


def two_links(offset, ends_offset):
    def shape(side):
        middle, end = 45 + side * offset, 45 + side * ends_offset
        return ", ".join([f"7 {end}", f"7.005 {middle}", f"7.01 {end}"][::side])

    rows = f'1,3,786,"LINESTRING ({shape(1)})"\n3,1,786.2,"LINESTRING ({shape(-1)})"\n'
    return table(f"from_node_id,to_node_id,length,geometry\n{rows}")


def test_links_that_are_drawn_to_each_side_of_a_street_are_one_road(caplog):
    assert costs(two_links(2e-5, 2e-5)) == [786]
    assert "--opposite-arcs" not in caplog.text
    assert len(two_links(2e-5, 0).roads) == len(two_links(1e-3, 2e-5).roads) == 2
    assert caplog.text.count("parallel roads: 1. If each pair is one street, add --opposite") == 2


def test_a_map_whose_streets_are_doubled_gets_a_note(caplog):
    rows = "".join(f"{ends},1,0\n" for ends in ("1,2", "2,1", "2,3", "3,2"))
    assert len(table(f"u,v,cost,directed\n{rows}").roads) == 4
    assert "2 of 2 streets are listed twice" in caplog.text


def test_many_parallel_arcs_are_paired_with_few_comparisons(monkeypatch):
    compared, are_close = [], opposite_arcs._are_close
    monkeypatch.setattr(opposite_arcs, "_are_close", lambda *c: compared.append(c) or are_close(*c))
    rows = [f"1,3,{n}\n" for n in range(2000)] + [f"3,1,{n + n % 2 / 2}\n" for n in range(2000)]
    Random(0).shuffle(rows)
    roads = arcs(table("u,v,cost\n" + "".join(rows)))
    assert (len(roads), sum(there == back for *_, there, back in roads)) == (2000, 1000)
    assert len(compared) < 40 * len(rows)
