"""Each road's own chance of being blocked: one for all, by the roads' fields, or by length."""

import math
import os
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ctpd.errors import InputError, unknown_word
from ctpd.geo.lines import Integers, MapLines
from ctpd.geo.systems import DEGREES, system_of
from ctpd.hazards.options import RuleOptions, parse_condition
from ctpd.hazards.wet_parts import join_parts, spans_around, whole_roads
from ctpd.io.fields import find_field, folded, listed, meaning, says_percent
from ctpd.io.notes import note
from ctpd.io.numbers import parse_chance
from ctpd.io.sources import opened_part
from ctpd.io.tables import CsvTable, table_text
from ctpd.model.columns import Field, Flags, Floats
from ctpd.model.hazards import parts_without, wet_rows
from ctpd.model.network import NODES_FIELD, Network

_RULE = re.compile(r"([^=]+)=(.*):([^:]+)")
_RUN_TOGETHER = re.compile(r":\s*[0-9.]+(\s*%)?[;|\s][^=:]*=")  # a chance, then another rule
_TABLE_COLUMNS = ("field", "value", "p_blocked")
_POSITION = re.compile(r"(-?\d{1,3}\.\d+) (-?\d\d?\.\d+)")
_ANY = object()


class Rule(NamedTuple):
    """A chance of being blocked for the roads whose field has a value."""

    field: str
    value: str  # * stands for any value but an empty one or a no
    chance: float


def with_rules(network: Network, options: RuleOptions) -> Network:
    """Return the network with the chances that the options give its roads.

    One chance for all, and then the rules, take the place of a road's own. Length adds to it.
    """
    if options == RuleOptions():
        return network
    chances, at_nodes = network.p_blocked, np.empty((0, 4))
    if options.block_prob is not None:
        chances = np.full(len(chances), options.block_prob + 0.0)
    if options.block_by is not None:
        rules = _read_rules(os.fspath(options.block_by))
        chances, at_nodes = _chances_by_rule(network, rules, chances)
    if options.block_per_km is not None:
        by_length = -np.expm1(
            metres_of(network, "--block-per-km") / 1000 * math.log1p(-options.block_per_km)
        )
        chances, roads = either(chances, by_length), at_nodes[:, 0].astype(np.int64)
        at_nodes = np.vstack([at_nodes, whole_roads(roads, by_length[roads])])
    changed = np.flatnonzero(chances != network.p_blocked).tolist() if network.wet_parts else []
    kept = wet_rows(parts_without(network.wet_parts, changed))
    return replace(network, p_blocked=chances, wet_parts=join_parts([kept, at_nodes]))


def either(one: Floats, other: Floats | float) -> Floats:
    """Return the chance that at least one of two independent causes strikes."""
    return np.where(other == 1, 1.0, one + other * (1 - one))


def field_named(name: str, present: Iterable[str]) -> str:
    """Return the field that a user means by the name. Raises ValueError if there is none."""
    present = list(present)
    if not present:
        raise ValueError("it has no fields")
    field = find_field(present, [name])
    if field is None:
        raise ValueError(unknown_word("field", name, present))
    return field


def metres_of(network: Network, flag: str) -> Floats:
    """Return each road's length: its cost if that is one, or else the length of its line."""
    if network.unit == "m":
        return network.costs
    system = system_of(network)
    if network.coordinates is None or not (system.on_earth or system.unit):
        advice = "If its costs are lengths, give their unit: --cost-unit m|km|mi|ft"
        if network.coordinates is not None:
            advice += ". Or name the system of its coordinates with --crs"
        raise InputError(
            f"{network.name}: {flag} needs lengths, and the map has no longitudes and"
            f" latitudes. {advice}"
        )
    return MapLines.of(network, flag).lengths()[: len(network.roads)]


def road_field(network: Network, name: str, flag: str) -> Field:
    """Return the field of the roads that a flag names, or raise InputError."""
    columns = _columns_of(network)
    try:
        return columns[field_named(name, columns)]
    except ValueError as error:
        raise InputError(f"{network.name}: {flag}: {error}") from None


def roads_meeting(network: Network, conditions: Iterable[str], flag: str) -> Flags:
    """Tell which roads meet any of a flag's conditions. Raises InputError if one has none."""
    found = np.zeros(len(network.roads), bool)
    for words in conditions:
        condition = parse_condition(words, flag)
        wanted = {_ANY} if condition.values == "*" else condition.meanings
        field, matches = road_field(network, condition.field, flag), np.zeros(len(found), bool)
        is_wanted = np.array([not wanted.isdisjoint(_values(cell)) for cell in field.values], bool)
        matches[field.roads] = is_wanted[field.codes]
        if not (matches != condition.is_negated).any():
            raise InputError(f"{network.name}: {flag}: no road has {words!r:.80}")
        found |= matches != condition.is_negated
    return found


def _columns_of(network: Network) -> dict[str, Field]:
    """Return the roads' fields, among which are their names."""
    columns: dict[str, Field] = dict(network.fields)
    if network.road_names is not None and "name" not in map(folded, columns):
        columns["name"] = Field.of(list(network.road_names))
    return columns


def _chances_by_rule(network: Network, rules: list[Rule], others: Floats) -> tuple[Floats, Floats]:
    """Return the chance of the first rule that matches each road, or else that in `others`.

    With them come rows of wet parts, for the roads that match by a node on them.
    """
    columns = _columns_of(network)
    try:
        fields = {name: field_named(name, columns) for name in {rule.field for rule in rules}}
    except ValueError as error:
        raise InputError(f"{network.name}: --block-by: {error}") from None
    first_rule: dict[tuple[str, object], int] = {}
    for number, rule in enumerate(rules):
        value = _ANY if rule.value == "*" else meaning(rule.value)
        first_rule.setdefault((fields[rule.field], value), number)

    def first_for(field: str, cell: str) -> int:
        numbers = (first_rule.get((field, value), len(rules)) for value in _values(cell))
        return min(numbers, default=len(rules))

    winners = np.full(len(others), len(rules))
    for field in set(fields.values()):
        column = columns[field]
        by_value = np.array([first_for(field, cell) for cell in column.values], np.int64)
        by_road = np.full(len(others), first_for(field, ""))
        by_road[column.roads] = by_value[column.codes]
        winners = np.minimum(winners, by_road)
    _tell_unused(network, [rules[at] for at in np.setdiff1d(range(len(rules)), winners)])
    chances = np.array([rule.chance + 0.0 for rule in rules])
    chances = np.where(winners < len(rules), chances.take(winners, mode="clip"), others)
    rows = [np.empty((0, 4))]
    for field in sorted({*fields.values()}):
        own = [number for number, rule in enumerate(rules) if fields[rule.field] == field]
        roads, spans = _nodes_on(network, field, np.isin(winners, own))
        rows.append(np.column_stack([roads, spans, chances[roads]]))
    return chances, np.vstack(rows)


def _nodes_on(network: Network, field: str, among: Flags) -> tuple[Integers, Floats]:
    """Return a road, and the shares of its length, for each node that gives one of them a field."""
    places, roads, points = network.fields.get(NODES_FIELD.format(field)), [], []
    if places and network.geographic:
        for road in places.roads[among[places.roads]].tolist():
            for x, y in _POSITION.findall(places[road]):
                roads.append(road)
                points.append((float(x), float(y)))
    numbers = np.array(roads, np.int64)
    return numbers, spans_around(network, numbers, DEGREES, np.array(points), np.zeros(len(roads)))


def _values(cell: str) -> list[object]:
    """List every value of a rule that would match the cell."""
    text = cell.strip()
    values: list[object] = [meaning(each) for each in listed(text)]
    return [*values, _ANY] if any(values) else values


def _tell_unused(network: Network, unused: list[Rule]) -> None:
    if unused:
        words = f"--block-by {unused[0].field}={unused[0].value} applies to no road"
        if len(unused) > 1:
            words += f", nor do {len(unused) - 1} more rules"
        note("%s: %s", network.name, words)


def _read_rules(words: str) -> list[Rule]:
    """Read the rules of --block-by, as they are typed or from the table that it names."""
    if "=" not in words or os.path.isfile(words):  # noqa: PTH113  (Path's raises on long text)
        return _read_table(Path(words))
    rules = []
    for part in words.split(","):
        try:
            if not (match := _RULE.fullmatch(part.strip())):
                raise ValueError("write each rule as FIELD=VALUE:P, as in bridge=yes:0.3")
            if _RUN_TOGETHER.search(part):
                raise ValueError("put commas between the rules")
            rules.append(Rule(match[1].strip(), match[2].strip(), parse_chance(match[3])))
        except ValueError as error:
            raise InputError(f"--block-by {part!r}: {error}") from None
    return rules


def _read_table(path: Path) -> list[Rule]:
    """Read rules for the chances of roads from a table, one from each row."""

    def is_header(row: list[str]) -> bool:
        return {*_TABLE_COLUMNS} <= {*map(folded, row)}

    with opened_part(path) as source:
        table = CsvTable.find(path, table_text(source, is_header), is_header)
    if table is None:
        raise InputError(f"{path}: the table needs the header {','.join(_TABLE_COLUMNS)}")
    for column in _TABLE_COLUMNS:
        if sum(folded(name) == column for name in table.header) > 1:
            raise table.error(f"two columns are named {column!r}", table.header_line)
    in_percent = any(folded(name) == "p_blocked" and says_percent(name) for name in table.header)
    rules = []
    for line, row in table.rows():
        cells = {folded(name): cell.strip() for name, cell in row.items()}
        try:
            rules.append(
                Rule(cells["field"], cells["value"], parse_chance(cells["p_blocked"], in_percent))
            )
        except ValueError as error:
            raise table.error(str(error), line) from None
    if not rules:
        raise InputError(f"{path}: the table has no rules")
    return rules
