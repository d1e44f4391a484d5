"""What every dialogue has."""

import logging
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Any

from ctpd.api.navigator import Navigator
from ctpd.errors import InputError
from ctpd.ui.names import street_name
from ctpd.ui.notices import notices

_LONGEST_LINE = 2**20  # bytes: room for news of 130,000 roads
_log = logging.getLogger(__name__)


class Traveller(ABC):
    def __init__(self, navigator: Navigator, route_file: Path | None) -> None:
        self.navigator, self._route_file = navigator, route_file
        self._keep_route_file()

    @abstractmethod
    def ask(self) -> None: ...

    @abstractmethod
    def listen(self) -> str | None:
        """None at the end of input."""

    @abstractmethod
    def hear(self, line: str) -> bool:
        """Acts on the line, or raises InputError and changes nothing. False is to stop for now."""

    @abstractmethod
    def refuse(self, error: InputError) -> None: ...

    @abstractmethod
    def end(self) -> None: ...

    def may_take_it_up(self) -> bool:
        """Whether it is still asked, now that the trip has ended."""
        return False

    def end_if_at_a_goal(self) -> None:
        """For a trip that is taken up there, where no road is left to ask about."""
        if self.navigator.status == "running" and self.navigator.location in self.navigator.goals:
            self.navigator.observe()

    @contextmanager
    def telling(self) -> Iterator[Navigator]:
        """Around whatever may change the trip."""
        with redirect_stdout(sys.stderr):  # a plug-in may print
            yield self.navigator
        self._keep_route_file()

    def questions(self) -> list[dict[str, Any]]:
        """The roads to look at, with the name and the direction of those that have one."""
        navigator = self.navigator
        oneway, questions = {} if navigator.sensing else navigator.oneway, []
        for road, to in navigator.unknown.items():
            name = street_name(navigator.instance.network, road)
            details = {"name": name, "oneway": oneway.get(road)}
            questions.append({"road": road, "to": to} | {k: v for k, v in details.items() if v})
            if navigator.instance.hazards:
                questions[-1]["chance_blocked"] = navigator.chance_blocked(road)
        return questions

    def _keep_route_file(self) -> None:
        if self._route_file and (route := self.navigator.route):
            try:
                with notices.once_each():
                    route.save(self._route_file)
            except InputError as error:  # the move is stored, and must still be given
                _log.warning("%s", error)


def read_line(encoding: str) -> str | None:
    """None at the end of input. Too long a line is passed over in pieces, and then refused."""
    line = rest = sys.stdin.buffer.readline(_LONGEST_LINE + 1)
    if len(line.removesuffix(b"\n")) <= _LONGEST_LINE:
        return line.decode(encoding, errors="replace") if line else None
    while rest and not rest.endswith(b"\n"):
        rest = sys.stdin.buffer.readline(_LONGEST_LINE)
    raise InputError(f"a line may have at most {_LONGEST_LINE:,} bytes")
