"""Big maps for the benchmarks, and trips on them."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np
import osmium
from osmium.osm.mutable import Node, Way

from ctpd.model.instance import Instance
from ctpd.model.paths import shortest_paths

CENTRE = 45.0, 7.0  # latitude and longitude
TRIP_ROADS = 100

_WIDEST = 1024  # junctions a side
_BLOCK = 0.0009, 0.00127  # degrees north and east: 100 m
_MISSING, _BENT, _BRIDGES = 0.3, 0.35, 0.02  # shares of the blocks


def write_city(path: Path, side: int) -> Path:
    """An extract of a ragged grid, a quarter of whose streets are one-way.

    It has about 1.4 roads a junction, as towns do. A smaller city is the middle of a larger one.
    """
    random, first = np.random.default_rng(0), (_WIDEST - side) // 2
    rows = range(first, first + side)
    grid = np.indices((_WIDEST, _WIDEST)).transpose(1, 2, 0) - _WIDEST / 2
    points = (grid + random.uniform(-0.3, 0.3, grid.shape)) * _BLOCK + CENTRE
    draws = random.random((_WIDEST, _WIDEST, 2, 3))

    def blocks() -> Iterator[tuple[int, tuple[int, int], tuple[int, int], dict[str, str], bool]]:
        for row, column, way in product(rows, rows, (0, 1)):
            missing, bent, bridge = draws[row, column, way] < (_MISSING, _BENT, _BRIDGES)
            if not missing and max(other := (row + way, column + 1 - way)) in rows:
                street = column if way else row
                tags = {"highway": "residential", "name": f"{('Street', 'Avenue')[way]} {street}"}
                tags |= {"oneway": "yes" if street % 8 else "-1"} if street % 4 == 0 else {}
                tags |= {"bridge": "yes"} if bridge else {}
                yield (2 + way) * _WIDEST**2 + number(row, column), (row, column), other, tags, bent

    def number(row: int, column: int) -> int:
        return 1 + row * _WIDEST + column

    with osmium.SimpleWriter(path) as writer:
        for at in product(rows, rows):
            writer.add_node(Node(id=number(*at), location=points[at][::-1].tolist()))
        listed = sorted(blocks())
        for block, one, other, _, bent in listed:
            if bent:
                middle = (points[one] + points[other]) / 2 + 0.0001
                writer.add_node(Node(id=block, location=middle[::-1].tolist()))
        for block, one, other, tags, bent in listed:
            nodes = [number(*one), *[block] * bool(bent), number(*other)]
            writer.add_way(Way(id=block, nodes=nodes, tags=tags))
    return path


def trips_on(instance: Instance, centre: tuple[float, float]) -> Iterator[tuple[int, int]]:
    """Starts near the centre, each with a goal that is a hundred roads away if none is blocked."""
    network, random = instance.network, np.random.default_rng(0)
    gaps = np.hypot(*(np.array(network.coordinates) - centre[::-1]).T)
    for start in random.permutation(gaps.argsort()[:200]).tolist():
        if goals := _a_trip_away(instance, start):
            yield start, goals[random.integers(len(goals))]


def _a_trip_away(instance: Instance, start: int) -> list[int]:
    settled: list[int] = []

    def has_enough(location: int) -> bool:
        settled.append(location)
        return len(settled) > 40_000

    paths, roads = shortest_paths(instance.network, start, stops_at=has_enough), {start: 0}
    for location in settled:
        roads[location] = roads[paths.last_leg[location].origin] + 1
    return [location for location in settled if roads[location] == TRIP_ROADS][:50]
