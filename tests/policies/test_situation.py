"""The fast parts of a situation, each against a plain computation."""

import math
from dataclasses import replace

import networkx
import numpy as np
import pytest

from ctpd import CtpdError, InputError, Situation
from ctpd.actors.unstored import run_unstored
from ctpd.model.belief import Belief
from ctpd.model.weather import Weather
from ctpd.policies.built_in import built_in_policy
from ctpd.policies.plugin import Plugin
from ctpd.sampling import chance as sampling
from tests.support.brute_force import BruteForce, clairvoyant_costs, joint_posterior
from tests.support.floods import flooded, hazard, street
from tests.support.maps import (
    at_start,
    awkward,
    first_query,
    make,
    mixed,
    on_the_way,
    query_for,
    town,
    weather_of,
)


def varied(seed, **size):
    """The paper's problem, the wider one, and each with hazards."""
    instance = awkward(seed, ties=seed % 3 == 0, **size)
    instance = mixed(instance, seed // 2) if seed % 2 else instance
    return flooded(instance, seed, share=0.25) if seed % 4 > 1 else instance


@pytest.mark.parametrize("seed", range(2, 24, 4))
def test_chances_are_the_posterior(seed):
    query = on_the_way(varied(seed), step=1)
    situation, joint = Situation(query), joint_posterior(query.belief)
    expected = sum(weight * np.array(chances) for weight, chances in joint.values())
    status = np.frombuffer(query.belief.status, np.uint8)
    assert (situation.is_unknown == (status == 0)).all()
    assert situation.p_blocked == pytest.approx(np.where(status == 0, expected, status == 2))
    for number, chances in enumerate(situation.scenario_chances.values()):
        assert list(chances) == ["scenario 0", "scenario 1", None]
        for outcome, chance in enumerate(chances.values()):
            weights = (weight for key, (weight, _) in joint.items() if key[number] == outcome)
            assert chance == pytest.approx(sum(weights))


def test_one_dry_street_tells_of_the_others():
    instance = street(3, hazard("river", ("high", 0.5, {0: 0.75, 2: 0.5})))
    situation = Situation(query_for(at_start(instance, weather_of(instance))))
    assert situation.scenario_chances == {"river": pytest.approx({"high": 0.2, None: 0.8})}
    assert situation.p_blocked == pytest.approx([0, 0, 0.1])


@pytest.mark.parametrize("seed", range(16))
def test_distances_under_weights_of_each_kind(seed):
    situation, random = Situation(on_the_way(varied(seed), seed)), np.random.default_rng(seed)
    instance, graph = situation.instance, situation.graph().to_directed()
    for weights in (None, random.random(len(instance.roads)), random.random(situation.costs.shape)):
        table = np.broadcast_to(
            situation.costs if weights is None else weights, (2, len(instance.roads))
        )
        for one, _, fields in graph.edges(data=True):
            is_back = one != instance.locations[instance.roads[fields["road"]].end_a]
            fields["weight"] = table[int(is_back), fields["road"]]
        expected = networkx.multi_source_dijkstra_path_length(graph.reverse(), situation.goals)
        unreached = dict.fromkeys(instance.locations, math.inf)
        assert dict(situation.distances(weights)) == pytest.approx(unreached | expected)


@pytest.mark.parametrize("seed", range(8))
def test_weathers_come_from_the_belief_and_give_hop(seed):
    query = on_the_way(varied(seed, locations=6, extra_roads=4), seed)
    situation, exact = Situation(query), BruteForce(query.belief)
    weathers, known = situation.weathers(20_001), ~situation.is_unknown
    assert (weathers[:, known] == situation.p_blocked[known]).all()
    expected = [exact.mean(lambda each, at=at: each.blocked[at]) for at in range(len(known))]
    assert weathers.mean(axis=0) == pytest.approx(expected, abs=0.015)
    for target, costs in zip(
        query.targets, situation.clairvoyant_costs(weathers).values(), strict=True
    ):
        assert costs.mean() == pytest.approx(exact.hindsight(target), rel=0.03)


@pytest.mark.parametrize(
    "instance",
    [*map(varied, range(8)), town(13, 0, 0.3), mixed(town(13, 1, 0.3, 0.5, whole_costs=True), 3)],
)
def test_clairvoyant_costs_in_weathers_of_one_s_own(instance):
    situation = Situation(query := on_the_way(instance, step=2))
    own = np.random.default_rng(0).random((len(instance.roads), 70)).T < 0.4
    found = situation.clairvoyant_costs(own)
    for row in (0, 1, 63, 64, 69):
        blocked = np.where(situation.is_unknown, own[row], situation.p_blocked == 1)
        expected = clairvoyant_costs(instance, Weather(blocked.tobytes()))
        wanted = [expected[target] for target in query.targets]
        assert [costs[row] for costs in found.values()] == pytest.approx(wanted)


def test_draws_are_seeded_and_new_at_each_call():
    one, same = (Situation(first_query(town(5, 0, 0.3), key=1)) for _ in range(2))
    first = one.weathers(50)
    assert (first == same.weathers(50)).all()
    assert (first != one.weathers(50)).any()


def test_rare_good_weathers_are_repeated_and_none_is_an_error(monkeypatch):
    def situation(p):
        return Situation(query_for(Belief.initial(make(("s", "a", 1, 0), ("a", "g", 1, p)))))

    monkeypatch.setattr(sampling, "_SPARE_WORK", 0)
    assert situation(0.999).weathers(200).tolist() == [[False, False]] * 200
    with pytest.raises(CtpdError, match="too rare"):
        situation(1 - 1e-12).weathers(2)


@pytest.mark.parametrize("label", ["omt", "always"])
@pytest.mark.parametrize("seed", [0, 1, 5])
def test_to_answer_with_estimates_is_to_be_that_policy(label, seed):
    instance = replace(varied(seed, locations=7, extra_roads=5), sensing_cost=0.5)
    instance = instance if label == "always" else replace(instance, sensing_cost=None)
    own = Plugin.of(lambda situation: situation.estimates(label), "own")
    theirs = run_unstored(instance, built_in_policy(label, {}), seed)
    assert run_unstored(instance, own, seed).cost == theirs.cost


def test_scout_is_prepared_before_it_is_asked():
    query = on_the_way(town(5, 0, 0.3), step=2)
    prepared, bare = (Situation(query).estimates(f"scout:practice={n}") for n in (5, 0))
    assert prepared.keys() == Situation(query).successors.keys()
    assert prepared != bare


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: s.distances([1, 2]), r"shape \(3,\) or \(2, 3\)"),
        (lambda s: s.distances([1, -2, 1]), "road 1 has -2"),
        (lambda s: s.distances([1, 1, math.nan]), "road 2 has nan"),
        (lambda s: s.distances("cost"), "an array by road"),
        (lambda s: s.weathers(0), "from 1 to"),
        (lambda s: s.weathers(1e3), "whole number"),
        (lambda s: s.weathers(10**12), "from 1 to"),
        (lambda s: s.clairvoyant_costs(np.zeros(3, bool)), r"shape \(count, 3\)"),
        (lambda s: s.clairvoyant_costs(np.zeros((2, 3))), "not float64"),
        (lambda s: s.estimates("utco"), "Did you mean 'ucto'"),
        (lambda s: s.estimates("hop:rollouts=0"), "rollouts must be"),
        (lambda s: s.estimates("voi"), "has no price"),
    ],
)
def test_bad_arguments(call, message):
    instance = make(("s", "a", 1, 0), ("a", "g", 1, 0.5), ("s", "g", 5, 0))
    with pytest.raises(InputError, match=message):
        call(Situation(first_query(instance)))
