"""Which cells of a grid the roads touch, grouped into the windows that are read."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ctpd.formats.coordinates import (
    METRES_A_DEGREE,
    MOST_STEPS,
    STRAIGHT_STEP,
    Shape,
    System,
    convert_columns,
    must_convert,
)

MOST_CELLS = 100_000_000  # that the roads touch
_WINDOW = 256  # cells a side, so that a place within one fits a byte
_AT_ONCE = 1_000_000  # cells, which bounds the memory of tracing
_NEAR = 1e-6  # of a cell. A line along an edge touches both sides, however it was rounded


class Grid(NamedTuple):
    system: System
    to_cell: tuple[float, ...]  # the affine map from x and y to column and row, by rows
    width: int
    height: int
    middle: float  # its x


class Window(NamedTuple):
    """A rectangle of a grid, and a place in it for each time that a road touches a cell."""

    span: tuple[tuple[int, int], tuple[int, int]]  # its ranges of rows and of columns
    rows: Any
    columns: Any
    roads: Any


class Touched(NamedTuple):
    windows: list[Window]
    inside: Any  # the roads that touch any cell
    leaving: Any  # those of them that also run outside the grid


class Segments:
    """The straight pieces of roads' lines."""

    def __init__(self, system: System, lines: Sequence[tuple[int, Shape]]) -> None:
        points = np.array([*chain.from_iterable(shape for _, shape in lines)], float).reshape(-1, 2)
        line, _ = _spread(np.array([len(shape) for _, shape in lines], np.int64))
        goes_on = np.flatnonzero(line[:-1] == line[1:])
        self._system, self._first, self._last = system, points[goes_on], points[goes_on + 1]
        self._roads = np.array([road for road, _ in lines], np.int32)[line[goes_on]]
        if system.on_earth and system.period:
            self._last[:, 0] -= _turns(self._last[:, 0] - self._first[:, 0], system.period)

    def on(self, grid: Grid) -> Touched:
        """Raises ValueError past the limit on cells."""
        with np.errstate(all="ignore"):  # a projection puts far places at infinity
            first, last, roads = self._in_system(grid.system)
            if grid.system.on_earth and grid.system.period:
                first, last, roads = _beside(grid, first, last, roads)
            matrix, size = np.reshape(grid.to_cell, (2, 3)), np.array([grid.width, grid.height])
            first, last = (ends @ matrix[:, :2].T + matrix[:, 2] for ends in (first, last))
            first, last, is_inside, is_whole = _clipped(first, last, size)
        inside = np.unique(roads[is_inside])
        windows = _windows(first[is_inside], last[is_inside], roads[is_inside], size)
        return Touched(windows, inside, np.intersect1d(inside, roads[~is_whole]))

    def _in_system(self, target: System) -> tuple[Any, Any, Any]:
        """Cut into steps first, since a line that is straight in one system is bent in another."""
        own, run = self._system, self._last - self._first
        if not must_convert(own, target):
            return self._first, self._last, self._roads
        metres = np.hypot(*run.T) * (own.unit or METRES_A_DEGREE)
        steps = np.clip(np.ceil(metres / STRAIGHT_STEP), 1, MOST_STEPS).astype(np.int64)
        segment, step = _spread(steps + 1)
        xs, ys = (self._first[segment] + run[segment] * (step / steps[segment])[:, None]).T
        points, ends = np.column_stack(convert_columns(xs, ys, own, target)), np.flatnonzero(step)
        return points[ends - 1], points[ends], self._roads[segment[ends]]


def _turns(xs: Any, period: float) -> Any:
    return period * np.round(xs / period)


def _beside(grid: Grid, first: Any, last: Any, roads: Any) -> tuple[Any, Any, Any]:
    """Moved by whole turns to the grid's side of the Earth. What crosses its seam comes twice."""
    period = grid.system.period or 0
    east = np.array([1.0, 0.0])
    last = last - _turns(last[:, :1] - first[:, :1], period) * east
    one, other = (_turns(ends[:, :1] - grid.middle, period) * east for ends in (first, last))
    twice = one[:, 0] != other[:, 0]
    first, last = (np.concatenate([ends - one, (ends - other)[twice]]) for ends in (first, last))
    return first, last, np.concatenate([roads, roads[twice]])


def _clipped(first: Any, last: Any, size: Any) -> tuple[Any, Any, Any, Any]:
    """By Liang and Barsky: their ends within the grid, and whether any part, and all, is in it."""
    run = last - first
    low, high = (-_NEAR - first) / run, (size + _NEAR - first) / run
    enters = np.minimum(low, high).max(axis=1, initial=0.0)[:, None]
    leaves = np.maximum(low, high).min(axis=1, initial=1.0)[:, None]
    is_inside = (enters <= leaves)[:, 0] & np.isfinite(run).all(axis=1)
    is_whole = is_inside & (leaves - enters == 1)[:, 0]
    return first + enters * run, first + leaves * run, is_inside, is_whole


def _windows(first: Any, last: Any, roads: Any, size: Any) -> list[Window]:
    """In the order of their rows, as files are."""
    so_far = np.cumsum(np.abs(last - first).sum(axis=1) + 1)
    if len(so_far) and so_far[-1] > MOST_CELLS:
        raise ValueError(
            f"the roads touch {so_far[-1]:,.0f} of its cells, and the limit is {MOST_CELLS:,}."
            " Use larger cells, or --bbox"
        )
    parts = defaultdict(list)
    cuts = np.flatnonzero(np.diff(so_far // _AT_ONCE)) + 1
    for one, other, owners in zip(*(np.split(a, cuts) for a in (first, last, roads)), strict=True):
        segment, rows, columns = _traced(one, other, size)
        for corner, at in _by_window(rows, columns):
            places = ((each[at] % _WINDOW).astype(np.uint8) for each in (rows, columns))
            parts[corner].append((*places, owners[segment[at]]))
    windows = []
    for top, left in sorted(parts):
        rows, columns, owners = map(np.concatenate, zip(*parts.pop((top, left)), strict=True))
        down = top + int(rows.min()), top + int(rows.max()) + 1
        across = left + int(columns.min()), left + int(columns.max()) + 1
        windows.append(Window((down, across), rows - rows.min(), columns - columns.min(), owners))
    return windows


def _traced(first: Any, last: Any, size: Any) -> tuple[Any, Any, Any]:
    """A segment, a row and a column for each cell: the columns it spans, and its rows in each."""
    segment, columns = _cells_between(first[:, 0], last[:, 0], size[0])
    (x, y), (across, down) = first[segment].T, (last - first)[segment].T
    is_upright = across == 0
    across = np.where(is_upright, 1.0, across)
    enters = np.where(is_upright, 0, np.clip((columns - _NEAR - x) / across, 0, 1))
    leaves = np.where(is_upright, 1, np.clip((columns + 1 + _NEAR - x) / across, 0, 1))
    strip, rows = _cells_between(y + enters * down, y + leaves * down, size[1])
    return segment[strip], rows, columns[strip]


def _cells_between(one: Any, other: Any, count: int) -> tuple[Any, Any]:
    """Along one axis: an interval's number and a cell, for each cell that an interval touches."""
    ends = np.minimum(one, other) - _NEAR, np.maximum(one, other) + _NEAR
    low, high = (np.clip(np.floor(end), 0, count - 1).astype(np.int64) for end in ends)
    interval, step = _spread(high - low + 1)
    return interval, low[interval] + step


def _by_window(rows: Any, columns: Any) -> Iterator[tuple[tuple[int, int], Any]]:
    """Each window's top left corner, and the places of the cells that are in it."""
    keys = (rows // _WINDOW) << 32 | columns // _WINDOW
    order = np.argsort(keys, kind="stable")
    for at in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1) if len(keys) else ():
        down, across = divmod(int(keys[at[0]]), 2**32)
        yield (down * _WINDOW, across * _WINDOW), at


def _spread(counts: Any) -> tuple[Any, Any]:
    """Each item's number, that many times, and a count from 0 within each."""
    items = np.repeat(np.arange(len(counts)), counts)
    return items, np.arange(len(items)) - (np.cumsum(counts) - counts)[items]
