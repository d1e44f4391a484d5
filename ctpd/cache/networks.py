"""Networks in the cache, whose columns are mapped into memory and not parsed."""

from array import array
from collections.abc import Iterator
from dataclasses import fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ctpd.cache import folder
from ctpd.cache.blobs import Blob
from ctpd.model.columns import Column, Field, Lines, Points, Texts
from ctpd.model.hazards import Hazard, Scenario
from ctpd.model.network import Network

_COLUMNS = {kind.__name__: kind for kind in (Field, Lines, Points, Texts)}
_RECORDS = {kind.__name__: kind for kind in (Hazard, Network, Scenario)}


def keep_network(key: str, network: Network, facts: dict[str, Any] | None = None) -> None:
    """Put a big network in the cache, with any facts about it. A small one is not kept."""
    if folder.is_worth_keeping(len(network.roads)):
        arrays: list[NDArray[Any]] = []
        outline = _flatten((network, facts or {}), arrays)
        folder.keep("network", key, Blob({"outline": outline}, arrays))


def fetch_network(key: str) -> tuple[Network, dict[str, Any]] | None:
    """Return the network that was kept under the key, with its facts, if it is still there."""
    if (blob := folder.fetch("network", key)) is None:
        return None
    network, facts = _rebuild(blob.facts["outline"], iter(blob.arrays))
    return network, facts


def _flatten(value: Any, arrays: list[NDArray[Any]]) -> Any:
    """Return the value as nested lists that begin with their kinds. Arrays go into `arrays`."""
    if isinstance(value, np.ndarray | array):
        arrays.append(np.asarray(value))
        return ["ndarray" if isinstance(value, np.ndarray) else "array"]
    parts: Any
    if isinstance(value, Column):
        kind = next(name for name, each in _COLUMNS.items() if isinstance(value, each))
        parts = value.arrays
    elif isinstance(value, Hazard | Network | Scenario):
        kind = "Network" if isinstance(value, Network) else type(value).__name__
        parts = [getattr(value, each.name) for each in fields(value)]
    elif isinstance(value, dict):
        kind, parts = "dict", value.items()
    elif isinstance(value, tuple | list):
        kind, parts = "tuple", value
    else:
        return value
    return [kind, *(_flatten(part, arrays) for part in parts)]


def _rebuild(outline: Any, arrays: Iterator[NDArray[Any]]) -> Any:
    """Return the value that `_flatten` made the outline of."""
    if not isinstance(outline, list):
        return outline
    kind, parts = outline[0], [_rebuild(part, arrays) for part in outline[1:]]
    if kind == "ndarray":
        return next(arrays)
    if kind == "array":
        numbers = next(arrays)
        return array(numbers.dtype.char, numbers.tobytes())
    if kind == "dict":
        return dict(parts)
    if kind == "tuple":
        return tuple(parts)
    return (_COLUMNS | _RECORDS)[kind](*parts)
