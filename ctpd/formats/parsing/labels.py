"""What roads' fields say: their names, and the map's credit."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ctpd.formats.parsing.fields import folded, listed, meaning
from ctpd.formats.parsing.names import tidy_name

_OPENSTREETMAP = "© OpenStreetMap contributors"
_NAME_FIELDS = ("name", "road_name", "street_name", "street", "fullname")
_OSM_FIELDS = ("osmid", "osm_id", "osm_way_id", "osmid_original")
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def road_names(keys: Sequence[str], roads: Iterable[Mapping[str, Any]]) -> tuple[str, ...] | None:
    """None if no road has one."""
    key = next((key for name in _NAME_FIELDS for key in keys if folded(key) == name), None)
    cells = [str(fields.get(key)) for fields in roads] if key else []
    labels = {cell: _name(cell) for cell in set(cells)}
    return tuple(labels[cell] for cell in cells) if any(labels.values()) else None


def credit(keys: Sequence[str], stated: str | None) -> str | None:
    is_from_osm = any(folded(key) in _OSM_FIELDS for key in keys)
    return label(_OPENSTREETMAP * is_from_osm if stated is None else stated) or None


def _name(cell: str) -> str:
    names = listed(cell) if re.match(r"""\[(nan, )?['"]""", cell) else [cell]
    return " / ".join(label(name) for name in names if meaning(name) is not None)


def label(text: str) -> str:
    """On one line, and with nothing that a store, a terminal or XML would trip over."""
    return " ".join(_UNPRINTABLE.sub(" ", tidy_name(text)).split())
