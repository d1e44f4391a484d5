"""Showing a person the whole route, and hearing only of what is wrong with it."""

import re
from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from typing import Any

from ctpd.api.navigator import Navigator, Route
from ctpd.cli.dialogue.person import PersonDialogue, help_rows
from ctpd.errors import InputError, did_you_mean
from ctpd.geo.places import streets_named
from ctpd.model.blockage import UNKNOWN
from ctpd.model.network import cost_after
from ctpd.store.trips import StoredStep
from ctpd.streets.directions import metres_along, street_name
from ctpd.streets.naming import streets_at
from ctpd.ui.itinerary import describe_length
from ctpd.ui.names import describe_stretch
from ctpd.ui.text import whole_percent

_SURELY_A_STEP = re.compile(r"(?is)step\s*[0-9].*|[0-9]{1,9}\.[0-9]{1,9}")
_STEP = re.compile(r"(?i)(?:step\s*)?([0-9]{1,9})(?:\.([0-9]{1,9}))?")
_ROAD = re.compile(r"(?i)road\s+([0-9]{1,18})")
_FURTHER = re.compile(r"(?is)(.+?),?\s(?:after|past|at)\s+(.+)")
_LENGTH = re.compile(r"(?i)([0-9]{1,9}(?:[.,][0-9]{1,9})?)\s*(m|km)")
_AROUND_A_PLACE = re.compile(r"(?i)^blocked\b[\s:,]*((at|on|in)\s+)?|\s(is )?blocked\.?$")
_LONGEST_WORDS = 300  # characters
_OVERSHOOT = 50  # metres by which a distance may pass the end of its step


class FollowingDialogue(PersonDialogue):
    how_to_see_more = "press Enter"

    def __init__(self, navigator: Navigator, route_file: Path | None) -> None:
        super().__init__(navigator, route_file)
        self._shown: Route | None = None
        self._plan_if_due()

    def how_to_answer(self) -> str:
        step, further = "you have come to step 4, and it is blocked", "it is blocked further along"
        blocks = {"blocked 4": step, "blocked 4.2": further}
        if self.has_streets:
            blocks = {
                "blocked 4": f"{step}; also its street",
                "4 after Oak St": f"{further}; also 4 after 300 m, or 4.2",
            }
        meanings = blocks | {
            "step 4": "list its parts: 4.1, 4.2 and so on",
            "at step 4": "you have come so far; say it before news from elsewhere",
            "closed step 7": "you have heard that it is closed",
            "arrived": "you are at the goal",
        }
        return f"Follow the route, and speak only when something is wrong.\n{help_rows(meanings)}"

    def may_reopen(self) -> bool:
        return self.navigator.status in ("gave_up", "stranded")

    def ask_on_the_way(self) -> None:
        if not self.ask_to_sense() and self.navigator.route is not self._shown:
            self.show_route()

    def show_route(self, *, next_page: bool = False) -> None:
        super().show_route(next_page=next_page)
        self._shown = self.navigator.route
        ways = "a street, or 4 after Oak St" if self.has_streets else "4.2 for its second road"
        self._console.print(f"Say blocked 4 (or {ways}), arrived, undo or help.", style="dim")

    def prompt(self) -> str:
        return "Is it blocked? " if self.navigator.sensing else "> "

    def commands(self) -> dict[str, Callable[..., None]]:
        return super().commands() | {
            r"(?:i\s+have\s+|i've\s+)?arrived|done": self._arrive,
            r"step\s*([0-9]{1,9})": self._show_parts,
            r"open\s+(.+)": self.reopen_roads,
        }

    def change(self, **news: Any) -> None:
        sense, listed = self.navigator.sensing, [*news.get("blocked", ()), *news.get("open", ())]
        with self.changing_trip() as navigator:
            if sense and sense.road not in listed:  # other news must not pass for its being open
                navigator.change(**news)
            else:
                navigator.follow(**news)

    def undo(self) -> None:
        if self.trip.now.last_answer == 0 and not _is_an_answer(self.trip.history.frames[0].stored):
            raise InputError("there is nothing to undo")
        super().undo()
        self._shown = None
        self._plan_if_due()

    def move_to(self, place: str) -> None:
        if _SURELY_A_STEP.fullmatch(place):
            self.change(travelled=_find_stretch(self.require_route(), place).start)
        else:
            self.change(at=place)

    def roads_meant(self, words: str) -> list[int]:
        if words.isdecimal():
            raise InputError(f"say step {words:.20}, or road {words:.20}")
        if not _SURELY_A_STEP.fullmatch(words):
            return super().roads_meant(words)
        route = self.require_route()
        return [route.legs[at].road for at in _find_stretch(route, words)]

    def hear_report(self, words: str) -> None:
        if sense := self.navigator.sensing:
            self._hear_of_sensed_road(sense.road, words.casefold())
        elif words.casefold() in ("", "more"):
            self.show_route(next_page=True)
        elif where := _AROUND_A_PLACE.sub("", words):
            self._hear_of_block(self.require_route(), where.strip())
        else:
            raise InputError("say where, as in blocked 4")

    def _hear_of_sensed_road(self, road: int, answer: str) -> None:
        if answer in ("blocked", "yes", "y", str(road)):
            self.change(blocked=[road])
        elif answer in ("open", "no", "n"):
            self.change(open=[road])
        else:
            raise InputError("say yes or no")

    def _hear_of_block(self, route: Route, words: str) -> None:
        """Take it that the traveller has come to a block: on a whole step, its first doubt."""
        stretch, roads = _find_stretch(route, words), route.roads
        in_doubt = (at for at in stretch if route.belief.status[roads[at]] == UNKNOWN)
        place = next(in_doubt, stretch.start)
        self.change(travelled=place, blocked=[roads[place]])
        hint = " If it is further along, undo and say where." if place != stretch[-1] else ""
        self.say(f"Blocked: {describe_stretch(self.network, [roads[place]])}.{hint}")

    def _arrive(self) -> None:
        self.change(travelled=len(self.require_route().legs))

    def _show_parts(self, number: str) -> None:
        """Print each road of that step, with the junction and the distance at which it begins."""
        route = self.require_route()
        network, legs = route.network, [route.legs[at] for at in _find_stretch(route, number)]
        for at, leg in enumerate(legs):
            own = street_name(network, leg.road)
            sides = [name for name in streets_at(network, leg.origin) if name != own]
            where = " / ".join(sides[:2]) or ("a side road" if own else self.place(leg.origin))
            metres, cost = metres_along(network, legs[:at]), cost_after(0.0, legs[:at])
            along = describe_length(network, metres, cost)
            chance = whole_percent(route.belief.chance_blocked(leg.road))
            self.say(f"  {number}.{at + 1:<3}{along:>8}  from {where} (road {leg.road}, {chance})")

    def _plan_if_due(self) -> None:
        if self.trip.is_running and not (self.navigator.route or self.navigator.sensing):
            self.change()


def _is_an_answer(step: StoredStep) -> bool:
    """Tell whether the traveller said anything in the step. The first route is planned unasked."""
    return bool(step.changes) or any(each.source != "assumed" for each in step.observations)


def _find_stretch(route: Route, words: str) -> range:
    """Return the places in the route of the roads that a person means.

    The words are `4`, `step 4.2`, `road 123` or a street, and then perhaps `after` and a side
    street or a distance.
    """
    if len(words) > _LONGEST_WORDS:
        raise InputError(f"{words!r:.40} is too long to be a step or a street")
    if stretch := _stretch_named(route, words):
        return stretch
    match = _FURTHER.fullmatch(words)
    if match and (stretch := _stretch_named(route, match[1].strip())):
        place = _place_after(route, stretch, match[2])
        return range(place, place + 1)
    if streets := streets_named(words, route.network.road_names or ()):
        street = streets[0]
        raise InputError(f"{street} is not on the route. If it is closed, say closed {street}")
    names = (step.street or step.to for step in route.directions)
    hint = did_you_mean(words, names) or " Type help to see what you can say."
    raise InputError(f"{words!r:.60} is no step or street of the route.{hint}")


def _stretch_named(route: Route, words: str) -> range | None:
    """Return the places of the step, the part, the road or the street that the words name."""
    steps = route.step_ranges
    if match := _STEP.fullmatch(words):
        number = int(match[1])
        if not 1 <= number <= len(steps):
            raise InputError(f"there is no step {number}; the route has {len(steps)}")
        stretch = steps[number - 1]
        if match[2] is None:
            return stretch
        part = int(match[2])
        if not 1 <= part <= len(stretch):
            raise InputError(f"step {number} has the parts {number}.1 to {number}.{len(stretch)}")
        return stretch[part - 1 : part]
    if match := _ROAD.fullmatch(words):
        if int(match[1]) not in route.roads:
            raise InputError(f"road {match[1]} is not on the route; say closed road {match[1]}")
        place = route.roads.index(int(match[1]))
        return range(place, place + 1)
    return _stretch_of_street(route, words)


def _stretch_of_street(route: Route, words: str) -> range | None:
    """Return the places of the route's first run along a street, or of its step to a place."""
    labels: list[str] = []
    for step in route.directions:
        labels += (street_name(route.network, road) or step.to for road in step.roads)
    found = streets_named(words, labels) or streets_named(re.sub(r"(?i)^to\s+", "", words), labels)
    start = 0
    for label, run in groupby(labels):
        stop = start + len(list(run))
        if label in found:
            return range(start, stop)
        start = stop
    return None


def _place_after(route: Route, stretch: range, words: str) -> int:
    """Return the stretch's road that begins at a side street, or on which a distance runs out."""
    network, legs = route.network, route.legs
    if match := _LENGTH.fullmatch(words):
        left = float(match[1].replace(",", ".")) * (1000 if match[2].lower() == "km" else 1)
        for at in stretch:
            metres = metres_along(network, [legs[at]])
            if metres is None:
                raise InputError("the map has no distances; give a part of the step, such as 4.2")
            left -= metres
            if left < 0:
                return at
        if left > _OVERSHOOT:
            raise InputError(f"that step is shorter than {words}")
        return stretch[-1]
    sides = {
        at: [*streets_at(network, legs[at].origin), network.locations[legs[at].origin]]
        for at in stretch
    }
    found = streets_named(words, (name for names in sides.values() for name in names))
    if not found:
        raise InputError(f"that step does not pass {words!r:.60}; step N lists its junctions")
    return next(at for at in stretch if set(sides[at]) & set(found))
