"""What the dialogues with a person and with a robot have in common."""

import logging
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Any

from ctpd.api.navigator import Navigator
from ctpd.errors import InputError
from ctpd.streets.directions import street_name
from ctpd.ui.notices import notices

_LONGEST_LINE = 2**20  # bytes: room for news of 130,000 roads
_log = logging.getLogger(__name__)


class Dialogue(ABC):
    """One side of a conversation: it asks a question, reads a line, and acts on it."""

    def __init__(self, navigator: Navigator, route_file: Path | None) -> None:
        self.navigator, self.trip, self._route_file = navigator, navigator.trip, route_file
        self._write_route_file()

    @abstractmethod
    def ask(self) -> None:
        """Print the next question."""

    @abstractmethod
    def listen(self) -> str | None:
        """Read a line, or return None at the end of input."""

    @abstractmethod
    def hear(self, line: str) -> bool:
        """Act on the line, or raise InputError and change nothing. Return False to stop for now."""

    @abstractmethod
    def refuse(self, error: InputError) -> None:
        """Tell the traveller why its line was not taken."""

    @abstractmethod
    def end(self) -> None:
        """Tell the traveller how the trip ended."""

    def may_reopen(self) -> bool:
        """Tell whether the traveller is asked again, though the trip has ended."""
        return False

    def end_if_at_a_goal(self) -> None:
        """End a trip that is taken up at a goal, where no road is left to ask about."""
        if self.trip.is_running and self.navigator.location in self.navigator.goals:
            self.navigator.observe()

    @contextmanager
    def changing_trip(self) -> Iterator[Navigator]:
        """Wrap whatever may change the trip, and then bring the route's file up to date."""
        with redirect_stdout(sys.stderr):  # a plug-in may print
            yield self.navigator
        self._write_route_file()

    def questions(self) -> list[dict[str, Any]]:
        """Return the roads to look at, each with any name, direction and chance that it has."""
        navigator, questions = self.navigator, []
        oneway = {} if navigator.sensing else navigator.oneway
        for road, to in navigator.unknown.items():
            question: dict[str, Any] = {"road": road, "to": to}
            if name := street_name(navigator.trip.instance.network, road):
                question["name"] = name
            if road in oneway:
                question["oneway"] = oneway[road]
            if navigator.trip.instance.hazards:
                question["chance_blocked"] = navigator.chance_blocked(road)
            questions.append(question)
        return questions

    def _write_route_file(self) -> None:
        if self._route_file and (route := self.navigator.route):
            try:
                with notices.once_each():
                    route.save(self._route_file)
            except InputError as error:  # the move is stored, and must still be given
                _log.warning("%s", error)


def read_line(encoding: str) -> str | None:
    """Read a line of standard input, or return None at its end.

    Too long a line is passed over in pieces, and then refused.
    """
    line = rest = sys.stdin.buffer.readline(_LONGEST_LINE + 1)
    if len(line.removesuffix(b"\n")) <= _LONGEST_LINE:
        return line.decode(encoding, errors="replace") if line else None
    while rest and not rest.endswith(b"\n"):
        rest = sys.stdin.buffer.readline(_LONGEST_LINE)
    raise InputError(f"a line may have at most {_LONGEST_LINE:,} bytes")
