"""Finding the start and the goal: by name, or as the nearer end of the road at a position."""

import math
import re
from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from ctpd.formats.coordinates import DEGREES, System, are_degrees, convert, parse_system
from ctpd.formats.draft import Draft, DraftRoad
from ctpd.formats.parsing.names import tidy_name, whole_number
from ctpd.formats.parsing.numbers import parse_number
from ctpd.model.network import Point

_TOO_FAR = 20_000  # metres from any road, at which a position must be a mistake
_ASIDE = 500  # metres further that a position is moved, to a road that leads somewhere
_AT_HAND = 5  # times the map's precision: a junction so near is the one that is meant
_POSITION = re.compile(r"(?is)(?:SRID=([^;]+);)?\s*(?:POINT\s*\((\S+) +(\S+)\)|([^,]+),([^,]+))")


class _Choice(NamedTuple):
    gap: float  # from the position to the road
    name: str
    is_near: bool = True  # enough to be taken unasked


class Pieces:
    """The connected parts of a map. A trip passes through no centroid, so those are in none."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft

    @cached_property
    def all(self) -> list[list[str]]:
        """Each in the order of a breadth-first search."""
        pieces, seen = [], set(self._draft.centroids)
        for name in self._draft.locations:
            if name not in seen:
                pieces.append(self.by_hops(name))
                seen.update(pieces[-1])
        return pieces

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {name: number for number, piece in enumerate(self.all) for name in piece}

    def by_hops(self, origin: str) -> list[str]:
        order, seen = [origin], {origin}
        for name in order:
            fresh = [other for other in self._neighbours[name] if other not in seen]
            seen.update(fresh)
            order += fresh
        return order

    @cached_property
    def _neighbours(self) -> dict[str, dict[str, None]]:
        neighbours: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for road in self._draft.roads:
            for one, other in (road[:2], road[1::-1]):
                if road.p_blocked < 1 and other not in self._draft.centroids:
                    neighbours[one][other] = None
        return neighbours


def find_ends(draft: Draft, pieces: Pieces, start: str | None, goal: str | None) -> None:
    """Sets those that are given, in one piece of the map if they are near enough to one.

    A name that is not found is set as it is, for the draft's checks to explain.
    """
    given = {"start": start, "goal": goal}
    ends = {"start": draft.start, "goal": draft.goal}
    positions: dict[str, Point] = {}
    for role, words in given.items():
        if words is not None:
            ends[role] = name = _spelling_of(draft, words)
            if name not in draft.locations and (position := _position(draft, role, words)):
                positions[role] = position
    if positions:
        choices = {
            role: _choices(draft, pieces, positions[role], f"--{role} {given[role]}")
            if role in positions
            else {pieces.numbers.get(name, -1): _Choice(0, name)}
            for role, name in ends.items()
            if name is not None
        }
        chosen = _in_one_piece(draft, choices)
        for role, position in positions.items():
            ends[role] = name = chosen[role].name
            away = _distance(draft, draft.system.length((position, draft.position_of(name))))
            road = f"which is {_distance(draft, chosen[role].gap)} from the road"
            stray = "; a nearer road is cut off" * (chosen[role] != min(choices[role].values()))
            draft.note(f"the {role} is {name}, {away} from {given[role]}, {road}{stray}")
    draft.start, draft.goal = ends["start"], ends["goal"]


def far_apart(draft: Draft, pieces: Pieces) -> tuple[str, str]:
    """Two locations many roads apart, in the map's largest piece."""
    origin = draft.start or draft.goal or max(pieces.all, key=len, default=draft.locations)[-1]
    other = pieces.by_hops(origin)[-1]
    return (other, origin) if draft.goal else (origin, other)


def point_out_pieces(draft: Draft, pieces: Pieces) -> None:
    """Only where a reader chose how roads meet, and left over a tenth of the map cut off."""
    is_as_read = draft.why_apart and not draft.unless_dropped()
    sizes = [len(piece) for piece in pieces.all if len(piece) > 1] if is_as_read else []
    if sizes and max(sizes) < 0.9 * sum(sizes):
        draft.note(
            f"the map is in {len(sizes)} pieces, and the largest has {max(sizes)} of its"
            f" {sum(sizes)} locations. {draft.why_apart}"
        )


def close_centroids(draft: Draft) -> None:
    """Leaves out the connectors of every centroid at which the trip does not begin or end."""
    if closed := draft.centroids - {draft.start, draft.goal}:
        lines = [road.line for road in draft.roads if not closed.isdisjoint(road[:2])]
        draft.roads = [road for road in draft.roads if closed.isdisjoint(road[:2])]
        draft.tell("roads that were left out, since no trip may pass through a zone", lines)


def _spelling_of(draft: Draft, words: str) -> str:
    if words in draft.locations:
        return words
    tidy = tidy_name(words)
    alike = [name for name in draft.locations if tidy_name(name) == tidy]
    if not alike and "," not in tidy and (number := whole_number(tidy)):
        alike = [name for name in draft.locations if whole_number(name) == number]
    return alike[0] if len(alike) == 1 else tidy


def _position(draft: Draft, role: str, words: str) -> Point | None:
    """In the map's system. Only a bare pair of degrees has its north first."""
    match = _POSITION.fullmatch(words.strip())
    numbers = [parse_number(each) for each in match.groups()[1:] if each] if match else [None]
    if not match or None in numbers:
        return None
    x, y = (float(number or 0) for number in numbers)
    system, own = draft.system, draft.coordinates.values()
    try:
        source = parse_system(match[1]) if match[1] else None
    except ValueError as error:
        raise draft.error(f"--{role}: {error}") from None
    is_pair = not (source or match[2])
    point = (y, x) if is_pair else (x, y)
    is_unplaced = not (system.on_earth or system.unit)
    if not own or (is_unplaced and (source or (is_pair and are_degrees([point])))):
        hint = ", or 'POINT(X Y)', or the map's system from --crs" * bool(own)
        raise draft.error(
            f"the map has no latitudes and longitudes, so --{role} needs a name{hint}"
        )
    if not source and system.takes_for_degrees([point], own):
        return convert([point], DEGREES, system)[0]
    return convert([(x, y)], source or system, system)[0]


def _choices(draft: Draft, pieces: Pieces, position: Point, flag: str) -> dict[int, _Choice]:
    """The best location in each piece of the map."""
    system = draft.system
    points = {name: draft.position_of(name) for name in draft.ends_of_roads() or draft.locations}
    precision, span = system.precision([*points.values()]), system.span([*points.values()])
    too_far, aside = (_TOO_FAR, _ASIDE) if system.on_earth else (span, min(_ASIDE, span / 4))
    found = _nearer_ends(draft, position) if system.holds([position]) else []
    if min(found, default=(math.inf,))[0] > too_far:
        x, y = draft.as_stored([next(iter(points.values()))])[0]
        order = f"the latitude first, as in {y},{x}" if system.on_earth else f"x first: {x},{y}"
        raise draft.error(f"{flag} is far from the map. Give {order}")
    spots = system.flattened([(point,) for point in points.values()], position)
    gaps = zip((math.hypot(*spot) for (spot,) in spots), points, strict=True)
    at_hand = sorted((gap, name) for gap, name in gaps if gap <= _AT_HAND * precision)
    limit = -1 if at_hand else min(found)[0] + aside
    choices = [_Choice(0, name, gap <= at_hand[0][0] + 1e-6) for gap, name in at_hand]
    choices += [_Choice(gap, name, gap <= limit) for gap, name in sorted(found)]
    best: dict[int, _Choice] = {}
    for choice in choices:
        best.setdefault(pieces.numbers.get(choice.name, -1), choice)
    return best


def _nearer_ends(draft: Draft, position: Point) -> list[tuple[float, str]]:
    """Each road's distance from the position, and the end that is nearer along the road."""
    import shapely  # slow to import, and names need none of it

    system = draft.system
    roads = draft.roads or [DraftRoad(name, name, 0, 0) for name in draft.locations]
    shapes = system.flattened((_course(draft, system, road) for road in roads), position)
    owners = [number for number, shape in enumerate(shapes) for _ in shape]
    lines = shapely.linestrings([point for shape in shapes for point in shape], indices=owners)
    here = shapely.Point(0, 0)
    is_past_half = 2 * shapely.line_locate_point(lines, here) > shapely.length(lines)
    ends = (road[:2][past] for road, past in zip(roads, is_past_half.tolist(), strict=True))
    return list(zip(shapely.distance(lines, here).tolist(), ends, strict=True))


def _course(draft: Draft, system: System, road: DraftRoad) -> tuple[Point, ...]:
    """From its first end to its second, whichever way its shape is drawn."""
    first, last = map(draft.position_of, road[:2])
    if not (road.shape and system.holds(road.shape)):
        return first, last
    is_reversed = system.length((first, road.shape[0])) > system.length((first, road.shape[-1]))
    return road.shape[::-1] if is_reversed else road.shape


def _in_one_piece(draft: Draft, choices: dict[str, dict[int, _Choice]]) -> dict[str, _Choice]:
    shared = set.intersection(*(set(each) for each in choices.values()))
    trips = [{role: each[piece] for role, each in choices.items()} for piece in sorted(shared)]
    trips.sort(key=lambda trip: sum(choice.gap for choice in trip.values()))
    nearest = {role: next(iter(each.values())) for role, each in choices.items()}
    for trip in trips:
        if all(choice.is_near for choice in trip.values()):
            return trip
    if not trips:
        return nearest
    offers = " and ".join(
        f"--{role} {choice.name}, whose road is {_distance(draft, choice.gap)} away"
        for role, choice in trips[0].items()
        if choice != nearest[role]
    )
    raise draft.error(
        f"no road leads from the start {nearest['start'].name!r} to the goal"
        f" {nearest['goal'].name!r}{draft.unless_dropped()}. The nearest trip has {offers}"
    )


def _distance(draft: Draft, length: float) -> str:
    if draft.system.on_earth:
        return f"{length:.0f} m"
    return f"{round(length, 2):g}" + " m" * bool(draft.system.unit)
