"""Cutting roads at the points where a trip begins or ends.

Each cut adds a location and a road after the network's own, so all others keep their numbers, and
meet the same floods. A road is as likely to be open from end to end as it was, and its chance goes
to the pieces on which its water lies.
"""

from array import array
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ctpd.model.columns import Floats, Lines, Points
from ctpd.model.hazards import (
    Hazard,
    Scenario,
    WetParts,
    packed_parts,
    parts_of,
    wet_rows,
    with_values,
)
from ctpd.model.network import Network
from ctpd.model.turns import Ban

_FLOODED = 0.5  # the chance of a block at which a place counts as under water


class Cut(NamedTuple):
    """A point within a road, which becomes a location."""

    road: int
    along: float  # the share of the road's length from its end_a
    bends: int  # how many of the road's come before it
    x: float
    y: float
    name: str


class Piece(NamedTuple):
    """A road's part between two of its cuts or ends."""

    road: int  # its own number. The piece that is likeliest to be blocked has the whole road's
    end_a: int
    end_b: int
    first: float  # the shares of the whole road's length at its ends
    last: float
    bends: slice  # among the whole road's


def cut_network(network: Network, cuts: Sequence[Cut]) -> Network:
    """Return the network with its roads cut at those points, which are in order."""
    if not cuts:
        return network
    by_road = pieces_of(network, cuts)
    listed = [(whole, piece) for whole, own in by_road.items() for piece in own]
    wholes, numbers = [whole for whole, _ in listed], [piece.road for _, piece in listed]
    added = [
        whole for whole, piece in sorted(listed, key=lambda e: e[1].road) if piece.road != whole
    ]

    def column(values: NDArray[Any], of_pieces: ArrayLike) -> NDArray[Any]:
        extended = np.append(values, values[added])
        extended[numbers] = of_pieces
        return extended

    shares = np.array([piece.last - piece.first for _, piece in listed])
    chances = [
        share_among(own, network.p_blocked.item(whole), parts_of(network.wet_parts, whole))
        for whole, own in by_road.items()
    ]
    names, back = network.road_names, network.reverse_costs
    assert network.coordinates is not None
    return replace(
        network,
        locations=network.locations.extended(cut.name for cut in cuts),
        end_a=column(network.end_a, [piece.end_a for _, piece in listed]),
        end_b=column(network.end_b, [piece.end_b for _, piece in listed]),
        costs=column(network.costs, network.costs[wholes] * shares),
        reverse_costs=None if back is None else column(back, back[wholes] * shares),
        p_blocked=column(network.p_blocked, np.concatenate(chances)),
        wet_parts=_cut_parts(network.wet_parts, by_road),
        hazards=tuple(
            Hazard(each.name, tuple(_cut_scenario(s, cuts, by_road) for s in each.scenarios))
            for each in network.hazards
        ),
        turn_bans=tuple(_cut_ban(network, ban, by_road) for ban in network.turn_bans),
        coordinates=Points(np.vstack([network.coordinates.xy, [(c.x, c.y) for c in cuts]])),
        shapes=network.shapes and _cut_shapes(network.shapes, listed),
        road_names=names and names.extended(names[whole] for whole in added),
        fields={name: field.with_copies(added) for name, field in network.fields.items()},
    )


def pieces_of(network: Network, cuts: Sequence[Cut]) -> dict[int, list[Piece]]:
    """Return the pieces of each road that is cut, from its end_a on."""
    by_road, roads = {}, len(network.roads)
    for whole, group in groupby(enumerate(cuts, len(network.locations)), lambda e: e[1].road):
        end_a, end_b, _, _ = network.roads[whole]
        points = [(location, cut.along, cut.bends) for location, cut in group]
        pairs = pairwise([(end_a, 0.0, 0), *points, (end_b, 1.0, None)])
        by_road[whole] = [
            Piece(whole, a, b, first, last, slice(low, high))
            for (a, first, low), (b, last, high) in pairs
        ]
    for whole, risks in _risks(network, by_road).items():
        own = by_road[whole]
        for place in np.delete(np.arange(len(own)), risks.argmax()).tolist():
            own[place], roads = own[place]._replace(road=roads), roads + 1
    return by_road


def _risks(network: Network, by_road: dict[int, list[Piece]]) -> dict[int, Floats]:
    """Return for each cut road the number of causes that are expected to block each piece."""
    risks = {
        whole: share_among(own, network.p_blocked.item(whole), parts_of(network.wet_parts, whole))
        for whole, own in by_road.items()
    }
    for scenario in (each for hazard in network.hazards for each in hazard.scenarios):
        for whole, chances in _scenario_chances(scenario, by_road).items():
            risks[whole] += scenario.weight * chances
    return risks


def share_among(pieces: Sequence[Piece], chance: float, parts: Floats) -> Floats:
    """Return the pieces' chances, at which they are all open as often as their road is.

    They share its hazard, -ln(1 - p), by that of the worst water on each. Where the road's wet
    `parts` are not known, they share it by length. If it is sure to be blocked, each has its own.
    """
    firsts, lasts = np.array([(piece.first, piece.last) for piece in pieces]).T
    is_on_it = (parts[:, 1:2] <= lasts) & (parts[:, 2:3] >= firsts)
    worst = (is_on_it * parts[:, 3:]).max(axis=0, initial=0.0)
    if chance == 1:
        return worst if worst.max() == 1 else np.ones(len(pieces))
    if worst.max() == 0:
        weights = lasts - firsts
    else:
        weights = 1.0 * (worst == 1) if worst.max() == 1 else -np.log1p(-worst)
    # Rounded, so that an identity does not hang on how a processor rounds a logarithm.
    return np.asarray((0.0 - np.expm1(np.log1p(-chance) * weights / weights.sum())).round(12))


def _scenario_chances(scenario: Scenario, by_road: dict[int, list[Piece]]) -> dict[int, Floats]:
    """Return the pieces' chances in a scenario, for each cut road that it may block."""
    return {
        whole: share_among(by_road[whole], chance, parts_of(scenario.wet_parts, whole))
        for whole, chance in _among(scenario.roads, scenario.chances, by_road).items()
    }


def _among(
    roads: "array[int]", values: "array[float]", by_road: dict[int, list[Piece]]
) -> dict[int, float]:
    places = np.flatnonzero(np.isin(roads, list(by_road))).tolist()
    return {roads[at]: values[at] for at in places}


def _cut_scenario(
    scenario: Scenario, cuts: Sequence[Cut], by_road: dict[int, list[Piece]]
) -> Scenario:
    """Return the scenario with the pieces' chances and depths, and the cuts that it floods."""
    shared = _scenario_chances(scenario, by_road)
    chances = {
        piece.road: chance
        for whole, own in shared.items()
        for piece, chance in zip(by_road[whole], own.tolist(), strict=True)
    }
    # A piece is taken to be as deep as its road, unless the water is known to be elsewhere.
    depths = {
        piece.road: depth if chances.get(piece.road, 1) else 0.0
        for whole, depth in _among(scenario.wet_roads, scenario.depths, by_road).items()
        for piece in by_road[whole]
    }
    if not (chances or depths):
        return scenario
    whole_chances = _among(scenario.roads, scenario.chances, by_road)
    flooded = [
        cut.name
        for cut in cuts
        if cut.road in shared and _chance_at(scenario, cut, whole_chances[cut.road]) >= _FLOODED
    ]
    roads, all_chances = with_values(scenario.roads, scenario.chances, chances)
    wet_roads, all_depths = with_values(scenario.wet_roads, scenario.depths, depths)
    return replace(
        scenario,
        roads=roads,
        chances=all_chances,
        wet_roads=wet_roads,
        depths=all_depths,
        flooded_locations=scenario.flooded_locations.extended(flooded),
        wet_parts=_cut_parts(scenario.wet_parts, by_road),
    )


def _chance_at(scenario: Scenario, cut: Cut, road_chance: float) -> float:
    """Return the chance of a block that the water at a cut would give a road."""
    parts = parts_of(scenario.wet_parts, cut.road)
    if len(parts):
        is_here = (parts[:, 1] <= cut.along) & (parts[:, 2] >= cut.along)
        return float(parts[is_here, 3].max(initial=0.0))
    # A road with no parts is wet all along, unless the scenario knows of no places at all.
    return road_chance if scenario.flooded_locations else 0.0


def _cut_parts(parts: WetParts, by_road: dict[int, list[Piece]]) -> WetParts:
    """Return the wet parts, with those of the cut roads given to their pieces."""
    rows = wet_rows(parts)
    is_cut = np.isin(rows[:, 0], list(by_road))
    if not is_cut.any():
        return parts
    moved = []
    for whole, first, last, chance in rows[is_cut].tolist():
        for piece in by_road[int(whole)]:
            if first <= piece.last and last >= piece.first:
                ends = (np.array([first, last]) - piece.first) / (piece.last - piece.first)
                moved.append((piece.road, *ends.clip(0, 1), chance))
    return packed_parts(np.vstack([rows[~is_cut], np.reshape(moved, (-1, 4))]))


def _cut_ban(network: Network, ban: Ban, by_road: dict[int, list[Piece]]) -> Ban:
    """Return a ban over the pieces. Of its first and last roads, only the nearest piece counts."""
    if by_road.keys().isdisjoint(ban[1:]):
        return ban
    location, runs = ban[0], []
    for road in ban[1:]:
        end_a, end_b, _, _ = network.roads[road]
        own = by_road.get(road) or [Piece(road, end_a, end_b, 0.0, 1.0, slice(0))]
        if location == end_a:
            runs.append([(piece.end_a, piece.road) for piece in own])
        else:
            runs.append([(piece.end_b, piece.road) for piece in reversed(own)])
        location = end_a + end_b - location
    legs = [runs[0][-1], *(leg for run in runs[1:-1] for leg in run), runs[-1][0]]
    return legs[0][0], *(road for _, road in legs)


def _cut_shapes(shapes: Lines, listed: list[tuple[int, Piece]]) -> Lines:
    return shapes.with_lines({piece.road: shapes[whole][piece.bends] for whole, piece in listed})
