"""A piece of planning, as it travels to a worker and is done there.

Tasks and results travel pickled, so a process that only passes them on loads no kernel.
"""

import pickle
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from importlib import import_module
from typing import NamedTuple, Self

from ctpd.errors import CtpdError, describe
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Query
from ctpd.workers.watchdog import Watch

_INSTANCE_BYTES_KEPT = 32_000_000  # by a worker: pickles of about a million roads

Answer = tuple[bytes, float] | CtpdError  # the pickled result and its seconds, or why there is none


def pickled_for_workers(instance: Instance) -> bytes:
    """Pickle the instance without the details of its roads, which no policy needs."""
    return pickle.dumps(instance.with_network(road_names=None, shapes=None, fields={}))


def must_forget(bytes_held: Mapping[str, int], wanted: Iterable[str]) -> bool:
    """Whether a worker drops the instances that it holds, to make room for a new one."""
    is_full = sum(bytes_held.values()) > _INSTANCE_BYTES_KEPT
    return is_full and any(key not in bytes_held for key in wanted)


@lru_cache(maxsize=64)
def pickled_task(task: Callable[[Query], object]) -> bytes:
    """Equal tasks get the same object, so a bundle holds a prepared policy's data once."""
    return pickle.dumps(task)


class Job(NamedTuple):
    """A task and its query, with the instance named by its hash, since a worker keeps it."""

    task: bytes
    instance_hash: str
    location: int
    status: bytes
    targets: tuple[int, ...]
    travel_costs: tuple[float, ...]
    key: int
    watch: Watch

    @classmethod
    def of(cls, task: bytes, query: Query, watch: Watch) -> Self:
        belief = query.belief
        where = belief.instance.content_hash, belief.location, belief.status
        return cls(task, *where, query.targets, query.travel_costs, query.key, watch)

    def query(self, instance: Instance) -> Query:
        belief = Belief(instance, self.location, self.status)
        return Query(belief, self.targets, self.travel_costs, self.key)


class JobRunner:
    """What a worker process holds between jobs. Only its methods import the kernels."""

    def __init__(self) -> None:
        import_module("ctpd.policies.built_in")  # not on the first decision's time
        self._instances: dict[str, Instance] = {}

    def work(self, jobs: list[Job], new: Mapping[str, bytes], forget: bool) -> list[Answer]:
        from ctpd.graph.compiled import contracted_graph
        from ctpd.policies.choosing import timed

        if forget:
            self._instances.clear()
        for content_hash, pickled in new.items():
            instance = self._instances[content_hash] = pickle.loads(pickled)
            contracted_graph(instance)  # not on a decision's time
        answers: list[Answer] = []
        for job in jobs:
            try:
                query = job.query(self._instances[job.instance_hash])
                result, seconds = timed(pickle.loads(job.task), query)
                answers.append((pickle.dumps(result), seconds))
            except Exception as error:
                answers.append(CtpdError(describe(error)))
        return answers
