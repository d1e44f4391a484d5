"""The map that rollouts run on: no blocked roads, and shortcuts for most guaranteed ones.

Nothing is ever learnt or decided at a location whose roads are all guaranteed. So it can give way
to shortcuts between its neighbours, and every trip costs what it did.
"""

from collections import deque
from itertools import combinations
from weakref import WeakKeyDictionary

import numpy as np

from ctpd.graph.compiled import Roadmap, roadmap_of
from ctpd.model.belief import BLOCKED, Belief
from ctpd.model.instance import Instance

_MOST_NEIGHBOURS = 6  # with more, the shortcuts all but always outnumber the roads

Network = list[dict[int, float]]  # by location: the length of the way to each neighbour

_cores: WeakKeyDictionary[Instance, Roadmap] = WeakKeyDictionary()


def optimistic_roadmap(belief: Belief) -> Roadmap:
    core = core_of(belief.instance)
    return core.keeping(np.frombuffer(belief.status, np.uint8)[core.road] != BLOCKED)


def core_of(instance: Instance) -> Roadmap:
    """Locations keep their numbers. Those that gave way have no arcs."""
    if instance not in _cores:
        _cores[instance] = _build(instance)
    return _cores[instance]


def _build(instance: Instance) -> Roadmap:
    roadmap = roadmap_of(instance)
    uncertain = np.array([0 < road.p_blocked < 1 for road in instance.roads], bool)[roadmap.road]
    needed = {instance.start, instance.goal, *roadmap.tail[uncertain].tolist()}
    if uncertain.all() or len(needed) == roadmap.locations:
        return roadmap
    guaranteed = roadmap.keeping(~uncertain)
    network = _network_of(guaranteed)
    _bypass_all(network, needed)
    # A shortcut needs the number of some road that is always open, and any will do.
    rows = [
        (one, other, guaranteed.road[0], length)
        for one, neighbours in enumerate(network)
        for other, length in neighbours.items()
        if one < other
    ]
    rows += [
        (road.end_a, road.end_b, number, road.cost / roadmap.unit)
        for number, road in instance.usable_roads()
        if road.p_blocked
    ]
    table = np.array(rows, np.float64).reshape(-1, 4)
    return roadmap.with_roads(table[:, :2].astype("i8"), table[:, 2].astype("i8"), table[:, 3])


def _network_of(roadmap: Roadmap) -> Network:
    network: Network = [{} for _ in range(roadmap.locations)]
    arcs = zip(roadmap.tail.tolist(), roadmap.head.tolist(), roadmap.length.tolist(), strict=True)
    for tail, head, length in arcs:
        if tail < head:
            _join(network, tail, head, length)
    return network


def _join(network: Network, one: int, other: int, length: float) -> None:
    network[one][other] = network[other][one] = min(length, network[one].get(other, length))


def _bypass_all(network: Network, needed: set[int]) -> None:
    """Takes out every location that can go without adding to the number of roads."""
    pending = deque(sorted(range(len(network)), key=lambda location: len(network[location])))
    while pending:
        location = pending.popleft()
        neighbours = network[location]
        if location in needed or len(neighbours) > _MOST_NEIGHBOURS:
            continue
        pairs = list(combinations(neighbours, 2))
        if sum(other not in network[one] for one, other in pairs) <= len(neighbours):
            for one, other in pairs:
                _join(network, one, other, neighbours[one] + neighbours[other])
            for neighbour in neighbours:
                del network[neighbour][location]
            pending += neighbours
            network[location] = {}
