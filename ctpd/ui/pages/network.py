"""A map packed for a page, where `network.js` unpacks it."""

import math
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from ctpd.geo.systems import DEGREES
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.model.units import format_cost
from ctpd.streets.directions import street_name
from ctpd.ui import text
from ctpd.ui.scene import Points, RoadLines, positions, road_lines

_UNITS = 2_000_000  # across the drawing; on a map of 100 km, one is 5 cm
_METRES_IN_A_DEGREE = 111_195  # of latitude


def pack_network(instance: Instance) -> dict[str, Any]:
    """Return the map as JSON. A line is whole steps from point to point, which compress well."""
    network, points = instance.network, place_locations(instance)
    lines = _lines(network, road_lines(_as_drawn(instance)).moved(_in_units))
    flat = np.array([point for line in lines for point in line], dtype=np.complex128).round()
    roads = zip(network.roads, network.blockage.marginals, strict=True)
    return {
        "places": [
            [text.plain(name), *((None, None) if math.isnan(x) else (round(x), round(y)))]
            for name, (x, y) in zip(network.locations, points.tolist(), strict=True)
        ],
        "roads": [
            [
                a,
                b,
                text.plain(street_name(network, at)),
                _cost(network, at),
                _brief(chance) if network.hazards else chance,
                network.is_one_way(at),
            ]
            for at, ((a, b, *_), chance) in enumerate(roads)
        ],
        "sizes": [len(line) for line in lines],
        "steps": np.diff(flat, prepend=0).view(np.float64).astype(np.int64).tolist(),
        "metres_per_unit": _metres_per_unit(instance, points),
        "attribution": network.attribution and text.plain(network.attribution),
    }


def place_locations(instance: Instance) -> Points:
    """Return each location's point on a page's map, which is NaN if it is left off."""
    return _in_units(positions(_as_drawn(instance)))


def place_points(instance: Instance, xy: Points) -> Points:
    """Return where points in the network's coordinates lie on a page's map."""
    assert instance.network.coordinates
    known, drawn = instance.network.coordinates.xy, place_locations(instance)
    steps = np.vstack([known, xy]) - known[0]
    if instance.geographic:
        steps[:, 0] = DEGREES.wrapped(steps[:, 0]) * math.cos(math.radians(known[0, 1]))
    scale = np.ptp(drawn, axis=0).max() / (np.ptp(steps[: len(known)], axis=0).max() or 1.0)
    placed: Points = drawn[0] + steps[len(known) :] * (scale, -scale)
    return placed


def _as_drawn(instance: Instance) -> Instance:
    """Drop the start, which would set the projection, so that trips can share one drawing."""
    return replace(instance, start=0) if instance.coordinates else instance


def _brief(chance: float) -> float:
    """Round a chance to the digits that a page shows. Only a certainty becomes 0 or 1."""
    return min(max(round(chance, 4), 0.0001), 0.9999) if 0 < chance < 1 else chance


def _in_units(points: Points) -> Points:
    return points * (_UNITS, -_UNITS)  # a page's y runs down


def _lines(network: Network, drawn: RoadLines) -> list[list[complex]]:
    """Return each road's line, which is empty for one that is left off the drawing."""
    points = (drawn.points[:, 0] + 1j * drawn.points[:, 1]).tolist()
    lines: list[list[complex]] = [points[start:end] for start, end in pairwise(drawn.starts)]
    straight: Counter[tuple[int, ...]] = Counter()
    loop_size = _UNITS / (8 * math.sqrt(len(network.locations)))
    for road, line in zip(network.roads, lines, strict=True):
        if road.dropped or math.isnan(line[0].real):
            line.clear()
        elif len(line) == 2:
            order = 1 if road.end_a <= road.end_b else -1
            ends, (one, other) = road[:2][::order], line[::order]
            line[1:1] = _bow(one, other, straight[ends], loop_size)[::order]
            straight[ends] += 1
    return lines


def _bow(one: complex, other: complex, earlier: int, loop_size: float) -> list[complex]:
    """Return bends that show a loop, or set a road apart from earlier ones between its ends."""
    if one == other:
        return [one + loop_size * 1j**earlier * turn for turn in (0.6 + 0.4j, 1, 0.6 - 0.4j)]
    if not earlier:
        return []
    aside = 0.1j * (-1) ** earlier * ((earlier + 1) // 2)
    return [one + (other - one) * (along + aside) for along in (0.25, 0.75)]


def _cost(network: Network, road: int) -> str:
    there, back = network.costs.item(road), network.reverse_cost(road)
    words = format_cost(there, network.unit)
    if back not in (there, math.inf):
        words += f", and {format_cost(back, network.unit)} back"
    return words if network.unit else f"Cost {words}"


def _metres_per_unit(instance: Instance, points: Points) -> float | None:
    """Find the scale from the locations' spread in latitude, which the drawing keeps true."""
    if not (instance.geographic and instance.coordinates):
        return None
    degrees = np.ptp([latitude for _, latitude in instance.coordinates])
    units = np.ptp(points[:, 1])
    return float(degrees * _METRES_IN_A_DEGREE / units) if units else None
