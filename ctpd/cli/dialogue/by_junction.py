"""Asking a person at every junction that has a road to look at."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from ctpd.actors.live import STATES
from ctpd.api.navigator import Navigator
from ctpd.cli.dialogue.person import Person
from ctpd.errors import InputError
from ctpd.ui import text
from ctpd.ui.names import describe_road, streets_along

_WAYS = {None: "to {}", "out": "to {}, one-way", "in": "from {}, one-way: no entry"}
_HELP = """\
Answer with the numbers of the blocked roads, or press Enter if all are open.
Add news of any other road in the same way: 7 if it is blocked, open 7 if not."""


class ByJunction(Person):
    def __init__(self, navigator: Navigator, route_file: Path | None) -> None:
        super().__init__(navigator, route_file)
        if navigator.status == "running":
            print(f"{_HELP}\nType undo after a slip, help for more, or quit to stop for now.")
        self._tell_move("The last move was")
        self.end_if_at_a_goal()

    def how_to_answer(self) -> str:
        return _HELP

    def ask_on_the_way(self) -> None:
        belief, cost = self.navigator._belief, text.cost(self.navigator.cost)
        print()
        self.say(f"You are at {self.place(belief.location)}, with a cost so far of {cost}.")
        ends = {leg.road: leg.destination for leg in belief.instance.network.exits[belief.location]}
        for each in () if self.ask_to_sense() else self.questions():
            way = _WAYS[each.get("oneway")].format(self.place(ends[each["road"]]))
            self.say(f"  {each['road']:>4}  {each.get('name', 'the road')} {way}{self.risk(each)}")

    def prompt(self) -> str:
        return "Which are blocked? " if self.navigator.unknown else "Any news? "

    def commands(self) -> dict[str, Callable[..., None]]:
        return super().commands() | {"more": partial(self.show_route, next_page=True)}

    def change(self, **news: Any) -> None:
        with self.telling() as navigator:
            navigator.change(**news)

    def hear_report(self, words: str) -> None:
        report = _parse(words)
        self._echo_news(report)
        with self.telling() as navigator:
            navigator.observe(**report)
        self._tell_move("Go")

    def _tell_move(self, lead: str) -> None:
        if not ((move := self.navigator.last_move) and (route := self.navigator.route)):
            return
        instance, legs = self.navigator._belief.instance, route._legs[: len(move.roads)]
        path = [*map(self.place, (legs[0].origin, *(leg.destination for leg in legs)))]
        roads = f"road{'s' * (len(move.roads) > 1)} {', '.join(map(str, move.roads))}"
        self.say(f"{lead} {' → '.join(path)}, by {roads}.")
        if streets := streets_along(instance.network, move.roads):
            self.say(f"That is along {', then '.join(streets)}.")
        if move.estimate is not None:
            to = "the trip's end" if instance.can_give_up or instance.goals[1:] else "the goal"
            self.say(f"The estimated cost from {path[0]} to {to} is {text.cost(move.estimate)}.")

    def _echo_news(self, report: dict[str, Any]) -> None:
        """A mistyped number would otherwise pass as news of a distant road."""
        network, here = self.navigator.instance.network, self.navigator.unknown
        for state, roads in report.items():
            for road in (road for road in roads if road not in here and road < len(network.roads)):
                self.say(f"News: road {road}, {describe_road(network, road)}, is {state}.")


def _parse(line: str) -> dict[str, Any]:
    words = re.findall(r"[^\s,;]+", line.casefold())
    words = [] if words in (["none"], ["no"]) else words
    report: dict[str, list[int]] = {key: [] for key in STATES}
    key = "blocked"
    for word in words:
        if word in report:
            key = word
        elif re.fullmatch("[0-9]{1,18}", word):
            report[key].append(int(word))
        else:
            raise InputError(f"{word!r:.60} is not a road's number; type help to see how to answer")
    if words and words[-1] in report:
        raise InputError(f"put the roads' numbers after {words[-1]!r}")
    return report
