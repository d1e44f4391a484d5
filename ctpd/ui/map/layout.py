"""Where to draw each location."""

import math
from collections.abc import Callable
from functools import lru_cache, partial
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.model.instance import Instance

Points: TypeAlias = NDArray[np.float64]

_PIVOTS = 30
_MOST_TO_REFINE = 200  # locations; refining takes the square of that in memory


@lru_cache(maxsize=64)
def positions(instance: Instance) -> Points:
    """(x, y) within the unit square, y up. NaN for a location that is left off the drawing."""
    if instance.network.coordinates is None:
        points = _computed_layout(instance)
    else:
        points = np.array(instance.network.coordinates, dtype=np.float64)
        if instance.network.geographic:
            points[:, 0] *= math.cos(math.radians(points[instance.start, 1] % 360))
        points /= np.abs(points).max() or 1.0
    points -= np.nanmin(points, axis=0)
    scaled: Points = points / (np.nanmax(points) or 1.0)
    return scaled


def _computed_layout(instance: Instance) -> Points:
    """Of the start's component, by hop counts, with the start to the left of the goal."""
    import networkx  # which is slow to import, and a map with coordinates does not need

    graph = networkx.Graph(road[:2] for _, road in instance.network.usable_roads())
    graph.add_node(instance.start)
    nodes = sorted(networkx.node_connected_component(graph, instance.start))
    hops_from = partial(networkx.single_source_shortest_path_length, graph)
    layout = dict(zip(nodes, _pivot_layout(nodes, hops_from), strict=True))
    if 2 < len(nodes) <= _MOST_TO_REFINE:
        layout = networkx.kamada_kawai_layout(graph.subgraph(nodes), pos=layout)
    plane = np.full(len(instance.locations), complex(math.nan, math.nan))
    plane[nodes] = [complex(*layout[node]) for node in nodes]
    plane *= np.exp(-1j * np.angle(plane[instance.goal] - plane[instance.start]))
    return np.column_stack([plane.real, plane.imag])


def _pivot_layout(nodes: list[int], hops_from: Callable[[int], dict[int, int]]) -> Points:
    """Pivot MDS: the main axes of the hop counts to a few scattered locations.

    It takes linear time, and networkx has no layout that is fit for a city.
    """
    columns: list[list[int]] = []
    nearest_pivot = np.full(len(nodes), np.inf)
    for _ in range(_PIVOTS):
        hops = hops_from(nodes[nearest_pivot.argmax()])
        columns.append([hops[node] for node in nodes])
        nearest_pivot = np.minimum(nearest_pivot, columns[-1])
    squares = np.square(np.array(columns, dtype=np.float64).T)
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    layout = squares @ np.linalg.eigh(squares.T @ squares).eigenvectors[:, -2:]
    # Locations with the same neighbours would otherwise lie on one spot, and stay there.
    jitter = np.random.default_rng(0).normal(0, 0.001, layout.shape)
    points: Points = (layout / (np.abs(layout).max() or 1.0) + jitter) * np.max(columns) / 2
    return points
