"""A table as text, whether it comes as text or as a sheet of an Excel workbook."""

import csv
import io
import re
import zipfile
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from ctpd.formats.parsing.fields import says_percent
from ctpd.formats.parsing.notes import note
from ctpd.formats.parsing.sources import Source, is_workbook

_MOST_CELLS = 50_000_000  # in the box round a sheet's cells, all of which calamine keeps in memory
_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d{1,18})["'][^>]*(?<!/)>""")
_PERCENT_STYLE = re.compile(rb'numFmtId="(9|10)"|formatCode="[^"]*%')
_ROWS_TO_SEARCH = 50


def table_text(source: Source, is_header: Callable[[list[str]], bool]) -> str:
    """Of a workbook, the sheet that was asked for or has such a header, a line a row."""
    if not is_workbook(source):
        return source.text()
    import python_calamine as calamine

    shows_percent = _inspect(source)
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
        name: next((row for row in rows[:_ROWS_TO_SEARCH] if is_header([*map(_text, row)])), [])
        for name, rows in sheets.items()
    }
    likely = [name for name in sheets if headers[name]] or [name for name in sheets if sheets[name]]
    if not likely:
        raise source.error("the workbook is empty")
    name = source.choose("sheet", list(sheets), likely)
    if len(sheets) > 1 and source.layer is None:
        note("%s: read its sheet %r", source.path, name)
    for column, title in enumerate(headers[name] if shows_percent else ()):
        if says_percent(_text(title)) and _as_percentages(sheets[name], column):
            message = "%s: %r is read as formatted in percent, where 25%% is stored as 0.25"
            note(message, source.path, title)
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(_text, row) for row in sheets[name])
    return out.getvalue()


def _inspect(source: Source) -> bool:
    """Refuses what would not fit in memory. Tells whether any cell is formatted in percent."""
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
    """Spells out shares as a sheet shows them, unless some number there is no share."""
    numbers = [row for row in rows if type(row[column]) in (int, float)]
    if not all(0 <= row[column] <= 1 for row in numbers):
        return False
    for row in numbers:
        row[column] = f"{Decimal(repr(row[column])).scaleb(2):f}%"
    return bool(numbers)


def _text(cell: Any) -> str:
    is_whole = isinstance(cell, float) and cell.is_integer()
    return str(int(cell)) if is_whole else " ".join(str(cell).replace("\0", "").splitlines())
