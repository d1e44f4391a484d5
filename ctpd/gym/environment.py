"""The environment, its observations and actions, and the way back from an agent to a policy.

The rules of a trip are those of every other run. This module only numbers and counts.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress
from numbers import Integral
from typing import Any, SupportsIndex, TypeAlias

import gymnasium
import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from ctpd.api.maps import Source, as_instance
from ctpd.errors import CtpdError, InputError, unknown_word
from ctpd.graph.successors import find_successors, one_for_each_location
from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.model.ending import Outcome, cost_after_step, outcome_at, shortest_trip
from ctpd.model.instance import Instance
from ctpd.model.successors import NO_SUCCESSORS
from ctpd.policies.plugin import Policy
from ctpd.policies.protocol import Query
from ctpd.policies.situation import GiveUp, Sense, Situation
from ctpd.sampling.chance import draw_weather, require_good_weather
from ctpd.sampling.streams import rollout_key

Observation: TypeAlias = dict[str, Any]
Mask: TypeAlias = NDArray[np.int8]
Info: TypeAlias = dict[str, Any]
Agent: TypeAlias = Callable[[Observation, Mask], Any]

_MOST_REFUSALS = 100  # in a row


def observation_space(instance: Instance) -> spaces.Dict:
    """Return the space of observations: a location, and each road's status."""
    # Stable-Baselines3 adds up the sizes in the space's own type, which a byte would overflow.
    statuses = spaces.MultiDiscrete(np.full(len(instance.roads), 3), np.int32)
    return spaces.Dict(location=spaces.Discrete(len(instance.locations)), roads=statuses)


def observation_of(belief: Belief) -> Observation:
    """Return a belief as an observation."""
    roads = np.frombuffer(belief.status, np.uint8).astype(np.int32)
    return {"location": np.int64(belief.location), "roads": roads}


class Actions:
    """The numbering of actions: a move to each location, sensing each road, and giving up.

    Sensing and giving up are there only if the instance has a price for them.
    """

    def __init__(self, instance: Instance) -> None:
        self._moves = len(instance.locations)
        self._sensings = 0 if instance.sensing_cost is None else len(instance.roads)
        self.count = self._moves + self._sensings + instance.can_give_up

    def mask(self, belief: Belief, targets: Sequence[int]) -> Mask:
        """Return 1 for each allowed action. As in any run, a forced step allows no sensing."""
        mask = np.zeros(self.count, np.int8)
        mask.put(targets, 1)
        if self._sensings and len(targets) + belief.instance.can_give_up > 1:
            is_unknown = np.frombuffer(belief.status, np.uint8) == UNKNOWN
            mask[self._moves : self._moves + self._sensings] = is_unknown
        if belief.instance.can_give_up:
            mask[-1] = 1
        return mask

    def sensed_road(self, action: int) -> int | None:
        """Return the road that an action senses, or None if it senses none."""
        return action - self._moves if 0 <= action - self._moves < self._sensings else None

    def gives_up(self, action: int) -> bool:
        return action == self._moves + self._sensings

    def checked(self, action: Any) -> int:
        """Return an agent's action as an int, or raise InputError if it is not in the space.

        Agents answer with numpy's and other libraries' integers, and with arrays of one.
        """
        try:
            number = action if type(action) is int else action.item()
        except (AttributeError, ValueError, RuntimeError):
            number = None
        if type(number) is not int or not 0 <= number < self.count:
            raise InputError(
                f"an action is a whole number from 0 to {self.count - 1}, not {action!r:.60}"
            )
        return number


class TripEnv(gymnasium.Env[Observation, SupportsIndex]):
    """An environment whose episode is one trip in one weather. A reward is minus a step's cost.

    An observation has `location`, an index into `instance.locations`, and `roads`, with 0 for each
    unknown road, 1 for an open one and 2 for a blocked one. An action is a successor's index in
    `instance.locations`. With a sensing cost, one for each road follows those. With a cost of
    giving up, the last action gives up.

    `info` has `action_mask`, `cost` so far, `status` (running, done or gave_up) and `refused`. An
    action that the mask rules out is refused: it changes nothing, and its reward is minus the
    instance's optimistic cost, or a hundredth of the cost of giving up if that is more. A hundred
    of those in a row truncate the episode.

    Args:
        instance: An instance, or a map's path.
        render_mode: Ignored, since trainers ask for one unbidden. To look at an agent's trips,
            evaluate it and replay them.
    """

    instance: Instance

    def __init__(self, instance: Source, render_mode: str | None = None) -> None:
        self.instance = instance = as_instance(instance)
        if instance.is_goal(instance.start):
            raise InputError(f"{instance.name}: the start is a goal, so a trip has no step")
        require_good_weather(instance)
        self._actions = Actions(instance)
        self.observation_space = observation_space(instance)
        self.action_space = gymnasium.spaces.Discrete(self._actions.count)
        optimistic = shortest_trip(instance, instance.start)
        # Stalling until the episode is truncated must not be a cheap way to give up.
        least = (instance.give_up_cost or 0.0) / _MOST_REFUSALS
        self._penalty = max(optimistic.cost if optimistic else 0.0, least) or 1.0
        self._seed: int | None = None
        self._run_index = -1

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, Info]:
        """Begin the next run. After a seed, the weathers are those of `evaluate` with that seed.

        Args:
            seed: Goes back to run 0, of this seed.
            options: May hold `run_index`, the run to go on from.
        """
        run_index = _requested_run(options or {})
        super().reset(seed=seed)
        if seed is not None or self._seed is None:
            self._seed = int(self.np_random.integers(2**63)) if seed is None else seed
            self._run_index = -1
        self._run_index = self._run_index + 1 if run_index is None else run_index
        self._weather = draw_weather(self.instance, self._seed, self._run_index)
        self._cost, self._step, self._refusals = 0.0, 0, 0
        self._set_state(self._on_arrival(Belief.initial(self.instance), self.instance.start), None)
        return observation_of(self._belief), self._info()

    def step(self, action: SupportsIndex) -> tuple[Observation, float, bool, bool, Info]:
        """Move, sense or give up. Raise InputError for a number that is not in the space."""
        self._require_trip()
        number, before = self._actions.checked(action), self._cost
        if self._mask[number]:
            self._apply(number)
            reward, self._refusals = before - self._cost, 0
        else:
            reward, self._refusals = -self._penalty, self._refusals + 1
        has_ended, is_stuck = self._outcome is not None, self._refusals >= _MOST_REFUSALS
        return observation_of(self._belief), reward, has_ended, is_stuck, self._info()

    def action_masks(self) -> Mask:
        """Return 1 for each action that is allowed now. MaskablePPO asks by this name."""
        if self._seed is None:
            raise gymnasium.error.ResetNeeded("call reset first")
        return self._mask.copy()

    def situation(self) -> Situation:
        """Return what a policy would be shown now, for features such as chances and distances."""
        self._require_trip()
        key = rollout_key(self._seed or 0, self.instance, "gym", self._run_index, self._step)
        return Situation(Query(self._belief, *self._successors[:2], key))

    def _require_trip(self) -> None:
        if self._seed is None or self._outcome:
            raise gymnasium.error.ResetNeeded("no trip is under way; call reset")

    def _apply(self, action: int) -> None:
        """Carry out an allowed action. A move's roads thus need no checking."""
        belief, instance = self._belief, self.instance
        road, gives_up = self._actions.sensed_road(action), self._actions.gives_up(action)
        if road is not None:
            belief = belief.updated(belief.location, self._weather.sensed(road))
        elif not gives_up:
            options, target = self._successors, self._targets[action]
            self._cost += options.travel_cost(target)
            if instance.network.can_trap:  # or else nothing depends on the way
                belief = belief.after(options.path_to(target), options.backs_out)
            belief = self._on_arrival(belief, action)
        self._cost = cost_after_step(instance, self._cost, (), road, gives_up)
        self._step += 1
        self._set_state(
            belief, outcome_at(instance, belief.location, self._cost, gives_up=gives_up)
        )

    def _on_arrival(self, belief: Belief, location: int) -> Belief:
        """Return the belief after arriving at a location and seeing its roads."""
        return belief.updated(location, self._weather.seen_from(location, belief))

    def _set_state(self, belief: Belief, outcome: Outcome | None) -> None:
        """Take on a new belief, and find the actions that it allows."""
        self._belief, self._outcome = belief, outcome
        self._successors = NO_SUCCESSORS if outcome else find_successors(belief)
        self._targets = _by_location(belief, *self._successors[:2])
        self._mask = self._actions.mask(belief, list(self._targets))
        if outcome:
            self._mask[:] = 0

    def _info(self) -> Info:
        return {
            "action_mask": self._mask.copy(),
            "cost": self._cost,
            "status": self._outcome.status if self._outcome else "running",
            "refused": self._refusals > 0,
        }


def _by_location(belief: Belief, targets: Sequence[int], costs: Sequence[float]) -> dict[int, int]:
    """Return the successor that a move to each location stands for."""
    location_of = belief.instance.network.turns.location_of
    named = compress(targets, one_for_each_location(belief, targets, costs))
    return {location_of(node): node for node in named}


def _requested_run(options: dict[str, Any]) -> int | None:
    """Return the run that the options of `reset` ask for, if any, and refuse other options."""
    for name in options:
        if name != "run_index":
            raise InputError(unknown_word("option", str(name), ["run_index"]))
    if (index := options.get("run_index")) is None:
        return None
    if not isinstance(index, Integral) or int(index) < 0:
        raise InputError(f"run_index must be a whole number from 0 up, not {index!r:.60}")
    return int(index)


def as_policy(agent: Agent, name: str | None = None) -> Policy:
    """Wrap an agent as a policy, for `evaluate` or `Navigator` on the instance that it knows.

    Args:
        agent: A function of an observation and its action mask, which returns an action. One that
            the mask rules out fails the run.
        name: Its label in reports. By default that is the function's name.

    Returns:
        A policy that makes the trips which the agent makes in the environment.
    """
    if not callable(agent):
        raise InputError("an agent must be a function of an observation and an action mask")
    own_name = getattr(agent, "__name__", "")
    return _AgentPolicy(agent, name or (own_name if own_name.isidentifier() else "agent"))


@dataclass(frozen=True)
class _AgentPolicy:
    """A policy that asks an agent of the environment for each decision."""

    _agent: Agent
    name: str

    def decide(self, situation: Situation) -> str | Sense | GiveUp:
        query, actions = situation._query, Actions(situation.instance)
        mask = actions.mask(
            query.belief, list(_by_location(query.belief, query.targets, query.travel_costs))
        )
        action = actions.checked(self._agent(observation_of(query.belief), mask.copy()))
        if not mask[action]:
            raise CtpdError(f"the agent chose action {action}, which its mask rules out")
        if (road := actions.sensed_road(action)) is not None:
            return situation.sense(road)
        if actions.gives_up(action):
            return situation.give_up()
        return situation.instance.locations[action]
