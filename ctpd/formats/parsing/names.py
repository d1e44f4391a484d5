"""Locations' names, whose spelling may vary unseen."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any

from ctpd.formats.parsing.notes import note
from ctpd.formats.parsing.numbers import parse_number

# As pandas, a spreadsheet or R writes a whole number. In 1,000 the comma may group digits.
_AS_DECIMAL = re.compile(r"-?(0|[1-9][0-9]{0,30})(\.0+|,00?|(\.[0-9]+)?[eE]\+[0-9]{2})?")
_FRACTION = re.compile(r"-?[0-9]+\.0*[1-9][0-9]*")


def tidy_name(name: object) -> str:
    """One spelling for an accent, which some systems save as a character of its own."""
    return unicodedata.normalize("NFC", str(name).strip())


def whole_number(name: str) -> str | None:
    """2 for 2 or 2.0. An id such as 007 is no number."""
    number = parse_number(name.replace(",", ".")) if _AS_DECIMAL.fullmatch(name) else None
    return None if number is None or number != int(number) else str(int(number))


def whole_ids(names: Sequence[str]) -> dict[str, str]:
    """New names for ids such as 2.0, if one id is spelled in two ways and none is like 2.1."""
    whole = {name: name if name.isdigit() else whole_number(name) or name for name in names}
    if len(set(whole.values())) == len(whole) or any(map(_FRACTION.fullmatch, names)):
        return {}
    return {name: number for name, number in whole.items() if number != name}


def point_out_twins(source: str, names: Iterable[str]) -> None:
    """Where no list declares the locations, a slip in a name makes another one."""
    seen: dict[object, str] = {}
    for name in names:
        visible = "".join(char for char in name if unicodedata.category(char) != "Cf")
        looks = unicodedata.normalize("NFKC", " ".join(visible.casefold().split())).rstrip(".")
        number = parse_number(looks)
        twin = seen.setdefault(looks if number is None else number, name)
        if twin != name:
            note("%s: %r and %r are read as two locations", source, twin, name)
            return


def is_pair(place: object) -> bool:
    is_two = isinstance(place, tuple | list) and len(place) == 2
    return is_two and all(isinstance(each, Real | Decimal) for each in place)  # type: ignore[attr-defined]


def as_words(place: Any) -> str:
    """A name or a position that is given from Python, as it would be typed."""
    return ",".join(f"{degrees:.9f}" for degrees in place) if is_pair(place) else str(place)
