"""Shortcuts change no cost."""

import hashlib
from itertools import pairwise

import numpy as np
import pytest

from ctpd.graph.compiled import contracted_graph
from ctpd.policies.hop import Hop
from ctpd.policies.oro import Oro
from tests.support.brute_force import distances_to_goal, optimistic_trip
from tests.support.maps import good_weathers, make, on_the_way, town, widened


def locations_with_roads(graph):
    return np.count_nonzero(np.diff(graph.first_arc))


@pytest.mark.parametrize("seed", range(4))
def test_shortcuts_change_no_cost(seed):
    instance = town(6, seed, uncertain=0.15, p_blocked=0.5)
    assert locations_with_roads(contracted_graph(instance)) < 0.9 * len(instance.locations)
    query = on_the_way(instance, step=seed)
    good, status = good_weathers(query, 6), query.belief.status
    hop = [[distances_to_goal(instance, w.is_open)[t] for t in query.targets] for w in good]
    oro = [[optimistic_trip(instance, status, t, w) for t in query.targets] for w in good]
    for policy, costs in ((Hop(6), hop), (Oro(6), oro)):
        assert policy.estimate(query).costs == pytest.approx(query.travel_costs + np.mean(costs, 0))


def test_a_long_guaranteed_street_becomes_one_road():
    names = ["s", *map(str, range(500)), "a"]
    instance = make(*((a, b, 2, 0) for a, b in pairwise(names)), ("a", "g", 1, 0.5))
    assert sorted(contracted_graph(instance).cost) == [1, 1, 1002, 1002]


def test_shortcuts_keep_the_order_that_decisions_depend_on():
    digest = hashlib.sha256()
    for seed in range(8):
        instance = town(9, seed, uncertain=0.1, p_blocked=0.5, whole_costs=True)
        graph = contracted_graph(widened(instance, seed) if seed % 2 else instance)
        digest.update(repr([each.tolist() for each in graph[:6]]).encode())
    assert digest.hexdigest()[:16] == "6eef7095c48a21dd"  # as contraction in plain Python gave
