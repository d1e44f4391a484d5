"""The paper's instances: the original ones from a folder, or others by its recipe."""

import math
from dataclasses import replace
from pathlib import Path

from ctpd.errors import InputError
from ctpd.formats.files import load
from ctpd.formats.generators import delaunay
from ctpd.model.instance import Instance
from ctpd.model.network import columns_of

WHERE_PUBLISHED = "data/ctps/AAAI-graphs of github.com/luisenp/mdp-lib"
ORIGINAL_SIZES = 20, 50, 100
GRAPHS_A_BLOCK = 10

_TABLE_2_LOCATIONS, _TABLE_2_SENSING_COST = 50, 5.0
_TABLE_2_SIDE = 100  # of the square; see `table_2_graph`


def table_1_graph(locations: int, number: int, folder: Path | None) -> Instance:
    """Numbers count from 1, as in the paper's 50-9."""
    if folder is None:
        instance = delaunay(locations, seed=1000 * locations + number)
        return replace(instance, name=f"generated-{locations}-{number}")
    path = folder / f"test{number - 1:02}_{locations}_T.graph"
    if not path.is_file():
        raise InputError(f"{path}: no such file. The paper's graphs are in {WHERE_PUBLISHED}.")
    instance = load(path)
    if len(instance.locations) != locations:
        raise InputError(f"{path}: it has {len(instance.locations)} locations, not {locations}")
    return replace(instance, name=f"{locations}-{number}")


def table_2_graph(p_blocked: float, number: int) -> Instance:
    """A road costs its length. The paper does not say so, but its OMT costs fit that better
    than Table 1's random costs.
    """
    instance = delaunay(_TABLE_2_LOCATIONS, seed=round(1000 * p_blocked) + number)
    points = instance.network.coordinates
    assert points is not None
    roads = tuple(
        road._replace(
            cost=round(_TABLE_2_SIDE * math.dist(points[road.end_a], points[road.end_b]), 2),
            p_blocked=p_blocked,
        )
        for road in instance.roads
    )
    name = f"generated-p{p_blocked}-{number}"
    return replace(
        instance.with_network(**columns_of(roads)), name=name, sensing_cost=_TABLE_2_SENSING_COST
    )
