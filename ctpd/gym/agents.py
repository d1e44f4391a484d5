"""An agent of the environment as a policy, to be evaluated, stored and replayed like any other."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ctpd.errors import CtpdError, InputError
from ctpd.gym.encoding import Actions, Mask, Observation, observation_of
from ctpd.policies.plugin import Policy
from ctpd.policies.situation import GiveUp, Sense, Situation

Agent = Callable[[Observation, Mask], Any]


def as_policy(agent: Agent, name: str | None = None) -> Policy:
    """Wraps an agent, for `evaluate` or `Navigator` on the instance that it was trained on.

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
    _agent: Agent
    name: str

    def decide(self, situation: Situation) -> str | Sense | GiveUp:
        query, actions = situation._query, Actions(situation.instance)
        mask = actions.mask(query.belief, query.targets)
        action = actions.checked(self._agent(observation_of(query.belief), mask.copy()))
        if not mask[action]:
            raise CtpdError(f"the agent chose action {action}, which its mask rules out")
        if (road := actions.sensed_road(action)) is not None:
            return situation.sense(road)
        return (
            situation.give_up()
            if actions.gives_up(action)
            else situation.instance.locations[action]
        )
