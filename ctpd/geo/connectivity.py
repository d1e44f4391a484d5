"""What can be reached from where on a network, if every road that may be open is open."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ctpd.model.columns import Floats
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network


def optimistic_costs(
    network: Network, origins: Sequence[int], *, backward: bool = False, all_open: bool = False
) -> Floats:
    """Return each location's least cost from any of the origins, which is infinite with no way.

    With `backward` it is the cost to any of them. With `all_open`, even the roads that are always
    blocked are taken.
    """
    from scipy.sparse.csgraph import dijkstra  # slow to import, and workers need none of it

    matrix = _cost_matrix(network, all_open)
    costs: Floats = dijkstra(matrix.T if backward else matrix, indices=origins, min_only=True)
    return costs


def pieces(network: Network, *, strong: bool = False, all_open: bool = False) -> NDArray[np.int32]:
    """Return the number of each location's connected piece.

    Directions count only with `strong`, where each location of a piece leads to all the others.
    """
    from scipy.sparse.csgraph import connected_components

    matrix = _cost_matrix(network, all_open)
    numbers: NDArray[np.int32]
    _, numbers = connected_components(matrix, connection="strong" if strong else "weak")
    return numbers


def _cost_matrix(network: Network, all_open: bool) -> Any:
    if all_open and (network.p_blocked == 1).any():
        return _matrix_of_all_roads(network)
    return _matrix_of_usable_roads(network)


@kept_with_argument
def _matrix_of_usable_roads(network: Network) -> Any:
    return _matrix(network, network.p_blocked != 1)


@kept_with_argument
def _matrix_of_all_roads(network: Network) -> Any:
    return _matrix(network, np.ones(len(network.costs), bool))


def _matrix(network: Network, is_taken: NDArray[np.bool_]) -> Any:
    """Return a sparse matrix of the least cost from each location to each of its neighbours."""
    from scipy.sparse import csr_array

    size = len(network.locations)
    tails = np.append(network.end_a, network.end_b).astype(np.int64)
    heads = np.append(network.end_b, network.end_a)
    costs = np.append(network.costs, network.costs_back)
    arcs = np.flatnonzero(np.tile(is_taken, 2) & (costs < np.inf))
    # SciPy would add up the costs of parallel roads.
    cells, cell_of_arc = np.unique(tails[arcs] * size + heads[arcs], return_inverse=True)
    least = np.full(len(cells), np.inf)
    np.minimum.at(least, cell_of_arc, costs[arcs])
    rows, columns = np.array(np.divmod(cells, size), np.int32)
    return csr_array((least, (rows, columns)), shape=(size, size))
