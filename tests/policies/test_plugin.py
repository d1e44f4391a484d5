"""What a plug-in is shown of directions, goals and giving up, and what it may answer."""

import math
from dataclasses import replace

import networkx
import pytest

from ctpd import CtpdError, Situation
from ctpd.actors.unstored import run_unstored
from ctpd.model.belief import Belief
from ctpd.policies.omt import Omt
from ctpd.policies.plugin import Plugin
from tests.support.maps import awkward, make, mixed, query_for

PLAIN = make(("s", "a", 1, 0), ("a", "g", 1, 0.5), ("s", "h", 7, 0), ("s", "g", 20, 0))
STREETS = replace(
    PLAIN.with_network(reverse_costs=(math.inf, 3.0, 7.0, 20.0)), goals=(1, 2), give_up_cost=5.0
)


def first_decision(decide, instance=STREETS):
    return run_unstored(instance, Plugin.of(decide, "own"), 0).steps[0].decision


def optimism(situation):
    backwards = situation.graph()
    backwards = backwards.reverse() if backwards.is_directed() else backwards
    ahead = networkx.multi_source_dijkstra_path_length(backwards, situation.goals, weight="cost")
    costs = {at: cost + ahead.get(at, math.inf) for at, cost in situation.successors.items()}
    if situation.give_up_cost is not None:
        costs[situation.give_up()] = situation.give_up_cost
    return costs


def test_a_situation_shows_directions_goals_and_the_cost_of_giving_up():
    situation = Situation(query_for(Belief.initial(STREETS)))
    assert (situation.goal, situation.goals, situation.give_up_cost) == ("g", ("g", "h"), 5)
    assert situation.successors == {"h": 7, "g": 20, "a": 1}
    costs = {(one, other): cost for one, other, cost in situation.graph().edges(data="cost")}
    assert (costs["s", "a"], costs["a", "g"], costs["g", "a"]) == (1, 1, 3)
    assert ("a", "s") not in costs


@pytest.mark.parametrize("seed", range(12))
def test_optimism_as_a_plug_in_makes_omt_s_trips(seed):
    instance = mixed(awkward(seed, ties=False), seed)
    own = run_unstored(instance, Plugin.of(optimism, "own"), seed)
    assert own.cost == pytest.approx(run_unstored(instance, Omt(), seed).cost)


def test_a_plug_in_gives_up_only_when_it_says_so():
    assert first_decision(lambda situation: situation.give_up()).estimates[-1] == 5
    assert first_decision(lambda situation: situation.give_up()).gives_up
    assert first_decision(lambda situation: {"h": 7, situation.give_up(): 6}).gives_up
    for answer in ("g", {"g": 20}):
        decision = first_decision(lambda situation, answer=answer: answer)
        assert (decision.target, decision.estimates[-1]) == (1, math.inf)


def test_no_plug_in_gives_up_where_that_has_no_price():
    with pytest.raises(CtpdError, match="has no cost of giving up"):
        first_decision(lambda situation: situation.give_up(), PLAIN)
