"""What ctpd writes about a map beside its roads, in a graph, a data frame, GraphML or GeoJSON."""

import json
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from ctpd.errors import unknown_word
from ctpd.io.edges import EdgeTable
from ctpd.io.fields import as_text, meaning, tidy_name
from ctpd.io.numbers import parse_number
from ctpd.io.stated_bans import read_bans, state_bans
from ctpd.io.stated_hazards import (
    FindRoads,
    is_road_number,
    read_hazards,
    read_wet_parts,
    state_hazards,
    state_wet_parts,
)
from ctpd.io.stated_trip import StatedTrip
from ctpd.model.network import Network
from ctpd.model.units import METRES, SECONDS

VERSION = 3  # of ctpd's JSON, and of this metadata

_VERSION_KEY = "ctpd_version"
_EARLIER_KEY = "ctpd_directed"  # which marked a directed map before there was a version
_LIST_KEYS = ("goals", "assumptions", "fields", "hazards", "turn_bans", "wet_parts")
_BY_ROAD = ("hazards", "turn_bans", "wet_parts")  # the keys that name roads by their numbers


def describe_map(network: Network, trip: StatedTrip, *, flat: bool = False) -> dict[str, Any]:
    """Return the trip, unit, hazards and so on. If `flat`, lists are JSON text."""
    facts = {
        _VERSION_KEY: VERSION,
        "start": trip.start,
        "goal": trip.goals[0] if len(trip.goals) == 1 else None,
        "goals": list(trip.goals) if len(trip.goals) > 1 else None,
        "sensing_cost": trip.sensing_cost,
        "give_up_cost": trip.give_up_cost,
        "backing_out": None if trip.backing_out else False,
        "cost_unit": network.unit,
        "original_crs": network.crs,
        "attribution": network.attribution,
        "assumptions": list(network.assumptions) or None,
        "fields": list(network.fields) or None,
        "hazards": state_hazards(network.hazards) or None,
        "turn_bans": state_bans(network) or None,
        "wet_parts": state_wet_parts(network.wet_parts) or None,
    }
    stated = {key: value for key, value in facts.items() if value is not None}
    if flat:
        for key in stated.keys() & _LIST_KEYS:
            stated[key] = json.dumps(stated[key], ensure_ascii=False)
    return stated


def names_roads(network: Network) -> bool:
    """Tell whether the network's metadata names roads, so that each must carry its number."""
    return bool(network.hazards or network.turn_bans or network.wet_parts)


def states_roads(facts: Mapping[str, Any]) -> bool:
    """Tell whether some metadata has what `read_facts_of_roads` reads."""
    return any(facts.get(key) for key in _BY_ROAD)


def read_metadata(
    table: EdgeTable, facts: Mapping[str, Any], name_of: Callable[[Any], str] = tidy_name
) -> None:
    """Read all that names no road into the table. `name_of` spells a location as it does."""
    start, goal = facts.get("start"), facts.get("goal")
    goals = _read_list(table, facts, "goals") or ([] if goal is None else [goal])
    table.trip = StatedTrip(
        start=None if start is None else name_of(start),
        goals=tuple(map(name_of, goals)),
        sensing_cost=_read_price(table, facts, "sensing_cost"),
        give_up_cost=_read_price(table, facts, "give_up_cost"),
        backing_out=as_text(facts.get("backing_out")).lower() not in ("false", "0"),
    )
    if isinstance(facts.get("attribution"), str):
        table.attribution = facts["attribution"]
    table.states_hazards = bool(facts.get("hazards"))
    table.is_own = _VERSION_KEY in facts or _EARLIER_KEY in facts
    if table.is_own:
        table.attribution = table.attribution or ""
        table.unit = check_unit(table, as_text(facts.get("cost_unit")) or None)
        table.original_crs = as_text(facts.get("original_crs")) or None
        table.assumptions = tuple(map(as_text, _read_list(table, facts, "assumptions")))
        table.field_order = [as_text(name) for name in _read_list(table, facts, "fields")]


def check_unit(table: EdgeTable, unit: str | None) -> str | None:
    """Return the unit that a file of ctpd's states, or refuse it if no network has such a one."""
    if unit not in (None, METRES, SECONDS):
        raise table.error(unknown_word("unit", str(unit), (METRES, SECONDS)))
    return unit


def read_facts_of_roads(
    table: EdgeTable,
    facts: Mapping[str, Any],
    other_names: Mapping[Any, list[int]] | None = None,
) -> None:
    """Read the hazards, turn bans and wet parts into a table whose edges are all there.

    They name a road by the field `road`, or by one of the `other_names` of its edges. A number
    that no edge has any longer is passed over, since a graph or a table may have been edited.
    """
    stated = {key: _read_list(table, facts, key) for key in _BY_ROAD}
    if not any(stated.values()):
        return
    places: defaultdict[Any, list[int]] = defaultdict(list, other_names or {})
    for at, edge in enumerate(table.edges):
        places[meaning(as_text(edge.fields.get("road")))].append(at)
    if None in places and other_names is None:
        what = next(key for key in _BY_ROAD if stated[key]).replace("_", " ")
        raise table.error(f"its {what} name roads by the field `road`, which some of them lack")
    is_numbered = len(places.pop(None, ())) < len(table.edges)

    def find(road: Any) -> list[int]:
        if is_road_number(road) and (is_numbered or road in places):
            return places[road]
        is_edge = isinstance(road, list | tuple)
        if is_edge and tuple(map(str, road)) in places:
            return places[tuple(map(str, road))]
        raise ValueError(f"the map has no edge {road!r:.60}")

    read_by_road(table, stated, find)


def read_by_road(table: EdgeTable, stated: Mapping[str, list[Any]], find: FindRoads) -> None:
    """Read those of the lists of hazards, turn bans and wet parts that are given into the table."""
    table.hazards = read_hazards(table.source, stated.get("hazards", []), find)
    table.turn_bans = read_bans(table.source, stated.get("turn_bans", []), find)
    try:
        table.wet_parts = read_wet_parts(stated.get("wet_parts", []), find)
    except ValueError as error:
        raise table.error(str(error)) from None


def _read_list(table: EdgeTable, facts: Mapping[str, Any], key: str) -> list[Any]:
    value = facts.get(key)
    try:
        value = json.loads(value) if isinstance(value, str) else value
    except (ValueError, RecursionError):
        raise table.error(f"its {key} are not JSON") from None
    if not isinstance(value, list | tuple | None):
        raise table.error(f"its {key} must be a list, not {value!r:.40}")
    return list(value or ())


def _read_price(table: EdgeTable, facts: Mapping[str, Any], key: str) -> float | None:
    if facts.get(key) is None:
        return None
    number = parse_number(str(facts[key]))
    if number is None:
        raise table.error(f"its {key} must be a number, not {facts[key]!r:.40}")
    return float(number)
