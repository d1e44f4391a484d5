"""Where along its road the water lies, so that a trip from part-way meets only its own side's."""

from collections.abc import Iterable

import numpy as np

from ctpd.geo.lines import Integers, MapLines
from ctpd.geo.locator import road_index
from ctpd.geo.systems import CoordinateSystem, system_of
from ctpd.model.columns import Floats
from ctpd.model.hazards import WetParts, packed_parts
from ctpd.model.network import Network


def spans_around(
    network: Network, roads: Integers, system: CoordinateSystem, xy: Floats, metres: Floats
) -> Floats:
    """Return [points, 2] the shares of each road's length that are so near a point beside it."""
    if not len(roads):
        return np.empty((0, 2))
    points = MapLines.of_points(system, xy).converted(system_of(network)).xy[::2]
    along, lengths = road_index(network).measure_along(roads, points)
    reach = metres / np.maximum(lengths, 1e-9)
    return np.column_stack([along - reach, along + reach]).clip(0, 1)


def whole_roads(roads: Integers, chances: Floats | float) -> Floats:
    """Return rows of wet parts that cover the roads from end to end."""
    rows = np.tile([0.0, 0.0, 1.0, 0.0], (len(roads), 1))
    rows[:, 0], rows[:, 3] = roads, chances
    return rows


def ends_along(network: Network, roads: Integers, locations: Integers) -> Floats:
    """Return a span of no length for each road, at its end at that location, as `Zone` has them."""
    along = network.end_a[roads] != locations
    return np.column_stack([roads, along, along]).astype(float)


def join_parts(batches: Iterable[Floats]) -> WetParts:
    """Join the rows of one road and chance that touch, and drop the roads that are all alike.

    A row is a road, the shares of its length at which some water begins and ends, and its chance.
    """
    rows = np.vstack([np.empty((0, 4)), *batches])
    rows = rows[rows[:, 3] > 0]
    if not len(rows):
        return packed_parts(rows)
    roads, firsts, lasts, chances = rows[np.lexsort((rows[:, 1], rows[:, 3], rows[:, 0]))].T
    is_other = np.append(True, (np.diff(roads) != 0) | (np.diff(chances) != 0))
    offsets = 2 * is_other.cumsum()  # so that one running maximum serves every road and chance
    reached = np.maximum.accumulate(lasts + offsets)
    starts = np.flatnonzero(is_other | (firsts + offsets > np.roll(reached, 1) + 1e-6))
    joined = np.column_stack([roads, firsts, lasts, chances])[starts]
    joined[:, 2] = np.maximum.reduceat(lasts, starts)
    # By the order above, a road's last row has its worst water.
    is_worst = np.append(np.diff(joined[:, 0]) != 0, True)
    is_alike = is_worst & (joined[:, 1] == 0) & (joined[:, 2] == 1)
    return packed_parts(joined[~np.isin(joined[:, 0], joined[is_alike, 0])])
