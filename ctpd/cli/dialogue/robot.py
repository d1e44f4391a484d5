"""The dialogue with a robot, in JSON Lines."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ctpd.api.navigator import Move, Navigator
from ctpd.cli.dialogue.base import Dialogue, read_line
from ctpd.errors import InputError, unknown_word
from ctpd.live.reports import STATES, describe_misfit
from ctpd.ui import beliefs

_KEYS = *STATES, "changed", "undo", "at", "goal", "go_on"


class RobotDialogue(Dialogue):
    def __init__(self, navigator: Navigator, route_file: Path | None) -> None:
        super().__init__(navigator, route_file)
        # A client that crashed may never have heard the last move.
        move = navigator.last_move
        self._reminder = {"last_move": _as_json(move)} if move else {}
        self._warning: str | None = None  # for the next message
        self.end_if_at_a_goal()

    def ask(self) -> None:
        if sense := self.navigator.sensing:
            self._say("sense", **asdict(sense))
        at, run = self.navigator.location, self.navigator.run
        self._say_with_belief("ask", at=at, unknown=self.questions(), run=run, **self._reminder)

    def listen(self) -> str | None:
        return read_line("utf-8-sig")

    def hear(self, line: str) -> bool:
        said, before, move = _parse(line), self.trip.now, None
        report = {state: said.pop(state) for state in STATES if state in said}
        changed = said.pop("changed", {})
        key = next(iter(said), None)
        if said and any(report.values()):
            raise InputError(f"a line with {key!r} lists roads only in 'changed'")
        with self.changing_trip() as navigator:
            if "undo" in said:
                if len(said) > 1 or any(changed.values()):
                    raise InputError("a line with 'undo' says nothing else")
                navigator.undo()
            elif said:
                navigator.change(**changed, **said)
                if report and self.trip.now.step == before.step:  # else it would be asked for ever
                    raise InputError(f"a line with {key!r} is no answer; leave that out")
            else:
                navigator.observe(**report, changed=changed)
                move = navigator.last_move
        self._reminder, self._warning = {}, describe_misfit(self.trip.belief, before.belief)
        if move:
            self._say_with_belief("move", **_as_json(move))
        return True

    def refuse(self, error: InputError) -> None:
        self._say("error", message=str(error))

    def end(self) -> None:
        reminder = self._reminder if self.navigator.status == "done" else {}
        self._say_with_belief(self.navigator.status, cost=self.navigator.cost, **reminder)

    def _say_with_belief(self, kind: str, **fields: Any) -> None:
        """Send a message, with the scenarios' chances and any warning that is due."""
        if self._warning:
            fields["warning"], self._warning = self._warning, None
        self._say(kind, **fields, **beliefs.as_json(self.trip.belief))

    def _say(self, kind: str, **fields: Any) -> None:
        print(json.dumps({"type": kind, **fields}), flush=True)


def _as_json(move: Move) -> dict[str, Any]:
    """Return a move's fields. Only one that backs out says so."""
    return {key: each for key, each in asdict(move).items() if each is not False}


def _parse(line: str) -> dict[str, Any]:
    """Return a line's object, with a repeated key's lists joined, and false or null left out."""
    try:
        pairs = json.loads(line, object_pairs_hook=tuple)
    except (ValueError, RecursionError):
        pairs = None
    if not isinstance(pairs, tuple):
        raise InputError('the answer must be one JSON object on a line, such as {"blocked": [0]}')
    said: dict[str, Any] = {}
    for key, value in pairs:
        if key not in _KEYS:
            raise InputError(unknown_word("key", key, _KEYS))
        if key in STATES:
            _add_roads(said, key, value)
        elif key in ("undo", "go_on"):
            if not isinstance(value, bool):
                raise InputError(f"{key!r} must be true or false")
            if value:
                said[key] = value
        elif value is None:
            continue
        elif key == "changed":
            if not isinstance(value, tuple):
                raise InputError("""'changed' must be like {"blocked": [3], "open": [5]}""")
            for state, roads in value:
                _add_roads(said.setdefault(key, {}), state, roads)
        elif isinstance(value, list | tuple):
            raise InputError(f'{key!r} must be one place, such as "Depot", 12 or "41.15,-8.61"')
        else:
            said[key] = value
    return said


def _add_roads(lists: dict[str, Any], key: str, roads: object) -> None:
    if key not in STATES:
        raise InputError(f"in 'changed', {unknown_word('key', key, STATES)}")
    if not isinstance(roads, list):
        raise InputError(f"{key!r} must be a list of road numbers")
    lists.setdefault(key, []).extend(roads)
