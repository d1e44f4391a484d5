"""A GIS layer of lines and points. Lines meet by the names of their ends, or else by shape."""

from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from ctpd.formats.coordinates import Shape
from ctpd.formats.draft import NAMES_DIFFER, Draft, DraftRoad, Link
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.fields import NAV2_ENDS, find_ends, folded, meaning
from ctpd.formats.parsing.geojson import Position
from ctpd.formats.parsing.json_objects import JsonObject
from ctpd.formats.parsing.names import point_out_twins, tidy_name, whole_ids
from ctpd.formats.parsing.wkt import is_seam, one_line
from ctpd.formats.readers.cells import Cells
from ctpd.formats.readers.records import UNSET, interpret

_ONE_JUNCTION = 50  # metres across, at most
_find_ends = lru_cache(maxsize=256)(find_ends)


class Drawn(NamedTuple):
    """A feature, in the draft's system of coordinates."""

    line: int | None  # of the file
    fields: dict[str, Any]
    lines: list[list[Position]]
    points: list[Position]
    is_empty: bool
    is_null: bool  # it has no geometry, not even an empty one


def read_layer(draft: Draft, features: list[Drawn], options: ReadOptions, is_own: bool) -> None:
    """ctpd's own files mean every name and every cost of 0 as it is written."""
    places, ids = _places(draft, features, "name"), _places(draft, features, "id")
    named, unnamed, empty = [], [], []
    for feature in features:
        road = _named_road(draft, feature, options) if feature.lines or feature.is_empty else None
        if road and road.link is Link.ARC and not road.shape and ids.keys() >= {*road[:2]}:
            road = road._replace(shape=_flat([ids[end] for end in road[:2]]))  # Nav2 needs none
        if road and (road.shape or feature.is_null):
            named.append(road)
        elif feature.is_empty:
            empty.append(feature.line)
        elif feature.lines and options.from_field:
            raise draft.error(
                f"it lacks {options.from_field!r} or {options.to_field!r}", feature.line
            )
        elif feature.lines:
            unnamed.append(feature)
    draft.roads = sorted(named, key=lambda road: not road.shape)
    if not is_own:
        draft.rename(whole_ids(draft.ends_of_roads()))
    draft.check_size(len(ends := draft.ends_of_roads()))
    draft.coordinates = {name: ids[name][:2] for name in ends if name in ids}
    draft.coordinates |= {name: position[:2] for name, position in places.items()}
    draft.place_ends()
    told = "ends named by the lines' properties"
    if not (are_junctions := bool(options.from_field) or _are_junctions(draft)) or unnamed:
        empty += [road.line for road in named if not road.shape]
        places = (_named_ends(draft, features) if are_junctions else {}) | places
        _cut_lines(draft, features, places, options)
        told = "junctions where lines meet"
    else:
        draft.locations, draft.why_apart = list(dict.fromkeys([*ends, *places])), NAMES_DIFFER
        point_out_twins(draft.source, draft.locations)
    draft.tell("features that have no geometry, and were left out", empty)
    cells = Cells(draft, options)
    interpret(cells, told, cost_names=["cost"], zero_is_unset=not is_own)


def _places(draft: Draft, features: list[Drawn], key: str) -> dict[str, Position]:
    """An id only places the end that it names, so a doubtful one is passed over."""
    places: dict[str, Position] = {}
    for feature in features:
        if not feature.points or (key == "id" and isinstance(feature.fields.get(key), JsonObject)):
            continue
        (point,), name = feature.points, _name(draft, feature, key)
        if name and places.setdefault(name, point)[:2] != point[:2] and key == "name":
            raise draft.error(f"two points are named {name!r}", feature.line)
    return places


def _name(draft: Draft, feature: Drawn, key: str) -> str:
    """Empty if there is none."""
    value = feature.fields.get(key)
    if isinstance(value, JsonObject):
        raise draft.error(f"{key!r} must be text or a number, not an object", feature.line)
    if isinstance(value, float) and value.is_integer():
        value = int(value)  # a data frame writes 2.0 for 2 in some columns, and not in others
    return "" if value is None else tidy_name(value)


def _named_road(draft: Draft, feature: Drawn, options: ReadOptions) -> DraftRoad | None:
    try:
        keys = _find_ends(tuple(feature.fields), options.from_field, options.to_field)
        one, other = (_name(draft, feature, key) for key in keys) if keys else ("", "")
        if not (keys and one and other):
            return None
        shape = one_line([_flat(line) for line in feature.lines])
    except ValueError as error:
        raise draft.error(str(error), feature.line) from None
    link = Link.ARC if tuple(map(folded, keys)) == NAV2_ENDS else Link.UNSTATED
    return DraftRoad(one, other, UNSET, UNSET, feature.line, feature.fields, shape, link)


def _are_junctions(draft: Draft) -> bool:
    """Properties such as from and to may instead name cross streets, which lie in many places."""
    seen: dict[str, tuple[float, float]] = {}
    for road, name, point in draft.ends_of_shapes() if draft.system.on_earth else ():
        if draft.system.length((seen.setdefault(name, point), point)) > _ONE_JUNCTION:
            cause = "lies in several places, so the lines' names for their ends are not used"
            draft.note(f"{name!r} {cause}. To use them, add --from-field and --to-field", road.line)
            return False
    return True


def _named_ends(draft: Draft, features: list[Drawn]) -> dict[str, Position]:
    """Where only some lines name their ends, those names go to the junctions there."""
    ends = {
        (id(feature.fields), line[end][:2]): line[end]
        for feature in features
        for line in feature.lines
        for end in (0, -1)
    }
    named = draft.ends_of_shapes()
    return {name: ends.get((id(road.fields), at), (*at, None)) for road, name, at in named}


def _cut_lines(
    draft: Draft, features: list[Drawn], places: dict[str, Position], options: ReadOptions
) -> None:
    """Makes a road from each junction to the next."""
    from ctpd.formats.roads.junctions import Junctions, Line  # imports shapely, which is slow

    owned = [(each, line) for each in features for line in _uncut(each.lines)]
    if not owned:
        raise draft.error("there are no roads in it")
    lines = [Line(line, _layer(owner.fields)) for owner, line in owned]
    junctions = Junctions(lines, draft.system, options.snap)
    given = {junctions.vertex(position): name for name, position in places.items()}
    names = _names(draft, junctions.find() - given.keys()) | given
    draft.roads, draft.coordinates, draft.is_cut = [], {}, True
    for (owner, _), path in zip(owned, junctions.paths, strict=True):
        for first, last in pairwise(at for at, vertex in enumerate(path) if vertex in names):
            ends, shape = (names[path[first]], names[path[last]]), _flat(path[first : last + 1])
            road = DraftRoad(*ends, UNSET, UNSET, owner.line, owner.fields, shape, Link.UNSTATED)
            draft.roads.append(road)
            draft.coordinates |= {ends[0]: shape[0], ends[1]: shape[-1]}
    draft.locations = draft.ends_of_roads()

    junctions.tell(draft, [owner.line for owner, _ in owned])
    if hidden := places.keys() - given.values():
        draft.note(
            f"points such as {min(hidden)!r} share a position with a later one, whose name is used"
        )
    if astray := [name for name in given.values() if name not in draft.coordinates]:
        draft.note(
            f"{len(astray)} named points, such as {astray[0]!r}, are on no line's position,"
            " and were left out"
        )
    draft.why_apart = (
        "If lines stop short of each other, raise --snap. Lines that only cross do not meet:"
        " split them there first"
    )


def _names(draft: Draft, junctions: set[Position]) -> dict[Position, str]:
    """LATITUDE,LONGITUDE or X,Y. One that lies above or below another has its height too."""
    vertices = sorted(
        junctions, key=lambda at: (abs(at[2] or 0), at[2] or 0, at[2] is None, at[:2])
    )
    points = _flat(vertices) if draft.system.in_degrees else draft.as_stored(_flat(vertices))
    names: dict[str, Position] = {}
    for vertex, (x, y) in zip(vertices, points, strict=True):
        name = f"{y},{x}" if draft.system.on_earth else f"{x},{y}"
        while name in names:
            name += f",{vertex[2] or 0:g}"
        names[name] = vertex
    return {vertex: name for name, vertex in names.items()}


def _uncut(lines: list[list[Position]]) -> list[list[Position]]:
    """GeoJSON asks that a line be cut at the antimeridian, but it is one road still."""
    whole: list[list[Position]] = []
    for line in lines:
        if whole and is_seam(whole[-1][-1][:2], line[0][:2]):
            whole[-1] += line
        else:
            whole.append([*line])
    return whole


def _layer(fields: dict[str, Any]) -> float:
    layer, bridge, tunnel = (meaning(str(fields.get(key))) for key in ("layer", "bridge", "tunnel"))
    if layer and not isinstance(layer, str):
        return float(layer)
    return bool(bridge) - bool(tunnel)


def _flat(positions: list[Position]) -> Shape:
    return tuple(position[:2] for position in positions)
