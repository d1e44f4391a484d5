"""Guiding a real traveller."""

import logging
import os
import secrets
from collections.abc import Iterable
from contextlib import AsyncExitStack
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

from ctpd.actors.live import describe_misfit, live_environment, observation_from, road_number
from ctpd.actors.planner import Planner
from ctpd.actors.preparer import prepared
from ctpd.actors.trip import Environment, run_trip
from ctpd.api.blocking import run_blocking
from ctpd.api.loading import Source, as_instance
from ctpd.api.settings import Settings, settings_for
from ctpd.api.writing import write_to
from ctpd.daemon.batch import policies_of
from ctpd.errors import CtpdError, InputError
from ctpd.graph.compiled import contracted_graph
from ctpd.model.belief import Belief, Standing
from ctpd.model.experiment import BatchFinished, Event, Preparation, RunKey, StepTaken
from ctpd.model.instance import Instance
from ctpd.policies.plugin import OwnPolicy, Plugin
from ctpd.policies.registry import Objects, parse_policies, require_support
from ctpd.policies.situation import Sense
from ctpd.policies.warmup import load_policy_kernels
from ctpd.store.address import Address
from ctpd.store.experiments import load_experiment
from ctpd.store.frames import frames_of
from ctpd.store.instances import load_instance
from ctpd.store.live import begin_live_trip, take_over_live_trip
from ctpd.store.opening import open_store
from ctpd.store.preparations import advance_preparation
from ctpd.store.recording import record
from ctpd.store.trips import load_run
from ctpd.workers.compiling import ensure_compiled
from ctpd.workers.in_process import InProcess
from ctpd.workers.local import local_pool
from ctpd.workers.watchdog import Watch

DEFAULT_POLICY = "scout"
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Move:
    path: list[str]  # from where the traveller stands
    roads: list[int]
    estimate: float | None  # of the whole cost to a goal, or to giving up


def begin_trip(
    instance: Instance, policy: str | OwnPolicy, settings: Settings
) -> tuple[int, Objects]:
    """Stores a trip that has no step yet. Returns its run, and its policy if that is an object."""
    specs, objects = parse_policies(policy, settings.budget)
    if len(specs) > 1:
        raise InputError("a trip has one policy")
    require_support(specs, [instance])
    with open_store(Address.parse(settings.db), create=True) as database:
        trip = settings.experiment([instance], specs, runs=1, reserved=True, live=True)
        return begin_live_trip(database, trip), objects


class Navigator:
    """One stored trip. Report what is seen with `observe`, travel the move, and report again.

    Each move is stored before it is returned, so `resume` can take the trip up after a crash.
    """

    def __init__(
        self,
        instance: Source,
        policy: str | OwnPolicy = DEFAULT_POLICY,
        *,
        seed: int = 0,
        db: str | os.PathLike[str] | None = None,
        rollouts: int | None = None,
        time_limit: float | None = None,
        decision_timeout: float | None = None,
        all_candidates: bool | None = None,
    ) -> None:
        budget = {"rollouts": rollouts, "time_limit": time_limit, "all_candidates": all_candidates}
        settings = settings_for(db=db, seed=seed, decision_timeout=decision_timeout, **budget)
        self._take_up(settings, *begin_trip(as_instance(instance), policy, settings))

    @classmethod
    def resume(
        cls,
        run: int,
        *,
        db: str | os.PathLike[str] | None = None,
        policy: OwnPolicy | None = None,
        decision_timeout: float | None = None,
    ) -> Self:
        """Whoever guided the trip before can store no more. Pass `policy` if it was an object."""
        objects = parse_policies(policy, {})[1] if policy else {}
        return cls._of(settings_for(db=db, decision_timeout=decision_timeout), run, objects)

    @classmethod
    def _of(cls, settings: Settings, run: int, objects: Objects) -> Self:
        navigator = cls.__new__(cls)
        navigator._take_up(settings, run, objects)
        return navigator

    @property
    def run(self) -> int:
        """The trip's number in the store, for `resume`, `ctpd replay` and SQL."""
        return self._run.id

    @property
    def instance(self) -> Instance:
        return self._instance

    @property
    def status(self) -> str:
        """`running`, `done`, `gave_up`, `failed`, or `stranded` if cut off with no giving up."""
        return self._run.status

    @property
    def location(self) -> str:
        """Where the last move ends."""
        return self._instance.locations[self._belief.location]

    @property
    def cost(self) -> float:
        """Of all moves and sensing so far, and of giving up."""
        return self._frames[-1].cost_so_far

    @property
    def unknown(self) -> dict[int, str]:
        """The roads to look at here, or the one to sense, by number, with where each leads."""
        if sense := self.sensing:
            return {sense.road: sense.ends[1]}
        belief = self._belief
        wanted = set(belief.unknown_roads(belief.location) if self.status == "running" else ())
        exits, names = self._instance.network.exits[belief.location], self._instance.locations
        return {leg.road: names[leg.destination] for leg in exits if leg.road in wanted}

    @property
    def one_way(self) -> dict[int, str]:
        """The one-way roads that end here: `out` if one may be taken from here, or else `in`."""
        network = self._instance.network
        return {
            leg.road: "out" if network.leg(leg.road, leg.origin) else "in"
            for leg in network.exits[self._belief.location]
            if network.is_one_way(leg.road)
        }

    @property
    def cut_off(self) -> bool:
        """Whether every way from here to a goal is known to be blocked or to be the wrong way."""
        return self._belief.is_cut_off()

    @property
    def scenario_chances(self) -> dict[str, dict[str | None, float]]:
        """By hazard, how likely each of its scenarios now is. The key None is for none of them."""
        pairs = zip(self._instance.hazards, self._belief.scenario_chances(), strict=True)
        return {
            hazard.name: dict(zip([*(s.name for s in hazard.scenarios), None], each, strict=True))
            for hazard, each in pairs
        }

    @property
    def contradicted(self) -> list[str]:
        """The hazards of which no scenario allows all that has been reported."""
        return [self._instance.hazards[at].name for at in self._belief.contradicted_hazards()]

    def chance_blocked(self, road: int) -> float:
        """By any cause, given all that has been reported."""
        return self._belief.chance_blocked(road_number(self._belief, road))

    @property
    def sensing(self) -> Sense | None:
        """The road that is paid for, and that the next report is to tell of."""
        road = self._frames[-1].sensed_road if self.status == "running" else None
        return None if road is None else Sense._of(self._instance, road)

    @property
    def last_move(self) -> Move | None:
        """None if the last step was no move."""
        if len(self._frames) < 2 or not (step := self._frames[-2].stored).legs:
            return None
        assert step.decision is not None
        stops = [step.decision.location, *(leg.destination for leg in step.legs)]
        path = [self._instance.locations[stop] for stop in stops]
        return Move(path, [leg.road for leg in step.legs], step.decision.estimate)

    def observe(self, blocked: Iterable[int] = (), open: Iterable[int] = ()) -> Move | Sense | None:
        """Returns the next move or road to sense, or None if the trip ends where it stands.

        Roads in `unknown` that are not listed are open. Either list may hold roads heard of from
        elsewhere. A report that cannot be true raises InputError and changes nothing. One that
        only the hazards' scenarios rule out is taken, and logs a warning: see `contradicted`.
        """
        if self.status != "running":
            raise InputError(f"the trip has ended: it is {self.status}")
        standing = self._frames[-1].standing
        world = partial(live_environment, observation_from(standing, blocked, open))
        try:
            run_blocking(partial(self._take_step, standing, world))
        finally:
            self._reload()
        if misfit := describe_misfit(self._belief, standing.belief):
            _log.warning("%s", misfit)
        if self._run.status == "failed":
            raise CtpdError(f"run {self.run}: {self._run.error}")
        return (self.sensing or self.last_move) if len(self._frames) > standing.step + 1 else None

    @property
    def _belief(self) -> Belief:
        return self._frames[-1].belief

    def _take_up(self, settings: Settings, run_id: int, objects: Objects) -> None:
        self._address, token = Address.parse(settings.db), secrets.token_hex(12)
        with open_store(self._address) as database:
            with database.read() as connection:
                run = load_run(connection, run_id)
                experiment = load_experiment(connection, run.experiment_id)
                self._instance = load_instance(connection, run.instance_id)
            if not experiment.live:
                raise InputError(f"run {run_id} is simulated; only a live trip can be navigated")
            policy = policies_of(experiment, objects)[run.policy_id]
            take_over_live_trip(database, experiment.id, token)
        self._run, self._key = run, RunKey(token, run.policy_id, 0)
        run_blocking(ensure_compiled)
        load_policy_kernels()
        contracted_graph(self._instance)  # not on the first decision's time
        keep = partial(self._keep, experiment.policies[run.policy_id].recipe or "")
        policy = run_blocking(partial(prepared, policy, self._instance, InProcess(), keep))
        self._watch = Watch(experiment.policies[run.policy_id].label, settings.decision_timeout)
        workers = InProcess(self._watch)
        self._planner = Planner(policy, workers, experiment.seed, 0, experiment.all_candidates)
        self._reload()
        if self.status == "running" and self._instance.is_goal(self._instance.start):
            self.observe()

    async def _take_step(self, standing: Standing, world: Environment) -> None:
        planner = self._planner
        async with AsyncExitStack() as stack:
            if self._watch.timeout and isinstance(planner.policy, Plugin):  # it may never end
                pool = await stack.enter_async_context(local_pool(1))
                planner = replace(planner, pool=pool.watching(self._watch))
            await run_trip(self._key, standing, world, planner, self._record)

    def _reload(self) -> None:
        with open_store(self._address) as database, database.read() as connection:
            self._run = load_run(connection, self._run.id)
        self._frames = frames_of(self._instance, self._run)

    async def _keep(self, recipe: str, preparation: Preparation) -> Preparation:
        place = self._run.instance_id, recipe
        return await write_to(
            self._address, lambda db: advance_preparation(db, *place, preparation)
        )

    async def _record(self, step: StepTaken) -> None:
        events: list[Event] = [step, BatchFinished(self._key.token)] if step.outcome else [step]
        if not await write_to(self._address, partial(record, events=events)):
            raise CtpdError(f"run {self.run} was cancelled, or taken up by another navigator")
