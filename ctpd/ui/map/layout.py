"""Where to draw each location, and each road."""

import math
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.model.instance import Instance

Points: TypeAlias = NDArray[np.float64]

_PIVOTS = 30
_MOST_TO_REFINE = 200  # locations; refining takes the square of that in memory


class RoadLines(NamedTuple):
    """Each road's line from end_a through its bends to end_b, one road after another."""

    points: Points
    starts: NDArray[np.int64]  # by road, and then the number of points

    def of(self, road: int) -> Points:
        """Return one road's points."""
        return self.points[self.starts[road] : self.starts[road + 1]]

    def moved(self, transform: Callable[[Points], Points]) -> "RoadLines":
        """Return the lines with every point transformed."""
        return RoadLines(transform(self.points), self.starts)

    def boxes(self) -> tuple[Points, Points]:
        """Return the lowest and the highest corner of the box around each road."""
        firsts = self.starts[:-1]
        return np.minimum.reduceat(self.points, firsts), np.maximum.reduceat(self.points, firsts)


class Halfway(NamedTuple):
    point: Points
    heading: Points  # of length 1, or 0 on a line of no length
    length: float  # of the whole line


def halfway(line: Points) -> Halfway:
    """Find the middle of a line, with its heading there."""
    steps = np.diff(line, axis=0)
    lengths = np.hypot(*steps.T)
    so_far = lengths.cumsum()
    at = so_far.searchsorted(so_far[-1] / 2)
    heading = steps[at] / (lengths[at] or 1.0)
    return Halfway(line[at + 1] - heading * (so_far[at] - so_far[-1] / 2), heading, so_far[-1])


def positions(instance: Instance) -> Points:
    """Return each location's (x, y) in the unit square, y up, or NaN if it is not drawn."""
    return _places_and_bends(instance)[: len(instance.locations)]


@lru_cache(maxsize=4)
def road_lines(instance: Instance) -> RoadLines:
    """Return each road's line, in the same square as `positions`."""
    network, points = instance.network, _places_and_bends(instance)
    starts = 2 * np.arange(len(network.roads) + 1)
    if network.shapes:
        starts += network.shapes.starts.astype(np.int64)
    order = np.full(starts[-1], -1)
    order[starts[:-1]], order[starts[1:] - 1] = network.end_a, network.end_b
    order[order < 0] = np.arange(len(network.locations), len(points))
    return RoadLines(points[order], starts)


@lru_cache(maxsize=64)
def _places_and_bends(instance: Instance) -> Points:
    """Return the points of the locations and then of the roads' bends, in the unit square."""
    network = instance.network
    if network.coordinates is None:
        points = _computed_layout(instance)
    else:
        points = np.vstack([each.xy for each in (network.coordinates, network.shapes) if each])
        if network.geographic:
            _join_at_antimeridian(points[:, 0])
            points[:, 0] *= math.cos(math.radians(points[instance.start, 1] % 360))
        points /= np.abs(points).max() or 1.0
    points -= np.nanmin(points, axis=0)
    scaled: Points = points / (np.nanmax(points) or 1.0)
    return scaled


def _join_at_antimeridian(longitudes: Points) -> None:
    """Shift the longitudes, so that the earth is cut at the widest gap between them."""
    ordered = np.sort(longitudes)
    widest = np.diff(ordered, append=ordered[0] + 360).argmax()
    if widest < len(ordered) - 1:
        longitudes[longitudes <= ordered[widest]] += 360


def _computed_layout(instance: Instance) -> Points:
    """Lay out the start's component by hop counts, with the start to the left of a goal."""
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
    """Lay nodes out by pivot MDS: on the main axes of their hop counts to a few scattered ones.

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
