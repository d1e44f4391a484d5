"""What a user's own policy is shown at a decision, and the fast parts that it may plan with."""

from __future__ import annotations

import reprlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from numbers import Integral
from operator import index
from random import Random
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ctpd.errors import CtpdError, InputError
from ctpd.graph.compiled import statuses, whole_graph
from ctpd.graph.dijkstra import paths_to_goal
from ctpd.graph.successors import find_successors, one_for_each_location
from ctpd.jit.arrays import Flags, Floats, Integers
from ctpd.maps import public
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network
from ctpd.model.successors import Successors
from ctpd.policies.built_in import built_in_policy
from ctpd.policies.choosing import decide, policy_for
from ctpd.policies.hop import clairvoyant_costs
from ctpd.policies.protocol import Estimator, Preparing, Query, prepared_here
from ctpd.sampling.chance import list_weathers
from ctpd.sampling.weathers import chances_of

_MOST_DRAWN = 2**30  # weathers times roads, which take a byte each


@dataclass(frozen=True)
class Sense:
    """An answer of a policy: pay to learn from afar whether a road is blocked."""

    road: int
    ends: tuple[str, str]
    cost: float


def sensing_of(instance: Instance, road: int) -> Sense:
    """Return the action of sensing that road, with its ends' names and its price."""
    network = instance.network
    one, other = (network.locations[end] for end in network.roads[road][:2])
    return Sense(road, (one, other), instance.sensing_cost or 0.0)


@dataclass(frozen=True)
class GiveUp:
    """An answer of a policy: end the trip where the traveller stands, at a cost."""

    cost: float


class Situation:
    """What the traveller knows at a decision. Nothing here depends on the true weather.

    Locations are given by name. Roads are given by number, which is their place in an array.

    Attributes:
        location: Where the traveller stands.
        goals: Reaching any of them ends the trip. `goal` is the first.
        successors: Where it may go next, and the travel cost to get there.
        sensing_cost: None if roads cannot be sensed.
        give_up_cost: None if the trip cannot be given up.
        random: Seeded for this decision. Any other source of chance cannot be replayed.
    """

    location: str
    goals: tuple[str, ...]
    goal: str
    successors: dict[str, float]
    sensing_cost: float | None
    give_up_cost: float | None
    random: Random

    def __init__(self, query: Query) -> None:
        # A name stands for one way of coming to a location, where turns are banned.
        self._is_named = one_for_each_location(query.belief, query.targets, query.travel_costs)
        self._query = query = replace(
            query,
            targets=tuple(compress(query.targets, self._is_named)),
            travel_costs=tuple(compress(query.travel_costs, self._is_named)),
        )
        self._status = query.belief.status
        self._instance = query.belief.instance
        names = self._instance.locations
        self.location, self.goal = names[query.belief.location], names[self._instance.goal]
        self.goals = tuple(names[goal] for goal in self._instance.goals)
        self.give_up_cost = self._instance.give_up_cost
        locations = map(self._instance.network.turns.location_of, query.targets)
        self.successors = dict(
            zip(map(names.__getitem__, locations), query.travel_costs, strict=True)
        )
        self.sensing_cost, self.random = self._instance.sensing_cost, Random(query.key)

    def __repr__(self) -> str:
        unknown, successors = self._status.count(UNKNOWN), reprlib.repr([*self.successors])
        return f"<Situation at {self.location!r}: next {successors}, {unknown:,} roads unknown>"

    @cached_property
    def instance(self) -> public.Instance:
        """The whole instance."""
        return public.public_instance(self._instance)

    @cached_property
    def p_blocked(self) -> Floats:
        """Each road's chance of being blocked, given all that is known."""
        belief = self._query.belief
        return np.where(statuses(belief) == BLOCKED, 1.0, chances_of(belief))[:-1]

    @cached_property
    def is_unknown(self) -> Flags:
        """Whether each road is yet to be seen."""
        return np.asarray(statuses(self._query.belief)[:-1] == UNKNOWN)

    @cached_property
    def costs(self) -> Floats:
        """Each road's cost in two rows: from `end_a` to `end_b`, and back (infinite if one-way)."""
        return _costs_of(self._instance.network).copy()

    @cached_property
    def scenario_chances(self) -> dict[str, dict[str | None, float]]:
        """Each scenario's present chance, by hazard. The key None stands for no scenario."""
        return self._query.belief.scenario_chances_by_name()

    def distances(self, weights: ArrayLike | None = None) -> Mapping[str, float]:
        """Find each location's distance to a goal, over the roads that may be open.

        Args:
            weights: In place of `costs`: one for each road, or [2, roads] for each direction.
                They are from 0 up, and infinity closes a road.

        Returns:
            Each location's distance by name, which is infinite where no way leads.
        """
        graph, closed = whole_graph(self._instance), statuses(self._query.belief) == BLOCKED
        if weights is not None:
            graph = graph._replace(cost=_weights_by_arc(self._instance, weights, closed), unit=1.0)
        distances = paths_to_goal(graph, closed).distance * graph.unit
        distances[list(self._instance.goal_nodes)] = 0.0
        location_of = self._instance.network.turns.location_of
        for node in (self._query.belief.node, *self._query.targets):  # as the traveller comes there
            distances[location_of(node)] = distances[node]
        return _ByName(self._instance.network.numbers, distances)

    def weathers(self, count: int) -> Flags:
        """Draw weathers from the present belief. Each call draws new ones.

        With no cost of giving up, they are good ones: a goal can be reached in each.

        Args:
            count: How many.

        Returns:
            [count, roads] whether the road is blocked in that weather.
        """
        most = _MOST_DRAWN // max(1, len(self._status))
        if not (isinstance(count, Integral) and 1 <= index(count) <= most):
            raise InputError(
                f"the number of weathers must be a whole number from 1 to {most:,} on this map,"
                f" not {count!r:.60}"
            )
        return list_weathers(self._query.belief, self.random.getrandbits(64), index(count))

    def clairvoyant_costs(self, weathers: ArrayLike) -> dict[str, Floats]:
        """Find the cost from each successor on, for a traveller who knows the weather.

        Args:
            weathers: [count, roads] whether the road is blocked, as `weathers` gives it. A road
                that is known stays as it is known.

        Returns:
            By successor and then by weather, the distance to a goal or the cost of giving up,
            whichever is less. From a trap it includes backing out. It is infinite where the trip
            could not end.
        """
        table = _as_array(weathers, "weathers", None)
        if table.dtype != bool or table.shape[1:] != (len(self._status),):
            raise InputError(
                f"weathers must be booleans of shape (count, {len(self._status)}), a column for"
                f" each road, not {table.dtype} of shape {table.shape}"
            )
        if not self.successors:
            return {}
        costs = clairvoyant_costs(self._query, np.require(table, requirements=["C", "W"]))
        return dict(zip(self.successors, costs, strict=True))

    def estimates(self, policy: str) -> dict[str | Sense | GiveUp, float]:
        """Return a built-in policy's estimates. To answer with them is to choose as it does.

        Args:
            policy: Its label, such as "ucto:rollouts=100".

        Returns:
            The whole cost by each successor, by each road that it thought of sensing, and by
            giving up. That is infinite for a candidate that the policy has ruled out.
        """
        if not isinstance(policy, str):
            raise InputError(f"give a built-in policy's label, not {policy!r:.60}")
        query = replace(self._query, key=self.random.getrandbits(64))
        options = Successors(query.targets, query.travel_costs, lambda target: ())
        asked = policy_for(_prepared_policy(self._instance, policy), find_successors(query.belief))
        found = asked.estimate(query) if query.targets else None
        decision = decide(query, options, found)
        candidates: list[str | Sense | GiveUp] = [*self.successors]
        candidates += map(self.sense, decision.sensing)
        if decision.may_give_up:
            candidates.append(self.give_up())
        estimates = dict(zip(candidates, decision.estimates, strict=True))
        if isinstance(chosen := candidates[decision.choice], Sense) and estimates[chosen] == np.inf:
            estimates[chosen] = chosen.cost  # the policy senses by a rule, and weighs nothing
        return estimates

    def sense(self, road: int) -> Sense:
        """Return the answer that senses a road. The policy is then asked again."""
        if self.sensing_cost is None:
            raise CtpdError(f"{self._instance.name} has no sensing cost, so no road can be sensed")
        if not (0 <= index(road) < len(self._status) and self._status[road] == UNKNOWN):
            raise CtpdError(f"road {road} cannot be sensed: it is known, or not on the map")
        return sensing_of(self._instance, index(road))

    def give_up(self) -> GiveUp:
        """Return the answer that gives the trip up."""
        if self.give_up_cost is None:
            raise CtpdError(f"{self._instance.name} has no cost of giving up, so no trip gives up")
        return GiveUp(self.give_up_cost)

    def graph(self) -> Any:
        """Build a networkx graph of the roads that may be open, as `Instance.to_networkx` does.

        Edges have `road`, `cost` and `p_blocked`, which is 0 for a road known to be open.
        """
        graph = self.instance.with_network(hazards=()).to_networkx()  # `p_blocked` includes them
        for one, other, road, fields in list(graph.edges(keys=True, data=True)):
            if self._status[road] == BLOCKED:
                graph.remove_edge(one, other, road)
            else:
                fields["p_blocked"] = self._instance.blockage.chance(self._status, road)
        return graph


class _ByName(Mapping[str, float]):
    """An array seen as a mapping by location name. Unlike a dict, it takes no time to make."""

    def __init__(self, numbers: Mapping[str, int], values: Floats) -> None:
        self._numbers, self._values = numbers, values

    def __getitem__(self, name: str) -> float:
        return self._values.item(self._numbers[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def __repr__(self) -> str:
        return repr(dict(self))


@kept_with_argument
def _costs_of(network: Network) -> Floats:
    return np.array([network.costs, network.costs_back])


@kept_with_argument
def _places_in_costs(instance: Instance) -> Integers:
    """Return, for each arc of the whole graph, its index in a flattened [2, roads] array."""
    graph, network = whole_graph(instance), instance.network
    first_ends = np.array(instance.merged(network.end_a.tolist()), np.int64).take(graph.road)
    tails = network.turns.all_locations().take(graph.tail)
    return np.asarray(graph.road + len(network.roads) * (tails != first_ends))


def _weights_by_arc(instance: Instance, weights: ArrayLike, closed: Flags) -> Floats:
    """Turn a user's weights by road into weights by arc, and check those that may be taken."""
    graph, roads = whole_graph(instance), len(instance.network.roads)
    given = _as_array(weights, "weights", np.float64)
    if given.shape not in ((roads,), (2, roads)):
        raise InputError(
            f"weights must have the shape ({roads},) or (2, {roads}), one for each road or for each"
            f" direction, not {given.shape}"
        )
    by_arc = given.take(graph.road if given.ndim == 1 else _places_in_costs(instance))
    by_arc[(graph.cost == np.inf) | closed.take(graph.road)] = np.inf
    if len(invalid := np.flatnonzero(~(by_arc >= 0))):  # negative or NaN
        arc = invalid[0]
        raise InputError(f"weights must be from 0 up, and road {graph.road[arc]} has {by_arc[arc]}")
    return np.asarray(by_arc)


def _as_array(values: ArrayLike, what: str, kind: DTypeLike | None) -> NDArray[Any]:
    try:
        return np.asarray(values, kind)
    except (TypeError, ValueError):
        raise InputError(f"{what} must be an array by road, not {values!r:.60}") from None


@kept_with_argument
def _preparations(instance: Instance) -> dict[str, bytes]:
    """Return this process's finished preparations for an instance, by recipe."""
    return {}


def _prepared_policy(instance: Instance, label: str) -> Estimator:
    """Return a built-in policy, prepared for the instance as an experiment would prepare it."""
    policy = built_in_policy(label, {})
    if objection := policy.objection(instance):
        raise InputError(f"the policy {label!r} {objection}")
    if not isinstance(policy, Preparing):
        return policy
    if policy.recipe not in (made := _preparations(instance)):
        made[policy.recipe] = prepared_here(policy, instance)
    return policy.with_preparation(made[policy.recipe])
