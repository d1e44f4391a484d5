"""Where to draw each location, and each road."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import chain
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.model.instance import Instance
from ctpd.model.network import Point

Points: TypeAlias = NDArray[np.float64]

_PIVOTS = 30
_MOST_TO_REFINE = 200  # locations; refining takes the square of that in memory


class RoadLines(NamedTuple):
    """Each road's line from end_a through its bends to end_b, one road after another."""

    points: Points
    starts: NDArray[np.int64]  # by road, and then the number of points

    def of(self, road: int) -> Points:
        return self.points[self.starts[road] : self.starts[road + 1]]

    def moved(self, transform: Callable[[Points], Points]) -> "RoadLines":
        return RoadLines(transform(self.points), self.starts)

    def boxes(self) -> tuple[Points, Points]:
        """By road, the lowest and the highest corner."""
        firsts = self.starts[:-1]
        return np.minimum.reduceat(self.points, firsts), np.maximum.reduceat(self.points, firsts)


class Halfway(NamedTuple):
    point: Points
    heading: Points  # of length 1, or 0 on a line of no length
    length: float  # of the whole line


def halfway(line: Points) -> Halfway:
    steps = np.diff(line, axis=0)
    lengths = np.hypot(*steps.T)
    so_far = lengths.cumsum()
    at = so_far.searchsorted(so_far[-1] / 2)
    heading = steps[at] / (lengths[at] or 1.0)
    return Halfway(line[at + 1] - heading * (so_far[at] - so_far[-1] / 2), heading, so_far[-1])


def positions(instance: Instance) -> Points:
    """(x, y) within the unit square, y up. NaN for a location that is left off the drawing."""
    return _places_and_bends(instance)[: len(instance.locations)]


@lru_cache(maxsize=4)
def road_lines(instance: Instance) -> RoadLines:
    """In the same square as `positions`."""
    points, ends = _places_and_bends(instance), [road[:2] for road in instance.roads]
    counts = np.array([2 + len(bends) for bends in _shapes(instance)], dtype=np.int64)
    starts = np.append(0, counts.cumsum())
    order = np.full(starts[-1], -1)
    order[starts[:-1]], order[starts[1:] - 1] = np.reshape(ends, (-1, 2)).T
    order[order < 0] = np.arange(len(instance.locations), len(points))
    return RoadLines(points[order], starts)


def _shapes(instance: Instance) -> Sequence[tuple[Point, ...]]:
    network = instance.network
    return (network.coordinates and network.shapes) or ((),) * len(network.roads)


@lru_cache(maxsize=64)
def _places_and_bends(instance: Instance) -> Points:
    if instance.coordinates is None:
        points = _computed_layout(instance)
    else:
        points = np.array([*chain(instance.coordinates, *_shapes(instance))], dtype=np.float64)
        if instance.geographic:
            _join_at_antimeridian(points[:, 0])
            points[:, 0] *= math.cos(math.radians(points[instance.start, 1] % 360))
        points /= np.abs(points).max() or 1.0
    points -= np.nanmin(points, axis=0)
    scaled: Points = points / (np.nanmax(points) or 1.0)
    return scaled


def _join_at_antimeridian(longitudes: Points) -> None:
    """Cuts the earth at the widest gap between them."""
    ordered = np.sort(longitudes)
    widest = np.diff(ordered, append=ordered[0] + 360).argmax()
    if widest < len(ordered) - 1:
        longitudes[longitudes <= ordered[widest]] += 360


def _computed_layout(instance: Instance) -> Points:
    """Of the start's component, by hop counts, with the start to the left of a goal."""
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
    goal = next((goal for goal in instance.goals if goal in layout), instance.start)
    plane *= np.exp(-1j * np.angle(plane[goal] - plane[instance.start]))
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
