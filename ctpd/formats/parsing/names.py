"""Locations' names, whose spelling may vary unseen."""

import logging
import unicodedata
from collections.abc import Iterable

from ctpd.formats.parsing.numbers import parse_number

_log = logging.getLogger(__name__)


def tidy_name(name: object) -> str:
    """One spelling for an accent, which some systems save as a character of its own."""
    return unicodedata.normalize("NFC", str(name).strip())


def point_out_twins(source: str, names: Iterable[str]) -> None:
    """Where no list declares the locations, a slip in a name makes another one."""
    seen: dict[object, str] = {}
    for name in names:
        visible = "".join(char for char in name if unicodedata.category(char) != "Cf")
        looks = unicodedata.normalize("NFKC", " ".join(visible.casefold().split())).rstrip(".")
        number = parse_number(looks)
        twin = seen.setdefault(looks if number is None else number, name)
        if twin != name:
            _log.warning("%s: %r and %r are read as two locations", source, twin, name)
            return
