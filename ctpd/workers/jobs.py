"""A piece of planning as it travels to a worker and is done there, and the limit on its time.

Tasks and results travel pickled, so a process that only passes them on loads no kernel.
"""

import logging
import pickle
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from importlib import import_module
from typing import NamedTuple, Self

from ctpd.errors import CtpdError, describe
from ctpd.model.belief import Belief, Trail
from ctpd.model.instance import Instance
from ctpd.model.network import ACCESS_ONLY
from ctpd.policies.protocol import Query

QUIET_SECONDS = 10.0  # of a decision, before it is named
_SLOW = "the policy %s has been deciding for %.0f s; --decision-timeout sets a limit"
_INSTANCE_BYTES_KEPT = 32_000_000  # by a worker: pickles of about a million roads
Answer = tuple[bytes, float] | CtpdError  # the pickled result and its seconds, or why there is none
_log = logging.getLogger(__name__)


class RunningDecision(NamedTuple):
    """A decision that a worker has begun and not finished."""

    label: str  # of its policy
    seconds: float  # so far


class Watch(NamedTuple):
    """The policy that a job belongs to, and its timeout. Waiting for a worker never counts."""

    label: str = ""  # none for a job that is no decision
    timeout: float | None = None
    is_plugin: bool = False

    @property
    def is_timed_alone(self) -> bool:
        """Tell whether the job must be timed apart from its bundle, which costs a round trip."""
        return self.is_plugin or self.timeout is not None

    def check(self, seconds: float) -> None:
        """Raise DecisionTimeoutError if a job that has taken so many seconds is overdue."""
        if self.timeout is not None and seconds >= self.timeout:
            raise DecisionTimeoutError(f"no decision within the timeout of {self.timeout:g} s")


UNWATCHED = Watch()


class DecisionTimeoutError(CtpdError):
    """A decision outlasted its timeout."""


class SlowDecisions:
    """A log of slow decisions. A line is a warning whenever a policy's record has doubled."""

    def __init__(self) -> None:
        self._warned: dict[str, float] = {}  # seconds, by label
        self._logged: dict[str, float] = {}

    def report(self, running: Iterable[RunningDecision]) -> None:
        """Log each policy whose longest decision has gone on for another `QUIET_SECONDS`."""
        longest = dict(sorted(running))
        self._logged = {
            label: seconds
            for label, seconds in self._logged.items()
            if longest.get(label, 0) >= seconds  # or that decision has ended
        }
        for label, seconds in longest.items():
            if label and seconds >= self._logged.get(label, 0) + QUIET_SECONDS:
                self._logged[label], level = seconds, logging.INFO
                if seconds >= 2 * self._warned.get(label, 0):
                    self._warned[label], level = seconds, logging.WARNING
                _log.log(level, _SLOW, label, seconds, extra={"shown_for": QUIET_SECONDS + 3})


def pickled_for_workers(instance: Instance) -> bytes:
    """Pickle the instance without the details of its roads, which no policy needs."""
    fields = {name: each for name, each in instance.network.fields.items() if name == ACCESS_ONLY}
    return pickle.dumps(instance.with_network(road_names=None, shapes=None, fields=fields))


def must_forget(bytes_held: Mapping[str, int], wanted: Iterable[str]) -> bool:
    """Return whether a worker must drop the instances that it holds, to make room for a new one."""
    is_full = sum(bytes_held.values()) > _INSTANCE_BYTES_KEPT
    return is_full and any(key not in bytes_held for key in wanted)


@lru_cache(maxsize=64)
def pickled_task(task: Callable[[Query], object]) -> bytes:
    """Pickle a task. Equal tasks give one object, so a bundle holds a policy's data only once."""
    return pickle.dumps(task)


class Job(NamedTuple):
    """A task and its query, with the instance named by its hash, since a worker keeps it."""

    task: bytes
    instance_hash: str
    node: int
    status: bytes
    trail: Trail
    targets: tuple[int, ...]
    travel_costs: tuple[float, ...]
    key: int
    watch: Watch

    @classmethod
    def of(cls, task: bytes, query: Query, watch: Watch) -> Self:
        """Return the job of answering a query by a pickled task."""
        belief = query.belief
        where = belief.instance.content_hash, belief.node, belief.status, belief.trail
        return cls(task, *where, query.targets, query.travel_costs, query.key, watch)

    def query(self, instance: Instance) -> Query:
        """Rebuild the query, on the worker's copy of its instance."""
        belief = Belief(instance, self.node, self.status, self.trail)
        return Query(belief, self.targets, self.travel_costs, self.key)


class JobRunner:
    """The object in a worker process, which does jobs and keeps their instances."""

    def __init__(self) -> None:
        import_module("ctpd.policies.built_in")  # not on the first decision's time
        self._instances: dict[str, Instance] = {}

    def work(self, jobs: list[Job], new: Mapping[str, bytes], forget: bool) -> list[Answer]:
        """Take in the `new` instances, after dropping all others if told to, and do the jobs."""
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
