import math
from collections import Counter, defaultdict
from functools import partial

import numpy as np
import pytest

from ctpd.errors import CtpdError, InputError
from ctpd.formats.draft import Draft
from ctpd.formats.generators import delaunay, figure1
from ctpd.model.belief import Belief
from ctpd.model.decision import Reason
from ctpd.model.experiment import PolicySpec
from ctpd.model.successors import successors
from ctpd.policies.hop.policy import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.oro.policy import Oro
from ctpd.policies.registry import build_policy, parse_policies
from ctpd.policies.rehearsal import rehearse
from ctpd.policies.scout.policy import Scout
from ctpd.policies.uct import selection as choices
from ctpd.policies.uct import tree
from ctpd.policies.uct.policy import Uctb, Ucto
from ctpd.sampling.chance import draw_good_weather
from tests.support.brute_force import BruteForce
from tests.support.maps import (
    arrive,
    at_start,
    awkward,
    make,
    optimistic_distances,
    query_for,
    sampled,
    town,
    travel,
    trip_cost,
    weather_of,
)  # fmt: skip

ROLLOUT_POLICIES = [Hop, Oro, Uctb, Ucto]
PAPER_S = [Omt(), *(policy(rollouts=300) for policy in ROLLOUT_POLICIES)]
ALL = [*PAPER_S, Scout()]


def first_query(instance, key=0):
    return query_for(at_start(instance, draw_good_weather(instance, 0, 0)), key)


@pytest.mark.parametrize(
    ("policy", "cost"),
    [
        *((Omt(), 170), (Hop(), 110), (Oro(), 100), (Uctb(rollouts=100_000), 90), (Ucto(), 90)),
        (Oro(base="wary"), 90),
    ],
)
def test_figure_1(policy, cost):
    instance = figure1()
    for run_index in range(5):
        weather = draw_good_weather(instance, 0, run_index)
        assert trip_cost(at_start(instance, weather), weather, policy) == cost


def test_the_formula_s_tables_and_what_lies_past_them():
    for count in (1, 2, 16_383, 16_384, 10**7):
        bonus = choices._root_log(count + 1) * choices._rarity(count)
        assert bonus == pytest.approx(math.sqrt(math.log(count + 1) / count))


def test_uctb_s_revisits_begin_only_past_the_paper_s_budget():
    queries = [first_query(figure1(), key) for key in range(20)]
    assert all(Uctb().estimate(query) == Uctb(revisit_after=0).estimate(query) for query in queries)
    assert min(min(Uctb(40_000).estimate(query).samples) for query in queries) >= 99
    assert min(min(Uctb(40_000, revisit_after=0).estimate(query).samples) for query in queries) < 5


def test_theorem_2_against_every_weather():
    strict = Counter()
    for seed in range(25):
        query = first_query(awkward(seed, locations=6, extra_roads=5, ties=False), key=seed)
        exact, optimistic = BruteForce(query.belief), optimistic_distances(query.belief)
        omt, hop, best, oro = (
            np.add(query.travel_costs, [cost(target) for target in query.targets])
            for cost in (
                optimistic.__getitem__,
                exact.hindsight,
                exact.optimal,
                exact.optimistic_rollout,
            )
        )
        for place, (lower, higher) in enumerate([(omt, hop), (hop, best), (best, oro)]):
            assert (lower <= higher + 1e-9).all()
            strict[place] += (lower < higher * 0.99).any()
        assert Omt().estimate(query).costs == pytest.approx(omt)
        assert Hop(rollouts=200_000).estimate(query).costs == pytest.approx(hop, rel=0.01)
        assert Oro(rollouts=200_000).estimate(query).costs == pytest.approx(oro, rel=0.01)
        for policy in (Uctb, Ucto):
            for rollouts in (400_000, 4_000_000, 40_000_000):
                costs = policy(rollouts).estimate(query).costs
                if min(costs) == pytest.approx(best.min(), rel=0.02):
                    break
            assert min(costs) == pytest.approx(best.min(), rel=0.02)
            assert best[np.argmin(costs)] == pytest.approx(best.min(), rel=0.01)
    assert min(strict[place] for place in range(3)) > 0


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


@pytest.mark.parametrize("seed", range(10))
def test_ucto_makes_the_very_rollouts_of_the_paper(seed):
    """Roads are real-valued, so that no two successors tie. The last maps have dozens of them."""
    draft, random = Draft.of(delaunay(9, seed)), np.random.default_rng(seed)
    draft.roads = [road._replace(cost=random.uniform(1, 9), p_blocked=0.35) for road in draft.roads]
    query = first_query(draft.build() if seed < 6 else town(7, seed, 0.5, uncertain=0.15), key=seed)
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
    trips = (rehearse(delaunay(50, seed), Omt(), 0) for seed in range(10))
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


@pytest.mark.parametrize("policy", ALL, ids=lambda policy: policy.name)
def test_awkward_maps_are_crossed(policy):
    for seed in range(30):
        instance = awkward(seed)
        weather = draw_good_weather(instance, 0, seed)
        bound = weather.clairvoyant_paths(instance).cost[instance.goal]
        assert (
            bound
            <= trip_cost(at_start(instance, weather), weather, policy)
            <= instance.longest_trip
        )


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


@pytest.mark.parametrize("policy", ALL, ids=lambda policy: policy.name)
def test_a_location_of_very_high_degree(policy):
    instance = fan(400)
    belief, weather = Belief.initial(instance), weather_of(instance)
    _, decision = next(travel(belief, weather, policy))
    assert len(decision.targets) == 400
    best = pytest.approx(2) if policy.name == "scout" else 2  # whose lengths have 24 bits
    assert decision.estimates[decision.choice] == best or policy.name == "uctb"  # too few tries


@pytest.mark.parametrize("policy", ALL, ids=lambda policy: policy.name)
@pytest.mark.parametrize("scale", [2.0**-1000, 1024, 2.0**1004])
def test_the_unit_of_cost_changes_nothing(policy, scale):
    draft = Draft.of(delaunay(12, seed=1))
    query = first_query(draft.build())
    draft.roads = [road._replace(cost=road.cost * scale) for road in draft.roads]
    scaled = query_for(Belief(draft.build(), query.belief.location, query.belief.status))
    expected = [cost * scale for cost in policy.estimate(query).costs]
    assert policy.estimate(scaled).costs == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("policy", PAPER_S[1:], ids=lambda policy: policy.name)
def test_with_no_good_rollout_the_optimistic_choice_is_taken_and_recorded(policy):
    instance = make(
        ("s", "a", 5, 0), ("s", "b", 1, 0), ("a", "g", 1, 1 - 1e-12), ("b", "g", 9, 1 - 1e-12)
    )
    _, decision = next(travel(Belief.initial(instance), weather_of(instance), policy))
    assert (decision.reason, decision.rollouts, decision.samples) == (Reason.FALLBACK, 300, (0, 0))
    assert instance.locations[decision.target] == "a"


@pytest.mark.parametrize("policy", [*ROLLOUT_POLICIES, partial(Oro, base="wary")])
def test_a_time_limit_gives_a_prefix_of_the_rollouts(policy):
    query = first_query(delaunay(20, seed=2))
    limited = policy(time_limit=0.03).estimate(query)
    assert limited == policy(time_limit=0.03).cut_at(limited.rollouts).estimate(query)
    assert policy(rollouts=1500, time_limit=1e5).estimate(query) == policy(rollouts=1500).estimate(
        query
    )
    too_late = policy(time_limit=1e-9).estimate(query)
    assert (too_late.rollouts, min(too_late.costs)) == (0, math.inf)
    assert policy(time_limit=5).cut_at(0).estimate(query) == too_late


@pytest.mark.parametrize("policy", [Hop(5000), Oro(5000), Oro(5000, base="wary")])
@pytest.mark.parametrize("parts", [2, 3, 50])
def test_any_split_of_the_rollouts_gives_the_same_bits(policy, parts):
    query = first_query(awkward(4, locations=14, extra_roads=20, ties=False))
    tallies = [policy.tally(share, query) for share in policy.split(parts)]
    assert 1 < len(tallies) <= parts
    assert policy.combine(query, tallies) == policy.estimate(query)


@pytest.mark.parametrize("limit", ["MAX_NODES", "MAX_CHOICES"])
def test_a_full_tree_stops_growing_and_the_rollouts_go_on(limit, monkeypatch):
    query = first_query(delaunay(20, seed=2))
    roomy = Ucto(rollouts=3000).estimate(query)
    monkeypatch.setattr(tree, limit, 8)
    cramped = Ucto(rollouts=3000).estimate(query)
    assert sum(cramped.samples) == sum(roomy.samples)
    assert cramped.costs != roomy.costs
    assert min(cramped.costs) == pytest.approx(min(roomy.costs), rel=0.2)


def test_the_paper_s_defaults_and_the_ways_to_change_them():
    def parameters(text, rollouts=None, time_limit=None):
        return [
            s.parameters
            for s in parse_policies(text, {"rollouts": rollouts, "time_limit": time_limit})[0]
        ]

    assert parameters("omt, UCTO,uctb") == [
        {},
        {"rollouts": 10_000, "time_limit": None, "bias": 0.1, "m": 20}
        | {"prior": "omt", "prior_rollouts": 64, "min_share": 0.0},
        {"rollouts": 10_000, "time_limit": None, "bias": 1.0, "revisit_after": 10_000},
    ]
    assert parameters("hop,hop:rollouts=1e3:time-limit=2", rollouts=5) == [
        {"rollouts": 5, "time_limit": None},
        {"rollouts": 1000, "time_limit": 2.0},
    ]
    assert parameters("omt,oro", time_limit=0.5) == [
        {},
        {"rollouts": None, "time_limit": 0.5, "base": "omt"},
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("utco", "unknown policy 'utco'. Did you mean 'ucto'"),
        ("best", "Choose from: omt, hop"),
        ("omt,", "name is missing"),
        ("hop,hop", "listed twice"),
        ("omt:rollouts=5", "takes no parameters"),
        ("ucto:rollout=5", "Did you mean 'rollouts'"),
        ("ucto:5", "key=value"),
        ("ucto:m=1:m=2", "set twice"),
        ("ucto:m=1.5", "whole number"),
        ("scout:practice=-1", "practice must be from 0"),
        ("scout:margin=inf", "margin must be from 0"),
        ("ucto:prior=hope", "unknown prior 'hope'. Did you mean 'hop'"),
        ("ucto:min_share=2", "min_share must be from 0 to 1"),
        ("ucto:m=-1", "m must be from 0"),
        ("ucto:bias=nan", "bias must be from 0"),
        ("hop:rollouts=0", "rollouts must be from 1"),
        ("hop:rollouts=many", "must be a number"),
        ("hop:time_limit=inf", "seconds above 0"),
        ("ucto:M=1:m=2", "m is set twice"),
        ("ucto:bias=0_1", "bias must be a number"),
        ("hop:rollouts=10,000", "A comma begins another policy"),
        ("ucto:m=1,rollouts=5", "A comma begins another policy"),
    ],
)
def test_bad_policies(text, message):
    with pytest.raises(InputError, match=message):
        parse_policies(text, {})


def test_a_stored_policy_of_another_version_is_not_passed_off_as_this_one():
    with pytest.raises(CtpdError, match="needs version 0"):
        build_policy(PolicySpec("omt", "omt", {}, 0))
