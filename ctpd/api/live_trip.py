"""A stored live trip, held open so that a move costs one plan and one transaction."""

import math
import secrets
import time
import weakref
from collections.abc import Iterator, Sequence
from contextlib import AsyncExitStack, contextmanager
from dataclasses import replace
from functools import partial

from ctpd.actors.guide import Fitting, Routes, plan_at
from ctpd.actors.live import Report, observations_at
from ctpd.actors.planner import Planner
from ctpd.api.blocking import run_blocking
from ctpd.api.settings import Settings
from ctpd.api.writing import write_to
from ctpd.daemon.batch import policies_of
from ctpd.errors import CtpdError, InputError, describe, first_error
from ctpd.graph.successors import is_cut_off
from ctpd.model.changes import Change, Kind, Revision
from ctpd.model.decision import Decision, Reason
from ctpd.model.ending import Outcome, outcome_at
from ctpd.model.experiment import Preparation
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, cost_after
from ctpd.policies.plugin import OwnPolicy, Plugin
from ctpd.policies.protocol import Estimator
from ctpd.policies.registry import Objects, parse_policies, require_support
from ctpd.store.address import Address
from ctpd.store.experiments import load_experiment
from ctpd.store.frames import Frame, History, observed
from ctpd.store.instances import load_instance
from ctpd.store.live import append_steps, begin_live_trip, take_over_live_trip
from ctpd.store.opening import open_store
from ctpd.store.preparations import advance_preparation
from ctpd.store.trips import StoredStep, load_run
from ctpd.workers.in_process import InProcess
from ctpd.workers.local import local_pool
from ctpd.workers.watchdog import Watch

_KEEPING_SECONDS = 2.0  # of preparation, which an interruption may lose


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


class LiveTrip:
    """Steps are added within `answering`, which stores all of them or none."""

    history: History
    ending: Outcome
    _routes: Routes

    def __init__(self, settings: Settings, run_id: int, objects: Objects) -> None:
        self._address, self._token = Address.parse(settings.db), secrets.token_hex(12)
        with open_store(self._address) as self._database:
            with self._database.read() as connection:
                run = load_run(connection, run_id)
                experiment = load_experiment(connection, run.experiment_id)
                self.instance = load_instance(connection, run.instance_id)
            if not experiment.live:
                raise InputError(f"run {run_id} is simulated; only a live trip can be navigated")
            policy = policies_of(experiment, objects)[run.policy_id]
            take_over_live_trip(self._database, experiment.id, self._token)
            self.run = run
            self._reload()
        weakref.finalize(self, self._database.engine.dispose)
        spec = experiment.policies[run.policy_id]
        keep = _Keeper(self._address, run.instance_id, spec.recipe or "")
        self._fitting = Fitting(policy, InProcess(), keep)
        self._fitted: dict[Revision, Estimator] = {}
        self._watch = Watch(spec.label, settings.decision_timeout)
        workers = InProcess(self._watch)
        self._planner = Planner(policy, workers, experiment.seed, 0, experiment.all_candidates)
        self._policy_at(self.history.now)  # not on the first decision's time

    def route_at(self, frame: Frame) -> tuple[Leg, ...]:
        return self._routes.at(frame, self._policy_at(frame))

    @contextmanager
    def answering(self) -> Iterator[None]:
        first, before = self.history.now.step, self.ending
        try:
            yield
            frames = self.history.frames[first:]
            is_held = append_steps(self._database, self.run, self._token, frames, self.ending)
        except BaseException as error:
            self.history.forget_from(first)
            self.ending = before
            if not isinstance(error, InputError):
                self._reload()  # as a commit may be in doubt
            raise
        if not is_held:
            self._reload()
            raise CtpdError(f"run {self.run.id} was cancelled, or taken up by another navigator")
        if self.ending.status != "running":
            self._database.engine.dispose()
        if self.ending.status == "failed":
            raise CtpdError(f"run {self.run.id}: {self.ending.error}")

    def change(self, changes: Sequence[Change]) -> None:
        """A step with no report and no decision."""
        if changes:
            self.history.add(StoredStep(changes=[*changes]))
        now, is_undo = self.history.now, any(each.kind == Kind.UNDID for each in changes)
        self._end_if_due(may_arrive=not is_undo, cut_off=_is_stranded(now))

    def travel(self, legs: Sequence[Leg]) -> None:
        """A step along the route, beyond the last move."""
        way = (legs[-1].destination,), (cost_after(0.0, legs),), (math.inf,), (0,)
        step = StoredStep()
        step.decide(legs[0].origin, Decision(*way, 0, tuple(legs), 0, 0.0, Reason.FOLLOWED))
        self.history.add(step)

    def plan(self, changes: Sequence[Change], report: Report, *, has_looked: bool) -> None:
        """A whole step. Unless the traveller has looked around, it has yet to confirm the move."""
        frame = self.history.changed(changes)
        if frame.belief.instance.is_goal(frame.belief.location):
            self.change(changes or [Change(Kind.ARRIVED)] * bool(frame.step))
            return
        seen = observations_at(frame, report, "seen" if has_looked else "assumed")
        frame, step = observed(frame, seen), StoredStep(seen, changes=[*changes])
        is_stranded, failure = _is_stranded(frame), None
        if not is_stranded:
            answer = run_blocking(partial(self._plan, frame))
            if isinstance(answer, Decision):
                step.decide(frame.belief.location, answer)
            else:
                failure = answer
        self.history.add(step)
        self._end_if_due(may_arrive=has_looked, cut_off=is_stranded)
        self.ending = failure or self.ending

    async def _plan(self, frame: Frame) -> Decision | Outcome:
        planner = replace(self._planner, policy=await self._fit(frame.revision))
        try:
            with first_error():
                async with AsyncExitStack() as stack:
                    if self._watch.timeout and isinstance(planner.policy, Plugin):  # it may not end
                        pool = await stack.enter_async_context(local_pool(1))
                        planner = replace(planner, pool=pool.watching(self._watch))
                    stack.enter_context(planner.pool.client())
                    return await plan_at(frame, planner)
        except CtpdError as error:
            return Outcome("failed", error=f"planning failed: {describe(error)}")

    def _end_if_due(self, *, may_arrive: bool, cut_off: bool) -> None:
        now = self.history.now
        instance, location, cost = now.belief.instance, now.belief.location, now.cost_so_far
        outcome = outcome_at(instance, location, cost, cut_off=cut_off, gives_up=now.gave_up)
        if outcome is None or (outcome.status == "done" and not may_arrive):
            outcome = Outcome("running")
        self.ending = outcome

    def _policy_at(self, frame: Frame) -> Estimator:
        return self._fitted.get(frame.revision) or run_blocking(partial(self._fit, frame.revision))

    async def _fit(self, revision: Revision) -> Estimator:
        if revision not in self._fitted:
            self._fitted[revision] = await self._fitting.to(self.history.instances, revision)
        return self._fitted[revision]

    def _reload(self) -> None:
        with self._database.read() as connection:
            self.run = run = load_run(connection, self.run.id)
        self.history = History.of(self.instance, run)
        self._routes = Routes(self.history)
        self.ending = Outcome(run.status, run.cost, run.error, run.goal)


def _is_stranded(frame: Frame) -> bool:
    instance = frame.belief.instance
    if instance.can_give_up or instance.is_goal(frame.belief.location):
        return False
    return is_cut_off(frame.belief)


class _Keeper:
    """Stores a preparation now and then: on a city, a transaction is a fifth of a stage's time."""

    def __init__(self, address: Address, instance_id: int, recipe: str) -> None:
        self._address, self._instance_id, self._recipe = address, instance_id, recipe
        self._due = -math.inf

    async def __call__(self, made: Preparation) -> Preparation:
        if made.stage < made.stages and time.monotonic() < self._due:
            return made
        self._due = time.monotonic() + _KEEPING_SECONDS
        own = self._instance_id, self._recipe, made
        return await write_to(self._address, lambda database: advance_preparation(database, *own))
