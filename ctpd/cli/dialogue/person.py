"""What a person can say, and is told, at either kind of prompt."""

import io
import re
import sys
from abc import abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, ClassVar

from ctpd.api.arguments import require_free
from ctpd.api.navigator import Navigator, Route
from ctpd.cli.dialogue.base import Dialogue, read_line
from ctpd.errors import InputError
from ctpd.geo.places import roads_named
from ctpd.live.forecast import forecast_at
from ctpd.live.reports import road_number
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED
from ctpd.model.network import cost_after
from ctpd.model.units import METRES, SECONDS, format_cost
from ctpd.streets.directions import plain_cost
from ctpd.ui import beliefs, text
from ctpd.ui.itinerary import RouteScreen, describe_forecast, describe_travel
from ctpd.ui.names import describe_goals, describe_place, describe_stretch
from ctpd.ui.notices import spinning

_LONGEST_FILE_NAME = 1000  # characters


class PersonDialogue(Dialogue):
    """The commands that both prompts take, and all that is said around the questions."""

    how_to_see_more: ClassVar[str]  # of the directions

    def __init__(self, navigator: Navigator, route_file: Path | None) -> None:
        super().__init__(navigator, route_file)
        instance = navigator.trip.instance
        self.network, self.has_streets = instance.network, bool(instance.network.road_names)
        self._console = text.make_console()
        self._screen = RouteScreen(self._console)
        self._told: dict[str, str] = {}  # by hazard, its scenarios' chances as they were last said
        self._saved: set[Path] = set()
        self._a_road = "STREET" if self.has_streets else "road N"
        start, goals = self.place(instance.start), describe_goals(self.trip.belief.instance)
        self.say(f"Run {navigator.run}, from {start} to {goals} on {instance.name}.")
        with suppress(ImportError):
            import readline  # noqa: F401  (importing it gives `input` line editing)
        if isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="replace")
        self._tell_scenarios(None)

    @abstractmethod
    def ask_on_the_way(self) -> None:
        """Print the next question of a trip that is running."""

    @abstractmethod
    def how_to_answer(self) -> str:
        """Return the part of the help that is this prompt's own."""

    @abstractmethod
    def prompt(self) -> str:
        """Return the words after which the person types."""

    @abstractmethod
    def hear_report(self, words: str) -> None:
        """Act on a line that is none of the commands."""

    @abstractmethod
    def change(self, **news: Any) -> None:
        """Tell the navigator of news, which is given as the arguments of `Navigator.change`."""

    def may_reopen(self) -> bool:
        if self.navigator.status == "stranded":  # a script that is piped in expects the end
            return bool(sys.stdin and sys.stdin.isatty())
        return self.navigator.status == "gave_up"

    def ask(self) -> None:
        if self.trip.is_running:
            self.ask_on_the_way()
            return
        print()
        self._tell_why_to_give_up()
        go_on = "" if self.navigator.cut_off else "go on, "
        self.say(f"Enter ends the trip. Or say {go_on}undo, reopened {self._a_road} or goal PLACE.")

    def listen(self) -> str | None:
        prompt, line = self.prompt() if self.trip.is_running else "> ", None
        try:
            if sys.stdin.isatty():
                with suppress(EOFError):
                    line = input(prompt)
            else:
                print(prompt, end="", flush=True)
                line = read_line(sys.stdin.encoding)
        except KeyboardInterrupt:
            print()
            raise
        if line is None:
            print()
        return line

    def hear(self, line: str) -> bool:
        words, has_ended = line.removeprefix("\ufeff").strip(), not self.trip.is_running
        bare = " ".join(re.findall(r"[^\s,;]+", words.casefold()))
        if bare in ("quit", "q") or (has_ended and not bare):
            return False
        if bare in ("help", "?"):
            print(self.how_to_answer(), help_rows(self._shared_help()), sep="\n")
            return True
        for pattern, action in self.commands().items():
            if match := re.fullmatch(pattern, words, re.IGNORECASE | re.DOTALL):
                action(*match.groups())
                return True
        if has_ended:
            raise InputError("type help to see what you can say, or press Enter to end the trip")
        self.hear_report(words)
        return True

    def refuse(self, error: InputError) -> None:
        for line in str(error).splitlines():
            if re.match(r"[a-z]+ ", line):  # and so does not begin with a file's name
                line = line[0].upper() + line[1:]
            self.say(line if line.endswith((".", "?")) else f"{line}.")

    def end(self) -> None:
        status, now = self.navigator.status, self.trip.now
        print()
        if status == "done":
            goal = f" {self.place(now.belief.location)}" if self.navigator.goals[1:] else ""
            verb = {METRES: "was", SECONDS: "took"}.get(self.network.unit or "", "cost")
            travel = self.cost(cost := cost_after(0.0, now.trail))
            if cost != plain_cost(self.network, now.trail):
                travel += ", with backing out counted twice"
            self.say(f"That reaches the goal{goal}. The trip {verb} {travel}.")
        else:
            ending = "You gave up" if status == "gave_up" else self._describe_cut_off()
            self.say(f"{ending}, after {self.travel_so_far()}.")
        self.say(f"To see it again: ctpd replay {self.navigator.run}")

    def commands(self) -> dict[str, Callable[..., None]]:
        """Return the action of each pattern, whose groups are that action's arguments."""
        return {
            r"undo": self.undo,
            r"go\s+on": self._go_on,
            r"route": self.show_route,
            r"map": self._show_map,
            r"save\s+(.+)": self._save_route,
            r"closed\s+(.+)": self._close_roads,
            r"reopened\s+(.+)": self.reopen_roads,
            r"(?:i\s+am\s+|i'm\s+)?at\s+(.+)": self.move_to,
            r"(?:goal|go\s+to)\s+(.+)": self._set_goal,
        }

    def undo(self) -> None:
        """Take back the last answer."""
        with self.changing_trip() as navigator:
            navigator.undo()
        self.say("Your last answer is taken back.")

    def move_to(self, place: str) -> None:
        """Take it that the traveller is at that place."""
        self.change(at=place)

    def roads_meant(self, words: str) -> list[int]:
        """Return the roads of the street that the words name, or the road that they number."""
        if match := re.fullmatch(r"(?:road\s+)?([0-9]{1,18})", words, re.IGNORECASE):
            return [road_number(self.network, int(match[1]))]
        if not self.has_streets:
            raise InputError("the map names no streets, so give a road's number, as in road 7")
        return roads_named(self.network, words)

    def reopen_roads(self, words: str) -> None:
        """Take it that a road is open, or that the blocked parts of a street are."""
        roads = self.roads_meant(words)
        if len(roads) > 1:
            roads = [road for road in roads if self.trip.belief.status[road] == BLOCKED]
        if not roads:
            raise InputError(f"no part of {words:.60} is known to be blocked")
        self.change(open=roads)
        self.say(f"Open: {describe_stretch(self.network, roads)}.")

    @contextmanager
    def changing_trip(self) -> Iterator[Navigator]:
        before = self.trip.belief
        with super().changing_trip() as navigator:
            yield navigator
        self._tell_scenarios(before)

    def show_route(self, *, next_page: bool = False) -> None:
        """Print the first page of the directions, or the next."""
        if left := self._screen.show_directions(self.require_route(), next_page=next_page):
            self.say(f"   and {text.count(left, 'more step')}: {self.how_to_see_more}.")

    def require_route(self) -> Route:
        """Return the route ahead. Raises InputError while there is none."""
        if self.navigator.route is None:
            raise InputError("there is no route until the next move is given")
        return self.navigator.route

    def ask_to_sense(self) -> bool:
        """Ask about the road that is to be sensed, and return False if there is none."""
        sense = self.navigator.sensing
        if sense:
            self.say(f"Find out about this road from afar, at a cost of {self.cost(sense.cost)}:")
            (question,) = self.questions()
            name, ends = question.get("name", "the road"), " and ".join(sense.ends)
            self.say(f"  {sense.road:>4}  {name} between {ends}{describe_risk(question)}")
        return sense is not None

    def travel_so_far(self) -> str:
        """Describe how far the traveller has come, apart from any price of sensing or giving up."""
        return describe_travel(cost_after(0.0, self.trip.now.trail), self.network.unit)

    def cost(self, cost: float) -> str:
        """Write a cost in the map's unit."""
        return format_cost(cost, self.network.unit)

    def place(self, location: int) -> str:
        """Name a location as a person would know it."""
        return describe_place(self.network, location)

    def say(self, words: str) -> None:
        """Print a sentence, in which the map's text stays text."""
        if self._console.is_terminal:
            self._console.print(text.plain(words))  # which breaks lines between words
        else:
            print(text.plain(words), flush=True)

    def _shared_help(self) -> dict[str, str]:
        """Return the meanings of the commands of both prompts, as they apply to this map."""
        places = ["a name"]
        closed, reopened = "you have heard that it is closed", "it is open again"
        if self.network.coordinates:
            places.append("LAT,LON" if self.network.geographic else "X,Y")
        if self.has_streets:
            places.append("STREET & STREET")
            closed += "; also closed road 123"
            reopened += "; also reopened road 123"
        formats = ".gpx or .geojson" if self.network.geographic else ".geojson"
        return {
            f"closed {self._a_road}": closed,
            f"reopened {self._a_road}": reopened,
            "at PLACE": f"you are elsewhere: {', or '.join(places)}",
            "goal PLACE": "go there instead",
            "undo": "take back your last answer",
            "go on": "do not give up while a way may be open",
            "route, map": "show the directions, or a large map",
            "save FILE": f"write the route as {formats}",
            "quit": "stop for now",
        }

    def _show_map(self) -> None:
        self._screen.show_map(self.trip.now, self.navigator.route)

    def _save_route(self, name: str) -> None:
        """Write the route to a new file, or to one that this dialogue has written before."""
        if "\0" in name or len(name) > _LONGEST_FILE_NAME:
            raise InputError(f"{name!r:.60} cannot be a file's name")
        route = self.require_route()
        try:
            path = Path(name.strip("'\"")).expanduser()
            if path.exists() and path not in self._saved:
                raise InputError(f"the file {path} exists; choose another name")
            require_free(path, may_replace=True)
        except (OSError, RuntimeError) as error:
            cause = getattr(error, "strerror", error)
            raise InputError(f"cannot write {name:.60}: {cause}") from None
        route.save(path)
        self._saved.add(path)
        self.say(f"The route is in {path}.")

    def _close_roads(self, words: str) -> None:
        roads = self.roads_meant(words)
        self.change(blocked=roads)
        self.say(f"Closed: {describe_stretch(self.network, roads)}.")

    def _set_goal(self, place: str) -> None:
        with spinning("Preparing for the new goal"):
            self.change(goal=place)
        self.say(f"The goal is now {describe_goals(self.trip.belief.instance)}.")

    def _go_on(self) -> None:
        if self.navigator.cut_off:
            raise InputError("no way is left to go on by")
        self.change(go_on=True)
        self.say("From here on, you will be told to give up only if no way is left.")

    def _describe_cut_off(self) -> str:
        return "Every goal is cut off" if self.navigator.goals[1:] else "The goal is cut off"

    def _tell_why_to_give_up(self) -> None:
        frame, here = self.trip.advice, self.place(self.trip.belief.location)
        if self.navigator.cut_off or not frame:
            self.say(f"{self._describe_cut_off()}, so give up at {here}.")
            return
        forecast = forecast_at(frame, self.trip.policy_at(frame), (), 0.0, follows=False)
        self.say(f"Going on is judged to be dearer, so give up at {here}.")
        self.say(f"If you go on, you are {describe_forecast(forecast, self.network.unit)}.")

    def _tell_scenarios(self, before: Belief | None) -> None:
        """Print the scenarios' chances of each hazard for which they now read otherwise."""
        for outlook in beliefs.outlooks(self.trip.belief, before):
            line = beliefs.as_line(outlook).plain
            if line != self._told.get(outlook.hazard):
                self._told[outlook.hazard] = line
                self.say(f"Scenarios of {line}.")


def describe_risk(question: dict[str, Any]) -> str:
    """Return a question's chance of a block in brackets. It has one only where hazards move it."""
    if "chance_blocked" not in question:
        return ""
    return f" ({beliefs.percent(question['chance_blocked'])} likely to be blocked)"


def help_rows(meanings: dict[str, str]) -> str:
    """Lay out what can be said and what it means, in two columns."""
    return "\n".join(f"  {words:<18}{meaning}" for words, meaning in meanings.items())
