"""JSON whose objects know their line, and whose fields are read with checks."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ctpd.errors import InputError, unknown_word

_MAX_DEPTH = 100
_TOKEN = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?|[][{}\n]')


class JsonObject:
    __slots__ = ("fields", "line", "path")

    def __init__(self, path: Path, line: int, pairs: list[tuple[str, Any]]) -> None:
        self.path, self.line = path, line
        self.fields: dict[str, Any] = {}
        for key, value in pairs:
            if key in self.fields:
                raise self.error(f"the key {key!r} appears twice")
            self.fields[key] = value

    def __repr__(self) -> str:
        """For messages that quote a field's value."""
        return "{…}"

    def has(self, key: str) -> bool:
        return self.fields.get(key) is not None

    def error(self, message: str) -> InputError:
        return InputError(f"{self.path}, line {self.line}: {message}")

    def allow_only(self, keys: Sequence[str]) -> None:
        for key in self.fields:
            if key not in keys:
                raise self.error(unknown_word("key", key, keys))

    def number(self, key: str) -> float:
        value = self._field(key, (int, float), "a number")
        return float(str(value))  # an integer too large for a float becomes infinite

    def name(self, key: str) -> str:
        return str(self._field(key, (str, int), "a string or a whole number"))

    def as_name(self, value: Any) -> str:
        """For an item of one of its lists."""
        if type(value) not in (str, int):
            raise self.error(f"a location's name must be a string or a whole number: {value!r:.40}")
        return str(value)

    def items(self, key: str) -> list[Any]:
        return list(self._field(key, (list,), "a list"))

    def flag(self, key: str) -> bool:
        return self.has(key) and bool(self._field(key, (bool,), "true or false"))

    def objects(self, key: str) -> list["JsonObject"]:
        items = self.items(key)
        if not all(isinstance(item, JsonObject) for item in items):
            raise self.error(f"every item of {key!r} must be an object")
        return items

    def _field(self, key: str, types: tuple[type, ...], expected: str) -> Any:
        if key not in self.fields:
            raise self.error(f"the key {key!r} is missing")
        value = self.fields[key]
        if type(value) not in types:
            nested = {list: "a list", JsonObject: "an object"}.get(type(value))
            raise self.error(f"{key!r} must be {expected}, not {nested or json.dumps(value)[:40]}")
        return value


def parse_json_object(path: Path, text: str) -> JsonObject:
    lines = iter(_lines_of_objects(path, text))
    try:
        value = json.loads(
            text, object_pairs_hook=lambda pairs: JsonObject(path, next(lines), pairs)
        )
    except json.JSONDecodeError as error:
        cut_off = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the file ends too early. Is it cut off?" if cut_off else error.msg
        raise InputError(f"{path}, line {error.lineno}: not valid JSON: {cause}") from None
    except ValueError:
        raise InputError(f"{path}: a number in the JSON has too many digits") from None
    if not isinstance(value, JsonObject):
        raise InputError(f"{path}, line 1: the file should hold one JSON object")
    return value


def _lines_of_objects(path: Path, text: str) -> list[int]:
    """The line on which each object opens, in the order in which the parser closes them."""
    line, opened, closed = 1, [], []
    for token in map(re.Match.group, _TOKEN.finditer(text)):
        if token == "\n":
            line += 1
        elif token in ("{", "["):
            opened.append(line)
            if len(opened) > _MAX_DEPTH:
                raise InputError(
                    f"{path}, line {line}: nested too deeply, past {_MAX_DEPTH} levels"
                )
        elif token in ("}", "]") and opened:
            start = opened.pop()
            closed += [start] * (token == "}")
    return closed
