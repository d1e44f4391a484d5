"""Compiling every kernel once, ahead of the work. Run as a module, it fills the cache."""

from filelock import FileLock

from ctpd.kernels.cache import cache_folder, compiled_marker
from ctpd.kernels.chance import chance_of_good_weather, draw_good_weather, require_good_weather
from ctpd.model.belief import Belief, Sighting
from ctpd.model.instance import Instance, Road
from ctpd.policies.protocol import Query
from ctpd.policies.registry import POLICIES


def _one_road(cost: float = 1.0) -> Instance:
    return Instance("one road", ("a", "b"), (Road(0, 1, cost, 0.5),), start=0, goal=1)


def load_policy_kernels() -> None:
    """So that no decision's time, or time limit, goes to loading code."""
    for cost in (1.0, 0.1):  # HOP has one kernel for whole costs and one for the rest
        belief = Belief.initial(_one_road(cost)).updated(0, [Sighting(0, blocked=False)])
        for policy in POLICIES.values():
            policy().estimate(Query(belief, targets=(1,), travel_costs=(cost,), key=0))


def compile_kernels() -> None:
    """Of processes that start together, one compiles and the others wait for it."""
    with FileLock(cache_folder() / "lock"):
        if not compiled_marker().exists():
            chance_of_good_weather(_one_road())
            require_good_weather(_one_road())
            draw_good_weather(_one_road(), seed=0, run_index=0)
            load_policy_kernels()
            compiled_marker().touch()


if __name__ == "__main__":
    compile_kernels()
