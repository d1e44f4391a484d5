"""Made-up river towns. They draw only on `Random.random`, whose sequence Python keeps fixed."""

from itertools import product
from random import Random
from typing import Any, NamedTuple

import numpy as np
import shapely

from ctpd.geo.lines import Integers
from ctpd.geo.systems import DEGREES
from ctpd.hazards.options import Fragility
from ctpd.model.columns import Flags, Floats, Points, Texts
from ctpd.model.hazards import Hazard, Scenario
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.model.paths import components
from ctpd.town.analysis import ABSENT, Area, Origins, Town

# Points are complex numbers, in units of the town's radius, with the river running west to east.
_CENTRE = -30.0, 40.0  # in the Atlantic, so that nobody takes it for a real town
_BLOCK = 110  # metres
_STREET_SPEED, _MAIN_SPEED = 3.75, 7.5  # metres a second, with stops
# Each flood has its chance, and its level in metres above the river.
_FLOODS = ("5-year flood", 0.6, 1.2), ("20-year flood", 0.3, 1.5), ("100-year flood", 0.1, 1.95)
# None is on the south bank, so that the bridges matter.
_CLINICS = {"Hill Clinic": -0.5 + 0.55j, "Millside Clinic": 0.6 + 0.5j, "Riverside Clinic": 0.1j}
_DISTRICTS = {"Westfield": -0.85 + 0.3j, "Old Town": -0.1 + 0.25j, "Highfield": -0.3 + 0.7j}
_DISTRICTS |= {"Northgate": 0.4 + 0.65j, "Millside": 0.75 + 0.3j, "Ferry End": -0.75 - 0.4j}
_DISTRICTS |= {"The Meadows": -0.05 - 0.3j, "Southgate": 0.1 - 0.75j, "Eastmarsh": 0.75 - 0.4j}
_NAMES = "Mill Church Oak Market Elm Station Orchard Chapel Willow Abbey Park School Castle Ash"


class _Plan(NamedTuple):
    points: Any  # by junction
    ends: Integers  # [roads, 2]
    streets: Integers  # by road: its row of the plan, or below 0 its column
    is_main: Flags
    is_one_way: Flags


class _Land:
    """A valley, with its river, its hills and the bed of an old stream."""

    def __init__(self, seed: int, junctions: int) -> None:
        self._random, self.radius = Random(seed), _BLOCK * (junctions / 3.4) ** 0.5  # metres
        self._phases = 2 * np.pi * self.draw(8)

    def draw(self, count: int) -> Floats:
        """Return the next random numbers from 0 to 1."""
        return np.array([self._random.random() for _ in range(count)])

    def wave(self, x: Any, which: int) -> Any:
        """Return one of several sines, each with a phase of its own."""
        return np.sin(x + self._phases[which])

    def river(self, x: Any) -> Any:
        """Return the river's y at each x."""
        return 0.17 * self.wave(3.4 * x, 0) + 0.05 * self.wave(7 * x, 1)

    def is_north(self, points: Any) -> Any:
        """Tell which points are on the north bank."""
        return points.imag > self.river(points.real)

    def heights(self, points: Any) -> Any:
        """Return the metres of the ground above the river."""
        x, y = points.real, points.imag
        rise = 1.25 + 5.5 * abs(y - self.river(x)) + 0.75 * self.wave(5 * x + 3 * y, 2)
        stream = x - 0.45 * y - 0.15 * self.wave(4 * y, 3)
        return rise * (1 - 0.6 * np.exp(-((stream / 0.08) ** 2)))

    def to_degrees(self, points: Any) -> Floats:
        """Return [points, 2] longitudes and latitudes."""
        metres = self.radius * np.column_stack([points.real, points.imag])
        return np.asarray((_CENTRE + metres / DEGREES.scale_at(_CENTRE)).round(7))


def demonstration() -> Town:
    """Make the town that `ctpd access` shows when it is given no map."""
    return river_town(seed=5, junctions=1500)


def river_town(seed: int, junctions: int) -> Town:
    """Make a town of about so many junctions, from 100 up, with its floods, clinics and people."""
    land = _Land(seed, junctions)
    points, ends, streets, is_main, is_one_way = plan = _street_plan(land)
    metres = land.radius * abs(points[ends[:, 1]] - points[ends[:, 0]])
    costs = (metres / np.where(is_main, _MAIN_SPEED, _STREET_SPEED)).round(1)
    names, heights = np.arange(1, len(points) + 1).astype(str), land.heights(points)
    words = [*map(" ".join, product(("", "Upper", "New", "Little", "Old"), _NAMES.split()))]
    kinds = np.where(is_main, " Road", np.where(streets < 0, " Lane", " Street"))
    clinics = _clinics(points, heights)
    network = Network(
        Texts.of(names.tolist()),
        end_a=ends[:, 0].astype(np.uint32),
        end_b=ends[:, 1].astype(np.uint32),
        costs=costs,
        p_blocked=np.zeros(len(ends)),
        reverse_costs=np.where(is_one_way, np.inf, costs),
        hazards=(Hazard("flood", _floods(plan, heights, names)),),
        unit="s",
        name="Riverton",
        coordinates=Points(land.to_degrees(points)),
        geographic=True,
        road_names=Texts.of(np.char.lstrip(np.take(words, streets, mode="wrap") + kinds).tolist()),
    )
    instance = Instance(network.name, network, next(iter(clinics)), (*clinics,), backing_out=True)
    return Town(instance, (*clinics.values(),), False, _homes(land, plan), _districts(land, points))


def _street_plan(land: _Land) -> _Plan:
    """Bend a grid, and cut out the river, the countryside and some blocks. Main roads bridge it."""
    side = int(1.4 * land.radius / _BLOCK)
    rows, columns = np.mgrid[: 2 * side + 1, : 2 * side + 1]
    xs, ys = ((0.7 + 0.6 * land.draw(2 * side + 1)).cumsum() * _BLOCK / land.radius for _ in "xy")
    x, y = (xs - xs[side])[columns].ravel(), (ys - ys[side])[rows].ravel()
    shake = (land.draw(x.size) + 1j * land.draw(x.size) - 0.5 - 0.5j) * _BLOCK / land.radius
    points = x + 0.09 * land.wave(3 * y + 1.5 * x, 4) + 0.3 * np.hypot(x, y) * shake
    points += 1j * (y + land.river(points.real) * np.exp(-3 * y**2) + 0.1 * y * land.wave(4 * x, 5))
    angles = np.angle(points)
    edge = 1 + 0.1 * land.wave(3 * angles, 6) + 0.06 * land.wave(7 * angles, 7)
    outward = np.hypot(x / 1.2, y / 0.88) / edge
    # The middle row is the river's course, so bridges join the rows on either side of it.
    grid = np.delete(np.arange(x.size).reshape(rows.shape), side, axis=0)
    pairs = (grid[:, :-1], grid[:, 1:]), (grid[:-1], grid[1:])
    ends = np.vstack([np.column_stack([a.ravel(), b.ravel()]) for a, b in pairs])
    (row, next_row), column = rows.ravel()[ends].T - side, columns.ravel()[ends[:, 0]] - side
    is_across, gap = row == next_row, max(2, round(side / 3.6))
    is_main = np.where(is_across, abs(row) % gap == gap // 2, column % gap == 0)
    is_bridge, far = next_row - row == 2, outward[ends].max(axis=1)
    is_kept = (land.draw(len(ends)) > 0.12 + 0.25 * far**2) & ~is_bridge & (far < 1)
    is_kept |= is_main & (far < np.where(is_bridge, 0.8, 1.12))
    is_one_way = ~is_main & is_across & (far < 0.35) & (row % 3 == 0)
    ends = np.where((is_one_way & (row % 2 == 0))[:, None], ends[:, ::-1], ends)
    tails, heads = np.vstack([ends[is_kept], ends[is_kept & ~is_one_way, ::-1]]).T
    pieces = components(x.size, tails, heads, strong=True)
    is_kept &= (pieces[ends] == np.bincount(pieces).argmax()).all(axis=1)
    used, ends = np.unique(ends[is_kept], return_inverse=True)
    streets = np.where(is_across, row + side, column - side - 1)[is_kept]
    return _Plan(points[used], ends.reshape(-1, 2), streets, is_main[is_kept], is_one_way[is_kept])


def _floods(plan: _Plan, heights: Floats, names: Any) -> tuple[Scenario, ...]:
    """Fill the valley to each flood's level. Main roads are built a little higher."""
    lowest, curve = heights[plan.ends].min(axis=1) + 0.15 * plan.is_main, Fragility()
    floods = []
    for name, weight, level in _FLOODS:
        depths, flooded = (level - lowest).clip(0).round(2), names[level - heights >= curve.median]
        floods.append(Scenario.from_columns(name, weight, curve.chances(depths), depths, flooded))
    return tuple(floods)


def _clinics(points: Any, heights: Floats) -> dict[int, str]:
    """Choose the clinics' junctions. Only the last is in reach of a flood, which is the worst."""
    (*_, lesser), (*_, worst) = _FLOODS[-2:]
    faults = [heights < worst, heights < worst, (heights < lesser) | (heights > worst - 0.3)]
    pairs = zip(_CLINICS.items(), faults, strict=True)
    return {int((abs(points - site) + 9 * fault).argmin()): name for (name, site), fault in pairs}


def _homes(land: _Land, plan: _Plan) -> Origins:
    """Spread people along the streets, the most of them near the centre."""
    a, b = plan.points[plan.ends].T
    shares = np.cumsum(land.is_north(a) == land.is_north(b))  # nobody lives on a bridge
    count = len(plan.points) * 5 // 3
    roads = shares.searchsorted(land.draw(count) * shares[-1], "right")
    along = (0.15 + 0.7 * land.draw(count)).round(3)
    points = a[roads] + along * (b - a)[roads]
    weights = ((4 + 21 * np.exp(-2.2 * abs(points) ** 2)) * (0.5 + land.draw(count))).round()
    seats = np.array([*_DISTRICTS.values()])
    is_across = land.is_north(points)[:, None] != (seats.imag > 0)
    areas = (abs(points[:, None] - seats) + 9 * is_across).argmin(axis=1)
    names, nowhere = [f"home {at + 1}" for at in range(count)], np.full(count, ABSENT)
    return Origins(names, weights, areas, nowhere, roads, along, land.to_degrees(points))


def _districts(land: _Land, points: Any) -> tuple[Area, ...]:
    """Share out each bank among its districts, by the nearest seat."""
    xs = np.linspace(-3, 3, 300)
    river = np.column_stack([xs, land.river(xs)])
    town = shapely.concave_hull(
        shapely.multipoints(np.column_stack([points.real, points.imag])), 0.2
    )
    town = town.buffer(0.03, 2) - shapely.LineString(river).buffer(_BLOCK / 3 / land.radius)
    areas = []
    for side in (1, -1):
        bank = town & shapely.Polygon([*river, (3, 3 * side), (-3, 3 * side)])
        seats = {name: (at.real, at.imag) for name, at in _DISTRICTS.items() if at.imag * side > 0}
        cells = shapely.voronoi_polygons(
            shapely.multipoints([*seats.values()]), extend_to=town, ordered=True
        )
        for name, cell in zip(seats, cells.geoms, strict=True):
            shape = shapely.transform(cell & bank, lambda xy: land.to_degrees(xy @ (1, 1j)))
            areas.append(Area(name, shapely.to_wkt(shape, 7)))
    return tuple(areas)
