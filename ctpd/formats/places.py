"""Finding the start and the goals: by name, or as an end of the road at a position."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from ctpd.errors import InputError
from ctpd.formats.draft import Draft
from ctpd.formats.parsing.names import tidy_name, whole_number
from ctpd.formats.pieces import Pieces
from ctpd.formats.positions import Choice, Surroundings, parse_position
from ctpd.model.network import Point

_OFF_THE_MAP = 1000  # metres from any road, past which a point of a file of goals is left out
_MOST_TOLD = 5  # goals whose junctions get a note each


class Place(NamedTuple):
    words: str  # a location's name, or what messages call the position
    position: Point | None = None
    is_listed: bool = False  # in a file, which may well cover more ground than the map


class Names:
    """The locations of a draft, however their names are typed."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._known = draft, set(draft.locations)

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
        """A name that is not found stays as it is, for the draft's checks to explain."""
        name = self.spelling(words)
        position = None if name in self._known else parse_position(self._draft, flag, words)
        return Place(words, position) if position else Place(name)

    @cached_property
    def _tidy(self) -> dict[str, str]:
        return {name: tidy_name(name) for name in self._draft.locations}


class _End(NamedTuple):
    role: str
    place: Place
    choices: list[Choice]  # the best first


def is_near_the_map(draft: Draft, words: str) -> bool:
    """Whether the words are a position at which a trip could end."""
    try:
        position = parse_position(draft, "", words)
        return bool(position and Surroundings(draft).choices(position))
    except InputError:
        return False


def find_ends(
    draft: Draft,
    pieces: Pieces,
    start: Place | None,
    goals: Sequence[Place],
    around: Surroundings | None = None,
) -> None:
    """Sets those that are given. Positions get junctions between which there is a way."""
    start = start or (None if draft.start is None else Place(draft.start))
    around = around or Surroundings(draft)
    first = start and _End("start", start, _choices(draft, around, "start", start))
    lasts = [
        _End("goal", goal, _choices(draft, around, "goal", goal))
        for goal in goals or map(Place, draft.goals)
    ]
    lasts = _without_strays(draft, lasts)
    ends = [first, *lasts] if first else lasts
    chosen = [end.choices[0] for end in ends]
    if first and lasts and any(end.place.position for end in ends):
        chosen = _possible_trip(draft, pieces, first, lasts) or _refuse(draft, pieces, around, ends)
    _tell_junctions(draft, ends, chosen)
    names = [choice.name for choice in chosen]
    draft.start, draft.goals = (names[0], names[1:]) if first else (None, names)


def _choices(draft: Draft, around: Surroundings, role: str, place: Place) -> list[Choice]:
    if place.position is None:
        return [Choice(0, place.words)]
    choices = around.choices(place.position)
    if not (choices or place.is_listed):
        raise draft.error(f"--{role} {place.words} is far from the map. Give {around.example()}")
    is_off = place.is_listed and choices and draft.system.on_earth and choices[0].gap > _OFF_THE_MAP
    return [] if is_off else choices


def _without_strays(draft: Draft, goals: list[_End]) -> list[_End]:
    strays = [goal.place.words for goal in goals if not goal.choices]
    far = f"over {_distance(draft, _OFF_THE_MAP)} from any road"
    far = far if draft.system.on_earth else "far from the map"
    if strays and len(strays) == len(goals):
        raise draft.error(
            f"every point of --goals is {far}, such as {strays[0]}. Check their system of"
            " coordinates, and the order of their axes"
        )
    advice = f"The first is {strays[0]}" if strays else ""
    draft.tell(f"points of --goals that are {far}, and were left out", [None] * len(strays), advice)
    return [goal for goal in goals if goal.choices]


def _possible_trip(
    draft: Draft, pieces: Pieces, start: _End, goals: list[_End]
) -> list[Choice] | None:
    """The start with the least gap to a goal's, and for each goal the best that it leads to."""
    best = [end.choices[0] for end in (start, *goals)]
    if draft.directed and pieces.leads_to_all(best[0].name, {at.name for at in best[1:]}):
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
        if tied and not draft.directed:
            origin = min([origin, *tied], key=lambda at: pieces.numbers.get(at.name, -1))
    reached = set(pieces.after(origin.name))
    ends = [next((at for at in goal.choices if at.name in reached), None) for goal in goals]
    chosen = [end or goal.choices[0] for end, goal in zip(ends, goals, strict=True)]
    return [origin, *chosen] if any(ends) else None


def _refuse(draft: Draft, pieces: Pieces, around: Surroundings, ends: list[_End]) -> list[Choice]:
    """Offers junctions that are further off. If none would do, the draft's checks will say why."""
    nearest = [end.choices[0] for end in ends]
    start, goal = (
        end._replace(choices=around.choices(at, near_only=False))
        if (at := end.place.position)
        else end
        for end in ends[:2]
    )
    if not (trip := _possible_trip(draft, pieces, start, [goal])):
        return nearest
    offers = " and ".join(
        f"--{end.role} {choice.name}, whose road is {_distance(draft, choice.gap)} away"
        for end, choice in zip((start, goal), trip, strict=True)
        if choice != end.choices[0]
    )
    origin, *names = (choice.name for choice in nearest)
    wrong_way = " but the wrong way along one-way roads" * pieces.are_joined(origin, names)
    raise draft.error(
        f"no road leads from the start {origin!r} to the goal {names[0]!r}"
        f"{' or any other' * (len(names) > 1)}{wrong_way}{draft.unless_dropped()}."
        f" The nearest trip has {offers}"
    )


def _tell_junctions(draft: Draft, ends: list[_End], chosen: list[Choice]) -> None:
    moves = [
        (end, choice, draft.system.length((end.place.position, draft.position_of(choice.name))))
        for end, choice in zip(ends, chosen, strict=True)
        if end.place.position
    ]
    of_goals = [move for move in moves if move[0].role == "goal"]
    if len(of_goals) > _MOST_TOLD:
        draft.note(f"{len(of_goals)} goals are at the junctions near them. The furthest follows")
        moves = [*moves[: -len(of_goals)], max(of_goals, key=lambda move: move[2])]
    for end, choice, away in moves:
        road = f"which is {_distance(draft, choice.gap)} from the road"
        stray = "; a nearer road is cut off" * (choice != end.choices[0])
        if stray and draft.directed:
            stray = "; a nearer junction allows no such trip"
        draft.note(
            f"the {end.role} is {choice.name}, {_distance(draft, away)} from {end.place.words},"
            f" {road}{stray}"
        )


def _distance(draft: Draft, length: float) -> str:
    if draft.system.on_earth:
        return f"{length:.0f} m"
    return f"{round(length, 2):g}" + " m" * bool(draft.system.unit)
