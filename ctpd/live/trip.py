"""A stored live trip, held open so that an answer costs one plan and one transaction."""

import logging
import math
import secrets
import time
import weakref
from collections.abc import Iterator, Sequence
from contextlib import AsyncExitStack, contextmanager
from dataclasses import replace
from functools import partial

from ctpd.actors.blocking import run_blocking, write_to
from ctpd.actors.planner import Planner
from ctpd.errors import CtpdError, InputError, describe, first_error
from ctpd.graph.successors import has_way_from
from ctpd.live.guidance import PreparedPolicies, RouteFinder, plan_at
from ctpd.live.history import Frame, History, Variant
from ctpd.live.reports import Report, describe_misfit, observations_at, road_changes
from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.model.changes import Change, Kind
from ctpd.model.decision import Decision, Reason
from ctpd.model.ending import Outcome, outcome_at
from ctpd.model.experiment import Preparation
from ctpd.model.network import Leg, cost_after
from ctpd.policies.plugin import Plugin
from ctpd.policies.protocol import Estimator, Preparing
from ctpd.policies.registry import Objects, build_policy, up_to_date
from ctpd.store.address import Address
from ctpd.store.experiments import load_experiment
from ctpd.store.instances import load_instance
from ctpd.store.live import append_steps, take_over_live_trip
from ctpd.store.opening import open_store
from ctpd.store.preparations import advance_preparation
from ctpd.store.trips import StoredStep, load_run
from ctpd.workers.jobs import Watch
from ctpd.workers.local import InProcess, local_pool

_SAVING_SECONDS = 2.0  # of preparation, which an interruption may lose
_log = logging.getLogger(__name__)


class LiveTrip:
    """Takes a traveller's answers, in which roads and locations go by their numbers.

    Each answer is stored whole, with the move that follows it, or it raises and changes nothing.
    Opening a trip takes it from whoever guided it before.
    """

    history: History
    ending: Outcome
    _routes: RouteFinder

    def __init__(
        self, address: Address, run_id: int, objects: Objects, decision_timeout: float | None
    ) -> None:
        self._token = secrets.token_hex(12)
        with open_store(address) as self._database:
            with self._database.read() as connection:
                self.run = load_run(connection, run_id)
                experiment = load_experiment(connection, self.run.experiment_id)
                self.instance = load_instance(connection, self.run.instance_id)
            if not experiment.live:
                raise InputError(f"run {run_id} is simulated; only a live trip can be navigated")
            spec = experiment.policies[self.run.policy_id]
            policy = build_policy(up_to_date(spec), objects)
            take_over_live_trip(self._database, experiment.id, self._token)
            self._reload()
        weakref.finalize(self, self._database.engine.dispose)
        recipe = policy.recipe if isinstance(policy, Preparing) else ""
        saver = _PreparationSaver(address, self.run.instance_id, recipe)
        self._policies = PreparedPolicies(policy, InProcess(), saver)
        self._ready: dict[Variant, Estimator] = {}
        self._watch = Watch(spec.label, decision_timeout)
        workers = InProcess(self._watch)
        self._planner = Planner(policy, workers, experiment.seed, 0, experiment.all_candidates)
        self.policy_at(self.now)  # so that preparing is not on the first decision's time
        if self.is_running and not self.now.step and self.instance.is_goal(self.instance.start):
            self.observe({}, {})

    @property
    def now(self) -> Frame:
        """Return the frame after the last step, where the last move ends."""
        return self.history.now

    @property
    def belief(self) -> Belief:
        return self.now.belief

    @property
    def is_running(self) -> bool:
        return self.ending.status == "running"

    @property
    def advice(self) -> Frame | None:
        """Return the frame of the last decision, unless something has changed since."""
        return self.history.advice_before(self.now.step)

    @property
    def is_cut_off(self) -> bool:
        """Tell whether every way to a goal is known to be closed, even after backing out."""
        return _is_cut_off(self.belief)

    def legs_ahead(self) -> tuple[Leg, ...]:
        """Return the route from where the last move begins, if the last step was a move."""
        frame = self.advice
        if not (frame and frame.has_route):
            return ()
        return self._routes.legs_from(frame, self.policy_at(frame))

    def policy_at(self, frame: Frame) -> Estimator:
        """Return the policy, prepared for the frame's instance."""
        return self._ready.get(frame.variant) or run_blocking(partial(self._prepare, frame.variant))

    def observe(self, report: Report, changed: Report) -> None:
        """Take what is seen here and heard of elsewhere, and plan the next move.

        Only `changed` may contradict what is known.
        """
        changes = road_changes(self.belief, changed)
        with self._answering(may_reopen=bool(changes)):
            self._add_decision(changes, report, has_looked=True)

    def change(self, changed: Report, at: int | None, goal: int | None, go_on: bool) -> None:
        """Take news of roads or of the traveller, and plan no move."""
        changes = [] if at is None else self._changes_of_location(at)
        changes += self._changes_of_aim(goal, go_on) + road_changes(self.belief, changed)
        if changes:
            with self._answering(may_reopen=True):
                self._add_changes(changes)

    def follow(
        self, travelled: int, report: Report, at: int | None, goal: int | None, go_on: bool
    ) -> None:
        """Take it that so many roads of the route were travelled, take the news, and plan anew."""
        legs = self.legs_ahead()
        further = [leg.destination for leg in legs[travelled:]]
        if at is not None and at in further:
            travelled += further.index(at) + 1
        has_news = bool(report) or go_on or at is not None or goal is not None
        with self._answering(may_reopen=has_news):
            changes = self._travel(legs, travelled)
            here = legs[travelled].origin if changes else self.belief.location
            if at not in (None, here):
                changes.append(Change(Kind.JUMPED, location=at))
            changes += self._changes_of_aim(goal, go_on)
            # The first word of a road is an observation, and any other a change.
            belief = self.history.after_changes(changes).belief
            known = {road: each for road, each in report.items() if belief.status[road] != UNKNOWN}
            changes += road_changes(belief, known)
            if not (self.is_running or changes):
                raise self._ended_error()
            self._add_decision(changes, report, has_looked=False)

    def undo(self) -> None:
        """Take back the last answer, and the move that followed it."""
        if self.now.last_answer is None:
            raise InputError("there is nothing to undo")
        with self._answering(may_reopen=True):
            self._add_changes([Change(Kind.UNDID, earlier_step=self.now.last_answer)])

    def _changes_of_location(self, location: int) -> list[Change]:
        """Return the change that puts the traveller there: on the last move, a stop short."""
        advice = self.advice
        if location == self.belief.location:
            return []
        if advice and advice.has_route and location in (leg.origin for leg in advice.stored.legs):
            return [Change(Kind.STOPPED, location=location, earlier_step=advice.step)]
        return [Change(Kind.JUMPED, location=location)]

    def _changes_of_aim(self, goal: int | None, go_on: bool) -> list[Change]:
        changes = []
        if go_on and not self.now.insists:
            changes.append(Change(Kind.WENT_ON))
        if goal is not None and (goal,) != self.belief.instance.goals:
            changes.append(Change(Kind.NEW_GOAL, location=goal))
        return changes

    def _travel(self, route: tuple[Leg, ...], count: int) -> list[Change]:
        """Go along so many legs of the route.

        Those beyond the last move are added as a step. For fewer than that move has, the change
        that cuts it short is returned.
        """
        moved = len(self.advice.stored.legs) if route and self.advice else 0
        if count < moved:
            return self._changes_of_location(route[count].origin)
        if legs := route[moved:count]:
            decision = Decision(
                targets=(legs[-1].destination,),
                travel_costs=(cost_after(0.0, legs),),
                estimates=(math.inf,),
                samples=(0,),
                choice=0,
                path=legs,
                rollouts=0,
                seconds=0.0,
                reason=Reason.FOLLOWED,
            )
            step = StoredStep()
            step.decide(legs[0].origin, decision)
            self.history.add(step)
        return []

    @contextmanager
    def _answering(self, *, may_reopen: bool) -> Iterator[None]:
        """Store all the steps that are added within, or none of them."""
        is_final = self.ending.status in ("failed", "cancelled")
        if not self.is_running and (is_final or not may_reopen):
            raise self._ended_error()
        first, ending, belief = self.now.step, self.ending, self.belief
        try:
            yield
            steps = {frame.step: frame.stored for frame in self.history.frames[first:]}
            is_held = append_steps(self._database, self.run, self._token, steps, self.ending)
        except BaseException as error:
            self.history.forget_from(first)
            self.ending = ending
            if not isinstance(error, InputError):
                self._reload()  # as a commit may be in doubt
            raise
        if not is_held:
            self._reload()
            raise CtpdError(f"run {self.run.id} was cancelled, or taken up by another navigator")
        if not self.is_running:
            self._database.engine.dispose()
        if self.ending.status == "failed":
            raise CtpdError(f"run {self.run.id}: {self.ending.error}")
        if misfit := describe_misfit(self.belief, belief):
            _log.warning("%s", misfit)

    def _ended_error(self) -> InputError:
        return InputError(f"the trip has ended, with the status {self.ending.status}")

    def _add_changes(self, changes: Sequence[Change]) -> None:
        """Add a step with no report and no decision."""
        if changes:
            self.history.add(StoredStep(changes=[*changes]))
        is_undo = any(each.kind == Kind.UNDID for each in changes)
        self._end_if_due(may_arrive=not is_undo, is_stranded=_is_stranded(self.belief))

    def _add_decision(self, changes: list[Change], report: Report, *, has_looked: bool) -> None:
        """Add a whole step. A traveller who has not looked around has yet to confirm its move."""
        frame = self.history.after_changes(changes)
        if frame.belief.instance.is_goal(frame.belief.location):
            if frame.step and not changes:
                changes = [Change(Kind.ARRIVED)]
            self._add_changes(changes)
            return
        step = StoredStep(observations_at(frame, report, has_looked=has_looked), changes=changes)
        frame = frame.with_observations(step.observations)
        is_stranded, failure = _is_stranded(frame.belief), None
        if not is_stranded:
            answer = run_blocking(partial(self._plan, frame))
            if isinstance(answer, Decision):
                step.decide(frame.belief.location, answer)
            else:
                failure = answer
        self.history.add(step)
        self._end_if_due(may_arrive=has_looked, is_stranded=is_stranded)
        self.ending = failure or self.ending

    async def _plan(self, frame: Frame) -> Decision | Outcome:
        """Return the decision at the frame, or the trip's failure if planning fails."""
        planner = replace(self._planner, policy=await self._prepare(frame.variant))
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

    async def _prepare(self, variant: Variant) -> Estimator:
        if variant not in self._ready:
            self._ready[variant] = await self._policies.for_variant(self.history, variant)
        return self._ready[variant]

    def _end_if_due(self, *, may_arrive: bool, is_stranded: bool) -> None:
        now = self.now
        instance, location, cost = now.belief.instance, now.belief.location, now.cost_so_far
        outcome = outcome_at(instance, location, cost, cut_off=is_stranded, gives_up=now.gave_up)
        if outcome is None or (outcome.status == "done" and not may_arrive):
            outcome = Outcome("running")
        self.ending = outcome

    def _reload(self) -> None:
        with self._database.read() as connection:
            self.run = run = load_run(connection, self.run.id)
        self.history = History.of(self.instance, run)
        self._routes = RouteFinder(self.history)
        self.ending = Outcome(run.status, run.cost, run.error, run.goal)


def _is_cut_off(belief: Belief) -> bool:
    return not belief.instance.is_goal(belief.location) and not has_way_from(belief, belief.root)


def _is_stranded(belief: Belief) -> bool:
    return not belief.instance.can_give_up and _is_cut_off(belief)


class _PreparationSaver:
    """Stores a preparation now and then: on a city, a transaction is a fifth of a stage's time."""

    def __init__(self, address: Address, instance_id: int, recipe: str) -> None:
        self._address, self._instance_id, self._recipe = address, instance_id, recipe
        self._due = -math.inf

    async def __call__(self, made: Preparation) -> Preparation:
        if made.stage < made.stages and time.monotonic() < self._due:
            return made
        self._due = time.monotonic() + _SAVING_SECONDS
        return await write_to(
            self._address,
            lambda database: advance_preparation(database, self._instance_id, self._recipe, made),
        )
