from random import Random

import numpy
import pytest
import shapely
from rasterio.transform import Affine

from ctpd.geo.lines import MapLines
from ctpd.geo.systems import DEGREES, PLANE, parse_system
from ctpd.hazards import grids
from tests.support.geojson import projected


def map_lines(lines, system):
    owners = numpy.arange(len(lines))
    points = [point for each in lines for point in system.unwrapped(each)]
    return MapLines(system, numpy.array(points, float), owners.repeat([*map(len, lines)]), owners)


def cells_in(touched):
    return {
        (road, window.span[0][0] + row, window.span[1][0] + column)
        for window in touched.windows
        for road, row, column in zip(
            window.owners.tolist(), window.rows.tolist(), window.columns.tolist(), strict=True
        )
    }


def cells_of(lines, place, width, height, system=PLANE, grid_system=None):
    lines = map_lines(lines, system)
    touched = grids.cells_of_even_grid(lines, grid_system or system, place, width, height)
    return cells_in(touched), touched


@pytest.mark.parametrize("seed", range(12))
def test_the_cells_are_those_that_shapely_finds(seed, monkeypatch):
    monkeypatch.setattr(grids, "_WINDOW", 4)
    monkeypatch.setattr(grids, "_AT_ONCE", 50)
    random, width, height = Random(seed), 11, 7
    if seed % 2:  # along edges and through corners, and of no length
        place, draw = Affine(1, 0, 0, 0, -1, 7), lambda: random.randint(-4, 24) / 2
    else:
        place = Affine.rotation(random.uniform(0, 360), (5, 3)) @ Affine.shear(10, 0)
        draw = lambda: random.uniform(-3, 14)  # noqa: E731
    lines = [[(draw(), draw()) for _ in range(random.randint(2, 3))] for _ in range(40)]
    lines += [[(3, 3), (3, 3)], [(0, 0), (0, 7)], [(-9, 2), (30, 2)]]

    def square(x, y, across=1, down=1):
        corners = (x, y), (x + across, y), (x + across, y + down), (x, y + down)
        return shapely.Polygon([place @ corner for corner in corners])

    drawn = [shapely.make_valid(shapely.LineString(each)) for each in lines]
    places = list(numpy.ndindex(height, width))
    pairs = shapely.STRtree([square(x, y) for y, x in places]).query(drawn, "intersects")
    cells, touched = cells_of(lines, place, width, height)
    assert cells == {(road, *places[cell]) for road, cell in pairs.T.tolist()}
    whole = square(0, 0, width, height)
    assert touched.leaving.tolist() == [at for at, one in enumerate(drawn) if not whole.covers(one)]
    monkeypatch.setattr(grids, "_POLYGONS_AT_ONCE", 30)
    corners = numpy.array([[place @ (x, y) for x in range(width + 1)] for y in range(height + 1)])
    uneven = grids.cells_of_uneven_grid(map_lines(lines, PLANE), PLANE, corners)
    assert (cells_in(uneven), uneven.leaving.tolist()) == (cells, touched.leaving.tolist())


def test_a_long_road_bends_in_another_system():
    utm = parse_system("EPSG:32632")
    road = projected(32632, (8, 60), (10, 60))  # straight there, so it bows north of 60°
    cells, _ = cells_of([road], Affine(0.1, 0, 8, 0, -0.003, 60.006), 20, 2, utm, DEGREES)
    assert (0, 0, 10) in cells and (0, 1, 10) not in cells and (0, 1, 0) in cells


@pytest.mark.parametrize(
    ("west", "width", "columns"),
    [(-180, 360, {0, 359}), (0, 360, {179, 180}), (170, 20, {9, 10}), (-190, 20, {9, 10})],
)
def test_a_road_across_the_antimeridian(west, width, columns):
    road = [(179.5, 0.5), (-179.5, 0.5)]
    cells, _ = cells_of([road], Affine(1, 0, west, 0, -1, 1), width, 1, DEGREES)
    assert cells == {(0, 0, column) for column in columns}


def test_too_many_cells_are_refused_before_they_are_traced():
    with pytest.raises(ValueError, match="the limit is 100,000,000"):
        cells_of([[(0, 0), (1, 1)]], Affine.scale(1e-9), 10**9, 10**9)
