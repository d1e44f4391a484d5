"""Finding the start and the goals: by name, or as an end of the road at a position."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from ctpd.errors import InputError
from ctpd.formats.parsing.names import tidy_name, whole_number
from ctpd.formats.settled import SettledMap
from ctpd.formats.trips.pieces import Pieces
from ctpd.formats.trips.positions import Choice, Surroundings, parse_position
from ctpd.model.network import Point

_OFF_THE_MAP = 1000  # metres from any road, past which a point of a file of goals is left out
_MOST_TOLD = 5  # goals whose junctions get a note each


class Place(NamedTuple):
    words: str  # a location's name, or what messages call the position
    position: Point | None = None
    is_listed: bool = False  # in a file, which may well cover more ground than the map


class Names:
    """The locations of a map, however their names are typed."""

    def __init__(self, settled: SettledMap) -> None:
        self._map, self._known = settled, settled.numbers

    def __contains__(self, words: str) -> bool:
        return self.spelling(words) in self._known

    def spelling(self, words: str) -> str:
        if words in self._known:
            return words
        tidy = tidy_name(words)
        alike = [name for name, each in self._tidy.items() if each == tidy]
        if not alike and "," not in tidy and (number := whole_number(tidy)):
            alike = [name for name in self._tidy if whole_number(name) == number]
        return alike[0] if len(alike) == 1 else tidy

    def place(self, flag: str, words: str) -> Place:
        """A name that is not found stays as it is, for the trip's checks to explain."""
        name = self.spelling(words)
        position = None if name in self._known else parse_position(self._map, flag, words)
        return Place(words, position) if position else Place(name)

    @cached_property
    def _tidy(self) -> dict[str, str]:
        return {name: tidy_name(name) for name in self._map.numbers}


class _End(NamedTuple):
    role: str
    place: Place
    choices: list[Choice]  # the best first


def is_near_the_map(settled: SettledMap, words: str) -> bool:
    """Whether the words are a position at which a trip could end."""
    try:
        position = parse_position(settled, "", words)
        return bool(position and Surroundings(settled).choices(position))
    except InputError:
        return False


def find_ends(
    settled: SettledMap,
    pieces: Pieces,
    start: Place | None,
    goals: Sequence[Place],
    around: Surroundings | None = None,
) -> tuple[str | None, list[str]]:
    """Those given, or else the map's own. Positions get junctions between which there is a way."""
    start = start or (None if settled.start is None else Place(settled.start))
    around = around or Surroundings(settled)
    first = start and _End("start", start, _choices(settled, around, "start", start))
    lasts = [
        _End("goal", goal, _choices(settled, around, "goal", goal))
        for goal in goals or map(Place, settled.goals)
    ]
    lasts = _without_strays(settled, lasts)
    ends = [first, *lasts] if first else lasts
    chosen = [end.choices[0] for end in ends]
    if first and lasts and any(end.place.position for end in ends):
        chosen = _possible_trip(settled, pieces, first, lasts) or _refuse(
            settled, pieces, around, ends
        )
    _tell_junctions(settled, ends, chosen)
    names = [choice.name for choice in chosen]
    return (names[0], names[1:]) if first else (None, names)


def _choices(settled: SettledMap, around: Surroundings, role: str, place: Place) -> list[Choice]:
    if place.position is None:
        return [Choice(0, place.words)]
    choices = around.choices(place.position)
    if not (choices or place.is_listed):
        advice = around.advice(place.words)
        raise settled.error(f"--{role} {place.words} is far from the map. {advice}")
    is_off = (
        place.is_listed and choices and settled.system.on_earth and choices[0].gap > _OFF_THE_MAP
    )
    return [] if is_off else choices


def _without_strays(settled: SettledMap, goals: list[_End]) -> list[_End]:
    strays = [goal.place.words for goal in goals if not goal.choices]
    far = f"over {_distance(settled, _OFF_THE_MAP)} from any road"
    far = far if settled.system.on_earth else "far from the map"
    if strays and len(strays) == len(goals):
        raise settled.error(
            f"every point of --goals is {far}, such as {strays[0]}. Check their system of"
            " coordinates, and the order of their axes"
        )
    if strays:
        left_out = f"points of --goals that are {far}, and were left out: {len(strays)}"
        settled.note(f"{left_out}. The first is {strays[0]}")
    return [goal for goal in goals if goal.choices]


def _possible_trip(
    settled: SettledMap, pieces: Pieces, start: _End, goals: list[_End]
) -> list[Choice] | None:
    """The start with the least gap to a goal's, and for each goal the best that it leads to."""
    best = [end.choices[0] for end in (start, *goals)]
    nearest = {at.name for at in start.choices if at.gap == best[0].gap}
    is_first = settled.directed or pieces.leads_to_all(best[0].name, nearest)  # no tie can beat it
    if is_first and pieces.leads_to_all(best[0].name, {at.name for at in best[1:]}):
        return best
    if len(start.choices) == 1:
        origin = start.choices[0]
    else:
        gaps: dict[str, float] = {}  # the least of any goal to which a location leads
        for gap, name, _ in sorted(choice for goal in goals for choice in goal.choices):
            if name not in gaps:
                gaps |= dict.fromkeys(pieces.before(name, gaps), gap)
        totals = {at: at.gap + gaps[at.name] for at in start.choices if at.name in gaps}
        least = min(totals.values(), default=0)
        origin, *tied = [at for at in totals if totals[at] == least] or start.choices[:1]
        if tied and not settled.directed:
            origin = min([origin, *tied], key=lambda at: pieces.numbers.get(at.name, -1))
    reached = set(pieces.after(origin.name))
    ends = [next((at for at in goal.choices if at.name in reached), None) for goal in goals]
    chosen = [end or goal.choices[0] for end, goal in zip(ends, goals, strict=True)]
    return [origin, *chosen] if any(ends) else None


def _refuse(
    settled: SettledMap, pieces: Pieces, around: Surroundings, ends: list[_End]
) -> list[Choice]:
    """Offers junctions that are further off. If none would do, the trip's checks will say why."""
    nearest = [end.choices[0] for end in ends]
    start, goal = (
        end._replace(choices=around.choices(at, near_only=False))
        if (at := end.place.position)
        else end
        for end in ends[:2]
    )
    if not (trip := _possible_trip(settled, pieces, start, [goal])):
        return nearest
    offers = " and ".join(
        f"--{end.role} {choice.name}, whose road is {_distance(settled, choice.gap)} away"
        for end, choice in zip((start, goal), trip, strict=True)
        if choice != end.choices[0]
    )
    origin, *names = (choice.name for choice in nearest)
    wrong_way = " but the wrong way along one-way roads" * pieces.are_joined(origin, names)
    raise settled.error(
        f"no road leads from the start {origin!r} to the goal {names[0]!r}"
        f"{' or any other' * (len(names) > 1)}{wrong_way}{settled.unless_dropped()}."
        f" The nearest trip has {offers}"
    )


def _tell_junctions(settled: SettledMap, ends: list[_End], chosen: list[Choice]) -> None:
    moves = [
        (end, choice, settled.system.length((end.place.position, settled.position_of(choice.name))))
        for end, choice in zip(ends, chosen, strict=True)
        if end.place.position
    ]
    of_goals = [move for move in moves if move[0].role == "goal"]
    if len(of_goals) > _MOST_TOLD:
        settled.note(f"{len(of_goals)} goals are at the junctions near them. The furthest follows")
        moves = [*moves[: -len(of_goals)], max(of_goals, key=lambda move: move[2])]
    for end, choice, away in moves:
        far, aside = _distance(settled, away), _distance(settled, choice.gap)
        road = f", which is {aside} from the road" * (aside != far)
        stray = "; a nearer road is cut off" * (choice != end.choices[0])
        if stray and settled.directed:
            stray = "; a nearer junction allows no such trip"
        settled.note(f"the {end.role} is {choice.name}, {far} from {end.place.words}{road}{stray}")


def _distance(settled: SettledMap, length: float) -> str:
    if settled.system.on_earth:
        return f"{length:.0f} m"
    return f"{round(length, 2):g}" + " m" * bool(settled.system.unit)
