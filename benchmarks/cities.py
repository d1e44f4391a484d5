"""Big maps for the benchmarks, and trips on them."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import NamedTemporaryFile

import numpy as np
import osmium

from ctpd import Instance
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
    with NamedTemporaryFile("w", suffix=".opl") as text:  # far quicker than pyosmium's objects
        text.writelines(_lines(side))
        text.flush()
        with osmium.SimpleWriter(path) as writer:
            osmium.apply(text.name, writer)
    return path


def _lines(side: int) -> Iterator[str]:
    """The junctions, the bends and the blocks, in OpenStreetMap's format OPL."""
    random, first = np.random.default_rng(0), (_WIDEST - side) // 2
    grid = np.indices((_WIDEST, _WIDEST)).reshape(2, -1).T  # each junction's row and column
    points = (grid - _WIDEST / 2 + random.uniform(-0.3, 0.3, grid.shape)) * _BLOCK + CENTRE
    is_within = ((grid >= first) & (grid < first + side)).all(axis=1)
    # Blocks lead east from each junction, and then north from each.
    one = np.tile(np.arange(len(grid)), 2)
    other = (one + np.repeat([1, _WIDEST], len(grid))) % len(grid)
    missing, bent, bridge = (random.random((len(one), 3)) < (_MISSING, _BENT, _BRIDGES)).T
    is_there = is_within[one] & is_within[other] & ~missing
    middles = (points[one] + points[other]) / 2 + 0.0001
    nodes = np.flatnonzero(np.append(is_within, is_there & bent))
    for node, (y, x) in zip(nodes.tolist(), np.vstack([points, middles])[nodes], strict=True):
        yield f"n{node + 1} x{x:.7f} y{y:.7f}\n"
    for block in np.flatnonzero(is_there).tolist():
        kind, street = divmod(block, len(grid))
        street = grid.item(street, kind)
        tags = f"highway=residential,name={('Street', 'Avenue')[kind]}%20%{street}"
        tags += {0: ",oneway=-1", 4: ",oneway=yes"}.get(street % 8, "")
        tags += ",bridge=yes" * bridge.item(block)
        bend = f"n{len(grid) + block + 1}," * bent.item(block)
        yield f"w{block + 1} T{tags} Nn{one.item(block) + 1},{bend}n{other.item(block) + 1}\n"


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

    paths, roads = shortest_paths(instance, start, stops_at=has_enough), {start: 0}
    for node in settled:
        roads[node] = roads[paths.last_leg[node][0]] + 1
    locations = (node for node in settled if node < len(instance.locations))
    return [location for location in locations if roads[location] == TRIP_ROADS][:50]
