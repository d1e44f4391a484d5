"""Roads whose cost and probability are still to be found among their fields."""

import math
import shlex
from collections.abc import Sequence
from decimal import Decimal

from ctpd.formats.coordinates import DEGREES, System, convert
from ctpd.formats.draft import Draft, DraftRoad
from ctpd.formats.parsing import fields
from ctpd.formats.parsing.numbers import EXACT, complement
from ctpd.formats.parsing.wkt import parse_line
from ctpd.formats.readers.cells import Cells
from ctpd.formats.readers.costs import Costs

UNSET = math.nan


def interpret(
    cells: Cells,
    *told: str,
    cost_names: Sequence[str] = fields.COST_NAMES,
    zero_is_unset: bool = False,
) -> list[str | None]:
    """Sets the costs and probabilities that a reader left UNSET, and returns the fields used.

    A note names those fields, after what the reader has `told` of its own choices.
    """
    draft = cells.draft
    if not draft.roads:
        raise draft.error("there are no roads in it")
    costs, (chance_field, is_open) = Costs(cells, cost_names, zero_is_unset), _chance_field(cells)
    if cells.options.percent and not chance_field:
        raise draft.error("--percent is for a field of probabilities; elsewhere, write 30%")
    used = [*dict.fromkeys([costs.field, chance_field, costs.reverse_field, *costs.signed_fields])]
    cells.find_mark(used)
    costs.apply()
    for at, road in enumerate(draft.roads):
        chance = _chance(cells, road, chance_field) if chance_field else Decimal(is_open)
        draft.roads[at] = road._replace(p_blocked=float(complement(chance) if is_open else chance))
        draft.check_road(draft.roads[at])
    draft.has_probabilities = chance_field is not None

    system = draft.system
    unit = "metres" if system.on_earth or system.unit else "the plane's unit"
    where = f"in {system.name:.40}" if system.on_earth else "on a plane"
    choices = {
        f"cost {costs.field!r}" if costs.field else f"cost in {unit}": True,
        f"cost back {costs.reverse_field!r}": costs.reverse_field,
        f"chance of being {'open' if is_open else 'blocked'} {chance_field!r}": chance_field,
        f"coordinates {'in degrees' if system == DEGREES else where}": draft.coordinates,
    }
    draft.note(f"read with {', '.join([*told, *filter(choices.get, choices)])}")
    costs.point_out_nonsense()
    unplaced = [name for name in draft.locations if name not in draft.coordinates]
    if draft.coordinates and unplaced:
        some = f"{len(unplaced)} locations, such as {unplaced[0]!r},"
        draft.note(f"{some} have no coordinates, so none are used")
        draft.coordinates = {}
    return used


def _chance_field(cells: Cells) -> tuple[str | None, bool]:
    """And whether it gives the chance of being open."""
    options = cells.options
    if options.one_chance is not None:
        return None, False
    if named := options.block_prob or options.open_prob:
        return cells.find([str(named)], required=True), options.open_prob is not None
    for names, is_open in ((fields.BLOCKED_NAMES, False), (fields.OPEN_NAMES, True)):
        if found := cells.find(names):
            return found, is_open
    if found := cells.find(fields.AMBIGUOUS_NAMES):
        raise cells.draft.error(
            f"is {found.strip()!r} the chance of being blocked, or open? Say which, with"
            f" --block-prob {shlex.quote(found)} or --open-prob {shlex.quote(found)}"
        )
    return None, False


def _chance(cells: Cells, road: DraftRoad, name: str) -> Decimal:
    chance, text = cells.number(road, name, suffix="%"), str(road.fields[name]).strip()
    in_percent = cells.options.percent or fields.says_percent(name) or text.endswith("%")
    chance = EXACT.divide(chance, 100) if in_percent else chance
    if not 0 <= chance <= 1:
        hint = "; if these are percentages, add --percent" * (1 < chance <= 100 and not in_percent)
        raise cells.draft.error(f"a probability must be from 0 to 1, not {text}{hint}", road.line)
    return chance


def read_shapes(
    draft: Draft, name: str | None, system: System | None, *, overrules: bool
) -> System | None:
    """Moves that field's lines into the roads' shapes, in the given system or the first one's."""
    ignores_srids = overrules and system is not None
    for at, road in enumerate(draft.roads if name else ()):
        others = dict(road.fields)
        try:
            shape, own = parse_line(others.pop(str(name), None))
        except ValueError as error:
            raise draft.error(str(error), road.line) from None
        system = system or own
        if own and system and not ignores_srids:
            shape = tuple(convert(shape, own, system))
        draft.roads[at] = road._replace(fields=others, shape=shape)
    return system
