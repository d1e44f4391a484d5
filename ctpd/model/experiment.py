"""An experiment's definition, and the record that its runs leave."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ctpd.model.belief import Sighting
from ctpd.model.decision import Decision
from ctpd.model.ending import Outcome
from ctpd.model.instance import Instance
from ctpd.model.weather import Weather

MAX_ROLLOUTS = 1_000_000_000  # a decision; the store counts them in 32 bits
MAX_TIME_LIMIT = 1_000_000  # seconds


@dataclass(frozen=True)
class PolicySpec:
    label: str  # as the user wrote it
    name: str
    parameters: Mapping[str, Any]  # all of them, defaults included
    version: int
    recipe: str | None = None  # of its preparation for an instance, if it has one


class Preparation(NamedTuple):
    """How far a policy has got in preparing for an instance."""

    stage: int  # how many are made
    stages: int
    data: bytes
    seconds: float


@dataclass(frozen=True)
class Experiment:
    """Each policy makes `runs` trips on each instance, all policies in the same weathers."""

    instances: tuple[Instance, ...]
    policies: tuple[PolicySpec, ...]
    runs: int
    seed: int
    reserved: bool = False  # only the process that made it can run it, so daemons leave it alone
    live: bool = False  # a real traveller's trip
    all_candidates: bool = False  # are stored, even on a large map
    p_good: tuple[float, ...] = ()  # by instance, where that chance has been worked out


class RunKey(NamedTuple):
    token: str  # of the claim under which the run is made
    policy_id: int
    run_index: int


class RunStarted(NamedTuple):
    run: RunKey
    weather: Weather
    clairvoyant_cost: float
    reachable: bool = True  # whether the weather is good


class StepTaken(NamedTuple):
    """A step of a run. The last carries the outcome, so that the two are stored together."""

    run: RunKey
    step: int
    sightings: tuple[Sighting, ...]
    decision: Decision | None  # none if the run ends where it stands
    outcome: Outcome | None
    sensed: tuple[Sighting, ...] = ()  # what the step before paid for
    sensing_cost: float = 0.0

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the step as plain tuples, which are several times as fast as named ones."""
        return _unpickled, (self.run, self.step, [*map(tuple, self.sightings)], *self[3:])


def _unpickled(run: RunKey, step: int, seen: list[tuple[int, bool]], *rest: Any) -> StepTaken:
    return StepTaken(run, step, tuple([tuple.__new__(Sighting, each) for each in seen]), *rest)


class BatchFinished(NamedTuple):
    token: str


Event = RunStarted | StepTaken | BatchFinished


def by_token(events: Iterable[Event]) -> dict[str, list[Event]]:
    """Group events by the token of the claim under which they were made, keeping their order."""
    groups: dict[str, list[Event]] = {}
    for event in events:
        token = event.token if isinstance(event, BatchFinished) else event.run.token
        groups.setdefault(token, []).append(event)
    return groups
