"""Edge lists in CSV or TSV, with or without a header, such as GMNS's links and pgRouting's."""

import ast
import csv
import io
import math
import re
from dataclasses import replace
from itertools import chain
from pathlib import Path

from ctpd.errors import InputError
from ctpd.geo.systems import DEGREES, PLANE, CoordinateSystem, convert, guess_system
from ctpd.io.edge_fields import has_own_header, read_edge_fields, read_shapes
from ctpd.io.edges import NAMES_DIFFER, Edge, EdgeKind, EdgeTable, FieldReader
from ctpd.io.fields import find_ends, folded, meaning, note_lookalikes, tidy_name, whole_ids
from ctpd.io.node_file import place_by_node_file, read_gmns_movements, read_gmns_units
from ctpd.io.numbers import parse_number, parse_point, parse_share
from ctpd.io.options import ReadOptions
from ctpd.io.sources import Source
from ctpd.io.stated_trip import StatedTrip
from ctpd.io.tables import CsvTable, as_text_cell, from_text_cell
from ctpd.io.text import note_open_end
from ctpd.io.wkt import looks_like_a_line
from ctpd.io.writing import edge_list_rows, note_losses, without_hazards
from ctpd.model.network import Network

Row = dict[str, str]

_TOTAL = re.compile(r"(grand |sub)?(totals?|sums?|summe|gesamt|totale|totaal)\W?", re.IGNORECASE)

_COMMENT = re.compile(r"(?m)^[ \t]*[#%].*")
# Lines with one cell, above a row that has delimiters.
_TITLE = re.compile(r"(?:[^,;\t|\n{]*[,;\t|]*\n){1,9}(?=[^\n]*[,;\t|][^\n]*[,;\t|])")
_NETWORKX = re.compile(r"(\S+) (\S+) (\{.*\})")
_FLAGS = ("from_field", "to_field", "cost_field", "open_prob", "speed_field", "oneway_field")


def read(source: Source, text: str, options: ReadOptions) -> EdgeTable:
    """Read an edge list, with or without a header."""
    sheet = CsvTable.find(source.path, text, lambda row: is_header(row, options))
    if sheet:
        ends, table = _read_rows(source, sheet, text, options)
    if not sheet or _is_a_road(sheet.header, ends, table):
        headerless = _without_header(source.path, text, options)
        if not headerless:
            raise source.error(_why_no_header(text, options))
        sheet, options, how_read = headerless
        ends, table = _read_rows(source, sheet, text, options)
        if how_read:
            table.note(f"it has no header, so {how_read}")
    comment = next((edge for edge in table.edges if edge.end_a.startswith("#")), None)
    if comment:
        table.note("this row is read as a road, not a comment", comment.line)
    last_line = table.edges[-1].line if table.edges else None
    read_columns(table, ends, options, source, None if sheet.delimiter == ";" else ".")
    if sheet.header[-1] in table.used_fields:
        note_open_end(source.path, text, last_line)
    return table


def is_header(row: list[str], options: ReadOptions) -> bool:
    """Tell whether a row names the two ends of a road."""
    try:
        return (
            find_ends(dict.fromkeys(row), options.fields.from_field, options.fields.to_field)
            is not None
        )
    except ValueError:  # it names an end twice, which `find_end_columns` will tell
        return True


def find_end_columns(
    table: EdgeTable, header: list[str], options: ReadOptions
) -> tuple[str, str] | None:
    """Return the columns that hold a road's two ends, if the header has such."""
    try:
        return find_ends(dict.fromkeys(header), options.fields.from_field, options.fields.to_field)
    except ValueError as error:
        raise table.error(str(error)) from None


def add_rows(table: EdgeTable, rows: list[tuple[int, Row]], ends: tuple[str, str]) -> None:
    """Make an edge of each row, which comes with its line, and list the locations."""
    table.check_size(len({row[end].strip() for _, row in rows for end in ends}))
    if _ends_in_totals([row for _, row in rows], ends):
        table.note("this row is read as totals, and left out", rows.pop()[0])
    is_own = bool(rows) and has_own_header(list(rows[0][1]))
    for line, row in rows:
        end_a, end_b = (from_text_cell(tidy_name(row[end])) for end in ends)
        if not (end_a and end_b):
            raise table.error(f"{ends[0]!r} or {ends[1]!r} is empty", line)
        for name in row.keys() if is_own else row.keys() & {"name"}:
            row[name] = from_text_cell(row[name])
        table.edges.append(Edge(end_a, end_b, line=line, fields=row, kind=EdgeKind.UNSTATED))
    table.rename_ends(whole_ids(table.names_of_ends()))
    table.locations, table.advice_if_in_pieces = table.names_of_ends(), NAMES_DIFFER
    table.used_fields.update(ends)


def read_columns(
    table: EdgeTable,
    ends: tuple[str, str],
    options: ReadOptions,
    source: Source | None = None,
    usual_mark: str | None = ".",
) -> None:
    """Find the shapes, coordinates, costs, chances and directions among an edge list's columns."""
    fields = FieldReader(table, options.file.decimal, usual_mark)
    note_lookalikes(table.source, table.locations)
    system = read_shapes(
        table, _shape_field(fields), options.file.system, ignore_srids=bool(options.file.crs)
    )
    for at, edge in enumerate(table.edges):
        if meaning(edge.fields.get("dir_flag", "")) == -1:  # GMNS: drawn against the link
            table.edges[at] = edge._replace(shape=edge.shape[::-1])
    _place_locations(fields, ends, system, insist=bool(options.file.crs))
    is_gmns = folded(ends[1]) == "to_node_id"
    place_by_node_file(table, source, options, "link" if is_gmns else None)
    if is_gmns and source:
        table.field_units = read_gmns_units(source)
        read_gmns_movements(table, source, fields.first("link_id"), options.roads.network)
    read_edge_fields(table, options, usual_mark=usual_mark, zero_is_unset=is_gmns)


def _read_rows(
    source: Source, sheet: CsvTable, text: str, options: ReadOptions
) -> tuple[tuple[str, str], EdgeTable]:
    """Return the columns of the ends, and a table with an edge for each row."""
    table = EdgeTable(source.name, str(source.path))
    ends = find_end_columns(table, sheet.header, options)
    if not ends:
        raise table.error(_why_no_header(text, options))
    add_rows(table, list(sheet.rows()), ends)
    return ends, table


def _why_no_header(text: str, options: ReadOptions) -> str:
    first = text.strip().partition("\n")[0][:80]
    if (named := options.fields).from_field:
        return f"no header has {named.from_field!r} and {named.to_field!r}: {first!r}"
    return (
        "no header names a road's two ends, as from and to do. Add one, or name them with"
        f" --from-field and --to-field. The file begins {first!r}"
    )


def _is_a_road(header: list[str], ends: tuple[str, str], table: EdgeTable) -> bool:
    """Tell whether what looks like a header is a road, such as one from a location u to v."""
    names = [name for name in header if name]
    is_from_pandas = names == [str(number) for number in range(len(names))]
    has_a_number = any(re.fullmatch(r"[-+]?[0-9]+([.,][0-9]+)?", name) for name in names)
    return has_a_number and not is_from_pandas and not set(ends).isdisjoint(table.locations)


def _ends_in_totals(rows: list[Row], ends: tuple[str, str]) -> bool:
    """Tell whether the last row holds the sums that a spreadsheet or pandas leaves below a list.

    Total may be a place's name, so the row must also lie apart from the map, or add up.
    """
    if len(rows) < 3:
        return False
    *roads, last = rows
    known = {last[end].strip() for end in ends} & {r[end].strip() for r in roads for end in ends}
    if _TOTAL.fullmatch(next(filter(None, map(str.strip, last.values())), "")):
        are_counts = all(name.isdecimal() for name in known)
        return not known or (are_counts and bool(_summed_columns(roads, last)))
    return not known and set(ends) < _summed_columns(roads, last)


def _summed_columns(roads: list[Row], last: Row) -> set[str]:
    """Return the columns in which the last row has the sum of the others."""
    summed = set()
    for column, cell in last.items():
        for mark in ".,":
            total = parse_number(cell, mark, groups=True)
            numbers = (parse_number(row[column], mark, groups=True) or 0 for row in roads)
            if total and math.isclose(total, sum(map(float, numbers)), rel_tol=1e-4):
                summed.add(column)
    return summed


def _shape_field(fields: FieldReader) -> str | None:
    """Return the column of lines. PostGIS's names count only if they hold lines."""
    postgis, edges = fields.find(["geom", "the_geom"]), fields.table.edges
    has_lines = postgis and any(looks_like_a_line(edge.fields[postgis]) for edge in edges)
    return fields.find(["geometry", "wkt"]) or (postgis if has_lines else None)


def _point_columns(fields: FieldReader, ends: tuple[str, str], x: str, y: str) -> list[list[str]]:
    """Return, for both ends, columns such as from_x and from_y, or none unless all are there."""
    columns = [[fields.find([f"{folded(end)}_{axis}"]) or "" for axis in (x, y)] for end in ends]
    return columns if all(chain(*columns)) else []


def _place_locations(
    fields: FieldReader, ends: tuple[str, str], system: CoordinateSystem | None, *, insist: bool
) -> None:
    """Take the locations' coordinates from columns such as from_lon, or else from the shapes."""
    table = fields.table
    lon_lat = _point_columns(fields, ends, "lon", "lat")
    x_y = [] if lon_lat else _point_columns(fields, ends, "x", "y")
    if x_y:
        fields.find_decimal_mark(chain(*x_y))
    table.used_fields.update(*lon_lat, *x_y)
    for edge in table.edges:
        for name, (x, y) in zip(edge.ends, lon_lat or x_y, strict=False):
            point = parse_point(edge.fields[x], edge.fields[y], None if lon_lat else fields.mark)
            if not point:
                raise table.error(f"{x!r} and {y!r} must be numbers", edge.line)
            table.coordinates.setdefault(name, point)
    points = list(table.coordinates.values())
    if lon_lat and system and DEGREES.holds(points):
        converted = convert(points, DEGREES, system)
        table.coordinates = dict(zip(table.coordinates, converted, strict=True))
    table.place_by_shapes()
    points = list(table.coordinates.values())
    table.use_system(system or (PLANE if x_y else guess_system(points)), points, insist=insist)


def dumps(network: Network, trip: StatedTrip, delimiter: str = ",") -> str:
    """Write an edge list, and tell the user what it cannot hold."""
    for name in network.locations:
        # The reader takes any line end for "\n", and a row within a name for a stray quote.
        if "\r" in name or delimiter in name.partition("\n")[2]:
            raise InputError(f"CSV cannot hold the name {name!r}; JSON can")
    on_a_road = {*network.end_a.tolist(), *network.end_b.tolist()}
    for name, whole in whole_ids([network.locations[end] for end in on_a_road]).items():
        raise InputError(f"CSV cannot hold the name {name!r}, which reads as {whole}; JSON can")
    lost = {
        "the start and the goal (give --start and --goal when reading it)": trip.start,
        "a sensing cost": trip.sensing_cost is not None,
        "a cost of giving up": trip.give_up_cost is not None,
        "that its traveller cannot back out": not trip.backing_out,
        "turn bans": network.turn_bans,
        "the credit to the map's source": network.attribution,
        "what was assumed of its sources": network.assumptions,
        "their system of coordinates": network.crs,
        "locations that have no road": len(on_a_road) < len(network.locations),
    }
    note_losses("CSV", lost)
    out = io.StringIO()
    writer = csv.writer(out, delimiter=delimiter, lineterminator="\n")
    for number, row in enumerate(edge_list_rows(without_hazards(network, "CSV"))):
        if number == 0:
            writer.writerow(row)
        writer.writerow(map(_as_cell, row.values()))
    return out.getvalue()


def _as_cell(value: object) -> object:
    if isinstance(value, str):
        return value and as_text_cell(value)
    return int(value) if isinstance(value, bool) else value


def _is_number(cell: str) -> bool:
    return any(parse_number(cell, mark, groups=True) is not None for mark in ".,")


def _without_header(
    path: Path, text: str, options: ReadOptions
) -> tuple[CsvTable, ReadOptions, str] | None:
    """Return the table, options that name its columns and how it was read, or else None."""
    text = _COMMENT.sub("", text)
    if title := _TITLE.match(text):
        text = "\n" * title[0].count("\n") + text[title.end() :]
    first = re.sub(r"\A[\s,;|]*\n", "", text).partition("\n")[0][:10_000].strip()
    if _NETWORKX.fullmatch(first):
        return _from_networkx(path, text), options, ""
    delimiter = _find_delimiter(first)
    if delimiter == " ":
        text = re.sub(r"(?m)(?<! ) +$", "", text)
    cells = next(
        csv.reader([first.rstrip(delimiter)], delimiter=delimiter, skipinitialspace=True), []
    )
    if not (any(map(_is_number, cells[2:])) or (len(cells) == 2 and all(map(_is_number, cells)))):
        return None
    columns = [f"column{number + 1}" for number in range(len(cells))]
    table = CsvTable(path, columns, 0, delimiter, text)
    given = {flag: name for flag in _FLAGS if (name := getattr(options.fields, flag))}
    named = {flag: f"column{name}" if name.isdecimal() else name for flag, name in given.items()}
    fourth = (parse_share(row["column4"], options.fields.percent) for _, row in table.rows())
    has_chances = len(cells) == 4 and all(share is not None and 0 <= share <= 1 for share in fourth)
    is_plain = len(cells) == 2 or (_is_number(cells[2]) and (len(cells) == 3 or has_chances))
    if not (is_plain or "cost_field" in named) or not {*named.values()} <= {*columns}:
        raise InputError(
            f"{path}: a header is missing, and the columns of {first[:80]!r} are not plainly from,"
            " to, cost and p_blocked. Add one, or count them from 1, as in --from-field 2"
            " --to-field 3 --cost-field 4"
        )
    chosen = {"from_field": "column1", "to_field": "column2", "cost_field": "column3"} | named
    how_read = f"its rows are roads from {first[:40]!r} on"
    is_unsaid = not (
        options.has_one_chance or options.fields.block_prob or options.fields.open_prob
    )
    if has_chances and is_unsaid and "column4" not in chosen.values():
        chosen["block_prob"] = "column4"
        how_read += ". If column 4 is the chance of being open, add --open-prob 4"
    if len(cells) == 2:
        body = re.sub(rf"(?m)^(.*[^\s{delimiter}])[\s{delimiter}]*?$", rf"\1{delimiter}1", text)
        table = replace(table, header=[*columns, "column3"], body=body)
        how_read += ", and every road costs 1"
    fields = replace(options.fields, **chosen)  # type: ignore[arg-type]
    return table, replace(options, fields=fields), how_read


def _find_delimiter(line: str) -> str:
    """Return what stands between a row's cells. In `a b 1,5` the comma is a decimal mark."""
    bare = re.sub(r'"[^"]*"', "", line)
    for delimiter in "\t;|":
        if delimiter in bare:
            return delimiter
    words = bare.split()
    is_spaced = (
        len(words) > 2 and "," not in words[0] + words[1] and all(map(_is_number, words[2:]))
    )
    return "," if "," in bare and not is_spaced else " "


def _from_networkx(path: Path, text: str) -> CsvTable:
    """Read the lines of networkx's `write_edgelist`: two ends, and then a dictionary."""
    rows: list[dict[str, object]] = []
    for line, content in enumerate(text.split("\n"), start=1):
        match = _NETWORKX.fullmatch(content.strip())
        try:
            fields = ast.literal_eval(match[3]) if match and len(content) < 10_000 else None
            ends = {"source": match[1], "target": match[2]} if match else {}
            rows.append({str(k): v for k, v in fields.items()} | ends if content.strip() else {})  # type: ignore[union-attr]
        except (AttributeError, SyntaxError, TypeError, ValueError, MemoryError, RecursionError):
            raise InputError(
                f"{path}, line {line}: expected two ends and a dictionary of plain values"
            ) from None
    header, out = list(dict.fromkeys(key for row in rows for key in row)), io.StringIO()
    csv.DictWriter(out, header, lineterminator="\n").writerows(rows)
    return CsvTable(path, header, 0, ",", out.getvalue())
