"""A piece of planning, as it travels to a worker and is done there."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Self, TypeVar

from ctpd.kernels.roadmap import roadmap_of
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.policies.choosing import timed
from ctpd.policies.protocol import Query
from ctpd.policies.warmup import load_policy_kernels

Result = TypeVar("Result")


@dataclass(frozen=True, slots=True)
class Job(Generic[Result]):
    """A task and its query, with the instance named by its hash, since a worker keeps it."""

    task: Callable[[Query], Result]
    instance_hash: str
    location: int
    status: bytes
    targets: tuple[int, ...]
    travel_costs: tuple[float, ...]
    key: int

    @classmethod
    def of(cls, task: Callable[[Query], Result], query: Query) -> Self:
        belief = query.belief
        where = belief.instance.content_hash, belief.location, belief.status
        return cls(task, *where, query.targets, query.travel_costs, query.key)

    def query(self, instance: Instance) -> Query:
        belief = Belief(instance, self.location, self.status)
        return Query(belief, self.targets, self.travel_costs, self.key)


class Workbench:
    """What a worker process holds between jobs."""

    def __init__(self) -> None:
        self._instances: dict[str, Instance] = {}
        load_policy_kernels()

    def work(self, job: Job[Result], new: Instance | None, forget: bool) -> tuple[Result, float]:
        if forget:
            self._instances.clear()
        if new is not None:
            self._instances[job.instance_hash] = new
            roadmap_of(new)  # not on the decision's time
        return timed(job.task, job.query(self._instances[job.instance_hash]))
