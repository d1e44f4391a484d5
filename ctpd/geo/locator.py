"""The roads at positions, and the junctions at which a trip between positions begins and ends."""

import heapq
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctpd.errors import InputError, did_you_mean
from ctpd.geo.connectivity import optimistic_costs, pieces
from ctpd.geo.lines import road_points, spread
from ctpd.geo.places import Position, find_place, find_similar_name, to_coordinates
from ctpd.geo.systems import DEGREES, EARTH_RADIUS, middle_longitude, system_of
from ctpd.model.columns import Floats
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network, Point

# The most metres from a position to its road: where the user is told of a long way, and where not.
FAR, NEAR = 20_000, 1000

_STONES_THROW = 50  # metres
_SHORT_WALK = 10  # stone's throws
_AT_A_JUNCTION = 5  # times the map's precision, which makes 1 m on the Earth
_TIE = 1e-4  # of that, by which two equal distances may differ
_FEW_POSITIONS = 20
_NEAR_THE_POLE = 89.999  # degrees, at which Mercator's projection is cut off


class RoadPoint(NamedTuple):
    """The point of a road that is nearest to a position. Distances are in metres."""

    position: Point  # in the network's coordinates
    road: int
    along: float  # the share of the road's length from its end_a
    distance: float  # from the position
    junction: int  # the road's nearer end
    junction_distance: float  # from the position, in a straight line


End = int | RoadPoint  # of a trip: a location that was named, or where a position was found


class RoadIndex:
    """A network's roads as lines on a plane, including those that are always blocked.

    Ferries are left out, since a position on a quay or by the water is not aboard one.
    """

    def __init__(self, network: Network) -> None:
        assert network.coordinates is not None
        self._system, xy = system_of(network), network.coordinates.xy
        self._ends = np.column_stack([network.end_a, network.end_b])
        self._middle = middle_longitude(xy[:, 0]) if network.geographic else 0.0
        self._junctions = self._project(xy)
        points, sizes = road_points(network)
        self._road_of_point, firsts = spread(sizes)[0], np.cumsum(sizes) - sizes
        # Each road stays on the side of the Earth's seam on which it begins.
        near = self._system.wrapped(points[firsts, 0], self._middle)[self._road_of_point]
        self._points = self._project(points, near)
        self._lows = np.minimum.reduceat(self._points, firsts).T.copy()
        self._highs = np.maximum.reduceat(self._points, firsts).T.copy()

        self._is_ashore = np.ones(len(self._ends), bool)
        if routes := network.fields.get("route"):
            self._is_ashore[routes.roads_where(lambda route: route == "ferry")] = False
            self._is_ashore |= not self._is_ashore.any()

        corners = [tuple(xy.min(0).tolist()), tuple(xy.max(0).tolist())]
        self._at_a_junction = _AT_A_JUNCTION * self._system.precision(corners)
        self._span = self._system.span(corners)
        # How far a position may be from where it is meant. A plane may be as small as a room.
        self.slack = _STONES_THROW if network.geographic else min(_STONES_THROW, self._span / 10)

    def roads_near(
        self, positions: Sequence[Point], limit: float, further: float = 0.0
    ) -> list[list[RoadPoint]]:
        """Return the roads at each position: the nearest, and then those up to `further` away.

        A junction at the position beats a road that passes over it. There is no road for a
        position that is over `limit` metres from any, or on a plane over the map's diagonal.
        """
        import shapely  # slow to import, and names need none of it

        found: list[list[RoadPoint]] = [[] for _ in positions]
        sound = [at for at, each in enumerate(positions) if self._system.holds([each])]
        if not sound or not len(self._ends):
            return found
        xy = np.array([positions[at] for at in sound], float)
        flat, scale = self._project(xy), self._scale(xy)
        is_taken = self._may_be_near(flat, (further + self._at_a_junction) / scale)
        is_own = is_taken[self._road_of_point]
        line_of_point = (is_taken.cumsum() - 1)[self._road_of_point[is_own]]
        lines = shapely.linestrings(self._points[is_own], indices=line_of_point)
        tree, points = shapely.STRtree(lines), shapely.points(flat)
        with np.errstate(invalid="ignore"):  # GEOS warns of a repeated point
            least = shapely.distance(points, lines[tree.nearest(points)]) * scale
            reach = np.maximum(least + further, self._at_a_junction) + _TIE * self._at_a_junction
            within = np.flatnonzero(least <= (limit if self._system.on_earth else self._span))
            which, hits = tree.query(points[within], "dwithin", (reach / scale)[within])
            which, roads, lines = within[which], np.flatnonzero(is_taken)[hits], lines[hits]
            distances = shapely.distance(lines, points[which]) * scale[which]
            along = np.nan_to_num(shapely.line_locate_point(lines, points[which], normalized=True))
        junctions = self._ends[roads, (along > 0.5).astype(int)]
        to_junctions = np.hypot(*(self._junctions[junctions] - flat[which]).T) * scale[which]
        at_hand = np.where(to_junctions <= self._at_a_junction, to_junctions, np.inf)
        order = np.lexsort((roads, junctions, distances, at_hand))
        columns = which, roads, along, distances, junctions, to_junctions
        for at, *facts in zip(*(column[order].tolist() for column in columns), strict=True):
            found[sound[at]].append(RoadPoint(positions[sound[at]], *facts))
        return found

    def is_at_junction(self, point: RoadPoint) -> bool:
        """Tell whether the position is so near its junction that it must mean that one."""
        return point.junction_distance <= self._at_a_junction

    def _may_be_near(self, flat: Floats, margins: Floats) -> NDArray[np.bool_]:
        """Tell which roads to search. For a few points, a tree of a whole city is not worth it."""
        is_taken = np.full(len(self._ends), len(flat) > _FEW_POSITIONS)
        if len(flat) <= _FEW_POSITIONS:
            for point, margin in zip(flat[:, :, None], margins, strict=True):
                below, above = self._lows - point, point - self._highs
                # The squared distances to the nearest and the farthest point of each road's box.
                nearest = (np.maximum(below, above).clip(0) ** 2).sum(0)
                farthest = (np.minimum(below, above) ** 2).sum(0)[self._is_ashore]
                is_taken |= nearest <= (1.001 * np.sqrt(farthest.min()) + margin) ** 2
        is_taken &= self._is_ashore
        return is_taken

    def _project(self, xy: Floats, near: Any = None) -> Floats:
        """Flatten degrees by Mercator's projection, which keeps what is nearest at any latitude."""
        if not self._system.on_earth:
            return xy
        east = DEGREES.wrapped(xy[:, 0], self._middle if near is None else near)
        north = np.radians(xy[:, 1].clip(-_NEAR_THE_POLE, _NEAR_THE_POLE))
        flat: Floats = np.column_stack([np.radians(east), np.arcsinh(np.tan(north))])
        return EARTH_RADIUS * flat

    def _scale(self, xy: Floats) -> Floats:
        """Return the metres on the ground of a projected unit, at each of the points."""
        if not self._system.on_earth:
            return np.full(len(xy), self._system.unit or 1.0)
        scale: Floats = np.cos(np.radians(xy[:, 1].clip(-_NEAR_THE_POLE, _NEAR_THE_POLE)))
        return scale


road_index = kept_with_argument(RoadIndex)


def locate_all(
    network: Network, positions: Sequence[Position], limit: float
) -> list[RoadPoint | None]:
    """Return the nearest point of a road to each position, or None where that is past the limit."""
    if not positions:
        return []
    points = to_coordinates(network, positions)
    return [roads[0] if roads else None for roads in road_index(network).roads_near(points, limit)]


def locate(network: Network, position: Position, limit: float) -> RoadPoint:
    """Return the nearest point of a road. Raises InputError if that is past the limit."""
    (point,) = locate_all(network, [position], limit)
    if point:
        return point
    assert network.coordinates is not None
    x, y = network.coordinates[0]
    order = "Give the latitude first" if network.geographic else "Give x first"
    example = f", as in {y},{x}" if network.geographic else f", as in {x},{y}"
    with suppress(InputError):  # a plane takes no pair that could be degrees
        if position.is_bare_pair and any(locate_all(network, [position.swapped()], limit)):
            example = f": {position.swapped()}"
    raise InputError(f"{position} is far from the map. {order}{example}")


def junction_of(end: End) -> int:
    """Return the location that was named, or the nearer end of a position's road."""
    return end.junction if isinstance(end, RoadPoint) else end


def choose_junctions(network: Network, start: End, goals: Sequence[End]) -> tuple[int, list[int]]:
    """Return the locations at which a trip begins and may end.

    A position means the nearer end of its nearest road, but what is cut off stays so. It is never
    put past a possible block on its only way, and it takes one of its `_neighbours` only if there
    would be no trip even with every road open.
    """
    if not any(isinstance(end, RoadPoint) for end in (start, *goals)):
        return junction_of(start), [junction_of(goal) for goal in goals]
    start, *goals = _keep_behind_blocks(network, [start, *goals])
    origin, ends = junction_of(start), [junction_of(goal) for goal in goals]
    is_reached = optimistic_costs(network, [origin], all_open=True) < np.inf
    if is_reached[ends].all():
        return origin, ends
    piece_of = pieces(network, all_open=True)
    if not is_reached[ends].any():
        # The start moves if that is enough, and the goals only then.
        nearby = (each for goal in goals for each in _neighbours(network, goal, piece_of))
        for targets in (ends, nearby):
            leads = optimistic_costs(network, list(targets), backward=True, all_open=True) < np.inf
            starts = (each for each in _neighbours(network, start, piece_of) if leads[each])
            if (moved := next(starts, None)) is not None:
                origin = moved
                is_reached = optimistic_costs(network, [origin], all_open=True) < np.inf
                break
    for at, goal in enumerate(goals):
        choices = (each for each in _neighbours(network, goal, piece_of) if is_reached[each])
        ends[at] = next(choices, ends[at])
    return origin, ends


def _keep_behind_blocks(network: Network, ends: list[End]) -> list[End]:
    """Give a position its road's further end, where a block on that road could cut it off.

    The network does not tell on which side of the position the water is. `ends` has the start
    first. A chance that all roads have tells of no water, and does not count.
    """
    chances, slack = np.asarray(network.blockage.marginals), road_index(network).slack
    least = chances.min()
    exposed = {
        at: end
        for at, end in enumerate(ends)
        if isinstance(end, RoadPoint)
        if end.junction_distance - end.distance > slack and chances[end.road] > least
    }
    if not exposed:
        return ends
    p_blocked = network.p_blocked.copy()
    p_blocked[[end.road for end in exposed.values()]] = 1
    piece_of = pieces(replace(network, p_blocked=p_blocked)).tolist()
    sides = [{piece_of[junction_of(end)]} for end in ends]
    for at, end in exposed.items():
        sides[at] = {piece_of[each] for each in network.roads[end.road][:2]}
    ends, of_goals = ends.copy(), set().union(*sides[1:])
    for at, end in exposed.items():
        other_side = of_goals if at == 0 else sides[0]
        further = sum(network.roads[end.road][:2]) - end.junction
        if piece_of[end.junction] in other_side and piece_of[further] not in other_side:
            ends[at] = end._replace(junction=further)
    return ends


def _neighbours(network: Network, end: End, piece_of: NDArray[Any]) -> Iterator[int]:
    """Yield the junctions that a position may mean, the likeliest first.

    Maps have stray lines, and one-way roads that their edge cuts short. A position may leave the
    first for a road that is a stone's throw further away, unless a higher chance of a block tells
    of water between them. It may leave the second only along roads that are never blocked.
    """
    yield junction_of(end)
    if not isinstance(end, RoadPoint):
        return
    index, chances = road_index(network), network.blockage.marginals
    (nearby,) = index.roads_near([end.position], np.inf, index.slack)
    if index.is_at_junction(end):
        yield from (point.junction for point in nearby if index.is_at_junction(point))
        return
    worst = 0.0
    for point in nearby:
        is_apart = piece_of[point.junction] != piece_of[end.junction]
        if is_apart and worst <= chances[point.road] < 1:
            yield point.junction
        worst = max(worst, chances[point.road])
    yield from _along_sure_roads(network, end, _SHORT_WALK * index.slack)


def _along_sure_roads(network: Network, end: RoadPoint, reach: float) -> Iterator[int]:
    """Yield the junctions in reach of a position by roads that are never blocked, nearest first."""
    assert network.coordinates is not None
    system, chances = system_of(network), network.blockage.marginals
    queue, seen = [(0.0, end.junction)], {end.junction}
    while queue:
        _, location = heapq.heappop(queue)
        yield location
        for road, _, neighbour, _ in network.exits[location]:
            away = system.length((end.position, network.coordinates[neighbour]))
            if chances[road] == 0 and neighbour not in seen and (away <= reach or road == end.road):
                seen.add(neighbour)
                heapq.heappush(queue, (away, neighbour))


def find_traveller(network: Network, given: Any, last_seen: int, goals: Sequence[int]) -> int:
    """Return the location at which a traveller on the way to the goals says that it is."""
    return choose_junctions(network, _find_on_the_way(network, given, last_seen), goals)[0]


def find_goal(network: Network, given: Any, traveller: int) -> int:
    """Return the location that a traveller on the way names as its new goal."""
    _, (goal,) = choose_junctions(network, traveller, [_find_on_the_way(network, given, traveller)])
    return goal


def _find_on_the_way(network: Network, given: Any, near: int) -> End:
    """Find the place that a traveller means by a name or a position, or raise InputError."""
    place = find_place(network, given, near)
    if isinstance(place, Position):
        # A traveller on a plane knows that it has no latitudes.
        is_bare_pair = place.is_bare_pair and network.geographic
        return locate(network, place._replace(is_bare_pair=is_bare_pair), NEAR)
    if place is None:
        place = find_similar_name(network, str(given))
    if place is not None:
        return place
    hint = did_you_mean(str(given), (name for name in network.locations if not name.isdecimal()))
    ways = {"a position": network.coordinates, "STREET & STREET": network.road_names}
    if not hint and any(ways.values()):
        hint = f" You can also give {', or '.join(way for way in ways if ways[way])}."
    raise InputError(f"no location is called {str(given)!r:.60}.{hint}")
