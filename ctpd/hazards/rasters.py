"""A raster laid over a map: its system of coordinates, its bands, and the cells under roads."""

import re
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctpd.errors import unknown_word
from ctpd.geo.systems import DEGREES, PLANE, CoordinateSystem, extent, parse_system
from ctpd.hazards.depths import Cells, read_depths
from ctpd.hazards.grids import Touched, cells_of_even_grid, cells_of_uneven_grid
from ctpd.hazards.lines import Integers, MapLines
from ctpd.hazards.options import FloodOptions
from ctpd.io.rasters import Raster, open_raster
from ctpd.io.sources import Source
from ctpd.model.columns import Floats

_ALL_BANDS = "max"
_GRIDS_KEPT = 4


class Water(NamedTuple):
    """What one raster says of a map."""

    metres: Floats  # by owner of the map's lines: 0 where it is dry, and WET with no known depth
    outside: Integers  # the owners that are not wholly within it
    assumptions: list[str]  # sentences in which {files} stands for the raster


class RasterOverlay:
    """Reads rasters under one map, whose lines it traces once for all rasters on a grid."""

    def __init__(self, lines: MapLines, at_risk: NDArray[np.bool_], options: FloodOptions) -> None:
        """Only the cells under owners that are `at_risk` need to be depths."""
        self._lines, self._at_risk, self._options = lines, at_risk, options
        self._traced: dict[object, Touched] = {}

    def read(self, source: Source, parts: list[str]) -> Water:
        """Find the deepest cell that each line touches. Raises InputError on a fault or doubt."""
        with open_raster(source, parts) as raster:
            bands = _bands(source, raster.dataset, parts)
            system = self._system_of(source, raster)
            touched = self._trace(source, raster, system)
            cells = Cells(raster.dataset, bands, touched.windows, self._options.codes)
            try:
                metres, assumptions = read_depths(cells, self._at_risk, system, self._options)
            except ValueError as error:
                raise source.error(str(error)) from None
        if not (self._options.system or raster.crs or self._lines.system == PLANE):
            name = re.sub("[{}]", "", system.name[:40])
            assumptions.append(
                f"No system of coordinates is stated in {{files}}, so {name} is assumed"
                " (--scenario-crs names another)."
            )
        return Water(metres, touched.leaving, assumptions)

    def _system_of(self, source: Source, raster: Raster) -> CoordinateSystem:
        """Return the raster's system. If it names none: degrees if they can be, or the map's."""
        if self._options.system:
            return self._options.system
        if raster.crs:
            try:
                return parse_system(raster.crs)
            except ValueError as error:
                raise source.error(f"{error}; name its system with --scenario-crs") from None
        own = self._lines.system
        return DEGREES if own.takes_for_degrees(raster.box, self._lines.box) else own

    def _trace(self, source: Source, raster: Raster, system: CoordinateSystem) -> Touched:
        dataset, corners = raster.dataset, raster.corners
        place = dataset.transform if corners is None else hash(corners.tobytes())
        grid = system, place, dataset.shape
        if grid not in self._traced:
            if len(self._traced) == _GRIDS_KEPT:
                del self._traced[next(iter(self._traced))]
            try:
                if corners is None:
                    size = dataset.width, dataset.height
                    self._traced[grid] = cells_of_even_grid(self._lines, system, place, *size)
                else:
                    self._traced[grid] = cells_of_uneven_grid(self._lines, system, corners)
            except ValueError as error:
                raise source.error(str(error)) from None
        if not self._traced[grid].windows:
            raise source.error(self._why_missed(raster, system))
        return self._traced[grid]

    def _why_missed(self, raster: Raster, system: CoordinateSystem) -> str:
        own = self._lines.system
        of_map = f"{extent(self._lines.box)} in {own.name:.40}"
        if not (self._options.system or raster.crs):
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
