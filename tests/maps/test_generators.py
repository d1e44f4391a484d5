import networkx
import pytest

from ctpd.maps import generators
from tests.support.brute_force import as_networkx


def test_delaunay_maps_follow_the_paper_s_recipe():
    instance = generators.delaunay(400, seed=1)
    assert networkx.is_planar(networkx.Graph(as_networkx(instance, lambda road: True)))
    assert 3 * 400 - 40 < len(instance.roads) <= 3 * 400 - 6
    assert {road.cost for road in instance.roads} == set(range(1, 51))
    mean_p = sum(road.p_blocked for road in instance.roads) / len(instance.roads)
    assert mean_p == pytest.approx(0.5, abs=0.03)
    assert sum(instance.network.coordinates[instance.start]) < 0.2
    assert sum(instance.network.coordinates[instance.goal]) > 1.8
    assert instance.content_hash == generators.delaunay(400, seed=1).content_hash
    assert instance.content_hash != generators.delaunay(400, seed=2).content_hash


def test_a_grid_runs_from_corner_to_corner():
    instance = generators.grid(4, 3, seed=0)
    graph = networkx.Graph(as_networkx(instance, lambda road: True))
    assert networkx.is_isomorphic(graph, networkx.grid_2d_graph(4, 3))
    assert networkx.shortest_path_length(graph, instance.start, instance.goal) == 5
