"""Stretches of street between junctions, whose chance must not depend on how they were cut."""

import numpy as np

from ctpd.geo.connectivity import road_components
from ctpd.geo.lines import Integers, road_points
from ctpd.geo.systems import system_of
from ctpd.model.columns import Flags, Floats
from ctpd.model.network import Network

_CORNER = 0.5  # the cosine of a turn of 60 degrees


def find_stretches(network: Network) -> Integers:
    """Return the number of each road's stretch: its run of roads from junction to junction.

    A location that is named in words is a place of its own, and counts as a junction.
    """
    ends = np.column_stack([network.end_a, network.end_b])
    is_cut = np.bincount(ends.ravel(), minlength=len(network.locations)) == 2
    names = list(network.locations)
    is_cut[[at for at in np.flatnonzero(is_cut) if any(map(str.isalpha, names[at]))]] = False
    stretches = road_components(network, through=is_cut)
    # A ring with no junction at all is taken for the streets between its corners.
    is_on_a_ring = ~np.isin(stretches, stretches[~is_cut[ends].all(axis=1)])
    if is_on_a_ring.any():
        rings = np.unique(ends[is_on_a_ring])
        is_cut[rings] = _goes_straight_on(network)[rings]
        stretches = road_components(network, through=is_cut)
    return stretches


def share_out(stretches: Integers, chances: Floats) -> Floats:
    """Return chances at which each stretch is blocked as often as its worst road would be alone.

    The roads share that road's hazard, -ln(1 - p), in proportion to their own. One that is
    certainly blocked stays so.
    """
    is_uncertain = (chances > 0) & (chances < 1)
    _, stretch, sizes = np.unique(stretches[is_uncertain], return_inverse=True, return_counts=True)
    hazards, worst = -np.log1p(-chances[is_uncertain]), np.zeros(len(sizes))
    np.maximum.at(worst, stretch, hazards)
    shares = hazards * (worst / np.bincount(stretch, hazards, len(sizes)))[stretch]
    shared = chances.copy()
    # Rounded, so that an identity does not hang on how a processor rounds a logarithm.
    shared[is_uncertain] = np.where(
        sizes[stretch] > 1, (-np.expm1(-shares)).round(12), chances[is_uncertain]
    )
    return shared


def _goes_straight_on(network: Network) -> Flags:
    """Tell for each location with two roads whether they meet there without a corner."""
    (xy, sizes), system = road_points(network), system_of(network)
    lasts = np.cumsum(sizes) - 1
    firsts = lasts - sizes + 1
    steps = np.concatenate([xy[firsts + 1] - xy[firsts], xy[lasts - 1] - xy[lasts]])
    steps[:, 0] = system.wrapped(steps[:, 0])
    headings = np.exp(1j * np.angle((steps * system.scale_at(tuple(xy[0]))) @ [1, 1j]))
    together = np.zeros(len(network.locations), complex)
    np.add.at(together, np.concatenate([network.end_a, network.end_b]), headings)
    return np.abs(together) ** 2 < 2 - 2 * _CORNER  # opposite headings cancel
