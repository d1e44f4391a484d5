"""Hazard zones: polygons, each with its chance of blocking a road that touches it."""

import re
import shlex
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.affinity import translate

from ctpd.geo.lines import Integers, MapLines
from ctpd.geo.systems import (
    DEGREES,
    METRES_A_DEGREE,
    MOST_STEPS,
    PLANE,
    STRAIGHT_STEP,
    CoordinateSystem,
    Shape,
    are_degrees,
    are_in_reach,
)
from ctpd.hazards.options import Condition, ZoneOptions
from ctpd.hazards.rules import either, field_named
from ctpd.hazards.stretches import find_stretches, share_out
from ctpd.hazards.wet_parts import join_parts, spans_around, whole_roads
from ctpd.io.features import Feature, read_features
from ctpd.io.fields import (
    BLOCKED_NAMES,
    as_road_name,
    as_text,
    find_field,
    find_name_field,
    folded,
    meaning,
    says_percent,
)
from ctpd.io.notes import note
from ctpd.io.numbers import parse_chance
from ctpd.io.sources import Source, opened_part
from ctpd.model.columns import Floats
from ctpd.model.hazards import MOST_HAZARDS, Hazard, Scenario, wet_rows
from ctpd.model.network import Network, add_hazards

_Polygon = list[Shape]  # its outline, then its holes

_STEP = 5  # metres, to which the edge of a zone is placed along a road
_FEWEST_STEPS, _MOST_STEPS = 16, 4096  # along one line

# Fields in which a no or a 0 means dry. `gridcode` and `DN` hold a traced raster's value.
_SAYS_WET = re.compile(
    r"flood|inund|inond|submerg|sfha|hazard|depth|affected|overstro|überfl|ueberfl|hochwass"
    r"|(^|_)(wet|water|underwater|risk|fld)($|_)|^(gridcode|dn|value|class)$"
)
_SAYS_OTHER = re.compile(r"floodway|wall|defen[cs]|protect|perm|insur|min|(^|_)(id|no|code|count)$")
_DRY_WORDS = re.compile(
    r"dry( land| area)?|(not?|non|un)[ _-]?(flood|inundat|affected|wet\b|water\b|hazard|risk).*"
    r"|(area of )?minimal flood hazard|(outside|out of) .*flood.*|area not included"
)
_FEMA_FIELDS, _FEMA_DRY = ("fld_zone", "flood_zone", "floodzone"), ("x", "c")


class Zone(NamedTuple):
    """A polygon that has been laid over a map."""

    name: str
    chance: float
    touched: Integers  # the owners of the map's lines that it touches, in order
    spans: Floats  # [parts, 3] a road that it covers only in part, and two shares of its length

    def wet_rows(self, roads: int) -> Floats:
        """Return the rows of wet parts that the zone gives a network of so many roads."""
        covered = np.setdiff1d(self.touched[self.touched < roads], self.spans[:, 0])
        own = self.spans[np.isin(self.spans[:, 0], self.touched)]
        in_part = np.column_stack([own, np.full(len(own), self.chance)])
        return np.vstack([whole_roads(covered, self.chance), in_part])


class _Overlap(NamedTuple):
    """The pairs of a polygon and a line that touch."""

    areas: Any
    lines: Integers
    in_degrees: bool


def with_zones(network: Network, options: ZoneOptions) -> Network:
    """Return the network with the zones of --hazards, as further chances or as whole hazards."""
    if options.file is None:
        return network
    overlay = ZoneOverlay(network, MapLines.of(network, "--hazards"), options)
    with opened_part(options.file) as source:
        zones = overlay.read(source)
    roads = len(network.roads)
    if not options.whole_zones:
        earlier = wet_rows(network.wet_parts)
        touched = np.concatenate([np.empty(0, np.int64), *(zone.touched for zone in zones)])
        all_along = np.setdiff1d(touched, earlier[:, 0])
        rows = [earlier, whole_roads(all_along, network.p_blocked[all_along])]
        return replace(
            network,
            p_blocked=with_chances_of(zones, network.p_blocked, find_stretches(network)),
            wet_parts=join_parts([*rows, *(zone.wet_rows(roads) for zone in zones)]),
        )
    zones = [zone for zone in zones if len(zone.touched) and zone.chance]
    if len(zones) > MOST_HAZARDS:
        raise source.error(f"{len(zones):,} zones touch roads, and the limit is {MOST_HAZARDS:,}")
    hazards = []
    for zone in zones:
        blocked = Scenario.of("blocked", zone.chance, ((road, 1) for road in zone.touched.tolist()))
        parts = join_parts([zone._replace(chance=1.0).wet_rows(roads)])
        hazards.append(Hazard(zone.name, (replace(blocked, wet_parts=parts),)))
    return add_hazards(network, hazards)


def with_chances_of(
    zones: Sequence[Zone], chances: Floats, stretches: Integers | None = None
) -> Floats:
    """Return the chances with each zone's added to what it touches, as an independent cause.

    Given the roads' stretches, the roads of one stretch share a zone's chance.
    """
    chances = chances.copy()
    for zone in zones:
        own = np.full(len(zone.touched), zone.chance)
        if stretches is not None:
            own = share_out(stretches[zone.touched], own)
        chances[zone.touched] = either(chances[zone.touched], own)
    return chances


class ZoneOverlay:
    """Lays files of zones over one map: in the plane that both are in, or else in degrees."""

    def __init__(self, network: Network, lines: MapLines, options: ZoneOptions) -> None:
        self._network, self._lines, self._options = network, lines, options
        self._trees: dict[bool, Any] = {}  # by whether it is in degrees

    def read(self, source: Source) -> list[Zone]:
        """Return the file's zones that --zone-where selects. Raises InputError on a fault."""
        features = read_features(source, "Polygon")
        drawn, assumed = self._polygons_of(features)
        if not drawn:
            raise source.error("there are no polygons in it")
        is_selected = _selection(source, [each for each, _ in drawn], self._options.conditions)
        zones, overlaps, unexplained = [], [], []
        for at in np.flatnonzero(is_selected).tolist():
            feature, polygons = drawn[at]
            own_chance = _own_chance(feature, self._options.zone_prob is None)
            try:
                overlap = self._overlap(polygons, feature.system() or assumed)
            except ValueError as error:
                raise feature.source.error(str(error)) from None
            touched = np.unique(self._lines.owners[overlap.lines])
            overlaps.append(overlap)
            name = as_text(feature.properties.get(find_name_field(feature.properties) or ""))
            chance = self._options.zone_prob if own_chance is None else own_chance
            name = as_road_name(name) or f"zone {at + 1}"
            zones.append(Zone(name, chance or 0.0, touched, np.empty((0, 3))))
            if own_chance is None and len(touched):
                unexplained.append(feature)
        if not self._options.conditions:
            _refuse_dry_polygons(unexplained, features)
        partial = [each for each in features if {kind for kind, _ in each.parts} != {"Polygon"}]
        if partial:
            words = "features that have no geometry, or parts that are no polygons"
            note("%s: %s, which were left out: %d", source.path, words, len(partial))
        if zones and not any(len(zone.touched) for zone in zones):
            # If polygons that were not selected touch roads, the file is in the right place.
            others = [drawn[at] for at in np.flatnonzero(~is_selected)]
            if not any(len(self._touching(p, f.system() or assumed)) for f, p in others):
                feature, polygons = drawn[0]
                cause = self._why_missed(feature, polygons, feature.system() or assumed)
                note("%s: no zone touches a road. %s", source.path, cause)
        pairs = zip(zones, overlaps, strict=True)
        return [
            zone._replace(spans=self._spans(each)) if zone.chance else zone for zone, each in pairs
        ]

    def touched_by(self, source: Source) -> Integers:
        """Return the owners that any polygon of the file touches, whatever its fields say."""
        drawn, assumed = self._polygons_of(read_features(source, "Polygon"))
        try:
            found = [self._touching(shapes, each.system() or assumed) for each, shapes in drawn]
        except ValueError as error:
            raise source.error(str(error)) from None
        return np.concatenate([np.empty(0, np.int64), *found])

    def _touching(self, polygons: list[_Polygon], system: CoordinateSystem) -> Integers:
        """Return the owners of the lines that the polygons touch."""
        return np.unique(self._lines.owners[self._overlap(polygons, system).lines])

    def _spans(self, overlap: _Overlap) -> Floats:
        """Return the parts of the roads that some polygons cover only in part, as `Zone` does."""
        areas, lines, in_degrees = overlap
        owners, shapes = self._lines.owners[lines], self._trees[in_degrees].geometries[lines]
        shapely.prepare(areas)
        is_covered = shapely.covers(areas, shapes) & (self._lines_of_owner[owners] == 1)
        partial = np.flatnonzero(~is_covered & (owners < len(self._network.roads)))
        if not len(partial):
            return np.empty((0, 3))
        system = DEGREES if in_degrees else self._lines.system
        scale = np.array(system.scale_at(tuple(shapely.get_coordinates(shapes[partial[0]])[0])))
        lengths = shapely.length(shapes[partial])
        steps = np.minimum(_STEP / scale.max(), lengths / _FEWEST_STEPS)
        steps = np.maximum(steps, lengths / _MOST_STEPS + 1e-12)
        xy, which = shapely.get_coordinates(
            shapely.segmentize(shapes[partial], steps), return_index=True
        )
        firsts = np.flatnonzero(which[:-1] == which[1:])
        ends, pairs = np.stack([xy[firsts], xy[firsts + 1]], axis=1), partial[which[firsts]]
        is_wet = shapely.intersects(areas[pairs], shapely.linestrings(ends))
        ends, roads = ends[is_wet], owners[pairs[is_wet]]
        reach = 0.55 * np.hypot(*((ends[:, 1] - ends[:, 0]) * scale).T)  # so that neighbours touch
        spans = spans_around(self._network, roads, system, ends.mean(axis=1), reach)
        return np.column_stack([roads, spans])

    @cached_property
    def _lines_of_owner(self) -> Integers:
        return np.bincount(self._lines.owners)

    def _overlap(self, polygons: list[_Polygon], system: CoordinateSystem) -> _Overlap:
        """Find the lines that the polygons touch.

        Raises ValueError if their numbers cannot be of that system.
        """
        own = self._lines.system
        are_placed = all(each.on_earth or each.to_wgs84 for each in (own, system))
        in_degrees = are_placed and (bool(own.period and own.on_earth) or own.name != system.name)
        if in_degrees not in self._trees:
            lines = self._lines.converted(DEGREES) if in_degrees else self._lines
            self._trees[in_degrees] = shapely.STRtree(lines.geometries())
        if in_degrees:
            polygons = [_polygon_in_degrees(each, system) for each in polygons]
        areas = [shapely.make_valid(shapely.Polygon(shell, holes)) for shell, *holes in polygons]
        if in_degrees:
            areas += [translate(area, turn) for area in areas for turn in (-360, 360)]
        which, lines = self._trees[in_degrees].query(areas, predicate="intersects")
        return _Overlap(np.array(areas, object)[which], lines, in_degrees)

    def _polygons_of(
        self, features: list[Feature]
    ) -> tuple[list[tuple[Feature, list[_Polygon]]], CoordinateSystem]:
        """Return each drawn feature with its polygons, and the system of those that name none.

        That is degrees if they can be, or else the map's.
        """
        drawn = [(each, _polygons(each)) for each in features if each.parts]
        outlines = (rings[0] for each, polygons in drawn if not each.crs for rings in polygons)
        points, own = [point for outline in outlines for point in outline], self._lines.system
        return drawn, DEGREES if own.takes_for_degrees(points, self._lines.box) else own

    def _why_missed(self, zone: Feature, polygons: list[_Polygon], system: CoordinateSystem) -> str:
        """Give the likely cause when no zone touches a road, or refuse if it must be a system."""
        swapped = [[tuple((y, x) for x, y in ring) for ring in rings] for rings in polygons]
        if all(system.holds(rings[0]) for rings in swapped):
            with suppress(ValueError):
                if len(self._touching(swapped, system)):
                    return "Its axes seem swapped: GeoJSON has longitude, then latitude"
        own, here, there = self._lines.system, polygons[0][0], self._lines.box[0]
        cause = (
            f"The first lies at {here[0]} in {system.name:.40}, and the map at {there} in"
            f' {own.name:.40}. If a system is wrong, give the zones\' file a "crs" member, or the'
            " map --crs"
        )
        is_foreign = system != PLANE or (are_degrees(here) and not are_degrees([there]))
        if not system.holds(here) or (own == PLANE and is_foreign):
            raise zone.source.error(f"no zone touches a road. {cause}")
        return cause


def _selection(source: Source, features: list[Feature], conditions: list[Condition]) -> Any:
    """Tell for each feature whether it meets the conditions on every field that they name.

    Of several values for one field, any will do.
    """
    names = dict.fromkeys(name for each in features for name in each.properties)
    wanted: dict[tuple[str, bool], set[object]] = defaultdict(set)
    for condition in conditions:
        try:
            field = field_named(condition.field, names)
        except ValueError as error:
            raise source.error(f"--zone-where: {error}") from None
        wanted[field, condition.is_negated] |= condition.meanings
    is_selected = np.ones(len(features), bool)
    for (field, is_negated), meanings in wanted.items():
        cells = [str(each.properties.get(field)) for each in features]
        matches = np.array([meaning(cell) in meanings for cell in cells])
        # A mild flood may leave every polygon dry, but any other miss is likely a slip.
        if not matches.any() and not all(_says_dry(field, cell) for cell in cells):
            if is_negated:
                continue
            present = ", ".join(repr(cell[:40]) for cell in list(dict.fromkeys(cells))[:10])
            raise source.error(f"--zone-where: no polygon has that {field}. Some have {present}")
        is_selected &= matches != is_negated
    return is_selected


def _says_dry(field: str, cell: str) -> bool:
    """Tell whether a field's value plainly says that its polygon is not flooded."""
    name, value = folded(field), meaning(cell)
    if isinstance(value, str):
        is_fema = name in _FEMA_FIELDS and value in _FEMA_DRY
        return is_fema or ("name" not in name and bool(_DRY_WORDS.fullmatch(value)))
    if re.fullmatch(r"(is_?)?dry|(not?|non|un)_?flood\w*", name):
        return value == 1
    return value == 0 and bool(_SAYS_WET.search(name)) and not _SAYS_OTHER.search(name)


def _refuse_dry_polygons(suspects: list[Feature], features: list[Feature]) -> None:
    """Raise InputError if a field says that one of the suspects is dry."""
    cells = {(name, str(cell)): each for each in suspects for name, cell in each.properties.items()}
    for (field, cell), feature in cells.items():
        if not _says_dry(field, cell):
            continue
        values = dict.fromkeys(str(each.properties.get(field)) for each in features)
        if len(values) == 1 and isinstance(meaning(cell), Decimal):
            continue  # a column of zeros was never filled in
        dry = ",".join(value for value in values if _says_dry(field, value))
        wet = [value for value in values if not _says_dry(field, value)]
        condition = f"{field}={','.join(wet)}" if 0 < len(wet) <= 4 else f"{field}!={dry}"
        raise feature.source.error(
            f"this polygon has {field}={cell}, so it seems to be dry. Count only the others with"
            f" --zone-where {shlex.quote(condition)}, or name every value that should count"
        )


def _own_chance(zone: Feature, is_required: bool) -> float | None:
    """Return the chance that the zone states, if any."""
    try:
        # Of a hazard, unlike a road, "probability" has one meaning.
        name = find_field(zone.properties, (*BLOCKED_NAMES, "probability"))
        if not is_required and (name is None or meaning(str(zone.properties[name])) is None):
            return None
        if name is None:
            raise ValueError(
                'a hazard zone needs a property such as "p_blocked": 0.6, or a chance from'
                " --zone-prob"
            )
        return parse_chance(str(zone.properties[name]), says_percent(name))
    except ValueError as error:
        raise zone.source.error(str(error)) from None


def _polygons(zone: Feature) -> list[_Polygon]:
    """Return the zone's polygons. Raises InputError if it has none, or one is unsound."""
    polygons = []
    for rings in zone.parts_of("Polygon"):
        shapes = [zone.points(ring) for ring in rings] if isinstance(rings, list) else []
        if not shapes or min(map(len, shapes)) < 3:
            raise zone.source.error("a polygon's rings need at least three positions each")
        if not all(map(are_in_reach, shapes)):
            raise zone.source.error("its coordinates are too large")
        polygons.append(shapes)
    if not polygons:
        raise zone.source.error(f"a hazard zone must be a polygon, not {zone.parts[0][0]}")
    return polygons


def _polygon_in_degrees(polygon: _Polygon, system: CoordinateSystem) -> _Polygon:
    """Convert a polygon to degrees.

    A ring crosses the antimeridian if it keeps near it. A box round the world stays as written.
    """
    longitudes, latitudes = zip(*system.degrees(polygon[0]), strict=True)
    if 90 < min(map(abs, longitudes)) < 179.9999999 and max(latitudes) - min(latitudes) < 90:
        polygon = [system.unwrapped(ring, polygon[0][0][0]) for ring in polygon]
    shell, *holes = (_ring_in_degrees((*ring, ring[0]), system) for ring in polygon)
    if abs(shell[-1][0] - shell[0][0]) > 180:  # it goes round a pole
        pole = 90 if fmean(latitudes) > 0 else -90
        shell += (shell[-1][0], pole), (shell[0][0], pole)
    if system != DEGREES:
        middle = fmean(x for x, _ in shell)
        holes = [DEGREES.unwrapped(hole, middle) for hole in holes]
    return [shell, *holes]


def _ring_in_degrees(ring: Shape, system: CoordinateSystem) -> Shape:
    """Convert a ring to degrees, with longitudes that run on past 180."""
    if system == DEGREES:
        return ring
    line = shapely.LineString(ring)
    step = max(STRAIGHT_STEP / (system.unit or METRES_A_DEGREE), line.length / MOST_STEPS)
    points = system.degrees(tuple(line.segmentize(step).coords) if line.length > step else ring)
    if not are_degrees(points):
        raise ValueError(f"these coordinates cannot be in {system.name:.40}")
    return DEGREES.unwrapped(points)
