"""Grids of netCDF files that GDAL would space evenly, or not place at all."""

import numpy
import pytest
from pytest import approx
from scipy.io import netcdf_file

from ctpd import InputError
from tests.support.geojson import line, projected
from tests.support.rasters import by_road
from tests.support.reading import layer

NORTH, EAST = {"units": "degrees_north"}, {"units": "degrees_east"}


def write(**variables):
    """Each is its dimensions, its values and its attributes."""
    with netcdf_file("a.nc", "w") as file:
        for name, (dimensions, values, attributes) in variables.items():
            for dimension, size in zip(dimensions, numpy.shape(values), strict=True):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            variable = file.createVariable(name, "d", dimensions)
            variable.data[...] = values
            for key, value in attributes.items():
                setattr(variable, key, value)


def depths_at(*points, crs=None):
    """Return the depth of a very short road at each point."""
    roads = [
        line((x, y), (x + 1e-7, y), ends=(f"a{at}", f"b{at}")) for at, (x, y) in enumerate(points)
    ]
    instance = layer(*roads, crs=crs, start="a0", goal="b0", scenario="a.nc#depth")
    assert all(by_road(instance))
    return list(instance.hazards[0].scenarios[0].depths)


@pytest.mark.parametrize("is_transposed", [False, True])
@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("north", [[0, 1, 2, 3, 10], [0, 1, 2, 30, 400], [0, 1, 2, 3, 4]])
def test_each_cell_is_where_its_axes_put_it(north, step, is_transposed):
    lats, lons = 50 + numpy.array(north)[::step] / 1000, 10 + numpy.array([0, 1, 2, 3]) / 1000
    depths = 0.5 + numpy.arange(20).reshape(5, 4)
    grid = (["lon", "lat"], depths.T) if is_transposed else (["lat", "lon"], depths)
    write(lat=(["lat"], lats, NORTH), lon=(["lon"], lons, EAST), depth=(*grid, {"units": "m"}))
    points = [(x + 0.0004, y - 0.0004) for y in lats for x in lons]
    assert depths_at(*points) == depths.ravel().tolist()


def test_a_square_grid_with_its_longitude_first():
    axes = {"lat": (["lat"], [50, 51], NORTH), "lon": (["lon"], [10, 11], EAST)}
    write(**axes, depth=(["lon", "lat"], [[1, 2], [3, 4]], {"units": "m"}))
    assert depths_at((10, 51), (11, 50)) == [2, 3]


def test_a_cell_reaches_to_its_stated_bounds():
    write(
        lat=(["lat"], [50.5, 51.5, 57], NORTH | {"bounds": "lat_bounds"}),
        lat_bounds=(["lat", "two"], [[50, 51], [51, 52], [52, 62]], {}),
        lon=(["lon"], [10, 11], EAST),
        depth=(["lat", "lon"], [[1, 1], [2, 2], [3, 3]], {"units": "m"}),
    )
    assert depths_at((10, 51.9), (10, 52.1), (10, 61.9)) == [2, 3, 3]


def test_rows_out_of_order_are_refused():
    axes = {"lat": (["lat"], [50, 53, 51, 54], NORTH), "lon": (["lon"], [10, 11], EAST)}
    write(**axes, depth=(["lat", "lon"], numpy.ones((4, 2)), {"units": "m"}))
    with pytest.raises(InputError, match="out of order"):
        depths_at((10, 51))


@pytest.mark.parametrize("in_degrees", [False, True])
def test_a_model_s_curved_grid_with_inactive_cells(in_degrees):
    radius, angle = numpy.meshgrid(1000 + 50 * numpy.arange(6), numpy.arange(5) / 20, indexing="ij")
    if in_degrees:
        xs, ys = 10 + radius * numpy.cos(angle) / 1e5, 50 + radius * numpy.sin(angle) / 1e5
        system, of_x, of_y = {}, EAST, NORTH
    else:
        ((x0, y0),) = projected(32632, (10, 50))
        xs, ys = x0 + radius * numpy.cos(angle), y0 + radius * numpy.sin(angle)
        system, of_x, of_y = {"crs": ([], 0, {"epsg_code": "EPSG:32632"})}, {}, {}
    depths, is_active = 0.5 + numpy.arange(30).reshape(6, 5), numpy.ones((6, 5), bool)
    is_active[0, :2] = is_active[3, 2] = False
    nudge = 1e-4 if in_degrees else 10
    points = [(x + nudge, y - nudge) for x, y in zip(xs[is_active], ys[is_active], strict=True)]
    xs[~is_active] = ys[~is_active] = numpy.nan
    attributes = {"units": "m", "coordinates": "x y"} | ({"grid_mapping": "crs"} if system else {})
    cells = ["n", "m"]
    write(x=(cells, xs, of_x), y=(cells, ys, of_y), depth=(cells, depths, attributes), **system)
    crs = None if in_degrees else "EPSG:32632"
    assert depths_at(*points, crs=crs) == approx(depths[is_active])
