"""Tables, and the forms in which they are written.

A `Table` holds text for people, and shows itself on a terminal, as Markdown or as LaTeX. The
functions write a query's values as they arrive: in aligned columns, as CSV or as JSON.
"""

import csv
import json
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, islice
from typing import Any, TextIO

from rich.cells import cell_len
from rich.console import RenderableType
from rich.text import Text

from ctpd.errors import CtpdError, InputError, OutputBegunError
from ctpd.io.tables import as_text_cell
from ctpd.ui import text

Row = dict[str, str | Text]  # a table's cells, by header

_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_LATEX |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"}
_LATEX |= {"±": r"$\pm$", "–": "--"} | {special: f"\\{special}" for special in "&%$#_{}"}
_MARKDOWN = {special: f"\\{special}" for special in "\\`*_[]<>|&~$"}
Rows = Iterable[Sequence[Any]]

_ROWS_TO_MEASURE = 1000  # later rows keep the columns' widths, and overflow if they must


@dataclass(frozen=True)
class Table:
    """The columns to show of some rows. A cell that a row lacks is empty."""

    headers: Sequence[str]
    rows: Sequence[Row]
    labels: int = 1  # the first so many columns hold text, and the rest numbers

    @property
    def cells(self) -> list[list[str | Text]]:
        """Return each row's cells in the order of the headers."""
        return [[row.get(header, "") for header in self.headers] for row in self.rows]

    def __rich__(self) -> RenderableType:
        table = text.table(*self.headers, labels=self.labels)
        for row in self.cells:
            table.add_row(*row)
        return table

    def as_markdown(self) -> str:
        header, *rows = self._escaped(_MARKDOWN)
        alignment = ["---" if at < self.labels else "---:" for at in range(len(header))]
        return "".join(f"| {' | '.join(row)} |\n" for row in (header, alignment, *rows))

    def as_latex(self) -> str:
        header, *rows = (" & ".join(row) + r" \\" for row in self._escaped(_LATEX))
        begin = rf"\begin{{tabular}}{{{('l' * self.labels).ljust(len(self.headers), 'r')}}}"
        lines = (begin, r"\hline", header, r"\hline", *rows, r"\hline", r"\end{tabular}")
        return "".join(f"{line}\n" for line in lines)

    def _escaped(self, escapes: dict[str, str]) -> list[list[str]]:
        """Return the headers and then the rows, as text with its special characters replaced."""
        table = str.maketrans(escapes)
        return [[str(cell).translate(table) for cell in row] for row in (self.headers, *self.cells)]


def write_table(names: Sequence[str], rows: Rows, out: TextIO) -> None:
    """Write the rows in aligned columns, whose widths the first rows set."""
    values = portable_rows(rows)
    first = list(islice(values, _ROWS_TO_MEASURE))
    columns = list(zip(names, *first, strict=True))
    widths = [max(cell_len(_table_cell(value)) for value in column) for column in columns]
    numeric = [not any(isinstance(value, str) for value in column[1:]) for column in columns]
    for row in chain([names, ["─" * width for width in widths]], first, values):
        cells = []
        for value, width, to_the_right in zip(row, widths, numeric, strict=True):
            cell = _table_cell(value)
            padding = " " * (width - cell_len(cell))
            cells.append(padding + cell if to_the_right else cell + padding)
        out.write("  ".join(cells).rstrip() + "\n")


def write_csv(names: Sequence[str], rows: Rows, out: TextIO) -> None:
    """Write the rows as CSV, in which a spreadsheet takes no text for a formula."""
    writer = csv.writer(out, lineterminator="\n")
    for row in chain([names], portable_rows(rows)):
        writer.writerow(_csv_cell(value) if isinstance(value, str) else value for value in row)


def write_json(names: Sequence[str], rows: Rows, out: TextIO) -> None:
    """Write a list of objects. A failure after the first rows ends it with an error object."""
    for name, uses in Counter(names).items():
        if uses > 1:
            raise InputError(f"{uses} columns are named {name!r}; for JSON, rename them with AS")
    objects = (json.dumps(dict(zip(names, row, strict=True))) for row in portable_rows(rows))
    out.write("[" + ",\n ".join(list(islice(objects, _ROWS_TO_MEASURE))))
    try:
        for each in objects:
            out.write(f",\n {each}")
    except CtpdError as error:
        out.write(f",\n {json.dumps({'error': text.message(error)})}")
        raise OutputBegunError(str(error)) from None
    finally:
        out.write("]\n")


def portable_rows(rows: Rows) -> Iterator[list[Any]]:
    """Yield the rows with values that are alike from either database, and that JSON can hold."""
    return ([_portable(value) for value in row] for row in rows)


def _portable(value: Any) -> Any:
    """Return a database's value as one that JSON and CSV can hold."""
    if isinstance(value, Decimal):
        value = int(value) if value.as_tuple().exponent == 0 else float(value)
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, int):
        return int(value)  # Postgres's booleans become SQLite's 0 and 1
    if isinstance(value, bytes):
        return value.hex()
    return value if value is None else str(value)


def _table_cell(value: Any) -> str:
    if value is None:
        return "NULL"
    return f"{value:.10g}" if isinstance(value, float) else text.plain(value)


def _csv_cell(value: str) -> str:
    return as_text_cell("\n".join(map(text.plain, value.split("\n"))))
