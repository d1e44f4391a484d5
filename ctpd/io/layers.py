"""A road network as a GIS layer of lines and points: GeoJSON, Nav2, a GeoPackage or a Shapefile.

Lines meet by the names of their ends if they have such, and else where their shapes meet.
"""

import math
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ctpd.geo.systems import DEGREES, CoordinateSystem, Shape, are_in_reach, convert
from ctpd.io.building import as_stored
from ctpd.io.edge_fields import GDALS_TAGS, has_own_header, read_edge_fields
from ctpd.io.edges import NAMES_DIFFER, Edge, EdgeKind, EdgeTable
from ctpd.io.features import Feature, Position, read_features
from ctpd.io.fields import (
    NAV2_ENDS,
    as_text,
    find_ends,
    folded,
    meaning,
    note_lookalikes,
    tidy_name,
    whole_ids,
)
from ctpd.io.json_objects import JsonObject
from ctpd.io.options import ReadOptions
from ctpd.io.sources import Source
from ctpd.io.street_tags import OTHER_TAGS, Node, StreetTags, apply_nodes, with_other_tags
from ctpd.io.wkt import is_seam, one_line
from ctpd.model.network import Point

_ONE_JUNCTION = 50  # metres across, at most
_STOREY = 5  # metres from one level to the next, at which lines pass each other
# The fields with the levels of a line's first and last point, without their underscores.
_LEVEL_FIELDS = (
    ("fzlev", "tzlev"),
    ("fzlevel", "tzlevel"),
    ("fromzlev", "tozlev"),
    ("felev", "telev"),
    ("fromelev", "toelev"),
    ("flevel", "tlevel"),
    ("fromlevel", "tolevel"),
    ("startgradeseparation", "endgradeseparation"),
)
_find_ends = lru_cache(maxsize=256)(find_ends)


class _PlacedFeature(NamedTuple):
    """A feature, in the map's system of coordinates."""

    line: int | None  # of the file
    fields: dict[str, Any]
    lines: list[list[Position]]
    points: list[Position]
    is_empty: bool
    is_null: bool  # it has no geometry, not even an empty one


def read_gis_file(source: Source, options: ReadOptions) -> EdgeTable:
    """Read the lines of a GeoPackage or a Shapefile."""
    features = read_features(source, "LineString", needs_system=not options.file.crs)
    table = EdgeTable(source.name, str(source.path), line_word="feature")
    if features and not (options.file.crs or features[0].crs):
        raise table.error("it names no system of coordinates that is known; give one with --crs")
    read_layer(table, features, options, DEGREES)
    return table


def read_layer(
    table: EdgeTable, features: list[Feature], options: ReadOptions, usual: CoordinateSystem
) -> None:
    """Fill the table from a layer, which is in the `usual` system unless it declares another."""
    kinds = {kind for feature in features for kind in feature.kinds}
    if kinds and "LineString" not in kinds and all(feature.parts for feature in features):
        found = " and ".join(sorted(f"{kind.lower()}s" for kind in kinds))
        raise table.error(f"there are no roads in it: it holds {found}, where lines are needed")
    declared = (feature.system() for feature in features if feature.parts)
    system = options.file.system or next(filter(None, declared), usual)
    placed = [_place(feature, system, overrule=bool(options.file.system)) for feature in features]
    points = [at[:2] for each in placed for part in (*each.lines, each.points) for at in part]
    table.use_system(system, points)
    others = [f for f in features if f.kinds != ["Point"] and set(f.kinds) - {"LineString"}]
    table.note_cases(
        "features that are neither lines nor points, or have such parts, which were left out",
        [feature.source.line for feature in others],
    )
    table.is_own |= any(has_own_header(list(feature.properties)) for feature in features[:1])
    tags, placed = _keep_usable_lines(table, placed, options)
    is_cut = _make_edges(table, placed, options)
    read_edge_fields(
        table, options, cost_names=["cost"], zero_is_unset=True, is_cut=is_cut, tags=tags
    )
    if tags.has_tags and not table.is_own:
        apply_nodes(table, tags.profile, _tagged_points(table, features, options))


def _keep_usable_lines(
    table: EdgeTable, features: list[_PlacedFeature], options: ReadOptions
) -> tuple[StreetTags, list[_PlacedFeature]]:
    """Leave out the lines that the traveller may not use, before they can make junctions."""
    if any(OTHER_TAGS in each.fields for each in features):
        features = [each._replace(fields=with_other_tags(each.fields)) for each in features]
        table.declared_fields = table.declared_fields if table.is_own else GDALS_TAGS
    lines = [at for at, each in enumerate(features) if each.lines or each.is_null]
    rows = [features[at].fields for at in lines]
    tags = StreetTags(table, rows, options.roads.network)
    unusable = {at for at, is_usable in zip(lines, tags.usable(rows), strict=True) if not is_usable}
    return tags, [each for at, each in enumerate(features) if at not in unusable]


def _tagged_points(
    table: EdgeTable, features: list[Feature], options: ReadOptions
) -> dict[Point, Node]:
    """Return a layer's points with their tags, as Overpass exports barriers and fords."""
    nodes = {}
    for feature in features:
        if feature.kinds == ["Point"]:
            own = options.file.system or feature.system() or table.system
            ((x, y),) = convert(feature.points(feature.parts_of("Point")), own, table.system)
            tags = {key: as_text(cell) for key, cell in with_other_tags(feature.properties).items()}
            (name,) = _name_junctions(table.system, {(x, y, None)}).values()
            nodes[x, y] = nodes[round(x, 9), round(y, 9)] = Node(name, tags)
    return nodes


def _place(feature: Feature, system: CoordinateSystem, *, overrule: bool) -> _PlacedFeature:
    """Convert a feature to the map's system. If `overrule`, it is in that whatever it declares."""
    own_system = system if overrule else feature.system() or system

    def converted(coordinates: object) -> list[Position]:
        positions = feature.positions(coordinates)
        points = convert([each[:2] for each in positions], own_system, system)
        if not are_in_reach(each[:2] for each in positions):
            raise feature.source.error("its coordinates are too large")
        if not system.holds(points):
            kind = "longitudes and latitudes" if system.in_degrees else f"in {system.name:.40}"
            raise feature.source.error(
                f"these are not {kind}; name their system with --crs, or reproject to WGS 84"
            )
        return [(*point, each[2]) for point, each in zip(points, positions, strict=True)]

    lines = [converted(part) for part in feature.parts_of("LineString")]
    if any(len(line) < 2 for line in lines):
        raise feature.source.error("a line needs at least two positions")
    is_named = feature.kinds == ["Point"] and not {"name", "id"}.isdisjoint(feature.properties)
    return _PlacedFeature(
        feature.source.line,
        feature.properties,
        lines,
        converted(feature.parts_of("Point")) if is_named else [],
        is_empty=not feature.parts,
        is_null=feature.is_null,
    )


def _make_edges(table: EdgeTable, features: list[_PlacedFeature], options: ReadOptions) -> bool:
    """Set the table's edges and locations, and tell whether its lines were cut at junctions."""
    places, ids = _named_points(table, features, "name"), _named_points(table, features, "id")
    named, unnamed, empty = [], [], []
    for feature in features:
        edge = _named_edge(table, feature, options) if feature.lines or feature.is_empty else None
        if edge and edge.kind is EdgeKind.ARC and not edge.shape and ids.keys() >= set(edge.ends):
            edge = edge._replace(shape=_flat([ids[end] for end in edge.ends]))  # Nav2 needs none
        if edge and (edge.shape or feature.is_null):
            named.append(edge)
        elif feature.is_empty:
            empty.append(feature.line)
        elif feature.lines and options.fields.from_field:
            message = f"it lacks {options.fields.from_field!r} or {options.fields.to_field!r}"
            raise table.error(message, feature.line)
        elif feature.lines:
            unnamed.append(feature)
    table.edges = sorted(named, key=lambda edge: not edge.shape)
    if not table.is_own:
        table.rename_ends(whole_ids(table.names_of_ends()))
    ends = table.names_of_ends()
    table.check_size(len(ends))
    table.coordinates = {name: ids[name][:2] for name in ends if name in ids}
    table.coordinates |= {name: position[:2] for name, position in places.items()}
    table.place_by_shapes()
    are_junctions = bool(options.fields.from_field) or _names_are_junctions(table)
    is_cut = bool(unnamed) or not are_junctions
    if is_cut:
        empty += [edge.line for edge in named if not edge.shape]
        places = (_named_ends(table, features) if are_junctions else {}) | places
        _cut_lines(table, features, places, options.roads.snap)
    else:
        table.locations = list(dict.fromkeys([*ends, *places]))
        table.advice_if_in_pieces = NAMES_DIFFER
        table.used_fields.update(["from", "to"])
        note_lookalikes(table.source, table.locations)
    table.note_cases("features that have no geometry, and were left out", empty)
    return is_cut


def _named_points(
    table: EdgeTable, features: list[_PlacedFeature], key: str
) -> dict[str, Position]:
    """Return the points by their `name` or `id`. A repeated name is refused, unlike an id."""
    places: dict[str, Position] = {}
    for feature in features:
        if not feature.points or (key == "id" and isinstance(feature.fields.get(key), JsonObject)):
            continue
        (point,), name = feature.points, _location_name(table, feature, key)
        if name and places.setdefault(name, point)[:2] != point[:2] and key == "name":
            raise table.error(f"two points are named {name!r}", feature.line)
    return places


def _location_name(table: EdgeTable, feature: _PlacedFeature, key: str) -> str:
    """Return a property as the name of a location, which is empty if it has no value."""
    value = feature.fields.get(key)
    if isinstance(value, JsonObject):
        raise table.error(f"{key!r} must be text or a number, not an object", feature.line)
    if isinstance(value, float) and value.is_integer():
        value = int(value)  # a data frame writes 2.0 for 2 in some columns, and not in others
    return "" if value is None else tidy_name(value)


def _named_edge(table: EdgeTable, feature: _PlacedFeature, options: ReadOptions) -> Edge | None:
    """Return the feature as an edge, if its properties name its two ends."""
    try:
        keys = _find_ends(tuple(feature.fields), options.fields.from_field, options.fields.to_field)
        if not keys:
            return None
        one, other = (_location_name(table, feature, key) for key in keys)
        if not (one and other):
            return None
        shape = one_line([_flat(line) for line in feature.lines])
    except ValueError as error:
        raise table.error(str(error), feature.line) from None
    kind = EdgeKind.ARC if tuple(map(folded, keys)) == NAV2_ENDS else EdgeKind.UNSTATED
    return Edge(one, other, line=feature.line, fields=feature.fields, shape=shape, kind=kind)


def _names_are_junctions(table: EdgeTable) -> bool:
    """Tell whether each name of an end lies in one place. A cross street's name lies in many."""
    if table.is_own or not table.system.on_earth:
        return True
    seen: dict[str, tuple[float, float]] = {}
    for edge, name, point in table.ends_of_shapes():
        if table.system.length((seen.setdefault(name, point), point)) > _ONE_JUNCTION:
            cause = "lies in several places, so the lines' names for their ends are not used"
            table.note(f"{name!r} {cause}. To use them, add --from-field and --to-field", edge.line)
            return False
    return True


def _named_ends(table: EdgeTable, features: list[_PlacedFeature]) -> dict[str, Position]:
    """Return the positions of the ends that lines name, for a layer in which only some do."""
    ends = {
        (id(feature.fields), line[end][:2]): line[end]
        for feature in features
        for line in feature.lines
        for end in (0, -1)
    }
    named = table.ends_of_shapes()
    return {name: ends.get((id(edge.fields), at), (*at, None)) for edge, name, at in named}


def _cut_lines(
    table: EdgeTable,
    features: list[_PlacedFeature],
    places: dict[str, Position],
    snap: float | None,
) -> None:
    """Make an edge from each junction to the next. `places` gives some junctions their names."""
    from ctpd.geo.noding import Line, Noding  # imports shapely, which is slow

    storey = _STOREY * max(1, snap or 0) / (table.system.unit or 1)
    owned = [
        (feature, _at_its_levels(line, feature.fields, storey))
        for feature in features
        for line in _joined_at_seam(feature.lines)
    ]
    if not owned:
        raise table.error("there are no roads in it")
    lines = [Line(line, _level(owner.fields)) for owner, line in owned]
    noding = Noding(lines, table.system, snap)
    given = {noding.vertex(position): name for name, position in places.items()}
    names = _name_junctions(table.system, noding.junctions() - given.keys()) | given
    table.edges, table.coordinates = [], {}
    for (owner, _), path in zip(owned, noding.paths, strict=True):
        whole = Edge("", "", line=owner.line, fields=owner.fields, kind=EdgeKind.UNSTATED)
        for first, last in pairwise(at for at, vertex in enumerate(path) if vertex in names):
            end_a, end_b = names[path[first]], names[path[last]]
            shape = _flat(path[first : last + 1])
            table.edges.append(whole._replace(end_a=end_a, end_b=end_b, shape=shape))
            table.coordinates |= {end_a: shape[0], end_b: shape[-1]}
    table.locations = table.names_of_ends()
    table.advice_if_in_pieces = (
        "If lines stop short of each other, raise --snap. Lines that only cross do not meet:"
        " split them there first"
    )

    widest = round(max((gap.width for gap in noding.near_misses), default=0), 3)
    table.note_cases(
        "ends that were not joined to a line nearby",
        [owned[gap.line][0].line for gap in noding.near_misses],
        f"The widest gap is {widest:g} m; --snap raises the limit of {noding.tolerance:.3g} m",
    )
    if hidden := places.keys() - given.values():
        some = f"points such as {min(hidden)!r}"
        table.note(f"{some} share a position with a later one, whose name is used")
    if astray := [name for name in given.values() if name not in table.coordinates]:
        some = f"{len(astray)} named points, such as {astray[0]!r},"
        table.note(f"{some} are on no line's position, and were left out")


def _name_junctions(system: CoordinateSystem, junctions: set[Position]) -> dict[Position, str]:
    """Name each LATITUDE,LONGITUDE or X,Y. One that lies above another has its height too."""
    vertices = sorted(
        junctions, key=lambda at: (abs(at[2] or 0), at[2] or 0, at[2] is None, at[:2])
    )
    points = np.array(_flat(vertices), float).reshape(-1, 2)
    if not system.in_degrees:
        points = as_stored(points, system)
    names: dict[str, Position] = {}
    for vertex, (x, y) in zip(vertices, points.tolist(), strict=True):
        name = f"{y},{x}" if system.on_earth else f"{x},{y}"
        while name in names:
            name += f",{vertex[2] or 0:g}"
        names[name] = vertex
    return {vertex: name for name, vertex in names.items()}


def _joined_at_seam(lines: list[list[Position]]) -> list[list[Position]]:
    """Join the parts of a line that GeoJSON has cut at the antimeridian."""
    whole: list[list[Position]] = []
    for line in lines:
        if whole and is_seam(whole[-1][-1][:2], line[0][:2]):
            whole[-1] += line
        else:
            whole.append([*line])
    return whole


@lru_cache(maxsize=256)
def _find_level_fields(names: tuple[str, ...]) -> tuple[str, ...]:
    bare = {folded(name).replace("_", ""): name for name in names}
    pairs = ((bare[a], bare[b]) for a, b in _LEVEL_FIELDS if a in bare and b in bare)
    return next(pairs, ())


def _at_its_levels(line: list[Position], fields: dict[str, Any], storey: float) -> list[Position]:
    """Return the line at the heights that the levels of its ends imply, if its fields give any."""
    levels = [meaning(str(fields[name])) or 0 for name in _find_level_fields(tuple(fields))]
    heights = [float(level) * storey for level in levels if not isinstance(level, str)]
    if len(heights) < 2 or not all(map(math.isfinite, heights)):
        return line
    first, last = heights
    between = [first if first == last else None] * (len(line) - 2)
    return [(x, y, z) for (x, y, _), z in zip(line, [first, *between, last], strict=True)]


def _level(fields: dict[str, Any]) -> float:
    """Return how far above or below the ground a line runs, as OpenStreetMap's `layer` counts."""
    layer, bridge, tunnel = (meaning(str(fields.get(key))) for key in ("layer", "bridge", "tunnel"))
    if layer and not isinstance(layer, str):
        return float(layer)
    return bool(bridge) - bool(tunnel)


def _flat(positions: list[Position]) -> Shape:
    return tuple(position[:2] for position in positions)
