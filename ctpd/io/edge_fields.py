"""Reading shapes, costs, chances and directions from the fields of a table, a layer or a graph."""

import shlex
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from ctpd.geo.systems import CoordinateSystem, convert
from ctpd.io.costs import COST_NAMES, UNIT_FIELD, CostFields
from ctpd.io.edges import Edge, EdgeTable, FieldReader
from ctpd.io.fields import BLOCKED_NAMES, says_percent
from ctpd.io.numbers import EXACT, complement
from ctpd.io.one_way import read_marks
from ctpd.io.opposite_arcs import note_doubled_streets
from ctpd.io.options import TRAVEL_TIME, ReadOptions
from ctpd.io.street_tags import (
    OTHER_TAGS,
    StreetTags,
    apply_tagged_speeds,
    with_other_tags,
)
from ctpd.io.wkt import parse_line

GDALS_TAGS = ("bridge", "tunnel")  # where `other_tags` has them for no line, that means no

_OPEN_NAMES = ("p_open", "open_prob")
_AMBIGUOUS_NAMES = ("p", "probability", "prob")
_OWN_HEADER = ["from", "to", "cost", "p_blocked", "directed"]


def has_own_header(names: Sequence[str]) -> bool:
    """Tell whether the fields begin as those of a table that ctpd wrote."""
    return [name for name in names if name not in ("road", "p_marginal")][:5] == _OWN_HEADER


def read_shapes(
    table: EdgeTable, name: str | None, system: CoordinateSystem | None, *, ignore_srids: bool
) -> CoordinateSystem | None:
    """Move the lines in that field to the edges' shapes, and return their system.

    That is the given one, or else the first that a line names.
    """
    if name is None:
        return system
    for at, edge in enumerate(table.edges):
        others = dict(edge.fields)
        try:
            shape, own_system = parse_line(others.pop(name, None))
        except ValueError as error:
            raise table.error(str(error), edge.line) from None
        system = system or own_system
        if own_system and system and not ignore_srids:
            shape = tuple(convert(shape, own_system, system))
        table.edges[at] = edge._replace(fields=others, shape=shape)
    return system


def read_edge_fields(
    table: EdgeTable,
    options: ReadOptions,
    *,
    usual_mark: str | None = ".",
    cost_names: Sequence[str] = COST_NAMES,
    zero_is_unset: bool = False,
    is_cut: bool = False,
    tags: StreetTags | None = None,
) -> None:
    """Set the edges' costs, chances and directions from their fields. Locations are placed by now.

    `tags` are given if the edges that the traveller may not use are gone already. The other
    keywords are those of `FieldReader` and `CostFields`.
    """
    if not table.edges:
        raise table.error("there are no roads in it")
    table.is_own |= has_own_header(table.field_names())
    tags = tags or _keep_usable_edges(table, options)
    tags.mark_access_only()
    fields = FieldReader(table, options.file.decimal, usual_mark)
    is_timed_by_tags = options.asks_for_times and _has_only_tags_for_times(fields, tags)
    if is_timed_by_tags:
        options = replace(options, fields=replace(options.fields, cost_field="geometry"))
    costs = CostFields(fields, options, cost_names, zero_is_unset)
    chance_field, is_open = _find_chance_field(fields, options)
    numeric = [*costs.names, chance_field] if chance_field else costs.names
    table.used_fields.update(numeric, [UNIT_FIELD])
    fields.find_decimal_mark(numeric)
    costs.read(is_cut)
    table.has_chances = chance_field is not None
    for at, edge in enumerate(table.edges):
        if chance_field:
            chance = _read_chance(fields, edge, chance_field, options.fields.percent)
            edge = edge._replace(p_blocked=float(complement(chance) if is_open else chance))
        table.check_numbers(edge)
        table.edges[at] = edge
    _drop_partial_coordinates(table)
    if OTHER_TAGS in fields.names:  # only now, lest a tag be taken for a cost or a chance
        table.edges = [edge._replace(fields=with_other_tags(edge.fields)) for edge in table.edges]
        table.declared_fields = table.declared_fields if table.is_own else GDALS_TAGS
        fields = FieldReader(table, options.file.decimal)
    heed = options.roads.directed is not False
    read_marks(fields, tags, options.fields.oneway_field, options.fields.ways_of_codes, heed=heed)
    if is_timed_by_tags:
        apply_tagged_speeds(table, tags.profile, [tags.tags_of(e.fields) for e in table.edges])
    _orient_shapes(table)
    if options.roads.opposite_arcs != "keep" and not table.is_own:
        note_doubled_streets(table)


def _has_only_tags_for_times(fields: FieldReader, tags: StreetTags) -> bool:
    """Tell whether travel times can come from tags and shapes, and from no field of costs."""
    has_costs = fields.first(TRAVEL_TIME, "cost") is not None
    return tags.has_tags and fields.table.can_measure_metres and not has_costs


def _find_chance_field(fields: FieldReader, options: ReadOptions) -> tuple[str | None, bool]:
    """Return the field of chances, and whether those are of being open and not of being blocked."""
    table, found, is_open = fields.table, None, False
    named = options.fields.block_prob or options.fields.open_prob
    if options.has_one_chance:
        pass
    elif named:
        found, is_open = fields.require(str(named)), options.fields.open_prob is not None
    elif table.is_own and "p_marginal" in fields.names and not table.states_hazards:
        table.note("it has lost its hazards, so each road is blocked on its own, by 'p_marginal'")
        found = "p_marginal"
    elif blocked := fields.find(BLOCKED_NAMES):
        found = blocked
    elif open_ := fields.find(_OPEN_NAMES):
        found, is_open = open_, True
    elif vague := fields.find(_AMBIGUOUS_NAMES):
        raise table.error(
            f"is {vague.strip()!r} the chance of being blocked, or open? Say which, with"
            f" --block-prob {shlex.quote(vague)} or --open-prob {shlex.quote(vague)}"
        )
    if options.fields.percent and not found:
        raise table.error("--percent is for a field of probabilities; elsewhere, write 30%")
    return found, is_open


def _read_chance(fields: FieldReader, edge: Edge, name: str, in_percent: bool) -> Decimal:
    """Read an edge's field as a chance from 0 to 1, which may be written as a percentage."""
    chance, text = fields.number(edge, name, suffix="%"), str(edge.fields[name]).strip()
    in_percent = in_percent or says_percent(name) or text.endswith("%")
    if in_percent:
        chance = EXACT.divide(chance, 100)
    if not 0 <= chance <= 1:
        message = f"a probability must be from 0 to 1, not {text}"
        if 1 < chance <= 100 and not in_percent:
            message += "; if these are percentages, add --percent"
        raise fields.table.error(message, edge.line)
    return chance


def _drop_partial_coordinates(table: EdgeTable) -> None:
    unplaced = [name for name in table.locations if name not in table.coordinates]
    if table.coordinates and unplaced:
        some = f"{len(unplaced)} locations, such as {unplaced[0]!r},"
        table.note(f"{some} have no coordinates, so none are used")
        table.coordinates = {}


def _keep_usable_edges(table: EdgeTable, options: ReadOptions) -> StreetTags:
    """Leave out the edges that the traveller may not use, and the locations that only they have."""
    rows = [edge.fields for edge in table.edges]
    rows = [with_other_tags(row) if OTHER_TAGS in row else row for row in rows]
    tags = StreetTags(table, rows, options.roads.network)
    are_usable = tags.usable(rows)
    if all(are_usable):
        return tags
    ends = set(table.names_of_ends())
    table.keep_edges([at for at, is_usable in enumerate(are_usable) if is_usable])
    ends.difference_update(table.names_of_ends())
    table.locations = [name for name in table.locations if name not in ends]
    table.coordinates = {name: at for name, at in table.coordinates.items() if name not in ends}
    return tags


def _orient_shapes(table: EdgeTable) -> None:
    """Make every shape run from end_a to end_b. One whose points make no sense is refused."""
    are_sound = table.system.holds([point for edge in table.edges for point in edge.shape])
    for at, edge in enumerate(table.edges):
        if not are_sound:
            table.check_points(edge.shape, f"the road {edge.end_a}–{edge.end_b}", edge.line)
        if table.is_drawn_backwards(edge):
            table.edges[at] = edge._replace(shape=edge.shape[::-1])
