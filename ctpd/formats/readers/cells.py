"""The fields of a draft's roads, found by name and read as numbers."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from ctpd.errors import unknown_word
from ctpd.formats.draft import Draft, DraftRoad
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.fields import find_field, folded
from ctpd.formats.parsing.numbers import DECIMAL_MARKS, decimal_mark, parse_number


class Cells:
    """`usual_mark` is the decimal mark that needs no proof, if the format has one."""

    def __init__(self, draft: Draft, options: ReadOptions, usual_mark: str | None = ".") -> None:
        self.draft, self.options, self.names = draft, options, draft.field_names()
        self.mark, self._usual_mark = ".", usual_mark

    def find(self, names: Sequence[str], *, required: bool = False) -> str | None:
        try:
            found = find_field(self.names, names)
        except ValueError as error:
            raise self.draft.error(f"{error}; rename one") from None
        if found is None and required:
            raise self.draft.error(unknown_word("field", names[0], self.names))
        return found

    def first(self, *wanted: str) -> str | None:
        """For a field that only adds to what is known, and whose doubles are no fault."""
        return next((name for name in self.names if folded(name) in wanted), None)

    def find_mark(self, names: Iterable[str | None]) -> None:
        """Sets the decimal mark to the one that those fields show."""
        roads = self.draft.roads
        cells = ((road.line, road.fields.get(name)) for name in names if name for road in roads)
        texts = ((line, cell) for line, cell in cells if isinstance(cell, str))
        given = DECIMAL_MARKS.get(self.options.decimal or "")
        self.mark = given or decimal_mark(texts, self._usual_mark, self.draft.error)

    def number(self, road: DraftRoad, name: str, suffix: str = "", hint: str = "") -> Decimal:
        value = road.fields.get(name)
        if value is None or not str(value).strip():
            message = f"the road {road.end_a}–{road.end_b} has no {name!r}{hint}"
            raise self.draft.error(message, road.line)
        mark = self.mark if isinstance(value, str) else "."
        number = parse_number(str(value).strip().removesuffix(suffix), mark, groups=True)
        if number is None:
            message = f"{name!r} must be a finite number, not {str(value)[:40]!r}"
            raise self.draft.error(message, road.line)
        return number
