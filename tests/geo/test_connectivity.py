from math import inf

from ctpd.geo.connectivity import optimistic_costs, pieces
from ctpd.model.network import Network, Road

# Two parallel roads, one that is free, a one-way road, a closed one, and a loop.
ROADS = [Road(0, 1, 5, 0), Road(1, 0, 3, 0.9), Road(1, 2, 0, 0), Road(2, 3, 1, 0)]
ROADS += [Road(3, 4, 1, 1), Road(5, 5, 1, 0)]
NETWORK = Network.from_roads("abcdef", ROADS, reverse_costs=[2, 3, 0, inf, 1, 1])


def test_costs_heed_parallel_free_one_way_and_closed_roads():
    assert optimistic_costs(NETWORK, [0]).tolist() == [0, 3, 3, 4, inf, inf]
    assert optimistic_costs(NETWORK, [0], all_open=True).tolist() == [0, 3, 3, 4, 5, inf]
    assert optimistic_costs(NETWORK, [0, 5], backward=True).tolist() == [0, 2, 2, inf, inf, 0]


def test_pieces():
    assert len(set(pieces(NETWORK))) == 3
    assert len(set(pieces(NETWORK, all_open=True))) == 2
    assert len(set(pieces(NETWORK, strong=True))) == 4
