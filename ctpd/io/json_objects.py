"""JSON whose objects know their line, and whose fields are read with checks."""

import json
import re
from pathlib import Path
from typing import Any

from ctpd.errors import InputError

_MAX_DEPTH = 100
_TOKEN = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?|[][{}\n]')


class JsonObject:
    """An object of a JSON file. Its methods refuse a value that is missing or of another type."""

    __slots__ = ("fields", "line", "path")

    def __init__(self, path: Path, line: int, pairs: list[tuple[str, Any]]) -> None:
        self.path, self.line = path, line
        self.fields: dict[str, Any] = {}
        for key, value in pairs:
            if key in self.fields:
                raise self.error(f"the key {key!r} appears twice")
            self.fields[key] = value

    def __repr__(self) -> str:
        """Stand for the object in a message that quotes a value."""
        return "{…}"

    def has(self, key: str) -> bool:
        """Tell whether the key is there, with a value that is not null."""
        return self.fields.get(key) is not None

    def error(self, message: str) -> InputError:
        return InputError(f"{self.path}, line {self.line}: {message}")

    def number(self, key: str) -> float:
        value = self._field(key, (int, float), "a number")
        return float(str(value))  # an integer too large for a float becomes infinite

    def name(self, key: str) -> str:
        """Return a string or a whole number as text."""
        return str(self._field(key, (str, int), "a string or a whole number"))

    def optional_number(self, key: str) -> float | None:
        return self.number(key) if self.has(key) else None

    def optional_name(self, key: str) -> str | None:
        return self.name(key) if self.has(key) else None

    def names(self, key: str) -> list[str]:
        """Return a list of strings or whole numbers as text. It is empty if the key is absent."""
        values = self.items(key) if self.has(key) else []
        for value in values:
            if type(value) not in (str, int):
                raise self.error(f"a name must be a string or a whole number: {value!r:.40}")
        return [str(value) for value in values]

    def child(self, key: str) -> "JsonObject":
        """Return the object under the key."""
        child: JsonObject = self._field(key, (JsonObject,), "an object")
        return child

    def items(self, key: str) -> list[Any]:
        """Return the list under the key."""
        return list(self._field(key, (list,), "a list"))

    def flag(self, key: str) -> bool:
        """Return a boolean, which is false if the key is absent."""
        return self.has(key) and bool(self._field(key, (bool,), "true or false"))

    def objects(self, key: str) -> list["JsonObject"]:
        """Return the list under the key, whose items must all be objects."""
        items = self.items(key)
        if not all(isinstance(item, JsonObject) for item in items):
            raise self.error(f"every item of {key!r} must be an object")
        return items

    def _field(self, key: str, types: tuple[type, ...], expected: str) -> Any:
        """Return a key's value, or raise an error if it is missing or of another type."""
        if key not in self.fields:
            raise self.error(f"the key {key!r} is missing")
        value = self.fields[key]
        if type(value) not in types:
            nested = {list: "a list", JsonObject: "an object"}.get(type(value))
            raise self.error(f"{key!r} must be {expected}, not {nested or json.dumps(value)[:40]}")
        return value


def parse_json_object(path: Path, text: str) -> JsonObject:
    """Parse a text that holds one object. Raises InputError, with the line, if not."""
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
    """List the line on which each object opens, in the order in which they close."""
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
            if token == "}":
                closed.append(start)
    return closed
