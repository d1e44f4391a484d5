"""Where lines on the Earth meet."""

from collections import defaultdict
from itertools import pairwise

from ctpd.model.instance import Point

Shape = tuple[Point, ...]


def snapped(shape: Shape) -> Shape:
    """To a tenth of a millimetre, which is below any map's precision and above rounding noise."""
    points = [(round(x, 9) + 0.0, round(y, 9) + 0.0) for x, y in shape]
    return tuple(point for at, point in enumerate(points) if at == 0 or point != points[at - 1])


def junctions_of(shapes: list[Shape]) -> set[Point]:
    """Lines' ends, and positions where ways branch. Lines that only overlap do not branch."""
    neighbours: defaultdict[Point, set[Point]] = defaultdict(set)
    for one, other in (pair for shape in shapes for pair in pairwise(shape)):
        neighbours[one].add(other)
        neighbours[other].add(one)
    ends = {shape[end] for shape in shapes for end in (0, -1)}
    return ends | {point for point, near in neighbours.items() if len(near) > 2}
