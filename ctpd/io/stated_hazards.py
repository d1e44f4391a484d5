"""Hazards as lists and dictionaries, the form in ctpd's JSON, in graphs and in Python."""

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Integral, Real
from typing import Any

import numpy as np

from ctpd.errors import InputError, unknown_word
from ctpd.io.fields import label
from ctpd.io.json_objects import JsonObject
from ctpd.model.hazards import Hazard, Scenario, WetParts, packed_parts, wet_rows

# The roads that a scenario means by one entry. Raises ValueError if it can mean none.
FindRoads = Callable[[Any], Iterable[int]]

# Whether each key is required.
_HAZARD_KEYS = {"name": False, "scenarios": True}
_SCENARIO_KEYS = {"name": False, "weight": True, "roads": True, "depths": False, "flooded": False}
_SCENARIO_KEYS["wet_parts"] = False


def state_hazards(hazards: Sequence[Hazard]) -> list[dict[str, Any]]:
    """Return the hazards as lists and dictionaries, which `read_hazards` reads back."""
    return [
        {"name": hazard.name, "scenarios": [*map(_state_scenario, hazard.scenarios)]}
        for hazard in hazards
    ]


def read_hazards(source: str, stated: Any, find: FindRoads) -> tuple[Hazard, ...]:
    """Make hazards from lists and dictionaries. Raises InputError on the first fault."""
    if not isinstance(stated, list | tuple):
        raise InputError(f"{source}: 'hazards' must be a list")
    hazards = []
    for hazard in _entries(source, "hazard", stated, _HAZARD_KEYS):
        listed = _entries(hazard.place, "scenario", hazard.items("scenarios"), _SCENARIO_KEYS)
        if not listed:
            raise hazard.error("it has no scenarios")
        scenarios = tuple(_read_scenario(each, find) for each in listed)
        try:
            hazards.append(Hazard(hazard.name, scenarios))
        except InputError as error:
            raise hazard.error(str(error)) from None
    return tuple(hazards)


def renumber_hazards(hazards: Sequence[Hazard], numbers: Mapping[int, int]) -> tuple[Hazard, ...]:
    """Return the hazards with their roads' new numbers, and without the roads that have none."""
    return tuple(
        Hazard(hazard.name, tuple(scenario.renumbered(numbers) for scenario in hazard.scenarios))
        for hazard in hazards
    )


def by_number(roads: int) -> FindRoads:
    """Return a function that takes a road's number, on a map with so many roads."""

    def find(road: Any) -> tuple[int]:
        if not (is_road_number(road) and 0 <= road < roads):
            raise ValueError(f"there is no road {road!r:.40}. The {roads} roads count from 0")
        return (int(road),)

    return find


def is_road_number(value: Any) -> bool:
    """Tell whether the value is a whole number. An array of pairs holds 2.0 for 2."""
    if isinstance(value, float):
        return value.is_integer()
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))


class _Entry:
    """A hazard or a scenario, as it is stated."""

    def __init__(
        self, within: str, kind: str, number: int, item: Any, keys: Mapping[str, bool]
    ) -> None:
        if isinstance(item, JsonObject):
            within, item = f"{item.path}, line {item.line}", item.fields
        self.name = f"{kind} {number}"
        self.place = f"{within}: {self.name}"
        required = [key for key in keys if keys[key]]
        if not isinstance(item, Mapping):
            raise self.error(f"it must be an object with {' and '.join(map(repr, required))}")
        self.fields = item
        if (name := item.get("name")) is not None:
            self.name = str(name)
            if not (isinstance(name, str) or is_road_number(name)) or not label(self.name):
                raise self.error(f"{name!r:.40} cannot be a name")
            self.name = label(self.name)
            self.place = f"{within}: {kind} {self.name!r:.60}"
        for key in item:
            if key not in keys:
                raise self.error(unknown_word("key", str(key), keys))
        for key in required:
            if key not in item:
                raise self.error(f"the key {key!r} is missing")

    def error(self, message: str) -> InputError:
        return InputError(f"{self.place}: {message}")

    def items(self, key: str) -> Sequence[Any]:
        """Return the list under the key, which is empty if the key is left out."""
        items = self.fields.get(key, [])
        items = items.tolist() if hasattr(items, "tolist") else items  # numpy's
        if not isinstance(items, list | tuple):
            raise self.error(f"{key!r} must be a list")
        return items


def _entries(
    within: str, kind: str, items: Sequence[Any], keys: Mapping[str, bool]
) -> list[_Entry]:
    """Wrap the stated hazards or scenarios as entries, and refuse two with one name."""
    entries: dict[str, _Entry] = {}
    for number, item in enumerate(items, start=1):
        entry = _Entry(within, kind, number, item, keys)
        if entries.setdefault(entry.name, entry) is not entry:
            raise entry.error(f"another {kind} has that name")
    return list(entries.values())


def _read_scenario(entry: _Entry, find: FindRoads) -> Scenario:
    try:
        weight = _chance("its weight", entry.fields["weight"])
        chances = _by_road(entry, "roads", "chance", _chance, find)
        depths = _by_road(entry, "depths", "depth", _depth, find)
        parts = read_wet_parts(entry.items("wet_parts"), find)
    except ValueError as error:
        raise entry.error(str(error)) from None
    flooded = entry.items("flooded")
    if not all(isinstance(name, str) and "\0" not in name for name in flooded):
        raise entry.error("'flooded' must list the names of locations, as texts")
    columns = chances.items(), depths.items(), dict.fromkeys(flooded)
    return replace(Scenario.of(entry.name, weight, *columns), wet_parts=parts)


def state_wet_parts(parts: WetParts) -> list[list[float]]:
    """Return wet parts as lists, which `read_wet_parts` reads back."""
    return [[int(road), *rest] for road, *rest in wet_rows(parts).tolist()]


def read_wet_parts(stated: Iterable[Any], find: FindRoads) -> WetParts:
    """Read lists of a road, two shares of its length and a chance. Raises ValueError on a fault."""
    rows = []
    for part in stated:
        if not isinstance(part, list | tuple) or len(part) != 4:
            raise ValueError(f"'wet_parts' must list parts like [0, 0.2, 0.3, 1], not {part!r:.40}")
        numbers = [_chance("each number of a wet part after its road", each) for each in part[1:]]
        rows += [(road, *numbers) for road in find(part[0])]
    return packed_parts(np.reshape(rows, (-1, 4)))


def _by_road(
    entry: _Entry, key: str, what: str, check: Callable[[str, Any], float], find: FindRoads
) -> dict[int, float]:
    """Read the pairs of a road and a number that are listed under the key."""
    values: dict[int, float] = {}
    for pair in entry.items(key):
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            raise ValueError(
                f"{key!r} must list pairs of a road and its {what}, as in [[0, 0.5]], not"
                f" {pair!r:.40}"
            )
        value = check(f"a road's {what}", pair[1])
        for road in find(pair[0]):
            if road in values:
                raise ValueError(f"the road {pair[0]!r:.40} is listed twice")
            values[road] = value
    return values


def _is_number(value: Any) -> bool:
    return type(value) is float or (isinstance(value, Real) and not isinstance(value, bool))


def _chance(what: str, value: Any) -> float:
    if not (_is_number(value) and 0 <= value <= 1):
        raise ValueError(f"{what} must be a number from 0 to 1, not {value!r:.40}")
    return float(value) + 0.0


def _depth(what: str, value: Any) -> float:
    if not (_is_number(value) and 0 <= value <= sys.float_info.max):
        raise ValueError(f"{what} must be a finite number of metres from 0 up, not {value!r:.40}")
    return float(value)


def _state_scenario(scenario: Scenario) -> dict[str, Any]:
    """Return a scenario as the plain lists and numbers in which files state it."""
    chances = [*map(list, zip(scenario.roads, scenario.chances, strict=True))]
    stated = {"name": scenario.name, "weight": scenario.weight, "roads": chances}
    if scenario.depths:
        stated["depths"] = [*map(list, zip(scenario.wet_roads, scenario.depths, strict=True))]
    if scenario.flooded_locations:
        stated["flooded"] = list(scenario.flooded_locations)
    if scenario.wet_parts:
        stated["wet_parts"] = state_wet_parts(scenario.wet_parts)
    return stated
