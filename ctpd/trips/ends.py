"""Finding a trip's start and goals on a network, and telling the user what calls for a look."""

import os
import shlex
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ctpd.errors import InputError, did_you_mean
from ctpd.geo.connectivity import optimistic_costs, pieces
from ctpd.geo.locator import FAR, NEAR, RoadPoint, road_index
from ctpd.geo.places import Position, find_place, is_pair, to_coordinates
from ctpd.geo.systems import DEGREES, are_degrees, system_of
from ctpd.io.notes import hint, note
from ctpd.io.place_files import PlaceRow, is_data_frame, read_places
from ctpd.model.network import Network, Point
from ctpd.model.units import METRES, format_cost
from ctpd.trips.placing import End, Placed, cut_at, locate, locate_points, place_each, place_trip

FAR_FROM_A_ROAD = 2  # times the index's slack, which makes 100 m on the Earth


class _Found(NamedTuple):
    label: str  # what messages call the place
    end: End
    row: PlaceRow | None = None  # if it is from a file


class Ends(NamedTuple):
    """A trip's ends, on a network whose roads are cut at them."""

    placed: Placed
    start: int | None
    goals: list[int]
    remarks: tuple[str, str]  # on the start and on the goals, if they are not where they were asked


def list_places(
    network: Network, goal: Any, goals: Any, decimal: str | None = None, role: str = "goal"
) -> list[Any]:
    """List the places that the arguments `goal` and `goals` give, with a file's as its rows.

    A tuple of two numbers is a position, and a list is several places.
    """
    places: list[Any] = []
    for given, may_be_file in ((goal, False), (goals, True)):
        if is_data_frame(given) or (may_be_file and is_file(network, given)):
            if not (rows := read_places(given, network, decimal)):
                name = "the data frame" if is_data_frame(given) else os.fspath(given)
                raise InputError(f"{name}: there are no {role}s in it")
            places += rows
        elif isinstance(given, Iterable) and not _is_one_place(network, given):
            places.extend(given)
        elif given is not None:
            places.append(given)
    return places


def _is_one_place(network: Network, given: Any) -> bool:
    is_tuple = isinstance(given, tuple) and (is_pair(given) or str(given) in network.numbers)
    return is_tuple or isinstance(given, str)


def is_file(network: Network, given: Any) -> bool:
    """Tell whether `goals` is a file's name. It may be one goal instead."""
    if not isinstance(given, str):
        return isinstance(given, os.PathLike)
    if os.path.lexists(given) or given == "-":
        return given not in network.numbers
    return ("." in given or "#" in given) and find_place(network, given) is None


def find_ends(network: Network, start: Any, goals: Sequence[Any], source: str) -> Ends:
    """Find a start, which may be None, and the goals from `list_places`."""
    firsts = [] if start is None else [_find(network, "start", start)]
    lasts = _find_all(network, "goal", goals, source)
    wanted, count = [each.end for each in (*firsts, *lasts)], len(firsts)
    placed = place_trip(network, wanted) if firsts and lasts else cut_at(network, wanted)
    moves = [*zip((*firsts, *lasts), placed.ends, placed.locations, strict=True)]
    on_start, on_goals = (
        _remark(network, placed, role, own)
        for role, own in (("start", moves[:count]), ("goal", moves[count:]))
    )
    first, others = placed.locations[:count], placed.locations[count:]
    return Ends(placed, next(iter(first), None), [*dict.fromkeys(others)], (on_start, on_goals))


def find_shared_ends(
    network: Network, role: str, places: Sequence[Any], source: str
) -> tuple[Placed, list[PlaceRow | str], str]:
    """Find the places from `list_places`, each a "goal" or a "depot" for the map's main part.

    Returns them with the row or the words that gave each, and a remark on where they are.
    """
    found, main = _find_all(network, role, places, source), [_in_largest_piece(network)]
    ends = place_each(network, [each.end for each in found], main, are_starts=role == "depot")
    placed = cut_at(network, ends)
    remark = _remark(network, placed, role, [*zip(found, ends, placed.locations, strict=True)])
    return placed, [each.row or each.label for each in found], remark


def _find_all(network: Network, role: str, places: Sequence[Any], source: str) -> list[_Found]:
    typed = [_find(network, role, each) for each in places if not isinstance(each, PlaceRow)]
    rows = [each for each in places if isinstance(each, PlaceRow)]
    return typed + _find_rows(network, role, rows, source)


def _find(network: Network, role: str, given: Any) -> _Found:
    """Find a place that the user typed, which is the "start", a "goal" or a "depot"."""
    place = find_place(network, given)
    if place is None:
        raise InputError(_unknown(network, role, given))
    if not isinstance(place, Position):
        return _Found(str(given), place)
    try:
        return _Found(str(place), locate(network, place, FAR))
    except InputError as error:
        raise InputError(f"--{'depots' if role == 'depot' else role}: {error}") from None


def _unknown(network: Network, role: str, given: Any) -> str:
    hint = did_you_mean(str(given), network.numbers, 3)
    if isinstance(given, float) and network.coordinates:
        several = "goals" if role == "start" else f"{role}s"
        hint = f" A list is several {several}; give a position as a tuple."
    elif not {"highway", "fclass", "allowed_uses"}.isdisjoint(network.fields):
        hint += " If it is on a path, choose another --network."
    return f"the {role} {str(given)[:80]!r} is an unknown location.{hint}"


def find_listed(network: Network, role: str, row: PlaceRow, given: Any) -> int | Position:
    """Return the location or the position that one of a row's places means."""
    place = given if isinstance(given, Position) else find_place(network, given)
    if place is None:
        raise InputError(f"--{role}s, {row.where}: {_unknown(network, role, given)}")
    return place


def _find_rows(network: Network, role: str, rows: list[PlaceRow], source: str) -> list[_Found]:
    """Find a file's goals. It may well cover more ground than the map, and have blanks."""
    places = [(row, find_listed(network, role, row, given)) for row in rows for given in row.places]
    positions = [place for _, place in places if isinstance(place, Position)]
    points = iter(locate_listed(network, role, positions)[1])
    found, strays = [], []
    for row, place in places:
        end = next(points) if isinstance(place, Position) else place
        if end is None:
            strays.append(row)
        else:
            found.append(_Found(row.label, end, row))
    if causes := why_unplaced(network, role, rows, strays, is_any_placed=bool(found)):
        note(f"{source}: {role}s that were left out: {causes}")
    return found


def why_unplaced(
    network: Network, role: str, rows: list[PlaceRow], strays: list[PlaceRow], is_any_placed: bool
) -> str:
    """Count the rows with no position, and the strays. Raises InputError if there are no others."""
    unplaced = {
        "with no position": [row for row in rows if not row.places],
        describe_far(network): strays,
    }
    causes = "; ".join(
        f"{len(own):,} {cause}, such as {own[0].label}" for cause, own in unplaced.items() if own
    )
    if causes and not is_any_placed:
        advice = ". Check their system of coordinates" if strays else ""
        raise InputError(f"none of the {role}s can be used: {causes}{advice}")
    return causes


def describe_far(network: Network) -> str:
    """Return what messages say of a listed place that is too far away to be used."""
    return (
        f"over {format_cost(NEAR, METRES)} from any road" if network.geographic else "off the map"
    )


def locate_listed(
    network: Network, role: str, positions: list[Position]
) -> tuple[list[Point], list[RoadPoint | None]]:
    """Return a file's positions in the network's coordinates, and their points of roads.

    Bare pairs may be the other way round, if all of them are.
    """
    if not positions:
        return [], []
    xy = to_coordinates(network, positions)
    points = locate_points(network, xy, NEAR)
    if any(points) or not network.geographic:
        return xy, points
    if all(each.system for each in positions) and are_degrees([each.numbers for each in positions]):
        xy = to_coordinates(network, [each._replace(system=DEGREES) for each in positions])
        if any(points := locate_points(network, xy, NEAR)):
            note(f"the {role}s are on the map only as degrees, whatever system their file states")
            return xy, points
    xy = to_coordinates(network, [each.swapped() for each in positions])
    swapped = locate_points(network, xy, NEAR)
    if any(swapped) and not all(each.is_bare_pair for each in positions):
        raise InputError(
            f"the {role}s are on the map only with their axes swapped. Check which is the"
            " longitude, or x, and which the latitude, or y"
        )
    return xy, swapped


def _remark(
    network: Network, placed: Placed, role: str, moves: list[tuple[_Found, End, int]]
) -> str:
    """Return a sentence on the places that are far from any road, or were moved off the nearest.

    Each place comes with the end that was taken for it, and its location.
    """
    told = []
    for (label, point, _), end, location in moves:
        if not isinstance(point, RoadPoint):
            continue
        there, slack = (placed.network.coordinates or ())[location], road_index(network).slack
        away = system_of(network).length((point.position, there))
        if end != point:
            told.append((away, label, "from where it was put, as its own road allows no such trip"))
        elif point.distance > slack * FAR_FROM_A_ROAD:
            told.append((away, label, "from any road, and that way is not counted"))
    if not told:
        return ""
    away, label, how = max(told)
    furthest = f"{label} is {format_distance(network, away)} {how}."
    if len(told) == 1:
        return f"The {role} {furthest}"
    return f"{len(told):,} {role}s are some way off the roads. Of those, {furthest}"


def format_distance(network: Network, length: float) -> str:
    """Write a length on the ground for people."""
    return format_cost(length, METRES if network.geographic or network.crs else None)


def describe_road(network: Network, road: int) -> str:
    """Return what messages call a road: its number, and its street's name if it has one."""
    street = network.road_names[road] if network.road_names else ""
    return f"{street} (road {road})" if street else f"road {road}"


def propose_ends(
    network: Network, start: int | None, goals: list[int], source: str, needs_ends: bool
) -> tuple[int, list[int]]:
    """Make up the missing ends, far apart in the largest piece of the map, with a note.

    With `needs_ends` it raises InputError instead, and offers them there.
    """
    missing, names = "start" if start is None else "goal", network.locations
    if not names:
        raise InputError(f"no {missing} is given; name one with --{missing}")
    if start is None:
        start = _farthest(network, goals or [_in_largest_piece(network)], backward=True)
    goals = goals or [_farthest(network, [start], backward=False)]
    example = f"--start {shlex.quote(names[start])}"
    if len(goals) == 1:
        example += f" --goal {shlex.quote(names[goals[0]])}"
    if needs_ends:
        raise InputError(f"no {missing} is given; name the trip's ends, as in {example}")
    hint(f"{source}: no {missing} is given, so this is for {example}")
    return start, goals


def _in_largest_piece(network: Network) -> int:
    """Return a location in the map's main part, and not in a one-way trap at its edge."""
    weak, strong = pieces(network), pieces(network, strong=True)
    return int(np.lexsort((-np.bincount(strong)[strong], -np.bincount(weak)[weak]))[0])


def _farthest(network: Network, origins: list[int], backward: bool) -> int:
    costs = optimistic_costs(network, origins, backward=backward)
    costs[origins] = -1  # so that a road that costs nothing still leads away
    return int(np.where(costs < np.inf, costs, -2).argmax())
