"""A table with a point in each row."""

from collections.abc import Iterator

from ctpd.errors import InputError
from ctpd.formats.coordinates import DEGREES, System, are_degrees, are_in_reach
from ctpd.formats.parsing.csv_rows import CsvTable
from ctpd.formats.parsing.fields import find_axes, folded
from ctpd.formats.parsing.numbers import DECIMAL_MARKS, decimal_mark, parse_number
from ctpd.model.network import Point


def points_of(
    table: CsvTable, decimal: str | None
) -> Iterator[tuple[dict[str, str], Point, System | None]]:
    """Each row, its point, and the point's system if the header tells it."""
    rows, axes = list(table.rows()), find_axes(table.header) or ()
    system = DEGREES if axes and folded(axes[1]).startswith("lat") else None
    cells = ((line, row[axis]) for line, row in rows for axis in axes)
    try:
        usual = None if table.delimiter == ";" else "."
        # Degrees have no thousands, so any comma is a decimal one.
        mark = None if system else DECIMAL_MARKS.get(decimal or "") or decimal_mark(cells, usual)
    except ValueError as error:
        line, cause = error.args
        hint = "add --decimal point or --decimal comma"
        raise InputError(f"{table.path}, line {line}: {cause}; {hint}") from None
    for line, row in rows:
        x, y = (
            parse_number(cell, mark, groups=True) if mark else parse_number(cell.replace(",", "."))
            for cell in (row[axis] for axis in axes)
        )
        is_sound = are_degrees if system else are_in_reach
        if x is None or y is None or not is_sound([point := (float(x), float(y))]):
            names, kind = " and ".join(map(repr, axes)), "degrees" if system else "numbers"
            raise InputError(f"{table.path}, line {line}: {names} must be {kind}")
        yield row, point, system
