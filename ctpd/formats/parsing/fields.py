"""Fields by their usual names, whatever the case, spacing or unit in brackets."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache

from ctpd.formats.parsing.names import tidy_name
from ctpd.formats.parsing.numbers import parse_number

NAV2_ENDS = ("startid", "endid")
_END_NAMES = (
    ("source", "target"),
    ("from", "to"),
    ("from_node_id", "to_node_id"),
    ("from_node", "to_node_id"),  # GMNS, cut to a shapefile's ten characters
    ("from_node", "to_node"),
    ("init_node", "term_node"),
    ("node1", "node2"),
    ("node_1", "node_2"),
    ("end_a", "end_b"),
    ("u", "v"),
    NAV2_ENDS,
)
COST_NAMES = ("cost", "length", "distance", "weight")
BLOCKED_NAMES = ("p_blocked", "block_prob")
OPEN_NAMES = ("p_open", "open_prob")
AMBIGUOUS_NAMES = ("p", "probability", "prob")

_AXES = (
    ("lon", "lat"),
    ("lng", "lat"),
    ("long", "lat"),
    ("longitude", "latitude"),
    ("x", "y"),
    ("x_coord", "y_coord"),
    ("easting", "northing"),
)
_ITEM = re.compile(r"""'([^']*)'|"([^"]*)"|([^][,'"\s][^][,]*)""")
_LONGEST_NAME = 200
_SPELLINGS: dict[str, int | None] = dict.fromkeys(("", "none", "null", "nan", "na", "n/a"))
_SPELLINGS |= dict.fromkeys(("no", "n", "false", "f"), 0)
_SPELLINGS |= dict.fromkeys(("yes", "y", "true", "t"), 1)


@lru_cache(maxsize=1024)
def meaning(text: str) -> Decimal | int | str | None:
    """So that 2 matches 2.0 and yes matches 1, however a program spells them. None is no value."""
    number = parse_number(text)
    words = " ".join(tidy_name(text).casefold().split())
    return _SPELLINGS.get(words, words) if number is None else number


def listed(cell: str) -> list[str]:
    """Its values. OSMnx writes a list where it has joined ways of several kinds."""
    is_a_list = cell.startswith("[")
    return [*map("".join, _ITEM.findall(cell))] if is_a_list else [cell]


def folded(name: str) -> str:
    return _simplified(re.sub(r"[(\[].*[)\]]\s*$", "", name[:_LONGEST_NAME]))


def says_percent(name: str) -> bool:
    return bool(re.search(r"%|[(\[]\s*(per ?cent|pct)", name, re.IGNORECASE))


def _simplified(name: str) -> str:
    return re.sub(r"[\W_]+", "_", name.casefold()).strip("_")


def _matches(field: str, wanted: str) -> bool:
    """A unit in brackets counts only if the wanted name has one."""
    has_unit = folded(wanted) != _simplified(wanted)
    return _simplified(wanted) == (_simplified(field) if has_unit else folded(field))


def find_field(present: Iterable[str], wanted: Sequence[str]) -> str | None:
    """The field that has the first of the wanted names. Raises ValueError if two have it."""
    present = list(present)
    for name in wanted:
        exact = [field for field in present if field.strip() == name]
        found = exact or [field for field in present if _matches(field, name)]
        if len(found) > 1:
            raise ValueError(f"{found[0]!r} and {found[1]!r} may each be the field {name!r}")
        if found:
            return found[0]
    return None


def find_axes(present: Iterable[str]) -> tuple[str, str] | None:
    """The fields of a table of points, the eastward one first."""
    names = {folded(name): name for name in present}
    return next(((names[x], names[y]) for x, y in _AXES if x in names and y in names), None)


def find_ends(
    present: Iterable[str], from_field: str | None, to_field: str | None
) -> tuple[str, str] | None:
    present = list(present)
    loose = set(map(folded, present))
    for names in [(from_field, to_field)] if from_field and to_field else _END_NAMES:
        one = loose >= {*map(folded, names)} and find_field(present, names[:1])
        if one and (other := find_field(present, names[1:])):
            return one, other
    return None
