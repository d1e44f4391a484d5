"""The interface between the planner and a policy: the query, and the estimates that answer it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Protocol

import numpy as np

from ctpd.model.belief import Belief
from ctpd.model.columns import Flags
from ctpd.model.instance import Instance
from ctpd.sampling.streams import preparation_key


@dataclass(frozen=True, slots=True)
class Query:
    """All that a policy may know at a decision. The true weather is no part of it."""

    belief: Belief
    targets: tuple[int, ...]  # the successors' nodes
    travel_costs: tuple[float, ...]
    key: int  # of this decision's random stream

    @property
    def merged_targets(self) -> list[int]:
        """The successors' indices in the compiled graph, where all goals are one."""
        return self.belief.instance.merged(self.targets)


@dataclass(frozen=True, slots=True)
class Estimates:
    """A policy's answer: each successor's whole cost to the goal, and the rollouts behind that.

    The same follows for each road in `sensing`, if that were sensed first and its price included.
    The planner takes the first of the lowest. If none is finite, it falls back on optimism.
    Where giving up is allowed, it is the last candidate.
    """

    costs: Sequence[float]
    samples: Sequence[int]
    rollouts: int  # failed ones included
    choice: int | None = None  # from a policy that chooses without estimating
    sensing: tuple[int, ...] = ()
    giving_up: float | None = None  # by default its cost, if the policy chooses by estimates

    def among_all(self, was_asked: Flags) -> "Estimates":
        """Put back the successors that the policy was not asked about, with no estimates."""
        if was_asked.all():
            return self
        is_listed = np.append(was_asked, np.ones(len(self.sensing), bool))
        costs, samples = np.full(len(is_listed), np.inf), np.zeros(len(is_listed), int)
        costs[is_listed], samples[is_listed] = self.costs, self.samples
        choice = None if self.choice is None else int(np.flatnonzero(is_listed)[self.choice])
        return replace(self, costs=costs.tolist(), samples=samples.tolist(), choice=choice)


class Estimator(ABC):
    """A policy as the planner sees it. A built-in one is a frozen dataclass of its parameters."""

    name: ClassVar[str]
    version: ClassVar[int] = 1  # raised whenever the same query may get another answer
    needs_worker: ClassVar[bool] = True  # or else an estimate costs less than a trip to one
    senses_at_once: ClassVar[bool] = False  # so it is asked even where there is one successor

    @classmethod
    def objection(cls, instance: Instance) -> str | None:
        """Return why the policy refuses an instance, in words that follow its name, or None."""
        return None

    @abstractmethod
    def estimate(self, query: Query) -> Estimates:
        """Estimate the whole cost of the trip through each of the query's successors."""

    def route(self, belief: Belief, origin: int) -> list[int]:
        """Return the roads by which the policy expects to go on from `origin` to a goal.

        A policy that has no such route returns none, and the traveller is shown the shortest.
        """
        return []


class Preparing(Estimator):
    """A policy that studies each instance before its first trip there, in short stages."""

    @property
    @abstractmethod
    def recipe(self) -> str:
        """A key for the settings that affect a preparation. Policies with one key share it."""

    @abstractmethod
    def stages(self, instance: Instance) -> int:
        """Return the number of stages in which the instance is prepared."""

    @abstractmethod
    def prepare(self, stage: int, data: bytes, query: Query) -> bytes:
        """Run one stage on the data from the stage before, and return the new data.

        The query has the initial belief, and no targets.
        """

    @abstractmethod
    def with_preparation(self, data: bytes) -> Estimator:
        """Return the policy that plans with a finished preparation."""


class Preparable(Protocol):
    """Whatever studies an instance in stages, as a `Preparing` policy does."""

    name: ClassVar[str]

    def stages(self, instance: Instance) -> int: ...

    def prepare(self, stage: int, data: bytes, query: Query) -> bytes: ...


def stage_query(instance: Instance, stage: int) -> Query:
    """Return the query for a stage of preparation."""
    return Query(Belief.initial(instance), (), (), preparation_key(instance, stage))


def prepared_here(policy: Preparable, instance: Instance) -> bytes:
    """Run all the stages of a preparation in this process, and return its data."""
    data = b""
    for stage in range(policy.stages(instance)):
        data = policy.prepare(stage, data, stage_query(instance, stage))
    return data
