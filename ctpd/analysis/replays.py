"""Runs loaded for replay: one, or two on one weather."""

from dataclasses import dataclass
from functools import cached_property

from sqlalchemy import Connection

from ctpd.errors import CtpdError, InputError, unknown_word
from ctpd.live.history import Frame, frames_of, undone_steps
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.network import cost_after
from ctpd.model.weather import Weather
from ctpd.store.database import Database
from ctpd.store.instances import load_instance
from ctpd.store.trips import StoredRun, load_run, runs_on_the_same_weather


@dataclass(frozen=True)
class Replay:
    """A stored run with a frame for each of its steps, and one for its end."""

    instance: Instance
    run: StoredRun
    frames: list[Frame]

    @property
    def clairvoyant_gives_up(self) -> bool:
        return self.instance.can_give_up and self.run.clairvoyant_cost == self.instance.give_up_cost

    @property
    def travel(self) -> float:
        """Return the cost of the roads that were taken, without sensing and giving up."""
        return cost_after(0.0, self.frames[-1].trail)

    @cached_property
    def undone(self) -> frozenset[int]:
        """Return the steps that a live traveller took back."""
        return frozenset(undone_steps(self.frames))

    def frame(self, step: int) -> Frame:
        """Return that step's frame, or the last one if the run ended earlier."""
        return self.frames[min(step, len(self.frames) - 1)]

    def belief_before(self, frame: Frame) -> Belief:
        """Return the belief before that step's observations."""
        return self.frames[frame.step - 1].belief if frame.step else Belief.initial(self.instance)


def load_replays(database: Database, run_id: int, other: str | None) -> list[Replay]:
    """Load a run, and any other on the same weather, which is given by its id or its policy."""
    with database.read() as connection:
        runs = [load_run(connection, run_id)]
        if other is not None:
            runs.append(_companion(connection, runs[0], other))
        instance = load_instance(connection, runs[0].instance_id)
    if runs[0].weather and not _weather_fits(runs[0].weather, instance):
        raise CtpdError(f"the weather of run {run_id} is damaged; see `ctpd audit`")
    return [Replay(instance, run, frames_of(instance, run)) for run in runs]


def parting_step(replays: list[Replay]) -> int | None:
    """Return the first step at which the runs act differently, if they ever do."""
    pairs = zip(replays[0].frames, replays[-1].frames, strict=False)
    return next((one.step for one, other in pairs if _action(one) != _action(other)), None)


def _weather_fits(weather: Weather, instance: Instance) -> bool:
    pairs = zip(instance.hazards, weather.scenarios, strict=True)
    sizes = len(weather.blocked), len(weather.scenarios)
    return sizes == (len(instance.roads), len(instance.hazards)) and all(
        drawn is None or drawn in range(len(hazard.scenarios)) for hazard, drawn in pairs
    )


def _action(frame: Frame) -> object:
    return frame.stored.legs, frame.stored.decision and frame.stored.decision.sensed_road


def _companion(connection: Connection, run: StoredRun, other: str) -> StoredRun:
    """Load the run to show beside this one. Raises InputError if it met another weather."""
    if run.weather is None:
        raise InputError(f"run {run.id} is a live trip, and shares its weather with no other run")
    siblings = runs_on_the_same_weather(connection, run.id)
    if not other.isdecimal() and other not in siblings:
        raise InputError(unknown_word("policy", other, siblings))
    companion = load_run(connection, siblings.get(other) or int(other[:30]))
    if (companion.instance_id, companion.weather) != (run.instance_id, run.weather):
        listed = ", ".join(f"{run_id} ({label})" for label, run_id in siblings.items())
        raise InputError(
            f"runs {run.id} and {other} met different weathers. These share one: {listed}"
        )
    return companion
