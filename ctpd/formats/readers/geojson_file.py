"""A road network as GeoJSON line strings."""

import logging
from collections import defaultdict
from itertools import pairwise
from pathlib import Path

from ctpd.formats.draft import Draft, DraftRoad, are_degrees
from ctpd.formats.geometry import metres_along, metres_between
from ctpd.formats.junctions import junctions_of, snapped
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.fields import find_ends
from ctpd.formats.parsing.geojson import Feature, features_of, parts_of, points_of
from ctpd.formats.parsing.json_objects import JsonObject, parse_json_object
from ctpd.formats.parsing.names import point_out_twins, tidy_name
from ctpd.formats.readers.records import UNSET, Records
from ctpd.model.instance import Point

_Line = tuple[Feature, tuple[Point, ...]]
_ONE_JUNCTION = 50  # metres across, at most
_log = logging.getLogger(__name__)


def read(path: Path, text: str, options: ReadOptions) -> Draft:
    document, draft = parse_json_object(path, text), Draft(path.stem, str(path), [], [])
    features = features_of(document)
    _read_own_member(document, draft)
    places = _named_places(features)
    lines = [
        (each, points_of(each, part)) for each in features for part in parts_of(each, "LineString")
    ]
    for feature, points in lines:
        if len(points) < 2:
            raise feature.source.error("a line needs at least two positions")
        if draft.geographic and not are_degrees(points):
            raise feature.source.error(
                "these are not longitudes and latitudes; reproject to WGS 84"
            )
    shapeless = [each for each in features if each.kind is None]
    if _ends_are_named(draft, lines, options):
        unplaced = [(each, ()) for each in shapeless if _ends(each, options)]
        shapeless = [each for each in shapeless if not _ends(each, options)]
        _roads_by_name(draft, lines + unplaced, places, options)
        draft = Records(draft, options, ["ends named by the lines' properties"]).interpret(["cost"])
    elif not draft.geographic:
        raise draft.error("on a plane, every line must name its ends, as with from and to")
    else:
        shares = _roads_by_shape(draft, lines, places)
        records = Records(draft, options, ["junctions where lines share a position"])
        records.interpret(["cost"])
        if records.cost_field:  # which gives the whole feature's cost
            pieces = zip(draft.roads, shares, strict=True)
            draft.roads = [road._replace(cost=road.cost * share) for road, share in pieces]
    if shapeless:
        message = "%s: features that have no geometry, and were left out: %d"
        _log.warning(message, draft.place(shapeless[0].source.line), len(shapeless))
    if ignored := sum(
        f.kind is not None and f.kind != "Point" and "LineString" not in f.kind for f in features
    ):
        _log.warning(
            "%s: %d features are neither lines nor points, and were left out", path, ignored
        )
    return draft


def _read_own_member(document: JsonObject, draft: Draft) -> None:
    own, draft.geographic = document.fields.get("ctpd"), True
    if isinstance(own, JsonObject):
        draft.start, draft.goal = (
            tidy_name(own.name(end)) if own.has(end) else None for end in ("start", "goal")
        )
        draft.sensing_cost = own.number("sensing_cost") if own.has("sensing_cost") else None
        draft.geographic = not own.fields.get("plane")


def _named_places(features: list[Feature]) -> dict[str, Point]:
    places: dict[str, Point] = {}
    for feature in features:
        if feature.kind == "Point" and (name := _name(feature, "name")):
            (point,) = points_of(feature, [feature.coordinates])
            if places.setdefault(name, point) != point:
                raise feature.source.error(f"two points are named {name!r}")
    return places


def _name(feature: Feature, key: str) -> str:
    """Empty if there is none."""
    value = feature.properties.get(key)
    if isinstance(value, JsonObject):
        raise feature.source.error(f"{key!r} must be text or a number, not an object")
    if isinstance(value, float) and value.is_integer():
        value = int(value)  # a data frame writes 2.0 for 2 in some columns, and not in others
    return "" if value is None else tidy_name(value)


def _ends(feature: Feature, options: ReadOptions) -> tuple[str, str] | None:
    try:
        found = find_ends(feature.properties, options.from_field, options.to_field)
    except ValueError as error:
        raise feature.source.error(str(error)) from None
    if not found or feature.kind == "MultiLineString":
        return None
    one, other = (_name(feature, key) for key in found)
    return (one, other) if one and other else None


def _ends_are_named(draft: Draft, lines: list[_Line], options: ReadOptions) -> bool:
    """Properties such as from and to may instead name cross streets, which lie in many places."""
    positions: dict[str, Point] = {}
    for feature, points in lines:
        ends = _ends(feature, options)
        if ends is None and options.from_field:
            raise feature.source.error(f"it lacks {options.from_field!r} or {options.to_field!r}")
        if ends is None:
            return False
        for name, point in zip(ends, (points[0], points[-1]), strict=True):
            first = positions.setdefault(name, point)
            is_astray = draft.geographic and metres_between(first, point) > _ONE_JUNCTION
            if is_astray and not options.from_field:
                message = (
                    "%s: %r lies in several places, so the lines' names for their ends are not used"
                )
                _log.warning(message, draft.place(feature.source.line), name)
                return False
    return True


def _add_road(
    draft: Draft, feature: Feature, ends: tuple[str, str], shape: tuple[Point, ...]
) -> None:
    length = metres_along(shape) if shape and draft.geographic else UNSET
    directed = False if feature.properties.get("directed") is False else None
    road = DraftRoad(*ends, length, UNSET, feature.source.line, feature.properties, shape, directed)
    draft.roads.append(road)
    for name, point in zip(ends, (*shape[:1], *shape[-1:]), strict=False):
        draft.coordinates.setdefault(name, point)


def _roads_by_name(
    draft: Draft, lines: list[_Line], places: dict[str, Point], options: ReadOptions
) -> None:
    draft.coordinates |= places
    for feature, shape in lines:
        _add_road(draft, feature, _ends(feature, options) or ("", ""), shape)
    draft.locations = list(dict.fromkeys([*draft.ends_of_roads(), *places]))
    point_out_twins(draft.source, draft.locations)


def _roads_by_shape(draft: Draft, lines: list[_Line], places: dict[str, Point]) -> list[float]:
    """Lines are cut at junctions. Returns each road's share of its feature's length."""
    shapes = [snapped(points) for _, points in lines]
    names = {snapped((point,))[0]: name for name, point in places.items()}
    if len(names) < len(places):
        hidden = min(places.keys() - names.values())
        message = "%s: points such as %r share a position with a later one, whose name is used"
        _log.warning(message, draft.source, hidden)
    junctions, owners = junctions_of(shapes) | set(names), []
    for (feature, _), points in zip(lines, shapes, strict=True):
        cuts = [at for at, point in enumerate(points) if point in junctions]
        for first, last in pairwise(cuts):
            one, other = (names.get(p) or f"{p[1]},{p[0]}" for p in (points[first], points[last]))
            _add_road(draft, feature, (one, other), points[first : last + 1])
            owners.append(id(feature))
    draft.locations = draft.ends_of_roads()
    if astray := [name for name in names.values() if name not in draft.coordinates]:
        message = "%s: %d named points, such as %r, are on no line's position, and were left out"
        _log.warning(message, draft.source, len(astray), astray[0])
    totals: defaultdict[int, float] = defaultdict(float)
    for owner, road in zip(owners, draft.roads, strict=True):
        totals[owner] += road.cost
    return [
        road.cost / (totals[owner] or 1) for owner, road in zip(owners, draft.roads, strict=True)
    ]
