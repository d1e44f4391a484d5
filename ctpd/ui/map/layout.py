"""Where to draw each location."""

import math
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.model.instance import Instance

Points: TypeAlias = NDArray[np.float64]
Plane: TypeAlias = NDArray[np.complex128]

_PIVOTS, _REFINEMENTS = 30, 100
_MOST_TO_REFINE = 200  # locations; refining takes the square of that in memory


@lru_cache(maxsize=64)
def positions(instance: Instance) -> Points:
    """(x, y) within the unit square, y up. NaN for a location that is left off the drawing."""
    if instance.coordinates is None:
        points = _computed_layout(instance)
    else:
        points = np.array(instance.coordinates, dtype=np.float64)
        if instance.geographic:
            points[:, 0] *= math.cos(math.radians(points[instance.start, 1] % 360))
        points /= np.abs(points).max() or 1.0
    points -= np.nanmin(points, axis=0)
    scaled: Points = points / (np.nanmax(points) or 1.0)
    return scaled


def _computed_layout(instance: Instance) -> Points:
    """Of the start's component, with the start to the left of the goal.

    networkx has such layouts, but it and SciPy take half a second to import.
    """
    nodes = sorted(_hops_from(instance, instance.start))
    layout = _pivot_layout(instance, nodes)
    if 2 < len(nodes) <= _MOST_TO_REFINE:
        layout = _refined(layout, np.array([_hops_to(instance, node, nodes) for node in nodes]))
    plane = np.full(len(instance.locations), complex(math.nan, math.nan))
    plane[nodes] = layout
    plane *= np.exp(-1j * np.angle(plane[instance.goal] - plane[instance.start]))
    return np.column_stack([plane.real, plane.imag])


def _hops_from(instance: Instance, origin: int) -> dict[int, int]:
    hops, reached = {origin: 0}, [origin]
    for location in reached:
        for leg in instance.exits[location]:
            if leg.destination not in hops:
                hops[leg.destination] = hops[location] + 1
                reached.append(leg.destination)
    return hops


def _hops_to(instance: Instance, origin: int, nodes: list[int]) -> list[int]:
    hops = _hops_from(instance, origin)
    return [hops[node] for node in nodes]


def _pivot_layout(instance: Instance, nodes: list[int]) -> Plane:
    """Pivot MDS: the main axes of the hop counts to a few scattered locations."""
    columns: list[list[int]] = []
    nearest_pivot = np.full(len(nodes), np.inf)
    for _ in range(_PIVOTS):
        columns.append(_hops_to(instance, nodes[nearest_pivot.argmax()], nodes))
        nearest_pivot = np.minimum(nearest_pivot, columns[-1])
    squares = np.square(np.array(columns, dtype=np.float64).T)
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    layout = squares @ np.linalg.eigh(squares.T @ squares).eigenvectors[:, -2:]
    # Locations with the same neighbours would otherwise lie on one spot, and stay there.
    jitter = np.random.default_rng(0).normal(0, 0.001, layout.shape)
    plane: Plane = (layout / (np.abs(layout).max() or 1.0) + jitter) @ (1, 1j)
    return plane


def _refined(layout: Plane, hops: NDArray[np.int64]) -> Plane:
    """Stress majorisation: each location moves towards where the others' hop counts put it."""
    weights = np.where(hops, 1 / np.maximum(hops, 1) ** 2, 0)
    weights /= weights.sum(axis=1, keepdims=True)
    layout = layout * (int(hops.max()) / 2)
    for _ in range(_REFINEMENTS):
        apart = layout[:, None] - layout
        wanted = layout + hops * apart / np.maximum(np.abs(apart), 1e-9)
        layout = 0.2 * layout + 0.8 * (weights * wanted).sum(axis=1)
    return layout
