"""Bridges and tunnels, which are closed by water at their ends and not by the water they cross."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctpd.geo.connectivity import runs_of_roads
from ctpd.geo.lines import Integers, MapLines
from ctpd.io.fields import OSM_ID_FIELDS, folded, listed, meaning
from ctpd.model.network import Network

Flags = NDArray[np.bool_]

_BRIDGE_FIELDS, _TUNNEL_FIELDS = ("bridge", "is_bridge"), ("tunnel", "is_tunnel")
# These lie on the ground, or are built to go under.
_AT_GRADE = (None, 0, "low_water_crossing", "building_passage", "avalanche_protector", "culvert")
UNDERPASS = 100  # metres. The water over a tunnel that is no longer may be in it


class Pairs(NamedTuple):
    """Roads, each with a location beside it."""

    roads: Integers
    locations: Integers


class Crossings:
    """The bridges and tunnels of a map, and the locations at which they come to the ground.

    An owner is a road or, past the last road, a location, as in `MapLines`.
    """

    def __init__(self, network: Network, lines: MapLines, flood_bridges: bool | None) -> None:
        """Find them by the map's fields. With --flood-bridges there are none."""
        self._roads = len(network.roads)
        self._ends = np.column_stack([network.end_a, network.end_b]).astype(np.int64)
        bridges, tunnels = (
            _marked(network, names) & (not flood_bridges)
            for names in (_BRIDGE_FIELDS, _TUNNEL_FIELDS)
        )
        tunnels &= ~bridges
        # Nothing says which part of these is the span.
        self.merged = (bridges | tunnels) & _are_merged(network) & (flood_bridges is None)
        self._bridges, tunnels = bridges & ~self.merged, tunnels & ~self.merged
        runs = runs_of_roads(network, tunnels)
        metres = np.bincount(runs, lines.lengths()[: self._roads] * tunnels)[runs]
        self.underpasses = tunnels & (metres <= UNDERPASS)
        self._tunnels = tunnels & ~self.underpasses
        self.spans = self._bridges | self._tunnels  # which the water along them does not close
        self._runs = runs_of_roads(network, self._bridges)
        self._locations = len(network.locations)
        self.heads = np.unique(self._ends_on_land(self._bridges).locations)

    def roads_at_heads(self) -> Pairs:
        """Return the roads that end where a bridge does, each with that location."""
        roads, sides = np.nonzero(np.isin(self._ends, self.heads))
        return Pairs(roads, self._ends[roads, sides])

    def water_from_ends(self, at_heads: Pairs, has_span: Flags, is_wet: Flags) -> Pairs:
        """Return the roads that take the water of a location, each with that location.

        The water at a bridge's head is the river's, unless the bridge is dry between its heads.

        Args:
            at_heads: The roads whose water was left out where they come near a bridge's head.
            has_span: By owner, whether any of it is left then.
            is_wet: By owner, whether that part is in water.
        """
        bridges = np.flatnonzero(self._bridges)
        is_dry = np.isin(self._runs, self._runs[bridges[has_span[bridges]]])
        is_dry &= ~np.isin(self._runs, self._runs[bridges[is_wet[bridges]]])
        is_on_land = ~np.isin(at_heads.locations, self._ends[self._bridges & ~is_dry])
        mouths = self._ends_on_land(self._tunnels)
        pairs = zip(at_heads, mouths, strict=True)
        return Pairs(*(np.concatenate([near[is_on_land], own]) for near, own in pairs))

    def _ends_on_land(self, are_spans: Flags) -> Pairs:
        """Return the ends of those roads at which they meet another kind of road, or none."""
        spans, others = (
            np.bincount(self._ends[which].ravel(), minlength=self._locations)
            for which in (are_spans, ~are_spans)
        )
        roads, sides = np.nonzero(((others > 0) | (spans == 1))[self._ends] & are_spans[:, None])
        return Pairs(roads, self._ends[roads, sides])


def knows_bridges(network: Network) -> bool:
    """Tell whether any field of the map says which roads are bridges."""
    return any(folded(name) in _BRIDGE_FIELDS for name in network.fields)


def _marked(network: Network, names: tuple[str, ...]) -> Flags:
    """Tell for each road whether a field of those names takes it off the ground."""

    def is_marked(cell: str) -> bool:
        return any(meaning(value) not in _AT_GRADE for value in listed(cell))

    marked = np.zeros(len(network.roads), bool)
    for name, field in network.fields.items():
        if folded(name) in names:
            marked[field.roads_where(is_marked)] = True
    return marked


def _are_merged(network: Network) -> Flags:
    """Tell which roads are made of several ways, as OSMnx makes them."""
    merged = np.zeros(len(network.roads), bool)
    for name, field in network.fields.items():
        if folded(name) in (*OSM_ID_FIELDS, *_BRIDGE_FIELDS, *_TUNNEL_FIELDS):
            merged[field.roads_where(lambda cell: len(listed(cell)) > 1)] = True
    return merged
