"""Edge lists in CSV or TSV, GMNS link files and pgRouting's tables among them."""

import re
from itertools import chain

from ctpd.formats.coordinates import DEGREES, PLANE, System, convert, guess_system
from ctpd.formats.draft import NAMES_DIFFER, Draft, DraftRoad, Link
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.csv_rows import CsvTable, from_text_cell
from ctpd.formats.parsing.fields import find_ends, find_field, folded, meaning
from ctpd.formats.parsing.names import point_out_twins, tidy_name, whole_ids
from ctpd.formats.parsing.numbers import parse_point
from ctpd.formats.parsing.sources import Source
from ctpd.formats.parsing.text import warn_of_open_end
from ctpd.formats.parsing.wkt import looks_like_a_line
from ctpd.formats.readers.cells import Cells
from ctpd.formats.readers.headerless import without_header
from ctpd.formats.readers.node_file import place_by_node_file
from ctpd.formats.readers.records import UNSET, interpret, read_shapes
from ctpd.formats.readers.totals import ends_in_totals

_AXES = (("lon", "lat"), ("x", "y"))
_POSTGIS_SHAPES = ("geom", "the_geom")
_Rows = tuple[tuple[str, str], Draft]  # the columns of the ends, and a road for each row


def read(source: Source, text: str, options: ReadOptions) -> Draft:
    table = CsvTable.find(source.path, text, lambda row: is_header(row, options))
    if table:
        ends, draft = _read_rows(source, table, text, options)
    if not table or _is_a_road(table.header, ends, draft):
        if not (headerless := without_header(source.path, text, options)):
            raise source.error(_no_header(text, options))
        table, options, told = headerless
        ends, draft = _read_rows(source, table, text, options)
        draft.note(f"it has no header, so {told}")
    for road in [road for road in draft.roads if road.end_a.startswith("#")][:1]:
        draft.note("this row is read as a road, not a comment", road.line)
    last_line = draft.roads[-1].line if draft.roads else None
    usual_mark = None if table.delimiter == ";" else "."
    used = read_fields(draft, table.header, ends, options, source, usual_mark)
    if table.header[-1] in (*ends, *used):
        warn_of_open_end(source.path, text, last_line)
    return draft


def read_fields(
    draft: Draft,
    header: list[str],
    ends: tuple[str, str],
    options: ReadOptions,
    source: Source | None = None,
    usual_mark: str | None = ".",
) -> list[str | None]:
    """Finds shapes, coordinates, costs and chances among the columns, and returns those used."""
    try:
        shape_field = _shape_field(header, draft)
    except ValueError as error:
        raise draft.error(str(error)) from None
    point_out_twins(draft.source, draft.locations)
    system = read_shapes(draft, shape_field, options.system, overrules=True)
    for at, road in enumerate(draft.roads):
        if meaning(road.fields.get("dir_flag", "")) == -1:  # GMNS: drawn against the link
            draft.roads[at] = road._replace(shape=road.shape[::-1])
    cells = Cells(draft, options, usual_mark)
    _place_locations(cells, ends, system)
    is_gmns = folded(ends[1]) == "to_node_id"
    place_by_node_file(draft, source, options, "link" if is_gmns else None)
    return interpret(cells, f"ends {ends[0]!r} and {ends[1]!r}", zero_is_unset=is_gmns)


def is_header(row: list[str], options: ReadOptions) -> bool:
    try:
        return find_ends(dict.fromkeys(row), options.from_field, options.to_field) is not None
    except ValueError:  # it names an end twice, which `find_end_columns` will tell
        return True


def find_end_columns(
    draft: Draft, header: list[str], options: ReadOptions
) -> tuple[str, str] | None:
    try:
        return find_ends(dict.fromkeys(header), options.from_field, options.to_field)
    except ValueError as error:
        raise draft.error(str(error)) from None


def _no_header(text: str, options: ReadOptions) -> str:
    first = text.strip().partition("\n")[0][:80]
    if options.from_field:
        return f"no header has {options.from_field!r} and {options.to_field!r}: {first!r}"
    return (
        "no header names a road's two ends, as from and to do. Add one, or name them with"
        f" --from-field and --to-field. The file begins {first!r}"
    )


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+]?[0-9]+([.,][0-9]+)?", cell))


def _is_a_road(header: list[str], ends: tuple[str, str], draft: Draft) -> bool:
    """A road from u to v looks like a header. Columns 0, 1, 2 are how pandas names its own."""
    is_numbered = [name for name in header if name] == [*map(str, range(sum(map(bool, header))))]
    has_ends = bool({*ends} & {*draft.locations})
    return any(map(_is_number, header)) and not is_numbered and has_ends


def _read_rows(source: Source, table: CsvTable, text: str, options: ReadOptions) -> _Rows:
    draft = Draft(source.name, str(source.path), [], [])
    if not (ends := find_end_columns(draft, table.header, options)):
        raise draft.error(_no_header(text, options))
    add_rows(draft, [*table.rows()], ends)
    return ends, draft


def add_rows(draft: Draft, rows: list[tuple[int, dict[str, str]]], ends: tuple[str, str]) -> None:
    """Each comes with its line."""
    draft.check_size(len({row[end].strip() for _, row in rows for end in ends}))
    if ends_in_totals([row for _, row in rows], ends):
        draft.note("this row is read as totals, and left out", rows.pop()[0])
    for line, row in rows:
        end_a, end_b = names = [from_text_cell(tidy_name(row[end])) for end in ends]
        if not all(names):
            raise draft.error(f"{ends[0]!r} or {ends[1]!r} is empty", line)
        if "name" in row:
            row["name"] = from_text_cell(row["name"])
        draft.roads.append(DraftRoad(end_a, end_b, UNSET, UNSET, line, row, link=Link.UNSTATED))
    draft.rename(whole_ids(draft.ends_of_roads()))
    draft.locations, draft.why_apart = draft.ends_of_roads(), NAMES_DIFFER


def _shape_field(header: list[str], draft: Draft) -> str | None:
    other = find_field(header, _POSTGIS_SHAPES)
    has_lines = other and any(looks_like_a_line(road.fields[other]) for road in draft.roads)
    return find_field(header, ["geometry", "wkt"]) or (other if has_lines else None)


def _place_locations(cells: Cells, ends: tuple[str, str], system: System | None) -> None:
    """By columns such as from_lon and to_y, or else by the shapes."""
    draft = cells.draft
    found = (
        [[cells.find([f"{folded(end)}_{axis}"]) or "" for axis in axes] for end in ends]
        for axes in _AXES
    )
    lon_lat, x_y = (names if all(map(all, names)) else [] for names in found)
    if x_y and not lon_lat:
        cells.find_mark(chain(*x_y))
    for road in draft.roads:
        for name, (x, y) in zip(road[:2], lon_lat or x_y, strict=False):
            point = parse_point(road.fields[x], road.fields[y], None if lon_lat else cells.mark)
            if not point:
                raise draft.error(f"{x!r} and {y!r} must be numbers", road.line)
            draft.coordinates.setdefault(name, point)
    points = list(draft.coordinates.values())
    if lon_lat and system and DEGREES.holds(points):
        draft.coordinates = dict(
            zip(draft.coordinates, convert(points, DEGREES, system), strict=True)
        )
    draft.place_ends()
    points = list(draft.coordinates.values())
    system = system or (PLANE if x_y and not lon_lat else guess_system(points))
    draft.use_system(system, points, insist=bool(cells.options.crs))
