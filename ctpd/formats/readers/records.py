"""Roads whose cost and probability are still to be found among their fields."""

import logging
import math
import shlex
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from ctpd.errors import InputError, unknown_word
from ctpd.formats.draft import Draft, DraftRoad
from ctpd.formats.options import DECIMAL_MARKS, ReadOptions
from ctpd.formats.parsing import fields
from ctpd.formats.parsing.numbers import EXACT, complement, decimal_mark, parse_number

UNSET = math.nan
_log = logging.getLogger(__name__)


@dataclass
class Records:
    """A reader fills the draft's roads with `fields`, leaving cost and probability UNSET."""

    draft: Draft
    options: ReadOptions
    used: list[str] = field(default_factory=list)  # what is told of the fields that were chosen
    usual_mark: str | None = "."
    cost_field: str | None = None  # once interpreted
    chance_field: str | None = None

    def interpret(self, cost_names: Sequence[str] = fields.COST_NAMES) -> Draft:
        """A road's cost that the reader did set is its length, which serves if no field does."""
        draft = self.draft
        if not draft.roads:
            raise draft.error("there are no roads in it")
        cost_field, (chance_field, is_open) = self._cost_field(cost_names), self._chance_field()
        if self.options.percent and not chance_field:
            raise draft.error("--percent is for a field of probabilities; elsewhere, write 30%")
        self.cost_field, self.chance_field = cost_field, chance_field
        mark = self.decimal_mark(filter(None, (cost_field, chance_field)))
        for at, road in enumerate(draft.roads):
            cost = float(self._number(road, cost_field, mark)) if cost_field else road.cost
            chance = self._chance(road, chance_field, mark) if chance_field else Decimal(is_open)
            p_blocked = float(complement(chance) if is_open else chance)
            draft.roads[at] = road._replace(cost=cost, p_blocked=p_blocked)
            draft.check_road(draft.roads[at])
        draft.has_probabilities = chance_field is not None
        self.used.append(f"cost {cost_field!r}" if cost_field else "cost in metres")
        if chance_field:
            self.used.append(f"chance of being {'open' if is_open else 'blocked'} {chance_field!r}")
        if draft.coordinates:
            self.used.append("coordinates " + ("in degrees" if draft.geographic else "on a plane"))
        _log.warning("%s: read with %s", draft.source, ", ".join(self.used))
        self._drop_partial_coordinates()
        return draft

    def _find(self, names: Sequence[str], *, required: bool = False) -> str | None:
        present = self.draft.field_names()
        try:
            found = fields.find_field(present, names)
        except ValueError as error:
            raise self.draft.error(f"{error}; rename one") from None
        if found is None and required:
            raise self.draft.error(unknown_word("field", names[0], present))
        return found

    def _cost_field(self, usual: Sequence[str]) -> str | None:
        named = self.options.cost_field
        found = self._find([named] if named else usual, required=bool(named))
        if found is None and any(math.isnan(road.cost) for road in self.draft.roads):
            listed = ", ".join(self.draft.field_names()[:30]) or "none"
            raise self.draft.error(
                f"no field is plainly the cost; name one with --cost-field. Its fields: {listed}"
            )
        return found

    def _chance_field(self) -> tuple[str | None, bool]:
        """And whether it gives the chance of being open."""
        options = self.options
        if options.one_chance is not None:
            return None, False
        if named := options.block_prob or options.open_prob:
            return self._find([str(named)], required=True), options.open_prob is not None
        for names, is_open in ((fields.BLOCKED_NAMES, False), (fields.OPEN_NAMES, True)):
            if found := self._find(names):
                return found, is_open
        if found := self._find(fields.AMBIGUOUS_NAMES):
            raise self.draft.error(
                f"is {found.strip()!r} the chance of being blocked, or open? Say which, with"
                f" --block-prob {shlex.quote(found)} or --open-prob {shlex.quote(found)}"
            )
        return None, False

    def decimal_mark(self, names: Iterable[str]) -> str:
        if self.options.decimal:
            return DECIMAL_MARKS[self.options.decimal]
        cells = ((road.line, road.fields.get(name)) for name in names for road in self.draft.roads)
        try:
            return decimal_mark(
                ((line, c) for line, c in cells if isinstance(c, str)), self.usual_mark
            )
        except ValueError as error:
            line, cause = error.args
            raise self.draft.error(
                f"{cause}; add --decimal point or --decimal comma", line
            ) from None

    def _number(self, road: DraftRoad, name: str, mark: str, suffix: str = "") -> Decimal:
        value = road.fields.get(name)
        if value is None or not str(value).strip():
            raise self.draft.error(f"the road {road.end_a}–{road.end_b} has no {name!r}", road.line)
        mark = mark if isinstance(value, str) else "."
        number = parse_number(str(value).strip().removesuffix(suffix), mark, groups=True)
        if number is None:
            raise self.draft.error(
                f"{name!r} must be a finite number, not {str(value)[:40]!r}", road.line
            )
        return number

    def _chance(self, road: DraftRoad, name: str, mark: str) -> Decimal:
        chance, text = self._number(road, name, mark, suffix="%"), str(road.fields[name]).strip()
        in_percent = self.options.percent or fields.says_percent(name) or text.endswith("%")
        chance = EXACT.divide(chance, 100) if in_percent else chance
        if not 0 <= chance <= 1:
            hint = "; if these are percentages, add --percent" * (
                1 < chance <= 100 and not in_percent
            )
            raise self.draft.error(
                f"a probability must be from 0 to 1, not {text}{hint}", road.line
            )
        return chance

    def _drop_partial_coordinates(self) -> None:
        draft = self.draft
        unplaced = [name for name in draft.locations if name not in draft.coordinates]
        if draft.coordinates and unplaced:
            message = "%s: %d locations, such as %r, have no coordinates, so none are used"
            _log.warning(message, draft.source, len(unplaced), unplaced[0])
            draft.coordinates = {}


def require_no_field_options(source: str, options: ReadOptions) -> None:
    """For a format whose columns are fixed."""
    named_chance = options.one_chance is None and options.block_prob not in (None, "p_blocked")
    flags = {
        "--block-prob with a field's name": named_chance,
        "--open-prob": options.open_prob,
        "--percent": options.percent,
        "--cost-field": options.cost_field not in (None, "cost"),
        "--from-field": options.from_field,
    }
    for flag in filter(flags.get, flags):
        raise InputError(f"{source}: its fields are fixed, so {flag} does not apply")
