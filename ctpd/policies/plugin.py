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


@dataclass(frozen=True)
class GiveUp:
    """Ending the trip where the traveller stands, at a cost."""

    cost: float


class Situation:
    """What the traveller knows at a decision. Locations are given by name."""

    instance: Instance
    location: str
    goals: tuple[str, ...]  # reaching any of them ends the trip
    goal: str  # the first of them
    successors: dict[str, float]  # where it may go next, and the travel cost to get there
    sensing_cost: float | None  # none if roads cannot be sensed
    give_up_cost: float | None  # none if the trip cannot be given up
    random: Random  # seeded for this decision; any other source of chance cannot be replayed

    def __init__(self, query: Query) -> None:
        self._status, self.instance = query.belief.status, query.belief.instance
        names = self.instance.locations
        self.location, self.goal = names[query.belief.location], names[self.instance.goal]
        self.goals = tuple(names[goal] for goal in self.instance.goals)
        self.give_up_cost = self.instance.give_up_cost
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

    def give_up(self) -> GiveUp:
        """An answer for `decide`, which ends the trip."""
        if self.give_up_cost is None:
            raise CtpdError(f"{self.instance.name} has no cost of giving up, so no trip gives up")
        return GiveUp(self.give_up_cost)

    def graph(self) -> Any:
        """A new networkx graph of the roads that may be open, as `Instance.to_networkx` makes it.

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

    def decide(self, situation: Situation) -> str | Sense | GiveUp | Mapping[Any, float]:
        """A successor, a `situation.sense` or `give_up`; or estimates of the whole cost by each.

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
            elif isinstance(target, GiveUp):
                situation.give_up()
            elif not isinstance(target, str) or target not in options:
                raise CtpdError(
                    f"illegal move: {target!r:.60} is not one of the successors {options[:20]}"
                )
        samples = (0,) * len(options)
        sensing = tuple(each.road for each in options if isinstance(each, Sense))
        if isinstance(answer, str | Sense):
            return Estimates([math.inf] * len(options), samples, 0, options.index(answer), sensing)
        estimates = {answer: situation.give_up().cost} if isinstance(answer, GiveUp) else answer
        if not (
            all(isinstance(each, Real) and float(each) > -math.inf for each in estimates.values())
            and min(estimates.values(), default=math.inf) < math.inf
        ):
            raise CtpdError(f"estimates must be numbers, and one of them finite: {answer!r:.200}")
        costs = [float(estimates.get(target, math.inf)) for target in options]
        giving_up = (float(each) for key, each in estimates.items() if isinstance(key, GiveUp))
        return Estimates(costs, samples, 0, None, sensing, min(giving_up, default=math.inf))


def version_of(policy: object) -> Any:
    return getattr(policy, "version", 1)


def _where(error: BaseException) -> str:
    """The line of the user's `decide` that failed."""
    frames = traceback.extract_tb(error.__traceback__)[1:]
    return f" (in {frames[0].name}, line {frames[0].lineno})" if frames else ""
