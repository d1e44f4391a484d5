"""Edge lists in CSV or TSV, GMNS link files among them."""

import logging
from collections.abc import Mapping
from itertools import chain
from pathlib import Path

from ctpd.errors import InputError
from ctpd.formats.draft import Draft, DraftRoad, are_degrees
from ctpd.formats.geometry import shape_from_wkt
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.csv_rows import CsvTable, from_text_cell
from ctpd.formats.parsing.fields import find_ends, find_field, folded
from ctpd.formats.parsing.names import point_out_twins, tidy_name
from ctpd.formats.parsing.numbers import parse_number
from ctpd.formats.parsing.text import warn_of_open_end
from ctpd.formats.readers.records import UNSET, Records
from ctpd.model.instance import Point

_DIRECTED = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}
_AXES = {True: ("lon", "lat"), False: ("x", "y")}  # by whether they are geographic
_log = logging.getLogger(__name__)


def read(path: Path, text: str, options: ReadOptions) -> Draft:
    def ends_in(header: list[str]) -> tuple[str, str] | None:
        return find_ends(dict.fromkeys(header), options.from_field, options.to_field)

    try:
        table = CsvTable.find(path, text, lambda header: ends_in(header) is not None)
        ends = table and ends_in(table.header)
        if not (table and ends):
            raise ValueError(_no_header(text, options))
        draft = _read_rows(table, ends)
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
    _point_out_odd_names(draft)
    usual_mark = None if table.delimiter == ";" else "."
    records = Records(draft, options, [f"ends {ends[0]!r} and {ends[1]!r}"], usual_mark)
    _place_locations(records, dict.fromkeys(table.header), ends)
    records.interpret()
    if table.header[-1] in (*ends, records.cost_field, records.chance_field):
        warn_of_open_end(path, text, draft.roads[-1].line)
    return draft


def _no_header(text: str, options: ReadOptions) -> str:
    first = text.strip().partition("\n")[0][:80]
    if options.from_field:
        return f"no header has {options.from_field!r} and {options.to_field!r}: {first!r}"
    return (
        "no header names a road's two ends, as from and to do; name them with --from-field and"
        f" --to-field. The file begins {first!r}"
    )


def _read_rows(table: CsvTable, ends: tuple[str, str]) -> Draft:
    draft = Draft(table.path.stem, str(table.path), [], [])
    header = dict.fromkeys(table.header)
    directed, geometry = find_field(header, ["directed"]), find_field(header, ["geometry", "wkt"])
    for line, row in table.rows():
        end_a, end_b = names = [from_text_cell(tidy_name(row[end])) for end in ends]
        if not all(names):
            raise draft.error(f"{ends[0]!r} or {ends[1]!r} is empty", line)
        try:
            shape = shape_from_wkt(row.pop(geometry or "", None))
        except ValueError as error:
            raise draft.error(str(error), line) from None
        if row.get("dir_flag", "").strip() == "-1":  # GMNS: the shape runs against the link
            shape = shape[::-1]
        is_directed = _DIRECTED.get(row.get(directed or "", "").strip().lower())
        draft.roads.append(DraftRoad(end_a, end_b, UNSET, UNSET, line, row, shape, is_directed))
    draft.locations = draft.ends_of_roads()
    return draft


def _place_locations(records: Records, header: Mapping[str, None], ends: tuple[str, str]) -> None:
    draft, (geographic, point_fields) = records.draft, _point_fields(header, ends)
    # Degrees have no thousands, so any comma in them is a decimal one.
    mark = None if geographic else records.decimal_mark(chain(*point_fields))
    for road in draft.roads:
        points = [_point(draft, road, names, mark) for names in point_fields]
        points = points or [*road.shape[:1], *road.shape[-1:]]
        for name, point in zip((road.end_a, road.end_b), points, strict=False):
            draft.coordinates.setdefault(name, point)
    draft.geographic = geographic and are_degrees(draft.coordinates.values())


def _point_fields(
    header: Mapping[str, None], ends: tuple[str, str]
) -> tuple[bool, list[list[str]]]:
    """Columns such as from_lon and to_y, and whether the map may be geographic."""
    for geographic, axes in _AXES.items():
        found = [
            [find_field(header, [f"{folded(end)}_{axis}"]) or "" for axis in axes] for end in ends
        ]
        if all(map(all, found)):
            return geographic, found
    return True, []


def _point(draft: Draft, road: DraftRoad, names: list[str], mark: str | None) -> Point:
    x, y = (
        parse_number(cell, mark, groups=True) if mark else parse_number(cell.replace(",", "."))
        for cell in (road.fields[name] for name in names)
    )
    if x is None or y is None:
        raise draft.error(f"{names[0]!r} and {names[1]!r} must be numbers", road.line)
    return float(x), float(y)


def _point_out_odd_names(draft: Draft) -> None:
    for road in [road for road in draft.roads if road.end_a.startswith("#")][:1]:
        _log.warning("%s: this row is read as a road, not a comment", draft.place(road.line))
    point_out_twins(draft.source, draft.locations)
