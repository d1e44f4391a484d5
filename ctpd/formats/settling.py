"""The steps from a draft to a settled map, in their order."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ctpd.formats.building import checked_map, point_out_dropped_roads
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.roads.boxes import cut_to_box
from ctpd.formats.roads.directions import (
    join_numbered_arcs,
    make_two_way,
    point_out_directions,
    read_directions,
)
from ctpd.formats.roads.osm_exports import unpack_other_tags
from ctpd.formats.roads.streets import join_opposite_arcs, point_out_copies
from ctpd.formats.settled import SettledMap
from ctpd.formats.trip_flags import trip_on
from ctpd.geo.connectivity import pieces
from ctpd.model.instance import Instance


@contextmanager
def uncollected() -> Iterator[None]:
    """A city is millions of objects that all stay, so a search for cycles only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def complete(draft: Draft, options: ReadOptions, **needs: bool) -> Instance:
    """Applies the options. See `trip_on` for what may be needed."""
    return trip_on(settle(draft, options), options, **needs)


@uncollected()
def settle(draft: Draft, options: ReadOptions) -> SettledMap:
    """Applies the options for reading the map."""
    is_directed = draft.directed  # as the map says of itself
    if not draft.is_settled:
        unpack_other_tags(draft)
        if is_directed:
            join_numbered_arcs(draft)
        draft.directed |= bool(options.directed)
        read_directions(draft)
    _settle_roads(draft, options)
    settled = checked_map(draft)
    if options.one_chance is None:
        point_out_dropped_roads(draft)
    if options.directed:
        point_out_directions(settled)
    _point_out_pieces(settled, draft.why_apart)
    return settled


def _point_out_pieces(settled: SettledMap, why_apart: str) -> None:
    """Note a map of which over a tenth is cut off, if a reader chose how its roads meet."""
    if not why_apart:
        return
    sizes = np.bincount(pieces(settled.network, all_open=True))
    sizes = sizes[sizes > 1]
    if len(sizes) and sizes.max() < 0.9 * sizes.sum():
        settled.note(
            f"the map is in {len(sizes)} pieces, and the largest has {sizes.max()} of its"
            f" {sizes.sum()} locations. {why_apart}"
        )


def _settle_roads(draft: Draft, options: ReadOptions) -> None:
    if options.directed is not None:
        draft.directed = options.directed
    if box := options.box:
        cut_to_box(draft, box)
    join_opposite_arcs(draft, options.opposite_arcs)
    if options.opposite_arcs != "keep" and not draft.is_settled:
        point_out_copies(draft)
    if not draft.directed:
        make_two_way(draft)
