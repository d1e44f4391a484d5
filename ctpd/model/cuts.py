"""Cutting roads at the points where a trip begins or ends.

Each cut adds a location and a road after the network's own, so all others keep their numbers, and
meet the same floods. A road is as likely to be open from end to end as it was, and its chance goes
to the pieces on which its water lies.
"""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress, groupby, pairwise, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ctpd.model.columns import Flags, Floats, Lines, Points
from ctpd.model.hazards import (
    FLOODED,
    Hazard,
    Scenario,
    WetParts,
    packed_parts,
    wet_rows,
    with_values,
)
from ctpd.model.network import Network
from ctpd.model.turns import Ban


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
    chances = [*_own_chances(network, by_road).values()]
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
        turn_bans=tuple(
            each for ban in network.turn_bans for each in _cut_bans(network, ban, by_road)
        ),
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
    risks = _own_chances(network, by_road)
    for scenario in (each for hazard in network.hazards for each in hazard.scenarios):
        for whole, chances in _scenario_chances(scenario, by_road).items():
            risks[whole] += scenario.weight * chances
    return risks


def share_among(
    roads: NDArray[np.int64], spans: Floats, chances: Floats, parts: WetParts
) -> Floats:
    """Return the chances of some pieces, at which they are all open as often as their road is.

    Each piece has its road, its `spans` as two shares of that road's length, and that road's
    chance. Those of one cutting of a road are in a row. They share its hazard, -ln(1 - p), by that
    of the worst water on each, or by length where its wet `parts` are not known. If it is sure to
    be blocked, each has its own.
    """
    (firsts, lasts), worst = spans.T, _worst_water(roads, spans, parts)
    begins = np.flatnonzero(firsts == 0)
    cutting = np.cumsum(firsts == 0) - 1
    worst_of_all = np.maximum.reduceat(worst, begins)[cutting]
    with np.errstate(divide="ignore", invalid="ignore"):  # where a chance is 1
        known = [worst_of_all == 0, worst_of_all == 1]
        weights = np.select(known, [lasts - firsts, 1.0 * (worst == 1)], -np.log1p(-worst))
        hazards = np.log1p(-chances) * weights / np.add.reduceat(weights, begins)[cutting]
    # Rounded, so that an identity does not hang on how a processor rounds a logarithm.
    shared = (0.0 - np.expm1(hazards)).round(12)
    return np.where(chances < 1, shared, np.where(worst_of_all == 1, worst, 1.0))


def are_under_water(scenario: Scenario, roads: NDArray[np.int64], along: Floats) -> Flags:
    """Tell which points within roads lie in water of the scenario that would stop a car."""
    chances = scenario.chances_of(roads)
    # A road with no parts is wet all along, unless the scenario knows of no places at all.
    here = np.where(
        np.isin(roads, wet_rows(scenario.wet_parts)[:, 0]),
        _worst_water(roads, np.column_stack([along, along]), scenario.wet_parts),
        chances * bool(scenario.flooded_locations),
    )
    return np.asarray((chances > 0) & (here >= FLOODED))


def _worst_water(roads: NDArray[np.int64], spans: Floats, parts: WetParts) -> Floats:
    """Return the highest chance among the wet parts that touch each span of a road."""
    rows, worst = wet_rows(parts), np.zeros(len(roads))
    firsts, ends = rows[:, 0].searchsorted([roads, roads + 1])
    for step in range((ends - firsts).max(initial=0)):
        own = np.flatnonzero(firsts + step < ends)
        _, low, high, chances = rows[firsts[own] + step].T
        touches = (low <= spans[own, 1]) & (high >= spans[own, 0])
        worst[own] = np.maximum(worst[own], touches * chances)
    return worst


def _own_chances(network: Network, by_road: dict[int, list[Piece]]) -> dict[int, Floats]:
    """Return the pieces' chances by their own cause, for each cut road."""
    chances = {whole: network.p_blocked.item(whole) for whole in by_road}
    return _shared_out(chances, network.wet_parts, by_road)


def _scenario_chances(scenario: Scenario, by_road: dict[int, list[Piece]]) -> dict[int, Floats]:
    """Return the pieces' chances in a scenario, for each cut road that it may block."""
    chances = _among(scenario.roads, scenario.chances, by_road)
    return _shared_out(chances, scenario.wet_parts, by_road)


def _shared_out(
    chances: dict[int, float], parts: WetParts, by_road: dict[int, list[Piece]]
) -> dict[int, Floats]:
    """Share each road's chance among its pieces."""
    if not chances:
        return {}
    counts = [len(by_road[whole]) for whole in chances]
    spans = np.array([(piece.first, piece.last) for whole in chances for piece in by_road[whole]])
    roads, of_roads = np.repeat([*chances], counts), np.repeat([*chances.values()], counts)
    shared = share_among(roads, spans, of_roads, parts)
    return dict(zip(chances, np.split(shared, np.cumsum(counts)[:-1]), strict=True))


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
    points = np.array([cut.road for cut in cuts]), np.array([cut.along for cut in cuts])
    flooded = [cut.name for cut in compress(cuts, are_under_water(scenario, *points))]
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


def _cut_bans(network: Network, ban: Ban, by_road: dict[int, list[Piece]]) -> Iterator[Ban]:
    """Yield a ban over the pieces, for each way round its loops.

    Of its first and last roads, only the nearest piece counts.
    """
    if by_road.keys().isdisjoint(ban[1:]):
        yield ban
        return
    location, choices = ban[0], []
    for road in ban[1:]:
        end_a, end_b, _, _ = network.roads[road]
        own = by_road.get(road) or [Piece(road, end_a, end_b, 0.0, 1.0, slice(0))]
        there = [(piece.end_a, piece.road) for piece in own]
        back = [(piece.end_b, piece.road) for piece in reversed(own)]
        is_two_way_loop = end_a == end_b and not network.is_one_way(road)
        choices.append([there, back] if is_two_way_loop else [there if location == end_a else back])
        location = end_a + end_b - location
    for runs in product(*choices):
        legs = [runs[0][-1], *(leg for run in runs[1:-1] for leg in run), runs[-1][0]]
        yield legs[0][0], *(road for _, road in legs)


def _cut_shapes(shapes: Lines, listed: list[tuple[int, Piece]]) -> Lines:
    return shapes.with_lines({piece.road: shapes[whole][piece.bends] for whole, piece in listed})
