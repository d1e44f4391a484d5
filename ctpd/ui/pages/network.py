"""A map packed for a page, where `network.js` unpacks it."""

import math
from collections import Counter
from typing import Any

import numpy as np

from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.ui import text
from ctpd.ui.map.layout import Points, positions

_UNITS = 2_000_000  # across the drawing; on a map of 100 km, one is 5 cm
_METRES_IN_A_DEGREE = 111_195  # of latitude


def pack_network(instance: Instance) -> dict[str, Any]:
    """Lines are whole steps from point to point, which are short and so compress well."""
    network = instance.network
    points = _drawn_points(instance)
    places = [complex(x, y) for x, y in points.tolist()]
    lines = _lines(network, places)
    flat = np.array([point for line in lines for point in line], dtype=np.complex128).round()
    names = network.road_names or ("",) * len(network.roads)
    return {
        "places": [
            [text.plain(name), *((None, None) if math.isnan(x) else (round(x), round(y)))]
            for name, (x, y) in zip(network.locations, points.tolist(), strict=False)
        ],
        "roads": [
            [a, b, text.plain(names[at]), _cost(network, at), p, int(network.is_one_way(at))]
            for at, (a, b, _, p) in enumerate(network.roads)
        ],
        "sizes": [len(line) for line in lines],
        "steps": np.diff(flat, prepend=0).view(np.float64).astype(np.int64).tolist(),
        "metres_per_unit": _metres_per_unit(instance, points),
        "attribution": network.attribution and text.plain(network.attribution),
    }


def _drawn_points(instance: Instance) -> Points:
    """The locations and then the roads' bends, with y down."""
    network = instance.network
    if network.coordinates and network.shapes:
        bends = (bend for shape in network.shapes for bend in shape)
        instance = instance.with_network(coordinates=(*network.coordinates, *bends))
    return positions.__wrapped__(instance) * (_UNITS, -_UNITS)


def _lines(network: Network, points: list[complex]) -> list[list[complex]]:
    """By road; empty for one that is left off the drawing."""
    lines: list[list[complex]] = []
    straight: Counter[tuple[int, int]] = Counter()
    next_bend, loop_size = len(network.locations), _UNITS / (8 * math.sqrt(len(network.locations)))
    for number, road in enumerate(network.roads):
        count = len(network.shapes[number]) if network.coordinates and network.shapes else 0
        bends, next_bend = points[next_bend : next_bend + count], next_bend + count
        one, other = points[road.end_a], points[road.end_b]
        if road.dropped or math.isnan(one.real):
            lines.append([])
            continue
        if not bends:
            pair = min(road[:2]), max(road[:2])
            bends = _bow(points[pair[0]], points[pair[1]], straight[pair], loop_size)
            bends = bends if pair[0] == road.end_a else bends[::-1]
            straight[pair] += 1
        lines.append([one, *bends, other])
    return lines


def _bow(one: complex, other: complex, earlier: int, loop_size: float) -> list[complex]:
    """Bends that show a loop, or set a road apart from earlier straight ones between its ends."""
    if one == other:
        return [one + loop_size * 1j**earlier * turn for turn in (0.6 + 0.4j, 1, 0.6 - 0.4j)]
    if not earlier:
        return []
    aside = 0.1j * (-1) ** earlier * ((earlier + 1) // 2)
    return [one + (other - one) * (along + aside) for along in (0.25, 0.75)]


def _cost(network: Network, road: int) -> str:
    there, back = network.roads[road].cost, network.reverse_cost(road)
    return text.cost(there) + ("" if back in (there, math.inf) else f", and {text.cost(back)} back")


def _metres_per_unit(instance: Instance, points: Points) -> float | None:
    """From the locations' spread in latitude, which the drawing keeps in proportion."""
    if not (instance.geographic and instance.coordinates):
        return None
    degrees = np.ptp([latitude for _, latitude in instance.coordinates])
    units = np.ptp(points[: len(instance.locations), 1])
    return float(degrees * _METRES_IN_A_DEGREE / units) if units else None
