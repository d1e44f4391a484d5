"""Bridges and tunnels, which are closed by water at their ends and not by the water they cross."""

from typing import NamedTuple

import numpy as np

from ctpd.geo.connectivity import road_components
from ctpd.geo.lines import Integers, MapLines
from ctpd.io.fields import OSM_ID_FIELDS, folded, listed, meaning, roads_where
from ctpd.model.columns import Flags
from ctpd.model.network import Network

_BRIDGE_FIELDS, _TUNNEL_FIELDS = ("bridge", "is_bridge"), ("tunnel", "is_tunnel")
# These lie on the ground, or are built to go under.
_AT_GRADE = (None, 0, "low_water_crossing", "building_passage", "avalanche_protector", "culvert")
# OSMnx lists a value in these for each of the ways that it has merged into one road.
_MERGED_FIELDS = (*OSM_ID_FIELDS, *_BRIDGE_FIELDS, *_TUNNEL_FIELDS)
UNDERPASS = 100  # metres. A tunnel up to this long may hold the water that is mapped over it


class RoadEnds(NamedTuple):
    """Roads, each with a location beside it."""

    roads: Integers
    locations: Integers


class Crossings:
    """The bridges and tunnels of a map, and the locations at which they come to the ground.

    An owner is a road or, past the last road, a location, as in `MapLines`.
    """

    def __init__(self, network: Network, lines: MapLines, flood_bridges: bool | None) -> None:
        """Find the bridges and tunnels by the map's fields. With --flood-bridges there are none."""
        self._ends = np.column_stack([network.end_a, network.end_b]).astype(np.int64)
        bridges, tunnels = (
            roads_where(network, names, _is_off_the_ground) & (not flood_bridges)
            for names in (_BRIDGE_FIELDS, _TUNNEL_FIELDS)
        )
        tunnels &= ~bridges
        # Nothing says which part of these is the span.
        are_merged = roads_where(network, _MERGED_FIELDS, lambda cell: len(listed(cell)) > 1)
        self.merged = (bridges | tunnels) & are_merged & (flood_bridges is None)
        self._bridges, tunnels = bridges & ~self.merged, tunnels & ~self.merged
        runs = road_components(network, tunnels)
        self.underpasses = tunnels.copy()
        if tunnels.any():  # measuring may project the whole map
            metres = np.bincount(runs, lines.lengths()[: len(tunnels)] * tunnels)
            self.underpasses &= metres[runs] <= UNDERPASS
        tunnels &= ~self.underpasses
        self.spans = self._bridges | tunnels  # which the water along them does not close
        self._runs = road_components(network, self._bridges)
        self._locations = len(network.locations)
        self.heads = np.unique(self._ends_on_land(self._bridges).locations)
        self._mouths = self._ends_on_land(tunnels)

    def roads_at_heads(self) -> RoadEnds:
        """Return the roads that end where a bridge does, each with that location."""
        roads, sides = np.nonzero(np.isin(self._ends, self.heads))
        return RoadEnds(roads, self._ends[roads, sides])

    def water_from_ends(self, at_heads: RoadEnds, has_span: Flags, is_wet: Flags) -> RoadEnds:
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
        pairs = zip(at_heads, self._mouths, strict=True)
        return RoadEnds(*(np.concatenate([near[is_on_land], own]) for near, own in pairs))

    def _ends_on_land(self, are_spans: Flags) -> RoadEnds:
        """Return the ends of those roads at which they meet another kind of road, or none."""
        spans, others = (
            np.bincount(self._ends[which].ravel(), minlength=self._locations)
            for which in (are_spans, ~are_spans)
        )
        roads, sides = np.nonzero(((others > 0) | (spans == 1))[self._ends] & are_spans[:, None])
        return RoadEnds(roads, self._ends[roads, sides])


def knows_bridges(network: Network) -> bool:
    """Tell whether any field of the map says which roads are bridges."""
    return any(folded(name) in _BRIDGE_FIELDS for name in network.fields)


def _is_off_the_ground(cell: str) -> bool:
    return any(meaning(value) not in _AT_GRADE for value in listed(cell))
