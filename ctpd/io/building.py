"""From a reader's table of edges to a network, with the checks that every map passes."""

import math
import re
from collections import defaultdict
from typing import Any

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.connectivity import pieces
from ctpd.geo.lines import as_wkt
from ctpd.geo.systems import DEGREES, PLANE, CoordinateSystem, convert_columns
from ctpd.io.costs import apply_speeds
from ctpd.io.edges import EdgeTable
from ctpd.io.fields import as_text, credit, road_names
from ctpd.io.opposite_arcs import join_opposite_arcs
from ctpd.io.options import ReadOptions
from ctpd.io.reshaping import (
    LoadedMap,
    choose_unit,
    convert_costs,
    cut_to_box,
    make_two_way,
    reverse_costs_if_any,
)
from ctpd.io.street_rules import with_enclosed_roads, with_turn_bans
from ctpd.io.writing import FIELD_PREFIX, OWN_COLUMNS
from ctpd.model.columns import Field, Lines, Points, Texts
from ctpd.model.network import SHARE_OF_LINE, Network

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def storable(name: str) -> str:
    """Replace the characters that no database can hold."""
    return _UNSTORABLE.sub("_", name)


def build_map(table: EdgeTable, options: ReadOptions | None = None) -> LoadedMap:
    """Build the network of a table, as the options shape it. Raises InputError on any fault."""
    options = options or ReadOptions()
    table.unit = choose_unit(table.source, table.unit, options.fields.cost_unit)
    _check_numbers(table)
    if options.fields.speed_field:
        apply_speeds(table, options)
    join_opposite_arcs(table, options.roads.opposite_arcs)
    network = with_turn_bans(_build_network(table), table)
    if table.has_private_roads:
        network = with_enclosed_roads(network)
    loaded = LoadedMap(network, table.trip, table.source, table.has_chances)
    loaded = _cut_and_direct(convert_costs(loaded, table.unit), options)
    if not options.has_one_chance:
        _note_closed_roads(table)
    if table.advice_if_in_pieces:
        _note_pieces(table, loaded.network)
    return loaded


def reshape_stored_map(loaded: LoadedMap, options: ReadOptions) -> LoadedMap:
    """Apply the options to a map that has been built before. Those for files are refused."""
    options.fields.refuse_names(loaded.source)
    options.refuse(loaded.source, "network", "nodes", "layer")
    is_merged = options.roads.opposite_arcs == "merge"
    if options.fields.speed_field or options.file.crs or is_merged:
        raise loaded.error(
            "--speed-field, --crs and --opposite-arcs are for reading a file. Give the original,"
            " or write one with `ctpd convert`"
        )
    unit = choose_unit(loaded.source, loaded.network.unit, options.fields.cost_unit)
    return _cut_and_direct(convert_costs(loaded, unit), options)


def _cut_and_direct(loaded: LoadedMap, options: ReadOptions) -> LoadedMap:
    if options.roads.box:
        loaded = cut_to_box(loaded, options.roads.box)
    if options.roads.directed is False:
        loaded = loaded._replace(network=make_two_way(loaded.network))
    return loaded


def _check_numbers(table: EdgeTable) -> None:
    for edge in table.edges:
        is_sound = 0 <= edge.cost < math.inf and 0 <= edge.p_blocked <= 1
        if not is_sound or edge.reverse_cost is not None:
            table.check_numbers(edge)


def _build_network(table: EdgeTable) -> Network:
    """Number the table's locations, and turn its edges into a network's columns."""
    # Ties break by location number, so the numbers must not depend on a file's layout.
    names = sorted(sorted(table.locations), key=len)  # which puts 2 before 10
    _check_names(table, names)
    end_a, end_b = _number_ends(table, names)
    edges = table.edges
    # Adding 0.0 gives 0 and -0.0 one spelling in the hashes.
    costs = np.array([edge.cost for edge in edges], float) + 0.0
    costs_back = np.array([edge.reverse_cost for edge in edges], float) + 0.0  # None is NaN
    costs_back[[edge.is_one_way for edge in edges]] = math.inf
    # A loop's direction matters only to a position on it, so only if it has bends.
    is_bare_loop = (end_a == end_b) & np.array([len(edge.shape) < 4 for edge in edges], bool)
    costs_back = np.where(np.isnan(costs_back) | is_bare_loop, costs, costs_back)
    points, fields = _positions(table, names), _pack_fields(table)
    labels = road_names(fields)
    if table.road_names is not None:
        labels = Texts.of(table.road_names)
    _restore_fields(table, fields)
    if labels and labels.has_any_text and not any(fields.get("name", ())):
        fields["name"] = Field.of(list(labels))  # so that rules find it in a map of any source
    own_crs = None if table.system in (DEGREES, PLANE) else table.system.name
    network = Network(
        locations=Texts.of(names),
        end_a=end_a,
        end_b=end_b,
        costs=costs,
        p_blocked=np.array([edge.p_blocked for edge in edges], float) + 0.0,
        reverse_costs=reverse_costs_if_any(costs, costs_back),
        hazards=table.hazards,
        wet_parts=table.wet_parts,
        name=storable(table.name),
        coordinates=Points(as_stored(points, table.system)),
        geographic=table.system.on_earth and len(points) > 0,
        crs=own_crs or table.original_crs,
        shapes=_bends(table, points[end_a], points[end_b]) if len(points) else None,
        road_names=labels,
        fields=fields,
        attribution=credit(fields, table.attribution),
        assumptions=table.assumptions,
    )
    if network.hazards:
        try:
            _ = network.blockage.marginals  # refuses hazards that are past a limit
        except (InputError, ValueError) as error:
            raise table.error(str(error)) from None
    return network


def _check_names(table: EdgeTable, sorted_names: list[str]) -> None:
    """Refuse too many locations, and names that are blank, repeated or cannot be stored."""
    table.check_size(len(sorted_names))
    previous = None
    for name in sorted_names:
        if not name.strip() or _UNSTORABLE.search(name):
            raise table.error(f"{name!r} cannot be a location's name")
        if name == previous:
            raise table.error(f"two locations are named {name!r}")
        previous = name


def _number_ends(table: EdgeTable, names: list[str]) -> tuple[Any, Any]:
    """Return the numbers of the edges' first ends, and of their second."""
    numbers = {name: number for number, name in enumerate(names)}
    end_a = np.array([numbers.get(edge.end_a, -1) for edge in table.edges], int)
    end_b = np.array([numbers.get(edge.end_b, -1) for edge in table.edges], int)
    for at in np.flatnonzero((end_a < 0) | (end_b < 0)).tolist():
        table.check_ends(table.edges[at], numbers)
    return end_a, end_b


def _positions(table: EdgeTable, names: list[str]) -> Any:
    """Return the locations' points in the table's system. There are none, or one for each."""
    points = [table.coordinates[name] for name in names if name in table.coordinates]
    if points and (len(points) < len(names) or not table.system.holds(points)):
        for name in names:
            if name not in table.coordinates:
                raise table.error(f"location {name!r} has no coordinates, though others do")
            table.check_points([table.coordinates[name]], f"location {name!r}")
    return Points.of(points).xy


def as_stored(xy: Any, system: CoordinateSystem) -> Any:
    """Return an array of points as a network keeps them: in WGS 84's degrees, or on their plane."""
    if not system.on_earth or not len(xy):
        return xy
    xs, ys = xy.T
    if system != DEGREES:
        xs, ys = np.round(convert_columns(xs, ys, system, DEGREES), 9) + 0.0
    return np.column_stack([DEGREES.wrapped(xs), ys])


def _bends(table: EdgeTable, firsts: Any, lasts: Any) -> Lines:
    """Return each edge's points between its ends. A shape that stops short keeps its last point."""
    shapes = Lines.of([edge.shape for edge in table.edges])
    starts = shapes.starts.astype(int)
    drawn = np.flatnonzero(np.diff(starts))
    is_bend = np.ones(len(shapes.xy), bool)
    for at, junctions in ((starts[drawn], firsts[drawn]), (starts[drawn + 1] - 1, lasts[drawn])):
        is_bend[at[(shapes.xy[at] == junctions).all(axis=1)]] = False
    bends_before = np.append(0, np.cumsum(is_bend))
    xy = as_stored(shapes.xy[is_bend], table.system)
    return Lines(bends_before[starts].astype(np.uint64), xy)


def _pack_fields(table: EdgeTable) -> dict[str, Field]:
    """Pack the edges' fields as columns, but for those that only repeat the network's own."""
    values: defaultdict[str, dict[int, Any]] = defaultdict(dict)
    values.update((name, {}) for name in table.declared_fields)
    for road, edge in enumerate(table.edges):
        for name, value in edge.fields.items():
            values[name][road] = value
        if edge.share_of_line < 1 and edge.fields:  # of any price among them
            values[SHARE_OF_LINE][road] = round(edge.share_of_line, 12)
        if edge.other_shape and table.coordinates:  # where water also closes the road
            line = as_stored(np.array(edge.other_shape), table.system)
            values["other_shape"][road] = as_wkt(tuple(Points(line)))
    repeated = OWN_COLUMNS if table.is_own else OWN_COLUMNS & table.used_fields
    fields = {}
    for name, by_road in values.items():
        if name not in repeated and as_text(name):
            fields[as_text(name)] = _pack_field(by_road, len(table.edges))
    return fields


def _pack_field(by_road: dict[int, Any], roads: int) -> Field:
    cells = [value if type(value) is str else as_text(value) for value in by_road.values()]
    texts = {cell: as_text(cell) for cell in dict.fromkeys(cells)}
    if all(text and text == cell for cell, text in texts.items()):
        return Field.sparse(roads, dict(zip(by_road, cells, strict=True)))
    pairs = zip(by_road, cells, strict=True)
    return Field.sparse(roads, {road: texts[cell] for road, cell in pairs if texts[cell]})


def _restore_fields(table: EdgeTable, fields: dict[str, Field]) -> None:
    """Give the fields of a source that ctpd wrote the names that they had, and add empty ones."""
    if table.is_own:
        renamed = {name: fields.pop(name) for name in list(fields) if name.startswith(FIELD_PREFIX)}
        fields |= {name.removeprefix(FIELD_PREFIX): field for name, field in renamed.items()}
        for name in table.field_order:
            fields[name] = fields.pop(name, Field.sparse(len(table.edges), {}))


def _note_closed_roads(table: EdgeTable) -> None:
    """Point out roads that are always blocked, whose 1 may have been meant for always open."""
    closed = [edge for edge in table.edges if edge.p_blocked == 1]
    if not closed:
        return
    named = [
        f"{edge.end_a}–{edge.end_b}" + (f" ({table.line_word} {edge.line})" if edge.line else "")
        for edge in closed[:5]
    ]
    if len(closed) > 5:
        named.append("…")
    roads = "1 road is" if len(closed) == 1 else f"{len(closed)} roads are"
    table.note(f"{roads} blocked in every weather: {', '.join(named)}")


def _note_pieces(table: EdgeTable, network: Network) -> None:
    """Point out a map of which much is apart from its largest piece."""
    sizes = np.bincount(pieces(network, all_open=True))
    sizes = sizes[sizes > 1]
    if len(sizes) > 1 and sizes.max() < 0.9 * sizes.sum():
        table.note(
            f"the map is in {len(sizes)} pieces, and the largest has {sizes.max()} of its"
            f" {sizes.sum()} locations. {table.advice_if_in_pieces}"
        )
