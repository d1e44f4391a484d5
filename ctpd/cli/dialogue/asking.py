"""Asking a person at every junction that has a road to look at."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from ctpd.api.navigator import Navigator, Route
from ctpd.cli.dialogue.person import PersonDialogue, describe_risk
from ctpd.errors import InputError
from ctpd.live.reports import STATES
from ctpd.streets.directions import instruction
from ctpd.ui.itinerary import describe_forecast
from ctpd.ui.names import describe_road

_WAYS = {None: "to {}", "out": "to {}, one-way", "in": "from {}, one-way: no entry"}
_HELP = """\
Answer with the numbers of the blocked roads, or press Enter if all are open.
Add news of any other road in the same way: 7 if it is blocked, open 7 if not."""


class AskingDialogue(PersonDialogue):
    how_to_see_more = "say more"

    def __init__(self, navigator: Navigator, route_file: Path | None) -> None:
        super().__init__(navigator, route_file)
        if self.trip.is_running:
            print(f"{_HELP}\nType undo after a slip, help for more, or quit to stop for now.")
        self._tell_move("The last move was")
        self.end_if_at_a_goal()

    def how_to_answer(self) -> str:
        return _HELP

    def ask_on_the_way(self) -> None:
        belief = self.trip.belief
        so_far = f", after {self.travel_so_far()}" if self.trip.now.trail else ""
        print()
        self.say(f"You are at {self.place(belief.location)}{so_far}.")
        if self.ask_to_sense():
            return
        ends = {leg.road: leg.destination for leg in belief.instance.network.exits[belief.location]}
        for question in self.questions():
            road, name = question["road"], question.get("name", "the road")
            way = _WAYS[question.get("oneway")].format(self.place(ends[road]))
            self.say(f"  {road:>4}  {name} {way}{describe_risk(question)}")

    def prompt(self) -> str:
        return "Which are blocked? " if self.navigator.unknown else "Any news? "

    def commands(self) -> dict[str, Callable[..., None]]:
        return super().commands() | {"more": partial(self.show_route, next_page=True)}

    def change(self, **news: Any) -> None:
        with self.changing_trip() as navigator:
            navigator.change(**news)

    def hear_report(self, words: str) -> None:
        report = _parse_report(words)
        self._echo_news(report)
        with self.changing_trip() as navigator:
            navigator.observe(**report)
        self._tell_move("Go")

    def _tell_move(self, opening: str) -> None:
        """Print the last move, if there is one, and what to expect of the trip from its start."""
        route = self.navigator.route
        if not route:
            return
        legs = route.frame.stored.legs
        roads = [leg.road for leg in legs]
        path = [self.place(legs[0].origin), *(self.place(leg.destination) for leg in legs)]
        if route.frame.backs_out:
            opening = "No way leads on from here. Back out"
        noun = "roads" if len(roads) > 1 else "road"
        self.say(f"{opening} {' → '.join(path)}, by {noun} {', '.join(map(str, roads))}.")
        if self.has_streets:
            self._tell_steps(route)
        if route.chance_clear < 1:
            forecast = describe_forecast(route.forecast_if_asked, self.network.unit)
            self.say(f"From {path[0]} you are {forecast}.")
        elif len(route.legs) > len(legs):
            self.say(f"The way from {path[0]} is open, at {self.cost(route.cost)}.")

    def _tell_steps(self, route: Route) -> None:
        """Print the steps that begin on the route's first move."""
        left = len(route.frame.stored.legs)
        for step in route.steps:
            self.say(f"  {instruction(self.network, step)}.")
            left -= len(step.legs)
            if left <= 0:
                break

    def _echo_news(self, report: dict[str, Any]) -> None:
        """Name each reported road that is not here, since its number may have been mistyped."""
        here = self.navigator.unknown
        for state, roads in report.items():
            for road in roads:
                if road not in here and road < len(self.network.roads):
                    self.say(f"News: road {road}, {describe_road(self.network, road)}, is {state}.")


def _parse_report(line: str) -> dict[str, Any]:
    """Return the lists `blocked` and `open` of a line such as "3, 5 open 7"."""
    words = re.findall(r"[^\s,;]+", line.casefold())
    if words in (["none"], ["no"]):
        words = []
    report: dict[str, list[int]] = {state: [] for state in STATES}
    state = "blocked"
    for word in words:
        if word in report:
            state = word
        elif re.fullmatch("[0-9]{1,18}", word):
            report[state].append(int(word))
        else:
            raise InputError(f"{word!r:.60} is not a road's number; type help to see how to answer")
    if words and words[-1] in report:
        raise InputError(f"put the roads' numbers after {words[-1]!r}")
    return report
