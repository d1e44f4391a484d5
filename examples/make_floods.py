"""Writes three made-up floods of Riverton, as a hydraulic model would: GeoTIFFs of depths.

Usage: python examples/make_floods.py
"""

import numpy
import rasterio
from rasterio.transform import from_origin

WEST, NORTH, CELL = 9.998, 50.01, 0.0001  # degrees
LEVELS = {"flood_10y.tif": 1.1, "flood_25y.tif": 1.8, "flood_100y.tif": 2.45}  # metres
DRY = -9999

rows, columns = numpy.indices((120, 240))
east, north = WEST + CELL * (columns + 0.5), NORTH - CELL * (rows + 0.5)
# The river runs south. Its east bank is the lower, and the valley widens downstream.
from_river = (east - 10.0092 - 0.14 * (north - 50)) * 71_500
upstream = (north - 50) * 111_200
slope = numpy.where(from_river > 0, 0.002, 0.005)
ground = slope * abs(from_river) + 0.0018 * upstream

for name, level in LEVELS.items():
    depths = numpy.where(ground < level, level - ground, DRY).round(2).astype("float32")
    grid = {"crs": "EPSG:4326", "transform": from_origin(WEST, NORTH, CELL, CELL), "nodata": DRY}
    with rasterio.open(name, "w", width=240, height=120, count=1, dtype="float32", **grid) as file:
        file.write(depths, 1)
