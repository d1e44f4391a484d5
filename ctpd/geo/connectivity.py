"""What can be reached from where on a network, if every road that may be open is open."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ctpd.model.columns import Floats
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network
from ctpd.model.paths import components


def optimistic_costs(
    network: Network,
    origins: Sequence[int],
    *,
    goals: Sequence[int] = (),
    backward: bool = False,
    all_open: bool = False,
) -> Floats:
    """Return each location's least cost from any of the origins, which is infinite with no way.

    The ways are those that a trip to the `goals` may take. With `backward` it is the cost to any
    of the origins, as goals. With `all_open`, even the roads that are always blocked are taken.
    """
    # numba is slow to import, and reading a map needs none of it.
    from ctpd.graph.compiled import graph_towards
    from ctpd.graph.dijkstra import paths_from, paths_to

    turns = network.turns
    graph = graph_towards(
        with_all_open(network) if all_open else network, origins if backward else goals
    )
    if backward:
        return paths_to(graph, np.array(turns.nodes_at(origins), int)).distance[: turns.locations]
    by_node = paths_from(graph, np.array(origins, int)).distance
    costs = by_node[: turns.locations]
    np.minimum.at(costs, np.array(turns.twins, int), by_node[turns.locations :])
    return costs


def pieces(network: Network, *, strong: bool = False, all_open: bool = False) -> NDArray[np.int32]:
    """Return the number of each location's connected piece.

    Directions count only with `strong`, where each location of a piece leads to all the others.
    """
    arcs, size = (with_all_open(network) if all_open else network).arcs, len(network.locations)
    is_usable = arcs.cost < np.inf
    return components(size, arcs.tail[is_usable], arcs.head[is_usable], strong=strong)


def road_components(
    network: Network,
    among: NDArray[np.bool_] | None = None,
    *,
    through: NDArray[np.bool_] | None = None,
) -> NDArray[np.int64]:
    """Return the number of each road's connected component.

    Only the roads `among` those given join, and only `through` those locations.
    """
    count, ends = len(network.roads), np.column_stack([network.end_a, network.end_b])
    joins = np.ones(ends.shape, bool) if through is None else through[ends]
    roads, sides = np.nonzero(joins if among is None else joins & among[:, None])
    if not len(roads):
        return np.arange(count)
    size = count + len(network.locations)
    numbers = components(size, roads, count + ends[roads, sides], strong=False)
    return numbers[:count].astype(np.int64)


def with_all_open(network: Network) -> Network:
    """Return the network, or a copy in which no road is blocked if some always are."""
    return _unblocked_copy(network) if (network.p_blocked == 1).any() else network


@kept_with_argument
def _unblocked_copy(network: Network) -> Network:
    return replace(network, p_blocked=np.zeros(len(network.costs)), hazards=())
