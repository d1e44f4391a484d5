import networkx
import numpy
import pytest

from ctpd import InputError, Instance


def test_a_networkx_graph_is_checked_like_a_file():
    def converted(back=1, x="0", p_blocked=0.5, **facts):
        graph = networkx.DiGraph([(0, 1, {"cost": 1}), (1, 0, {"cost": back})], **facts)
        graph.add_nodes_from([0, 1], x=x, y=0)
        return Instance.from_networkx(graph, 0, 1, p_blocked=p_blocked)

    half = numpy.float32(0.5)
    plain = converted(sensing_cost=0.5)
    assert converted(p_blocked=half, sensing_cost=half, name=7).content_hash == plain.content_hash
    assert converted(crs="+proj=longlat").network.geographic
    assert not converted(crs="epsg:4326", x=500_000).network.geographic
    for fault in ({"back": 10**400}, {"x": None}, {"p_blocked": 2}, {"sensing_cost": "x"}):
        with pytest.raises(InputError, match=r"number|too large|from 0"):
            converted(**fault)
