"""The row of sums that a spreadsheet or pandas leaves below an edge list."""

import math
import re

from ctpd.formats.parsing.numbers import parse_number

_LABEL = re.compile(r"(grand |sub)?(totals?|sums?|summe|gesamt|totale|totaal)\W?", re.IGNORECASE)


def ends_in_totals(rows: list[dict[str, str]], ends: tuple[str, str]) -> bool:
    """Total may be a place's name, so the last row must also lie apart from the map, or add up."""
    if len(rows) < 3:
        return False
    *roads, last = rows
    known = {last[end].strip() for end in ends} & {r[end].strip() for r in roads for end in ends}
    if _LABEL.fullmatch(next(filter(None, map(str.strip, last.values())), "")):
        are_counts = all(name.isdecimal() for name in known)
        return not known or (are_counts and bool(_summed_columns(roads, last)))
    return not known and {*ends} < _summed_columns(roads, last)


def _summed_columns(roads: list[dict[str, str]], last: dict[str, str]) -> set[str]:
    return {
        column
        for column, cell in last.items()
        for mark in ".,"
        if (total := parse_number(cell, mark, groups=True))
        and math.isclose(total, sum(_value(row[column], mark) for row in roads), rel_tol=1e-4)
    }


def _value(cell: str, mark: str) -> float:
    return float(parse_number(cell, mark, groups=True) or 0)
