import pytest

from tests.support.reading import GRAPHML, costs, edge_list


def test_opposite_arcs_that_differ_stay_apart_until_told(caplog):
    content = "u,v,length\nZoë,G,5\nG,Zoë,7\nZoë,G,9\nG,Zoë,9\n"
    assert costs(edge_list(content, block_prob=0)) == [5, 7, 9]
    assert "line 3" in caplog.text
    assert "--opposite-arcs merge" in caplog.text
    assert costs(edge_list(content, block_prob=0, opposite_arcs="merge")) == [5, 9]
    assert costs(edge_list(content, block_prob=0, opposite_arcs="keep")) == [5, 7, 9, 9]


def test_graphml_joins_the_two_directions_of_a_street_and_nothing_else(caplog):
    instance = edge_list(GRAPHML, "map.graphml", block_prob=0.1)
    assert costs(instance) == pytest.approx([160.336, 5, 5, 7, 7, 9])
    assert (instance.geographic, instance.coordinates) == (True, ((1, 0), (0, 0)))
    assert "one-way arcs read as two-way roads: 4" in caplog.text
    saved = GRAPHML.replace("utf-8", "utf-16").encode("utf-16")
    assert edge_list(saved, "map.xml", block_prob=0.1).content_hash == instance.content_hash
