"""Time a decision on published street maps, which lie in `roads` beside the graphs' folder."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

import numpy as np

from benchmarks.programs import Line
from benchmarks.trips import figure, milliseconds_on, queries_along
from ctpd import Instance
from ctpd.io import files
from ctpd.io.options import ReadOptions, RoadOptions
from ctpd.model.paths import shortest_paths
from ctpd.policies.hop import Hop
from ctpd.policies.oro import Oro
from ctpd.policies.uct.policy import Ucto
from ctpd.trips.making import TripOptions, make_trip

_POLICIES = Hop(), Oro(), Ucto()
_SHORT_TRIP = 15  # roads
_TRIPS = 4


def measure(graphs: Path) -> Iterator[Line]:
    folder = graphs.parent / "roads"
    if not folder.is_dir():
        raise SystemExit(f"{folder}: there is no such folder of street maps")
    for path in sorted(folder.iterdir()):
        whole = read_map(path)
        everywhere = with_chances(whole, share=1, p_blocked=0.1)
        cases = {"all uncertain": everywhere, "5%": with_chances(whole, share=0.05, p_blocked=0.3)}
        if len(shortest_paths(whole, whole.start).path(whole.goal)) > 2 * _SHORT_TRIP:
            cases["all, a short trip"] = _cut_short(everywhere)
        for case, instance in cases.items():
            queries = [query for index in range(_TRIPS) for query in queries_along(instance, index)]
            times = (figure(milliseconds_on(queries, policy)) for policy in _POLICIES)
            what = f"{path.name}, {len(whole.locations):,} locations, {case}"
            yield what, " / ".join(times) if queries else "every move is forced", ""


def read_map(path: Path) -> Instance:
    """For a trip between two locations that are far apart."""
    loaded = files.read_map(path, ReadOptions(roads=RoadOptions(network="all")))
    return make_trip(loaded.network, TripOptions(), loaded.trip, needs_ends=False)


def with_chances(instance: Instance, share: float, p_blocked: float) -> Instance:
    chances = np.zeros(len(instance.roads))
    chances[Random(0).sample(range(len(chances)), round(share * len(chances)))] = p_blocked
    return instance.with_network(p_blocked=chances)


def _cut_short(instance: Instance) -> Instance:
    route = shortest_paths(instance, instance.start).path(instance.goal)
    return replace(instance, goals=(route[_SHORT_TRIP - 1].destination,))
