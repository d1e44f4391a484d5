"""A network that is held as arrays is the one that was held as tuples."""

import hashlib
import json
import pickle
from array import array
from dataclasses import astuple, replace
from math import inf

import numpy as np
import pytest

from ctpd.cache.blobs import Blob
from ctpd.model import layout, network
from ctpd.model.layout import Layout
from ctpd.model.network import Leg, Network
from ctpd.workers.jobs import pickled_for_workers
from tests.support.maps import awkward, make, widened
from tests.support.named_streets import STREETS

ODD = make(("s", '%b 100% "é"\\', 1e-7, 1), ("s", "g", 1e22, 0.1), ("g", "\x01, ", 0, 1e-9))


def packed(instance):
    own = instance.network
    copy = Layout.within(Blob.within(b"".join(own.layout.blob().pieces())))
    return replace(instance, network=Network.on(copy, own.p_blocked, own.hazards))


def plain_hash(instance, scaled):
    """As the first release made it, with costs back where there are any."""
    names, reverse, roads = instance.locations, instance.network.reverse_costs, []
    costs = [road.cost for road in instance.roads]
    both = [costs, reverse or costs]
    if scaled:
        dearest = max(cost for each in both for cost in each if cost < inf) or 1
        both = [array("f", [cost / dearest for cost in each]) for each in both]
    for (a, b, _, p), *ways in zip(instance.roads, *both, strict=True):
        there, back = ways[:: -1 if names[b] < names[a] else 1]
        roads.append((*sorted((names[a], names[b])), there, p, *[back] * bool(reverse)))
    prices = [instance.give_up_cost] * (instance.can_give_up and not scaled)
    content = [roads, names[instance.start], names[instance.goal], None, *prices]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


@pytest.mark.parametrize("seed", range(6))
def test_hashes_are_those_of_the_roads_as_json(seed, monkeypatch):
    monkeypatch.setattr(layout, "_ROADS_AT_ONCE", 4)
    monkeypatch.setattr(network, "_BYTES_AT_ONCE", 13)
    made = awkward(seed, ties=seed < 2) if seed else replace(ODD).with_network()
    made = widened(made, seed, goals=1) if seed % 2 else made
    for instance in (made, packed(made)):
        assert instance.content_hash == plain_hash(made, scaled=False)
        assert instance.shape_hash == plain_hash(made, scaled=True)


def test_views_read_as_tuples_and_an_instance_gives_real_ones():
    streets = STREETS.with_network(road_names=("a\0b", "\ud800", "", "é"))
    instance = packed(streets)
    assert astuple(instance) == astuple(streets)
    for name in ("locations", "roads", "coordinates", "reverse_costs", "road_names", "shapes"):
        view, whole = getattr(instance.network, name), getattr(streets.network, name)
        assert (view, view[-1], view[np.int64(1)], view[::-2]) == (
            *(whole, whole[-1], whole[1], whole[::-2]),
        )
        with pytest.raises(IndexError):
            view[4]
    assert type(instance.roads) is type(instance.locations) is tuple


def test_exits_are_in_road_order_with_a_loop_once_and_no_dropped_road():
    roads = ("s", "g", 1, 0), ("s", "s", 2, 0), ("g", "s", 3, 1), ("g", "s", 4, 0)
    exits = make(*roads).with_network(reverse_costs=(5.0, 2.0, 3.0, inf)).network.exits
    assert exits[1] == (Leg(0, 1, 0, 1), Leg(1, 1, 1, 2), Leg(3, 1, 0, inf))
    assert exits[0] == (Leg(0, 0, 1, 5), Leg(3, 0, 1, 4))


def test_workers_get_no_names_or_shapes_and_share_the_rest(map_cache):
    sent = pickled_for_workers(STREETS)
    assert b"Quay Street" not in sent
    one, other = pickle.loads(sent), pickle.loads(sent)
    assert astuple(one) == astuple(STREETS.with_network(road_names=None, shapes=None))
    assert one.network.layout is other.network.layout
    assert (one.network.layout.is_cached, len([*map_cache.iterdir()])) == (True, 1)
