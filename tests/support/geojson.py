"""GeoJSON for tests."""

import json

import pyproj

METRES_PER_DEGREE = 111_195.08


def feature(kind, coordinates, **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def line(*positions, ends=None, **properties):
    """`ends` are the names of its two ends."""
    names = dict(zip(("from", "to"), ends or (), strict=False))
    return feature("LineString", positions, **names, **properties)


def point(x, y, **properties):
    return feature("Point", (x, y), **properties)


def zone(west, south, east, north, p_blocked=0.25):
    ring = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return feature("Polygon", [ring], p_blocked=p_blocked)


def collection(*features, crs=None):
    crs = {"type": "name", "properties": {"name": crs}} if isinstance(crs, str) else crs
    document = {"type": "FeatureCollection", "features": features}
    return json.dumps(document | ({"crs": crs} if crs else {}), indent=1)


def projected(crs, *points):
    """Longitudes and latitudes in another system, east first."""
    transformer = pyproj.Transformer.from_crs(4326, crs, always_xy=True)
    return [transformer.transform(*point) for point in points]
