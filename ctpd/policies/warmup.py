"""Compiling every kernel once, ahead of the work. Run as a module, it fills the cache."""

import gc
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from filelock import FileLock, Timeout

from ctpd.graph.compiled import contracted_graph
from ctpd.graph.successors import find_successors
from ctpd.jit.cache import compiled_marker, writable_folder
from ctpd.model.belief import Belief, Sighting
from ctpd.model.hazards import Hazard, Scenario
from ctpd.model.instance import Instance
from ctpd.model.network import Network, Road
from ctpd.policies.budget import RolloutPolicy
from ctpd.policies.built_in import POLICIES
from ctpd.policies.protocol import Query
from ctpd.policies.scout.preparation import Schedule, training_stage
from ctpd.policies.scout.sensing import tried_rules
from ctpd.policies.scout.tolls import first_tolls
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
    find_successors(Belief.initial(_one_road()), any_path=True)


def _use_contraction() -> None:
    roads = Road(0, 1, 1.0, 0.0), Road(1, 2, 1.0, 0.0)
    contracted_graph(Instance("a street", Network.from_roads(("a", "b", "c"), roads), 0, (2,)))


def _use_policy(name: str, *, senses: bool = True) -> None:
    for cost in (1.0, 0.1):  # HOP has one kernel for small whole costs and one for the rest
        instance = _one_road(cost) if senses else replace(_one_road(cost), sensing_cost=None)
        belief = Belief.initial(instance).updated(0, [Sighting(0, blocked=False)])
        policy = POLICIES[name]()
        brief: Any = policy.cut_at(1) if isinstance(policy, RolloutPolicy) else policy
        brief.estimate(Query(belief, targets=(1,), travel_costs=(cost,), key=0))


def _use_training() -> None:
    query = Query(Belief.initial(_one_road()), (), (), key=0)
    training_stage(query, b"", stage=0, stages=2, work=1, schedule=Schedule())


def _use_hypotheses() -> None:
    river = Hazard("river", (Scenario.of("high", 0.5, [(0, 1.0)]),))
    first_tolls(_one_road().with_network(hazards=(river,)))


def _use_sensing() -> None:
    belief = Belief.initial(_one_road())
    tried_rules(first_tolls(belief.instance), Query(belief, (), (), key=0), (), work=1)


def load_policy_kernels(*, only_without_worker: bool = False) -> None:
    """So that no decision's time, or time limit, goes to loading code."""
    for name, policy in POLICIES.items():
        if not (only_without_worker and policy.needs_worker):
            _use_policy(name)
    if not only_without_worker:
        _use_training()
        _use_sensing()


def load_kernels_of(policy: str, *, senses: bool) -> None:
    """For a process that plans with only that one. Any that it prepares with load as it does."""
    if policy in POLICIES:
        _use_policy(policy, senses=senses)


def load_situation_kernels() -> None:
    """Only plug-ins use these, so they are otherwise compiled when one first does."""
    for cost in (1.0, 0.1):
        situation = Situation(Query(Belief.initial(_one_road(cost)), (0,), (0.0,), key=0))
        situation.clairvoyant_costs(situation.weathers(1))


def compile_kernels(announce: Callable[[str], None] = lambda line: None) -> None:
    """Processes that start together share the steps, and each returns when all are done."""
    if compiled_marker().exists():
        return
    steps = _steps()
    for patience in (0, -1):  # first the steps that nobody has, then waiting for the others
        for name, step in steps.items():
            done = writable_folder() / f"{name}.done"
            with suppress(Timeout), FileLock(done.with_suffix(".lock"), timeout=patience):
                if not done.exists():
                    announce(f"one of {len(steps)} steps: {name}")
                    step()
                    done.touch()
    compiled_marker().touch()


def _steps() -> dict[str, Callable[[], None]]:
    """The longest first. UCTB's kernel is UCTO's, and the solver compiles when it is first used."""
    steps: dict[str, Callable[[], None]] = {"uct": partial(_use_policy, "ucto")}
    steps |= {"training": _use_training}
    steps |= {name: partial(_use_policy, name) for name in ("oro", "scout", "hop")}
    steps |= {"sensing": _use_sensing, "weathers": _use_weather_kernels}
    return steps | {"contraction": _use_contraction, "hypotheses": _use_hypotheses}


if __name__ == "__main__":
    gc.set_threshold(100_000)  # the compiler makes millions of objects, and keeps most
    compile_kernels(partial(print, flush=True))
