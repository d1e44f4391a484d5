"""Rasters of depths, and a street to lay them over."""

from pathlib import Path
from statistics import NormalDist

import numpy
import rasterio
from rasterio.transform import Affine

from ctpd import load
from tests.support.geojson import collection, line

CELL = 0.001  # degrees
ALONG_THE_STREET = Affine(CELL, 0, 10, 0, -CELL, 50.0005)  # road n is within cell n of row 0


def raster(name, cells, transform=ALONG_THE_STREET, crs="EPSG:4326", dtype="float32", **more):
    """`cells` is a row, rows or bands. Keywords that are no options of GDAL's are attributes."""
    cells = numpy.array(cells, dtype, ndmin=3)
    later = {
        key: more.pop(key) for key in ("scales", "offsets", "units", "descriptions") if key in more
    }
    count, height, width = cells.shape
    shape = {"count": count, "height": height, "width": width, "dtype": dtype}
    with rasterio.open(name, "w", transform=transform, crs=crs, **shape, **more) as file:
        file.write(cells)
        for key, value in later.items():
            setattr(file, key, value)
    return name


def street(*fields, **options):
    """By default it has four roads. Each dips into its own cell, from junctions to the north."""
    roads = [
        line(
            (10 + at * CELL, 50.01),
            (10 + (at + 0.1) * CELL, 50.01),
            (10 + (at + 0.1) * CELL, 50),
            (10 + (at + 0.9) * CELL, 50),
            (10 + (at + 0.9) * CELL, 50.01),
            (10 + (at + 1) * CELL, 50.01),
            ends=(f"j{at}", f"j{at + 1}"),
            **own,
        )
        for at, own in enumerate(fields or [{}] * 4)
    ]
    Path("street.geojson").write_text(collection(*roads))
    return load("street.geojson", **{"start": "j0", "goal": f"j{len(roads)}"} | options)


def by_road(instance, scenario=0):
    """The chances in a scenario of its last hazard."""
    chosen = instance.hazards[-1].scenarios[scenario]
    chances = dict(zip(chosen.roads, chosen.chances, strict=True))
    return [chances.get(road, 0) for road in range(len(instance.roads))]


def fragile(*depths, median=0.3, spread=0.4):
    curve = NormalDist(numpy.log(median), spread)
    return [curve.cdf(numpy.log(depth)) if depth > 0 else 0 for depth in depths]
