"""Users' own policies: the public protocol, and the adapter that runs one like a built-in."""

import math
import pickle
import traceback
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from operator import index
from random import Random
from typing import Any, Protocol

import cloudpickle

from ctpd.errors import CtpdError, InputError, describe
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Estimates, Estimator, Query


@dataclass(frozen=True)
class Sense:
    """Paying to learn from afar whether a road is blocked."""

    road: int
    ends: tuple[str, str]
    cost: float

    @classmethod
    def _of(cls, instance: Instance, road: int) -> "Sense":
        one, other = (instance.locations[end] for end in instance.roads[road][:2])
        return cls(road, (one, other), instance.sensing_cost or 0.0)


class Situation:
    """What the traveller knows at a decision. Locations are given by name."""

    instance: Instance
    location: str
    goal: str
    successors: dict[str, float]  # where it may go next, and the travel cost to get there
    sensing_cost: float | None  # none if roads cannot be sensed
    random: Random  # seeded for this decision; any other source of chance cannot be replayed

    def __init__(self, query: Query) -> None:
        self._status, self.instance = query.belief.status, query.belief.instance
        names = self.instance.locations
        self.location, self.goal = names[query.belief.location], names[self.instance.goal]
        self.successors = {
            names[at]: cost for at, cost in zip(query.targets, query.travel_costs, strict=True)
        }
        self.sensing_cost, self.random = self.instance.sensing_cost, Random(query.key)

    def sense(self, road: int) -> Sense:
        """An answer for `decide`, which is then asked again with that road known."""
        if self.sensing_cost is None:
            raise CtpdError(f"{self.instance.name} has no sensing cost, so no road can be sensed")
        if not (0 <= index(road) < len(self._status) and self._status[road] == UNKNOWN):
            raise CtpdError(f"road {road} cannot be sensed: it is known, or not on the map")
        return Sense._of(self.instance, index(road))

    def graph(self) -> Any:
        """A new networkx MultiGraph of the roads that may be open.

        Edges have `road`, `cost` and `p_blocked`, which is 0 for a road known to be open.
        """
        graph = self.instance.to_networkx()
        for one, other, road, fields in list(graph.edges(keys=True, data=True)):
            if self._status[road] == BLOCKED:
                graph.remove_edge(one, other, road)
            else:
                fields["p_blocked"] = self.instance.blockage.chance(self._status, road)
        return graph


class Policy(Protocol):
    """A policy of your own. Each decision gets a fresh copy, so it has no memory between them."""

    @property
    def name(self) -> str:
        """Its label in reports."""

    def decide(self, situation: Situation) -> str | Sense | Mapping[Any, float]:
        """A successor or a `situation.sense`, or estimates of the whole cost to the goal by each.

        The lowest estimate is chosen, and all of them are stored.
        """


@dataclass(frozen=True)
class Plugin(Estimator):
    name: str  # type: ignore[misc]  # each object has its own
    pickled: bytes  # by value, so that a class from a script or a notebook reaches the workers
    its_version: str  # an installed class goes by name, and a worker may have another of it

    @classmethod
    def of(cls, policy: Any, name: str) -> "Plugin":
        if isinstance(policy, type) or not callable(getattr(policy, "decide", None)):
            raise InputError(f"the policy {name!r} must be an object with a decide method")
        try:
            return cls(name, cloudpickle.dumps(policy), str(version_of(policy)))
        except Exception as error:
            raise InputError(
                f"the policy {name!r} cannot be sent to workers: {describe(error)}"
            ) from None

    def estimate(self, query: Query) -> Estimates:
        situation = Situation(query)
        options: list[str | Sense] = list(situation.successors)
        try:
            policy = pickle.loads(self.pickled)
            if (found := str(version_of(policy))) != (wanted := self.its_version):
                raise CtpdError(f"a worker has version {found} of the policy, not {wanted}")
            answer = policy.decide(situation)
        except (Exception, SystemExit) as error:
            raise CtpdError(f"{describe(error)}{_where(error)}") from None
        for target in answer if isinstance(answer, Mapping) else [answer]:
            if isinstance(target, Sense):
                situation.sense(target.road)
                options.append(target)
            elif not isinstance(target, str) or target not in options:
                raise CtpdError(
                    f"illegal move: {target!r:.60} is not one of the successors {options[:20]}"
                )
        samples = (0,) * len(options)
        sensing = tuple(each.road for each in options if isinstance(each, Sense))
        if isinstance(answer, str | Sense):
            return Estimates([math.inf] * len(options), samples, 0, options.index(answer), sensing)
        costs = [answer.get(target, math.inf) for target in options]
        if (
            not all(isinstance(c, Real) and float(c) > -math.inf for c in costs)
            or min(costs) == math.inf
        ):
            raise CtpdError(f"estimates must be numbers, and one of them finite: {answer!r:.200}")
        return Estimates(list(map(float, costs)), samples, 0, sensing=sensing)


def version_of(policy: object) -> Any:
    return getattr(policy, "version", 1)


def _where(error: BaseException) -> str:
    """The line of the user's `decide` that failed."""
    frames = traceback.extract_tb(error.__traceback__)[1:]
    return f" (in {frames[0].name}, line {frames[0].lineno})" if frames else ""
