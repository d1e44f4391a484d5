"""Delimited text as spreadsheets save it: any usual delimiter, under any title."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from ctpd.errors import InputError

_DELIMITERS = ",;\t| "
_LINES_TO_SEARCH = 50
_LONGEST_HEADER = 2**16
_LONGEST_FIELD = 2**24  # a shape may be long
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_PLAIN_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")


def as_text_cell(value: str) -> str:
    """A spreadsheet would run text that looks like a formula; an apostrophe keeps it text."""
    is_formula = _FORMULA.match(value.lstrip("'")) and not _PLAIN_NUMBER.fullmatch(value)
    return "'" * bool(is_formula) + value


def from_text_cell(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and as_text_cell(cell[1:]) == cell else cell


def _has_only_spaces(lines: list[str]) -> bool:
    """A title such as "Roads from A to B" is no header."""
    return (
        not re.search("[,;\t|]", "".join(lines))
        and len({len(line.split()) for line in lines[:2]}) == 1
    )


@dataclass(frozen=True)
class CsvTable:
    path: Path
    header: list[str]
    header_line: int
    delimiter: str
    body: str

    @classmethod
    def find(
        cls, path: Path, text: str, is_header: Callable[[list[str]], bool]
    ) -> "CsvTable | None":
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
        """Each with its line. Empty rows and # comments are passed over."""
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
        if cells and "\0" in cells[-1]:
            raise self.error("a quote is never closed. Is the file cut off?", line)
        swallowed = (rest for cell in cells for rest in cell.split("\n")[1:])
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
