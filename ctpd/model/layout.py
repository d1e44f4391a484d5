"""A network's layout: all but what may be blocked, as arrays.

Trips, and networks that differ only in their chances, share one layout and all that is derived
from it. A big one lies in the cache, from which every process maps it.
"""

import hashlib
import json
from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, chain
from math import inf
from typing import Any, NamedTuple, Self
from weakref import WeakValueDictionary

from ctpd.cache import folder
from ctpd.cache.blobs import Blob, Column
from ctpd.model.packed import Lines, Numbers, Packed, Point, Points, Texts, column_of

Digests = dict[str, str | None]  # of the roads, and of each detail; None for one that is absent

GAP = b"\0"  # in place of a road's chance; JSON has no such byte
_ROADS_AT_ONCE = 2**16
_KINDS: dict[str, Callable[..., Packed[Any]]]  # of the parts that are not plain numbers
_KINDS = {"locations": Texts, "road_names": Texts, "coordinates": Points, "shapes": Lines}


class Arcs(NamedTuple):
    """Each road from both ends, by location and then by road. A self-loop appears once."""

    first_arc: Column  # [locations + 1] the first that leaves the location
    arc_road: Column  # [arcs]
    arc_head: Column  # [arcs] where it leads
    arc_cost: Column  # [arcs] infinite against a one-way road


_DERIVED = *Arcs._fields, "text", "scaled_text"


class Layout:
    """Its parts are named as the fields of a network. Those that it lacks are left out."""

    is_cached = False

    def __init__(self, parts: Mapping[str, Any], geographic: bool, attribution: str | None) -> None:
        self.parts, self.geographic, self.attribution = dict(parts), geographic, attribution
        self.end_a, self.end_b, self.costs = (
            parts[name].columns[0] for name in ("end_a", "end_b", "costs")
        )
        self.reverse_costs: Column = parts.get("reverse_costs", parts["costs"]).columns[0]

    @classmethod
    def of(
        cls,
        roads: Sequence[Column],
        locations: Sequence[str],
        coordinates: Sequence[Point] | None = None,
        geographic: bool = False,
        reverse_costs: Sequence[float] | None = None,
        road_names: Sequence[str] | None = None,
        shapes: Sequence[Sequence[Point]] | None = None,
        attribution: str | None = None,
    ) -> Self:
        """`roads` are the columns of their two ends and their costs."""
        parts: dict[str, Any] = {"locations": Texts.of(locations)}
        parts |= zip(("end_a", "end_b", "costs"), map(Numbers, roads), strict=True)
        if reverse_costs:
            parts["reverse_costs"] = Numbers(column_of("d", reverse_costs))
        if coordinates:
            parts["coordinates"] = Points.of(coordinates)
        if road_names and any(road_names):
            parts["road_names"] = Texts.of(road_names)
        if coordinates and shapes and any(shapes):
            parts["shapes"] = Lines.of(shapes)
        return cls(parts, geographic, attribution)

    @cached_property
    def arcs(self) -> Arcs:
        if "first_arc" not in self.parts:
            self.parts |= zip(Arcs._fields, map(Numbers, self._sorted_arcs()), strict=True)
        return Arcs(*(self.parts[name].columns[0] for name in Arcs._fields))

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each location's, by its name."""
        return {name: number for number, name in enumerate(self.parts["locations"])}

    def text(self, *, scaled: bool) -> Column:
        """The roads as the JSON that an instance's hashes begin with, with gaps for the chances.

        Scaled costs are shares of the dearest, in single precision, which hides the rounding that
        a change of unit leaves.
        """
        name = "scaled_text" if scaled else "text"
        if name not in self.parts:
            self.parts[name] = Numbers(memoryview(b", ".join(self._texts(scaled))))
        return self.parts[name].columns[0]

    @cached_property
    def digests(self) -> Digests:
        """By column of the store's `layouts`."""

        def digest(*names: str, fact: object = None) -> str | None:
            columns = [c for name in names if name in self.parts for c in self.parts[name].columns]
            found = hashlib.sha256(json.dumps([fact, [*map(len, columns)]]).encode())
            for column in columns:
                found.update(column)
            return found.hexdigest() if columns else None

        return {
            "content_hash": digest("locations", "end_a", "end_b", "costs", "reverse_costs"),
            "coordinates_hash": digest("coordinates", fact=self.geographic),
            "names_hash": digest("road_names"),
            "shapes_hash": digest("shapes"),
        }

    @property
    def key(self) -> str:
        """Its name in the cache."""
        return layout_key(self.digests, self.attribution)

    def without(self, *names: str) -> "Layout":
        kept = {name: part for name, part in self.parts.items() if name not in names}
        return Layout(kept, self.geographic, self.attribution)

    def blob(self) -> Blob:
        counts = {name: len(part.columns) for name, part in self.parts.items()}
        columns = {
            f"{name} {at}": column
            for name, part in self.parts.items()
            for at, column in enumerate(part.columns)
        }
        facts = {"counts": counts, "geographic": self.geographic, "attribution": self.attribution}
        return Blob(facts | {"digests": self.digests}, columns)

    @classmethod
    def within(cls, blob: Blob) -> Self:
        parts = {
            name: _KINDS.get(name, Numbers)(*(blob.columns[f"{name} {at}"] for at in range(count)))
            for name, count in blob.facts["counts"].items()
        }
        layout = cls(parts, blob.facts["geographic"], blob.facts["attribution"])
        layout.digests = blob.facts["digests"]
        return layout

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self.key, b"".join(self.without(*_DERIVED).blob().pieces()))

    def _sorted_arcs(self) -> Arcs:
        # Before they are sorted, arcs 2i and 2i + 1 are road i's.
        tails = array("I", chain.from_iterable(zip(self.end_a, self.end_b, strict=True)))
        costs = array("d", chain.from_iterable(zip(self.costs, self.reverse_costs, strict=True)))
        order = [arc for arc, tail in enumerate(tails) if not (arc & 1 and tail == tails[arc ^ 1])]
        order.sort(key=tails.__getitem__)
        counts, locations = Counter(map(tails.__getitem__, order)), len(self.parts["locations"])
        return Arcs(
            column_of("I", accumulate(map(counts.__getitem__, range(locations)), initial=0)),
            column_of("I", [arc >> 1 for arc in order]),
            column_of("I", [tails[arc ^ 1] for arc in order]),
            column_of("d", map(costs.__getitem__, order)),
        )

    def _texts(self, scaled: bool) -> Iterator[bytes]:
        names, unit = [*self.parts["locations"]], 1.0
        quoted = [*map(json.encoder.encode_basestring_ascii, names)]
        is_directed, gap = "reverse_costs" in self.parts, GAP.decode()
        if scaled:
            both = self.costs, self.reverse_costs
            unit = max(max(filter(inf.__gt__, costs), default=0.0) for costs in both) or 1.0

        def written(costs: Column) -> list[str]:
            numbers = array("f", [cost / unit for cost in costs]) if scaled else costs
            return json.dumps(numbers.tolist())[1:-1].split(", ")

        for first in range(0, len(self.costs), _ROADS_AT_ONCE):
            some, rows = slice(first, first + _ROADS_AT_ONCE), []
            forth = written(self.costs[some])
            costs = forth, written(self.reverse_costs[some]) if is_directed else forth
            for a, b, there, back in zip(self.end_a[some], self.end_b[some], *costs, strict=True):
                if names[b] < names[a]:
                    a, b, there, back = b, a, back, there
                rest = f", {back}" if is_directed else ""
                rows.append(f"[{quoted[a]}, {quoted[b]}, {there}, {gap}{rest}]")
            yield ", ".join(rows).encode()


_in_use: WeakValueDictionary[str, Layout] = WeakValueDictionary()


def layout_key(digests: Digests, attribution: str | None) -> str:
    return json.dumps([digests, attribution], sort_keys=True)


def cached_layout(key: str) -> Layout | None:
    if (layout := _in_use.get(key)) is None and (blob := folder.fetch("layout", key)):
        layout = _in_use[key] = Layout.within(blob)
        layout.is_cached = True
    return layout


def keep_layout(layout: Layout) -> Layout:
    """The cache's copy, which has all that is slow to derive; or this, where there is no cache."""
    if (kept := cached_layout(layout.key)) and set(_DERIVED) <= kept.parts.keys():
        return kept
    _ = layout.arcs, layout.text(scaled=False), layout.text(scaled=True)
    return _kept(layout)


def _kept(layout: Layout) -> Layout:
    folder.keep("layout", layout.key, layout.blob())
    _in_use.pop(layout.key, None)
    return cached_layout(layout.key) or _in_use.setdefault(layout.key, layout)


def _unpickled(key: str, data: bytes) -> Layout:
    """The processes of one machine come to share it."""
    return cached_layout(key) or _kept(Layout.within(Blob.within(data)))
