"""The two ways of talking to a real traveller: JSON Lines for a robot, a prompt for a person."""

import io
import json
import re
import sys
from contextlib import redirect_stdout, suppress
from dataclasses import asdict
from typing import Any

from ctpd.actors.live import describe_misfit
from ctpd.api.navigator import Move, Navigator
from ctpd.errors import InputError, unknown_word
from ctpd.model.belief import Belief
from ctpd.ui import beliefs, text
from ctpd.ui.names import describe_road, describe_trip, street_name, streets_along

_Report = dict[str, list[Any]]
_KEYS = ("blocked", "open")
_LONGEST_LINE = 2**20  # bytes: room for news of 130,000 roads
_WAYS = {None: "to {}", "out": "to {}, one-way", "in": "from {}, one-way: no entry"}
_HELP = """Answer with the numbers of the blocked roads, or press Enter if all are open.
Add news of any other road in the same way: 7 if it is blocked, open 7 if not.
Type quit to stop for now."""


def _questions(navigator: Navigator) -> list[dict[str, Any]]:
    """The roads to look at, with the name and the direction of those that have one."""
    one_way, questions = {} if navigator.sensing else navigator.one_way, []
    for road, to in navigator.unknown.items():
        details = {
            "name": street_name(navigator.instance.network, road),
            "oneway": one_way.get(road),
        }
        questions.append({"road": road, "to": to} | {k: v for k, v in details.items() if v})
        if navigator.instance.hazards:
            questions[-1]["chance"] = navigator.chance_blocked(road)
    return questions


class _Robot:
    def __init__(self, navigator: Navigator) -> None:
        self._navigator = navigator
        self._reminder = navigator.last_move  # a client that crashed may never have heard it
        self._warning: str | None = None  # for the next message

    def ask(self) -> None:
        unknown = _questions(self._navigator)
        if sense := self._navigator.sensing:
            self._say("sense", **asdict(sense))
        reminder = {"last_move": asdict(self._reminder)} if self._reminder else {}
        at, run = self._navigator.location, self._navigator.run
        self._say_with_belief("ask", at=at, unknown=unknown, run=run, **reminder)

    def listen(self) -> str | None:
        return _read_line("utf-8-sig")

    def parse(self, line: str) -> _Report | None:
        try:
            pairs = json.loads(line, object_pairs_hook=tuple)
        except (ValueError, RecursionError):
            pairs = None
        if not isinstance(pairs, tuple):
            raise InputError(
                'the answer must be one JSON object on a line, such as {"blocked": [0]}'
            )
        report: _Report = {key: [] for key in _KEYS}
        for key, roads in pairs:
            if key not in report:
                raise InputError(unknown_word("key", key, _KEYS))
            if not isinstance(roads, list):
                raise InputError(f"{key!r} must be a list of road numbers")
            report[key] += roads
        return report

    def refuse(self, error: InputError) -> None:
        self._say("error", message=str(error))

    def heard(self, before: Belief) -> None:
        self._reminder, self._warning = None, describe_misfit(self._navigator._belief, before)

    def move(self, move: Move) -> None:
        self._say_with_belief("move", **asdict(move))

    def end(self) -> None:
        if self._reminder and self._navigator.status == "done":
            self._say_with_belief(
                "done", cost=self._navigator.cost, last_move=asdict(self._reminder)
            )
        else:
            self._say_with_belief(self._navigator.status, cost=self._navigator.cost)

    def _say_with_belief(self, kind: str, **fields: Any) -> None:
        warning, self._warning = {"warning": self._warning} if self._warning else {}, None
        self._say(kind, **fields, **warning, **beliefs.as_json(self._navigator._belief))

    def _say(self, kind: str, **fields: Any) -> None:
        print(json.dumps({"type": kind, **fields}), flush=True)


class _Person:
    def __init__(self, navigator: Navigator) -> None:
        self._navigator, instance = navigator, navigator.instance
        self._say(f"Run {navigator.run}, {describe_trip(instance)} on {instance.name}.")
        if instance.can_give_up:
            self._say(f"Giving up costs {text.cost(instance.give_up_cost)}.")
        if navigator.status == "running":
            print(_HELP)
        with suppress(ImportError):
            import readline  # noqa: F401  (importing it gives `input` line editing)
        if isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="replace")
        self._told: dict[str, str] = {}  # by hazard
        self._tell_belief(None)
        if navigator.last_move:
            self.move(navigator.last_move, "The last move was")

    def ask(self) -> None:
        navigator = self._navigator
        print()
        self._say(
            f"You are at {navigator.location}, with a cost so far of {text.cost(navigator.cost)}."
        )
        if sense := navigator.sensing:
            self._say(f"Find out about this road from afar, at a cost of {text.cost(sense.cost)}:")
            name = street_name(navigator.instance.network, sense.road) or "the road"
            ends = " and ".join(sense.ends)
            self._say(f"  {sense.road:>4}  {name} between {ends}{self._risk(sense.road)}")
            return
        for each in _questions(navigator):
            way = _WAYS[each.get("oneway")].format(each["to"]) + self._risk(each["road"])
            self._say(f"  {each['road']:>4}  {each.get('name', 'the road')} {way}")

    def listen(self) -> str | None:
        prompt = "Which are blocked? " if self._navigator.unknown else "Any news? "
        try:
            if sys.stdin.isatty():
                return input(prompt)
            print(prompt, end="", flush=True)
            if (line := _read_line(sys.stdin.encoding)) is None:
                raise EOFError
            return line
        except (EOFError, KeyboardInterrupt) as ending:
            print()
            if isinstance(ending, KeyboardInterrupt):
                raise
            return None

    def parse(self, line: str) -> _Report | None:
        words = re.findall(r"[^\s,;]+", line.casefold())
        if words in (["quit"], ["q"]):
            return None
        if words in (["help"], ["?"]):
            raise InputError(_HELP)
        words = [] if words in (["none"], ["no"]) else words
        report: _Report = {key: [] for key in _KEYS}
        key = "blocked"
        for word in words:
            if word in report:
                key = word
            elif re.fullmatch("[0-9]{1,18}", word):
                report[key].append(int(word))
            else:
                raise InputError(f"{word!r} is not a road's number; type help to see how to answer")
        if words and words[-1] in report:
            raise InputError(f"put the roads' numbers after {words[-1]!r}")
        self._echo_news(report)
        return report

    def refuse(self, error: InputError) -> None:
        for line in str(error).splitlines():
            self._say(line[:1].upper() + line[1:].removesuffix(".") + ".")

    def heard(self, before: Belief) -> None:
        self._tell_belief(before)

    def move(self, move: Move, lead: str = "Go") -> None:
        roads = f"road{'s' * (len(move.roads) > 1)} {', '.join(map(str, move.roads))}"
        self._say(f"{lead} {' → '.join(move.path)}, by {roads}.")
        instance = self._navigator.instance
        if streets := streets_along(instance.network, move.roads):
            self._say(f"That is along {', then '.join(streets)}.")
        if move.estimate is not None:
            to = "the trip's end" if instance.can_give_up or instance.goals[1:] else "the goal"
            estimate = text.cost(move.estimate)
            self._say(f"The estimated cost from {move.path[0]} to {to} is {estimate}.")

    def end(self) -> None:
        navigator = self._navigator
        instance, cost = navigator.instance, f"The trip cost {text.cost(navigator.cost)}"
        several = len(instance.goals) > 1
        cut_off = "Every goal is cut off" if several else "The goal is cut off"
        print()
        if navigator.status == "done":
            self._say(f"That reaches the goal{f' {navigator.location}' * several}. {cost}.")
        elif navigator.status == "gave_up":
            reason = cut_off if navigator.cut_off else "Going on is judged to be dearer"
            self._say(f"{reason}, so give up at {navigator.location}.")
            self._say(f"{cost}, of which {text.cost(instance.give_up_cost)} is for giving up.")
        else:
            self._say(f"{cut_off}. {cost}.")
        self._say(f"To see it again: ctpd replay {navigator.run}")

    def _tell_belief(self, before: Belief | None) -> None:
        """Of each hazard, only when it reads otherwise than the last time."""
        for outlook in beliefs.outlooks(self._navigator._belief, before):
            if (line := beliefs.as_line(outlook).plain) != self._told.get(outlook.hazard):
                self._told[outlook.hazard] = line
                self._say(f"Scenarios of {line}.")

    def _risk(self, road: int) -> str:
        """Only with hazards does it change along the way."""
        chance = beliefs.percent(self._navigator.chance_blocked(road))
        return f" ({chance} likely to be blocked)" if self._navigator.instance.hazards else ""

    def _echo_news(self, report: _Report) -> None:
        """A mistyped number would otherwise pass as news of a distant road."""
        instance, here = self._navigator.instance, self._navigator.unknown
        for state, roads in report.items():
            for road in (road for road in roads if road not in here and road < len(instance.roads)):
                self._say(
                    f"News: road {road}, {describe_road(instance.network, road)}, is {state}."
                )

    def _say(self, words: str) -> None:
        print(text.plain(words), flush=True)


def _read_line(encoding: str) -> str | None:
    """None at the end of input. Too long a line is passed over in pieces, and then refused."""
    line = rest = sys.stdin.buffer.readline(_LONGEST_LINE + 1)
    if len(line.removesuffix(b"\n")) <= _LONGEST_LINE:
        return line.decode(encoding, errors="replace") if line else None
    while rest and not rest.endswith(b"\n"):
        rest = sys.stdin.buffer.readline(_LONGEST_LINE)
    raise InputError(f"a line may have at most {_LONGEST_LINE:,} bytes")


def converse(navigator: Navigator, as_json: bool) -> None:
    """Until the trip or the input ends."""
    traveller = _Robot(navigator) if as_json else _Person(navigator)
    while navigator.status == "running":
        traveller.ask()
        before = navigator._belief
        try:
            line = traveller.listen() if sys.stdin else None
            report = None if line is None else traveller.parse(line)
            if report is None:
                return
            with redirect_stdout(sys.stderr):  # a plug-in may print
                move = navigator.observe(report["blocked"], report["open"])
        except InputError as error:
            traveller.refuse(error)
        else:
            traveller.heard(before)
            if isinstance(move, Move):
                traveller.move(move)
    traveller.end()
