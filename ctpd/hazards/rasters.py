"""A raster laid over a map: which of its cells count for each road, and their deepest water."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctpd.errors import unknown_word
from ctpd.geo.lines import Integers, MapLines, spread
from ctpd.geo.systems import DEGREES, PLANE, CoordinateSystem, extent, parse_system
from ctpd.hazards.crossings import Crossings, RoadEnds
from ctpd.hazards.depths import Cells, read_depths
from ctpd.hazards.grids import (
    Touched,
    Window,
    cells_of_even_grid,
    cells_of_uneven_grid,
    corners_of,
    owners_of,
)
from ctpd.hazards.options import FloodOptions
from ctpd.hazards.wet_parts import ends_along, spans_around, whole_roads
from ctpd.io.rasters import Raster, open_raster
from ctpd.io.sources import Source
from ctpd.model.columns import Flags, Floats
from ctpd.model.network import Network

_ALL_BANDS = "max"
_GRIDS_KEPT = 4


class Water(NamedTuple):
    """What one raster says of a map."""

    metres: Floats  # by owner of the map's lines: 0 where it is dry, and WET with no known depth
    wet_rows: Floats  # a row of wet parts for each cell that may block a road
    crossed: Flags  # by owner: whether there is water along it, even if that does not close it
    outside: Integers  # the owners that are not wholly within it
    assumptions: list[str]  # sentences in which {files} stands for the raster


class _Traced(NamedTuple):
    """The cells of one grid whose water counts for each owner of a map's lines."""

    touched: Touched
    at_heads: RoadEnds  # the roads that touch the cell of a bridge's head, and do without it
    has_cells: Flags  # by owner
    spans: NDArray[np.float32]  # [touches, 2] shares of its road's length; NaN until needed


class RasterOverlay:
    """Reads rasters under one map, whose lines it traces once for all rasters on a grid."""

    def __init__(
        self,
        network: Network,
        lines: MapLines,
        crossings: Crossings,
        options: FloodOptions,
        find_permanent_water: Callable[[MapLines], Flags] | None,
    ) -> None:
        """Keep the lines to lay rasters over, whose owners are all the roads and locations."""
        self._lines, self._crossings, self._options = lines, crossings, options
        self._network, self._find_permanent_water = network, find_permanent_water
        self._roads, size = len(crossings.spans), int(lines.owners.max(initial=-1)) + 1
        self._is_span, self._is_head = np.zeros((2, size), bool)
        self._is_span[: self._roads] = crossings.spans
        self._is_head[self._roads + crossings.heads] = True
        # Only the cells under these need be depths.
        self._at_risk = ((np.arange(size) < self._roads) & ~self._is_span) | self._is_head
        self._traced: dict[object, _Traced] = {}

    def read(self, source: Source, parts: list[str]) -> Water:
        """Find the deepest water that counts for each line. Raises InputError on any doubt."""
        with open_raster(source, parts) as raster:
            bands = _bands(source, raster.dataset, parts)
            system = _system_of(source, raster, self._lines, self._options.system)
            traced = self._trace(source, raster, system)
            touched, at_heads, has_cells, _ = traced
            cells = Cells(raster.dataset, bands, touched.windows, self._options.codes)
            try:
                by_touch, assumptions = read_depths(cells, self._at_risk, system, self._options)
            except ValueError as error:
                raise source.error(str(error)) from None
            wet_rows = self._wet_rows(traced, by_touch, raster, system)
        metres = np.zeros(len(self._at_risk))
        np.maximum.at(metres, cells.owners, by_touch)
        if not (self._options.system or raster.crs or self._lines.system == PLANE):
            name = re.sub("[{}]", "", system.name[:40])
            assumptions.append(
                f"No system of coordinates is stated in {{files}}, so {name} is assumed"
                " (--scenario-crs names another)."
            )
        crossed = metres > 0
        roads, ends = self._crossings.water_from_ends(at_heads, has_cells, crossed)
        metres[self._is_span] = 0
        at_ends, curve = metres[self._roads + ends], self._options.curve
        all_along = np.setdiff1d(roads[at_ends > 0], wet_rows[:, 0])
        rows = [wet_rows, whole_roads(all_along, curve.chances(metres[all_along]))]
        rows += [np.column_stack([ends_along(self._network, roads, ends), curve.chances(at_ends)])]
        np.maximum.at(metres, roads, at_ends)
        return Water(metres, np.vstack(rows), crossed, touched.leaving, assumptions)

    def _wet_rows(
        self, traced: _Traced, metres: Floats, raster: Raster, system: CoordinateSystem
    ) -> Floats:
        """Return a row of wet parts for each cell that may block a road which is not all alike."""
        windows, chances = traced.touched.windows, self._options.curve.chances(metres)
        owners = owners_of(windows)
        least, most = np.ones(len(self._at_risk)), np.zeros(len(self._at_risk))
        np.minimum.at(least, owners, chances)
        np.maximum.at(most, owners, chances)
        least[traced.touched.leaving] = 0.0
        is_wanted = (
            (chances > 0) & ((least < most) & ~self._is_span)[owners] & (owners < self._roads)
        )
        if (is_new := is_wanted & np.isnan(traced.spans[:, 0])).any():
            parts = np.split(is_new, np.cumsum([len(window.owners) for window in windows])[:-1])
            pairs = zip(windows, parts, strict=True)
            own = [window.only(part) for window, part in pairs if part.any()]
            corners = np.concatenate(
                [corners_of(w, raster.dataset.transform, raster.corners) for w in own]
            )
            scale = system.scale_at(tuple(corners[0, 0]))
            reach = np.hypot(*((corners[:, 1] - corners[:, 0]) * scale).T) / 2
            centres = corners.mean(axis=1)
            traced.spans[is_new] = spans_around(
                self._network, owners[is_new], system, centres, reach
            )
        return np.column_stack([owners[is_wanted], traced.spans[is_wanted], chances[is_wanted]])

    def _trace(self, source: Source, raster: Raster, system: CoordinateSystem) -> _Traced:
        """Return the cells that count for the lines, found once for all rasters on one grid."""
        dataset, corners = raster.dataset, raster.corners
        place = dataset.transform if corners is None else hash(corners.tobytes())
        grid = system, place, dataset.shape
        if grid not in self._traced:
            if len(self._traced) == _GRIDS_KEPT:
                del self._traced[next(iter(self._traced))]
            touched = _cells_under(source, raster, system, self._lines)
            if not touched.windows:
                is_named = bool(self._options.system or raster.crs)
                raise source.error(_why_missed(raster, system, self._lines, is_named))
            windows = self._without_permanent_water(touched.windows, raster, system)
            windows, at_heads = self._without_bridge_heads(windows)
            has_cells = np.zeros(len(self._at_risk), bool)
            for window in windows:
                has_cells[window.owners] = True
            spans = np.full((sum(len(window.owners) for window in windows), 2), np.nan, np.float32)
            touched = touched._replace(windows=windows)
            self._traced[grid] = _Traced(touched, at_heads, has_cells, spans)
        return self._traced[grid]

    def _without_permanent_water(
        self, windows: list[Window], raster: Raster, system: CoordinateSystem
    ) -> list[Window]:
        """Leave out the cells whose centres are in permanent water, except under the spans."""
        if self._find_permanent_water is None:
            return windows
        centres = [
            corners_of(each, raster.dataset.transform, raster.corners).mean(axis=1)
            for each in windows
        ]
        xy, which = np.unique(np.concatenate(centres), axis=0, return_inverse=True)
        is_water = self._find_permanent_water(MapLines.of_points(system, xy))[which.ravel()]
        parts = np.split(is_water, np.cumsum([len(each) for each in centres])[:-1])
        pairs = zip(windows, parts, strict=True)
        return [each.only(~is_in_it | self._is_span[each.owners]) for each, is_in_it in pairs]

    def _without_bridge_heads(self, windows: list[Window]) -> tuple[list[Window], RoadEnds]:
        """Take the cells of bridges' heads from the roads, and tell which roads touched which."""
        kept, pairs = [], [np.empty((0, 2), np.int64)]
        for window in windows:
            cells, is_head = window.cells, self._is_head[window.owners]
            is_taken = np.isin(cells, cells[is_head]) & (window.owners < self._roads)
            roads, heads = window.owners[is_taken], window.owners[is_head] - self._roads
            order = np.argsort(cells[is_head])
            first, end = (
                np.searchsorted(cells[is_head][order], cells[is_taken], side)
                for side in ("left", "right")
            )
            touch, step = spread(end - first)  # a cell may hold several heads
            pairs.append(np.column_stack([roads[touch], heads[order[first[touch] + step]]]))
            kept.append(window.only(~is_taken))
        return kept, RoadEnds(*np.concatenate(pairs).T)


def touches_water(
    source: Source, parts: list[str], lines: MapLines, options: FloodOptions
) -> Flags:
    """Tell for each line, which is its own owner, whether it touches a cell above 0."""
    with open_raster(source, parts) as raster:
        bands = _bands(source, raster.dataset, parts)
        system = _system_of(source, raster, lines, None if raster.crs else options.system)
        windows = _cells_under(source, raster, system, lines).windows
        cells, found = Cells(raster.dataset, bands, windows, {}), np.zeros(len(lines.owners), bool)
        found[cells.owners[cells.touched(found, 1.0).greatest > 0]] = True
        return found


def _system_of(
    source: Source, raster: Raster, lines: MapLines, given: CoordinateSystem | None
) -> CoordinateSystem:
    """Return the raster's system. If it names none: degrees if they can be, or the map's."""
    if given:
        return given
    if raster.crs:
        try:
            return parse_system(raster.crs)
        except ValueError as error:
            raise source.error(f"{error}; name its system with --scenario-crs") from None
    return DEGREES if lines.system.takes_for_degrees(raster.box, lines.box) else lines.system


def _cells_under(
    source: Source, raster: Raster, system: CoordinateSystem, lines: MapLines
) -> Touched:
    """Return the cells of the raster that the lines touch."""
    dataset = raster.dataset
    try:
        if raster.corners is not None:
            return cells_of_uneven_grid(lines, system, raster.corners)
        return cells_of_even_grid(lines, system, dataset.transform, dataset.width, dataset.height)
    except ValueError as error:
        raise source.error(str(error)) from None


def _why_missed(raster: Raster, system: CoordinateSystem, lines: MapLines, is_named: bool) -> str:
    """Return the message for a raster that lies off the map, with the extents of both."""
    own = lines.system
    of_map = f"{extent(lines.box)} in {own.name:.40}"
    if not is_named:
        return (
            f"it misses the map. It covers {extent(raster.box)} and names no system of"
            f" coordinates, and the map covers {of_map}. Name its system with --scenario-crs"
        )
    its = f"{extent(raster.box)} in {system.name:.40}"
    if system.on_earth and own.on_earth and system.name != own.name and not system.in_degrees:
        its += f" ({extent(system.degrees(raster.box))} in degrees)"
    return (
        f"it misses the map. It covers {its}, and the map {of_map}. If a system is wrong, name"
        " the raster's with --scenario-crs, or the map's with --crs"
    )


def _bands(source: Source, dataset: Any, parts: list[str]) -> list[int]:
    """Return the bands that the parts of FILE#PART pick, of which the deepest is taken."""
    kinds = [each.name for each in dataset.colorinterp]
    bands = [band for band in dataset.indexes if kinds[band - 1] != "alpha"]
    if {"red", "green", "blue"} <= {*kinds} and dataset.dtypes[0] == "uint8" and not parts:
        raise source.error("this is a picture in colours, and not a raster of depths")
    if not bands or any("complex" in kind for kind in dataset.dtypes):
        raise source.error("its cells are not depths")
    if len(parts) > 1:
        raise source.error(f"a band has no parts, so #{parts[1]} does not apply")
    if not parts and len(bands) > 1:
        raise source.error(
            f"it has {len(bands)} bands. Pick one by its number or name, as in FILE#1, or take the"
            f" deepest of them all with FILE#{_ALL_BANDS}"
        )
    known = {_ALL_BANDS: bands} | {dataset.descriptions[band - 1]: [band] for band in bands}
    known |= {str(band): [band] for band in bands}
    if parts and parts[0] not in known:
        raise source.error(unknown_word("band", parts[0], [*filter(None, known)][:30]))
    return known[parts[0]] if parts else bands
