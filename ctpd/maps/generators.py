"""Made-up instances. They draw only on `Random.random`, whose sequence Python keeps fixed."""

import itertools
from collections.abc import Iterable
from random import Random

from ctpd.errors import InputError
from ctpd.io.building import build_map
from ctpd.io.edges import MAX_LOCATIONS, Edge, EdgeTable
from ctpd.maps.public import Instance, public_network
from ctpd.model.network import Point

_MAX_COST = 50


def delaunay(locations: int, seed: int) -> Instance:
    """Make a map by the paper's recipe: random points, triangulated, with its ends far apart."""
    from scipy.spatial import Delaunay  # slow to import, and needed by nothing else

    _check_size(locations, fewest=3)
    random = Random(seed)
    points = sorted(((random.random(), random.random()) for _ in range(locations)), key=sum)
    triangles = Delaunay(points).simplices.tolist()
    pairs = {pair for corners in triangles for pair in itertools.combinations(sorted(corners), 2)}
    return _with_random_roads(f"delaunay-{locations}", points, sorted(pairs), random)


def grid(width: int, height: int, seed: int) -> Instance:
    """Make a grid with the paper's costs and chances, and a trip between opposite corners."""
    if min(width, height) < 1:
        raise InputError("a grid's width and height must be at least 1")
    count = width * height
    _check_size(count, fewest=2)
    points = [(float(x), float(y)) for y in range(height) for x in range(width)]
    across = [(at, at + 1) for at in range(count) if (at + 1) % width]
    up = [(at, at + width) for at in range(count - width)]
    name = f"grid-{width}x{height}"
    return _with_random_roads(name, points, sorted(across + up), Random(seed))


def figure1() -> Instance:
    """Make the paper's example of pitfalls, reconstructed to give the costs that it states."""
    epsilon = 0.0001
    roads = [
        Edge("v0", "v*", 100, 0),
        Edge("v0", "v1", 10, 0),
        *(Edge("v1", middle, 60, epsilon) for middle in ("v2", "v3", "v4")),
        *(Edge(middle, "v*", 0, 0.5) for middle in ("v2", "v3", "v4")),
        Edge("v0", "v5", 20, 0),
        Edge("v5", "v*", 70, epsilon),
        Edge("v5", "v6", 40, epsilon),
        Edge("v6", "v*", 0, 1 - epsilon),
    ]
    points: dict[str, Point] = {"v0": (0, 0), "v1": (2, 2), "v5": (2, -2), "v*": (8, 0)}
    points |= {"v2": (5, 3.5), "v3": (5, 2.25), "v4": (5, 1), "v6": (5, -3)}
    return _instance("figure1", points, roads, "v0", "v*")


def _check_size(locations: int, fewest: int) -> None:
    if not fewest <= locations <= MAX_LOCATIONS:
        raise InputError(f"this kind of map needs from {fewest} to {MAX_LOCATIONS:,} locations")


def _with_random_roads(
    name: str, points: list[Point], pairs: Iterable[tuple[int, int]], random: Random
) -> Instance:
    """Join the pairs of points by random roads, with a trip from the first to the last."""
    names = [str(number) for number in range(1, len(points) + 1)]
    roads = []
    for end_a, end_b in pairs:
        cost, p_blocked = 1 + int(random.random() * _MAX_COST), random.random()
        roads.append(Edge(names[end_a], names[end_b], cost, p_blocked))
    coordinates = dict(zip(names, points, strict=True))
    return _instance(name, coordinates, roads, names[0], names[-1])


def _instance(
    name: str, points: dict[str, Point], roads: list[Edge], start: str, goal: str
) -> Instance:
    network = build_map(EdgeTable(name, name, list(points), roads, coordinates=points)).network
    start_at, goal_at = network.numbers[start], network.numbers[goal]
    return Instance(name, public_network(network), start_at, (goal_at,))
