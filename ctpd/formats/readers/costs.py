"""Each road's cost in each direction: from a field, or from the length of its shape."""

import math
import statistics
from collections import defaultdict
from collections.abc import Sequence

from ctpd.formats.coordinates import DEGREES
from ctpd.formats.draft import DraftRoad, Link
from ctpd.formats.options import METRES_PER_UNIT
from ctpd.formats.parsing.fields import folded, meaning
from ctpd.formats.readers.cells import Cells

_SHAPE = "geometry"  # as a cost field, the length of each road
_LONGEST_USUAL = 100_000  # metres: past this, most roads of a map are hardly roads


class Costs:
    """With `zero_is_unset`, costs that are all 0 give way to the lengths of the shapes."""

    def __init__(self, cells: Cells, usual: Sequence[str], zero_is_unset: bool) -> None:
        self._cells, self._draft = cells, cells.draft
        self.field = self._choose_field(usual, zero_is_unset)  # None for the shapes
        self.reverse_field = self.field and cells.first(f"reverse_{folded(self.field)}")
        self.signed_fields = self._find_signed_fields()

    def apply(self) -> None:
        draft, roads, impassable = self._draft, [], []
        unit = self._unit_for_missing_lengths()
        for road, share in zip(draft.roads, self._shares(), strict=True):
            ways = [self._is_passable(road, name) for name in self.signed_fields]
            if ways and not any(ways):
                impassable.append(road.line)
            else:
                roads.append(self._with_costs(road, ways, share, unit))
        draft.roads = roads
        draft.tell("rows whose negative costs allow no passage, which were left out", impassable)

    def point_out_nonsense(self) -> None:
        draft, costs = self._draft, [road.cost for road in self._draft.roads]
        if 2 * costs.count(0) > len(costs):
            draft.note(
                f"{costs.count(0)} of {len(costs)} roads cost 0. If that is not meant, name another"
                f" field with --cost-field. Its fields: {', '.join(self._cells.names[:30])}"
            )
        is_guessed = draft.system == DEGREES and not (self.field or self._cells.options.crs)
        if is_guessed and (usual := statistics.median(costs or [0])) > _LONGEST_USUAL:
            draft.note(
                f"most roads are {usual / 1000:,.0f} km long or more. If its coordinates are not"
                " degrees, name their system with --crs; for metres on a plane, --crs local"
            )

    def _choose_field(self, usual: Sequence[str], zero_is_unset: bool) -> str | None:
        cells, draft = self._cells, self._draft
        if named := cells.options.cost_field:
            return cells.find([named], required=not (named == _SHAPE and draft.coordinates))
        first, is_drawn = cells.find(usual), all(road.shape for road in draft.roads)
        if not (first or is_drawn):
            listed = ", ".join(cells.names[:30]) or "none"
            raise draft.error(
                f"no field is plainly the cost; name one with --cost-field. Its fields: {listed}"
            )
        present = filter(None, (cells.find([name]) for name in usual))
        chosen = next(filter(self._holds_costs, present), None)
        if not first or chosen == first:
            return first
        is_unset = zero_is_unset or all(_is_blank(road, first) for road in draft.roads)
        if not (chosen or (is_drawn and is_unset)):
            return first
        draft.note(
            f"{first!r} is 0 or empty on most roads, as a toll would be, so costs come from"
            f" {repr(chosen) if chosen else 'the shapes'}. --cost-field chooses another"
        )
        return chosen

    def _holds_costs(self, name: str) -> bool:
        """In the GMNS files of DTALite and Path4GMNS, `cost` is a toll that few links have."""
        roads = self._draft.roads
        cells = (str(road.fields.get(name)).replace(",", ".") for road in roads)
        are_given = (meaning(cell) not in (None, 0) for cell in cells)
        may_be_toll = folded(name) == "cost" and self._cells.first("to_node_id")
        return 2 * sum(are_given) > len(roads) if may_be_toll else any(are_given)

    def _find_signed_fields(self) -> list[str]:
        """pgRouting's costs forwards and back, which are negative where there is no passage."""
        first = self._cells.first
        for pair in ((first("cost"), first("reverse_cost")), (self.field, self.reverse_field)):
            if pair[0] and pair[1]:
                return [pair[0], pair[1]]
        is_edge_table = first("source") and first("id", "gid") and self.field == first("cost")
        return [self.field] if self.field and is_edge_table else []

    def _shares(self) -> list[float]:
        """The pieces of a line have the very same fields, and share its cost by their lengths."""
        draft = self._draft
        if not (self.field and draft.is_cut):
            return [1.0] * len(draft.roads)
        pieces = [(id(road.fields), draft.system.length(road.shape)) for road in draft.roads]
        totals: defaultdict[int, float] = defaultdict(float)
        for line, length in pieces:
            totals[line] += length
        return [length / (totals[line] or 1) for line, length in pieces]

    def _is_passable(self, road: DraftRoad, name: str) -> bool:
        if str(road.fields.get(name)).strip().lower() in ("inf", "infinity"):
            return False
        return _is_blank(road, name) or self._cells.number(road, name) >= 0

    def _with_costs(
        self, road: DraftRoad, ways: list[bool], share: float, unit: float
    ) -> DraftRoad:
        back = self.reverse_field
        back = back if back and not _is_blank(road, back) else None
        if False in ways:
            cost = self._cost(road, (ways[1] and back) or self.field, share, unit)
            return road._replace(cost=cost, link=Link.ARC, backward=ways[1])
        return road._replace(
            cost=self._cost(road, self.field, share, unit),
            reverse_cost=self._cost(road, back, share, unit) if back else None,
            link=Link.TWO_WAY if len(ways) == 2 and road.link is Link.UNSTATED else road.link,
        )

    def _cost(self, road: DraftRoad, name: str | None, share: float = 1, unit: float = 1) -> float:
        if name is None or self._lacks_length(road):
            return self._draft.system.length(self._draft.shape_of(road)) / unit
        hint = "; name another field with --cost-field"
        return float(self._cells.number(road, name, hint=hint)) * share

    def _lacks_length(self, road: DraftRoad) -> bool:
        name = self.field
        return bool(name and road.shape and _is_blank(road, name) and folded(name) == "length")

    def _unit_for_missing_lengths(self) -> float:
        """What the other roads' lengths are in, as their shapes show."""
        draft, given = self._draft, self._cells.options.cost_unit
        lacking = [road.line for road in draft.roads if self._lacks_length(road)]
        draft.tell(f"roads with no {self.field!r}, whose shapes were measured instead", lacking)
        if given or not lacking:
            return METRES_PER_UNIT[given] if given and lacking else 1
        known = [road for road in draft.roads if road.shape and not self._lacks_length(road)]
        pairs = ((self._cost(road, None), self._cost(road, self.field)) for road in known)
        ratio = statistics.median([length / cost for length, cost in pairs if cost] or [0])
        for unit in METRES_PER_UNIT.values():
            if math.isclose(ratio, unit, rel_tol=0.2):
                return unit
        raise draft.error(
            f"this road has no {self.field!r}, and the others do not show its unit. Give"
            f" --cost-unit, or measure every road with --cost-field {_SHAPE}",
            lacking[0],
        )


def _is_blank(road: DraftRoad, name: str) -> bool:
    value = road.fields.get(name)
    text = "" if value is None else str(value).strip()
    return not text[-1:].isdigit() and meaning(text) is None
