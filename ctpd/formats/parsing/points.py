"""A table with a point in each row."""

from collections.abc import Iterator

from ctpd.formats.coordinates import DEGREES, System, are_degrees, are_in_reach
from ctpd.formats.parsing.csv_rows import CsvTable
from ctpd.formats.parsing.fields import find_axes, folded
from ctpd.formats.parsing.numbers import DECIMAL_MARKS, decimal_mark, parse_point
from ctpd.model.network import Point


def points_of(
    table: CsvTable, decimal: str | None
) -> Iterator[tuple[dict[str, str], Point, System | None]]:
    """Each row, its point, and the point's system if the header tells it."""
    rows, (x, y) = list(table.rows()), find_axes(table.header) or ("", "")
    system = DEGREES if folded(y).startswith("lat") else None
    cells = ((line, row[axis]) for line, row in rows for axis in (x, y))
    usual, given = None if table.delimiter == ";" else ".", DECIMAL_MARKS.get(decimal or "")
    mark = None if system else given or decimal_mark(cells, usual, table.error)
    is_sound, kind = (are_degrees, "degrees") if system else (are_in_reach, "numbers")
    for line, row in rows:
        if not ((point := parse_point(row[x], row[y], mark)) and is_sound([point])):
            raise table.error(f"{x!r} and {y!r} must be {kind}", line)
        yield row, point, system
