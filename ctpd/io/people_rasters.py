"""A raster of people, whose cells around a map are places with weights."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ctpd.errors import unknown_word
from ctpd.geo.lines import Integers, MapLines
from ctpd.geo.locator import NEAR
from ctpd.geo.places import Position
from ctpd.geo.systems import DEGREES, PLANE, CoordinateSystem, extent, parse_system
from ctpd.io.rasters import Raster, local_gdal, open_raster
from ctpd.io.sources import Source
from ctpd.model.columns import Floats

_STRIP = 2**22  # cells that are read at once
_NO_DATA = -99  # Grids of people mark the sea by numbers from this one down, and may not say so.


class Cell(NamedTuple):
    """A cell in which people live."""

    name: str  # its row and column, from 0
    centre: Position
    people: float


def read_people(source: Source, lines: MapLines, most: int) -> list[Cell]:
    """Read the cells with people in and near the box around a map's lines, row by row."""
    parts = source.layer.split("#") if source.layer else []
    with local_gdal(), open_raster(source, parts) as raster:
        band, system = _band(source, raster.dataset, parts), _system(source, raster, lines)
        box = np.array(lines.converted(system).box)
        if np.isfinite(box).all():
            box += np.outer([-NEAR, NEAR], 1 / np.array(system.scale_at(tuple(box.mean(axis=0)))))
        cells: list[Cell] = []
        for rows, columns, people in _read_strips(raster, band, box):
            xy = _centres(raster, rows, columns)
            is_near = ((box[0] <= xy) & (xy <= box[1])).all(axis=1)
            if len(cells) + is_near.sum() > most:
                raise source.error(
                    f"over {most:,} of its cells around the map have people, which is the limit."
                    " Sum them into larger cells, or take a part of the map with --bbox"
                )
            own = (each[is_near].tolist() for each in (rows, columns, xy, people))
            for row, column, (x, y), count in zip(*own, strict=True):
                if not 0 < count < np.inf:
                    raise source.error(f"the cell {row},{column} holds {count:g} people")
                centre = Position((x, y), None if system == PLANE else system)
                cells.append(Cell(f"{row},{column}", centre, count))
        if not cells:
            raise source.error(
                f"it has no people near the map. It covers {extent(raster.box)} in"
                f" {system.name:.40}, and the map {extent(lines.box)} in {lines.system.name:.40}."
                " Check their systems of coordinates"
            )
    return cells


def _band(source: Source, dataset: Any, parts: list[str]) -> int:
    """Return the band that FILE#PART picks, or else the only one."""
    known = {name: band for band, name in enumerate(dataset.descriptions, 1) if name}
    known |= {str(band): band for band in dataset.indexes}
    asked = "#".join(parts)
    if not asked and dataset.count > 1:
        raise source.error(
            f"it has {dataset.count} bands. Pick one by its number or name, as in FILE#1"
        )
    if asked and asked not in known:
        raise source.error(unknown_word("band", asked, [*known][:30]))
    return known[asked or "1"]


def _system(source: Source, raster: Raster, lines: MapLines) -> CoordinateSystem:
    """Return the raster's system. If it names none: degrees if they can be, or the map's."""
    if not raster.crs:
        return DEGREES if lines.system.takes_for_degrees(raster.box, lines.box) else lines.system
    try:
        return parse_system(raster.crs)
    except ValueError as error:
        raise source.error(str(error)) from None


def _read_strips(
    raster: Raster, band: int, box: Floats
) -> Iterator[tuple[Integers, Integers, Floats]]:
    """Yield the rows, columns and values of the filled cells in a window that covers the box."""
    dataset = raster.dataset
    left, top, right, bottom = 0, 0, dataset.width, dataset.height
    if not np.isfinite(box).all():  # the raster's projection does not reach the map
        return
    if raster.corners is None:
        corners = _transformed(~dataset.transform, box[:, 0].repeat(2), np.tile(box[:, 1], 2))
        ends = np.clip([corners.min(axis=0), corners.max(axis=0) + 1], 0, (right, bottom))
        (left, top), (right, bottom) = ends.astype(int).tolist()
    height = max(1, _STRIP // max(1, right - left))
    for first in range(top, bottom, height) if left < right else ():
        window = (first, min(first + height, bottom)), (left, right)
        numbers = dataset.read(band, window=window, masked=True).astype(float).filled(np.nan)
        values = numbers * dataset.scales[band - 1] + dataset.offsets[band - 1]
        rows, columns = np.nonzero((values != 0) & (values > _NO_DATA))
        yield rows + first, columns + left, values[rows, columns]


def _centres(raster: Raster, rows: Integers, columns: Integers) -> Floats:
    if raster.corners is None:
        return _transformed(raster.dataset.transform, columns + 0.5, rows + 0.5)
    return (raster.corners[rows, columns] + raster.corners[rows + 1, columns + 1]) / 2


def _transformed(transform: Any, xs: Any, ys: Any) -> Floats:
    a, b, c, d, e, f = transform[:6]
    return np.column_stack([a * xs + b * ys + c, d * xs + e * ys + f])
