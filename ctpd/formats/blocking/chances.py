"""Saying what may be blocked, on a map that does not say so itself."""

import math
from pathlib import Path

from ctpd.errors import InputError, unknown_word
from ctpd.formats.blocking.rules import Rule, typed_rules
from ctpd.formats.draft import Draft, DraftRoad
from ctpd.formats.options import METRES_PER_UNIT, ReadOptions
from ctpd.formats.parsing.csv_rows import CsvTable
from ctpd.formats.parsing.fields import find_field, folded, listed, meaning, says_percent
from ctpd.formats.parsing.numbers import parse_chance
from ctpd.formats.parsing.sheets import table_text
from ctpd.formats.parsing.sources import opened_part
from ctpd.formats.settled import HAZARDS_STAY

_TABLE_COLUMNS = ("field", "value", "p_blocked")
_ANY = object()


def apply_blocking(draft: Draft, options: ReadOptions) -> None:
    """One chance and the table set a road's own probability. Length and zones add to it."""
    chances = [road.p_blocked for road in draft.roads]
    if (one_chance := options.one_chance) is not None:
        chances = [one_chance] * len(chances)
    if options.block_by is not None:
        rules = typed_rules(options.block_by) or _read_rule_file(Path(options.block_by))
        _apply_table(draft, rules, chances)
    draft.roads = roads = _with_chances(draft.roads, chances)
    draft.has_probabilities = True
    if draft.hazards:
        draft.note(HAZARDS_STAY)
    zone_file = None if options.whole_zones else options.zone_file
    if not options.adds_to_chances:
        return
    for road in roads:
        draft.check_road(road)  # further chances could hide a fault
    causes = [[chance] for chance in chances]
    if options.block_per_km is not None:
        for road, own in zip(draft.roads, causes, strict=True):
            kilometres = _metres(draft, road, options.cost_unit) / 1000
            own.append(-math.expm1(kilometres * math.log1p(-options.block_per_km)))
    if zone_file is not None:
        from ctpd.formats.blocking.zones import Zones  # imports shapely, which is slow

        zones = Zones(draft, "--hazards", options.zone_prob)
        with opened_part(zone_file) as source:
            for own, further in zip(causes, zones.chances(source), strict=True):
                own += further
    draft.roads = _with_chances(roads, [*map(any_of, causes)])


def _with_chances(roads: list[DraftRoad], chances: list[float]) -> list[DraftRoad]:
    pairs = zip(roads, chances, strict=True)
    return [road if road.p_blocked == p else road._replace(p_blocked=p) for road, p in pairs]


def any_of(chances: list[float]) -> float:
    """The chance that at least one of independent causes strikes."""
    total = 0.0
    for chance in chances:
        total = 1.0 if chance == 1 else total + chance * (1 - total)
    return total


def _metres(draft: Draft, road: DraftRoad, cost_unit: str | None) -> float:
    if cost_unit:
        return road.cost * METRES_PER_UNIT[cost_unit]
    if not (draft.coordinates and (draft.system.on_earth or draft.system.unit)):
        raise draft.error(
            "--block-per-km needs lengths, and the map has no longitudes and latitudes. If its"
            f" costs are lengths, give their unit: --cost-unit {'|'.join(METRES_PER_UNIT)}"
            + ". Or name the system of its coordinates with --crs"
            * bool(draft.coordinates)
        )
    return draft.system.length(draft.shape_of(road))


def _apply_table(draft: Draft, rules: list[Rule], chances: list[float]) -> None:
    """The first rule that matches a road wins."""
    present = draft.field_names()
    fields = {name: _field(draft, present, name) for name in dict.fromkeys(r.field for r in rules)}
    first: dict[tuple[str, object], int] = {}
    for number, rule in enumerate(rules):
        value = _ANY if rule.value == "*" else meaning(rule.value)
        first.setdefault((fields[rule.field], value), number)
    idle, named = dict(enumerate(rules)), set(fields.values())
    winners = [len(rules)] * len(chances)
    for field in named:
        cells = [str(road.fields.get(field, "")) for road in draft.roads]
        found = {
            cell: min(
                (first.get((field, each), len(rules)) for each in _values(cell)), default=len(rules)
            )
            for cell in set(cells)
        }
        winners = [*map(min, winners, map(found.__getitem__, cells))]
    for at, number in enumerate(winners):
        if number < len(rules):
            chances[at] = rules[number].chance
            idle.pop(number, None)
    for rule in list(idle.values())[:1]:
        more = f", nor do {len(idle) - 1} more rules" * (len(idle) > 1)
        draft.note(f"--block-by {rule.field}={rule.value} applies to no road{more}")


def _field(draft: Draft, present: list[str], name: str) -> str:
    try:
        field = find_field(present, [name])
    except ValueError as error:
        raise draft.error(str(error)) from None
    if field is None:
        hint = unknown_word("field", name, present) if present else "its roads have no fields"
        raise draft.error(f"--block-by: {hint}")
    return field


def _values(cell: str) -> list[object]:
    """Every value of a rule that would match."""
    text = cell.strip()
    return [*map(meaning, listed(text)), *[_ANY] * bool(meaning(text))]


def _read_rule_file(path: Path) -> list[Rule]:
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
