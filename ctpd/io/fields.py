"""Fields by their usual names, the values that they hold, and the names of locations and roads."""

import json
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache

import numpy as np

from ctpd.io.notes import note
from ctpd.io.numbers import parse_number
from ctpd.model.columns import Field, Flags, Texts
from ctpd.model.network import Network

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
BLOCKED_NAMES = ("p_blocked", "block_prob")

_ITEM = re.compile(r"""'([^']*)'|"([^"]*)"|([^][,'"\s][^][,]*)""")
_LONGEST_NAME = 200
_SPELLINGS: dict[str, int | None] = dict.fromkeys(("", "none", "null", "nan", "na", "n/a"))
_SPELLINGS |= dict.fromkeys(("no", "n", "false", "f"), 0)
_SPELLINGS |= dict.fromkeys(("yes", "y", "true", "t"), 1)
# As pandas, a spreadsheet or R writes a whole number. In 1,000 the comma may group digits.
_AS_DECIMAL = re.compile(r"-?(0|[1-9][0-9]{0,30})(\.0+|,00?|(\.[0-9]+)?[eE]\+[0-9]{2})?")
_FRACTION = re.compile(r"-?[0-9]+\.0*[1-9][0-9]*")
_OPENSTREETMAP = "© OpenStreetMap contributors"
_NAME_FIELDS = ("name", "road_name", "street_name", "street", "fullname")
OSM_ID_FIELDS = ("osmid", "osm_id", "osm_way_id", "osmid_original")
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@lru_cache(maxsize=1024)
def meaning(text: str) -> Decimal | int | str | None:
    """Return a value that is the same for 2 and 2.0, or for yes and 1. It is None for no value."""
    number = parse_number(text)
    words = " ".join(tidy_name(text).casefold().split())
    return _SPELLINGS.get(words, words) if number is None else number


def as_text(value: object) -> str:
    """Return a field's value as a network keeps it: on one line, and empty if it is missing."""
    if hasattr(value, "fields"):  # an object within JSON
        value = json.dumps(value, default=lambda nested: nested.fields, ensure_ascii=False)
    text = "" if value is None else str(value)
    if not text.isprintable():
        text = _UNPRINTABLE.sub(" ", text)
    return "" if text in ("nan", "NaN") else text.strip()


def listed(cell: str) -> list[str]:
    """Return the values in a cell. OSMnx writes a list where it has joined several ways."""
    is_a_list = cell.startswith("[")
    return [*map("".join, _ITEM.findall(cell))] if is_a_list else [cell]


def folded(name: str) -> str:
    """Return a field's name in lower case, with _ between its words and no unit in brackets."""
    return _simplified(re.sub(r"[(\[].*[)\]]\s*$", "", name[:_LONGEST_NAME]))


def says_percent(name: str) -> bool:
    """Tell whether a field's name says that it is in percent."""
    return bool(re.search(r"%|[(\[]\s*(per ?cent|pct)", name, re.IGNORECASE))


def _simplified(name: str) -> str:
    return re.sub(r"[\W_]+", "_", name.casefold()).strip("_")


def _matches(field: str, wanted: str) -> bool:
    """Tell whether a field has the wanted name. A unit counts only if that name has one."""
    has_unit = folded(wanted) != _simplified(wanted)
    return _simplified(wanted) == (_simplified(field) if has_unit else folded(field))


def find_field(present: Iterable[str], wanted: Sequence[str]) -> str | None:
    """Return the field that has the first of the wanted names. Raises ValueError if two do."""
    present = list(present)
    for name in wanted:
        exact = [field for field in present if field.strip() == name]
        found = exact or [field for field in present if _matches(field, name)]
        if len(found) > 1:
            raise ValueError(f"{found[0]!r} and {found[1]!r} may each be the field {name!r}")
        if found:
            return found[0]
    return None


def find_ends(
    present: Iterable[str], from_field: str | None, to_field: str | None
) -> tuple[str, str] | None:
    """Return the two fields that hold a road's ends: the named ones, or else the usual ones."""
    present = list(present)
    loose = set(map(folded, present))
    for names in [(from_field, to_field)] if from_field and to_field else _END_NAMES:
        one = loose >= {*map(folded, names)} and find_field(present, names[:1])
        if one and (other := find_field(present, names[1:])):
            return one, other
    return None


def tidy_name(name: object) -> str:
    """Strip a name, and join the accents that some systems save as characters of their own."""
    return unicodedata.normalize("NFC", str(name).strip())


def whole_number(name: str) -> str | None:
    """Return "2" for 2 or 2.0, and None for any other text, such as the id 007."""
    number = parse_number(name.replace(",", ".")) if _AS_DECIMAL.fullmatch(name) else None
    return None if number is None or number != int(number) else str(int(number))


def whole_ids(names: Sequence[str]) -> dict[str, str]:
    """Return new names for ids such as 2.0, if one id has two spellings and none is like 2.1."""
    whole = {name: name if name.isdigit() else whole_number(name) or name for name in names}
    if len(set(whole.values())) == len(whole) or any(map(_FRACTION.fullmatch, names)):
        return {}
    return {name: number for name, number in whole.items() if number != name}


def note_lookalikes(source: str, names: Iterable[str]) -> None:
    """Point out two locations whose names look alike, as one may be a slip for the other."""
    seen: dict[object, str] = {}
    for name in names:
        visible = "".join(char for char in name if unicodedata.category(char) != "Cf")
        looks = unicodedata.normalize("NFKC", " ".join(visible.casefold().split())).rstrip(".")
        number = parse_number(looks)
        twin = seen.setdefault(looks if number is None else number, name)
        if twin != name:
            note("%s: %r and %r are read as two locations", source, twin, name)
            return


def find_name_field(names: Collection[str]) -> str | None:
    """Return the field that holds the names of roads or zones, if there is one."""
    return next((name for usual in _NAME_FIELDS for name in names if folded(name) == usual), None)


def road_names(fields: Mapping[str, Field]) -> Texts | None:
    """Return the name of each road from the usual field, or None if there is none."""
    key = find_name_field(fields)
    if key is None:
        return None
    names = {cell: as_road_name(cell) for cell in fields[key].values}
    return Texts.of(names.get(cell, "") for cell in fields[key])


def credit(keys: Iterable[str], stated: str | None) -> str | None:
    """Return the credit that a source states or, if it states none, that its fields call for."""
    if stated is None:
        return _OPENSTREETMAP if is_from_osm(keys) else None
    return label(stated) or None


def is_from_osm(names: Iterable[str]) -> bool:
    """Tell whether some of these fields hold OpenStreetMap's ids."""
    return any(folded(name) in OSM_ID_FIELDS for name in names)


def as_road_name(cell: str) -> str:
    """Return a cell as a road's name. A list of names is joined by slashes."""
    names = listed(cell) if re.match(r"""\[(nan, )?['"]""", cell) else [cell]
    spellings: dict[object, str] = {}
    for name in names:
        spellings.setdefault(meaning(name), label(name))
    return " / ".join(name for key, name in spellings.items() if key is not None)


def label(text: str) -> str:
    """Return a text on one line, with nothing that a store, a terminal or XML would trip over."""
    return " ".join(_UNPRINTABLE.sub(" ", tidy_name(text)).split())


def roads_where(network: Network, names: tuple[str, ...], matches: Callable[[str], bool]) -> Flags:
    """Tell for each road whether its value matches in any field that has one of those names."""
    found = np.zeros(len(network.roads), bool)
    for name, field in network.fields.items():
        if folded(name) in names:
            found[field.roads_where(matches)] = True
    return found
