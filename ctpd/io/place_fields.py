"""What the fields of a file of places say of its rows: their ids, names and weights."""

import math
import re
from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np

from ctpd.errors import InputError, did_you_mean
from ctpd.io.fields import as_text, find_field, folded, listed, meaning
from ctpd.io.notes import hint, note
from ctpd.io.numbers import DECIMAL_MARKS, decimal_mark, parse_number
from ctpd.io.place_files import PlaceRow
from ctpd.io.tables import cell_text, from_text_cell
from ctpd.model.columns import Field, Floats

# Patterns for fields' folded names, the surest first.
_NAMES = (
    r"name",
    r"(.*_)?(name|nom|nome|nombre|naam|nm)(_.*)?|.*name|name.*|adm\d_(en|fr|es|pt)"
    r"|district|ward|borough|neighbou?rhood|bairro|barrio|quartier",
)
_IDS = (r"id", r"geoid\d*|origin", r".*_id|id_.*|(f|g|o|u|uu|object|osm)id", r"(.*_)?p?code")
_MOST_WEIGHT = 1e15  # far above any real one, and low enough that squares of sums stay finite
_PEOPLE = re.compile(r"(.*_)?(pop(\d+|ula.*)?|people|persons|residents|inhabitants|weight)(_.*)?")


def field_names(rows: Sequence[PlaceRow]) -> list[str]:
    """List the fields that any of the rows has."""
    return list(dict.fromkeys(name for row in rows for name in row.fields))


def asked_field(rows: Sequence[PlaceRow], wanted: str, flag: str, source: str) -> str:
    """Return the field that a flag names, whatever its case, or raise InputError."""
    names = field_names(rows)
    try:
        found = find_field(names, [wanted])
    except ValueError as error:
        raise InputError(f"{source}: {flag}: {error}") from None
    if found is None:
        offer = f"Its fields are {', '.join(names):.300}" if names else "It has no fields"
        close = did_you_mean(wanted, names)
        raise InputError(f"{source}: {flag}: there is no field {wanted!r:.60}.{close} {offer}")
    return found


def field_texts(rows: Sequence[PlaceRow], field: str) -> list[str]:
    """Return a field's cells as the source spells them, which are empty where it has none."""
    cells = (row.fields.get(field) for row in rows)
    return [
        from_text_cell(as_text(cell_text(cell) if isinstance(cell, float) else cell))
        for cell in cells
    ]


def usual_ids(rows: Sequence[PlaceRow]) -> list[str] | None:
    """Return the cells of the likeliest field of ids or names that is filled and unique."""
    for pattern in (*_IDS, *_NAMES):
        for texts in _matching(rows, pattern):
            if all(texts) and len(set(texts)) == len(texts):
                return texts
    return None


def source_ids(rows: Sequence[PlaceRow]) -> list[str] | None:
    """Return the rows' usual ids, even if a few of them are blank or repeated."""

    def mostly_unique(patterns: Sequence[str]) -> list[str] | None:
        # A field that mostly repeats holds something else, such as the ids of wards.
        fields = (texts for pattern in patterns for texts in _matching(rows, pattern))
        return next((texts for texts in fields if 2 * len({*texts} - {""}) >= len(rows)), None)

    return mostly_unique(_IDS[:1]) or usual_ids(rows) or mostly_unique(_IDS[1:])


def usual_names(rows: Sequence[PlaceRow]) -> list[str]:
    """Return each row's name, or else its id, or else an empty text.

    Of several fields, such as a ward's name and its county's, that with the most names is taken.
    """
    names = ids = usual_ids(rows) or [""] * len(rows)
    for pattern in _NAMES:
        if found := [texts for texts in _matching(rows, pattern) if any(texts)]:
            names = max(found, key=lambda texts: len(set(texts)))
            break
    return [name or own_id for name, own_id in zip(names, ids, strict=True)]


def _matching(rows: Sequence[PlaceRow], pattern: str) -> list[list[str]]:
    fields = (name for name in field_names(rows) if re.fullmatch(pattern, folded(name)))
    return [field_texts(rows, field) for field in fields]


def read_weights(
    rows: Sequence[PlaceRow], wanted: str | None, decimal: str | None, source: str
) -> Floats:
    """Return the rows' weights from the wanted field, or 1 for each if none is wanted."""
    if wanted is None:
        if likely := [name for name in field_names(rows) if _PEOPLE.fullmatch(folded(name))]:
            hint(f"{source}: each origin counts as 1 until you add --weight {likely[0]!r}")
        return np.ones(len(rows))
    field = asked_field(rows, wanted, "--weight", source)
    cells = [row.fields.get(field) for row in rows]

    def error(cause: str, at: int) -> InputError:
        return InputError(f"{source}, {rows[at].where}: {cause}")

    texts = ((at, cell) for at, cell in enumerate(cells) if isinstance(cell, str))
    mark = DECIMAL_MARKS.get(decimal or "") or decimal_mark(texts, rows[0].usual_mark, error)
    weights, blanks = np.zeros(len(rows)), []
    for at, cell in enumerate(cells):
        if (weight := _as_number(cell, mark)) is None:
            blanks.append(rows[at])
        elif 0 <= weight <= _MOST_WEIGHT:
            weights[at] = weight + 0.0
        else:
            fault = "is negative" if weight < 0 else "is not a finite number"
            if 0 < weight < math.inf:
                fault = f"is over the limit of {_MOST_WEIGHT:g}"
            raise error(f"the weight {str(cell)[:40]!r} in {field!r} {fault}", at)
    if not weights.any():
        raise InputError(f"{source}: every weight in {field!r} is 0 or blank")
    if blanks:
        note(f"{source}: blank weights count as 0: {len(blanks):,}, such as {blanks[0].label}")
    return weights


def read_prices(field: Field, source: str, decimal: str | None = None) -> Floats:
    """Return each road's price from a field of the roads, or NaN where it has none.

    `decimal` settles only a doubt, as it may be meant for another file.
    """

    def error(cause: str, code: int) -> InputError:
        return InputError(f"{source}, road {field.roads[field.codes == code][0]}: {cause}")

    try:
        mark = decimal_mark(enumerate(field.values), None, error)
    except InputError:
        if not decimal:
            raise
        mark = DECIMAL_MARKS[decimal]
    numbers = [_as_number(cell, mark) for cell in field.values]
    for code, (cell, number) in enumerate(zip(field.values, numbers, strict=True)):
        if len(both := listed(cell)) > 1 and cell.startswith("["):
            raise error(f"its two directions have different prices, {' and '.join(both):.40}", code)
        if number is not None and not 0 <= number < math.inf:
            raise error(f"a price must be a plain number from 0 up, not {cell!r:.40}", code)
    prices = np.full(len(field), math.nan)
    prices[field.roads] = np.array(numbers, float)[field.codes]
    return prices


def _as_number(cell: Any, mark: str) -> float | None:
    """Return a cell's number, which is None if it is blank and NaN if it is something else."""
    text = as_text(cell).lstrip("'")  # a spreadsheet's mark of text
    number = parse_number(text, "." if isinstance(cell, Real) else mark, groups=True)
    if number is None:
        return None if meaning(text) is None else math.nan
    return float(number)
