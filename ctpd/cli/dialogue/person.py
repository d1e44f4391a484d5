"""What a person can say, and is told, at either kind of prompt."""

import io
import re
import sys
from abc import abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from ctpd.api.navigator import Navigator
from ctpd.api.outputs import require_free
from ctpd.api.places import roads_named
from ctpd.api.route import Route, chance_reachable
from ctpd.cli.dialogue.route_screen import RouteScreen
from ctpd.cli.dialogue.traveller import Traveller, read_line
from ctpd.errors import InputError
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED
from ctpd.ui import beliefs, text
from ctpd.ui.itinerary import rough_percent
from ctpd.ui.names import describe_goals, describe_place, describe_stretch
from ctpd.ui.spinner import spinning

_UNSAMPLED = 0.001  # the chance of what no sample showed, though it may happen


class Person(Traveller):
    def __init__(self, navigator: Navigator, route_file: Path | None) -> None:
        super().__init__(navigator, route_file)
        self._console, instance = text.make_console(), navigator.instance
        self._told: dict[str, str] = {}  # by hazard
        self._saved: set[Path] = set()
        self._screen = RouteScreen(navigator, self._console)
        self.has_streets = bool(instance.network.road_names)
        start, goals = self.place(instance.start), describe_goals(navigator._belief.instance)
        self.say(f"Run {navigator.run}, from {start} to {goals} on {instance.name}.")
        if instance.can_give_up:
            self.say(f"Giving up costs {text.cost(instance.give_up_cost)}.")
        with suppress(ImportError):
            import readline  # noqa: F401  (importing it gives `input` line editing)
        if isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="replace")
        self._tell_belief(None)

    @abstractmethod
    def ask_on_the_way(self) -> None: ...

    @abstractmethod
    def how_to_answer(self) -> str: ...

    @abstractmethod
    def prompt(self) -> str: ...

    @abstractmethod
    def hear_report(self, words: str) -> None:
        """A line that is none of the commands."""

    @abstractmethod
    def change(self, **news: Any) -> None:
        """Takes the arguments of `Navigator.change`."""

    def may_take_it_up(self) -> bool:
        """A script that is piped in expects a stranded trip to end."""
        status, is_typed = self.navigator.status, bool(sys.stdin and sys.stdin.isatty())
        return status == "gave_up" or (status == "stranded" and is_typed)

    def ask(self) -> None:
        if self.navigator.status == "running":
            self.ask_on_the_way()
            return
        print()
        self._tell_why()
        go_on = "go on, " * (not self.navigator.cut_off)
        self.say(f"Enter ends the trip. Or say {go_on}undo, reopened {self._road} or goal PLACE.")

    def listen(self) -> str | None:
        prompt = self.prompt() if self.navigator.status == "running" else "> "
        try:
            if sys.stdin.isatty():
                return input(prompt)
            print(prompt, end="", flush=True)
            if (line := read_line(sys.stdin.encoding)) is None:
                raise EOFError
            return line
        except (EOFError, KeyboardInterrupt) as ending:
            print()
            if isinstance(ending, KeyboardInterrupt):
                raise
            return None

    def hear(self, line: str) -> bool:
        words, has_ended = line.removeprefix("\ufeff").strip(), self.navigator.status != "running"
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

    def commands(self) -> dict[str, Callable[..., None]]:
        """By pattern, whose groups are the arguments."""
        return {
            r"undo": self.undo,
            r"go\s+on": self._go_on,
            r"route": self.show_route,
            r"map": self._screen.show_map,
            r"save\s+(.+)": self._save,
            r"closed\s+(.+)": self._closed,
            r"reopened\s+(.+)": self.reopened,
            r"(?:i\s+am\s+|i'm\s+)?at\s+(.+)": self.at,
            r"(?:goal|go\s+to)\s+(.+)": self._goal,
        }

    def undo(self) -> None:
        with self.telling() as navigator:
            navigator.undo()
        self.say("Your last answer is taken back.")

    def at(self, place: str) -> None:
        self.change(at=place)

    def roads_meant(self, words: str) -> list[int]:
        """A street, or a road by its number."""
        network = self.navigator.instance.network
        if match := re.fullmatch(r"(?:road\s+)?([0-9]{1,18})", words, re.IGNORECASE):
            self.navigator.chance_blocked(road := int(match[1]))  # which refuses a wrong number
            return [road]
        if not network.road_names:
            raise InputError("the map names no streets, so give a road's number, as in road 7")
        return roads_named(network, words)

    def reopened(self, words: str) -> None:
        roads, status = self.roads_meant(words), self.navigator._belief.status
        if len(roads) > 1 and not (roads := [at for at in roads if status[at] == BLOCKED]):
            raise InputError(f"no part of {words:.60} is known to be blocked")
        self.change(open=roads)
        self.say(f"Open: {describe_stretch(self.navigator.instance.network, roads)}.")

    def refuse(self, error: InputError) -> None:
        for line in str(error).splitlines():
            if re.match(r"[a-z]+ ", line):  # and so does not begin with a file's name
                line = line[0].upper() + line[1:]
            self.say(line.removesuffix(".") + "." * (line[-1:] != "?"))

    def end(self) -> None:
        navigator, cost = self.navigator, f"The trip cost {text.cost(self.navigator.cost)}"
        print()
        if navigator.status == "done":
            goal = f" {self.place(navigator._belief.location)}" * (len(navigator.goals) > 1)
            self.say(f"That reaches the goal{goal}. {cost}.")
        elif navigator.status == "gave_up":
            price = text.cost(navigator.instance.give_up_cost)
            self.say(f"{cost}, of which {price} is for giving up.")
        else:
            self.say(f"{self._cut_off()}. {cost}.")
        self.say(f"To see it again: ctpd replay {navigator.run}")

    @contextmanager
    def telling(self) -> Iterator[Navigator]:
        before = self.navigator._belief
        with super().telling() as navigator:
            yield navigator
        self._tell_belief(before)

    def show_route(self, *, next_page: bool = False) -> None:
        if left := self._screen.show_directions(self.require_route(), next_page=next_page):
            self.say(f"   and {text.count(left, 'more step')}: {self.more}.")

    @property
    def more(self) -> str:
        """How to see the next page of directions."""
        return "say more"

    def require_route(self) -> Route:
        if not (route := self.navigator.route):
            raise InputError("there is no route until the next move is given")
        return route

    def ask_to_sense(self) -> bool:
        """False if no road is to be sensed."""
        if sense := self.navigator.sensing:
            self.say(f"Find out about this road from afar, at a cost of {text.cost(sense.cost)}:")
            (question,) = self.questions()
            name, ends = question.get("name", "the road"), " and ".join(sense.ends)
            self.say(f"  {sense.road:>4}  {name} between {ends}{self.risk(question)}")
        return bool(sense)

    def risk(self, question: dict[str, Any]) -> str:
        """Only with hazards does it change along the way."""
        if "chance_blocked" not in question:
            return ""
        return f" ({beliefs.percent(question['chance_blocked'])} likely to be blocked)"

    def place(self, location: int) -> str:
        return describe_place(self.navigator.instance.network, location)

    def say(self, words: str) -> None:
        if self._console.is_terminal:
            self._console.print(text.plain(words))  # which breaks lines between words
        else:
            print(text.plain(words), flush=True)

    @property
    def _road(self) -> str:
        return "STREET" if self.has_streets else "road N"

    def _shared_help(self) -> dict[str, str]:
        """Only what makes sense on this map."""
        network = self.navigator.instance.network
        places = ["a name"]
        places += ["LAT,LON" if network.geographic else "X,Y"] * bool(network.coordinates)
        places += ["STREET & STREET"] * self.has_streets
        also = "; also {} road 123" * self.has_streets
        return {
            f"closed {self._road}": f"you have heard that it is closed{also.format('closed')}",
            f"reopened {self._road}": f"it is open again{also.format('reopened')}",
            "at PLACE": f"you are elsewhere: {', or '.join(places)}",
            "goal PLACE": "go there instead",
            "undo": "take back your last answer",
            "go on": "do not give up while a way may be open",
            "route, map": "show the directions, or a large map",
            "save FILE": f"write the route as {'.gpx or ' * network.geographic}.geojson",
            "quit": "stop for now",
        }

    def _save(self, name: str) -> None:
        if "\0" in name or len(name) > 1000:
            raise InputError(f"{name!r:.60} cannot be a file's name")
        path, route = Path(name.strip("'\"")), self.require_route()
        try:
            if (path := path.expanduser()).exists() and path not in self._saved:
                raise InputError(f"the file {path} exists; choose another name")
            require_free(path, may_replace=True)
        except (OSError, RuntimeError) as error:
            cause = getattr(error, "strerror", error)
            raise InputError(f"cannot write {name:.60}: {cause}") from None
        route.save(path)
        self._saved.add(path)
        self.say(f"The route is in {path}.")

    def _closed(self, words: str) -> None:
        self.change(blocked=(roads := self.roads_meant(words)))
        self.say(f"Closed: {describe_stretch(self.navigator.instance.network, roads)}.")

    def _goal(self, place: str) -> None:
        with spinning("Preparing for the new goal"):
            self.change(goal=place)
        self.say(f"The goal is now {describe_goals(self.navigator._belief.instance)}.")

    def _go_on(self) -> None:
        if self.navigator.cut_off:
            raise InputError("no way is left to go on by")
        self.change(go_on=True)
        self.say("From here on, you will be told to give up only if no way is left.")

    def _cut_off(self) -> str:
        return "Every goal is cut off" if self.navigator.goals[1:] else "The goal is cut off"

    def _tell_why(self) -> None:
        navigator, frame = self.navigator, self.navigator._advice
        here = self.place(navigator._belief.location)
        if navigator.cut_off or not frame:
            self.say(f"{self._cut_off()}, so give up at {here}.")
            return
        self.say(f"Going on is judged to be dearer, so give up at {here}.")
        estimates = [each.estimate for each in frame.stored.candidates[:-1] if each.estimate]
        best = f", and the best move {text.cost(min(estimates))}" if estimates else ""
        self.say(f"Giving up costs {text.cost(navigator.instance.give_up_cost)}{best}.")
        chance = max(chance_reachable(frame), _UNSAMPLED)
        self.say(f"The chance that some way is open is about {rough_percent(chance)}.")

    def _tell_belief(self, before: Belief | None) -> None:
        """Of each hazard, only when it reads otherwise than the last time."""
        for outlook in beliefs.outlooks(self.navigator._belief, before):
            if (line := beliefs.as_line(outlook).plain) != self._told.get(outlook.hazard):
                self._told[outlook.hazard] = line
                self.say(f"Scenarios of {line}.")


def help_rows(meanings: dict[str, str]) -> str:
    return "\n".join(f"  {words:<18}{meaning}" for words, meaning in meanings.items())
