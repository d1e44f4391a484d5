"""UCT against the paper's account of it."""

import math
from collections import Counter, defaultdict

import numpy as np
import pytest
from scipy import stats

from ctpd.actors.unstored import run_unstored
from ctpd.jit.deadline import no_deadline
from ctpd.maps.generators import delaunay, figure1
from ctpd.model.belief import Belief
from ctpd.model.successors import successors
from ctpd.policies.omt import Omt
from ctpd.policies.oro import Oro
from ctpd.policies.uct import tree
from ctpd.policies.uct.policy import Uctb, Ucto
from ctpd.policies.uct.search import Uct, Variant, uct_rollouts
from ctpd.policies.uct.tree import ROOT
from tests.support.brute_force import optimistic_distances
from tests.support.maps import (
    arrive,
    awkward,
    first_query,
    good_weathers,
    make,
    on_the_way,
    query_for,
    sampled,
    town,
    with_roads,
)

BLIND = Variant(optimistic=False, bias=1.0)


def blind_rollout(belief, key):
    """The stops of UCTB's first rollout, what they cost, and the root's count of successors."""
    uct = Uct.allocate(belief, key, BLIND, 1)
    uct_rollouts(uct, 0, 1, no_deadline())
    tree, goal = uct.tree, belief.instance.goal
    stops = [int(tree.edges[uct.path[0, 1]]["target"])]
    by_rank = {rank: at for at, rank in enumerate(uct.frontier.places["rank"].tolist())}
    while stops[-1] != goal:
        stops.append(by_rank[uct.blind_trip.stops[len(stops)]])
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
def test_a_blind_trip_goes_by_shortest_paths_from_successor_to_successor(instance, longest):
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


def test_a_blind_trip_picks_evenly_among_the_successors_that_are_left():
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


def test_the_formula_s_tables_and_what_lies_past_them():
    for count in (1, 2, 16_383, 16_384, 10**7):
        bonus = tree.sqrt_log(count + 1) * tree.inverse_sqrt(count)
        assert bonus == pytest.approx(math.sqrt(math.log(count + 1) / count))


def test_uctb_s_revisits_begin_only_past_the_paper_s_budget():
    queries = [first_query(figure1(), key) for key in range(20)]
    assert all(Uctb().estimate(query) == Uctb(revisit_after=0).estimate(query) for query in queries)
    assert min(min(Uctb(40_000).estimate(query).samples) for query in queries) >= 99
    assert min(min(Uctb(40_000, revisit_after=0).estimate(query).samples) for query in queries) < 5


def paper_s_ucto(query, policy):
    """The paper's formula at every step. Statistics are kept down to the first new sequence."""
    visits, totals, costs = Counter(), defaultdict(float), []
    for weather in (
        each for each, good in sampled(query.belief, query.key, policy.rollouts) if good
    ):
        belief, sequence, trail, is_in_tree = query.belief, (), [], True
        bias = policy.bias * np.mean(costs) if costs else 0
        while belief.location != belief.instance.goal:
            options, prior = successors(belief), optimistic_distances(belief)
            counts = {target: visits[*sequence, target] + policy.m for target in options.targets}
            scores = {
                target: bias * math.sqrt(math.log(sum(counts.values())) / count)
                - options.travel_cost(target)
                - (totals[*sequence, target] + policy.m * prior[target]) / count
                for target, count in counts.items()
            }
            target = max(scores, key=scores.get)
            trail.append(((*sequence, target) if is_in_tree else None, options.travel_cost(target)))
            is_in_tree = is_in_tree and (
                not sequence or sum(counts.values()) > policy.m * len(counts)
            )
            belief = arrive(belief, target, weather)
            sequence = (*sequence, target, belief.status)
        cost = 0.0
        for choice, travel_cost in reversed(trail):
            visits[choice] += 1
            totals[choice] += cost
            cost += travel_cost
        costs.append(cost)
    return [visits[target,] for target in query.targets], [
        totals[target,] for target in query.targets
    ]


@pytest.mark.parametrize(
    "seed", [*range(8), *(pytest.param(seed, marks=pytest.mark.slow) for seed in (8, 9))]
)
def test_ucto_makes_the_very_rollouts_of_the_paper(seed):
    """Roads are real-valued, so that no two successors tie. The last maps have dozens of them."""
    random = np.random.default_rng(seed)
    small = with_roads(
        delaunay(9, seed), lambda road: road._replace(cost=random.uniform(1, 9), p_blocked=0.35)
    )
    query = first_query(small if seed < 6 else town(7, seed, 0.5, uncertain=0.15), key=seed)
    policy = [Ucto(rollouts=300), Ucto(rollouts=300, m=3, bias=0.7)][seed % 2]
    visits, totals = paper_s_ucto(query, policy)
    estimates = policy.estimate(query)
    assert estimates.samples == visits
    for cost, travel_cost, count, total in zip(
        estimates.costs, query.travel_costs, visits, totals, strict=True
    ):
        assert count == 0 or cost == pytest.approx(travel_cost + total / count)


@pytest.mark.parametrize(("prior", "first_tried"), [("omt", "v5"), ("hop", "v1"), ("oro", "v*")])
def test_virtual_rollouts_take_the_price_of_their_prior(prior, first_tried):
    """With many of them the search follows the prior, into that policy's pitfall."""
    query = first_query(figure1())
    samples = Ucto(50, m=10**6, bias=0, prior=prior, prior_rollouts=1000).estimate(query).samples
    assert samples[query.targets.index(query.belief.instance.locations.index(first_tried))] == 50
    # ORO overprices the best successor by more than the formula's exploration makes up for.
    best = 100 if prior == "oro" else 90
    assert min(Ucto(prior=prior).estimate(query).costs) == pytest.approx(best, abs=0.5)


@pytest.mark.parametrize("seed", range(4))
def test_stopping_for_prices_changes_no_rollout(seed, monkeypatch):
    """ORO runs and the optimistic prices are given, so the search must be plain UCTO's."""

    class Optimistic(Oro):
        def estimate(self, query):
            super().estimate(query)
            return Omt().estimate(query)

    query = first_query(town(4, seed, 0.3, uncertain=0.7), key=seed)
    monkeypatch.setattr("ctpd.policies.uct.policy.Oro", Optimistic)
    plain, stopping = (Ucto(400, prior=prior).estimate(query) for prior in ("omt", "oro"))
    assert stopping.samples == plain.samples
    assert stopping.costs == pytest.approx(plain.costs)


def test_a_successor_with_too_small_a_share_of_the_rollouts_has_no_estimate():
    overruled = 0
    trips = (run_unstored(delaunay(50, seed), Omt(), 0).steps for seed in range(10))
    for query in (step.query for trip in trips for step in trip if step.is_planned):
        plain, wary = (Ucto(100, min_share=share).estimate(query) for share in (0, 0.5))
        counts = [2 * samples >= max(plain.samples) for samples in plain.samples]
        counts[0] |= query.targets[0] == query.belief.instance.goal
        assert wary.samples == plain.samples
        assert wary.costs == np.where(counts, plain.costs, math.inf).tolist()
        overruled += min(wary.costs) > min(plain.costs)
    assert overruled


def fan(width):
    roads = [("s", f"v{at}", 1, 0) for at in range(width)]
    return make(*roads, *((f"v{at}", "g", width - at, 1e-12) for at in range(width)))


def test_untried_successors_come_first_by_optimism_or_at_random():
    queries = [query_for(Belief.initial(fan(5)), key) for key in range(300)]
    assert Ucto(rollouts=2, m=0).estimate(queries[0]).samples == [0, 0, 0, 1, 1]
    assert Uctb(rollouts=5).estimate(queries[0]).samples == [1] * 5
    firsts = np.sum([Uctb(rollouts=1).estimate(query).samples for query in queries], axis=0)
    assert firsts.min() > 40


@pytest.mark.parametrize("policy", [Uctb(rollouts=20_000), Ucto()], ids=lambda policy: policy.name)
def test_uct_tells_apart_observations_past_the_64th_road(policy):
    """At the hub only the last road matters: when it is blocked, the long way is best."""
    filler = [("hub", "hub", 1, 1e-15)] * 200
    instance = make(
        ("s", "hub", 1, 0), ("s", "g", 1000, 0), *filler, ("hub", "far", 10, 0),
        ("far", "g", 10, 1e-15), ("hub", "g", 1, 0.5),
    )  # fmt: skip
    costs = policy.estimate(query_for(Belief.initial(instance))).costs
    assert costs == pytest.approx([1000, 1 + (1 + 20) / 2], rel=0.1)


@pytest.mark.parametrize("limit", ["MAX_NODES", "MAX_EDGES"])
def test_a_full_tree_stops_growing_and_the_rollouts_go_on(limit, monkeypatch):
    query = first_query(delaunay(20, seed=2))
    roomy = Ucto(rollouts=3000).estimate(query)
    monkeypatch.setattr(tree, limit, 8)
    cramped = Ucto(rollouts=3000).estimate(query)
    assert sum(cramped.samples) == sum(roomy.samples)
    assert cramped.costs != roomy.costs
    assert min(cramped.costs) == pytest.approx(min(roomy.costs), rel=0.2)
