"""Layers as a GeoPackage, which needs the `gis` extra."""

import json
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from ctpd.errors import InputError
from ctpd.formats.parsing.gis import require_pyogrio
from ctpd.ui.export.layers import Feature, Layers


def as_geopackage(layers: Layers) -> bytes:
    """With the layers `roads` and `places`. The summary and the credit are their metadata."""
    pyogrio, network = require_pyogrio(), layers.instance.network
    metadata = {layers.subject: json.dumps(layers.summary), **layers.credit}
    # GDAL takes some paths for addresses, so it never sees the user's.
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")  # a plane has none
        path = Path(folder, "layers.gpkg")
        for name, kind, features in (
            ("roads", "LineString", layers.roads),
            ("places", "Point", layers.places),
        ):
            fields = list(dict.fromkeys(key for each in features for key in each.properties))
            try:
                pyogrio.raw.write(
                    path,
                    _geometries(kind, features),
                    [_column([each.properties.get(key) for each in features]) for key in fields],
                    fields,
                    layer=name,
                    driver="GPKG",
                    geometry_type=kind,
                    crs="EPSG:4326" if network.geographic else None,
                    layer_metadata=metadata,
                    dataset_options={"VERSION": "1.2"},  # older programs warn of a later one
                )
            except (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError) as error:
                raise InputError(f"cannot make the GeoPackage: {error}") from None
        return path.read_bytes()


def _geometries(kind: str, features: list[Feature]) -> NDArray[Any]:
    shapes = (each.coordinates and getattr(shapely, kind)(each.coordinates) for each in features)
    return np.asarray(shapely.to_wkb(np.fromiter(shapes, object)))


def _column(values: list[Any]) -> NDArray[Any]:
    """Text, or numbers of one type. A missing number is NaN, which is written as null."""
    kinds = {type(value) for value in values}
    if str in kinds or kinds == {type(None)}:
        return np.array(values, dtype=object)
    return np.array(values, dtype=kinds.pop() if len(kinds) == 1 else float)
