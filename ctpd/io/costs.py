"""Each edge's cost in each direction, and its unit: from a field, a shape's length, or a speed."""

import math
import re
import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ctpd.geo.systems import DEGREES
from ctpd.io.edges import Edge, EdgeKind, EdgeTable, FieldReader
from ctpd.io.fields import as_text, folded, is_from_osm, listed, meaning
from ctpd.io.numbers import parse_number
from ctpd.io.options import TRAVEL_TIME, ReadOptions
from ctpd.model.units import METRES, SECONDS, UNITS, unit_named
from ctpd.streets.speeds import CLASS_SPEEDS, parse_limit

COST_NAMES = ("cost", "length", "distance", "weight")
UNIT_FIELD = "cost_unit"  # in the tables that ctpd writes

_SHAPE = "geometry"  # as a cost field, the length of each edge
_LONGEST_USUAL = 100_000  # metres: past this, most roads of a map are hardly roads
_MEASURED = 1000  # edges whose shapes are measured, to check the unit of a field of lengths
_LENGTH_WORDS = {"length", "len", "leng", "distance", "dist"}
_TIME_WORDS = {"time", "duration", "tt", "fftt"}
# Words in a field's name for one direction, and for the other: Esri's, AequilibraE's and more.
_OPPOSITE_WORDS = {"ft": "tf", "ab": "ba", "forward": "backward", "fwd": "bwd"}
_KMH_PER_UNIT = {
    r"km ?/ ?hr?|kmh|kph|kmph|km h": 1.0,
    r"mph|mi ?/ ?hr?|miles per hour": 1.609344,
    r"m ?/ ?s|mps": 3.6,
    r"ft ?/ ?min": 0.018288,
    r"knots": 1.852,
}


class CostFields:
    """Chooses the fields that hold a table's costs, and reads them into its edges.

    `usual` are the names of a cost field. With `zero_is_unset`, costs that are all 0 give way to
    the lengths of the shapes.
    """

    def __init__(
        self, fields: FieldReader, options: ReadOptions, usual: Sequence[str], zero_is_unset: bool
    ) -> None:
        self._fields, self._table, self._options = fields, fields.table, options
        self.forward = self._choose_field(usual, zero_is_unset)  # None for the shapes' lengths
        self.backward = self.forward and fields.first(*reverse_names(self.forward))
        self.signed = self._find_signed_fields()

    @property
    def names(self) -> list[str]:
        """List the fields that are read."""
        return list(dict.fromkeys(filter(None, [self.forward, self.backward, *self.signed])))

    def read(self, is_cut: bool) -> None:
        """Set the edges' costs and the table's unit. If `is_cut`, edges are pieces of lines."""
        table, edges, impassable = self._table, [], []
        shares = self._shares_of_lines() if is_cut else [1.0] * len(table.edges)
        metres_per_unit = self._unit_for_missing_lengths()
        for edge, share in zip(table.edges, shares, strict=True):
            ways = [self._is_passable(edge, name) for name in self.signed]
            if ways and not any(ways):
                impassable.append(edge.line)
            else:
                piece = edge._replace(share_of_line=share) if share < 1 else edge
                edges.append(self._with_costs(piece, ways, share, metres_per_unit))
        table.edges = edges
        table.note_cases(
            "rows whose negative costs allow no passage, and were left out", impassable
        )
        unit = self._find_unit()
        table.unit = None if self._options.keeps_costs and unit not in (METRES, SECONDS) else unit
        self._note_unlikely_costs()

    def _choose_field(self, usual: Sequence[str], zero_is_unset: bool) -> str | None:
        """Return the field that holds the costs: the one that the user named, or a usual one."""
        fields, table, named = self._fields, self._table, self._options.fields.cost_field
        if named == _SHAPE and table.coordinates:
            return fields.find([named])
        if named:
            return fields.require(named)
        if self._options.asks_for_times and is_from_osm(fields.names) and fields.first(TRAVEL_TIME):
            return fields.first(TRAVEL_TIME)
        first, is_drawn = fields.find(usual), all(edge.shape for edge in table.edges)
        if not (first or is_drawn):
            names = ", ".join(fields.names[:30]) or "none"
            raise table.error(
                f"no field is plainly the cost; name one with --cost-field. Its fields: {names}"
            )
        present = filter(None, (fields.find([name]) for name in usual))
        chosen = next(filter(self._holds_costs, present), None)
        if not first or chosen == first or table.is_own:
            return first
        is_unset = zero_is_unset or all(_is_blank(edge, first) for edge in table.edges)
        if not (chosen or (is_drawn and is_unset)):
            return first
        table.note(
            f"{first!r} is 0 or empty on most roads, as a toll would be, so costs come from"
            f" {repr(chosen) if chosen else 'the shapes'}. --cost-field chooses another"
        )
        return chosen

    def _holds_costs(self, name: str) -> bool:
        """Tell whether a field has costs. In DTALite's GMNS, `cost` is a toll on a few links."""
        edges = self._table.edges
        cells = (str(edge.fields.get(name)).replace(",", ".") for edge in edges)
        are_given = (meaning(cell) not in (None, 0) for cell in cells)
        may_be_toll = folded(name) == "cost" and self._fields.first("to_node_id")
        return 2 * sum(are_given) > len(edges) if may_be_toll else any(are_given)

    def _find_signed_fields(self) -> list[str]:
        """Return the costs there and back that are negative for no passage, as in pgRouting."""
        first = self._fields.first
        for there, back in ((first("cost"), first("reverse_cost")), (self.forward, self.backward)):
            if there and back:
                return [there, back]
        is_edge_table = first("source") and first("id", "gid") and self.forward == first("cost")
        return [self.forward] if self.forward and is_edge_table else []

    def _shares_of_lines(self) -> list[float]:
        """Return each edge's share of its line's length. One line's pieces share their fields."""
        pieces = [(id(edge.fields), self._table.length_of(edge)) for edge in self._table.edges]
        totals: defaultdict[int, float] = defaultdict(float)
        for line, length in pieces:
            totals[line] += length
        return [length / (totals[line] or 1) for line, length in pieces]

    def _is_passable(self, edge: Edge, name: str) -> bool:
        if str(edge.fields.get(name)).strip().lower() in ("inf", "infinity"):
            return False
        return _is_blank(edge, name) or self._fields.number(edge, name) >= 0

    def _with_costs(self, edge: Edge, ways: list[bool], share: float, unit: float) -> Edge:
        """Return the edge with its costs. `ways` says whether it is passable there and back."""
        back = self.backward if self.backward and not _is_blank(edge, self.backward) else None
        if ways == [True, False]:
            cost = self._cost(edge, self.forward, share, unit)
            return edge._replace(cost=cost, kind=EdgeKind.ARC)
        if ways == [False, True]:
            cost = self._cost(edge, back or self.forward, share, unit)
            return edge.flipped()._replace(cost=cost, kind=EdgeKind.ARC)
        is_stated = len(ways) == 2 and edge.kind is EdgeKind.UNSTATED
        return edge._replace(
            cost=self._cost(edge, self.forward, share, unit),
            reverse_cost=self._cost(edge, back, share, unit) if back else None,
            kind=EdgeKind.TWO_WAY if is_stated else edge.kind,
        )

    def _cost(self, edge: Edge, name: str | None, share: float = 1, unit: float = 1) -> float:
        if name is None or self._lacks_length(edge):
            return self._table.length_of(edge) / unit
        hint = "; name another field with --cost-field"
        return float(self._fields.number(edge, name, hint=hint)) * share

    def _lacks_length(self, edge: Edge) -> bool:
        name = self.forward
        return bool(name and edge.shape and _is_blank(edge, name) and folded(name) == "length")

    def _unit_for_missing_lengths(self) -> float:
        """Return the metres in a unit of the `length` field, if some edges must be measured."""
        table = self._table
        lacking = [edge.line for edge in table.edges if self._lacks_length(edge)]
        if not lacking:
            return 1.0
        if stated := self._options.fields.cost_unit or self._stated_unit():
            return UNITS[stated][1]
        known = [edge for edge in table.edges if edge.shape and not self._lacks_length(edge)]
        pairs = ((table.length_of(edge), self._cost(edge, self.forward)) for edge in known)
        if shown := _unit_of_ratios([length / cost for length, cost in pairs if cost], 0.2):
            return UNITS[shown][1]
        raise table.error(
            f"this road has no {self.forward!r}, and the others do not show its unit. Give"
            f" --cost-unit, or measure every road with --cost-field {_SHAPE}",
            lacking[0],
        )

    def _stated_unit(self) -> str | None:
        """Return the unit that the source states for the cost field."""
        table, name = self._table, str(self.forward)
        if name == "cost" and table.is_own:
            units = {as_text(edge.fields.get(UNIT_FIELD)) for edge in table.edges}
            return table.unit or (unit_named(units.pop()) if len(units) == 1 else None)
        is_from_to = self.backward and "tf" in folded(self.backward).split("_")
        if stated := _unit_in_name(name, ft_is_feet=not is_from_to):
            return stated
        if folded(name) in table.field_units:
            return unit_named(table.field_units[folded(name)])
        if is_from_osm(self._fields.names):  # as OSMnx defines them
            return {"length": METRES, "travel_time": SECONDS}.get(name)
        return None

    def _find_unit(self) -> str | None:
        """Return the costs' unit, unless --cost-unit is to name it or nothing says what it is."""
        table, name = self._table, self.forward
        if name is None:
            return METRES if table.can_measure_metres else None
        if self._options.fields.cost_unit:
            return None
        stated = self._stated_unit()
        if _LENGTH_WORDS.isdisjoint(folded(name).split("_")) or not table.can_measure_metres:
            return stated
        some = table.edges[:: len(table.edges) // _MEASURED + 1]
        placed = [edge for edge in some if edge.cost and table.coordinates.keys() >= {*edge.ends}]
        ratios = [table.length_of(edge) / edge.cost for edge in placed]
        shown = _unit_of_ratios(ratios, 0.2)
        if stated and shown and shown != stated and not _unit_in_name(name):
            table.note(
                f"{name!r} should be in {stated}, but the coordinates show that it is in {shown}."
                " Costs have no unit until --cost-unit names one"
            )
            return None
        return stated or (METRES if _unit_of_ratios(ratios, 0.02) == METRES else None)

    def _note_unlikely_costs(self) -> None:
        """Add a note if most roads cost nothing, or are so long that the unit must be wrong."""
        table, costs = self._table, [edge.cost for edge in self._table.edges]
        if 2 * costs.count(0) > len(costs):
            table.note(
                f"{costs.count(0)} of {len(costs)} roads cost 0. If that is not meant, name another"
                f" field with --cost-field. Its fields: {', '.join(self._fields.names[:30])}"
            )
        may_be_a_plane = table.system == DEGREES and not (self.forward or self._options.file.crs)
        usual = statistics.median(costs or [0]) if may_be_a_plane else 0
        if usual > _LONGEST_USUAL:
            table.note(
                f"most roads are {usual / 1000:,.0f} km long or more. If its coordinates are not"
                " degrees, name their system with --crs; for metres on a plane, --crs local"
            )


def reverse_names(name: str) -> list[str]:
    """List the names that a field's counterpart for the other direction may have."""
    name = folded(name)
    names = [f"{word}_{name}" for word in ("reverse", "rev")]
    names += [f"{name}_{word}" for word in ("reverse", "rev", "back", "backward")]
    opposite = "_".join(_OPPOSITE_WORDS.get(word, word) for word in name.split("_"))
    return names if opposite == name else [*names, opposite]


def _is_blank(edge: Edge, name: str) -> bool:
    value = edge.fields.get(name)
    text = "" if value is None else str(value).strip()
    return not text[-1:].isdigit() and meaning(text) is None


def _unit_in_name(name: str, *, ft_is_feet: bool = True) -> str | None:
    """Return the unit that ends a field's name, as in "Length (km)", length_m or FT_Minutes."""
    words = re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())
    if not words or "per" in words or "/" in name or (words[-1] == "ft" and not ft_is_feet):
        return None
    unit = unit_named(words[-1])
    if unit is None or (len(words) == 1 and len(words[0]) == 1):
        return None
    of_another_kind = _TIME_WORDS if UNITS[unit][0] == METRES else _LENGTH_WORDS
    return unit if of_another_kind.isdisjoint(words) else None  # time_m is not in metres


def _unit_of_ratios(metres_per_unit: list[float], tolerance: float) -> str | None:
    """Return the unit of length whose size is that of most of the ratios."""
    ratio = statistics.median(metres_per_unit or [0])
    for name, (kind, size) in UNITS.items():
        if kind == METRES and math.isclose(ratio, size, rel_tol=tolerance):
            return name
    return None


def apply_speeds(table: EdgeTable, options: ReadOptions) -> None:
    """Turn the edges' lengths into seconds, at the speeds in the field of --speed-field."""
    typed, fields = str(options.fields.speed_field), FieldReader(table, options.file.decimal)
    name = fields.find([typed]) or fields.require(folded(typed))
    name_back = fields.first(*reverse_names(name))
    stated = f"{typed} {name} {table.field_units.get(folded(name), '')}"
    parse = cache(lambda cell: _parse_speed(cell, _kmh_per_unit(stated) or 1.0))
    missing, assumed = [], 0
    for at, edge in enumerate(table.edges):
        speed = parse(as_text(edge.fields.get(name)))
        speed_back = parse(as_text(edge.fields.get(name_back or name)))
        if edge.is_flipped:
            speed, speed_back = speed_back or speed, speed
        if speed is None:
            speed = options.fields.default_speed or _speed_of_class(edge, name)
            assumed += 1
        if speed is None:
            missing.append(edge)
            continue
        there, back = _metres_each_way(table, edge)
        there, back = there * 3.6 / speed, back * 3.6 / (speed_back or speed)
        is_even = edge.is_one_way or back == there
        table.edges[at] = edge._replace(cost=there, reverse_cost=None if is_even else back)
    if missing:
        value = as_text(missing[0].fields.get(name))
        raise table.error(
            f"{len(missing)} of {len(table.edges)} roads have no speed in {name!r}; this one has"
            f" {value[:40]!r}. Give them one in km/h with --default-speed, or remove those that"
            " are closed",
            missing[0].line,
        )
    if assumed:
        default = options.fields.default_speed
        speeds = f"{default:g} km/h" if default else "the usual speed of their class"
        table.assumptions += (f"{assumed:,} roads have no speed in {name}, and go at {speeds}.",)
    if table.trip.give_up_cost is not None or table.trip.sensing_cost is not None:
        table.note("its costs of giving up and of sensing are no times, and are not used")
        table.trip = replace(table.trip, give_up_cost=None, sensing_cost=None)
    table.unit = SECONDS


def _metres_each_way(table: EdgeTable, edge: Edge) -> tuple[float, float]:
    """Return an edge's lengths there and back: its costs if they are lengths, or its shape's."""
    if table.unit and UNITS[table.unit][0] == METRES:
        back = edge.cost if edge.reverse_cost is None else edge.reverse_cost
        return edge.cost * UNITS[table.unit][1], back * UNITS[table.unit][1]
    if table.can_measure_metres and edge.shape:
        return (table.length_of(edge),) * 2
    raise table.error(
        "--speed-field needs lengths. If the costs are lengths, name their unit with --cost-unit;"
        " or name a field of lengths with --cost-field",
        edge.line,
    )


def _kmh_per_unit(words: str) -> float | None:
    """Return the size of the unit of speed that some words name."""
    words = re.sub(r"[_\d]", " ", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", words)).lower()
    sizes = (size for unit, size in _KMH_PER_UNIT.items() if re.search(rf"\b({unit})\b", words))
    return next(sizes, None)


def _parse_speed(cell: str, kmh_per_unit: float) -> float | None:
    """Return a cell's speed in km/h, the lowest if it lists several, or None if it has none."""
    speeds = []
    for text in (part for item in listed(cell) for part in re.split("[;|]", item)):
        digits, words = re.findall(r"\A\s*([\d.,]*)\s*(.*)", text)[0]
        number = parse_number(digits.replace(",", "."))
        size = _kmh_per_unit(words) if words.strip() else kmh_per_unit
        if number and size:
            speeds.append(float(number) * size)
        elif not digits and (limit := parse_limit(text)):  # a country's code
            speeds.append(limit)
    return min(speeds, default=None)


def _speed_of_class(edge: Edge, name: str) -> float | None:
    """Return the usual speed of an OpenStreetMap way's class, where its limit is missing."""
    if folded(name) != "maxspeed":
        return None
    cell = as_text(edge.fields.get("highway") or edge.fields.get("fclass")).lower()
    classes = [each.partition(";")[0] for each in listed(cell)]
    return min((CLASS_SPEEDS[each] for each in classes if each in CLASS_SPEEDS), default=None)
