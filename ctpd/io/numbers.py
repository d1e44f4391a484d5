"""Numbers as people write them: with either decimal mark, grouped digits, or a percent sign."""

import decimal
import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any

# Exact enough that 1 - p, written out and read again, gives p's every bit.
EXACT = decimal.Context(prec=400, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)
DECIMAL_MARKS = {"point": ".", "comma": ","}

_PLAIN = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,6})?")
_SPACED = re.compile(r"[+-]?[0-9]{1,3}([ '’\u00a0\u202f][0-9]{3})+([.,][0-9]*)?")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?"),
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?"),
}
_ADVICE = "add --decimal point or --decimal comma"
_OTHER_MARK = {".": ",", ",": "."}


def parse_number(text: str, mark: str = ".", *, groups: bool = False) -> Decimal | None:
    """Read a finite number with that decimal mark, or return None. `groups` allows 1,234.5."""
    text = text.strip().replace("−", "-")
    if groups and _SPACED.fullmatch(text):
        text = re.sub("[ '’\u00a0\u202f]", "", text)
    if _OTHER_MARK[mark] in text:
        if not (groups and _GROUPED[mark].fullmatch(text)):
            return None
        text = text.replace(_OTHER_MARK[mark], "")
    text = text.replace(",", ".")
    return Decimal(text) if _PLAIN.fullmatch(text) else None


def parse_numbers(words: str) -> list[float]:
    """Read numbers between commas. The list is empty unless all are numbers."""
    numbers = [parse_number(each) for each in words.strip("()[] ").split(",")]
    return [] if None in numbers else [float(number or 0) for number in numbers]


def parse_point(x: str, y: str, mark: str | None) -> tuple[float, float] | None:
    """Read two cells as a point. With no mark they are degrees, where a comma is decimal."""
    one, other = (
        parse_number(cell, mark, groups=True) if mark else parse_number(cell.replace(",", "."))
        for cell in (x, y)
    )
    return None if one is None or other is None else (float(one), float(other))


def complement(chance: Decimal) -> Decimal:
    """Return 1 minus a chance, exactly."""
    return EXACT.subtract(1, chance)


def decimal_mark(
    cells: Iterable[tuple[int | None, str]],
    usual: str | None,
    error: Callable[[str, Any], Exception],
) -> str:
    """Return the mark that the numbers show. Raises `error(cause, line)` if it is in doubt.

    "1,234" and "1.234" show nothing. `usual` is the one of them that needs no proof.
    """
    proofs: dict[str, tuple[int | None, str]] = {}
    doubts: dict[str, tuple[int | None, str]] = {}
    for line, cell in cells:
        text = cell.strip().removesuffix("%")
        if "." in text or "," in text:
            fits = [mark for mark in ".," if parse_number(text, mark, groups=True) is not None]
            if len(fits) == 1:
                proofs.setdefault(fits[0], (line, cell))
            elif fits:
                doubts.setdefault("." if "." in text else ",", (line, cell))
    if len(proofs) == 2:
        line, cell = proofs[","]
        cause = f"{cell!r} has a decimal comma, but {proofs['.'][1]!r} has a point"
        raise error(f"{cause}; {_ADVICE}", line)
    mark = next(iter(proofs), usual)
    for seen, (line, cell) in doubts.items():
        if seen != mark:
            raise error(f"in {cell!r} the {seen!r} may mark decimals or thousands; {_ADVICE}", line)
    return mark or "."


def parse_share(text: str, in_percent: bool = False) -> Decimal | None:
    """Read a number or a percentage, with either decimal mark, or return None."""
    text = text.strip()
    number = parse_number(text.removesuffix("%").replace(",", "."))
    if number is not None and (in_percent or text.endswith("%")):
        return EXACT.divide(number, 100)
    return number


def parse_chance(text: str, in_percent: bool = False) -> float:
    """Read a share from 0 to 1. Raises ValueError for any other text."""
    number = parse_share(text, in_percent)
    if number is None or not 0 <= number <= 1:
        raise ValueError(
            f"a probability must be from 0 to 1, or a percentage with %, not {text.strip()[:40]!r}"
        )
    return float(number)
