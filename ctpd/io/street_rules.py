"""The rules of a built network that span several roads: turn bans, and areas for access only."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ctpd.geo.connectivity import pieces, road_components
from ctpd.io.edges import EdgeTable
from ctpd.io.fields import listed, whole_number
from ctpd.model.columns import Field, Flags
from ctpd.model.network import ACCESS_ONLY, Network
from ctpd.model.turns import Ban
from ctpd.streets.restrictions import turn_bans


def with_turn_bans(network: Network, table: EdgeTable) -> Network:
    """Return the table's network with the bans that it states, and those of its restrictions."""
    bans = [_numbered(network, table, *ban) for ban in table.turn_bans]
    if table.restrictions and table.way_field in network.fields:
        all_open = replace(network, p_blocked=np.zeros(len(network.roads)), hazards=())
        found, misfits = turn_bans(all_open, _roads_by_way(network, table), table.restrictions)
        bans += found
        if misfits:
            words = f"Turn restrictions whose roads do not meet are left out ({misfits:,})."
            network = replace(network, assumptions=(*network.assumptions, words))
    return replace(network, turn_bans=tuple(bans)) if bans else network


def _numbered(network: Network, table: EdgeTable, origin: str, roads: tuple[int, ...]) -> Ban:
    """Return a stated ban by its location's number. Refuse one whose roads are no path."""
    location = first = network.numbers.get(origin, -1)
    for road in roads:
        ends = network.roads[road][:2]
        if location not in ends:
            raise table.error(
                f"the roads {[*roads]} of a turn ban make no path from {origin!r:.60}"
            )
        location = sum(ends) - location
    return first, *roads


def _roads_by_way(network: Network, table: EdgeTable) -> dict[str, list[int]]:
    """Return the roads of each of the ways that the table's restrictions name."""
    named = {way for each in table.restrictions for ways in each.all_ways for way in ways}
    field, roads = network.fields[table.way_field], defaultdict(list)
    ways = [
        [way] if way.isdecimal() else [whole_number(each) or each for each in listed(way)]
        for way in field.values
    ]
    for road, code in zip(field.roads.tolist(), field.codes.tolist(), strict=True):
        for way in ways[code]:
            if way in named:
                roads[way].append(road)
    return dict(roads)


def with_enclosed_roads(network: Network) -> Network:
    """Mark as for access only the public roads that lie behind such roads, as within an estate.

    A trip may then pass the gate to reach them, and has no short cut by way of them.
    """
    is_marked = np.zeros(len(network.roads), bool)
    is_marked[network.access_only] = True
    if not is_marked.any():
        return network
    is_main = _in_main_part(network, is_marked)
    is_behind = is_marked | ~(is_main[network.end_a] & is_main[network.end_b])
    areas = road_components(network, is_behind, through=~is_main)
    roads = np.flatnonzero(np.isin(areas, areas[is_marked])).tolist()
    field = Field.sparse(len(network.roads), dict.fromkeys(roads, "yes"))
    return replace(network, fields={**network.fields, ACCESS_ONLY: field})


def _in_main_part(network: Network, is_marked: Flags) -> Flags:
    """Tell which locations are in the largest part of their piece of the map by public roads.

    Its locations must lead to each other, unless one-way roads leave no such part of any size.
    """
    public = replace(network, p_blocked=is_marked.astype(float), hazards=())
    whole = pieces(network, all_open=True)
    is_weak, is_strong = (
        _in_largest(pieces(public, strong=strong), whole) for strong in (False, True)
    )
    is_most = 2 * np.bincount(whole, is_strong) > np.bincount(whole, is_weak)
    return np.where(is_most[whole], is_strong, is_weak)


def _in_largest(parts: NDArray[np.int32], whole: NDArray[np.int32]) -> Flags:
    """Tell which locations are in the largest of the parts within their piece of the whole."""
    largest = np.empty(whole.max() + 1, int)
    by_size = np.argsort(np.bincount(parts)[parts], kind="stable")
    largest[whole[by_size]] = parts[by_size]  # the last is the one that stays
    return np.asarray(parts == largest[whole])
