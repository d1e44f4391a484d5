"""The environment. It only numbers and counts: the rules are those of every other run."""

from __future__ import annotations

from numbers import Integral
from typing import Any, SupportsIndex

import gymnasium

from ctpd.api.loading import Source, as_instance
from ctpd.errors import InputError, unknown_word
from ctpd.graph.successors import find_successors
from ctpd.gym.encoding import Actions, Mask, Observation, observation_of, observation_space
from ctpd.model.belief import Belief
from ctpd.model.ending import Outcome, cost_after_step, outcome_at, shortest_trip
from ctpd.model.instance import Instance
from ctpd.model.successors import NO_SUCCESSORS
from ctpd.policies.protocol import Query
from ctpd.policies.situation import Situation
from ctpd.sampling.chance import draw_weather, require_good_weather
from ctpd.sampling.streams import rollout_key

Info = dict[str, Any]

_MOST_REFUSALS = 100  # in a row


class TripEnv(gymnasium.Env[Observation, SupportsIndex]):
    """An episode is a run: one trip in one weather. The reward is minus each step's cost.

    An observation has `location`, an index into `instance.locations`, and `roads`, with 0 for each
    unknown road, 1 for an open one and 2 for a blocked one. An action is a successor's index in
    `instance.locations`. With a sensing cost, one for each road follows those. With a cost of
    giving up, the last action gives up.

    `info` has `action_mask`, `cost` so far, `status` (running, done or gave_up) and `refused`. An
    action that the mask rules out is refused: it changes nothing, and its reward is minus the
    instance's optimistic cost. A hundred of those in a row truncate the episode.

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
        self._penalty = (optimistic and optimistic.cost) or 1.0
        self._seed: int | None = None
        self._run_index = -1

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, Info]:
        """Begins the next run. After a seed, the weathers are those of `evaluate` with that seed.

        Args:
            seed: Goes back to run 0, of this seed.
            options: May hold `run_index`, the run to go on from.
        """
        run_index = _run_index_among(options or {})
        super().reset(seed=seed)
        if seed is not None or self._seed is None:
            self._seed = int(self.np_random.integers(2**63)) if seed is None else seed
            self._run_index = -1
        self._run_index = self._run_index + 1 if run_index is None else run_index
        self._weather = draw_weather(self.instance, self._seed, self._run_index)
        self._cost, self._step, self._refusals = 0.0, 0, 0
        self._stand(self._on_arrival(Belief.initial(self.instance), self.instance.start), None)
        return observation_of(self._belief), self._info()

    def step(self, action: SupportsIndex) -> tuple[Observation, float, bool, bool, Info]:
        """Moves, senses or gives up. Raises InputError for a number that is not in the space."""
        self._require_trip()
        number, before = self._actions.checked(action), self._cost
        if self._mask[number]:
            self._take(number)
            reward, self._refusals = before - self._cost, 0
        else:
            reward, self._refusals = -self._penalty, self._refusals + 1
        has_ended, is_stuck = self._outcome is not None, self._refusals >= _MOST_REFUSALS
        return observation_of(self._belief), reward, has_ended, is_stuck, self._info()

    def action_masks(self) -> Mask:
        """1 for each action that is allowed now, as in `info`. MaskablePPO asks by this name."""
        if self._seed is None:
            raise gymnasium.error.ResetNeeded("call reset first")
        return self._mask.copy()

    def situation(self) -> Situation:
        """What a policy would be shown now: the chances, distances and estimates, as features."""
        self._require_trip()
        key = rollout_key(self._seed or 0, self.instance, "gym", self._run_index, self._step)
        return Situation(Query(self._belief, *self._options[:2], key))

    def _require_trip(self) -> None:
        if self._seed is None or self._outcome:
            raise gymnasium.error.ResetNeeded("no trip is under way; call reset")

    def _take(self, action: int) -> None:
        """The action is allowed, so the roads of a move need neither listing nor checking."""
        belief, instance = self._belief, self.instance
        road, gives_up = self._actions.sensed_road(action), self._actions.gives_up(action)
        if road is not None:
            belief = belief.updated(belief.location, self._weather.sensed(road))
        elif not gives_up:
            self._cost += self._options.travel_cost(action)
            belief = self._on_arrival(belief, action)
        self._cost = cost_after_step(instance, self._cost, (), road, gives_up)
        self._step += 1
        self._stand(belief, outcome_at(instance, belief.location, self._cost, gives_up=gives_up))

    def _on_arrival(self, belief: Belief, location: int) -> Belief:
        return belief.updated(location, self._weather.seen_from(location, belief))

    def _stand(self, belief: Belief, outcome: Outcome | None) -> None:
        self._belief, self._outcome = belief, outcome
        self._options = NO_SUCCESSORS if outcome else find_successors(belief, any_path=True)
        self._mask = self._actions.mask(belief, self._options.targets)
        if outcome:
            self._mask[:] = 0

    def _info(self) -> Info:
        return {
            "action_mask": self._mask.copy(),
            "cost": self._cost,
            "status": self._outcome.status if self._outcome else "running",
            "refused": self._refusals > 0,
        }


def _run_index_among(options: dict[str, Any]) -> int | None:
    for name in options.keys() - {"run_index"}:
        raise InputError(unknown_word("option", str(name), ["run_index"]))
    if (index := options.get("run_index")) is None:
        return None
    if not isinstance(index, Integral) or int(index) < 0:
        raise InputError(f"run_index must be a whole number from 0 up, not {index!r:.60}")
    return int(index)
