"""Tables as spreadsheets save them: delimited text under any title, or a sheet of a workbook."""

import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from pathlib import Path
from typing import Any

from ctpd.errors import InputError
from ctpd.io.fields import says_percent
from ctpd.io.notes import note
from ctpd.io.sources import Source, is_workbook

_DELIMITERS = ",;\t| "
_LINES_TO_SEARCH = 50
_LONGEST_HEADER = 2**16
_LONGEST_FIELD = 2**24  # a shape may be long
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_PLAIN_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")
_MOST_CELLS = 50_000_000  # in the box round a sheet's cells, all of which calamine keeps in memory
_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d{1,18})["'][^>]*(?<!/)>""")
_PERCENT_STYLE = re.compile(rb'numFmtId="(9|10)"|formatCode="[^"]*%')


def as_text_cell(value: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    is_formula = _FORMULA.match(value.lstrip("'")) and not _PLAIN_NUMBER.fullmatch(value)
    return f"'{value}" if is_formula else value


def from_text_cell(cell: str) -> str:
    """Take away the apostrophe that `as_text_cell` added."""
    return cell[1:] if cell.startswith("'") and as_text_cell(cell[1:]) == cell else cell


def _has_only_spaces(lines: list[str]) -> bool:
    """Tell whether lines are a table with spaces between its cells, and not a title."""
    return (
        not re.search("[,;\t|]", "".join(lines))
        and len({len(line.split()) for line in lines[:2]}) == 1
    )


@dataclass(frozen=True)
class CsvTable:
    """Delimited text whose header has been found."""

    path: Path
    header: list[str]
    header_line: int
    delimiter: str
    body: str

    @classmethod
    def find(
        cls, path: Path, text: str, is_header: Callable[[list[str]], bool]
    ) -> "CsvTable | None":
        """Find the header among the first lines, with any usual delimiter, or return None."""
        csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_FIELD))
        lines = text.split("\n", _LINES_TO_SEARCH)
        for at, delimiter in product(range(min(len(lines), _LINES_TO_SEARCH)), _DELIMITERS):
            # A quoted name may run over a few lines.
            candidate = (f"{line[:_LONGEST_HEADER]}\n" for line in lines[at:_LINES_TO_SEARCH][:5])
            reader = csv.reader(candidate, delimiter=delimiter, skipinitialspace=True)
            header = [" ".join(cell.split()) for cell in next(reader, [])]
            if is_header(header) and (delimiter != " " or _has_only_spaces(lines[at : at + 3])):
                end = at + reader.line_num
                return cls(path, header, end, delimiter, "\n".join(lines[end:]))
        return None

    def rows(self) -> Iterator[tuple[int, dict[str, str]]]:
        """Yield each row with its line, passing over empty rows and # comments."""
        named = [name for name in self.header if name]
        if repeated := [name for name, count in Counter(named).items() if count > 1]:
            raise self.error(f"two columns are named {repeated[0]!r}", self.header_line)
        width = self.header.index(named[-1]) + 1
        # The closing line shows whether a quote was left open.
        source = io.StringIO(f"{self.body}\n\0")
        reader = csv.reader(source, delimiter=self.delimiter, skipinitialspace=True)
        line = self.header_line + 1
        try:
            for cells in reader:
                if cells != ["\0"] and self._has_content(line, cells, width):
                    pairs = zip(self.header, cells, strict=False)
                    yield line, {name: cell for name, cell in pairs if name}
                line = self.header_line + reader.line_num + 1
        except csv.Error as error:
            raise self.error(f"not valid CSV: {error}", line) from None

    def _has_content(self, line: int, cells: list[str], width: int) -> bool:
        """Tell whether the cells are a row of the table. A damaged row is refused."""
        if cells and "\0" in cells[-1]:
            raise self.error("a quote is never closed. Is the file cut off?", line)
        # Portals give an address on several lines, and then its position in brackets.
        texts = (cell for cell in cells if not cell.endswith(")"))
        swallowed = (rest for cell in texts for rest in cell.split("\n")[1:])
        if any(rest.count(self.delimiter) >= width - 1 for rest in swallowed):
            raise self.error("a quote that opens here swallows the rows after it", line)
        if not "".join(cells).strip() or (len(cells) < width and cells[0].startswith("#")):
            return False
        if len(cells) < width:
            raise self.error(
                f"{len(cells)} fields where the header has {width}; the row is incomplete", line
            )
        if "".join(cells[len(self.header) :]).strip():
            hint = f"a {self.delimiter!r} within a name or a number needs quotes around it"
            raise self.error(f"{len(cells)} fields where the header has {width}; {hint}", line)
        return True

    def error(self, message: str, line: int) -> InputError:
        return InputError(f"{self.path}, line {line}: {message}")


def table_text(source: Source, is_header: Callable[[list[str]], bool]) -> str:
    """Return a file's text or, of a workbook, the chosen sheet or the one with such a header."""
    if not is_workbook(source):
        return source.text()
    import python_calamine as calamine

    shows_percent = _check_workbook(source)
    try:
        with source.file.open("rb") as file, calamine.CalamineWorkbook.from_filelike(file) as book:
            sheets = {
                sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                for sheet in book.sheets_metadata
                if sheet.typ == calamine.SheetTypeEnum.WorkSheet
                and (source.layer or sheet.visible == calamine.SheetVisibleEnum.Visible)
            }
    except calamine.CalamineError as error:
        raise source.error(f"the workbook is damaged: {error!s:.100}") from None
    headers = {
        name: next(
            (row for row in rows[:_LINES_TO_SEARCH] if is_header([*map(cell_text, row)])), []
        )
        for name, rows in sheets.items()
    }
    likely = [name for name in sheets if headers[name]] or [name for name in sheets if sheets[name]]
    if not likely:
        raise source.error("the workbook is empty")
    name = source.choose("sheet", list(sheets), likely)
    for column, title in enumerate(headers[name] if shows_percent else ()):
        if says_percent(cell_text(title)) and _as_percentages(sheets[name], column):
            message = "%s: %r is read as formatted in percent, where 25%% is stored as 0.25"
            note(message, source.path, title)
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(cell_text, row) for row in sheets[name])
    return out.getvalue()


def _check_workbook(source: Source) -> bool:
    """Refuse a workbook too big for memory, and tell whether it has cells in percent."""
    with source.unpacking(), zipfile.ZipFile(source.file) as archive:
        names = archive.namelist()
        if "xl/workbook.xml" not in names:
            raise source.error(
                "ctpd does not read this kind of spreadsheet; save it as .xlsx or CSV"
            )
        source.check_unpacked(sum(member.file_size for member in archive.infolist()))
        for name in (name for name in names if name.lower().endswith(".xml")):
            height, columns = 0, {b"A"}
            for cell in _CELL.finditer(archive.read(name)):
                height = max(height, int(cell[2]))
                columns.add(cell[1])
            last = max(columns, key=lambda letters: (len(letters), letters.upper())).upper()[-9:]
            width = sum((letter - 64) * 26**place for place, letter in enumerate(last[::-1]))
            if height * width > _MOST_CELLS:
                raise source.error(
                    f"a sheet reaches to column {last.decode()} and row {height:,}, which is over"
                    f" the limit of {_MOST_CELLS:,} cells"
                )
        return "xl/styles.xml" in names and bool(
            _PERCENT_STYLE.search(archive.read("xl/styles.xml"))
        )


def _as_percentages(rows: list[list[Any]], column: int) -> bool:
    """Spell a column's shares as the sheet shows them, and tell whether all were shares."""
    numbers = [row for row in rows if type(row[column]) in (int, float)]
    if not all(0 <= row[column] <= 1 for row in numbers):
        return False
    for row in numbers:
        row[column] = f"{Decimal(repr(row[column])).scaleb(2):f}%"
    return bool(numbers)


def cell_text(cell: Any) -> str:
    """Return a cell as text on one line, with a whole number as 17 and not as 17.0."""
    is_whole = isinstance(cell, float) and cell.is_integer()
    return str(int(cell)) if is_whole else " ".join(str(cell).replace("\0", "").splitlines())
