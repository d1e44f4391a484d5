"""Hazard zones: polygons, each with its chance of blocking a road that touches it."""

from array import array
from collections.abc import Sequence
from contextlib import suppress
from statistics import fmean
from typing import Any, NamedTuple

import shapely
from shapely.affinity import translate

from ctpd.errors import InputError
from ctpd.formats.coordinates import (
    DEGREES,
    METRES_A_DEGREE,
    MOST_STEPS,
    PLANE,
    STRAIGHT_STEP,
    Shape,
    System,
    are_degrees,
    are_in_reach,
)
from ctpd.formats.draft import Draft
from ctpd.formats.parsing.fields import BLOCKED_NAMES, find_field, meaning, says_percent
from ctpd.formats.parsing.geojson import Feature
from ctpd.formats.parsing.gis import read_features
from ctpd.formats.parsing.labels import road_names
from ctpd.formats.parsing.numbers import parse_chance
from ctpd.formats.parsing.sources import Source

_Polygon = list[Shape]  # its outline, then its holes


class Zone(NamedTuple):
    name: str
    chance: float
    roads: Sequence[int]  # that it touches


class Zones:
    """Lays files of zones over one map."""

    def __init__(self, draft: Draft, flag: str, usual_chance: float | None) -> None:
        """`usual_chance` is for the zones that state none."""
        if not draft.coordinates:
            raise draft.error(f"the map has no coordinates, so {flag} cannot place its roads")
        self._draft, self._roads, self._usual_chance = draft, _Roads(draft), usual_chance

    def chances(self, source: Source) -> list[list[float]]:
        """For each road, the probabilities of the zones that it touches."""
        chances: list[list[float]] = [[] for _ in self._draft.roads]
        for zone in self.read(source):
            for road in zone.roads:
                chances[road].append(zone.chance)
        return chances

    def read(self, source: Source) -> list[Zone]:
        draft, path, features = self._draft, source.path, read_features(source, "Polygon")
        zones = [(each, _polygons(each)) for each in features if each.parts]
        if not zones:
            raise InputError(f"{path}: there are no polygons in it")
        file = Draft(path.stem, str(path), [], [], unit=zones[0][0].source.unit)
        assumed = _assumed_system(draft, file, [zone for zone in zones if not zone[0].crs])
        found, idle = [], []
        for number, (zone, polygons) in enumerate(zones, start=1):
            system, chance = zone.system() or assumed, _chance(zone, self._usual_chance)
            try:
                touched = self._roads.touching(polygons, system)
            except ValueError as error:
                raise zone.source.error(str(error)) from None
            names = road_names([*zone.properties], [zone.properties]) or [f"zone {number}"]
            found.append(Zone(names[0], chance, touched))
            idle += [(zone, polygons, system)] * (not touched)
        partial = [f for f in features if {kind for kind, _ in f.parts} != {"Polygon"}]
        file.tell(
            "features that have no geometry, or parts that are no polygons, which were left out",
            [each.source.line for each in partial],
        )
        advice = _why_idle(draft, self._roads, *idle[0]) if len(idle) == len(zones) else ""
        lines = [zone.source.line for zone, _, _ in idle]
        if lines:
            count = f" ({len(lines)} of the {len(zones)} zones touch none)" * (len(zones) > 1)
            file.note(f"this zone touches no road{count}{advice}", lines[0])
        return found


class _Roads:
    """A zone meets them in the plane that both are in, or else in degrees."""

    def __init__(self, draft: Draft) -> None:
        self._system, self._lines = draft.system, draft.lines()
        self._trees: dict[bool, Any] = {}

    def touching(self, polygons: list[_Polygon], system: System) -> Sequence[int]:
        """Raises ValueError if the numbers cannot be of that system."""
        own = self._system
        is_placed = all(each.on_earth or each.to_wgs84 for each in (own, system))
        on_earth = is_placed and (bool(own.period and own.on_earth) or own.name != system.name)
        if on_earth not in self._trees:
            shapes = (_in_degrees(own.unwrapped(s), own) if on_earth else s for _, s in self._lines)
            self._trees[on_earth] = shapely.STRtree([*map(shapely.LineString, shapes)])
        polygons = [_on_earth(each, system) for each in polygons] if on_earth else polygons
        areas = [shapely.make_valid(shapely.Polygon(shell, holes)) for shell, *holes in polygons]
        turns = (-360, 0, 360) if on_earth else (0,)
        areas = [translate(area, turn) for area in areas for turn in turns]
        lines = self._trees[on_earth].query(areas, predicate="intersects")[1].tolist()
        return array("I", {self._lines[line][0] for line in lines})


def _in_degrees(shape: Shape, system: System) -> Shape:
    """With longitudes that run on past 180."""
    if system == DEGREES:
        return shape
    line = shapely.LineString(shape)
    step = max(STRAIGHT_STEP / (system.unit or METRES_A_DEGREE), line.length / MOST_STEPS)
    points = system.degrees(tuple(line.segmentize(step).coords) if line.length > step else shape)
    if not are_degrees(points):
        raise ValueError(f"these coordinates cannot be in {system.name:.40}")
    return DEGREES.unwrapped(points)


def _on_earth(polygon: _Polygon, system: System) -> _Polygon:
    """A ring crosses the antimeridian if it keeps near it. A box round the world is as written."""
    longitudes, latitudes = zip(*system.degrees(polygon[0]), strict=True)
    if 90 < min(map(abs, longitudes)) < 179.9999999 and max(latitudes) - min(latitudes) < 90:
        polygon = [system.unwrapped(ring, polygon[0][0][0]) for ring in polygon]
    shell, *holes = (_in_degrees((*ring, ring[0]), system) for ring in polygon)
    if abs(shell[-1][0] - shell[0][0]) > 180:  # it goes round a pole
        pole = 90 if fmean(latitudes) > 0 else -90
        shell += (shell[-1][0], pole), (shell[0][0], pole)
    middle = fmean(x for x, _ in shell)
    return [shell, *(holes if system == DEGREES else (DEGREES.unwrapped(h, middle) for h in holes))]


def _assumed_system(draft: Draft, file: Draft, zones: list[tuple[Any, list[_Polygon]]]) -> System:
    """Of the zones that name none: GeoJSON's degrees if they can be, or else the map's."""
    points = [point for _, polygons in zones for rings in polygons for point in rings[0]]
    if draft.system.takes_for_degrees(points, draft.coordinates.values()):
        return DEGREES
    if points and draft.system.unit:
        file.note("it names no system of coordinates, so it was read in the map's")
    return draft.system


def _why_idle(
    draft: Draft, roads: _Roads, zone: Feature, polygons: list[_Polygon], system: System
) -> str:
    """The likely cause when no zone touches a road. Raises InputError if it must be a system."""
    swapped = [[tuple((y, x) for x, y in ring) for ring in rings] for rings in polygons]
    if all(system.holds(rings[0]) for rings in swapped):
        with suppress(ValueError):
            if roads.touching(swapped, system):
                return ". Its axes seem swapped: GeoJSON has longitude, then latitude"
    here, there = polygons[0][0], next(iter(draft.coordinates.values()))
    cause = (
        f"lies at {here[0]} in {system.name:.40}, and the map at {there} in"
        f" {draft.system.name:.40}."
        ' If a system is wrong, give the zones\' file a "crs" member, or the map --crs'
    )
    is_foreign = system != PLANE or (are_degrees(here) and not are_degrees([there]))
    if not system.holds(here) or (draft.system == PLANE and is_foreign):
        raise zone.source.error(f"no zone touches a road. This one {cause}")
    return f". It {cause}"


def _polygons(zone: Feature) -> list[_Polygon]:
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


def _chance(zone: Feature, usual: float | None) -> float:
    try:
        # Of a hazard, unlike a road, "probability" has one meaning.
        name = find_field(zone.properties, (*BLOCKED_NAMES, "probability"))
        if usual is not None and (name is None or meaning(str(zone.properties[name])) is None):
            return usual
        if name is None:
            raise ValueError(
                'a hazard zone needs a property such as "p_blocked": 0.6, or a chance from'
                " --zone-prob"
            )
        return parse_chance(str(zone.properties[name]), says_percent(name))
    except ValueError as error:
        raise zone.source.error(str(error)) from None
