"""The steps from a draft to a settled map, in their order."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from ctpd.formats.blocking.chances import apply_blocking
from ctpd.formats.blocking.hazards import add_hazards
from ctpd.formats.building import checked_map, gives_up_by_default, point_out_dropped_roads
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
from ctpd.formats.trips.flags import trip_on
from ctpd.formats.trips.pieces import point_out_pieces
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
    """Applies all the options but those of the trip."""
    is_directed = draft.directed  # as the map says of itself
    if not draft.is_settled:
        unpack_other_tags(draft)
        if is_directed:
            join_numbered_arcs(draft)
        draft.directed |= bool(options.directed)
        read_directions(draft)
    by_default = is_directed and gives_up_by_default(draft)
    has_own_chances = options.one_chance is None and any(road.p_blocked for road in draft.roads)
    _settle_roads(draft, options)

    def finished() -> SettledMap:
        if options.adds_hazards:
            add_hazards(draft, options)
        settled = checked_map(draft)
        point_out_dropped_roads(draft)
        return settled

    def closing_centroids(ends: set[str | None]) -> SettledMap:
        _leave_out_connectors(draft, draft.centroids - ends)
        return finished()

    settled = replace(
        checked_map(draft) if draft.centroids else finished(),
        has_own_chances=has_own_chances,
        gives_up_by_default=by_default,
        centroids=draft.centroids,
        closing_centroids=closing_centroids if draft.centroids else None,
    )
    if options.directed:
        point_out_directions(settled)
    point_out_pieces(settled, draft.why_apart)
    return settled


def _settle_roads(draft: Draft, options: ReadOptions) -> None:
    if options.directed is not None:
        draft.directed = options.directed
    if box := options.box:
        cut_to_box(draft, box)
    if options.sets_chances:
        apply_blocking(draft, options)
    join_opposite_arcs(draft, options.opposite_arcs)
    if options.opposite_arcs != "keep" and not draft.is_settled:
        point_out_copies(draft)
    if not draft.directed:
        make_two_way(draft)


def _leave_out_connectors(draft: Draft, closed: frozenset[str]) -> None:
    lines = [road.line for road in draft.roads if not closed.isdisjoint(road[:2])]
    draft.keep_roads([at for at, road in enumerate(draft.roads) if closed.isdisjoint(road[:2])])
    draft.tell("roads that were left out, since no trip may pass through a zone", lines)
