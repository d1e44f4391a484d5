"""Edge lists with no header: two ends, then perhaps a cost and a chance of being blocked."""

import ast
import csv
import io
import re
from dataclasses import replace
from pathlib import Path

from ctpd.errors import InputError
from ctpd.io.numbers import parse_number, parse_share
from ctpd.io.options import ReadOptions
from ctpd.io.tables import CsvTable

_COMMENT = re.compile(r"(?m)^[ \t]*[#%].*")
# Lines with one cell, above a row that has delimiters.
_TITLE = re.compile(r"(?:[^,;\t|\n{]*[,;\t|]*\n){1,9}(?=[^\n]*[,;\t|][^\n]*[,;\t|])")
_NETWORKX = re.compile(r"(\S+) (\S+) (\{.*\})")
_FLAGS = ("from_field", "to_field", "cost_field", "open_prob", "speed_field", "oneway_field")


def _is_number(cell: str) -> bool:
    return any(parse_number(cell, mark, groups=True) is not None for mark in ".,")


def without_header(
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
