"""Where on the roads a position lies, and the points at which a trip between positions ends."""

import heapq
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ctpd.errors import InputError, did_you_mean
from ctpd.geo.connectivity import optimistic_costs, pieces
from ctpd.geo.locator import NEAR, RoadPoint, point_along, road_index
from ctpd.geo.places import Position, find_place, find_similar_name, to_coordinates
from ctpd.geo.systems import system_of
from ctpd.io.fields import listed, meaning, roads_where
from ctpd.model.columns import Flags
from ctpd.model.cuts import Cut, cut_network
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network, Point
from ctpd.streets.profiles import FERRIES, MOTORWAYS

End = int | RoadPoint  # of a trip: a location that was named, or where a position was found

ALONG_DIGITS = 7  # so that an identity does not hang on how a processor rounds a sine
_ON_THE_ROAD = 5  # times the distance at which a position means a junction: 5 m on the Earth
_SHORT_WALK = 10  # times the index's slack: 500 m on the Earth


class Placed(NamedTuple):
    """Some ends, as locations of a network in which the roads under them are cut."""

    network: Network
    cuts: tuple[Cut, ...]
    ends: list[End]
    locations: list[int]


class _Move(NamedTuple):
    """A place that an end may take."""

    option: int  # its number among the end's `_neighbours`
    location: int
    further: float  # than the nearest road is from the position


class _Stopping(NamedTuple):
    """The roads on which a trip may begin or end."""

    anywhere_near: Flags
    if_right_on_it: Flags  # the motorways


@kept_with_argument
def _stopping_roads(network: Network) -> _Stopping:
    """Find where a position may be. One beside a motorway, above a tunnel or by a ferry is not."""
    is_fast = roads_where(network, ("highway", "fclass"), lambda cell: {*listed(cell)} <= MOTORWAYS)
    is_fast |= roads_where(network, ("motorroad",), lambda cell: bool(meaning(cell)))
    is_apart = roads_where(network, ("tunnel", "is_tunnel"), _is_underground)
    is_apart |= roads_where(network, ("route",), FERRIES.__contains__)
    is_plain = ~(is_fast | is_apart)
    return _Stopping(is_plain | (not is_plain.any()), is_fast & ~is_apart)


def _is_underground(cell: str) -> bool:
    return all(meaning(each) not in (None, 0, "building_passage") for each in listed(cell))


def locate_all(
    network: Network, positions: Sequence[Position], limit: float
) -> list[RoadPoint | None]:
    """Return the point of a road that each position means, or None where none is in the limit."""
    return locate_points(network, to_coordinates(network, positions), limit) if positions else []


def locate_points(network: Network, points: list[Point], limit: float) -> list[RoadPoint | None]:
    """Return the same as `locate_all`, for points in the network's own coordinates."""
    index, (plain, fast) = road_index(network), _stopping_roads(network)
    found = [roads[0] if roads else None for roads in index.roads_near(points, plain, limit)]
    reach = _ON_THE_ROAD * index.at_a_junction
    aside = [at for at, point in enumerate(found) if not point or point.distance > reach]
    on_motorways = index.roads_near([points[at] for at in aside], fast, reach)
    for at, roads in zip(aside, on_motorways, strict=True):
        if roads and roads[0].distance <= reach:
            found[at] = roads[0]
    return found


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


def cut_at(network: Network, ends: Sequence[End]) -> Placed:
    """Place the ends at their points, and cut the roads at those that are no junctions."""
    points = sorted({end for end in ends if isinstance(end, RoadPoint)}, key=lambda end: end[1:3])
    cuts: list[Cut] = []
    locations = {}
    for point in points:
        index = road_index(network)
        if index.means_junction(point):
            locations[point] = point.junction
            continue
        is_on_last_road, metres = cuts and cuts[-1].road == point.road, index.metres[point.road]
        if not is_on_last_road or (point.along - cuts[-1].along) * metres > index.at_a_junction:
            cuts.append(_cut_for(network, point.position, point.road, point.along))
        locations[point] = len(network.locations) + len(cuts) - 1
    cuts = _named_apart(network, cuts)
    numbers = [locations[end] if isinstance(end, RoadPoint) else end for end in ends]
    return Placed(cut_network(network, cuts), tuple(cuts), [*ends], numbers)


def only_cut(network: Network, position: Point, road: int, along: float) -> Cut:
    """Return the cut for a position that is known to lie within a road, and to be the only one."""
    return _named_apart(network, [_cut_for(network, position, road, along)])[0]


def _cut_for(network: Network, position: Point, road: int, along: float) -> Cut:
    """Return the cut at that share of a road's length.

    It is named by the position that was given, so that the name leads to the same point again.
    """
    (x, y), (bends, _) = (
        point_along(network, road, along),
        road_index(network).place_along(road, along),
    )
    given_x, given_y = (f"{number:.12g}" for number in position)
    name = f"{given_y},{given_x}" if network.geographic else f"POINT({given_x} {given_y})"
    along = round(along, ALONG_DIGITS)
    return Cut(road, along, bends, x, y, name)


def _named_apart(network: Network, cuts: list[Cut]) -> list[Cut]:
    """Return the cuts with a mark after each name that a location or another cut has already."""
    taken, renamed = set(), []
    for cut in cuts:
        name = cut.name
        while name in taken or name in network.numbers:
            name += ",0" if network.geographic else "'"
        taken.add(name)
        renamed.append(cut._replace(name=name))
    return renamed


def at_junctions(network: Network, ends: Sequence[End]) -> Placed:
    """Place the ends at the nearer ends of their roads, but the first where its road leads."""
    locations = [end.junction if isinstance(end, RoadPoint) else end for end in ends]
    if isinstance(first := ends[0], RoadPoint) and network.is_one_way(first.road):
        is_past_it = not road_index(network).is_at_junction(first)
        locations[0] = network.roads[first.road].end_b if is_past_it else locations[0]
    return Placed(network, (), [*ends], locations)


def place_trip(
    network: Network,
    ends: Sequence[End],
    place: Callable[[Network, Sequence[End]], Placed] = cut_at,
) -> Placed:
    """Place a trip's start, which comes first, and its goals.

    What water cuts off stays so. An end takes one of its `_neighbours` only if there would be no
    trip even with every road open.
    """
    placed = place(network, ends)
    if not any(isinstance(end, RoadPoint) for end in ends):
        return placed
    start, *goals = placed.locations
    costs = optimistic_costs(placed.network, [start], goals=goals, all_open=True)
    is_served = np.append((costs[goals] < np.inf).any(), costs[goals] < np.inf)
    if is_served.all():
        return placed
    options = [
        [end] if is_fine else [*_neighbours(network, end, *_roads_around(network, [end]))]
        for end, is_fine in zip(ends, is_served, strict=True)
    ]
    trial = place(network, [each for own in options for each in own])
    places = _choose_among(trial.network, _modest_moves(network, trial, options))
    return place(network, [own[at] for own, at in zip(options, places, strict=True)])


def _modest_moves(network: Network, trial: Placed, options: list[list[End]]) -> list[list[_Move]]:
    """List the moves that each end may make, to the options that the trial has placed.

    An end follows the roads only until it is linked to their main part. So one that is not
    stranded never follows them, and none is carried on into the trap that holds another.
    """
    hubs, cut = _hubs(network), trial.network
    to_hub = optimistic_costs(cut, hubs, backward=True, all_open=True)
    from_hub = optimistic_costs(cut, hubs, goals=trial.locations[len(options[0]) :], all_open=True)
    system, reach = system_of(network), _SHORT_WALK * road_index(network).slack
    numbers = iter(trial.locations)
    moves: list[list[_Move]] = []
    assert cut.coordinates is not None
    for end, *others in options:
        costs, own = from_hub if moves else to_hub, [_Move(0, next(numbers), 0.0)]
        is_linked = costs[own[0].location] < np.inf
        for at, other in enumerate(others, 1):
            assert isinstance(end, RoadPoint)
            location = next(numbers)
            further = system.length((end.position, cut.coordinates[location])) - end.distance
            if isinstance(other, RoadPoint) or (not is_linked and further <= reach):
                own.append(_Move(at, location, further))
                is_linked |= costs[location] < np.inf
        moves.append(own)
    return moves


def _hubs(network: Network) -> list[int]:
    """Return a location in the main part of each piece of the map, where each leads to all."""
    weak, strong = (pieces(network, strong=each, all_open=True) for each in (False, True))
    order = np.argsort(-np.bincount(strong)[strong], kind="stable")
    return [*order[np.unique(weak[order], return_index=True)[1]].tolist()]


def _choose_among(network: Network, moves: list[list[_Move]]) -> list[int]:
    """Return the start's option and each goal's that serve the most goals, and then move least."""
    starts, *goals = moves
    targets = [move.location for own in goals for move in own]

    def served_from(origins: list[_Move]) -> list[_Move | None]:
        locations = [move.location for move in origins]
        costs = optimistic_costs(network, locations, goals=targets, all_open=True)
        return [next((m for m in own if costs[m.location] < np.inf), None) for own in goals]

    to_goal = optimistic_costs(network, targets, backward=True, all_open=True)
    hopeless = served_from(starts).count(None)
    best, chosen = (len(goals), 0.0), [0] * len(moves)
    for start in starts:
        # Each try searches the whole map, so those that cannot win are skipped.
        if to_goal[start.location] < np.inf and (hopeless, start.further) < best:
            taken = [start, *served_from([start])]
            score = taken.count(None), sum(move.further for move in taken if move)
            if score < best:
                best, chosen = score, [move.option if move else 0 for move in taken]
    return chosen


def place_each(
    network: Network, ends: Sequence[End], others: Sequence[int], *, are_starts: bool
) -> list[End]:
    """Place many starts, or many goals, each for a trip of its own with any of the other ends.

    One whose road allows no trip moves to its nearest neighbour that does. No road is cut.
    """
    points = {end for end in ends if isinstance(end, RoadPoint)}
    if not points:
        return [*ends]
    # As each may be a goal, all roads for access only may be taken.
    anywhere = () if are_starts else range(len(network.locations))
    costs = optimistic_costs(network, others, goals=anywhere, backward=are_starts, all_open=True)
    index, is_linked = road_index(network), costs < np.inf
    ahead, behind = is_linked[network.end_b], is_linked[network.end_a]
    is_two_way = network.costs_back < np.inf
    serves = (ahead | (behind & is_two_way)) if are_starts else (behind | (ahead & is_two_way))

    def is_served(end: End) -> bool:
        if not isinstance(end, RoadPoint):
            return bool(is_linked[end])
        return bool(is_linked[end.junction] if index.means_junction(end) else serves[end.road])

    # A whole island may be unserved, and only those near its shore are worth a search.
    unserved, walk = [end for end in points if not is_served(end)], _SHORT_WALK * index.slack
    nearest = index.roads_near([end.position for end in unserved], ahead | behind, np.inf)
    pairs = zip(unserved, nearest, strict=True)
    hopeful = [end for end, roads in pairs if roads and roads[0].distance <= end.distance + walk]
    moves: dict[End, End] = {
        end: next(filter(is_served, _neighbours(network, end, nearby)), end)
        for end, nearby in zip(hopeful, _roads_around(network, hopeful), strict=True)
    }
    return [moves.get(end, end) for end in ends]


def _roads_around(network: Network, ends: Sequence[End]) -> list[list[RoadPoint]]:
    """List for each end the roads that are at most a stone's throw further than its nearest."""
    positions = [end.position for end in ends if isinstance(end, RoadPoint)]
    index, among = road_index(network), _stopping_roads(network).anywhere_near
    found = iter(index.roads_near(positions, among, np.inf, index.slack))
    return [next(found) if isinstance(end, RoadPoint) else [] for end in ends]


def _neighbours(network: Network, end: End, nearby: list[RoadPoint]) -> Iterator[End]:
    """Yield the places that a position may mean, the likeliest first.

    Maps have stray lines, and one-way roads that their edge cuts short. A position may leave the
    first for a road that is a stone's throw further away, unless a higher chance of a block tells
    of water between them. It may leave the second only along roads that are never blocked.
    """
    yield end
    if not isinstance(end, RoadPoint):
        return
    index, chances = road_index(network), network.blockage.marginals
    if index.is_at_junction(end):
        yield from filter(index.is_at_junction, nearby)
        return
    worst = 0.0
    for point in nearby:
        if point.road != end.road and worst <= chances[point.road] < 1:
            yield point
        worst = max(worst, chances[point.road])
    if chances[end.road] == 0:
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
    here = _find_on_the_way(network, given, last_seen)
    return place_trip(network, [here, *goals], at_junctions).locations[0]


def find_goal(network: Network, given: Any, traveller: int) -> int:
    """Return the location that a traveller on the way names as its new goal."""
    goal = _find_on_the_way(network, given, traveller)
    return place_trip(network, [traveller, goal], at_junctions).locations[1]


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
