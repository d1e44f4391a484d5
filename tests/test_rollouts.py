"""What makes rollouts fast must change no result. Each shortcut is held against a plain way."""

from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from scipy import stats

from ctpd.formats.draft import Draft
from ctpd.formats.generators import grid
from ctpd.graph.bellman_ford import fits_narrow_rows
from ctpd.graph.compiled import contracted_graph, whole_graph
from ctpd.graph.dijkstra import _dijkstra
from ctpd.jit.deadline import no_deadline
from ctpd.model.belief import Belief
from ctpd.model.successors import successors
from ctpd.policies.averaging import Tally
from ctpd.policies.hop import corridors as zones
from ctpd.policies.hop.policy import Hop
from ctpd.policies.hop.rollouts import Hindsight, hindsight_rollouts
from ctpd.policies.omt import Omt
from ctpd.policies.oro import rollouts as optimistic_rollout
from ctpd.policies.oro.policy import Oro
from ctpd.policies.rollouts import routes
from ctpd.policies.rollouts.knowledge import Knowledge
from ctpd.policies.uct.policy import Uctb, Ucto
from ctpd.policies.uct.search import Uct, Variant, uct_rollouts
from ctpd.policies.uct.tree import ROOT
from ctpd.policies.warmup import load_policy_kernels
from ctpd.sampling.chance import draw_good_weather
from tests.support.brute_force import optimistic_trip
from tests.support.maps import (
    arrive,
    at_start,
    awkward,
    distances_to_goal,
    make,
    query_for,
    sampled,
    town,
    travel,
)

BLIND = Variant(
    optimistic=False, virtual_rollouts=0, bias=1.0, revisit_after=0, asks_for_prices=False
)


def on_the_way(instance, step=0, key=0):
    weather = draw_good_weather(instance, 0, key)
    beliefs = [belief for belief, _ in travel(at_start(instance, weather), weather, Omt())]
    return query_for(beliefs[step % len(beliefs)], key)


def good_weathers(query, count):
    return [weather for weather, is_good in sampled(query.belief, query.key, count) if is_good]


def locations_with_roads(roadmap):
    return np.count_nonzero(np.diff(roadmap.first_arc))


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
    assert sorted(contracted_graph(instance).length) == [1, 1, 1002, 1002]


@pytest.mark.parametrize("seed", range(12))
def test_hop_s_zones_give_the_bits_of_a_search_of_the_whole_map(seed, monkeypatch):
    instance = town(9, seed, p_blocked=0.3) if seed % 2 else awkward(seed, 40, 40)
    query = on_the_way(instance, step=seed, key=seed)
    whole = Hop(rollouts=700).estimate(query)
    monkeypatch.setattr(zones, "SMALLEST_ZONE", 2)
    assert len(Hindsight.allocate(query.belief, 0, np.array(query.targets)).zones.limits) > 5
    assert Hop(rollouts=700).estimate(query) == whole


@pytest.mark.parametrize(("middle", "is_narrow"), [(65532, True), (65533, False), (0.5, False)])
def test_hop_is_exact_at_the_edge_of_16_bits(middle, is_narrow):
    instance = make(("s", "a", 1, 0), ("a", "b", middle, 1e-15), ("b", "g", 1, 1e-15))
    assert fits_narrow_rows(whole_graph(instance)) == is_narrow
    assert Hop(rollouts=64).estimate(query_for(Belief.initial(instance))).costs == [middle + 2]


def test_a_short_trip_draws_only_the_roads_around_it():
    draft = Draft.of(town(60, seed=0, p_blocked=0.1))
    draft.start, draft.goal = "1830", "1833"
    query = on_the_way(draft.build())
    work = Hindsight.allocate(query.belief, 0, np.array(query.targets))
    hindsight_rollouts(work, 0, 640, np.zeros((1, len(query.targets))), no_deadline())
    uct = Uct.allocate(Knowledge.allocate(query.belief, 0), Variant(True, 20, 0.1, 0, False), 640)
    uct_rollouts(uct, 0, 640, no_deadline())
    for weathers in (work.weathers, uct.knowledge.weathers):
        assert 0 < np.count_nonzero(weathers.blocked) < len(draft.roads) / 10


@pytest.mark.parametrize("seed", range(3))
def test_routes_past_many_blocks_are_the_optimistic_policy_s(seed):
    instance = town(7, seed, p_blocked=0.42)
    query = on_the_way(instance, key=seed)
    good, status = good_weathers(query, 64), query.belief.status
    trips = [[optimistic_trip(instance, status, t, w) for t in query.targets] for w in good]
    assert Oro(64).estimate(query).costs == pytest.approx(query.travel_costs + np.mean(trips, 0))


@pytest.mark.parametrize("policy", [Oro(2000), Ucto(2000)], ids=lambda policy: policy.name)
def test_what_is_remembered_of_routes_changes_nothing_even_among_ties(policy, monkeypatch):
    draft = Draft.of(grid(6, 6, seed=0))
    draft.roads = [road._replace(cost=road.cost % 2, p_blocked=0.35) for road in draft.roads]
    query = on_the_way(draft.build())
    remembering = policy.estimate(query)
    monkeypatch.setattr(routes, "MAX_LEGS", 1)
    assert policy.estimate(query) == remembering


@pytest.mark.parametrize("uncertain", [1.0, 0.08])
def test_who_travels_with_whom_changes_nothing_even_among_ties(uncertain, monkeypatch):
    draft = Draft.of(town(26, 1, p_blocked=0.35, uncertain=uncertain, whole_costs=True))
    draft.roads = [road._replace(cost=road.cost % 3) for road in draft.roads]
    query, estimates = on_the_way(draft.build()), []
    assert uncertain == 1 or len(query.targets) > 64
    for threshold in (0, np.inf):
        monkeypatch.setattr(optimistic_rollout, "MANY_BLOCKS", threshold)
        estimates.append(Oro(500).estimate(query))
    assert estimates[0] == estimates[1]


def blind_rollout(belief, key):
    """The stops of UCTB's first rollout, what they cost, and the root's count of successors."""
    uct = Uct.allocate(Knowledge.allocate(belief, key), BLIND, 1)
    uct_rollouts(uct, 0, 1, no_deadline())
    tree, goal = uct.statistics.tree, belief.instance.goal
    stops = [int(tree.choices[uct.trail_choices[0]]["target"])]
    by_rank = {rank: at for at, rank in enumerate(uct.frontier.places["rank"].tolist())}
    while stops[-1] != goal:
        stops.append(by_rank[uct.blind_walk.stops[len(stops)]])
    return stops, uct.total_cost[0], tree.nodes[ROOT]["successors"]


@pytest.mark.parametrize(
    ("instance", "longest"),
    [
        (town(14, 0, p_blocked=0.2), 128),
        (town(14, 1, p_blocked=0.2, whole_costs=True), 128),
        (town(12, 2, uncertain=0.1, p_blocked=0.5), 15),
        *((awkward(seed, 25, 30), 8) for seed in range(4)),
    ],
)
def test_a_blind_walk_goes_by_shortest_paths_from_successor_to_successor(instance, longest):
    root, lengths = on_the_way(instance).belief, []
    for key in range(24):
        for weather in good_weathers(query_for(root, key), 1):
            stops, cost, root_successors = blind_rollout(root, key)
            belief, expected = root, 0.0
            for stop in stops:
                expected += successors(belief).travel_cost(stop)
                belief = arrive(belief, stop, weather)
            assert cost == pytest.approx(expected, rel=1e-12)
            assert root_successors == len(successors(root).targets)
            lengths.append(len(stops))
    assert max(lengths) > longest


def test_a_blind_walk_picks_evenly_among_the_successors_that_are_left():
    """Whichever of a and b is visited leaves the other nothing to show."""
    spokes = [("hub", end, 1, 0) for end in "abcg"]
    loops = [("hub", "hub", 1, 0.5), ("c", "c", 1, 0.5)]
    instance = make(("s", "hub", 1, 0), *spokes, *loops, ("a", "b", 1, 0.5))
    trips = (blind_rollout(Belief.initial(instance), key)[0][1:] for key in range(1500))
    counts = Counter("".join(instance.locations[stop] for stop in stops) for stops in trips)
    chances = {"g": 1 / 4, "cg": 1 / 12, "cag": 1 / 12, "cbg": 1 / 12}
    chances |= dict.fromkeys(("ag", "bg", "acg", "bcg"), 1 / 8)
    assert set(counts) == set(chances)
    expected = [1500 * chances[trip] for trip in counts]
    assert stats.chisquare(list(counts.values()), expected).pvalue > 0.001


def test_no_map_needs_a_kernel_that_warming_up_has_not_compiled():
    """It would be compiled on a decision's time, and by every worker."""
    load_policy_kernels()
    kernels = _dijkstra, hindsight_rollouts, optimistic_rollout.optimistic_rollouts, uct_rollouts
    before = [len(kernel.signatures) for kernel in kernels]
    for instance in (town(14, 0, 0.3), town(14, 0, 0.3, 0.1, whole_costs=True), awkward(1)):
        for policy in (Omt(), Hop(70), Oro(70, time_limit=9), Uctb(70), Ucto(70, bias=1)):
            policy.estimate(on_the_way(instance))
    assert [len(kernel.signatures) for kernel in kernels] == before == [1, 2, 1, 1]


def test_rollouts_that_the_alarm_cuts_short_count_for_nothing():
    query, rung = on_the_way(town(5, 0, p_blocked=1e-9)), np.ones(1, np.uint8)
    for policy in (Hop(), Oro()):
        tally, roller = Tally(), policy.roller(query)
        assert tally.add(roller, len(query.targets), 0, 100, no_deadline()) == 100
        assert tally.add(roller, len(query.targets), 100, 10**6, rung) == 100
        assert policy.combine(query, [tally]) == policy.cut_at(100).estimate(query)
    uct = Uct.allocate(Knowledge.allocate(query.belief, 0), BLIND, 10**6)
    assert uct_rollouts(uct, 0, 100, no_deadline()) == 100
    assert uct_rollouts(uct, 100, 10**6, rung) == 100
    assert uct.statistics.tree.nodes[ROOT]["visits"] == 100
