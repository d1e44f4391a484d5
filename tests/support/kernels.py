"""Loading kernels ahead of their use, for tests and benchmarks that must not wait for them."""

from functools import cache
from typing import Any

from ctpd.graph.compiled import contracted_graph
from ctpd.graph.successors import find_successors
from ctpd.model.belief import Belief, Sighting
from ctpd.model.hazards import Hazard, Scenario
from ctpd.model.instance import Instance
from ctpd.model.network import Network, Road
from ctpd.policies.budget import RolloutPolicy
from ctpd.policies.built_in import POLICIES
from ctpd.policies.protocol import Query
from ctpd.policies.scout.sensing import tried_rules
from ctpd.policies.scout.tolls import first_tolls
from ctpd.policies.scout.training import Stage, training_stage
from ctpd.policies.situation import Situation
from ctpd.sampling.chance import chance_of_good_weather, draw_weather, require_good_weather


def _one_road(cost: float = 1.0) -> Instance:
    return Instance(
        "one road", Network.from_roads(("a", "b"), [Road(0, 1, cost, 0.5)]), 0, (1,), 1.0
    )


def _use_weather_kernels() -> None:
    chance_of_good_weather(_one_road())
    require_good_weather(_one_road())
    draw_weather(_one_road(), seed=0, run_index=0)
    find_successors(Belief.initial(_one_road()))


def _use_contraction() -> None:
    roads = Road(0, 1, 1.0, 0.0), Road(1, 2, 1.0, 0.0)
    contracted_graph(Instance("a street", Network.from_roads(("a", "b", "c"), roads), 0, (2,)))


def _use_policy(name: str) -> None:
    for cost in (1.0, 0.1):  # HOP has one kernel for small whole costs and one for the rest
        instance = _one_road(cost)
        belief = Belief.initial(instance).updated(0, [Sighting(0, blocked=False)])
        policy = POLICIES[name]()
        brief: Any = policy.cut_at(1) if isinstance(policy, RolloutPolicy) else policy
        brief.estimate(Query(belief, targets=(1,), travel_costs=(cost,), key=0))


def _use_training() -> None:
    query = Query(Belief.initial(_one_road()), (), (), key=0)
    training_stage(first_tolls(query.belief.instance), query, b"", Stage(0, 2, work=1))


def _use_hypotheses() -> None:
    river = Hazard("river", (Scenario.of("high", 0.5, [(0, 1.0)]),))
    first_tolls(_one_road().with_network(hazards=(river,)))


def _use_sensing() -> None:
    belief = Belief.initial(_one_road())
    tried_rules(first_tolls(belief.instance), Query(belief, (), (), key=0), (), work=1)


def load_policy_kernels():
    for name in POLICIES:
        _use_policy(name)
    _use_training()
    _use_sensing()


def load_situation_kernels():
    for cost in (1.0, 0.1):
        situation = Situation(Query(Belief.initial(_one_road(cost)), (0,), (0.0,), key=0))
        situation.clairvoyant_costs(situation.weathers(1))


@cache
def load_solver_kernels(hazards=False):
    from ctpd.solver.reduction import find_relevant
    from ctpd.solver.relaxation import estimate_regrets
    from ctpd.solver.search import MEGABYTE, Search, Walk
    from ctpd.solver.transpositions import Memo, copy_entries

    calm = (Hazard("calm", ()),) if hazards else ()
    network = Network.from_roads(("a", "b"), [Road(0, 1, 1.0, 0.5)], hazards=calm)
    belief = Belief.initial(Instance("a road", network, 0, (1,)))
    search = Search(belief, find_relevant(belief), MEGABYTE)
    search.advance()
    Walk(search)
    estimate_regrets(belief, key=0)
    copy_entries(Memo.allocate(1).entries, Memo.allocate(1).entries)


def compile_kernels():
    """All but the solver's and those of plug-ins."""
    _use_weather_kernels()
    _use_contraction()
    _use_hypotheses()
    load_policy_kernels()
