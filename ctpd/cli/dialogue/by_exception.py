"""Showing a person the whole route, and hearing only of what is wrong with it."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ctpd.api.navigator import Navigator
from ctpd.api.route import Route
from ctpd.cli.dialogue.person import Person, help_rows
from ctpd.cli.dialogue.spots import blocked_place, find_spot
from ctpd.errors import InputError
from ctpd.model.network import cost_after
from ctpd.store.trips import StoredStep
from ctpd.ui.directions import describe_length, metres_along
from ctpd.ui.itinerary import rough_percent, step_starts
from ctpd.ui.names import describe_stretch, street_name, streets_at

_A_STEP = re.compile(r"(?is)step\s*[0-9].*|[0-9]{1,9}\.[0-9]{1,9}")


class ByException(Person):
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

    def may_take_it_up(self) -> bool:
        return self.navigator.status in ("gave_up", "stranded")

    def ask_on_the_way(self) -> None:
        if not self.ask_to_sense() and self.navigator.route is not self._shown:
            self.show_route()

    def show_route(self, *, next_page: bool = False) -> None:
        super().show_route(next_page=next_page)
        self._shown = self.navigator.route
        ways = "a street, or 4 after Oak St" if self.has_streets else "4.2 for its second road"
        self._console.print(f"Say blocked 4 (or {ways}), arrived, undo or help.", style="dim")

    @property
    def more(self) -> str:
        return "press Enter"

    def prompt(self) -> str:
        return "Is it blocked? " if self.navigator.sensing else "> "

    def commands(self) -> dict[str, Callable[..., None]]:
        return super().commands() | {
            r"(?:i\s+have\s+|i've\s+)?arrived|done": self._arrive,
            r"step\s*([0-9]{1,9})": self._show_parts,
            r"open\s+(.+)": self.reopened,
        }

    def change(self, **news: Any) -> None:
        """While a road is to be sensed, other news must not pass for its being open."""
        sense, listed = self.navigator.sensing, [*news.get("blocked", ()), *news.get("open", ())]
        with self.telling() as navigator:
            (navigator.change if sense and sense.road not in listed else navigator.follow)(**news)

    def undo(self) -> None:
        history = self.navigator._trip.history
        if history.now.last_answer == 0 and not _has_word(history.frames[0].stored):
            raise InputError("there is nothing to undo")
        super().undo()
        self._shown = None
        self._plan_if_due()

    def at(self, place: str) -> None:
        if _A_STEP.fullmatch(place):
            self.change(travelled=find_spot(self.require_route(), place).places[0])
        else:
            self.change(at=place)

    def roads_meant(self, words: str) -> list[int]:
        if words.isdecimal():
            raise InputError(f"say step {words:.20}, or road {words:.20}")
        if not _A_STEP.fullmatch(words):
            return super().roads_meant(words)
        route = self.require_route()
        return [route.roads[at] for at in find_spot(route, words).places]

    def hear_report(self, words: str) -> None:
        if sense := self.navigator.sensing:
            if words.casefold() in ("blocked", "yes", "y", str(sense.road)):
                return self.change(blocked=[sense.road])
            if words.casefold() in ("open", "no", "n"):
                return self.change(open=[sense.road])
            raise InputError("say yes or no")
        if words.casefold() in ("", "more"):
            return self.show_route(next_page=True)
        where = re.sub(r"(?i)^blocked\b[\s:,]*((at|on|in)\s+)?|\s(is )?blocked\.?$", "", words)
        if not where:
            raise InputError("say where, as in blocked 4")
        return self._blocked(self.require_route(), where.strip())

    def _blocked(self, route: Route, words: str) -> None:
        spot = find_spot(route, words)
        road = route.roads[at := blocked_place(route, spot)]
        self.change(travelled=at, blocked=[road])
        further = " If it is further along, undo and say where." * (not spot.is_exact)
        self.say(f"Blocked: {describe_stretch(self.navigator.instance.network, [road])}.{further}")

    def _arrive(self) -> None:
        self.change(travelled=len(self.require_route().roads))

    def _show_parts(self, number: str) -> None:
        route = self.require_route()
        find_spot(route, number)  # which refuses a wrong number
        network, starts = route._belief.instance.network, step_starts(route.directions)
        legs = route._legs[starts[int(number) - 1] : starts[int(number)]]
        for at, leg in enumerate(legs):
            own = street_name(network, leg.road)
            sides = [name for name in streets_at(network, leg.origin) if name != own]
            where = " / ".join(sides[:2]) or ("a side road" if own else self.place(leg.origin))
            along = describe_length(metres_along(network, legs[:at]), cost_after(0, legs[:at]))
            chance = rough_percent(route._belief.chance_blocked(leg.road))
            self.say(f"  {number}.{at + 1:<3}{along:>8}  from {where} (road {leg.road}, {chance})")

    def _plan_if_due(self) -> None:
        navigator = self.navigator
        if navigator.status == "running" and not (navigator.route or navigator.sensing):
            self.change()


def _has_word(step: StoredStep) -> bool:
    """The first route is planned unasked, and is no answer."""
    return bool(step.changes) or any(each.source != "assumed" for each in step.observations)
