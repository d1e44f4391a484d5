"""How deep each road lies in a raster's water: the deepest cell that its line touches."""

import re
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from ctpd.errors import unknown_word
from ctpd.formats.blocking.cells_touched import Grid, Segments, Touched
from ctpd.formats.blocking.scenario_flags import METRES_DEEP
from ctpd.formats.coordinates import DEGREES, PLANE, Shape, System, extent, parse_system
from ctpd.formats.draft import Draft
from ctpd.formats.parsing.rasters import open_raster
from ctpd.formats.parsing.sources import Source

_ALL_BANDS = "max"
_GRIDS_KEPT = 4
_UNITS = {
    "m": r"m|met(er|re)s?",
    "cm": r"cm|centimet(er|re)s?",
    "mm": r"mm|millimet(er|re)s?",
    "ft": r"(us[ _-]?)?(survey[ _])?(ft|foot|feet)([ _-]?us)?",
    "in": r"in|inch(es)?",
}


class Depths(NamedTuple):
    metres: Any  # by road; 0 where it is dry
    outside: int  # the count of roads that touch no cell
    leaving: int  # and of those that are partly outside
    unit: str | None  # that the flag or the file states
    assumed: System | None  # its system of coordinates, if none was stated and the map has one


class DepthSampler:
    """It traces the roads once for all the rasters that share a grid."""

    def __init__(self, draft: Draft, system: System | None, unit: str | None) -> None:
        """The system and the unit take the place of the files' own."""
        self._draft, self._system, self._unit = draft, system, unit
        self._segments = Segments(draft.system, draft.lines())
        self._traced: dict[Grid, Touched] = {}

    def sample(self, source: Source, parts: list[str]) -> Depths:
        with open_raster(source, parts) as raster:
            bands, (system, touched) = _bands(source, raster, parts), self._trace(source, raster)
            unit = self._unit or _stated_unit(raster.units[bands[0] - 1])
            deepest = np.zeros(len(self._draft.roads))
            for window in touched.windows:
                for band in bands:
                    cells = raster.read(band, window=window.span, masked=True)
                    cells = cells[window.rows, window.columns]
                    with np.errstate(all="ignore"):
                        values = cells.data.astype(float) * raster.scales[band - 1]
                        values += raster.offsets[band - 1]
                    is_wet = np.isfinite(values) & ~np.ma.getmaskarray(cells)
                    np.maximum.at(deepest, window.roads[is_wet], values[is_wet])
            is_stated = self._system or raster.crs or self._draft.system == PLANE
        counts = len(deepest) - len(touched.inside), len(touched.leaving)
        metres = deepest * METRES_DEEP[unit or "m"]
        return Depths(metres, *counts, unit, None if is_stated else system)

    def _trace(self, source: Source, raster: Any) -> tuple[System, Touched]:
        place, width, height = raster.transform, raster.width, raster.height
        if place.is_identity or place.is_degenerate or not np.isfinite(place).all():
            raise source.error("it does not say where its cells lie. Georeference it, or warp it")
        a, b, c, d, e, f = place[:6]
        corners = tuple(
            (a * x + b * y + c, d * x + e * y + f) for x in (0, width) for y in (0, height)
        )
        system, middle = self._system_of(source, raster, corners), fmean(x for x, _ in corners)
        grid = Grid(system, tuple(~place)[:6], width, height, middle)
        if grid not in self._traced:
            if len(self._traced) == _GRIDS_KEPT:
                del self._traced[next(iter(self._traced))]
            try:
                self._traced[grid] = self._segments.on(grid)
            except ValueError as error:
                raise source.error(str(error)) from None
        if not len(self._traced[grid].inside):
            is_assumed = not (self._system or raster.crs)
            raise source.error(_why_missed(self._draft, system, corners, is_assumed))
        return system, self._traced[grid]

    def _system_of(self, source: Source, raster: Any, corners: Shape) -> System:
        """If it names none: degrees if they can be, or else the map's."""
        draft = self._draft
        if self._system or raster.crs:
            try:
                return self._system or parse_system(raster.crs.to_wkt())
            except ValueError as error:
                raise source.error(f"{error}; name its system with --scenario-crs") from None
        in_degrees = draft.system.takes_for_degrees(corners, draft.coordinates.values())
        return DEGREES if in_degrees else draft.system


def _bands(source: Source, raster: Any, parts: list[str]) -> list[int]:
    """Those to take the deepest of."""
    kinds = [each.name for each in raster.colorinterp]
    bands = [band for band in raster.indexes if kinds[band - 1] != "alpha"]
    if {"red", "green", "blue"} <= {*kinds} and raster.dtypes[0] == "uint8" and not parts:
        raise source.error("this is a picture in colours, and not a raster of depths")
    if not bands or any("complex" in kind for kind in raster.dtypes):
        raise source.error("its cells are not depths")
    if len(parts) > 1:
        raise source.error(f"a band has no parts, so #{parts[1]} does not apply")
    if not parts and len(bands) > 1:
        raise source.error(
            f"it has {len(bands)} bands. Pick one by its number or name, as in FILE#1, or take the"
            f" deepest of them all with FILE#{_ALL_BANDS}"
        )
    known = {_ALL_BANDS: bands} | {raster.descriptions[band - 1]: [band] for band in bands}
    known |= {str(band): [band] for band in bands}
    if parts and parts[0] not in known:
        raise source.error(unknown_word("band", parts[0], [*filter(None, known)][:30]))
    return known[parts[0]] if parts else bands


def _stated_unit(words: str | None) -> str | None:
    words = (words or "").strip().lower()
    return next((unit for unit, spelling in _UNITS.items() if re.fullmatch(spelling, words)), None)


def _why_missed(draft: Draft, system: System, corners: Shape, is_assumed: bool) -> str:
    own = f"{extent(draft.coordinates.values())} in {draft.system.name:.40}"
    its = f"{extent(corners)} in {system.name:.40}"
    if is_assumed:
        return (
            f"it misses the map. It covers {extent(corners)} and names no system of coordinates,"
            f" and the map covers {own}. Name its system with --scenario-crs"
        )
    if system.on_earth and draft.system.on_earth and system.name != draft.system.name:
        its += f" ({extent(system.degrees(corners))} in degrees)" * (not system.in_degrees)
    return (
        f"it misses the map. It covers {its}, and the map {own}. If a system is wrong, name the"
        " raster's with --scenario-crs, or the map's with --crs"
    )
