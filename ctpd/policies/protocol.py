"""What a policy is asked, and what it answers."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from ctpd.model.belief import Belief
from ctpd.model.instance import Instance


@dataclass(frozen=True, slots=True)
class Query:
    """All that a policy may know. There is no weather in it."""

    belief: Belief
    targets: tuple[int, ...]  # the successors
    travel_costs: tuple[float, ...]
    key: int  # of this decision's random stream

    @property
    def merged_targets(self) -> list[int]:
        """As the compiled graph numbers them."""
        return self.belief.instance.merged(self.targets)


@dataclass(frozen=True, slots=True)
class Estimates:
    """For each successor, the whole cost to the goal and the rollouts behind that figure.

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


class Estimator(ABC):
    """A policy as the planner sees it. A built-in one is a frozen dataclass of its parameters."""

    name: ClassVar[str]
    version: ClassVar[int] = 1  # raised whenever the same query may get another answer
    needs_worker: ClassVar[bool] = True  # or else an estimate costs less than a trip to one
    senses_at_once: ClassVar[bool] = False  # so it is asked even where there is one successor

    @classmethod
    def objection(cls, instance: Instance) -> str | None:
        """Why it does not support the instance, in words that follow its name; None if it does."""
        return None

    @abstractmethod
    def estimate(self, query: Query) -> Estimates: ...

    def route(self, belief: Belief, origin: int) -> list[int]:
        """The roads by which it expects to go on to a goal, once it has moved to the origin.

        A policy that has no such route gives none, and the traveller is shown the shortest.
        """
        return []


class Preparing(Estimator):
    """A policy that studies each instance before its first trip there, in short stages."""

    @property
    @abstractmethod
    def recipe(self) -> str:
        """All that decides the result, besides the instance. Equal recipes share a preparation."""

    @abstractmethod
    def stages(self, instance: Instance) -> int: ...

    @abstractmethod
    def prepare(self, stage: int, data: bytes, query: Query) -> bytes:
        """From what the stage before gave. The query has the initial belief, and no targets."""

    @abstractmethod
    def having(self, data: bytes) -> Estimator:
        """Return the policy that uses what the last stage gave.

        That must also serve an instance in which a live trip has opened an always-blocked road.
        """
