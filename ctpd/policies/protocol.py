"""What a policy is asked, and what it answers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Protocol

from ctpd.model.belief import Belief


@dataclass(frozen=True, slots=True)
class Query:
    """All that a policy may know. There is no weather in it."""

    belief: Belief
    targets: tuple[int, ...]  # the successors
    travel_costs: tuple[float, ...]
    key: int  # of this decision's random stream


@dataclass(frozen=True, slots=True)
class Estimates:
    """For each successor, the whole cost to the goal and the rollouts behind that figure.

    The planner takes the first of the lowest. If none is finite, it falls back on optimism.
    """

    costs: Sequence[float]
    samples: Sequence[int]
    rollouts: int  # failed ones included


class Policy(Protocol):
    """A frozen dataclass, whose fields are its parameters."""

    name: ClassVar[str]
    version: ClassVar[int]  # raised whenever the same query may get another answer
    needs_worker: ClassVar[bool]  # false if an estimate costs less than a round trip to one

    def estimate(self, query: Query) -> Estimates: ...
