"""Where a network's roads run, as arrays that zones and rasters are laid over."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ctpd.errors import InputError
from ctpd.geo.systems import (
    DEGREES,
    METRES_A_DEGREE,
    MOST_STEPS,
    STRAIGHT_STEP,
    CoordinateSystem,
    Shape,
    convert_columns,
    great_circles,
    must_convert,
    parse_system,
    system_of,
)
from ctpd.model.columns import Floats
from ctpd.model.network import Network

Integers = NDArray[np.int64]

_OTHER_SHAPE = "other_shape"  # the field with the line of an opposite arc that runs elsewhere


@dataclass(frozen=True)
class MapLines:
    """Lines of two or more points, each of which belongs to an owner.

    An owner is a road, or past the last road a location, whose line has no length.
    """

    system: CoordinateSystem
    xy: Floats  # [points, 2], line after line
    line: Integers  # [points] the line that it is on
    owners: Integers  # [lines]

    @classmethod
    def of(cls, network: Network, flag: str, *, with_locations: bool = False) -> Self:
        """Return the network's lines in its source's system, in which their pieces are straight.

        Raises InputError, which names the flag, if the network has no coordinates.
        """
        if network.coordinates is None:
            raise InputError(
                f"{network.name}: the map has no coordinates, so {flag} cannot place its roads"
            )
        parts = [(*road_points(network), np.arange(len(network.roads))), _other_courses(network)]
        if with_locations:
            points = network.coordinates.xy
            owners = len(network.roads) + np.arange(len(points))
            parts.append((np.repeat(points, 2, axis=0), np.full(len(points), 2), owners))
        xy, sizes, owners = map(np.concatenate, zip(*parts, strict=True))
        system = system_of(network)
        if network.geographic and network.crs:
            system = parse_system(network.crs)
            xy = np.column_stack(convert_columns(xy[:, 0], xy[:, 1], DEGREES, system))
            # This undoes the error of the round trip, so a road along a cell's edge stays on it.
            xy = xy.round(8 if system.in_degrees else 3)
        return cls(system, xy, spread(sizes)[0], owners)._unwrapped()

    @classmethod
    def of_points(cls, system: CoordinateSystem, xy: Floats) -> Self:
        """Return a line of no length at each of the points, whose owner is its number."""
        numbers = np.arange(len(xy))
        return cls(system, xy.repeat(2, axis=0), numbers.repeat(2), numbers)

    @cached_property
    def box(self) -> Shape:
        """Return the lowest and the highest corner of the box around the lines."""
        if not len(self.xy):
            return (0.0, 0.0), (0.0, 0.0)
        (west, south), (east, north) = self.xy.min(axis=0).tolist(), self.xy.max(axis=0).tolist()
        return (west, south), (east, north)

    def converted(self, target: CoordinateSystem) -> Self:
        """Return the lines in another system, cut into steps since they bend on the way."""
        if not must_convert(self.system, target):
            return self
        stepped = self._in_steps(STRAIGHT_STEP)
        xs, ys = stepped.xy.T
        xy = np.column_stack(convert_columns(xs, ys, self.system, target))
        return replace(stepped, system=target, xy=xy)._unwrapped()

    def in_pieces(self, owners: Integers, metres: float) -> Self:
        """Return the lines, with those of some owners cut into lines of at most that length."""
        is_cut = np.isin(self.owners, owners)
        stepped = self.only(is_cut)._in_steps(metres)
        firsts, lasts, own = stepped.segments()
        whole, xy = self.only(~is_cut), np.stack([firsts, lasts], axis=1).reshape(-1, 2)
        line = np.append(whole.line, len(whole.owners) + np.arange(len(own)).repeat(2))
        xy, own = np.concatenate([whole.xy, xy]), np.append(whole.owners, own)
        return replace(self, xy=xy, line=line, owners=own)

    def only(self, is_kept: NDArray[np.bool_]) -> Self:
        """Return some of the lines."""
        points, numbers = is_kept[self.line], is_kept.cumsum() - 1
        line = numbers[self.line[points]]
        return replace(self, xy=self.xy[points], line=line, owners=self.owners[is_kept])

    def middles(self) -> Floats:
        """Return the mean of each line's points."""
        sums = [np.bincount(self.line, each, len(self.owners)) for each in self.xy.T]
        return np.column_stack(sums) / np.bincount(self.line, minlength=len(self.owners))[:, None]

    def segments(self) -> tuple[Floats, Floats, Integers]:
        """Return the first point, the last point and the owner of each straight piece."""
        firsts = np.flatnonzero(self.line[:-1] == self.line[1:])
        return self.xy[firsts], self.xy[firsts + 1], self.owners[self.line[firsts]]

    def geometries(self) -> Any:
        """Return an array with a shapely line for each line."""
        import shapely  # slow to import, and most rasters do without

        return shapely.linestrings(self.xy, indices=self.line)

    def lengths(self) -> Floats:
        """Return each line's length in metres, or on a plane of unknown unit in that unit."""
        xs, ys = self.xy.T
        if self.system.on_earth:
            pieces = great_circles(*convert_columns(xs, ys, self.system, DEGREES))
        else:
            pieces = np.hypot(np.diff(xs), np.diff(ys)) * (self.system.unit or 1)
        is_piece = self.line[:-1] == self.line[1:]
        lengths = np.bincount(self.line[1:][is_piece], pieces[is_piece], len(self.owners))
        return lengths.astype(float)

    def _in_steps(self, metres: float) -> Self:
        """Return the same lines, with further points at most so far apart."""
        run = np.diff(self.xy, axis=0, append=self.xy[-1:])
        run[np.diff(self.line, append=-1) != 0] = 0  # from a line's last point
        unit = self.system.unit or (METRES_A_DEGREE if self.system.on_earth else 1)
        steps = np.ceil(np.hypot(*run.T) * unit / metres)
        steps = steps.clip(1, MOST_STEPS).astype(np.int64)
        point, step = spread(steps)
        xy = self.xy[point] + run[point] * (step / steps[point])[:, None]
        return replace(self, xy=xy, line=self.line[point])

    def _unwrapped(self) -> Self:
        """Return the lines with an x that runs on where one crosses the antimeridian."""
        if not (self.system.on_earth and self.system.period):
            return self
        with np.errstate(invalid="ignore"):  # a projection puts far places at infinity
            jumps = np.diff(self.xy[:, 0], prepend=self.xy[:1, 0]) / self.system.period
        turns = np.cumsum(np.nan_to_num(jumps, posinf=0, neginf=0).round())
        if not turns.any():
            return self
        turns -= turns[np.searchsorted(self.line, self.line)]
        return replace(self, xy=self.xy - np.outer(turns, [self.system.period, 0]))


def spread(counts: Integers) -> tuple[Integers, Integers]:
    """Return each item's number as many times as its count, and a count from 0 within each."""
    items = np.repeat(np.arange(len(counts)), counts)
    return items, np.arange(len(items)) - (np.cumsum(counts) - counts)[items]


def course_of(network: Network, road: int) -> Shape:
    """Return the road's points from end_a to end_b, or none if the network has no coordinates."""
    points, (end_a, end_b, _, _) = network.coordinates, network.roads[road]
    bends = network.shapes[road] if network.shapes else ()
    return (points[end_a], *bends, points[end_b]) if points else ()


def as_wkt(shape: Shape) -> str:
    """Write a line in well-known text, which is empty if it has no points."""
    return f"LINESTRING ({', '.join(f'{x} {y}' for x, y in shape)})" if shape else ""


def road_points(network: Network) -> tuple[Floats, Integers]:
    """Return the points of all the roads from end to end, and how many each road has."""
    assert network.coordinates is not None
    points, shapes = network.coordinates.xy, network.shapes
    sizes = np.full(len(network.roads), 2)
    if shapes is not None:
        sizes += np.diff(shapes.starts).astype(np.int64)
    lasts = np.cumsum(sizes) - 1
    firsts = lasts - sizes + 1
    xy = np.empty((sizes.sum(), 2))
    xy[firsts], xy[lasts] = points[network.end_a], points[network.end_b]
    if shapes is not None:
        xy[np.delete(np.arange(len(xy)), np.concatenate([firsts, lasts]))] = shapes.xy
    return xy, sizes


def _other_courses(network: Network) -> tuple[Floats, Integers, Integers]:
    """Return the points, sizes and roads of the second carriageways that were merged into roads."""
    field = network.fields.get(_OTHER_SHAPE)
    if field is None:
        return np.empty((0, 2)), np.empty(0, np.int64), np.empty(0, np.int64)
    import shapely

    lines = shapely.from_wkt(list(field.values), on_invalid="ignore")[field.codes]
    sizes = shapely.get_num_points(lines).astype(np.int64)
    is_line = sizes > 1
    return shapely.get_coordinates(lines[is_line]), sizes[is_line], field.roads[is_line]
