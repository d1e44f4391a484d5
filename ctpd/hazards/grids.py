"""Which cells of a raster a map's lines touch, grouped into the windows that are read."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ctpd.geo.lines import Integers, MapLines, spread
from ctpd.geo.systems import CoordinateSystem
from ctpd.model.columns import Floats

MOST_CELLS = 100_000_000  # that the roads touch
_WINDOW = 256  # cells a side, so that a place within one fits a byte
_AT_ONCE = 1_000_000  # cells, which bounds the memory of tracing
_POLYGONS_AT_ONCE = 100_000
_NEAR = 1e-6  # of a cell. A line along an edge touches both sides, however it was rounded

_Touches = tuple[Integers, Integers, Integers]  # an owner, a row and a column for each


class Window(NamedTuple):
    """A rectangle of a grid, and a place in it for each time that a line touches a cell."""

    span: tuple[tuple[int, int], tuple[int, int]]  # its ranges of rows and of columns
    rows: Any
    columns: Any
    owners: Any

    def only(self, is_kept: Any) -> "Window":
        """Return the window with some of its touches."""
        return Window(self.span, self.rows[is_kept], self.columns[is_kept], self.owners[is_kept])

    @property
    def cells(self) -> Integers:
        """Return a number for each touch, which is the same for those of one cell."""
        return np.asarray(self.rows.astype(np.int64) * _WINDOW + self.columns)


class Touched(NamedTuple):
    """The cells of one grid that a map's lines touch."""

    windows: list[Window]
    leaving: Integers  # the owners of the lines that run outside the grid, wholly or in part


def cells_of_even_grid(
    lines: MapLines, system: CoordinateSystem, transform: Any, width: int, height: int
) -> Touched:
    """Trace the lines over a grid whose affine `transform` takes a column and row to x and y.

    Raises ValueError if they touch more cells than the limit.
    """
    with np.errstate(all="ignore"):  # a projection puts far places at infinity
        first, last, owners = lines.converted(system).segments()
        if system.on_earth and system.period:
            middle = transform.a * width / 2 + transform.b * height / 2 + transform.c
            first, last, owners = _moved_near(middle, system, first, last, owners)
        to_cell, size = np.reshape((~transform)[:6], (2, 3)), np.array([width, height])
        first, last = (ends @ to_cell[:, :2].T + to_cell[:, 2] for ends in (first, last))
        first, last, is_inside, is_whole = _clipped(first, last, size)
    touches = _trace(first[is_inside], last[is_inside], owners[is_inside], size)
    return Touched(_windows(touches), np.unique(owners[~is_whole]))


def cells_of_uneven_grid(lines: MapLines, system: CoordinateSystem, corners: Floats) -> Touched:
    """Find the cells that the lines touch, given [rows + 1, columns + 1, 2] corners of cells."""
    import shapely

    with np.errstate(all="ignore"):
        first, last, owners = lines.converted(system).segments()
        if system.on_earth and system.period:
            middle = float(np.nanmean(corners[..., 0]))
            first, last, owners = _moved_near(middle, system, first, last, owners)
    ends = np.stack([first, last], axis=1)
    is_placed = np.isfinite(ends).all(axis=(1, 2))
    ends, far, owners = ends[is_placed], owners[~is_placed], owners[is_placed]
    tree = shapely.STRtree(shapely.linestrings(ends))
    low, high = ends.min(axis=(0, 1), initial=np.inf), ends.max(axis=(0, 1), initial=-np.inf)

    def touches() -> Iterator[_Touches]:
        step = max(1, _POLYGONS_AT_ONCE // corners.shape[1])
        for top in range(0, len(corners) - 1, step):
            part = corners[top : top + step + 1]
            rings = np.stack([part[:-1, :-1], part[:-1, 1:], part[1:, 1:], part[1:, :-1]], axis=2)
            is_near = (rings.max(axis=2) >= low) & (rings.min(axis=2) <= high)
            rows, columns = np.nonzero(is_near.all(axis=2))
            cell, segment = tree.query(shapely.polygons(rings[rows, columns]), "intersects")
            yield owners[segment], top + rows[cell], columns[cell]

    outline = shapely.LineString(corners[np.isfinite(corners).all(axis=2)]).convex_hull
    is_within = shapely.intersects_xy(outline, ends[..., 0], ends[..., 1]).all(axis=1)
    return Touched(_windows(touches()), np.union1d(owners[~is_within], far))


def owners_of(windows: list[Window]) -> Integers:
    """Return the owner of each touch of the windows, in their order."""
    return np.concatenate([np.empty(0, np.int32), *(window.owners for window in windows)])


def corners_of(window: Window, transform: Any, corners: Floats | None) -> Floats:
    """Return [touches, 2, 2] two opposite corners of each cell, on an even or uneven grid."""
    (top, _), (left, _) = window.span
    rows, columns = top + window.rows.astype(np.int64), left + window.columns.astype(np.int64)
    rows, columns = rows[:, None] + [0, 1], columns[:, None] + [0, 1]
    if corners is None:
        to_place = np.reshape(transform[:6], (2, 3))
        return np.asarray(np.stack([columns, rows, np.ones(rows.shape)], axis=2) @ to_place.T)
    return np.asarray(corners[rows, columns])


def _moved_near(
    middle: float, system: CoordinateSystem, first: Floats, last: Floats, owners: Integers
) -> tuple[Floats, Floats, Integers]:
    """Move segments by whole turns of the Earth to a grid. One across its seam comes twice."""
    by_first, by_last = (system.wrapped(ends[:, 0], middle) - ends[:, 0] for ends in (first, last))
    twice = np.flatnonzero(np.abs(by_first - by_last) > 1)
    shifts = np.outer(np.concatenate([by_first, by_last[twice]]), [1, 0])
    segments = np.concatenate([np.arange(len(first)), twice])
    return first[segments] + shifts, last[segments] + shifts, owners[segments]


def _clipped(first: Floats, last: Floats, size: Integers) -> tuple[Any, Any, Any, Any]:
    """Clip segments to the grid, by Liang and Barsky's method.

    Returns their new ends, whether any part of each is in the grid, and whether all of it is.
    """
    run = last - first
    low, high = (-_NEAR - first) / run, (size + _NEAR - first) / run
    enters = np.minimum(low, high).max(axis=1, initial=0.0)[:, None]
    leaves = np.maximum(low, high).min(axis=1, initial=1.0)[:, None]
    is_inside = (enters <= leaves)[:, 0] & np.isfinite(run).all(axis=1)
    is_whole = is_inside & (leaves - enters == 1)[:, 0]
    return first + enters * run, first + leaves * run, is_inside, is_whole


def _trace(first: Floats, last: Floats, owners: Integers, size: Integers) -> Iterator[_Touches]:
    """Yield the cells that segments touch, in batches. Their ends are columns and rows."""
    so_far = np.cumsum(np.abs(last - first).sum(axis=1) + 1)
    if len(so_far) and so_far[-1] > MOST_CELLS:
        raise ValueError(
            f"the roads touch {so_far[-1]:,.0f} of its cells, and the limit is {MOST_CELLS:,}."
            " Use larger cells, or --bbox"
        )
    cuts = np.flatnonzero(np.diff(so_far // _AT_ONCE)) + 1
    for batch in np.split(np.arange(len(first)), cuts):
        segment, rows, columns = _cells_along(first[batch], last[batch], size)
        yield owners[batch][segment], rows, columns


def _cells_along(first: Floats, last: Floats, size: Integers) -> _Touches:
    """Return a segment, a row and a column for each touch: each column spanned, and its rows."""
    segment, columns = _cells_between(first[:, 0], last[:, 0], size[0])
    (x, y), (across, down) = first[segment].T, (last - first)[segment].T
    is_upright = across == 0
    across = np.where(is_upright, 1.0, across)
    enters = np.where(is_upright, 0, np.clip((columns - _NEAR - x) / across, 0, 1))
    leaves = np.where(is_upright, 1, np.clip((columns + 1 + _NEAR - x) / across, 0, 1))
    strip, rows = _cells_between(y + enters * down, y + leaves * down, size[1])
    return segment[strip], rows, columns[strip]


def _cells_between(one: Floats, other: Floats, count: int) -> tuple[Integers, Integers]:
    """Return an interval's number and a cell, for each cell that it touches along one axis."""
    ends = np.minimum(one, other) - _NEAR, np.maximum(one, other) + _NEAR
    low, high = (np.clip(np.floor(end), 0, count - 1).astype(np.int64) for end in ends)
    interval, step = spread(high - low + 1)
    return interval, low[interval] + step


def _windows(batches: Iterable[_Touches]) -> list[Window]:
    """Group the touches into windows, in the order of their rows, as files are stored."""
    parts = defaultdict(list)
    for owners, rows, columns in batches:
        for corner, at in _by_window(rows, columns):
            places = ((each[at] % _WINDOW).astype(np.uint8) for each in (rows, columns))
            parts[corner].append((*places, owners[at].astype(np.int32)))
    windows = []
    for top, left in sorted(parts):
        rows, columns, owners = map(np.concatenate, zip(*parts.pop((top, left)), strict=True))
        down = top + int(rows.min()), top + int(rows.max()) + 1
        across = left + int(columns.min()), left + int(columns.max()) + 1
        windows.append(Window((down, across), rows - rows.min(), columns - columns.min(), owners))
    return windows


def _by_window(rows: Integers, columns: Integers) -> Iterator[tuple[tuple[int, int], Integers]]:
    """Yield each window's top left corner, and the places of the cells that are in it."""
    if not len(rows):
        return
    keys = (rows // _WINDOW) << 32 | columns // _WINDOW
    order = np.argsort(keys, kind="stable")
    for at in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1):
        down, across = divmod(int(keys[at[0]]), 2**32)
        yield (down * _WINDOW, across * _WINDOW), at
